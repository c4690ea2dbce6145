//! `%set` and `%clear`.

use std::ops::Range;
use std::sync::Arc;

use derivation::{Argument, Derivation, Draft, Error, Outcome, Phrase, Result, say};

use super::Session;
use super::invocation::{self};
use crate::cell::Cell;
use crate::help;
use crate::options::{DEFAULTS, Given};
use crate::parser::Reader;
use crate::suggestion::suggest;

fn notice(text: Phrase) -> Result<Derivation> {
    let mut draft = Draft::default();
    draft.say(text);
    draft.finish(Outcome::default())
}

impl Session {
    pub(super) fn set(
        &mut self,
        cell: &Cell,
        reader: &Reader,
        rest: Range<usize>,
    ) -> Result<Derivation> {
        let text = cell.text(&rest);
        if text.is_empty() {
            return help::page(invocation::find("set", &rest)?.0);
        }
        let name = text.split([' ', '=']).next().unwrap_or_default();
        let name_place = rest.start..rest.start + name.len();
        let Some(flag) = DEFAULTS.iter().find(|flag| flag.name == name) else {
            return Err(suggest(
                Error::usage(say!("set.unknown", name)).at(name_place),
                name,
                "",
                &DEFAULTS.map(|flag| flag.name),
            ));
        };
        let value = text[name.len()..].trim_start_matches([' ', '=']);
        flag.set(
            &mut self.defaults,
            &Given { reader, place: rest.end - value.len()..rest.end },
            &name_place,
        )?;
        notice(say!("set.done", name, value = if value.is_empty() { "on" } else { value }))
    }

    pub(super) fn clear(
        &mut self,
        cell: &Cell,
        reader: &Reader,
        rest: Range<usize>,
    ) -> Result<Derivation> {
        let (mut names, mut start) = (Vec::new(), rest.start);
        for word in cell.text(&rest).split([' ', '\n', ',', ';']) {
            let place = start..start + word.len();
            start = place.end + 1;
            if !word.is_empty() {
                // A name that is not defined is no error, so that a notebook can be run twice.
                Arc::make_mut(&mut self.definitions).remove(&reader.target(&place)?.name);
                names.push(word);
            }
        }
        if !names.is_empty() {
            return notice(say!("clear.some", names = Argument::all(names)));
        }
        self.definitions = Arc::default();
        notice(say!("clear.all"))
    }
}
