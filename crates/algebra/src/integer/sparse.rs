//! Products and exact quotients of polynomials that are mostly gaps, as those in several letters are
//! after Kronecker's substitution.

use std::collections::BTreeMap;

use dashu_base::{BitTest, DivRem};

use crate::{Integer, budget};

/// Exponents and coefficients other than zero, from the highest power down.
pub(crate) type Terms = Vec<(u128, Integer)>;

/// A longer table of sums no longer fits the processor's cache.
const MAX_TABLE: u128 = 1 << 20;
/// So many cells of a table cost as much as one product in a tree.
const CELLS_PER_PRODUCT: u128 = 16;
/// Products of such coefficients can be summed in two words, however many they are.
const WORD_BITS: usize = 52;

/// Whether their product is better taken as one of two long numbers.
pub(crate) fn is_dense(pair @ [a, b]: [&Terms; 2]) -> bool {
    let is_short = pair.iter().all(|own| own.iter().all(|term| in_word(term).is_some()));
    let products_per_cell = if is_short { 100 } else { 1 };
    let limit = (a.len() * b.len() / products_per_cell).min(8 * budget::MAX_TERMS as usize);
    a[0].0 + b[0].0 < limit as u128
}

pub(crate) fn product(a: &Terms, b: &Terms) -> Terms {
    let length = a[0].0 + b[0].0 + 1;
    budget::allow_bits((height(a) + height(b)) as u64);
    if let Some([a, b]) = in_words([a, b], length, a.len() * b.len()) {
        let mut table = vec![0; length as usize];
        a.iter().for_each(|term| add_multiple(&mut table, *term, &b));
        let terms = table.into_iter().enumerate().rev().filter(|term| term.1 != 0);
        return terms.map(|(power, sum)| (power as u128, sum.into())).collect();
    }
    let mut sums = BTreeMap::<u128, Integer>::new();
    for (shift, factor) in a {
        for (power, other) in b {
            budget::poll();
            *sums.entry(shift + power).or_default() += factor * other;
        }
        budget::allow_terms(sums.len() as u64);
    }
    sums.into_iter().rev().filter(|term| !term.1.is_zero()).collect()
}

/// The quotient, if it is exact, has whole coefficients, and has only powers that `fit`.
pub(crate) fn exact_quotient(
    whole: &Terms,
    divisor: &Terms,
    fits: impl Fn(u128) -> bool,
) -> Option<Terms> {
    let ((degree, lead), tail) = divisor.split_first()?;
    let next = |power: u128, sum: Integer| {
        let (shift, (factor, rest)) = (power.checked_sub(*degree)?, sum.div_rem(lead));
        (rest.is_zero() && fits(shift)).then_some((shift, factor))
    };
    let (length, mut quotient) = (whole[0].0 + 1, Terms::new());
    let mut rest: BTreeMap<u128, Integer> =
        match in_words([whole, divisor], length, whole.len() * divisor.len().isqrt()) {
            None => whole.iter().cloned().collect(),
            Some([whole, divisor]) => {
                let mut table = vec![0; length as usize];
                add_multiple(&mut table, (0, 1), &whole);
                while let Some(power) = table.iter().rposition(|sum| *sum != 0) {
                    let term = next(power as u128, table[power].into())?;
                    // Longer coefficients are left to the tree.
                    let Some((shift, factor)) = in_word(&term) else { break };
                    add_multiple(&mut table, (shift, -factor), &divisor);
                    table.truncate(power);
                    quotient.push(term);
                }
                (0..).zip(table).filter(|own| own.1 != 0).map(|own| (own.0, own.1.into())).collect()
            }
        };
    while let Some((power, sum)) = rest.pop_last() {
        if !sum.is_zero() {
            let (shift, factor) = next(power, sum)?;
            for (power, other) in tail {
                budget::poll();
                *rest.entry(shift + power).or_default() -= &factor * other;
            }
            quotient.push((shift, factor));
            budget::allow_terms(quotient.len().max(rest.len() / 8) as u64);
        }
    }
    Some(quotient)
}

fn height(terms: &Terms) -> usize {
    terms.iter().map(|term| term.1.bit_len()).max().unwrap_or(0)
}

/// Nothing, unless a table of this length pays for so many products.
fn in_words(pair: [&Terms; 2], length: u128, products: usize) -> Option<[Vec<(usize, i64)>; 2]> {
    (length <= MAX_TABLE.min(CELLS_PER_PRODUCT * products as u128)).then_some(())?;
    let [a, b] = pair.map(|own| own.iter().map(in_word).collect::<Option<_>>());
    Some([a?, b?])
}

fn in_word((power, coefficient): &(u128, Integer)) -> Option<(usize, i64)> {
    (coefficient.bit_len() <= WORD_BITS).then_some((*power as usize, coefficient.try_into().ok()?))
}

fn add_multiple(table: &mut [i128], (shift, factor): (usize, i64), terms: &[(usize, i64)]) {
    budget::poll();
    for (power, other) in terms {
        table[shift + power] += i128::from(factor) * i128::from(*other);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quotient_may_outgrow_a_word() {
        // (xⁿ - 1)ᵏ has far shorter coefficients than its quotient by (x - 1)ᵏ.
        let power = |degree| {
            let base = vec![(degree, Integer::ONE), (0, -Integer::ONE)];
            (1..20).fold(base.clone(), |own, _| product(&own, &base))
        };
        let (whole, divisor) = (power(30), power(1));
        let quotient = exact_quotient(&whole, &divisor, |_| true).unwrap();
        assert_eq!(quotient.iter().map(|own| &own.1).sum::<Integer>(), Integer::from(30).pow(20));
        assert_eq!(product(&quotient, &divisor), whole);
        assert_eq!(exact_quotient(&divisor, &whole, |_| true), None);
    }
}
