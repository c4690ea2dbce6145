//! Exact values of formulas.

use std::collections::BTreeMap;

use super::atom::Atom;
use super::monomial::Monomial;
use super::{Poly, Value};
use crate::number::whole;
use crate::{Expr, Fault, Node, Symbol};

impl Expr {
    /// The exact value, in normal form.
    pub fn value(&self) -> Result<Value, Fault> {
        crate::budget::poll();
        Ok(match self.node() {
            Node::Integer(value) => value.clone().into(),
            Node::Decimal(value) => value.to_rational().into(),
            Node::Letter(letter) => (*letter).into(),
            Node::ImaginaryUnit => Value::imaginary_unit(),
            Node::Sum(terms) => terms.iter().map(Self::value).sum::<Result<_, _>>()?,
            Node::Product(factors) => factors.iter().map(Self::value).product::<Result<_, _>>()?,
            Node::Negation(a) => -a.value()?,
            Node::Quotient(a, b) => a.value()?.over(&b.value()?)?,
            Node::Power(base, exponent)
                if let (Node::Letter(letter), Node::Integer(power)) =
                    (base.node(), exponent.node())
                    && let Ok(power) = u32::try_from(power) =>
            {
                Poly::term(
                    Monomial::power(
                        Atom::Letter(*letter),
                        crate::budget::allow_degree(power.into()),
                    ),
                    whole(1),
                )
                .into()
            }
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
