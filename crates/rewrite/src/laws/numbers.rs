//! Signs, ones and zeros, and arithmetic.

use algebra::number::{height, whole};
use algebra::{Expr, Kinds, Node, Value, Writer};
use itertools::Itertools;

use crate::law::{laws, need};
use crate::shape::{in_order, is_sum, merged, number, numeral, power, product, quotient, signed};
use crate::term::Term;

/// A longer power stays as it is written.
const MAX_POWER_BITS: u64 = 1024;
const MAX_WRITTEN_OUT: u64 = 200;

laws! {
    SIGNS [MINUS] "law.signs", "2*(-x)*(-y)" => "2*x*y", |formula, _| {
        let (is_negative, term) = formula.split_sign();
        let (signs, plain): (Vec<bool>, Expr) = match term.node() {
            Node::Negation(inner) => return Some(inner.clone()),
            Node::Integer(_) if term.is_integer(0) => return Some(0.into()),
            Node::Product(factors) => {
                let (signs, sizes): (_, Vec<_>) = factors.iter().map(Expr::split_sign).unzip();
                (signs, Expr::product(sizes.into_iter().cloned()))
            }
            Node::Quotient(top, bottom) => {
                let (top, bottom) = (top.split_sign(), bottom.split_sign());
                (vec![top.0, bottom.0], quotient(top.1, bottom.1))
            }
            _ => return None,
        };
        need!(signs.contains(&true));
        Some(signed(signs.iter().fold(is_negative, |all, own| all ^ own), plain))
    };

    ZEROS [] "law.zeros", "0*x" => "0", |formula, _| match formula.node() {
        Node::Sum(terms) if terms.iter().any(|term| term.is_integer(0)) => Some(Expr::sum(terms.clone())),
        Node::Product(factors) if factors.iter().any(|own| own.is_integer(0)) => Some(0.into()),
        Node::Quotient(zero, _) | Node::Root(zero, _) | Node::Power(zero, _) if zero.is_integer(0) => Some(0.into()),
        _ => None,
    };

    ONES [] "law.ones", "1*x" => "x", |formula, _| match formula.node() {
        Node::Product(factors) => Some(product(factors.clone())),
        Node::Quotient(rest, one) | Node::Power(rest, one) if one.is_integer(1) => Some(rest.clone()),
        Node::Power(one, _) if one.is_integer(1) => Some(1.into()),
        _ => None,
    };

    EXPONENT_ARITHMETIC [POWER] "law.exponent-arithmetic", "x^(1/2 + 1/3)" => "x^(5/6)", |formula, _| {
        need!(let Node::Power(base, exponent) = formula.node());
        let is_arithmetic = |node: &Node| matches!(node, Node::Integer(_) | Node::Decimal(_) | Node::Sum(_) | Node::Negation(_) | Node::Product(_) | Node::Quotient(..));
        need!(numeral(exponent.split_sign().1).is_none() && !exponent.any(&|node| !is_arithmetic(node)));
        Some(power(base, &exponent.to_rational()?))
    };

    MULTIPLY_NUMBERS [PRODUCT] "law.multiply-numbers", "2*x*3" => "6*x", |formula, _| {
        need!(let Node::Product(factors) = formula.node());
        let (a, b) = factors.iter().positions(|own| numeral(own).is_some()).next_tuple()?;
        let both = Term::of(&factors[a]).times(&Term::of(&factors[b])).written();
        Some(product(in_order(merged(factors, &[a, b], both))))
    };

    ORDER_FACTORS [PRODUCT] "law.order-factors", "y*3*x" => "3*x*y", |formula, _| {
        need!(let Node::Product(factors) = formula.node());
        Some(Expr::product(in_order(factors.clone())))
    };

    POWER_OF_NUMBER [POWER] "law.power-of-number", "2^5" => "32", |formula, _| {
        need!(let Node::Power(base, exponent) = formula.node());
        need!(let Node::Integer(count) = exponent.node());
        let (value, count) = (numeral(base)?, u64::try_from(count).ok()?);
        need!(height(&value).saturating_mul(count) <= MAX_POWER_BITS);
        Some(Writer::following([base]).value(&Value::from(value).pow(count)))
    };

    DIVIDE_DECIMALS [QUOTIENT DECIMAL] "law.divide-decimals", "1.2/0.5" => "2.4", |formula, _| {
        need!(let Node::Quotient(top, bottom) = formula.node());
        let is_decimal = |own: &Expr| own.factors().iter().any(|own| matches!(own.node(), Node::Decimal(_)));
        need!((is_decimal(top) || is_decimal(bottom)) && !is_sum(top));
        need!(numeral(bottom).is_some_and(|own| own != whole(0)));
        Some(Term::of(formula).written())
    };

    ADD_NUMBERS [SUM] "law.add-numbers", "7 - 2 + 4" => "5 + 4", |formula, _| {
        need!(let Node::Sum(terms) = formula.node());
        let has_decimal = formula.has(Kinds::DECIMAL);
        need!(terms.iter().all(|term| number(term).is_some_and(|own| has_decimal || own.is_integer())));
        need!(let [a, b, ..] = &terms[..]);
        Some(Expr::sum(merged(terms, &[0, 1], Term::of(a).plus(&Term::of(b)).written())))
    };

    WRITE_OUT_SERIES [SERIES] "law.series", "sum(x^k, k, 2, 3)" => "x^2 + x^3", |formula, _| {
        need!(let Node::Series(series) = formula.node());
        let unfolded = series.unfolded().ok()?;
        if unfolded.size() <= MAX_WRITTEN_OUT { Some(unfolded) } else { Some(unfolded.value().ok()?.to_expr()) }
    };
}
