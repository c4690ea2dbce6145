//! The methods. Each takes a [`Request`] and writes a checked derivation.

mod algebraic;
mod board;
pub mod divisibility;
pub mod elimination;
pub mod equations;
pub mod exercises;
pub mod iteration;
mod located;
pub mod location;
pub mod plot;
pub mod radicals;
mod request;
pub mod systems;

pub use request::Request;

/// What every method is.
pub type Method = fn(&Request) -> derivation::Result<derivation::Derivation>;
