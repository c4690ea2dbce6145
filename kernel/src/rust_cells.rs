//! `%%rust` cells, which the program `resolvent-rust` runs. Its documentation has the protocol.

use std::env;
use std::io::{self, BufRead, BufReader, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use algebra::budget::{Halt, Interrupt};
use derivation::{Argument, Error, Phrase, Result, say};
use language::Session;
use serde_json::{Value, json};

use crate::report::{Printed, Report};

const PROGRAM: &str = "resolvent-rust";
const CACHE: &str = "RESOLVENT_CACHE_DIR";
const LOOK_EVERY: Duration = Duration::from_millis(10);
/// How long an interrupt waits to hear what became of the cell.
const GRACE: Duration = Duration::from_millis(100);

#[derive(Default)]
pub(crate) struct RustCells(Option<Server>);

struct Server {
    process: Child,
    events: Receiver<Value>,
    /// Interrupted cells whose end is yet to come.
    abandoned: usize,
}

impl RustCells {
    /// The code begins at byte `start` of the cell.
    pub(crate) fn run(
        &mut self,
        (cell, start): (&str, usize),
        session: &Session,
        folder: &Path,
        interrupt: &Interrupt,
        mut report: impl FnMut(Report),
    ) -> Result<()> {
        let magic = start - "%%rust".len()..start;
        let mut run = || {
            refuse_dialogue(cell)?;
            let saved = session.limited(|| Ok(session.saved(render::plain_formula)))?;
            let mut server = self.0.take().map_or_else(|| Server::start(folder), Ok)?;
            server.send(&json!({"run": &cell[start..], "session": saved}));
            let failure = server.follow(session, interrupt, &mut report);
            if !matches!(failure["kind"].as_str(), Some("set-up" | "broken")) {
                self.0 = Some(server);
            }
            error_of(&failure, start).map_or(Ok(()), Err)
        };
        run().map_err(|error| Error { language: session.language(), ..error.at(magic) })
    }
}

/// What is plain from the code is refused before it can cost the variables.
fn refuse_dialogue(cell: &str) -> Result<()> {
    let mut start = 0;
    for line in cell.split_inclusive('\n') {
        let code = line.split("//").next().unwrap_or_default();
        let place = |word: &str| code.find(word).map(|at| start + at..start + at + word.len());
        if let Some(place) =
            place(":quit").filter(|_| code.replace("%%rust", "").trim_start().starts_with(":quit"))
        {
            return Err(Error::usage(say!("rust.no-quit")).at(place));
        }
        let is_code = |place: &std::ops::Range<usize>| {
            cell[start..place.start].matches('"').count().is_multiple_of(2)
        };
        if let Some(place) = ["stdin().read", "stdin().lines", "stdin().lock"]
            .into_iter()
            .filter_map(place)
            .find(is_code)
        {
            return Err(Error::unsupported(say!("rust.no-input"))
                .hint(say!("rust.no-input.hint"))
                .at(place));
        }
        start += line.len();
    }
    Ok(())
}

fn program() -> Option<PathBuf> {
    let beside =
        env::current_exe().ok().and_then(|own| which::which(own.with_file_name(PROGRAM)).ok());
    beside.or_else(|| which::which(PROGRAM).ok())
}

/// The search path, with rustup's folder at its end: a Jupyter that a desktop started lacks it.
fn path_with_cargo() -> Option<std::ffi::OsString> {
    let rustup = crate::kernelspec::variable("CARGO_HOME")
        .or_else(|| Some(dirs::home_dir()?.join(".cargo")))
        .map(|home| home.join("bin"));
    let own = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths(env::split_paths(&own).chain(rustup)).ok()?;
    which::which_in("cargo", Some(&path), ".").is_ok().then_some(path)
}

impl Server {
    fn start(folder: &Path) -> Result<Self> {
        let program = program().ok_or_else(|| {
            Error::unsupported(say!("rust.no-program")).hint(say!("rust.no-program.hint"))
        })?;
        let path = path_with_cargo().ok_or_else(|| {
            Error::unsupported(say!("rust.no-cargo")).hint(say!("rust.no-cargo.hint"))
        })?;
        let mut command = Command::new(program);
        command.arg("serve").env("PATH", path).stdin(Stdio::piped()).stdout(Stdio::piped());
        // A relative cache is meant from the caller's folder.
        let cache =
            crate::kernelspec::variable(CACHE).and_then(|own| std::path::absolute(own).ok());
        command.current_dir(folder).envs(cache.map(|own| (CACHE, own)));
        // Cargo's progress is for a person at a terminal.
        command.stderr(if io::stderr().is_terminal() { Stdio::inherit() } else { Stdio::null() });
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut process = command.spawn().map_err(|error| not_set_up(&error.to_string()))?;
        let (lines, (sender, events)) =
            (process.stdout.take().map(BufReader::new), mpsc::channel());
        std::thread::spawn(move || {
            for line in lines.into_iter().flat_map(BufRead::lines).map_while(io::Result::ok) {
                let event = serde_json::from_str(&line).ok().filter(Value::is_object);
                drop(sender.send(
                    event.unwrap_or_else(|| json!({"event": "stdout", "text": line + "\n"})),
                ));
            }
        });
        Ok(Self { process, events, abandoned: 0 })
    }

    /// If the program has ended, its events say so.
    fn send(&mut self, request: &Value) {
        if let Some(input) = &mut self.process.stdin {
            drop(input.write_all(format!("{request}\n").as_bytes()));
        }
    }

    /// Reports what a cell prints, and gives its failure, or null.
    fn follow(
        &mut self,
        session: &Session,
        interrupt: &Interrupt,
        report: &mut impl FnMut(Report),
    ) -> Value {
        let (mut interrupted, mut is_running, mut failure) = (None, false, Value::Null);
        loop {
            if interrupt.is_raised() && interrupted.is_none() {
                self.send(&json!({"interrupt": true}));
                interrupted = Some(Instant::now());
            }
            if interrupted.is_some_and(|moment| moment.elapsed() > GRACE) {
                self.abandoned += 1;
                return json!({"kind": if is_running { "killed" } else { "stopped" }});
            }
            let mut event = match self.events.recv_timeout(LOOK_EVERY) {
                Ok(event) => event,
                Err(RecvTimeoutError::Timeout) => continue,
                Err(RecvTimeoutError::Disconnected) => return json!({"kind": "broken"}),
            };
            let (data, text) = (event["data"].take(), event["text"].as_str().unwrap_or_default());
            let stream = |name, text| Report::Printed(Printed::Text { stream: name, text });
            match event["event"].as_str().unwrap_or_default() {
                kind if self.abandoned > 0 => self.abandoned -= usize::from(kind == "done"),
                "compiling" => report(Report::Compiling(true)),
                "running" => {
                    is_running = true;
                    report(Report::Compiling(false));
                }
                "stdout" => report(stream("stdout", text.into())),
                "stderr" => report(stream("stderr", text.into())),
                "cut" => {
                    let notice = render::sentence(&say!("rust.flood"), session.language());
                    report(stream("stderr", format!("\n{notice}\n")));
                }
                kind @ ("display" | "result") => {
                    report(Report::Printed(Printed::Display { data, is_result: kind == "result" }));
                }
                kind @ ("panic" | "returned" | "input") => failure = json!({"kind": kind}),
                "done" => {
                    return match event["failure"]["kind"].as_str() {
                        None => failure,
                        Some("ended") if failure["kind"] == "input" => failure,
                        Some("ended") if interrupted.is_some() => json!({"kind": "killed"}),
                        Some("compiler" | "other") if interrupted.is_some() => {
                            json!({"kind": "stopped"})
                        }
                        Some(_) => event["failure"].take(),
                    };
                }
                _ => {}
            }
        }
    }
}

/// It ends, with all that it has started, when its input closes.
impl Drop for Server {
    fn drop(&mut self) {
        drop(self.process.wait());
    }
}

fn verbatim(text: &str) -> Phrase {
    say!("api.words", words = Argument::Words(text.into()))
}

fn not_set_up(cause: &str) -> Error {
    let version = Argument::Words(env!("CARGO_PKG_RUST_VERSION").into());
    Error::unsupported(say!("rust.set-up", cause = Argument::Words(cause.into())))
        .hint(say!("rust.set-up.hint", version))
}

fn error_of(failure: &Value, start: usize) -> Option<Error> {
    let text = |name| failure[name].as_str().unwrap_or_default();
    Some(match failure["kind"].as_str()? {
        "stopped" => Halt::Interrupted.into(),
        "killed" => Error::from(Halt::Interrupted).hint(say!("rust.lost")),
        "panic" => Error::domain(say!("rust.panic")).hint(say!("rust.kept")),
        "returned" => Error::domain(say!("rust.returned")).hint(say!("rust.kept")),
        "input" => Error::unsupported(say!("rust.no-input")).hint(say!("rust.lost")),
        "ended" => Error::domain(say!("rust.ended")).hint(say!("rust.lost")),
        "set-up" => not_set_up(text("message")),
        "broken" => Error::internal(say!("rust.broken")),
        "compiler" => {
            let byte = |side: usize| Some(start + failure["span"][side].as_u64()? as usize);
            let mut error = Error::new(derivation::ErrorKind::Syntax, verbatim(text("message")));
            error.hint = Some(text("notes")).filter(|notes| !notes.is_empty()).map(verbatim);
            byte(0).zip(byte(1)).into_iter().fold(error, |error, (from, to)| error.at(from..to))
        }
        _ if failure["lacks_sources"] == true => {
            Error::usage(verbatim(text("message"))).hint(say!("rust.no-sources"))
        }
        _ => Error::usage(verbatim(text("message"))),
    })
}
