//! Derivations and errors as Jupyter's outputs, for the kernel and for stored notebooks alike.

use base64::prelude::{BASE64_STANDARD, Engine};
use derivation::{Derivation, Error, Figure, Language};
use language::Output;
use render::Colour;
use serde_json::{Value, json};

/// Not `application/json`, which JupyterLab would show in place of the derivation.
const VENDOR_TYPE: &str = "application/vnd.resolvent+json";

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

/// A cell's last statement gives its result, under the execution count.
pub(crate) fn of_statement(output: &Output, count: u64) -> Vec<Shown> {
    let mut data = readable(&output.derivation);
    data[VENDOR_TYPE] = render::json(output.command, &output.derivation);
    let mut content = json!({"data": data, "metadata": {}});
    if output.is_last {
        content["execution_count"] = count.into();
    }
    let kind = if output.is_last { "execute_result" } else { "display_data" };
    std::iter::once(Shown { kind, content })
        .chain(
            render::figures(&output.derivation)
                .map(|figure| of_figure(figure, output.derivation.language)),
        )
        .collect()
}

pub(crate) fn is_binary(mime: &str) -> bool {
    matches!(mime, "image/png" | "application/pdf")
}

/// JupyterLab hides SVG in a notebook that is not trusted, so a PNG goes with it. The PDF spares
/// nbconvert the need for Inkscape.
fn of_figure(figure: &Figure, language: Language) -> Shown {
    let (svg, [width, height]) = (render::svg(figure, language), render::FIGURE_SIZE);
    let mut data =
        json!({"image/svg+xml": svg, "text/plain": render::sentence(&figure.caption, language)});
    if let Some(png) = render::png(&svg) {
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
