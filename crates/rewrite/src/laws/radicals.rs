//! Roots of numbers and letters.

use algebra::number::whole;
use algebra::{Expr, Node};
use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::Signed;

use crate::law::{laws, need};
use crate::shape::{
    as_power, factors, has_fraction, in_order, merged, number, power, product, quotient,
};
use crate::term::{Fraction, Term};

/// Each root of a denominator takes a conjugate, and doubles the numerator.
const MAX_CONJUGATE_TERMS: usize = 3;
const MAX_COMMON_INDEX: u32 = 60;

laws! {
    ODD_ROOT_OF_NEGATIVE [ROOT] "law.odd-root-of-negative", "cbrt(-x)" => "-cbrt(x)", |formula, _| {
        let (radicand, index) = as_root(formula)?;
        need!(let (true, size) = radicand.split_sign());
        index.is_odd().then(|| -size.root(index))
    };

    EXACT_ROOT [ROOT] "law.exact-root", "sqrt(9*x^2*y^4)" => "3*y^2*abs(x)", |formula, _| {
        let (radicand, index) = as_root(formula)?;
        Some(size_if_even(&Term::of(radicand).exact_root(index)?, index))
    };

    ROOT_UNDONE [ROOT] "law.root-undone", "sqrt(x)^2" => "x", |formula, _| {
        need!(let Node::Power(base, exponent) = formula.node());
        let (radicand, index) = as_root(base)?;
        let times = number(exponent)? / whole(index);
        times.is_integer().then(|| radicand.pow(&times))
    };

    POWER_OF_ROOT [ROOT] "law.power-of-root", "cbrt(x)^2" => "cbrt(x^2)", |formula, _| {
        need!(let Node::Power(base, exponent) = formula.node());
        let (radicand, index) = as_root(base)?;
        matches!(exponent.node(), Node::Integer(_)).then(|| power(radicand, exponent).root(index))
    };

    SHOW_POWER [ROOT] "law.show-power", "sqrt(12*x^3)" => "sqrt((2*x)^2*3*x)", |formula, _| {
        let (radicand, index) = as_root(formula)?;
        let (is_negative, size) = radicand.split_sign();
        let (outer, inner) = Term::of(size).split_power(index)?;
        need!(!outer.is_one());
        let inner = inner.scaled(&whole(if is_negative { -1 } else { 1 }));
        Some(product([power(outer.written(), index), inner.written()]).root(index))
    };

    TAKE_OUT_OF_ROOT [ROOT] "law.take-out-of-root", "sqrt(x^2*5)" => "abs(x)*sqrt(5)", |formula, _| {
        let (radicand, index) = as_root(formula)?;
        need!(let [first, rest @ ..] = radicand.factors());
        let (base, exponent) = as_power(first);
        need!(!rest.is_empty() && exponent == index.into());
        Some(product([size_if_even(&Term::of(&base), index), product(rest.to_vec()).root(index)]))
    };

    BRING_UNDER_ROOT [ROOT] "law.bring-under-root", "2*sqrt(x)" => "sqrt(2^2*x)", |formula, _| {
        need!(let Node::Product(all) = formula.node());
        let position = all.iter().position(|own| as_root(own).is_some())?;
        let (radicand, index) = as_root(&all[position])?;
        let outer = product(merged(all, &[position], 1.into()));
        Some(product([power(outer, index), radicand.clone()]).root(index))
    };

    LOWER_INDEX [ROOT] "law.lower-index", "root(4*x^2, 4)" => "sqrt(2*abs(x))", |formula, _| {
        let (radicand, index) = as_root(formula)?;
        let primes = Term::of(radicand).in_primes()?;
        let common = primes.iter().fold(index, |so_far, own| so_far.gcd(&own.1));
        need!(common > 1);
        let lowered = Term::from_primes(primes.into_iter().map(|(base, count)| (base, count / common)));
        Some(size_if_even(&lowered, common).root(index / common))
    };

    ROOT_OF_ROOT [ROOT] "law.root-of-root", "sqrt(cbrt(x))" => "root(x, 6)", |formula, _| {
        let (radicand, outer) = as_root(formula)?;
        let (innermost, inner) = as_root(radicand)?;
        Some(innermost.root(outer.checked_mul(inner).filter(|own| *own <= MAX_COMMON_INDEX)?))
    };

    MULTIPLY_ROOTS [ROOT] "law.multiply-roots", "sqrt(2)*sqrt(x)" => "sqrt(2*x)", |formula, _| {
        need!(let Node::Product(all) = formula.node());
        let index = all.iter().filter_map(|own| Some(as_root(own)?.1)).duplicates().next()?;
        let positions = all.iter().positions(|own| as_root(own).is_some_and(|own| own.1 == index)).collect_vec();
        let radicands = positions.iter().filter_map(|own| Some(as_root(&all[*own])?.0.clone()));
        Some(Expr::product(merged(all, &positions, Expr::product(radicands).root(index))))
    };

    COMMON_INDEX [ROOT] "law.common-index", "sqrt(2)*cbrt(3)" => "root(2^3, 6)*root(3^2, 6)", |formula, _| {
        let sides = match formula.node() {
            Node::Product(_) => vec![formula],
            Node::Quotient(top, bottom) => vec![top, bottom],
            _ => return None,
        };
        let indices = sides.iter().flat_map(|own| own.factors()).filter_map(|own| Some(as_root(own)?.1)).unique().collect_vec();
        need!(indices.len() > 1);
        let common = indices.iter().try_fold(1, |so_far: u32, own| Some(so_far.lcm(own)).filter(|own| *own <= MAX_COMMON_INDEX))?;
        let raised = |own: &Expr| as_root(own).map_or(own.clone(), |(radicand, index)| radicand.pow(common / index).root(common));
        sides.iter().map(|side| Expr::product(side.factors().iter().map(raised))).reduce(quotient)
    };

    DIVIDE_ROOTS [ROOT] "law.divide-roots", "sqrt(6*x)/sqrt(2)" => "sqrt(6*x/2)", |formula, _| {
        joined_roots(formula, |upper, lower| {
            let (upper, lower) = (Fraction::of(upper), Fraction::of(lower));
            let shares_base = upper.top.powers.iter().any(|own| lower.top.exponent_of(&own.0) != whole(0));
            shares_base || upper.top.common(&lower.top).number > whole(1)
        })
    };

    JOIN_ROOTS [ROOT] "law.divide-roots", "sqrt(x)/sqrt(2)" => "sqrt(x/2)", |formula, _| joined_roots(formula, |_, _| true);

    ROOT_OF_QUOTIENT [ROOT] "law.root-of-quotient", "sqrt(x/9)" => "sqrt(x)/sqrt(9)", |formula, _| {
        let (radicand, index) = as_root(formula)?;
        need!(has_fraction(radicand));
        let Fraction { top, bottom } = Fraction::of(radicand);
        bottom.exact_root(index).map(|_| quotient(top.written().root(index), bottom.written().root(index)))
    };

    COMPLETE_DENOMINATOR [ROOT] "law.complete-denominator", "cbrt(5/4)" => "cbrt(5*2/8)", |formula, _| {
        let (radicand, index) = as_root(formula)?;
        need!(has_fraction(radicand));
        let Fraction { top, bottom } = Fraction::of(radicand);
        let missing = complement(&bottom, index)?;
        Some(quotient(product([top.written(), missing.written()]), bottom.times(&missing).written()).root(index))
    };

    EXTEND_BY_ROOT [ROOT] "law.extend-by-root", "1/cbrt(2)" => "cbrt(4)/(cbrt(2)*cbrt(4))", |formula, _| {
        extended(formula, |factor| {
            let (radicand, index) = as_root(factor)?;
            Some(complement(&Term::of(radicand), index)?.written().root(index))
        })
    };

    EXTEND_BY_CONJUGATE [ROOT] "law.extend-by-conjugate", "1/(sqrt(3) + 1)" => "(sqrt(3) - 1)/((sqrt(3) + 1)*(sqrt(3) - 1))", |formula, _| {
        extended(formula, |factor| {
            need!(let Node::Sum(terms) = factor.node());
            let is_higher = |node: &Node| matches!(node, Node::Root(_, index) if !index.is_power_of_two());
            need!(terms.len() <= MAX_CONJUGATE_TERMS && !factor.any(&is_higher) && !terms.iter().any(has_fraction));
            let has_root = |term: &Expr| factors(term).iter().any(|own| as_root(own).is_some());
            let last = terms.iter().rposition(has_root)?;
            need!(terms.len() == 2 || factor.is_constant());
            let turned = if terms.len() == 2 { 1 } else { last };
            Some(Expr::sum(merged(terms, &[turned], -&terms[turned])))
        })
    };

    EXTEND_FOR_CUBES [ROOT] "law.extend-for-cubes", "1/(cbrt(2) - 1)" => "(cbrt(2)^2 + cbrt(2) + 1)/((cbrt(2) - 1)*(cbrt(2)^2 + cbrt(2) + 1))", |formula, _| {
        extended(formula, |factor| {
            need!(let [a, b] = factor.summands());
            let indices = [a, b].into_iter().flat_map(factors).filter_map(|own| Some(as_root(own)?.1));
            need!(indices.dedup().eq([3]));
            let (a, b) = (Term::of(a), Term::of(b));
            Some(a.times(&a).written() - a.times(&b).written() + b.times(&b).written())
        })
    };

    DENEST [ROOT] "law.denest", "sqrt(5 - 2*sqrt(6))" => "sqrt((sqrt(3) - sqrt(2))^2)", |formula, _| {
        need!(let Some((radicand, 2)) = as_root(formula));
        need!(let [a, b] = radicand.summands());
        let (rational, surd) = if number(a).is_some() { (number(a)?, b) } else { (number(b)?, a) };
        let difference = &rational * &rational - surd.pow(2).to_rational()?;
        need!(rational.is_positive() && number(surd).is_none() && !crate::shape::has_unit(surd));
        let gap = Term::new(difference, Vec::new()).exact_root(2)?.number;
        let [larger, smaller] = [&rational + &gap, &rational - &gap].map(|own| Expr::from(&(own / whole(2))).sqrt());
        Some(power(if surd.split_sign().0 { larger - smaller } else { larger + smaller }, 2).sqrt())
    };
}

fn as_root(formula: &Expr) -> Option<(&Expr, u32)> {
    need!(let Node::Root(radicand, index) = formula.node());
    Some((radicand, *index))
}

/// What comes out of an even root is never negative.
fn size_if_even(term: &Term, index: u32) -> Expr {
    let (open, plain) =
        term.powers.iter().cloned().partition(|own| index.is_even() && own.1.numer().is_odd());
    let (open, mut outer) = (Term::new(whole(1), open), term.clone());
    outer.powers = plain;
    if open.is_one() { outer.written() } else { product([outer.written(), open.written().abs()]) }
}

/// The least factor that makes a term a power with this exponent.
fn complement(term: &Term, index: u32) -> Option<Term> {
    let missing =
        term.in_primes()?.into_iter().map(|(base, count)| (base, (index - count % index) % index));
    Some(Term::from_primes(missing)).filter(|own| !own.is_one())
}

/// A fraction extended by what `multiplier` gives for a factor of its denominator.
pub(super) fn extended(formula: &Expr, multiplier: impl Fn(&Expr) -> Option<Expr>) -> Option<Expr> {
    need!(let Node::Quotient(top, bottom) = formula.node());
    let multiplier = bottom.factors().iter().find_map(multiplier)?;
    Some(quotient(
        product([top.clone(), multiplier.clone()]),
        product([bottom.clone(), multiplier]),
    ))
}

fn joined_roots(formula: &Expr, is_wanted: impl Fn(&Expr, &Expr) -> bool) -> Option<Expr> {
    need!(let Node::Quotient(top, bottom) = formula.node());
    let (upper, lower) = (top.factors(), bottom.factors());
    (0..upper.len()).cartesian_product(0..lower.len()).find_map(|(above, below)| {
        let ((a, index), (b, other)) = (as_root(&upper[above])?, as_root(&lower[below])?);
        need!(index == other && is_wanted(a, b));
        let top = product(in_order(merged(upper, &[above], quotient(a, b).root(index))));
        Some(top / product(merged(lower, &[below], 1.into())))
    })
}
