//! Polynomials in one letter, as lists of exact coefficients.

use itertools::{EitherOrBoth, Itertools};
use num_traits::Zero;

use crate::exact::MIN_TERMS;
use crate::number::{self, Integer, Rational};
use crate::operators::{binary_operator, negation};
use crate::{Enclosure, Fault, Symbol, Value, budget, integer};

/// The letter itself is not stored. The last coefficient is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dense(Vec<Value>);

impl Dense {
    /// From coefficients, the constant first.
    pub fn new(mut coefficients: Vec<Value>) -> Self {
        while coefficients.last().is_some_and(Value::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn constant(value: Value) -> Self {
        Self::new(vec![value])
    }

    /// `x - root`.
    pub fn linear(root: &Value) -> Self {
        Self(vec![-root, Value::one()])
    }

    pub fn coefficients(&self) -> &[Value] {
        &self.0
    }

    pub fn coefficient(&self, power: usize) -> Value {
        self.0.get(power).cloned().unwrap_or_else(Value::zero)
    }

    /// The degree, with 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading(&self) -> Value {
        self.coefficient(self.degree())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether no coefficient has a letter other than `e` and `pi`.
    pub fn is_numerical(&self) -> bool {
        self.0.iter().all(Value::is_constant)
    }

    pub fn is_real(&self) -> bool {
        self.0.iter().all(Value::is_real)
    }

    pub fn is_rational(&self) -> bool {
        self.0.iter().all(|coefficient| {
            coefficient.as_poly().is_some_and(|poly| poly.occurrences().next().is_none())
        })
    }

    /// How often the letter itself divides it.
    pub fn zero_roots(&self) -> usize {
        self.0.iter().take_while(|coefficient| coefficient.is_zero()).count()
    }

    pub fn at(&self, point: &Value) -> Value {
        self.0.iter().rev().fold(Value::zero(), |sum, coefficient| sum * point + coefficient)
    }

    pub fn to_value(&self, letter: Symbol) -> Value {
        self.0.iter().enumerate().rev().map(|(power, c)| c.shifted(letter, power)).sum()
    }

    pub fn enclose(&self, precision: usize) -> Result<Vec<Enclosure>, Fault> {
        self.0.iter().map(|coefficient| coefficient.enclose(&[], precision)).collect()
    }

    fn map(&self, change: impl Fn(usize, &Value) -> Value) -> Self {
        Self::new(self.0.iter().enumerate().map(|(power, c)| change(power, c)).collect())
    }

    pub fn scaled(&self, factor: &Value) -> Self {
        self.map(|_, coefficient| coefficient * factor)
    }

    pub fn over(&self, divisor: &Value) -> Result<Self, Fault> {
        if divisor.is_one() {
            return Ok(self.clone());
        }
        self.0.iter().map(|c| c.over(divisor)).collect::<Result<_, _>>().map(Self::new)
    }

    pub fn monic(&self) -> Self {
        self.over(&self.leading()).unwrap_or_default()
    }

    /// The positive rational that leaves coprime whole coefficients when divided out.
    pub fn content(&self) -> Rational {
        let gcd = |gcd, c: &Value| number::rational_gcd(&gcd, &c.top.content());
        Some(self.0.iter().fold(Rational::zero(), gcd))
            .filter(|content| !content.is_zero())
            .unwrap_or_else(|| number::whole(1))
    }

    /// The positive rational multiple with coprime whole coefficients.
    pub fn primitive(&self) -> Self {
        match self.to_integers() {
            Some(integers) => Self(integers.into_iter().map(Value::from).collect()),
            None => self.scaled(&self.content().recip().into()),
        }
    }

    /// The polynomial times the letter to this power.
    pub fn raised_by(&self, power: usize) -> Self {
        Self::new([vec![Value::zero(); power], self.0.clone()].concat())
    }

    /// The quotient by the letter to this power.
    pub fn lowered_by(&self, power: usize) -> Self {
        Self(self.0.iter().skip(power).cloned().collect())
    }

    /// `f(-x)`.
    pub fn reflected(&self) -> Self {
        self.map(|power, c| if power % 2 == 1 { -c } else { c.clone() })
    }

    /// `xⁿ·f(1/x)`.
    pub fn reversed(&self) -> Self {
        Self::new(self.0.iter().rev().cloned().collect())
    }

    /// `f(x + shift)`.
    pub fn translated(&self, shift: &Value) -> Self {
        if self.0.len() > 4 * MIN_TERMS && self.is_rational() && shift.to_rational().is_some() {
            let (low, high) = self.0.split_at(self.0.len() / 2);
            let [low_part, high_part] =
                [low, high].map(|part| Self::new(part.to_vec()).translated(shift));
            return low_part + high_part * Self::linear(&-shift).pow(low.len());
        }
        let mut coefficients = self.0.clone();
        for done in 0..self.degree() {
            for k in (done..self.degree()).rev() {
                coefficients[k] = &coefficients[k] + &coefficients[k + 1] * shift;
            }
        }
        Self(coefficients)
    }

    pub fn derivative(&self) -> Self {
        self.map(|power, coefficient| coefficient * power as i64).lowered_by(1)
    }

    pub fn pow(&self, exponent: usize) -> Self {
        match exponent {
            0 => Self::constant(Value::one()),
            1 => self.clone(),
            // Squaring pays only where products are packed.
            _ if !self.is_rational() => {
                (1..exponent).fold(self.clone(), |product, _| product * self)
            }
            _ => (self * self).pow(exponent / 2) * self.pow(exponent % 2),
        }
    }

    /// The quotient and the remainder.
    pub fn divided_by(&self, divisor: &Self) -> Result<(Self, Self), Fault> {
        let (lead, tail) = divisor.0.split_last().ok_or(Fault::DivisionByZero)?;
        if let Some([(a, whole), (b, part)]) = self.long_pair(divisor)
            && let Some(quotient) = integer::exact_quotient(&whole, &part)
        {
            return Ok((Self::of_integers(quotient, &(a / b)), Self::default()));
        }
        let mut rest = self.0.clone();
        let mut quotient = Vec::new();
        while rest.len() > tail.len()
            && let Some(top) = rest.pop()
        {
            let factor = top.over(lead)?;
            for (slot, coefficient) in rest.iter_mut().rev().zip(tail.iter().rev()) {
                *slot = &*slot - &factor * coefficient;
            }
            quotient.push(factor);
        }
        quotient.reverse();
        Ok((Self::new(quotient), Self::new(rest)))
    }

    /// A power `c` of the divisor's leading coefficient, and the quotient and remainder of `c·self`,
    /// which have no new denominators.
    pub fn pseudo_divided_by(&self, divisor: &Self) -> Result<(Value, Self, Self), Fault> {
        let scale =
            divisor.leading().pow((self.degree() + 1).saturating_sub(divisor.degree()) as u64);
        let (quotient, remainder) = self.scaled(&scale).divided_by(divisor)?;
        Ok((scale, quotient, remainder))
    }

    /// The polynomial without its leading term.
    pub fn tail(&self) -> Self {
        Self::new(self.0[..self.degree()].to_vec())
    }

    /// The multiple with no denominator and no factor free of the letter, whose leading coefficient
    /// begins with a plus sign.
    pub fn normalized(&self) -> Self {
        if let Some(lead) = self.leading().to_rational().filter(|_| self.is_rational()) {
            return if lead < Rational::zero() { -self.primitive() } else { self.primitive() };
        }
        let x = Symbol::placeholder(usize::MAX);
        let whole = self.monic().to_value(x).numerator().in_powers_of(x).unwrap_or_default();
        if whole.leading().primitive().0 < Rational::zero() { -whole } else { whole }.primitive()
    }

    /// The monic greatest common divisor `d`, and `u`, `v` of least degree with `u·self + v·other = d`.
    pub fn bezout(&self, other: &Self) -> Result<[Self; 3], Fault> {
        let one = || Self::constant(Value::one());
        let mut before = [self.clone(), one(), Self::default()];
        let mut last = [other.clone(), Self::default(), one()];
        let monic = |row: &[Self; 3]| {
            let scale = row[0].leading().reciprocal().unwrap_or_else(|_| Value::one());
            row.each_ref().map(|member| member.scaled(&scale))
        };
        while !last[0].is_zero() {
            let quotient = before[0].divided_by(&last[0])?.0;
            let next = monic(&[0, 1, 2].map(|k| &before[k] - &quotient * &last[k]));
            before = std::mem::replace(&mut last, next);
        }
        Ok(monic(&before))
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        if let Some([(_, a), (_, b)]) = self.long_pair(other) {
            let [common, ..] = integer::gcd(&a, &b);
            return Self::of_integers(common, &number::whole(1)).monic();
        }
        if !self.0.iter().chain(&other.0).any(Value::has_radical) {
            let x = Symbol::placeholder(usize::MAX);
            let common = self.to_value(x).gcd(&other.to_value(x));
            return common.in_powers_of(x).unwrap_or_default().monic();
        }
        if self.coprime_by_enclosures(other).is_some() {
            return Self::constant(Value::one());
        }
        let (mut a, mut b) = (self.monic(), other.monic());
        while let Ok((_, remainder)) = a.divided_by(&b) {
            (a, b) = (b, remainder.monic());
        }
        a
    }

    /// Euclid's algorithm in interval arithmetic, since exact remainders in radicals and functions
    /// swell. It proves numerical polynomials coprime if no divisor's leading coefficient may be zero.
    fn coprime_by_enclosures(&self, other: &Self) -> Option<()> {
        let precision = 128 + 32 * self.degree().max(other.degree());
        let (mut a, mut b) = (self.enclose(precision).ok()?, other.enclose(precision).ok()?);
        loop {
            let (leading, lower) = b.split_last().filter(|split| !split.0.contains_zero())?;
            if lower.is_empty() {
                return Some(());
            }
            while a.len() > lower.len() {
                let factor = a.pop()?.over(leading).ok()?;
                for (own, term) in a.iter_mut().rev().zip(lower.iter().rev()) {
                    *own = &*own - &factor * term;
                }
            }
            while a.pop_if(|last| last.abs().is_zero()).is_some() {}
            (a, b) = (b, a);
        }
    }

    /// For rational polynomials other than zero: their primitive greatest common divisor, and what it
    /// leaves of each.
    pub fn modular_gcd(&self, other: &Self) -> Option<[Self; 3]> {
        let [f, g] = [self, other].map(|own| own.content_and_integers().filter(|_| !own.is_zero()));
        let ((a, f), (b, g)) = (f?, g?);
        let [common, p, q] = integer::gcd(&f, &g);
        Some(
            [(common, number::whole(1)), (p, a), (q, b)]
                .map(|(own, content)| Self::of_integers(own, &content)),
        )
    }

    /// The monic factors without repeated roots, each with its exponent, by Yun's method.
    pub fn squarefree_factors(&self) -> Result<Vec<(Self, usize)>, Fault> {
        let common = self.gcd(&self.derivative());
        if common.degree() == 0 && self.degree() > 0 {
            return Ok(vec![(self.monic(), 1)]);
        }
        let mut rest = self.divided_by(&common)?.0;
        let mut slope = self.derivative().divided_by(&common)?.0;
        let mut factors = Vec::new();
        for exponent in 1..=self.degree() {
            if rest.degree() == 0 {
                break;
            }
            let excess = slope - rest.derivative();
            let factor = rest.gcd(&excess);
            (rest, slope) = (rest.divided_by(&factor)?.0, excess.divided_by(&factor)?.0);
            if factor.degree() > 0 {
                factors.push((factor, exponent));
            }
        }
        Ok(factors)
    }

    /// The coefficients of the primitive multiple, if they are rational.
    pub(crate) fn to_integers(&self) -> Option<Vec<Integer>> {
        self.content_and_integers().map(|parts| parts.1)
    }

    fn content_and_integers(&self) -> Option<(Rational, Vec<Integer>)> {
        let content = self.is_rational().then(|| self.content())?;
        let whole = |c: &Value| Some(number::times_contained(&c.to_rational()?, &content));
        let integers = self.0.iter().map(whole).collect::<Option<_>>()?;
        Some((content, integers))
    }

    /// Both as whole numbers, if they are rational and long enough to gain by that.
    fn long_pair(&self, other: &Self) -> Option<[(Rational, Vec<Integer>); 2]> {
        (self.0.len().min(other.0.len()) >= MIN_TERMS).then_some(())?;
        Some([self.content_and_integers()?, other.content_and_integers()?])
    }

    fn of_integers(integers: Vec<Integer>, content: &Rational) -> Self {
        Self(
            integers
                .into_iter()
                .map(|c| number::multiply(&number::whole(c), content).into())
                .collect(),
        )
    }

    /// For a squarefree polynomial with rational coefficients: all its irreducible factors up to
    /// `max_degree`, and the rest of it in one piece.
    pub(crate) fn small_factors(&self, max_degree: usize) -> Vec<Self> {
        let Some(integers) = self.to_integers() else { return vec![self.clone()] };
        let factors = integer::factor(integers, max_degree).into_iter();
        factors.map(|factor| Self(factor.into_iter().map(Value::from).collect())).collect()
    }

    /// The distinct rational roots, ascending, of a polynomial with rational coefficients.
    pub fn rational_roots(&self) -> Vec<Rational> {
        let parts = self.squarefree_factors().unwrap_or_default();
        let factors = parts.iter().flat_map(|part| part.0.small_factors(1));
        let linear = factors.filter(|factor| factor.degree() == 1);
        linear
            .filter_map(|factor| (-factor.monic().coefficient(0)).to_rational())
            .sorted()
            .collect()
    }
}

binary_operator!(Dense, Add, add, |a, b| {
    let sums = a.0.iter().zip_longest(&b.0).map(|pair| match pair {
        EitherOrBoth::Both(a, b) => a + b,
        EitherOrBoth::Left(only) | EitherOrBoth::Right(only) => only.clone(),
    });
    Dense::new(sums.collect())
});
binary_operator!(Dense, Sub, sub, |a, b| a + -b);
binary_operator!(Dense, Mul, mul, |a, b| {
    budget::allow_degree((a.degree() + b.degree()) as u64);
    if let Some([(p, a), (q, b)]) = a.long_pair(b) {
        return Dense::of_integers(integer::product(&a, &b), &(p * q));
    }
    let mut product = vec![Value::zero(); a.0.len() + b.0.len()];
    for ((j, a), (k, b)) in a.0.iter().enumerate().cartesian_product(b.0.iter().enumerate()) {
        product[j + k] = &product[j + k] + a * b;
    }
    Dense::new(product)
});
negation!(Dense, |a| Dense(a.0.iter().map(|coefficient| -coefficient).collect()));
