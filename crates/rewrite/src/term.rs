//! A term as a number times powers, and a fraction as two terms. Nothing in them is multiplied out.

use std::cmp::Reverse;

use algebra::number::{add, bit_length, common_measure, multiply, power, prime_powers, whole};
use algebra::{Expr, Node, Rational, Symbol, Value, Writer};
use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use crate::shape::{as_logarithm, has_bracket, in_order, number, numeral, product, signed};

/// A longer number is not searched for powers.
const MAX_FACTORED_BITS: u64 = 64;

#[derive(Clone)]
pub(crate) struct Term {
    pub(crate) number: Rational,
    /// The bases differ, and no exponent is zero.
    pub(crate) powers: Vec<(Expr, Rational)>,
    is_decimal: bool,
}

impl Term {
    pub(crate) fn new(number: Rational, powers: Vec<(Expr, Rational)>) -> Self {
        Self { number, powers, is_decimal: false }
    }

    pub(crate) fn one() -> Self {
        Self::new(whole(1), Vec::new())
    }

    pub(crate) fn of(formula: &Expr) -> Self {
        if let Some(value) = numeral(formula) {
            let is_decimal = matches!(formula.node(), Node::Decimal(_));
            return Self { number: value, powers: Vec::new(), is_decimal };
        }
        match formula.node() {
            Node::Negation(inner) => {
                let own = Self::of(inner);
                Self { number: -own.number, ..own }
            }
            Node::Product(all) => {
                all.iter().fold(Self::one(), |own, next| own.absorbing(&Self::of(next)))
            }
            Node::Quotient(top, bottom)
                if !has_bracket(top) && numeral(bottom).is_some_and(|own| !own.is_zero()) =>
            {
                Self::of(top).over(&Self::of(bottom))
            }
            Node::Power(base, exponent)
                if let Some(exponent) = number(exponent).filter(|own| !own.is_zero()) =>
            {
                Self::new(whole(1), vec![(base.clone(), exponent)])
            }
            _ => Self::new(whole(1), vec![(formula.clone(), whole(1))]),
        }
    }

    pub(crate) fn written(&self) -> Expr {
        let size = self.number.abs();
        let powers = in_order(self.powers.iter().map(|(base, exponent)| base.pow(exponent)));
        let in_front = |number: Expr| product([number].into_iter().chain(powers.iter().cloned()));
        let written = if size.is_zero() {
            0.into()
        } else if self.is_decimal {
            in_front(Writer { decimals: true }.value(&Value::from(size)))
        } else if powers.iter().any(|own| as_logarithm(own).is_some() || has_bracket(own)) {
            in_front((&size).into())
        } else {
            in_front(size.numer().clone().into()) / size.denom().clone()
        };
        signed(self.number.is_negative(), written)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.number.is_one() && self.powers.is_empty()
    }

    pub(crate) fn exponent_of(&self, base: &Expr) -> Rational {
        let own = self.powers.iter().find(|own| Expr::is_like(&own.0, base));
        own.map_or_else(Rational::zero, |own| own.1.clone())
    }

    /// Whether the two differ only in their numbers.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.powers.len() == other.powers.len()
            && self.powers.iter().all(|(base, exponent)| other.exponent_of(base) == *exponent)
    }

    /// The sum with a like term.
    pub(crate) fn plus(&self, like: &Self) -> Self {
        let is_decimal = self.is_decimal || like.is_decimal;
        Self { number: add(&self.number, &like.number), powers: self.powers.clone(), is_decimal }
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        Self { number: multiply(&self.number, factor), ..self.clone() }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        self.clone().absorbing(other)
    }

    fn absorbing(self, other: &Self) -> Self {
        let mut result = Self { number: multiply(&self.number, &other.number), ..self };
        result.is_decimal |= other.is_decimal;
        for (base, exponent) in &other.powers {
            match result.powers.iter_mut().find(|own| Expr::is_like(&own.0, base)) {
                Some(own) => own.1 = add(&own.1, exponent),
                None => result.powers.push((base.clone(), exponent.clone())),
            }
        }
        result.powers.retain(|own| !own.1.is_zero());
        result
    }

    /// A divisor of zero gives zero, which no check will pass.
    pub(crate) fn over(&self, other: &Self) -> Self {
        let number = if other.number.is_zero() { whole(0) } else { other.number.recip() };
        let powers =
            other.powers.iter().map(|(base, exponent)| (base.clone(), -exponent)).collect();
        self.times(&Self { number, powers, is_decimal: other.is_decimal })
    }

    /// The quotient, if this holds all the other's powers.
    pub(crate) fn without(&self, other: &Self) -> Option<Self> {
        let has_all = other.powers.iter().all(|own| self.exponent_of(&own.0) >= own.1);
        has_all.then(|| self.over(other))
    }

    /// The greatest common factor, with a positive number. A base that both hold counts with its lower
    /// exponent, even if that is negative.
    pub(crate) fn common(&self, other: &Self) -> Self {
        let lower = |(base, own): &(Expr, Rational)| {
            let theirs = Some(other.exponent_of(base)).filter(|own| !own.is_zero())?;
            Some((base.clone(), theirs.min(own.clone())))
        };
        let number = common_measure([&self.number, &other.number]).filter(|own| !own.is_zero());
        Self::new(
            number.map_or(whole(1), |own| own.abs()),
            self.powers.iter().filter_map(lower).collect(),
        )
    }

    /// The same with its number as powers of primes, if that and all exponents are natural.
    pub(crate) fn in_primes(&self) -> Option<Vec<(Expr, u32)>> {
        let whole = self.number.is_integer().then(|| self.number.to_integer())?;
        (whole.is_positive() && bit_length(&whole) <= MAX_FACTORED_BITS).then_some(())?;
        let primes = prime_powers(&whole).into_iter();
        let primes = primes.map(|(prime, count)| Some((prime.into(), u32::try_from(count).ok()?)));
        let others = self.powers.iter().map(|(base, exponent)| {
            let count = u32::try_from(exponent.to_integer()).ok().filter(|_| exponent.is_integer());
            Some((base.clone(), count?))
        });
        primes.chain(others).collect()
    }

    pub(crate) fn from_primes(powers: impl IntoIterator<Item = (Expr, u32)>) -> Self {
        powers.into_iter().fold(Self::one(), |all, (base, count)| match base.node() {
            Node::Integer(prime) if u64::from(count) <= MAX_FACTORED_BITS => {
                all.scaled(&whole(power(prime, count.into())))
            }
            _ => all.times(&Self::new(whole(1), vec![(base, whole(count))])),
        })
    }

    /// `a` and `b` with `aⁿb` equal to this, and `a` as large as can be.
    pub(crate) fn split_power(&self, index: u32) -> Option<(Self, Self)> {
        let primes = self.in_primes()?;
        let whole = primes.iter().map(|(base, count)| (base.clone(), count / index));
        let rest = primes.iter().map(|(base, count)| (base.clone(), count % index));
        Some((Self::from_primes(whole), Self::from_primes(rest)))
    }

    /// The term of which this is a power.
    pub(crate) fn exact_root(&self, index: u32) -> Option<Self> {
        let root =
            |part: &Self| part.split_power(index).filter(|own| own.1.is_one()).map(|own| own.0);
        let bottom = Self::new(whole(self.number.denom().clone()), Vec::new());
        let root = root(&self.times(&bottom))?.over(&root(&bottom)?);
        Some(Self { is_decimal: self.is_decimal, ..root })
    }

    /// Sorts by falling powers of x, y, z, t and then of the other letters; among numbers, `i` comes last.
    pub(crate) fn rank(&self) -> impl Ord + use<> {
        let key = |(base, exponent): &(Expr, Rational)| {
            let letter = if let Node::Letter(own) = base.node() { Some(*own) } else { None };
            let usual = Symbol::UNKNOWNS.iter().position(|own| Some(*own) == letter);
            let shape = letter.is_none().then(|| (Reverse(base.size()), format!("{base:?}")));
            (usual.unwrap_or(Symbol::UNKNOWNS.len()), shape, letter, Reverse(exponent.clone()))
        };
        let keys = self.powers.iter().filter(|own| !own.0.is_constant()).map(key).sorted();
        let keys = keys.chain([(usize::MAX, None, None, Reverse(whole(0)))]).collect_vec();
        (!self.exponent_of(&Expr::imaginary_unit()).is_zero(), keys, self.powers.len())
    }

    /// The square root of its powers, whatever their exponents.
    pub(crate) fn half_powers(&self) -> Self {
        Self::new(
            whole(1),
            self.powers.iter().map(|(base, own)| (base.clone(), own / whole(2))).collect(),
        )
    }
}

#[derive(Clone)]
pub(crate) struct Fraction {
    pub(crate) top: Term,
    pub(crate) bottom: Term,
}

impl Fraction {
    pub(crate) fn of(formula: &Expr) -> Self {
        let whole = |top: Term| Self { top, bottom: Term::one() };
        let times = |own: Self, next: Self| Self {
            top: own.top.times(&next.top),
            bottom: own.bottom.times(&next.bottom),
        };
        match formula.node() {
            Node::Negation(inner) => times(whole(Term::of(&(-1).into())), Self::of(inner)),
            Node::Product(all) => all.iter().map(Self::of).fold(whole(Term::one()), times),
            Node::Quotient(top, bottom) => Self { top: Term::of(top), bottom: Term::of(bottom) },
            _ => whole(Term::of(formula)),
        }
    }

    pub(crate) fn written(&self) -> Expr {
        self.top.written() / self.bottom.written()
    }
}
