//! Conjugate points put into polynomials, where all coefficients are rational. Denominators are cleared
//! first, so the work is on lists of whole numbers, or on their residues.

use std::sync::OnceLock;

use itertools::Itertools;

use super::Conjugates;
use crate::exact::Layout;
use crate::integer::{self, PrimeField, Residues, trimmed};
use crate::number::{self, Rational};
use crate::{Dense, Fault, Integer, Matrix, Value, ZeroTest, parallel};

type Whole = Vec<Integer>;
type Term = (Vec<u32>, Integer);

pub(super) struct Substitution {
    modulus: Whole,
    /// What each letter stands for. The first is the common denominator, and the others are the unknowns,
    /// those that it divides first.
    meanings: Vec<Whole>,
    /// In those letters, with their terms in the order of a dictionary.
    polynomials: Vec<Vec<Term>>,
}

impl Substitution {
    /// Nothing, if a coefficient is not rational, or a polynomial has other letters.
    pub(super) fn of(points: &Conjugates, polynomials: &[Value]) -> Option<Self> {
        let (letter, modulus) = points.root_of.as_ref()?;
        let whole = |own: &Value| own.in_powers_of(*letter).filter(Dense::is_rational);
        let mut bottoms = points.values.iter().map(|own| own.1.denominator()).dedup();
        let bottom = bottoms
            .try_fold(Value::one(), |all, own| Some(own.over(&own.gcd(&all)).ok()? * all))?;
        let values =
            points.values.iter().sorted_by_key(|own| own.1.bottom().is_none()).collect_vec();
        let dividing = values.iter().filter(|own| own.1.bottom().is_some()).count();
        let (mut meanings, mut scales) = (vec![whole(&bottom)?.to_integers()?], Vec::new());
        for (_, value) in &values {
            let more =
                value.bottom().map_or(Ok(Value::one()), |_| bottom.over(&value.denominator()));
            let top = whole(&(value.numerator() * more.ok()?))?;
            scales.push(top.content());
            meanings.push(top.to_integers()?);
        }
        let layout = Layout::of_letters(&values.iter().map(|own| own.0).collect_vec());
        let cleared = |own: &Value| {
            let sparse = layout.sparse(&own.as_poly()?.primitive().1)?;
            let weight = |exponents: &[u32]| exponents[..dividing].iter().sum::<u32>();
            let degree = sparse.terms().map(|term| weight(term.0)).max().unwrap_or(0);
            let scaled = |(exponents, coefficient): (&[u32], &Integer)| {
                let powers = scales.iter().zip(exponents).filter(|own| *own.1 > 0);
                powers.fold(number::whole(coefficient.clone()), |term, (scale, power)| {
                    number::multiply(&term, &number::rational_power(scale, (*power).into()))
                })
            };
            let coefficients: Vec<Rational> = sparse.terms().map(scaled).collect();
            let measure = number::common_measure(&coefficients).unwrap_or_default();
            let terms = sparse.terms().zip(&coefficients).map(|((exponents, _), own)| {
                let exponents = [&[degree - weight(exponents)], exponents].concat();
                (exponents, number::times_contained(own, &measure))
            });
            Some(terms.sorted().collect())
        };
        let polynomials = polynomials.iter().map(cleared).collect::<Option<_>>()?;
        Some(Self { modulus: modulus.to_integers()?, meanings, polynomials })
    }

    /// At how many of the points all the polynomials vanish.
    pub(super) fn zero_count(&self) -> Option<usize> {
        let modular = self.modulo_prime()?;
        let (field, modulus) = (modular.ring.field, modular.ring.modulus.clone());
        let residues = self.polynomials.iter().map(|own| modular.value(own));
        if residues.fold(modulus, |common, own| field.gcd(common, own)).len() == 1 {
            return Some(0);
        }
        let exact = Evaluation::new(Wholes, self.meanings.clone(), &self.polynomials);
        let cost = self.modulus.len().pow(2) * integer::height(&self.modulus);
        let left = parallel::map(&self.polynomials, cost, |own| {
            let value = exact.value(own);
            (!value.is_empty() && integer::exact_quotient(&value, &self.modulus).is_none())
                .then_some(value)
        });
        let common = left.iter().flatten().fold(self.modulus.clone(), |common, own| {
            let [common, ..] = integer::gcd(&common, own);
            common
        });
        Some(common.len() - 1)
    }

    /// Whether a prime shows that the Jacobian of the polynomials vanishes at none of the points.
    pub(super) fn is_seen_regular(&self) -> bool {
        let Some(modular) = self.modulo_prime() else { return false };
        let slope = |own: &[Term], letter: usize| {
            let terms = own.iter().filter(|term| term.0[letter] > 0).cloned().update(|term| {
                term.1 *= term.0[letter];
                term.0[letter] -= 1;
            });
            modular.value(&terms.collect_vec())
        };
        let row = |own: &Vec<Term>| (1..self.meanings.len()).map(|k| slope(own, k)).collect_vec();
        let (mut rows, ring) = (self.polynomials.iter().map(row).collect_vec(), &modular.ring);
        for column in 0..rows.len() {
            let inverse = |(k, row): (usize, &Vec<Residues>)| {
                Some((k, ring.field.inverse_modulo(&row[column], &ring.modulus)?))
            };
            let Some((k, inverse)) = rows.iter().enumerate().find_map(inverse) else {
                return false;
            };
            let pivot = rows.swap_remove(k);
            for row in &mut rows {
                let factor = ring.product(&row[column], &inverse);
                for (own, other) in row.iter_mut().zip(&pivot).skip(column + 1) {
                    *own = ring.field.difference(own, &ring.product(&factor, other));
                }
            }
        }
        true
    }

    /// What is coprime to the modulus there, is so over the rationals.
    fn modulo_prime(&self) -> Option<Evaluation<Remainders>> {
        let lead = self.modulus.last()?;
        let field = PrimeField::large().find(|field| field.reduce(lead) != 0)?;
        let ring =
            Remainders { field, modulus: field.monic(&field.reduce_polynomial(&self.modulus)) };
        let meanings = self.meanings.iter().map(|own| field.reduce_polynomial(own)).collect();
        Some(Evaluation::new(ring, meanings, &self.polynomials))
    }
}

trait Ring {
    type Element: Clone;
    fn number(&self, number: &Integer) -> Self::Element;
    fn sum(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    fn product(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
}

struct Wholes;

impl Ring for Wholes {
    type Element = Whole;

    fn number(&self, number: &Integer) -> Whole {
        trimmed(vec![number.clone()])
    }

    fn sum(&self, a: Whole, b: Whole) -> Whole {
        trimmed(a.into_iter().zip_longest(b).map(|pair| pair.reduce(|a, b| a + b)).collect())
    }

    fn product(&self, a: &Whole, b: &Whole) -> Whole {
        integer::product(a, b)
    }
}

struct Remainders {
    field: PrimeField,
    modulus: Residues,
}

impl Ring for Remainders {
    type Element = Residues;

    fn number(&self, number: &Integer) -> Residues {
        self.field.reduce_polynomial(std::slice::from_ref(number))
    }

    fn sum(&self, a: Residues, b: Residues) -> Residues {
        let pairs = a.into_iter().zip_longest(b);
        trimmed(pairs.map(|pair| pair.reduce(|a, b| self.field.add(a, b))).collect())
    }

    fn product(&self, a: &Residues, b: &Residues) -> Residues {
        self.field.product_modulo(a, b, &self.modulus)
    }
}

/// The powers of what each letter stands for, from the first on, as far as they have been needed.
struct Evaluation<R: Ring> {
    ring: R,
    powers: Vec<Vec<OnceLock<R::Element>>>,
}

impl<R: Ring> Evaluation<R> {
    fn new(ring: R, meanings: Vec<R::Element>, polynomials: &[Vec<Term>]) -> Self {
        let powers = |(letter, meaning): (usize, R::Element)| {
            let degree = polynomials.iter().flatten().map(|term| term.0[letter]).max().unwrap_or(0);
            [meaning.into()].into_iter().chain((1..degree).map(|_| OnceLock::new())).collect()
        };
        Self { ring, powers: meanings.into_iter().enumerate().map(powers).collect() }
    }

    fn power(&self, letter: usize, exponent: u32) -> &R::Element {
        self.powers[letter][exponent as usize - 1].get_or_init(|| {
            let [a, b] = [exponent / 2, exponent.div_ceil(2)].map(|own| self.power(letter, own));
            self.ring.product(a, b)
        })
    }

    fn value(&self, terms: &[Term]) -> R::Element {
        self.value_over(terms, &vec![0; self.powers.len()])
    }

    /// Of the terms divided by a monomial. Each half of them gives up its common factor, which keeps the
    /// long products few and balanced.
    fn value_over(&self, terms: &[Term], taken: &[u32]) -> R::Element {
        let (Some(first), Some(last)) = (terms.first(), terms.last()) else {
            return self.ring.number(&Integer::ZERO);
        };
        let least = |letter: usize| terms.iter().map(|term| term.0[letter]).min().unwrap_or(0);
        let common = (0..taken.len()).map(least).collect_vec();
        let rest = match (0..taken.len()).find(|letter| first.0[*letter] != last.0[*letter]) {
            None => self.ring.number(&first.1),
            Some(letter) => {
                let middle = first.0[letter].midpoint(last.0[letter]);
                let (low, high) =
                    terms.split_at(terms.partition_point(|own| own.0[letter] <= middle));
                self.ring.sum(self.value_over(low, &common), self.value_over(high, &common))
            }
        };
        let letters = (0..taken.len()).rev().filter(|letter| common[*letter] > taken[*letter]);
        letters.fold(rest, |so_far, letter| {
            self.ring.product(&so_far, self.power(letter, common[letter] - taken[letter]))
        })
    }
}

impl Conjugates {
    /// At how many of the points all these values vanish.
    pub fn zeros_of(&self, values: &[Value]) -> Result<usize, Fault> {
        let Some((letter, modulus)) = &self.root_of else {
            let tests = values.iter().map(|value| Ok(self.at(value)?.zero_test()));
            let tests = tests.collect::<Result<Vec<_>, Fault>>()?;
            return match tests.contains(&ZeroTest::NonZero) {
                false if tests.contains(&ZeroTest::Undecided) => Err(Fault::Imprecise),
                differs => Ok(usize::from(!differs)),
            };
        };
        if let Some(count) = Substitution::of(self, values).and_then(|own| own.zero_count()) {
            return Ok(count);
        }
        let mut common = modulus.clone();
        for value in values {
            let top = self.at(value)?.numerator().in_powers_of(*letter).ok_or(Fault::NotAValue)?;
            common = common.gcd(&top);
        }
        Ok(common.degree())
    }
    /// At how many of the points the Jacobian of as many equations as unknowns vanishes.
    pub fn singular_count(&self, equations: &[Value]) -> Result<usize, Fault> {
        if Substitution::of(self, equations).is_some_and(|own| own.is_seen_regular()) {
            return Ok(0);
        }
        let slope = |row: usize, column: usize| {
            let x = self.values[column].0;
            equations[row].in_powers_of(x).unwrap_or_default().derivative().to_value(x)
        };
        if self.root_of.is_some() {
            return self.zeros_of(&[Matrix::from_fn(equations.len(), slope).determinant()?]);
        }
        let row = |row| (0..equations.len()).map(|column| self.at(&slope(row, column))).collect();
        let rows = (0..equations.len()).map(row).collect::<Result<_, _>>()?;
        self.zeros_of(&[Matrix::new(rows).determinant()?])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Expr, Symbol};

    #[test]
    fn zeros_and_a_tangent_are_counted() {
        // The points (1/(2t), t) with t⁴ - 5t² + 4 = 0, so t is ±1 or ±2.
        let [x, y, _, t] = Symbol::UNKNOWNS;
        let value = |own: Expr| own.value().unwrap();
        let modulus = value(t.pow(4) - 5 * t.pow(2) + 4).in_powers_of(t).unwrap();
        let values = vec![(x, value(1 / (2 * t))), (y, t.into())];
        let points = Conjugates { root_of: Some((t, modulus)), form: y.into(), values };
        let put = |all: Vec<Expr>| {
            Substitution::of(&points, &all.into_iter().map(value).collect_vec()).unwrap()
        };
        let counts =
            [2 * x * y - 1, 4 * x.pow(2) - 1, x + y].map(|own| put(vec![own]).zero_count());
        assert_eq!(counts, [4, 2, 0].map(Some));
        assert!(put(vec![2 * x * y - 1, x - y]).is_seen_regular());
        assert!(!put(vec![2 * x * y - 1, 2 * x + y - 2]).is_seen_regular());
    }
}
