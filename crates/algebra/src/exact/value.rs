use std::collections::BTreeSet;

use num_traits::One;

use super::Poly;
use super::atom::{Atom, Compound};
use super::monomial::Monomial;
use crate::number::{ratio, whole};
use crate::operators::{binary_operator, negation};
use crate::{Bindings, Dense, Enclosure, Expr, Fault, Gaussian, Integer, Rational, Symbol, Writer};

/// An exact number or formula in normal form: expanded, in lowest terms, and with no surd in a
/// numerical denominator. Letters stand for real numbers where that matters, as in `√(x²) = |x|`.
///
/// `==` compares forms. That decides equality for letters, `i` and roots of rationals; beyond
/// them, use [`Value::zero_test`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value {
    pub(crate) top: Poly,
    /// Primitive, with a positive first coefficient, and not constant; `None` stands for 1.
    bottom: Option<Poly>,
}

impl Value {
    pub fn zero() -> Self {
        Poly::default().into()
    }

    pub fn one() -> Self {
        Poly::one().into()
    }

    pub fn imaginary_unit() -> Self {
        Poly::from(Atom::ImaginaryUnit).into()
    }

    pub(super) fn atom(compound: Compound) -> Self {
        Poly::from(Atom::from(compound)).into()
    }

    /// `top / bottom` in lowest terms; `bottom` must not be zero.
    fn fraction(mut top: Poly, mut bottom: Poly) -> Self {
        if let Some(number) = bottom.to_rational() {
            return top.scaled(&number.recip()).into();
        }
        let common = top.gcd(&bottom);
        if let (Some(a), Some(b)) = (top.divided_exactly(&common), bottom.divided_exactly(&common))
        {
            (top, bottom) = (a, b);
        }
        // With letters in it, only a radical factor is cleared: conjugates would add false poles.
        let is_number = bottom.occurrences().all(Atom::is_simple_radical);
        let factor = || {
            Poly::term(bottom.common_monomial().filtered(Atom::is_simple_radical), Rational::one())
        };
        if let Some(factor) = (if is_number { bottom.clone() } else { factor() }).rationalizer() {
            (top, bottom) = (top * &factor, bottom * factor);
        }
        let (content, bottom) = bottom.primitive();
        let top = top.scaled(&content.recip());
        Self { bottom: Some(bottom).filter(|bottom| !bottom.is_one() && !top.is_zero()), top }
    }

    pub(crate) fn bottom(&self) -> Option<&Poly> {
        self.bottom.as_ref()
    }

    /// The polynomial that this is, if it has no denominator other than a number.
    pub(crate) fn as_poly(&self) -> Option<&Poly> {
        self.bottom.is_none().then_some(&self.top)
    }

    /// The value times its [`denominator`](Self::denominator).
    pub fn numerator(&self) -> Self {
        self.top.clone().into()
    }

    /// The denominator, leaving out any rational factor.
    pub fn denominator(&self) -> Self {
        self.bottom.clone().map_or_else(Self::one, Self::from)
    }

    pub fn is_one(&self) -> bool {
        self.bottom.is_none() && self.top.is_one()
    }

    pub fn to_rational(&self) -> Option<Rational> {
        self.as_poly()?.to_rational()
    }

    pub fn to_integer(&self) -> Option<Integer> {
        self.to_rational().filter(Rational::is_integer).map(|whole| whole.to_integer())
    }

    /// The formula that a teacher would write for it.
    pub fn to_expr(&self) -> Expr {
        Writer::default().value(self)
    }

    /// The number of terms above the line.
    pub fn term_count(&self) -> usize {
        self.top.terms().len()
    }

    /// The highest sum of the exponents of these letters in a term above the line.
    pub fn degree_in(&self, letters: &[Symbol]) -> usize {
        let degree = |monomial: &Monomial| {
            letters.iter().map(|letter| monomial.degree_in(&Atom::Letter(*letter)) as usize).sum()
        };
        self.top.terms().iter().map(|term| degree(&term.0)).max().unwrap_or(0)
    }

    pub(super) fn any_atom(&self, test: &mut dyn FnMut(&Atom) -> bool) -> bool {
        self.top.any_atom(test) || self.bottom().is_some_and(|bottom| bottom.any_atom(test))
    }

    /// Its letters, without `e` and `pi`.
    pub fn variables(&self) -> BTreeSet<Symbol> {
        let mut found = BTreeSet::new();
        self.any_atom(&mut |atom| {
            if let (Atom::Letter(letter), true) = (atom, atom.is_variable()) {
                found.insert(*letter);
            }
            false
        });
        found
    }

    pub fn contains(&self, letter: Symbol) -> bool {
        self.any_atom(&mut |atom| *atom == Atom::Letter(letter))
    }

    /// Whether it has no letters but `e` and `pi`.
    pub fn is_constant(&self) -> bool {
        !self.any_atom(&mut Atom::is_variable)
    }

    /// Whether it is free of nested radicals and functions, and so reads well when multiplied out.
    pub fn is_simple(&self) -> bool {
        !self.any_atom(&mut |atom| atom.compound().is_some() && atom.surd().is_none())
    }

    /// Whether it holds `i`, a root or a function, whose powers and products may obey relations.
    pub fn has_radical(&self) -> bool {
        self.any_atom(&mut |atom| !matches!(atom, Atom::Letter(_)))
    }

    /// Whether its form shows it to be real for real values of its letters.
    pub fn is_real(&self) -> bool {
        self.top.is_real() && self.bottom().is_none_or(Poly::is_real)
    }

    /// The real and imaginary parts, if `i` is the only thing in it that is not real.
    pub fn parts(&self) -> Option<(Self, Self)> {
        let split = |poly: &Poly| {
            let mut parts = poly.coefficients(&Atom::ImaginaryUnit).into_iter();
            let (re, im) = (parts.next()?, parts.next().unwrap_or_default());
            (re.is_real() && im.is_real()).then_some((re, im))
        };
        let (a, b) = split(&self.top)?;
        let Some(bottom) = self.bottom() else { return Some((a.into(), b.into())) };
        let (c, d) = split(bottom)?;
        let norm = Some(&c * &c + &d * &d).filter(|norm| !norm.is_zero())?;
        Some((Self::fraction(&a * &c + &b * &d, norm.clone()), Self::fraction(b * c - a * d, norm)))
    }

    pub fn conjugate(&self) -> Option<Self> {
        self.parts().map(|(re, im)| re - im * Self::imaginary_unit())
    }

    /// A rational factor, and what is left: whole coprime coefficients, the first one positive.
    pub fn primitive(&self) -> (Rational, Self) {
        let (content, top) = self.top.primitive();
        (content, Self { top, bottom: self.bottom.clone() })
    }

    /// The primitive gcd of the numerators, in all their letters.
    pub fn gcd(&self, other: &Self) -> Self {
        self.top.gcd(&other.top).into()
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        let top = self.top.scaled(factor);
        Self { bottom: self.bottom.clone().filter(|_| !top.is_zero()), top }
    }

    pub fn over(&self, divisor: &Self) -> Result<Self, Fault> {
        if divisor.is_zero() {
            return Err(Fault::DivisionByZero);
        }
        if let Some(number) = divisor.to_rational() {
            return Ok(self.scaled(&number.recip()));
        }
        if self == divisor {
            return Ok(Self::one());
        }
        let (top, bottom) =
            (times(&self.top, divisor.bottom()), times(&divisor.top, self.bottom()));
        if bottom.is_zero() {
            return Err(Fault::DivisionByZero);
        }
        Ok(divided_with_radicals(&top, &bottom)
            .map_or_else(|| Self::fraction(top, bottom), Self::from))
    }

    pub fn reciprocal(&self) -> Result<Self, Fault> {
        Self::one().over(self)
    }

    pub fn pow(&self, exponent: u64) -> Self {
        match self.bottom() {
            None => self.top.pow(exponent).into(),
            Some(bottom) => Self::fraction(self.top.pow(exponent), bottom.pow(exponent)),
        }
    }

    /// Its coefficients as a polynomial in `letter`, if it is one.
    pub fn in_powers_of(&self, letter: Symbol) -> Option<Dense> {
        let atom = Atom::Letter(letter);
        let hides = |other: &Atom| *other != atom && other.any(&mut |inner| *inner == atom);
        if self.top.occurrences().any(hides) || self.denominator().contains(letter) {
            return None;
        }
        let over_bottom = |top: Poly| match self.bottom() {
            Some(bottom) => Self::fraction(top, bottom.clone()),
            None => top.into(),
        };
        Some(Dense::new(self.top.coefficients(&atom).into_iter().map(over_bottom).collect()))
    }

    /// The value times `letter^power`.
    pub(crate) fn shifted(&self, letter: Symbol, power: usize) -> Self {
        let monomial =
            Monomial::power(Atom::Letter(letter), crate::budget::allow_degree(power as u64));
        self * Self::from(Poly::term(monomial, Rational::one()))
    }

    pub fn enclose(&self, bindings: &Bindings, precision: usize) -> Result<Enclosure, Fault> {
        let top = self.top.enclose(bindings, precision)?;
        self.bottom()
            .map_or(Ok(top.clone()), |bottom| top.over(&bottom.enclose(bindings, precision)?))
    }

    fn plus(&self, other: &Self) -> Self {
        match (self.bottom(), other.bottom()) {
            (None, None) => (&self.top + &other.top).into(),
            (Some(a), Some(b)) if a == b => Self::fraction(&self.top + &other.top, a.clone()),
            (Some(a), Some(b)) if let Some(rest) = a.divided_exactly(b) => {
                Self::fraction(&self.top + &other.top * rest, a.clone())
            }
            (Some(a), Some(b)) if b.divided_exactly(a).is_some() => other.plus(self),
            (a, b) => Self::fraction(
                times(&self.top, b) + times(&other.top, a),
                times(&times(&Poly::one(), a), b),
            ),
        }
    }
}

fn times(poly: &Poly, factor: Option<&Poly>) -> Poly {
    factor.map_or_else(|| poly.clone(), |factor| poly * factor)
}

/// The exact quotient of polynomials, also where it takes `√2·√2 = 2` to see it.
fn divided_with_radicals(top: &Poly, bottom: &Poly) -> Option<Poly> {
    top.divided_exactly(bottom).or_else(|| {
        bottom.occurrences().find(|atom| atom.is_simple_radical())?;
        let factor = bottom.rationalizer()?;
        (top * &factor).divided_exactly(&(bottom * factor))
    })
}

binary_operator!(Value, Add, add, Value::plus);
binary_operator!(Value, Sub, sub, |a, b| a.plus(&-b));
binary_operator!(Value, Mul, mul, |a, b| match (a.bottom(), b.bottom()) {
    (None, None) => (&a.top * &b.top).into(),
    (Some(bottom), other) | (other, Some(bottom)) =>
        Value::fraction(&a.top * &b.top, times(bottom, other)),
});
negation!(Value, |a| Value { top: -&a.top, bottom: a.bottom.clone() });

impl std::ops::Mul<i64> for &Value {
    type Output = Value;
    fn mul(self, factor: i64) -> Value {
        self.scaled(&whole(factor))
    }
}

/// Division by a literal other than zero.
impl std::ops::Div<i64> for &Value {
    type Output = Value;
    fn div(self, divisor: i64) -> Value {
        self.scaled(&ratio(1, divisor))
    }
}

impl std::iter::Sum for Value {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let mut fractions = Vec::new();
        let whole = terms.flat_map(|term| match term.bottom {
            None => term.top.into_terms(),
            Some(_) => {
                fractions.push(term);
                Vec::new()
            }
        });
        let whole: Poly = whole.collect();
        fractions.iter().fold(whole.into(), |sum: Self, term| sum + term)
    }
}

impl std::iter::Product for Value {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.reduce(|a, b| a * b).unwrap_or_else(Self::one)
    }
}

impl From<Poly> for Value {
    fn from(top: Poly) -> Self {
        Self { top, bottom: None }
    }
}

impl From<Rational> for Value {
    fn from(value: Rational) -> Self {
        Poly::from(value).into()
    }
}

impl From<Integer> for Value {
    fn from(value: Integer) -> Self {
        whole(value).into()
    }
}

impl From<i64> for Value {
    fn from(value: i64) -> Self {
        whole(value).into()
    }
}

impl From<Gaussian> for Value {
    fn from(value: Gaussian) -> Self {
        Self::from(value.re) + Self::imaginary_unit().scaled(&value.im)
    }
}

impl From<Symbol> for Value {
    fn from(letter: Symbol) -> Self {
        Poly::from(letter).into()
    }
}
