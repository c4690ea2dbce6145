//! The moves from one statement to several, which between them cover it.

use algebra::isolation::RealFunction;
use algebra::number::dyadic;
use algebra::set::Point;
use algebra::{Condition, Equation, Expr, Symbol};

use super::gathering::Harvest;
use super::judge::{Judge, Ruling, proved};
use super::node::{Guard, Node, Reason, conditions};
use super::{Statement, Theorem};
use crate::Span;
use crate::check::{Rejected, require};

const MAX_MEMBERS: usize = 60;

impl Judge<'_> {
    pub(super) fn factors(&mut self, constant: &Expr, factors: &[(Expr, usize)]) -> Ruling {
        require(factors.iter().all(|factor| factor.1 > 0))?;
        let product = Expr::product(factors.iter().map(|(factor, power)| factor.pow(*power)));
        self.identical(&self.equation()?.difference(), &(constant * &product))?;
        self.keep_not_zero(constant)?;
        self.keep_domain(&product)?;
        for (factor, power) in factors {
            let mut context = self.context.clone();
            context.multiplicity = context.multiplicity.map(|times| times * power);
            self.below.push(Node::new((&Equation::zero(factor)).into(), context));
        }
        self.apply(Theorem::ZeroProduct);
        Ok(())
    }

    pub(super) fn cases(&mut self, cases: &[Vec<Condition>]) -> Ruling {
        require(self.context.is_real() && self.context.multiplicity.is_none())?;
        let (mut ruled_out, mut is_covered) = (Vec::new(), false);
        for case in cases {
            match case.iter().filter(|own| !ruled_out.contains(*own)).collect::<Vec<_>>()[..] {
                [] => is_covered = true,
                [own] => {
                    self.keep_domain(&own.gap())?;
                    proved(self.context.facts.is_real(&own.gap()))?;
                    ruled_out.push(own.negated());
                }
                _ => return Err(Rejected::False),
            }
        }
        require(is_covered)?;
        for case in cases {
            let mut context = self.context.clone();
            context.restrict(case.iter().cloned(), Reason::Case);
            self.below.push(Node::new(self.node.statement.clone(), context));
        }
        Ok(())
    }

    pub(super) fn apart(&mut self, exception: &Equation) -> Ruling {
        require(self.context.multiplicity.is_none())?;
        let old = self.equation()?;
        self.keep_domain(&exception.difference())?;
        let (mut general, mut special) = (self.context.clone(), self.context.clone());
        general.restrict([Condition::from(exception).negated()], Reason::Reversal);
        special.guards.push(Guard::new((&old).into(), Reason::Reversal));
        self.below
            .extend([Node::new((&old).into(), general), Node::new(exception.into(), special)]);
        Ok(())
    }

    pub(super) fn alternatives(&mut self) -> Ruling {
        let Statement::Any(alternatives) = &self.node.statement else {
            return Err(Rejected::False);
        };
        self.each_by_itself(alternatives);
        Ok(())
    }

    pub(super) fn each_by_itself(&mut self, statements: &[Statement]) {
        for statement in statements {
            let mut context = self.context.clone();
            context.restrict(statement.own_domain(context.universe), Reason::Reversal);
            self.below.push(Node::new(statement.clone(), context));
        }
    }

    /// `values` are those of the letter that the statement's left side was named by.
    pub(super) fn back(&mut self, values: Harvest, counter: Symbol) -> Ruling {
        let Equation { left: meaning, right: letter } = self.equation()?;
        let letter = letter.letters().pop_first().ok_or(Rejected::False)?;
        let rest = &values.rest;
        proved(rest.gaps.is_empty() && rest.rests_on.is_empty())?;
        let restricted = |own: &[Condition]| {
            let mut context = self.context.clone();
            context.restrict(own.iter().map(|own| own.at(letter, &meaning)), Reason::Reversal);
            context
        };
        let regions = rest.regions.iter().map(|region| restricted(&conditions(region)).guards);
        self.found.regions.extend(regions);
        for point in values.accepted() {
            proved(!point.at.is_located())?;
            let mut context = restricted(&point.conditions);
            context.multiplicity = context.multiplicity.map(|times| times * point.multiplicity);
            // The value has been shown to exist under its conditions.
            point.at.domain(context.universe).iter().for_each(|own| context.facts.learn(own));
            let equation = Equation::new(&meaning, &point.at);
            let statement = match point.period.clone() {
                Some(period) => Statement::Periodic { equation, period, counter },
                None => (&equation).into(),
            };
            self.below.push(Node::new(statement, context));
        }
        self.found.supposed.extend_from_slice(&rest.supposed);
        self.found.theorems.extend_from_slice(&rest.theorems);
        self.note(rest.proof);
        Ok(())
    }

    pub(super) fn members(&mut self) -> Ruling {
        let Statement::Periodic { equation, period, .. } = &self.node.statement else {
            return Err(Rejected::False);
        };
        let function = RealFunction::new(&equation.left, self.context.unknown());
        let function = function.map_err(|_| Rejected::Unproved)?;
        let Some(bounds) = self.window().and_then(|window| function.bounds(window)) else {
            return Ok(());
        };
        let [Some(low), Some(high)] = bounds.map(dyadic) else { return Err(Rejected::Unproved) };
        let family = Point { period: Some(period.clone()), ..equation.right.clone().into() };
        let members = self.numbers.members(&family, &Span::closed(&low, &high));
        for member in members.filter(|all| all.len() <= MAX_MEMBERS).ok_or(Rejected::Unproved)? {
            let statement = (&Equation::new(&equation.left, member.at)).into();
            self.below.push(Node::new(statement, self.context.clone()));
        }
        self.note(Some(algebra::Proof::Enclosure));
        Ok(())
    }

    /// Bounds on the numbers that pass the guards; nothing if there are none.
    pub(super) fn window(&self) -> Option<[f64; 2]> {
        let extent = self.lemmas.extent(&self.context.conditions(), self.context.unknown())?;
        Some(self.numbers.bounds(&extent))
    }
}
