//! Fractions from their residues modulo more and more primes (Wang, 1981; Monagan, "Maximal quotient
//! rational reconstruction", 2004). No bound is known, so the result is only probable.

use dashu_base::{BitTest, DivRem};
use itertools::Itertools;
use num_traits::Signed;

use super::{ChineseRemainder, PrimeField, Residues};
use crate::number::balanced_remainder;
use crate::{Integer, budget, parallel};

/// A fraction is believed if it is this many bits shorter than the modulus.
const SPARE_BITS: usize = 40;
/// More primes than this fail, beyond those that work, only if the first one has misled.
const MAX_FAILURES: usize = 3;

/// Numbers over their common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fractions {
    pub(crate) tops: Vec<Integer>,
    pub(crate) bottom: Integer,
}

/// The lists of fractions whose residues `image` gives, at a cost of so many word operations. It may
/// fail at an unlucky prime, and gives lists of the same lengths at all others.
pub(crate) fn reconstructed(
    fields: &mut impl Iterator<Item = PrimeField>,
    cost: usize,
    image: impl Fn(PrimeField) -> Option<Vec<Residues>> + Sync,
) -> Option<Vec<Fractions>> {
    let (mut waiting, mut found, mut used, mut failed) = (Vec::new(), Vec::new(), 0, 0);
    while failed <= used + MAX_FAILURES {
        let batch = fields.take(2 + used / 16 * 2).collect_vec();
        let images = parallel::map(&batch, cost, |field| Some((*field, image(*field)?)));
        let images = images.into_iter().flatten().collect_vec();
        (used, failed) = (used + images.len(), failed + batch.len().max(1) - images.len());
        let Some((_, first)) = images.first() else { continue };
        if waiting.is_empty() {
            waiting = first.iter().rev().map(|own| ChineseRemainder::new(own.len())).collect();
        }
        for (field, lists) in &images {
            let pairs = waiting.iter_mut().zip(lists.iter().rev());
            pairs.for_each(|(known, residues)| known.include(*field, residues));
        }
        while let Some(own) = waiting.last().and_then(fractions) {
            found.push(own);
            waiting.pop();
        }
        if waiting.is_empty() {
            return Some(found);
        }
    }
    None
}

/// Most numbers need no denominator beyond that of those before them.
fn fractions(known: &ChineseRemainder) -> Option<Fractions> {
    let (modulus, mut found) = (&known.modulus, Fractions { tops: vec![], bottom: Integer::ONE });
    for value in &known.values {
        budget::poll();
        let [top, more] = fraction(balanced_remainder(&(value * &found.bottom), modulus), modulus)?;
        if !more.is_one() {
            found.tops.iter_mut().chain([&mut found.bottom]).for_each(|own| *own *= &more);
        }
        found.tops.push(top);
    }
    Some(found)
}

/// The first convergent of Euclid's algorithm that is short enough, with a positive denominator.
fn fraction(residue: Integer, modulus: &Integer) -> Option<[Integer; 2]> {
    let (mut before, mut last) = ([modulus.clone(), Integer::ZERO], [residue, Integer::ONE]);
    while last[0].bit_len() + last[1].bit_len() + SPARE_BITS > modulus.bit_len() {
        budget::poll();
        (!last[0].is_zero()).then_some(())?;
        let [dividend, weight] = before;
        let (quotient, remainder) = dividend.div_rem(&last[0]);
        let next = [remainder, weight - quotient * &last[1]];
        before = std::mem::replace(&mut last, next);
    }
    let [top, bottom] = last;
    Some([top * bottom.signum(), bottom.abs()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_fractions_come_back_though_some_primes_fail() {
        let tops = vec![Integer::from(3).pow(200), Integer::ZERO, -Integer::from(7).pow(95) * 5];
        let expected = Fractions { tops, bottom: Integer::from(10).pow(60) };
        let image = |field: PrimeField| {
            let scale = field.inverse(field.reduce(&expected.bottom));
            let own = expected.tops.iter().map(|own| field.mul(field.reduce(own), scale));
            (field.prime % 5 != 1).then(|| vec![own.collect()])
        };
        assert_eq!(reconstructed(&mut PrimeField::large(), 0, image), Some(vec![expected.clone()]));
        assert_eq!(reconstructed(&mut PrimeField::large(), 0, |_| None), None);
    }
}
