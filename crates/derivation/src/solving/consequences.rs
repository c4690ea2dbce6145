//! A system of any equations over the reals. Its moves need only keep every solution, since what they
//! end in is tested in the problem.

use algebra::Function::Ln;
use algebra::{Condition, Equation, Expr, Node as Formula, Relation, Signs, Symbol, Universe};
use itertools::Itertools;

use super::judge::{Judge, Ruling, proved};
use super::node::{Guard, Node, Reason};
use super::{Answer, Consequence, Problem, Statement};
use crate::check::{self, Rejected, require};

impl Judge<'_> {
    /// Before the first move, the equations become guards.
    fn system(&mut self) -> Ruling<Vec<Equation>> {
        let Statement::All(parts) = &self.node.statement else { return Err(Rejected::False) };
        let equations = parts
            .iter()
            .map(Statement::equation)
            .collect::<Option<Vec<_>>>()
            .ok_or(Rejected::False)?;
        let is_known = |own: &Symbol| own.is_constant() || self.context.unknowns.contains(own);
        require(
            self.context.is_real()
                && equations.iter().all(|own| own.difference().letters().iter().all(is_known)),
        )?;
        if self.context.guards.iter().all(|own| own.reason == Reason::Domain) {
            self.context
                .guards
                .extend(equations.iter().map(|own| Guard::new(own.into(), Reason::Reversal)));
        }
        Ok(equations)
    }

    fn go_on_with(&mut self, equations: &[Equation], position: usize, new: &Equation) {
        let each =
            equations.iter().enumerate().map(|own| if own.0 == position { new } else { own.1 });
        self.below
            .push(Node::new(Statement::All(each.map(Into::into).collect()), self.context.clone()));
    }

    pub(super) fn follows(&mut self, position: usize, by: &Consequence, to: &Equation) -> Ruling {
        let equations = self.system()?;
        let at = |position: usize| equations.get(position).ok_or(Rejected::False);
        let (Equation { left, right }, facts) = (at(position)?, &self.context.facts);
        let has_value = |formula: &Expr| {
            formula.requirements(Universe::Real).iter().all(|own| facts.imply(own))
        };
        // It is zero, and so has a value, at every solution.
        let gap = match by {
            Consequence::Sum(terms) => {
                proved(
                    terms
                        .iter()
                        .all(|own| own.0.is_constant() && own.0.enclose_real(&[], 64).is_ok()),
                )?;
                Expr::sum(
                    terms
                        .iter()
                        .map(|(factor, own)| Ok(factor * at(*own)?.difference()))
                        .collect::<Ruling<Vec<_>>>()?,
                )
            }
            Consequence::Quotient(letter) => {
                let (factor, rest) = (left - right).linear_in(*letter).ok_or(Rejected::False)?;
                require(
                    rest.to_rational().is_some() && !rest.is_zero() && has_value(&factor.to_expr()),
                )?;
                *letter + rest.to_expr() / factor.to_expr()
            }
            Consequence::Logarithm => {
                proved([left, right].iter().any(|own| facts.signs(own).within(Signs::POSITIVE)))?;
                Ln.of(left) - Ln.of(right)
            }
            Consequence::Exponential(base) => {
                proved(base.is_constant() && facts.signs(base).within(Signs::POSITIVE))?;
                let raised = |side: &Expr| Expr::new(Formula::Power(base.clone(), side.clone()));
                raised(left) - raised(right)
            }
            Consequence::Power(power) => left.pow(*power) - right.pow(*power),
            Consequence::With(source) => {
                let Formula::Letter(letter) = at(*source)?.left.node() else {
                    return Err(Rejected::False);
                };
                require(!letter.is_constant())?;
                (left - right).substitute(*letter, &at(*source)?.right)
            }
        };
        gap.domain(Universe::Real).iter().for_each(|own| self.context.facts.learn(own));
        proved(
            to.difference().domain(Universe::Real).iter().all(|own| self.context.facts.imply(own)),
        )?;
        self.identical(&gap, &to.difference())?;
        self.go_on_with(&equations, position, to);
        Ok(())
    }

    pub(super) fn signs(&mut self, content: &Expr) -> Ruling {
        let (equations, bars) = (self.system()?, content.abs());
        require(equations.iter().any(|own| own.difference().parts().contains(&&bars)))?;
        for (relation, opened) in [(Relation::AtLeast, content.clone()), (Relation::Less, -content)]
        {
            let open =
                |side: &Expr| side.rewritten(&|part| (*part == bars).then(|| opened.clone()));
            let each = equations
                .iter()
                .map(|own| (&Equation::new(open(&own.left), open(&own.right))).into());
            let mut context = self.context.clone();
            context.restrict([Condition::new(content, relation, 0)], Reason::Case);
            self.below.push(Node::new(Statement::All(each.collect()), context));
        }
        Ok(())
    }

    pub(super) fn values(&mut self, position: usize, answer: &Answer) -> Ruling {
        let (equations, x, set) =
            (self.system()?, answer.problem.unknowns[0], &answer.solutions.set);
        let equation = equations.get(position).ok_or(Rejected::False)?;
        require(answer.problem == Problem::new(equation, x, Universe::Real))?;
        require(equation.difference().letters().iter().all(|own| *own == x || own.is_constant()))?;
        let is_plain = |own: &algebra::set::Point| own.period.is_none() && own.at.is_constant();
        proved(
            answer.rests_on().is_empty()
                && !set.has_extent()
                && set.gaps.is_empty()
                && set.points.iter().all(is_plain),
        )?;
        self.found.theorems.extend(answer.theorems());
        self.note(answer.proof());
        set.points
            .iter()
            .for_each(|own| self.go_on_with(&equations, position, &Equation::new(x, &own.at)));
        Ok(())
    }

    pub(super) fn point(&mut self, is_solution: bool) -> Ruling {
        let equations = self.system()?;
        let given = |x: &Symbol| {
            let own =
                equations.iter().find(|own| own.left == (*x).into() && own.right.is_constant())?;
            Some((*x, own.right.clone()))
        };
        let point = self.context.unknowns.iter().filter_map(given).collect_vec();
        let put = |side: &Expr| {
            side.replace(&|letter| Some(point.iter().find(|own| own.0 == letter)?.1.clone()))
        };
        let holds = |own: Condition| {
            let own = Condition::new(put(&own.left), own.relation, put(&own.right));
            let is_equality = own.relation == Relation::Equal;
            let by_laws = || {
                (is_equality && check::identity(&own.left, &own.right, Universe::Real).is_ok())
                    .then_some(true)
            };
            own.gap().is_constant().then(|| self.numbers.holds(&own).or_else(by_laws))?
        };
        // The domain comes first, so that the equations are tested only where they have a meaning.
        let mut verdicts = self.context.conditions().into_iter().map(holds);
        if !is_solution {
            return proved(
                verdicts
                    .chain(equations.iter().map(|own| holds(own.into())))
                    .contains(&Some(false)),
            );
        }
        proved(
            point.len() == self.context.unknowns.len() && verdicts.all(|own| own == Some(true)),
        )?;
        let values: Vec<_> =
            point.iter().map(|own| Ok::<_, Rejected>((own.0, own.1.value()?))).try_collect()?;
        proved(point.iter().all(|own| self.context.facts.is_real(&own.1)))?;
        self.add_tuple(&values, &[], &[], 1);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Draft;
    use crate::solving::{Goal, Leaf, Move};

    const X: Symbol = Symbol::new('x');
    const Y: Symbol = Symbol::new('y');

    fn posed(equations: [Equation; 2]) -> (Draft, Goal) {
        let statement = Statement::All(equations.iter().map(Into::into).collect());
        let problem =
            Problem { unknowns: vec![X, Y], ..Problem::new(statement, X, Universe::Real) };
        let mut draft = Draft::default();
        let goal = draft.pose(problem, Default::default()).unwrap();
        (draft, goal)
    }

    #[test]
    fn a_consequence_must_hold_and_keep_the_domain() {
        let (mut draft, goal) = posed([Equation::new(X * Y, 6), Equation::new(X + Y, -5)]);
        let mut follows =
            |by, to| draft.advance(goal, Move::Follows { position: 0, by, to }).is_ok();
        assert!(!follows(Consequence::Logarithm, Equation::new(Ln.of(X) + Ln.of(Y), Ln.of(6))));
        assert!(!follows(Consequence::Quotient(Y), Equation::new(Y, 5 / X)));
        assert!(follows(Consequence::Quotient(Y), Equation::new(Y, 6 / X)));
    }

    #[test]
    fn a_point_is_tested_in_the_problem() {
        let (mut draft, goal) =
            posed([Equation::new(Expr::from(X).sqrt(), -2), Equation::new(Y, 1)]);
        let by = Move::Follows { position: 0, by: Consequence::Power(2), to: Equation::new(X, 4) };
        let below = draft.advance(goal, by).unwrap()[0];
        assert!(draft.advance(below, Move::Leaf(Leaf::Point(true))).is_err());
        assert!(draft.advance(below, Move::Leaf(Leaf::Point(false))).is_ok());
    }
}
