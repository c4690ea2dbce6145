//! Running cells for the command line, never for longer than their limits.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use algebra::budget::{Halt, Interrupt};
use derivation::{Error, Language, Result, key, say};
use language::Session;
use serde_json::Value;

use crate::host::Host;
use crate::report::Report;
use crate::workbench::Workbench;

/// What someone else's notebook gets for a statement, and in all.
const UNTRUSTED_STATEMENT: Duration = Duration::from_secs(10);
const UNTRUSTED_NOTEBOOK: Duration = Duration::from_secs(120);
/// A statement that stops by itself points at its place, and gets this long to do so.
const GRACE: Duration = Duration::from_millis(100);

pub(crate) struct Runner {
    pub(crate) host: Host,
    bench: Workbench,
    /// Only an untrusted notebook has one.
    deadline: Option<Instant>,
}

enum Event<T> {
    /// With the session that it leaves, if it ends a statement.
    Told(T, Option<Box<Session>>),
    Done(Result<()>),
}

impl Runner {
    pub(crate) fn new(mut host: Host) -> std::io::Result<Self> {
        if host.is_untrusted {
            host.session.cap_time(UNTRUSTED_STATEMENT);
        }
        let deadline = host.is_untrusted.then(|| Instant::now() + UNTRUSTED_NOTEBOOK);
        Ok(Self { host, bench: Workbench::new()?, deadline })
    }

    /// `convert` counts towards the statement's time, and `take` does not.
    pub(crate) fn cell<T: Send + 'static>(
        &mut self,
        cell: &str,
        convert: impl Fn(Report) -> T + Send + 'static,
        take: impl FnMut(T),
    ) -> Result<()> {
        let (is_rust, cell) = (language::rust_code(cell).is_some(), cell.to_owned());
        let work = move |host: &mut Host, interrupt: &_, tell: &dyn Fn(_)| {
            host.run(&cell, interrupt, |report| {
                let session = match &report {
                    Report::Statement(output) => Some(Box::new(output.session.clone())),
                    _ => None,
                };
                tell(Event::Told(convert(report), session));
            })
        };
        self.follow(!is_rust, work, take)
    }

    /// What the metadata of a Markdown cell is to hold.
    pub(crate) fn results(&mut self, source: &str, language: Option<Language>) -> Vec<Value> {
        let entry = |expression: String| {
            let (text, mut result) = (expression.clone(), Value::Null);
            let work = move |host: &mut Host, interrupt: &_, tell: &dyn Fn(_)| {
                tell(Event::Told(
                    messages::expression(&host.session, &text, language, interrupt),
                    None,
                ));
                Ok(())
            };
            if let Err(error) = self.follow(true, work, |own| result = own) {
                result = messages::failed(&error, &expression);
            }
            serde_json::json!({"expression": expression, "result": result})
        };
        export::expressions(source).into_iter().map(entry).collect()
    }

    fn follow<T: Send + 'static>(
        &mut self,
        has_limit: bool,
        work: impl FnOnce(&mut Host, &Interrupt, &dyn Fn(Event<T>)) -> Result<()> + Send + 'static,
        mut take: impl FnMut(T),
    ) -> Result<()> {
        // With no room in the channel, the statements of a long cell do not pile up.
        let ((sender, events), interrupt) = (mpsc::sync_channel(1), Interrupt::default());
        let (mut host, own) = (self.host.clone(), interrupt.clone());
        self.require_time()?;
        self.bench.give(move || {
            let outcome = work(&mut host, &own, &|event| drop(sender.send(event)));
            drop(sender.send(Event::Done(outcome)));
        });
        let error = loop {
            let limit = self.host.session.time_limit();
            match events.recv_timeout(if has_limit { limit + GRACE } else { Duration::MAX }) {
                Ok(Event::Told(told, session)) => {
                    session.into_iter().for_each(|own| self.host.session = *own);
                    take(told);
                    if let Err(error) = self.require_time() {
                        break error;
                    }
                }
                Ok(Event::Done(outcome)) => return outcome.map_err(|error| self.explained(error)),
                Err(RecvTimeoutError::Timeout) => break Halt::Time(limit).into(),
                Err(RecvTimeoutError::Disconnected) => {
                    break Error::internal(say!("internal.panic", cause = String::new()));
                }
            }
        };
        interrupt.raise();
        self.bench.abandon();
        Err(self.explained(Error { language: self.host.session.language(), ..error }))
    }

    /// A runner for another thread, within the same limits.
    pub(crate) fn sibling(&self) -> std::io::Result<Self> {
        Ok(Self { host: self.host.clone(), bench: Workbench::new()?, deadline: self.deadline })
    }

    fn require_time(&self) -> Result<()> {
        if self.deadline.is_none_or(|own| Instant::now() < own) {
            return Ok(());
        }
        let seconds = UNTRUSTED_NOTEBOOK.as_secs() as usize;
        let error = Error::limit(say!("untrusted.time", seconds));
        Err(Error { language: self.host.session.language(), ..error })
    }

    fn explained(&self, error: Error) -> Error {
        match self.host.is_untrusted && error.message.key == key!("halt.time") {
            true => error.hint(say!("untrusted.time.hint")),
            false => error,
        }
    }
}
