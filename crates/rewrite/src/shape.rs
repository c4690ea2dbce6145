//! Reading a formula as it is written, and writing one without tidying it.

use algebra::Function::{Abs, Exp, Factorial, Ln};
use algebra::number::whole;
use algebra::{Expr, Kinds, Node, Rational, Symbol};
use itertools::Itertools;
use num_traits::Zero;

pub(crate) fn quotient(top: impl Into<Expr>, bottom: impl Into<Expr>) -> Expr {
    Expr::new(Node::Quotient(top.into(), bottom.into()))
}

pub(crate) fn power(base: impl Into<Expr>, exponent: impl Into<Expr>) -> Expr {
    Expr::new(Node::Power(base.into(), exponent.into()))
}

pub(crate) fn minus(formula: Expr) -> Expr {
    Expr::new(Node::Negation(formula))
}

pub(crate) fn signed(is_negative: bool, formula: Expr) -> Expr {
    if is_negative { -formula } else { formula }
}

/// The product without its ones.
pub(crate) fn product(factors: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::product(factors.into_iter().filter(|factor| !factor.is_integer(1)))
}

/// The items without those at the given positions; `new` stands where the first of them did.
pub(crate) fn merged(items: &[Expr], positions: &[usize], new: Expr) -> Vec<Expr> {
    let first = positions.iter().min().copied();
    let kept = |(position, item): (usize, &Expr)| match Some(position) == first {
        true => Some(new.clone()),
        false => (!positions.contains(&position)).then(|| item.clone()),
    };
    items.iter().enumerate().filter_map(kept).collect()
}

/// The value of a whole or decimal numeral.
pub(crate) fn numeral(formula: &Expr) -> Option<Rational> {
    match formula.node() {
        Node::Integer(value) => Some(whole(value.clone())),
        Node::Decimal(value) => Some(value.to_rational()),
        _ => None,
    }
}

/// The value of a numeral or a fraction of two, with its sign.
pub(crate) fn number(formula: &Expr) -> Option<Rational> {
    match formula.node() {
        Node::Negation(inner) => Some(-number(inner)?),
        Node::Quotient(top, bottom) => {
            Some(numeral(top)? / numeral(bottom).filter(|own| !own.is_zero())?)
        }
        _ => numeral(formula),
    }
}

pub(crate) fn is_sum(formula: &Expr) -> bool {
    matches!(formula.node(), Node::Sum(_))
}

pub(crate) fn is_quotient(formula: &Expr) -> bool {
    matches!(formula.node(), Node::Quotient(..))
}

/// The factors of a term, without its sign.
pub(crate) fn factors(term: &Expr) -> &[Expr] {
    term.split_sign().1.factors()
}

pub(crate) fn has_fraction(term: &Expr) -> bool {
    factors(term).iter().any(is_quotient)
}

pub(crate) fn has_bracket(term: &Expr) -> bool {
    factors(term).iter().any(|factor| is_sum(&as_power(factor).0))
}

pub(crate) fn has_unit(formula: &Expr) -> bool {
    formula.has(Kinds::UNIT)
}

/// The base and the exponent, which may be 1.
pub(crate) fn as_power(formula: &Expr) -> (Expr, Expr) {
    match formula.node() {
        Node::Power(base, exponent) => (base.clone(), exponent.clone()),
        Node::Call(Exp, exponent) => (Symbol::E.into(), exponent.clone()),
        _ => (formula.clone(), 1.into()),
    }
}

/// The argument and the base.
pub(crate) fn as_logarithm(formula: &Expr) -> Option<(&Expr, Expr)> {
    match formula.node() {
        Node::Log(argument, base) => Some((argument, base.clone())),
        Node::Call(Ln, argument) => Some((argument, Symbol::E.into())),
        _ => None,
    }
}

/// The factors in the usual order: numbers, letters, brackets, roots, functions.
pub(crate) fn in_order(factors: impl IntoIterator<Item = Expr>) -> Vec<Expr> {
    let rank = |factor: &Expr| match as_power(factor).0.node() {
        _ if number(factor).is_some() => (0, None),
        Node::Integer(_) | Node::Decimal(_) => (1, None),
        Node::Letter(Symbol::PI) => (2, None),
        Node::Letter(Symbol::E) => (6, None),
        Node::Letter(letter) => (3, Some(*letter)),
        Node::Call(Abs, _) => (4, None),
        Node::Root(..) => (7, None),
        Node::ImaginaryUnit => (8, None),
        Node::Call(Factorial, _) => (10, None),
        Node::Call(..) | Node::Log(..) => (9, None),
        _ => (5, None),
    };
    factors.into_iter().sorted_by_key(rank).collect()
}
