//! Ideals of polynomials, by their Gröbner bases.

mod buchberger;
mod modular;
mod ring;

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use self::buchberger::Run;
pub use self::buchberger::{Division, Event};
pub use self::modular::Modular;
pub use self::ring::{Order, Ring};
use self::ring::{Terms, divided, divides, lead, over, times};
use crate::{Fault, Prime, Symbol, Value, budget};

/// All the sums of multiples of some polynomials.
pub struct Ideal {
    ring: Ring,
    /// Reduced and monic, from the lowest first term up.
    basis: Vec<Terms>,
}

impl Ideal {
    /// With all that Buchberger's algorithm did. It overflows after `work` operations on short terms.
    pub fn traced(
        generators: &[Value],
        ring: &Ring,
        work: usize,
    ) -> Result<(Self, Vec<Event>), Fault> {
        let mut run = Run { ring, made: Vec::new(), events: Some(Vec::new()), work_left: work };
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
        let ideal = Self::with_reduced(members, ring)?;
        let mut pairs = ideal.basis.iter().tuple_combinations();
        pairs.all(|(a, b)| ideal.leaves_nothing_of(ring.s_polynomial([a, b]).1)).then_some(ideal)
    }

    /// Nothing, unless they are monic and none reduces another.
    fn with_reduced(members: &[Value], ring: &Ring) -> Option<Self> {
        let basis = members.iter().map(|own| ring.terms(own)).collect_vec();
        let is_monic = |own: &Terms| own.last_key_value().is_some_and(|own| own.1.is_one());
        let spares = |a: &Terms, b: &Terms| !b.keys().any(|own| divides(lead(a), own));
        let is_reduced =
            basis.iter().tuple_combinations().all(|(a, b)| spares(a, b) && spares(b, a));
        (is_reduced && basis.iter().all(is_monic)).then(|| Self { basis, ring: ring.clone() })
    }

    /// What can be tested of a large basis: that it is reduced and monic, and leaves nothing of the
    /// generators modulo the checker's prime.
    pub fn seems_basis(members: &[Value], generators: &[Value], ring: &Ring) -> bool {
        let prime = Prime::LARGE;
        let residues = |terms: Terms| {
            let residue = |(powers, own): (_, Value)| Some((powers, own.to_expr().residue(0)?));
            terms.into_iter().map(residue).collect::<Option<BTreeMap<_, _>>>()
        };
        let test = || {
            let basis = Self::with_reduced(members, ring)?.basis.into_iter().map(residues);
            let basis: Vec<_> = basis.collect::<Option<_>>()?;
            let leads =
                basis.iter().filter_map(|own| Some((own.last_key_value()?.0, own))).collect_vec();
            for generator in generators {
                let mut rest = residues(ring.terms(generator))?;
                while let Some((powers, factor)) = rest.pop_last() {
                    budget::poll();
                    if factor != 0 {
                        let (first, member) = leads.iter().find(|own| divides(own.0, &powers))?;
                        let shift = over(&powers, first);
                        for (own, coefficient) in member.iter().rev().skip(1) {
                            let sum = rest.entry(times(own, &shift)).or_insert(0);
                            *sum = prime.sub(*sum, prime.mul(factor, *coefficient));
                        }
                    }
                }
            }
            Some(())
        };
        test().is_some()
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
        let (ideal, _) = Ideal::traced(&given, &ring, usize::MAX).unwrap();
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
            assert!(!Ideal::seems_basis(&wrong, &wrong, &ring));
        }
        let basis = values([X - 2, Y.pow(2) - 3]);
        assert!(Ideal::seems_basis(&basis, &values([X * Y.pow(2) - 6]), &ring));
        assert!(!Ideal::seems_basis(&basis, &values([X * Y.pow(2) - 5]), &ring));
    }
}
