use std::cmp::Ordering;

use itertools::{EitherOrBoth, Itertools};
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive};
use smallvec::SmallVec;

use super::Poly;
use super::atom::{Atom, Compound};
use crate::number::{self, Integer, Rational, ratio, whole};
use crate::{Symbol, budget};

/// A product of atoms to positive powers, sorted by atom. Monomials are ordered lexicographically.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(SmallVec<[(Atom, u32); 2]>);

impl Monomial {
    pub(crate) fn power(atom: Atom, power: u32) -> Self {
        let mut factors = SmallVec::new();
        if power > 0 {
            factors.push((atom, power));
        }
        Self(factors)
    }

    /// A letter may come more than once.
    pub(super) fn of_letters(powers: &mut [(Symbol, u32)]) -> Self {
        powers.sort_unstable_by_key(|own| own.0);
        let mut factors = SmallVec::with_capacity(powers.len());
        for run in powers.chunk_by(|a, b| a.0 == b.0) {
            match budget::allow_degree(run.iter().map(|own| u64::from(own.1)).sum()) {
                0 => {}
                power => factors.push((Atom::Letter(run[0].0), power)),
            }
        }
        Self(factors)
    }

    pub(crate) fn factors(&self) -> &[(Atom, u32)] {
        &self.0
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn degree_in(&self, atom: &Atom) -> u32 {
        self.0.iter().find(|(own, _)| own == atom).map_or(0, |(_, power)| *power)
    }

    pub(super) fn degree(&self) -> u32 {
        self.0.iter().map(|factor| factor.1).sum()
    }

    pub(crate) fn filtered(&self, keep: impl Fn(&Atom) -> bool) -> Self {
        let mut factors = SmallVec::with_capacity(self.0.len().saturating_sub(1));
        factors.extend(self.0.iter().filter(|(atom, _)| keep(atom)).cloned());
        Self(factors)
    }

    fn paired<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a Atom, u32, u32)> {
        self.0.iter().merge_join_by(&other.0, |a, b| a.0.cmp(&b.0)).map(|pair| match pair {
            EitherOrBoth::Both(a, b) => (&a.0, a.1, b.1),
            EitherOrBoth::Left(a) => (&a.0, a.1, 0),
            EitherOrBoth::Right(b) => (&b.0, 0, b.1),
        })
    }

    /// The product with atoms taken as free: `√2·√2` stays `√2²`.
    pub(crate) fn times(&self, other: &Self) -> Self {
        if self.is_one() || other.is_one() {
            return Self::clone(if self.is_one() { other } else { self });
        }
        let sum = |a, b| budget::allow_degree(u64::from(a) + u64::from(b));
        Self(self.paired(other).map(|(atom, a, b)| (atom.clone(), sum(a, b))).collect())
    }

    pub(crate) fn over(&self, other: &Self) -> Option<Self> {
        let powers = self.paired(other).map(|(atom, a, b)| Some((atom.clone(), a.checked_sub(b)?)));
        powers.filter(|factor| !matches!(factor, Some((_, 0)))).collect::<Option<_>>().map(Self)
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        self.paired(other).map(|(atom, a, b)| (atom.clone(), a.min(b))).collect()
    }

    /// Whether no power of a radical can be lowered and no two roots of one prime merged.
    pub(super) fn is_reduced(&self) -> bool {
        let is_lowest = |(atom, power): &(Atom, u32)| {
            atom.index().is_none_or(|index| {
                *power < index && (atom.surd().is_none() || power.gcd(&index) == 1)
            })
        };
        let share_a_prime = |pair: &[(Atom, u32)]| matches!((pair[0].0.surd(), pair[1].0.surd()), (Some(a), Some(b)) if a.0 == b.0);
        self.0.iter().all(is_lowest) && !self.0.windows(2).any(share_a_prime)
    }

    /// The same number as a polynomial in reduced monomials.
    pub(super) fn reduced(&self) -> Poly {
        let (mut kept, mut released) = (Vec::new(), Poly::one());
        let mut primes: Vec<(&Integer, Rational)> = Vec::new();
        for (atom, power) in &self.0 {
            if let Some((prime, index)) = atom.surd() {
                let exponent = ratio((*power).into(), index.into());
                match primes.last_mut() {
                    Some(last) if last.0 == prime => last.1 += exponent,
                    _ => primes.push((prime, exponent)),
                }
            } else if let Some(index) = atom.index().filter(|index| power >= index) {
                let radicand =
                    atom.nested_root().map_or_else(|| -Poly::one(), |root| root.0.clone());
                released = released * radicand.pow((power / index).into());
                kept.push((atom.clone(), power % index));
            } else {
                kept.push((atom.clone(), *power));
            }
        }
        let surds = primes.iter().map(|(prime, exponent)| prime_power(prime, exponent));
        surds.fold(released * Poly::term(kept.into_iter().collect(), Rational::one()), |a, b| a * b)
    }
}

/// `prime^exponent` as a rational times a surd.
pub(super) fn prime_power(prime: &Integer, exponent: &Rational) -> Poly {
    let small = |n: &Integer| budget::allow_degree(n.to_u64().unwrap_or(u64::MAX));
    let (floor, rest) = exponent.numer().div_mod_floor(exponent.denom());
    let (sign, size) = floor.into_parts();
    let scale = whole(number::power(prime, size.to_u64().unwrap_or(u64::MAX)));
    let surd = Compound::Surd { prime: prime.clone(), index: small(exponent.denom()) };
    let scale = if sign == dashu_base::Sign::Negative { scale.recip() } else { scale };
    Poly::term(Monomial::power(surd.into(), small(&rest)), scale)
}

impl FromIterator<(Atom, u32)> for Monomial {
    /// The atoms must be distinct.
    fn from_iter<I: IntoIterator<Item = (Atom, u32)>>(factors: I) -> Self {
        let mut factors: SmallVec<_> =
            factors.into_iter().filter(|(_, power)| *power > 0).collect();
        factors.sort();
        Self(factors)
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let first_difference = self.0.iter().zip(&other.0).find_map(|(a, b)| {
            let atoms = match (&b.0, &a.0) {
                (Atom::Letter(b), Atom::Letter(a)) => b.cmp(a),
                (b, a) => b.cmp(a),
            };
            Some(atoms.then(a.1.cmp(&b.1))).filter(|ordering| ordering.is_ne())
        });
        first_difference.unwrap_or_else(|| self.0.len().cmp(&other.0.len()))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
