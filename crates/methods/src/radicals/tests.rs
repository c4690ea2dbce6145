use algebra::Expr;

use super::*;
use crate::testing::*;

fn root(radicand: i64) -> Expr {
    Expr::from(radicand).sqrt()
}

#[test]
fn a_quadratic_by_formula_and_by_angles() {
    let f = about(&[1, -2, -1]);
    for method in [quadratic, quadratic_by_angles] {
        assert_finds(method(&f), &[1 - root(2), 1 + root(2)]);
    }
}

/// Example 1 of the cubic thesis.
#[test]
fn every_method_solves_a_cubic() {
    let f = about(&[1, -9, 36, -28]);
    for method in [cardano, cubic_by_angles, studnicka, cubic_by_canonical_form] {
        assert_finds(method(&f), &[1.into(), 4 + root(-12), 4 - root(-12)]);
    }
    assert_gives(discriminant(&f), &[(-21_168).into()]);
    assert_gives(viete(&f), &numbers(&[9, 36, 28]));
}

/// The quartic is `(x + 6)(x - 1)(x - 2)(x - 3)`.
#[test]
fn every_method_solves_a_quartic() {
    for method in [ferrari, quartic_by_euler, lagrange] {
        assert_finds(method(&about(&[1, 0, -25, 60, -36])), &numbers(&[-6, 1, 2, 3]));
    }
}

#[test]
fn cupr_s_binomial_and_reciprocal_equations() {
    let unity = [1.into(), (root(-3) - 1) / 2, (-root(-3) - 1) / 2];
    assert_finds(binomial(&about(&[1, 0, 0, -1])), &unity);
    assert_finds(
        reciprocal(&about(&[2, 7, 7, 2])),
        &[(-2).into(), (-1).into(), Expr::from(-1) / 2],
    );
}

/// `x³ + 6x + 2 = (x + 2)³/3 + 2(x - 1)³/3`.
#[test]
fn a_sum_of_two_cubes() {
    let sum = &outcome(canonical_form(&about(&[1, 0, 6, 2]))).main()[0];
    let terms = sum.summands();
    for cube in [(X + 2).pow(3) / 3, 2 * (X - 1).pow(3) / 3] {
        assert!(terms.len() == 2 && terms.iter().any(|term| are_equal(term, &cube)), "{sum:?}");
    }
}
