//! The modular methods in several letters, against laws and against Buchberger's algorithm.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use resolvent_algebra::ideal::{Event, Modular, Order, Ring};
use resolvent_algebra::{Ideal, Integer, Symbol, Value};

const LETTERS: [Symbol; 4] = Symbol::UNKNOWNS;

/// Small ones, and the largest prime in use with its neighbour.
fn coefficient() -> impl Strategy<Value = Value> {
    let large = (-35..-33i64).prop_map(|offset| Value::from((Integer::ONE << 30) + offset));
    prop_oneof![9 => (-4..5i64).prop_map(Value::from), 1 => large]
}

fn polynomial(letters: usize, degree: u64, terms: usize) -> impl Strategy<Value = Value> {
    let term =
        (coefficient(), prop::collection::vec(0..=degree, letters)).prop_map(|(own, powers)| {
            LETTERS
                .into_iter()
                .zip(powers)
                .fold(own, |term, (x, power)| term * Value::from(x).pow(power))
        });
    let sum = prop::collection::vec(term, 2..=terms).prop_map(|all| all.into_iter().sum::<Value>());
    sum.prop_filter("constant", |own| !own.is_constant())
}

fn factors(value: &Value) -> Vec<Value> {
    let factors = value.factored().into_iter().flat_map(|own| own.factors);
    factors.flat_map(|(own, exponent)| vec![own; exponent]).sorted().collect()
}

fn by_buchberger(generators: &[Value], ring: &Ring) -> Option<Vec<Value>> {
    let kept = |event| match event {
        Event::Kept(_, own) => Some(own.remainder),
        _ => None,
    };
    Some(Ideal::traced(generators, ring, 50_000).ok()?.1.into_iter().filter_map(kept).collect())
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn products_and_quotients(f in polynomial(4, 5, 30), g in polynomial(4, 5, 30), rest in polynomial(4, 9, 2)) {
        let at_point = |own: &Value| {
            LETTERS.into_iter().zip([3, -5, 7, 11]).try_fold(own.clone(), |own, (x, at)| own.substitute(x, &at.into()))
        };
        let product = &f * &g;
        prop_assert_eq!(at_point(&product)?, at_point(&f)? * at_point(&g)?);
        prop_assert_eq!(product.over(&g)?, f.clone());
        prop_assert_eq!((product + &rest).over(&g)?, f + rest.over(&g)?);
    }

    #[test]
    fn a_common_factor_is_all_that_neighbours_share(common in polynomial(4, 3, 8), f in polynomial(4, 3, 8), g in polynomial(3, 2, 4)) {
        let neighbour = &f * g + Value::one();
        prop_assert_eq!((&common * f).gcd(&(&common * neighbour)), common.primitive().1);
    }

    #[test]
    fn a_product_has_the_factors_of_its_parts(parts in prop::collection::vec(polynomial(4, 2, 4), 2..4), exponent in 1..3usize) {
        let parts = [parts.clone(), vec![parts[0].clone(); exponent - 1]].concat();
        let expected = parts.iter().flat_map(factors).sorted().collect_vec();
        let product: Value = parts.into_iter().product();
        prop_assert_eq!(expected.iter().cloned().product::<Value>(), product.primitive().1);
        prop_assert_eq!(factors(&product), expected);
    }

    #[test]
    fn bases(generators in prop::collection::vec(polynomial(3, 2, 3), 2..4), is_lex: bool) {
        let ring = Ring { letters: LETTERS[..3].to_vec(), order: if is_lex { Order::Lex } else { Order::Grevlex } };
        let expected = by_buchberger(&generators, &ring);
        prop_assume!(expected.is_some());
        prop_assert_eq!(Modular::new(&generators, &ring.letters).unwrap().basis(ring.order), expected);
    }

    #[test]
    fn zeros_fill_the_quotient_ring(generators in prop::collection::vec(polynomial(2, 3, 4), 2)) {
        let mut modular = Modular::new(&generators, &LETTERS[..2]).unwrap();
        let count = Ideal::graded(&generators, &LETTERS[..2])?.zero_count();
        prop_assert_eq!(modular.zero_count(), count);
        prop_assume!(count > Some(0));
        let zeros = modular.zeros(LETTERS[3]).unwrap();
        prop_assert_eq!(Some(zeros.iter().map(|own| own.0.count() * own.1).sum()), count);
        for (points, multiplicity) in zeros {
            prop_assert_eq!(points.zeros_of(&generators)?, points.count());
            prop_assert_eq!(points.singular_count(&generators)? > 0, multiplicity > 1);
        }
    }
}
