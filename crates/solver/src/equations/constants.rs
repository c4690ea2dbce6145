//! Constants in their shortest form.

use algebra::number::ratio;
use algebra::{Rational, Value};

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rational_logarithm_is_exact() {
        assert_eq!(rational_log(&8.into(), &ratio(1, 4).into()), Some(ratio(-3, 2)));
        let near = ratio(8_000_000_000_001, 1_000_000_000_000).into();
        assert_eq!(rational_log(&near, &2.into()), None);
    }
}
