//! What a notebook has stored in its cells, whichever kernel made it.

use base64::prelude::{BASE64_STANDARD, Engine};
use derivation::{Argument, Phrase, say};
use export::{Part, Slide};
use serde_json::{Value, json};

use crate::notebook;
use crate::outputs::of_report;
use crate::report::{Printed, Report};
use messages::VENDOR_TYPE;

/// In the order in which they are preferred.
const PICTURES: [&str; 6] =
    ["image/svg+xml", "application/pdf", "image/png", "image/jpeg", "image/gif", "image/webp"];

/// With one kind of line end.
pub(super) fn text(value: &Value) -> Option<String> {
    Some(notebook::joined(value)?.replace("\r\n", "\n").replace('\r', "\n"))
}

/// SVG is stored as text in an output, and in Base64 in an attachment.
fn pictures(bundle: &Value) -> impl Iterator<Item = Vec<u8>> {
    PICTURES.iter().filter_map(|kind| text(&bundle[kind])).map(|data| {
        let packed: String = data.split_whitespace().collect();
        BASE64_STANDARD.decode(packed).unwrap_or(data.into_bytes())
    })
}

pub(super) fn slide(cell: &Value) -> Option<Slide> {
    match cell["metadata"]["slideshow"]["slide_type"].as_str()? {
        "slide" | "subslide" => Some(Slide::New),
        "fragment" => Some(Slide::Fragment),
        "skip" | "notes" => Some(Slide::Skipped),
        _ => None,
    }
}

pub(super) fn attachments(cell: &Value) -> Vec<(String, Vec<u8>)> {
    let all = cell["attachments"].as_object().into_iter().flatten();
    all.filter_map(|(name, bundle)| Some((name.clone(), pictures(bundle).next()?))).collect()
}

pub(super) fn outputs(
    cell: &Value,
    number: usize,
    can_fold: bool,
    warnings: &mut Vec<Phrase>,
) -> Vec<Part> {
    let mut parts = Vec::new();
    for output in cell["outputs"].as_array().into_iter().flatten() {
        let data = &output["data"];
        let part = match output["output_type"].as_str() {
            Some("stream") => {
                notebook::joined(&output["text"]).map(|text| Part::Verbatim(on_a_terminal(&text)))
            }
            Some("error") => Some(Part::Failure(on_a_terminal(&report(output)))),
            _ => displayed(data, can_fold),
        };
        let types: Vec<String> =
            data.as_object().into_iter().flatten().map(|entry| entry.0.clone()).collect();
        if part.is_none() && !types.is_empty() {
            warnings.push(say!(
                "export.in-cell",
                cell = number,
                warning = say!("export.output", types = Argument::any(types))
            ));
        }
        parts.extend(part);
    }
    parts
}

/// The form of an output that suits a document best.
fn displayed(data: &Value, can_fold: bool) -> Option<Part> {
    let is_ours = data.get(VENDOR_TYPE).is_some();
    // A derivation has no picture of its own.
    let renderings: Vec<_> = pictures(data).filter(|_| !is_ours).collect();
    if !renderings.is_empty() {
        return Some(Part::Picture(renderings));
    }
    if let Some(source) = text(&data["text/markdown"]).or_else(|| text(&data["text/latex"])) {
        let is_cut = is_ours && !can_fold;
        return Some(Part::markdown(if is_cut {
            render::markdown::without_folds(&source)
        } else {
            source
        }));
    }
    // Python's last resort, as in `<IPython.core.display.HTML object>`, says nothing.
    let is_placeholder = |own: &String| own.starts_with("<IPython.") && own.ends_with('>');
    let plain = notebook::joined(&data["text/plain"])
        .map(|own| on_a_terminal(&own))
        .filter(|own| !is_placeholder(own));
    match text(&data["text/html"]) {
        Some(source) => Some(Part::Html { source, plain }),
        None => plain.map(Part::Verbatim),
    }
}

pub(super) fn has_derivation(cell: &Value) -> bool {
    cell["outputs"]
        .as_array()
        .into_iter()
        .flatten()
        .any(|own| own["data"].get(VENDOR_TYPE).is_some())
}

/// The output of Rust code, as it would be read once it was stored.
pub(crate) fn printed_parts(
    printed: impl IntoIterator<Item = Printed>,
    number: usize,
    warnings: &mut Vec<Phrase>,
) -> Vec<Part> {
    let shown = printed.into_iter().flat_map(|part| of_report(Report::Printed(part), 0));
    outputs(&json!({"outputs": notebook::stored(shown.collect())}), number, false, warnings)
}

fn report(error: &Value) -> String {
    let lines: Vec<_> =
        error["traceback"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
    let [name, message] =
        ["ename", "evalue"].map(|field| error[field].as_str().unwrap_or_default());
    if lines.is_empty() { format!("{name}: {message}") } else { lines.join("\n") }
}

/// Without colours, and without what a carriage return has overwritten.
fn on_a_terminal(text: &str) -> String {
    let visible = |line: &str| {
        anstream::adapter::strip_str(
            line.rsplit('\r').find(|part| !part.is_empty()).unwrap_or_default(),
        )
        .to_string()
    };
    text.lines().map(visible).collect::<Vec<_>>().join("\n")
}
