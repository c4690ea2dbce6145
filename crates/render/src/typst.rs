//! Typst markup. It calls the functions of the export's template.

use derivation::{Derivation, Language, Role};
use itertools::Itertools;

use crate::FigureFiles;
use crate::catalogue::Inline;
use crate::figure::description;
use crate::layout::{self, Block, Stage};
use crate::math::{Displayed, Markup, Notation, Piece};
pub use crate::quoting::string;

/// A formula estimated to be wider than this is measured, and shrunk if it must be.
const SURELY_FITS: f32 = 58.0;
/// The same on paper, whose line holds 87 digits, for a formula whose width is known closely.
/// Measuring would take a fifth of an export's time.
const JUST_FITS: f32 = 80.0;
/// Up to this width such a formula is centred, and still clear of its number.
const CLEAR_OF_NUMBER: f32 = 72.0;

pub fn document(derivation: &Derivation, files: FigureFiles) -> String {
    blocks(&layout::blocks(derivation), notation(derivation.language, false), files)
}

/// A problem with its working, for slides.
pub struct Staged {
    pub title: String,
    pub problem: String,
    pub steps: Vec<String>,
    /// Each may need a whole slide.
    pub figures: Vec<String>,
}

/// After exercises, each solution is one of its own.
pub fn staged(derivation: &Derivation, files: FigureFiles) -> Vec<Staged> {
    let (mut all, notation) = (layout::stages(derivation), notation(derivation.language, true));
    let working = |stages: &mut [Stage]| {
        let is_figure = |own: &mut Block| matches!(own, Block::Figure(_));
        let figures = stages.iter_mut().flat_map(|own| own.blocks.extract_if(.., is_figure));
        let figures = figures.map(|own| blocks(&[own], notation, files)).collect();
        let given = layout::given(stages.get(1..).unwrap_or_default());
        let mut texts = stages.iter().map(|own| blocks(&own.blocks, notation, files));
        let title = texts.next().unwrap_or_default();
        let problem = texts.by_ref().take(given).join("\n");
        Staged { title, problem, steps: texts.filter(|own| own != "\n").collect(), figures }
    };
    all.chunk_by_mut(|_, next| !matches!(next.role, Role::Solution(_))).map(working).collect()
}

fn notation(language: Language, is_on_slide: bool) -> Notation {
    Notation { markup: Markup::Typst, language, has_colour: true, is_on_slide }
}

fn blocks(all: &[Block], notation: Notation, files: FigureFiles) -> String {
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
        Block::Display(content) => {
            notation.display(content).iter().map(|own| displayed(own, notation)).join("\n")
        }
        Block::Figure(figure) => {
            let words = string(&description(figure, notation.language));
            files(figure)
                .map(|file| format!("#plot({}, {words})", string(&file)))
                .unwrap_or_default()
        }
        Block::Answer(inner) => format!("#answer[\n{}]", blocks(inner, notation, files)),
        Block::Folded(_) => String::new(),
        Block::Footer(text) => format!("#verdict[{}]", prose(text)),
    };
    all.iter().enumerate().map(block).join("\n\n") + "\n"
}

fn displayed(content: &Displayed, notation: Notation) -> String {
    // On a slide the height matters too.
    let is_low = |piece: &Piece| !notation.is_on_slide || !piece.text.contains([';', '\n']);
    let room = if notation.is_on_slide { SURELY_FITS - 8.0 } else { SURELY_FITS };
    let is_within = |piece: &Piece, line: f32| match close_width(piece) {
        Some(width) if !notation.is_on_slide => width <= line,
        _ => piece.width <= room && is_low(piece),
    };
    match content {
        Displayed::Formula(piece, None) if is_within(piece, JUST_FITS) => {
            format!("${} $", spaced(piece))
        }
        Displayed::Formula(piece, Some(label)) if is_within(piece, CLEAR_OF_NUMBER) => {
            format!("#numbered([({})], ${} $)", label.0, spaced(piece))
        }
        Displayed::Formula(piece, Some(label)) if is_within(piece, JUST_FITS) => {
            format!("#numbered([({})], pad(right: 2.6em, ${} $))", label.0, spaced(piece))
        }
        Displayed::Formula(piece, label) => {
            let number = label.map(|own| format!("number: [({})], ", own.0)).unwrap_or_default();
            let rows = piece.text.split(" \\\n").count();
            format!("#fitted({number}rows: {rows}, ${} $)", spaced(piece))
        }
        Displayed::Table(call) => call.clone(),
    }
}

/// The estimate with what it leaves out for scripts and broad letters. Grids and words have none.
fn close_width(piece: &Piece) -> Option<f32> {
    let extra = |c| match c {
        '_' | '^' => 0.2,
        'm' | 'w' | 'A'..='Z' | 'Α'..='Ω' => 0.7,
        _ => 0.0,
    };
    let rows = piece.text.lines().map(|row| row.chars().map(extra).sum());
    (!piece.text.contains([';', '"'])).then(|| piece.width + rows.fold(0.0, f32::max))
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
                    .map(|piece| displayed(&Displayed::Formula(piece, None), notation));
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
