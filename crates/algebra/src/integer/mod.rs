//! Polynomials with whole coefficients, constant first, and their reductions modulo primes.

mod chinese_remainder;
mod coefficients;
mod cyclotomic;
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
mod reconstruction;
mod resultant;
pub(crate) mod sparse;

pub(crate) use chinese_remainder::ChineseRemainder;
pub(crate) use coefficients::{height, primitive, trimmed};
pub(crate) use factor::factor;
pub(crate) use gcd::{gcd, is_squarefree};
pub(crate) use modular::Residues;
pub use prime::Prime;
pub(crate) use prime_field::PrimeField;
pub(crate) use product::{exact_quotient, product};
pub(crate) use reconstruction::{Fractions, reconstructed};
pub(crate) use resultant::resultant;
