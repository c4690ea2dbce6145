//! Reduced bases over the rationals from those modulo primes. With finitely many zeros, the one in the
//! order of a dictionary comes by linear algebra (Faugère, Gianni, Lazard and Mora, 1993).

use std::collections::BTreeMap;

use itertools::Itertools;

use super::echelon::{Span, unit};
use super::f4::Trace;
use super::monomials::Monomial;
use crate::integer::{Fractions, PrimeField, Residues, reconstructed};
use crate::multivariate::Sparse;

type Exponents = Vec<u32>;

/// In the trace's own order, from the lowest member up. Each has whole coefficients.
pub(super) fn reduced(
    trace: &mut Trace,
    fields: &mut impl Iterator<Item = PrimeField>,
) -> Option<Vec<Sparse>> {
    let leads = trace.pairs.basis.iter().map(|own| own.1);
    let leads = leads.sorted_by(|a, b| trace.monomials.compare(*a, *b)).collect_vec();
    let one = trace.monomials.letter(usize::MAX);
    let division = trace.division(&leads.iter().map(|own| (*own, 0)).collect_vec(), &[vec![one]]);
    let image = |field: PrimeField| {
        Some(division.remainders(field, &trace.replayed(field)?, &[vec![field.sub(0, 1)]]))
    };
    let tails = reconstructed(fields, trace.cost() + division.matrix.cost(), image)?;
    let exponents =
        |all: &[Monomial]| all.iter().map(|own| trace.monomials.exponents(*own).to_vec()).collect();
    Some(Shape { leads: exponents(&leads), rest: exponents(&division.free) }.members(tails))
}

/// The same in the order of a dictionary. `basis` is the trace's modulo the `first` prime, and the
/// staircase is not empty.
pub(super) fn in_lex(
    trace: &mut Trace,
    (first, basis): (PrimeField, &[Residues]),
    staircase: &[Monomial],
    fields: &mut impl Iterator<Item = PrimeField>,
) -> Option<Vec<Sparse>> {
    let letters = (0..trace.monomials.letters()).map(|own| vec![trace.monomials.letter(own)]);
    let letters = letters.collect_vec();
    let rows =
        (0..letters.len()).flat_map(|letter| staircase.iter().map(move |own| (*own, letter)));
    let division = trace.division(&rows.collect_vec(), &letters);
    let changed = |field, basis: &[Residues]| {
        let rows = division.coordinates(field, [basis, &vec![vec![1]; letters.len()]], staircase);
        change_of_order(field, &rows.chunks(staircase.len()).collect_vec())
    };
    let shape = changed(first, basis).0;
    let image = |field| {
        let (own, tails) = changed(field, &trace.replayed(field)?);
        (own == shape).then_some(tails)
    };
    let tails = reconstructed(fields, trace.cost() + staircase.len().pow(3), image)?;
    Some(shape.members(tails))
}

/// The leading monomials of a basis, and those that the other terms have.
#[derive(Default, PartialEq)]
struct Shape {
    leads: Vec<Exponents>,
    rest: Vec<Exponents>,
}

impl Shape {
    fn members(&self, tails: Vec<Fractions>) -> Vec<Sparse> {
        let member = |(lead, Fractions { tops, bottom }): (&Exponents, Fractions)| {
            let mut own = Sparse::new(lead.len());
            own.push(lead, bottom);
            self.rest.iter().zip(tops).for_each(|(exponents, top)| own.push(exponents, top));
            own
        };
        self.leads.iter().zip(tails).map(member).collect()
    }
}

/// Takes monomials in rising order. One whose remainder depends on those before it leads a member. There
/// is a matrix for the multiplication by each letter, in a staircase that ends with 1.
fn change_of_order(field: PrimeField, matrices: &[&[Vec<u32>]]) -> (Shape, Vec<Residues>) {
    let size = matrices[0].len();
    let (mut shape, mut tails, mut span) = (Shape::default(), Vec::new(), Span::default());
    let mut remainders = Vec::<Vec<u32>>::new();
    let mut waiting = BTreeMap::from([(vec![0; matrices.len()], (0, None::<usize>))]);
    while let Some((exponents, (parent, letter))) = waiting.pop_first() {
        if shape.leads.iter().any(|lead| lead.iter().zip(&exponents).all(|(a, b)| a <= b)) {
            continue;
        }
        let remainder = match letter {
            Some(letter) => field.combination(matrices[letter], &remainders[parent]),
            None => unit(size, size - 1),
        };
        if let Err(tail) = span.include(field, &remainder) {
            tails.push(tail);
            shape.leads.push(exponents);
            continue;
        }
        for letter in 0..matrices.len() {
            let mut next = exponents.clone();
            next[letter] += 1;
            waiting.insert(next, (remainders.len(), Some(letter)));
        }
        remainders.push(remainder);
        shape.rest.push(exponents);
    }
    (shape, tails)
}
