//! Markdown with LaTeX between dollars, as Jupyter's front ends read it.

use derivation::Derivation;
use itertools::Itertools;

use crate::catalogue::Inline;
use crate::latex;
use crate::layout::{self, Block};

pub fn markdown(derivation: &Derivation) -> String {
    layout::blocks(derivation).iter().flat_map(paragraphs).join("\n\n") + "\n"
}

/// Each paragraph is one line, so that none breaks a formula inside a quotation.
fn paragraphs(block: &Block) -> Vec<String> {
    match block {
        Block::Title(text) => vec![format!("**{}**", prose(text))],
        Block::Paragraph(None, text) => vec![prose(text)],
        Block::Paragraph(Some(heading), text) => {
            vec![format!("**{heading}** {}", prose(text)).trim_end().into()]
        }
        Block::Item(text) => vec![format!("- {}", prose(text))],
        Block::Display(display) => {
            latex::display(display).iter().map(|formula| format!("$${formula}$$")).collect()
        }
        Block::Figure(_) => Vec::new(),
        Block::Answer(blocks) => {
            vec![blocks.iter().flat_map(paragraphs).map(|line| format!("> {line}")).join("\n>\n")]
        }
        Block::Footer(text) => vec![format!("*{}*", prose(text))],
    }
}

fn prose(pieces: &[Inline]) -> String {
    let piece = |piece: &Inline| match piece {
        Inline::Words(words) => escaped(words),
        Inline::Code(text) => code(text),
        math => format!("${}$", latex::inline(math).text.trim()),
    };
    pieces.iter().map(piece).collect()
}

fn escaped(words: &str) -> String {
    words
        .chars()
        .flat_map(|c| "\\`*_[]<>#$|".contains(c).then_some('\\').into_iter().chain([c]))
        .collect()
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
    fn code_cannot_leave_its_span() {
        assert_eq!(code("a`` <b>\n# $x$"), "``` a`` <b> # $x$ ```");
    }
}
