//! Factoring over the rationals in any number of letters.

use itertools::Itertools;
use num_traits::One;

use super::atom::Atom;
use super::monomial::Monomial;
use super::{Layout, Poly, Value};
use crate::multivariate::{Splitting, splitting};
use crate::number::whole;
use crate::{Fault, Rational, Symbol};

/// A rational number times powers of irreducible primitive polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    pub content: Rational,
    pub factors: Vec<(Value, usize)>,
}

impl Value {
    /// The factors of the numerator over the rationals. Radicals and functions count as letters.
    pub fn factored(&self) -> Result<Factored, Fault> {
        let mut freezer = super::Freezer::default();
        let (content, primitive) = freezer.freeze_compounds(&self.top).primitive();
        let mut factors = factors(&primitive).ok_or(Fault::NotAValue)?;
        factors.sort_by_cached_key(|(own, _)| (total_degree(own), own.terms().len(), own.clone()));
        let factors = factors.into_iter().map(|(f, k)| (freezer.thaw(&f).into(), k)).collect();
        Ok(Factored { content: if self.top.is_zero() { whole(0) } else { content }, factors })
    }
}

type Factors = Vec<(Poly, usize)>;

fn total_degree(poly: &Poly) -> u32 {
    poly.terms().iter().map(|term| term.0.degree()).max().unwrap_or(0)
}

/// Of a primitive polynomial in letters alone.
fn factors(poly: &Poly) -> Option<Factors> {
    let common = poly.common_monomial();
    if !common.is_one() {
        let letters = common.factors().iter().map(|own| (own.0.clone().into(), own.1 as usize));
        let rest = poly.divided_exactly(&Poly::term(common.clone(), Rational::one()))?;
        return Some(letters.chain(factors(&rest)?).collect());
    }
    let degrees = poly.degrees();
    let Some((main @ Atom::Letter(x), _)) = degrees.iter().copied().min_by_key(|own| own.1) else {
        return Some(Vec::new());
    };
    if degrees.len() == 1 {
        return in_one_letter(poly, *x);
    }
    if poly.terms().iter().map(|term| term.0.degree()).all_equal() {
        return of_form(poly, main);
    }
    let content = poly.content_in(main);
    let others = degrees.iter().map(|own| own.0).filter(|own| *own != main);
    let layout = Layout([main].into_iter().chain(others).cloned().collect());
    Some([factors(&content)?, split(poly.divided_exactly(&content)?, &layout, false)?].concat())
}

fn in_one_letter(poly: &Poly, x: Symbol) -> Option<Factors> {
    let parts = Value::from(poly.clone()).in_powers_of(x)?.squarefree_factors().ok()?;
    let pieces = parts.into_iter().flat_map(|(part, exponent)| {
        let pieces = part.small_factors(part.degree()).into_iter();
        pieces.map(move |own| (own.to_value(x).top.primitive().1, exponent))
    });
    Some(pieces.collect())
}

/// Where all terms have the same degree, one letter may be 1. It does not divide the polynomial.
fn of_form(poly: &Poly, letter: &Atom) -> Option<Factors> {
    let without = poly.terms().iter().map(|own| (own.0.filtered(|x| x != letter), own.1.clone()));
    let restored = |(factor, exponent): (Poly, usize)| {
        let degree = total_degree(&factor);
        let filled =
            |own: &Monomial| own.times(&Monomial::power(letter.clone(), degree - own.degree()));
        let terms = factor.into_terms().into_iter().map(|term| (filled(&term.0), term.1));
        (terms.collect::<Poly>().primitive().1, exponent)
    };
    Some(factors(&without.collect::<Poly>().primitive().1)?.into_iter().map(restored).collect())
}

/// It has no factor free of the layout's first letter.
fn split(poly: Poly, layout: &Layout, is_squarefree: bool) -> Option<Factors> {
    let main = &layout.0[0];
    if poly.degree_in(main) == 1 {
        return Some(vec![(poly, 1)]);
    }
    let found = splitting(&layout.sparse(&poly)?, is_squarefree, |candidates| {
        let primitive = candidates.iter().map(|own| layout.poly(own).primitive_in(main));
        let all: Vec<Poly> = primitive.collect::<Option<_>>()?;
        (all.iter().fold(Poly::one(), |product, own| product * own) == poly).then_some(all)
    });
    match found {
        Splitting::Irreducible => Some(vec![(poly, 1)]),
        Splitting::Found(all) => Some(all.into_iter().map(|own| (own, 1)).collect()),
        Splitting::Repeated => {
            let mut repeated = poly.gcd(&poly.partial(main));
            let mut all = split(poly.divided_exactly(&repeated)?, layout, true)?;
            for (factor, exponent) in &mut all {
                while let Some(rest) = repeated.divided_exactly(factor) {
                    (repeated, *exponent) = (rest, *exponent + 1);
                }
            }
            Some(all)
        }
    }
}
