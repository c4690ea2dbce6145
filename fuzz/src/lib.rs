//! What must hold for any text. A panic, also one that the product would catch, is a finding.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use algebra::budget::Interrupt;
use derivation::ErrorKind;
use export::{Document, Format, Part};
use language::{Output, Session};
use render::{Colour, Screen};

const PATIENCE: Duration = Duration::from_millis(200);

/// Runs a cell and writes it in every form. It may fail, but not with an internal error.
pub fn run(cell: &str) {
    let (interrupt, (done, waiting)) = (Interrupt::default(), mpsc::channel());
    let work = || {
        if let Err(error) = Session::default().run(cell, &interrupt, show) {
            let report = render::diagnostic(&error, cell, Colour::Off);
            assert_ne!(error.kind, ErrorKind::Internal, "{report}");
            render::error_json(&error, cell);
        }
        done.send(())
    };
    thread::scope(|scope| {
        thread::Builder::new().stack_size(Session::STACK_BYTES).spawn_scoped(scope, work).unwrap();
        if waiting.recv_timeout(PATIENCE).is_err() {
            interrupt.raise();
        }
    });
}

fn show(Output { command, derivation, .. }: Output) -> derivation::Result<()> {
    let screen = Screen::of(&derivation);
    assert!(!screen.text().is_empty() && !screen.markdown().is_empty());
    render::json(command, &derivation);
    render::latex::document(&derivation, &mut |figure| {
        Some(render::svg(figure, derivation.language))
    });
    Ok(())
}

/// Reads each line as a definition, which computes nothing.
pub fn read(formulas: &str) {
    let lines: Vec<_> = formulas.lines().map(|line| format!("Q_0 := {line}")).collect();
    run(&lines.join("\n").replace('%', ""));
}

/// Any Markdown cell can be exported.
pub fn convert(source: &str) {
    let part = Part::markdown(source.into());
    let document = Document { parts: vec![(1, part)], ..Document::default() };
    for format in [Format::Html, Format::Latex, Format::Markdown, Format::Typst] {
        export::export(&document, format, "figures").unwrap();
    }
}
