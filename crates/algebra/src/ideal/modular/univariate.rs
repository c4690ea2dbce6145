//! All zeros of an ideal by the roots of one polynomial: Rouillier's rational univariate form (1999),
//! found from a linearly recurrent sequence (Bostan, Salvy and Schost, "Fast algorithms for
//! zero-dimensional polynomial systems using duality", 2003).

use itertools::Itertools;

use super::echelon::{Span, unit};
use super::f4::Trace;
use super::monomials::Monomial;
use super::quotient::Division;
use crate::Integer;
use crate::integer::{Fractions, PrimeField, Residues, reconstructed};
use crate::number::Scrambler;

/// Unless the random form has misled, one of the first few sums of powers serves.
const MAX_FORMS: usize = 100;

/// At each root of `polynomial` there is one zero, whose coordinates are `tops` over the derivative.
pub(super) struct Univariate {
    /// With no repeated root.
    pub(super) polynomial: Vec<Integer>,
    pub(super) tops: Vec<Vec<Integer>>,
}

/// Multiplication by a linear form in the letters.
struct Multiplication<'a> {
    weights: Vec<Integer>,
    staircase: &'a [Monomial],
    /// The rows are the form times each monomial of the staircase, and then the letters.
    division: Division,
}

/// A linear form that tells the zeros apart, and the zeros by its values.
pub(super) struct Separation {
    pub(super) weights: Vec<Integer>,
    pub(super) zeros: Univariate,
    /// Modulo the first prime, it has each value as often as the zero counts. Empty if all are simple.
    pub(super) characteristic: Residues,
}

/// `basis` is that modulo the `first` prime, and the staircase is not empty.
pub(super) fn of_zeros(
    trace: &mut Trace,
    (first, basis): (PrimeField, &[Residues]),
    staircase: &[Monomial],
    fields: &mut impl Iterator<Item = PrimeField>,
) -> Option<Separation> {
    let letters = trace.monomials.letters();
    let mut attempt = |weights| {
        let own = Multiplication::new(trace, weights, staircase);
        own.image(first, basis).map(|image| (own, image.0))
    };
    // Letters give the shortest numbers, and the last is the cheapest.
    let units =
        (0..letters).rev().map(|own| (0..letters).map(|k| u8::from(k == own).into()).collect());
    let sums =
        (1..).map(|exponent| (1..=letters).map(|k| Integer::from(k).pow(exponent)).collect());
    let mut candidates = units.chain(sums).take(MAX_FORMS + letters);
    let (mut chosen, mut degrees) = attempt(candidates.next()?)?;
    if degrees != [staircase.len(); 2] {
        // A random form shows how many zeros there are to tell apart.
        let mut scrambler = Scrambler(7);
        let wanted =
            attempt((0..letters).map(|_| first.random(&mut scrambler).into()).collect())?.1;
        while degrees != wanted {
            (chosen, degrees) = attempt(candidates.next()?)?;
        }
    }
    let image = |field| {
        let (own, image) = chosen.image(field, &trace.replayed(field)?)?;
        (own == degrees).then_some(image)
    };
    let cost = trace.cost() + staircase.len().pow(3);
    let zeros = Univariate::of(reconstructed(fields, cost, image)?, degrees[1])?;
    let multiple = (degrees[1] < staircase.len()).then(|| chosen.characteristic(first, basis));
    Some(Separation {
        weights: chosen.weights,
        zeros,
        characteristic: multiple.unwrap_or_default(),
    })
}

impl<'a> Multiplication<'a> {
    fn new(trace: &mut Trace, weights: Vec<Integer>, staircase: &'a [Monomial]) -> Self {
        let mut letters = (0..=weights.len()).map(|own| trace.monomials.letter(own)).collect_vec();
        let one = Vec::from_iter(letters.pop());
        let form = letters.iter().zip(&weights).filter(|own| !own.1.is_zero()).map(|own| *own.0);
        let rows = staircase.iter().map(|own| (*own, 0)).chain(letters.iter().map(|own| (*own, 1)));
        Self {
            division: trace.division(&rows.collect_vec(), &[form.collect(), one]),
            weights,
            staircase,
        }
    }

    fn rows(&self, field: PrimeField, basis: &[Residues]) -> Vec<Vec<u32>> {
        let form = self.weights.iter().filter(|own| !own.is_zero()).map(|own| field.reduce(own));
        self.division.coordinates(field, [basis, &[form.collect(), vec![1]]], self.staircase)
    }

    /// By Krylov's method: each chain of multiples ends in a relation, which is a factor.
    fn characteristic(&self, field: PrimeField, basis: &[Residues]) -> Residues {
        let (rows, size) = (self.rows(field, basis), self.staircase.len());
        let (mut span, mut product) = (Span::default(), vec![1]);
        for start in 0..size {
            let (mut vector, known) = (unit(size, start), span.dimension());
            let relation = loop {
                match span.include(field, &vector) {
                    Ok(()) => vector = field.combination(&rows, &vector),
                    Err(relation) => break relation,
                }
            };
            product = field.product(&[&relation[known..], &[1]].concat(), &product);
        }
        product
    }

    /// The degree of the form's minimal polynomial and the number of its roots; and the polynomial and
    /// tops of the univariate form, which are right if no form has greater numbers.
    fn image(&self, field: PrimeField, basis: &[Residues]) -> Option<([usize; 2], Vec<Residues>)> {
        let mut rows = self.rows(field, basis).into_iter().map(Row::new).collect_vec();
        let (size, mut scrambler) = (self.staircase.len(), Scrambler(field.prime.into()));
        let letters = rows.split_off(size);
        // A random functional at each monomial of the staircase, times ever higher powers of the form.
        let mut values = (0..size).map(|_| field.random(&mut scrambler)).collect_vec();
        let (mut sequence, mut others) = (Vec::new(), vec![Vec::new(); letters.len()]);
        for power in 0..2 * size {
            crate::budget::poll();
            sequence.push(values[size - 1]);
            for (own, letter) in others.iter_mut().zip(&letters).filter(|_| power < size) {
                own.push(letter.times(field, &values));
            }
            values = rows.iter().map(|row| row.times(field, &values)).collect();
        }
        let minimal = field.minimal_polynomial(&sequence);
        let degree = minimal.len() - 1;
        let numerator = |own: &[u32]| {
            (0..degree).map(|power| field.dot(&minimal[power + 1..], own)).collect_vec()
        };
        let repeated = field.gcd(minimal.clone(), field.derivative(&minimal));
        let simple = field.divide(minimal.clone(), &repeated).0;
        let tops = others.iter().map(|own| numerator(own)).collect_vec();
        Some((
            [degree, simple.len() - 1],
            over_derivative(field, simple, &tops, &numerator(&sequence))?,
        ))
    }
}

/// In one list, the monic polynomial and the same fractions at its roots with its derivative as their
/// denominator.
fn over_derivative(
    field: PrimeField,
    monic: Residues,
    tops: &[Vec<u32>],
    bottom: &[u32],
) -> Option<Vec<Residues>> {
    let inverse = field.inverse_modulo(bottom, &monic)?;
    let scale = field.product_modulo(&inverse, &field.derivative(&monic), &monic);
    let tops = tops.iter().map(|own| field.product_modulo(&scale, own, &monic));
    let tops = tops.update(|own| own.resize(monic.len() - 1, 0)).collect_vec();
    // From the leading coefficient down, the common denominator grows by degrees.
    Some(vec![monic.into_iter().rev().chain(tops.concat()).collect()])
}

/// Where the form is a letter, most products are again in the staircase.
enum Row {
    Unit(usize),
    Dense(Vec<u32>),
}

impl Row {
    fn new(row: Vec<u32>) -> Self {
        let only = row.iter().positions(|own| *own != 0).exactly_one().ok();
        only.filter(|own| row[*own] == 1).map_or(Self::Dense(row), Self::Unit)
    }

    fn times(&self, field: PrimeField, values: &[u32]) -> u32 {
        match self {
            Self::Unit(place) => values[*place],
            Self::Dense(row) => field.dot(row, values),
        }
    }
}

impl Univariate {
    fn of(all: Vec<Fractions>, degree: usize) -> Option<Self> {
        let (polynomial, tops) = all.first()?.tops.split_at(degree + 1);
        let polynomial = polynomial.iter().rev().cloned().collect();
        Some(Self { polynomial, tops: tops.chunks(degree).map(<[_]>::to_vec).collect() })
    }

    /// The zeros at the roots of a factor, whose own form has shorter numbers.
    pub(super) fn restricted(&self, factor: &[Integer]) -> Option<Self> {
        let image = |field: PrimeField| {
            let bottom = field.derivative(&field.reduce_polynomial(&self.polynomial));
            let tops = self.tops.iter().map(|own| field.reduce_polynomial(own)).collect_vec();
            let reduced =
                Some(field.reduce_polynomial(factor)).filter(|own| own.len() == factor.len())?;
            over_derivative(field, field.monic(&reduced), &tops, &bottom)
        };
        let cost = 4 * self.tops.len() * self.polynomial.len() * factor.len();
        Self::of(reconstructed(&mut PrimeField::large(), cost, image)?, factor.len() - 1)
    }
}
