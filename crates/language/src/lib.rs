//! The cell language: text goes in, and derivations or an error with its place come out.

mod adapters;
mod assist;
mod cell;
mod definitions;
mod help;
mod lexer;
mod options;
mod parser;
mod registry;
mod session;
mod suggestion;
mod vocabulary;

pub use assist::{Completion, Completions};
pub use cell::{is_complete, rust_code};
pub use help::reference;
pub use registry::examples;
pub use session::{Export, Output, Session};
