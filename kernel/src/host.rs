//! A session together with what it has shown, which `%export` writes out.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use algebra::budget::Interrupt;
use derivation::{Argument, Derivation, Draft, Error, Outcome, Part, Result, say};
use export::Document;
use language::{Export, Output, Session};

use crate::handout;
use crate::outputs::Printed;
use crate::rust_cells::RustCells;

/// The most derivations that are kept, so that a long session does not grow without end.
const MAX_KEPT: usize = 1000;

/// A copy has a session of its own, and shares the rest.
#[derive(Clone, Default)]
pub(crate) struct Host {
    pub(crate) session: Session,
    rust: Arc<Mutex<RustCells>>,
    shelf: Arc<Mutex<Shelf>>,
}

/// What a running cell has to tell.
pub(crate) enum Report {
    Statement(Box<Output>),
    Printed(Printed),
    /// Whether Rust cells are being set up, which takes long.
    Compiling(bool),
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
    /// Where the names of files start from; with none, no file is written.
    folder: Option<PathBuf>,
}

/// Whether a statement only keeps house, and has no place in a handout.
pub(crate) fn is_housekeeping(output: &Output) -> bool {
    matches!(output.command, "set" | "clear" | "help" | "export")
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Host {
    pub(crate) fn writing_in(folder: &Path) -> Self {
        let host = Self::default();
        locked(&host.shelf).folder = Some(folder.into());
        host
    }

    pub(crate) fn run(
        &mut self,
        cell: &str,
        interrupt: &Interrupt,
        mut show: impl FnMut(Report),
    ) -> Result<()> {
        if let Some(start) = language::rust_code(cell) {
            return locked(&self.rust).run((cell, start), &self.session, interrupt, |report| {
                if let Report::Printed(printed) = &report
                    && let Some(derivation) = printed.derivation()
                {
                    let kept = || Kept::FromRust(printed.clone());
                    locked(&self.shelf).keep(&derivation["text/plain"], kept);
                }
                show(report);
            });
        }
        self.session.run(cell, interrupt, |mut output| {
            if let Some(request) = output.export.take() {
                let shelf = locked(&self.shelf).clone();
                output.derivation = shelf.export(&request, output.derivation.language)?;
            } else if !is_housekeeping(&output) {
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

    /// Gives the notice to show.
    fn export(&self, request: &Export, language: derivation::Language) -> Result<Derivation> {
        let path = Path::new(&request.file);
        let format =
            handout::format_of(path).ok_or_else(|| Error::usage(say!("export.no-file")))?;
        let count = self.derivations.len();
        if count == 0 {
            return Err(Error::usage(say!("export.nothing")).hint(say!("export.nothing.hint")));
        }
        let mut notice = Draft::default();
        notice.say(say!("export.done", count, file = Argument::File(request.file.clone())));
        if count == MAX_KEPT {
            notice.say(say!("export.latest", limit = MAX_KEPT));
        }
        if let Some(folder) = &self.folder {
            let parts = self.derivations.iter().flat_map(|(_, kept)| match kept {
                Kept::Derivation(own) => {
                    vec![handout::adjusted((**own).clone(), request.detail, request.language)]
                }
                Kept::FromRust(printed) => {
                    handout::printed_parts([printed.clone()], 0, &mut Vec::new())
                }
            });
            let parts = parts.map(|part| (0, part)).collect();
            let mut document = Document {
                name: handout::stem(path),
                language,
                is_letter_paper: request.is_letter_paper,
                parts,
                ..Document::default()
            };
            document.place_solutions(export::Solutions::named(request.solutions));
            let exported = export::export(&document, format, &document.name)?;
            handout::write(&exported, &folder.join(path)).map_err(|error| {
                Error::usage(say!("export.failed", cause = format!("{error:#}")))
            })?;
            for warning in exported.warnings {
                notice.add(Part::Item(warning));
            }
        }
        let mut notice = notice.finish(Outcome::File(request.file.clone()))?;
        notice.language = language;
        Ok(notice)
    }
}
