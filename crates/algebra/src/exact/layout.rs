//! The way between polynomials in atoms and those in numbered letters.

use itertools::Itertools;

use super::Poly;
use super::atom::Atom;
use crate::Symbol;
use crate::multivariate::Sparse;
use crate::number::whole;

/// The atom for each number. There is at least one.
pub(crate) struct Layout(pub(super) Vec<Atom>);

impl Layout {
    pub(crate) fn of_letters(letters: &[Symbol]) -> Self {
        Self(letters.iter().copied().map(Atom::Letter).collect())
    }

    /// For whole coefficients. Nothing, if it holds another atom.
    pub(crate) fn sparse(&self, poly: &Poly) -> Option<Sparse> {
        let (mut sparse, mut exponents) = (Sparse::new(self.0.len()), vec![0; self.0.len()]);
        let in_order = self.0.iter().zip(0..).sorted().collect_vec();
        for (monomial, coefficient) in poly.terms() {
            crate::budget::poll();
            exponents.fill(0);
            let mut numbers = in_order.iter();
            for (atom, power) in monomial.factors() {
                exponents[numbers.find(|own| own.0 == atom)?.1] = *power;
            }
            sparse.push(&exponents, coefficient.numer().clone());
        }
        Some(sparse)
    }

    pub(crate) fn poly(&self, sparse: &Sparse) -> Poly {
        let terms = sparse.terms().map(|(exponents, coefficient)| {
            let powers = self.0.iter().cloned().zip(exponents.iter().copied());
            (powers.collect(), whole(coefficient.clone()))
        });
        terms.filter(|term| !term.1.numer().is_zero()).sorted_by(|a, b| b.cmp(a)).collect()
    }
}
