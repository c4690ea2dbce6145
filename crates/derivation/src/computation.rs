//! The arithmetic that a step leaves to the reader, and the fine steps that spell it out.

use algebra::{Dense, Equation, Expr, Relation, Symbol};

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
fn lead(step: &Step) -> Option<&'static str> {
    match step.parts.first() {
        Some(Part::Text(phrase)) if phrase.arguments.is_empty() && step.steps.is_empty() => {
            Some(phrase.key)
        }
        _ => None,
    }
}
