//! Iterations. A [`Rule`] says how the next iterate follows; running, showing and ending an
//! iteration is the same for all.

mod bernoulli;
mod bracketing;
mod continued_fraction;
mod curve;
mod deflation;
mod ending;
mod figure;
mod fixed_point;
mod graeffe;
mod laguerre;
mod limit;
mod moduli;
mod newton;
mod report;
mod run;
mod secant;
mod start;
mod system;
#[cfg(test)]
mod tests;

use algebra::{Decimal, Expr, Symbol};
use derivation::{Cell, Derivation, Error, Iteration, Outcome, Phrase, Point, Result, Span, say};

pub use self::bernoulli::bernoulli;
pub use self::continued_fraction::continued_fraction;
use self::curve::Curve;
pub use self::graeffe::graeffe;
use self::limit::Limit;
use self::run::{Iterate, Run, Settings};
pub use self::system::newton_for_system;
use crate::Request;
use crate::board::Board;

const DEFAULT_STEPS: usize = 200;

/// Where an iteration begins.
#[derive(Clone, Debug, Default)]
pub struct Start {
    /// If there is none, the method chooses.
    pub from: Vec<Expr>,
    /// Whether to divide each root out, and start again on what is left.
    pub deflate: bool,
}

/// When an iteration ends; each has a default.
#[derive(Clone, Debug, Default)]
pub struct Stopping {
    pub tolerance: Option<Expr>,
    pub steps: Option<usize>,
}

trait Rule {
    /// The next iterate, as a formula in the names of the earlier ones; or why there is none.
    fn next(&self, curve: &Curve, earlier: &[Iterate]) -> Result<Expr, Phrase>;

    /// Writes the step that gives the general formula. `term(j)` is the name of iterate `k + j`.
    fn explain(&self, board: &mut Board, curve: &Curve, term: &dyn Fn(i8) -> Symbol) -> Result<()>;

    /// Writes the step that chooses the starting values, and gives them.
    fn choose_start(
        &self,
        board: &mut Board,
        curve: &Curve,
        settings: &Settings,
    ) -> Result<Vec<Expr>>;

    fn kind(&self) -> Kind {
        Kind::Open
    }

    /// How many of the latest iterates the next one depends on.
    fn memory(&self) -> usize {
        1
    }

    /// Why the step from this iterate does not follow the general formula, if it does not.
    fn exception(&self, _curve: &Curve, _from: &Iterate) -> Option<Phrase> {
        None
    }

    /// The headings of further columns of the table, and their cells in the row of the last iterate.
    fn columns(
        &self,
        _curve: &Curve,
        _so_far: &[Iterate],
        _current: Symbol,
        _digits: usize,
    ) -> Result<Vec<(Cell, Cell)>> {
        Ok(Vec::new())
    }

    /// The lines of the construction that leads to the last of these iterates.
    fn construction(&self, _so_far: &[Point]) -> Vec<Point> {
        Vec::new()
    }

    /// Adds what the method's theory says of this start and this root.
    fn comment(
        &self,
        _board: &mut Board,
        _curve: &Curve,
        _run: &Run,
        _limit: Option<&Limit>,
    ) -> Result<()> {
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// Seeks a zero from anywhere.
    Open,
    /// Keeps a zero between two points.
    Bracketing,
    /// Seeks a point that the function leaves in place.
    FixedPoint,
}

pub fn laguerre(request: &Request, start: &Start, stopping: &Stopping) -> Result<Derivation> {
    iterate(request, say!("laguerre.title"), &laguerre::Laguerre, start, stopping)
}

pub fn newton(request: &Request, start: &Start, stopping: &Stopping) -> Result<Derivation> {
    iterate(request, say!("newton.title"), &newton::Newton, start, stopping)
}

pub fn secant(request: &Request, start: &Start, stopping: &Stopping) -> Result<Derivation> {
    iterate(request, say!("secant.title"), &secant::Secant, start, stopping)
}

pub fn fixed_point(request: &Request, start: &Start, stopping: &Stopping) -> Result<Derivation> {
    iterate(request, say!("iterate.title"), &fixed_point::FixedPoint, start, stopping)
}

pub fn bisection(request: &Request, on: Option<&Span>, stopping: &Stopping) -> Result<Derivation> {
    iterate(
        request,
        say!("bisect.title"),
        &bracketing::Cut::Middle,
        &Start { from: bracketing::ends(on)?, deflate: false },
        stopping,
    )
}

pub fn regula_falsi(
    request: &Request,
    on: Option<&Span>,
    stopping: &Stopping,
) -> Result<Derivation> {
    iterate(
        request,
        say!("falsi.title"),
        &bracketing::Cut::Chord,
        &Start { from: bracketing::ends(on)?, deflate: false },
        stopping,
    )
}

fn iterate(
    request: &Request,
    title: Phrase,
    rule: &dyn Rule,
    &Start { from: ref given, deflate }: &Start,
    stopping: &Stopping,
) -> Result<Derivation> {
    let mut board = Board::titled(title, request);
    let settings = settings(stopping, request.digits)?;
    let curve =
        Curve::state(&mut board, request, rule.kind()).map_err(|error| error.in_argument(0))?;
    if deflate {
        curve.require_polynomial().map_err(|error| error.in_option("deflate"))?;
    }
    report::formula(&mut board, rule, &curve)?;
    let start = if given.is_empty() {
        rule.choose_start(&mut board, &curve, &settings)?
    } else {
        given.to_vec()
    };
    let place = if rule.kind() == Kind::Bracketing { "on" } else { "from" };
    let run = Run::new(&mut board, rule, &curve, &start, &settings)
        .map_err(|error| error.in_option(place))?;
    report::working(&mut board, rule, &curve, &run, &settings)?;
    let limit = limit::approached(rule, &curve, &run, &settings)?;
    let (roots, converged) = match &limit {
        Some(_) if deflate => deflation::all_roots(&mut board, rule, &curve, &run, &settings)?,
        _ => (ending::answer(&mut board, &curve, &run, limit.as_ref())?, run.has_converged()),
    };
    if !deflate {
        rule.comment(&mut board, &curve, &run, limit.as_ref())?;
    }
    if request.plot != Some(false) {
        crate::plot::attach(&mut board, figure::of_run(rule, &curve, &run, limit.as_ref()));
    }
    let iterates = run.computed().iter().map(|iterate| iterate.shown.clone()).collect();
    let is_complete =
        limit.is_some() || !matches!(run.stop, run::Stop::Tolerance | run::Stop::Steps);
    let converged = Some(converged);
    board.finish(Outcome::Iteration(Iteration { roots, iterates, converged, is_complete }))
}

fn settings(stopping: &Stopping, digits: usize) -> Result<Settings> {
    let tolerance = stopping.tolerance.clone().unwrap_or_else(|| (&Decimal::new(1, -10)).into());
    let size = tolerance
        .enclose_real(&[], 64)
        .ok()
        .filter(|size| size.sign().is_some_and(|sign| sign.is_gt()));
    let size = size.ok_or_else(|| Error::usage(say!("iteration.tolerance")).in_option("tol"))?;
    // A residual shrinks at most cubically in a step, so three times the tolerance's digits keep it true.
    let working = digits + 10 + 3 * (-size.bound_above(1).exponent).max(5) as usize;
    Ok(Settings {
        tolerance,
        size,
        steps: stopping.steps.unwrap_or(DEFAULT_STEPS),
        digits,
        working,
    })
}
