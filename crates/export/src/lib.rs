//! Documents out of notebook cells and derivations.
//!
//! Cells are first read into one tree of [`content`], in which users' text is only ever a leaf. Each
//! format writes that tree, and escapes the leaves.

mod content;
mod formula;
mod latex;
mod markdown;
mod pdf;
mod pictures;
mod png;
mod prose;
mod solutions;
mod typst;

use std::path::PathBuf;

use derivation::{Derivation, Language, Phrase, Result};

pub use self::pdf::of_picture as picture_as_pdf;
pub use self::png::of_figure as figure_as_png;
pub use self::prose::{Inline, expressions};
pub use self::solutions::Solutions;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Pdf,
    Latex,
    Markdown,
    Typst,
}

#[derive(Clone, Default)]
pub struct Document {
    /// Without one, a top heading at the very start is the title, and else `name` is.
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
    Picture(Vec<u8>),
}

pub struct Exported {
    pub document: Vec<u8>,
    /// The figures that it names, by their paths from its own folder.
    pub files: Vec<(String, Vec<u8>)>,
    pub warnings: Vec<Phrase>,
}

impl Part {
    pub fn markdown(source: String) -> Self {
        Self::Markdown { source, attachments: Vec::new(), results: Vec::new() }
    }
}

impl Format {
    pub const ALL: [Self; 4] = [Self::Pdf, Self::Latex, Self::Markdown, Self::Typst];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Latex => "tex",
            Self::Markdown => "md",
            Self::Typst => "typ",
        }
    }
}

/// `stem` names the folder of figures.
pub fn export(document: &Document, format: Format, stem: &str) -> Result<Exported> {
    let mut assets = pictures::Assets::new(stem, format, document.folder.clone());
    let text = match format {
        Format::Markdown => markdown::write(document, &mut assets),
        Format::Latex => latex::write(&content::read(document, &mut assets), &mut assets),
        Format::Typst | Format::Pdf => {
            let content = content::read(document, &mut assets);
            let (source, pdf) = typst::typeset(&content, &mut assets, format == Format::Pdf)?;
            if let Some(document) = pdf {
                return Ok(Exported { document, files: Vec::new(), warnings: assets.warnings });
            }
            source
        }
    };
    Ok(Exported { document: text.into_bytes(), files: assets.files, warnings: assets.warnings })
}
