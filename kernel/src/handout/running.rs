//! Running a notebook's cells on all cores. Only those that change the session, and Rust cells,
//! must wait for one another.

use std::num::NonZero;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use algebra::budget::Interrupt;
use anyhow::{Result, anyhow};
use derivation::{Error, Language};
use indicatif::ProgressBar;
use language::{Output, Session};
use serde_json::Value;

use crate::host::Report;
use crate::inline;
use crate::outputs::Printed;
use crate::rust_cells::RustCells;

pub(super) struct Task {
    /// The cell's place in the notebook, from 1.
    pub(super) number: usize,
    pub(super) source: String,
    pub(super) may_fail: bool,
    /// Of a Markdown cell only the expressions are worked out.
    pub(super) is_markdown: bool,
}

#[derive(Default)]
pub(super) struct Ran {
    pub(super) outputs: Vec<Output>,
    pub(super) printed: Vec<Printed>,
    pub(super) error: Option<Error>,
    pub(super) results: Vec<Value>,
}

/// What each cell gives under its number, at least up to the first that must not fail and does.
pub(super) fn run(
    tasks: &[Task],
    session: &mut Session,
    language: Option<Language>,
    progress: &ProgressBar,
) -> Result<Vec<(usize, Ran)>> {
    let (queue, has_failed) =
        (Mutex::new((tasks.iter(), session, RustCells::default())), AtomicBool::new(false));
    let next = || {
        let mut queue = queue.lock().ok().filter(|_| !has_failed.load(Ordering::Relaxed))?;
        let task = queue.0.next()?;
        progress.set_message(format!("cell {}", task.number));
        let ran = if task.is_markdown {
            Ran { results: inline::of_cell(queue.1, &task.source, language), ..Ran::default() }
        } else if let Some(start) = language::rust_code(&task.source) {
            let ((_, session, rust), mut printed) = (&mut *queue, Vec::new());
            let outcome =
                rust.run((&task.source, start), session, &Interrupt::default(), |report| {
                    if let Report::Printed(part) = report {
                        printed.push(part);
                    }
                });
            Ran { printed, error: outcome.err(), ..Ran::default() }
        } else if Session::is_changed_by(&task.source) {
            one(&task.source, queue.1)
        } else {
            let mut copy = queue.1.clone();
            drop(queue);
            one(&task.source, &mut copy)
        };
        has_failed.fetch_or(ran.error.is_some() && !task.may_fail, Ordering::Relaxed);
        Some((task.number, ran))
    };
    thread::scope(|scope| {
        let start = |_| {
            let builder = thread::Builder::new().stack_size(Session::STACK_BYTES);
            builder.spawn_scoped(scope, || std::iter::from_fn(next).collect::<Vec<_>>())
        };
        let count = thread::available_parallelism().map_or(1, NonZero::get).min(tasks.len());
        let mut all = Vec::new();
        for worker in (0..count).map(start).collect::<Vec<_>>() {
            all.extend(worker?.join().map_err(|_| anyhow!("a cell could not be run"))?);
        }
        Ok(all)
    })
}

fn one(source: &str, session: &mut Session) -> Ran {
    let mut outputs = Vec::new();
    let outcome = session.run(source, &Interrupt::default(), |output| {
        outputs.push(output);
        Ok(())
    });
    Ran { outputs, error: outcome.err(), ..Ran::default() }
}
