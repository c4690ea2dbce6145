//! Printed mathematics parses back to itself.

use algebra::{Decimal, Expr, Function, Node, Symbol};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::read;

fn leaf() -> impl Strategy<Value = Expr> {
    let letters = ['x', 'y', 'a', 'A', 'e', 's', 'n', 'φ', 'π', 'ξ'].map(Symbol::new).to_vec();
    let marked = [
        Symbol::new('a').numbered(10),
        Symbol::new('B').with_primes(1),
        Symbol::new('α').numbered(2).with_primes(2),
    ];
    prop_oneof![
        (0..200).prop_map(Expr::from),
        (1..9999, -3..0i64)
            .prop_map(|(digits, exponent)| Expr::from(&Decimal::new(digits, exponent))),
        prop::sample::select([letters, marked.to_vec()].concat()).prop_map(Expr::from),
        Just(Expr::imaginary_unit()),
    ]
}

fn formula() -> impl Strategy<Value = Expr> {
    leaf().prop_recursive(4, 24, 3, |inner| {
        let pair = || (inner.clone(), inner.clone());
        let functions: Vec<_> = Function::all().map(|function| function.0).collect();
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..4)
                .prop_map(|terms| Expr::new(Node::Sum(terms))),
            prop::collection::vec(inner.clone(), 2..4).prop_map(Expr::product),
            inner.clone().prop_map(|a| Expr::new(Node::Negation(a))),
            pair().prop_map(|(a, b)| Expr::new(Node::Quotient(a, b))),
            pair().prop_map(|(a, b)| Expr::new(Node::Power(a, b))),
            (inner.clone(), 2..20i32).prop_map(|(a, base)| Expr::new(Node::Log(a, base.into()))),
            (inner.clone(), 2..6u32).prop_map(|(a, index)| a.root(index)),
            (prop::sample::select(functions), inner.clone())
                .prop_map(|(function, a)| function.of(a)),
        ]
    })
}

/// The formula that the reader makes of a text.
fn parsed(text: &str) -> Option<Expr> {
    let mut main = None;
    let show = |output: resolvent_language::Output| {
        main = output.derivation.outcome.main().first().cloned();
        Ok(())
    };
    resolvent_language::Session::default()
        .run(&format!("Q_0 := {text}"), &Default::default(), show)
        .ok()?;
    main
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn plain_syntax(formula in formula()) {
        let formula = formula + 0;
        let text = render::plain_formula(&formula);
        prop_assert_eq!(parsed(&text), Some(formula), "{}", text);
    }

    #[test]
    fn latex(formula in formula()) {
        let formula = formula + 0;
        let text = render::latex::formula(&formula, Default::default());
        prop_assert_eq!(read(&text), render::plain_formula(&formula), "{}", text);
    }
}
