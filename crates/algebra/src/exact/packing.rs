//! The way from sparse polynomials to the fast methods on lists of whole numbers. Atoms become
//! powers of one letter that lie far enough apart.

use itertools::Itertools;
use num_traits::One;

use super::Poly;
use super::atom::Atom;
use crate::number::{self, Integer, Rational, whole};
use crate::{Dense, Value, integer};

/// With fewer terms, the textbook method is as quick.
pub(crate) const MIN_TERMS: usize = 12;
/// The most values that are interpolated, which takes quadratic time: for one atom, and for several,
/// where most of the terms that fit do not occur.
const MAX_POINTS: [usize; 2] = [40_000, 5000];

/// Each atom with the number of its powers that fit.
struct Packing(Vec<(Atom, usize)>);

impl Packing {
    /// Nothing, if it would be longer than `limit`.
    fn new<'a>(
        polys: impl IntoIterator<Item = &'a Poly>,
        degree: impl Fn(&Atom) -> usize,
        limit: usize,
    ) -> Option<Self> {
        let atoms = polys.into_iter().flat_map(Poly::atoms).sorted().dedup();
        let packing = Self(atoms.map(|atom| (atom.clone(), degree(atom) + 1)).collect());
        (packing.length() <= limit).then_some(packing)
    }

    /// For two long polynomials in one and the same atom that are not mostly gaps.
    fn of_one_atom(a: &Poly, b: &Poly) -> Option<Self> {
        let terms = a.terms().len() + b.terms().len();
        (terms >= MIN_TERMS).then_some(())?;
        let degree = |atom: &Atom| a.degree_in(atom).max(b.degree_in(atom)) as usize;
        Self::new([a, b], degree, 64 * terms).filter(|packing| packing.0.len() == 1)
    }

    fn length(&self) -> usize {
        self.0.iter().fold(1, |length, atom| length.saturating_mul(atom.1))
    }

    /// `content` must divide all the coefficients.
    fn pack(&self, poly: &Poly, content: &Rational) -> Vec<Integer> {
        let mut packed = Vec::new();
        for (monomial, coefficient) in poly.terms() {
            let place = self
                .0
                .iter()
                .fold(0, |place, (atom, room)| place * room + monomial.degree_in(atom) as usize);
            packed.resize(packed.len().max(place + 1), Integer::ZERO);
            packed[place] = number::times_contained(coefficient, content);
        }
        packed
    }

    fn unpack(&self, packed: Vec<Integer>, content: &Rational) -> Poly {
        let term = |(mut place, coefficient): (usize, Integer)| {
            let powers = self.0.iter().rev().map(|(atom, room)| {
                let power = place % room;
                place /= room;
                (atom.clone(), crate::budget::allow_degree(power as u64))
            });
            (powers.collect(), number::multiply(&whole(coefficient), content))
        };
        packed.into_iter().enumerate().rev().filter(|term| !term.1.is_zero()).map(term).collect()
    }
}

impl Poly {
    /// Nothing, where the factors are too short or too sparse to gain.
    pub(super) fn packed_product(&self, other: &Self) -> Option<Self> {
        let (m, n) = (self.terms().len(), other.terms().len());
        (m.min(n) >= MIN_TERMS).then_some(())?;
        let degree = |atom: &Atom| (self.degree_in(atom) + other.degree_in(atom)) as usize;
        let packing = Packing::new(
            [self, other],
            degree,
            (m * n).min(8 * crate::budget::MAX_TERMS as usize),
        )?;
        let [a, b] = [self, other].map(Self::content);
        let product = integer::product(&packing.pack(self, &a), &packing.pack(other, &b));
        Some(packing.unpack(product, &(a * b)))
    }

    /// As [`divided_exactly`](Self::divided_exactly), if both are long polynomials in one atom.
    pub(super) fn packed_quotient(&self, divisor: &Self) -> Option<Option<Self>> {
        (divisor.terms().len() >= MIN_TERMS && !self.is_zero()).then_some(())?;
        let (packing, [a, b]) =
            (Packing::of_one_atom(self, divisor)?, [self, divisor].map(Self::content));
        let quotient = integer::exact_quotient(&packing.pack(self, &a), &packing.pack(divisor, &b));
        Some(quotient.map(|quotient| packing.unpack(quotient, &(a / b))))
    }

    /// The gcd of primitive polynomials, if both are long and in one atom.
    pub(super) fn packed_gcd(&self, other: &Self) -> Option<Self> {
        let (packing, one) = (Packing::of_one_atom(self, other)?, Rational::one());
        let [common, ..] = integer::gcd(&packing.pack(self, &one), &packing.pack(other, &one));
        Some(packing.unpack(common, &one))
    }
}

impl Dense {
    /// The resultant by way of primes, unless the coefficients have too many letters for that.
    pub fn modular_resultant(&self, other: &Self) -> Option<Value> {
        let (m, n) = (self.degree(), other.degree());
        (m > 0 && n > 0).then_some(())?;
        let [f, g] = [self, other]
            .map(|own| own.coefficients().iter().map(Value::as_poly).collect::<Option<Vec<_>>>());
        let (f, g) = (f?, g?);
        // The entries' degrees bound that of the determinant, and so does Bézout's theorem.
        let degree = |atom: &Atom| {
            let bound = |weight: usize| {
                let total = |own: &[&Poly]| {
                    own.iter()
                        .enumerate()
                        .map(|(power, c)| weight * power + c.degree_in(atom) as usize)
                        .max()
                        .unwrap_or(0)
                };
                n * total(&f) + m * total(&g) - weight * m * n
            };
            bound(0).min(bound(1))
        };
        let packing = Packing::new(f.iter().chain(&g).copied(), degree, MAX_POINTS[0])
            .filter(|packing| packing.0.len() < 2 || packing.length() <= MAX_POINTS[1])?;
        let (a, b) = (self.content(), other.content());
        let [f, g] = [(f, &a), (g, &b)]
            .map(|(own, content)| own.iter().map(|c| packing.pack(c, content)).collect_vec());
        let content = number::rational_power(&a, n as u64) * number::rational_power(&b, m as u64);
        Some(packing.unpack(integer::resultant(&f, &g, packing.length()), &content).into())
    }
}
