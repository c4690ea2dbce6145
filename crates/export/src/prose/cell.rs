//! What a cell is read with.

use derivation::{Phrase, say};
use pulldown_cmark::Options;

use crate::formula;
use crate::pictures::Assets;

pub(super) const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_FOOTNOTES);

/// What reading one cell needs.
pub(crate) struct Cell<'a> {
    pub(crate) attachments: &'a [(String, Vec<u8>)],
    pub(crate) formulas: &'a mut formula::Reader,
    pub(crate) assets: &'a mut Assets,
}

pub(crate) fn unconverted(source: &str, cause: Phrase) -> Phrase {
    let source: String =
        source.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
    say!("export.formula", source, cause)
}
