//! A document in Markdown. Markdown cells stay as they were written, apart from their images' paths
//! and their results.

use itertools::Itertools;

use crate::pictures::Assets;
use crate::{Document, Inline, Part, prose};

pub(crate) fn write(document: &Document, assets: &mut Assets) -> String {
    let mut blocks = Vec::new();
    blocks.extend(
        document
            .title
            .as_ref()
            .map(|title| format!("# {}", render::markdown::escaped(&title.replace('\n', " ")))),
    );
    blocks.extend(document.mark.iter().map(|mark| format!("**{mark}**")));
    for (cell, part) in &document.parts {
        assets.cell = *cell;
        match part {
            Part::Markdown { source, attachments, results } => {
                blocks.push(with_own_images(&with_results(source, results), attachments, assets))
            }
            Part::Input(text) | Part::Verbatim(text) | Part::Failure(text) => {
                blocks.push(fenced(text))
            }
            Part::Picture(bytes) => blocks
                .extend(assets.store(bytes.clone(), "output").map(|file| format!("![]({file})"))),
            Part::Derivation(derivation) => {
                blocks.push(render::markdown::document(derivation));
                for figure in render::figures(derivation) {
                    let caption = render::markdown::escaped(&render::sentence(
                        &figure.caption,
                        derivation.language,
                    ));
                    blocks.extend(
                        assets
                            .figure(figure, derivation.language)
                            .map(|file| format!("![{caption}]({file})")),
                    );
                }
            }
        }
    }
    blocks.iter().map(|block| block.trim_end()).join("\n\n") + "\n"
}

fn with_results(source: &str, results: &[(String, Inline)]) -> String {
    let mut text = source.to_owned();
    for (place, result) in prose::filled(source, results).into_iter().rev() {
        let written = match result {
            Inline::Formula(latex) => format!("${latex}$"),
            Inline::Text(words) => render::markdown::escaped(words),
        };
        text.replace_range(place, &written.replace('\n', " "));
    }
    text
}

/// An image on the network keeps its address.
fn with_own_images(source: &str, attachments: &[(String, Vec<u8>)], assets: &mut Assets) -> String {
    let mut text = source.to_owned();
    for address in
        prose::images(source).into_iter().unique().filter(|address| !address.contains("://"))
    {
        let Some(file) = assets.image(&address, attachments) else { continue };
        for opening in ["](", "](<", "]: ", "=\"", "='"] {
            text = text.replace(&format!("{opening}{address}"), &format!("{opening}{file}"));
        }
    }
    text
}

fn fenced(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}\n{}\n{fence}", text.trim_end())
}
