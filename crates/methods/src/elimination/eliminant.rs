//! What every procedure of elimination gives.

use algebra::{Equation, Value};
use derivation::{Label, Phrase, Result};

use crate::board::{Board, Stated};

/// What a procedure leaves of two equations, and how it came about.
pub struct Eliminant {
    pub value: Value,
    /// The number of `value = 0`, if it has one.
    pub(super) label: Option<Label>,
    /// The multipliers that may have brought in a factor, each with the equation that it made.
    pub(super) multipliers: Vec<(Value, Label)>,
    /// Why it differs from the resultant, if not by those.
    pub(super) cause: Option<Phrase>,
    /// Whether it is Sylvester's determinant itself.
    pub(super) is_by_definition: bool,
}

impl Eliminant {
    pub(super) fn of(value: Value) -> Self {
        Self { value, label: None, multipliers: Vec::new(), cause: None, is_by_definition: false }
    }

    /// At an equation that is free of the unknown.
    pub(super) fn at(last: &Stated, multipliers: Vec<(Value, Label)>) -> Self {
        Self { label: Some(last.label), multipliers, ..Self::of(last.polynomial.leading()) }
    }

    /// Whether the method has divided by something that may vanish at a solution.
    pub fn may_lose_roots(&self) -> bool {
        self.cause.is_some()
    }

    /// Has the resultant of the pair checked, from which the checker can tell that `value` vanishes.
    pub(super) fn confirm(&self, board: &mut Board, f: &Stated, g: &Stated) -> Result<()> {
        let (f, g) = (&f.polynomial, &g.polynomial);
        let resultant = if self.is_by_definition { self.value.clone() } else { f.resultant(g)? };
        board.verify_resultant(f, g, Some(&resultant));
        Ok(())
    }

    /// The number of `value = 0`, which is written now if need be.
    pub fn numbered(&self, board: &mut Board) -> Label {
        let written = board.write(&self.value);
        self.label.unwrap_or_else(|| board.given(Equation::zero(written)))
    }
}

/// Takes two equations of positive degree.
pub(super) type Procedure = fn(&mut Board, &Stated, &Stated) -> Result<Eliminant>;
