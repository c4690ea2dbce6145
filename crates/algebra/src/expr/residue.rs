//! Formulas evaluated modulo a large prime: a test of identities that shares no code with `Value`.

use num_traits::ToPrimitive;

use super::{Expr, Node};
use crate::Prime;
use crate::number::Scrambler;

impl Expr {
    /// The value of a numeral, or of a sum or product of such, as in the exponent of `x^(1 + 2)`.
    pub(super) fn natural(&self) -> Option<u64> {
        match self.node() {
            Node::Integer(value) => value.to_u64(),
            Node::Sum(all) => all.iter().try_fold(0u64, |sum, own| sum.checked_add(own.natural()?)),
            Node::Product(all) => {
                all.iter().try_fold(1u64, |so_far, own| so_far.checked_mul(own.natural()?))
            }
            _ => None,
        }
    }

    /// The value modulo [`Prime::LARGE`] at a pseudo-random point chosen by `seed`, if the formula
    /// needs only the four operations and whole powers.
    pub fn residue(&self, seed: u64) -> Option<u64> {
        let prime = Prime::LARGE;
        let over = |a, b| (b != 0).then(|| prime.mul(a, prime.inverse(b)));
        match self.node() {
            Node::Integer(value) => Some(prime.reduce(value)),
            Node::Decimal(value) => {
                let (digits, scale) =
                    (prime.reduce(&value.mantissa), prime.pow(10, value.exponent.unsigned_abs()));
                if value.exponent < 0 {
                    over(digits, scale)
                } else {
                    Some(prime.mul(digits, scale))
                }
            }
            Node::Letter(letter) => {
                let marks =
                    [letter.letter().into(), letter.primes().into(), letter.is_constant().into()];
                let marks = marks.into_iter().chain(letter.index().bytes().map(u64::from));
                Some(marks.fold(seed, |state, mark| Scrambler(state ^ mark).draw()) % prime.get())
            }
            Node::Sum(terms) => {
                terms.iter().try_fold(0, |sum, t| Some(prime.add(sum, t.residue(seed)?)))
            }
            Node::Product(all) => {
                all.iter().try_fold(1, |so_far, f| Some(prime.mul(so_far, f.residue(seed)?)))
            }
            Node::Negation(a) => Some(prime.sub(0, a.residue(seed)?)),
            Node::Quotient(a, b) => over(a.residue(seed)?, b.residue(seed)?),
            Node::Power(base, exponent) => {
                Some(prime.pow(base.residue(seed)?, exponent.natural()?))
            }
            Node::Boxed(a) => a.residue(seed),
            _ => None,
        }
    }
}
