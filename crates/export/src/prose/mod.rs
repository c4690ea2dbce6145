//! Markdown as Jupyter reads it: the formulas are taken out first, the rest becomes HTML, and that
//! is read as a browser would.

mod cell;
mod dollars;
mod elements;
mod html;
mod nesting;
mod roles;

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use self::cell::OPTIONS;
use crate::content::Node;

pub(crate) use self::cell::{Cell, unconverted};
pub(crate) use self::dollars::{Found, Protected};
pub(crate) use self::nesting::{flow, inlined};
pub use self::roles::expressions;
pub use crate::document::Inline;

impl Cell<'_> {
    pub(crate) fn markdown(self, source: &str, results: &[(String, Inline)]) -> Vec<Node> {
        let protected = Protected::new(source, results);
        let events = Parser::new_ext(&protected.text, OPTIONS).map(|mut event| {
            if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) =
                &mut event
            {
                *dest_url = protected.restored(dest_url).into();
            }
            match event {
                Event::FootnoteReference(name) => Event::Text(format!("[^{name}]").into()),
                Event::Start(Tag::FootnoteDefinition(name)) => Event::Html(
                    format!(
                        "<{} title=\"{}\">",
                        elements::DEFINITION,
                        render::html::escaped(&name)
                    )
                    .into(),
                ),
                Event::End(TagEnd::FootnoteDefinition) => {
                    Event::Html(format!("</{}>", elements::DEFINITION).into())
                }
                other => other,
            }
        });
        let mut text = String::new();
        pulldown_cmark::html::push_html(&mut text, events);
        html::read(&text, &protected, self)
    }

    pub(crate) fn html(self, source: &str) -> Vec<Node> {
        let protected = Protected::new(source, &[]);
        html::read(&protected.text, &protected, self)
    }
}

/// The places of a cell's images, in order and apart, with their addresses as they are written.
pub(crate) fn images(source: &str) -> Vec<(Range<usize>, String)> {
    let mut all: Vec<(Range<usize>, String)> = Vec::new();
    for (event, place) in Parser::new_ext(source, OPTIONS).into_offset_iter() {
        match event {
            _ if all.last().is_some_and(|last| last.0.end > place.start) => {}
            Event::Start(Tag::Image { dest_url, .. }) => all.push((place, dest_url.to_string())),
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => {
                let mut start = place.start;
                for piece in source[place].split_inclusive('>') {
                    let tag = piece.find('<').map(|open| start + open..start + piece.len());
                    all.extend(tag.zip(html::image_address(piece)));
                    start += piece.len();
                }
            }
            _ => {}
        }
    }
    all
}
