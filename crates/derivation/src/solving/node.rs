//! A node of the tree. On the numbers that pass its guards, its statement has just the solutions that
//! its leaves give.

use algebra::set::{Gap, Point, Tuple};
use algebra::{Condition, Expr, Facts, Proof, Symbol, Universe};

use super::{Problem, Statement, Theorem};
use crate::{Root, Trust};

/// A statement that is to be solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Goal(pub(super) usize);

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) statement: Statement,
    pub(super) context: Context,
    /// The equation in a new letter whose values this node waits for.
    pub(super) waits_for: Option<Goal>,
}

/// What holds on the way from the problem to a node.
#[derive(Clone, Debug)]
pub(super) struct Context {
    pub(super) unknowns: Vec<Symbol>,
    pub(super) universe: Universe,
    pub(super) guards: Vec<Guard>,
    /// The guards, and what follows from them.
    pub(super) facts: Facts,
    /// How often a root here counts in the problem. Only a rational equation has multiplicities.
    pub(super) multiplicity: Option<usize>,
}

/// A condition that every candidate below a node must meet.
#[derive(Clone, Debug)]
pub struct Guard {
    pub condition: Condition,
    pub reason: Reason,
    /// Where this is not zero, the condition is known to hold.
    pub(super) sure_unless_zero: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The problem has no meaning without it, or is asked only there.
    Domain,
    Case,
    /// It makes a move reversible.
    Reversal,
}

/// What the checker has made of a move.
#[derive(Clone, Debug, Default)]
pub(super) struct Resolution {
    pub(super) children: Vec<Goal>,
    /// Whether a solution must lie in a region of this node and in one below each child.
    pub(super) is_conjunction: bool,
    /// Whether the multiplicities of the candidates are not those of the problem.
    pub(super) needs_recount: bool,
    pub(super) candidates: Vec<Candidate>,
    /// Every number that passes one of these lists is a solution.
    pub(super) regions: Vec<Vec<Guard>>,
    pub(super) tuples: Vec<Tuple>,
    /// The points of a system over the complex numbers, with their multiplicities.
    pub(super) complex_count: usize,
    pub(super) gaps: Vec<Gap>,
    /// Formulas in the parameters that were taken not to be zero.
    pub(super) supposed: Vec<Expr>,
    pub(super) theorems: Vec<Theorem>,
    pub(super) rests_on: Vec<Trust>,
    pub(super) proof: Option<Proof>,
}

/// It is a solution if it passes its guards.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub(super) point: Point,
    pub(super) guards: Vec<Guard>,
    pub(super) listed: Option<Listed>,
}

/// A candidate's entry in a list of roots.
#[derive(Clone, Debug)]
pub(super) struct Listed {
    pub(super) root: Root,
    pub(super) list: Goal,
    /// Whether the list is proved to hold no root twice.
    pub(super) is_distinct: bool,
    /// Whether it holds only the roots in an interval.
    pub(super) is_selected: bool,
}

/// A candidate after its test. The conditions of its point are those that could not be decided.
#[derive(Clone, Debug)]
pub struct Trial {
    pub point: Point,
    pub breaks: Option<Guard>,
}

impl Guard {
    pub(super) fn new(condition: Condition, reason: Reason) -> Self {
        Self { condition, reason, sure_unless_zero: None }
    }
}

impl Node {
    pub(super) fn of_problem(problem: &Problem) -> Self {
        let Problem { statement, unknowns, universe, range } = problem;
        let is_rational = |gap: &Expr| {
            unknowns.iter().all(|x| gap.is_rational_in(*x) && !gap.has_infinite_series_in(*x))
        };
        let complex = match (universe, statement) {
            (Universe::Real, _) => Vec::new(),
            // The parameters of a system may be complex, like its unknowns.
            (_, Statement::All(_)) => statement.gaps().iter().flat_map(Expr::letters).collect(),
            _ => unknowns.clone(),
        };
        let is_counted = statement.equation().is_some() && statement.gaps().iter().all(is_rational);
        let mut context = Context {
            unknowns: unknowns.clone(),
            universe: *universe,
            guards: Vec::new(),
            facts: Facts::with_complex(&complex),
            multiplicity: is_counted.then_some(1),
        };
        let range = range.iter().flat_map(|span| span.conditions(unknowns[0])).collect::<Vec<_>>();
        context.restrict(statement.own_domain(*universe), Reason::Domain);
        for (position, condition) in range.into_iter().enumerate() {
            context.facts.learn(&condition);
            context.guards.insert(position, Guard::new(condition, Reason::Domain));
        }
        Self::new(statement.clone(), context)
    }

    pub(super) fn new(statement: Statement, context: Context) -> Self {
        Self { statement, context, waits_for: None }
    }
}

impl Context {
    pub(super) fn unknown(&self) -> Symbol {
        self.unknowns[0]
    }

    pub(super) fn is_real(&self) -> bool {
        self.universe == Universe::Real
    }

    pub(super) fn varies(&self, formula: &Expr) -> bool {
        self.unknowns.iter().any(|letter| formula.contains(*letter))
    }

    /// Goes on only where the conditions hold. One that holds anyway needs no guard.
    pub(super) fn restrict(
        &mut self,
        conditions: impl IntoIterator<Item = Condition>,
        why: Reason,
    ) {
        for condition in conditions {
            // The domain is shown whole, so there a guard is spared only if it can never fail.
            let is_idle = match why {
                Reason::Domain if self.is_real() => Facts::default().imply(&condition),
                Reason::Domain | Reason::Case => false,
                Reason::Reversal => self.facts.imply(&condition),
            };
            self.facts.learn(&condition);
            if !is_idle && self.guards.iter().all(|guard| guard.condition != condition) {
                self.guards.push(Guard::new(condition, why));
            }
        }
    }

    pub(super) fn conditions(&self) -> Vec<Condition> {
        conditions(&self.guards)
    }
}

pub(super) fn conditions(guards: &[Guard]) -> Vec<Condition> {
    guards.iter().map(|guard| guard.condition.clone()).collect()
}
