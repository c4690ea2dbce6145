//! The arithmetic that a step leaves to the reader, and the fine steps that spell it out.

use algebra::{Dense, Equation, Expr, Relation, Symbol, parallel};

use crate::check::Scope;
use crate::{Derivation, Draft, Part, Step};

/// Its formulas have the values of all simple names put in.
#[derive(Clone, Debug)]
pub enum Computation {
    Formula {
        /// What the step calls the result.
        name: Option<Expr>,
        from: Expr,
        to: Expr,
        /// Whether the step displays `from` as it is.
        is_shown: bool,
    },
    /// The entries of a table, each after its formula.
    Entries(Vec<[Expr; 2]>),
    Equation {
        from: Equation,
        to: Equation,
        /// What stands between the sides.
        relation: Relation,
    },
    Determinant(Vec<Vec<Expr>>),
    Factoring(Expr),
    Division {
        dividend: Dense,
        divisor: Dense,
        letter: Symbol,
    },
}

impl Computation {
    /// Of a formula that the step does not display.
    pub fn of(from: &Expr, to: &Expr) -> Self {
        Self::Formula { name: None, from: from.clone(), to: to.clone(), is_shown: false }
    }
}

impl Derivation {
    /// Puts inside each step what `spell_out` writes for its computations. That is checked like any
    /// other step; the derivation does not depend on it, and so goes without what cannot be proved.
    /// At most `allowance` computations get steps, the earliest first.
    pub fn with_fine_steps(
        mut self,
        mut allowance: usize,
        spell_out: fn(&Computation, &mut Draft),
    ) -> Self {
        let (mut all, mut written) = (Vec::new(), Vec::new());
        gather(&self.steps, &mut all);
        while allowance > 0 && written.len() < all.len() {
            let batch = &all[written.len()..all.len().min(written.len() + allowance)];
            let batch = parallel::map_with_one_helper(batch, |computation| {
                let mut draft = Draft::default();
                spell_out(computation, &mut draft);
                let mut steps = draft.into_steps();
                if Scope::default().steps(&mut steps).is_ok() { steps } else { Vec::new() }
            });
            allowance -= batch.iter().filter(|own| !own.is_empty()).count();
            written.extend(batch);
        }
        add_fine_steps(&mut self.steps, &mut written.into_iter());
        self
    }
}

fn gather<'a>(steps: &'a [Step], all: &mut Vec<&'a Computation>) {
    for step in steps {
        all.extend(step.parts.iter().filter_map(|part| match part {
            Part::Computation(own) => Some(own),
            _ => None,
        }));
        gather(&step.steps, all);
    }
}

/// `written` has the steps of each computation, in the order of [`gather`].
fn add_fine_steps(steps: &mut [Step], written: &mut impl Iterator<Item = Vec<Step>>) {
    for step in steps {
        let mut fine: Vec<Step> = Vec::new();
        let count = step.parts.extract_if(.., |part| matches!(part, Part::Computation(_))).count();
        for mut own in written.by_ref().take(count) {
            match (fine.last_mut(), &mut own[..]) {
                (Some(last), [only]) if lead(last).is_some_and(|key| Some(key) == lead(only)) => {
                    last.parts.extend(only.parts.drain(1..));
                    last.proof = last.proof.max(only.proof);
                }
                _ => fine.extend(own),
            }
        }
        add_fine_steps(&mut step.steps, written);
        step.steps.splice(..0, fine);
    }
}

/// The fixed sentence that opens a step with no steps inside. Two such in a row say it once.
fn lead(step: &Step) -> Option<&'static str> {
    match step.parts.first() {
        Some(Part::Text(phrase)) if phrase.arguments.is_empty() && step.steps.is_empty() => {
            Some(phrase.key)
        }
        _ => None,
    }
}
