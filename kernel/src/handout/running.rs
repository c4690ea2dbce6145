//! Running a notebook's cells on all cores. Only those that change the session, and Rust cells,
//! must wait for one another.

use std::num::NonZero;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use anyhow::{Result, anyhow};
use derivation::{Error, Language};
use indicatif::ProgressBar;
use language::{Output, Session};
use serde_json::Value;

use crate::report::{Printed, Report};
use crate::runner::Runner;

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
    runner: &mut Runner,
    language: Option<Language>,
    progress: &ProgressBar,
) -> Result<Vec<(usize, Ran)>> {
    let count = thread::available_parallelism().map_or(1, NonZero::get).min(tasks.len());
    let helpers: Vec<_> = (0..count).map(|_| runner.sibling()).collect::<Result<_, _>>()?;
    let (queue, has_failed) = (Mutex::new((tasks.iter(), runner)), AtomicBool::new(false));
    let next = |helper: &mut Runner| {
        let mut queue = queue.lock().ok().filter(|_| !has_failed.load(Ordering::Relaxed))?;
        let task = queue.0.next()?;
        progress.set_message(format!("cell {}", task.number));
        let ran = if task.is_markdown {
            Ran { results: queue.1.results(&task.source, language), ..Ran::default() }
        } else if language::rust_code(&task.source).is_some()
            || Session::is_changed_by(&task.source)
        {
            one(&task.source, queue.1)
        } else {
            helper.host.session = queue.1.host.session.clone();
            drop(queue);
            one(&task.source, helper)
        };
        has_failed.fetch_or(ran.error.is_some() && !task.may_fail, Ordering::Relaxed);
        Some((task.number, ran))
    };
    thread::scope(|scope| {
        let start = |mut helper| {
            let builder = thread::Builder::new().stack_size(Session::STACK_BYTES);
            builder.spawn_scoped(scope, move || {
                std::iter::from_fn(|| next(&mut helper)).collect::<Vec<_>>()
            })
        };
        let mut all = Vec::new();
        for worker in helpers.into_iter().map(start).collect::<Vec<_>>() {
            all.extend(worker?.join().map_err(|_| anyhow!("a cell could not be run"))?);
        }
        Ok(all)
    })
}

fn one(source: &str, runner: &mut Runner) -> Ran {
    let mut ran = Ran::default();
    let outcome = runner.cell(source, std::convert::identity, |report| match report {
        Report::Statement(output) => ran.outputs.push(*output),
        Report::Printed(part) => ran.printed.push(part),
        Report::Compiling(_) | Report::Wrote(_) => {}
    });
    Ran { error: outcome.err(), ..ran }
}
