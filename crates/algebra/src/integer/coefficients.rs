//! The size and the content of a list of whole coefficients.

use num_traits::Signed;

use crate::Integer;
use crate::number::{bit_length, gcd_of};

/// The bits of the longest coefficient.
pub(crate) fn height(polynomial: &[Integer]) -> usize {
    polynomial.iter().map(bit_length).max().unwrap_or(0) as usize
}

/// With coprime coefficients, the last of them positive.
pub(crate) fn primitive(polynomial: Vec<Integer>) -> Vec<Integer> {
    let sign = polynomial.last().map_or(Integer::ONE, Signed::signum);
    let content = polynomial.iter().rev().fold(Integer::ZERO, |gcd, c| gcd_of(&gcd, c)) * sign;
    if content.is_one() {
        polynomial
    } else {
        polynomial.into_iter().map(|c| c / &content).collect()
    }
}

pub(crate) fn trimmed<T: Default + PartialEq>(mut polynomial: Vec<T>) -> Vec<T> {
    while polynomial.last() == Some(&T::default()) {
        polynomial.pop();
    }
    polynomial
}
