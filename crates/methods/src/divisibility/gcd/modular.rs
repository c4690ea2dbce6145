//! The divisor of polynomials whose working nobody would read.

use algebra::number::height;
use algebra::{Dense, Symbol};
use derivation::say;

use crate::board::Board;

/// Past this many coefficients that are not zero, the remainders fill pages.
const MAX_WORKED_TERMS: usize = 40;
/// The longest multipliers for Bézout's identity that are computed, in bits.
const MAX_COFACTOR_BITS: u64 = 400_000;

pub(super) fn suits(board: &Board, polynomials: &[Dense]) -> bool {
    let terms = polynomials.iter().flat_map(Dense::coefficients).filter(|c| !c.is_zero()).count();
    polynomials.iter().all(Dense::is_rational) && (terms > MAX_WORKED_TERMS || !board.shows_working)
}

pub(super) fn find(board: &mut Board, pair: &[Dense; 2], letter: Symbol) -> Option<Dense> {
    let [common, p, q] = suits(board, pair).then(|| pair[0].modular_gcd(&pair[1]))??;
    board.step(say!("gcd.modular"));
    let divisor = board.polynomial(&common, letter);
    for (whole, rest) in pair.iter().zip([&p, &q]) {
        board.verify(board.polynomial(whole, letter), board.polynomial(rest, letter) * &divisor);
    }
    board.verify_resultant(&p, &q, None);
    Some(common)
}

/// Each coefficient of a multiplier is as long as the resultant of what the divisor leaves.
pub(super) fn has_huge_cofactors(given: &[Dense], divisor: &Dense) -> bool {
    let numbers = || given.iter().flat_map(Dense::coefficients).filter(|c| !c.is_zero());
    let bits = numbers().filter_map(|c| Some(height(&c.to_rational()?))).max().unwrap_or(0);
    let degree = given.iter().map(|own| own.degree().saturating_sub(divisor.degree())).max();
    numbers().count() > MAX_WORKED_TERMS
        && (degree.unwrap_or(0) as u64).pow(2) * bits > MAX_COFACTOR_BITS
}
