//! Arguments that are no formulas: lengths, colours and delimiters.

use super::Parser;
use crate::colour::Colour;
use crate::formula::symbols::{self, DELIMITERS};
use crate::formula::tokens::{Result, Token, misused, plain};

const MAX_EMS: f32 = 12.0;
const UNITS: [(&str, f32); 13] = [
    ("em", 1.0),
    ("mu", 1.0 / 18.0),
    ("ex", 0.43),
    ("pt", 0.1),
    ("bp", 0.1),
    ("dd", 0.1),
    ("px", 0.0625),
    ("mm", 0.285),
    ("cm", 2.85),
    ("in", 7.2),
    ("pc", 1.2),
    ("cc", 1.2),
    ("sp", 0.0),
];

pub(super) fn in_ems(length: &str) -> Option<f32> {
    let (number, unit) =
        UNITS.iter().find_map(|own| Some((length.trim().strip_suffix(own.0)?, own.1)))?;
    let number: f32 = number.replace(' ', "").replace(',', ".").parse().ok()?;
    Some(number * unit).filter(|own| own.is_finite()).map(|own| own.clamp(-MAX_EMS, MAX_EMS))
}

impl Parser<'_> {
    /// In braces, or else up to the second letter of its unit.
    pub(super) fn length(&mut self, command: &str) -> Result<f32> {
        self.stream.skip('*');
        let mut text = String::new();
        if matches!(self.stream.upcoming(), Some(Token::Group(_))) {
            text = self.stream.name(command)?;
        } else {
            while text.matches(char::is_alphabetic).count() < 2
                && let Some(Token::Character(next)) = self.stream.next()
            {
                text.push(next);
            }
        }
        in_ems(&text).ok_or_else(|| misused(command))
    }

    pub(super) fn plain_option(&mut self, command: &str) -> Result<String> {
        plain(&self.stream.option().unwrap_or_default()).ok_or_else(|| misused(command))
    }

    /// A name that no browser knows leaves the colour as it is.
    pub(super) fn colour(&mut self, command: &str) -> Result<Option<Colour>> {
        let (model, value) = (self.plain_option(command)?, self.stream.name(command)?);
        Ok(self.reader.colours.get(&value).copied().or_else(|| Colour::in_model(&model, &value)))
    }

    pub(super) fn delimiter(&mut self, command: &str) -> Result<Option<char>> {
        let token = match self.next_solid()? {
            Some(Token::Group(inner)) if inner.len() <= 1 => inner.into_iter().next(),
            Some(other) => Some(other),
            None => return Err(misused(command)),
        };
        let character = match token {
            None | Some(Token::Character('.')) => return Ok(None),
            Some(Token::Command(name)) => symbols::named(&name).map(|own| own.character),
            Some(other) => other.character(),
        };
        let usual = character.map(|own| match own {
            '<' => '⟨',
            '>' => '⟩',
            '∣' => '|',
            '∥' => '‖',
            other => other,
        });
        usual.filter(|own| DELIMITERS.contains(*own)).map(Some).ok_or_else(|| misused(command))
    }
}
