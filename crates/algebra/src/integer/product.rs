//! Products and exact quotients by Kronecker's substitution: a polynomial's value at a large power
//! of two holds its coefficients side by side, so one long operation does the work of many.

use dashu_base::{BitTest, DivRem, Sign};
use dashu_int::{UBig, Word};

use super::coefficients::{height, trimmed};
use crate::{Integer, budget};

/// With a shorter factor, packing does not pay.
const MIN_PACKED: usize = 6;
/// Longer numbers are not multiplied in one piece, as that cannot be interrupted.
const MAX_WORDS: usize = 1 << 19;
const WORD_BITS: usize = Word::BITS as usize;

/// The words that hold any coefficient of the product, with its sign.
fn slot_for(a: &[Integer], b: &[Integer]) -> usize {
    (height(a) + height(b) + a.len().min(b.len()).bit_len() + 2).div_ceil(WORD_BITS)
}

fn packed(polynomial: &[Integer], slot: usize) -> Integer {
    let part = |wanted: Sign| {
        let mut all = vec![0; polynomial.len() * slot];
        for (place, coefficient) in all.chunks_mut(slot).zip(polynomial) {
            let (sign, words) = coefficient.as_sign_words();
            if sign == wanted {
                place[..words.len()].copy_from_slice(words);
            }
        }
        Integer::from(UBig::from_words(&all))
    };
    part(Sign::Positive) - part(Sign::Negative)
}

fn unpacked(number: &Integer, slot: usize) -> Vec<Integer> {
    let ((sign, words), mut carry) = (number.as_sign_words(), 0u8);
    let base = Integer::ONE << (slot * WORD_BITS);
    let digit = |words: &[Word]| {
        let digit = Integer::from(UBig::from_words(words)) + carry;
        carry = u8::from(digit.bit_len() >= slot * WORD_BITS);
        (if carry == 1 { digit - &base } else { digit }) * sign
    };
    trimmed(words.chunks(slot).chain([&[][..]]).map(digit).collect())
}

pub(crate) fn product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    budget::poll();
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut sum = vec![Integer::ZERO; a.len() + b.len()];
    budget::allow_bits((height(a) + height(b)) as u64);
    if short.len() < MIN_PACKED {
        for (power, factor) in short.iter().enumerate() {
            for (slot, other) in sum[power..].iter_mut().zip(long) {
                budget::poll();
                *slot += factor * other;
            }
        }
        return trimmed(sum);
    }
    let slot = slot_for(a, b);
    if long.len() * slot <= MAX_WORDS {
        return unpacked(&(packed(a, slot) * packed(b, slot)), slot);
    }
    let half = long.len().div_ceil(2);
    for (position, part) in long.chunks(half).enumerate() {
        budget::look();
        sum[position * half..]
            .iter_mut()
            .zip(product(short, part))
            .for_each(|(slot, term)| *slot += term);
    }
    trimmed(sum)
}

/// The quotient, if it has whole coefficients and leaves no remainder. The divisor is not zero.
pub(crate) fn exact_quotient(whole: &[Integer], divisor: &[Integer]) -> Option<Vec<Integer>> {
    let count = (whole.len() + 1).checked_sub(divisor.len())?;
    // The factors together may be a little longer than their product.
    let bits = height(whole).max(height(divisor));
    let mut slot = (bits + bits / 16 + 24).div_ceil(WORD_BITS);
    // In word operations for each term of both. Packing pads a divisor whose coefficients are short.
    let by_terms = slot * height(divisor).div_ceil(WORD_BITS) + 40;
    let by_packing = 18 * slot * (slot * divisor.len()).isqrt() / divisor.len();
    while count.min(divisor.len()) >= MIN_PACKED
        && by_packing < by_terms
        && whole.len() * slot <= MAX_WORDS
    {
        if let Some(quotient) = from_two_points(whole, divisor, slot.div_ceil(2)) {
            return Some(quotient);
        }
        let (quotient, remainder) = packed(whole, slot).div_rem(packed(divisor, slot));
        let quotient = remainder.is_zero().then(|| unpacked(&quotient, slot))?;
        // Where no coefficient of the product can overflow, equal values mean equal polynomials.
        if slot_for(&quotient, divisor) <= slot {
            return Some(quotient);
        }
        slot *= 2;
    }
    by_long_division(whole.to_vec(), divisor)
}

/// A quotient whose coefficients fit in `half` of a slot, from values at ±ξ that are half as long
/// (Harvey, Faster polynomial multiplication via multipoint Kronecker substitution, 2009).
fn from_two_points(whole: &[Integer], divisor: &[Integer], half: usize) -> Option<Vec<Integer>> {
    (height(whole) + 16 < height(divisor) + half * WORD_BITS).then_some(())?;
    let values = |polynomial: &[Integer]| {
        let part = |first| polynomial.iter().skip(first).step_by(2).cloned().collect::<Vec<_>>();
        let (even, odd) =
            (packed(&part(0), 2 * half), packed(&part(1), 2 * half) << (half * WORD_BITS));
        [&even + &odd, even - odd]
    };
    let ([top, mirrored_top], [bottom, mirrored_bottom]) = (values(whole), values(divisor));
    let (value, remainder) = (!bottom.is_zero()).then(|| top.div_rem(bottom))?;
    let quotient = remainder.is_zero().then(|| unpacked(&value, half))?;
    // The even and the odd part of the difference then vanish at ξ², which exceeds its coefficients.
    let fits = slot_for(&quotient, divisor) <= 2 * half;
    (fits && &values(&quotient)[1] * mirrored_bottom == mirrored_top).then_some(quotient)
}

fn by_long_division(mut rest: Vec<Integer>, divisor: &[Integer]) -> Option<Vec<Integer>> {
    let (lead, tail) = divisor.split_last()?;
    let mut quotient = Vec::new();
    while rest.len() > tail.len() {
        let (factor, remainder) = rest.pop()?.div_rem(lead);
        remainder.is_zero().then_some(())?;
        for (slot, other) in rest.iter_mut().rev().zip(tail.iter().rev()) {
            budget::poll();
            *slot -= &factor * other;
        }
        quotient.push(factor);
    }
    quotient.reverse();
    rest.iter().all(Integer::is_zero).then_some(quotient)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quotient_from_two_points_is_exact_or_not_given() {
        let polynomial = |seed: u32| {
            let coefficient = |k: u32| Integer::from(-3).pow((k * seed % 7 + 68) as usize) + k;
            (0..40).map(coefficient).collect::<Vec<_>>()
        };
        let (quotient, divisor) = (polynomial(2), polynomial(5));
        let mut whole = product(&quotient, &divisor);
        assert_eq!(from_two_points(&whole, &divisor, 3), Some(quotient));
        // This leaves the value at ξ as it is.
        whole[0] += Integer::ONE << (3 * WORD_BITS);
        whole[1] -= 1;
        assert_eq!(from_two_points(&whole, &divisor, 3), None);
    }
}
