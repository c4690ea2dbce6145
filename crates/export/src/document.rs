//! A document as it is handed in.

use std::collections::HashMap;
use std::path::PathBuf;

use derivation::{Derivation, Language};

#[derive(Clone, Default)]
pub struct Document {
    /// Without one, the top heading is the title, and else `name` is.
    pub title: Option<String>,
    pub name: String,
    /// What tells it from others with the same title.
    pub mark: Option<String>,
    pub authors: Vec<String>,
    pub language: Language,
    pub is_letter_paper: bool,
    /// Where local images are; nothing outside it is read.
    pub folder: Option<PathBuf>,
    /// Each with the number of its cell.
    pub parts: Vec<(usize, Part)>,
    /// By the number of the cell. If none opens a slide, the headings do.
    pub slides: HashMap<usize, Slide>,
    pub style: Style,
}

/// None of it applies to Markdown.
#[derive(Clone, Copy, Default)]
pub struct Style {
    /// Whether each derivation goes on with the numbers of the one before.
    pub numbers_through: bool,
    /// Whether `equation` and the like are numbered as in LaTeX.
    pub numbers_environments: bool,
    /// By default a document with several headings has a table of contents.
    pub has_contents: Option<bool>,
    /// If not, one note at the end says what was proved.
    pub has_footers: bool,
}

/// What a cell is in a slideshow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slide {
    New,
    /// It appears later on the same slide.
    Fragment,
    Skipped,
}

#[derive(Clone)]
pub enum Part {
    Markdown {
        source: String,
        attachments: Vec<(String, Vec<u8>)>,
        /// For its [`expressions`]. One that has none stays as it was typed.
        results: Vec<(String, Inline)>,
    },
    Input(String),
    Derivation(Box<Derivation>),
    /// Text to be shown as it is.
    Verbatim(String),
    Failure(String),
    /// The same picture in several formats, the best first.
    Picture(Vec<Vec<u8>>),
    /// An output, with the text that stands in for it where it shows nothing.
    Html {
        source: String,
        plain: Option<String>,
    },
}

/// What an expression in a sentence has come to.
#[derive(Clone)]
pub enum Inline {
    /// In LaTeX, without delimiters.
    Formula(String),
    Text(String),
}
