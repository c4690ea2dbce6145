//! Step-by-step algebra from Rust.
//!
//! [`run`] takes any cell of resolvent's language, and gives a checked [`Derivation`]. [`Formula`]
//! and [`Polynomial`] compute exactly, and [`Steps`] writes a derivation of your own.
//!
//! ```
//! use resolvent_api::{Polynomial, run};
//!
//! let newton = run("%newton x^2 = 2 --from 1 --steps 2")?;
//! assert_eq!(newton.iterates()?[0].to_f64()?, 1.5);
//!
//! let f = Polynomial::parse("x^3 - x", "x")?;
//! assert_eq!(f.factors()?.len(), 3);
//! # Ok::<(), resolvent_api::Error>(())
//! ```
//!
//! In a `%%rust` cell all this is in scope, and text is read with the notebook's definitions and
//! settings. A value that ends a cell is typeset, there and in the evcxr kernel.

#![warn(missing_docs)]

mod display;
mod error;
mod formula;
mod notebook;
mod polynomial;
mod steps;
mod worked;

pub use error::Error;
pub use formula::Formula;
pub use polynomial::Polynomial;
pub use steps::{Label, Steps};
pub use worked::{Derivation, Root, run, solve};
