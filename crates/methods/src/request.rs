use std::collections::BTreeSet;

use algebra::{Equation, Expr, Symbol};
use derivation::{Argument, Error, Result, Span, say};

/// A problem with its options. Each method reads the options that it knows.
#[derive(Clone, Debug)]
pub struct Request {
    /// An expression stands here as `expression = 0`.
    pub equations: Vec<Equation>,
    pub unknowns: Vec<Symbol>,
    pub digits: usize,
    /// If not, a method may go straight to its result.
    pub shows_working: bool,
    pub plot: Option<bool>,
    pub on: Option<Span>,
    pub at: Option<Expr>,
    pub from: Vec<Expr>,
    pub given: Vec<Expr>,
    pub tolerance: Option<Expr>,
    pub steps: Option<usize>,
    pub deflate: bool,
    pub real: bool,
    /// By name; empty for the command's own choice.
    pub methods: Vec<&'static str>,
    pub common: Option<usize>,
    pub cases: bool,
    pub ansatz: Option<Expr>,
    pub progression: Vec<Expr>,
    pub points: Vec<[Expr; 2]>,
    /// Lines to be checked. Each lists its alternatives, and each of those the formulas that `=` joins.
    pub working: Vec<Vec<Vec<Expr>>>,
    /// Whether those lines transform an expression, and are not equations to be solved.
    pub is_one_expression: bool,
}

impl Request {
    pub const DEFAULT_DIGITS: usize = 10;

    pub fn new(equations: Vec<Equation>) -> Self {
        Self {
            equations,
            unknowns: Vec::new(),
            digits: Self::DEFAULT_DIGITS,
            shows_working: true,
            plot: None,
            on: None,
            at: None,
            from: Vec::new(),
            given: Vec::new(),
            tolerance: None,
            steps: None,
            deflate: false,
            real: false,
            methods: Vec::new(),
            common: None,
            cases: false,
            ansatz: None,
            progression: Vec::new(),
            points: Vec::new(),
            working: Vec::new(),
            is_one_expression: false,
        }
    }

    pub fn equation(&self, position: usize) -> Result<&Equation> {
        self.equations.get(position).ok_or_else(|| Error::usage(say!("request.missing")))
    }

    fn sides(&self) -> impl Iterator<Item = &Expr> {
        let sides = self.equations.iter().flat_map(|equation| [&equation.left, &equation.right]);
        sides.chain(self.working.iter().flatten().flatten())
    }

    /// The problem's formulas, and those of its options that may come up in the working.
    pub fn formulas(&self) -> impl Iterator<Item = &Expr> {
        let ends = self.on.iter().flat_map(Span::ends).map(|end| &end.at);
        let lists = [&self.from, &self.given, &self.progression].into_iter().flatten();
        let points = self.points.iter().flatten();
        self.sides().chain(&self.at).chain(&self.ansatz).chain(lists).chain(points).chain(ends)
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
