//! `%hint`.

use derivation::{Derivation, Result};

use super::Session;
use crate::cell::{Call, Cell};
use crate::parser::Reader;
use crate::registry::Command;

impl Session {
    pub(super) fn hint(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
    ) -> Result<Derivation> {
        self.check(cell, reader, call, command)
    }
}
