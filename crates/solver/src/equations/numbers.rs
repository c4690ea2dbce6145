//! The numbers that a search meets. One without a closed form goes under a hidden name.

use std::cmp::Ordering;

use algebra::number::ratio;
use algebra::{
    Approximation, Dense, Enclosure, Expr, Fault, Interval, Part, Rational, Relation, Symbol,
    Value, ZeroTest,
};
use derivation::{Chain, Claim};

use super::condition::Condition;
use super::search::Search;

const HIDDEN: Symbol = Symbol::new('¤');
const QUICK_BITS: usize = 192;
/// Closed forms that agree in so many bits are listed as one root.
const SAME_BITS: usize = 1024;

#[derive(Clone)]
pub(super) struct Hidden {
    pub(super) name: Symbol,
    pub(super) place: Enclosure,
    /// One without repeated roots, of which this is a root.
    pub(super) polynomial: Option<Dense>,
}

pub(super) fn is_hidden(formula: &Expr) -> bool {
    formula.letters().iter().any(|letter| letter.letter() == HIDDEN.letter())
}

pub(super) fn has_parameters(formula: &Expr) -> bool {
    formula
        .letters()
        .iter()
        .any(|letter| !letter.is_constant() && letter.letter() != HIDDEN.letter())
}

/// The rational `r` with `power = base^r`, if there is one: guessed in floats, confirmed exactly.
pub(super) fn rational_log(power: &Value, base: &Value) -> Option<Rational> {
    let guess = power.to_expr().estimate(&[]).ln() / base.to_expr().estimate(&[]).ln();
    let is_whole =
        |parts: &i64| (guess * *parts as f64 - (guess * *parts as f64).round()).abs() < 1e-9;
    let parts = (1..=24).find(is_whole).filter(|_| guess.abs() < 2000.0)?;
    let count = (guess * parts as f64).round() as i64;
    (power.pow(parts as u64) - base.raised(&count.into()).ok()?)
        .is_zero()
        .then(|| ratio(count, parts))
}

/// The value by the laws of logarithms and powers, where they shorten it.
pub(super) fn simplest(value: Value) -> Value {
    let lawful = (value.is_constant() && value.is_real() && !value.is_simple())
        .then(|| value.by_real_laws());
    lawful
        .flatten()
        .filter(|lawful| lawful.to_expr().size() < value.to_expr().size())
        .unwrap_or(value)
}

impl Search {
    pub(super) fn hidden_name(&mut self) -> Symbol {
        self.names += 1;
        HIDDEN.numbered(self.names)
    }

    pub(super) fn write(&self, value: &Value) -> Expr {
        self.board.write(&simplest(value.clone()))
    }

    fn bindings(&self, formula: &Expr) -> Vec<(Symbol, Enclosure)> {
        let used = self.hidden.iter().filter(|number| formula.contains(number.name));
        used.map(|number| (number.name, number.place.clone())).collect()
    }

    pub(super) fn enclose(&self, formula: &Expr) -> Result<Enclosure, Fault> {
        let precision = formula.starting_precision(2 * self.board.digits).max(QUICK_BITS);
        formula.enclose(&self.bindings(formula), precision).or_else(|fault| match fault {
            Fault::Imprecise => formula.value()?.enclose(&self.bindings(formula), 2 * precision),
            _ => Err(fault),
        })
    }

    pub(super) fn estimate(&self, formula: &Expr) -> Option<f64> {
        Some(self.enclose(formula).ok()?.re.to_f64())
    }

    pub(super) fn sign(&self, formula: &Expr) -> Result<Ordering, Fault> {
        if let Some(sign) = self.enclose(formula).ok().and_then(|place| place.real().ok()?.sign()) {
            return Ok(sign);
        }
        let value = formula.value()?;
        if self.vanishes(&value) { Ok(Ordering::Equal) } else { value.sign() }
    }

    /// Whether it is provably zero.
    fn vanishes(&self, value: &Value) -> bool {
        let by_polynomial = |number: &Hidden| {
            let polynomial = number.polynomial.as_ref()?;
            let common = polynomial
                .gcd(&value.numerator().in_powers_of(number.name).filter(Dense::is_numerical)?);
            let rest = polynomial.divided_by(&common).ok()?.0.to_value(number.name);
            Some(!self.enclose(&rest.to_expr()).ok()?.contains_zero())
        };
        value.is_zero()
            || self
                .hidden
                .iter()
                .filter(|number| value.contains(number.name))
                .any(|number| by_polynomial(number) == Some(true))
    }

    /// Nothing, if that depends on letters or cannot be told. What has no value does not hold.
    pub(super) fn holds(&self, condition: &Condition) -> Option<bool> {
        let gap = condition.gap();
        if condition.relation == Relation::NotEqual
            && self.enclose(&gap).is_ok_and(|place| !place.contains_zero())
        {
            return Some(true);
        }
        match self.sign(&gap) {
            Ok(sign) => Some(condition.relation.admits(sign)),
            Err(Fault::NotReal) if condition.relation == Relation::NotEqual => {
                Some(true).filter(|_| {
                    gap.value()
                        .is_ok_and(|gap| gap.is_constant() && gap.zero_test() == ZeroTest::NonZero)
                })
            }
            Err(
                Fault::DivisionByZero
                | Fault::OutsideDomain
                | Fault::NotReal
                | Fault::ZeroToTheZero,
            ) => Some(false),
            Err(_) => None,
        }
    }

    pub(super) fn same(&self, a: &Expr, b: &Expr) -> bool {
        let gap = a - b;
        match self.enclose(&gap) {
            _ if a == b => true,
            Ok(place) if !place.contains_zero() => false,
            Ok(_) if is_hidden(&gap) => true,
            Ok(_) => gap
                .enclose(&[], gap.starting_precision(0) * 2 + SAME_BITS)
                .map_or(true, |place| place.contains_zero()),
            Err(_) => gap.value().is_ok_and(|gap| gap.is_zero()),
        }
    }

    /// Nothing, where letters remain.
    pub(super) fn approximate(&self, formula: &Expr, digits: usize) -> Option<Approximation> {
        if !is_hidden(formula) {
            return formula.is_constant().then(|| formula.approximate(digits).ok())?;
        }
        let place = self.enclose(formula).ok()?;
        let part = |range: &Interval| match range.rounded(digits) {
            Some(decimal) if !range.is_zero() => Some(Part { decimal, exact: false }),
            _ => range.contains_zero().then(Part::zero),
        };
        Some(Approximation { re: part(&place.re)?, im: part(&place.im)? })
    }

    /// `x = value`, or `x ≈ decimal` for a number without a readable closed form.
    pub(super) fn equals(&self, x: Symbol, value: &Expr) -> Chain {
        let is_unreadable = is_hidden(value) || value.size() > methods::board::MAX_INLINE;
        match is_unreadable.then(|| self.approximate(value, self.board.digits)).flatten() {
            Some(decimal) => Chain::of(x).then(Relation::Approximate, decimal.to_expr()),
            None => Chain::of(x).then(Relation::Equal, value),
        }
    }

    /// Has the checker hold two constants against each other by interval bounds.
    pub(super) fn confirm(&mut self, left: Expr, right: Expr) {
        let gap = left - right;
        if !has_parameters(&gap) && self.enclose(&gap).is_ok() {
            self.board.silently(Claim::Holds(Chain::of(gap).then(Relation::Approximate, 0)));
        }
    }
}
