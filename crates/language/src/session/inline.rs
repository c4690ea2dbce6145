//! The value of an expression that stands in a sentence.

use algebra::budget::{Budget, Interrupt};
use algebra::{Equation, Expr, Node, Symbol};
use derivation::{Detail, Error, Result, say};

use super::{Session, guarded};
use crate::options::Choices;

impl Session {
    /// A name gives its formula as it was defined, unless that comes to a fraction. Anything else
    /// is worked out like a bare expression.
    pub fn inline(&self, text: &str, interrupt: &Interrupt) -> Result<Expr> {
        let work = || {
            // A result with one root has no numbered names.
            let is_only = |name: &&str| {
                self.definitions.get(text.trim()).is_none() && self.definitions.get(name).is_some()
            };
            let word = text.trim().strip_suffix("_1").filter(is_only).unwrap_or(text.trim());
            let formula = self.formula(word)?;
            let is_name = self.definitions.get(word).is_some();
            if let Some(letter) = self.stray_letter(&formula).filter(|_| !is_name) {
                let is_word = word.chars().all(|c| c.is_alphanumeric() || c == '_');
                let name = if is_word { word.into() } else { letter.to_string() };
                return Err(Error::usage(say!("inline.unknown", name)));
            }
            if is_name && formula.to_rational().is_none() {
                return Ok(formula);
            }
            let mut choices = Choices { detail: Detail::Result, ..self.defaults.clone() };
            choices.request.equations = vec![Equation::zero(&formula)];
            let evaluation = choices.evaluate()?;
            Ok(evaluation.outcome.main().pop().unwrap_or(formula))
        };
        guarded(Budget::new(interrupt.clone(), self.time_limit()), work)
            .map_err(|error| Error { language: self.language(), ..error.at(0..text.len()) })
    }

    /// A letter that can only have been meant as a name: it stands alone, or it is neither a usual
    /// unknown nor part of a definition.
    fn stray_letter(&self, formula: &Expr) -> Option<Symbol> {
        let is_variable = |letter: Symbol| {
            let mut formulas = self.definitions.iter().map(|own| own.1.equation.difference());
            Symbol::UNKNOWNS.contains(&letter) || formulas.any(|own| own.contains(letter))
        };
        let is_alone = matches!(formula.node(), Node::Letter(_));
        formula
            .letters()
            .into_iter()
            .find(|own| !own.is_constant() && (is_alone || !is_variable(*own)))
    }
}
