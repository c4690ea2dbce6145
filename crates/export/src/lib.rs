//! Documents out of notebook cells and derivations.
//!
//! Cells are first read into one tree of [`content`], in which users' text is only ever a leaf. Each
//! format writes that tree, and escapes the leaves.

mod assembly;
mod colour;
mod content;
mod document;
mod format;
mod formula;
mod html;
mod latex;
mod letters;
mod markdown;
mod numbers;
mod pdf;
mod pictures;
mod png;
mod proofs;
mod prose;
mod side;
mod solutions;
mod tables;
mod typst;

use derivation::{Phrase, Result};

use self::assembly::assemble;

pub use self::document::{Document, Part, Slide, Style};
pub use self::format::Format;
pub use self::pictures::picture_as_pdf;
pub use self::png::{look_alike, of_figure as figure_as_png};
pub use self::prose::{Inline, expressions};
pub use self::solutions::Solutions;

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

/// `stem` names the folder of figures.
pub fn export(document: &Document, format: Format, stem: &str) -> Result<Exported> {
    let mut assets = pictures::Assets::new(stem, format, document.folder.clone());
    let document = match format {
        Format::Markdown => markdown::write(document, &mut assets).into_bytes(),
        Format::Latex => latex::write(&assemble(document, &mut assets), &mut assets).into_bytes(),
        Format::Html => html::write(&assemble(document, &mut assets), &mut assets).into_bytes(),
        Format::Typst => typst::source(&assemble(document, &mut assets), &mut assets).into_bytes(),
        Format::Pdf | Format::Slides | Format::SlideHandout => {
            typst::typeset(&assemble(document, &mut assets), &mut assets)?
        }
    };
    let has_files = matches!(format, Format::Markdown | Format::Latex | Format::Typst);
    let files = if has_files { assets.files } else { Vec::new() };
    Ok(Exported { document, files, warnings: assets.warnings })
}
