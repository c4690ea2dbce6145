//! `resolvent eval`.

use std::io::{self, Write};

use anyhow::Context;
use language::Output;
use render::{Colour, Screen};
use serde_json::json;

use crate::files;
use crate::host::Host;
use crate::outputs;
use crate::report::{Printed, Report};
use crate::runner::Runner;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Text,
    Markdown,
    Latex,
    Json,
}

/// A cell may begin with a minus sign, but `--word` is a mistyped flag.
pub(crate) fn cell_argument(text: &str) -> Result<String, &'static str> {
    let is_flag = text.strip_prefix("--").is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    if is_flag { Err("there is no such flag") } else { Ok(text.into()) }
}

pub(crate) fn run(cell: Option<String>, format: Format) -> anyhow::Result<bool> {
    let cell = cell.map_or_else(standard_input, Ok)?;
    let mut written = Ok(());
    let mut print = |text: String| {
        written = std::mem::replace(&mut written, Ok(()))
            .and_then(|()| io::stdout().write_all(text.as_bytes()))
    };
    let convert = move |report| match report {
        Report::Statement(output) => Ok(rendered(&output, format)),
        Report::Printed(Printed::Text { stream: "stderr", text }) => Err(text),
        Report::Printed(printed) => Ok(from_rust(&printed, format)),
        // The statement's own notice names the document.
        Report::Wrote(files) => Err(files
            .iter()
            .rev()
            .skip(1)
            .rev()
            .map(|own| format!("Wrote {}\n", own.display()))
            .collect()),
        Report::Compiling(_) => Ok(String::new()),
    };
    let outcome =
        Runner::new(Host::for_only_cell(&cell))?.cell(&cell, convert, |text| match text {
            Ok(output) => print(output),
            Err(aside) => drop(io::stderr().write_all(aside.as_bytes())),
        });
    match &outcome {
        Err(error) if format == Format::Json => {
            print(format!("{}\n", render::error_json(error, &cell)))
        }
        Err(error) => eprintln!("{}", render::diagnostic(error, &cell, Colour::Off)),
        Ok(()) => {}
    }
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(error).context("cannot write the output")
        }
        _ => Ok(outcome.is_ok()),
    }
}

fn standard_input() -> anyhow::Result<String> {
    files::read_text(io::stdin()).context("cannot read standard input")
}

fn rendered(output: &Output, format: Format) -> String {
    let gap = if output.is_last { "" } else { "\n" };
    match format {
        Format::Text => Screen::of(&output.derivation).text() + gap,
        Format::Markdown => Screen::of(&output.derivation).markdown() + gap,
        Format::Latex => render::latex::document(&output.derivation, &mut |_| None) + gap,
        Format::Json => {
            let json = render::json(output.command, &output.derivation);
            serde_json::to_string(&json).unwrap_or_default() + "\n"
        }
    }
}

fn from_rust(printed: &Printed, format: Format) -> String {
    let text = match (printed, printed.derivation()) {
        (_, Some(derivation)) if format == Format::Json => {
            return format!("{}\n", outputs::json_of(derivation));
        }
        (Printed::Text { text, .. }, _) => text.clone(),
        (Printed::Display { data, .. }, _) => {
            let wanted = match format {
                Format::Markdown => "text/markdown",
                Format::Latex => "latex",
                Format::Text | Format::Json => "text/plain",
            };
            let text = data[wanted].as_str().or(data["text/plain"].as_str());
            format!("{}\n", text.unwrap_or_default().trim_end())
        }
    };
    if format != Format::Json {
        return text;
    }
    let line =
        json!({"schema": 1, "command": "rust", "title": "", "steps": [], "result": {"text": text}});
    format!("{line}\n")
}
