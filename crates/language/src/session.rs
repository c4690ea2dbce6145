//! Running cells. Each statement works on a copy of the session, which is kept only if it succeeds.

mod by_hand;
mod check;
mod exercise;
mod export;
mod housekeeping;
mod inline;
mod invocation;
mod library;
mod matrices;
mod strays;

use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::time::Duration;

use algebra::budget::{Budget, Interrupt};
use algebra::{Equation, Expr, Symbol};
use derivation::{Argument, Derivation, Detail, Error, Language, Outcome, Result, Rows, say};

use crate::cell::{Body, Cell, Statement};
use crate::definitions::{Definition, Definitions, Target};
use crate::options::Choices;
use crate::parser::{Item, Reader};
use crate::registry::{self, Action};

const MAX_CELL_BYTES: usize = 10_000_000;

/// The definitions and settings that last from cell to cell.
#[derive(Clone, Default)]
pub struct Session {
    pub(crate) definitions: Arc<Definitions>,
    defaults: Choices,
    /// What the current statement asks its host to do.
    export: Option<Export>,
    /// Which draw of its exercises a notebook gets; 0 for the one that its seeds name.
    draw: u32,
    /// No `%set time` goes beyond it.
    time_cap: Option<Duration>,
}

/// What one statement gives.
pub struct Output {
    pub command: &'static str,
    pub derivation: Derivation,
    /// Whether the cell has no further statement.
    pub is_last: bool,
    /// A session writes no file, so `%export` is left to whoever shows this.
    pub export: Option<Export>,
    /// As the statement leaves it.
    pub session: Session,
}

/// What `%export` asks for.
#[derive(Clone)]
pub struct Export {
    pub file: String,
    pub is_letter_paper: bool,
    /// `none`, `inline` or `end`.
    pub solutions: &'static str,
    /// These two are set only where the statement names them.
    pub detail: Option<Detail>,
    pub language: Option<Language>,
}

impl Session {
    /// The stack that a thread needs to run any cell.
    pub const STACK_BYTES: usize = 256 << 20;

    /// A session in which every seed gives other exercises, unless `draw` is 0.
    pub fn with_draw(draw: u32) -> Self {
        Self { draw, ..Self::default() }
    }

    /// Runs the statements of a cell up to the first that fails. `show` is under the statement's
    /// time limit too, and a panic in either is an internal error.
    pub fn run(
        &mut self,
        text: &str,
        interrupt: &Interrupt,
        mut show: impl FnMut(Output) -> Result<()>,
    ) -> Result<()> {
        if text.len() > MAX_CELL_BYTES {
            let error = Error::limit(say!("limit.cell", limit = MAX_CELL_BYTES));
            return Err(Error { language: self.defaults.language, ..error });
        }
        let cell = Cell::new(text);
        let statements = cell.statements();
        for (position, statement) in statements.iter().enumerate() {
            let mut next = self.clone();
            let named = named_language(&cell, statement);
            let work = || {
                let reader = Reader::new(cell.source(), &self.definitions, &self.defaults.log_base);
                let (command, mut derivation) =
                    next.statement(&cell, &reader, statement, position == 0)?;
                derivation.language = named.unwrap_or(next.defaults.language);
                derivation.warnings = reader.warnings(derivation.language);
                let is_last = position + 1 == statements.len();
                let export = next.export.take();
                show(Output { command, derivation, is_last, export, session: next.clone() })
            };
            let language = named.unwrap_or(self.defaults.language);
            guarded(Budget::new(interrupt.clone(), self.time_limit()), work)
                .map_err(|error| Error { language, ..error.at(statement.whole.clone()) })?;
            *self = next;
        }
        Ok(())
    }

    /// The error of a cell's statement that was stopped from outside, with its place and language.
    pub fn stopped(&self, text: &str, position: usize, error: Error) -> Error {
        let cell = Cell::new(text);
        match cell.statements().get(position) {
            Some(statement) => Error {
                language: named_language(&cell, statement).unwrap_or(self.language()),
                ..error.at(statement.whole.clone())
            },
            None => Error { language: self.language(), ..error },
        }
    }

    /// Whether a cell may define, forget or set anything.
    pub fn is_changed_by(text: &str) -> bool {
        let cell = Cell::new(text);
        cell.statements().iter().any(|statement| match &statement.body {
            _ if statement.target.is_some() => true,
            Body::Command(call) => registry::find(call.word(&cell))
                .is_some_and(|found| matches!(found.0.action, Action::Set | Action::Clear)),
            Body::Formula(_) => false,
        })
    }

    pub fn language(&self) -> Language {
        self.defaults.language
    }

    pub fn time_limit(&self) -> Duration {
        self.time_cap.map_or(self.defaults.time, |cap| cap.min(self.defaults.time))
    }

    pub fn cap_time(&mut self, cap: Duration) {
        self.time_cap = Some(cap);
    }

    fn statement(
        &mut self,
        cell: &Cell,
        reader: &Reader,
        statement: &Statement,
        is_first: bool,
    ) -> Result<(&'static str, Derivation)> {
        self.refuse_stray(cell, statement)?;
        let target = statement.target.as_ref().map(|target| reader.target(target)).transpose()?;
        match (&statement.body, target) {
            (Body::Command(call), target) => {
                call.check_position(cell, is_first)?;
                let (command, mut derivation) = self.command(cell, reader, call)?;
                target
                    .into_iter()
                    .try_for_each(|target| self.name_result(target, &mut derivation))?;
                Ok((command, derivation))
            }
            (Body::Formula(range), Some(target)) if reader.holds_matrix(range) => {
                self.define_matrix(reader, range, target)
            }
            (Body::Formula(range), Some(target)) => {
                reader.bind(&target.parameters);
                reader.take_letters_as_real();
                let range = if range.is_empty() {
                    statement.whole.end - 2..statement.whole.end
                } else {
                    range.clone()
                };
                if reader.text(&range) == ":=" {
                    return Err(Error::syntax(say!("syntax.operand"), range));
                }
                let Item { equation, is_equation, .. } = reader.single(&range)?;
                let definition = Definition {
                    letter: target.letter,
                    parameters: target.parameters,
                    equation,
                    is_equation,
                    open: reader.open_letters(),
                };
                let shown = definition.shown(&target.name)?;
                Arc::make_mut(&mut self.definitions).insert(target.name, definition)?;
                Ok(("define", shown))
            }
            (Body::Formula(range), None) => self.defaults.clone().bare(reader, range),
        }
    }

    /// The name stands for the main result; where that is a list, subscripts number its members.
    fn name_result(&mut self, target: Target, derivation: &mut Derivation) -> Result<()> {
        if let Some(rows) = matrix_from(derivation).cloned() {
            return self.name_matrix(target, rows, derivation);
        }
        let as_typed = |value: &Expr| value.replace(&|letter| Some(letter.as_typed().into()));
        let values: Vec<_> = derivation.outcome.main().iter().map(as_typed).collect();
        let first = values.first().ok_or_else(|| {
            Error::usage(say!("definition.no-result", name = target.name.clone()))
        })?;
        let mut names = vec![(target.name.clone(), target.letter, first)];
        if values.len() > 1 && !target.name.contains('_') {
            for (position, value) in values.iter().enumerate() {
                let letter = target.letter.map(|letter: Symbol| letter.numbered(position + 1));
                names.push((
                    letter.map_or(format!("{}_{}", target.name, position + 1), |letter| {
                        letter.to_string()
                    }),
                    letter,
                    value,
                ));
            }
        }
        let note = match &names[..] {
            [_, first, .., last] => say!(
                "definition.named-list",
                names = Argument::from(format!("{} … {}", first.0, last.0)),
                name = target.name.clone()
            ),
            _ => say!("definition.named", name = target.name.clone()),
        };
        for (name, letter, value) in names {
            let open = value
                .letters()
                .into_iter()
                .filter(|letter| !target.parameters.contains(letter))
                .collect();
            let definition = Definition {
                letter,
                parameters: target.parameters.clone(),
                equation: Equation::zero(value),
                is_equation: false,
                open,
            };
            Arc::make_mut(&mut self.definitions).insert(name, definition)?;
        }
        derivation.remark(note);
        Ok(())
    }
}

/// It is read before anything else, so that it also holds for the statement's errors.
fn named_language(cell: &Cell, statement: &Statement) -> Option<Language> {
    let Body::Command(call) = &statement.body else { return None };
    let option = call.options.iter().find(|option| cell.text(&option.name) == "--lang")?;
    Language::ALL.into_iter().find(|language| language.code() == cell.text(&option.value))
}

fn guarded<T>(budget: Budget, work: impl FnOnce() -> Result<T>) -> Result<T> {
    match panic::catch_unwind(AssertUnwindSafe(|| budget.run(work))) {
        Ok(outcome) => outcome?,
        Err(payload) => {
            let text = payload.downcast_ref::<&str>().map(|text| text.to_string());
            let cause =
                text.or_else(|| payload.downcast_ref::<String>().cloned()).unwrap_or_default();
            Err(Error::internal(say!("internal.panic", cause)))
        }
    }
}

impl Choices {
    /// A relation is solved, and an expression is worked out.
    fn bare(mut self, reader: &Reader, range: &Range<usize>) -> Result<(&'static str, Derivation)> {
        if reader.holds_matrix(range) {
            return self.bare_matrix(reader, range);
        }
        if let Some(statement) = reader.statement(std::slice::from_ref(range))? {
            self.pose(statement);
            return Ok(("solve", self.derive(crate::adapters::solve)?));
        }
        if !reader.text(range).contains('=') && !reader.names_equation(range) {
            reader.take_letters_as_real();
        }
        let items = match crate::lexer::opens_system(reader.text(range)) {
            true => reader.items(range, 1..=usize::MAX)?,
            false => vec![reader.single(range)?],
        };
        let is_equation = items.len() > 1 || items.iter().any(|own| own.is_equation);
        self.request.equations = items.into_iter().map(|own| own.equation).collect();
        if is_equation {
            return Ok(("solve", self.derive(crate::adapters::solve)?));
        }
        Ok(("evaluate", self.evaluate()?))
    }

    fn evaluate(mut self) -> Result<Derivation> {
        self.request.plot = None;
        self.request.unknowns.clear();
        self.derive(|request, _| methods::expressions::evaluate(request))
    }
}

/// The matrix that a derivation has arrived at.
fn matrix_from(derivation: &Derivation) -> Option<&Rows> {
    if let Outcome::Matrix(found) = &derivation.outcome { found.finding.matrix() } else { None }
}
