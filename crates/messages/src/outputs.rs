//! Derivations and errors as Jupyter's outputs, for the kernels and for stored notebooks alike.

use derivation::{Derivation, Error};
use language::Output;
use render::Colour;
use serde_json::{Value, json};

/// Not `application/json`, which JupyterLab would show in place of the derivation.
pub const VENDOR_TYPE: &str = "application/vnd.resolvent+json";

/// One output of a cell.
#[derive(Clone)]
pub struct Shown {
    /// The type of its message, and of its entry in a notebook.
    pub kind: &'static str,
    pub content: Value,
}

pub(crate) fn readable(derivation: &Derivation) -> Value {
    let screen = render::Screen::of(derivation);
    // Quarto goes through pandoc, which drops a formula's `\tag` in Word and Typst.
    let markdown = match std::env::var_os("QUARTO_DOCUMENT_PATH") {
        Some(_) => render::markdown::without_tags(&screen.markdown()),
        None => screen.markdown(),
    };
    json!({"text/markdown": markdown, "text/plain": screen.text()})
}

/// A cell's result stands under the execution count.
pub fn of_data(data: Value, count: Option<u64>) -> Shown {
    let mut content = json!({"metadata": {}});
    content["data"] = data;
    if let Some(count) = count {
        content["execution_count"] = count.into();
    }
    Shown { kind: if count.is_some() { "execute_result" } else { "display_data" }, content }
}

/// `of_figure` takes the SVG and the caption.
pub fn of_statement(output: &Output, count: u64, of_figure: fn(&str, &str) -> Shown) -> Vec<Shown> {
    let (mut data, language) = (readable(&output.derivation), output.derivation.language);
    data[VENDOR_TYPE] = render::json(output.command, &output.derivation);
    let figures = render::figures(&output.derivation).map(|figure| {
        of_figure(&render::svg(figure, language), &render::sentence(&figure.caption, language))
    });
    [of_data(data, output.is_last.then_some(count))].into_iter().chain(figures).collect()
}

pub fn of_figure(svg: &str, caption: &str) -> Shown {
    of_data(json!({"image/svg+xml": svg, "text/plain": caption}), None)
}

pub fn of_error(error: &Error, cell: &str) -> Shown {
    let report = render::diagnostic(error, cell, Colour::Ansi);
    let traceback: Vec<_> = report.lines().collect();
    Shown {
        kind: "error",
        content: json!({"ename": error.kind.name(), "evalue": render::sentence(&error.message, error.language), "traceback": traceback}),
    }
}
