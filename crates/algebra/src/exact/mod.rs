//! Exact values: quotients of polynomials over the rationals in *atoms*, which are letters, `i`,
//! radicals and applications of functions.

mod atom;
mod division;
mod elementary;
mod evaluate;
mod exponential_form;
mod factor;
mod factorial;
mod frozen;
mod gcd;
mod inverses;
mod laws;
mod layout;
mod linear_forms;
mod monomial;
mod packing;
mod poly;
mod radical;
mod rationalize;
mod separation;
#[cfg(test)]
mod tests;
mod trigonometry;
mod value;
mod writer;
mod zero;

pub use factor::Factored;
pub(crate) use frozen::Freezer;
pub(crate) use layout::Layout;
pub(crate) use packing::MIN_TERMS;
pub(crate) use poly::Poly;
pub use value::Value;
pub use writer::Writer;
pub use zero::{Proof, ZeroTest};
