//! HTML for the body of a page, with the classes of the export's style sheet.

use derivation::{Derivation, Language, Role, key};

use crate::catalogue::{Inline, words};
use crate::figure::description;
use crate::layout::{self, Block, Stage};
use crate::math::Notation;
use crate::{FigureFiles, latex};

/// Sets a formula that is given in LaTeX, as a display or not.
pub type Typesetter<'a> = &'a mut dyn FnMut(&str, bool) -> String;

struct Writer<'a> {
    language: Language,
    typeset: Typesetter<'a>,
    files: FigureFiles<'a>,
}

pub fn document<'a>(
    derivation: &Derivation,
    typeset: Typesetter<'a>,
    files: FigureFiles<'a>,
) -> String {
    let mut writer = Writer { language: derivation.language, typeset, files };
    let stages = layout::folding_stages(derivation);
    let is_sheet =
        stages.iter().any(|own| matches!(own.role, Role::Exercise(_) | Role::Solution(_)));
    let part = |stages: &[Stage]| match (stages[0].role, stages[0].blocks.split_first()) {
        (Role::Solution(_), Some((Block::Paragraph(Some(heading), text), rest))) => {
            let opening = format!("<p>{}</p>{}", writer.prose(text), writer.blocks(rest));
            let (heading, working) = (escaped(heading), writer.working(&stages[1..]));
            format!(
                "<details><summary><b>{heading}</b></summary><div class=\"inside\">{opening}{working}</div></details>\n"
            )
        }
        _ => writer.working(stages),
    };
    let parts: String = stages.chunk_by(|_, next| next.is_inner || !is_sheet).map(part).collect();
    format!("<div class=\"derivation\">\n{parts}</div>\n")
}

impl Writer<'_> {
    /// The problem, and then the steps that a reader may ask for one by one.
    fn working(&mut self, stages: &[Stage]) -> String {
        let (given, steps) = stages.split_at(layout::given(stages));
        let given: String = given.iter().map(|own| self.blocks(&own.blocks)).collect();
        let step =
            |own: &Stage| format!("<div class=\"step\">{}</div>\n", self.blocks(&own.blocks));
        format!(
            "<div class=\"working\">{given}{}</div>\n",
            steps.iter().map(step).collect::<String>()
        )
    }

    fn blocks(&mut self, blocks: &[Block]) -> String {
        blocks.iter().map(|own| self.block(own)).collect()
    }

    fn block(&mut self, block: &Block) -> String {
        match block {
            Block::Title(text) => format!("<p><b>{}</b></p>\n", self.prose(text)),
            Block::Paragraph(None, text) => format!("<p>{}</p>\n", self.prose(text)),
            Block::Paragraph(Some(heading), text) => {
                format!("<p><b>{}</b> {}</p>\n", escaped(heading), self.prose(text))
            }
            Block::Item(text) => format!("<ul><li>{}</li></ul>\n", self.prose(text)),
            Block::Display(content) => {
                let notation = Notation { has_colour: true, ..latex::notation(self.language) };
                latex::displays(content, notation)
                    .iter()
                    .map(|own| (self.typeset)(own, true))
                    .collect()
            }
            Block::Figure(figure) => {
                let (address, words) =
                    ((self.files)(figure).unwrap_or_default(), description(figure, self.language));
                format!(
                    "<figure><img src=\"{}\" alt=\"{}\"></figure>\n",
                    escaped(&address),
                    escaped(&words)
                )
            }
            Block::Answer(inner) => format!("<div class=\"answer\">{}</div>\n", self.blocks(inner)),
            Block::Folded(inner) => format!(
                "<details class=\"fold\"><summary>{}</summary><div class=\"inside\">{}</div></details>\n",
                words(key!("role.details"), self.language),
                self.blocks(inner)
            ),
            Block::Footer(text) => format!("<p class=\"verdict\">{}</p>\n", self.prose(text)),
        }
    }

    fn prose(&mut self, pieces: &[Inline]) -> String {
        let piece = |piece: &Inline| match piece {
            Inline::Words(words) => escaped(words),
            Inline::Code(code) | Inline::File(code) => format!("<code>{}</code>", escaped(code)),
            math => (self.typeset)(&latex::notation(self.language).inline(math).text, false),
        };
        pieces.iter().map(piece).collect()
    }
}

/// Text that stays text, in an element or between the quotes of an attribute.
pub fn escaped(words: &str) -> String {
    let mut text = String::with_capacity(words.len());
    for c in words.chars() {
        match c {
            '&' => text += "&amp;",
            '<' => text += "&lt;",
            '>' => text += "&gt;",
            '"' => text += "&quot;",
            _ if c.is_control() && !c.is_ascii_whitespace() => {}
            _ => text.push(c),
        }
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        assert_eq!(super::escaped("<a b=\"&\">\0"), "&lt;a b=&quot;&amp;&quot;&gt;");
    }
}
