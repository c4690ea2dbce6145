//! Users' LaTeX formulas, read as MathJax reads them into a [`tree`], and written anew from that.

mod characters;
mod latex;
mod macros;
mod mathml;
mod numbering;
mod parser;
mod reader;
mod symbols;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;
mod typst;
mod width;

use derivation::{Language, Phrase};

use self::parser::Parser;
use self::tree::{Grid, Layout, Math, Row};

pub(crate) use self::characters::for_character;
pub(crate) use self::numbering::Numbering;
pub(crate) use self::reader::Reader;

/// In digits. TeX cannot measure much more, and nobody could read it once it was shrunk.
const MAX_UNBROKEN_WIDTH: f32 = 1500.0;

#[derive(Clone)]
pub(crate) struct Formula {
    /// Its lines are centred or aligned.
    grid: Grid,
    pub(crate) is_display: bool,
}

pub(crate) struct Reading {
    /// Nothing, if it only defines macros.
    pub(crate) formula: Option<Formula>,
    pub(crate) labels: Vec<String>,
    /// The labels that it cites, and that nothing has.
    pub(crate) dangling: Vec<String>,
    /// Whether the source means the same without the macros so far, and can do no harm as it is.
    pub(crate) may_stay: bool,
}

impl Reader {
    pub(crate) fn new(language: Language, numbering: Numbering) -> Self {
        Self { language, numbering, ..Self::default() }
    }

    /// The error says what stood in the way.
    pub(crate) fn read(&mut self, source: &str, is_display: bool) -> Result<Reading, Phrase> {
        self.macros.begin_formula();
        let mut parser = Parser::new(self, tokens::read(source)?);
        let grid = parser.formula()?;
        let Parser { labels, dangling, .. } = parser;
        let is_too_wide = |row: &Row| {
            width::pieces(row, 0.0).iter().any(|own| width::of(own) > MAX_UNBROKEN_WIDTH)
        };
        if width::of_grid(&grid) > MAX_UNBROKEN_WIDTH
            && (grid.columns() > 1 || grid.lines.iter().flat_map(|own| &own.cells).any(is_too_wide))
        {
            return Err(tokens::too_large());
        }
        // In TeX two carets begin the code of a character, which may be a backslash.
        let may_stay =
            !self.macros.is_source_opaque && !source.contains("^^") && !hides_commands(source);
        let formula = (!grid.lines.is_empty()).then_some(Formula { grid, is_display });
        Ok(Reading { formula, labels, dangling, may_stay })
    }
}

/// Whether it has text that the tokens leave out or do not take for commands.
fn hides_commands(source: &str) -> bool {
    source.contains("\\href") || source.replace("\\%", "").contains('%')
}

impl Formula {
    /// In digits, at most.
    pub(crate) fn width(&self) -> usize {
        width::of_grid(&self.grid) as usize
    }

    /// Its words, if it is nothing else.
    pub(crate) fn as_words(&self) -> Option<String> {
        match &self.as_row()[..] {
            [Math::Words(words, _)] => Some(words.clone()),
            _ => None,
        }
    }

    /// For a place in a sentence.
    fn as_row(&self) -> Row {
        let grid = self.grid.clone().with_tags_inside();
        match (&grid.layout, &grid.lines[..]) {
            (Layout::Centred, [only]) => only.cells.concat(),
            _ => vec![Math::Grid(grid)],
        }
    }
}
