//! Exact values of formulas.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::atom::Atom;
use super::monomial::Monomial;
use super::poly::Term;
use super::{Poly, Value};
use crate::budget::{allow_bits, allow_degree};
use crate::number::{Integer, bit_length, whole};
use crate::{Expr, Fault, Kinds, Node, Symbol};

impl Expr {
    /// The exact value, in normal form.
    pub fn value(&self) -> Result<Value, Fault> {
        crate::budget::poll();
        if let Some((monomial, coefficient)) = self.term() {
            return Ok(Poly::term(monomial, coefficient).into());
        }
        Ok(match self.node() {
            Node::Integer(value) => value.clone().into(),
            Node::Decimal(value) => value.to_rational().into(),
            Node::Letter(letter) => (*letter).into(),
            Node::ImaginaryUnit => Value::imaginary_unit(),
            Node::Sum(terms) => sum(terms)?,
            Node::Product(factors) => factors.iter().map(Self::value).product::<Result<_, _>>()?,
            Node::Negation(a) => -a.value()?,
            Node::Quotient(a, b) => a.value()?.over(&b.value()?)?,
            Node::Power(base, exponent) => base.value()?.raised(&exponent.value()?)?,
            Node::Root(a, index) => a.value()?.root(*index)?,
            Node::Call(function, a) => a.value()?.apply(*function)?,
            Node::Log(a, base) => a.value()?.log(&base.value()?)?,
            Node::Binomial(n, k) => n.value()?.binomial(&k.value()?)?,
            Node::Series(series) => series.unfolded()?.value()?,
            Node::Degrees(a) => &(a.value()? * Value::from(Symbol::PI)) / 180,
            Node::Boxed(a) => a.value()?,
            Node::Rounded(_)
            | Node::ArcSeconds(_)
            | Node::Excerpt(_)
            | Node::Infinity
            | Node::PlusMinus(_)
            | Node::Apply(..) => {
                return Err(Fault::NotAValue);
            }
        })
    }

    /// Most terms are a number times powers of letters, and need no polynomials to be read.
    fn term(&self) -> Option<Term> {
        if self.has(Kinds::SUM) || !self.is_arithmetic() {
            return None;
        }
        let (mut powers, mut coefficient) = (SmallVec::new(), Integer::ONE);
        self.gather(&mut powers, &mut coefficient)?;
        Some((Monomial::of_letters(&mut powers), whole(coefficient)))
    }

    fn gather(
        &self,
        powers: &mut SmallVec<[(Symbol, u32); 8]>,
        coefficient: &mut Integer,
    ) -> Option<()> {
        match self.node() {
            Node::Integer(value) if coefficient.is_one() => coefficient.clone_from(value),
            Node::Integer(value) => {
                allow_bits(bit_length(coefficient) + bit_length(value));
                *coefficient *= value;
            }
            Node::Letter(letter) => powers.push((*letter, 1)),
            Node::Negation(a) => {
                a.gather(powers, coefficient)?;
                *coefficient = -std::mem::take(coefficient);
            }
            Node::Power(base, exponent) => match (base.node(), exponent.node()) {
                (Node::Letter(letter), Node::Integer(degree)) => {
                    powers.push((*letter, allow_degree(u32::try_from(degree).ok()?.into())));
                }
                _ => return None,
            },
            Node::Product(all) => all.iter().try_for_each(|own| own.gather(powers, coefficient))?,
            _ => return None,
        }
        Some(())
    }
}

fn sum(terms: &[Expr]) -> Result<Value, Fault> {
    let mut others = Vec::new();
    let plain = terms.iter().filter_map(|own| {
        own.term().or_else(|| {
            others.push(own);
            None
        })
    });
    let plain = Value::from(plain.collect::<Poly>());
    if others.is_empty() {
        return Ok(plain);
    }
    std::iter::once(Ok(plain)).chain(others.into_iter().map(Expr::value)).sum()
}

impl Value {
    pub fn substitute(&self, letter: Symbol, value: &Self) -> Result<Self, Fault> {
        match self.in_powers_of(letter) {
            Some(polynomial) => Ok(polynomial.at(value)),
            None => self.to_expr().substitute(letter, &value.to_expr()).value(),
        }
    }
}

impl Poly {
    /// The value with some of the atoms of its terms replaced.
    pub(super) fn with_atoms(&self, replacements: &BTreeMap<&Atom, Value>) -> Value {
        let groups = self.grouped(|atom| replacements.contains_key(atom)).into_iter();
        let terms = groups.map(|(monomial, rest)| {
            let powers =
                monomial.factors().iter().map(|(atom, k)| replacements[atom].pow((*k).into()));
            powers.product::<Value>() * Value::from(rest)
        });
        terms.sum()
    }
}
