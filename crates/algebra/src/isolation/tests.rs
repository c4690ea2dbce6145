use std::f64::consts::{E, FRAC_PI_2, PI, SQRT_2};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::Function::{self, *};
use crate::Interval;

const X: Symbol = Symbol::new('x');
const LINE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

fn sqrt(radicand: impl Into<Expr>) -> Expr {
    radicand.into().sqrt()
}

/// The zeros and the unknown ranges. A second function confirms each piece, as the checker does.
fn isolate(formula: &Expr, hints: &[Expr], window: [f64; 2]) -> (Vec<f64>, Vec<[f64; 2]>) {
    let new = || RealFunction::new(formula, X).expect("a function").with_landmarks(hints.to_vec());
    let (function, second) = (new(), new());
    let pieces = function.pieces(window, 20.0);
    assert!(pieces.windows(2).all(|pair| pair[0].ends[1] == pair[1].ends[0]));
    let (mut zeros, mut gaps) = (Vec::new(), Vec::new());
    for Piece { ends, finding } in pieces.into_iter().rev() {
        assert!(finding == Finding::Unknown || second.examine(ends) == finding);
        match finding {
            Finding::NoZero => {}
            Finding::Crossing => zeros.insert(0, function.narrowed(ends)[0]),
            Finding::Exactly(zero) => zeros.insert(0, zero.estimate(&[])),
            Finding::Unknown => gaps.insert(0, ends),
        }
    }
    (zeros, gaps)
}

#[track_caller]
fn assert_zeros(formula: Expr, window: [f64; 2], expected: &[f64]) {
    let (zeros, gaps) = isolate(&formula, &[], window);
    let agree = zeros.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-8 * b.abs().max(1.0));
    assert!(
        agree && zeros.len() == expected.len() && gaps.is_empty(),
        "{zeros:?}, unknown {gaps:?}"
    );
}

#[test]
fn zeros_where_a_radicand_vanishes() {
    assert_zeros(sqrt(1 - X.pow(2)) - Ln.of(X), LINE, &[1.0]);
    assert_zeros(sqrt(X.pow(2) - X) - Sin.of(X), LINE, &[0.0, 1.617_076_400_05]);
    let u = X.pow(2) - 2;
    assert_zeros(u.sqrt() + u.root(3) + u.root(4), LINE, &[-SQRT_2, SQRT_2]);
    assert_zeros(Cos.of(X) - (1 + Sin.of(X)).root(3), [-2.0, -1.0], &[-FRAC_PI_2]);
    assert_zeros(Acos.of(X) - sqrt(1 - X), LINE, &[1.0]);
    assert_zeros(Acosh.of(X) - sqrt(2 * X - 2), LINE, &[1.0]);
    assert_zeros(sqrt(X) + sqrt(-X), LINE, &[0.0]);
    assert_zeros(sqrt(Ln.of(X) - 1) + X - Symbol::E, LINE, &[E]);
    assert_zeros(
        sqrt(1 + Sin.of(1 - X)) + (X - 1 - Symbol::PI / 2).pow(2),
        LINE,
        &[1.0 + FRAC_PI_2],
    );
}

#[test]
fn irrational_powers_start_at_zero() {
    assert_zeros(X.pow(Symbol::PI), LINE, &[0.0]);
    assert_zeros(X.pow(Symbol::PI) - X.pow(4), LINE, &[0.0, 1.0]);
    assert_zeros(X.pow(1 / Symbol::PI) + Sin.of(X), LINE, &[0.0]);
    assert_zeros(X.pow(-Symbol::PI), LINE, &[]);
}

#[test]
fn a_power_with_the_letter_in_its_exponent_needs_a_positive_base() {
    assert_zeros(X.pow(X + 1) + X, LINE, &[]);
    assert_zeros(X.pow(X - X + 2) - 4, [-9.0, 9.0], &[2.0]);
    assert_zeros(X.pow(X) - 1, LINE, &[1.0]);
}

#[test]
fn multiple_zeros() {
    assert_zeros(Exp.of(X) - 1 - X, LINE, &[0.0]);
    assert_zeros(Sin.of(X) - X + X.pow(3) / 6, LINE, &[0.0]);
    assert_zeros(Sin.of(Tan.of(X)) - Tan.of(Sin.of(X)), [-1.0, 1.0], &[0.0]);
    assert_zeros(Ln.of(X) - X / Symbol::E, LINE, &[E]);
    assert_zeros(Cos.of(X) + 1 + (X - Symbol::PI).pow(4), LINE, &[PI]);
}

#[test]
fn poles_and_open_ends_hold_no_zero() {
    assert_zeros(Tan.of(X) - X, [1.0, 5.0], &[4.493_409_457_909]);
    assert_zeros(1 / X - 1 / Sin.of(X), [-3.0, 3.0], &[]);
    assert_zeros(Ln.of(X) + 1 / X, LINE, &[]);
    assert_zeros(X * Ln.of(X) + sqrt(X), LINE, &[]);
    assert_zeros(Exp.of(-1 / X.pow(2)) - X.pow(2), LINE, &[]);
    assert_zeros(1 / (X - Cos.of(X)) + X / 99, [0.0, 2.0], &[]);
}

#[test]
fn a_hint_settles_a_zero_that_is_not_round() {
    let formula = sqrt(Exp.of(X) - 3) + X - Ln.of(3);
    assert!(!isolate(&formula, &[], LINE).1.is_empty());
    let (zeros, gaps) = isolate(&formula, &[Expr::imaginary_unit(), 7.into(), Ln.of(3)], LINE);
    assert!(gaps.is_empty() && zeros.len() == 1 && (zeros[0] - 3f64.ln()).abs() < 1e-12);
}

#[test]
fn a_near_miss_is_no_zero() {
    let tiny = Exp.of(-1000);
    for formula in
        [X.pow(2) + &tiny, sqrt(X - 1) + sqrt(1 - X - &tiny), Asin.of(X) - Symbol::PI / 2 - tiny]
    {
        assert!(isolate(&formula, &[], LINE).0.is_empty(), "{formula:?}");
    }
}

#[test]
fn tails_are_cleared() {
    let two = Expr::from(2);
    assert_zeros(sqrt(X + 1) - 2 * sqrt(X) + sqrt(X - 1), LINE, &[]);
    assert_zeros(sqrt(X.pow(2) + 1) - Abs.of(X), LINE, &[]);
    assert_zeros(Ln.of(X + 1) - Ln.of(X) - 1 / X, [0.0, f64::INFINITY], &[]);
    assert_zeros(Ln.of(X) - Expr::from(X).root(3), LINE, &[6.405_672_078_98, 93.354_460_835]);
    assert_zeros(two.pow(X) - X.pow(2), LINE, &[-0.766_664_695_962, 2.0, 4.0]);
    assert_zeros(Atan.of(X) - Symbol::PI / 2 + 1 / X, [0.0, f64::INFINITY], &[]);
    assert_zeros(Exp.of(Exp.of(X)) - X, LINE, &[]);
    assert_zeros(Exp.of(-Cosh.of(X)) - Exp.of(-X.pow(2) / 4), LINE, &[]);
    assert_zeros(X * (2 + Sin.of(X)) - Ln.of(Ln.of(X)), LINE, &[]);
    assert_zeros((1 + 1 / X).pow(X) - Symbol::E, LINE, &[]);
}

#[test]
fn the_work_is_bounded_and_goes_to_what_is_near_zero() {
    let (zeros, gaps) = isolate(&(Asin.of(Sin.of(X)) - X), &[], LINE);
    assert!(zeros.is_empty() && gaps.len() == 1);
    assert!((gaps[0][0] + FRAC_PI_2).abs() < 0.01 && (gaps[0][1] - FRAC_PI_2).abs() < 0.01);
    let (zeros, gaps) = isolate(&(Sin.of(1 / X) - X), &[], LINE);
    assert!(zeros.len() > 100 && gaps.iter().flatten().all(|end| end.abs() < 0.01));
    let (zeros, gaps) = isolate(&(Ln.of(Tan.of(X.pow(2))) - X), &[], LINE);
    assert!(zeros.len() > 40 && gaps.iter().flatten().all(|end| end.abs() > 6.0), "{gaps:?}");
}

fn formulas() -> impl Strategy<Value = Expr> {
    let leaf = prop_oneof![
        3 => Just(Expr::from(X)),
        2 => (-1..2).prop_map(|shift| shift - X),
        1 => (1..4).prop_map(Expr::from),
    ];
    let functions: Vec<_> =
        Function::all().map(|(function, _)| function).chain([Ln, Exp, Abs]).collect();
    leaf.prop_recursive(4, 9, 2, move |inner| {
        let function = prop::sample::select(functions.clone());
        (inner.clone(), inner, function, 0..14).prop_map(|(a, b, function, kind)| match kind {
            0 => a + b,
            1 | 2 => a - b,
            3 => a * b,
            4 => a / b,
            5 => a.sqrt(),
            6 => a.root(3),
            7 => a.pow(2) - b,
            8 => a.pow(Symbol::PI - 2),
            9 => Exp.of(b * Ln.of(a)),
            10 => function.of(&a) - a,
            11 => function.of(b * Exp.of(a)),
            _ => function.of(a),
        })
    })
}

fn value_at(formula: &Expr, x: Interval) -> Option<Interval> {
    formula.enclose_real(&[(X, x.into())], 400).ok()
}

proptest! {
    #![proptest_config(Config { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn bounds_hold_the_values(formula in formulas(), low in -4.0..4.0, width in 0.0..1.5) {
        let Ok(values) = Formula::new(&formula, X) else { return Ok(()) };
        let bounds = values.over(Bounds::between(low, low + width));
        for share in [0.0, 0.3, 0.8, 1.0] {
            if let Some(value) = value_at(&formula, point(low + width * share, 400)).map(|value| Bounds::of(&value)) {
                prop_assert!(bounds.is_some_and(|bounds| bounds.low <= value.high && value.low <= bounds.high));
            }
        }
    }

    #[test]
    fn expansions_hold_the_values(
        formula in formulas(), centre in -2..2i64, direction in prop::sample::select(vec![-1, 1]),
        halvings in 2..7, terms in 1..5usize,
    ) {
        let Ok(values) = Formula::new(&formula, X) else { return Ok(()) };
        let frame = expansion::Frame::new(halvings, terms);
        let is_tail = centre == -2;
        let path = if is_tail { frame.towards_infinity(direction) } else { frame.beside(&centre.into(), direction) };
        let expansion = values.at(&path);
        for share in [1.0, 0.6, 0.11, 0.003] {
            let h = point(share * 0.5f64.powi(halvings), 400);
            let step = Interval::integer(direction, 400);
            let x = if is_tail { step.over(&h)? } else { step * &h + Interval::integer(centre, 400) };
            if let Some(value) = value_at(&formula, x) {
                prop_assert!(expansion.as_ref().is_some_and(|own| own.admits(&h, &value)), "{share} {expansion:?}");
            }
        }
    }
}
