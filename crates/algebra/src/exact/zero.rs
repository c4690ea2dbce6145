//! Deciding whether a value is zero when its form does not show it.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::atom::Atom;
use super::{Poly, Value};
use crate::Enclosure;
use crate::number::{Scrambler, bit_length, ratio};

/// How a fact was established.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proof {
    Exact,
    Enclosure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ZeroTest {
    Zero(Proof),
    /// Not zero; with letters, not zero for all their values.
    NonZero,
    Undecided,
}

impl Value {
    /// Whether it is provably zero.
    pub fn is_zero(&self) -> bool {
        matches!(self.quick_zero_test(), ZeroTest::Zero(_))
    }

    pub fn zero_test(&self) -> ZeroTest {
        match self.quick_zero_test() {
            ZeroTest::Undecided if differs_from_zero(&self.top, 2048) => ZeroTest::NonZero,
            verdict => verdict,
        }
    }

    /// Finds every zero that the full test does, but leaves a tiny value undecided.
    pub(super) fn quick_zero_test(&self) -> ZeroTest {
        let poly = &self.top;
        if poly.is_zero() {
            return ZeroTest::Zero(Proof::Exact);
        }
        if poly.occurrences().all(is_independent) || differs_from_zero(poly, 128) {
            return ZeroTest::NonZero;
        }
        let numerator = self.numerator();
        match numerator.algebraic_zero_test() {
            ZeroTest::Undecided => {
                let is_zero = |verdict: &ZeroTest| matches!(verdict, ZeroTest::Zero(_));
                let simpler = || Some(numerator.with_fewer_inverses()?.algebraic_zero_test());
                simpler().filter(is_zero).unwrap_or(ZeroTest::Undecided)
            }
            verdict => verdict,
        }
    }

    /// Brings the numerator to a polynomial in independent atoms with algebraic coefficients.
    fn algebraic_zero_test(&self) -> ZeroTest {
        let poly = &self.top;
        let mut simpler = self.constant_by_laws().map_or_else(|| poly.clone(), |lawful| lawful.top);
        while let Some(merged) = with_two_roots_merged(&simpler) {
            simpler = merged.top;
        }
        let simpler = simpler.in_exponentials().map_or(simpler, |rewritten| rewritten.top);
        if simpler.is_zero() {
            return ZeroTest::Zero(Proof::Exact);
        }
        let coefficients = simpler.grouped(|atom| !atom.is_algebraic());
        let verdicts: Option<Vec<bool>> =
            coefficients.values().map(Poly::is_below_separation).collect();
        match verdicts {
            Some(verdicts) if verdicts.iter().all(|is_zero| *is_zero) => {
                ZeroTest::Zero(Proof::Enclosure)
            }
            Some(_) if poly.occurrences().all(Atom::is_algebraic) => ZeroTest::NonZero,
            _ if poly.angles_cancel() || simpler.logarithms_cancel() => {
                ZeroTest::Zero(Proof::Enclosure)
            }
            _ => ZeroTest::Undecided,
        }
    }

    /// The laws of logarithms and powers hold for a constant all of whose parts are real.
    fn constant_by_laws(&self) -> Option<Self> {
        let is_unreal = &mut |atom: &Atom| atom.is_variable() || !atom.is_real();
        let has_law = &mut |atom: &Atom| atom.compound().is_some() && !atom.is_algebraic();
        (!self.any_atom(is_unreal) && self.any_atom(has_law))
            .then(|| self.numerator().by_real_laws())?
    }
}

/// Whether distinct monomials in such atoms are linearly independent.
fn is_independent(atom: &Atom) -> bool {
    atom.compound().is_none() || atom.surd().is_some_and(|(prime, _)| bit_length(prime) <= 64)
}

/// Whether an enclosure, at some point for the letters, excludes zero.
fn differs_from_zero(poly: &Poly, precision: usize) -> bool {
    let letters = Value::from(poly.clone()).variables();
    let mut scrambler = Scrambler(7);
    let scales: &[i64] = if letters.is_empty() { &[1] } else { &[1 << 20, -(1 << 20), 1 << 16] };
    scales.iter().any(|scale| {
        let mut point =
            || Enclosure::rational(&ratio((scrambler.draw() >> 44) as i64 + 1, *scale), precision);
        let bindings: Vec<_> = letters.iter().map(|letter| (*letter, point())).collect();
        poly.enclose(&bindings, precision).is_ok_and(|value| !value.contains_zero())
    })
}

/// Finds roots `α`, `β` of one index whose product `γ` is simpler, as in Cardano's formula, and
/// writes `γ/α` for `β`.
fn with_two_roots_merged(poly: &Poly) -> Option<Value> {
    let roots = poly.atoms().into_iter().filter_map(|atom| Some((atom, atom.nested_root()?)));
    roots.collect_vec().into_iter().tuple_combinations().find_map(
        |((first, (a, index)), (second, (b, other)))| {
            if index != other || a.atoms() != b.atoms() {
                return None;
            }
            let product = Value::from(a * b).root(index).ok()?;
            let is_new =
                |atom: &Atom| atom.nested_root().is_some() && !a.any_atom(&mut |own| own == atom);
            if product.top.occurrences().any(is_new) {
                return None;
            }
            let first = Value::from(Poly::from(first.clone()));
            let both = &first * Value::from(Poly::from(second.clone()));
            let holds = if both.is_constant() {
                agree(&both, &product)
            } else {
                index % 2 == 1 && are_conjugate(a, b) && has_lone_zeros(&(a * b))
            };
            let quotient = product.over(&first).ok().filter(|_| holds)?;
            Some(poly.with_atoms(&BTreeMap::from([(second, quotient)])))
        },
    )
}

/// Whether two constants that can differ only by a root of unity are equal.
fn agree(a: &Value, b: &Value) -> bool {
    let gap = |precision| {
        let quotient =
            a.enclose(&[], precision).ok()?.over(&b.enclose(&[], precision).ok()?).ok()?;
        Some((quotient - Enclosure::integer(1, precision)).abs().high.magnitude())
    };
    [128, 2048].into_iter().any(|precision| gap(precision).is_some_and(|bits| bits < -32))
}

/// Whether the two are `r ± s√d` with `r`, `s`, `d` real: both real or else complex conjugates, so
/// that the product of their odd roots is the real root of their product.
fn are_conjugate(a: &Poly, b: &Poly) -> bool {
    (a + b).is_real() && (a - b).pow(2).is_real()
}

/// Whether its form shows that it does not vanish on a whole interval, so that it may divide.
fn has_lone_zeros(poly: &Poly) -> bool {
    let has_lone_zeros_itself = |atom: &Atom| match atom.nested_root() {
        Some((radicand, _)) => has_lone_zeros(radicand),
        None => !atom.any(&mut Atom::has_branches),
    };
    match poly.terms() {
        [_] => poly.occurrences().all(has_lone_zeros_itself),
        _ => !poly.any_atom(&mut Atom::has_branches) && differs_from_zero(poly, 128),
    }
}
