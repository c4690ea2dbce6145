//! The fine steps that spell out a computation.

use crate::check::Scope;
use crate::computation::Computation;
use crate::{Derivation, Draft, Part, Step};

impl Derivation {
    /// Puts inside each step what `spell_out` writes for its computations. That is checked like any
    /// other step; the derivation does not depend on it, and so goes without what cannot be proved.
    pub fn with_fine_steps(mut self, spell_out: &mut impl FnMut(&Computation, &mut Draft)) -> Self {
        add_fine_steps(&mut self.steps, spell_out);
        self
    }
}

fn add_fine_steps(steps: &mut [Step], spell_out: &mut impl FnMut(&Computation, &mut Draft)) {
    for step in steps {
        let mut fine: Vec<Step> = Vec::new();
        for part in step.parts.extract_if(.., |part| matches!(part, Part::Computation(_))) {
            let (Part::Computation(computation), mut draft) = (part, Draft::default()) else {
                continue;
            };
            spell_out(&computation, &mut draft);
            let mut own = draft.into_steps();
            if Scope::default().steps(&mut own).is_err() {
                continue;
            }
            match (fine.last_mut(), &mut own[..]) {
                (Some(last), [only]) if lead(last).is_some_and(|key| Some(key) == lead(only)) => {
                    last.parts.extend(only.parts.drain(1..));
                    last.proof = last.proof.max(only.proof);
                }
                _ => fine.extend(own),
            }
        }
        add_fine_steps(&mut step.steps, spell_out);
        step.steps.splice(..0, fine);
    }
}

/// The fixed sentence that opens a step with no steps inside. Two such in a row say it once.
fn lead(step: &Step) -> Option<crate::Key> {
    match step.parts.first() {
        Some(Part::Text(phrase)) if phrase.arguments.is_empty() && step.steps.is_empty() => {
            Some(phrase.key)
        }
        _ => None,
    }
}
