//! Cutting a cell into statements, and a command into its arguments and options.

use std::ops::Range;

use derivation::{Error, Result, say};

use crate::lexer::opens_system;
use crate::registry;

/// The command whose options a bare problem takes.
const BARE: &str = "solve";
const OPERATORS: &str = "+-*/^=·×−–÷(";

/// A cell without its comments, and those apart with their places. Every byte keeps its place, so
/// ranges fit the original too.
pub(crate) struct Cell(String, Vec<(usize, String)>);

pub(crate) struct Statement {
    pub(crate) whole: Range<usize>,
    /// What stands before `:=`.
    pub(crate) target: Option<Range<usize>>,
    pub(crate) body: Body,
}

pub(crate) enum Body {
    Formula(Range<usize>),
    Command(Call),
}

pub(crate) struct Call {
    /// With its percent signs; empty for a bare problem.
    pub(crate) name: Range<usize>,
    /// One run of arguments; after `%%`, also one for each line.
    pub(crate) arguments: Vec<Range<usize>>,
    pub(crate) options: Vec<Setting>,
}

pub(crate) struct Setting {
    /// With its dashes.
    pub(crate) name: Range<usize>,
    pub(crate) value: Range<usize>,
}

/// Whether a console should run the cell now, and not wait for more lines.
pub fn is_complete(text: &str) -> bool {
    let ends_in_blank_line = text.trim_end_matches(' ').ends_with('\n');
    if let Some(start) = rust_code(text) {
        return ends_in_blank_line && !has_open_bracket(&text[start..]);
    }
    let cell = Cell::new(text);
    let Some(last) = cell.statements().pop() else { return true };
    let source = cell.text(&(last.whole.start..text.len())).trim_end();
    ends_in_blank_line
        || !(source.contains("%%")
            || source.ends_with(|c| OPERATORS.contains(c))
            || source.lines().fold(0, unclosed_after) > 0
            || awaits_argument(source))
}

/// Where the code begins, if this is a Rust cell.
pub fn rust_code(text: &str) -> Option<usize> {
    let cell = Cell::new(text);
    let code = cell.source().trim_start().strip_prefix("%%rust")?;
    (!code.starts_with(char::is_alphanumeric)).then_some(text.len() - code.len())
}

/// In Rust code, outside its strings, characters and line comments.
fn has_open_bracket(code: &str) -> bool {
    let (mut depth, mut rest) = (0, code.chars());
    while let Some(c) = rest.next() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            '/' if rest.as_str().starts_with('/') => drop(rest.find(|own| *own == '\n')),
            '\'' if rest.clone().nth(1) == Some('\'') => drop(rest.nth(1)),
            '"' => loop {
                match rest.next() {
                    Some('\\') => drop(rest.next()),
                    Some('"') => break,
                    Some(_) => {}
                    None => return true,
                }
            },
            _ => {}
        }
    }
    depth > 0
}

fn is_command(line: &str) -> bool {
    line.split_once(":=").map_or(line, |parts| parts.1).trim_start().starts_with('%')
        || line.starts_with('%')
}

fn awaits_argument(source: &str) -> bool {
    is_command(source) && source.ends_with([';', ','])
}

/// How many of a matrix's brackets are open after a line. An interval's need not pair.
fn unclosed_after(before: usize, line: &str) -> usize {
    let start = match line.find("[[").or_else(|| line.strip_suffix('[').map(str::len)) {
        _ if before > 0 || line.contains("\\begin{") => 0,
        Some(start) => start,
        None => return 0,
    };
    let count = |marks: [&str; 2]| -> usize {
        marks.iter().map(|own| line[start..].matches(own).count()).sum()
    };
    (before + count(["[", "\\begin{"])).saturating_sub(count(["]", "\\end{"]))
}

impl Cell {
    pub(crate) fn new(text: &str) -> Self {
        if text
            .bytes()
            .fold(true, |so_far, own| so_far & matches!(own, b'\n' | b' '..=b'"' | b'$'..=b'~'))
        {
            return Self(text.into(), Vec::new());
        }
        let (mut cleaned, mut in_comment) = (String::with_capacity(text.len()), false);
        let (mut characters, mut comments) =
            (text.chars().peekable(), Vec::<(usize, String)>::new());
        while let Some(c) = characters.next() {
            let ends_line = c == '\n' || (c == '\r' && characters.peek() != Some(&'\n'));
            match comments.last_mut() {
                Some((_, words)) if in_comment && !ends_line => words.push(c),
                _ if c == '#' => comments.push((cleaned.len(), String::new())),
                _ => {}
            }
            in_comment = (in_comment || c == '#') && !ends_line;
            if ends_line {
                cleaned.push('\n');
            } else if in_comment
                || c.is_whitespace()
                || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2061}'..='\u{2063}')
            {
                cleaned.extend(std::iter::repeat_n(' ', c.len_utf8()));
            } else {
                cleaned.push(c);
            }
        }
        Self(cleaned, comments)
    }

    /// The comment that ends the line of a range.
    pub(crate) fn comment_after(&self, range: &Range<usize>) -> Option<String> {
        let (start, words) = self.1.iter().find(|own| own.0 >= range.end)?;
        let is_its = !self.text(&(range.end..*start)).contains('\n') && !words.trim().is_empty();
        is_its.then(|| words.trim().into())
    }

    pub(crate) fn source(&self) -> &str {
        &self.0
    }

    pub(crate) fn text(&self, range: &Range<usize>) -> &str {
        self.0.get(range.clone()).unwrap_or_default()
    }

    pub(crate) fn trimmed(&self, range: Range<usize>) -> Range<usize> {
        let text = self.text(&range);
        let end = range.start + text.trim_end().len();
        end - text.trim().len()..end
    }

    /// The range without a `;` or a dangling `,` at its end.
    fn unterminated(&self, range: Range<usize>, marks: &[char]) -> Range<usize> {
        let kept =
            self.text(&range).trim_end_matches(|c: char| c.is_whitespace() || marks.contains(&c));
        range.start..range.start + kept.len()
    }

    /// The lines of a range, trimmed, without those that are blank or only delimit a formula.
    fn lines(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let lines = self.text(&range).split_inclusive('\n').scan(range.start, |start, line| {
            *start += line.len();
            Some(*start - line.len()..*start)
        });
        lines
            .map(|line| self.trimmed(line))
            .filter(|line| !["", "$$", "\\[", "\\]"].contains(&self.text(line)))
    }

    /// Lines, joined where one goes on in the next.
    fn joined_lines(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut joined: Vec<Range<usize>> = Vec::new();
        let (mut in_command, mut unclosed) = (false, 0);
        for line in self.lines(range) {
            let next = self.text(&line);
            let is_statement = next.starts_with('%') || next.contains(":=");
            let goes_on = |so_far: &str| {
                let is_open = unclosed > 0
                    || so_far.ends_with(|c| OPERATORS.contains(c))
                    || so_far.ends_with("\\left\\{")
                    || next.starts_with("\\right")
                    || (so_far == "%solve" && opens_system(self.text(&(line.start..self.0.len()))))
                    || (in_command && so_far.ends_with([';', ',']));
                so_far.ends_with(":=") || (is_open && !is_statement)
            };
            match joined.last_mut() {
                Some(last) if goes_on(self.text(last)) => last.end = line.end,
                _ => {
                    (in_command, unclosed) = (false, 0);
                    joined.push(line);
                }
            }
            in_command |= is_command(next);
            unclosed = unclosed_after(unclosed, next);
        }
        joined
    }

    pub(crate) fn statements(&self) -> Vec<Statement> {
        let lines = self.joined_lines(0..self.0.len());
        let statement =
            |line: &Range<usize>| self.statement(self.unterminated(line.clone(), &[';']));
        let mut statements: Vec<_> =
            lines.iter().map(statement).filter(|statement| !statement.whole.is_empty()).collect();
        if let Some(Statement { body: Body::Command(call), whole, .. }) = statements.first_mut()
            && self.text(&call.name).starts_with("%%")
        {
            call.arguments
                .extend(lines[1..].iter().map(|line| self.unterminated(line.clone(), &[';', ','])));
            whole.end = lines.last().map_or(whole.end, |last| last.end);
            statements.truncate(1);
        }
        statements
    }

    fn statement(&self, whole: Range<usize>) -> Statement {
        let text = self.text(&whole);
        let split = text
            .find(":=")
            .filter(|_| !text.starts_with('%'))
            .map(|position| whole.start + position);
        let body = self.trimmed(split.map_or(whole.start, |position| position + 2)..whole.end);
        let body = if self.text(&body).starts_with('%') {
            Body::Command(self.call(body))
        } else if let Some(call) = self.nameless_call(&body).filter(|_| split.is_none()) {
            Body::Command(call)
        } else {
            Body::Formula(body)
        };
        Statement { target: split.map(|position| self.trimmed(whole.start..position)), whole, body }
    }

    /// A bare problem with options. Other double minus signs are just that.
    fn nameless_call(&self, range: &Range<usize>) -> Option<Call> {
        let call = self.text(range).contains("--").then(|| self.call(range.clone()))?;
        let known = registry::find(BARE)?.0.option_names();
        let is_known = known.contains(&&self.text(&call.options.first()?.name)[2..]);
        (is_known && !call.arguments.is_empty()).then_some(call)
    }

    fn call(&self, range: Range<usize>) -> Call {
        let word = |start: usize, marks: usize, extra: &str| {
            let rest = self.text(&(start + marks..range.end));
            start
                ..start
                    + marks
                    + rest
                        .find(|c: char| !c.is_alphabetic() && !extra.contains(c))
                        .unwrap_or(rest.len())
        };
        let name = match self.text(&range) {
            text if text.starts_with("%%") => word(range.start, 2, ""),
            text if text.starts_with('%') => word(range.start, 1, ""),
            _ => range.start..range.start,
        };
        let dashes =
            self.text(&(name.end..range.end)).match_indices("--").map(|found| name.end + found.0);
        let after_space = dashes.filter(|start| self.0[..*start].ends_with(char::is_whitespace));
        let names: Vec<_> =
            after_space.map(|start| word(start, 2, "")).filter(|name| name.len() >= 4).collect();
        let ends: Vec<_> = names.iter().map(|name| name.start).chain([range.end]).collect();
        let value =
            |start: usize, end: usize| self.trimmed(self.unterminated(start..end, &[';', ',']));
        let options = names.iter().zip(&ends[1..]).map(|(name, end)| {
            let has_sign = self.text(&(name.end..*end)).starts_with('=');
            Setting { name: name.clone(), value: value(name.end + usize::from(has_sign), *end) }
        });
        let arguments = Some(value(name.end, ends[0])).filter(|arguments| !arguments.is_empty());
        Call { name, arguments: arguments.into_iter().collect(), options: options.collect() }
    }
}

impl Call {
    pub(crate) fn word<'a>(&self, cell: &'a Cell) -> &'a str {
        if self.name.is_empty() { BARE } else { cell.text(&self.name).trim_start_matches('%') }
    }

    /// `%%` takes the rest of the cell, and so must open it.
    pub(crate) fn check_position(&self, cell: &Cell, is_first: bool) -> Result<()> {
        if is_first || !cell.text(&self.name).starts_with("%%") {
            return Ok(());
        }
        Err(Error::syntax(say!("cell.late-block"), self.name.clone()))
    }
}
