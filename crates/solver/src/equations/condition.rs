//! What must hold for a formula to have a value, or for a step to be reversible.

use algebra::Function::*;
use algebra::Relation::{self, *};
use algebra::{Expr, Node, Symbol};
use derivation::{Argument, Chain, Span};
use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::Signed;

use super::shape::rational;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Condition {
    pub(super) left: Expr,
    pub(super) relation: Relation,
    pub(super) right: Expr,
}

impl Condition {
    pub(super) fn new(left: impl Into<Expr>, relation: Relation, right: impl Into<Expr>) -> Self {
        Self { left: left.into(), relation, right: right.into() }
    }

    pub(super) fn gap(&self) -> Expr {
        &self.left - &self.right
    }

    pub(super) fn at(&self, letter: Symbol, value: &Expr) -> Self {
        Self::new(
            self.left.substitute(letter, value),
            self.relation,
            self.right.substitute(letter, value),
        )
    }

    pub(super) fn chain(&self) -> Chain {
        Chain::of(&self.left).then(self.relation, &self.right)
    }

    pub(super) fn of_span(x: Symbol, span: &Span) -> Vec<Self> {
        let ends = span.ends().into_iter().zip([[Greater, AtLeast], [Less, AtMost]]);
        let finite = ends.filter(|end| end.0.infinity().is_none());
        finite
            .map(|(end, relations)| Self::new(x, relations[usize::from(end.closed)], &end.at))
            .collect()
    }
}

impl From<Condition> for Argument {
    fn from(condition: Condition) -> Self {
        condition.chain().supposed()
    }
}

/// The conditions of a formula's parts come before its own, which may have no meaning without them.
/// Over the complex numbers only denominators count.
pub(super) fn domain(formula: &Expr, is_real: bool) -> Vec<Condition> {
    let mut all = Vec::new();
    collect(formula, &mut all);
    let mut kept: Vec<Condition> = Vec::new();
    for condition in all.into_iter().filter(|condition| is_real || condition.relation == NotEqual) {
        if !condition.gap().is_constant() && !kept.contains(&condition) {
            kept.push(condition);
        }
    }
    kept
}

fn collect(formula: &Expr, found: &mut Vec<Condition>) {
    if let Node::Series(series) = formula.node() {
        let first = series.term.substitute(series.index, &series.from);
        let Some(ratio) = series.ratio().ok().filter(|_| series.is_infinite()) else {
            return series.unfolded().iter().for_each(|sum| collect(sum, found));
        };
        // A first term `x⁰` is 1 by convention.
        found.extend(
            domain(&first, true).into_iter().filter(|condition| condition.relation != NotEqual),
        );
        collect(&ratio.to_expr(), found);
        series
            .unfolded()
            .iter()
            .flat_map(|sum| sum.split_sign().1.node().children().into_iter().take(1))
            .for_each(|top| {
                top.value().iter().for_each(|top| collect(&top.to_expr(), found));
            });
        return found.push(Condition::new(ratio.to_expr().abs(), Less, 1));
    }
    formula.node().children().into_iter().for_each(|part| collect(part, found));
    let zero = |part: &Expr, relation| vec![Condition::new(part, relation, 0)];
    let size = |part: &Expr, relation| vec![Condition::new(part.abs(), relation, 1)];
    found.extend(match formula.node() {
        Node::Quotient(_, bottom) => not_zero(bottom),
        Node::Root(radicand, index) if index.is_even() => zero(radicand, AtLeast),
        Node::Power(base, exponent) => match rational(exponent) {
            Some(ratio) if ratio.denom().is_even() => {
                zero(base, if ratio.is_positive() { AtLeast } else { Greater })
            }
            Some(ratio) if ratio.is_positive() => Vec::new(),
            Some(_) => not_zero(base),
            None => zero(base, Greater),
        },
        Node::Log(argument, base) => {
            [zero(argument, Greater), zero(base, Greater), vec![Condition::new(base, NotEqual, 1)]]
                .concat()
        }
        Node::Call(function, u) => match function {
            Ln => zero(u, Greater),
            Tan | Sec => zero(&Cos.of(u), NotEqual),
            Cot | Csc => zero(&Sin.of(u), NotEqual),
            Coth | Csch | Acsch => not_zero(u),
            Asin | Acos => size(u, AtMost),
            Asec | Acsc => size(u, AtLeast),
            Atanh => size(u, Less),
            Acoth => size(u, Greater),
            Acosh => vec![Condition::new(u, AtLeast, 1)],
            Asech => [zero(u, Greater), vec![Condition::new(u, AtMost, 1)]].concat(),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    });
}

fn not_zero(formula: &Expr) -> Vec<Condition> {
    match formula.node() {
        Node::Product(factors) => factors.iter().flat_map(not_zero).collect_vec(),
        Node::Negation(inner)
        | Node::Root(inner, _)
        | Node::Quotient(inner, _)
        | Node::Call(Abs, inner)
        | Node::Power(inner, _) => not_zero(inner),
        _ => vec![Condition::new(formula, NotEqual, 0)],
    }
}
