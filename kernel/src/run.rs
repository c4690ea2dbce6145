//! `resolvent run`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use base64::prelude::{BASE64_STANDARD, Engine};
use render::Colour;
use serde_json::{Value, json};

use crate::files::{self, Licence};
use crate::host::{Exports, Host};
use crate::notebook::{self, joined};
use crate::report::Report;
use crate::runner::Runner;
use crate::{kernelspec, outputs};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(required = true, value_name = "NOTEBOOK")]
    pub(crate) notebooks: Vec<PathBuf>,
    /// Write the one notebook here, and leave the original alone
    #[arg(short, long, value_name = "FILE", conflicts_with = "check")]
    pub(crate) output: Option<PathBuf>,
    /// Write nothing; fail if the stored outputs differ
    #[arg(long)]
    check: bool,
    /// For someone else's notebook: run no Rust, let no cell write a file, and cap the time
    #[arg(long)]
    pub(crate) untrusted: bool,
    /// Let %export replace a file outside the notebook's folder, or behind a link
    #[arg(long, conflicts_with = "untrusted")]
    pub(crate) allow_overwrite: bool,
}

impl Arguments {
    /// Tells whether all went well.
    pub(crate) fn run(&self) -> bool {
        let has_failed = |path: &&PathBuf| {
            let outcome = if self.check { self.check(path) } else { self.store(path) };
            !outcome
                .inspect_err(|error| eprintln!("error: {}: {error:#}", path.display()))
                .unwrap_or(false)
        };
        self.notebooks.iter().filter(has_failed).count() == 0
    }

    fn store(&self, path: &Path) -> Result<bool> {
        let mut notebook = read_own(path)?;
        let licence = Licence::unless_allowed(self.allow_overwrite, files::folder_of(path));
        let succeeded = self.execute(&mut notebook, path, Exports::Written(licence))?;
        if let Some(metadata) = notebook["metadata"].as_object_mut() {
            metadata.entry("kernelspec").or_insert_with(kernelspec::reference);
            metadata.entry("language_info").or_insert_with(messages::language_info);
        }
        let destination = self.output.as_deref().unwrap_or(path);
        notebook::write(&notebook, destination)?;
        files::announce(destination);
        Ok(succeeded)
    }

    fn check(&self, path: &Path) -> Result<bool> {
        let stored = read_own(path)?;
        let mut fresh = stored.clone();
        let mut succeeded = self.execute(&mut fresh, path, Exports::Pretended)?;
        let [stored, fresh] =
            [&stored, &fresh].map(|own| own["cells"].as_array().into_iter().flatten());
        for ((old, new), number) in stored.zip(fresh).zip(1..) {
            let (old, new) = (shown(old), shown(new));
            if old.len() != new.len() || !old.iter().zip(new).all(|(old, new)| are_alike(old, new))
            {
                eprintln!(
                    "{}: cell {number} gives other outputs than those stored",
                    path.display()
                );
                succeeded = false;
            }
        }
        Ok(succeeded)
    }

    /// Runs every code cell. As in Jupyter, an error is stored as its cell's output.
    fn execute(&self, notebook: &mut Value, path: &Path, exports: Exports) -> Result<bool> {
        let mut runner = Runner::new(Host::new(files::folder_of(path), exports, self.untrusted))?;
        let (mut count, mut succeeded) = (0, true);
        for (cell, number) in notebook["cells"].as_array_mut().into_iter().flatten().zip(1..) {
            if cell["cell_type"] == "markdown" {
                store_results(cell, &mut runner);
            }
            if cell["cell_type"] != "code" {
                continue;
            }
            if notebook::is_skipped(cell) {
                // Nothing vouches for the outputs of a cell that is not run.
                if self.untrusted {
                    cell["outputs"] = json!([]);
                }
                continue;
            }
            let source = joined(&cell["source"])
                .with_context(|| format!("the source of cell {number} is not text"))?;
            let is_blank = source.trim().is_empty();
            count += u64::from(!is_blank);
            let convert = move |report| match report {
                Report::Wrote(files) => (files, Vec::new()),
                other => (Vec::new(), outputs::of_report(other, count)),
            };
            let mut shown = Vec::new();
            let outcome = runner.cell(&source, convert, |(written, outputs)| {
                written.iter().for_each(|own| files::announce(own));
                shown.extend(outputs);
            });
            if let Err(error) = outcome {
                shown.push(messages::of_error(&error, &source));
                if !notebook::may_fail(cell) {
                    let report = render::diagnostic(&error, &source, Colour::Off);
                    eprintln!("{}, cell {number}:\n{report}", path.display());
                    succeeded = false;
                }
            }
            cell["execution_count"] = if is_blank { Value::Null } else { count.into() };
            cell["outputs"] = notebook::stored(shown);
        }
        Ok(succeeded)
    }
}

fn read_own(path: &Path) -> Result<Value> {
    let notebook = notebook::read(path)?;
    if let Some(other) = notebook::foreign_kernel(&notebook) {
        bail!("it belongs to the kernel {other:?}, and running it here would replace its outputs");
    }
    Ok(notebook)
}

fn store_results(cell: &mut Value, runner: &mut Runner) {
    let results = runner.results(&joined(&cell["source"]).unwrap_or_default(), None);
    if let Some(metadata) = cell.get_mut("metadata").and_then(Value::as_object_mut)
        && !results.is_empty()
    {
        metadata.insert(messages::EXPRESSIONS.into(), results.into());
    }
}

/// A cell's outputs, and the results in its prose.
fn shown(cell: &Value) -> Vec<&Value> {
    let results = cell["metadata"][messages::EXPRESSIONS].as_array().into_iter().flatten();
    let outputs = cell["outputs"].as_array().into_iter().flatten();
    outputs.chain(results.map(|entry| &entry["result"])).collect()
}

/// Whether two outputs show the same. A picture's bytes may differ from machine to machine.
fn are_alike(old: &Value, new: &Value) -> bool {
    let is_same = |old: &Value, new: &Value| {
        old == new || joined(old).is_some_and(|own| Some(own) == joined(new))
    };
    let pixels = |own: &Value| {
        BASE64_STANDARD.decode(joined(own)?.split_whitespace().collect::<String>()).ok()
    };
    let has_same = |mime: &String| match (&old["data"][mime], &new["data"][mime]) {
        (old, new) if is_same(old, new) => true,
        (Value::Null, _) => outputs::is_binary(mime),
        (_, Value::Null) => false,
        (old, new) if mime == "image/png" => {
            pixels(old).zip(pixels(new)).is_some_and(|(a, b)| export::look_alike(&a, &b))
        }
        _ => outputs::is_binary(mime),
    };
    let mut types =
        [old, new].into_iter().filter_map(|own| own["data"].as_object()).flat_map(|own| own.keys());
    let fields = ["output_type", "ename", "evalue", "traceback", "name", "text"];
    types.all(has_same) && fields.iter().all(|own| is_same(&old[own], &new[own]))
}
