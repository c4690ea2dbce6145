//! Polynomials with whole coefficients, constant first, and their images modulo primes.

mod hensel;
mod modular;
mod prime;
mod zassenhaus;

pub use prime::Prime;
pub(crate) use zassenhaus::factor;
