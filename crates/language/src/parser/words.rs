//! Runs of letters that may not have been meant as products.

use derivation::{Error, Result, say};
use itertools::Itertools;

use super::MAX_QUOTED;
use super::formula::Cursor;
use crate::lexer::{Kind, Token, letter};
use crate::vocabulary;

impl Cursor<'_, '_> {
    /// Refuses a known word that begins at the cursor, and warns of one that only looks like a word.
    pub(super) fn examine_word(&self) -> Result<()> {
        let tokens = &self.run.tokens[self.position..];
        let [
            first @ Token {
                kind: Kind::Letter(_, false) | Kind::Function(_) | Kind::Log(_), ..
            },
            second,
            ..,
        ] = tokens
        else {
            return Ok(());
        };
        let (before, rest) = self.reader.source.split_at(first.place.start);
        if second.place.start != first.place.end || before.ends_with(|c| letter(c).is_some()) {
            return Ok(());
        }
        let length: usize = rest
            .chars()
            .take(MAX_QUOTED)
            .take_while(|c| letter(*c).is_some())
            .map(char::len_utf8)
            .sum();
        let (place, after) = (first.place.start..first.place.start + length, &rest[length..]);
        if place.end <= first.place.end {
            return Ok(());
        }
        let word: String = rest[..length].chars().filter_map(letter).collect();
        if let Some(advice) = vocabulary::advice(&word, after) {
            return Err(Error::syntax(say!("syntax.function", word), place).hint(advice));
        }
        let own = tokens.iter().take_while(|own| own.place.start < place.end).collect_vec();
        let is_defined = |token: &&&Token| match token.kind {
            Kind::Letter(own, _) => self.reader.lookup(&Kind::Letter(own, true)).is_some(),
            _ => false,
        };
        if let Some(defined) = own.iter().find(is_defined) {
            let whole = place.start..own.last().map_or(place.end, |last| last.place.end);
            let (name, other) = (
                self.reader.text(&defined.place),
                own.iter().map(|own| self.reader.text(&own.place)).join("*"),
            );
            self.reader.warn(&whole, |text| say!("warning.defined", text, name, other));
        }
        let spelt = |token: &&Token| match token.kind {
            Kind::Letter(own, _) if own.letter().is_ascii() => own.letter(),
            _ => ' ',
        };
        let letters: String = own.iter().map(spelt).collect();
        let letters =
            letters.strip_suffix('e').filter(|_| after.starts_with('^')).unwrap_or(&letters);
        let stands_between = before.ends_with(' ')
            && after.starts_with(' ')
            && after.trim_start().starts_with(char::is_alphanumeric);
        if vocabulary::is_common(&word, stands_between) || letters.split(' ').any(looks_like_word) {
            self.reader.warn(&place, |text| {
                let read = own.iter().map(|own| self.reader.text(&own.place)).join(" ");
                say!("warning.word", text, read, definition = format!("{text} := …"))
            });
        }
        Ok(())
    }
}

/// A product of letters is written in the order of the alphabet, or in turn as in `bca`. It repeats
/// no letter, and avoids `o`.
fn looks_like_word(letters: &str) -> bool {
    let letters = letters.as_bytes();
    let is_cased_like_word = letters.iter().skip(1).all(u8::is_ascii_lowercase);
    let lower = letters.to_ascii_lowercase();
    let has_vowel = lower.iter().any(|own| b"aeiou".contains(own));
    let is_neighbours = lower.iter().sorted().tuple_windows().all(|(a, b)| a + 1 == *b);
    let is_in_order = is_neighbours || lower.iter().tuple_windows().all(|(a, b)| a < b);
    match lower.len() {
        _ if !is_cased_like_word || !has_vowel => false,
        0..3 => false,
        3 => lower.contains(&b'o'),
        _ => lower.contains(&b'o') || !is_in_order,
    }
}
