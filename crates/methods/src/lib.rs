//! The methods. Each takes a [`Request`] and writes a checked derivation.

pub mod algebraic;
pub mod board;
pub mod divisibility;
pub mod elimination;
pub mod iteration;
pub mod located;
pub mod location;
pub mod plot;
pub mod radicals;
mod request;

pub use request::Request;

/// What every method is.
pub type Method = fn(&Request) -> derivation::Result<derivation::Derivation>;
