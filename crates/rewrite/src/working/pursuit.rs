//! Following the plan for a goal.

use algebra::Expr;
use derivation::rewriting::{Frozen, Line, Opening};
use derivation::say;
use itertools::Itertools;

use super::{Working, whole_line};
use crate::Goal;
use crate::laws::brackets::ordered;
use crate::step::{Reason, Rewrite, are_like};

impl Working {
    /// The same worked out as far as it goes, or until it is like the target.
    pub fn towards(sides: Vec<Expr>, target: &[Expr]) -> Self {
        let mut working = Self { target: target.to_vec(), ..Self::in_general(sides) };
        working.pursue(Goal::Calculate);
        working
    }
    pub fn pursue(&mut self, goal: Goal) {
        let first = self.steps.len();
        self.follow(goal);
        while std::mem::take(&mut self.was_turned_back) && self.pass_earlier_lines(goal) {}
        if self.is_too_long() && goal != Goal::Factor {
            self.compute_at_once();
        } else if self.is_at_target() {
            self.end_in(self.target.clone());
        } else if self.steps.len() > first {
            self.end_in(self.sides().iter().map(ordered).collect());
        }
    }
    fn follow(&mut self, goal: Goal) {
        goal.plan().run(self, &(0..self.sides().len()).map(|side| vec![side]).collect_vec());
    }
    /// The way on may lead through an earlier line, as from `√(9²y)` by `√(81y)`. That line is not
    /// written again. Tells whether there was a way on.
    fn pass_earlier_lines(&mut self, goal: Goal) -> bool {
        let opening = Opening { sides: self.sides().to_vec(), ..(*self.opening).clone() }.into();
        let mut afresh = Self { opening, lines: Vec::new(), steps: Vec::new(), ..self.clone() };
        afresh.follow(goal);
        if self.has_seen(afresh.sides()) || self.is_too_long() {
            return false;
        }
        let mut edits = Vec::new();
        for Rewrite { reason, line, .. } in afresh.steps {
            edits.extend(line.edits);
            if !self.has_seen(&line.sides) {
                let before = self.sides().to_vec();
                self.lines.push(line.sides.clone());
                let line = Line { edits: std::mem::take(&mut edits), ..line };
                self.steps.push(Rewrite { reason, before, line, inner: Vec::new() });
            }
        }
        (self.premises, self.was_turned_back) = (afresh.premises, afresh.was_turned_back);
        true
    }
    fn compute_at_once(&mut self) {
        let computed = |side: &Expr| {
            let mut frozen = Frozen::default();
            let value = if side.is_constant() { side.value() } else { frozen.freeze(side).value() };
            let result = value.map(|own| frozen.thaw(&own.to_expr())).ok();
            result.filter(|own| self.admit(side, own, false).is_some()).unwrap_or(side.clone())
        };
        let sides = self.sides().iter().map(computed).collect_vec();
        if !are_like(self.sides(), &sides) && !self.has_seen(&sides) {
            self.record(Reason::Words(say!("working.at-once")), whole_line(sides));
        }
    }
    /// Putting terms in order is not worth a step, so the last one does it.
    fn end_in(&mut self, sides: Vec<Expr>) {
        let is_new = !self.has_seen(&sides);
        if let Some(last) = self.steps.last_mut().filter(|_| is_new) {
            last.go_on_to(&Line::new(sides.clone(), vec![whole_line(sides.clone())]));
            self.lines.push(sides);
        }
    }
}
