//! `resolvent run`. Notebooks are edited as plain JSON, so that every unknown field survives.

use std::fs;
use std::path::Path;

use algebra::budget::Interrupt;
use anyhow::{Context, Result, bail, ensure};

use render::Colour;
use serde_json::{Value, json};

use crate::host::Host;
use crate::outputs::{self, Shown};
use crate::{files, inline, kernelspec};

/// The tag by which Jupyter's tools mark a cell that is meant to fail.
const MAY_FAIL: &str = "raises-exception";

pub(crate) fn run(path: &Path, destination: &Path) -> Result<bool> {
    let mut notebook = read_own(path)?;
    let succeeded = execute(&mut notebook, path, Host::writing_in(files::folder_of(path)))?;
    if let Some(metadata) = notebook["metadata"].as_object_mut() {
        metadata.entry("kernelspec").or_insert_with(kernelspec::reference);
        metadata.entry("language_info").or_insert_with(kernelspec::language_info);
    }
    files::write_atomically(destination, &serialized(&notebook)?)?;
    Ok(succeeded)
}

pub(crate) fn check(path: &Path) -> Result<bool> {
    let stored = read_own(path)?;
    let mut fresh = stored.clone();
    let mut succeeded = execute(&mut fresh, path, Host::default())?;
    let cells = |notebook: &Value| {
        notebook["cells"].as_array().into_iter().flatten().map(essence).collect::<Vec<_>>()
    };
    for (position, _) in
        cells(&stored).iter().zip(cells(&fresh)).enumerate().filter(|(_, (old, new))| *old != new)
    {
        eprintln!(
            "{}: cell {} gives other outputs than those stored",
            path.display(),
            position + 1
        );
        succeeded = false;
    }
    Ok(succeeded)
}

pub(crate) fn read(path: &Path) -> Result<Value> {
    let text = files::read_text(fs::File::open(path)?)?;
    ensure!(!text.trim().is_empty(), "the file is empty");
    let notebook: Value = serde_json::from_str(&text).context("it is not valid JSON")?;
    match notebook["nbformat"].as_u64() {
        Some(4) => ensure!(notebook["cells"].is_array(), "it has no list of cells"),
        Some(other) => bail!(
            "it is in notebook format {other}, and only format 4 can be read; save it again in Jupyter"
        ),
        None => bail!("it is not a Jupyter notebook"),
    }
    Ok(notebook)
}

pub(crate) fn foreign_kernel(notebook: &Value) -> Option<&str> {
    let (spec, language) =
        (&notebook["metadata"]["kernelspec"], &notebook["metadata"]["language_info"]["name"]);
    let name = spec["name"].as_str().or(language.as_str())?;
    Some(name).filter(|name| *name != kernelspec::NAME && spec["language"] != kernelspec::NAME)
}

fn read_own(path: &Path) -> Result<Value> {
    let notebook = read(path)?;
    if let Some(other) = foreign_kernel(&notebook) {
        bail!("it belongs to the kernel {other:?}, and running it here would replace its outputs");
    }
    Ok(notebook)
}

pub(crate) fn may_fail(cell: &Value) -> bool {
    cell["metadata"]["tags"].as_array().is_some_and(|tags| tags.contains(&json!(MAY_FAIL)))
}

/// Runs every code cell. As in Jupyter, an error is stored as its cell's output.
fn execute(notebook: &mut Value, path: &Path, mut host: Host) -> Result<bool> {
    let (mut count, mut succeeded) = (0, true);
    let cells = notebook["cells"].as_array_mut().into_iter().flatten().enumerate();
    for (position, cell) in cells {
        if cell["cell_type"] == "markdown" {
            store_results(cell, &host);
        }
        if cell["cell_type"] != "code" {
            continue;
        }
        let source = joined(&cell["source"])
            .with_context(|| format!("the source of cell {} is not text", position + 1))?;
        let is_blank = source.trim().is_empty();
        count += u64::from(!is_blank);
        let mut shown = Vec::new();
        if let Err(error) = host.run(&source, &Interrupt::default(), |report| {
            shown.extend(outputs::of_report(report, count))
        }) {
            shown.push(outputs::of_error(&error, &source));
            if !may_fail(cell) {
                eprintln!(
                    "{}, cell {}:\n{}",
                    path.display(),
                    position + 1,
                    render::diagnostic(&error, &source, Colour::Off)
                );
                succeeded = false;
            }
        }
        cell["execution_count"] = if is_blank { Value::Null } else { count.into() };
        cell["outputs"] = stored(shown);
    }
    Ok(succeeded)
}

fn store_results(cell: &mut Value, host: &Host) {
    let results =
        inline::of_cell(&host.session, &joined(&cell["source"]).unwrap_or_default(), None);
    if let Some(metadata) = cell.get_mut("metadata").and_then(Value::as_object_mut)
        && !results.is_empty()
    {
        metadata.insert(inline::FIELD.into(), results.into());
    }
}

/// A notebook's text is a string or a list of lines.
pub(crate) fn joined(text: &Value) -> Option<String> {
    match text {
        Value::Array(lines) => lines.iter().map(Value::as_str).collect(),
        other => other.as_str().map(String::from),
    }
}

/// Outputs as Jupyter stores them, with what is printed in a row as one.
pub(crate) fn stored(shown: Vec<Shown>) -> Value {
    let is_same_stream =
        |a: &Shown, b: &Shown| a.kind == "stream" && a.content["name"] == b.content["name"];
    let merged = |run: &[Shown]| {
        let mut first = run[0].clone();
        if first.kind == "stream" {
            let text: String =
                run.iter().filter_map(|each| each.content["text"].as_str()).collect();
            first.content["text"] = text.split_inclusive('\n').collect();
        }
        stored_output(first)
    };
    shown.chunk_by(is_same_stream).map(merged).collect()
}

/// With text in lines, and keys in order.
fn stored_output(Shown { kind, mut content }: Shown) -> Value {
    for (mime, text) in content.get_mut("data").and_then(Value::as_object_mut).into_iter().flatten()
    {
        if let Some(whole) = text.as_str().filter(|_| !outputs::is_binary(mime)) {
            *text = whole.split_inclusive('\n').collect();
        }
    }
    content["output_type"] = kind.into();
    content.sort_all_objects();
    content
}

/// What `--check` compares: each output's data, text or error. Pixels may differ from machine to machine.
fn essence(cell: &Value) -> Vec<Value> {
    let output = |output: &Value| match output["data"].as_object() {
        Some(data) => {
            let entries = data.iter().filter(|(mime, _)| !outputs::is_binary(mime));
            entries
                .map(|(mime, content)| {
                    (mime, joined(content).map_or_else(|| content.clone(), Value::from))
                })
                .collect()
        }
        None => json!([output["ename"], output["evalue"], output["name"], joined(&output["text"])]),
    };
    let results = cell["metadata"][inline::FIELD].as_array().into_iter().flatten();
    let outputs = cell["outputs"].as_array().into_iter().flatten();
    outputs.chain(results.map(|entry| &entry["result"])).map(output).collect()
}

fn serialized(notebook: &Value) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let formatter = serde_json::ser::PrettyFormatter::with_indent(b" ");
    serde::Serialize::serialize(
        notebook,
        &mut serde_json::Serializer::with_formatter(&mut bytes, formatter),
    )?;
    bytes.push(b'\n');
    Ok(bytes)
}
