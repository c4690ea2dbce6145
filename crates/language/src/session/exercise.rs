//! `%exercise`.

use std::ops::Range;

use derivation::solving::Statement;
use derivation::{Derivation, Detail, Error, Posed, Result, say};
use methods::Request;
use teaching::exercises::{Givens, Problem, Topic, Worked};

use super::Session;
use super::invocation::{find, located};
use crate::adapters::Method;
use crate::cell::{Body, Call, Cell, Setting};
use crate::options::{Choices, Given};
use crate::parser::Reader;
use crate::registry::{Action, Command};

/// The options that belong to the problem after `--like`. The first two are common to all commands.
const OF_THE_MODEL: [&str; 7] =
    ["--var", "--assume", "--on", "--real", "--cases", "--at", "--steps"];

/// What solves the problems of a sheet.
struct Key {
    session: Session,
    command: &'static Command,
    /// None for matrices, whose problems are typed.
    method: Option<Method>,
    /// The method's name, if one was chosen.
    chosen: Option<&'static str>,
    /// Those that end the cell of every problem.
    options: String,
}

impl Session {
    pub(super) fn exercise(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        exercise: &Command,
    ) -> Result<Derivation> {
        let Choices { request, detail, mut sheet, .. } =
            self.choices(cell, reader, call, exercise)?;
        // Seeds that can be typed end below this.
        sheet.seed += u64::from(self.draw) << u32::BITS;
        let [place] = &call.arguments[..] else { return Err(Topic::unknown()) };
        let (command, _) = find(cell.text(place).trim_start_matches('%'), place)?;
        let topic = Topic::of(command.names[0]).map_err(|error| error.at(place.clone()))?;
        let named = |name: &str| call.options.iter().find(|own| cell.text(&own.name) == name);
        let chosen = named("--method")
            .map(|option| Given { reader, place: option.value.clone() }.among(&command.methods()))
            .transpose()?;
        let method = match command.action {
            Action::Run(method)
            | Action::Among(method, _)
            | Action::Relating(method, _)
            | Action::Through(method) => Some(method),
            Action::Choose(methods) => Some(methods[chosen.unwrap_or(0)].1),
            Action::OnMatrix(_) => None,
            _ => return Err(Topic::unknown().at(place.clone())),
        };
        let chosen = chosen.map(|position| command.methods()[position]);
        let digits = (request.digits != Request::DEFAULT_DIGITS)
            .then(|| format!(" --digits {}", request.digits));
        let options = chosen.map(|name| format!(" --method {name}")).into_iter().chain(digits);
        let like = named("--like");
        // Definitions and settings bear on a problem of the user's own, but not on a drawn one.
        let mut session = if like.is_some() { self.clone() } else { Self::default() };
        let defaults = &mut session.defaults;
        (defaults.detail, defaults.request.plot) = (detail, request.plot);
        defaults.request.digits = request.digits;
        let key = Key { session, command, method, chosen, options: options.collect() };
        let solve = |problem: &Problem, detail| key.solve(problem, detail);
        let misplaced = if like.is_some() { &["--kind", "--level"] } else { &OF_THE_MODEL[2..] };
        if let Some(Setting { name, .. }) = misplaced.iter().find_map(|name| named(name)) {
            let option = cell.text(name);
            let message = match like {
                Some(_) => say!("like.excludes", option),
                None => say!("like.needed", option),
            };
            return Err(Error::usage(message).at(name.clone()));
        }
        let Some(like) = like else {
            let drawn = sheet.drawn(topic, chosen.is_some(), &solve);
            return drawn.map_err(|error| located(error, cell, call, &call.arguments));
        };
        reader.bind(&request.unknowns);
        let (posed, places) = model(reader, &like.value, command, topic)?;
        let options = OF_THE_MODEL.into_iter().filter_map(named);
        let options = options.map(|own| passed_on(cell, own, command)).collect::<Result<_>>()?;
        sheet
            .like(topic, &Problem { posed, options }, &solve)
            .map_err(|error| located(error, cell, call, &places))
    }
}

/// The problem after `--like`, and the places of its arguments.
fn model(
    reader: &Reader,
    range: &Range<usize>,
    command: &Command,
    topic: &Topic,
) -> Result<(Posed, Vec<Range<usize>>)> {
    if let Action::Through(_) | Action::OnMatrix(_) = command.action {
        return Err(Error::unsupported(say!("like.points")).at(range.clone()));
    }
    if let Action::Relating(..) = command.action
        && let Some(statement) = reader.statement(std::slice::from_ref(range))?
    {
        return Ok((Posed::Relations(statement), Vec::new()));
    }
    let items = reader.items(range, command.arity.clone())?;
    if !command.arity.contains(&items.len()) {
        let message = say!("command.arguments", usage = command.usage(), count = items.len());
        return Err(Error::usage(message).at(range.clone()));
    }
    let posed = if topic.takes_formulas && items.iter().all(|item| !item.is_equation) {
        Posed::Formulas(items.iter().map(|item| item.equation.left.clone()).collect())
    } else {
        Posed::Relations(Statement::all(items.iter().map(|item| (&item.equation).into())))
    };
    Ok((posed, items.into_iter().map(|item| item.place).collect()))
}

fn passed_on(cell: &Cell, setting: &Setting, command: &Command) -> Result<String> {
    let (option, value) = (cell.text(&setting.name), cell.text(&setting.value));
    if !command.option_names().contains(&&option[2..]) {
        let command = format!("%{}", command.names[0]);
        return Err(Error::usage(say!("option.unknown", command, option)).at(setting.name.clone()));
    }
    Ok(format!(" {option} {}", value.replace('\n', " ")).trim_end().into())
}

impl Key {
    fn solve(&self, problem: &Problem, detail: Option<Detail>) -> Result<Worked> {
        let problem =
            Problem { options: problem.options.clone() + &self.options, ..problem.clone() };
        let typed = if let Posed::Typed(arguments) = &problem.posed { arguments } else { "" };
        let cell = Cell::new(&format!("%{} {typed}{}", self.command.names[0], problem.options));
        let Some(Body::Command(call)) = cell.statements().pop().map(|own| own.body) else {
            return Err(Topic::unknown());
        };
        let mut session = self.session.clone();
        if let Some(detail) = detail {
            (session.defaults.detail, session.defaults.request.plot) = (detail, Some(false));
        }
        let Session { definitions, defaults, .. } = &self.session;
        let reader = Reader::new(cell.source(), definitions, &defaults.log_base);
        let mut choices = session.choices(&cell, &reader, &call, self.command)?;
        choices.options.methods.extend(self.chosen);
        let solution = match &problem.posed {
            Posed::Typed(_) => session.command(&cell, &reader, &call)?.1,
            Posed::Relations(statement) => {
                choices.pose(statement.clone());
                choices.derive(self.method.ok_or_else(Topic::unknown)?)?
            }
            Posed::Formulas(all) => {
                choices.request.equations = all.iter().map(algebra::Equation::zero).collect();
                choices.derive(self.method.ok_or_else(Topic::unknown)?)?
            }
        };
        let Choices { request, options, .. } = choices;
        let givens = Givens {
            unknowns: request.unknowns,
            assumptions: request.assumptions,
            on: options.on,
            at: options.at,
            from: options.from,
            steps: options.steps,
            is_real: options.real,
            has_cases: options.cases,
        };
        Ok(Worked { problem, givens, solution })
    }
}
