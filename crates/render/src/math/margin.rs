//! An operation on both sides, beside its line.

use algebra::{Function, Symbol};
use derivation::Gloss;

use super::{Notation, Piece};
use crate::brackets::{is_atom, is_loose};
use crate::habits;

impl Notation {
    pub(super) fn margin(self, glosses: &[Gloss]) -> Piece {
        let bar = match habits::margin_bar(self.language) {
            '/' => self.token("\\;\\big/\\;", "med slash med", 2.0),
            _ => self.token("\\;\\big|\\;", "med bar.v med", 2.0),
        };
        glosses.iter().map(|own| bar.clone() + self.gloss(own)).sum()
    }

    fn gloss(self, gloss: &Gloss) -> Piece {
        // As a group it is spaced like a sign, and not like an operation on the bar.
        let signed = |latex: &str, typst: &str, operand: Piece| {
            self.token(&format!("{{{latex}}}\\,"), &format!("class(\"normal\", {typst}) thin"), 1.5)
                + operand
        };
        let operand = |formula, is_bare| {
            if is_bare { self.of(formula) } else { self.bracketed(self.of(formula)) }
        };
        match gloss {
            Gloss::Add(part) => {
                let (first, rest) = (part.summands()[0].split_sign(), &part.summands()[1..]);
                let sign = if first.0 { "-" } else { "+" };
                signed(sign, sign, self.term(first.1, true))
                    + rest.iter().map(|own| self.term(own, false)).sum()
            }
            Gloss::Multiply(factor) => {
                signed("\\cdot", "dot.op", operand(factor, !is_loose(factor)))
            }
            Gloss::Divide(divisor) => {
                let is_bare =
                    is_atom(divisor) || !is_loose(divisor) && divisor.factors().len() == 1;
                signed(":", "colon", operand(divisor, is_bare))
            }
            Gloss::Power(power) => {
                self.token("(\\;)", "(med)", 2.0) + self.script('^', self.digits(power))
            }
            Gloss::Logarithm(base) if *base == Symbol::E.into() => self.name(Function::Ln),
            Gloss::Logarithm(base) => self.logarithm(base),
        }
    }
}
