//! `resolvent eval`.

use std::io::{self, Read, Write};

use algebra::budget::Interrupt;
use anyhow::Context;
use language::Output;
use render::{Colour, Screen};

use crate::files;
use crate::host::Host;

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
    let outcome = Host::writing_in(".".as_ref())
        .run(&cell, &Interrupt::default(), |output| print(rendered(&output, format)));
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
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    files::decode(bytes).context("cannot read standard input")
}

fn rendered(output: &Output, format: Format) -> String {
    let gap = if output.is_last { "" } else { "\n" };
    match format {
        Format::Text => Screen::of(&output.derivation).text() + gap,
        Format::Markdown => Screen::of(&output.derivation).markdown() + gap,
        Format::Latex => render::latex::document(&output.derivation, &mut |_| None) + gap,
        Format::Json => format!("{}\n", render::json(output.command, &output.derivation)),
    }
}
