//! Between evcxr and the process that runs cells.
//!
//! evcxr reads whole lines of UTF-8, keeps one display of each type, and reports neither a panic
//! nor that a cell has begun. So it is given only lines of JSON, which it passes on, and its own
//! markers.

use std::io::{self, BufRead, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};
use std::{env, thread};

use anyhow::{Context, Result};

use crate::group;
use crate::transcript::{Channel, END_OF_CELL, Transcript};

pub(crate) const ARGUMENT: &str = "relay";
pub(crate) const RUNNING: &str = r#"{"event":"running"}"#;
/// evcxr runs a trial cell before anyone can read its output, and would wait for a reader for ever.
const TRIAL_LIBRARY: &str = "code_1.";
/// What is printed within this time goes out as one message.
const BATCH: Duration = Duration::from_millis(40);
/// A cell that has taken the bait, and has not ended this long after, is waiting for input.
const PATIENCE: Duration = Duration::from_secs(1);

enum Input {
    /// evcxr's order to run a cell.
    Order(String),
    Bytes(Channel, Vec<u8>),
    Closed,
}

/// A cell shares its input with the runtime's orders, so that input can never end. A space tells
/// whether the cell reads it; before an order it does no harm.
#[derive(Clone, Copy)]
enum Bait {
    Idle,
    Due,
    Laid,
    Taken(Instant),
}

pub(crate) fn run() -> ! {
    if let Err(error) = relay() {
        drop(writeln!(io::stderr(), "{error:#}"));
    }
    group::exit_with_children()
}

fn relay() -> Result<()> {
    let (errors, errors_in) = io::pipe()?;
    let (unread, mut orders) = io::pipe()?;
    let mut runtime = Command::new(env::current_exe()?)
        .env("RUST_BACKTRACE", "0")
        .stdin(unread.try_clone()?)
        .stdout(Stdio::piped())
        .stderr(errors_in.try_clone()?)
        .spawn()?;
    let printed = runtime.stdout.take().context("the runtime has no pipes")?;
    let (sender, inputs) = mpsc::sync_channel(16);
    let [for_output, for_errors] = [sender.clone(), sender.clone()];
    thread::spawn(move || pass_orders(&sender));
    thread::spawn(move || read(printed, Channel::Output, &for_output));
    thread::spawn(move || read(errors, Channel::Errors, &for_errors));

    let (mut transcript, mut sent, mut has_ended) = (Transcript::default(), Instant::now(), false);
    let (mut is_muted, mut bait) = (false, Bait::Idle);
    // Sent through the second pipe, the marker comes out behind all that the cell wrote there.
    let drain_errors = || {
        let mut pipe = errors_in.try_clone()?;
        thread::spawn(move || pipe.write_all(format!("{END_OF_CELL}\n").as_bytes()));
        Ok::<_, io::Error>(())
    };
    loop {
        let mut is_done = false;
        match inputs.recv_timeout(BATCH) {
            Ok(Input::Order(line)) => {
                is_muted = line
                    .rsplit(['/', '\\'])
                    .next()
                    .is_some_and(|file| file.contains(TRIAL_LIBRARY));
                if !is_muted {
                    writeln!(io::stdout(), "{RUNNING}")?;
                }
                writeln!(orders, "{line}")?;
                bait = Bait::Due;
            }
            Ok(Input::Bytes(channel, bytes)) => match (transcript.read(channel, &bytes), channel) {
                (true, Channel::Output) => {
                    bait = Bait::Idle;
                    drain_errors()?
                }
                (is_marked, _) => is_done = is_marked,
            },
            Ok(Input::Closed) => {
                has_ended = true;
                drain_errors()?;
            }
            Err(RecvTimeoutError::Timeout) => {
                transcript.pause();
                match bait {
                    _ if !group::is_drained(&unread) => {}
                    Bait::Due => bait = orders.write_all(b" ").map(|()| Bait::Laid)?,
                    Bait::Laid => bait = Bait::Taken(Instant::now()),
                    Bait::Taken(moment) if moment.elapsed() > PATIENCE => {
                        return Ok(writeln!(io::stdout(), r#"{{"event":"input"}}"#)?);
                    }
                    Bait::Taken(_) | Bait::Idle => {}
                }
            }
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
        if is_done || sent.elapsed() >= BATCH {
            for line in transcript.take_lines().iter().filter(|_| !is_muted) {
                writeln!(io::stdout(), "{line}")?;
            }
            sent = Instant::now();
        }
        if is_done && has_ended {
            return Ok(());
        } else if is_done {
            transcript = Transcript::default();
            writeln!(io::stdout(), "{END_OF_CELL}")?;
        }
    }
}

fn pass_orders(sender: &SyncSender<Input>) {
    for line in io::stdin().lock().lines().map_while(Result::ok) {
        drop(sender.send(Input::Order(line)));
    }
    group::exit_with_children();
}

fn read(mut pipe: impl Read, channel: Channel, sender: &SyncSender<Input>) {
    let mut buffer = vec![0; 1 << 16];
    while let Ok(count @ 1..) = pipe.read(&mut buffer) {
        drop(sender.send(Input::Bytes(channel, buffer[..count].to_vec())));
    }
    drop(sender.send(Input::Closed));
}
