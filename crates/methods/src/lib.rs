//! The methods. Each takes a [`Request`] and writes a checked derivation.
//!
//! Their files cite these texts:
//!
//! - Čupr: Karel Čupr, *Numerické řešení rovnic*, Prague 1945.
//! - Kraus: Ludvík Kraus, *Základové nauky o funkcích racionálných*, part III, § 20.
//! - Studnička: F. J. Studnička, *O nejjednodušším řešení rovnic kubických*, Časopis pro pěstování
//!   matematiky a fysiky 22 (1893), 193–201.
//! - The elimination thesis: *Eliminační metody – historický kontext*.
//! - The cubic thesis: *Řešení rovnic třetího a čtvrtého stupně*.

pub mod algebraic;
pub mod board;
pub mod divisibility;
pub mod elimination;
pub mod expressions;
mod fine_steps;
pub mod iteration;
pub mod located;
pub mod location;
pub mod matrices;
pub mod plot;
pub mod radicals;
mod request;
#[cfg(test)]
mod testing;

pub use fine_steps::with_fine_steps;
pub use request::{Region, Request};
