//! Derivations and errors as Markdown, LaTeX, Typst, HTML, text and JSON. It does no algebra.

mod brackets;
mod catalogue;
mod diagnostic;
mod figure;
mod footer;
mod habits;
pub mod html;
mod json;
pub mod latex;
mod layout;
pub mod markdown;
mod math;
mod matrices;
mod plain;
mod quoting;
mod result;
mod screen;
mod text;
pub mod typst;

pub use catalogue::entries as catalogue;
pub use diagnostic::{Colour, diagnostic};
pub use figure::{figures, size_of as figure_size, svg, svg_for_slide};
pub use footer::has_footer;
pub use json::{error_json, json};
pub use plain::formula as plain_formula;
pub use screen::Screen;
pub use text::{sentence, text};

/// Stores a figure beside a document, and gives its file's name; or none, to leave it out.
pub type FigureFiles<'a> = &'a mut dyn FnMut(&derivation::Figure) -> Option<String>;
