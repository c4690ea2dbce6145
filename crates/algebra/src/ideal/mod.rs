//! Ideals of polynomials, by their Gröbner bases.

mod buchberger;
mod ring;

use std::collections::BTreeSet;

use itertools::Itertools;

use self::buchberger::Run;
pub use self::buchberger::{Division, Event};
pub use self::ring::{Order, Ring};
use self::ring::{Terms, divided, divides, lead};
use crate::{Fault, Symbol, Value, budget};

/// All the sums of multiples of some polynomials.
pub struct Ideal {
    ring: Ring,
    /// Reduced and monic, from the lowest first term up.
    basis: Vec<Terms>,
}

impl Ideal {
    /// With all that Buchberger's algorithm did.
    pub fn traced(generators: &[Value], ring: &Ring) -> Result<(Self, Vec<Event>), Fault> {
        let mut run =
            Run { ring, made: Vec::new(), events: Some(Vec::new()), work_left: usize::MAX };
        Ok((
            Self { basis: run.basis(generators)?, ring: ring.clone() },
            run.events.unwrap_or_default(),
        ))
    }

    /// In the order whose basis is quickest to find.
    pub fn graded(generators: &[Value], letters: &[Symbol]) -> Result<Self, Fault> {
        Self::graded_within(generators, letters, &mut { usize::MAX }).ok_or(Fault::Overflow)
    }

    /// The same, unless it takes more than `work` operations on short terms. What is spent is taken off.
    pub fn graded_within(
        generators: &[Value],
        letters: &[Symbol],
        work: &mut usize,
    ) -> Option<Self> {
        let ring = Ring { letters: letters.to_vec(), order: Order::Grevlex };
        let mut run = Run { ring: &ring, made: Vec::new(), events: None, work_left: *work };
        let basis = run.basis(generators).ok();
        *work = if basis.is_some() { run.work_left } else { 0 };
        Some(Self { basis: basis?, ring })
    }

    /// Nothing, unless they are a reduced and monic Gröbner basis. No pair is skipped.
    pub fn with_basis(members: &[Value], ring: &Ring) -> Option<Self> {
        let ideal =
            Self { basis: members.iter().map(|own| ring.terms(own)).collect(), ring: ring.clone() };
        let is_monic = |own: &Terms| own.last_key_value().is_some_and(|own| own.1.is_one());
        let spares = |a: &Terms, b: &Terms| !b.keys().any(|own| divides(lead(a), own));
        let fits = |(a, b)| {
            spares(a, b) && spares(b, a) && ideal.leaves_nothing_of(ring.s_polynomial([a, b]).1)
        };
        (ideal.basis.iter().all(is_monic) && ideal.basis.iter().tuple_combinations().all(fits))
            .then_some(ideal)
    }

    pub fn contains(&self, polynomial: &Value) -> bool {
        self.leaves_nothing_of(self.ring.terms(polynomial))
    }

    fn leaves_nothing_of(&self, terms: Terms) -> bool {
        divided(terms, &self.basis.iter().collect_vec()).1.is_empty()
    }

    /// As many letters as may be chosen freely on its zeros, the last ones by preference.
    pub fn free_letters(&self) -> Vec<Symbol> {
        let is_free = |chosen: &Vec<usize>| {
            budget::poll();
            let is_bound = |k: usize, member: &Terms| {
                self.ring.exponents(lead(member))[k] > 0 && !chosen.contains(&k)
            };
            self.basis
                .iter()
                .all(|member| (0..self.ring.letters.len()).any(|k| is_bound(k, member)))
        };
        let sizes = (1..=self.ring.letters.len()).rev();
        let mut choices =
            sizes.flat_map(|size| (0..self.ring.letters.len()).rev().combinations(size));
        choices.find(is_free).into_iter().flatten().rev().map(|k| self.ring.letters[k]).collect()
    }

    /// The number of its zeros with their multiplicities, if no letter is free.
    pub fn zero_count(&self) -> Option<usize> {
        if !self.free_letters().is_empty() {
            return None;
        }
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![vec![0; self.ring.letters.len()]]);
        while let Some(exponents) = waiting.pop() {
            budget::poll();
            let powers = self.ring.powers(exponents.clone());
            if !self.basis.iter().any(|member| divides(lead(member), &powers))
                && seen.insert(powers)
            {
                let raised = |k| {
                    exponents.iter().enumerate().map(|(j, own)| own + usize::from(j == k)).collect()
                };
                waiting.extend((0..exponents.len()).map(raised));
            }
        }
        Some(seen.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Expr;

    const X: Symbol = Symbol::new('x');
    const Y: Symbol = Symbol::new('y');

    fn values<const N: usize>(formulas: [Expr; N]) -> [Value; N] {
        formulas.map(|own| own.value().unwrap())
    }

    #[test]
    fn a_circle_and_a_hyperbola_meet_in_four_points() {
        let (given, ring) = (
            values([X.pow(2) + Y.pow(2) - 4, X * Y - 1]),
            Ring { letters: vec![X, Y], order: Order::Lex },
        );
        let (ideal, _) = Ideal::traced(&given, &ring).unwrap();
        let expected = values([Y.pow(4) - 4 * Y.pow(2) + 1, X + Y.pow(3) - 4 * Y]);
        assert!(ideal.basis.iter().map(|own| ring.value(own)).eq(expected.clone()));
        assert_eq!(Ideal::graded(&given, &[X, Y]).unwrap().zero_count(), Some(4));
        assert!(
            Ideal::with_basis(&expected, &ring).is_some()
                && Ideal::with_basis(&given, &ring).is_none()
        );
    }

    #[test]
    fn a_basis_must_be_monic_and_reduced() {
        let ring = Ring { letters: vec![X, Y], order: Order::Lex };
        for wrong in [values([2 * X, Y.into()]), values([X + Y, Y.into()])] {
            assert!(Ideal::with_basis(&wrong, &ring).is_none());
        }
    }
}
