//! Where a formula has a value. This follows from the formula as it is written: `x²/x` has none at 0.

use num_integer::Integer as _;
use num_traits::Signed;

use super::{Condition, Expr, Kinds, Node, Series};
use crate::Function::*;
use crate::Relation::*;

/// The numbers over which the unknowns range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Universe {
    Real,
    Complex,
}

impl Expr {
    /// The conditions on its letters under which it has a value. Those of a part come first, since
    /// the later ones may have no meaning without them. Over the complex numbers only divisors and
    /// series count.
    pub fn domain(&self, universe: Universe) -> Vec<Condition> {
        let mut all = self.requirements(universe);
        all.retain(|condition| !condition.gap().is_constant());
        all
    }

    /// What must hold for it to have a value other than zero.
    pub fn nonzero_domain(&self, universe: Universe) -> Vec<Condition> {
        [self.domain(universe), not_zero(self)].concat()
    }

    /// The domain, and what its constant parts need too.
    pub fn requirements(&self, universe: Universe) -> Vec<Condition> {
        let mut collector = Collector { universe, found: Vec::new() };
        collector.visit(self);
        collector.found
    }
}

struct Collector {
    universe: Universe,
    found: Vec<Condition>,
}

impl Collector {
    fn add(&mut self, condition: Condition) {
        if !self.found.contains(&condition) {
            self.found.push(condition);
        }
    }

    fn visit(&mut self, formula: &Expr) {
        let is_whole =
            !formula.has(Kinds::QUOTIENT) && !formula.kinds().has_all(Kinds::POWER | Kinds::MINUS);
        if is_whole && formula.is_arithmetic() {
            return;
        }
        if let Node::Series(series) = formula.node() {
            return self.series(series);
        }
        formula.node().children().for_each(|part| self.visit(part));
        let own = match self.universe {
            Universe::Real => real_conditions(formula),
            Universe::Complex => divisor(formula).map_or_else(Vec::new, not_zero),
        };
        own.into_iter().for_each(|condition| self.add(condition));
    }

    fn series(&mut self, series: &Series) {
        let Some(ratio) = series.ratio().ok().filter(|_| series.is_infinite()) else {
            return series.unfolded().iter().for_each(|sum| self.visit(sum));
        };
        self.visit(&series.term.substitute(series.index, &series.from));
        self.visit(&ratio.to_expr());
        self.add(Condition::new(ratio.to_expr().abs(), Less, 1));
    }
}

/// What the top of a formula divides by.
fn divisor(formula: &Expr) -> Option<&Expr> {
    match formula.node() {
        Node::Quotient(_, bottom) => Some(bottom),
        Node::Power(base, exponent) if exponent.to_rational()?.is_negative() => Some(base),
        _ => None,
    }
}

fn real_conditions(formula: &Expr) -> Vec<Condition> {
    let sign = |part: &Expr, relation| vec![Condition::new(part, relation, 0)];
    let size = |part: &Expr, relation| vec![Condition::new(part.abs(), relation, 1)];
    match formula.node() {
        Node::Quotient(_, bottom) => not_zero(bottom),
        Node::Root(radicand, index) if index.is_even() => sign(radicand, AtLeast),
        Node::Power(base, exponent) => match exponent.to_rational() {
            Some(ratio) if ratio.denom().is_odd() && ratio.is_negative() => not_zero(base),
            Some(ratio) if ratio.denom().is_odd() => Vec::new(),
            _ if is_positive_constant(exponent) => sign(base, AtLeast),
            _ => sign(base, Greater),
        },
        Node::Log(argument, base) => {
            [sign(argument, Greater), sign(base, Greater), vec![Condition::new(base, NotEqual, 1)]]
                .concat()
        }
        Node::Binomial(n, k) if !k.is_constant() => {
            vec![Condition::new(k, AtLeast, 0), Condition::new(n, AtLeast, k)]
        }
        Node::Call(function, u) => match function {
            Factorial => sign(u, AtLeast),
            Ln => sign(u, Greater),
            Tan | Sec => sign(&Cos.of(u), NotEqual),
            Cot | Csc => sign(&Sin.of(u), NotEqual),
            Coth | Csch | Acsch => not_zero(u),
            Asin | Acos => size(u, AtMost),
            Asec | Acsc => size(u, AtLeast),
            Atanh => size(u, Less),
            Acoth => size(u, Greater),
            Acosh => vec![Condition::new(u, AtLeast, 1)],
            Asech => [sign(u, Greater), vec![Condition::new(u, AtMost, 1)]].concat(),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}

fn is_positive_constant(formula: &Expr) -> bool {
    formula.is_constant() && formula.value().and_then(|value| value.sign()).is_ok_and(|s| s.is_gt())
}

/// The plainest conditions for a formula that has a value not to be zero.
fn not_zero(formula: &Expr) -> Vec<Condition> {
    match formula.node() {
        Node::Product(factors) => factors.iter().flat_map(not_zero).collect(),
        Node::Power(_, exponent) if exponent.comes_to_zero() => Vec::new(),
        Node::Negation(inner)
        | Node::Root(inner, _)
        | Node::Quotient(inner, _)
        | Node::Call(Abs, inner)
        | Node::Power(inner, _) => not_zero(inner),
        _ => vec![Condition::not_zero(formula)],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Symbol;

    const X: Symbol = Symbol::new('x');

    fn power(exponent: Expr) -> Expr {
        Expr::new(Node::Power(X.into(), exponent))
    }

    #[test]
    fn a_power_needs_what_its_exponent_demands() {
        let fraction = |top: i32, bottom: i32| Expr::from(top) / bottom;
        let cases = [
            (0.into(), None),
            (fraction(2, 3), None),
            (fraction(-2, 3), Some(NotEqual)),
            (fraction(1, 2), Some(AtLeast)),
            (fraction(-1, 2), Some(Greater)),
            (Symbol::PI.into(), Some(AtLeast)),
            (-Symbol::PI, Some(Greater)),
            (X.into(), Some(Greater)),
        ];
        for (exponent, relation) in cases {
            let expected = Vec::from_iter(relation.map(|relation| Condition::new(X, relation, 0)));
            assert_eq!(power(exponent).domain(Universe::Real), expected);
        }
    }

    #[test]
    fn inner_conditions_come_first_and_only_divisors_count_over_the_complex_numbers() {
        let bottom = 2 - Expr::from(X).sqrt();
        let formula = (1 / &bottom).root(3);
        let divisor = Condition::not_zero(bottom);
        assert_eq!(
            formula.domain(Universe::Real),
            [Condition::new(X, AtLeast, 0), divisor.clone()]
        );
        assert_eq!(formula.domain(Universe::Complex), [divisor]);
    }

    #[test]
    fn what_cancels_still_counts() {
        assert_eq!((X.pow(2) / X).domain(Universe::Complex), [Condition::not_zero(X)]);
        assert_eq!((1 / power(0.into())).domain(Universe::Real), []);
    }
}
