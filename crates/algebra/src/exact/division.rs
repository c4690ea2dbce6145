//! Exact quotients and roots of polynomials, with atoms taken as free.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_traits::Zero;

use super::Poly;
use super::monomial::Monomial;
use crate::{budget, number};

impl Poly {
    /// The quotient, if the division leaves no remainder.
    pub(crate) fn divided_exactly(&self, divisor: &Self) -> Option<Self> {
        let ((lead, lead_coefficient), tail) = divisor.terms().split_first()?;
        if let (Some(last), Some(divisor_last)) = (self.terms().last(), divisor.terms().last()) {
            last.0.over(&divisor_last.0)?;
        }
        if let Some(quotient) = self.packed_quotient(divisor) {
            return quotient;
        }
        let inverse = lead_coefficient.recip();
        if lead.is_one() {
            return Some(self.scaled(&inverse));
        }
        let mut remainder: BTreeMap<_, _> = self.terms().iter().cloned().collect();
        let mut quotient = Vec::new();
        while let Some((monomial, coefficient)) = remainder.pop_last() {
            let (monomial, coefficient) =
                (monomial.over(lead)?, number::multiply(&coefficient, &inverse));
            for (other, factor) in tail {
                budget::poll();
                let change = -number::multiply(&coefficient, factor);
                match remainder.entry(monomial.times(other)) {
                    Entry::Vacant(entry) => drop(entry.insert(change)),
                    Entry::Occupied(mut entry) => match number::add(entry.get(), &change) {
                        sum if sum.is_zero() => drop(entry.remove()),
                        sum => drop(entry.insert(sum)),
                    },
                }
            }
            quotient.push((monomial, coefficient));
        }
        Some(quotient.into_iter().collect())
    }

    /// A polynomial whose `index`-th power this is, found term by term from the top.
    pub(super) fn exact_root(&self, index: u32) -> Option<Self> {
        let root_of = |monomial: &Monomial| {
            let powers = monomial.factors().iter();
            powers
                .map(|(a, k)| k.is_multiple_of(index).then(|| (a.clone(), k / index)))
                .collect::<Option<Monomial>>()
        };
        let (first, last) = (self.terms().first()?, self.terms().last()?);
        let lowest = root_of(&last.0)?;
        let mut root = Self::term(root_of(&first.0)?, number::exact_root(&first.1, index)?);
        let slope = root.pow((index - 1).into()).scaled(&number::whole(index));
        let (slope_monomial, slope_coefficient) = slope.terms().first()?;
        for _ in 0..=self.terms().len() {
            let rest = self - root.pow(index.into());
            let Some((monomial, coefficient)) = rest.terms().first() else { return Some(root) };
            let next = monomial.over(slope_monomial).filter(|next| *next >= lowest)?;
            root = root + Self::term(next, coefficient / slope_coefficient);
        }
        None
    }
}
