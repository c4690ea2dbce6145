//! A system pasted as LaTeX, as the tokens of `a = b; c = d`.

use derivation::{Error, Result, say};

use super::Lexer;
use super::token::Kind;

const ENVIRONMENTS: [&str; 13] = [
    "cases",
    "dcases",
    "rcases",
    "array",
    "aligned",
    "alignedat",
    "align",
    "alignat",
    "gathered",
    "gather",
    "eqnarray",
    "equation",
    "matrix",
];
/// Those whose first argument describes the columns.
const WITH_COLUMNS: [&str; 3] = ["array", "alignedat", "alignat"];
const BRACES: [&str; 3] = ["\\left\\{", "\\left\\lbrace", "\\left."];
const CLOSINGS: [&str; 3] = ["\\right.", "\\right\\}", "\\right\\rbrace"];

/// The environment of the system that opens a text, and what follows its `\begin{…}`.
fn opening(text: &str) -> Option<(&str, &str)> {
    let braced = BRACES.iter().find_map(|brace| text.strip_prefix(brace));
    let rest = braced.unwrap_or(text).trim_start().strip_prefix("\\begin{")?;
    let (name, rest) = rest.split_once('}')?;
    let is_system = ENVIRONMENTS.contains(&name.trim_end_matches('*'));
    (is_system && (name != "matrix" || braced.is_some())).then_some((name, rest))
}

pub(crate) fn opens_system(text: &str) -> bool {
    opening(text.trim_start_matches(['$', ' ']).trim_start_matches("\\[").trim_start()).is_some()
}

impl Lexer<'_> {
    /// Reads a whole system, if one begins here. In the middle of a formula, `cases` is none.
    pub(super) fn system(&mut self) -> Result<bool> {
        let start = self.position;
        let is_due = self.tokens.last().is_none_or(|own| own.kind == Kind::Semicolon);
        let Some((name, rest)) = opening(self.rest()).filter(|_| is_due && self.systems < 2) else {
            return Ok(false);
        };
        self.position = self.source.len() - rest.len();
        let (opening, end) = (start..self.position, format!("\\end{{{name}}}"));
        if WITH_COLUMNS.contains(&name.trim_end_matches('*')) {
            self.skip_group();
        }
        self.systems += 1;
        while !self.skip(&end) {
            algebra::budget::poll();
            let from = self.position;
            if self.end_of_row() {
                self.drop_punctuation();
                if !self.tokens.is_empty() {
                    self.push(Kind::Semicolon, from);
                }
            } else if self.skip("\\tag") || self.skip("\\label") {
                self.skip_group();
            } else if !["{}", "\\nonumber", "\\notag"].iter().any(|own| self.skip(own)) {
                match self.rest().chars().next() {
                    Some('.') if self.rest()[1..].trim_start().starts_with('\\') => {
                        self.position += 1
                    }
                    Some(next) if !self.rest().starts_with("\\end") => self.token(next)?,
                    _ => return Err(Error::syntax(say!("matrix.no-end", end), opening)),
                }
            }
        }
        self.systems -= 1;
        self.drop_punctuation();
        self.take(char::is_whitespace);
        CLOSINGS.iter().any(|own| self.skip(own));
        self.take(|c| c.is_whitespace() || c == '.');
        Ok(true)
    }

    /// Reads `\\`, with the space between rows, as in `\\[1ex]`.
    pub(super) fn end_of_row(&mut self) -> bool {
        let is_there = self.skip("\\\\");
        if is_there && self.skip("[") {
            self.take(|c| c != ']');
            self.skip("]");
        }
        is_there
    }

    /// Skips what stands in braces, if anything does.
    pub(super) fn skip_group(&mut self) {
        let mut depth = 0usize;
        while let Some(next) = self.rest().chars().next().filter(|next| depth > 0 || *next == '{') {
            self.position += next.len_utf8();
            depth = depth + usize::from(next == '{') - usize::from(next == '}');
            if depth == 0 {
                return;
            }
        }
    }

    fn drop_punctuation(&mut self) {
        while self.tokens.pop_if(|own| matches!(own.kind, Kind::Comma | Kind::Semicolon)).is_some()
        {
        }
    }
}
