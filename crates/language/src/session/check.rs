//! `%check` and `%hint`.

use derivation::{Derivation, Error, Result, say};
use itertools::Itertools;
use methods::Request;
use teaching::checking::{Systems, Working, check, check_systems};
use teaching::hints::{hint, hint_for_system};

use super::Session;
use super::invocation::located;
use crate::cell::{Call, Cell};
use crate::parser::Reader;
use crate::registry::{Action, Command};

impl Session {
    pub(super) fn check(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
    ) -> Result<Derivation> {
        let mut choices = self.choices(cell, reader, call, command)?;
        reader.bind(&choices.request.unknowns);
        let (is_hint, is_real) = (matches!(command.action, Action::Hint), choices.options.real);
        if call.arguments.is_empty() {
            return Err(match is_hint {
                true => Error::usage(say!("hint.no-problem")).hint(command.example_sentence()),
                false => Error::usage(say!("check.no-claim")).hint(say!("check.no-claim.hint")),
            });
        }
        // One line after `%check` is a claim.
        let is_working = is_hint || call.arguments.len() > 1 && choices.options.at.is_none();
        let request = &mut choices.request;
        let verdict = if is_working && is_system(reader, call, request) {
            let lines: Vec<Systems> =
                call.arguments.iter().map(|own| reader.system_line(own)).try_collect()?;
            request.equations = lines.concat().concat();
            if is_hint {
                hint_for_system(request, &lines, is_real)
            } else {
                check_systems(request, &lines, is_real)
            }
        } else {
            let mut working =
                Working { at: choices.options.at.clone(), real: is_real, ..Working::default() };
            call.arguments
                .iter()
                .try_for_each(|own| reader.add_line(&mut working, own, is_working))?;
            request.equations =
                working.lines.iter().flatten().flatten().map(algebra::Equation::zero).collect();
            if is_hint { hint(request, &working) } else { check(request, &working) }
        };
        // A hint is all words, and so has no shorter form.
        let at_detail = |own: Derivation| match is_hint && !choices.detail.has_everything() {
            true => own,
            false => choices.at_detail(own),
        };
        verdict.map(at_detail).map_err(|error| located(error, cell, call, &call.arguments))
    }
}

/// Whether the first line has several equations in several unknowns.
fn is_system(reader: &Reader, call: &Call, request: &Request) -> bool {
    let equations = reader
        .system_line(&call.arguments[0])
        .ok()
        .and_then(|own| own.into_iter().exactly_one().ok());
    let request = Request { equations: equations.unwrap_or_default(), ..request.clone() };
    request.equations.len() > 1
        && solver::systems::unknowns(&request).is_ok_and(|own| own.len() > 1)
}
