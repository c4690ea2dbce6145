//! Cyclotomic factors, which split into so many pieces modulo primes that recombining them is hopeless.
//! They are taken out first, as Bradford and Davenport advise ("Effective tests for cyclotomic
//! polynomials", 1988). Floats guess which roots of unity are roots, and a division decides.

use std::f64::consts::TAU;

use itertools::Itertools;
use num_complex::Complex64;

use super::PrimeField;
use super::coefficients::height;
use crate::{Integer, budget};

/// A shorter polynomial has few pieces anyway.
const MIN_DEGREE: usize = 12;
/// No number is more than this many times its totient, up to the limit on degrees.
const MAX_ORDER_RATIO: usize = 6;

/// Divides a squarefree polynomial by all its cyclotomic factors up to a degree, and gives them.
pub(super) fn take_out(whole: &mut Vec<Integer>, max_degree: usize) -> Vec<Vec<Integer>> {
    if whole.len() <= MIN_DEGREE {
        return Vec::new();
    }
    // With each of their roots, its inverse is a root too.
    let field = PrimeField::LARGEST;
    let mirrored = whole.iter().rev().cloned().collect_vec();
    let common = field.gcd(field.reduce_polynomial(whole), field.reduce_polynomial(&mirrored));
    let (mut room, mut found) = (common.len().saturating_sub(1), Vec::new());
    let (terms, totients) = (floats(whole), totients(MAX_ORDER_RATIO * room.min(max_degree)));
    for (order, totient) in totients.into_iter().enumerate().skip(1).rev() {
        if totient <= room.min(max_degree)
            && seems_to_vanish(&terms, order)
            && let Some(quotient) = times_cyclotomic(whole.clone(), order, true)
        {
            (*whole, room) = (quotient, room - totient);
            found.extend(times_cyclotomic(vec![Integer::ONE], order, false));
        }
    }
    found
}

fn totients(limit: usize) -> Vec<usize> {
    let mut totients = (0..=limit).collect_vec();
    for prime in 2..=limit {
        if totients[prime] == prime {
            totients[prime..].iter_mut().step_by(prime).for_each(|own| *own -= *own / prime);
        }
    }
    totients
}

/// The terms that are not zero, scaled so that floats hold them.
fn floats(whole: &[Integer]) -> Vec<(usize, f64)> {
    let excess = height(whole).saturating_sub(500);
    let terms = whole.iter().enumerate().filter(|term| !term.1.is_zero());
    terms.map(|(power, own)| (power, (own >> excess).to_f64().value())).collect()
}

fn seems_to_vanish(terms: &[(usize, f64)], order: usize) -> bool {
    budget::poll();
    let turn = |steps: usize| Complex64::cis(TAU * (steps % order) as f64 / order as f64);
    let (root, mut sum, mut size, mut last) = (turn(1), Complex64::ZERO, 0.0, 0);
    for (power, coefficient) in terms {
        sum = sum * if power - last == 1 { root } else { turn(power - last) } + coefficient;
        (size, last) = (size + coefficient.abs(), *power);
    }
    sum.norm() <= 1e-14 * terms.len() as f64 * size
}

/// The product with the cyclotomic polynomial of this order, or the quotient by it if that is exact.
/// By Möbius's inversion it is a product and quotient of binomials `xᵈ - 1`.
fn times_cyclotomic(mut own: Vec<Integer>, order: usize, divides: bool) -> Option<Vec<Integer>> {
    let primes = num_prime::nt_funcs::factorize64(order as u64).into_keys().powerset();
    let binomials = primes.map(|chosen| {
        ((chosen.len() % 2 == 1) != divides, order / chosen.iter().product::<u64>() as usize)
    });
    for (is_divisor, degree) in binomials.sorted() {
        budget::poll();
        if is_divisor {
            for k in (degree..own.len()).rev() {
                own[k - degree] = &own[k - degree] + &own[k];
            }
            own.get(..degree)?.iter().all(Integer::is_zero).then_some(())?;
            own.drain(..degree);
        } else {
            own.splice(..0, std::iter::repeat_n(Integer::ZERO, degree));
            (degree..own.len()).for_each(|k| own[k - degree] = &own[k - degree] - &own[k]);
        }
    }
    Some(own)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integer::product;

    fn whole(coefficients: &[i64]) -> Vec<Integer> {
        coefficients.iter().map(|own| Integer::from(*own)).collect()
    }

    #[test]
    fn the_first_with_a_coefficient_of_two_has_order_105() {
        let own = times_cyclotomic(whole(&[1]), 105, false).unwrap();
        assert_eq!((own.len(), &own[..8]), (49, &whole(&[1, 1, 1, 0, 0, -1, -1, -2])[..]));
    }

    #[test]
    fn a_reciprocal_factor_with_other_roots_stays() {
        let lehmer = whole(&[1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1]);
        let mut own = product(&lehmer, &whole(&[-1, 0, 0, 0, 0, 0, 1]));
        let expected = [&[1, -1, 1][..], &[1, 1, 1], &[1, 1], &[-1, 1]].map(whole);
        assert_eq!((take_out(&mut own, 99), own), (expected.into(), lehmer));
    }
}
