//! Which pairs still need their S-polynomial (Gebauer and Möller, "On an installation of Buchberger's
//! algorithm", 1988).

use itertools::{Itertools, izip};

use super::limits::allow_entries;
use super::monomials::{Monomial, Monomials};

pub(super) struct Pair {
    pub(super) members: [(usize, Monomial); 2],
    pub(super) multiple: Monomial,
}

#[derive(Default)]
pub(super) struct Pairs {
    waiting: Vec<Pair>,
    /// The polynomials whose leading monomial no later one divides, each with that monomial.
    pub(super) basis: Vec<(usize, Monomial)>,
}

impl Pairs {
    pub(super) fn include(&mut self, monomials: &mut Monomials, new: (usize, Monomial)) {
        crate::budget::look();
        self.waiting.retain(|Pair { members, multiple }| {
            let has_same_multiple = |own: &(usize, Monomial)| {
                let [a, b, both] = [own.1, new.1, *multiple].map(|own| monomials.exponents(own));
                izip!(a, b, both).all(|(a, b, both)| a.max(b) == both)
            };
            !monomials.divides(new.1, *multiple) || members.iter().any(has_same_multiple)
        });
        let candidate = |old: &(usize, Monomial)| {
            let multiple = monomials.least_multiple(old.1, new.1);
            let degree = monomials.degree(multiple);
            (degree, degree < monomials.degree(old.1) + monomials.degree(new.1), multiple, *old)
        };
        // Of equal multiples a coprime pair comes first, and stands for all.
        let mut least = Vec::new();
        for (_, shares_letter, multiple, old) in self.basis.iter().map(candidate).sorted() {
            if !least.iter().any(|own| monomials.divides(*own, multiple)) {
                least.push(multiple);
                self.waiting
                    .extend(shares_letter.then_some(Pair { members: [old, new], multiple }));
            }
        }
        self.basis.retain(|old| !monomials.divides(new.1, old.1));
        self.basis.push(new);
        allow_entries(self.waiting.len() * size_of::<Pair>() / size_of::<u32>());
    }

    /// Those of the least degree, in Faugère's normal strategy.
    pub(super) fn take_lowest(&mut self, monomials: &Monomials) -> Vec<Pair> {
        let degree = |own: &Pair| monomials.degree(own.multiple);
        let lowest = self.waiting.iter().map(degree).min();
        self.waiting.extract_if(.., |own| Some(degree(own)) == lowest).collect()
    }
}
