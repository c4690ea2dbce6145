//! `%%steps`.

use algebra::Relation;
use derivation::{Derivation, Error, Result, say};
use solver::by_hand::{self, Instruction, Operation};

use super::Session;
use super::invocation::located;
use crate::cell::{Call, Cell};
use crate::parser::Reader;
use crate::registry::Command;

impl Session {
    pub(super) fn steps(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
    ) -> Result<Derivation> {
        let mut choices = self.choices(cell, reader, call, command)?;
        reader.bind(&choices.request.unknowns);
        let no_problem = || Error::usage(say!("hand.no-problem")).hint(command.example_sentence());
        let first = call.arguments.first().ok_or_else(no_problem)?;
        if reader.operation(first, false)?.is_some() {
            return Err(no_problem().at(first.clone()));
        }
        let (mut is_expression, mut count) = (false, 1);
        match reader.statement(std::slice::from_ref(first))? {
            Some(statement) => choices.pose(statement),
            None => {
                let items = reader.items(first, 1..=usize::MAX)?;
                is_expression = matches!(&items[..], [only] if !only.is_equation);
                choices.request.equations = items.into_iter().map(|own| own.equation).collect();
            }
        }
        // Further equations belong to the problem as long as it has fewer than it has unknowns.
        while let Some(range) = call
            .arguments
            .get(count)
            .filter(|_| !is_expression && choices.request.statement.is_none())
            && reader.operation(range, true)?.is_none()
            && let Some(item) = reader.single(range).ok().filter(|own| own.is_equation)
        {
            let mut more = choices.request.clone();
            more.equations.push(item.equation);
            if !solver::systems::unknowns(&more).is_ok_and(|own| own.len() >= more.equations.len())
            {
                break;
            }
            (choices.request, count) = (more, count + 1);
        }
        let mut instructions = Vec::new();
        for (position, range) in call.arguments.iter().enumerate().skip(count) {
            let (operation, target) =
                match reader.operation(range, choices.request.equations.len() > 1)? {
                    Some(named) => named,
                    None => (typed(reader, range)?, None),
                };
            instructions.push(Instruction {
                operation,
                target,
                reason: cell.comment_after(range),
                position,
            });
        }
        let work = |request: &_, options: &crate::adapters::Options| {
            by_hand::work(request, is_expression, options.real, &instructions)
        };
        choices.derive(work).map_err(|error| located(error, cell, call, &call.arguments))
    }
}

/// A line typed out. One that goes on from an expression may open with `=`.
fn typed(reader: &Reader, range: &std::ops::Range<usize>) -> Result<Operation> {
    if let Some(statement) = reader.statement(std::slice::from_ref(range))? {
        let only = statement.relation().cloned().map(Operation::Relation);
        return only.ok_or_else(|| Error::unsupported(say!("hand.compound")).at(range.clone()));
    }
    let item = reader
        .single(&(range.start + usize::from(reader.text(range).starts_with('='))..range.end))?;
    Ok(match item.is_equation {
        true => Operation::Relation(algebra::Condition::new(
            item.equation.left,
            Relation::Equal,
            item.equation.right,
        )),
        false => Operation::Expression(item.equation.left),
    })
}
