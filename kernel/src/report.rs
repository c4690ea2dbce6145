//! What a running cell has to tell.

use std::path::PathBuf;

use language::Output;
use messages::VENDOR_TYPE;
use serde_json::Value;

pub(crate) enum Report {
    Statement(Box<Output>),
    Printed(Printed),
    /// Whether Rust cells are being set up, which takes long.
    Compiling(bool),
    /// The files of an `%export`, with the document last.
    Wrote(Vec<PathBuf>),
}

/// What Rust code puts out.
#[derive(Clone)]
pub(crate) enum Printed {
    Text {
        stream: &'static str,
        text: String,
    },
    /// By type. A derivation also has `latex` and `figures`.
    Display {
        data: Value,
        is_result: bool,
    },
}

impl Printed {
    pub(crate) fn derivation(&self) -> Option<&Value> {
        match self {
            Self::Display { data, .. } if data.get(VENDOR_TYPE).is_some() => Some(data),
            _ => None,
        }
    }
}
