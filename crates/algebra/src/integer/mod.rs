//! Polynomials with whole coefficients, constant first, and their reductions modulo primes.

mod chinese_remainder;
mod factor;
mod gcd;
mod hensel;
mod knapsack;
mod lattice;
mod modular;
mod modular_factors;
mod prime;
mod prime_field;
mod product;
mod resultant;

pub(crate) use factor::factor;
pub(crate) use gcd::gcd;
use num_traits::Signed;
pub use prime::Prime;
pub(crate) use prime_field::PrimeField;
pub(crate) use product::{exact_quotient, product};
pub(crate) use resultant::resultant;

use crate::Integer;
use crate::number::{bit_length, gcd_of};

/// The bits of the longest coefficient.
fn height(polynomial: &[Integer]) -> usize {
    polynomial.iter().map(bit_length).max().unwrap_or(0) as usize
}

/// With coprime coefficients, the last of them positive.
fn primitive(polynomial: Vec<Integer>) -> Vec<Integer> {
    let sign = polynomial.last().map_or(Integer::ONE, Signed::signum);
    let content = polynomial.iter().rev().fold(Integer::ZERO, |gcd, c| gcd_of(&gcd, c)) * sign;
    if content.is_one() {
        polynomial
    } else {
        polynomial.into_iter().map(|c| c / &content).collect()
    }
}

fn trimmed<T: Default + PartialEq>(mut polynomial: Vec<T>) -> Vec<T> {
    while polynomial.last() == Some(&T::default()) {
        polynomial.pop();
    }
    polynomial
}
