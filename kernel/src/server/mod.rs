//! The kernel: Jupyter's messaging protocol, version 5.3.

mod connection;
mod history;
mod progress;
mod publisher;
mod wire;
mod worker;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use algebra::budget::Interrupt;
use anyhow::Result;
use jupyter_protocol::ConnectionInfo;
use jupyter_zmq_client as zmq;
use messages::Shown;
use serde_json::{Value, json};
use tokio::sync::mpsc::UnboundedReceiver;
use tokio::time::{Instant, sleep, timeout, timeout_at};

use self::history::History;
use self::progress::Progress;
use self::publisher::Publisher;
use self::wire::{Outlet, Request};
use self::worker::{Event, Job, Worker};
use crate::host::Host;

/// Sockets only queue what they are given, so the last reply needs a moment to leave.
const LINGER: Duration = Duration::from_millis(150);
/// A cell may fail before the rest of a "run all" has arrived; this long without a cell ends that batch.
const BATCH_GAP: Duration = Duration::from_millis(50);
const MAX_BATCH: Duration = Duration::from_secs(1);
/// How often a running cell is looked at. One that is overdue at two looks in a row is abandoned.
const LOOK_EVERY: Duration = Duration::from_millis(30);

pub(crate) fn serve(connection_file: &Path) -> Result<()> {
    let info = connection::read(connection_file)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    connection::remove_socket_files(&info);
    let outcome = tokio::task::LocalSet::new().block_on(&runtime, run(&info));
    connection::remove_socket_files(&info);
    outcome
}

async fn run(info: &ConnectionInfo) -> Result<()> {
    let seen = Rc::default();
    let session = uuid::Uuid::new_v4().to_string();
    let publisher = Publisher::bind(info).await?;
    let (requests, replies) =
        wire::open(zmq::create_kernel_shell_connection(info, &session).await?, &seen);
    let control = wire::open(zmq::create_kernel_control_connection(info, &session).await?, &seen);
    let _stdin = zmq::create_kernel_stdin_connection(info, &session).await?;
    tokio::task::spawn_local(wire::echo(zmq::create_kernel_heartbeat_connection(info).await?));
    let kernel = Kernel { iopub: replies.broadcasting(publisher), interrupt: RefCell::default() };
    let worker = Worker::start(Host::interactive())?;
    let mut shell =
        Shell { kernel: &kernel, requests, replies, worker, history: History::default(), count: 0 };
    kernel.status("starting", None);
    tokio::select! {
        () = shell.serve() => {}
        () = kernel.serve_control(control) => {}
        () = kernel.serve_signals() => {}
        () = connection::dismissed() => {}
    }
    sleep(LINGER).await;
    Ok(())
}

/// What the shell and the control channel share.
struct Kernel {
    iopub: Outlet,
    /// Each cell gets a new one, so an interrupt while idle cancels nothing.
    interrupt: RefCell<Interrupt>,
}

impl Kernel {
    fn status(&self, state: &str, parent: Option<&Request>) {
        self.iopub.send("status", json!({"execution_state": state}), parent);
    }

    /// The reply to a request that either channel may carry.
    fn common_reply(&self, request: &Request) -> Option<Value> {
        Some(match request.kind() {
            "kernel_info_request" => messages::kernel_info(),
            "interrupt_request" => {
                self.interrupt.borrow().raise();
                json!({"status": "ok"})
            }
            "shutdown_request" => {
                json!({"status": "ok", "restart": request.flag("restart", false)})
            }
            _ => return None,
        })
    }

    async fn serve_control(&self, (mut requests, replies): (UnboundedReceiver<Request>, Outlet)) {
        while let Some(request) = requests.recv().await {
            self.status("busy", Some(&request));
            self.common_reply(&request)
                .into_iter()
                .for_each(|content| replies.reply(&request, content));
            self.status("idle", Some(&request));
            if request.kind() == "shutdown_request" {
                return;
            }
        }
    }

    /// A client that ignores the kernelspec interrupts by a signal.
    async fn serve_signals(&self) {
        while tokio::signal::ctrl_c().await.is_ok() {
            self.interrupt.borrow().raise();
        }
        std::future::pending().await
    }
}

struct Shell<'a> {
    kernel: &'a Kernel,
    requests: UnboundedReceiver<Request>,
    replies: Outlet,
    worker: Worker,
    history: History,
    count: u64,
}

impl Shell<'_> {
    async fn serve(&mut self) {
        // The requests that were waiting when a cell failed.
        let mut behind_error = VecDeque::new();
        loop {
            let is_aborted = !behind_error.is_empty();
            let next =
                if is_aborted { behind_error.pop_front() } else { self.requests.recv().await };
            let Some(request) = next else { return };
            self.kernel.status("busy", Some(&request));
            let is_cell = request.kind() == "execute_request";
            let reply = match is_cell {
                true if is_aborted => {
                    Some(json!({"status": "aborted", "execution_count": self.count}))
                }
                true if request.content.is_null() => Some(json!({
                    "status": "error",
                    "ename": "usage",
                    "evalue": "the content of the request is not a JSON object",
                    "traceback": [],
                    "execution_count": self.count,
                })),
                true => Some(self.execute(&request).await),
                false => self.answer(&request).await,
            };
            let has_failed =
                is_cell && reply.as_ref().is_some_and(|reply| reply["status"] == "error");
            if has_failed && request.flag("stop_on_error", true) && !request.flag("silent", false) {
                behind_error.extend(self.rest_of_batch().await);
            }
            reply.into_iter().for_each(|content| self.replies.reply(&request, content));
            self.kernel.status("idle", Some(&request));
            if request.kind() == "shutdown_request" {
                return;
            }
        }
    }

    async fn rest_of_batch(&mut self) -> Vec<Request> {
        let (mut batch, mut end, latest) =
            (Vec::new(), Instant::now() + BATCH_GAP, Instant::now() + MAX_BATCH);
        while let Ok(Some(waiting)) = timeout_at(end, self.requests.recv()).await {
            if waiting.kind() == "execute_request" {
                end = latest.min(Instant::now() + BATCH_GAP);
            }
            batch.push(waiting);
        }
        batch
    }

    async fn execute(&mut self, request: &Request) -> Value {
        let (code, is_silent) = (request.code(), request.flag("silent", false));
        // A front end sends an empty cell when it only wants the values of expressions.
        if request.flag("store_history", true) && !is_silent && !code.trim().is_empty() {
            self.count += 1;
            self.history.record(self.count, code);
        }
        let interrupt = Interrupt::default();
        self.kernel.interrupt.replace(interrupt.clone());
        if !is_silent {
            self.kernel.iopub.send(
                "execute_input",
                json!({"code": code, "execution_count": self.count}),
                Some(request),
            );
        }
        let expressions = request.content[messages::EXPRESSIONS].clone();
        let job = Job::Execute { code: code.into(), expressions, count: self.count, interrupt };
        let mut reply = self.work(job, Some(request).filter(|_| !is_silent)).await;
        reply["execution_count"] = self.count.into();
        reply
    }

    /// Has the worker do a job, and broadcasts its outputs if they have a parent.
    async fn work(&mut self, job: Job, parent: Option<&Request>) -> Value {
        // Rust cells see to their own interrupts, and have no time limit.
        let watched = match &job {
            Job::Execute { code, interrupt, .. } if language::rust_code(code).is_none() => {
                Some((code.clone(), interrupt.clone()))
            }
            _ => None,
        };
        self.worker.give(job);
        let can_clear = parent.is_some_and(|request| request.has_cell);
        let (mut progress, mut was_overdue) =
            (Progress::new(self.worker.language(), can_clear), false);
        let broadcast = |messages: Vec<Shown>| {
            for shown in messages.into_iter().filter(|_| parent.is_some()) {
                self.kernel.iopub.send(shown.kind, shown.content, parent);
            }
        };
        loop {
            match timeout(LOOK_EVERY, self.worker.event()).await {
                Ok(Event::Compiling(is_compiling)) => broadcast(progress.compiling(is_compiling)),
                Ok(Event::Outputs(outputs, _)) => broadcast(progress.replaced_by(outputs)),
                Ok(Event::Done(reply)) => {
                    broadcast(progress.replaced_by(Vec::new()));
                    return reply;
                }
                Err(_) => {
                    broadcast(progress.after_silence());
                    let Some((code, interrupt)) = &watched else { continue };
                    let halt = self.worker.overdue(interrupt);
                    if let Some(halt) = halt.filter(|_| was_overdue) {
                        let (error, reply) = self.worker.abandon(halt, code);
                        interrupt.raise();
                        broadcast(progress.replaced_by(vec![error]));
                        return reply;
                    }
                    was_overdue = halt.is_some();
                }
            }
        }
    }

    async fn answer(&mut self, request: &Request) -> Option<Value> {
        let (code, cursor) = (request.code().to_owned(), request.content["cursor_pos"].as_u64());
        Some(match request.kind() {
            "complete_request" => self.work(Job::Complete { code, cursor }, None).await,
            "inspect_request" => self.work(Job::Inspect { code, cursor }, None).await,
            "is_complete_request" => messages::is_complete(&code),
            "history_request" => self.history.answer(&request.content),
            "comm_info_request" => json!({"status": "ok", "comms": {}}),
            "comm_open" => {
                self.kernel.iopub.send(
                    "comm_close",
                    json!({"comm_id": request.content["comm_id"], "data": {}}),
                    Some(request),
                );
                return None;
            }
            _ => return self.kernel.common_reply(request),
        })
    }
}
