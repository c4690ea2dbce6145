//! Orders of growth as `h` falls to zero: products such as `h^p·L^q·exp(c/h)`, where `L = -ln h`.
//! They are among Hardy's logarithmico-exponential scales.

use std::cmp::Ordering;

use itertools::{EitherOrBoth, Itertools};
use num_traits::{Signed, Zero};

use crate::Function::{Exp, Ln};
use crate::Rational;
use crate::isolation::bounds::Bounds;
use crate::isolation::constant::Constant;
use crate::number::whole;

/// A positive function, by its logarithm: multiples of growths, the fastest first. None is zero.
#[derive(Clone, Debug, Default)]
pub(super) struct Scale(Vec<(Growth, Constant)>);

/// A function that grows without bound. Their order is that of their speed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Growth {
    /// `ln L`.
    IteratedLogarithm,
    /// `L^logarithms / h^poles`.
    Power { poles: Rational, logarithms: Rational },
}

/// The values of `L`, which start above 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Depth(Bounds);

impl Depth {
    /// For `h` up to `2^-halvings`, at least two of them.
    pub(super) fn after(halvings: i32) -> Self {
        let least = Bounds::exactly(halvings.into()).times(Bounds::around(std::f64::consts::LN_2));
        Self(Bounds::between(least.low, f64::INFINITY))
    }

    /// The values of `h^power·L^logarithms`, which must tend to zero.
    fn decay(self, power: &Rational, logarithms: &Rational) -> Bounds {
        let [rate, count] = [power, logarithms].map(|ratio| Constant::from(ratio.clone()).bounds);
        let largest = || {
            // It rises until `L = logarithms/power`, and falls from there on.
            let mut peak = Bounds::exactly(self.0.low);
            if logarithms.is_positive() {
                let turn = count.times(rate.reciprocal()?);
                peak = Bounds::between(turn.low.max(peak.low), turn.high.max(peak.high));
            }
            count.times(peak.apply(Ln)?).minus(rate.times(peak)).apply(Exp)
        };
        above_zero(largest().map_or(f64::INFINITY, |value| value.high))
    }

    /// The values of `ln L / L`, which falls from `L = e` on.
    pub(super) fn logarithm_share(self) -> Bounds {
        let start = Bounds::exactly(self.0.low);
        let first = start.apply(Ln).zip(start.reciprocal()).map(|(ln, share)| ln.times(share).high);
        above_zero(first.filter(|_| start.low > 3.0).unwrap_or(0.368))
    }

    fn values(self, growth: &Growth) -> Option<Bounds> {
        match growth {
            Growth::IteratedLogarithm => self.0.apply(Ln),
            _ if *growth == Growth::logarithm() => Some(self.0),
            Growth::Power { poles, logarithms } => self.decay(poles, &-logarithms).reciprocal(),
        }
    }

    fn ratio(self, slower: &Growth, faster: &Growth) -> Bounds {
        match (slower, faster) {
            _ if slower == faster => Bounds::exactly(1.0),
            (Growth::IteratedLogarithm, _) if *faster >= Growth::logarithm() => {
                self.logarithm_share().times(self.ratio(&Growth::logarithm(), faster))
            }
            (Growth::Power { poles: a, logarithms: b }, Growth::Power { poles, logarithms }) => {
                self.decay(&(poles - a), &(b - logarithms))
            }
            _ => above_zero(f64::INFINITY),
        }
    }
}

fn above_zero(high: f64) -> Bounds {
    Bounds { avoids_zero: true, ..Bounds::between(0.0, high) }
}

impl Growth {
    /// `L`.
    pub(super) fn logarithm() -> Self {
        Self::Power { poles: whole(0), logarithms: whole(1) }
    }

    /// The same function as a scale, unless it is the iterated logarithm.
    pub(super) fn to_scale(&self) -> Option<Scale> {
        let Self::Power { poles, logarithms } = self else { return None };
        let of = |growth, ratio: &Rational| Scale::exponential(growth, ratio.clone().into());
        Some(of(Self::logarithm(), poles).times(&of(Self::IteratedLogarithm, logarithms)))
    }
}

impl Scale {
    /// `exp(multiple·growth)`.
    pub(super) fn exponential(growth: Growth, multiple: Constant) -> Self {
        Self(if multiple.is_zero() { vec![] } else { vec![(growth, multiple)] })
    }

    /// `h^power`.
    pub(super) fn power(power: i64) -> Self {
        Self::exponential(Growth::logarithm(), (-power).into())
    }

    pub(super) fn logarithm(&self) -> &[(Growth, Constant)] {
        &self.0
    }

    /// The same function as a growth, if it is one.
    pub(super) fn to_growth(&self) -> Option<Growth> {
        let (mut poles, mut logarithms) = (Rational::zero(), Rational::zero());
        for (growth, multiple) in &self.0 {
            let slot = match growth {
                Growth::IteratedLogarithm => &mut logarithms,
                _ if *growth == Growth::logarithm() => &mut poles,
                Growth::Power { .. } => return None,
            };
            *slot = multiple.to_rational()?.clone();
        }
        let grows = poles.is_positive() || (poles.is_zero() && logarithms.is_positive());
        grows.then_some(Growth::Power { poles, logarithms })
    }

    fn paired<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = EitherOrBoth<&'a (Growth, Constant)>> {
        self.0.iter().merge_join_by(&other.0, |a, b| b.0.cmp(&a.0))
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let sums = self.paired(other).map(|pair| match pair {
            EitherOrBoth::Both(a, b) => (a.0.clone(), a.1.plus(&b.1)),
            EitherOrBoth::Left(only) | EitherOrBoth::Right(only) => only.clone(),
        });
        Self(sums.filter(|sum| !sum.1.is_zero()).collect())
    }

    pub(super) fn raised(&self, exponent: &Constant) -> Self {
        let products = self.0.iter().map(|(growth, own)| (growth.clone(), own.times(exponent)));
        Self(products.filter(|product| !product.1.is_zero()).collect())
    }

    pub(super) fn reciprocal(&self) -> Self {
        Self(self.0.iter().map(|(growth, multiple)| (growth.clone(), multiple.negated())).collect())
    }

    /// Which is the larger in the end. Only `Equal` is proved, and only that needs to be.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let mut orders = self.paired(other).map(|pair| match pair {
            EitherOrBoth::Both(a, b) => a.1.compare(&b.1),
            EitherOrBoth::Left(a) => a.1.bounds.sign().unwrap_or(Ordering::Less),
            EitherOrBoth::Right(b) => b.1.bounds.sign().unwrap_or(Ordering::Less).reverse(),
        });
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    pub(super) fn values(&self, depth: Depth) -> Bounds {
        let Some((fastest, _)) = self.0.first() else { return Bounds::exactly(1.0) };
        let shares =
            self.0.iter().map(|(growth, own)| own.bounds.times(depth.ratio(growth, fastest)));
        let logarithm = shares.reduce(Bounds::plus).zip(depth.values(fastest));
        let values = logarithm.and_then(|(multiple, growth)| multiple.times(growth).apply(Exp));
        values.unwrap_or(above_zero(f64::INFINITY))
    }
}

#[cfg(test)]
impl Scale {
    pub(super) fn at(
        &self,
        h: &crate::Interval,
        long: impl Fn(Bounds) -> Option<crate::Interval>,
    ) -> Option<crate::Interval> {
        let depth = -h.apply(Ln).ok()?;
        let iterated = depth.apply(Ln).ok()?;
        let exact = |ratio| crate::Interval::rational(ratio, h.precision());
        let mut logarithm = crate::Interval::integer(0, h.precision());
        for (growth, multiple) in &self.0 {
            let value = match growth {
                Growth::IteratedLogarithm => iterated.clone(),
                Growth::Power { poles, logarithms } => {
                    (exact(poles) * &depth + exact(logarithms) * &iterated).apply(Exp).ok()?
                }
            };
            logarithm = logarithm + value * long(multiple.bounds)?;
        }
        logarithm.apply(Exp).ok()
    }
}
