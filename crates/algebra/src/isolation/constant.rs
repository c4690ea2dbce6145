//! Real constants that are reckoned with by their bounds, and exactly only where those cannot tell
//! them from -1, 0 or 1, the ends of all domains.

use std::cmp::Ordering;

use num_traits::{ToPrimitive, Zero};

use super::bounds::{Bounds, PRECISION};
use crate::number::{height, rational_power, whole};
use crate::{Expr, Fault, Function, Interval, Node, Rational, Value};

const MAX_RATIONAL_BITS: u64 = 512;
const MAX_FORMULA_SIZE: u64 = 600;
/// The precision that is tried before exact arithmetic.
const CLOSER_PRECISION: usize = 192;

/// Its bounds are total if it provably has a value.
#[derive(Clone, Debug)]
pub(super) struct Constant {
    pub(super) bounds: Bounds,
    exact: Exact,
}

#[derive(Clone, Debug)]
enum Exact {
    Rational(Rational),
    Formula(Expr),
    TooLong,
}

impl Constant {
    pub(super) fn of(number: &Expr) -> Result<Self, Fault> {
        let is_beyond_arithmetic = |node: &Node| {
            !matches!(
                node,
                Node::Integer(_) | Node::Negation(_) | Node::Quotient(..) | Node::Decimal(_)
            )
        };
        if !number.any(&is_beyond_arithmetic)
            && let Some(rational) = number.value()?.to_rational()
        {
            return Ok(rational.into());
        }
        let bounds = Bounds::of(&number.enclose_tightly(PRECISION)?.real()?);
        Ok(Self::settled(bounds, Some(number.clone())))
    }

    fn settled(bounds: Bounds, formula: Option<Expr>) -> Self {
        let Some(formula) = formula.filter(|formula| formula.size() <= MAX_FORMULA_SIZE) else {
            return Self { bounds, exact: Exact::TooLong };
        };
        let whole_within =
            |bounds: Bounds| [0, 1, -1].into_iter().find(|n| bounds.may_be(*n as f64));
        if whole_within(bounds).is_none() || !bounds.is_total {
            return Self { bounds, exact: Exact::Formula(formula) };
        }
        let closer = formula.enclose_real(&[], CLOSER_PRECISION).ok();
        let bounds = closer.as_ref().map_or(bounds, Bounds::of);
        let is_equal = |n: &i64| {
            closer.as_ref().is_none_or(|range| range.meets(&Interval::integer(*n, PRECISION)))
                && formula.value().is_ok_and(|value| (value - Value::from(*n)).is_zero())
        };
        match whole_within(bounds).filter(is_equal) {
            Some(n) => n.into(),
            None => Self { bounds, exact: Exact::Formula(formula) },
        }
    }

    pub(super) fn to_rational(&self) -> Option<&Rational> {
        if let Exact::Rational(rational) = &self.exact { Some(rational) } else { None }
    }

    fn to_expr(&self) -> Option<Expr> {
        match &self.exact {
            Exact::Rational(rational) => Some(rational.into()),
            Exact::Formula(formula) => Some(formula.clone()),
            Exact::TooLong => None,
        }
    }

    /// Whether it provably has a value, and that is zero.
    pub(super) fn is_zero(&self) -> bool {
        self.to_rational().is_some_and(Zero::is_zero)
    }

    /// `Equal` only if that is proved; an order that is not proved is a guess.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        match self.to_rational().zip(other.to_rational()) {
            Some((a, b)) => a.cmp(b),
            None => match self.plus(&other.negated()) {
                gap if gap.is_zero() => Ordering::Equal,
                gap => gap.bounds.sign().unwrap_or(Ordering::Less),
            },
        }
    }

    fn mapped(&self, bounds: Bounds, formula: impl FnOnce(Expr) -> Expr) -> Self {
        Self::settled(bounds, self.to_expr().map(formula))
    }

    pub(super) fn negated(&self) -> Self {
        let exact = match &self.exact {
            Exact::Rational(rational) => Exact::Rational(-rational),
            Exact::Formula(formula) => Exact::Formula(-formula),
            Exact::TooLong => Exact::TooLong,
        };
        Self { bounds: self.bounds.negated(), exact }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        match (self.to_rational(), other.to_rational()) {
            (Some(a), Some(b)) => (a + b).into(),
            (Some(zero), None) if zero.is_zero() => other.clone(),
            (None, Some(zero)) if zero.is_zero() => self.clone(),
            _ => {
                let formula = self.to_expr().zip(other.to_expr()).map(|(a, b)| a + b);
                Self::settled(self.bounds.plus(other.bounds), formula)
            }
        }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let bounds = self.bounds.times(other.bounds);
        match (self.to_rational(), other.to_rational()) {
            (Some(a), Some(b)) => (a * b).into(),
            _ if bounds.is_total && (self.is_zero() || other.is_zero()) => 0.into(),
            _ => Self::settled(bounds, self.to_expr().zip(other.to_expr()).map(|(a, b)| a * b)),
        }
    }

    pub(super) fn pow(&self, exponent: u32) -> Self {
        match self.to_rational() {
            Some(base) if height(base) * u64::from(exponent) <= MAX_RATIONAL_BITS => {
                rational_power(base, exponent.into()).into()
            }
            _ => self.mapped(self.bounds.pow(exponent), |base| base.pow(exponent)),
        }
    }

    /// Nothing, here and below, where there provably is no value.
    pub(super) fn reciprocal(&self) -> Option<Self> {
        let bounds = self.bounds.reciprocal()?;
        let rational = self.to_rational().map(|rational| rational.recip().into());
        Some(rational.unwrap_or_else(|| self.mapped(bounds, |divisor| 1 / divisor)))
    }

    pub(super) fn root(&self, index: u32) -> Option<Self> {
        Some(self.mapped(self.bounds.root(index)?, |radicand| radicand.root(index)))
    }

    /// With an irrational exponent.
    pub(super) fn raised(&self, exponent: &Self) -> Option<Self> {
        let formula = self.to_expr().zip(exponent.to_expr()).map(|(base, power)| base.pow(power));
        Some(Self::settled(self.bounds.raised(exponent.bounds)?, formula))
    }

    pub(super) fn apply(&self, function: Function) -> Option<Self> {
        Some(self.mapped(self.bounds.apply(function)?, |argument| function.of(argument)))
    }
}

impl From<Rational> for Constant {
    fn from(rational: Rational) -> Self {
        let small = rational.numer().to_i32().filter(|_| rational.is_integer());
        let bounds = small.map_or_else(
            || Bounds::of(&Interval::rational(&rational, PRECISION)),
            |whole| Bounds::exactly(whole.into()),
        );
        if height(&rational) > MAX_RATIONAL_BITS {
            return Self { bounds, exact: Exact::Formula((&rational).into()) };
        }
        Self { bounds, exact: Exact::Rational(rational) }
    }
}

impl From<i64> for Constant {
    fn from(number: i64) -> Self {
        whole(number).into()
    }
}
