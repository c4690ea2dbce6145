//! Gathering the leaves of the tree into its answer.

use std::sync::Arc;

use algebra::Equation;
use algebra::set::Set;
use itertools::Itertools;

use super::answer::{Answer, Exception, Solutions};
use super::judge::Ruling;
use super::node::{Candidate, Goal, Guard, Listed, Resolution};
use super::tree::Tree;
use crate::Trust;
use crate::check::{Rejected, require};

impl Tree {
    pub(super) fn settle(&mut self, goal: Goal) -> Ruling<Arc<Solutions>> {
        let posed = self.posed(goal)?;
        if let Some(known) = &posed.solutions {
            return Ok(known.clone());
        }
        let mut harvest = self.harvest(goal)?;
        let (set, is_identity) = self.gather(goal, &mut harvest)?;
        let exceptions = self.lemmas.exceptions(&harvest.rest.supposed, &posed.problem);
        let mut rests_on = harvest.rest.rests_on.clone();
        rests_on.retain(|trust| *trust != Trust::UnsearchedRange || !set.gaps.is_empty());
        let solutions = Arc::new(Solutions {
            set,
            domain: self.node(goal)?.context.conditions(),
            is_identity,
            roots: harvest.roots(),
            trials: harvest.trials,
            exceptions: exceptions.ok_or(Rejected::Unproved)?,
            complex_count: harvest.rest.complex_count,
            theorems: harvest.rest.theorems,
            rests_on,
            proof: harvest.rest.proof,
        });
        let posed = self.problems.iter_mut().filter(|posed| posed.goal == goal);
        posed.for_each(|posed| posed.solutions = Some(solutions.clone()));
        Ok(solutions)
    }

    /// Where a single list of roots is all that there is, and no guard concerns the unknown. Formulas
    /// too long to compare or factor then need not be.
    pub(super) fn conclude_listed(&mut self, goal: Goal) -> Ruling<Answer> {
        let (problem, mut all) = (self.posed(goal)?.problem.clone(), Resolution::default());
        self.collect(goal, &mut all)?;
        let (x, range) = (problem.unknowns[0], problem.range.as_ref());
        let range = range.map(|span| span.conditions(x)).unwrap_or_default();
        let (mut points, mut roots, mut lists) = (Vec::new(), Vec::new(), Vec::new());
        for Candidate { point, guards, listed } in all.candidates {
            let Listed { root, list, is_selected, .. } = listed.ok_or(Rejected::False)?;
            for Guard { condition, .. } in guards {
                require(!condition.contains(x) || is_selected && range.contains(&condition))?;
                all.supposed.extend((!condition.contains(x)).then(|| condition.gap()));
            }
            roots.push((point.at.clone(), root));
            points.push(point);
            lists.push(list);
        }
        require(lists.iter().all_equal() && all.regions.is_empty() && all.gaps.is_empty())?;
        all.rests_on.extend(all.supposed.first().map(|_| Trust::GeneralParameters));
        let solutions = Arc::new(Solutions {
            set: Set { points, ..Set::default() },
            domain: range,
            is_identity: false,
            trials: Vec::new(),
            exceptions: Vec::new(),
            complex_count: 0,
            roots,
            theorems: all.theorems,
            rests_on: all.rests_on,
            proof: all.proof,
        });
        let numbers = self.numbers.clone();
        Ok(Answer { problem, solutions, special: Vec::new(), unexamined: Vec::new(), numbers })
    }

    pub(super) fn conclude(&mut self, goal: Goal) -> Ruling<Answer> {
        let (solutions, problem) = (self.settle(goal)?, self.posed(goal)?.problem.clone());
        let (mut special, mut unexamined) = (Vec::<(Equation, Answer)>::new(), Vec::new());
        for Exception { formula, cases } in &solutions.exceptions {
            unexamined.extend(cases.is_none().then(|| Equation::zero(formula.to_expr())));
            for when in cases.iter().flatten() {
                let is_its = |own: &(Goal, Equation)| own.0 == goal && own.1 == *when;
                let case =
                    self.problems.iter().find(|own| own.special.as_ref().is_some_and(is_its));
                match case.map(|case| case.goal) {
                    _ if special.iter().any(|known| known.0 == *when) => {}
                    Some(case) => special.push((when.clone(), self.conclude(case)?)),
                    None => unexamined.push(when.clone()),
                }
            }
        }
        Ok(Answer { problem, solutions, special, unexamined, numbers: self.numbers.clone() })
    }
}
