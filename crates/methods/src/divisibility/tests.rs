use algebra::{Equation, Expr};
use derivation::{Common, ErrorKind, Outcome};

use super::*;
use crate::testing::*;

fn kraus_pair(constant: Expr) -> crate::Request {
    request([polynomial(&[1, 3, 4, 4]), polynomial(&[1, 0, -1, -4, 0]) + constant])
}

#[test]
fn kraus_s_division() {
    let mut pair = kraus_pair(A.into());
    pair.equations.reverse();
    let Outcome::Division { quotient, remainder } = outcome(divide(&pair)) else { panic!() };
    assert_equal(&[quotient, remainder], &[X - 3, polynomial(&[4, 4, 12]) + A]);
    assert!(divide(&request([X.into(), 0.into()])).is_err());
}

#[test]
fn cupr_s_schemes() {
    let f = about(&[1, -6, 11, -6]);
    let Outcome::Horner { value, quotient, .. } = outcome(horner(&f, &2.into())) else { panic!() };
    assert_equal(&[value, quotient], &[0.into(), polynomial(&[1, -4, 3])]);
    let Outcome::Taylor { terms, .. } = outcome(taylor(&f, &4.into())) else { panic!() };
    assert_equal(&terms, &numbers(&[6, 11, 6, 1]));
    assert!(horner(&f, &X.into()).is_err_and(|error| error.kind == ErrorKind::Usage));
}

#[test]
fn every_method_finds_kraus_s_divisor_and_multiple() {
    let pair = kraus_pair((-4).into());
    for method in gcd_methods() {
        let plan = GcdPlan { method: Some(method), cases: false };
        assert_gives(gcd(&pair, plan), &[polynomial(&[1, 1, 2])]);
        assert_gives(lcm(&pair, plan), &[polynomial(&[1, 2, -1, -6, -12, -8])]);
    }
}

#[test]
fn kraus_s_special_cases() {
    let found = outcome(gcd(&kraus_pair(A.into()), GcdPlan { method: Some("kraus"), cases: true }));
    let Outcome::Gcd(Common { value, cases: Some(cases), .. }) = found else { panic!() };
    assert!(value.is_integer(1) && cases.is_complete && cases.values.len() == 2);
    for (a, divisor) in [(-4, polynomial(&[1, 1, 2])), (-20, X + 2)] {
        let is_it = |own: &(Equation, Expr)| {
            are_equal(&own.0.right, &a.into()) && are_equal(&own.1, &divisor)
        };
        assert!(cases.values.iter().any(is_it), "a = {a}");
    }
}

#[test]
fn special_cases_with_a_constant_denominator() {
    let pair = request([X / algebra::Symbol::PI - A, X - 1]);
    let found = outcome(gcd(&pair, GcdPlan { method: None, cases: true }));
    let Outcome::Gcd(Common { cases: Some(cases), .. }) = found else { panic!() };
    assert!(matches!(&cases.values[..], [(_, divisor)] if are_equal(divisor, &(X - 1))));
}

#[test]
fn whole_numbers() {
    let given = request(numbers(&[12, -18, 27]));
    assert_gives(gcd(&given, GcdPlan::default()), &[3.into()]);
    assert_gives(lcm(&given, GcdPlan::default()), &[108.into()]);
}

#[test]
fn cupr_s_multiple_factor() {
    let f = about(&[1, -1, 0, 0, -1, 1]);
    let assert_parts = |found: Vec<(Expr, usize)>, expected: &[(Expr, usize)]| {
        let found: Vec<_> = found.into_iter().filter(|own| !own.0.is_integer(1)).collect();
        let is_found =
            |own: &(Expr, usize)| found.iter().any(|it| it.1 == own.1 && are_equal(&it.0, &own.0));
        assert!(found.len() == expected.len() && expected.iter().all(is_found), "{found:?}");
    };
    let Outcome::Factors(factors) = outcome(factor(&f)) else { panic!() };
    assert_parts(factors, &[(X + 1, 1), (X - 1, 2), (X.pow(2) + 1, 1)]);
    let Outcome::Squarefree(parts) = outcome(squarefree(&f)) else { panic!() };
    assert_parts(parts, &[(polynomial(&[1, 1, 1, 1]), 1), (X - 1, 2)]);
}

#[test]
fn hudde_s_double_root() {
    let found = outcome(hudde_rule(&about(&[1, -4, 5, -2]), None));
    let Outcome::Hudde { value, roots, .. } = found else { panic!() };
    assert_equal(&[value], &[polynomial(&[3, -8, 5, 0])]);
    assert!(matches!(&roots[..], [root] if root.exact == Some(1.into()) && root.multiplicity == 2));
}

#[test]
fn a_parabola_through_three_fourth_powers() {
    let through = |points: &[[i64; 2]]| {
        let points: Vec<_> = points.iter().map(|point| point.map(Expr::from)).collect();
        interpolate(&request([]), &points)
    };
    assert_gives(through(&[[1, 1], [2, 16], [3, 81]]), &[polynomial(&[25, -60, 36])]);
    assert!(through(&[[1, 1], [1, 2]]).is_err_and(|error| error.kind == ErrorKind::Domain));
}

#[test]
fn cupr_s_power_sums_and_back() {
    let sums = numbers(&[0, 38, 90, 722, 2850]);
    assert_gives(power_sums(&about(&[1, 0, -19, -30]), Some(5)), &sums);
    assert_gives(from_power_sums(&request([]), &sums[..3]), &[polynomial(&[1, 0, -19, -30])]);
}
