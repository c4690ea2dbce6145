//! Absolute values.

use algebra::Function::Abs;
use algebra::number::whole;
use algebra::{Expr, Node};
use itertools::Itertools;
use num_integer::Integer as _;

use crate::law::{laws, need};
use crate::shape::{factors, merged, minus, number, power, product, quotient};
use crate::term::Term;

laws! {
    KNOWN_SIGN [BARS] "law.known-sign", "abs(1 - pi)" => "-(1 - pi)", |formula, premises| {
        let inner = in_bars(formula)?;
        Some(if premises.is_not_negative(inner)? { inner.clone() } else { minus(inner.clone()) })
    };

    SIZE_OF_PRODUCT [BARS] "law.size-of-product", "abs(-3*x)" => "abs(3)*abs(x)", |formula, premises| {
        let inner = in_bars(formula)?;
        if let Node::Quotient(top, bottom) = inner.node() {
            return [top, bottom].iter().any(|own| premises.is_not_negative(own).is_some()).then(|| quotient(top.abs(), bottom.abs()));
        }
        let (known, open): (Vec<_>, Vec<_>) = factors(inner).iter().cloned().partition(|own| premises.is_not_negative(own).is_some());
        need!(!open.is_empty());
        Some(product(known.iter().map(Expr::abs).chain([product(open).abs()])))
    };

    EVEN_POWER_OF_SIZE [BARS] "law.even-power-of-size", "abs(x)^2" => "x^2", |formula, premises| {
        need!(let Node::Power(base, exponent) = formula.node());
        let inner = in_bars(base)?;
        (number(exponent)?.numer().is_even() && premises.is_real(inner)).then(|| power(inner, exponent))
    };

    MULTIPLY_SIZES [BARS] "law.multiply-sizes", "abs(x)*abs(y)" => "abs(x*y)", |formula, _| {
        need!(let Node::Product(all) = formula.node());
        let positions = all.iter().positions(|own| in_bars(own).is_some()).collect_vec();
        need!(positions.len() > 1);
        Some(product(merged(all, &positions, product(all.iter().filter_map(in_bars).cloned()).abs())))
    };

    DIVIDE_SIZES [BARS] "law.divide-sizes", "abs(x^3)/abs(x)" => "abs(x^3/x)", |formula, _| {
        need!(let Node::Quotient(top, bottom) = formula.node());
        let (upper, lower) = (top.factors(), bottom.factors());
        let [above, below] = [upper, lower].map(|side| side.iter().position(|own| in_bars(own).is_some()));
        let (a, b) = (in_bars(&upper[above?])?, in_bars(&lower[below?])?);
        need!(Term::of(a).powers.iter().any(|own| Term::of(b).exponent_of(&own.0) != whole(0)));
        Some(product(merged(upper, &[above?], quotient(a, b).abs())) / product(merged(lower, &[below?], 1.into())))
    };
}

pub(super) fn in_bars(formula: &Expr) -> Option<&Expr> {
    need!(let Node::Call(Abs, inner) = formula.node());
    Some(inner)
}
