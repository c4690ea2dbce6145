//! Typeset mathematics, in LaTeX or in Typst. The two differ only in their tokens, so brackets,
//! widths and line breaks are decided once. The LaTeX suits amsmath, MathJax and KaTeX alike.

mod array;
mod breaking;
mod formula;
mod margin;
mod matrices;
mod piece;

use derivation::{Label, Language};
use itertools::Itertools;

use crate::catalogue::Inline;
use crate::layout::{Display, Line};
use crate::quoting::string;

pub(crate) use self::piece::Piece;

/// The width of a line, in digits. It fits a printed page and a notebook on a small screen.
pub(crate) const LINE: f32 = 76.0;

const ROWS_ON_SLIDE: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Markup {
    Latex,
    Typst,
}

#[derive(Clone, Copy)]
pub(crate) struct Notation {
    pub(crate) markup: Markup,
    pub(crate) language: Language,
    /// Whether marked parts are set off. In a LaTeX document that would need a further package.
    pub(crate) has_colour: bool,
    /// There far fewer rows fit into a display.
    pub(crate) is_on_slide: bool,
}

/// What is set on lines of its own.
pub(crate) enum Displayed {
    Formula(Piece, Option<Label>),
    /// In Typst a table is no formula, but a call that a page may break.
    Table(String),
}

impl Notation {
    /// A piece of a sentence, for use in math mode.
    pub(crate) fn inline(self, piece: &Inline) -> Piece {
        match piece {
            Inline::Words(words) | Inline::Code(words) | Inline::File(words) => {
                let text = match self.markup {
                    _ if words.is_empty() => String::new(),
                    Markup::Latex => format!("\\text{{{}}}", in_formula(words)),
                    Markup::Typst => format!(" words({})", string(words)),
                };
                Piece::new(text, words.chars().count() as f32 * 0.9)
            }
            Inline::Chain(chain) => self.chain(chain),
            Inline::Margin(glosses) => self.margin(glosses),
            Inline::Span(span) => self.span(span),
            Inline::Set(set) => self.of(&set.member) + self.parts_of(set).into_iter().sum(),
            Inline::Combination(combination) => self.combination(combination),
        }
    }

    /// One display, or several where one would be too long for a page.
    pub(crate) fn display(self, content: &Display) -> Vec<Displayed> {
        let (pieces, label) = match content {
            Display::Lines(lines) => (self.lines(lines), None),
            Display::Numbered(chain, label, note) => {
                (self.lines(&[Line { chain: chain.clone(), note: note.clone() }]), Some(*label))
            }
            Display::Continued(formula) => (self.continued(formula), None),
            Display::Determinant { name, rows, value } => {
                (self.determinant(*name, rows, value), None)
            }
            Display::Matrices(lines) => {
                (lines.iter().flat_map(|tokens| self.matrices(tokens)).collect(), None)
            }
            Display::Set(set) => (self.broken_set(set), None),
            Display::Table(table) => return self.table(table),
        };
        let last = pieces.len().saturating_sub(1);
        let numbered =
            |(position, piece)| Displayed::Formula(piece, label.filter(|_| position == last));
        pieces.into_iter().enumerate().map(numbered).collect()
    }

    /// How many rows stay together, given how many do on paper.
    fn rows(self, on_paper: usize) -> usize {
        if self.is_on_slide { ROWS_ON_SLIDE } else { on_paper }
    }

    /// In Typst every token begins with a space, so that none runs into the one before.
    fn token(self, latex: &str, typst: &str, width: f32) -> Piece {
        match self.markup {
            Markup::Latex => Piece::new(latex, width),
            Markup::Typst => Piece::new(format!(" {typst}"), width),
        }
    }

    /// `inner` between two tokens, each given in LaTeX and in Typst.
    fn within(self, inner: Piece, latex: [&str; 2], typst: [&str; 2], margin: f32) -> Piece {
        let text = match self.markup {
            Markup::Latex => format!("{}{}{}", latex[0], inner.text, latex[1]),
            Markup::Typst => format!(" {}{} {}", typst[0], inner.text, typst[1]),
        };
        Piece { text, width: inner.width + margin, ..inner }
    }
}

/// Rows with fractions in them are set further apart.
fn environment(name: &str, columns: &str, rows: impl IntoIterator<Item = String>) -> String {
    // The braces keep a row that begins with `[` from being read as an option.
    let rows = rows
        .into_iter()
        .map(|row| if row.starts_with('[') { format!("{{}}{row}") } else { row })
        .collect_vec();
    let row_end =
        if rows.iter().any(|row| row.contains("\\frac")) { " \\\\[1ex] " } else { " \\\\ " };
    format!("\\begin{{{name}}}{columns} {} \\end{{{name}}}", rows.join(row_end))
}

/// Catalogue words inside a formula, where KaTeX has no glyph for a no-break space.
fn in_formula(words: &str) -> String {
    words.replace('\u{a0}', " ")
}
