//! Derivations and errors as Jupyter's outputs, for the kernel and for stored notebooks alike.

use base64::prelude::{BASE64_STANDARD, Engine};
use derivation::{Derivation, Error};
use language::Output;
use render::Colour;
use serde_json::{Value, json};

use crate::host::Report;

/// Not `application/json`, which JupyterLab would show in place of the derivation.
pub(crate) const VENDOR_TYPE: &str = "application/vnd.resolvent+json";

/// One output of a cell.
#[derive(Clone)]
pub(crate) struct Shown {
    /// The type of its message, and of its entry in a notebook.
    pub(crate) kind: &'static str,
    pub(crate) content: Value,
}

pub(crate) fn readable(derivation: &Derivation) -> Value {
    let screen = render::Screen::of(derivation);
    json!({"text/markdown": screen.markdown(), "text/plain": screen.text()})
}

/// What Rust code puts out.
#[derive(Clone)]
pub(crate) enum Printed {
    Text {
        stream: &'static str,
        text: String,
    },
    /// By type. A derivation also has `latex` and `figures`.
    Display {
        data: Value,
        is_result: bool,
    },
}

impl Printed {
    pub(crate) fn derivation(&self) -> Option<&Value> {
        match self {
            Self::Display { data, .. } if data.get(VENDOR_TYPE).is_some() => Some(data),
            _ => None,
        }
    }
}

pub(crate) fn json_of(derivation: &Value) -> &Value {
    &derivation[VENDOR_TYPE]
}

pub(crate) fn of_report(report: Report, count: u64) -> Vec<Shown> {
    match report {
        Report::Statement(output) => of_statement(&output, count),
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
        Report::Compiling(_) => Vec::new(),
    }
}

/// A cell's result stands under the execution count.
fn of_data(data: Value, count: Option<u64>) -> Shown {
    let mut content = json!({"metadata": {}});
    content["data"] = data;
    if let Some(count) = count {
        content["execution_count"] = count.into();
    }
    Shown { kind: if count.is_some() { "execute_result" } else { "display_data" }, content }
}

fn of_statement(output: &Output, count: u64) -> Vec<Shown> {
    let (mut data, language) = (readable(&output.derivation), output.derivation.language);
    data[VENDOR_TYPE] = render::json(output.command, &output.derivation);
    let figures = render::figures(&output.derivation).map(|figure| {
        of_figure(&render::svg(figure, language), &render::sentence(&figure.caption, language))
    });
    [of_data(data, output.is_last.then_some(count))].into_iter().chain(figures).collect()
}

pub(crate) fn is_binary(mime: &str) -> bool {
    matches!(mime, "image/png" | "application/pdf")
}

/// JupyterLab hides SVG in a notebook that is not trusted, so a PNG goes with it. The PDF spares
/// nbconvert the need for Inkscape.
fn of_figure(svg: &str, caption: &str) -> Shown {
    let [width, height] = render::figure_size(svg).unwrap_or_default();
    let mut data = json!({"image/svg+xml": svg, "text/plain": caption});
    if let Some(png) = export::figure_as_png(svg) {
        data["image/png"] = BASE64_STANDARD.encode(png).into();
    }
    if let Some(pdf) = export::picture_as_pdf(svg.as_bytes()) {
        data["application/pdf"] = BASE64_STANDARD.encode(pdf).into();
    }
    Shown {
        kind: "display_data",
        content: json!({"data": data, "metadata": {"image/png": {"width": width, "height": height}}}),
    }
}

pub(crate) fn of_error(error: &Error, cell: &str) -> Shown {
    let report = render::diagnostic(error, cell, Colour::Ansi);
    let traceback: Vec<_> = report.lines().collect();
    Shown {
        kind: "error",
        content: json!({"ename": error.kind.name(), "evalue": render::sentence(&error.message, error.language), "traceback": traceback}),
    }
}

/// The same, as a reply states it.
pub(crate) fn reply_to(error: &Error, cell: &str) -> Value {
    let mut reply = of_error(error, cell).content;
    reply["status"] = "error".into();
    reply
}
