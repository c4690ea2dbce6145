use algebra::{Expr, Symbol};
use derivation::Outcome;

use super::methods::{METHODS, chosen};
use super::*;
use crate::testing::*;

/// A pair of the elimination thesis, section 2.3.
fn conics() -> (crate::Request, Expr) {
    let pair = request([X.pow(2) + 2 * Y.pow(2) - 3 * X - 4, 2 * X.pow(2) + 2 - 3 * X * Y]);
    (pair, polynomial(&[34, -36, -116, 54, 136]).substitute(X, &Y.into()))
}

#[test]
fn every_method_gives_the_resultant() {
    let (pair, resultant) = conics();
    for method in &METHODS {
        assert_gives(eliminate(&pair, method), std::slice::from_ref(&resultant));
    }
}

/// Example 4.1 of the thesis: Fermat's proportion brings in a constant term.
#[test]
fn only_fermat_has_an_extraneous_factor_for_two_quadratics() {
    let [a, b, c, f, g, h] = ['a', 'b', 'c', 'f', 'g', 'h'].map(Symbol::new);
    let pair = request([a * X.pow(2) + b * X + c, f * X.pow(2) + g * X + h]);
    let found = outcome(compare(&pair, &["fermat", "newton-rules", "euler", "bezout"]));
    let Outcome::Comparison(methods) = found else { panic!() };
    let squares: Vec<_> =
        methods.iter().filter_map(|own| Some(own.1.extraneous.as_ref()?.pow(2))).collect();
    assert_equal(&squares, &[c.pow(2), 1.into(), 1.into(), 1.into()]);
    let resultant = (a * h - c * f).pow(2) - (a * g - b * f) * (b * h - c * g);
    assert!(are_equal(&methods[0].1.resultant, &resultant));
}

/// `xᵐ = y` and `xⁿ = 2` have the resultant `±(yⁿ - 2ᵐ)` for coprime degrees.
#[test]
fn newton_s_rules_for_unequal_degrees_and_for_cubics() {
    let rules = chosen(Some("newton-rules"));
    let square = |f: Expr, g: Expr| outcome(eliminate(&request([f, g]), rules)).main()[0].pow(2);
    let found = [(3, 2), (4, 2), (3, 3)].map(|(m, n)| square(X.pow(m) - Y, X.pow(n) - 2));
    assert_equal(&found, &[(Y.pow(2) - 8).pow(2), (Y - 4).pow(4), (Y - 2).pow(6)]);
}

#[test]
fn two_unknowns_leave_one_condition_that_is_proved() {
    let z = Symbol::new('z');
    let system = request([3 * X + Y + 2 * z, 2 * X + Y - z - 1, -X - Y + 2 * z + 6]);
    let derivation = eliminate(&system, chosen(Some("comparison"))).unwrap();
    let condition = &derivation.outcome.main()[0];
    assert!(condition.contains(z) && are_equal(&condition.substitute(z, &2.into()), &0.into()));
    assert!(derivation.rests_on.is_empty());
}

#[test]
fn two_common_roots() {
    // x³ + ax + y is a multiple of x² - 1 just for a = -1 and y = 0.
    let found = outcome(common_roots(&request([X.pow(3) + A * X + Y, X.pow(2) - 1]), 2)).main();
    let squares: Vec<_> = found.iter().map(|own| own.pow(2)).collect();
    assert_equal(&squares, &[(A + 1).pow(2), Y.pow(2)]);
}

#[test]
fn cupr_s_sixth_root() {
    let derivation = rationalize(&request([X + Expr::from(X).root(6) - 10]));
    assert!(derivation.as_ref().is_ok_and(|own| own.rests_on.is_empty()));
    assert_gives(derivation, &[(X - 10).pow(6) - X]);
}
