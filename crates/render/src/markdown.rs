//! Markdown with LaTeX between dollars, as Jupyter's front ends read it.

use derivation::{Derivation, Language, key};
use itertools::Itertools;

use crate::catalogue::{Inline, words};
use crate::latex;
use crate::layout::{self, Block};
use crate::math::Notation;

/// Jupyter keeps these tags in an untrusted notebook too, and they need no script.
const FOLD: [&str; 2] = ["<details><summary><small>", "</details>"];

/// A stored output without its folded steps.
pub fn without_folds(markdown: &str) -> String {
    let mut depth = 0usize;
    let is_outside = |line: &&str| {
        depth += usize::from(line.starts_with(FOLD[0]));
        let was_outside = depth == 0;
        depth = depth.saturating_sub(usize::from(*line == FOLD[1]));
        was_outside
    };
    markdown.lines().filter(is_outside).join("\n")
}

pub fn document(derivation: &Derivation) -> String {
    of_blocks(&layout::blocks(derivation), derivation.language)
}

/// Our Markdown, with the number of each equation inside its formula.
pub fn without_tags(markdown: &str) -> String {
    let line =
        |line: &str| match line.strip_suffix("}$$").and_then(|own| own.rsplit_once(" \\tag{")) {
            Some((formula, number)) => format!("{formula} \\qquad ({number})$$"),
            None => line.into(),
        };
    markdown.split('\n').map(line).join("\n")
}

pub(crate) fn of_blocks(blocks: &[Block], language: Language) -> String {
    blocks.iter().flat_map(|block| paragraphs(block, language)).join("\n\n") + "\n"
}

/// Each paragraph is one line, so that none breaks a formula inside a quotation.
fn paragraphs(block: &Block, language: Language) -> Vec<String> {
    let prose = |pieces: &[Inline]| prose(pieces, language);
    match block {
        Block::Title(text) => vec![format!("**{}**", prose(text))],
        Block::Paragraph(None, text) => vec![prose(text)],
        Block::Paragraph(Some(heading), text) => {
            vec![format!("**{heading}** {}", prose(text)).trim_end().into()]
        }
        Block::Item(text) => vec![format!("- {}", prose(text))],
        Block::Display(display) => {
            latex::displays(display, Notation { has_colour: true, ..latex::notation(language) })
                .iter()
                .map(|formula| format!("$${formula}$$"))
                .collect()
        }
        Block::Figure(_) => Vec::new(),
        Block::Answer(blocks) => {
            vec![
                blocks
                    .iter()
                    .flat_map(|block| paragraphs(block, language))
                    .map(|line| format!("> {line}"))
                    .join("\n>\n"),
            ]
        }
        Block::Folded(blocks) => {
            let summary =
                format!("{}{}</small></summary>", FOLD[0], words(key!("role.details"), language));
            let inner = blocks.iter().flat_map(|block| paragraphs(block, language));
            let indented =
                ["<blockquote>".into()].into_iter().chain(inner).chain(["</blockquote>".into()]);
            [summary].into_iter().chain(indented).chain([FOLD[1].into()]).collect()
        }
        Block::Footer(text) => vec![format!("*{}*", prose(text))],
    }
}

fn prose(pieces: &[Inline], language: Language) -> String {
    let piece = |piece: &Inline| match piece {
        Inline::Words(words) => escaped(words),
        Inline::Code(text) => code(text),
        Inline::File(path) => format!("[{}]({})", code(path), address(path)),
        math => format!("${}$", latex::notation(language).inline(math).text.trim()),
    };
    pieces.iter().map(piece).collect()
}

pub fn escaped(words: &str) -> String {
    words
        .chars()
        .flat_map(|c| "\\`*_[]<>#$|".contains(c).then_some('\\').into_iter().chain([c]))
        .collect()
}

/// A path as a link's target.
fn address(path: &str) -> String {
    let byte = |byte: u8| match byte {
        b'/' | b'.' | b'-' | b'_' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => {
            char::from(byte).into()
        }
        _ => format!("%{byte:02X}"),
    };
    path.bytes().map(byte).collect()
}

fn code(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, gap) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{fence}{gap}{}{gap}{fence}", text.replace(['\n', '\r'], " "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folds_are_left_out_with_those_inside_them() {
        let [open, close] = FOLD;
        assert_eq!(
            without_folds(&format!("a\n{open}\nb\n{open}\nc\n{close}\nd\n{close}\ne")),
            "a\ne"
        );
    }

    #[test]
    fn code_cannot_leave_its_span() {
        assert_eq!(code("a`` <b>\n# $x$"), "``` a`` <b> # $x$ ```");
    }
}
