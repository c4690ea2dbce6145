//! The divisor of polynomials whose working nobody would read.

use algebra::number::height;
use algebra::{Dense, Symbol, Value};
use derivation::say;

use crate::board::Board;

/// Past this many terms, the remainders fill pages.
const MAX_WORKED_TERMS: usize = 40;
/// The longest multipliers for Bézout's identity that are computed, in bits.
const MAX_COFACTOR_BITS: u64 = 400_000;

pub(super) fn is_long<'a>(polynomials: impl IntoIterator<Item = &'a Dense>) -> bool {
    let terms = polynomials.into_iter().flat_map(Dense::coefficients).map(Value::term_count);
    terms.sum::<usize>() > MAX_WORKED_TERMS
}

pub(super) fn suits(board: &Board, polynomials: &[&Dense]) -> bool {
    let mut coefficients = polynomials.iter().flat_map(|own| own.coefficients());
    (is_long(polynomials.iter().copied()) || !board.shows_working)
        && !coefficients.any(Value::has_radical)
}

/// Primitive, and with the factor in the other letters. The checker tests the final divisor.
pub(super) fn find(board: &mut Board, pair: [&Dense; 2], letter: Symbol) -> Option<Dense> {
    suits(board, &pair).then_some(())?;
    if pair.into_iter().all(Dense::is_rational) {
        board.step(say!("gcd.modular"));
        return Some(pair[0].gcd(pair[1]).normalized());
    }
    board.step(say!("gcd.interpolated"));
    let common = pair[0].to_value(letter).gcd(&pair[1].to_value(letter)).in_powers_of(letter)?;
    Some(if common.leading().primitive().0 < num_traits::Zero::zero() { -common } else { common })
}

/// Each coefficient of a multiplier is as long as the resultant of what the divisor leaves.
pub(super) fn has_huge_cofactors(given: &[Dense], divisor: &Dense) -> bool {
    let coefficients = || given.iter().flat_map(Dense::coefficients).filter(|c| !c.is_zero());
    let degree = given.iter().map(|own| own.degree().saturating_sub(divisor.degree())).max();
    let degree = degree.unwrap_or(0) as u64;
    if given.iter().all(Dense::is_rational) {
        let bits =
            coefficients().filter_map(|c| Some(height(&c.to_rational()?))).max().unwrap_or(0);
        return is_long(given) && degree.pow(2) * bits > MAX_COFACTOR_BITS;
    }
    let terms = coefficients().map(Value::term_count).sum::<usize>() as u64;
    is_long(given) && degree.pow(2) * terms > 8 * MAX_WORKED_TERMS as u64
}
