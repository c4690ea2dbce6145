use std::fmt;

use algebra::{Equation, Symbol, Writer};
use derivation::say;
use methods::divisibility::{self, GcdPlan};
use methods::{Region, Request, elimination, location};

use crate::error::Result;
use crate::formula::symbol;
use crate::notebook::compute;
use crate::{Derivation, Formula, Root};

/// A polynomial in one letter. Its coefficients may hold other letters.
///
/// Results come from the methods of the commands, and pass the same checks.
///
/// ```
/// use resolvent_api::Polynomial;
///
/// let f = Polynomial::parse("(x - 1)^2 (x + 2)", "x")?;
/// assert_eq!(f.to_string(), "x^3 - 3*x + 2");
/// assert_eq!(f.degree(), Some(3));
/// assert_eq!(f.at(3)?.to_f64()?, 20.0);
/// assert_eq!(f.gcd(&f.derivative()?)?.to_string(), "x - 1");
/// # Ok::<(), resolvent_api::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial {
    formula: Formula,
    letter: Symbol,
    coefficients: Vec<Formula>,
}

impl Polynomial {
    /// Expands a formula in powers of a letter.
    pub fn new(formula: impl Into<Formula>, letter: &str) -> Result<Self> {
        Self::expanded(&formula.into(), symbol(letter)?)
    }

    /// Reads a formula as [`Formula::parse`] does, and expands it.
    pub fn parse(text: &str, letter: &str) -> Result<Self> {
        Self::new(Formula::parse(text)?, letter)
    }

    fn expanded(Formula(formula): &Formula, letter: Symbol) -> Result<Self> {
        compute("", |_| {
            let dense = formula.value()?.in_powers_of(letter).ok_or_else(|| {
                derivation::Error::domain(say!("api.no-polynomial", formula, letter))
            })?;
            let writer = Writer::following([formula]);
            let coefficients = dense.coefficients().iter().map(|each| Formula(writer.value(each)));
            Ok(Self {
                formula: Formula(writer.polynomial(&dense, letter)),
                letter,
                coefficients: coefficients.collect(),
            })
        })
    }

    /// As a formula, to compute with.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The constant comes first. The zero polynomial has none.
    pub fn coefficients(&self) -> &[Formula] {
        &self.coefficients
    }

    /// The zero polynomial has none.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The exact value at a point.
    pub fn at(&self, point: impl Into<Formula>) -> Result<Formula> {
        Formula(self.formula.0.substitute(self.letter, &point.into().0)).simplified()
    }

    /// The derivative by its letter.
    pub fn derivative(&self) -> Result<Self> {
        Self::expanded(&self.formula.derivative(&self.letter.to_string())?, self.letter)
    }

    /// The quotient and the remainder, in this one's letter.
    ///
    /// ```
    /// # use resolvent_api::Polynomial;
    /// let [f, g] = [Polynomial::parse("x^3 + 1", "x")?, Polynomial::parse("x - 1", "x")?];
    /// let (quotient, remainder) = f.divided_by(&g)?;
    /// assert_eq!(format!("{quotient}; {remainder}"), "x^2 + x + 1; 2");
    /// # Ok::<(), resolvent_api::Error>(())
    /// ```
    pub fn divided_by(&self, divisor: &Self) -> Result<(Self, Self)> {
        let division = self.derive(divisibility::divide, Some(divisor))?;
        let part = |name| Self::expanded(&division.field(name)?, self.letter);
        Ok((part("quotient")?, part("remainder")?))
    }

    /// The greatest common divisor, as `%gcd` gives it.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        Self::expanded(
            &self
                .derive(|request| divisibility::gcd(request, GcdPlan::default()), Some(other))?
                .field("value")?,
            self.letter,
        )
    }

    /// What is left when this one's letter is eliminated from the two.
    ///
    /// ```
    /// # use resolvent_api::Polynomial;
    /// let [f, g] = [Polynomial::parse("x^2 - y", "x")?, Polynomial::parse("x^2 - 2x", "x")?];
    /// assert_eq!(f.resultant(&g)?.to_string(), "y^2 - 4*y");
    /// # Ok::<(), resolvent_api::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self) -> Result<Formula> {
        let sylvester = elimination::methods::chosen(None);
        self.derive(|request| elimination::eliminate(request, sylvester), Some(other))?
            .field("resultant")
    }

    /// The factors over the rationals with their exponents, any constant first.
    pub fn factors(&self) -> Result<Vec<(Formula, usize)>> {
        self.derive(divisibility::factor, None)?.factors()
    }

    /// All complex roots. The coefficients must be numbers.
    pub fn roots(&self) -> Result<Vec<Root>> {
        self.derive(|request| location::roots(request, &Region::Complex), None)?.roots()
    }

    fn derive(
        &self,
        method: impl FnOnce(&Request) -> derivation::Result<derivation::Derivation> + Send,
        other: Option<&Self>,
    ) -> Result<Derivation> {
        let equations = [self].into_iter().chain(other).map(|own| Equation::zero(&own.formula.0));
        compute("", |session| {
            Ok(Derivation::own(session.derive(method, equations.collect(), self.letter)?, session))
        })
    }

    /// Typesets this under the cell.
    pub fn show(&self) {
        self.formula.show();
    }

    /// What evcxr calls on the value that ends a cell.
    pub fn evcxr_display(&self) {
        self.show();
    }
}

impl From<Polynomial> for Formula {
    fn from(polynomial: Polynomial) -> Self {
        polynomial.formula
    }
}

impl From<&Polynomial> for Formula {
    fn from(polynomial: &Polynomial) -> Self {
        polynomial.formula.clone()
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(&self.formula, out)
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
