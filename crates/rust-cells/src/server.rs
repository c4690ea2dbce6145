//! Answering the kernel.

use std::io::{self, BufRead};
use std::panic::{self, AssertUnwindSafe};
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::{env, fs, thread};

use anyhow::Result;
use serde_json::{Value, json};

use crate::evaluator::Evaluator;
use crate::group;
use crate::replies::tell;
use crate::workshop::Workshop;

/// Where evcxr builds. It can be told only through the environment.
const BUILD_FOLDER: &str = "EVCXR_TMPDIR";

pub(crate) fn run() -> ! {
    if let Err(error) = serve() {
        done(&json!({"kind": "set-up", "message": format!("{error:#}")}));
    }
    group::exit_with_children()
}

fn serve() -> Result<()> {
    let workshop = Workshop::open()?;
    if env::var_os(BUILD_FOLDER) != Some(workshop.build_folder().into()) {
        let mut again = Command::new(env::current_exe()?);
        again.arg("serve").env(BUILD_FOLDER, workshop.build_folder());
        drop(workshop);
        return Ok(group::hand_over(again)?);
    }
    group::survive_interrupts()?;
    let mut evaluator = None;
    for (request, interrupt) in requests() {
        let text = |name| request[name].as_str().unwrap_or_default();
        fs::write(workshop.session_file(), text("session"))?;
        let work = || {
            let ready = match &mut evaluator {
                Some(ready) => ready,
                none => none.insert(Evaluator::new(&workshop)?),
            };
            ready.run(text("run"), &workshop, &interrupt)
        };
        let Ok(outcome) = panic::catch_unwind(AssertUnwindSafe(work)) else { break };
        done(&outcome?);
    }
    Ok(())
}

/// Each with the flag that an interrupt raises.
fn requests() -> mpsc::Receiver<(Value, Arc<AtomicBool>)> {
    let (sender, requests) = mpsc::channel();
    thread::spawn(move || {
        let mut interrupt = Arc::new(AtomicBool::new(false));
        for line in io::stdin().lock().lines().map_while(Result::ok) {
            let request: Value = serde_json::from_str(&line).unwrap_or_default();
            if request["interrupt"] == true {
                interrupt.store(true, Ordering::Relaxed);
            } else {
                interrupt = Arc::default();
                drop(sender.send((request, interrupt.clone())));
            }
        }
        group::exit_with_children();
    });
    requests
}

fn done(failure: &Value) {
    tell(json!({"event": "done", "failure": failure}));
}
