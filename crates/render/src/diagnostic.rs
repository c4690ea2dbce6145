//! An error with its place underlined.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use derivation::{Error, Place};

use crate::text::sentence;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Off,
    Ansi,
}

pub fn diagnostic(error: &Error, cell: &str, colour: Colour) -> String {
    let (message, hint) = (sentence(&error.message), error.hint.as_ref().map(sentence));
    let snippet = match &error.place {
        Place::Bytes(bytes) if cell.get(bytes.clone()).is_some() => {
            Some(Snippet::source(cell).annotation(AnnotationKind::Primary.span(bytes.clone())))
        }
        _ => None,
    };
    let title = Level::ERROR.primary_title(message);
    let report = title.elements(snippet).elements(hint.map(|hint| Level::HELP.message(hint)));
    let renderer = match colour {
        Colour::Off => Renderer::plain(),
        Colour::Ansi => Renderer::styled(),
    };
    renderer.render(&[report])
}
