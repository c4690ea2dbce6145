//! A session together with what it has shown, which `%export` writes out.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use algebra::budget::Interrupt;
use derivation::{Argument, Derivation, Draft, Error, Outcome, Part, Result, say};
use export::{Document, Exported, Format};
use language::{Export, Output, Session};

use crate::documents::{adjusted, format_of, stem, write};
use crate::files::Licence;
use crate::handout;
use crate::report::{Printed, Report};
use crate::rust_cells::RustCells;

/// The most derivations that are kept, so that a long session does not grow without end.
const MAX_KEPT: usize = 1000;

/// A copy has a session of its own, and shares the rest.
#[derive(Clone, Default)]
pub(crate) struct Host {
    pub(crate) session: Session,
    rust: Arc<Mutex<RustCells>>,
    shelf: Arc<Mutex<Shelf>>,
    /// Where the names of files start from, and where Rust cells run.
    folder: PathBuf,
    exports: Exports,
    /// If so, no Rust is run, and no cell writes a file.
    pub(crate) is_untrusted: bool,
}

/// What `%export` does.
#[derive(Clone, Default)]
pub(crate) enum Exports {
    /// Nothing, and so no derivation is kept for it.
    #[default]
    Ignored,
    /// It gives its notice, and writes no file.
    Pretended,
    Written(Licence),
}

#[derive(Clone)]
enum Kept {
    Derivation(Arc<Derivation>),
    FromRust(Printed),
}

#[derive(Clone, Default)]
struct Shelf {
    /// Each with the hash of its text. One that is shown again takes no second place.
    derivations: VecDeque<(u64, Kept)>,
}

/// Whether a statement only keeps house, and has no place in a handout.
pub(crate) fn is_housekeeping(output: &Output) -> bool {
    matches!(output.command, "set" | "clear" | "help" | "export")
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Host {
    pub(crate) fn new(folder: &Path, exports: Exports, is_untrusted: bool) -> Self {
        Self { folder: folder.into(), exports, is_untrusted, ..Self::default() }
    }

    /// For cells that the user types or runs one by one.
    pub(crate) fn interactive() -> Self {
        Self::new(".".as_ref(), Exports::Written(Licence::Any), false)
    }

    pub(crate) fn for_only_cell(cell: &str) -> Self {
        match cell.contains("%export") {
            true => Self::interactive(),
            false => Self::new(".".as_ref(), Exports::Ignored, false),
        }
    }

    pub(crate) fn run(
        &mut self,
        cell: &str,
        interrupt: &Interrupt,
        mut show: impl FnMut(Report),
    ) -> Result<()> {
        let keeps = !matches!(self.exports, Exports::Ignored);
        if let Some(start) = language::rust_code(cell) {
            if self.is_untrusted {
                let error =
                    Error::unsupported(say!("untrusted.rust")).at(start - "%%rust".len()..start);
                return Err(Error { language: self.session.language(), ..error });
            }
            return locked(&self.rust).run(
                (cell, start),
                &self.session,
                &self.folder,
                interrupt,
                |report| {
                    if let Report::Printed(printed) = &report
                        && keeps
                        && let Some(derivation) = printed.derivation()
                    {
                        let kept = || Kept::FromRust(printed.clone());
                        locked(&self.shelf).keep(&derivation["text/plain"], kept);
                    }
                    show(report);
                },
            );
        }
        self.session.run(cell, interrupt, |mut output| {
            if let Some(request) = output.export.take().filter(|_| keeps) {
                let (shelf, language) = (locked(&self.shelf).clone(), output.derivation.language);
                let mut notice = shelf.notice(&request)?;
                if let Exports::Written(licence) = &self.exports {
                    if self.is_untrusted {
                        return Err(Error::unsupported(say!("untrusted.export")));
                    }
                    let path = self.folder.join(&request.file);
                    let exported = shelf.export(&request, language)?;
                    let written = write(&exported, &path, [licence; 2]).map_err(|error| {
                        Error::usage(say!("export.failed", cause = format!("{error:#}")))
                    })?;
                    show(Report::Wrote(written));
                    for warning in exported.warnings {
                        notice.add(Part::Item(warning));
                    }
                }
                output.derivation = notice.finish(Outcome::File(request.file))?;
                output.derivation.language = language;
            } else if !is_housekeeping(&output) && keeps {
                let text = render::text(&output.derivation);
                let kept = || Kept::Derivation(Arc::new(output.derivation.clone()));
                locked(&self.shelf).keep(text, kept);
            }
            show(Report::Statement(Box::new(output)));
            Ok(())
        })
    }
}

impl Shelf {
    fn keep(&mut self, text: impl Hash, kept: impl FnOnce() -> Kept) {
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        let key = hasher.finish();
        if self.derivations.iter().all(|kept| kept.0 != key) {
            if self.derivations.len() == MAX_KEPT {
                self.derivations.pop_front();
            }
            self.derivations.push_back((key, kept()));
        }
    }

    fn notice(&self, request: &Export) -> Result<Draft> {
        format(request)?;
        let count = self.derivations.len();
        if count == 0 {
            return Err(Error::usage(say!("export.nothing")).hint(say!("export.nothing.hint")));
        }
        let mut notice = Draft::default();
        notice.say(say!("export.done", count, file = Argument::File(request.file.clone())));
        if count == MAX_KEPT {
            notice.say(say!("export.latest", limit = MAX_KEPT));
        }
        Ok(notice)
    }

    fn export(&self, request: &Export, language: derivation::Language) -> Result<Exported> {
        let parts = self.derivations.iter().flat_map(|(_, kept)| match kept {
            Kept::Derivation(own) => {
                vec![adjusted((**own).clone(), request.detail, request.language)]
            }
            Kept::FromRust(printed) => {
                handout::printed_parts([printed.clone()], 0, &mut Vec::new())
            }
        });
        let mut document = Document {
            name: stem(request.file.as_ref()),
            language,
            is_letter_paper: request.is_letter_paper,
            parts: parts.map(|part| (0, part)).collect(),
            ..Document::default()
        };
        document.place_solutions(export::Solutions::named(request.solutions));
        export::export(&document, format(request)?, &document.name)
    }
}

fn format(request: &Export) -> Result<Format> {
    format_of(request.file.as_ref()).ok_or_else(|| Error::usage(say!("export.no-file")))
}
