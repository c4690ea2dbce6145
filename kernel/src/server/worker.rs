//! The session, and the thread that computes with it while the sockets stay responsive.

use std::time::Instant;

use algebra::budget::{Halt, Interrupt};
use derivation::{Error, Language};
use language::Session;
use messages::Shown;
use serde_json::{Value, json};
use tokio::sync::mpsc;

use crate::host::Host;
use crate::outputs;
use crate::report::Report;
use crate::workbench::Workbench;

pub(super) enum Job {
    Execute { code: String, expressions: Value, count: u64, interrupt: Interrupt },
    Complete { code: String, cursor: Option<u64> },
    Inspect { code: String, cursor: Option<u64> },
}

pub(super) enum Event {
    Compiling(bool),
    /// With the session that they leave, if they are those of a statement.
    Outputs(Vec<Shown>, Option<Box<Session>>),
    /// The content of the reply.
    Done(Value),
}

pub(super) struct Worker {
    bench: Workbench,
    /// Those of the latest job only.
    events: mpsc::UnboundedReceiver<Event>,
    /// As of the last statement that was shown.
    host: Host,
    statement_began: Instant,
}

impl Worker {
    pub(super) fn start(host: Host) -> std::io::Result<Self> {
        let events = mpsc::unbounded_channel().1;
        Ok(Self { bench: Workbench::new()?, events, host, statement_began: Instant::now() })
    }

    pub(super) fn language(&self) -> Language {
        self.host.session.language()
    }

    pub(super) fn give(&mut self, job: Job) {
        self.statement_began = Instant::now();
        let (reporter, events) = mpsc::unbounded_channel();
        self.events = events;
        let mut host = self.host.clone();
        self.bench.give(move || {
            let report = |event| drop(reporter.send(event));
            report(Event::Done(perform(&mut host, job, &report)));
        });
    }

    pub(super) async fn event(&mut self) -> Event {
        let event = self.events.recv().await.unwrap_or_else(|| Event::Done(broken()));
        if let Event::Outputs(_, Some(session)) = &event {
            self.host.session.clone_from(session);
            self.statement_began = Instant::now();
        }
        event
    }

    /// Why the present statement should have stopped by now.
    pub(super) fn overdue(&self, interrupt: &Interrupt) -> Option<Halt> {
        let limit = self.host.session.time_limit();
        let is_late = self.statement_began.elapsed() > limit;
        interrupt.is_raised().then_some(Halt::Interrupted).or(is_late.then_some(Halt::Time(limit)))
    }

    /// Gives the cell's error and reply.
    pub(super) fn abandon(&mut self, halt: Halt, code: &str) -> (Shown, Value) {
        self.events.close();
        self.bench.abandon();
        failure(&Error { language: self.language(), ..halt.into() }, code)
    }
}

fn broken() -> Value {
    json!({"status": "error", "ename": "internal", "evalue": "", "traceback": []})
}

fn failure(error: &Error, code: &str) -> (Shown, Value) {
    (messages::of_error(error, code), messages::failed(error, code))
}

fn perform(host: &mut Host, job: Job, report: &impl Fn(Event)) -> Value {
    match job {
        Job::Execute { code, expressions, count, interrupt } => {
            let show = |told| {
                let session = match &told {
                    Report::Compiling(flag) => return report(Event::Compiling(*flag)),
                    Report::Statement(output) => Some(Box::new(output.session.clone())),
                    Report::Printed(_) | Report::Wrote(_) => None,
                };
                report(Event::Outputs(outputs::of_report(told, count), session));
            };
            let Err(error) = host.run(&code, &interrupt, show) else {
                return messages::executed(&host.session, &expressions, &interrupt);
            };
            let (shown, reply) = failure(&error, &code);
            report(Event::Outputs(vec![shown], None));
            reply
        }
        Job::Complete { code, cursor } => messages::completions(&host.session, &code, cursor),
        Job::Inspect { code, cursor } => messages::inspection(&host.session, &code, cursor),
    }
}
