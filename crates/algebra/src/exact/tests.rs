//! Branches of roots and the zero tests, held against enclosures of the formulas as written.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::Function::{self, *};
use crate::number::ratio;
use crate::{Enclosure, Expr, Symbol, ZeroTest};

const X: Symbol = Symbol::new('x');
const PI: Symbol = Symbol::PI;
const PRECISION: usize = 160;

fn fraction(top: i32, bottom: i32) -> Expr {
    Expr::from(top) / bottom
}

fn cbrt(radicand: impl Into<Expr>) -> Expr {
    radicand.into().root(3)
}

fn sqrt(radicand: impl Into<Expr>) -> Expr {
    radicand.into().sqrt()
}

fn is_proved_zero(formula: &Expr) -> bool {
    formula.value().is_ok_and(|value| matches!(value.real_zero_test(), ZeroTest::Zero(_)))
}

/// Whole numbers are among them, since radicands vanish there.
fn points() -> impl Iterator<Item = [(Symbol, Enclosure); 1]> {
    [-37, -16, -11, -8, -3, 0, 2, 5, 8, 13, 16, 24, 45]
        .into_iter()
        .map(|eighths| [(X, Enclosure::rational(&ratio(eighths, 8), PRECISION))])
}

fn formulas(leaf: BoxedStrategy<Expr>, functions: Vec<Function>) -> impl Strategy<Value = Expr> {
    leaf.prop_recursive(3, 7, 2, move |inner| {
        let function = prop::sample::select(functions.clone());
        (inner.clone(), inner, function, 0..13).prop_map(|(a, b, function, kind)| match kind {
            0 => a + b,
            1 => a - b,
            2 => a * b,
            3 => a / b,
            4 => a.pow(2) * b,
            5 => a.sqrt(),
            6 => a.root(3),
            7 => (a / b).root(3),
            8 => (a / b).root(4),
            9 => a.pow(fraction(2, 3)),
            10 => a.pow(PI - 3),
            _ => function.of(a),
        })
    })
}

fn real_formulas() -> impl Strategy<Value = Expr> {
    let leaf = prop_oneof![
        (-2..3).prop_map(|shift| X + shift),
        (0..3).prop_map(|shift| shift - X),
        Just(X + Abs.of(X)),
        (1..4).prop_map(Expr::from),
    ];
    formulas(leaf.boxed(), vec![Abs, Abs, Ln, Exp])
}

fn with_inverses() -> impl Strategy<Value = Expr> {
    let inverses: Vec<_> = Function::all().filter_map(|(function, _)| function.inverse()).collect();
    let outer = prop::sample::select(vec![Sin, Cos, Tan, Sec, Sinh, Abs]);
    let multiple = (-3..4, 1..4).prop_map(|(top, bottom)| fraction(top, bottom));
    let argument = prop_oneof![Just(Expr::from(X)), Just(1 / X), Just(1 - X), Just(-X / 2)];
    (outer, multiple, prop::sample::select(inverses), argument, -1..2)
        .prop_map(|(f, multiple, g, u, shift)| f.of(multiple * g.of(u) + shift * PI / 2))
}

proptest! {
    #![proptest_config(Config { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_normal_form_keeps_the_branch(formula in formulas(
        prop_oneof![Just(Expr::imaginary_unit()), Just(4 - PI), Just(X + 1), Just(PI - 4), (-3..4).prop_map(Expr::from)].boxed(),
        vec![Abs, Exp],
    )) {
        let Ok(value) = formula.value() else { return Ok(()) };
        for point in points().step_by(3) {
            let Ok(written) = formula.enclose(&point, PRECISION) else { continue };
            for normal in [value.enclose(&point, PRECISION), value.to_expr().enclose(&point, PRECISION)] {
                prop_assert!(normal.map_or(true, |normal| normal.meets(&written)), "{point:?}");
            }
        }
    }

    #[test]
    fn the_real_laws_keep_the_value(a in real_formulas(), b in real_formulas()) {
        let formula = a + b.abs();
        let Some(lawful) = formula.value().ok().and_then(|value| value.by_real_laws()) else { return Ok(()) };
        for point in points() {
            if let (Ok(written), Ok(lawful)) = (formula.enclose_real(&point, PRECISION), lawful.enclose(&point, PRECISION)) {
                prop_assert!(lawful.meets(&written.into()), "{point:?}");
            }
        }
    }

    #[test]
    fn what_is_proved_zero_vanishes_on_its_domain(a in real_formulas(), b in real_formulas(), kind in 0..6) {
        let formula = match kind {
            0 => a.abs() - &a,
            1 => a.abs() + &a,
            2 => (a.abs() - &a) * b,
            3 => (&a * &b).sqrt() - a.abs().sqrt() * b.abs().sqrt() + b.abs() - &b,
            4 => cbrt(&a * &b) - cbrt(&a) * cbrt(&b) + X - Abs.of(X),
            _ => a.pow(2).root(6) - cbrt(&a),
        };
        if is_proved_zero(&formula) {
            for point in points() {
                prop_assert!(formula.enclose_real(&point, PRECISION).map_or(true, |value| value.contains_zero()), "{point:?}");
            }
        }
    }

    #[test]
    fn removing_inverse_functions_keeps_the_value(formula in with_inverses()) {
        let Some(simpler) = formula.value().ok().and_then(|value| value.with_fewer_inverses()) else { return Ok(()) };
        for point in points().step_by(2) {
            if let (Ok(written), Ok(simpler)) = (formula.enclose_real(&point, PRECISION), simpler.enclose(&point, PRECISION)) {
                prop_assert!(simpler.meets(&written.into()), "{point:?}");
            }
        }
    }
}

#[test]
fn a_negative_denominator_stays_inside_a_principal_root() {
    // The cube root of 1/(4 - π), turned by -30°.
    let root = cbrt(-Expr::imaginary_unit() / (4 - PI)).value().expect("a number");
    let root = root.enclose(&[], 64).expect("a number");
    let size = (4.0 - std::f64::consts::PI).cbrt().recip();
    assert!((root.re.to_f64() - size * 0.75f64.sqrt()).abs() < 1e-12);
    assert!((root.im.to_f64() + size / 2.0).abs() < 1e-12);
}

#[test]
fn an_argument_just_outside_a_domain_is_refused() {
    let tiny = Expr::from(10).pow(-100);
    for formula in [Asin.of(1 + &tiny), Acosh.of(1 - &tiny), Ln.of(sqrt(1 - &tiny) - 1)] {
        assert!(formula.value().is_err(), "{formula:?}");
    }
}

#[test]
fn what_fails_somewhere_is_not_proved() {
    let (odd_root, ramp) = (cbrt(1 / (2 - sqrt(X))), X + Abs.of(X));
    let nothing = Sin.of(X).pow(2) + Cos.of(X).pow(2) - 1;
    let formulas = [
        odd_root.abs() - &odd_root,
        sqrt(X.pow(2) * (X - 1)) * &nothing + Abs.of(X - 1) - (X - 1),
        sqrt(X.pow(PI) * (X - 1)) * &nothing + Abs.of(X - 1) - (X - 1),
        cbrt(&ramp) * &nothing + cbrt(X - Abs.of(X)),
        (2 * &ramp).pow(PI - 3) - Expr::from(2).pow(PI - 3) * ramp.pow(PI - 3) + X - Abs.of(X),
        X.pow(fraction(1, 10_001)).abs() - X.pow(fraction(1, 10_001)),
        Asin.of(Sin.of(X)) - X,
        Atan.of(X) + Atan.of(1 / X) - PI / 2,
        Asin.of(fraction(4, 5)) - 2 * Atan.of(2),
        Asin.of(fraction(4, 5)) - 2 * Atan.of(fraction(1, 2)) + Exp.of(-5000),
    ];
    for formula in formulas {
        assert!(!is_proved_zero(&formula), "{formula:?}");
    }
}

#[test]
fn identities_of_roots_are_proved() {
    let formulas = [
        cbrt(X * (X - 1)) - cbrt(X) * cbrt(X - 1),
        cbrt(X).abs() - X.pow(2).root(6),
        cbrt(cbrt(X)) - Expr::from(X).root(9),
        cbrt(1 / (2 - sqrt(X))) * cbrt(2 - sqrt(X)) - 1,
        sqrt(X) * cbrt(X) - X.pow(fraction(5, 6)),
        sqrt(1 - X.pow(2)) * (Abs.of(X - 1) + X - 1),
        X.pow(PI) * X - X.pow(PI + 1),
        Expr::from(0).pow(PI),
    ];
    for formula in formulas {
        assert!(is_proved_zero(&formula), "{formula:?}");
    }
}

#[test]
fn equal_angles_are_proved_equal() {
    let third = fraction(1, 3);
    let formulas = [
        Asin.of(fraction(4, 5)) - 2 * Atan.of(fraction(1, 2)),
        Asin.of(&third) + Acos.of(&third) - PI / 2,
        4 * Atan.of(fraction(1, 5)) - Atan.of(fraction(1, 239)) - PI / 4,
        Atan.of(2) + Atan.of(3) - 3 * PI / 4,
        Acos.of(&third) / 2 - Atan.of(1 / sqrt(2)),
        Acot.of(-2) - PI + Atan.of(fraction(1, 2)),
        Asec.of(3) - Acsc.of(3 / sqrt(8)),
        Acos.of((sqrt(5) - 1) / 3) - Asin.of(sqrt(3 + 2 * sqrt(5)) / 3),
        X * sqrt(2) * (Acos.of(fraction(3, 5)) - Atan.of(fraction(4, 3))),
        Asin.of(Sin.of(2)) - PI + 2,
        Acos.of(Cos.of(4)) - 2 * PI + 4,
        Atan.of(Tan.of(2)) + PI - 2,
        Asinh.of(1) - Ln.of(1 + sqrt(2)),
        Acosh.of(3) - 2 * Asinh.of(1),
        Atanh.of(&third) - Ln.of(2) / 2,
    ];
    for formula in formulas {
        assert!(formula.value().is_ok_and(|value| value.is_zero()), "{formula:?}");
    }
}

#[test]
fn identities_of_inverse_functions_are_proved() {
    let square = X.pow(2);
    let formulas = [
        Asin.of(X) + Acos.of(X) - PI / 2,
        Acos.of(-X) + Acos.of(X) - PI,
        Sin.of(PI / 2 - Acos.of(X)) - X,
        Cos.of(PI / 2 - Acos.of(X)) - sqrt(1 - X) * sqrt(1 + X),
        Tan.of(PI / 2 - Atan.of(1 / X)) - X,
        Cos.of(Atan.of(1 / X)) - Abs.of(X) / sqrt(1 + &square),
        Sin.of(2 * Atan.of(X)) - 2 * X / (1 + &square),
        Tan.of(2 * Atan.of(X)) - 2 * X / (1 - &square),
        Tan.of(Atan.of(X) / 2) - X / (1 + sqrt(1 + &square)),
        Sin.of(Asin.of(X) + Acos.of(2 * X))
            - 2 * &square
            - sqrt(1 - &square) * sqrt(1 - 4 * &square),
        Sin.of(X + Acot.of(X)) - (X * Sin.of(X) + Cos.of(X)) / sqrt(1 + &square),
        Cot.of(Acot.of(X)) - X,
        Sec.of(Asec.of(X)) - X,
        Cos.of(Acsc.of(X)) - sqrt(&square - 1) / Abs.of(X),
        Sinh.of(Asinh.of(X)) - X,
        Cosh.of(Acosh.of(X)) - X,
        Tanh.of(Atanh.of(X)) - X,
        Coth.of(Acoth.of(X)) - X,
        Sech.of(Asech.of(X)) - X,
        Csch.of(Acsch.of(X)) - X,
        Acosh.of(X) - Ln.of(X + sqrt(&square - 1)),
        Atanh.of(X) - Ln.of((1 + X) / (1 - X)) / 2,
    ];
    let unproved: Vec<_> = formulas.iter().filter(|formula| !is_proved_zero(formula)).collect();
    assert!(unproved.is_empty(), "{unproved:?}");
}
