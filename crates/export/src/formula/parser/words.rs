//! Words inside a formula.

use unicode_normalization::UnicodeNormalization;

use super::Parser;
use crate::formula::macros::ORIGINAL;
use crate::formula::tokens::{Result, Token};
use crate::formula::tree::{Class, Face, Font, Math, Row};
use crate::letters::ACCENTS;

impl Parser<'_> {
    /// Up to the end of the group.
    pub(super) fn words(&mut self) -> Result<Row> {
        let mut row = Row::new();
        while let Some(token) = self.next()? {
            let face = self.mode.face.unwrap_or_default();
            let text = |text: String| vec![Math::Words(text, face)];
            let atoms = match token {
                Token::Character('$') => self.formula_until(&token)?,
                Token::Command(name) if name == "(" => self.formula_until(&Token::command(")"))?,
                Token::Command(name) if name == "\\" => text(" ".into()),
                Token::Command(name) if name.len() == 1 && "{}#$%&_".contains(&name) => text(name),
                Token::Command(name)
                    if let Some((mark, _)) = ACCENTS.iter().find(|own| own.1 == name) =>
                {
                    text(format!("{}{mark}", self.stream.name(&name)?))
                }
                Token::Command(name) => self.command(name.trim_start_matches(ORIGINAL), None)?,
                Token::Character('~') => text(" ".into()),
                Token::Character(own) => text(own.into()),
                Token::Group(inner) => self.group(inner)?,
            };
            for atom in atoms {
                match (row.last_mut(), atom) {
                    (Some(Math::Words(words, own)), Math::Words(more, face)) if *own == face => {
                        *words += &more
                    }
                    (_, atom) => row.push(atom),
                }
            }
        }
        for atom in &mut row {
            if let Math::Words(words, _) = atom {
                *words = words.nfc().collect();
            }
        }
        Ok(row)
    }

    /// The argument of a command such as `\textbf`, whose name ends so.
    pub(super) fn words_in(&mut self, ending: &str, command: &str) -> Result<Row> {
        self.nested(|own| {
            own.mode.face = Some(changed(own.mode.face.unwrap_or_default(), ending));
            own.argument(command)
        })
    }

    fn formula_until(&mut self, end: &Token) -> Result<Row> {
        let tokens = self.stream.until(end);
        let inner = self.within(tokens, |own| {
            (own.mode.face, own.mode.font) = (None, Font::Usual);
            own.block()
        })?;
        Ok(vec![Math::Group(Class::Ordinary, inner)])
    }
}

pub(super) fn changed(face: Face, ending: &str) -> Face {
    match ending {
        "bf" => Face { is_bold: true, ..face },
        "it" => Face { is_italic: true, ..face },
        "tt" => Face { is_typed: true, ..face },
        "rm" => Face::default(),
        _ => face,
    }
}
