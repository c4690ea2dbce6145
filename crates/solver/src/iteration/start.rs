//! Choosing starting values.

use algebra::Expr;

use super::run::{Run, Settings};
use super::{Curve, Rule};

const TRIAL_STEPS: usize = 100;

/// Simple points, the real ones first.
pub(super) fn anywhere() -> impl Iterator<Item = Expr> {
    let real = [0, 1, -1, 2, -2].map(Expr::from);
    let complex =
        [(1, 1), (0, 1), (-1, 2), (3, 5), (10, 7)].map(|(re, im)| re + im * Expr::imaginary_unit());
    real.into_iter().chain(complex)
}

/// The first candidate from which the rule converges, and whether it is the very first. If there
/// is none, the run from the first shows why.
pub(super) fn first_that_converges(
    rule: &dyn Rule,
    curve: &Curve,
    settings: &Settings,
    candidates: impl Iterator<Item = Expr>,
    start_at: impl Fn(Expr) -> Vec<Expr>,
) -> (Vec<Expr>, bool) {
    let settings = Settings { steps: TRIAL_STEPS, digits: settings.working, ..settings.clone() };
    let mut starts: Vec<_> = candidates.map(start_at).collect();
    let converges = |start: &Vec<Expr>| {
        Run::trial(rule, curve, start, &settings).is_ok_and(|run| run.has_converged())
    };
    let position = starts.iter().position(converges).unwrap_or(0);
    (starts.swap_remove(position), position == 0)
}
