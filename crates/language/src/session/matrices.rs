//! The statements that are about a matrix.

use std::ops::Range;
use std::sync::Arc;

use algebra::Expr;
use derivation::{Derivation, Error, MatrixFormula, Result, Rows, say};
use itertools::Itertools;
use methods::Request;
use methods::matrices::{self, DeterminantBy, Instruction};

use super::Session;
use super::invocation::located;
use crate::adapters::MatrixMethod;
use crate::cell::{Call, Cell};
use crate::definitions::{MatrixDefinition, Target};
use crate::options::Choices;
use crate::parser::Reader;
use crate::registry::Command;

impl Choices {
    /// A formula with matrices is worked out, and so is a determinant.
    pub(super) fn bare_matrix(
        &self,
        reader: &Reader,
        range: &Range<usize>,
    ) -> Result<(&'static str, Derivation)> {
        let done = match reader.matrix(range)? {
            (own, true) => self
                .derive(|request, _| matrices::determinant(request, &own, DeterminantBy::Auto))
                .map(|own| ("det", own)),
            (own, false) => self
                .derive(|request, _| matrices::evaluate(request, &own))
                .map(|own| ("evaluate", own)),
        };
        done.map_err(|error| Error { place: derivation::Place::Bytes(range.clone()), ..error })
    }
}

impl Session {
    /// A matrix that is typed out must not get the letter of one that is defined.
    fn clear_of_names(&self, request: &Request) -> Request {
        let letters = self.definitions.matrices().filter_map(|own| own.1.letter).map(Expr::from);
        Request { other_formulas: letters.collect(), ..request.clone() }
    }

    pub(super) fn define_matrix(
        &mut self,
        reader: &Reader,
        range: &Range<usize>,
        target: Target,
    ) -> Result<(&'static str, Derivation)> {
        let (formula, has_bars) = reader.matrix(range)?;
        let Some(rows) = formula.rows().filter(|_| !has_bars) else {
            let (command, mut derivation) = self.defaults.bare_matrix(reader, range)?;
            self.name_result(target, &mut derivation)?;
            return Ok((command, derivation));
        };
        let definition = MatrixDefinition {
            letter: target.letter,
            rows: rows.clone(),
            open: reader.open_letters(),
        };
        let shown = definition.shown(&target.name)?;
        Arc::make_mut(&mut self.definitions).insert_matrix(target, definition)?;
        Ok(("define", shown))
    }

    pub(super) fn name_matrix(
        &mut self,
        target: Target,
        rows: Rows,
        derivation: &mut Derivation,
    ) -> Result<()> {
        let open = rows.iter().flatten().flat_map(Expr::letters).collect();
        derivation.remark(say!("definition.named", name = target.name.clone()));
        let definition = MatrixDefinition { letter: target.letter, rows, open };
        Arc::make_mut(&mut self.definitions).insert_matrix(target, definition)
    }

    pub(super) fn on_matrix(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
        method: MatrixMethod,
    ) -> Result<Derivation> {
        let choices = self.choices(cell, reader, call, command)?;
        reader.bind(&choices.request.unknowns);
        let [range] = &call.arguments[..] else {
            let words =
                say!("command.arguments", usage = command.usage(), count = call.arguments.len());
            return Err(Error::usage(words).at(call.name.clone()).hint(command.example_sentence()));
        };
        let (problem, _) = reader.matrix(range)?;
        let done = choices
            .derive(|request, options| method(&self.clear_of_names(request), &problem, options));
        done.map_err(|error| located(error, cell, call, &call.arguments))
    }

    /// `%%steps`, whose first line is a matrix.
    pub(super) fn matrix_steps(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
    ) -> Result<Derivation> {
        let choices = self.choices(cell, reader, call, command)?;
        let problem = match reader.matrix(&call.arguments[0])? {
            (own, false) => own,
            _ => MatrixFormula::Matrix(reader.plain_matrix(&call.arguments[0])?),
        };
        let instruction = |range: &Range<usize>| {
            let action = reader.matrix_move(range).map_err(|error| error.at(range.clone()))?;
            Ok::<_, Error>(Instruction { action, reason: cell.comment_after(range) })
        };
        let instructions: Vec<_> = call.arguments[1..].iter().map(instruction).try_collect()?;
        let done = choices.derive(|request, _| {
            matrices::by_hand(&self.clear_of_names(request), &problem, &instructions)
        });
        done.map_err(|error| located(error, cell, call, &call.arguments))
    }

    /// `%%check`, whose first line is a matrix.
    pub(super) fn matrix_check(
        &self,
        cell: &Cell,
        reader: &Reader,
        call: &Call,
        command: &Command,
    ) -> Result<Derivation> {
        let choices = self.choices(cell, reader, call, command)?;
        let line = |range| reader.plain_matrix(&reader.after_tilde(range));
        let lines: Vec<_> = call.arguments.iter().map(line).try_collect()?;
        let done = match &lines[..] {
            _ if choices.options.at.is_some() => {
                Err(Error::usage(say!("check.at-one")).in_option("at"))
            }
            [first, later @ ..] if !later.is_empty() => {
                choices.derive(|request, _| teaching::matrix_working::check(request, first, later))
            }
            _ => Err(Error::usage(say!("check.no-claim")).hint(say!("rows.one-line.hint"))),
        };
        done.map_err(|error| located(error, cell, call, &call.arguments))
    }
}
