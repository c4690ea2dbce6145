//! Powers with whole, rational and other exponents.

use algebra::{Expr, Node};
use itertools::Itertools;
use num_integer::Integer as _;

use crate::law::{laws, need};
use crate::shape::{
    as_power, factors, has_fraction, has_unit, in_order, is_quotient, merged, minus, number,
    numeral, power, product, quotient, signed,
};

laws! {
    ZERO_EXPONENT [POWER] "law.zero-exponent", "x^0" => "1", |formula, _| {
        as_power(formula).1.is_integer(0).then(|| 1.into())
    };

    SAME_BASE [PRODUCT] "law.same-base", "x^2*y*x^3" => "x^(2 + 3)*y", |formula, _| {
        need!(let Node::Product(all) = formula.node());
        let mut groups: Vec<Vec<Expr>> = Vec::new();
        for factor in all {
            match groups.iter_mut().find(|group| share_base(&group[0], factor)) {
                Some(group) => group.push(factor.clone()),
                None => groups.push(vec![factor.clone()]),
            }
        }
        need!(groups.len() < all.len());
        Some(Expr::product(in_order(groups.iter().map(|group| match &group[..] {
            [only] => only.clone(),
            [first, ..] if group.iter().all(|own| as_power(own).1.is_integer(1)) => first.pow(group.len()),
            _ => power(as_power(&group[0]).0, Expr::sum(group.iter().map(|own| as_power(own).1))),
        }))))
    };

    QUOTIENT_OF_POWERS [QUOTIENT POWER] "law.quotient-of-powers", "x^2/x^(-3)" => "x^(2 - (-3))", |formula, _| {
        need!(let Node::Quotient(top, bottom) = formula.node());
        let (mut upper, mut lower) = (top.factors().to_vec(), Vec::new());
        for factor in bottom.factors() {
            match upper.iter_mut().find(|own| share_base(own, factor) && !has_unit(factor)) {
                Some(own) => {
                    let (base, exponent) = as_power(own);
                    *own = power(base, exponent + minus(as_power(factor).1));
                }
                None => lower.push(factor.clone()),
            }
        }
        need!(lower.len() < bottom.factors().len());
        Some(product(upper) / product(lower))
    };

    POWER_OF_NEGATIVE [POWER MINUS] "law.power-of-negative", "(-x)^3" => "-x^3", |formula, _| {
        need!(let Node::Power(base, exponent) = formula.node());
        need!(let Node::Negation(size) = base.node());
        let ratio = number(exponent).filter(|own| own.denom().is_odd())?;
        Some(signed(ratio.numer().is_odd(), power(size, exponent)))
    };

    POWER_OF_PRODUCT [POWER PRODUCT] "law.power-of-product", "(2*x)^3" => "2^3*x^3", |formula, _| {
        need!(let Node::Power(base, exponent) = formula.node());
        need!(let Node::Product(all) = base.node());
        Some(Expr::product(all.iter().map(|factor| power(factor, exponent))))
    };

    POWER_OF_QUOTIENT [POWER QUOTIENT] "law.power-of-quotient", "(x/y)^(-2)" => "y^2/x^2", |formula, _| {
        need!(let Node::Power(base, exponent) = formula.node());
        need!(let Node::Quotient(top, bottom) = base.node());
        Some(match exponent.split_sign() {
            (true, size) => quotient(bottom.pow(size), top.pow(size)),
            _ => quotient(power(top, exponent), power(bottom, exponent)),
        })
    };

    POWER_OF_POWER [POWER] "law.power-of-power", "(x^2)^(3/2)" => "abs(x)^(2*(3/2))", |formula, _| {
        need!(let Node::Power(inner, outer) = formula.node());
        let (base, exponent) = as_power(inner);
        need!(base != *inner);
        let loses_sign = number(&exponent).is_some_and(|own| {
            own.numer().is_even() && number(outer).is_none_or(|outer| (own * outer).numer().is_odd())
        });
        Some(power(if loses_sign { base.abs() } else { base }, Expr::product([exponent, outer.clone()])))
    };

    NEGATIVE_EXPONENT [POWER MINUS] "law.negative-exponent", "(3*x^(-2))/y^(-1)" => "3*y/x^2", |formula, _| {
        let (top, bottom) = match formula.node() {
            Node::Quotient(top, bottom) => (top.factors(), bottom.factors()),
            Node::Product(_) | Node::Power(..) if !has_fraction(formula) => (factors(formula), &[][..]),
            _ => return None,
        };
        let inverse = |factor: &Expr| match factor.node() {
            Node::Power(base, exponent) if exponent.split_sign().0 && number(exponent).is_some() => Some(base.pow(-exponent)),
            _ => None,
        };
        need!(top.iter().chain(bottom).any(|own| inverse(own).is_some()));
        let side = |own: &[Expr], other: &[Expr]| {
            let staying = own.iter().filter(|own| inverse(own).is_none()).cloned();
            product(in_order(staying.chain(other.iter().filter_map(inverse))))
        };
        Some(side(top, bottom) / side(bottom, top))
    };

    POWER_AS_ROOT [POWER QUOTIENT] "law.power-as-root", "8^(2/3)" => "cbrt(8)^2", |formula, _| {
        need!(let Node::Power(base, exponent) = formula.node());
        need!(number(base).is_some());
        let ratio = number(exponent).filter(|own| !own.is_integer())?;
        Some(base.root(u32::try_from(ratio.denom()).ok().filter(|index| *index <= MAX_INDEX)?).pow(ratio.numer().clone()))
    };

    ROOT_AS_POWER [POWER ROOT] "law.root-as-power", "sqrt(x)*x^(1/3)" => "x^(1/2)*x^(1/3)", |formula, _| {
        need!(matches!(formula.node(), Node::Product(_) | Node::Quotient(..) | Node::Root(..) | Node::Power(..)));
        let is_fractional = |node: &Node| matches!(node, Node::Power(base, exponent) if !base.is_constant() && is_quotient(exponent.split_sign().1));
        need!(formula.any(&is_fractional));
        Some(formula.rewritten(&|part| match part.node() {
            Node::Root(radicand, index) if !radicand.is_constant() => Some(power(radicand, quotient(1, *index))),
            _ => None,
        }))
    };

    SAME_EXPONENT [POWER PRODUCT] "law.same-exponent", "2^x*5^x" => "(2*5)^x", |formula, _| {
        need!(let Node::Product(all) = formula.node());
        let powers = all.iter().map(as_power).enumerate().filter(|(_, (base, exponent))| numeral(base).is_some() && !exponent.is_constant());
        let (a, b) = powers.collect_vec().into_iter().tuple_combinations().find(|(a, b)| Expr::is_like(&a.1.1, &b.1.1))?;
        Some(Expr::product(merged(all, &[a.0, b.0], power(Expr::product([a.1.0, b.1.0]), a.1.1))))
    };
}

const MAX_INDEX: u32 = 100;

/// A plain number is a coefficient, and not a power of itself.
fn share_base(a: &Expr, b: &Expr) -> bool {
    number(a).is_none()
        && number(b).is_none()
        && !is_quotient(a)
        && Expr::is_like(&as_power(a).0, &as_power(b).0)
}
