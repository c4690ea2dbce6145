//! The methods by name.

use algebra::{Equation, Value};
use derivation::{Label, Phrase, Result, say};

use super::{
    bezout, euler, fermat, kraus, multipliers, newton, newton_rules, root_differences, school,
    sylvester,
};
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
pub type Procedure = fn(&mut Board, &Stated, &Stated) -> Result<Eliminant>;

pub struct Method {
    pub name: &'static str,
    pub title: fn() -> Phrase,
    pub procedure: Procedure,
}

const fn method(name: &'static str, title: fn() -> Phrase, procedure: Procedure) -> Method {
    Method { name, title, procedure }
}

#[rustfmt::skip]
pub(super) static METHODS: [Method; 15] = [
    method("sylvester", || say!("sylvester.name"), sylvester::procedure),
    method("substitution", || say!("substitution.name"), school::substitution),
    method("comparison", || say!("comparison.name"), school::comparison),
    method("addition", || say!("addition.name"), school::addition),
    method("fermat", || say!("fermat.name"), fermat::procedure),
    method("newton", || say!("newton.elimination"), newton::procedure),
    method("newton-rules", || say!("rules.name"), newton_rules::procedure),
    method("leibniz", || say!("leibniz.name"), euler::leibniz),
    method("euler", || say!("euler.name"), euler::procedure),
    method("euler-multipliers", || say!("multipliers.euler-name"), multipliers::euler),
    method("euler-roots", || say!("differences.title"), root_differences::procedure),
    method("bezout", || say!("bezout.name"), bezout::procedure),
    method("bezout-multipliers", || say!("multipliers.bezout-name"), multipliers::bezout),
    method("bezout-reduced", || say!("bezout.reduced-name"), bezout::reduced),
    method("kraus", || say!("kraus.name"), kraus::procedure),
];

/// The first is the default.
pub fn names() -> Vec<&'static str> {
    METHODS.iter().map(|method| method.name).collect()
}

pub fn named(name: &str) -> Option<&'static Method> {
    METHODS.iter().find(|method| method.name == name)
}

/// The method of this name; by default Sylvester's.
pub fn chosen(name: Option<&str>) -> &'static Method {
    name.and_then(named).unwrap_or(&METHODS[0])
}
