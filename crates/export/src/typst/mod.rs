//! A document in Typst, as a handout or as slides.

mod overlays;
mod slides;
mod writer;

use std::collections::HashMap;

use derivation::{Argument, Error, Result, say};

use self::writer::Writer;
use crate::content::Content;
use crate::format::Format;
use crate::pdf;
use crate::pictures::{Assets, picture_as_pdf};

pub(crate) fn source(content: &Content, assets: &mut Assets) -> String {
    Writer::new(assets, &HashMap::new()).handout(content).text
}

/// A user's formula or image that Typst refuses gives way to its source.
pub(crate) fn typeset(content: &Content, assets: &mut Assets) -> Result<Vec<u8>> {
    let (format, kept_files, kept_warnings) =
        (assets.format, assets.files.len(), assets.warnings.len());
    let mut refused = HashMap::new();
    loop {
        assets.files.truncate(kept_files);
        assets.warnings.truncate(kept_warnings);
        let writer = Writer::new(assets, &refused);
        let Writer { text, risky, .. } =
            if format.is_slides() { writer.slides(content) } else { writer.handout(content) };
        let mut crowded = Vec::new();
        let compiled = pdf::compile(&text, &assets.files, |pages| {
            crowded = if format.is_slides() { overlays::crowded(pages) } else { Vec::new() };
            (format == Format::Slides).then(|| overlays::of(pages))
        });
        let failure = match compiled {
            Ok(document) => {
                let missing = pdf::missing_characters(&text);
                let missing = (!missing.is_empty())
                    .then(|| say!("export.characters", characters = Argument::all(missing)));
                assets.warnings.extend(
                    crowded.into_iter().map(|slide| say!("slides.crowded", slide)).chain(missing),
                );
                return Ok(document);
            }
            Err(failure) => failure,
        };
        let is_damaged = |file: &String| {
            assets.files.iter().any(|own| own.0 == *file && picture_as_pdf(&own.1).is_none())
        };
        let is_new = |position: &usize| !refused.contains_key(position);
        let named = failure
            .places
            .iter()
            .find_map(|place| risky.iter().position(|own| own.place.contains(place)));
        // Some faults of an image show only when it is written, and then have no place.
        let culprit = named.filter(is_new).or_else(|| {
            (0..risky.len())
                .filter(is_new)
                .find(|own| risky[*own].file.as_ref().is_some_and(is_damaged))
        });
        match culprit {
            Some(culprit) => drop(refused.insert(culprit, failure.message)),
            None => {
                return Err(Error::internal(say!("export.typesetting", cause = failure.message)));
            }
        }
    }
}
