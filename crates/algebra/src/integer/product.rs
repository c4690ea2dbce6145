//! Products and exact quotients by Kronecker's substitution: a polynomial's value at a large power
//! of two holds its coefficients side by side, so one long operation does the work of many.

use dashu_base::{BitTest, DivRem, Sign};
use dashu_int::{UBig, Word};

use super::{height, trimmed};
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
    let mut slot = (height(whole).max(height(divisor)) + 24).div_ceil(WORD_BITS);
    while count.min(divisor.len()) >= MIN_PACKED && whole.len() * slot <= MAX_WORDS {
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
