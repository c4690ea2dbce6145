//! `%export`.

use derivation::{Derivation, Draft, Error, Outcome, Result, say};

use super::{Export, Session};
use crate::cell::{Call, Cell};
use crate::parser::Reader;
use crate::registry::Command;

impl Session {
    pub(super) fn export(
        &mut self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
    ) -> Result<Derivation> {
        let choices = self.choices(cell, reader, call, command)?;
        let text = call.arguments.first().map(|range| cell.text(range)).unwrap_or_default();
        let unquoted =
            ['"', '\''].into_iter().find_map(|mark| text.strip_prefix(mark)?.strip_suffix(mark));
        if text.is_empty() || call.arguments.len() > 1 {
            return Err(Error::usage(say!("export.no-file")));
        }
        let is_named = |name| call.options.iter().any(|option| cell.text(&option.name) == name);
        self.export = Some(Export {
            file: unquoted.unwrap_or(text).into(),
            is_letter_paper: choices.is_letter_paper,
            solutions: choices.solutions,
            detail: is_named("--detail").then_some(choices.detail),
            language: is_named("--lang").then_some(choices.language),
        });
        Draft::default().finish(Outcome::default())
    }
}
