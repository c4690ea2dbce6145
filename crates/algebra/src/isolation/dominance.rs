//! Proofs that a function has no zero from some point on, as it moves away from zero or as one term
//! outweighs all the others.

use itertools::Itertools;

use super::formula::Formula;
use super::reach::{PRECISION, Reach, point};
use crate::Function::{Cos, Cosh, Sin, Sinh};
use crate::{Expr, Node, Symbol, Value};

const MAX_TERMS: usize = 12;
const MAX_ORDER: usize = 3;

pub(super) struct Dominance {
    letter: Symbol,
    /// Each term that may be the greatest, with the ratios of the others to it.
    leaders: Vec<(Formula, Vec<Ratio>)>,
    /// The function and its first derivatives.
    derivatives: Vec<Formula>,
}

struct Ratio {
    /// Without the sines and cosines of the term, which are at most 1.
    formula: Expr,
    is_signed: bool,
    values: Bounded,
    /// `x·r′/r`, which is negative where the ratio shrinks.
    growth: Option<Bounded>,
}

/// A formula in `x` and in `1/x`; bounds of a fraction far out are better by the second.
struct Bounded([Formula; 2]);

impl Dominance {
    pub(super) fn new(function: &Expr, letter: Symbol) -> Self {
        let expanded = in_exponentials(function).value().map(|value| value.numerator().to_expr());
        let terms = match expanded.as_ref().map(Expr::node) {
            Ok(Node::Sum(terms)) if terms.len() <= MAX_TERMS => terms.clone(),
            _ => Vec::new(),
        };
        let leader = |(position, leader): (usize, &Expr)| {
            let others = terms.iter().enumerate().filter(|other| other.0 != position);
            let ratios =
                others.map(|other| Ratio::new(other.1, leader, letter)).collect::<Option<_>>()?;
            Some((Formula::new(leader, letter).ok()?, ratios))
        };
        let derivatives =
            std::iter::successors(Some(function.clone()), |last| last.derivative(letter).ok())
                .take(MAX_ORDER + 1)
                .map_while(|derivative| Formula::new(&derivative, letter).ok())
                .collect();
        Self { letter, leaders: terms.iter().enumerate().filter_map(leader).collect(), derivatives }
    }

    /// `start` must be positive.
    pub(super) fn holds_from(&self, start: f64) -> bool {
        let tail = Reach::between(start, f64::INFINITY);
        self.moves_away(tail)
            || self.leaders.iter().any(|(leader, ratios)| {
                let rest: f64 = ratios.iter().map(|ratio| ratio.bound(self.letter, tail)).sum();
                rest < 0.999 && leader.over(tail).is_none_or(|values| values.avoids_zero)
            })
    }

    /// Whether one derivative keeps the sign that all those before it have at the start.
    fn moves_away(&self, tail: Reach) -> bool {
        let sign_at_start =
            |formula: &Formula| formula.over(Reach::between(tail.low, tail.low))?.sign();
        let Some(sign) = self.derivatives.first().and_then(sign_at_start) else { return false };
        let agreeing = self.derivatives.iter().take_while(|each| sign_at_start(each) == Some(sign));
        agreeing
            .map_while(|each| each.over(tail).filter(|values| values.is_total))
            .any(|values| values.sign() == Some(sign))
    }
}

impl Ratio {
    fn new(term: &Expr, leader: &Expr, x: Symbol) -> Option<Self> {
        let steady = without_waves(term, x);
        let formula = (&steady / leader).value().ok()?.to_expr();
        let growth = (x * formula.derivative(x).ok()? / &formula).value().ok();
        let growth = growth.and_then(|growth| Bounded::new(&growth.to_expr(), x));
        Some(Self {
            values: Bounded::new(&formula, x)?,
            is_signed: steady == *term,
            growth,
            formula,
        })
    }

    /// How much of the leader the term can cancel, at most.
    fn bound(&self, x: Symbol, tail: Reach) -> f64 {
        let Some(values) = self.values.over(tail) else { return 0.0 };
        let direct = if self.is_signed { (-values.low).max(0.0) } else { values.size() };
        let growth = self.growth.as_ref().and_then(|growth| growth.over(tail));
        let shrinks = values.is_total
            && values.avoids_zero
            && growth.is_some_and(|growth| growth.is_total && growth.high <= 0.0);
        let first =
            || self.formula.enclose_real(&[(x, point(tail.low, PRECISION).into())], PRECISION).ok();
        shrinks.then(first).flatten().map_or(direct, |first| direct.min(Reach::of(&first).size()))
    }
}

impl Bounded {
    fn new(formula: &Expr, x: Symbol) -> Option<Self> {
        let inverted = formula.substitute(x, &(1 / x)).value().ok()?.to_expr();
        Some(Self([Formula::new(formula, x).ok()?, Formula::new(&inverted, x).ok()?]))
    }

    fn over(&self, tail: Reach) -> Option<Reach> {
        let direct = self.0[0].over(tail)?;
        let other = self.0[1].over(tail.reciprocal()?).unwrap_or(Reach::UNKNOWN);
        Some(Reach { low: direct.low.max(other.low), high: direct.high.min(other.high), ..direct })
    }
}

fn without_waves(term: &Expr, x: Symbol) -> Expr {
    match term.node() {
        Node::Call(Sin | Cos, angle) if angle.contains(x) => 1.into(),
        Node::Power(base, exponent) if matches!(exponent.node(), Node::Integer(_)) => {
            without_waves(base, x).pow(exponent)
        }
        Node::Product(factors) => {
            Expr::product(factors.iter().map(|factor| without_waves(factor, x)).collect_vec())
        }
        Node::Negation(inner) => -without_waves(inner, x),
        Node::Quotient(top, bottom) => without_waves(top, x) / bottom,
        _ => term.clone(),
    }
}

fn in_exponentials(formula: &Expr) -> Expr {
    let formula = formula.map(in_exponentials);
    let power = |exponent: &Expr| Symbol::E.pow(exponent);
    match formula.node() {
        Node::Call(Sinh, u) => (power(u) - 1 / power(u)) / 2,
        Node::Call(Cosh, u) => (power(u) + 1 / power(u)) / 2,
        _ => formula,
    }
}

/// The formula with its polynomial parts worked out, which changes no domain.
pub(super) fn tidied(formula: &Expr, x: Symbol) -> Expr {
    let value = formula.is_polynomial_in(x).then(|| formula.value().ok()).flatten();
    value.as_ref().map_or_else(|| formula.map(|part| tidied(part, x)), Value::to_expr)
}
