//! The program `resolvent-rust`, which runs `%%rust` cells for the kernel.
//!
//! ```text
//! kernel ⇄ server (evcxr, cargo) ⇄ relay ⇄ runtime (the cells' code)
//! ```
//!
//! The last three are this program. The server and the relay each lead a process group, and kill it
//! when their input closes, so nothing outlives the kernel.
//!
//! The kernel sends lines of JSON: `{"run": code, "session": text}` or `{"interrupt": true}`. Lines
//! with an `event` come back, of which `done` ends a run.

mod evaluator;
mod failure;
mod group;
mod relay;
mod replies;
mod server;
mod transcript;
mod workshop;

use clap::{Parser, Subcommand};

/// Runs the Rust cells of resolvent's notebooks. The kernel starts it when it is needed.
#[derive(Parser)]
#[command(name = "resolvent-rust", version)]
struct Arguments {
    #[command(subcommand)]
    role: Role,
}

#[derive(Subcommand)]
enum Role {
    /// Answer the kernel on standard input and output
    Serve,
}

pub fn main() {
    // evcxr takes the relay for its runtime, so this must come before the hook.
    if std::env::args_os().nth(1).is_some_and(|role| role == relay::ARGUMENT) {
        relay::run();
    }
    evcxr::runtime_hook();
    match Arguments::parse().role {
        Role::Serve => server::run(),
    }
}
