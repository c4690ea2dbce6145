//! Plain arithmetic, written as one chain of equalities.

use algebra::number::height;
use algebra::{Expr, Kinds, Node, Rational, Value, Writer};
use derivation::Chain;
use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use crate::shape::{merged, number};

const MAX_LINKS: usize = 16;
const MAX_POWER_BITS: u64 = 1024;

/// Each link does every operation whose operands are numbers. There is none unless the formula comes
/// to a number in that way.
pub fn arithmetic(formula: &Expr, writer: Writer) -> Option<Chain> {
    let plain = Kinds::SUM | Kinds::MINUS | Kinds::PRODUCT | Kinds::QUOTIENT | Kinds::POWER;
    (plain | Kinds::DECIMAL).has_all(formula.kinds()).then_some(())?;
    let (mut chain, mut last) = (Chain::of(formula), formula.clone());
    for _ in 0..MAX_LINKS {
        if let Some(result) = number(&last) {
            return Some(chain.is(written(result, writer)));
        }
        last = Some(next(&last, writer)).filter(|next| *next != last)?;
        chain = chain.is(&last);
    }
    None
}

fn written(number: Rational, writer: Writer) -> Expr {
    writer.value(&Value::from(number))
}

fn next(formula: &Expr, writer: Writer) -> Expr {
    if number(formula).is_some() {
        return formula.clone();
    }
    let operands: Option<Vec<_>> = formula.node().children().map(number).collect();
    let result = match (formula.node(), operands.as_deref()) {
        (Node::Sum(terms), Some([a, b, ..])) => {
            Some(Expr::sum(merged(terms, &[0, 1], written(a + b, writer))))
        }
        (Node::Product(_), Some(factors)) => Some(first_product(factors, writer)),
        (Node::Quotient(..), Some([a, b])) if !b.is_zero() => Some(written(a / b, writer)),
        (Node::Power(..), Some([a, b])) => power(a, b).map(|own| written(own, writer)),
        _ => None,
    };
    result.unwrap_or_else(|| formula.map(|part| next(part, writer)))
}

/// A factor of 1 or -1 takes no operation of its own.
fn first_product(factors: &[Rational], writer: Writer) -> Expr {
    let second = factors.iter().positions(|own| !own.abs().is_one()).nth(1);
    let count =
        second.filter(|_| !factors.iter().any(Zero::is_zero)).map_or(factors.len(), |at| at + 1);
    let (first, rest) = factors.split_at(count);
    let all = [first.iter().product()].into_iter().chain(rest.iter().cloned());
    Expr::product(all.map(|own| written(own, writer)))
}

fn power(base: &Rational, exponent: &Rational) -> Option<Rational> {
    let count = i32::try_from(exponent.to_integer()).ok().filter(|_| exponent.is_integer())?;
    let is_short = height(base).saturating_mul(count.unsigned_abs().into()) <= MAX_POWER_BITS;
    (is_short && (count > 0 || !base.is_zero())).then(|| base.pow(count))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_discriminant_takes_one_operation_at_a_time() {
        let n = |value: i32| Expr::from(value);
        let formula = n(-3).pow(2) - Expr::product([n(4), n(2), n(5)]);
        let chain = arithmetic(&formula, Writer::default()).unwrap();
        assert!(chain.members().eq(&[formula, n(9) - n(8) * 5, n(9) - 40, n(-31)]));
    }

    #[test]
    fn there_is_none_with_a_root_or_a_division_by_zero() {
        for formula in [Expr::from(2).sqrt() + 1, Expr::from(1) / (Expr::from(2) - 2)] {
            assert!(arithmetic(&formula, Writer::default()).is_none());
        }
    }
}
