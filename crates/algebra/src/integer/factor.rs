//! Factoring over the integers: factor modulo a prime, lift, and find which pieces belong together.

use dashu_base::BitTest;
use itertools::Itertools;
use num_traits::Signed;

use super::coefficients::primitive;
use super::hensel::Lifted;
use super::modular_factors::ByDegree;
use super::{PrimeField, cyclotomic, exact_quotient, knapsack};
use crate::number::balanced_remainder;
use crate::{Integer, budget, parallel};

/// Up to this many pieces, trying all their products is quicker than a lattice.
const MAX_SUBSET_PIECES: usize = 8;

/// The irreducible factors of degree up to `max_degree` of a primitive squarefree polynomial, and
/// last the rest of it.
pub(crate) fn factor(mut whole: Vec<Integer>, max_degree: usize) -> Vec<Vec<Integer>> {
    let mut factors = cyclotomic::take_out(&mut whole, max_degree);
    if whole.len() > 1 || factors.is_empty() {
        factors.extend(by_lifting(whole, max_degree));
    }
    factors
}

fn by_lifting(whole: Vec<Integer>, max_degree: usize) -> Vec<Vec<Integer>> {
    if whole.len() <= 2 {
        return vec![whole];
    }
    let is_complete = max_degree >= whole.len() - 1;
    let max_degree = max_degree.min(whole.len() - 1);
    let Some(best) = best_image(&whole, max_degree) else { return vec![whole] };
    let (field, reductions) = (best.field, best.pieces());
    if is_complete
        && reductions.len() > MAX_SUBSET_PIECES
        && let Some(factors) = knapsack::factors(&whole, field, &reductions)
    {
        return factors;
    }
    // Mignotte's bound on a factor that is scaled to the leading coefficient of the whole.
    let bits = whole.iter().map(Signed::abs).sum::<Integer>().bit_len() + max_degree + 1;
    by_subsets(Lifted::new(&whole, field, &reductions, bits), whole, max_degree)
}

/// Of a few primes, the one with the fewest pieces. Nothing, if there is no degree that they all allow
/// for a factor (Musser, 1978).
fn best_image(whole: &[Integer], max_degree: usize) -> Option<ByDegree> {
    let is_complete = max_degree + 1 == whole.len();
    let suitable = PrimeField::small().filter_map(|field| {
        let reduction = field.reduce_polynomial(whole);
        (reduction.len() == whole.len() && field.is_squarefree(&reduction))
            .then(|| (field, field.monic(&reduction)))
    });
    let pairs = if whole.len() < 12 {
        1
    } else if is_complete {
        2
    } else {
        6
    };
    let (mut trials, mut possible) =
        (Vec::new(), (1..=max_degree.min(whole.len() - 2)).collect_vec());
    for pair in &suitable.take(2 * pairs).chunks(2) {
        let cost = whole.len().pow(2) * max_degree;
        for trial in parallel::map(&pair.collect_vec(), cost, |(field, reduction)| {
            ByDegree::new(*field, reduction.clone(), max_degree)
        }) {
            let degrees = trial.degrees(max_degree);
            possible.retain(|own| degrees[*own]);
            trials.push(trial);
        }
        possible.last()?;
        // Further primes would hardly rule all these out, and a few more pieces cost a lattice little.
        if is_complete && whole.len() > 64 && 2 * possible.len() > whole.len() {
            break;
        }
    }
    trials.into_iter().min_by_key(ByDegree::count)
}

/// Zassenhaus's search.
fn by_subsets(mut lifted: Lifted, mut rest: Vec<Integer>, max_degree: usize) -> Vec<Vec<Integer>> {
    let (mut factors, mut count) = (Vec::new(), 1);
    while count < lifted.pieces.len() && count <= max_degree {
        let is_complete = max_degree + 1 >= rest.len();
        if is_complete && 2 * count > lifted.pieces.len() {
            break;
        }
        let found = (0..lifted.pieces.len()).combinations(count).find_map(|chosen| {
            budget::poll();
            let degree: usize = chosen.iter().map(|k| lifted.pieces[*k].len() - 1).sum();
            Some(((degree <= max_degree).then(|| lifted.divisor(&chosen, &rest))??, chosen))
        });
        match found {
            Some(([factor, quotient], chosen)) => {
                chosen.into_iter().rev().for_each(|k| drop(lifted.pieces.remove(k)));
                factors.push(factor);
                rest = quotient;
            }
            None => count += 1,
        }
    }
    factors.push(rest);
    factors
}

impl Lifted {
    /// The true factor that is the product of these pieces, and its cofactor.
    pub(super) fn divisor(&self, chosen: &[usize], whole: &[Integer]) -> Option<[Vec<Integer>; 2]> {
        let (lead, modulus, subset) =
            (whole.last()?, &self.modulus, chosen.iter().map(|k| &self.pieces[*k]));
        let constant = subset
            .clone()
            .fold(lead.clone(), |c, piece| balanced_remainder(&(c * &piece[0]), &modulus.0));
        if !constant.is_zero() && !(lead * &whole[0] % constant).is_zero() {
            return None;
        }
        let product =
            subset.fold(vec![lead.clone()], |product, piece| modulus.product(&product, piece));
        let factor = primitive(product.iter().map(|c| balanced_remainder(c, &modulus.0)).collect());
        let quotient = exact_quotient(whole, &factor)?;
        Some([factor, quotient])
    }
}
