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

pub use request::{Region, Request};
