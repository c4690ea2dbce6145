//! Logarithms.

use algebra::Function::Ln;
use algebra::number::whole;
use algebra::{Expr, Node, Symbol};
use derivation::rewriting::Premises;
use itertools::Itertools;
use num_traits::Signed;

use crate::law::{laws, need};
use crate::shape::{
    as_logarithm, as_power, factors, merged, number, power, product, quotient, signed,
};
use crate::term::Term;

laws! {
    LOGARITHM_OF_ONE [LOGARITHM] "law.logarithm-of-one", "ln(1)" => "0", |formula, _| {
        as_logarithm(formula)?.0.is_integer(1).then(|| 0.into())
    };

    LOGARITHM_UNDOES_POWER [LOGARITHM] "law.logarithm-undoes-power", "log(2^x, 2)" => "x", |formula, _| {
        let (argument, base) = as_logarithm(formula)?;
        let (own, exponent) = if Expr::is_like(argument, &base) { (base.clone(), 1.into()) } else { as_power(argument) };
        Expr::is_like(&own, &base).then_some(exponent)
    };

    POWER_UNDOES_LOGARITHM [LOGARITHM] "law.power-undoes-logarithm", "e^(2*ln(x))" => "x^2", |formula, _| {
        let (base, exponent) = as_power(formula);
        let (times, argument, own) = multiple_of_logarithm(&exponent)?;
        Expr::is_like(&own, &base).then(|| argument.pow(signed(exponent.split_sign().0, times)))
    };

    SPLIT_EXPONENT [LOGARITHM] "law.split-exponent", "e^(x + ln(2))" => "e^x*e^ln(2)", |formula, _| {
        let (base, exponent) = as_power(formula);
        need!(let Node::Sum(terms) = exponent.node());
        need!(terms.iter().filter_map(multiple_of_logarithm).any(|own| own.2 == base));
        Some(Expr::product(terms.iter().map(|term| base.pow(term))))
    };

    ARGUMENT_AS_POWER [LOGARITHM] "law.argument-as-power", "log(4, 8)" => "log(8^(2/3), 8)", |formula, _| {
        let (argument, base) = as_logarithm(formula)?;
        need!(formula.is_constant());
        Some(logarithm(power(&base, &exact_value(formula)?), &base)).filter(|_| *argument != base)
    };

    SPLIT_OFF_BASE [LOGARITHM] "law.logarithm-of-product", "log(18, 3)" => "log(9, 3) + log(2, 3)", |formula, _| {
        let (argument, base) = as_logarithm(formula)?;
        let (all, unit) = (number(argument)?, number(&base)?);
        need!(all.is_integer() && all.is_positive() && unit.is_integer() && unit > whole(1));
        let rests = std::iter::successors(Some(all.clone()), |own| Some(own / &unit).filter(|own| own.is_integer()));
        let rest = rests.last().filter(|rest| *rest != all && *rest != whole(1))?;
        Some(logarithm((&(all / &rest)).into(), &base) + logarithm((&rest).into(), &base))
    };

    LOGARITHM_OF_PRODUCT [LOGARITHM] "law.logarithm-of-product", "ln(2*x)" => "ln(2) + ln(x)", |formula, premises| {
        let (argument, base) = as_logarithm(formula)?;
        need!(let Node::Product(all) = argument.node());
        Some(Expr::sum(all.iter().map(|own| logarithm(size(own, premises), &base))))
    };

    LOGARITHM_OF_QUOTIENT [LOGARITHM] "law.logarithm-of-quotient", "ln(x/y)" => "ln(abs(x)) - ln(abs(y))", |formula, premises| {
        let (argument, base) = as_logarithm(formula)?;
        need!(let Node::Quotient(top, bottom) = argument.node());
        Some(logarithm(size(top, premises), &base) - logarithm(size(bottom, premises), &base))
    };

    LOGARITHM_OF_POWER [LOGARITHM] "law.logarithm-of-power", "ln(x^2)" => "2*ln(abs(x))", |formula, premises| {
        let (argument, base) = as_logarithm(formula)?;
        let argument = super::absolute::in_bars(argument).unwrap_or(argument);
        let (inner, exponent) = match argument.node() {
            Node::Root(radicand, index) => (radicand.clone(), quotient(1, *index)),
            Node::Power(inner, exponent) => (inner.clone(), exponent.clone()),
            _ => return None,
        };
        Some(Expr::product([exponent, logarithm(size(&inner, premises), &base)]))
    };

    FACTOR_INTO_EXPONENT [LOGARITHM] "law.factor-into-exponent", "-3*ln(x)" => "-ln(x^3)", |formula, _| {
        let (times, argument, base) = multiple_of_logarithm(formula)?;
        need!(!times.is_integer(1));
        let raised = match number(&times).filter(|own| *own.numer() == 1.into()) {
            Some(unit) => argument.root(u32::try_from(unit.denom()).ok()?),
            None => power(argument, times),
        };
        Some(signed(formula.split_sign().0, logarithm(raised, &base)))
    };

    ADD_LOGARITHMS [LOGARITHM] "law.add-logarithms", "ln(x) - ln(y) + ln(2)" => "ln(x*2/y)", |formula, _| {
        need!(let Node::Sum(terms) = formula.node());
        let parts = |term| as_logarithm(Expr::split_sign(term).1);
        terms.iter().filter_map(parts).find_map(|(_, base)| {
            let positions = terms.iter().positions(|term| parts(term).is_some_and(|own| own.1 == base)).collect_vec();
            need!(positions.len() > 1);
            let side = |is_negative: bool| {
                let own = positions.iter().map(|own| &terms[*own]).filter(|term| term.split_sign().0 == is_negative);
                product(own.filter_map(|term| Some(parts(term)?.0.clone())))
            };
            Some(Expr::sum(merged(terms, &positions, logarithm(side(false) / side(true), &base))))
        })
    };

    NUMBER_AS_LOGARITHM [LOGARITHM] "law.number-as-logarithm", "2 + log(x, 3)" => "log(3^2, 3) + log(x, 3)", |formula, _| {
        need!(let Node::Sum(terms) = formula.node());
        let position = terms.iter().position(|term| number(term).is_some())?;
        let base = terms.iter().find_map(|term| as_logarithm(term.split_sign().1))?.1;
        let (is_negative, count) = terms[position].split_sign();
        Some(Expr::sum(merged(terms, &[position], signed(is_negative, logarithm(base.pow(count), &base)))))
    };

    CHANGE_OF_BASE [LOGARITHM] "law.change-of-base", "ln(8)/ln(2)" => "log(8, 2)", |formula, _| {
        need!(let Node::Quotient(top, bottom) = formula.node());
        let (upper, lower) = (as_logarithm(top)?, as_logarithm(bottom)?);
        (upper.1 == lower.1).then(|| logarithm(upper.0.clone(), lower.0))
    };

    CHAIN_OF_BASES [LOGARITHM] "law.change-of-base", "log(3, 2)*log(x, 3)" => "log(x, 2)", |formula, _| {
        need!(let Node::Product(all) = formula.node());
        (0..all.len()).cartesian_product(0..all.len()).find_map(|(a, b)| {
            let (first, second) = (as_logarithm(&all[a])?, as_logarithm(&all[b])?);
            (a != b && *first.0 == second.1).then(|| product(merged(all, &[a, b], logarithm(second.0.clone(), &first.1))))
        })
    };
}

fn logarithm(argument: Expr, base: &Expr) -> Expr {
    if *base == Symbol::E.into() {
        Ln.of(argument)
    } else {
        Expr::new(Node::Log(argument, base.clone()))
    }
}

fn size(factor: &Expr, premises: &Premises) -> Expr {
    if premises.is_not_negative(factor) == Some(true) { factor.clone() } else { factor.abs() }
}

/// A rational value, guessed from floats. The side condition of every law confirms it.
fn exact_value(logarithm: &Expr) -> Option<algebra::Rational> {
    let estimate = logarithm.estimate(&[]);
    (1..=60).find_map(|parts| {
        let scaled = estimate * parts as f64;
        ((scaled - scaled.round()).abs() < 1e-9 && scaled.abs() < 1e4)
            .then(|| algebra::number::ratio(scaled.round() as i64, parts))
    })
}

/// The factor without its sign, the argument and the base.
pub(crate) fn multiple_of_logarithm(term: &Expr) -> Option<(Expr, Expr, Expr)> {
    let all = match term.split_sign().1.node() {
        Node::Quotient(_, bottom) if number(bottom).is_some() => {
            factors(&Term::of(term).written()).to_vec()
        }
        _ => factors(term).to_vec(),
    };
    let position = all.iter().positions(|own| as_logarithm(own).is_some()).exactly_one().ok()?;
    let (argument, base) = as_logarithm(&all[position])?;
    Some((product(merged(&all, &[position], 1.into())), argument.clone(), base))
}
