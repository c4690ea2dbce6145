//! Chooses among the methods, and solves by moves from which the checker computes the answer.

mod ansatz;
pub mod equations;
pub mod systems;

pub use ansatz::factor_of_form;
