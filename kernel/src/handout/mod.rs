//! `resolvent export`.

mod arguments;
mod reading;
mod running;
mod stored;
mod variants;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail, ensure};
use derivation::{Detail, Language, Phrase, say};
use export::{Document, Format, Part, Solutions, Style};
use indicatif::{ProgressBar, ProgressStyle};
use language::Session;
use serde_json::Value;

use self::reading::Reading;
use self::running::Task;
use crate::documents::{format_of, stem, write};
use crate::files::{self, Licence};
use crate::host::{Exports, Host};
use crate::notebook;
use crate::runner::Runner;

pub(crate) use self::arguments::Arguments;
pub(crate) use self::stored::printed_parts;

/// A document that is still to be typeset.
#[derive(Clone)]
struct Edition {
    path: PathBuf,
    document: Document,
    warnings: Vec<Phrase>,
}

impl Arguments {
    pub(crate) fn run(&self) -> Result<()> {
        let format = self.format()?;
        let ending = if format.is_slides() { "-slides" } else { "" };
        let name = format!("{}{ending}.{}", stem(&self.notebook), format.extension());
        let output = self.output.clone().unwrap_or_else(|| self.notebook.with_file_name(name));
        let progress =
            ProgressBar::no_length().with_style(ProgressStyle::with_template("{spinner} {msg}")?);
        progress.enable_steady_tick(Duration::from_millis(150));
        let outcome = self.export(format, &output, &progress);
        progress.finish_and_clear();
        outcome
    }

    fn format(&self) -> Result<Format> {
        let format = match self.to.as_deref() {
            Some("slides") if self.handout => Format::SlideHandout,
            Some("slides") => Format::Slides,
            Some("html") => Format::Html,
            Some("latex") => Format::Latex,
            Some("markdown") => Format::Markdown,
            Some("typst") => Format::Typst,
            Some(_) => Format::Pdf,
            None => self.output.as_deref().and_then(format_of).unwrap_or(Format::Pdf),
        };
        ensure!(!self.handout || format.is_slides(), "--handout goes only with --to slides");
        ensure!(
            format != Format::Markdown
                || !(self.number_through || self.number_environments || self.contents),
            "Markdown keeps the cells as they are, so it gets no new numbers and no contents"
        );
        Ok(format)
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
            let beside = Licence::unless_allowed(self.allow_overwrite, files::folder_of(output));
            let own = if self.output.as_ref() == Some(&path) { &Licence::Any } else { &beside };
            for file in write(&exported, &path, [&beside, own])? {
                progress.suspend(|| files::announce(&file));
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
        session: Session,
        output: &Path,
        progress: &ProgressBar,
    ) -> Result<Edition> {
        let other_kernel = notebook::foreign_kernel(notebook);
        let is_run = !self.no_run && other_kernel.is_none();
        let cells = notebook["cells"].as_array().map_or(&[][..], Vec::as_slice);
        let task = |(cell, number): (&Value, usize)| {
            let is_markdown = cell["cell_type"] == "markdown";
            let source = stored::text(&cell["source"]).filter(|_| {
                is_run
                    && (is_markdown || cell["cell_type"] == "code" && !notebook::is_skipped(cell))
            })?;
            let may_fail = self.allow_errors || notebook::may_fail(cell);
            Some(Task { number, source, may_fail, is_markdown })
        };
        let tasks: Vec<_> = cells.iter().zip(1..).filter_map(task).collect();
        let mut host =
            Host::new(files::folder_of(&self.notebook), Exports::Ignored, self.untrusted);
        host.session = session;
        let mut runner = Runner::new(host)?;
        let ran =
            running::run(&tasks, &mut runner, self.language(), progress)?.into_iter().collect();
        let language = self.language().unwrap_or(runner.host.session.language());
        let mut reading =
            Reading { arguments: self, parts: Vec::new(), warnings: Vec::new(), language, ran };
        for (cell, number) in cells.iter().zip(1..) {
            reading.cell(cell, number)?;
        }
        if let Some(kernel) = other_kernel.filter(|_| !self.no_run) {
            let words = say!("export.other-kernel", kernel = kernel.escape_debug().to_string());
            progress.suspend(|| eprintln!("note: {}", render::sentence(&words, language)));
        }
        // Whoever edits the file can make a stored output say anything.
        if !is_run && (self.untrusted || !self.no_run && cells.iter().any(stored::has_derivation)) {
            let opens_with_text = matches!(reading.parts.first(), Some((_, Part::Markdown { .. })));
            reading
                .parts
                .insert(opens_with_text.into(), (1, reading.note(&say!("export.not-run"))));
        }
        let metadata = &notebook["metadata"];
        let document = Document {
            title: self.title.clone().or_else(|| metadata["title"].as_str().map(String::from)),
            name: stem(&self.notebook),
            mark: None,
            authors: if self.author.is_empty() { authors(metadata) } else { self.author.clone() },
            language,
            is_letter_paper: self.paper == "letter",
            folder: Some(files::folder_of(&self.notebook).into()),
            parts: reading.parts,
            slides: cells
                .iter()
                .zip(1..)
                .filter_map(|own| Some((own.1, stored::slide(own.0)?)))
                .collect(),
            style: Style {
                numbers_through: self.number_through,
                numbers_environments: self.number_environments,
                has_contents: (self.contents || self.no_contents).then_some(self.contents),
                has_footers: self.footers,
            },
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
