//! A session for Rust code: its copy in another process, and work that is not a cell.

use std::sync::Arc;

use algebra::budget::{Budget, Interrupt};
use algebra::{Equation, Expr, Symbol};
use derivation::{Derivation, Error, Result, say};
use itertools::Itertools;

use super::{Session, guarded};
use crate::cell::Cell;
use crate::definitions::{Definition, Definitions, MatrixDefinition};
use crate::parser::Reader;

impl Session {
    /// The settings and definitions, one to a line, for [`restored`](Self::restored). `write`
    /// gives a formula in plain syntax.
    pub fn saved(&self, write: fn(&Expr) -> String) -> String {
        let settings = self.defaults.settings(write).map(|setting| format!("%set {setting}"));
        let definitions = self.definitions.iter().map(|(name, own)| {
            let parameters = match &own.parameters[..] {
                [] => String::new(),
                letters => format!("({})", letters.iter().join(", ")),
            };
            let Equation { left, right } = &own.equation;
            let sides = [left].into_iter().chain(own.is_equation.then_some(right));
            format!(
                "{name}{parameters}\t{}\t{}",
                sides.map(write).join(" = "),
                own.open.iter().join(" ")
            )
        });
        let matrices = self.definitions.matrices().map(|(name, own)| {
            let rows =
                own.rows.iter().map(|row| format!("[{};]", row.iter().map(write).join("; ")));
            format!("{name}\t[{}]\t{}", rows.format(", "), own.open.iter().join(" "))
        });
        settings.chain(definitions).chain(matrices).join("\n")
    }

    pub fn restored(saved: &str) -> Result<Self> {
        let (mut session, none, base) = (Self::default(), Definitions::default(), 10.into());
        for line in saved.lines() {
            let Some((target, formula, open)) = line.split('\t').collect_tuple() else {
                session.run(line, &Interrupt::default(), |_| Ok(()))?;
                continue;
            };
            // The formula has taken in all that it should, so no name may replace its letters.
            let target = Reader::new(target, &none, &base).target(&(0..target.len()))?;
            let reader = Reader::new(formula, &none, &base);
            reader.take_letters_as_real();
            let is_open = |letter: &Symbol| open.split(' ').contains(letter.to_string().as_str());
            if reader.holds_matrix(&(0..formula.len())) {
                let rows = reader.plain_matrix(&(0..formula.len()))?;
                let open = reader.open_letters().into_iter().filter(is_open).collect();
                let definition = MatrixDefinition { letter: target.letter, rows, open };
                Arc::make_mut(&mut session.definitions).insert_matrix(target, definition)?;
                continue;
            }
            let item = reader.single(&(0..formula.len()))?;
            let definition = Definition {
                letter: target.letter,
                parameters: target.parameters,
                equation: item.equation,
                is_equation: item.is_equation,
                open: reader.open_letters().into_iter().filter(is_open).collect(),
            };
            Arc::make_mut(&mut session.definitions).insert(target.name, definition)?;
        }
        Ok(session)
    }

    /// Does some work under a statement's limits.
    pub fn limited<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        guarded(Budget::new(Interrupt::default(), self.time_limit()), work)
            .map_err(|error| Error { language: self.language(), ..error })
    }

    /// A formula with the definitions put in.
    pub fn formula(&self, text: &str) -> Result<Expr> {
        let cell = Cell::new(text);
        let reader = Reader::new(cell.source(), &self.definitions, &self.defaults.log_base);
        reader.take_letters_as_real();
        let item = reader.single(&cell.trimmed(0..text.len()))?;
        if item.is_equation {
            return Err(Error::usage(say!("api.no-formula")).at(item.place));
        }
        Ok(item.equation.left)
    }

    /// Applies a method, with the settings as its options.
    pub fn derive(
        &self,
        method: impl FnOnce(&methods::Request) -> Result<Derivation>,
        equations: Vec<Equation>,
        unknown: Symbol,
    ) -> Result<Derivation> {
        let mut choices = self.defaults.clone();
        (choices.request.equations, choices.request.unknowns) = (equations, vec![unknown]);
        let mut derivation = choices.derive(|request, _| method(request))?;
        derivation.language = self.language();
        Ok(derivation)
    }
}
