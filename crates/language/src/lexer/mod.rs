//! Tokens of mathematics as people type or paste it.

mod latex;
mod letter;
mod matrix;
mod number;
mod system;
mod token;
mod vulgar;
mod word;

use std::ops::Range;

use algebra::Relation;
use derivation::{Error, Result, say};

use self::vulgar::vulgar;

pub(crate) use self::letter::letter;
pub(crate) use self::system::opens_system;
pub(crate) use self::token::{Kind, Token};
pub(crate) use self::word::keywords;

/// Room for this many spares a long cell the copying of its tokens.
const RESERVED_TOKENS: usize = 1 << 18;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

struct Lexer<'a> {
    source: &'a str,
    position: usize,
    tokens: Vec<Token>,
    is_defined: &'a dyn Fn(&str) -> bool,
    /// How many environments of a system are open.
    systems: usize,
}

pub(crate) fn tokens(
    source: &str,
    range: Range<usize>,
    is_defined: &dyn Fn(&str) -> bool,
) -> Result<Vec<Token>> {
    let mut lexer = Lexer {
        source: &source[..range.end],
        position: range.start,
        tokens: Vec::with_capacity(range.len().min(RESERVED_TOKENS)),
        is_defined,
        systems: 0,
    };
    while let Some(next) = lexer.rest().chars().next() {
        algebra::budget::poll();
        lexer.token(next)?;
    }
    Ok(lexer.tokens)
}

fn script_digit(digits: &str, c: char) -> Option<char> {
    char::from_digit(digits.chars().position(|digit| digit == c)? as u32, 10)
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.position..]
    }

    fn skip(&mut self, text: &str) -> bool {
        let is_there = self.rest().starts_with(text);
        self.position += if is_there { text.len() } else { 0 };
        is_there
    }

    fn take(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !test(c)).unwrap_or(rest.len())];
        self.position += taken.len();
        taken
    }

    fn push(&mut self, kind: Kind, start: usize) {
        self.tokens.push(Token { kind, place: start..self.position });
    }

    fn token(&mut self, next: char) -> Result<()> {
        let start = self.position;
        let is_digit_at =
            |offset: usize| self.rest().as_bytes().get(offset).is_some_and(u8::is_ascii_digit);
        match next {
            _ if next.is_whitespace() || matches!(next, '$' | '~' | '&') => {
                self.position += next.len_utf8()
            }
            _ if is_digit_at(0) || (next == '.' && is_digit_at(1)) => self.number(),
            _ if !next.is_ascii() && SUPERSCRIPTS.contains(next) || next == '⁻' => {
                self.superscript()
            }
            '\\' if self.system()? || self.matrix()? => {}
            '\\' => self.latex()?,
            _ if letter(next).is_some() => self.word()?,
            '\'' | '′' | '″' | '‴' | '’' | '"' => {
                let primes = self.primes();
                self.push(Kind::Primes(primes), start);
            }
            _ => self.sign(next)?,
        }
        Ok(())
    }

    fn sign(&mut self, next: char) -> Result<()> {
        let start = self.position;
        let pair = match self.rest().as_bytes() {
            [b'*', b'*', ..] => Some(Kind::Caret),
            [b'.', b'.', ..] => Some(Kind::Dots),
            [b'=', b'=', ..] => Some(Kind::Equals),
            [b'<', b'=', ..] => Some(Kind::Inequality(Relation::AtMost)),
            [b'>', b'=', ..] => Some(Kind::Inequality(Relation::AtLeast)),
            [b'!', b'=', ..] => Some(Kind::Inequality(Relation::NotEqual)),
            _ => None,
        };
        if let Some(kind) = pair {
            self.position += 2;
            self.push(kind, start);
            return Ok(());
        }
        self.position += next.len_utf8();
        let kind = match next {
            _ if let Some(fraction) = vulgar(next) => fraction,
            '+' => Kind::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
            '*' | '·' | '×' | '⋅' | '∙' | '∗' => Kind::Times,
            '/' | '∕' | '⁄' => Kind::Over,
            '÷' | ':' | '∶' if !self.rest().starts_with('=') => Kind::DividedBy,
            '^' => Kind::Caret,
            '°' => Kind::Degree,
            '_' => Kind::Underscore,
            '|' => Kind::Bar,
            '(' | '[' | '{' => Kind::Open(next),
            ')' | ']' | '}' => Kind::Close(next),
            '〖' => Kind::Open('{'),
            '〗' => Kind::Close('}'),
            '⟨' => Kind::Open('['),
            '⟩' => Kind::Close(']'),
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            '=' => Kind::Equals,
            '<' => Kind::Inequality(Relation::Less),
            '>' => Kind::Inequality(Relation::Greater),
            '≤' | '⩽' | '≦' => Kind::Inequality(Relation::AtMost),
            '≥' | '⩾' | '≧' => Kind::Inequality(Relation::AtLeast),
            '≠' => Kind::Inequality(Relation::NotEqual),
            '≈' => Kind::Inequality(Relation::Approximate),
            '∧' => Kind::And,
            '∨' => Kind::Or,
            '!' => Kind::Factorial,
            '√' => Kind::RootSign(2),
            '∛' => Kind::RootSign(3),
            '∜' => Kind::RootSign(4),
            '∞' => Kind::Infinity,
            _ => {
                let error = Error::syntax(
                    say!("syntax.character", character = next.escape_debug().to_string()),
                    start..self.position,
                );
                return Err(match next {
                    '%' => error.hint(say!("syntax.percent.hint")),
                    ':' => error.hint(say!("syntax.colon.hint")),
                    _ => error,
                });
            }
        };
        self.push(kind, start);
        Ok(())
    }

    fn superscript(&mut self) {
        let start = self.position;
        let is_negative = self.skip("⁻");
        let digits: String = self
            .take(|c| SUPERSCRIPTS.contains(c))
            .chars()
            .filter_map(|c| script_digit(SUPERSCRIPTS, c))
            .collect();
        let number = (!digits.is_empty()).then_some(Kind::Number(digits));
        let kinds = [
            Some(Kind::Caret),
            Some(Kind::Open('{')),
            is_negative.then_some(Kind::Minus),
            number,
            Some(Kind::Close('}')),
        ];
        kinds.into_iter().flatten().for_each(|kind| self.push(kind, start));
    }

    fn primes(&mut self) -> u8 {
        let count = |c| match c {
            '\'' | '′' | '’' => 1,
            '″' | '"' => 2,
            '‴' => 3,
            _ => 0,
        };
        let mut primes =
            self.take(|c| count(c) > 0).chars().fold(0u8, |sum, c| sum.saturating_add(count(c)));
        while self.skip("^{\\prime}") || self.skip("^\\prime") {
            primes = primes.saturating_add(1);
        }
        primes
    }
}
