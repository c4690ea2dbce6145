//! From `f(u) = v` to the values of `u`.

use algebra::Function::{self, *};
use algebra::Relation::{AtLeast, AtMost, Greater, Less};
use algebra::{Condition, Equation, Expr, Node as Formula, Symbol, Universe, Value};

use super::judge::{Judge, Ruling, proved};
use super::node::{Node, Reason};
use super::{Statement, Theorem};
use crate::check::{Rejected, require};

/// The principal solution of `function(u) = v`.
fn principal(function: Function, v: &Expr) -> Option<Expr> {
    Some(match function {
        Abs => v.clone(),
        Sec => Acos.of(1 / v),
        Csc => Asin.of(1 / v),
        _ => function.inverse().or(function.inverse_of())?.of(v),
    })
}

/// The conditions for `v` to be a value of the function.
pub fn range(function: Function, v: &Expr) -> Option<Vec<Condition>> {
    let (pi, right_angle) = (Expr::from(Symbol::PI), Symbol::PI / 2);
    let between = |low: Expr, high: Expr, [above, below]: [_; 2]| {
        vec![Condition::new(v, above, low), Condition::new(v, below, high)]
    };
    let bounds = match function {
        Abs | Acosh | Asech => vec![Condition::new(v, AtLeast, 0)],
        Asin | Acsc => between(-&right_angle, right_angle, [AtLeast, AtMost]),
        Acos | Asec => between(0.into(), pi, [AtLeast, AtMost]),
        Atan => between(-&right_angle, right_angle, [Greater, Less]),
        Acot => between(0.into(), pi, [Greater, Less]),
        _ => Vec::new(),
    };
    let inner = v.requirements(Universe::Real);
    let mut own = principal(function, v)?.requirements(Universe::Real);
    own.retain(|condition| !inner.contains(condition));
    Some([bounds, own].concat())
}

impl Judge<'_> {
    pub(super) fn invert(&mut self, listed: &[Statement]) -> Ruling {
        let Equation { left, right: v } = self.equation()?;
        let Formula::Call(function, u) = left.node() else { return Err(Rejected::False) };
        require(self.context.is_real())?;
        proved(self.context.facts.is_real(&v) && self.context.facts.is_real(u))?;
        self.apply(Theorem::InverseFunctions);
        for condition in range(*function, &v).ok_or(Rejected::False)? {
            match self.context.facts.decide(&condition) {
                Some(false) => return require(listed.is_empty()),
                None if condition.gap().is_constant() => return Err(Rejected::Unproved),
                _ => self.context.restrict([condition], Reason::Reversal),
            }
        }
        let (mut values, mut periods) = (Vec::new(), Vec::new());
        for statement in listed {
            let (equation, period) = match statement {
                Statement::Periodic { equation, period, .. } => (equation.clone(), Some(period)),
                _ => (statement.equation().ok_or(Rejected::False)?, None),
            };
            require(equation.left == *u && period.is_some() == function.is_circular())?;
            self.keep_domain(&equation.right)?;
            values.push(equation.right);
            periods.extend(period);
        }
        if function.is_circular() {
            self.all_angles(*function, &v, &values, &periods)?;
        } else {
            self.all_preimages(*function, &v, &values)?;
        }
        let nodes = listed.iter().map(|own| Node::new(own.clone(), self.context.clone()));
        self.below.extend(nodes.collect::<Vec<_>>());
        Ok(())
    }

    fn all_preimages(&mut self, function: Function, v: &Expr, values: &[Expr]) -> Ruling {
        let principal = principal(function, v).ok_or(Rejected::False)?;
        let (last, others) = values.split_last().ok_or(Rejected::False)?;
        self.identical(last, &principal)?;
        match (matches!(function, Abs | Cosh | Sech), others) {
            (false, []) => Ok(()),
            (true, []) => self.identical(last, &0.into()),
            (true, [mirror]) => self.identical(mirror, &-principal),
            _ => Err(Rejected::False),
        }
    }

    /// Up to whole turns, the solutions are any one of them and its mirror image.
    fn all_angles(
        &mut self,
        function: Function,
        v: &Expr,
        starts: &[Expr],
        periods: &[&Value],
    ) -> Ruling {
        let first = starts.first().ok_or(Rejected::False)?;
        proved(self.context.facts.is_real(first))?;
        if principal(function, v).is_none_or(|own| own.value() != first.value()) {
            self.identical(&function.of(first), v)?;
        }
        let (pi, first) = (Value::from(Symbol::PI), first.value()?);
        let mirror = match function {
            Sin | Csc => &pi - &first,
            Cos | Sec => -&first,
            _ => &pi + &first,
        };
        let mut listed = Vec::new();
        for (start, period) in starts.iter().zip(periods) {
            require(**period == pi || **period == &pi * 2)?;
            listed.extend([start.value()?, start.value()? + *period]);
        }
        let is_among = |angle: &Value, others: &[Value]| {
            let turns = |other: &Value| (&(angle - other) / 2).half_turns();
            others
                .iter()
                .any(|other| angle == other || turns(other).is_some_and(|n| n.is_integer()))
        };
        let solutions = [first, mirror];
        require(solutions.iter().all(|angle| is_among(angle, &listed)))?;
        require(listed.iter().all(|angle| is_among(angle, &solutions)))
    }
}
