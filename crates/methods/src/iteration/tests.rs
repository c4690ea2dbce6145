//! The decimals here were computed with mpmath.

use algebra::Function::{Atan, Cos, Cosh, Ln, Tan};
use algebra::{Decimal, Equation};
use derivation::{Part, Step, Trust};

use algebra::Expr;

use super::*;
use crate::testing::{X, about, numbers, polynomial, request};

type Method = fn(&Request, &Start, &Stopping) -> Result<Derivation>;

fn decimal(mantissa: i64, exponent: i64) -> Expr {
    (&Decimal::new(mantissa, exponent)).into()
}

fn run(method: Method, request: Request, from: Vec<Expr>) -> Derivation {
    method(&request, &Start { from, deflate: false }, &Stopping::default()).expect("a derivation")
}

fn says(derivation: &Derivation, key: &str) -> bool {
    let in_step = |step: &Step| {
        step.parts.iter().any(|part| matches!(part, Part::Text(phrase) if phrase.key.name() == key))
    };
    derivation.steps.iter().any(in_step)
}

#[track_caller]
fn assert_roots(derivation: &Derivation, expected: &[f64]) {
    let found: Vec<_> = derivation.outcome.main().iter().map(|root| root.estimate(&[])).collect();
    let agree = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-9 * b.abs());
    assert!(agree && found.len() == expected.len(), "{found:?}");
}

#[test]
fn one_returning_point_is_no_cycle_of_the_secant_method() {
    let derivation = run(secant, request([Cosh.of(X) - 2]), vec![(-1).into(), decimal(101, -2)]);
    assert_roots(&derivation, &[1.316_957_896_924_8]);
    let derivation = run(secant, request([X.pow(10) - 2]), vec![(-1).into(), decimal(1001, -3)]);
    assert_roots(&derivation, &[1.071_773_462_536_3]);
}

#[test]
fn only_an_exact_return_is_called_a_cycle() {
    // 0 → 1 → 0, and the neighbours of 0 are drawn into that.
    let exact = run(newton, about(&[1, 0, -2, 2]), numbers(&[0]));
    assert!(says(&exact, "iteration.cycle"));
    let near = run(newton, about(&[1, 0, -2, 2]), vec![decimal(1, -2)]);
    assert!(says(&near, "iteration.near-cycle") && !says(&near, "iteration.cycle"));
    assert_roots(&near, &[]);
}

#[test]
fn a_start_beside_a_repelling_cycle_goes_on() {
    // Newton's method for x³ - 5x swaps 1 and -1; from just inside, it falls to 0.
    let derivation = run(newton, about(&[1, 0, -5, 0]), vec![decimal(99_999_999_999_999, -14)]);
    assert_roots(&derivation, &[0.0]);
}

#[test]
fn a_run_outwards_is_given_up_only_if_the_values_do_not_fall() {
    assert_roots(&run(newton, request([Ln.of(X) - 50]), numbers(&[1])), &[5.184_705_528_587e21]);
    let lost = run(newton, request([Atan.of(X)]), numbers(&[2]));
    assert!(says(&lost, "iteration.escapes") && says(&lost, "iteration.none"));
}

#[test]
fn meeting_the_tolerance_is_not_being_a_root() {
    let flat = || request([decimal(1, -12) * (X.pow(2) - 4)]);
    let far = run(newton, flat(), numbers(&[3]));
    assert!(says(&far, "iteration.only-tolerance") && far.rests_on == [Trust::Convergence]);
    assert_roots(&far, &[2.0]);
    assert!(says(&run(newton, flat(), vec![decimal(2001, -3)]), "iteration.near-start"));
    let hit = run(newton, flat(), numbers(&[2]));
    assert!(says(&hit, "iteration.root-at-start") && hit.rests_on.is_empty());
}

#[test]
fn leaving_the_domain_is_taken_on_trust() {
    // 3 - 3 ln 3 is negative.
    assert_eq!(run(newton, request([Ln.of(X)]), numbers(&[3])).rests_on, [Trust::NoValue]);
}

#[test]
fn laguerre_steps_aside_where_both_derivatives_vanish() {
    for (coefficients, root) in
        [(&[1, 0, 0, -1][..], 1.0), (&[2, 0, 0, 0, 0, -6], 1.245_730_939_615_5)]
    {
        let derivation = run(laguerre, about(coefficients), numbers(&[0]));
        assert!(says(&derivation, "laguerre.flat"));
        assert_roots(&derivation, &[root]);
    }
    let complex = run(laguerre, about(&[1, 0, 0, 0, 16]), numbers(&[0]));
    let [root] = &complex.outcome.main()[..] else { panic!("one root") };
    assert!((root.pow(4) + 16).value().is_ok_and(|value| value.is_zero()));
}

#[test]
fn brackets_find_a_root_but_not_a_pole() {
    let span = Span::closed(1, 2);
    for method in [bisection, regula_falsi] {
        let on = |formula| {
            method(&request([formula]), Some(&span), &Stopping::default()).expect("a run")
        };
        assert_roots(&on(polynomial(&[1, 0, -1, -1])), &[1.324_717_957_244_7]);
        assert_roots(&on(Tan.of(X)), &[]);
    }
}

#[test]
fn a_fixed_point_cites_its_theorem() {
    let derivation =
        run(fixed_point, Request::new(vec![Equation::new(X, Cos.of(X))]), numbers(&[1]));
    assert_roots(&derivation, &[0.739_085_133_215_2]);
    assert_eq!(derivation.rests_on, [Trust::FixedPointTheorem]);
}

#[test]
fn close_moduli_are_not_called_equal() {
    let quintic = polynomial(&[1, 0, 0, 0, -1, -1]);
    let twins = request([&quintic * (&quintic - Expr::from(10).pow(-70))]);
    let derivation = bernoulli(&twins, Some(3)).expect("a derivation");
    assert_roots(&derivation, &[1.167_303_978_261_4]);
    assert!(!derivation.rests_on.contains(&Trust::EqualModuli));
    for method in [bernoulli, graeffe] {
        let opposite = method(&about(&[1, 0, -4]), None).expect("a derivation");
        assert!(opposite.rests_on.contains(&Trust::EqualModuli));
    }
}

#[test]
fn graeffe_separates_real_roots() {
    // x(x - 1)(x + 2)(x - 5)
    let derivation = graeffe(&about(&[1, -4, -7, 10, 0]), None).expect("a derivation");
    assert_roots(&derivation, &[5.0, -2.0, 1.0, 0.0]);
}

#[test]
fn a_continued_fraction_follows_the_largest_root() {
    let derivation =
        continued_fraction(&about(&[1, 0, -7, 7]), None, Some(4)).expect("a derivation");
    let Outcome::ContinuedFraction { terms, .. } = derivation.outcome else { panic!("terms") };
    assert_eq!(terms, numbers(&[1, 1, 2, 4]));
}
