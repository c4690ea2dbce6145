//! The way from sparse polynomials to the fast methods on lists of whole numbers. Atoms become
//! powers of one letter that lie far enough apart.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::One;

use super::Poly;
use super::atom::Atom;
use super::poly::Term;
use crate::budget::allow_degree;
use crate::integer::sparse::{self, Terms};
use crate::number::{self, Integer, Rational, whole};
use crate::{Dense, Value, integer};

/// With fewer terms, the textbook method is as quick.
pub(crate) const MIN_TERMS: usize = 12;
/// The most values that are interpolated, which takes quadratic time: for one atom, and for several,
/// where most of the terms that fit do not occur.
const MAX_POINTS: [u128; 2] = [40_000, 5000];
const MAX_LENGTH: u128 = u128::MAX / 2;

/// Each atom with the number of its powers that fit.
struct Packing(Vec<(Atom, usize)>);

impl Packing {
    /// From each atom's degree. Nothing, if it would be longer than `limit`.
    fn new<'a>(degrees: impl IntoIterator<Item = (&'a Atom, usize)>, limit: u128) -> Option<Self> {
        let packing = Self(degrees.into_iter().map(|own| (own.0.clone(), own.1 + 1)).collect());
        (packing.length() <= limit).then_some(packing)
    }

    /// For two long polynomials in one and the same atom that are not mostly gaps.
    fn of_one_atom(a: &Poly, b: &Poly) -> Option<Self> {
        let terms = a.terms().len() + b.terms().len();
        (terms >= MIN_TERMS && a.occurrences().chain(b.occurrences()).all_equal()).then_some(())?;
        let degrees = degrees(a, b).into_iter().map(|(atom, [m, n])| (atom, m.max(n)));
        Self::new(degrees, 64 * terms as u128)
    }

    fn length(&self) -> u128 {
        self.0.iter().fold(1, |length, atom| length.saturating_mul(atom.1 as u128))
    }

    /// `content` must divide all the coefficients.
    fn terms(&self, poly: &Poly, content: &Rational) -> Terms {
        let term = |(monomial, coefficient): &Term| {
            let mut factors = monomial.factors().iter().peekable();
            let place = self.0.iter().fold(0, |place, (atom, room)| {
                let power = factors.next_if(|own| own.0 == *atom).map_or(0, |own| own.1);
                place * *room as u128 + u128::from(power)
            });
            (place, number::times_contained(coefficient, content))
        };
        poly.terms().iter().map(term).collect()
    }

    fn pack(&self, poly: &Poly, content: &Rational) -> Vec<Integer> {
        let terms = self.terms(poly, content);
        let mut packed = vec![Integer::ZERO; terms.first().map_or(0, |own| own.0 as usize + 1)];
        terms.into_iter().for_each(|(place, own)| packed[place as usize] = own);
        packed
    }

    /// From the last atom back.
    fn powers(&self, mut place: u128) -> impl Iterator<Item = (&Atom, usize)> {
        self.0.iter().rev().map(move |(atom, room)| {
            let power = place % *room as u128;
            place /= *room as u128;
            (atom, power as usize)
        })
    }

    fn poly(&self, terms: impl IntoIterator<Item = (u128, Integer)>, content: &Rational) -> Poly {
        let term = |(place, coefficient)| {
            let powers = self.powers(place).map(|own| (own.0.clone(), allow_degree(own.1 as u64)));
            (powers.collect(), number::multiply(&whole(coefficient), content))
        };
        terms.into_iter().map(term).collect()
    }

    fn unpack(&self, packed: Vec<Integer>, content: &Rational) -> Poly {
        let terms = packed.into_iter().enumerate().rev().filter(|term| !term.1.is_zero());
        self.poly(terms.map(|term| (term.0 as u128, term.1)), content)
    }
}

/// Those of both in each atom of either.
fn degrees<'a>(a: &'a Poly, b: &'a Poly) -> BTreeMap<&'a Atom, [usize; 2]> {
    let mut all = BTreeMap::<_, [usize; 2]>::new();
    for (side, own) in [a, b].into_iter().enumerate() {
        for (atom, degree) in own.degrees() {
            all.entry(atom).or_default()[side] = degree as usize;
        }
    }
    all
}

impl Poly {
    /// Nothing, where the factors are too short to gain.
    pub(super) fn packed_product(&self, other: &Self) -> Option<Self> {
        let (m, n) = (self.terms().len(), other.terms().len());
        (m * n >= MIN_TERMS.pow(2)).then_some(())?;
        let degrees = degrees(self, other).into_iter().map(|(atom, [m, n])| (atom, m + n));
        let (packing, [a, b]) =
            (Packing::new(degrees, MAX_LENGTH)?, [self, other].map(Self::content));
        let [f, g] = [(self, &a), (other, &b)].map(|own| packing.terms(own.0, own.1));
        if m.min(n) < MIN_TERMS || !sparse::is_dense([&f, &g]) {
            return Some(packing.poly(sparse::product(&f, &g), &(a * b)));
        }
        let product = integer::product(&packing.pack(self, &a), &packing.pack(other, &b));
        Some(packing.unpack(product, &(a * b)))
    }

    /// As [`divided_exactly`](Self::divided_exactly), if they are long enough to gain.
    pub(super) fn packed_quotient(&self, divisor: &Self) -> Option<Option<Self>> {
        let (m, n) = (self.terms().len(), divisor.terms().len());
        (n > 1 && m * n >= MIN_TERMS.pow(2)).then_some(())?;
        let [a, b] = [self, divisor].map(Self::content);
        if let Some(packing) = Packing::of_one_atom(self, divisor).filter(|_| n >= MIN_TERMS) {
            let quotient =
                integer::exact_quotient(&packing.pack(self, &a), &packing.pack(divisor, &b));
            return Some(quotient.map(|quotient| packing.unpack(quotient, &(a / b))));
        }
        let degrees = degrees(self, divisor);
        let packing =
            Packing::new(degrees.iter().map(|(atom, [m, n])| (*atom, *m.max(n))), MAX_LENGTH)?;
        // Then no power in the product with the divisor runs over into the next atom's.
        let fits = |place| {
            packing.powers(place).zip(degrees.values().rev()).all(|(own, [m, n])| own.1 + n <= *m)
        };
        let quotient =
            sparse::exact_quotient(&packing.terms(self, &a), &packing.terms(divisor, &b), fits);
        Some(quotient.map(|quotient| packing.poly(quotient, &(a / b))))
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
        let atoms = f.iter().chain(&g).flat_map(|own| own.atoms()).sorted().dedup();
        let packing = Packing::new(atoms.map(|atom| (atom, degree(atom))), MAX_POINTS[0])
            .filter(|packing| packing.0.len() < 2 || packing.length() <= MAX_POINTS[1])?;
        let (a, b) = (self.content(), other.content());
        let [f, g] = [(f, &a), (g, &b)]
            .map(|(own, content)| own.iter().map(|c| packing.pack(c, content)).collect_vec());
        let content = number::rational_power(&a, n as u64) * number::rational_power(&b, m as u64);
        Some(packing.unpack(integer::resultant(&f, &g, packing.length() as usize), &content).into())
    }
}
