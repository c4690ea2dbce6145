//! Derivations and errors as Markdown, LaTeX, text and JSON. It does no algebra.

mod brackets;
mod catalogue;
mod diagnostic;
mod figure;
mod json;
mod latex;
mod layout;
mod markdown;
mod plain;
mod text;

pub use catalogue::entries as wording;
pub use diagnostic::{Colour, diagnostic};
pub use figure::{FIGURE_SIZE, figures, png, svg};
pub use json::{error_json, json};
pub use latex::{document as latex, formula as latex_formula};
pub use markdown::markdown;
pub use plain::formula as plain_formula;
pub use text::{sentence, text};
