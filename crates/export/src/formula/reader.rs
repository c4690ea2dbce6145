//! What a document's formulas leave to those after them.

use std::collections::HashMap;

use derivation::Language;

use super::macros::Macros;
use super::numbering::Numbering;
use crate::colour::Colour;

/// What formulas leave to later ones.
#[derive(Default)]
pub(crate) struct Reader {
    pub(super) macros: Macros,
    pub(super) colours: HashMap<String, Colour>,
    pub(crate) language: Language,
    pub(crate) numbering: Numbering,
}
