//! Iterations. A [`Rule`] says how the next iterate follows; running, showing and ending an
//! iteration is the same for all.

mod approach;
mod bernoulli;
mod bracketing;
mod continued_fraction;
mod curve;
mod deflation;
mod ending;
mod figure;
mod fixed_point;
mod graeffe;
mod iterate;
mod kind;
mod laguerre;
mod limit;
mod moduli;
mod newton;
mod options;
mod report;
mod rule;
mod run;
mod schroeder;
mod secant;
mod start;
mod system;
#[cfg(test)]
mod tests;

use algebra::Decimal;
use derivation::{Derivation, Error, Iteration, Outcome, Phrase, Result, Span, say};

use self::approach::approached;
use self::curve::Curve;
use self::iterate::{Run, Settings, Stop};
use self::kind::Kind;
use self::rule::Rule;
use crate::Request;
use crate::board::Board;

pub use self::bernoulli::bernoulli;
pub use self::continued_fraction::continued_fraction;
pub use self::graeffe::graeffe;
pub use self::options::{Start, Stopping};
pub use self::system::newton_for_system;

const DEFAULT_STEPS: usize = 200;

pub fn laguerre(request: &Request, start: &Start, stopping: &Stopping) -> Result<Derivation> {
    iterate(request, say!("laguerre.title"), &laguerre::Laguerre, start, stopping)
}

pub fn newton(request: &Request, start: &Start, stopping: &Stopping) -> Result<Derivation> {
    iterate(request, say!("newton.title"), &newton::Newton, start, stopping)
}

pub fn schroeder(request: &Request, start: &Start, stopping: &Stopping) -> Result<Derivation> {
    iterate(request, say!("schroeder.title"), &schroeder::Schroeder, start, stopping)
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
    let limit = approached(rule, &curve, &run, &settings)?;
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
    let is_complete = limit.is_some() || !matches!(run.stop, Stop::Tolerance | Stop::Steps);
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
