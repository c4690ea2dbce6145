//! The working for a formula, as a person would write it.
//!
//! A [`Law`] changes one part of a line. Strategies combine laws into a plan for each [`Goal`], and
//! group their steps. A [`Working`] follows a plan and writes its lines on a draft, where the checker
//! holds each against the one before. The normal form guides a law's choice, and supplies a line only
//! where the working says that it computes at once.

mod arithmetic;
mod change;
pub mod determinant;
mod law;
mod laws;
mod place;
mod plans;
mod selection;
mod shape;
mod step;
mod strategy;
mod term;
mod working;

pub use arithmetic::arithmetic;
pub use determinant::work_determinant;
pub use law::Law;
pub use laws::all_laws;
pub use plans::Goal;
pub use step::Rewrite;
pub use working::Working;
