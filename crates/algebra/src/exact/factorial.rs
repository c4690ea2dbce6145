//! Factorials and binomial coefficients. What stands under `!` is a whole number, and not negative.

use num_traits::{Signed, ToPrimitive};

use super::Value;
use super::atom::Compound;
use crate::number::{Integer, bit_length};
use crate::{Fault, Function, budget};

/// Factorials whose arguments differ by more are not related to one another.
const MAX_SHIFT: i64 = 100;

impl Value {
    pub(super) fn factorial(&self) -> Result<Self, Fault> {
        if !self.is_constant() {
            return Ok(Self::atom(Compound::Call(Function::Factorial, self.clone())));
        }
        let last = self.to_integer().filter(|own| !own.is_negative()).ok_or(Fault::NotWhole)?;
        let count = last.to_u64().unwrap_or(u64::MAX);
        budget::allow_bits(count.saturating_mul(bit_length(&last).saturating_sub(2)));
        Ok(product_of_range(1, count).into())
    }

    /// With a number below, it is a polynomial in what is above.
    pub(super) fn binomial(&self, lower: &Self) -> Result<Self, Fault> {
        if !lower.is_constant() {
            return self.factorial()?.over(&(lower.factorial()? * (self - lower).factorial()?));
        }
        let count = lower.to_integer().filter(|own| !own.is_negative()).ok_or(Fault::NotWhole)?;
        let mirrored = (self - lower).to_integer().filter(|own| !own.is_negative());
        let count = mirrored.map_or(count.clone(), |own| own.min(count));
        let divisor = Self::from(count.clone()).factorial()?;
        let factors =
            (0..count.to_i64().ok_or(Fault::Overflow)?).map(|step| self - Self::from(step));
        factors.product::<Self>().over(&divisor)
    }

    /// `(n + 2)!` as `(n + 2)(n + 1)n!`. By the gamma function, an identity so found holds wherever
    /// its own factorials have a value.
    pub(super) fn factorial_without_shift(&self) -> Option<Self> {
        let constant = self.as_poly()?.terms().iter().find(|term| term.0.is_one());
        let shift = constant.map_or(Some(0), |term| term.1.floor().to_integer().to_i64());
        let shift =
            shift.filter(|shift| shift.abs() <= MAX_SHIFT && !self.is_constant()).unwrap_or(0);
        let base = self - Self::from(shift);
        let between = (shift.min(0) + 1..=shift.max(0)).map(|step| &base + Self::from(step));
        let (whole, between) = (base.factorial().ok()?, between.product::<Self>());
        if shift < 0 { whole.over(&between).ok() } else { Some(whole * between) }
    }
}

/// By halves, so that the factors of each product are of one size.
fn product_of_range(first: u64, last: u64) -> Integer {
    budget::poll();
    if last < first + 8 {
        return (first..=last).fold(Integer::ONE, |product, next| product * next);
    }
    let middle = first.midpoint(last);
    product_of_range(first, middle) * product_of_range(middle + 1, last)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Function::Factorial;
    use crate::{Expr, Symbol, ZeroTest};

    #[test]
    fn known_values() {
        assert_eq!(Value::from(20).factorial(), Ok(2_432_902_008_176_640_000.into()));
        assert_eq!(Value::from(49).binomial(&6.into()), Ok(13_983_816.into()));
        assert_eq!(Value::from(3).binomial(&5.into()), Ok(Value::zero()));
        assert_eq!(Value::from(-1).factorial(), Err(Fault::NotWhole));
    }

    #[test]
    fn shifted_factorials_are_related() {
        let n = Symbol::new('n');
        let is_zero =
            |gap: Expr| matches!(gap.value().unwrap().real_zero_test(), ZeroTest::Zero(_));
        assert!(is_zero(Factorial.of(n + 1) - (n + 1) * n * Factorial.of(n - 1)));
        assert!(!is_zero(Factorial.of(n + 1) - n * Factorial.of(n)));
    }
}
