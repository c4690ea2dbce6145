//! From a notebook's cells, run or not, to the parts of a document.

use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use derivation::{Phrase, say};
use export::{Format, Inline, Part};
use language::Output;
use render::Colour;
use serde_json::Value;

use super::arguments::Arguments;
use super::running::Ran;
use super::{printed_parts, stored};
use crate::documents::adjusted;
use crate::host::is_housekeeping;
use crate::{inline, notebook};

pub(super) struct Reading<'a> {
    pub(super) arguments: &'a Arguments,
    pub(super) parts: Vec<(usize, Part)>,
    pub(super) warnings: Vec<Phrase>,
    pub(super) language: derivation::Language,
    /// By the number of the cell; empty if the stored outputs are used.
    pub(super) ran: HashMap<usize, Ran>,
}

impl Reading<'_> {
    pub(super) fn cell(&mut self, cell: &Value, number: usize) -> Result<()> {
        let kind =
            cell["cell_type"].as_str().with_context(|| format!("cell {number} has no type"))?;
        if !["markdown", "code", "raw"].contains(&kind) {
            self.warn(number, say!("export.cell-type", kind));
            return Ok(());
        }
        let source = stored::text(&cell["source"])
            .with_context(|| format!("the source of cell {number} is not text"))?;
        let [hides_source, hides_outputs] = notebook::hidden(cell);
        if self.arguments.untrusted && (hides_source || hides_outputs) {
            self.warn(number, say!("export.hidden"));
        }
        let parts = match kind {
            _ if source.trim().is_empty() => Vec::new(),
            "code" => {
                let outputs = self.outputs(cell, &source, number, hides_outputs)?;
                let input =
                    (!self.arguments.hide_input && !hides_source).then_some(Part::Input(source));
                input.into_iter().chain(outputs).collect()
            }
            _ if hides_source => Vec::new(),
            "markdown" => {
                let results = self.results(cell, &source, number);
                vec![Part::Markdown { attachments: stored::attachments(cell), source, results }]
            }
            _ => self.raw(cell, source, number).into_iter().collect(),
        };
        self.parts.extend(parts.into_iter().map(|part| (number, part)));
        Ok(())
    }

    fn warn(&mut self, cell: usize, warning: Phrase) {
        self.warnings.push(say!("export.in-cell", cell, warning));
    }

    pub(super) fn note(&self, words: &Phrase) -> Part {
        let words = render::markdown::escaped(&render::sentence(words, self.language));
        Part::markdown(format!("**{words}**"))
    }

    fn outputs(
        &mut self,
        cell: &Value,
        source: &str,
        number: usize,
        are_hidden: bool,
    ) -> Result<Vec<Part>> {
        let is_run = self.ran.contains_key(&number);
        let mut outputs = match self.ran.remove(&number) {
            Some(ran) => self.executed(ran, source, number),
            None if are_hidden => Vec::new(),
            None => stored::outputs(
                cell,
                number,
                self.arguments.format()? == Format::Html,
                &mut self.warnings,
            ),
        };
        let is_skipped = notebook::is_skipped(cell);
        let may_fail = self.arguments.allow_errors || notebook::may_fail(cell) || is_skipped;
        match outputs.iter().find(|own| matches!(own, Part::Failure(_)) && !may_fail) {
            Some(Part::Failure(report)) if is_run => {
                bail!("cell {number} failed; --allow-errors exports it all the same\n{report}")
            }
            Some(_) => self.warn(number, say!("export.stored-error")),
            None => {}
        }
        if is_skipped && !self.arguments.no_run && !outputs.is_empty() {
            outputs.insert(0, self.note(&say!("export.skipped")));
        }
        Ok(if are_hidden { Vec::new() } else { outputs })
    }

    /// As in nbconvert, one that is meant for another format is left out. None is passed on as code.
    fn raw(&mut self, cell: &Value, source: String, number: usize) -> Option<Part> {
        let format =
            ["raw_mimetype", "format"].iter().find_map(|own| cell["metadata"][own].as_str());
        match format.unwrap_or_default().to_lowercase().trim_start_matches("text/") {
            "" | "-" | "plain" => Some(Part::Verbatim(source)),
            "markdown" => Some(Part::markdown(source)),
            "latex" | "tex" | "pdf" | "application/pdf" => {
                let is_formula = ["$", "\\begin{equation", "\\begin{align"]
                    .iter()
                    .any(|own| source.trim_start().starts_with(own));
                if !is_formula {
                    self.warn(number, say!("export.raw"));
                }
                is_formula.then(|| Part::markdown(source))
            }
            _ => None,
        }
    }

    fn results(&mut self, cell: &Value, source: &str, number: usize) -> Vec<(String, Inline)> {
        let stored =
            || cell["metadata"][messages::EXPRESSIONS].as_array().cloned().unwrap_or_default();
        let entries = self.ran.remove(&number).map_or_else(stored, |ran| ran.results);
        let mut results = Vec::new();
        for expression in export::expressions(source) {
            match inline::read(&entries, &expression) {
                Ok(result) => results.push((expression, result)),
                Err(warning) => self.warn(number, warning),
            }
        }
        results
    }

    fn executed(&mut self, ran: Ran, source: &str, number: usize) -> Vec<Part> {
        let arguments = self.arguments;
        let is_shown = |output: &Output| {
            output.command != "export" && !(arguments.hide_input && is_housekeeping(output))
        };
        let shown = ran.outputs.into_iter().filter(is_shown);
        let failure = ran.error.map(|mut error| {
            error.language = arguments.language().unwrap_or(error.language);
            Part::Failure(render::diagnostic(&error, source, Colour::Off))
        });
        shown
            .map(|output| adjusted(output.derivation, arguments.detail(), arguments.language()))
            .chain(printed_parts(ran.printed, number, &mut self.warnings))
            .chain(failure)
            .collect()
    }
}
