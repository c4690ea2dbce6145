//! What the methods' tests share. Their expected values come from the sources, or by hand.

use algebra::{Equation, Expr, Symbol};
use derivation::{Derivation, Outcome, Result};

use crate::Request;

pub(crate) const X: Symbol = Symbol::new('x');
pub(crate) const Y: Symbol = Symbol::new('y');
pub(crate) const A: Symbol = Symbol::new('a');

/// In `x`, from the leading coefficient down.
pub(crate) fn polynomial(coefficients: &[i64]) -> Expr {
    let terms = coefficients.iter().zip((0..coefficients.len()).rev());
    Expr::sum(terms.filter(|term| *term.0 != 0).map(|(c, power)| Expr::from(*c) * X.pow(power)))
}

pub(crate) fn numbers(list: &[i64]) -> Vec<Expr> {
    list.iter().map(|own| Expr::from(*own)).collect()
}

/// Each formula is set to zero.
pub(crate) fn request(formulas: impl IntoIterator<Item = Expr>) -> Request {
    Request::new(formulas.into_iter().map(Equation::zero).collect())
}

pub(crate) fn about(coefficients: &[i64]) -> Request {
    request([polynomial(coefficients)])
}

#[track_caller]
pub(crate) fn outcome(derivation: Result<Derivation>) -> Outcome {
    derivation.expect("the method must succeed").outcome
}

pub(crate) fn are_equal(a: &Expr, b: &Expr) -> bool {
    (a - b).value().is_ok_and(|gap| gap.is_zero())
}

#[track_caller]
pub(crate) fn assert_equal(found: &[Expr], expected: &[Expr]) {
    let all = found.iter().zip(expected).all(|(a, b)| are_equal(a, b));
    assert!(all && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

/// The main result, in this order.
#[track_caller]
pub(crate) fn assert_gives(derivation: Result<Derivation>, expected: &[Expr]) {
    assert_equal(&outcome(derivation).main(), expected);
}

/// The main result, in any order.
#[track_caller]
pub(crate) fn assert_finds(derivation: Result<Derivation>, expected: &[Expr]) {
    let found = outcome(derivation).main();
    let all = expected.iter().all(|a| found.iter().any(|b| are_equal(a, b)));
    assert!(all && found.len() == expected.len(), "{found:?} is not {expected:?}");
}
