//! Polynomials in some letters, with their terms in an order. Other letters are coefficients.

use std::collections::BTreeMap;

use crate::{Expr, Symbol, Value, Writer, budget};

/// The exponents of the letters, after sums of them by which lists compare in the ring's order.
pub(super) type Powers = Vec<usize>;
pub(super) type Terms = BTreeMap<Powers, Value>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// By the exponent of the first letter, then of the second, and so on.
    #[default]
    Lex,
    /// By degree; then the lower exponent of the last letter wins, and so on.
    Grevlex,
}

#[derive(Clone, Debug)]
pub struct Ring {
    /// The first is the largest.
    pub letters: Vec<Symbol>,
    pub order: Order,
}

impl Ring {
    /// The exponents and the coefficient of the first term.
    pub fn leading(&self, polynomial: &Value) -> Option<(Vec<usize>, Value)> {
        self.terms(polynomial).pop_last().map(|own| (self.exponents(&own.0).to_vec(), own.1))
    }

    pub fn monomial(&self, exponents: &[usize]) -> Value {
        let factors = self.letters.iter().zip(exponents);
        factors.fold(Value::one(), |term, (letter, power)| term.shifted(*letter, *power))
    }

    /// From the first term down.
    pub fn written(&self, polynomial: &Value, writer: Writer) -> Expr {
        let term = |(powers, coefficient): (Powers, Value)| {
            let monomial = self.monomial(self.exponents(&powers));
            match coefficient.term_count() > 1 && !monomial.is_one() {
                true => writer.value(&coefficient) * writer.value(&monomial),
                false => writer.value(&(coefficient * monomial)),
            }
        };
        Expr::sum(self.terms(polynomial).into_iter().rev().map(term))
    }

    pub(super) fn powers(&self, exponents: Vec<usize>) -> Powers {
        let lengths = (1..=exponents.len()).rev().filter(|_| self.order == Order::Grevlex);
        lengths
            .map(|length| exponents[..length].iter().sum())
            .chain(exponents.iter().copied())
            .collect()
    }

    pub(super) fn exponents<'a>(&self, powers: &'a [usize]) -> &'a [usize] {
        &powers[powers.len().saturating_sub(self.letters.len())..]
    }

    pub(super) fn least_multiple(&self, a: &Terms, b: &Terms) -> Powers {
        let pairs = self.exponents(lead(a)).iter().zip(self.exponents(lead(b)));
        self.powers(pairs.map(|(a, b)| *a.max(b)).collect())
    }

    pub(super) fn terms(&self, polynomial: &Value) -> Terms {
        let mut terms = vec![(Vec::new(), polynomial.clone())];
        for letter in &self.letters {
            let expand = |(exponents, value): (Vec<usize>, Value)| {
                let coefficients =
                    value.in_powers_of(*letter).unwrap_or_default().coefficients().to_vec();
                let present = coefficients.into_iter().enumerate().filter(|term| !term.1.is_zero());
                present.map(move |(power, c)| ([&exponents[..], &[power]].concat(), c))
            };
            terms = terms.into_iter().flat_map(expand).collect();
        }
        terms
            .into_iter()
            .filter(|own| !own.1.is_zero())
            .map(|(exponents, c)| (self.powers(exponents), c))
            .collect()
    }

    pub(super) fn value(&self, terms: &Terms) -> Value {
        terms.iter().map(|own| own.1 * self.monomial(self.exponents(own.0))).sum()
    }

    /// The multiples of two monic polynomials whose first terms cancel, and their difference.
    pub(super) fn s_polynomial(&self, pair: [&Terms; 2]) -> ([Powers; 2], Terms) {
        let (multiple, mut sum) = (self.least_multiple(pair[0], pair[1]), Terms::new());
        let shifts = pair.map(|own| over(&multiple, lead(own)));
        add_multiple(&mut sum, &shifts[0], &1.into(), pair[0]);
        add_multiple(&mut sum, &shifts[1], &(-1).into(), pair[1]);
        (shifts, sum)
    }
}

/// The quotient by each monic divisor, and the remainder.
pub(super) fn divided(mut terms: Terms, divisors: &[&Terms]) -> (Vec<Terms>, Terms) {
    let (mut quotients, mut rest) = (vec![Terms::new(); divisors.len()], Terms::new());
    while let Some((powers, coefficient)) = terms.last_key_value() {
        budget::poll();
        let Some(k) = divisors.iter().position(|own| divides(lead(own), powers)) else {
            rest.extend(terms.pop_last());
            continue;
        };
        let (shift, factor) = (over(powers, lead(divisors[k])), coefficient.clone());
        add_multiple(&mut terms, &shift, &-&factor, divisors[k]);
        quotients[k].insert(shift, factor);
    }
    (quotients, rest)
}

pub(super) fn lead(terms: &Terms) -> &[usize] {
    terms.last_key_value().map_or(&[], |term| term.0)
}

pub(super) fn divides(a: &[usize], b: &[usize]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub(super) fn times(a: &[usize], b: &[usize]) -> Powers {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

pub(super) fn over(a: &[usize], b: &[usize]) -> Powers {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

fn add_multiple(sum: &mut Terms, shift: &[usize], factor: &Value, terms: &Terms) {
    for (powers, coefficient) in terms {
        let powers = times(powers, shift);
        let total = sum.remove(&powers).unwrap_or_else(Value::zero) + coefficient * factor;
        if !total.is_zero() {
            sum.insert(powers, total);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_orders_choose_different_first_terms() {
        let [x, y, z, _] = Symbol::UNKNOWNS;
        let polynomial = (x.pow(2) + x * z.pow(2) + y.pow(3)).value().unwrap();
        let first = |order| Ring { letters: vec![x, y, z], order }.leading(&polynomial).unwrap().0;
        assert_eq!([Order::Lex, Order::Grevlex].map(first), [[2, 0, 0], [0, 3, 0]]);
    }
}
