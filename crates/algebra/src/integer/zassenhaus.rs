//! Factoring over the integers: factor modulo a prime, lift, and try products of the pieces.

use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::Signed;

use super::Prime;
use super::hensel::Modulus;
use super::modular::Image;
use crate::number::{Scrambler, balanced_remainder};
use crate::{Integer, budget};

/// Of this many suitable primes, the one with the fewest pieces is taken.
const PRIMES_TRIED: usize = 5;

/// The irreducible factors of degree up to `max_degree` of a primitive squarefree polynomial, and
/// last the rest of it.
pub(crate) fn factor(mut rest: Vec<Integer>, max_degree: usize) -> Vec<Vec<Integer>> {
    if rest.len() <= 2 {
        return vec![rest];
    }
    let max_degree = max_degree.min(rest.len() - 1);
    let Some((prime, images)) = modular_factors(&rest, max_degree) else { return vec![rest] };
    // Mignotte's bound on a factor that is scaled to the leading coefficient of the whole.
    let bound = rest.iter().map(Signed::abs).sum::<Integer>() << (max_degree + 1);
    let mut modulus = Modulus(prime.get().into());
    while modulus.0 <= bound {
        modulus.0 = modulus.0.pow(2);
    }
    let mut pieces = modulus.lift(&rest, prime, &images);
    let (mut factors, mut count) = (Vec::new(), 1);
    while count < pieces.len() && count <= max_degree {
        let is_complete = max_degree + 1 >= rest.len();
        if is_complete && 2 * count > pieces.len() {
            break;
        }
        let found = (0..pieces.len()).combinations(count).find_map(|chosen| {
            let subset = chosen.iter().map(|k| pieces[*k].as_slice()).collect_vec();
            let fits = subset.iter().map(|piece| piece.len() - 1).sum::<usize>() <= max_degree;
            Some((fits.then(|| divisor_from(&subset, &rest, &modulus))??, chosen))
        });
        match found {
            Some(([factor, quotient], chosen)) => {
                chosen.into_iter().rev().for_each(|k| drop(pieces.remove(k)));
                factors.push(factor);
                rest = quotient;
            }
            None => count += 1,
        }
    }
    factors.push(rest);
    factors
}

/// The monic factors modulo a good prime, those over `max_degree` left in one piece; nothing if
/// they show that there is no factor to find.
fn modular_factors(polynomial: &[Integer], max_degree: usize) -> Option<(Prime, Vec<Image>)> {
    let suitable = Prime::odd_primes().filter_map(|prime| {
        let image = prime.image(polynomial);
        let is_suitable = image.len() == polynomial.len() && prime.is_squarefree(&image);
        is_suitable.then(|| (prime, prime.by_degree(prime.monic(&image), max_degree)))
    });
    let pieces =
        |groups: &[(Image, usize)]| groups.iter().map(|(g, d)| (g.len() - 1) / d).sum::<usize>();
    let (prime, (groups, rest)) =
        suitable.take(PRIMES_TRIED).min_by_key(|trial| pieces(&trial.1.0))?;
    let mut scrambler = Scrambler(1);
    let small =
        groups.into_iter().flat_map(|(group, degree)| prime.split(group, degree, &mut scrambler));
    let images = small.chain(Some(rest).filter(|rest| rest.len() > 1)).collect_vec();
    (images.len() > 1).then_some((prime, images))
}

/// The true factor that is the product of these pieces, and its cofactor.
fn divisor_from(
    subset: &[&[Integer]],
    whole: &[Integer],
    modulus: &Modulus,
) -> Option<[Vec<Integer>; 2]> {
    budget::poll();
    let lead = whole.last()?;
    let constant = subset
        .iter()
        .fold(lead.clone(), |c, piece| balanced_remainder(&(c * &piece[0]), &modulus.0));
    if !constant.is_zero() && !(lead * &whole[0] % constant).is_zero() {
        return None;
    }
    let product =
        subset.iter().fold(vec![lead.clone()], |product, piece| modulus.product(&product, piece));
    let scaled = product.iter().map(|c| balanced_remainder(c, &modulus.0)).collect_vec();
    let content = scaled
        .iter()
        .fold(Integer::ZERO, |gcd, c| if gcd.is_zero() { c.abs() } else { gcd.gcd(c) });
    let factor = scaled.into_iter().map(|c| c / (&content * lead.signum())).collect_vec();
    let quotient = exact_quotient(whole.to_vec(), &factor)?;
    Some([factor, quotient])
}

fn exact_quotient(mut rest: Vec<Integer>, divisor: &[Integer]) -> Option<Vec<Integer>> {
    let (lead, tail) = divisor.split_last()?;
    let mut quotient = Vec::new();
    while rest.len() > tail.len() {
        budget::poll();
        let (factor, remainder) = rest.pop()?.div_mod_floor(lead);
        remainder.is_zero().then_some(())?;
        for (slot, other) in rest.iter_mut().rev().zip(tail.iter().rev()) {
            *slot -= &factor * other;
        }
        quotient.push(factor);
    }
    quotient.reverse();
    rest.iter().all(Integer::is_zero).then_some(quotient)
}
