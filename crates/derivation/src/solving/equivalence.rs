//! The moves from one equation to one other.

use algebra::Function::Abs;
use algebra::Relation::{AtLeast, AtMost, Greater, NotEqual};
use algebra::{Condition, Equation, Expr, Node as Formula, Signs, Symbol};

use super::judge::{Judge, Ruling, proved};
use super::node::{Guard, Node, Reason};
use super::{Monotone, Problem, Theorem};
use crate::check::require;

impl Judge<'_> {
    pub(super) fn equivalent(
        &mut self,
        multiplier: &Expr,
        divisor: &Expr,
        to: &Equation,
    ) -> Ruling {
        let old = self.equation()?.difference();
        self.identical(&(multiplier * old), &(divisor * to.difference()))?;
        self.keep_not_zero(divisor)?;
        self.keep_not_zero(multiplier)?;
        self.go_on(to)
    }

    pub(super) fn open_bars(&mut self, contents: &[(Expr, bool)], to: &Equation) -> Ruling {
        for (content, is_negative) in contents {
            self.keep_domain(content)?;
            self.keep(&Condition::new(content, if *is_negative { AtMost } else { AtLeast }, 0))?;
        }
        let opened = self.equation()?.difference().rewritten(&|part| {
            let Formula::Call(Abs, inner) = part.node() else { return None };
            let (content, is_negative) = contents.iter().find(|own| own.0 == *inner)?;
            Some(if *is_negative { -content } else { content.clone() })
        });
        self.identical(&opened, &to.difference())?;
        self.go_on(to)
    }

    pub(super) fn monotone(&mut self, function: &Monotone, to: &Equation) -> Ruling {
        require(self.context.is_real() && self.context.multiplicity.is_none())?;
        let [left, right] = [&to.left, &to.right].map(|side| {
            Expr::new(match function {
                Monotone::Exponential(base) => Formula::Power(base.clone(), side.clone()),
                Monotone::Logarithm(base) => Formula::Log(side.clone(), base.clone()),
                Monotone::Power(exponent) => Formula::Power(side.clone(), exponent.clone()),
            })
        });
        let conditions = match function {
            Monotone::Exponential(base) | Monotone::Logarithm(base) => {
                vec![Condition::new(base, Greater, 0), Condition::new(base, NotEqual, 1)]
            }
            Monotone::Power(exponent) => {
                let sides = [&to.left, &to.right].map(|side| Condition::new(side, AtLeast, 0));
                sides.into_iter().chain([Condition::not_zero(exponent)]).collect()
            }
        };
        let image = left - right;
        self.identical(&self.equation()?.difference(), &image)?;
        self.keep_domain(&image)?;
        conditions.iter().try_for_each(|condition| self.keep(condition))?;
        self.require_real(to)?;
        self.apply(Theorem::Monotonicity);
        self.go_on(to)
    }

    fn require_real(&self, equation: &Equation) -> Ruling {
        let facts = &self.context.facts;
        proved(facts.is_real(&equation.left) && facts.is_real(&equation.right))
    }

    pub(super) fn raise(&mut self, power: u32, to: &Equation) -> Ruling {
        require(self.context.is_real() && self.context.multiplicity.is_none() && power > 0)?;
        let old = self.equation()?;
        self.require_real(&old)?;
        self.identical(&(old.left.pow(power) - old.right.pow(power)), &to.difference())?;
        self.keep_domain(&to.difference())?;
        if power.is_multiple_of(2) && self.direction.is_none() {
            // Where a factor of the left side is zero, so is the right side.
            let facts = &self.context.facts;
            let may_be_negative = |factor: &&Expr| !facts.signs(factor).within(Signs::NOT_NEGATIVE);
            let left = Expr::product(old.left.factors().iter().filter(may_be_negative).cloned());
            self.context.restrict([Condition::new(left * old.right, AtLeast, 0)], Reason::Reversal);
        }
        self.apply(Theorem::EqualPowers);
        self.go_on(to)
    }

    pub(super) fn recount(&mut self) -> Ruling {
        require(self.context.multiplicity.take().is_some())?;
        self.found.needs_recount = true;
        self.go_on(&self.equation()?)
    }

    pub(super) fn implies(&mut self, multiplier: &Expr, to: &Equation) -> Ruling {
        require(self.context.multiplicity.is_none())?;
        let old = self.equation()?;
        self.identical(&(multiplier * old.difference()), &to.difference())?;
        self.keep_domain(multiplier)?;
        self.keep_domain(&to.difference())?;
        let test = Guard::new((&old).into(), Reason::Reversal);
        self.context.guards.push(Guard { sure_unless_zero: Some(multiplier.clone()), ..test });
        self.go_on(to)
    }

    pub(super) fn vanishes(&mut self, terms: &[Expr], chosen: usize) -> Ruling {
        let is_plain = self.direction.is_none() && self.context.multiplicity.is_none();
        require(is_plain && self.context.is_real() && chosen < terms.len())?;
        let old = self.equation()?;
        self.identical(&old.difference(), &Expr::sum(terms.iter().cloned()))?;
        for term in terms {
            self.keep_domain(term)?;
            proved(self.context.facts.signs(term).within(Signs::NOT_NEGATIVE))?;
        }
        self.context.guards.push(Guard::new((&old).into(), Reason::Reversal));
        self.go_on(&Equation::zero(&terms[chosen]))
    }

    pub(super) fn substitute(
        &mut self,
        (letter, meaning): (Symbol, &Expr),
        divisor: &Expr,
        to: &Equation,
    ) -> Ruling {
        let (old, x) = (self.equation()?.difference(), self.context.unknown());
        let is_new = !letter.is_constant() && !old.contains(letter) && !meaning.contains(letter);
        require(is_new && !to.difference().contains(x))?;
        let undone = to.difference().substitute(letter, meaning);
        self.identical(&old, &(divisor * &undone))?;
        self.keep_not_zero(divisor)?;
        self.keep_domain(meaning)?;
        self.keep_domain(&undone)?;
        proved(!self.context.is_real() || self.context.facts.is_real(meaning))?;
        let mut inner =
            Node::of_problem(&Problem::new(self.next_statement(to), letter, self.context.universe));
        require(inner.context.multiplicity.is_some() || self.context.multiplicity.is_none())?;
        // These are known already, and would only be listed again beside each value.
        inner.context.guards.retain(|guard| guard.condition.contains(letter));
        let conditions = self.context.conditions().into_iter().filter(|own| !own.contains(x));
        conditions.for_each(|condition| inner.context.facts.learn(&condition));
        let waiting = (&Equation::new(meaning, letter)).into();
        self.below.extend([inner, Node::new(waiting, self.context.clone())]);
        Ok(())
    }
}
