//! Finding the formulas and the results in Markdown, and hiding them from its parser.

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

use super::Inline;
use super::cell::OPTIONS;

/// Private-use characters, which enclose a formula's number in the text.
const MARKS: [char; 2] = ['\u{e000}', '\u{e001}'];

pub(crate) struct Found {
    /// With its delimiters.
    pub(crate) source: String,
    pub(crate) body: String,
    pub(crate) is_display: bool,
    pub(crate) is_result: bool,
    /// A result may be no formula.
    pub(crate) is_text: bool,
}

impl Found {
    /// The label, if it is nothing but a reference.
    pub(super) fn cited_label(&self) -> Option<&str> {
        let body = self.body.trim();
        let rest = body.strip_prefix("\\eqref{").or_else(|| body.strip_prefix("\\ref{"))?;
        rest.strip_suffix('}').filter(|own| !own.contains('}')).map(str::trim)
    }
}

pub(crate) struct Protected {
    pub(crate) text: String,
    formulas: Vec<Found>,
}

impl Protected {
    pub(crate) fn new(source: &str, results: &[(String, Inline)]) -> Self {
        let source = source.replace(MARKS, "\u{fffd}");
        let mut code = code_ranges(&source).into_iter().peekable();
        let mut roles = super::roles::filled(&source, results).into_iter().peekable();
        let (mut text, mut formulas, mut position) = (String::new(), Vec::new(), 0);
        while let Some(next) = source[position..].chars().next() {
            let rest = &source[position..];
            while code.next_if(|range| range.start < position).is_some() {}
            while roles.next_if(|role| role.0.start < position).is_some() {}
            let role = roles.next_if(|role| role.0.start == position).map(|(place, result)| {
                let (Inline::Formula(body) | Inline::Text(body)) = result.clone();
                let is_text = matches!(result, Inline::Text(_));
                Found {
                    source: source[place].into(),
                    body,
                    is_display: false,
                    is_result: true,
                    is_text,
                }
            });
            let is_clear = |found: &Found, code: Option<&Range<usize>>| {
                found.is_display
                    || code.is_none_or(|own| own.start >= position + found.source.len())
            };
            let length = if let Some(range) = code.next_if(|range| range.start == position) {
                range.len()
            } else if let Some(found) =
                role.or_else(|| formula_at(rest).filter(|found| is_clear(found, code.peek())))
            {
                position += found.source.len();
                text += &format!("{}{}{}", MARKS[0], formulas.len(), MARKS[1]);
                formulas.push(found);
                continue;
            } else {
                // An escaped dollar or backslash opens nothing.
                next.len_utf8() + usize::from(rest.starts_with("\\$") || rest.starts_with("\\\\"))
            };
            text += &rest[..length];
            position += length;
        }
        Self { text, formulas }
    }

    /// Runs of words, each with the formula that follows it.
    pub(crate) fn split<'a>(
        &'a self,
        text: &'a str,
    ) -> impl Iterator<Item = (&'a str, Option<&'a Found>)> {
        text.split(MARKS[1]).map(|run| match run.split_once(MARKS[0]) {
            Some((words, number)) => {
                (words, number.parse().ok().and_then(|number: usize| self.formulas.get(number)))
            }
            None => (run, None),
        })
    }

    pub(crate) fn restored(&self, text: &str) -> String {
        self.split(text)
            .flat_map(|(words, found)| [words, found.map_or("", |found| &found.source)])
            .collect()
    }
}

fn code_ranges(source: &str) -> Vec<Range<usize>> {
    let events = Parser::new_ext(source, OPTIONS).into_offset_iter();
    events
        .filter(|(event, _)| matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(_))))
        .map(|event| event.1)
        .filter(|range| !range.is_empty())
        .collect()
}

fn formula_at(text: &str) -> Option<Found> {
    let environment = text
        .strip_prefix("\\begin{")
        .and_then(|rest| rest.split_once('}'))
        .map(|name| format!("\\end{{{}}}", name.0));
    let pairs = [("$$", "$$"), ("$", "$"), ("\\\\[", "\\\\]"), ("\\\\(", "\\\\)")];
    let is_reference = ["\\ref{", "\\eqref{"].iter().any(|own| text.starts_with(own));
    let (open, close) = match &environment {
        Some(close) => ("", close.as_str()),
        None if is_reference => ("", "}"),
        None => pairs.into_iter().find(|pair| text.starts_with(pair.0))?,
    };
    let inside = &text[open.len()..];
    let end = open.len()
        + if is_reference { inside.lines().next()?.find(close)? } else { closing(inside, close)? };
    let (source, body) = (&text[..end + close.len()], &text[open.len()..end]);
    // "From $5 to $6" is about money.
    if open == "$"
        && (body.is_empty()
            || (body.ends_with(' ')
                && text[source.len()..].starts_with(|c: char| c.is_ascii_digit())))
    {
        return None;
    }
    // Two prices in two cells of a table are no formula either.
    if body.split("</").skip(1).any(|own| own.starts_with(char::is_alphabetic)) {
        return None;
    }
    let lines = if open.is_empty() { source } else { body }.split('\n');
    let is_quoted = source.contains('\n')
        && source.split('\n').skip(1).all(|line| line.trim_start().starts_with('>'));
    let unquoted = |(number, line): (usize, &str)| {
        if is_quoted && number > 0 {
            line.trim_start_matches([' ', '>']).to_owned()
        } else {
            line.into()
        }
    };
    let body = lines.enumerate().map(unquoted).collect::<Vec<_>>().join("\n");
    let body = body.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    let is_display = !is_reference && !matches!(open, "$" | "\\\\(");
    Some(Found { source: source.into(), body, is_display, is_result: false, is_text: false })
}

/// Where the delimiter stands outside braces, or else at all, before the paragraph ends.
fn closing(text: &str, close: &str) -> Option<usize> {
    let (mut depth, mut first, mut characters) = (0, None, text.char_indices());
    while let Some((position, c)) = characters.next() {
        let rest = &text[position..];
        if rest.starts_with(close) {
            if depth <= 0 {
                return Some(position);
            }
            first = first.or(Some(position));
        }
        match c {
            '{' => depth += 1,
            '}' => depth -= 1,
            '\\' => drop(characters.next()),
            '\n' if rest[1..].trim_start_matches([' ', '\t']).starts_with('\n') => break,
            _ => {}
        }
    }
    first
}
