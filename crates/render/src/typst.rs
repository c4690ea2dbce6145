//! Typst markup. It calls the functions of the export's template.

use derivation::{Derivation, Language};
use itertools::Itertools;

use crate::FigureFiles;
use crate::catalogue::Inline;
use crate::layout::{self, Block};
use crate::math::{Displayed, Markup, Notation, Piece};

/// A formula estimated to be wider than this is measured, and shrunk if it must be.
const SURELY_FITS: f32 = 58.0;

pub fn document(derivation: &Derivation, files: FigureFiles) -> String {
    blocks(&layout::blocks(derivation), derivation.language, files)
}

fn blocks(all: &[Block], language: Language, files: FigureFiles) -> String {
    let notation = Notation { markup: Markup::Typst, language, has_colour: true };
    let prose =
        |pieces: &[Inline]| pieces.iter().map(|piece| inline(piece, notation)).collect::<String>();
    let block = |(position, content): (usize, &Block)| match content {
        Block::Title(text) => format!("#subject[{}]", prose(text)),
        Block::Paragraph(heading, text) => {
            let heading = heading.as_ref().map(|heading| format!("*{}* ", escaped(heading)));
            let paragraph = heading.unwrap_or_default() + &prose(text);
            let leads = matches!(all.get(position + 1), Some(Block::Display(_) | Block::Item(_)));
            if leads { format!("#lead[{paragraph}]") } else { paragraph }
        }
        Block::Item(text) => format!("#list[{}]", prose(text)),
        Block::Display(content) => notation.display(content).iter().map(displayed).join("\n"),
        Block::Figure(figure) => {
            files(figure).map(|file| format!("#plot({})", string(&file))).unwrap_or_default()
        }
        Block::Answer(inner) => format!("#answer[\n{}]", blocks(inner, language, files)),
        Block::Folded(_) => String::new(),
        Block::Footer(text) => format!("#verdict[{}]", prose(text)),
    };
    all.iter().enumerate().map(block).join("\n\n") + "\n"
}

fn displayed(content: &Displayed) -> String {
    match content {
        Displayed::Formula(piece, None) if piece.width <= SURELY_FITS => {
            format!("${} $", spaced(piece))
        }
        Displayed::Formula(piece, Some(label)) if piece.width <= SURELY_FITS => {
            format!("#numbered({}, ${} $)", label.0, spaced(piece))
        }
        Displayed::Formula(piece, None) => format!("#fitted(${} $)", spaced(piece)),
        Displayed::Formula(piece, Some(label)) => {
            format!("#fitted(number: \"{}\", ${} $)", label.0, spaced(piece))
        }
        Displayed::Table(call) => call.clone(),
    }
}

/// A space after the dollar makes a formula a display.
fn spaced(piece: &Piece) -> String {
    format!(" {}", piece.text.trim())
}

fn inline(piece: &Inline, notation: Notation) -> String {
    match piece {
        Inline::Words(words) => escaped(words),
        Inline::Code(code) | Inline::File(code) => format!("#raw({});", string(code)),
        math => match (notation.inline(math), math) {
            (set, _) if set.width <= SURELY_FITS => format!("${}$", set.text.trim()),
            (_, Inline::Chain(chain)) => {
                let lines = notation
                    .broken(chain)
                    .into_iter()
                    .map(|piece| displayed(&Displayed::Formula(piece, None)));
                format!("#[{}];", lines.collect::<String>())
            }
            (set, _) => format!("#squeezed(${}$);", set.text.trim()),
        },
    }
}

/// Text that stays text in markup.
pub fn escaped(words: &str) -> String {
    let (mut text, mut previous) = (String::new(), ' ');
    let mut characters = words.chars().peekable();
    while let Some(c) = characters.next() {
        let is_markup = match c {
            '-' => {
                !previous.is_alphanumeric()
                    || !characters.peek().is_some_and(|next| next.is_alphabetic())
            }
            '.' => !previous.is_alphabetic() || characters.peek() == Some(&'.'),
            _ => "\\#$@<>*_`[]~/=+".contains(c),
        };
        text.extend(is_markup.then_some('\\'));
        text.push(if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') { ' ' } else { c });
        previous = c;
    }
    text
}

/// A string literal.
pub fn string(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '\n' => "\\n".into(),
        '\t' => "    ".into(),
        _ if c.is_control() => String::new(),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        assert_eq!(
            super::escaped("#a @b $c$ <d> \\ 1. x-y -- //"),
            r"\#a \@b \$c\$ \<d\> \\ 1\. x-y \-\- \/\/"
        );
        assert_eq!(super::string("\")#a\\"), r#""\")#a\\""#);
    }
}
