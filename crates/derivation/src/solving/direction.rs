//! The moves on inequalities. They are those of an equation, with the direction proved as well.

use algebra::Function::Abs;
use algebra::Relation::{self, AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use algebra::set::Stretch;
use algebra::{Condition, Expr, Node as Formula};

use super::judge::{Judge, Ruling, proved};
use super::node::{Node, Reason};
use super::{Monotone, Move, Statement, Theorem};
use crate::check::{Rejected, require};

impl Judge<'_> {
    fn inequality(&self) -> Ruling<Condition> {
        let own = self.node.statement.relation().filter(|own| own.relation != Equal);
        own.filter(|_| self.context.is_real()).cloned().ok_or(Rejected::False)
    }

    pub(super) fn directed(&mut self, by: &Move, relation: Relation) -> Ruling {
        let old = self.inequality()?;
        require(relation == old.relation || relation == old.relation.reversed())?;
        self.direction = Some(relation);
        // The direction stays where this is positive, and turns where it is negative.
        let orientation = match by {
            Move::Equivalent { multiplier, divisor, to } => {
                self.equivalent(multiplier, divisor, to).map(|()| multiplier * divisor)?
            }
            Move::OpenBars { contents, to } => self.open_bars(contents, to).map(|()| 1.into())?,
            Move::Monotone { function, to } => {
                self.monotone(function, to)?;
                match function {
                    Monotone::Exponential(base) | Monotone::Logarithm(base) => base - 1,
                    Monotone::Power(exponent) => exponent.clone(),
                }
            }
            Move::Raise { power, to } => {
                for side in [&old.left, &old.right].into_iter().filter(|_| power.is_multiple_of(2))
                {
                    self.keep(&Condition::new(side, AtLeast, 0))?;
                }
                self.apply(Theorem::Monotonicity);
                self.raise(*power, to).map(|()| 1.into())?
            }
            Move::Substitute { letter, meaning, divisor, to } => {
                self.substitute((*letter, meaning), divisor, to).map(|()| divisor.clone())?
            }
            _ => return Err(Rejected::False),
        };
        let sign =
            Condition::new(orientation, if relation == old.relation { Greater } else { Less }, 0);
        let holds = || match self.context.facts.decide(&sign) {
            Some(verdict) => verdict,
            None => self.failures(&sign).is_some_and(|points| points.is_empty()),
        };
        proved(relation == NotEqual || holds())
    }

    /// `|u| < v` is `-v < u < v`, and `|u| > v` is `u < -v` or `u > v`, whatever the sign of `v`.
    pub(super) fn unbar(&mut self, listed: &Statement) -> Ruling {
        let Condition { left, relation, right: v } = self.inequality()?;
        let Formula::Call(Abs, u) = left.node() else { return Err(Rejected::False) };
        proved(self.context.facts.is_real(u) && self.context.facts.is_real(&v))?;
        let (parts, first) = match (relation, listed) {
            (Less | AtMost, Statement::All(parts)) => (parts, Condition::new(-&v, relation, u)),
            (Greater | AtLeast, Statement::Any(parts)) => {
                (parts, Condition::new(u, relation.reversed(), -&v))
            }
            _ => return Err(Rejected::False),
        };
        require(parts.len() == 2)?;
        for (part, expected) in parts.iter().zip([first, Condition::new(u, relation, v)]) {
            let part = part.relation().filter(|own| own.relation == expected.relation);
            let gap = part.ok_or(Rejected::False)?.gap();
            self.identical(&gap, &expected.gap())?;
            self.keep_domain(&gap)?;
        }
        self.below.push(Node::new(listed.clone(), self.context.clone()));
        Ok(())
    }

    pub(super) fn conjuncts(&mut self) -> Ruling {
        let Statement::All(parts) = &self.node.statement else { return Err(Rejected::False) };
        require(self.context.is_real())?;
        self.each_by_itself(parts);
        self.found.is_conjunction = true;
        self.found.regions.push(self.context.guards.clone());
        Ok(())
    }

    /// The left side of the statement lies in one of these intervals.
    pub(super) fn back_into(&mut self, stretches: &[Stretch]) -> Ruling {
        let meaning = self.equation()?.left;
        let statement =
            Statement::any(stretches.iter().map(|own| Statement::within(&meaning, &own.span)));
        self.below.push(Node::new(statement, self.context.clone()));
        self.apply(Theorem::IntermediateValue);
        Ok(())
    }

    /// The numbers that meet it are left to a chart.
    pub(super) fn sign_chart(&mut self) -> Ruling {
        let relation = self.node.statement.relation().filter(|_| self.context.is_real());
        let relation = relation.ok_or(Rejected::False)?;
        let is_real = |side: &Expr| self.context.facts.is_real(side);
        proved(is_real(&relation.left) && is_real(&relation.right))?;
        if self.context.facts.decide(relation) != Some(false) {
            self.context.restrict([relation.clone()], Reason::Reversal);
            self.found.regions.push(self.context.guards.clone());
        }
        Ok(())
    }
}
