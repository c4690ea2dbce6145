//! A document in Markdown. Markdown cells stay as they were written, apart from their images, their
//! results, and the formulas that use a macro or cannot be read.

use derivation::say;
use itertools::Itertools;

use crate::document::{Document, Part};
use crate::formula::{Numbering, Reader, Reading};
use crate::pictures::Assets;
use crate::prose::{self, Found, Protected, unconverted};

pub(crate) fn write(document: &Document, assets: &mut Assets) -> String {
    let (mut blocks, mut formulas) =
        (Vec::new(), Reader::new(document.language, Numbering::default()));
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
                let protected = Protected::new(source, results);
                let mut text = String::new();
                for (words, found) in protected.split(&protected.text) {
                    text += words;
                    text.extend(found.map(|own| formula(own, &mut formulas, assets)));
                }
                blocks.push(with_own_images(&text, attachments, assets))
            }
            Part::Input(text) | Part::Verbatim(text) | Part::Failure(text) => {
                blocks.push(fenced(text))
            }
            Part::Html { plain: Some(text), .. } => blocks.push(fenced(text)),
            Part::Html { plain: None, .. } => {
                assets.warn(say!("export.output", types = "text/html"))
            }
            Part::Picture(renderings) => {
                blocks.extend(assets.first_of(renderings).map(|file| format!("![]({file})")))
            }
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

/// A Markdown file may well go on to TeX.
fn formula(found: &Found, formulas: &mut Reader, assets: &mut Assets) -> String {
    if found.is_text {
        return render::markdown::escaped(&found.body).replace('\n', " ");
    }
    match formulas.read(&found.body, found.is_display) {
        Ok(Reading { may_stay: true, .. }) if found.is_result => {
            format!("${}$", found.body.replace('\n', " "))
        }
        Ok(Reading { may_stay: true, .. }) => found.source.clone(),
        Ok(reading) => reading.formula.map(|own| own.in_markdown()).unwrap_or_default(),
        Err(cause) => {
            assets.warn(unconverted(&found.source, cause));
            code(&found.source)
        }
    }
}

/// An image on the web keeps its address, and one that is left out gives way to its name.
fn with_own_images(source: &str, attachments: &[(String, Vec<u8>)], assets: &mut Assets) -> String {
    let is_local =
        |address: &str| !["http://", "https://"].iter().any(|own| address.starts_with(own));
    let images = prose::images(source);
    let addresses = images.iter().map(|own| &own.1).unique().filter(|own| is_local(own));
    let files = addresses.map(|own| (own, assets.image(own, attachments))).collect_vec();
    let mut text = source.to_owned();
    for (place, address) in images.iter().rev() {
        if files.contains(&(address, None)) {
            text.replace_range(place.clone(), &code(&format!("[{address}]")));
        }
    }
    for (address, file) in files {
        let Some(file) = file else { continue };
        for opening in ["](", "](<", "]: ", "=\"", "='"] {
            text = text.replace(&format!("{opening}{address}"), &format!("{opening}{file}"));
        }
    }
    text
}

fn longest_run_of_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

/// Spaces keep its marks apart from any backticks around it.
fn code(text: &str) -> String {
    let mark = "`".repeat(longest_run_of_backticks(text) + 1);
    format!(" {mark} {} {mark} ", text.replace('\n', " "))
}

fn fenced(text: &str) -> String {
    let fence = "`".repeat(longest_run_of_backticks(text).max(2) + 1);
    format!("{fence}\n{}\n{fence}", text.trim_end())
}
