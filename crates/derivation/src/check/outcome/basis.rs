//! A Gröbner basis, checked both ways, and a polynomial in the elementary symmetric ones.

use algebra::ideal::Ring;
use algebra::{Expr, Ideal, Symbol, Value};
use itertools::Itertools;

use super::judge::{Checked, Judge};
use crate::check::rejection::{Rejected, require};
use crate::{Claim, Combination, Trust, elementary_symmetric};

impl Judge<'_> {
    pub(super) fn basis(&mut self, ring: &Ring, basis: &[Expr], is_modular: bool) -> Checked {
        let is_polynomial = |own: &Expr| ring.letters.iter().all(|x| own.is_polynomial_in(*x));
        let given = self.problem.equations.iter().map(|own| own.difference()).collect_vec();
        require(given.iter().chain(basis).all(is_polynomial))?;
        let members: Vec<Value> = basis.iter().map(Expr::value).try_collect()?;
        if is_modular {
            let given: Vec<Value> = given.iter().map(Expr::value).try_collect()?;
            self.trusted.push(Trust::ModularBasis);
            return require(Ideal::seems_basis(&members, &given, ring));
        }
        let ideal = Ideal::with_basis(&members, ring).ok_or(Rejected::False)?;
        given.iter().try_for_each(|own| require(ideal.contains(&own.value()?)))?;
        // The other way: each member is a numbered sum of multiples of what is given.
        let (mut labels, mut known) = (Vec::new(), Vec::new());
        for (_, claim) in &self.claims {
            let Claim::Equation { label: Some(label), equation, source } = claim else { continue };
            let is_sum = |Combination { terms, values, divisor }: &Combination| {
                values.is_empty()
                    && !ring.letters.iter().any(|x| divisor.contains(*x))
                    && divisor.value().is_ok_and(|own| !own.is_zero())
                    && terms.iter().all(|own| is_polynomial(&own.0) && labels.contains(&own.1))
            };
            if source.as_ref().map_or_else(|| given.contains(&equation.difference()), is_sum) {
                labels.push(*label);
                known.push(equation.difference().value()?);
            }
        }
        require(members.iter().all(|own| known.contains(own)))
    }

    pub(super) fn in_elementary(&mut self, letters: &[Symbol], value: &Expr) -> Checked {
        let names = elementary_symmetric(letters);
        require(!letters.iter().any(|own| value.contains(*own)))?;
        let meaning = |letter| Some(names.iter().find(|own| own.0 == letter)?.1.clone());
        self.identity(&self.formula(0)?, &value.replace(&meaning))
    }
}
