//! Laws that tie the exact, the modular and the interval arithmetic to one another.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use resolvent_algebra::{Dense, Expr, Function, Matrix, Symbol, Value, roots};

const X: Symbol = Symbol::new('x');
const Y: Symbol = Symbol::new('y');

fn arithmetic(leaf: impl Strategy<Value = Expr> + 'static) -> impl Strategy<Value = Expr> {
    leaf.prop_recursive(3, 10, 2, |inner| {
        (inner.clone(), inner, 0..5).prop_map(|(a, b, operation)| match operation {
            0 => a + b,
            1 => a - b,
            2 => a * b,
            3 => a / b,
            _ => a.pow(2) + b,
        })
    })
}

fn in_letters() -> impl Strategy<Value = Expr> {
    arithmetic(prop_oneof![(-9..10).prop_map(Expr::from), Just(X.into()), Just(Y.into())])
}

fn with_surds() -> impl Strategy<Value = Expr> {
    let surd = (-12..13, 2..4u32).prop_map(|(radicand, index)| Expr::from(radicand).root(index));
    arithmetic(prop_oneof![(-9..10).prop_map(Expr::from), surd])
}

fn polynomial() -> impl Strategy<Value = Dense> {
    let coefficients = (prop::collection::vec(-9..10i64, 1..5), 1..4i64);
    coefficients.prop_map(|(lower, lead)| {
        Dense::new(lower.into_iter().chain([lead]).map(Value::from).collect())
    })
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_normal_form_has_the_same_residue(formula in in_letters()) {
        prop_assume!(formula.residue(5).is_some());
        prop_assert_eq!(formula.value()?.to_expr().residue(5), formula.residue(5));
    }

    #[test]
    fn the_normal_form_of_surds_lies_in_their_enclosure(formula in with_surds(), index in 1..4u32) {
        let (formula, precision) = (formula.root(index), 200);
        prop_assume!(formula.enclose(&[], precision).is_ok());
        prop_assert!(formula.value()?.to_expr().enclose(&[], precision)?.meets(&formula.enclose(&[], precision)?));
    }

    #[test]
    fn enclosures_agree_with_hardware_floats(function in prop::sample::select(Function::all().collect_vec()), tenths in -40..40) {
        let formula = function.0.of(Expr::from(2 * tenths + 1) / 20);
        let estimate = formula.estimate(&[]);
        match formula.enclose_real(&[], 80) {
            Ok(range) => prop_assert!((range.to_f64() - estimate).abs() <= 1e-12 * estimate.abs()),
            Err(_) => prop_assert!(estimate.is_nan()),
        }
    }

    #[test]
    fn special_angles_lie_in_their_enclosures(steps in -300..300, function in prop::sample::select(vec![Function::Sin, Function::Cos])) {
        let formula = function.of(Expr::from(steps) * Symbol::PI / 120);
        prop_assert!(formula.value()?.enclose(&[], 100)?.meets(&formula.enclose(&[], 100)?));
    }

    #[test]
    fn division_leaves_a_smaller_remainder(f in polynomial(), g in polynomial()) {
        let (quotient, remainder) = f.divided_by(&g)?;
        prop_assert!(remainder.degree() < g.degree());
        prop_assert_eq!(quotient * g + remainder, f);
    }

    #[test]
    fn a_common_factor_divides_the_gcd_and_kills_the_resultant(f in polynomial(), g in polynomial(), common in polynomial()) {
        let (f, g) = (f * &common, g * &common);
        prop_assert!(f.gcd(&g).divided_by(&common)?.1.is_zero());
        prop_assert!(f.resultant(&g)?.is_zero());
    }

    #[test]
    fn a_gcd_with_radicals_is_the_shifted_rational_one(f in polynomial(), g in polynomial(), common in polynomial()) {
        let shift = Value::from(2).sqrt()?;
        for (f, g) in [(&f * &common, &g * &common), (f, g)] {
            prop_assert_eq!(f.translated(&shift).gcd(&g.translated(&shift)), f.gcd(&g).translated(&shift));
        }
    }

    #[test]
    fn the_resultant_is_multiplicative(f in polynomial(), g in polynomial(), h in polynomial()) {
        prop_assert_eq!((&f * &g).resultant(&h)?, f.resultant(&h)? * g.resultant(&h)?);
    }

    #[test]
    fn determinants_follow_leibniz(entries in prop::collection::vec((-3..4i64, -1..2i64), 16)) {
        let entry = |row: usize, column: usize| Value::from(entries[4 * row + column].0) + &Value::from(Y) * entries[4 * row + column].1;
        let term = |order: Vec<usize>| {
            let swaps = order.iter().tuple_combinations().filter(|(a, b)| a > b).count();
            &(0..4).map(|row| entry(row, order[row])).product::<Value>() * if swaps % 2 == 0 { 1 } else { -1 }
        };
        prop_assert_eq!(Matrix::from_fn(4, entry).determinant()?, (0..4).permutations(4).map(term).sum());
    }

    #[test]
    fn located_roots_are_all_the_roots(f in polynomial(), g in polynomial()) {
        let product = f.pow(2) * g;
        let (coefficients, mut count) = (product.enclose(200)?, 0);
        for factor in roots::find(&product, 15)? {
            for root in &factor.roots {
                prop_assert!(root.enclose(200)?.horner(&coefficients).contains_zero());
                count += factor.multiplicity;
            }
        }
        prop_assert_eq!(count, product.degree());
    }
}
