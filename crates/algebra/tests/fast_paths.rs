//! Each fast path against the textbook method, on polynomials long enough to take it.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use resolvent_algebra::{Dense, Fault, Integer, Matrix, Symbol, Value, roots};

const X: Symbol = Symbol::new('x');
const Y: Symbol = Symbol::new('y');

/// Zeros, small numbers, and those at the edges of machine words and of the primes in use.
fn number() -> impl Strategy<Value = Value> {
    let edge =
        (prop::sample::select(vec![30, 31, 63, 64, 127, 128, 200]), -36..2i64, any::<bool>());
    let edge = edge.prop_map(|(bits, offset, is_negative): (usize, _, _)| {
        Value::from(((Integer::ONE << bits) + offset) * if is_negative { -1 } else { 1 })
    });
    let fraction = (-9..10i64, 1..5i64).prop_map(|(top, bottom)| &Value::from(top) / bottom);
    prop_oneof![2 => Just(Value::zero()), 4 => (-3..4i64).prop_map(Value::from), 1 => edge, 1 => fraction]
}

fn polynomial(lengths: std::ops::Range<usize>) -> impl Strategy<Value = Dense> {
    prop::collection::vec(number(), lengths)
        .prop_map(Dense::new)
        .prop_filter("constant", |f| f.degree() > 0)
}

/// Its coefficients are short polynomials in `y`.
fn curve() -> impl Strategy<Value = Dense> {
    let coefficient = prop::collection::vec((-3..4i64).prop_map(Value::from), 0..4);
    let coefficients =
        prop::collection::vec(coefficient.prop_map(|c| Dense::new(c).to_value(Y)), 2..6);
    coefficients.prop_map(Dense::new).prop_filter("constant", |f| f.degree() > 0)
}

fn term_by_term(f: &Dense, g: &Dense) -> Dense {
    let rows = f.coefficients().iter().enumerate().map(|(power, c)| g.scaled(c).raised_by(power));
    rows.fold(Dense::default(), |sum, row| sum + row)
}

/// The product of `x ± √p ± √q ± …`, which is irreducible but splits modulo every prime.
fn swinnerton_dyer(primes: &[i64]) -> Result<Dense, Fault> {
    primes.iter().try_fold(Dense::linear(&Value::zero()), |f, prime| {
        let root = Value::from(*prime).sqrt()?;
        Ok(f.translated(&root) * f.translated(&-root))
    })
}

fn monic_factors(f: &Dense) -> Result<Vec<Value>, Fault> {
    let factors = f.to_value(X).factored()?.factors.into_iter();
    Ok(factors
        .filter_map(|factor| Some(factor.0.in_powers_of(X)?.monic().to_value(X)))
        .sorted()
        .collect())
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn products_and_quotients(f in polynomial(12..60), g in polynomial(12..60), rest in polynomial(2..5)) {
        let product = term_by_term(&f, &g);
        prop_assert_eq!(&f * &g, product.clone());
        prop_assert_eq!(f.to_value(X) * g.to_value(X), product.to_value(X));
        prop_assert_eq!(product.to_value(X).over(&g.to_value(X))?, f.to_value(X));
        prop_assert_eq!(product.divided_by(&g)?, (f.clone(), Dense::default()));
        prop_assume!(rest.degree() < g.degree());
        prop_assert_eq!((product + &rest).divided_by(&g)?, (f, rest));
    }

    #[test]
    fn products_in_two_letters(f in curve(), g in curve()) {
        let (f, g) = (term_by_term(&f, &f), term_by_term(&g, &g));
        prop_assert_eq!(f.to_value(X) * g.to_value(X), term_by_term(&f, &g).to_value(X));
    }

    #[test]
    fn shifts(f in polynomial(50..120), shift in -4..5i64) {
        let (shift, point) = (&Value::from(shift) / 3, Value::from(1_000_003));
        prop_assert_eq!(f.translated(&shift).at(&point), f.at(&(point + shift)));
    }

    #[test]
    fn divisors(f in polynomial(2..8), g in polynomial(2..8), common in polynomial(2..16)) {
        let (f, g) = (f * &common, g * &common);
        let [by_euclid, ..] = f.bezout(&g)?;
        let [divisor, p, q] = f.modular_gcd(&g).unwrap();
        prop_assert_eq!((divisor.monic(), f.gcd(&g)), (by_euclid.clone(), by_euclid));
        prop_assert_eq!((p * &divisor, q * &divisor), (f, g));
    }

    #[test]
    fn resultants(f in polynomial(2..12), g in polynomial(2..12)) {
        prop_assert_eq!(f.modular_resultant(&g), Some(Matrix::sylvester(&f, &g).determinant()?));
    }

    #[test]
    fn resultants_of_curves(f in curve(), g in curve(), extra in 0..3) {
        let unit = [Value::zero(), Symbol::new('a').into(), Value::from(2).sqrt()?][extra as usize].clone();
        let f = f + Dense::constant(unit);
        prop_assert_eq!(f.modular_resultant(&g), Some(Matrix::sylvester(&f, &g).determinant()?));
    }

    #[test]
    fn many_short_factors(factors in prop::collection::vec(polynomial(2..5), 4..14)) {
        let expected: Vec<Vec<Value>> = factors.iter().map(monic_factors).try_collect()?;
        let product = factors.iter().fold(Dense::constant(Value::one()), |product, f| product * f);
        prop_assert_eq!(monic_factors(&product)?, expected.concat().into_iter().sorted().dedup().collect_vec());
    }

    #[test]
    fn roots_of_long_polynomials(f in polynomial(6..30)) {
        let coefficients = f.enclose(4000)?;
        let mut count = 0;
        for factor in roots::find(&f, 12)? {
            for root in &factor.roots {
                let place = root.enclose(200)?;
                prop_assert!(place.horner(&coefficients).contains_zero());
                count += factor.multiplicity;
            }
        }
        prop_assert_eq!(count, f.degree());
    }
}

#[test]
fn factors_that_split_modulo_every_prime() -> Result<(), Fault> {
    let factors = [
        swinnerton_dyer(&[2, 3, 5, 7, 11])?,
        swinnerton_dyer(&[2, 3, 5, 13])?,
        swinnerton_dyer(&[3, 7, 11])?,
    ];
    let expected = factors.iter().map(|f| f.to_value(X)).sorted().collect_vec();
    assert_eq!(monic_factors(&(&factors[0] * &factors[1] * &factors[2]))?, expected);
    Ok(())
}
