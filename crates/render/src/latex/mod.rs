//! LaTeX that amsmath, MathJax and KaTeX all accept.

mod array;
mod breaking;
mod formula;

use algebra::Expr;
use derivation::{Derivation, say};
use itertools::Itertools;

use self::formula::Tex;
use crate::catalogue::{Inline, inlines};
use crate::layout::{self, Block, Display};

/// The width of a line, in digits. It fits a printed page and a notebook on a small screen.
const LINE: f32 = 76.0;

/// A formula in LaTeX, on one line and without delimiters.
pub fn formula(formula: &Expr) -> String {
    formula::of(formula).text
}

/// A derivation as paragraphs for the body of a document.
pub fn document(derivation: &Derivation) -> String {
    layout::blocks(derivation).iter().map(block).collect::<String>().trim_start().into()
}

fn block(content: &Block) -> String {
    let paragraph = |text: String| format!("\n\\noindent {text}\n");
    match content {
        Block::Title(text) => paragraph(format!("\\textbf{{{}}}", prose(text))),
        Block::Paragraph(None, text) => paragraph(prose(text)),
        Block::Paragraph(Some(heading), text) => {
            paragraph(format!("\\textbf{{{}}} {}", escaped(heading), prose(text)))
        }
        Block::Item(text) => paragraph(format!("-- {}", prose(text))),
        Block::Display(content) => {
            display(content).iter().map(|formula| format!("\\[ {formula} \\]\n")).collect()
        }
        Block::Figure(figure) => {
            paragraph(prose(&inlines(&say!("figure.absent", caption = figure.caption.clone()))))
        }
        Block::Answer(blocks) => blocks.iter().map(block).collect(),
        Block::Footer(text) => paragraph(format!("\\emph{{{}}}", prose(text))),
    }
}

fn prose(pieces: &[Inline]) -> String {
    let piece = |piece: &Inline| match piece {
        Inline::Words(words) => escaped(words),
        Inline::Code(code) => format!("\\texttt{{{}}}", escaped(code)),
        math => format!("${}$", inline(math).text),
    };
    pieces.iter().map(piece).collect()
}

fn escaped(words: &str) -> String {
    let escape = |c: char| match c {
        '\\' => "\\textbackslash{}".into(),
        '^' | '~' => format!("\\{c}{{}}"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '<' | '>' | '|' => format!("${c}$"),
        '-' => "{-}".into(),
        _ => c.to_string(),
    };
    words.chars().map(escape).collect()
}

/// A piece of a sentence, for use in math mode.
pub(crate) fn inline(piece: &Inline) -> Tex {
    match piece {
        Inline::Words(words) | Inline::Code(words) if words.is_empty() => Tex::default(),
        Inline::Words(words) | Inline::Code(words) => {
            Tex::new(format!("\\text{{{words}}}"), words.chars().count() as f32 * 0.9)
        }
        Inline::Chain(chain) => formula::chain(chain),
        Inline::Span(span) => formula::span(span),
        Inline::Combination(combination) => formula::combination(combination),
    }
}

/// One displayed formula, or several where one would be too long for a page.
pub(crate) fn display(content: &Display) -> Vec<String> {
    match content {
        Display::Lines(lines) => breaking::lines(lines),
        Display::Numbered(chain, label) => {
            let mut displays = breaking::chain(chain);
            displays
                .last_mut()
                .into_iter()
                .for_each(|last| *last += &format!(" \\tag{{{}}}", label.0));
            displays
        }
        Display::Determinant { name, rows, value } => array::determinant(*name, rows, value),
        Display::Table(table) => array::table(table),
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

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        assert_eq!(super::escaped(r"\input{a}%_"), r"\textbackslash{}input\{a\}\%\_");
    }
}
