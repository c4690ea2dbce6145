//! Counting, bounding and separating roots.

mod bounds;
mod hurwitz;
mod problem;
mod rational;
mod roots;
mod separate;
mod sign_rules;
mod signs;
mod sturm;
#[cfg(test)]
mod tests;

pub use self::bounds::bounds;
pub use self::hurwitz::hurwitz;
pub use self::rational::rational;
pub use self::roots::{roots, solve};
pub(crate) use self::separate::isolating;
pub use self::separate::separate;
pub use self::sign_rules::{budan, descartes, mobius};
pub use self::sturm::sturm;
