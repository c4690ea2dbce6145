//! The outputs that only the installed kernel has: those of Rust cells, and copies of plots.

use base64::prelude::{BASE64_STANDARD, Engine};
use messages::{Shown, VENDOR_TYPE, of_data};
use serde_json::{Value, json};

use crate::report::{Printed, Report};

pub(crate) fn json_of(derivation: &Value) -> &Value {
    &derivation[VENDOR_TYPE]
}

pub(crate) fn of_report(report: Report, count: u64) -> Vec<Shown> {
    match report {
        Report::Statement(output) => messages::of_statement(&output, count, of_figure),
        Report::Printed(Printed::Text { stream, text }) => {
            vec![Shown { kind: "stream", content: json!({"name": stream, "text": text}) }]
        }
        Report::Printed(Printed::Display { mut data, is_result }) => {
            let figures = data.as_object_mut().and_then(|data| {
                data.shift_remove("latex");
                data.shift_remove("figures")
            });
            let figures =
                figures.iter().filter_map(Value::as_array).flatten().filter_map(|figure| {
                    Some(of_figure(figure["svg"].as_str()?, figure["caption"].as_str()?))
                });
            [of_data(data, is_result.then_some(count))].into_iter().chain(figures).collect()
        }
        Report::Compiling(_) | Report::Wrote(_) => Vec::new(),
    }
}

pub(crate) fn is_binary(mime: &str) -> bool {
    matches!(mime, "image/png" | "application/pdf")
}

/// JupyterLab hides SVG in a notebook that is not trusted, so a PNG goes with it. The PDF spares
/// nbconvert the need for Inkscape.
fn of_figure(svg: &str, caption: &str) -> Shown {
    let [width, height] = render::figure_size(svg).unwrap_or_default();
    let mut shown = messages::of_figure(svg, caption);
    let data = &mut shown.content["data"];
    if let Some(png) = export::figure_as_png(svg) {
        data["image/png"] = BASE64_STANDARD.encode(png).into();
    }
    if let Some(pdf) = export::picture_as_pdf(svg.as_bytes()) {
        data["application/pdf"] = BASE64_STANDARD.encode(pdf).into();
    }
    shown.content["metadata"] = json!({"image/png": {"width": width, "height": height}});
    shown
}
