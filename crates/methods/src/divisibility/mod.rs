//! Dividing and factoring polynomials.

pub(crate) mod euclid;
mod factor;
pub mod gcd;
pub(crate) mod horner;
mod interpolation;
pub(crate) mod long_division;
pub(crate) mod power_sums;
mod progression;
mod squarefree;
#[cfg(test)]
mod tests;

pub use self::factor::{by_rules, factor, rational_factors};
pub use self::gcd::{GcdPlan, gcd, gcd_methods, lcm};
pub use self::horner::{horner, taylor};
pub use self::interpolation::interpolate;
pub use self::long_division::divide;
pub use self::power_sums::{from_power_sums, power_sums};
pub use self::progression::hudde_rule;
pub use self::squarefree::squarefree;
pub use horner::divide as horner_division;
