//! Enclosures of formulas.

use std::cell::RefCell;

use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use super::{Enclosure, Interval};
use crate::{Decimal, Expr, Fault, Function, Node, Rational, Symbol};

/// Values for letters. They take precedence over those of `e` and `pi`.
pub type Bindings = [(Symbol, Enclosure)];

const MAX_KNOWN: usize = 64;

struct Evaluator<'a> {
    bindings: &'a Bindings,
    precision: usize,
    stay_real: bool,
    /// Formulas repeat their roots, angles and decimals many times over.
    known: RefCell<Vec<(Expr, Enclosure)>>,
}

impl Expr {
    /// A box that contains the value, computed with `precision` bits.
    pub fn enclose(&self, bindings: &Bindings, precision: usize) -> Result<Enclosure, Fault> {
        Evaluator { bindings, precision, stay_real: false, known: RefCell::default() }.of(self)
    }

    /// The range of a real function. Success proves that it is defined and continuous throughout
    /// the bindings; no part of it may leave the reals, so `√x·√x` has no value at -1.
    pub fn enclose_real(&self, bindings: &Bindings, precision: usize) -> Result<Interval, Fault> {
        Evaluator { bindings, precision, stay_real: true, known: RefCell::default() }
            .of(self)?
            .real()
    }
}

impl Symbol {
    pub(crate) fn enclose(self, bindings: &Bindings, precision: usize) -> Result<Enclosure, Fault> {
        match bindings.iter().find(|(letter, _)| *letter == self) {
            Some((_, value)) => Ok(value.clone()),
            None if self == Self::PI => Ok(Interval::pi(precision).into()),
            None if self == Self::E => Enclosure::integer(1, precision).apply(Function::Exp),
            None => Err(Fault::FreeLetter(self)),
        }
    }
}

impl Evaluator<'_> {
    fn of(&self, expr: &Expr) -> Result<Enclosure, Fault> {
        if !matches!(
            expr.node(),
            Node::Root(..)
                | Node::Call(..)
                | Node::Log(..)
                | Node::Decimal(_)
                | Node::Letter(Symbol::PI | Symbol::E)
        ) {
            return self.anew(expr);
        }
        if let Some(known) = self.known.borrow().iter().find(|known| known.0 == *expr) {
            return Ok(known.1.clone());
        }
        let value = self.anew(expr)?;
        let mut known = self.known.borrow_mut();
        if known.len() < MAX_KNOWN {
            known.push((expr.clone(), value.clone()));
        }
        Ok(value)
    }

    fn anew(&self, expr: &Expr) -> Result<Enclosure, Fault> {
        let precision = self.precision;
        let integer = |value: i64| Enclosure::integer(value, precision);
        let degrees = |angle: Enclosure| {
            (angle * Enclosure::from(Interval::pi(precision))).over(&integer(180))
        };
        let value = match expr.node() {
            Node::Integer(value) => Enclosure::integer(value.clone(), precision),
            Node::Decimal(value) => Interval::decimal(value, precision).into(),
            Node::Rounded(value) => Interval::rounding_to(value, precision).into(),
            Node::ArcSeconds(seconds) => {
                let seconds = Interval::rounding_to(&Decimal::new(*seconds, 0), precision);
                degrees(Enclosure::from(seconds).over(&integer(3600))?)?
            }
            Node::Letter(letter) => letter.enclose(self.bindings, precision)?,
            Node::ImaginaryUnit => Enclosure::imaginary_unit(precision),
            Node::Sum(terms) => self.all(terms, |a, b| a + b)?.unwrap_or_else(|| integer(0)),
            Node::Product(all) => self.all(all, |a, b| a * b)?.unwrap_or_else(|| integer(1)),
            Node::Negation(a) => -self.of(a)?,
            Node::Quotient(a, b) => self.of(a)?.over(&self.of(b)?)?,
            Node::Power(base, exponent) => self.power(base, exponent)?,
            Node::Root(a, index) => self.of(a)?.root(*index)?,
            Node::Call(Function::Factorial, _) | Node::Binomial(..) => {
                let value = expr.value()?.to_expr();
                if value == *expr {
                    return Err(Fault::NotWhole);
                }
                self.of(&value)?
            }
            Node::Call(function, a) => self.of(a)?.apply(*function)?,
            Node::Log(a, base) => {
                self.of(a)?.apply(Function::Ln)?.over(&self.of(base)?.apply(Function::Ln)?)?
            }
            Node::Series(series) => self.of(&series.unfolded()?)?,
            Node::Degrees(a) => degrees(self.of(a)?)?,
            Node::Boxed(a) => self.of(a)?,
            Node::Excerpt(_) | Node::Infinity | Node::PlusMinus(_) | Node::Apply(..) => {
                return Err(Fault::NotAValue);
            }
        };
        if self.stay_real && !value.is_real() {
            return value.real().map(Enclosure::from);
        }
        Ok(value)
    }

    fn all(
        &self,
        parts: &[Expr],
        join: fn(Enclosure, Enclosure) -> Enclosure,
    ) -> Result<Option<Enclosure>, Fault> {
        parts.iter().map(|part| self.of(part)).process_results(|values| values.reduce(join))
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> Result<Enclosure, Fault> {
        // Only under a negative base does it matter that `3^-2` or `sqrt(1/9)` is rational.
        let disguised = || {
            let is_negative =
                |base: Enclosure| base.is_real() && base.re.sign().is_some_and(|sign| sign.is_lt());
            (exponent.is_constant() && self.of(base).is_ok_and(is_negative))
                .then(|| exponent.value().ok()?.to_rational())?
        };
        let Some(ratio) = rational_exponent(exponent).or_else(disguised) else {
            let is_e = *base == Symbol::E.into() && self.bindings.iter().all(|b| b.0 != Symbol::E);
            let exponent = self.of(exponent)?;
            return if is_e {
                exponent.apply(Function::Exp)
            } else {
                self.of(base)?.raised(&exponent)
            };
        };
        if ratio.is_zero() && base.is_constant() && base.value().is_ok_and(|base| base.is_zero()) {
            return Err(Fault::ZeroToTheZero);
        }
        let base = self.of(base)?;
        if self.stay_real && ratio.denom().is_even() {
            base.root(2)?.real()?;
        }
        base.raised_to_ratio(&ratio)
    }
}

/// The exponent's value if it is a plain rational, for which odd roots stay real.
fn rational_exponent(exponent: &Expr) -> Option<Rational> {
    if let Node::Integer(whole) = exponent.node() {
        return Some(crate::number::whole(whole.clone()));
    }
    let is_beyond_arithmetic = |node: &Node| match node {
        Node::Power(_, inner) => !matches!(inner.node(), Node::Integer(n) if n.to_u8().is_some()),
        _ => matches!(node, Node::Letter(_) | Node::Call(..) | Node::Log(..) | Node::Root(..)),
    };
    if exponent.any(&is_beyond_arithmetic) {
        return None;
    }
    exponent.value().ok()?.to_rational()
}

#[cfg(test)]
mod tests {
    use super::*;

    const X: Symbol = Symbol::new('x');

    fn between(low: i64, high: i64) -> [(Symbol, Enclosure); 1] {
        [(X, Interval::integer(low, 64).hull(&Interval::integer(high, 64)).into())]
    }

    #[test]
    fn an_irrational_power_is_real_from_zero_on() {
        let power = X.pow(Symbol::PI);
        assert!(power.enclose_real(&between(0, 0), 64).is_ok_and(|value| value.is_zero()));
        let range = power.enclose_real(&between(0, 2), 64).expect("defined throughout");
        assert!(range.low.is_zero() && (range.high.to_f64() - 8.824_977_827).abs() < 1e-8);
        assert!(power.enclose_real(&between(-1, 2), 64).is_err());
        assert!(X.pow(-Symbol::PI).enclose_real(&between(0, 2), 64).is_err());
    }

    #[test]
    fn an_odd_root_is_real_whatever_its_index() {
        let root = X.pow(Expr::from(1) / ((1i64 << 40) + 1));
        let value = root.enclose_real(&between(-8, -8), 64).expect("an odd root");
        assert!((value.to_f64() + 1.0).abs() < 1e-9);
    }
}
