//! Tokens of mathematics as people type or paste it.

mod latex;
mod matrix;
mod word;

use std::ops::Range;

use algebra::{Function, Relation, Symbol};
use derivation::{Error, Result, say};

pub(crate) use self::word::keywords;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    /// Digits, perhaps with a point and an exponent.
    Number(String),
    /// A letter, and whether it is a whole word, which a definition may replace.
    Letter(Symbol, bool),
    /// A defined name of several letters, and its primes.
    Name(String, u8),
    Function(Function),
    /// `log`, and whether its base follows.
    Log(bool),
    /// `sqrt` or `cbrt`.
    NamedRoot(u32),
    /// `√`, `∛` or `∜`.
    RootSign(u32),
    Root,
    Sum,
    LatexFraction,
    LatexRoot,
    LatexSum,
    Infinity,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Degree,
    Primes(u8),
    Underscore,
    Bar,
    Open(char),
    Close(char),
    Comma,
    /// A comma between digits, which may be a decimal one.
    SoftComma,
    Semicolon,
    Dots,
    Equals,
    Inequality(Relation),
    And,
    Or,
    Factorial,
    Binomial,
    LatexBinomial,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) place: Range<usize>,
}

struct Lexer<'a> {
    source: &'a str,
    position: usize,
    tokens: Vec<Token>,
    is_defined: &'a dyn Fn(&str) -> bool,
}

pub(crate) fn tokens(
    source: &str,
    range: Range<usize>,
    is_defined: &dyn Fn(&str) -> bool,
) -> Result<Vec<Token>> {
    let mut lexer = Lexer {
        source: &source[..range.end],
        position: range.start,
        tokens: Vec::new(),
        is_defined,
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
            _ if SUPERSCRIPTS.contains(next) || next == '⁻' => self.superscript(),
            '\\' if self.matrix()? => {}
            '\\' => self.latex()?,
            _ if word::letter(next).is_some() => self.word()?,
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
        let pairs = [
            ("**", Kind::Caret),
            ("..", Kind::Dots),
            ("==", Kind::Equals),
            ("<=", Kind::Inequality(Relation::AtMost)),
            (">=", Kind::Inequality(Relation::AtLeast)),
            ("!=", Kind::Inequality(Relation::NotEqual)),
        ];
        if let Some((_, kind)) = pairs.into_iter().find(|pair| self.skip(pair.0)) {
            self.push(kind, start);
            return Ok(());
        }
        self.position += next.len_utf8();
        let fraction = "½⅓⅔¼¾"
            .chars()
            .zip([(1, 2), (1, 3), (2, 3), (1, 4), (3, 4)])
            .find(|entry| entry.0 == next);
        let follows_number =
            matches!(self.tokens.last(), Some(Token { kind: Kind::Number(_), .. }));
        if let Some((_, (top, bottom))) = fraction.filter(|_| !follows_number) {
            let [top, bottom] = [top, bottom].map(|number: u8| Kind::Number(number.to_string()));
            [Kind::Open('('), top, Kind::Over, bottom, Kind::Close(')')]
                .into_iter()
                .for_each(|kind| self.push(kind, start));
            return Ok(());
        }
        let kind = match next {
            '+' => Kind::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
            '*' | '·' | '×' | '⋅' | '∙' | '∗' => Kind::Times,
            '/' | '÷' | '∕' | '⁄' => Kind::Over,
            '^' => Kind::Caret,
            '°' => Kind::Degree,
            '_' => Kind::Underscore,
            '|' => Kind::Bar,
            '(' | '[' | '{' => Kind::Open(next),
            ')' | ']' | '}' => Kind::Close(next),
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

    fn number(&mut self) {
        let start = self.position;
        let mut text = self.take(|c| c.is_ascii_digit()).to_owned();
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
