//! The examples are Čupr's.

use algebra::Expr;
use derivation::{Outcome, Span, Stability};

use super::*;
use crate::Region;
use crate::testing::*;

/// Its real roots are 1.2285… and 2.4949….
const QUARTIC: [i64; 5] = [3, -8, 0, 0, 8];

#[test]
fn rules_of_signs() {
    let found = outcome(descartes(&about(&QUARTIC)));
    assert!(matches!(found, Outcome::Descartes { positive: 2, negative: 0 }));
    assert_gives(mobius(&about(&QUARTIC), Some(&Span::open(1, 2))), &[1.into()]);
    assert_gives(budan(&about(&[1, 8, -10, 1, -270]), Some(&Span::open(3, 5))), &[1.into()]);
}

#[test]
fn sturm_s_chain() {
    let Outcome::Sturm { count, chain } = outcome(sturm(&about(&QUARTIC), None)) else { panic!() };
    assert_eq!(count, 2);
    assert_equal(&chain[1..], &[polynomial(&[1, -2, 0, 0]), X.pow(2) - 2, 2 - X, (-1).into()]);
}

#[test]
fn a_root_at_an_end_counts_only_if_that_is_closed() {
    let f = request([X.pow(2) * (X - 1)]);
    for (span, distinct, all) in [(Span::closed(0, 1), 2, 3), (Span::open(0, 1), 0, 0)] {
        assert_gives(sturm(&f, Some(&span)), &[distinct.into()]);
        assert_gives(budan(&f, Some(&span)), &[all.into()]);
        assert_gives(mobius(&f, Some(&span)), &[all.into()]);
    }
}

#[test]
fn bounds_by_three_rules() {
    let Outcome::Bounds(all) = outcome(bounds(&about(&[1, 0, -4, -8, 16, -48]))) else { panic!() };
    assert_equal(&all[..2].concat(), &numbers(&[-1, 3, -5, 49]));
    assert_equal(&all[2], &[(-3).into(), 1 + Expr::from(48).sqrt()]);
}

#[test]
fn a_rational_root() {
    assert_gives(rational(&about(&[1, -5, 2, 1, 28])), &[4.into()]);
}

#[test]
fn separated_and_located_roots() {
    let Outcome::Separation(intervals) = outcome(separate(&about(&QUARTIC), None)) else {
        panic!()
    };
    assert_equal(&intervals.concat(), &numbers(&[1, 2, 2, 3]));
    let decimals =
        [1_228_544_864_i64, 2_494_964_577].map(|digits| Expr::from(digits) / 1_000_000_000);
    assert_gives(roots(&about(&QUARTIC), &Region::Real), &decimals);
    assert_eq!(outcome(roots(&about(&QUARTIC), &Region::Complex)).main().len(), 4);
}

#[test]
fn stability() {
    let verdict = |coefficients: &[i64]| outcome(hurwitz(&about(coefficients)));
    assert!(matches!(verdict(&[2, 4, 8, 6, 3]), Outcome::Hurwitz(Stability::Stable)));
    assert!(matches!(verdict(&QUARTIC), Outcome::Hurwitz(Stability::Unstable)));
}
