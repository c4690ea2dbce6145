//! A problem, and what the solver makes of it.

use std::fmt::Display;

use algebra::{Condition, Equation, Expr, Symbol};
use derivation::solving::Statement;
use derivation::{Derivation, Detail, Posed, Result, Span};

pub(super) const X: Symbol = Symbol::new('x');
pub(super) const Y: Symbol = Symbol::new('y');

/// A cell without its command.
#[derive(Clone, PartialEq)]
pub struct Problem {
    pub posed: Posed,
    /// As they are typed, each after a space.
    pub options: String,
}

pub struct Worked {
    /// With all the options that it was solved with.
    pub problem: Problem,
    pub givens: Givens,
    pub solution: Derivation,
}

/// Runs a problem as a cell, at this detail or else at the sheet's own.
pub type Solve<'a> = &'a dyn Fn(&Problem, Option<Detail>) -> Result<Worked>;

impl From<Posed> for Problem {
    fn from(posed: Posed) -> Self {
        Self { posed, options: String::new() }
    }
}

impl From<Statement> for Problem {
    fn from(statement: Statement) -> Self {
        Posed::Relations(statement).into()
    }
}

impl From<Equation> for Problem {
    fn from(equation: Equation) -> Self {
        Self::of_equations([equation])
    }
}

impl From<Expr> for Problem {
    fn from(formula: Expr) -> Self {
        Posed::Formulas(vec![formula]).into()
    }
}

impl Problem {
    pub(super) fn of_equations(equations: impl IntoIterator<Item = Equation>) -> Self {
        Statement::all(equations.into_iter().map(|own| Statement::from(&own))).into()
    }

    pub(super) fn of_polynomials(polynomials: impl IntoIterator<Item = Expr>) -> Self {
        Self::of_equations(polynomials.into_iter().map(Equation::zero))
    }

    /// The arguments of any command, in the cell language.
    pub(super) fn typed(arguments: String) -> Self {
        Posed::Typed(arguments).into()
    }

    /// With `--name value`.
    pub(super) fn with(self, name: &str, value: impl Display) -> Self {
        Self { options: format!("{} --{name} {value}", self.options).trim_end().into(), ..self }
    }
}

/// What a problem's options say.
#[derive(Clone)]
pub struct Givens {
    pub unknowns: Vec<Symbol>,
    pub assumptions: Vec<Condition>,
    pub on: Option<Span>,
    pub at: Option<Expr>,
    pub from: Vec<Expr>,
    pub steps: Option<usize>,
    pub is_real: bool,
    pub has_cases: bool,
}
