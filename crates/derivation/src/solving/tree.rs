//! The tree itself. A move is checked when it is made, so the tree never holds a false one.

use std::sync::Arc;

use algebra::set::{Numbers, Stretch};
use algebra::{Equation, Expr, Proof, Symbol};

use super::answer::Solutions;
use super::judge::{Judge, Ruling};
use super::lemmas::Lemmas;
use super::node::{Goal, Node, Resolution};
use super::{Leaf, Move, Problem};
use crate::check::{Rejected, Scope, require};

#[derive(Clone, Debug, Default)]
pub(crate) struct Tree {
    nodes: Vec<Arc<Node>>,
    pub(super) resolutions: Vec<Option<Arc<Resolution>>>,
    pub(super) problems: Vec<Posed>,
    pub(super) eliminations: Vec<Elimination>,
    pub(super) numbers: Numbers,
    pub(super) lemmas: Lemmas,
}

#[derive(Clone, Debug)]
pub(super) struct Posed {
    pub(super) goal: Goal,
    pub(super) problem: Problem,
    /// The problem of which this is a special case.
    pub(super) special: Option<(Goal, Equation)>,
    pub(super) solutions: Option<Arc<Solutions>>,
}

/// The solutions of the system are those of the reduced problem, each with the letter's value.
#[derive(Clone, Debug)]
pub(super) struct Elimination {
    pub(super) system: Goal,
    pub(super) reduced: Goal,
    pub(super) letter: Symbol,
    pub(super) value: Expr,
}

impl Tree {
    pub(super) fn node(&self, goal: Goal) -> Ruling<&Arc<Node>> {
        self.nodes.get(goal.0).ok_or(Rejected::False)
    }

    pub(super) fn posed(&self, goal: Goal) -> Ruling<&Posed> {
        self.problems.iter().find(|posed| posed.goal == goal).ok_or(Rejected::False)
    }

    fn add_node(&mut self, node: Node) -> Goal {
        self.nodes.push(Arc::new(node));
        self.resolutions.push(None);
        Goal(self.nodes.len() - 1)
    }

    pub(super) fn pose(
        &mut self,
        problem: Problem,
        special: Option<(Goal, Equation)>,
    ) -> Ruling<Goal> {
        require(!problem.unknowns.is_empty() && !problem.unknowns.iter().any(|x| x.is_constant()))?;
        problem.statement.gaps().iter().try_for_each(|gap| gap.value().map(drop))?;
        let goal = self.add_node(Node::of_problem(&problem));
        self.problems.push(Posed { goal, problem, special, solutions: None });
        Ok(goal)
    }

    pub(super) fn judge<'a>(&'a mut self, node: &'a Node) -> Judge<'a> {
        Judge {
            node,
            numbers: &mut self.numbers,
            lemmas: &self.lemmas,
            context: node.context.clone(),
            direction: None,
            below: Vec::new(),
            found: Resolution { proof: Some(Proof::Exact), ..Resolution::default() },
        }
    }

    /// The goals below.
    pub(super) fn advance(
        &mut self,
        goal: Goal,
        by: &Move,
        scope: &mut Scope,
    ) -> Ruling<Vec<Goal>> {
        if let Move::Special { parameter, value } = by {
            return self.special(goal, *parameter, value).map(|case| vec![case]);
        }
        if let Move::Eliminate { source, less, letter } = by {
            return self.eliminate(goal, *source, less.as_ref(), *letter).map(|own| vec![own]);
        }
        let node = self.node(goal)?.clone();
        let is_back = matches!(by, Move::Back { .. });
        require(self.resolutions[goal.0].is_none() && node.waits_for.is_some() == is_back)?;
        let is_system = matches!(
            by,
            Move::Follows { .. }
                | Move::Signs(_)
                | Move::Values { .. }
                | Move::Leaf(Leaf::Rank { .. } | Leaf::Count(_) | Leaf::Point(_))
        );
        require(is_system || node.context.unknowns.len() == 1)?;
        let values = node.waits_for.map(|inner| self.harvest(inner)).transpose()?;
        let intervals = node.waits_for.and_then(|inner| self.plain_intervals(inner));
        let known = self.numbers.located.len();
        let mut judge = self.judge(&node);
        let ruling = match by {
            Move::Equivalent { multiplier, divisor, to } => {
                judge.equivalent(multiplier, divisor, to)
            }
            Move::OpenBars { contents, to } => judge.open_bars(contents, to),
            Move::Monotone { function, to } => judge.monotone(function, to),
            Move::Raise { power, to } => judge.raise(*power, to),
            Move::Implies { multiplier, to } => judge.implies(multiplier, to),
            Move::Vanishes { terms, chosen } => judge.vanishes(terms, *chosen),
            Move::Factors { constant, factors } => judge.factors(constant, factors),
            Move::Invert(values) => judge.invert(values),
            Move::Cases(cases) => judge.cases(cases),
            Move::Apart(exception) => judge.apart(exception),
            Move::Recount => judge.recount(),
            Move::Alternatives => judge.alternatives(),
            Move::Substitute { letter, meaning, divisor, to } => {
                judge.substitute((*letter, meaning), divisor, to)
            }
            Move::Back { .. } if let Some(own) = &intervals => judge.back_into(own),
            Move::Back { counter } => judge.back(values.ok_or(Rejected::False)?, *counter),
            Move::Members => judge.members(),
            Move::CommonDivisor(to) => judge.common_divisor(to),
            Move::Directed(by, relation) => judge.directed(by, *relation),
            Move::Unbar(listed) => judge.unbar(listed),
            Move::Follows { position, by, to } => judge.follows(*position, by, to),
            Move::Values { position, answer } => judge.values(*position, answer),
            Move::Signs(content) => judge.signs(content),
            Move::Conjuncts => judge.conjuncts(),
            Move::Special { .. } | Move::Eliminate { .. } => Err(Rejected::False),
            Move::Leaf(leaf) => judge.leaf(goal, leaf, scope),
        };
        let Judge { below, mut found, .. } = judge;
        ruling.inspect_err(|_| self.numbers.located.truncate(known))?;
        let mut goals: Vec<Goal> = Vec::new();
        let is_substitution = matches!(by.on_sides(), Move::Substitute { .. });
        for mut node in below {
            if is_substitution {
                node.waits_for = goals.first().copied();
            }
            goals.push(self.add_node(node));
        }
        // The values of a new letter count only once they are carried back.
        found.children = goals[usize::from(is_substitution)..].to_vec();
        self.resolutions[goal.0] = Some(Arc::new(found));
        Ok(goals)
    }

    /// The solutions of an inequality, if they are intervals with closed forms that do not repeat.
    fn plain_intervals(&self, goal: Goal) -> Option<Vec<Stretch>> {
        self.node(goal).ok().filter(|own| own.statement.equation().is_none())?;
        let is_plain = |own: &Stretch| {
            own.period.is_none() && own.span.ends().iter().all(|end| !end.at.is_located())
        };
        let pieces = self.pieces(goal).ok()?.0.into_iter();
        pieces.map(|own| Some(own.stretch).filter(is_plain)).collect()
    }

    fn special(&mut self, goal: Goal, parameter: Symbol, value: &Expr) -> Ruling<Goal> {
        let problem = &self.posed(goal)?.problem;
        require(!problem.unknowns.iter().any(|x| *x == parameter || value.contains(*x)))?;
        let case = Problem { statement: problem.statement.at(parameter, value), ..problem.clone() };
        self.pose(case, Some((goal, Equation::new(parameter, value))))
    }
}

impl Judge<'_> {
    fn leaf(&mut self, goal: Goal, leaf: &Leaf, scope: &mut Scope) -> Ruling {
        match leaf {
            Leaf::Nowhere => self.nowhere(),
            Leaf::Identity => self.identity(),
            Leaf::Never { form, unless } => self.never(form, unless),
            Leaf::Linear { value, period } => self.linear(value, period.as_ref()),
            Leaf::RealRoots(values) => self.real_roots(values),
            Leaf::Roots(list) => self.roots(goal, list, scope),
            Leaf::SignChart => self.sign_chart(),
            Leaf::Isolation(isolation) => self.isolation(isolation),
            Leaf::Rank { rows, values } => self.rank(rows, values),
            Leaf::Point(is_solution) => self.point(*is_solution),
            Leaf::Count(census) => self.count(census),
        }
    }
}
