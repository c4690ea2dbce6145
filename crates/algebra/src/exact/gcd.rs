//! Greatest common divisors of polynomials in several atoms.

use std::borrow::Cow;

use itertools::Itertools;
use num_traits::{One, Signed};

use super::atom::Atom;
use super::{Freezer, Layout, Poly};
use crate::multivariate::{degree_bounds, scaled_gcd};
use crate::number::{self, Rational};
use crate::parallel;

impl Poly {
    /// The primitive gcd with a positive first coefficient; radicals count as letters.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if self.occurrences().chain(other.occurrences()).all(|atom| atom.index().is_none()) {
            return primitive_gcd(self, other);
        }
        let mut freezer = Freezer::default();
        let (a, b) = (freezer.freeze(self), freezer.freeze(other));
        freezer.thaw(&primitive_gcd(&a, &b)).primitive().1
    }

    /// The gcd of the coefficients of an atom's powers.
    pub(crate) fn content_in(&self, atom: &Atom) -> Self {
        common_divisor(self.coefficients(atom), Self::gcd)
    }

    /// The primitive multiple or divisor with no factor free of the atom.
    pub(super) fn primitive_in(&self, atom: &Atom) -> Option<Self> {
        Some(self.divided_exactly(&self.content_in(atom))?.primitive().1)
    }
}

/// The shortest go first, since they soon leave nothing.
fn common_divisor(mut all: Vec<Poly>, gcd: fn(&Poly, &Poly) -> Poly) -> Poly {
    all.sort_by_key(|own| own.terms().len());
    all.iter().fold(
        Poly::default(),
        |so_far, own| if so_far.is_one() { so_far } else { gcd(&so_far, own) },
    )
}

fn primitive_gcd(a: &Poly, b: &Poly) -> Poly {
    if a.is_zero() || b.is_zero() {
        return (a + b).primitive().1;
    }
    if a.terms().len() == 1 || b.terms().len() == 1 {
        return Poly::term(a.common_monomial().gcd(&b.common_monomial()), Rational::one());
    }
    let [a, b] = [a, b].map(|own| {
        let is_primitive = own.terms()[0].1.is_positive() && own.content().is_one();
        if is_primitive { Cow::Borrowed(own) } else { Cow::Owned(own.primitive().1) }
    });
    if a == b {
        return a.into_owned();
    }
    a.packed_gcd(&b)
        .or_else(|| by_images([&a, &b]))
        .unwrap_or_else(|| unreachable!("the layout holds the atoms of both"))
}

fn by_images(pair @ [a, b]: [&Poly; 2]) -> Option<Poly> {
    let mut layout = Layout(a.atoms().union(&b.atoms()).copied().cloned().collect());
    let mut bounds = degree_bounds(&[layout.sparse(a)?, layout.sparse(b)?]);
    if bounds.iter().all(|bound| *bound == 0) {
        return Some(Poly::one());
    }
    let content = |atom: &Atom| {
        common_divisor(pair.iter().flat_map(|own| own.coefficients(atom)).collect(), primitive_gcd)
    };
    if let Some(absent) = bounds.iter().position(|bound| *bound == 0) {
        return Some(content(&layout.0[absent]));
    }
    let main = bounds.iter().position_max()?;
    layout.0.swap(0, main);
    bounds.swap(0, main);
    let reaches_bounds = |own: &Poly| {
        layout.0.iter().zip(&bounds).all(|(atom, bound)| own.degree_in(atom) as usize == *bound)
    };
    // Denominators often divide one another, and a trial division is much cheaper.
    let (short, long) = if a.terms().len() <= b.terms().len() { (a, b) } else { (b, a) };
    if reaches_bounds(short) && long.divided_exactly(short).is_some() {
        return Some(short.clone());
    }
    let main = layout.0[0].clone();
    let [p, q] = pair.map(|own| own.leading_in(&main));
    let lead = primitive_gcd(&p, &q).scaled(&number::rational_gcd(&p.content(), &q.content()));
    let [f, g, lead] = [a, b, &lead].map(|own| layout.sparse(own));
    let divisor = scaled_gcd([&f?, &g?, &lead?], &bounds, |candidate| {
        let candidate = layout.poly(candidate).primitive_in(&main)?;
        let divides = |own: &&Poly| own.divided_exactly(&candidate).is_some();
        (parallel::map(&pair, 300 * short.terms().len(), divides) == [true; 2]).then_some(candidate)
    });
    Some(if reaches_bounds(&divisor) { divisor } else { divisor * content(&main) })
}
