use std::collections::{BTreeMap, BTreeSet};

use itertools::{EitherOrBoth, Itertools};
use num_traits::{One, Signed, Zero};

use super::atom::Atom;
use super::monomial::Monomial;
use crate::number::{self, Rational};
use crate::operators::{binary_operator, negation};
use crate::{Bindings, Enclosure, Fault, Symbol, budget};

/// So many terms are put in their places one by one.
const FEW_TERMS: usize = 48;
const SORTED_AT_ONCE: usize = 4096;

pub(crate) type Term = (Monomial, Rational);

/// A sparse polynomial over the rationals in any atoms: reduced monomials, largest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Poly(Vec<Term>);

impl Poly {
    pub(crate) fn one() -> Self {
        Rational::one().into()
    }

    /// The monomial must be reduced.
    pub(crate) fn term(monomial: Monomial, coefficient: Rational) -> Self {
        Self(if coefficient.is_zero() { vec![] } else { vec![(monomial, coefficient)] })
    }

    pub(crate) fn terms(&self) -> &[Term] {
        &self.0
    }

    pub(super) fn into_terms(self) -> Vec<Term> {
        self.0
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0.as_slice(), [(monomial, c)] if monomial.is_one() && c.is_one())
    }

    pub(crate) fn to_rational(&self) -> Option<Rational> {
        match self.0.as_slice() {
            [] => Some(Rational::zero()),
            [(monomial, coefficient)] if monomial.is_one() => Some(coefficient.clone()),
            _ => None,
        }
    }

    /// The atoms of its terms, with repeats; not those inside other atoms.
    pub(crate) fn occurrences(&self) -> impl Iterator<Item = &Atom> {
        self.0.iter().flat_map(|(monomial, _)| monomial.factors()).map(|(atom, _)| atom)
    }

    pub(crate) fn atoms(&self) -> BTreeSet<&Atom> {
        self.degrees().into_iter().map(|own| own.0).collect()
    }

    /// Its atoms in order, each with its highest power.
    pub(super) fn degrees(&self) -> Vec<(&Atom, u32)> {
        let mut found = Vec::<(&Atom, u32)>::new();
        for (monomial, _) in &self.0 {
            let mut place = 0;
            for (atom, power) in monomial.factors() {
                match found[place..].iter().position(|own| own.0 == atom) {
                    Some(skipped) => place += skipped,
                    None => {
                        place = found.partition_point(|own| own.0 < atom);
                        found.insert(place, (atom, 0));
                    }
                }
                found[place].1 = found[place].1.max(*power);
                place += 1;
            }
        }
        found
    }

    pub(super) fn any_atom(&self, test: &mut dyn FnMut(&Atom) -> bool) -> bool {
        self.occurrences().any(|atom| atom.any(test))
    }

    pub(super) fn is_real(&self) -> bool {
        self.atoms().into_iter().all(Atom::is_real)
    }

    pub(crate) fn degree_in(&self, atom: &Atom) -> u32 {
        self.0.iter().map(|(monomial, _)| monomial.degree_in(atom)).max().unwrap_or(0)
    }

    /// The coefficients of the powers of `atom`, constant first.
    pub(crate) fn coefficients(&self, atom: &Atom) -> Vec<Self> {
        let mut coefficients = vec![Self::default(); self.degree_in(atom) as usize + 1];
        for (monomial, coefficient) in &self.0 {
            let rest = monomial.filtered(|other| other != atom);
            coefficients[monomial.degree_in(atom) as usize].0.push((rest, coefficient.clone()));
        }
        coefficients
    }

    /// The last of [`coefficients`](Self::coefficients).
    pub(super) fn leading_in(&self, atom: &Atom) -> Self {
        let degree = self.degree_in(atom);
        let terms = self.0.iter().filter(|term| term.0.degree_in(atom) == degree);
        Self(terms.map(|term| (term.0.filtered(|own| own != atom), term.1.clone())).collect())
    }

    /// The coefficient of each monomial in the atoms that pass `is_outer`.
    pub(super) fn grouped(&self, is_outer: impl Fn(&Atom) -> bool) -> BTreeMap<Monomial, Self> {
        let mut groups = BTreeMap::<_, Self>::new();
        for (monomial, coefficient) in &self.0 {
            let inner = (monomial.filtered(|atom| !is_outer(atom)), coefficient.clone());
            groups.entry(monomial.filtered(&is_outer)).or_default().0.push(inner);
        }
        groups
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        if factor.is_zero() {
            return Self::default();
        }
        Self(self.0.iter().map(|(m, c)| (m.clone(), number::multiply(c, factor))).collect())
    }

    /// The positive rational that leaves coprime whole coefficients when divided out.
    pub(crate) fn content(&self) -> Rational {
        self.0.iter().fold(Rational::zero(), |gcd, (_, c)| number::rational_gcd(&gcd, c))
    }

    /// The rational multiple with coprime whole coefficients and a positive first one, and the
    /// factor that restores the polynomial.
    pub(crate) fn primitive(&self) -> (Rational, Self) {
        let Some((_, first)) = self.0.first() else { return (Rational::one(), Self::default()) };
        let content = self.content() * first.signum();
        (
            content.clone(),
            if content.is_one() { self.clone() } else { self.scaled(&content.recip()) },
        )
    }

    /// The largest monomial that divides every term.
    pub(super) fn common_monomial(&self) -> Monomial {
        self.0.iter().map(|term| term.0.clone()).reduce(|a, b| a.gcd(&b)).unwrap_or_default()
    }

    pub(crate) fn pow(&self, exponent: u64) -> Self {
        if let Some(rational) = self.to_rational() {
            return number::rational_power(&rational, exponent).into();
        }
        if let Some((monomial, coefficient)) = self.free_term() {
            let raised = |(atom, power): &(Atom, u32)| {
                (atom.clone(), budget::allow_degree(exponent.saturating_mul((*power).into())))
            };
            return Self::term(
                monomial.factors().iter().map(raised).collect(),
                number::rational_power(coefficient, exponent),
            );
        }
        self.allow_power(exponent);
        match exponent {
            0 => Self::one(),
            1 => self.clone(),
            _ if exponent.is_multiple_of(2) => {
                let half = self.pow(exponent / 2);
                &half * &half
            }
            _ => self.pow(exponent - 1) * self,
        }
    }

    /// Its only term, if no power or product of that needs reducing.
    fn free_term(&self) -> Option<&Term> {
        let [only] = &self.0[..] else { return None };
        only.0.factors().iter().all(|factor| factor.0.index().is_none()).then_some(only)
    }

    /// Refuses a power whose size can be seen in advance to be over the limits.
    fn allow_power(&self, exponent: u64) {
        let choices =
            |n: u64| (1..=n).map(|k| (exponent as f64 + k as f64) / k as f64).product::<f64>();
        let free = self.atoms().into_iter().filter(|atom| atom.index().is_none());
        let degrees = free.map(|atom| u64::from(self.degree_in(atom)).saturating_mul(exponent));
        let box_size: f64 =
            degrees.map(|degree| f64::from(budget::allow_degree(degree)) + 1.0).product();
        budget::allow_terms(box_size.min(choices(self.0.len() as u64 - 1)) as u64);
    }

    pub(crate) fn enclose(
        &self,
        bindings: &Bindings,
        precision: usize,
    ) -> Result<Enclosure, Fault> {
        let mut atoms = BTreeMap::new();
        for atom in self.atoms() {
            atoms.insert(atom, atom.enclose(bindings, precision)?);
        }
        Ok(self.0.iter().fold(Enclosure::integer(0, precision), |sum, (monomial, coefficient)| {
            let powers = monomial.factors().iter().map(|(atom, k)| atoms[atom].pow((*k).into()));
            sum + powers.fold(Enclosure::rational(coefficient, precision), |a, b| a * b)
        }))
    }

    fn times(&self, other: &Self) -> Self {
        if let Some(((monomial, factor), rest)) =
            self.free_term().zip(Some(other)).or(other.free_term().zip(Some(self)))
        {
            return Self(
                rest.0
                    .iter()
                    .map(|(m, c)| (m.times(monomial), number::multiply(c, factor)))
                    .collect(),
            );
        }
        if let Some(product) = self.packed_product(other) {
            return product;
        }
        let pairs = self.0.iter().cartesian_product(&other.0);
        pairs.map(|((m, a), (n, b))| (m.times(n), number::multiply(a, b))).collect()
    }

    fn plus(&self, other: &Self) -> Self {
        budget::poll();
        let merged = self.0.iter().merge_join_by(&other.0, |a, b| b.0.cmp(&a.0));
        let terms = merged.map(|pair| match pair {
            EitherOrBoth::Both(a, b) => (a.0.clone(), number::add(&a.1, &b.1)),
            EitherOrBoth::Left(term) | EitherOrBoth::Right(term) => term.clone(),
        });
        Self(terms.filter(|term| !term.1.is_zero()).collect())
    }
}

impl FromIterator<Term> for Poly {
    /// Adds up any terms, and reduces their radicals.
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        // Terms often come in order already, or are few.
        let (mut terms, mut ordered) = (terms.into_iter().peekable(), Vec::<Term>::new());
        while let Some(term) = terms.next_if(|term| {
            !term.1.is_zero()
                && term.0.is_reduced()
                && ordered.last().is_none_or(|last| term.0 < last.0)
        }) {
            ordered.push(term);
        }
        while ordered.len() < FEW_TERMS
            && let Some((monomial, coefficient)) = terms.next_if(|term| term.0.is_reduced())
        {
            budget::poll();
            match ordered.binary_search_by(|own| monomial.cmp(&own.0)) {
                Ok(at) => ordered[at].1 = number::add(&ordered[at].1, &coefficient),
                Err(at) => ordered.insert(at, (monomial, coefficient)),
            }
        }
        if terms.peek().is_none() {
            ordered.retain(|term| !term.1.is_zero());
            budget::allow_terms(ordered.len() as u64);
            return Self(ordered);
        }
        // Sorting in ever larger batches keeps the list within twice the number of different terms.
        while terms.peek().is_some() {
            let batch = ordered.len().max(SORTED_AT_ONCE);
            ordered.extend(terms.by_ref().take(batch).inspect(|_| budget::poll()));
            ordered.sort_by(|a, b| b.0.cmp(&a.0));
            ordered.dedup_by(|later, kept| {
                let are_alike = later.0 == kept.0;
                if are_alike {
                    kept.1 = number::add(&kept.1, &later.1);
                }
                are_alike
            });
            budget::allow_terms(ordered.len() as u64);
        }
        ordered.retain(|term| !term.1.is_zero());
        let pending = ordered.extract_if(.., |term| !term.0.is_reduced()).collect_vec();
        if pending.is_empty() {
            return Self(ordered);
        }
        let released = pending.iter().flat_map(|(monomial, c)| monomial.reduced().scaled(c).0);
        ordered.into_iter().chain(released).collect::<Vec<_>>().into_iter().collect()
    }
}

impl From<Rational> for Poly {
    fn from(value: Rational) -> Self {
        Self::term(Monomial::default(), value)
    }
}

impl From<Atom> for Poly {
    fn from(atom: Atom) -> Self {
        Self::term(Monomial::power(atom, 1), Rational::one())
    }
}

impl From<Symbol> for Poly {
    fn from(letter: Symbol) -> Self {
        Atom::Letter(letter).into()
    }
}

binary_operator!(Poly, Add, add, Poly::plus);
binary_operator!(Poly, Sub, sub, |a, b| a.plus(&-b));
binary_operator!(Poly, Mul, mul, Poly::times);
negation!(Poly, |a| Poly(a.0.iter().map(|(m, c)| (m.clone(), -c)).collect()));
