//! Greatest common divisors of polynomials in several atoms.

use num_traits::{One, Signed};

use super::atom::Atom;
use super::monomial::Monomial;
use super::{Freezer, Poly};
use crate::integer::PrimeField;
use crate::number::{self, Integer, Rational, Scrambler, whole};

impl Poly {
    /// The primitive gcd with a positive first coefficient; radicals count as letters.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        let mut freezer = Freezer::default();
        let (a, b) = (freezer.freeze(self), freezer.freeze(other));
        freezer.thaw(&primitive_gcd(&a, &b)).primitive().1
    }
}

fn primitive_gcd(a: &Poly, b: &Poly) -> Poly {
    if a.is_zero() || b.is_zero() {
        return (a + b).primitive().1;
    }
    if a.terms().len() == 1 || b.terms().len() == 1 {
        return Poly::term(a.common_monomial().gcd(&b.common_monomial()), Rational::one());
    }
    let (a, b) = (a.primitive().1, b.primitive().1);
    if a == b {
        return a;
    }
    if let Some(gcd) = a.packed_gcd(&b) {
        return gcd;
    }
    let atoms: Vec<&Atom> = a.atoms().union(&b.atoms()).copied().collect();
    // A gcd that is free of some atom divides every coefficient of that atom's powers.
    if let Some(atom) = atoms.iter().find(|atom| are_coprime_in(atom, &a, &b, &atoms)) {
        let mut coefficients = [a.coefficients(atom), b.coefficients(atom)].concat();
        coefficients.sort_by_key(|coefficient| coefficient.terms().len());
        return coefficients.iter().fold(Poly::default(), |gcd, c| primitive_gcd(&gcd, c));
    }
    // Denominators often divide one another, and a trial division is much cheaper.
    let (short, long) = if a.terms().len() <= b.terms().len() { (&a, &b) } else { (&b, &a) };
    if long.divided_exactly(short).is_some() {
        return short.clone();
    }
    by_evaluation(&a, &b, atoms[0])
}

/// Whether a reduction modulo a prime proves that the gcd has degree 0 in `main`.
fn are_coprime_in(main: &Atom, a: &Poly, b: &Poly, atoms: &[&Atom]) -> bool {
    let field = PrimeField::LARGEST;
    let mut scrambler = Scrambler(1);
    let points: Vec<u32> = atoms.iter().map(|_| scrambler.draw() as u32 % field.prime).collect();
    let reduced = |poly: &Poly| {
        let mut residues = vec![0; poly.degree_in(main) as usize + 1];
        for (monomial, coefficient) in poly.terms() {
            let others = atoms.iter().zip(&points).filter(|(atom, _)| **atom != main);
            let powers =
                others.map(|(atom, point)| field.pow(*point, monomial.degree_in(atom) as usize));
            let term = powers.fold(field.reduce(coefficient.numer()), |x, y| field.mul(x, y));
            let slot = &mut residues[monomial.degree_in(main) as usize];
            *slot = field.add(*slot, term);
        }
        Some(residues).filter(|residues| residues.last() != Some(&0))
    };
    reduced(a).zip(reduced(b)).is_some_and(|(a, b)| field.gcd(a, b).len() == 1)
}

/// Char, Geddes and Gonnet's method: the gcd of the values at a large point holds the gcd's
/// coefficients as its digits. Past twice the smaller height, a candidate that divides both is right.
fn by_evaluation(a: &Poly, b: &Poly, atom: &Atom) -> Poly {
    let height = |poly: &Poly| {
        poly.terms().iter().map(|term| term.1.numer().abs()).max().unwrap_or_default()
    };
    let mut point: Integer = height(a).min(height(b)) * 2 + 29;
    loop {
        let at_point = |poly: &Poly| {
            let base = whole(point.clone());
            poly.coefficients(atom)
                .iter()
                .rev()
                .fold(Poly::default(), |sum, c| sum.scaled(&base) + c)
        };
        let (x, y) = (at_point(a), at_point(b));
        let image = primitive_gcd(&x, &y).scaled(&number::rational_gcd(&x.content(), &y.content()));
        let candidate = from_digits(&image, atom, &point).primitive().1;
        if a.divided_exactly(&candidate).is_some() && b.divided_exactly(&candidate).is_some() {
            return candidate;
        }
        point = &point * point.nth_root(4) + 1;
    }
}

fn from_digits(image: &Poly, atom: &Atom, base: &Integer) -> Poly {
    let mut terms = Vec::new();
    for (monomial, coefficient) in image.terms() {
        let (mut rest, mut power) = (coefficient.to_integer(), 0);
        while !rest.is_zero() {
            crate::budget::poll();
            let digit = number::balanced_remainder(&rest, base);
            rest = (rest - &digit) / base;
            terms.push((monomial.times(&Monomial::power(atom.clone(), power)), whole(digit)));
            power += 1;
        }
    }
    terms.into_iter().collect()
}
