//! From a command in a cell to its method's request.

use std::ops::Range;

use derivation::{Derivation, Error, Place, Result, say};

use super::Session;
use crate::adapters::Method;
use crate::cell::{Call, Cell};
use crate::help;
use crate::options::{Choices, Given};
use crate::parser::{Item, Reader};
use crate::registry::{self, Action, Command};
use crate::suggestion::{closest, suggest};

pub(super) fn find(name: &str, place: &Range<usize>) -> Result<(&'static Command, &'static str)> {
    registry::find(name).ok_or_else(|| {
        let hint = closest(name, registry::names()).map_or(say!("command.unknown.hint"), |word| {
            say!("hint.did-you-mean", word = format!("%{word}"))
        });
        Error::usage(say!("command.unknown", name = format!("%{name}")))
            .at(place.clone())
            .hint(hint)
    })
}

impl Session {
    pub(super) fn command(
        &mut self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
    ) -> Result<(&'static str, Derivation)> {
        let (command, name) = find(call.word(cell), &call.name)?;
        let known = command.option_names();
        for (position, option) in call.options.iter().enumerate() {
            let typed = cell.text(&option.name);
            if !known.contains(&&typed[2..]) {
                let error = Error::usage(say!(
                    "option.unknown",
                    command = format!("%{name}"),
                    option = typed
                ))
                .at(option.name.clone());
                return Err(if known.is_empty() {
                    error
                } else {
                    suggest(error, &typed[2..], "--", &known)
                });
            }
            if call.options[..position].iter().any(|earlier| cell.text(&earlier.name) == typed) {
                return Err(
                    Error::usage(say!("option.twice", option = typed)).at(option.name.clone())
                );
            }
        }
        let rest = call.arguments.first().cloned().unwrap_or(call.name.end..call.name.end);
        if call.name.is_empty() {
            let choices = self.choices_with_method(cell, reader, call, command)?;
            return choices.bare(reader, &rest).map_err(|error| located(error, cell, call, &[]));
        }
        if command.only_rewrites() {
            reader.take_letters_as_real();
        }
        let opens_with_matrix = || reader.holds_matrix(&rest);
        let derivation = match command.action {
            Action::Run(method)
            | Action::Among(method, _)
            | Action::Relating(method, _)
            | Action::Through(method) => self.invoke(cell, reader, call, command, method)?,
            Action::Choose(methods) => {
                let position = chosen_method(cell, reader, call, command)?.unwrap_or(0);
                self.invoke(cell, reader, call, command, methods[position].1)?
            }
            Action::OnMatrix(methods) => {
                let position = chosen_method(cell, reader, call, command)?.unwrap_or(0);
                self.on_matrix(cell, reader, call, command, methods[position].1)?
            }
            Action::Steps if opens_with_matrix() => {
                self.matrix_steps(cell, reader, call, command)?
            }
            Action::Check if opens_with_matrix() => {
                self.matrix_check(cell, reader, call, command)?
            }
            Action::Steps => self.steps(cell, reader, call, command)?,
            Action::Check | Action::Hint => self.check(cell, reader, call, command)?,
            Action::Exercise => self.exercise(cell, reader, call, command)?,
            Action::Export => self.export(cell, reader, call, command)?,
            Action::Rust => return Err(Error::usage(say!("rust.misplaced")).at(call.name.clone())),
            Action::Set => self.set(cell, reader, rest)?,
            Action::Clear => self.clear(cell, reader, rest)?,
            Action::Help => {
                self.choices(cell, reader, call, command)?;
                help(cell, rest)?
            }
        };
        Ok((name, derivation))
    }

    /// The defaults, with the call's options applied.
    pub(super) fn choices(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
    ) -> Result<Choices> {
        let mut choices = self.defaults.clone();
        for flag in command.flags() {
            if let Some(option) =
                call.options.iter().find(|option| cell.text(&option.name)[2..] == *flag.name)
            {
                flag.set(
                    &mut choices,
                    &Given { reader, place: option.value.clone() },
                    &option.name,
                )?;
            }
        }
        Ok(choices)
    }

    /// It also keeps definitions from replacing the unknowns.
    fn choices_with_method(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
    ) -> Result<Choices> {
        let mut choices = self.choices(cell, reader, call, command)?;
        reader.bind(&choices.request.unknowns);
        if let Some(position) = chosen_method(cell, reader, call, command)? {
            choices.options.methods = vec![command.methods()[position]];
        }
        Ok(choices)
    }

    fn invoke(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
        method: Method,
    ) -> Result<Derivation> {
        let mut choices = self.choices_with_method(cell, reader, call, command)?;
        call.arguments.iter().try_for_each(|range| refuse_single_dash(cell, range, command))?;
        if let Action::Relating(..) = command.action
            && let Some(statement) = reader.statement(&call.arguments)?
        {
            choices.pose(statement);
            return choices.derive(method).map_err(|error| located(error, cell, call, &[]));
        }
        let items = arguments(reader, call, command)?;
        let equations = items.iter().map(|item| item.equation.clone());
        if matches!(command.action, Action::Through(_)) {
            choices.options.points = equations.map(|pair| [pair.left, pair.right]).collect();
        } else {
            choices.request.equations = equations.collect();
        }
        let places: Vec<_> = items.into_iter().map(|item| item.place).collect();
        choices.derive(method).map_err(|error| located(error, cell, call, &places))
    }
}

/// The error, with the argument or option that it names found in the cell.
pub(super) fn located(
    mut error: Error,
    cell: &Cell,
    call: &Call,
    arguments: &[Range<usize>],
) -> Error {
    let bytes = match error.place {
        Place::Argument(position) => arguments.get(position).cloned(),
        Place::Option(name) => {
            let option = call.options.iter().find(|option| cell.text(&option.name)[2..] == *name);
            option.map(|option| option.name.start..option.value.end.max(option.name.end))
        }
        _ => return error,
    };
    error.place = bytes.map_or(Place::Statement, Place::Bytes);
    error
}

fn chosen_method(
    cell: &Cell,
    reader: &Reader,
    call: &Call,
    command: &Command,
) -> Result<Option<usize>> {
    let chosen = call.options.iter().find(|option| cell.text(&option.name) == "--method");
    let place =
        chosen.map(|option| if option.value.is_empty() { &option.name } else { &option.value });
    place.map(|place| Given { reader, place: place.clone() }.among(&command.methods())).transpose()
}

fn arguments(reader: &Reader, call: &Call, command: &Command) -> Result<Vec<Item>> {
    let mut items = Vec::new();
    for range in &call.arguments {
        let is_alone = call.arguments.len() == 1;
        items.extend(match command.action {
            Action::Through(_) => reader.points(range)?,
            _ => reader.items(range, if is_alone { command.arity.clone() } else { 1..=1 })?,
        });
    }
    if command.arity.contains(&items.len()) {
        return Ok(items);
    }
    let place =
        items.get(*command.arity.end()).map_or(call.name.clone(), |extra| extra.place.clone());
    let error =
        Error::usage(say!("command.arguments", usage = command.usage(), count = items.len()));
    Err(error.at(place).hint(command.example_sentence()))
}

/// `-from 1` would be read as a product of letters.
fn refuse_single_dash(cell: &Cell, range: &Range<usize>, command: &Command) -> Result<()> {
    let text = cell.text(range);
    let names = command.option_names();
    for (start, dash) in
        text.match_indices(['-', '–', '—']).filter(|own| text[..own.0].ends_with(' '))
    {
        let rest = &text[start + dash.len()..];
        let word = &rest[..rest.find([' ', '=']).unwrap_or(rest.len())];
        if word.len() > 2 && names.contains(&word) {
            let start = range.start + start;
            return Err(Error::syntax(
                say!("option.dashes"),
                start..start + dash.len() + word.len(),
            )
            .hint(say!("hint.did-you-mean", word = format!("--{word}"))));
        }
    }
    Ok(())
}

pub(super) fn help(cell: &Cell, topic: Range<usize>) -> Result<Derivation> {
    match cell.text(&topic).trim_start_matches('%') {
        "" => help::overview(),
        name => help::page(find(name, &topic)?.0),
    }
}
