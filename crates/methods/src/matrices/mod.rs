//! Matrices: their arithmetic, row operations and determinants.
//!
//! Source: Strang, *Introduction to Linear Algebra*, chapters 2, 3, 5 and 6.

mod arithmetic;
mod by_hand;
mod characteristic;
mod comparison;
mod determinant;
mod elimination;
mod inverse;
mod page;
mod rank;
#[cfg(test)]
mod tests;

pub use arithmetic::evaluate;
pub use by_hand::{Instruction, Move, by_hand};
pub use characteristic::characteristic;
pub use comparison::{Comparison, compare};
pub use determinant::{DeterminantBy, determinant};
pub use elimination::{multipliers, pivot_cost};
pub use inverse::{InverseBy, inverse};
pub use page::Page;
pub use rank::{rank, rank_in_all_cases, reduce};
