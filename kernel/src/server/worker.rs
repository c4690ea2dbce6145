//! The session, and the thread that computes with it while the sockets stay responsive.

use std::sync::mpsc as jobs;
use std::time::Instant;

use algebra::budget::{Halt, Interrupt};
use derivation::{Error, Language};
use language::{Completion, Session};
use serde_json::{Map, Value, json};
use tokio::sync::mpsc;

use crate::host::{Host, Report};
use crate::inline;
use crate::outputs::{self, Shown};

pub(super) enum Job {
    Execute {
        code: String,
        /// Each under the client's name for it.
        expressions: Map<String, Value>,
        count: u64,
        interrupt: Interrupt,
    },
    /// Cursors count code points.
    Complete {
        code: String,
        cursor: usize,
    },
    Inspect {
        code: String,
        cursor: usize,
    },
}

pub(super) enum Event {
    Compiling(bool),
    /// With the session that they leave, if they are those of a statement.
    Outputs(Vec<Shown>, Option<Box<Session>>),
    /// The content of the reply.
    Done(Value),
}

/// A job, where it starts from, and where its events go.
type Order = (Job, Host, mpsc::UnboundedSender<Event>);

pub(super) struct Worker {
    orders: jobs::Sender<Order>,
    /// Those of the latest job only.
    events: mpsc::UnboundedReceiver<Event>,
    /// As of the last statement that was shown.
    host: Host,
    statement_began: Instant,
}

impl Worker {
    pub(super) fn start(host: Host) -> std::io::Result<Self> {
        let events = mpsc::unbounded_channel().1;
        Ok(Self { orders: start_thread()?, events, host, statement_began: Instant::now() })
    }

    pub(super) fn language(&self) -> Language {
        self.host.session.language()
    }

    pub(super) fn give(&mut self, job: Job) {
        self.statement_began = Instant::now();
        let (reporter, events) = mpsc::unbounded_channel();
        self.events = events;
        drop(self.orders.send((job, self.host.clone(), reporter)));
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

    /// One operation on long numbers cannot be stopped. So its thread is left to end after it, and
    /// a new one takes over; with no room for one, the next job waits. Gives the cell's error and reply.
    pub(super) fn abandon(&mut self, halt: Halt, code: &str) -> (Shown, Value) {
        self.events.close();
        if let Ok(orders) = start_thread() {
            self.orders = orders;
        }
        failure(&Error { language: self.language(), ..halt.into() }, code)
    }
}

fn start_thread() -> std::io::Result<jobs::Sender<Order>> {
    let (orders, queue) = jobs::channel::<Order>();
    std::thread::Builder::new().stack_size(Session::STACK_BYTES).spawn(move || {
        for (job, mut host, reporter) in queue {
            let report = |event| drop(reporter.send(event));
            let work = std::panic::AssertUnwindSafe(|| perform(&mut host, job, &report));
            report(Event::Done(std::panic::catch_unwind(work).unwrap_or_else(|_| broken())));
        }
    })?;
    Ok(orders)
}

fn broken() -> Value {
    json!({"status": "error", "ename": "internal", "evalue": "", "traceback": []})
}

fn failure(error: &Error, code: &str) -> (Shown, Value) {
    (outputs::of_error(error, code), outputs::reply_to(error, code))
}

fn perform(host: &mut Host, job: Job, report: &impl Fn(Event)) -> Value {
    let byte = |code: &str, cursor: usize| {
        code.char_indices().nth(cursor).map_or(code.len(), |found| found.0)
    };
    match job {
        Job::Execute { code, expressions, count, interrupt } => {
            let show = |told| {
                let session = match &told {
                    Report::Compiling(flag) => return report(Event::Compiling(*flag)),
                    Report::Statement(output) => Some(Box::new(output.session.clone())),
                    Report::Printed(_) => None,
                };
                report(Event::Outputs(outputs::of_report(told, count), session));
            };
            let Err(error) = host.run(&code, &interrupt, show) else {
                let result = |(name, text): (String, Value)| {
                    let text = text.as_str().map_or_else(|| text.to_string(), String::from);
                    (name, inline::result(&host.session, &text, None, &interrupt))
                };
                let results: Map<_, _> = expressions.into_iter().map(result).collect();
                return json!({"status": "ok", "payload": [], inline::FIELD: results});
            };
            let (shown, reply) = failure(&error, &code);
            report(Event::Outputs(vec![shown], None));
            reply
        }
        Job::Complete { code, cursor } => {
            let found = host.session.complete(&code, byte(&code, cursor));
            let [start, end] =
                [found.replaced.start, found.replaced.end].map(|byte| code[..byte].chars().count());
            let matches: Vec<_> = found.matches.iter().map(|each| &each.text).collect();
            let typed = |each: &Completion| json!({"start": start, "end": end, "text": each.text, "type": each.kind});
            let types: Vec<_> = found.matches.iter().map(typed).collect();
            json!({
                "status": "ok",
                "matches": matches,
                "cursor_start": start,
                "cursor_end": end,
                "metadata": {"_jupyter_types_experimental": types},
            })
        }
        Job::Inspect { code, cursor } => {
            let page = host.session.inspect(&code, byte(&code, cursor));
            let data = page.as_ref().map_or(json!({}), outputs::readable);
            json!({"status": "ok", "found": page.is_some(), "data": data, "metadata": {}})
        }
    }
}
