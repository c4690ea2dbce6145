//! The thread that owns the session. The sockets stay responsive while it computes.

use std::sync::mpsc as jobs;

use algebra::budget::Interrupt;
use language::Session;
use serde_json::{Value, json};
use tokio::sync::mpsc;

use crate::host::{Host, Report};
use crate::outputs::{self, Shown};

pub(super) enum Job {
    Execute {
        code: String,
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
    /// The one in which a cell begins.
    Language(derivation::Language),
    Compiling(bool),
    Output(Shown),
    /// The content of the reply.
    Done(Value),
}

pub(super) fn spawn() -> std::io::Result<(jobs::Sender<Job>, mpsc::UnboundedReceiver<Event>)> {
    let ((sender, queue), (reporter, events)) = (jobs::channel(), mpsc::unbounded_channel());
    std::thread::Builder::new().stack_size(Session::STACK_BYTES).spawn(move || {
        let mut host = Host::writing_in(".".as_ref());
        let report = |event| drop(reporter.send(event));
        for job in queue {
            let work = std::panic::AssertUnwindSafe(|| perform(&mut host, job, &report));
            let broken =
                |_| json!({"status": "error", "ename": "internal", "evalue": "", "traceback": []});
            report(Event::Done(std::panic::catch_unwind(work).unwrap_or_else(broken)));
        }
    })?;
    Ok((sender, events))
}

fn perform(host: &mut Host, job: Job, report: &impl Fn(Event)) -> Value {
    let byte = |code: &str, cursor: usize| {
        code.char_indices().nth(cursor).map_or(code.len(), |found| found.0)
    };
    match job {
        Job::Execute { code, count, interrupt } => {
            report(Event::Language(host.session.language()));
            let show = |told| match told {
                Report::Compiling(is_compiling) => report(Event::Compiling(is_compiling)),
                other => {
                    outputs::of_report(other, count).into_iter().map(Event::Output).for_each(report)
                }
            };
            let Err(error) = host.run(&code, &interrupt, show) else {
                return json!({"status": "ok", "payload": [], "user_expressions": {}});
            };
            let shown = outputs::of_error(&error, &code);
            let mut reply = shown.content.clone();
            reply["status"] = "error".into();
            report(Event::Output(shown));
            reply
        }
        Job::Complete { code, cursor } => {
            let found = host.session.complete(&code, byte(&code, cursor));
            let [start, end] =
                [found.replaced.start, found.replaced.end].map(|byte| code[..byte].chars().count());
            let matches: Vec<_> = found.matches.iter().map(|each| &each.text).collect();
            let types: Vec<_> = found.matches.iter().map(|each| json!({"start": start, "end": end, "text": each.text, "type": each.kind})).collect();
            json!({"status": "ok", "matches": matches, "cursor_start": start, "cursor_end": end, "metadata": {"_jupyter_types_experimental": types}})
        }
        Job::Inspect { code, cursor } => {
            let page = host.session.inspect(&code, byte(&code, cursor));
            json!({"status": "ok", "found": page.is_some(), "data": page.as_ref().map_or(json!({}), outputs::readable), "metadata": {}})
        }
    }
}
