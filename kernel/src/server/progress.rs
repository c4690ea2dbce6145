//! The notice under a cell that takes long.
//!
//! Jupyter cannot take back a single output. So the cell is cleared, and its outputs are sent again.

use std::time::{Duration, Instant};

use derivation::{Language, say};
use serde_json::json;

use crate::outputs::Shown;

pub(super) const INTERVAL: Duration = Duration::from_secs(1);

pub(super) struct Progress {
    started: Instant,
    outputs: Vec<Shown>,
    /// The id of the notice, while there is one.
    notice: Option<String>,
    pub(super) language: Language,
    pub(super) is_compiling: bool,
}

impl Progress {
    pub(super) fn new() -> Self {
        Self {
            started: Instant::now(),
            outputs: Vec::new(),
            notice: None,
            language: Language::default(),
            is_compiling: false,
        }
    }

    /// The message to send after a silence. Code that prints shows its own progress.
    pub(super) fn notice(&mut self) -> Option<Shown> {
        if self.outputs.iter().any(|output| output.kind == "stream") {
            return None;
        }
        let kind = if self.notice.is_some() { "update_display_data" } else { "display_data" };
        let id = self.notice.get_or_insert_with(|| uuid::Uuid::new_v4().to_string());
        let seconds = self.started.elapsed().as_secs() as usize;
        let words = if self.is_compiling {
            say!("rust.compiling", seconds)
        } else {
            say!("note.working", seconds)
        };
        let data = json!({"text/plain": render::sentence(&words, self.language)});
        Some(Shown {
            kind,
            content: json!({"data": data, "metadata": {}, "transient": {"display_id": id}}),
        })
    }

    /// The messages that remove the notice, if there is one, and add an output.
    pub(super) fn replaced_by(&mut self, output: Option<Shown>) -> Vec<Shown> {
        let mut messages = Vec::new();
        if self.notice.take().is_some() {
            let content = json!({"wait": output.is_some()});
            messages.push(Shown { kind: "clear_output", content });
            messages.extend(self.outputs.iter().cloned());
        }
        messages.extend(output.clone());
        self.outputs.extend(output);
        messages
    }
}
