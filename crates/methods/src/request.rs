use std::collections::BTreeSet;

use algebra::{Condition, Equation, Expr, Symbol};
use derivation::solving::Statement;
use derivation::{Argument, Error, Result, Span, say};

/// What every problem has. A method takes the rest as arguments of its own.
#[derive(Clone, Debug)]
pub struct Request {
    /// An expression stands here as `expression = 0`.
    pub equations: Vec<Equation>,
    /// An inequality, or relations joined by *and* and *or*. `equations` then has their sides.
    pub statement: Option<Statement>,
    pub unknowns: Vec<Symbol>,
    pub assumptions: Vec<Condition>,
    pub digits: usize,
    /// If not, a method may go straight to its result.
    pub shows_working: bool,
    pub plot: Option<bool>,
    /// The problem's other formulas, such as a starting value. The working follows their notation and
    /// keeps clear of their letters.
    pub other_formulas: Vec<Expr>,
}

/// Where roots are sought.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Region {
    #[default]
    Complex,
    Real,
    Within(Span),
}

impl Region {
    pub fn new(on: Option<Span>, is_real: bool) -> Self {
        on.map_or(if is_real { Self::Real } else { Self::Complex }, Self::Within)
    }

    pub fn interval(&self) -> Option<&Span> {
        if let Self::Within(span) = self { Some(span) } else { None }
    }
}

impl Request {
    pub const DEFAULT_DIGITS: usize = 10;

    pub fn new(equations: Vec<Equation>) -> Self {
        Self {
            equations,
            statement: None,
            unknowns: Vec::new(),
            assumptions: Vec::new(),
            digits: Self::DEFAULT_DIGITS,
            shows_working: true,
            plot: None,
            other_formulas: Vec::new(),
        }
    }

    /// With these unknowns. An `e` or `pi` among them is no longer the constant.
    pub fn solved_for(&self, unknowns: &[Symbol]) -> Self {
        let side = |side: &Expr| side.with_unknowns(unknowns);
        Self {
            equations: self
                .equations
                .iter()
                .map(|own| Equation::new(side(&own.left), side(&own.right)))
                .collect(),
            statement: self.statement.clone().map(|own| {
                let constants = unknowns.iter().filter(|letter| letter.is_constant());
                constants.fold(own, |own, letter| own.at(*letter, &letter.freed().into()))
            }),
            unknowns: unknowns.iter().map(|letter| letter.freed()).collect(),
            ..self.clone()
        }
    }

    pub fn equation(&self, position: usize) -> Result<&Equation> {
        self.equations.get(position).ok_or_else(|| Error::usage(say!("request.missing")))
    }

    fn sides(&self) -> impl Iterator<Item = &Expr> {
        self.equations.iter().flat_map(|equation| [&equation.left, &equation.right])
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Expr> {
        self.sides().chain(&self.other_formulas)
    }

    /// The letters of the equations, without `e` and `pi`.
    pub fn letters(&self) -> BTreeSet<Symbol> {
        self.sides().flat_map(Expr::letters).filter(|letter| !letter.is_constant()).collect()
    }

    /// The letter given by `--var`, else the only one, else the first of x, y, z, t that occurs.
    pub fn unknown(&self) -> Result<Symbol> {
        let letters = self.letters();
        match self.unknowns[..] {
            [] => {}
            [named] => return Ok(named),
            _ => return Err(Error::usage(say!("request.one-unknown")).in_option("var")),
        }
        let only = letters.first().copied().filter(|_| letters.len() == 1);
        let usual = Symbol::UNKNOWNS.into_iter().find(|letter| letters.contains(letter));
        let by_default = letters.is_empty().then_some(Symbol::UNKNOWNS[0]);
        only.or(usual).or(by_default).ok_or_else(|| {
            let example = format!("--var {}", letters.last().unwrap_or(&Symbol::UNKNOWNS[0]));
            Error::usage(say!("request.which-unknown", letters = Argument::any(letters)))
                .hint(say!("request.name-it", example))
        })
    }
}
