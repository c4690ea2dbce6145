//! What a notebook has stored in its cells, whichever kernel made it.

use base64::prelude::{BASE64_STANDARD, Engine};
use derivation::{Argument, Phrase, say};
use export::Part;
use serde_json::{Value, json};

use crate::host::Report;
use crate::notebook;
use crate::outputs::{Printed, VENDOR_TYPE, of_report};

/// In the order in which they are preferred.
const PICTURES: [&str; 6] =
    ["image/svg+xml", "application/pdf", "image/png", "image/jpeg", "image/gif", "image/webp"];

/// With one kind of line end.
pub(super) fn text(value: &Value) -> Option<String> {
    Some(notebook::joined(value)?.replace("\r\n", "\n").replace('\r', "\n"))
}

/// SVG is stored as text in an output, and in Base64 in an attachment.
fn picture(bundle: &Value) -> Option<Vec<u8>> {
    let data = PICTURES.iter().find_map(|kind| text(&bundle[kind]))?;
    Some(
        BASE64_STANDARD
            .decode(data.split_whitespace().collect::<String>())
            .unwrap_or(data.into_bytes()),
    )
}

pub(super) fn attachments(cell: &Value) -> Vec<(String, Vec<u8>)> {
    let all = cell["attachments"].as_object().into_iter().flatten();
    all.filter_map(|(name, bundle)| Some((name.clone(), picture(bundle)?))).collect()
}

pub(super) fn outputs(cell: &Value, number: usize, warnings: &mut Vec<Phrase>) -> Vec<Part> {
    let mut parts = Vec::new();
    for output in cell["outputs"].as_array().into_iter().flatten() {
        let data = &output["data"];
        let part = match output["output_type"].as_str() {
            Some("stream") => {
                notebook::joined(&output["text"]).map(|text| Part::Verbatim(on_a_terminal(&text)))
            }
            Some("error") => Some(Part::Failure(on_a_terminal(&report(output)))),
            _ => picture(data).map(Part::Picture).or_else(|| {
                let source = text(&data["text/markdown"]).or_else(|| text(&data["text/latex"]));
                let is_ours = data.get(VENDOR_TYPE).is_some();
                let source = source
                    .map(|own| if is_ours { render::markdown::without_folds(&own) } else { own });
                source.map(Part::markdown).or_else(|| {
                    Some(Part::Verbatim(on_a_terminal(&notebook::joined(&data["text/plain"])?)))
                })
            }),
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

/// The output of Rust code, as it would be read once it was stored.
pub(crate) fn printed_parts(
    printed: impl IntoIterator<Item = Printed>,
    number: usize,
    warnings: &mut Vec<Phrase>,
) -> Vec<Part> {
    let shown = printed.into_iter().flat_map(|part| of_report(Report::Printed(part), 0));
    outputs(&json!({"outputs": notebook::stored(shown.collect())}), number, warnings)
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
