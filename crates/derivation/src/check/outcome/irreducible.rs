//! Proving a factor irreducible by one of its values, where the methods factor modulo primes.
//!
//! Let all roots of a whole polynomial have a modulus below `H`. At `n > H`, any factor of positive
//! degree exceeds `n - H`. So if the value there is a prime times at most `n - H`, there are no two.

use algebra::number::{bit_length, prime_powers};
use algebra::{Dense, Expr, Integer, Symbol, Value};
use itertools::Itertools;

use super::judge::{Checked, Judge};
use crate::check::rejection::require;

/// Past this degree no value fits in 64 bits, up to which numbers are factored with certainty.
const MAX_DEGREE: usize = 40;
const ARGUMENTS: usize = 100;
/// So many sets of values are tried for the other letters.
const POINTS: usize = 4;

impl Judge<'_> {
    /// Whether that is proved. A factor that is seen to split is rejected.
    pub(super) fn is_irreducible(&mut self, factor: &Expr) -> Checked<bool> {
        let value = factor.value()?;
        if value.to_rational().is_some() {
            return Ok(true);
        }
        require(value.denominator().is_one())?;
        if value.has_radical() && value.is_constant() {
            return Ok(true);
        }
        let choices =
            factor.letters().into_iter().filter_map(|x| Some((x, value.in_powers_of(x)?)));
        let Some((x, f)) =
            choices.filter(|own| own.1.degree() > 0).min_by_key(|own| own.1.degree())
        else {
            return Ok(false);
        };
        require(self.have_no_common_letter(&f.coefficients().iter().collect_vec()))?;
        if f.degree() == 1 {
            return Ok(true);
        }
        if f.degree() > MAX_DEGREE {
            return Ok(false);
        }
        // A splitting would remain when the other letters get values that keep the degree.
        let others = factor.letters().into_iter().filter(|own| *own != x).collect_vec();
        let is_proved = (0..if others.is_empty() { 1 } else { POINTS }).any(|trial| {
            let special = specialized(factor, x, &others, trial);
            special.is_some_and(|own| own.degree() == f.degree() && has_prime_value(&own))
        });
        if !is_proved && others.is_empty() {
            require(matches!(value.factored()?.factors[..], [(_, 1)]))?;
        }
        Ok(is_proved)
    }
}

fn specialized(factor: &Expr, x: Symbol, others: &[Symbol], trial: usize) -> Option<Dense> {
    let value_of = |letter| {
        let position = others.iter().position(|own| *own == letter)?;
        Some(Expr::from(1 + trial + position * (trial + 1) % 5))
    };
    factor.replace(&value_of).value().ok()?.in_powers_of(x).filter(Dense::is_rational)
}

fn has_prime_value(polynomial: &Dense) -> bool {
    let whole = polynomial.primitive();
    let whole = whole.coefficients().iter().rev().filter_map(Value::to_integer).collect_vec();
    let size = |number: &Integer| if *number < Integer::ZERO { -number } else { number.clone() };
    let horner = |all: &[Integer], at: usize| all.iter().fold(Integer::ZERO, |sum, c| sum * at + c);
    // Where the leading term outweighs all the others, there is no root.
    let signs = std::iter::once(1).chain(std::iter::repeat(-1));
    let excess = whole.iter().zip(signs).map(|(c, sign)| size(c) * sign).collect_vec();
    let mut bounds = (0..31).map(|bits| 1 << bits);
    let Some(bound) = bounds.find(|bound| horner(&excess, *bound) > Integer::ZERO) else {
        return false;
    };
    let values = (1..=ARGUMENTS).map(|gap| (gap, size(&horner(&whole, bound + gap))));
    values
        .take_while(|(_, value)| bit_length(value) <= 64)
        .any(|(gap, value)| prime_powers(&value).iter().any(|(prime, _)| prime * gap >= value))
}
