//! A derivation is data, and each of its steps states claims that are checked before it is shown.
//!
//! A method writes into a [`Draft`]. [`Draft::finish`] runs the checker, and is the only way to
//! get a [`Derivation`].

mod chain;
mod check;
mod claim;
mod computation;
mod draft;
mod error;
mod figure;
mod fine_steps;
mod gloss;
mod key;
mod label;
mod language;
mod margin;
mod matrix;
mod outcome;
mod phrase;
pub mod rewriting;
mod root;
pub mod solving;
mod step;
mod subject;
mod table;
mod trust;
mod verdict;

pub use algebra::set::{End, Span};
pub use chain::{Chain, Union};
pub use check::Rejected;
pub use claim::Claim;
pub use computation::Computation;
pub use draft::Draft;
pub use error::{Error, ErrorKind, Place, Result};
pub use figure::{
    Band, Figure, Landmark, Level, Mark, NumberLine, Picture, Plane, Point, Stroke, UnitCircle,
};
pub use gloss::Gloss;
pub use key::Key;
pub use label::{Combination, Label};
pub use language::Language;
pub use matrix::{
    Frame, MatrixFinding, MatrixFormula, MatrixResult, RowChange, RowOperation, Rows, SpecialRank,
    matrix_of,
};
pub use outcome::{
    Common, Elimination, Exercise, Iteration, Outcome, Posed, SpecialCases, Stability, Zero,
    elementary_symmetric, expansion, product,
};
pub use phrase::{Argument, Phrase};
pub use root::{Among, Root, RootList};
pub use step::{Derivation, Detail, Part, Role, Step};
pub use subject::{Subject, needs_clearing};
pub use table::{Cell, Charted, Table, TableStyle};
pub use trust::Trust;
pub use verdict::{Hint, NextLine, Verdict};

#[doc(hidden)]
pub use wording::checked;
