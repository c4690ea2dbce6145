//! From a command's options to the arguments that its method takes.

use algebra::{Expr, Universe};
use derivation::{Derivation, Error, MatrixFormula, Result, Span, say};
use methods::divisibility::{self, GcdPlan};
use methods::iteration::{Start, Stopping};
use methods::{Region, Request, elimination, location, matrices};
use solver::parameters;

/// What the registry runs.
pub(crate) type Method = fn(&Request, &Options) -> Result<Derivation>;
pub(crate) type MatrixMethod = fn(&Request, &MatrixFormula, &Options) -> Result<Derivation>;

/// The options that only some commands have.
#[derive(Clone, Default)]
pub(crate) struct Options {
    pub(crate) on: Option<Span>,
    pub(crate) real: bool,
    pub(crate) at: Option<Expr>,
    pub(crate) from: Vec<Expr>,
    pub(crate) deflate: bool,
    pub(crate) tolerance: Option<Expr>,
    pub(crate) steps: Option<usize>,
    /// By name; empty for the command's own choice.
    pub(crate) methods: Vec<&'static str>,
    pub(crate) common: Option<usize>,
    pub(crate) cases: bool,
    pub(crate) order: algebra::ideal::Order,
    pub(crate) given: Vec<Expr>,
    pub(crate) ansatz: Option<Expr>,
    /// The numbers over which to factor, if not the rational ones.
    pub(crate) over: Option<Universe>,
    pub(crate) progression: Option<[Expr; 2]>,
    /// The arguments of a command that takes points.
    pub(crate) points: Vec<[Expr; 2]>,
}

impl Options {
    /// Those that may come up in the working.
    pub(crate) fn formulas(&self) -> Vec<Expr> {
        let ends = self.on.iter().flat_map(Span::ends).map(|end| &end.at);
        let lists = self.from.iter().chain(&self.given);
        let pairs = self.progression.iter().chain(&self.points).flatten();
        self.at.iter().chain(&self.ansatz).chain(lists).chain(pairs).chain(ends).cloned().collect()
    }

    fn method(&self) -> Option<&'static str> {
        self.methods.first().copied()
    }

    pub(crate) fn on(&self) -> Option<&Span> {
        self.on.as_ref()
    }

    pub(crate) fn region(&self) -> Region {
        Region::new(self.on.clone(), self.real)
    }

    pub(crate) fn point(&self) -> Result<&Expr> {
        self.at.as_ref().ok_or_else(|| Error::usage(say!("horner.no-point")))
    }

    pub(crate) fn start(&self) -> Start {
        Start { from: self.from.clone(), deflate: self.deflate }
    }

    pub(crate) fn stopping(&self) -> Stopping {
        Stopping { tolerance: self.tolerance.clone(), steps: self.steps }
    }

    pub(crate) fn gcd_plan(&self) -> GcdPlan {
        GcdPlan { method: self.method(), cases: self.cases }
    }
}

pub(crate) fn solve(request: &Request, options: &Options) -> Result<Derivation> {
    if !options.cases && request.statement.is_none() {
        let mut derivation = solver::solve(request, &options.region(), options.method())?;
        if parameters::can_discuss(request, &derivation.outcome) && request.shows_working {
            derivation.remark(say!("cases.offer"));
        }
        return Ok(derivation);
    }
    match options.method() {
        Some(_) => Err(Error::usage(say!("cases.no-method")).in_option("method")),
        None => solver::solve_in_all_cases(request, options.on()),
    }
}

pub(crate) fn sturm(request: &Request, options: &Options) -> Result<Derivation> {
    match options.cases {
        true => parameters::real_roots(request, options.on()),
        false => location::sturm(request, options.on()),
    }
}

pub(crate) fn descartes(request: &Request, options: &Options) -> Result<Derivation> {
    if options.cases { parameters::sign_changes(request) } else { location::descartes(request) }
}

pub(crate) fn hurwitz(request: &Request, options: &Options) -> Result<Derivation> {
    if options.cases { parameters::stability(request) } else { location::hurwitz(request) }
}

pub(crate) fn rank(
    request: &Request,
    matrix: &MatrixFormula,
    options: &Options,
) -> Result<Derivation> {
    match options.cases {
        true => matrices::rank_in_all_cases(request, matrix),
        false => matrices::rank(request, matrix),
    }
}

pub(crate) fn newton(request: &Request, options: &Options) -> Result<Derivation> {
    match (request.equations.len(), options.from.len()) {
        (1, 0 | 1) => methods::iteration::newton(request, &options.start(), &options.stopping()),
        (1, _) => Err(Error::usage(say!("option.count", count = 1usize)).in_option("from")),
        _ if options.deflate => Err(Error::usage(say!("newtons.deflate")).in_option("deflate")),
        _ => {
            let letters = solver::systems::unknowns(request)?;
            methods::iteration::newton_for_system(
                request,
                &letters,
                &options.from,
                &options.stopping(),
            )
        }
    }
}

pub(crate) fn eliminate(request: &Request, options: &Options) -> Result<Derivation> {
    match options.common {
        Some(count) => elimination::common_roots(request, count),
        None => elimination::eliminate(request, elimination::methods::chosen(options.method())),
    }
}

pub(crate) fn factor(request: &Request, options: &Options) -> Result<Derivation> {
    match (&options.ansatz, options.over) {
        (Some(_), Some(_)) => Err(Error::usage(say!("factor.either")).in_option("over")),
        (Some(form), None) => solver::factor_of_form(request, form),
        (None, Some(universe)) => solver::factor_over(request, universe),
        (None, None) => divisibility::factor(request),
    }
}

pub(crate) fn power_sums(request: &Request, options: &Options) -> Result<Derivation> {
    match (request.equations.is_empty(), options.given.is_empty()) {
        (false, true) => divisibility::power_sums(request, options.steps),
        (true, false) => divisibility::from_power_sums(request, &options.given),
        _ => Err(Error::usage(say!("powersums.either"))),
    }
}
