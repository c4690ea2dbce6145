//! Large ideals with rational coefficients, by way of primes. A prime may mislead, and lifting stops
//! when the numbers seem settled, so each result is only probable until it is tested.

mod basis;
mod echelon;
mod f4;
mod limits;
mod macaulay;
mod monomials;
mod pairs;
mod quotient;
mod univariate;

use std::hash::{Hash, Hasher};

use itertools::Itertools;

use self::f4::Trace;
use self::univariate::{Separation, Univariate};
use super::{Order, Ring};
use crate::exact::Layout;
use crate::integer::{self, PrimeField, Residues};
use crate::multivariate::Sparse;
use crate::number::Scrambler;
use crate::set::Conjugates;
use crate::{Dense, Integer, Symbol, Value};

/// A Gröbner basis modulo one prime, and the way to it modulo others.
pub struct Modular {
    generators: Vec<Sparse>,
    letters: Vec<Symbol>,
    trace: Trace,
    field: PrimeField,
    basis: Vec<Residues>,
    fields: Box<dyn Iterator<Item = PrimeField>>,
}

impl Modular {
    /// Nothing, unless they are polynomials in these letters over the rationals, and not all zero.
    pub fn new(generators: &[Value], letters: &[Symbol]) -> Option<Self> {
        let layout = Layout::of_letters(letters);
        let whole = |own: &Value| layout.sparse(&own.as_poly()?.primitive().1);
        let given = generators.iter().filter(|own| !own.is_zero());
        let given: Vec<_> = given.map(whole).collect::<Option<_>>()?;
        (!given.is_empty() && !letters.is_empty()).then_some(())?;
        // The primes depend on the input, so that no input is unlucky by design.
        let mut fingerprint = Scrambler(0);
        generators.hash(&mut fingerprint);
        let mut fields = Box::new(PrimeField::large_from(fingerprint.finish()));
        let (field, trace, basis) = first(&mut fields, &given, letters.len(), Order::Grevlex)?;
        Some(Self { generators: given, letters: letters.to_vec(), trace, field, basis, fields })
    }

    /// The number of zeros with their multiplicities, unless they are infinitely many.
    pub fn zero_count(&mut self) -> Option<usize> {
        self.trace.staircase().map(|own| own.len())
    }

    /// The zeros, if they are finitely many, by the irreducible factors of one polynomial in `letter`.
    /// Each has its multiplicity. There is at least one.
    pub fn zeros(mut self, letter: Symbol) -> Option<Vec<(Conjugates, usize)>> {
        let Separation { weights, zeros, characteristic } =
            self.persistently(Order::Grevlex, |own| {
                let staircase = own.trace.staircase().filter(|own| !own.is_empty())?;
                univariate::of_zeros(
                    &mut own.trace,
                    (own.field, &own.basis),
                    &staircase,
                    &mut own.fields,
                )
            })?;
        let terms = weights.into_iter().zip(&self.letters);
        let form: Value = terms.map(|(weight, x)| Value::from(weight) * Value::from(*x)).sum();
        let factors = integer::factor(integer::primitive(zeros.polynomial.clone()), usize::MAX);
        let points = |factor: &Vec<Integer>| {
            let own = if factors.len() == 1 { &zeros } else { &zeros.restricted(factor)? };
            let (mut rest, factor) = (characteristic.clone(), self.field.reduce_polynomial(factor));
            let divisions = std::iter::from_fn(|| {
                let (quotient, remainder) = self.field.divide(std::mem::take(&mut rest), &factor);
                rest = quotient;
                (remainder.is_empty() && !rest.is_empty()).then_some(())
            });
            Some((own.conjugates(letter, &form, &self.letters)?, divisions.count().max(1)))
        };
        factors.iter().sorted_by_key(|own| own.len()).map(points).collect()
    }

    /// The reduced and monic basis, from the lowest member up.
    pub fn basis(mut self, order: Order) -> Option<Vec<Value>> {
        let is_changed = order == Order::Lex && self.zero_count().is_some_and(|own| own > 0);
        let traced = if is_changed { Order::Grevlex } else { order };
        if traced == Order::Lex && self.zero_count().is_none() {
            self.start_again(traced)?;
        }
        let members = self.persistently(traced, |own| {
            if !is_changed {
                return basis::reduced(&mut own.trace, &mut own.fields);
            }
            let staircase = own.trace.staircase().filter(|own| !own.is_empty())?;
            basis::in_lex(&mut own.trace, (own.field, &own.basis), &staircase, &mut own.fields)
        })?;
        let (layout, ring) =
            (Layout::of_letters(&self.letters), Ring { letters: self.letters, order });
        let monic = |own| {
            let own = Value::from(layout.poly(own));
            own.over(&ring.leading(&own)?.1).ok()
        };
        members.iter().map(monic).collect()
    }

    /// Where the other primes disagree with the first, another becomes the first.
    fn persistently<T>(
        &mut self,
        order: Order,
        work: impl Fn(&mut Self) -> Option<T>,
    ) -> Option<T> {
        (0..3).find_map(|attempt| {
            if attempt > 0 {
                self.start_again(order)?;
            }
            work(self)
        })
    }

    fn start_again(&mut self, order: Order) -> Option<()> {
        (self.field, self.trace, self.basis) =
            first(&mut self.fields, &self.generators, self.letters.len(), order)?;
        Some(())
    }
}

fn first(
    fields: &mut impl Iterator<Item = PrimeField>,
    generators: &[Sparse],
    letters: usize,
    order: Order,
) -> Option<(PrimeField, Trace, Vec<Residues>)> {
    fields.find_map(|field| {
        let (trace, basis) = Trace::learnt(field, generators, letters, order)?;
        Some((field, trace, basis))
    })
}

impl Univariate {
    fn conjugates(&self, letter: Symbol, form: &Value, unknowns: &[Symbol]) -> Option<Conjugates> {
        let dense = |own: &[Integer]| Dense::new(own.iter().cloned().map(Value::from).collect());
        let modulus = dense(&self.polynomial);
        let slope = modulus.derivative().to_value(letter);
        let value = |(x, top): (&Symbol, &Vec<Integer>)| {
            if *form == (*x).into() {
                return Some((*x, letter.into()));
            }
            Some((*x, dense(top).to_value(letter).over(&slope).ok()?))
        };
        let values = unknowns.iter().zip(&self.tops).map(value).collect::<Option<_>>()?;
        Some(Conjugates {
            root_of: Some((letter, modulus.primitive())),
            form: form.clone(),
            values,
        })
    }
}
