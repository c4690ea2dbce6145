use crate::Symbol;

/// Why an expression has no value, or why a question about it has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    DivisionByZero,
    ZeroToTheZero,
    /// A function was applied outside its domain.
    OutsideDomain,
    /// A real number was needed.
    NotReal,
    /// A factorial was taken of a number that is negative or not whole.
    NotWhole,
    /// A number was needed, and this letter has no value.
    FreeLetter(Symbol),
    /// Infinity, `±` or an undefined function name stands where a value is needed.
    NotAValue,
    /// An infinite sum is not geometric, or a sum's limits are not whole numbers.
    UnsupportedSeries,
    DivergentSeries,
    /// The enclosure is too wide to tell; more precision may help.
    Imprecise,
    /// The number is too large for its digits to be computed.
    Overflow,
}

/// For programmers; users read the catalogue's wording.
impl std::fmt::Display for Fault {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{self:?}")
    }
}

impl std::error::Error for Fault {}
