//! The zeros that the checker needs on its way: from equations that the page has solved, or else from
//! a solver that it does not trust.

use std::sync::{Arc, Mutex};

use algebra::set::{Numbers, Set};
use algebra::{Equation, Expr, Symbol, Universe};

use super::{Answer, Problem, Solutions};
use crate::Span;

const MAX_DEPTH: usize = 3;

/// Solves an equation that the checker needs on its way. It is not trusted: only the checker can make
/// an [`Answer`], and that names its problem.
pub type Lemma = fn(&Problem, Lemmas) -> Option<Answer>;

type Known = Vec<(Problem, Option<Arc<Solutions>>)>;

/// The checker's access to a solver, with what that has told it so far.
#[derive(Clone, Debug, Default)]
pub struct Lemmas {
    solve: Option<Lemma>,
    depth: usize,
    known: Arc<Mutex<Known>>,
    /// Equations of the tree itself. Their roots need no closed form.
    shown: Vec<(Problem, Arc<Solutions>)>,
    pub(super) numbers: Numbers,
}

impl Lemmas {
    pub fn by(solve: Lemma) -> Self {
        Self { solve: Some(solve), ..Self::default() }
    }

    pub(super) fn learn(&mut self, problem: Problem, solutions: Arc<Solutions>, numbers: &Numbers) {
        if problem.universe == Universe::Real && solutions.rests_on.is_empty() {
            self.shown.push((problem, solutions));
            self.numbers.clone_from(numbers);
        }
    }

    /// The real zeros that the page has found, if it has looked for all those in the span.
    pub(super) fn shown(&self, formula: &Expr, x: Symbol, within: &Span) -> Option<Arc<Solutions>> {
        let is_its = |own: &Problem| {
            own.unknowns == [x]
                && own.statement.equation().is_some_and(|own| own.difference() == *formula)
                && own.range.iter().all(|range| self.numbers.reaches_over(range, within))
        };
        self.shown.iter().find(|own| is_its(&own.0)).map(|own| own.1.clone())
    }

    /// All the zeros of a formula in closed form, whatever the other letters are.
    pub fn zeros(&self, formula: &Expr, x: Symbol, universe: Universe) -> Option<Set> {
        let linear = formula.linear_in(x).filter(|line| line.0.is_constant() && line.0.is_real());
        if let Some((slope, constant)) =
            linear.filter(|line| line.1.is_simple() && line.1.is_real())
        {
            let zero = (-constant).over(&slope).ok()?.to_expr();
            return Some(Set { points: vec![zero.into()], ..Set::default() });
        }
        let general = self.general_zeros(formula, x, universe)?;
        general.exceptions.is_empty().then(|| general.set.clone())
    }

    /// The same where none of their exceptions is zero.
    pub(super) fn general_zeros(
        &self,
        formula: &Expr,
        x: Symbol,
        universe: Universe,
    ) -> Option<Arc<Solutions>> {
        let problem = Problem::new(&Equation::zero(formula), x, universe);
        if let Some(known) = self.known.lock().ok()?.iter().find(|known| known.0 == problem) {
            return known.1.clone();
        }
        let solve = self.solve.filter(|_| self.depth < MAX_DEPTH)?;
        let inner = Self { depth: self.depth + 1, known: self.known.clone(), ..Self::by(solve) };
        let answer = solve(&problem, inner).filter(|own| *own.problem() == problem);
        let is_closed = |own: &Arc<Solutions>| {
            own.rests_on.is_empty() && own.set.points.iter().all(|point| !point.at.is_located())
        };
        let solutions = answer.map(|own| own.solutions).filter(is_closed);
        self.known.lock().ok()?.push((problem, solutions.clone()));
        solutions
    }
}
