//! The notice under a cell that takes long.
//!
//! Jupyter cannot take back a single output. So the cell is cleared, and its outputs are sent again.
//! A console cannot clear, and would print them twice; there no notice follows an output.

use std::time::{Duration, Instant};

use derivation::{Language, say};
use serde_json::json;

use messages::Shown;

const INTERVAL: Duration = Duration::from_secs(1);

pub(super) struct Progress {
    started: Instant,
    last_message: Instant,
    outputs: Vec<Shown>,
    /// The id of the notice, while there is one.
    notice: Option<String>,
    language: Language,
    is_compiling: bool,
    can_clear: bool,
}

impl Progress {
    pub(super) fn new(language: Language, can_clear: bool) -> Self {
        Self {
            started: Instant::now(),
            last_message: Instant::now(),
            outputs: Vec::new(),
            notice: None,
            language,
            is_compiling: false,
            can_clear,
        }
    }

    /// The message that is due, if one is.
    pub(super) fn after_silence(&mut self) -> Vec<Shown> {
        let is_due = self.last_message.elapsed() >= INTERVAL;
        is_due.then(|| self.notice()).flatten().into_iter().collect()
    }

    pub(super) fn compiling(&mut self, is_compiling: bool) -> Vec<Shown> {
        self.is_compiling = is_compiling;
        is_compiling.then(|| self.notice()).flatten().into_iter().collect()
    }

    /// Code that prints shows its own progress.
    fn notice(&mut self) -> Option<Shown> {
        self.last_message = Instant::now();
        if self.outputs.iter().any(|output| output.kind == "stream" || !self.can_clear) {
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

    /// The messages that remove the notice, if there is one, and add outputs.
    pub(super) fn replaced_by(&mut self, outputs: Vec<Shown>) -> Vec<Shown> {
        self.last_message = Instant::now();
        let mut messages = Vec::new();
        if self.notice.take().is_some() {
            let content = json!({"wait": !outputs.is_empty()});
            messages.push(Shown { kind: "clear_output", content });
            messages.extend(self.outputs.iter().cloned());
        }
        messages.extend(outputs.iter().cloned());
        self.outputs.extend(outputs);
        messages
    }
}
