use num_traits::ToPrimitive;

use super::{Expr, Node};
use crate::{Fault, Symbol, Value, budget};

/// `sum(term, index, from, to)`: finite, or geometric up to infinity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Series {
    pub term: Expr,
    pub index: Symbol,
    pub from: Expr,
    pub to: Expr,
}

impl Series {
    pub fn is_infinite(&self) -> bool {
        *self.to.node() == Node::Infinity
    }

    /// The terms written out, or the sum of a geometric series. Where the ratio has letters, that
    /// sum holds only while its modulus is under 1.
    pub fn unfolded(&self) -> Result<Expr, Fault> {
        let from = limit(&self.from)?;
        if !self.is_infinite() {
            let to = limit(&self.to)?;
            budget::allow_terms((to - from).max(0) as u64);
            return Ok(Expr::sum((from..=to).map(|k| self.term_at(k))));
        }
        let ratio = self.ratio()?;
        if ratio.is_constant() && (ratio.abs()? - Value::one()).sign()?.is_ge() {
            return Err(Fault::DivergentSeries);
        }
        Ok(self.term_at(from) / (Value::one() - ratio).to_expr())
    }

    /// The constant ratio of each term to the one before.
    pub fn ratio(&self) -> Result<Value, Fault> {
        self.ratio_of(&self.term)
    }

    fn ratio_of(&self, term: &Expr) -> Result<Value, Fault> {
        match term.node() {
            _ if !term.contains(self.index) => Ok(Value::one()),
            Node::Negation(inner) => self.ratio_of(inner),
            Node::Product(factors) => factors.iter().map(|factor| self.ratio_of(factor)).product(),
            Node::Quotient(a, b) => self.ratio_of(a)?.over(&self.ratio_of(b)?),
            Node::Power(base, exponent) if !exponent.contains(self.index) => {
                self.ratio_of(base)?.raised(&exponent.value()?)
            }
            Node::Power(base, exponent) if !base.contains(self.index) => {
                match exponent.value()?.in_powers_of(self.index) {
                    Some(line) if line.degree() == 1 => base.value()?.raised(&line.leading()),
                    _ => Err(Fault::UnsupportedSeries),
                }
            }
            _ => Err(Fault::UnsupportedSeries),
        }
    }

    fn term_at(&self, k: i64) -> Expr {
        self.term.substitute(self.index, &k.into())
    }

    pub(super) fn replace(&self, value_of: &dyn Fn(Symbol) -> Option<Expr>) -> Self {
        let free = self.term.letters().into_iter().filter(|letter| *letter != self.index);
        let arriving: Vec<Symbol> =
            free.flat_map(|l| value_of(l).unwrap_or_else(|| l.into()).letters()).collect();
        // The index steps aside if an arriving letter has its name.
        let mut index = self.index;
        while arriving.contains(&index) && index.primes() < u8::MAX {
            index = index.with_primes(index.primes() + 1);
        }
        let inside =
            |letter| if letter == self.index { Some(index.into()) } else { value_of(letter) };
        Self {
            term: self.term.replace(&inside),
            index,
            from: self.from.replace(value_of),
            to: self.to.replace(value_of),
        }
    }
}

fn limit(expr: &Expr) -> Result<i64, Fault> {
    let whole = expr.value().ok().and_then(|value| value.to_integer());
    match whole.ok_or(Fault::UnsupportedSeries)?.to_i32() {
        Some(limit) => Ok(limit.into()),
        None => budget::stop(budget::Halt::Terms),
    }
}
