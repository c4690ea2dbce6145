//! The cell language, tested as a user meets it.

mod commands;
mod definitions;
mod errors;
mod findings;
mod footers;
mod inequalities;
mod iterations;
mod laws;
mod matrices;
mod plots;
mod proofs;
mod reading;
mod resubmitted;
mod round_trip;
mod systems;
mod typed;
mod values;
mod wording;

use algebra::budget::Interrupt;
use derivation::{Error, Place};
use resolvent_language::Session;
use serde_json::Value;

/// The JSON of a cell's last statement.
fn run_in(session: &mut Session, cell: &str) -> Result<Value, Error> {
    let mut last = Value::Null;
    session.run(cell, &Interrupt::default(), |output| {
        last = render::json(output.command, &output.derivation);
        Ok(())
    })?;
    Ok(last)
}

/// Those that need no kernel.
fn examples() -> impl Iterator<Item = String> {
    resolvent_language::examples()
        .filter(|cell| !cell.starts_with("%export") && !cell.starts_with("%%rust"))
}

fn run(cell: &str) -> Value {
    let outcome = run_in(&mut Session::default(), cell);
    outcome
        .unwrap_or_else(|error| panic!("{}", render::diagnostic(&error, cell, render::Colour::Off)))
}

fn value(cell: &str) -> String {
    run(cell)["result"]["value"].as_str().unwrap_or_default().into()
}

/// A formula as it was read, in plain syntax.
fn read(formula: &str) -> String {
    value(&format!("Q_0 := {formula}"))
}

/// The kind of a cell's error, the text that it underlines, and its words.
fn failure(cell: &str) -> (&'static str, &str, String) {
    let error = run_in(&mut Session::default(), cell).expect_err(cell);
    let underlined = if let Place::Bytes(bytes) = &error.place { &cell[bytes.clone()] } else { "" };
    (
        error.kind.name(),
        underlined,
        render::error_json(&error, cell)["error"]["message"].to_string(),
    )
}

/// Checks `actual` on each line `input => expected` of a table, where `⏎` is a line break.
fn assert_table(table: &str, actual: impl Fn(&str) -> String) {
    let rows = table.lines().filter_map(|line| line.trim().split_once(" => "));
    let wrong = rows
        .map(|(input, expected)| (input, expected, actual(&input.replace('⏎', "\n"))))
        .filter(|row| row.1 != row.2);
    let wrong: Vec<_> = wrong
        .map(|(input, expected, found)| format!("{input} gives {found}, not {expected}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
