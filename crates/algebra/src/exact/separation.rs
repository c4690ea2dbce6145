//! Deciding whether a number built from radicals is zero.
//!
//! The product of the conjugates of an algebraic integer is whole. So if it is not zero, has degree
//! at most D and no conjugate larger than U, its modulus is at least U^(1-D).

use std::collections::BTreeSet;

use num_traits::{One, Signed};

use super::Poly;
use super::atom::Atom;
use super::monomial::Monomial;
use crate::number::{Rational, bit_length};

const MAX_PRECISION: f64 = 60_000.0;
const MAX_SURD_DEGREE: usize = 512;

impl Poly {
    /// Whether a polynomial in algebraic atoms is zero; `None` if the proof would be too long.
    pub(super) fn is_below_separation(&self) -> Option<bool> {
        let integral = self.primitive().1;
        let size = conjugate_bits(&integral).max(1.0);
        let gap = size * (degree(&integral)? - 1.0) + 1.0;
        let mut precision = 128.0;
        while precision <= MAX_PRECISION {
            if let Ok(value) = integral.enclose(&[], precision as usize) {
                if !value.contains_zero() {
                    return Some(false);
                }
                if (value.abs().high.magnitude() as f64) < -gap {
                    return Some(true);
                }
            }
            let enough = gap + size + 64.0;
            precision =
                if precision < enough { enough.min(precision * 8.0) } else { precision * 2.0 };
        }
        None
    }
}

/// An upper bound for log₂ of the modulus of every conjugate.
fn conjugate_bits(poly: &Poly) -> f64 {
    let of_atom = |atom: &Atom| match (atom.surd(), atom.nested_root()) {
        (Some((prime, index)), _) => bit_length(prime) as f64 / f64::from(index),
        (_, Some((radicand, index))) => conjugate_bits(radicand) / f64::from(index),
        _ => 0.0,
    };
    let terms = poly.terms().iter().map(|(monomial, coefficient)| {
        let atoms =
            monomial.factors().iter().map(|(atom, power)| of_atom(atom) * f64::from(*power));
        bit_length(&coefficient.numer().abs()) as f64 + atoms.sum::<f64>()
    });
    terms.fold(0.0, f64::max) + (poly.terms().len() as f64).log2() + 0.01
}

/// An upper bound for the degree over the rationals.
fn degree(poly: &Poly) -> Option<f64> {
    let mut roots = BTreeSet::new();
    poly.any_atom(&mut |atom| {
        roots.extend(atom.nested_root().map(|_| atom.clone()));
        false
    });
    let radicands = roots.iter().filter_map(Atom::nested_root).map(|root| root.0);
    let terms = radicands.chain([poly]).flat_map(Poly::terms);
    // The products of simple radicals that occur span a field as large as the group they generate.
    let mut group = BTreeSet::from([Monomial::default()]);
    for generator in terms.map(|term| term.0.filtered(Atom::is_simple_radical)) {
        let generator = Poly::term(generator, Rational::one());
        let mut fresh: Vec<Monomial> = group.iter().cloned().collect();
        while let Some(member) = fresh.pop() {
            let product = (Poly::term(member, Rational::one()) * &generator).common_monomial();
            if group.insert(product.clone()) {
                fresh.push(product);
            }
            if group.len() > MAX_SURD_DEGREE {
                return None;
            }
        }
    }
    Some(roots.iter().filter_map(Atom::index).map(f64::from).product::<f64>() * group.len() as f64)
}
