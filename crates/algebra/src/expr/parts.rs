//! Looking into a formula.

use num_integer::Integer as _;
use num_traits::Signed;

use super::{Expr, Node};
use crate::Function::{Abs, Cos, Cot, Csc, Sec, Sin, Tan};
use crate::number::{common_measure, whole};
use crate::{Rational, Symbol, Value};

impl Expr {
    /// The formula and all its parts, outer ones first.
    pub fn parts(&self) -> Vec<&Self> {
        fn gather<'a>(formula: &'a Expr, all: &mut Vec<&'a Expr>) {
            all.push(formula);
            formula.node().children().for_each(|part| gather(part, all));
        }
        let mut all = Vec::with_capacity(self.size() as usize);
        gather(self, &mut all);
        all
    }

    pub fn summands(&self) -> &[Self] {
        match self.node() {
            Node::Sum(terms) => terms,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn factors(&self) -> &[Self] {
        match self.node() {
            Node::Product(factors) => factors,
            _ => std::slice::from_ref(self),
        }
    }

    /// The formula with each part replaced for which `change` gives something, outer parts first.
    pub fn rewritten(&self, change: &impl Fn(&Self) -> Option<Self>) -> Self {
        change(self).unwrap_or_else(|| self.map(|part| part.rewritten(change)))
    }

    /// Whether the two differ at most in the order of terms and factors.
    pub fn is_like(&self, other: &Self) -> bool {
        if self.size() != other.size()
            || self.kinds() != other.kinds()
            || self.0.traces != other.0.traces
        {
            return false;
        }
        let in_order = || {
            let mut pairs = self.node().children().zip(other.node().children());
            pairs.all(|(own, other)| own.is_like(other))
        };
        match (self.node(), other.node()) {
            _ if self == other => true,
            (Node::Sum(these), Node::Sum(those)) | (Node::Product(these), Node::Product(those)) => {
                let mut left: Vec<_> = those.iter().collect();
                let take = |own: &Self| {
                    left.iter()
                        .position(|other| own.is_like(other))
                        .map(|at| left.remove(at))
                        .is_some()
                };
                these.len() == those.len() && these.iter().all(take)
            }
            (Node::Negation(_), Node::Negation(_))
            | (Node::Quotient(..), Node::Quotient(..))
            | (Node::Power(..), Node::Power(..))
            | (Node::Log(..), Node::Log(..)) => in_order(),
            (Node::Root(_, own), Node::Root(_, other)) => own == other && in_order(),
            (Node::Call(own, _), Node::Call(other, _)) => own == other && in_order(),
            _ => false,
        }
    }

    /// With `e` and `pi` as plain letters, if they are among the unknowns.
    pub fn with_unknowns(&self, unknowns: &[Symbol]) -> Self {
        if !unknowns.iter().any(|letter| letter.is_constant()) {
            return self.clone();
        }
        self.replace(&|letter| unknowns.contains(&letter).then(|| letter.freed().into()))
    }

    pub fn has_infinite_series_in(&self, x: Symbol) -> bool {
        self.any(
            &|node| matches!(node, Node::Series(sum) if sum.is_infinite() && sum.term.contains(x)),
        )
    }

    /// Its value, if it has no letters and that is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        if let Node::Integer(value) = self.node() {
            return Some(whole(value.clone()));
        }
        self.letters().is_empty().then(|| self.value().ok()?.to_rational())?
    }

    /// The slope and the constant term of a formula of the first degree.
    pub fn linear_in(&self, x: Symbol) -> Option<(Value, Value)> {
        let polynomial = self.is_polynomial_in(x).then(|| self.value().ok()?.in_powers_of(x))??;
        (polynomial.degree() == 1).then(|| (polynomial.leading(), polynomial.coefficient(0)))
    }

    /// A period, if the letter occurs only in circular functions of linear angles.
    pub fn period(&self, x: Symbol) -> Option<Value> {
        let of_angle = |angle: &Self, half_turns: i64| {
            let slope = angle.linear_in(x)?.0.abs().ok()?;
            (&Value::from(Symbol::PI) * half_turns).over(&slope).ok().filter(Value::is_constant)
        };
        // Half a turn changes only the sign of these.
        let of_size = |wave: &Self| match wave.node() {
            Node::Call(Sin | Cos | Sec | Csc, angle) => of_angle(angle, 1),
            _ => None,
        };
        let own = match self.node() {
            Node::Call(Sin | Cos | Sec | Csc, angle) => of_angle(angle, 2),
            Node::Call(Tan | Cot, angle) => of_angle(angle, 1),
            Node::Call(Abs, wave) => of_size(wave),
            Node::Power(wave, exponent) if exponent.to_rational().is_some_and(is_even) => {
                of_size(wave)
            }
            _ => None,
        };
        own.or_else(|| {
            let parts = self.node().children().filter(|part| part.contains(x));
            Value::common_period(&parts.map(|part| part.period(x)).collect::<Option<Vec<_>>>()?)
        })
    }
}

fn is_even(number: Rational) -> bool {
    number.numer().abs().is_even()
}

impl Value {
    /// The least common whole multiple of numbers whose ratios are rational.
    pub fn common_period(periods: &[Self]) -> Option<Self> {
        let first = periods.first()?;
        let frequencies: Vec<Rational> = periods
            .iter()
            .map(|period| first.over(period).ok()?.to_rational())
            .collect::<Option<_>>()?;
        Some(first.scaled(&common_measure(&frequencies)?.recip()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::ratio;

    #[test]
    fn only_terms_and_factors_may_change_places() {
        let [x, y] = ['x', 'y'].map(Symbol::new);
        assert!((Sin.of(x * y + 1) - x).is_like(&(-x + Sin.of(1 + y * x))));
        assert!(!(x + x + y).is_like(&(x + y + y)));
        assert!(!(x / y).is_like(&(y / x)) && !Sin.of(x).is_like(&Cos.of(x)));
    }

    #[test]
    fn periods() {
        let x = Symbol::new('x');
        let half_turns = |formula: Expr| formula.period(x)?.half_turns();
        assert_eq!(half_turns(Sin.of(1 - 3 * x)), Some(ratio(2, 3)));
        assert_eq!(half_turns(Tan.of(2 * x) + Cos.of(3 * x).pow(2)), Some(ratio(1, 1)));
        assert_eq!(half_turns(Sin.of(x).abs() + Sin.of(x).pow(3)), Some(ratio(2, 1)));
        assert_eq!(half_turns(Sin.of(x) + x), None);
        assert_eq!(half_turns(Sin.of(x) + Sin.of(Symbol::PI * x)), None);
    }
}
