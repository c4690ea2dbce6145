//! `%check`.

use algebra::Relation;
use derivation::solving::Statement;
use derivation::{Derivation, Error, Result, say};
use itertools::Itertools;
use methods::Request;
use teaching::checking::{Working, check_inequalities, check_systems};

use super::Session;
use super::invocation::located;
use crate::adapters::Options;
use crate::cell::{Call, Cell};
use crate::options::Choices;
use crate::parser::Reader;
use crate::registry::Command;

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
        let Options { at, real, .. } = choices.options.clone();
        if let Some(checked) = check_relations(reader, call, &mut choices)? {
            return checked
                .map(|own| choices.at_detail(own))
                .map_err(|error| located(error, cell, call, &call.arguments));
        }
        let mut working = Working { at, real, ..Working::default() };
        for range in &call.arguments {
            let (is_continued, mut runs) = reader.working_line(range)?;
            if is_continued {
                let last = working.lines.last().and_then(|line| line.last()?.last());
                let last =
                    last.ok_or_else(|| Error::syntax(say!("syntax.operand"), range.clone()))?;
                runs.iter_mut().take(1).for_each(|run| run.insert(0, last.clone()));
                working.is_one_expression = true;
            }
            working.lines.push(runs);
        }
        if working.lines.is_empty() {
            return Err(Error::usage(say!("check.no-claim")).hint(say!("check.no-claim.hint")));
        }
        choices.request.equations =
            working.lines.iter().flatten().flatten().map(algebra::Equation::zero).collect();
        teaching::checking::check(&choices.request, &working)
            .map(|derivation| choices.at_detail(derivation))
            .map_err(|error| located(error, cell, call, &call.arguments))
    }
}

/// The verdict on a working that opens with an inequality or a system; nothing for any other.
fn check_relations(
    reader: &Reader,
    call: &Call,
    choices: &mut Choices,
) -> Result<Option<Result<Derivation>>> {
    let ([first, _, ..], None) = (&call.arguments[..], &choices.options.at) else {
        return Ok(None);
    };
    let has_inequality =
        |own: &Statement| own.relations().iter().any(|own| own.relation != Relation::Equal);
    if reader.inequality_line(first).is_ok_and(|own| has_inequality(&own)) {
        let lines: Vec<_> =
            call.arguments.iter().map(|own| reader.inequality_line(own)).try_collect()?;
        choices.request.equations =
            lines.iter().flat_map(Statement::relations).map(|own| own.sides()).collect();
        return Ok(Some(check_inequalities(&choices.request, &lines)));
    }
    let equations =
        reader.system_line(first).ok().and_then(|own| own.into_iter().exactly_one().ok());
    let request = Request { equations: equations.unwrap_or_default(), ..choices.request.clone() };
    if request.equations.len() < 2
        || !solver::systems::unknowns(&request).is_ok_and(|own| own.len() > 1)
    {
        return Ok(None);
    }
    let lines: Vec<_> = call.arguments.iter().map(|own| reader.system_line(own)).try_collect()?;
    choices.request.equations = lines.concat().concat();
    Ok(Some(check_systems(&choices.request, &lines, choices.options.real)))
}
