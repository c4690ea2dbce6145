//! MyST's role ``{eval}`…` ``, which puts a result into a sentence.

use std::ops::Range;

use pulldown_cmark::{Event, Parser};

use super::cell::OPTIONS;
use crate::document::Inline;

const NAME: &str = "{eval}";

/// The expressions that a Markdown cell asks for, in order.
pub fn expressions(source: &str) -> Vec<String> {
    roles(source).map(|role| role.1).collect()
}

/// The places of those roles that have a result.
pub(crate) fn filled<'a>(
    source: &str,
    results: &'a [(String, Inline)],
) -> Vec<(Range<usize>, &'a Inline)> {
    let result =
        |(place, expression)| Some((place, &results.iter().find(|own| own.0 == expression)?.1));
    roles(source).filter_map(result).collect()
}

fn roles(source: &str) -> impl Iterator<Item = (Range<usize>, String)> {
    let parser = source.contains(NAME).then(|| Parser::new_ext(source, OPTIONS));
    parser.into_iter().flat_map(Parser::into_offset_iter).filter_map(|(event, place)| {
        let Event::Code(expression) = event else { return None };
        let before = source[..place.start].strip_suffix(NAME).filter(|own| !own.ends_with('\\'))?;
        Some((before.len()..place.end, expression.trim().into()))
    })
}
