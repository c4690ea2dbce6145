//! The two ways to lower a degree by combining equations. Nothing is cancelled on the way, since
//! the historical methods' extraneous factors depend on that.

use algebra::{Dense, Expr, Value};
use derivation::{Argument, Combination, Label, say};

use crate::board::{Board, MAX_INLINE, Stated};

pub(super) struct Move {
    pub(super) source: Combination,
    /// What the first equation is multiplied by.
    multiplier: Value,
    result: Dense,
}

/// An equation that a move has made, and the multiplier that may have brought in a factor.
pub(super) struct Lowered {
    pub(super) equation: Stated,
    pub(super) multiplier: Value,
}

impl Move {
    /// Cancels the constant terms and divides by the unknown.
    pub(super) fn low(board: &Board, f: &Stated, g: &Stated) -> Self {
        let (f0, g0) = (f.polynomial.coefficient(0), g.polynomial.coefficient(0));
        Self {
            source: Combination::multiple(board.write(&g0), f.label)
                .plus(-board.write(&f0), g.label)
                .over(f.letter),
            result: (f.polynomial.scaled(&g0) - g.polynomial.scaled(&f0)).lowered_by(1),
            multiplier: g0,
        }
    }

    /// Cancels the leading terms. The degree of `f` must not be the lower.
    pub(super) fn high(board: &Board, f: &Stated, g: &Stated) -> Self {
        let (a, b, gap) = (f.polynomial.leading(), g.polynomial.leading(), f.degree() - g.degree());
        let lifted: Expr = board.write(&a) * f.letter.pow(gap);
        Self {
            source: Combination::multiple(board.write(&b), f.label).plus(-lifted, g.label),
            result: f.polynomial.scaled(&b) - g.polynomial.scaled(&a).raised_by(gap),
            multiplier: b,
        }
    }

    pub(super) fn sum(&self) -> Argument {
        cited(&self.source)
    }

    pub(super) fn make(self, board: &mut Board, like: &Stated) -> Lowered {
        let equation = board.deduce(self.source, self.result, like.letter);
        Lowered { equation, multiplier: self.multiplier }
    }
}

impl Lowered {
    pub(super) fn origin(&self) -> (Value, Label) {
        (self.multiplier.clone(), self.equation.label)
    }
}

/// A combination as a sentence cites it: without its multipliers if they are long.
pub(crate) fn cited(source: &Combination) -> Argument {
    if source.terms.iter().map(|term| term.0.size()).sum::<u64>() <= MAX_INLINE {
        return source.clone().into();
    }
    let labels = Argument::all(source.terms.iter().map(|term| term.1));
    say!("eliminate.long-sum", labels).into()
}
