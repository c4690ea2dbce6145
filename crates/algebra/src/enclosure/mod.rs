//! Interval arithmetic at any precision. Every result contains the true value.

mod approximate;
mod complex;
mod elementary;
mod evaluate;
mod fixed_point;
mod float;
mod interval;
mod krawczyk;
mod range;

pub use approximate::{Approximation, Part};
pub use complex::Enclosure;
pub use evaluate::Bindings;
pub(crate) use float::{Float, Round};
pub use interval::Interval;
pub use krawczyk::holds_one_zero;
