//! What the checks of all moves share: identities, and the proof that no solution is lost.

use algebra::set::{Numbers, Point};
use algebra::{Condition, Equation, Expr, Proof, Relation, ZeroTest};

use super::chart::is_numerical;
use super::lemmas::Lemmas;
use super::node::{Candidate, Context, Guard, Node, Reason, Resolution};
use super::sieve::Sieve;
use super::{Statement, Theorem};
use crate::check::{self, Rejected};

pub(super) type Ruling<T = ()> = Result<T, Rejected>;

/// The check of one move.
pub(super) struct Judge<'a> {
    pub(super) node: &'a Node,
    pub(super) numbers: &'a mut Numbers,
    pub(super) lemmas: &'a Lemmas,
    /// That of the nodes below, which grows as the check goes on.
    pub(super) context: Context,
    /// The relation of the next line, if the statement is an inequality.
    pub(super) direction: Option<Relation>,
    pub(super) below: Vec<Node>,
    pub(super) found: Resolution,
}

/// For a side condition, which may be true though it cannot be shown.
pub(super) fn proved(condition: bool) -> Ruling {
    condition.then_some(()).ok_or(Rejected::Unproved)
}

impl Judge<'_> {
    /// Under a directed move, the sides of the inequality.
    pub(super) fn equation(&self) -> Ruling<Equation> {
        let own = self.node.statement.relation();
        let own = own.filter(|own| own.relation == Relation::Equal || self.direction.is_some());
        own.map(Condition::sides).ok_or(Rejected::False)
    }

    pub(super) fn next_statement(&self, Equation { left, right }: &Equation) -> Statement {
        Statement::Relation(Condition::new(left, self.direction.unwrap_or(Relation::Equal), right))
    }

    pub(super) fn apply(&mut self, theorem: Theorem) {
        self.found.theorems.push(theorem);
    }

    pub(super) fn note(&mut self, proof: Option<Proof>) {
        self.found.proof = self.found.proof.max(proof);
    }

    /// The two are equal wherever both have a value.
    pub(super) fn identical(&mut self, left: &Expr, right: &Expr) -> Ruling {
        let proof = check::identity(left, right, self.context.universe)?;
        self.note(proof);
        Ok(())
    }

    /// Goes on only where the formula has a value.
    pub(super) fn keep_domain(&mut self, formula: &Expr) -> Ruling {
        formula.domain(self.context.universe).iter().try_for_each(|condition| self.keep(condition))
    }

    pub(super) fn keep_not_zero(&mut self, formula: &Expr) -> Ruling {
        let conditions = formula.nonzero_domain(self.context.universe);
        conditions.iter().try_for_each(|condition| self.keep(condition))
    }

    /// Goes on only where the condition holds, having proved that every solution meets it.
    pub(super) fn keep(&mut self, condition: &Condition) -> Ruling {
        let gap = condition.gap();
        if self.context.facts.imply(condition) {
            self.context.facts.learn(condition);
        } else if gap.is_constant() {
            return Err(Rejected::Unproved);
        } else if condition.relation == Relation::NotEqual && !self.context.varies(&gap) {
            proved(gap.value()?.zero_test() == ZeroTest::NonZero)?;
            self.found.supposed.push(gap);
            self.context.facts.learn(condition);
        } else {
            if !self.follows_from_sides(condition) {
                let failures = self.failures(condition).ok_or(Rejected::Unproved)?;
                self.apply(Theorem::IntermediateValue);
                if failures.is_empty() {
                    self.context.facts.learn(condition);
                    return Ok(());
                }
                self.exclude(failures)?;
            }
            self.context.restrict([condition.clone()], Reason::Reversal);
        }
        Ok(())
    }

    /// At a solution, each side has a sign that the other can have.
    fn follows_from_sides(&self, condition: &Condition) -> bool {
        let Some(Equation { left, right }) = self.node.statement.equation() else { return false };
        let mut facts = self.context.facts.clone();
        let signs = facts.signs(&left) & facts.signs(&right);
        [left, right].iter().for_each(|side| facts.learn_signs(side, signs));
        facts.imply(condition)
    }

    /// None of these points is a solution.
    fn exclude(&mut self, points: Vec<Point>) -> Ruling {
        let mut guards = self.context.guards.clone();
        if let Statement::Relation(own) = &self.node.statement {
            guards.push(Guard::new(own.clone(), Reason::Reversal));
        }
        let supposed = &mut self.found.supposed;
        let mut sieve =
            Sieve { numbers: self.numbers, lemmas: self.lemmas, context: &self.context, supposed };
        for point in points {
            let trials = sieve.test(&Point { conditions: Vec::new(), ..point }, &guards)?;
            proved(trials.iter().all(|trial| trial.breaks.is_some()))?;
        }
        Ok(())
    }

    /// Points among which are all those that pass the guards and break the condition.
    pub(super) fn failures(&self, condition: &Condition) -> Option<Vec<Point>> {
        let x = self.context.unknown();
        if condition.relation == Relation::NotEqual
            && let Some(zeros) = self.lemmas.zeros(&condition.gap(), x, self.context.universe)
            && !zeros.has_extent()
        {
            return Some(zeros.points);
        }
        let mut list = self.context.conditions();
        list.retain(|own| own.relation != Relation::Equal && is_numerical(&own.gap(), x));
        let chart = |known: Vec<Condition>| {
            self.lemmas.stretches(&[[known, vec![condition.negated()]].concat()], x)
        };
        let rough = || self.lemmas.rough_inequalities(&list, x);
        let stretches =
            self.context.is_real().then(|| chart(list.clone()).or_else(|| chart(rough())))??;
        let point = |own: algebra::set::Stretch| {
            own.span.is_point().then(|| Point { period: own.period, ..own.span.low.at.into() })
        };
        stretches.into_iter().map(point).collect()
    }

    /// Adds a node below, whose domain must hold every solution.
    pub(super) fn go_on(&mut self, to: &Equation) -> Ruling {
        self.keep_domain(&to.difference())?;
        self.below.push(Node::new(self.next_statement(to), self.context.clone()));
        Ok(())
    }

    /// Adds a candidate. Its own conditions are tested before the guards, which may need them.
    pub(super) fn offer(&mut self, point: Point, own: &[Condition]) -> &mut Candidate {
        let own = own.iter().map(|condition| Guard::new(condition.clone(), Reason::Reversal));
        let guards = own.chain(self.context.guards.iter().cloned()).collect();
        let multiplicity = self.context.multiplicity.map_or(1, |times| times * point.multiplicity);
        let point = Point { multiplicity, ..point };
        self.found.candidates.push_mut(Candidate { point, guards, listed: None })
    }
}
