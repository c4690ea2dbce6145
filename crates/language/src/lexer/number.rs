//! Numerals.

use super::Lexer;
use super::token::{Kind, Token};

const COMBINING_BARS: [char; 2] = ['\u{305}', '\u{304}'];

fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

/// The digits before the period, the period, and what follows, in the text after a decimal point.
fn period(text: &str, is_after_point: bool) -> Option<(&str, String, &str)> {
    let (before, rest) = leading_digits(text);
    if rest.starts_with(COMBINING_BARS) {
        let (before, barred) = text.split_at(before.len().checked_sub(1)?);
        let (mut period, mut rest) = (String::new(), barred);
        while let Some((digit, after)) = rest.split_at_checked(1)
            && digit.starts_with(|c: char| c.is_ascii_digit())
            && let Some(after) = after.strip_prefix(COMBINING_BARS)
        {
            (period, rest) = (period + digit, after);
        }
        return Some((before, period, rest));
    }
    // `0.1(6)` may well be a product.
    let round = (before.is_empty() && is_after_point).then_some(("(", ")"));
    let marks = ["\\overline{", "\\bar{", "\\dot{"].map(|open| (open, "}"));
    marks.into_iter().chain(round).find_map(|(open, close)| {
        let (period, rest) = leading_digits(rest.strip_prefix(open)?);
        Some((before, period.to_owned(), rest.strip_prefix(close)?)).filter(|_| !period.is_empty())
    })
}

impl Lexer<'_> {
    pub(super) fn number(&mut self) {
        let start = self.position;
        let mut text = self.take(|c| c.is_ascii_digit()).to_owned();
        if let Some(decimal) = self.repeating(&text) {
            return self.push(decimal, start);
        }
        if !self.rest().starts_with("..") && (self.skip(".") || self.skip("{,}")) {
            text = text + "." + self.take(|c| c.is_ascii_digit());
        }
        let after_mark = self
            .rest()
            .strip_prefix(['e', 'E'])
            .map(|rest| (rest, rest.strip_prefix(['+', '-', '−']).unwrap_or(rest)));
        // In `x^2e-1` the `e` is a letter: an exponent has no exponent of its own.
        let is_exponent = matches!(self.tokens.last(), Some(Token { kind: Kind::Caret, .. }));
        if let Some((signed, digits)) = after_mark
            .filter(|found| !is_exponent && found.1.starts_with(|c: char| c.is_ascii_digit()))
        {
            self.position = self.source.len() - digits.len();
            text = text
                + if signed.starts_with(['-', '−']) { "e-" } else { "e" }
                + self.take(|c| c.is_ascii_digit());
        }
        let is_whole = text.bytes().all(|byte| byte.is_ascii_digit());
        self.push(Kind::Number(text), start);
        let Some(after) = self.rest().strip_prefix(',').filter(|_| is_whole) else { return };
        let beyond = after.trim_start_matches(|c: char| c.is_ascii_digit());
        if beyond.len() < after.len() && (!beyond.starts_with('.') || beyond.starts_with("..")) {
            self.position += 1;
            self.push(Kind::SoftComma, self.position - 1);
        }
    }

    /// Reads the rest of `0.1\overline{6}`, after its whole part.
    fn repeating(&mut self, whole: &str) -> Option<Kind> {
        let text = [".", ",", "{,}"].iter().find_map(|mark| self.rest().strip_prefix(mark))?;
        let (before, period, rest) = period(text, self.rest().starts_with('.'))?;
        // Under `\dot` only a period of one digit is understood.
        if rest.starts_with(|c: char| c.is_ascii_digit()) || rest.starts_with("\\dot") {
            return None;
        }
        self.position = self.source.len() - rest.len();
        Some(Kind::Repeating(Box::new([format!("{whole}.{before}"), period])))
    }
}
