//! Notebooks, which are edited as plain JSON so that every unknown field survives.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

use crate::outputs;
use crate::{files, lenient};
use messages::Shown;

pub(crate) fn read(path: &Path) -> Result<Value> {
    let text = files::read_text(fs::File::open(path)?)?;
    ensure!(!text.trim().is_empty(), "the file is empty");
    let notebook: Value = lenient::parse(&text).context("it is not valid JSON")?;
    match notebook["nbformat"].as_u64() {
        Some(4) => ensure!(notebook["cells"].is_array(), "it has no list of cells"),
        Some(other) => bail!(
            "it is in notebook format {other}, and only format 4 can be read; save it again in Jupyter"
        ),
        None if notebook["nbformat"].is_null() => bail!("it is not a Jupyter notebook"),
        None => bail!(
            "its nbformat is written {}, where the whole number 4 is needed",
            notebook["nbformat"]
        ),
    }
    Ok(notebook)
}

pub(crate) fn foreign_kernel(notebook: &Value) -> Option<&str> {
    let (spec, language) =
        (&notebook["metadata"]["kernelspec"], &notebook["metadata"]["language_info"]["name"]);
    let name = spec["name"].as_str().or(language.as_str())?;
    let is_ours = |name: &str| name.eq_ignore_ascii_case(messages::NAME);
    Some(name).filter(|name| !is_ours(name) && !spec["language"].as_str().is_some_and(is_ours))
}

/// Some tools write a tag's hyphen as `_`.
fn has_tag(cell: &Value, tag: &str) -> bool {
    let mut tags =
        cell["metadata"]["tags"].as_array().into_iter().flatten().filter_map(Value::as_str);
    tags.any(|own| own.replace('_', "-") == tag)
}

pub(crate) fn may_fail(cell: &Value) -> bool {
    has_tag(cell, "raises-exception")
}

pub(crate) fn is_skipped(cell: &Value) -> bool {
    has_tag(cell, "skip-execution")
}

/// Whether its source, and whether its outputs, are not for the reader.
pub(crate) fn hidden(cell: &Value) -> [bool; 2] {
    let (metadata, is_code) = (&cell["metadata"], cell["cell_type"] == "code");
    let is_tagged =
        |part| ["remove", "hide"].iter().any(|verb| has_tag(cell, &format!("{verb}-{part}")));
    let is_collapsed =
        metadata["jupyter"]["outputs_hidden"].as_bool().or(metadata["collapsed"].as_bool());
    [
        is_tagged("cell") || is_tagged("input") || metadata["jupyter"]["source_hidden"] == true,
        is_code && (is_tagged("cell") || is_tagged("output") || is_collapsed == Some(true)),
    ]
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

pub(crate) fn write(notebook: &Value, path: &Path) -> Result<()> {
    let mut bytes = Vec::new();
    let formatter = serde_json::ser::PrettyFormatter::with_indent(b" ");
    serde::Serialize::serialize(
        notebook,
        &mut serde_json::Serializer::with_formatter(&mut bytes, formatter),
    )?;
    bytes.push(b'\n');
    files::write_atomically(path, lenient::restored(str::from_utf8(&bytes)?).as_bytes())
}
