//! An error with its place underlined.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use derivation::{Error, Place, key};

use crate::catalogue::words;
use crate::text::sentence;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Off,
    Ansi,
}

pub fn diagnostic(error: &Error, cell: &str, colour: Colour) -> String {
    let in_words = |phrase| sentence(phrase, error.language);
    let (message, hint) = (in_words(&error.message), error.hint.as_ref().map(in_words));
    let name = |key| words(key, error.language);
    let snippet = match &error.place {
        Place::Bytes(bytes) if cell.get(bytes.clone()).is_some() => {
            Some(Snippet::source(cell).annotation(AnnotationKind::Primary.span(bytes.clone())))
        }
        _ => None,
    };
    let title = Level::ERROR.with_name(name(key!("level.error"))).primary_title(message);
    let report = title
        .elements(snippet)
        .elements(hint.map(|hint| Level::HELP.with_name(name(key!("level.help"))).message(hint)));
    let renderer = match colour {
        Colour::Off => Renderer::plain(),
        Colour::Ansi => Renderer::styled(),
    };
    renderer.render(&[report])
}
