//! The lines written so far.

mod pursuit;

use std::sync::Arc;

use algebra::{Condition, Expr, Relation, Universe};
use derivation::rewriting::{Edit, Line, Opening, Path, Premises, part_at};
use derivation::{Claim, Draft, Key, Part, Phrase, Role, say};

use crate::Law;
use crate::step::{Reason, Rewrite, are_like, without_slight_steps};

/// Nobody would follow more steps than this, or lines of more nodes.
const MAX_STEPS: usize = 60;
const MAX_LINES: usize = 400;
const MAX_SIZE: u64 = 500;

#[derive(Clone)]
pub struct Working {
    opening: Arc<Opening>,
    premises: Arc<Premises>,
    /// Those after the opening, the inner steps' too.
    lines: Vec<Vec<Expr>>,
    steps: Vec<Rewrite>,
    allows_suppositions: bool,
    /// Whether a law was turned down for leading back to an earlier line.
    was_turned_back: bool,
    /// A line at which to stop.
    target: Vec<Expr>,
}

pub(crate) struct Mark {
    premises: Arc<Premises>,
    lines: usize,
    steps: usize,
}

impl Working {
    pub fn new(opening: Opening) -> Self {
        Self {
            premises: Premises::of(&opening).into(),
            opening: opening.into(),
            lines: Vec::new(),
            steps: Vec::new(),
            allows_suppositions: true,
            was_turned_back: false,
            target: Vec::new(),
        }
    }

    /// For a formula in real letters.
    pub fn of(formula: &Expr, assumptions: &[Condition]) -> Self {
        let (sides, assumptions) = (vec![formula.clone()], assumptions.to_vec());
        Self::new(Opening { sides, assumptions, universe: Universe::Real })
    }

    /// For a formula or an equation, whose lines hold for complex letters too.
    pub fn in_general(sides: Vec<Expr>) -> Self {
        let opening = Opening { sides, assumptions: Vec::new(), universe: Universe::Complex };
        Self::new(opening).without_suppositions()
    }

    /// Leaves out the laws that would add a condition, such as `x ≠ 1` for `1/(1 + √x)`.
    pub fn without_suppositions(self) -> Self {
        Self { allows_suppositions: false, ..self }
    }

    pub fn sides(&self) -> &[Expr] {
        self.lines.last().unwrap_or(&self.opening.sides)
    }

    /// The last line, or its left side.
    pub fn line(&self) -> &Expr {
        &self.sides()[0]
    }

    pub fn lines(&self) -> &[Vec<Expr>] {
        &self.lines
    }

    pub fn steps(&self) -> &[Rewrite] {
        &self.steps
    }

    pub fn premises(&self) -> &Premises {
        &self.premises
    }

    /// The conditions that its steps have added.
    pub fn supposed(&self) -> impl Iterator<Item = &Condition> {
        self.steps.iter().flat_map(|step| &step.line.edits).flat_map(|edit| &edit.supposing)
    }

    pub fn is_at_target(&self) -> bool {
        are_like(self.sides(), &self.target)
    }

    /// A step of the caller's own. One that would only reorder the line is left out.
    pub fn go_to(&mut self, phrase: Phrase, line: Expr) {
        self.replace(phrase, vec![0], line);
    }

    /// The same for one part. What the new part needs for a value is supposed.
    pub fn replace(&mut self, phrase: Phrase, path: Path, new: Expr) {
        if part_at(self.sides(), &path).is_some_and(|old| !old.is_like(&new)) {
            let supposing = self.premises.missing_for(&new);
            self.record(Reason::Words(phrase), Edit { parts: vec![(path, new)], supposing });
        }
    }

    /// Takes back all but the first steps.
    pub fn keep(&mut self, count: usize) {
        self.steps.truncate(count);
        let last = self
            .steps
            .last()
            .and_then(|step| self.lines.iter().position(|own| *own == step.line.sides));
        self.lines.truncate(last.map_or(0, |position| position + 1));
    }

    /// Tells the checker what the lines are equal to. It displays nothing.
    pub fn open_on(&self, draft: &mut Draft) {
        draft.add(Part::Silent(Claim::Opening((*self.opening).clone())));
    }

    /// Opens in the draft's current step, and adds its own steps after that.
    pub fn write_on(&self, draft: &mut Draft, role: Role) {
        self.write_as(Relation::Equal, draft, role);
    }

    /// The same for the sides of any relation.
    pub fn write_as(&self, relation: Relation, draft: &mut Draft, role: Role) {
        self.open_on(draft);
        self.steps.iter().for_each(|step| step.write_as(relation, draft, role));
    }

    pub fn is_too_long(&self) -> bool {
        let size: u64 = self.sides().iter().map(Expr::size).sum();
        self.steps.len() > MAX_STEPS || self.lines.len() > MAX_LINES || size > MAX_SIZE
    }

    /// The side condition of every law. Gives what must be supposed, if the replacement may be made.
    pub(crate) fn admit(
        &self,
        old: &Expr,
        new: &Expr,
        may_suppose: bool,
    ) -> Option<Vec<Condition>> {
        let missing = self.premises.missing_for(new);
        let can_suppose = may_suppose
            && self.allows_suppositions
            && missing.iter().all(|own| self.premises.allow(own));
        let is_equal = || {
            [old, new].into_iter().all(Expr::is_arithmetic)
                || self.premises.equate(old, new).is_ok()
        };
        ((missing.is_empty() || can_suppose) && is_equal()).then_some(missing)
    }

    fn has_seen(&self, sides: &[Expr]) -> bool {
        self.opening.sides == sides || self.lines.iter().any(|line| line == sides)
    }

    /// Makes a step of a law's edit, unless that leads back to an earlier line.
    pub(crate) fn take(&mut self, law: &'static Law, edit: Edit) -> bool {
        let is_new = !self.has_seen(&edit.applied_to(self.sides()));
        if is_new {
            let parts = edit.parts.iter().filter_map(|own| part_at(self.sides(), &own.0).cloned());
            self.record(Reason::Law(law.phrase, law, parts.collect()), edit);
        }
        self.was_turned_back |= !is_new;
        is_new
    }

    fn record(&mut self, reason: Reason, mut edit: Edit) {
        edit.supposing.dedup();
        let (before, sides) = (self.sides().to_vec(), edit.applied_to(self.sides()));
        Arc::make_mut(&mut self.premises).learn_from(&edit, &sides);
        self.lines.push(sides.clone());
        let line = Line::new(sides, vec![edit]);
        self.steps.push(Rewrite { reason, before, line, inner: Vec::new() });
    }

    /// Makes one step of those from `first` on. Without a key it takes the sentence of the first.
    pub(crate) fn group_from(&mut self, first: usize, key: Option<Key>) {
        if self.steps.len() == first {
            return;
        }
        let mut inner = without_slight_steps(self.steps.split_off(first));
        if let ([Rewrite { reason: Reason::Law(own, ..), .. }], Some(key)) = (&mut inner[..], key) {
            *own = key;
        }
        if inner.len() < 2 {
            return self.steps.extend(inner);
        }
        let edits = inner.iter().flat_map(|step| step.line.edits.iter().cloned()).collect();
        let (before, line) = (inner[0].before.clone(), Line::new(self.sides().to_vec(), edits));
        let reason = match key {
            Some(key) => Reason::Words(key.into()),
            None => {
                std::mem::replace(&mut inner[0].reason, Reason::Words(say!("fine.written-out")))
            }
        };
        if key.is_none() && !inner[0].inner.is_empty() {
            let opened = std::mem::take(&mut inner[0].inner);
            inner.splice(..1, opened);
        }
        self.steps.push(Rewrite { reason, before, line, inner });
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { premises: self.premises.clone(), lines: self.lines.len(), steps: self.steps.len() }
    }

    pub(crate) fn return_to(&mut self, mark: Mark) {
        self.premises = mark.premises;
        self.lines.truncate(mark.lines);
        self.steps.truncate(mark.steps);
    }
}

fn whole_line(sides: Vec<Expr>) -> Edit {
    let parts = sides.into_iter().enumerate().map(|(position, side)| (vec![position], side));
    Edit { parts: parts.collect(), supposing: Vec::new() }
}

#[cfg(test)]
mod tests {
    use algebra::Symbol;
    use derivation::Outcome;

    use super::*;

    const X: Symbol = Symbol::new('x');

    #[test]
    fn both_sides_of_an_equation_are_worked_and_checked() {
        let working = Working::towards(vec![(X + 2).pow(2) - 4 * X, 2 * (X - 1)], &[]);
        assert_eq!(working.sides(), [X.pow(2) + 4, 2 * X - 2]);
        let mut draft = Draft::default();
        working.write_on(&mut draft, Role::Working);
        assert!(draft.finish(Outcome::Nothing).is_ok());
    }

    #[test]
    fn it_stops_at_its_target() {
        let target = [X.pow(2) + 4 * X + 4 - 4 * X];
        assert!(Working::towards(vec![(X + 2).pow(2) - 4 * X], &target).is_at_target());
    }

    #[test]
    fn a_false_step_of_the_caller_is_rejected() {
        let (mut working, mut draft) = (Working::of(&(X + 1).pow(2), &[]), Draft::default());
        working.go_to(say!("working.at-once"), X.pow(2) + 1);
        working.write_on(&mut draft, Role::Working);
        assert!(draft.finish(Outcome::Nothing).is_err());
    }
}
