//! evcxr, with our crates in scope and a watch for interrupts.

use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{env, thread};

use anyhow::{Result, anyhow};
use evcxr::{CommandContext, EvalContext, EvalContextOutputs, EvalOutputs};
use serde_json::{Value, json};

use crate::replies::tell;
use crate::workshop::Workshop;
use crate::{failure, group, relay};

const LOOK_EVERY: Duration = Duration::from_millis(10);
/// Text that `print!` leaves in the buffer would appear only under a later cell. And evcxr
/// would not typeset the value of the cell that first uses `?`.
const PRELUDE: &str = "
use resolvent::*;
mod resolvent_prelude {
    macro_rules! flushing {
        ($($part:tt)*) => {{
            ::std::print!($($part)*);
            let _ = ::std::io::Write::flush(&mut ::std::io::stdout());
        }};
    }
    pub(crate) use flushing as print;
}
use resolvent_prelude::print;
Ok::<(), ::std::fmt::Error>(())?;
";

pub(crate) struct Evaluator {
    context: CommandContext,
    printed: EvalContextOutputs,
}

impl Evaluator {
    pub(crate) fn new(workshop: &Workshop) -> Result<Self> {
        tell(json!({"event": "compiling"}));
        workshop.sweep();
        let mut command = Command::new(env::current_exe()?);
        command.arg(relay::ARGUMENT).env("RESOLVENT_SESSION", workshop.session_file());
        group::make_leader(&mut command);
        // evcxr takes its settings from the current folder, and others than ours would rebuild all.
        let folder = env::current_dir()?;
        command.current_dir(&folder);
        env::set_current_dir(workshop.settings_folder()?)?;
        let started = EvalContext::with_subprocess_command(command);
        env::set_current_dir(folder)?;
        let (context, printed) = started?;
        Ok(Self { context: CommandContext::with_eval_context(context), printed })
    }

    /// Gives the cell's failure, or null. An error means that no cell can be run.
    pub(crate) fn run(
        &mut self,
        code: &str,
        workshop: &Workshop,
        interrupt: &AtomicBool,
    ) -> Result<Value> {
        // `:clear` takes the prelude away.
        if !self.context.defined_item_names().any(|name| name == "resolvent_prelude") {
            tell(json!({"event": "compiling"}));
            workshop.pin_versions()?;
            let path = json!(workshop.api_folder());
            let set_up = format!(
                ":dep resolvent = {{ package = \"resolvent-api\", path = {path} }}{PRELUDE}"
            );
            match self.execute(&set_up, interrupt, |_| {}) {
                _ if interrupt.load(Ordering::Relaxed) => return Ok(json!({"kind": "stopped"})),
                outcome => outcome.map_err(|error| anyhow!("{error}"))?,
            };
        }
        match self.execute(code, interrupt, |line| tell(line)) {
            Err(error) => Ok(failure::of(&error, code)),
            // Only evcxr's own commands answer in this way.
            Ok(answer) => {
                if !answer.content_by_mime_type.is_empty() {
                    tell(json!({"event": "result", "data": answer.content_by_mime_type}));
                }
                Ok(Value::Null)
            }
        }
    }

    /// An interrupt stops the compiler if it can, since ending the cell's process loses the variables.
    fn execute(
        &mut self,
        code: &str,
        interrupt: &AtomicBool,
        pass_on: fn(&str),
    ) -> Result<EvalOutputs, evcxr::Error> {
        let (relay, printed) = (self.context.process_handle(), &self.printed);
        let watch = |has_ended: &dyn Fn() -> bool| {
            let (mut is_running, mut is_killed) = (false, false);
            while !(has_ended() && printed.stdout.is_empty()) {
                if let Ok(line) = printed.stdout.recv_timeout(LOOK_EVERY) {
                    is_running |= line == relay::RUNNING;
                    pass_on(&line);
                }
                for line in printed.stderr.try_iter() {
                    pass_on(&json!({"event": "stderr", "text": line + "\n"}).to_string());
                }
                if !interrupt.load(Ordering::Relaxed) || is_killed || has_ended() {
                    continue;
                } else if !is_running {
                    group::interrupt_children();
                } else if let Ok(mut relay) = relay.lock() {
                    group::kill(&mut relay);
                    is_killed = true;
                }
            }
        };
        thread::scope(|scope| {
            // A panic in evcxr drops the sender too.
            let (working, ended) = std::sync::mpsc::channel::<()>();
            scope.spawn(move || {
                watch(&|| ended.try_recv() == Err(std::sync::mpsc::TryRecvError::Disconnected));
            });
            let outcome = self.context.execute(code);
            drop(working);
            outcome
        })
    }
}
