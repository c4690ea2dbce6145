//! `%exercise`.

use derivation::{Argument, Derivation, Error, Result, say};
use methods::Request;
use teaching::exercises;

use super::Session;
use super::invocation::{find, located};
use crate::adapters::Options;
use crate::cell::{Call, Cell};
use crate::options::{Choices, Given};
use crate::parser::Reader;
use crate::registry::{Action, Command};

impl Session {
    pub(super) fn exercise(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
    ) -> Result<Derivation> {
        let Choices { request, detail, sheet, .. } = self.choices(cell, reader, call, command)?;
        let offered = || {
            Error::usage(say!("exercise.command", commands = Argument::any(exercises::commands())))
        };
        let [place] = &call.arguments[..] else { return Err(offered()) };
        let (set, _) = find(cell.text(place).trim_start_matches('%'), place)?;
        let given = call.options.iter().find(|option| cell.text(&option.name) == "--method");
        let chosen = given
            .map(|option| Given { reader, place: option.value.clone() }.among(&set.methods()))
            .transpose()?;
        let method = match set.action {
            Action::Run(method) | Action::Among(method, _) | Action::Relating(method, _) => method,
            Action::Choose(methods) => methods[chosen.unwrap_or(0)].1,
            _ => return Err(offered().at(place.clone())),
        };
        let methods: Vec<_> = chosen.map(|position| set.methods()[position]).into_iter().collect();
        let digits = (request.digits != Request::DEFAULT_DIGITS)
            .then(|| format!(" --digits {}", request.digits));
        let options: String =
            methods.iter().map(|name| format!(" --method {name}")).chain(digits).collect();
        let has_method = chosen.is_some();
        let solve = |problem, on| {
            let request = Request { digits: request.digits, plot: request.plot, ..problem };
            let options = Options { on, methods: methods.clone(), ..Options::default() };
            Choices { request, options, detail, ..Choices::default() }.derive(method)
        };
        sheet
            .set(set.names[0], &options, has_method, solve)
            .map_err(|error| located(error, cell, call, &call.arguments))
    }
}
