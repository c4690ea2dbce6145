//! LaTeX's matrices, as the tokens of `[[1; 2;], [3; 4;]]`.

use derivation::{Error, Result, say};

use super::Lexer;
use super::token::{Kind, Token};

const ENVIRONMENTS: [&str; 5] = ["pmatrix", "bmatrix", "vmatrix", "matrix", "array"];

impl Lexer<'_> {
    /// Reads a whole matrix, if one begins here. An `array` is one only within brackets.
    pub(super) fn matrix(&mut self) -> Result<bool> {
        let start = self.position;
        let is_bracketed = matches!(self.tokens.last(), Some(Token { kind: Kind::Open(own), .. }) if *own != '{')
            && !self.source[..start].trim_end().ends_with('{');
        let mut names = ENVIRONMENTS.into_iter().filter(|name| *name != "array" || is_bracketed);
        let Some(name) = names.find(|name| self.skip(&format!("\\begin{{{name}}}"))) else {
            return Ok(false);
        };
        let (opening, end) = (start..self.position, format!("\\end{{{name}}}"));
        if name == "array" {
            self.skip_group();
        }
        let bars = (name == "vmatrix").then_some('|');
        self.push_all(bars.into_iter().chain(['[', '[']).map(Kind::Open), start);
        loop {
            algebra::budget::poll();
            self.take(char::is_whitespace);
            let from = self.position;
            let ends_row = self.end_of_row();
            self.take(char::is_whitespace);
            if self.skip(&end) {
                let brackets = [']', ']'].into_iter().chain(bars).map(Kind::Close);
                self.push_all([Kind::Semicolon].into_iter().chain(brackets), from);
                return Ok(true);
            }
            match self.rest().chars().next() {
                _ if ends_row => self.push_all(
                    [Kind::Semicolon, Kind::Close(']'), Kind::Comma, Kind::Open('[')],
                    from,
                ),
                Some('&') => {
                    self.position += 1;
                    self.push(Kind::Semicolon, from);
                }
                Some(next)
                    if !["\\begin", "\\end"].iter().any(|own| self.rest().starts_with(own)) =>
                {
                    self.token(next)?
                }
                _ => return Err(Error::syntax(say!("matrix.no-end", end), opening)),
            }
        }
    }

    fn push_all(&mut self, kinds: impl IntoIterator<Item = Kind>, start: usize) {
        kinds.into_iter().for_each(|kind| self.push(kind, start));
    }
}
