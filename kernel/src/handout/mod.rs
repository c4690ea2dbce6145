//! `resolvent export`.

mod running;
mod stored;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use derivation::{Derivation, Detail, Language, Phrase};
use export::{Document, Exported, Format, Part};
use indicatif::{ProgressBar, ProgressStyle};
use language::{Output, Session};
use render::Colour;
use serde_json::Value;

use self::running::{Ran, Task};
pub(crate) use self::stored::printed_parts;
use crate::host::is_housekeeping;
use crate::{files, notebook};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    notebook: PathBuf,
    /// By default the format that the output's extension names, and else pdf
    #[arg(long, value_parser = ["pdf", "latex", "markdown", "typst"])]
    to: Option<String>,
    /// By default the notebook's name, with the format's extension
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Use the stored outputs
    #[arg(long)]
    no_run: bool,
    /// Print a cell's error in the document, and go on
    #[arg(long)]
    allow_errors: bool,
    /// Leave out the cells' input
    #[arg(long)]
    hide_input: bool,
    #[arg(long, value_parser = ["a4", "letter"], default_value = "a4")]
    paper: String,
    /// Show no more of the working than this; `fine` opens the folded steps
    #[arg(long, value_parser = ["fine", "full", "short", "result"], conflicts_with = "no_run")]
    detail: Option<String>,
    /// Where the solutions of exercises go; by default after each set of problems
    #[arg(long, value_parser = ["none", "inline", "end"], conflicts_with = "no_run")]
    solutions: Option<String>,
    /// The language of the document, and of the derivations that are run
    #[arg(long, value_parser = ["en", "cs"])]
    lang: Option<String>,
    /// By default the one in the notebook's metadata, or its opening heading
    #[arg(long)]
    title: Option<String>,
    /// By default those in the notebook's metadata; may be repeated
    #[arg(long)]
    author: Vec<String>,
}

pub(crate) fn format_of(path: &Path) -> Option<Format> {
    let extension = path.extension()?;
    Format::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
}

pub(crate) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

pub(crate) fn adjusted(
    derivation: Derivation,
    detail: Option<Detail>,
    language: Option<Language>,
) -> Part {
    let own = if derivation.shows_fine_steps { Detail::Fine } else { Detail::Full };
    let mut derivation = derivation.reduced_to(detail.unwrap_or(own));
    derivation.language = language.unwrap_or(derivation.language);
    Part::Derivation(Box::new(derivation))
}

/// The figures go first, so that the document never names one that is not there.
pub(crate) fn write(exported: &Exported, path: &Path) -> Result<()> {
    let folder = files::folder_of(path);
    ensure!(folder.is_dir(), "there is no folder {}", folder.display());
    for (name, contents) in &exported.files {
        let file = folder.join(name);
        fs::create_dir_all(files::folder_of(&file))
            .with_context(|| format!("cannot write {}", file.display()))?;
        files::write_atomically(&file, contents)?;
    }
    files::write_atomically(path, &exported.document)
}

impl Arguments {
    pub(crate) fn run(&self) -> Result<()> {
        let format = match self.to.as_deref() {
            Some("latex") => Format::Latex,
            Some("markdown") => Format::Markdown,
            Some("typst") => Format::Typst,
            Some(_) => Format::Pdf,
            None => self.output.as_deref().and_then(format_of).unwrap_or(Format::Pdf),
        };
        let output =
            self.output.clone().unwrap_or_else(|| self.notebook.with_extension(format.extension()));
        let is_source = fs::canonicalize(&output)
            .is_ok_and(|own| fs::canonicalize(&self.notebook).is_ok_and(|source| source == own));
        ensure!(!is_source, "{} is the notebook itself; name another file", output.display());
        let progress =
            ProgressBar::no_length().with_style(ProgressStyle::with_template("{spinner} {msg}")?);
        progress.enable_steady_tick(Duration::from_millis(150));
        let exported = self.exported(format, &stem(&output), &progress);
        progress.finish_and_clear();
        let (exported, language) = exported.with_context(|| self.notebook.display().to_string())?;
        exported
            .warnings
            .iter()
            .for_each(|warning| eprintln!("warning: {}", render::sentence(warning, language)));
        write(&exported, &output)?;
        if output.is_file() {
            println!("Wrote {}", output.display());
        }
        Ok(())
    }

    fn exported(
        &self,
        format: Format,
        stem: &str,
        progress: &ProgressBar,
    ) -> Result<(Exported, Language)> {
        let notebook = notebook::read(&self.notebook)?;
        let is_run = !self.no_run && notebook::foreign_kernel(&notebook).is_none();
        let cells = notebook["cells"].as_array().map_or(&[][..], Vec::as_slice);
        let task = |(cell, number): (&Value, usize)| {
            let source =
                stored::text(&cell["source"]).filter(|_| is_run && cell["cell_type"] == "code")?;
            Some(Task { number, source, may_fail: self.allow_errors || notebook::may_fail(cell) })
        };
        let (tasks, mut session): (Vec<_>, _) =
            (cells.iter().zip(1..).filter_map(task).collect(), Session::default());
        let ran = running::run(&tasks, &mut session, progress)?.into_iter().collect();
        let mut reading = Reading { arguments: self, parts: Vec::new(), warnings: Vec::new(), ran };
        for (cell, number) in cells.iter().zip(1..) {
            reading.cell(cell, number)?;
        }
        let metadata = &notebook["metadata"];
        let mut document = Document {
            title: self.title.clone().or_else(|| metadata["title"].as_str().map(String::from)),
            name: self::stem(&self.notebook),
            authors: if self.author.is_empty() { authors(metadata) } else { self.author.clone() },
            language: self.language().unwrap_or(session.language()),
            is_letter_paper: self.paper == "letter",
            folder: Some(files::folder_of(&self.notebook).into()),
            parts: reading.parts,
        };
        document.place_solutions(
            self.solutions.as_deref().map(export::Solutions::named).unwrap_or_default(),
        );
        progress.set_message("typesetting");
        let mut exported = export::export(&document, format, stem)
            .map_err(|error| anyhow!(render::sentence(&error.message, document.language)))?;
        exported.warnings.splice(..0, reading.warnings);
        Ok((exported, document.language))
    }

    fn language(&self) -> Option<Language> {
        Language::ALL.into_iter().find(|language| Some(language.code()) == self.lang.as_deref())
    }

    fn detail(&self) -> Option<Detail> {
        match self.detail.as_deref()? {
            "fine" => Some(Detail::Fine),
            "full" => Some(Detail::Full),
            "short" => Some(Detail::Short),
            "result" => Some(Detail::Result),
            _ => None,
        }
    }
}

fn authors(metadata: &Value) -> Vec<String> {
    let listed = [&metadata["authors"], &metadata["author"]]
        .into_iter()
        .flat_map(|entry| entry.as_array().map_or(std::slice::from_ref(entry), Vec::as_slice));
    listed
        .filter_map(|author| author.as_str().or(author["name"].as_str()))
        .map(String::from)
        .collect()
}

struct Reading<'a> {
    arguments: &'a Arguments,
    parts: Vec<(usize, Part)>,
    warnings: Vec<Phrase>,
    /// By the number of the cell; empty if the stored outputs are used.
    ran: HashMap<usize, Ran>,
}

impl Reading<'_> {
    fn cell(&mut self, cell: &Value, number: usize) -> Result<()> {
        let source = stored::text(&cell["source"])
            .with_context(|| format!("the source of cell {number} is not text"))?;
        let parts = match cell["cell_type"]
            .as_str()
            .with_context(|| format!("cell {number} has no type"))?
        {
            _ if source.trim().is_empty() => Vec::new(),
            "markdown" => vec![Part::Markdown { attachments: stored::attachments(cell), source }],
            "code" => {
                let outputs = match self.ran.remove(&number) {
                    Some(ran) => self.executed(ran, &source, number),
                    None => stored::outputs(cell, number, &mut self.warnings),
                };
                let failure = outputs.iter().find_map(|part| {
                    if let Part::Failure(report) = part { Some(report) } else { None }
                });
                if let Some(report) =
                    failure.filter(|_| !self.arguments.allow_errors && !notebook::may_fail(cell))
                {
                    return Err(anyhow!(
                        "cell {number} failed; --allow-errors exports it all the same\n{report}"
                    ));
                }
                (!self.arguments.hide_input)
                    .then_some(Part::Input(source))
                    .into_iter()
                    .chain(outputs)
                    .collect()
            }
            _ => vec![Part::Verbatim(source)],
        };
        self.parts.extend(parts.into_iter().map(|part| (number, part)));
        Ok(())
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
