//! `resolvent export`.

mod running;
mod stored;
mod variants;

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail, ensure};
use derivation::{Derivation, Detail, Language, Phrase, say};
use export::{Document, Exported, Format, Inline, Part, Solutions};
use indicatif::{ProgressBar, ProgressStyle};
use language::{Output, Session};
use render::Colour;
use serde_json::Value;

use self::running::{Ran, Task};
pub(crate) use self::stored::printed_parts;
use crate::host::is_housekeeping;
use crate::{files, inline, notebook};

const MAX_VARIANTS: i64 = 200;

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
    /// Write so many sheets with different exercises, each with its key
    #[arg(long, value_name = "N", conflicts_with = "no_run", value_parser = clap::value_parser!(u16).range(1..=MAX_VARIANTS))]
    variants: Option<u16>,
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

/// A document that is still to be typeset.
#[derive(Clone)]
struct Edition {
    path: PathBuf,
    document: Document,
    warnings: Vec<Phrase>,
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
        let progress =
            ProgressBar::no_length().with_style(ProgressStyle::with_template("{spinner} {msg}")?);
        progress.enable_steady_tick(Duration::from_millis(150));
        let outcome = self.export(format, &output, &progress);
        progress.finish_and_clear();
        outcome
    }

    fn export(&self, format: Format, output: &Path, progress: &ProgressBar) -> Result<()> {
        let source = || self.notebook.display().to_string();
        let editions = self.editions(output, progress).with_context(source)?;
        for Edition { path, .. } in &editions {
            let is_source = fs::canonicalize(path).is_ok_and(|own| {
                fs::canonicalize(&self.notebook).is_ok_and(|source| source == own)
            });
            ensure!(!is_source, "{} is the notebook itself; name another file", path.display());
        }
        let mut said = HashSet::new();
        for Edition { path, document, warnings } in editions {
            progress.set_message("typesetting");
            let sentence = |phrase: &Phrase| render::sentence(phrase, document.language);
            let exported = export::export(&document, format, &stem(&path))
                .map_err(|error| anyhow!(sentence(&error.message)))
                .with_context(source)?;
            let warnings: Vec<_> =
                warnings.iter().chain(&exported.warnings).map(sentence).collect();
            for warning in warnings.iter().filter(|own| !said.contains(*own)) {
                progress.suspend(|| eprintln!("warning: {warning}"));
            }
            said.extend(warnings);
            write(&exported, &path)?;
            if path.is_file() {
                progress.suspend(|| println!("Wrote {}", path.display()));
            }
        }
        Ok(())
    }

    fn editions(&self, output: &Path, progress: &ProgressBar) -> Result<Vec<Edition>> {
        let notebook = notebook::read(&self.notebook)?;
        let draw = |number| self.edition(&notebook, Session::with_draw(number), output, progress);
        let Some(count) = self.variants else {
            let mut only = draw(0)?;
            only.document.place_solutions(self.solutions());
            return Ok(vec![only]);
        };
        if let Some(other) = notebook::foreign_kernel(&notebook) {
            bail!("--variants must run it, but it belongs to the kernel {other:?}");
        }
        self.editions_of_variants(count.into(), output, draw)
    }

    fn edition(
        &self,
        notebook: &Value,
        mut session: Session,
        output: &Path,
        progress: &ProgressBar,
    ) -> Result<Edition> {
        let is_run = !self.no_run && notebook::foreign_kernel(notebook).is_none();
        let cells = notebook["cells"].as_array().map_or(&[][..], Vec::as_slice);
        let task = |(cell, number): (&Value, usize)| {
            let is_markdown = cell["cell_type"] == "markdown";
            let source = stored::text(&cell["source"])
                .filter(|_| is_run && (is_markdown || cell["cell_type"] == "code"))?;
            let may_fail = self.allow_errors || notebook::may_fail(cell);
            Some(Task { number, source, may_fail, is_markdown })
        };
        let tasks: Vec<_> = cells.iter().zip(1..).filter_map(task).collect();
        let ran =
            running::run(&tasks, &mut session, self.language(), progress)?.into_iter().collect();
        let mut reading = Reading { arguments: self, parts: Vec::new(), warnings: Vec::new(), ran };
        for (cell, number) in cells.iter().zip(1..) {
            reading.cell(cell, number)?;
        }
        let metadata = &notebook["metadata"];
        let document = Document {
            title: self.title.clone().or_else(|| metadata["title"].as_str().map(String::from)),
            name: stem(&self.notebook),
            mark: None,
            authors: if self.author.is_empty() { authors(metadata) } else { self.author.clone() },
            language: self.language().unwrap_or(session.language()),
            is_letter_paper: self.paper == "letter",
            folder: Some(files::folder_of(&self.notebook).into()),
            parts: reading.parts,
        };
        Ok(Edition { path: output.into(), document, warnings: reading.warnings })
    }

    fn solutions(&self) -> Solutions {
        self.solutions.as_deref().map(Solutions::named).unwrap_or_default()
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
            "markdown" => {
                let results = self.results(cell, &source, number);
                vec![Part::Markdown { attachments: stored::attachments(cell), source, results }]
            }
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

    fn results(&mut self, cell: &Value, source: &str, number: usize) -> Vec<(String, Inline)> {
        let stored = || cell["metadata"][inline::FIELD].as_array().cloned().unwrap_or_default();
        let entries = self.ran.remove(&number).map_or_else(stored, |ran| ran.results);
        let mut results = Vec::new();
        for expression in export::expressions(source) {
            match inline::read(&entries, &expression) {
                Ok(result) => results.push((expression, result)),
                Err(warning) => self.warnings.push(say!("export.in-cell", cell = number, warning)),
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
