//! Output by evcxr's convention: blocks of content on standard output.

use base64::prelude::{BASE64_STANDARD, Engine};
use derivation::Derivation;
use serde_json::{Value, json};

use crate::notebook;

/// One block of this type is one whole output. Only resolvent's kernel knows it.
const OUTPUT_TYPE: &str = "application/vnd.resolvent.output+json";

pub(crate) fn show(derivation: &Derivation, json: &Value) {
    let screen = render::Screen::of(derivation);
    let (markdown, text) = (screen.markdown(), screen.text());
    let pictures = render::figures(derivation).map(|figure| {
        (
            render::svg(figure, derivation.language),
            render::sentence(&figure.caption, derivation.language),
        )
    });
    if notebook::file().is_none() {
        // The evcxr kernel shows one output for a cell, so the plots go inside it.
        let images: String = pictures.map(|picture| image(&picture.0)).collect();
        block("text/markdown", &(markdown + &images));
        return block("text/plain", &text);
    }
    let figures: Vec<_> =
        pictures.map(|(svg, caption)| json!({"svg": svg, "caption": caption})).collect();
    let output = json!({
        "text/markdown": markdown,
        "text/plain": text,
        "application/vnd.resolvent+json": json,
        "latex": render::latex::document(derivation, &mut |_| None),
        "figures": figures,
    });
    block(OUTPUT_TYPE, &output.to_string());
}

fn image(svg: &str) -> String {
    format!("\n![](data:image/svg+xml;base64,{})\n", BASE64_STANDARD.encode(svg))
}

fn block(mime: &str, content: &str) {
    println!("EVCXR_BEGIN_CONTENT {mime}\n{}\nEVCXR_END_CONTENT", content.trim_end());
}
