//! The mathematics under resolvent. It knows nothing of steps or wording.
//!
//! An [`Expr`] is a formula as it is written. A [`Value`] is what it evaluates to exactly, and an
//! [`Enclosure`] is a box that is proved to contain it. A [`Writer`] turns values back into
//! formulas.

pub mod budget;
mod decimal;
mod dense;
mod echelon;
mod enclosure;
mod exact;
mod expr;
mod fault;
mod function;
pub mod ideal;
mod integer;
pub mod isolation;
mod matrix;
mod multivariate;
pub mod number;
mod operators;
mod parallel;
pub mod roots;
pub mod set;
mod signs;
mod symbol;

pub use decimal::Decimal;
pub use dense::Dense;
pub use echelon::Echelon;
pub use enclosure::holds_one_zero;
pub use enclosure::{Approximation, Bindings, Enclosure, Interval, Part};
pub use exact::{Factored, Proof, Value, Writer, ZeroTest};
pub use expr::{Condition, Equation, Excerpt, Expr, Kinds, Memo, Node, Relation, Series, Universe};
pub use fault::Fault;
pub use function::Function;
pub use ideal::Ideal;
pub use integer::Prime;
pub use matrix::Matrix;
pub use number::{Gaussian, Integer, Rational};
pub use signs::{Facts, Signs};
pub use symbol::Symbol;
