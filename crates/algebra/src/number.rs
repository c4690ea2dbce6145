//! Integers, rationals and Gaussian rationals.

use dashu_base::BitTest;
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::budget;

pub type Integer = dashu_int::IBig;
pub type Rational = num_rational::Ratio<Integer>;
pub type Gaussian = num_complex::Complex<Rational>;

const TRIAL_DIVISORS_BELOW: u64 = 2000;

/// The fraction `numerator / denominator` of two literals.
pub fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

#[inline]
pub fn whole(value: impl Into<Integer>) -> Rational {
    Rational::from_integer(value.into())
}

/// The exact value of a finite float.
pub fn dyadic(float: f64) -> Option<Rational> {
    let (mantissa, exponent, sign) = num_traits::float::FloatCore::integer_decode(float);
    let (size, scale) =
        (Integer::from(mantissa) * sign, power(&2.into(), exponent.unsigned_abs().into()));
    float
        .is_finite()
        .then(|| if exponent < 0 { Rational::new(size, scale) } else { whole(size * scale) })
}

/// The greatest positive number of which all are whole multiples.
pub fn common_measure<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> Option<Rational> {
    let measure = numbers
        .into_iter()
        .map(Signed::abs)
        .reduce(|a, b| Rational::new(a.numer().gcd(b.numer()), a.denom().lcm(b.denom())));
    measure.filter(Signed::is_positive)
}

#[inline]
pub fn bit_length(value: &Integer) -> u64 {
    value.bit_len() as u64
}

/// The bits of numerator and denominator together.
pub fn height(value: &Rational) -> u64 {
    bit_length(value.numer()) + bit_length(value.denom())
}

/// `base` to the power `exponent`, refused in advance if the result would be too long.
pub fn power(base: &Integer, exponent: u64) -> Integer {
    if base.abs() <= Integer::ONE {
        return base.pow(if exponent == 0 { 0 } else { 2 - exponent as usize % 2 });
    }
    budget::allow_bits((bit_length(&base.abs()) - 1).saturating_mul(exponent));
    base.pow(exponent as usize)
}

pub(crate) fn rational_power(base: &Rational, exponent: u64) -> Rational {
    Rational::new_raw(power(base.numer(), exponent), power(base.denom(), exponent))
}

// `Ratio` reduces after every operation, with long numbers; most coefficients need neither.
pub fn add(a: &Rational, b: &Rational) -> Rational {
    if a.denom().is_one() && b.denom().is_one() {
        return whole(a.numer() + b.numer());
    }
    let quick = short(a).zip(short(b)).map(|([p, q], [r, s])| reduced(p * s + r * q, q * s));
    quick.unwrap_or_else(|| a + b)
}

pub fn multiply(a: &Rational, b: &Rational) -> Rational {
    if b.numer().is_one() && b.denom().is_one() {
        return a.clone();
    }
    if let Some(([p, q], [r, s])) = short(a).zip(short(b)) {
        return reduced(p * r, q * s);
    }
    budget::allow_bits(height(a) + height(b));
    if a.denom().is_one() && b.denom().is_one() { whole(a.numer() * b.numer()) } else { a * b }
}

/// Numerator and denominator, if sums of their products fit a machine word.
#[inline]
fn short(value: &Rational) -> Option<[i64; 2]> {
    let word = |part: &Integer| i32::try_from(part).ok().map(i64::from);
    Some([word(value.numer())?, word(value.denom())?])
}

fn reduced(top: i64, bottom: i64) -> Rational {
    let common = if bottom == 1 { 1 } else { top.gcd(&bottom) };
    Rational::new_raw((top / common).into(), (bottom / common).into())
}

/// The largest rational of which both are whole multiples.
pub(crate) fn rational_gcd(a: &Rational, b: &Rational) -> Rational {
    if a.is_zero() {
        return b.abs();
    }
    let bottom = if b.denom().is_one() { a.denom().clone() } else { a.denom().lcm(b.denom()) };
    Rational::new_raw(gcd_of(a.numer(), b.numer()), bottom)
}

pub(crate) fn gcd_of(a: &Integer, b: &Integer) -> Integer {
    if a.is_one() || b.is_zero() { a.abs() } else { a.gcd(b) }
}

/// How often a number holds one of which it is a whole multiple.
pub(crate) fn times_contained(number: &Rational, measure: &Rational) -> Integer {
    if measure.numer().is_one() && measure.denom() == number.denom() {
        return number.numer().clone();
    }
    number.numer() / measure.numer() * (measure.denom() / number.denom())
}

/// The representative of `value` modulo `modulus` that is nearest to zero.
pub(crate) fn balanced_remainder(value: &Integer, modulus: &Integer) -> Integer {
    let remainder = value.mod_floor(modulus);
    if &remainder * 2 > *modulus { remainder - modulus } else { remainder }
}

/// The rational whose `index`-th power is `value`, if there is one.
pub(crate) fn exact_root(value: &Rational, index: u32) -> Option<Rational> {
    if value.is_negative() && index.is_multiple_of(2) {
        return None;
    }
    let root = |n: &Integer| {
        let root = n.abs().nth_root(index as usize) * n.signum();
        (root.pow(index as usize) == *n).then_some(root)
    };
    Some(Rational::new_raw(root(value.numer())?, root(value.denom())?))
}

pub fn binomial(n: usize, k: usize) -> Integer {
    (0..k).fold(Integer::ONE, |product, j| product * n.saturating_sub(j) / (j + 1))
}

/// Coprime bases and their exponents in `|value|`, ascending. A base under 2⁶⁴ is prime; a larger
/// one is what resisted factoring, and may be composite.
pub fn prime_powers(value: &Integer) -> Vec<(Integer, u64)> {
    let (_, mut rest) = value.clone().into_parts();
    let mut powers = Vec::new();
    for divisor in 2..TRIAL_DIVISORS_BELOW {
        if rest.bit_len() <= 64 {
            break;
        }
        budget::poll();
        if let Some(count @ 1..) = rest.remove_word(divisor as dashu_int::Word) {
            powers.push((Integer::from(divisor), count as u64));
        }
    }
    let (mut rest, mut repeats) = (Integer::from(rest), 1);
    for index in [2, 3, 5, 7] {
        while bit_length(&rest) > 64
            && let Some(root) = exact_root(&whole(rest.clone()), index)
        {
            (rest, repeats) = (root.to_integer(), repeats * u64::from(index));
        }
    }
    match rest.to_u64() {
        Some(0 | 1) => {}
        Some(small) => powers.extend(
            num_prime::nt_funcs::factorize64(small)
                .into_iter()
                .map(|(prime, count)| (Integer::from(prime), count as u64 * repeats)),
        ),
        None => powers.push((rest, repeats)),
    }
    powers
}

/// The fraction of least denominator in `[low, high]`, if that denominator has at most `bits` bits.
pub fn simplest_between(low: &Rational, high: &Rational, bits: u64) -> Option<Rational> {
    if high.is_negative() {
        return simplest_between(&-high, &-low, bits).map(|found| -found);
    }
    if !low.is_positive() {
        return Some(Rational::zero());
    }
    let parts = |value: &Rational| (value.numer().clone(), value.denom().clone());
    let (mut low, mut high) = (parts(low), parts(high));
    let (mut last, mut before) = ((Integer::ONE, Integer::ZERO), (Integer::ZERO, Integer::ONE));
    while bit_length(&last.1) <= bits {
        budget::poll();
        let (floor, remainder) = low.0.div_mod_floor(&low.1);
        let ceiling = if remainder.is_zero() { floor.clone() } else { &floor + Integer::ONE };
        let extend = |term: &Integer| (term * &last.0 + &before.0, term * &last.1 + &before.1);
        if &ceiling * &high.1 <= high.0 {
            let (numerator, denominator) = extend(&ceiling);
            return (bit_length(&denominator) <= bits)
                .then(|| Rational::new(numerator, denominator));
        }
        (before, last) = (last.clone(), extend(&floor));
        (low, high) = ((high.1.clone(), &high.0 - &floor * &high.1), (low.1, remainder));
    }
    None
}

/// The corners of the least concave function that lies above these heights, of which the infinite
/// ones are left out.
pub(crate) fn upper_hull(heights: impl Iterator<Item = f64>) -> Vec<(usize, f64)> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    for corner in heights.enumerate().filter(|corner| corner.1.is_finite()) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, corner)) {
            hull.pop();
        }
        hull.push(corner);
    }
    hull
}

/// A fixed, well-mixed sequence (SplitMix64), so that "random" choices repeat from run to run.
#[derive(Clone, Debug)]
pub struct Scrambler(pub u64);

impl Scrambler {
    pub fn draw(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }
}

/// For a fingerprint that is the same on every run.
impl std::hash::Hasher for Scrambler {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|byte| self.0 = Self(self.0 ^ u64::from(*byte)).draw());
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
