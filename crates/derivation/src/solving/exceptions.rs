//! The values of the parameters that a general solution leaves out.

use algebra::{Condition, Equation, Expr, Facts, Node, Symbol, Universe, Value};
use itertools::Itertools;

use super::Problem;
use super::answer::Exception;
use super::lemmas::Lemmas;

const MAX_CONJUGATIONS: usize = 3;

impl Lemmas {
    pub(super) fn exceptions(
        &self,
        supposed: &[Expr],
        problem: &Problem,
    ) -> Option<Vec<Exception>> {
        let mut facts = Facts::default();
        let domain = problem.statement.domain(problem.universe);
        // A divisor of the problem is named beside the answer, so it is not taken as known.
        let is_bound = |own: &&Condition| {
            own.relation != algebra::Relation::NotEqual
                && !problem.unknowns.iter().any(|letter| own.contains(*letter))
        };
        domain.iter().filter(is_bound).for_each(|condition| facts.learn(condition));
        let mut factors = Vec::new();
        for formula in supposed {
            let value = formula.value().ok()?;
            let value = if problem.universe == Universe::Real { value } else { norm(value) };
            factors.extend(value.factored().ok()?.factors.into_iter().map(|factor| factor.0));
        }
        let is_system = matches!(problem.statement, super::Statement::All(_));
        let universe = if is_system { problem.universe } else { Universe::Real };
        let may_vanish =
            |factor: &Value| is_system || !facts.imply(&Condition::not_zero(factor.to_expr()));
        let factors = factors.into_iter().filter(|factor| !factor.is_constant());
        let exception = |formula: Value| match self.where_zero(&formula, universe) {
            Some(cases) if cases.is_empty() => None,
            cases => {
                let has_meaning = |when: &Equation| has_meaning(problem, &domain, when);
                let cases = cases.map(|cases| cases.into_iter().filter(has_meaning).collect());
                Some(Exception { formula, cases })
            }
        };
        let place = |own: &Exception| {
            own.cases.iter().flatten().next().filter(|_| is_system)?.right.to_rational()
        };
        Some(
            factors
                .unique()
                .filter(may_vanish)
                .filter_map(exception)
                .sorted_by_key(place)
                .collect(),
        )
    }

    pub(super) fn where_zero(&self, formula: &Value, universe: Universe) -> Option<Vec<Equation>> {
        let letters = formula.variables().into_iter();
        letters.sorted_by_key(|letter| formula.degree_in(&[*letter])).find_map(|letter: Symbol| {
            let zeros = self.zeros(&formula.to_expr(), letter, universe)?;
            let is_plain =
                !zeros.has_extent() && zeros.points.iter().all(|own| own.period.is_none());
            is_plain.then(|| {
                zeros.points.into_iter().map(|own| Equation::new(letter, own.at)).collect()
            })
        })
    }
}

pub(super) fn has_meaning(problem: &Problem, domain: &[Condition], when: &Equation) -> bool {
    let Node::Letter(letter) = when.left.node() else { return true };
    let numbers = algebra::set::Numbers::default();
    let gaps = problem.statement.at(*letter, &when.right).gaps();
    numbers.all_hold(domain, *letter, &when.right) != Some(false)
        && gaps.iter().all(|gap| gap.value().is_ok())
}

/// A multiple without square roots of letters, which may not be real: the product with its conjugates.
fn norm(mut value: Value) -> Value {
    for _ in 0..MAX_CONJUGATIONS {
        let written = value.numerator().to_expr();
        let is_root =
            |part: &&Expr| matches!(part.node(), Node::Root(inner, 2) if !inner.is_constant());
        let Some(root) = written.parts().into_iter().find(is_root) else { break };
        let conjugate = written.rewritten(&|part| (part == root).then(|| -root));
        match (&written * conjugate).value() {
            Ok(product) if !product.is_zero() => value = product,
            _ => break,
        }
    }
    value
}
