//! The greatest common divisor, from its reductions modulo primes.
//!
//! No reduction has a lower degree than the true divisor. So a common divisor of that degree is it.

use dashu_base::BitTest;
use itertools::Itertools;

use super::chinese_remainder::ChineseRemainder;
use super::coefficients::{height, primitive};
use super::{PrimeField, exact_quotient};
use crate::number::gcd_of;
use crate::{Integer, parallel};

/// A candidate is tried once the modulus is this many bits longer than its coefficients.
const SPARE_BITS: usize = 12;

/// Its degree is positive.
pub(crate) fn is_squarefree(own: &[Integer]) -> bool {
    let slope = own.iter().enumerate().skip(1).map(|(power, c)| c * power).collect_vec();
    gcd(own, &slope)[0].len() == 1
}

/// The primitive divisor, and what it leaves of each polynomial. Neither is zero.
pub(crate) fn gcd(a: &[Integer], b: &[Integer]) -> [Vec<Integer>; 3] {
    let leads = [a, b].map(|polynomial| &polynomial[polynomial.len() - 1]);
    let (scale, cost) = (gcd_of(leads[0], leads[1]), a.len() * b.len());
    let mut fields =
        PrimeField::large().filter(|field| leads.iter().all(|lead| field.reduce(lead) != 0));
    let mut known = ChineseRemainder::new(a.len().min(b.len()));
    loop {
        let batch = fields.by_ref().take(2 + known.modulus.bit_len() / 256 * 2).collect_vec();
        let reductions = parallel::map(&batch, cost, |field| {
            field.scaled(
                &field.gcd(field.reduce_polynomial(a), field.reduce_polynomial(b)),
                field.reduce(&scale),
            )
        });
        for (field, reduction) in batch.into_iter().zip(reductions) {
            if reduction.len() < known.values.len() {
                known = ChineseRemainder::new(reduction.len());
            }
            if reduction.len() == known.values.len() {
                known.include(field, &reduction);
            }
        }
        if known.values.len() == 1 {
            return [vec![Integer::ONE], a.to_vec(), b.to_vec()];
        }
        let candidate = known.least();
        if height(&candidate) + SPARE_BITS < known.modulus.bit_len() {
            let candidate = primitive(candidate);
            let quotients = parallel::map(&[a, b], cost, |whole| exact_quotient(whole, &candidate));
            if let Some([p, q]) = quotients.into_iter().flatten().collect_array() {
                return [candidate, p, q];
            }
        }
    }
}
