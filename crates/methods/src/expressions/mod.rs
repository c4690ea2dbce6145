//! Other forms of one expression.

mod conditions;
mod partial_fractions;
mod polar;
mod squares;

use algebra::{Condition, Expr, Fault, Kinds, Universe};
pub use conditions::plain_conditions;
use derivation::{Argument, Chain, Derivation, Error, Outcome, Phrase, Result, Role, say};
pub use partial_fractions::partial_fractions;
pub use polar::polar;
use rewrite::{Goal, Working};
pub use squares::complete_squares;

use crate::Request;
use crate::board::Board;

pub fn simplify(request: &Request) -> Result<Derivation> {
    rewrite(request, say!("simplify.title"), Goal::Simplify, say!("simplify.already"))
}

pub fn expand(request: &Request) -> Result<Derivation> {
    rewrite(request, say!("expand.title"), Goal::Expand, say!("expand.already"))
}

pub fn combine(request: &Request) -> Result<Derivation> {
    rewrite(request, say!("combine.title"), Goal::Combine, say!("combine.already"))
}

fn rewrite(request: &Request, title: Phrase, goal: Goal, already: Phrase) -> Result<Derivation> {
    let mut page = Page::new(title, request)?;
    page.working.pursue(goal);
    if page.working.steps().is_empty() {
        page.board.step(already);
    }
    page.finish()
}

/// A bare expression. Its value is the normal form, which the working leads up to.
pub fn evaluate(request: &Request) -> Result<Derivation> {
    let formula = &request.equation(0)?.left;
    let mut board = Board::new(None, request);
    let mut working = Working::of(formula, &request.assumptions).without_suppositions();
    let mut value = formula.value()?;
    if request.shows_working || !request.assumptions.is_empty() {
        working.pursue(Goal::Evaluate);
    }
    if !request.assumptions.is_empty() || formula.has(Kinds::FACTORIAL) {
        value = working.line().value()?;
    }
    let written = board.write(&value);
    let approximation = match written.is_constant().then(|| written.approximate(board.digits)) {
        Some(Err(Fault::Overflow)) | None => None,
        Some(other) => Some(other?),
    };
    let is_whole = value
        .parts()
        .is_some_and(|(re, im)| re.to_integer().is_some() && im.to_integer().is_some());
    let decimal = approximation.as_ref().map(|own| own.to_expr());
    let decimal = decimal.filter(|own| !is_whole && (own.is_rounded() || !board.writer.decimals));
    let is_identity = value == formula.value()?;
    let mut chain = Chain::of(formula);
    if working.steps().len() > 1 && !working.is_too_long() || !is_identity {
        state(&mut board, formula, &request.assumptions);
        working.write_on(board.draft_mut(), Role::Working);
        board.begin(Role::Answer);
        if !is_identity {
            chain = Chain::of(working.line());
        }
    } else {
        board.begin(Role::Problem);
    }
    board.show(decimal.into_iter().fold(chain.is(&written), Chain::is));
    // These would be lost in the normal form.
    let conditions = plain_conditions(&formula.domain(Universe::Complex), &request.assumptions);
    if !conditions.is_empty() && *formula != written {
        board.say(say!("evaluate.where", conditions = Argument::all(conditions)));
    }
    board.finish(Outcome::Evaluation { value: written, approximation })
}

fn state(board: &mut Board, formula: &Expr, assumptions: &[Condition]) {
    board.begin(Role::Problem);
    board.display(Chain::of(formula));
    board.assume(assumptions);
}

/// A problem, and its working up to the answer.
struct Page {
    board: Board,
    formula: Expr,
    assumptions: Vec<Condition>,
    working: Working,
    /// How many of the working's steps are on the board.
    written: usize,
}

impl Page {
    fn new(title: Phrase, request: &Request) -> Result<Self> {
        let equation = request.equation(0)?;
        if !equation.right.is_integer(0) {
            let error = Error::usage(say!("expression.equation")).in_argument(0);
            return Err(error.hint(say!("hint.try", command = "%solve")));
        }
        let (formula, assumptions) = (equation.left.clone(), request.assumptions.clone());
        formula.value().map_err(|fault| Error::from(fault).in_argument(0))?;
        let (mut board, working) =
            (Board::titled(title, request), Working::of(&formula, &assumptions));
        if working.premises().are_impossible() {
            return Err(Error::domain(say!("expression.nowhere")).in_argument(0));
        }
        state(&mut board, &formula, &assumptions);
        working.open_on(board.draft_mut());
        Ok(Self { board, formula, assumptions, working, written: 0 })
    }

    fn write(&mut self) {
        for step in &self.working.steps()[self.written..] {
            step.write_on(self.board.draft_mut(), Role::Working);
        }
        self.written = self.working.steps().len();
    }

    /// Steps that end where they began give way to the sentence `already`.
    fn derive(
        request: &Request,
        [title, already]: [Phrase; 2],
        work: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Derivation> {
        let mut page = Self::new(title.clone(), request)?;
        work(&mut page)?;
        if !page.working.steps().is_empty() && page.working.line().is_like(&page.formula) {
            page = Self::new(title, request)?;
            page.board.step(already);
        }
        page.finish()
    }

    fn finish(mut self) -> Result<Derivation> {
        self.write();
        let (value, provided) = (self.working.line().clone(), self.provided());
        self.board.begin(Role::Answer);
        self.board.display(Chain::of(&self.formula).is(&value));
        if !provided.is_empty() {
            self.board.say(say!("evaluate.where", conditions = Argument::all(provided.clone())));
        }
        if self.formula.has(Kinds::FACTORIAL) && !self.formula.is_constant() {
            self.board.say(say!("expression.whole-numbers"));
        }
        self.board.finish(Outcome::Rewritten { value, provided })
    }

    fn provided(&self) -> Vec<Condition> {
        let mut needed = self.formula.domain(self.working.premises().universe());
        needed.extend(self.working.supposed().cloned());
        plain_conditions(&needed, &self.assumptions)
    }
}
