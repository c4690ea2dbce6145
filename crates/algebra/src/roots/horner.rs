//! A polynomial's value at a point, with a proved error. This is where root finding spends its time.
//!
//! Numbers are rows of signed digits, so that a column of products is summed before anything is
//! carried. Columns that cannot reach the wanted precision are never formed.

use dashu_base::Sign;
use itertools::Itertools;

use super::long::Long;
use crate::enclosure::Float;
use crate::{Dense, Enclosure, Fault, Integer, Interval, budget};

const DIGIT_BITS: i64 = 60;
/// With more digits in the point a column might overflow, and long multiplication is quicker.
const MAX_POINT_DIGITS: usize = 32;
/// The columns that are left out sum to less than 2 to this power, in units of the lowest one kept.
const DROPPED_BITS: f64 = 66.0;

/// The true value is within `2^error` of the centre.
pub(super) struct Ball {
    pub(super) centre: Long,
    pub(super) error: f64,
}

impl Ball {
    pub(super) fn enclosure(&self, precision: usize) -> Enclosure {
        let half = match self.error.is_finite() {
            true => Float::new(1, self.error.ceil() as i64),
            false => Float::default(),
        };
        let margin = Interval::point(half, precision).symmetric();
        self.centre.enclosure(precision) + Enclosure { re: margin.clone(), im: margin }
    }

    /// The binary logarithms of a lower and an upper bound on the modulus.
    pub(super) fn sizes(&self) -> [f64; 2] {
        let size = self.centre.size();
        if size > self.error + 4.0 {
            [size - 0.1, size + 0.1]
        } else {
            [f64::NEG_INFINITY, size.max(self.error) + 1.1]
        }
    }
}

pub(super) struct Horner {
    coefficients: Vec<Enclosure>,
    digits: Vec<Digits>,
    /// The binary logarithms of the coefficients.
    pub(super) sizes: Vec<f64>,
    /// Those of bounds on their errors; empty if all are exact.
    errors: Vec<f64>,
    precision: usize,
}

impl Horner {
    /// Whole coefficients are taken exactly, and others to `precision`.
    pub(super) fn new(polynomial: &Dense, precision: usize) -> Result<Self, Fault> {
        let enclosed = polynomial.coefficients().iter().map(|c| match c.to_integer() {
            Some(whole) => Ok(Interval::point(Float::new(whole, 0), 64).into()),
            None => c.enclose(&[], precision),
        });
        let coefficients: Vec<Enclosure> = enclosed.try_collect()?;
        let centres = coefficients.iter().map(Long::middle).collect_vec();
        let errors = coefficients.iter().map(error).collect_vec();
        Ok(Self {
            digits: centres.iter().map(Digits::of).collect(),
            sizes: centres.iter().map(Long::size).collect(),
            errors: if errors.iter().any(|error| error.is_finite()) { errors } else { Vec::new() },
            coefficients,
            precision,
        })
    }

    pub(super) fn degree(&self) -> usize {
        self.sizes.len() - 1
    }

    pub(super) fn leading(&self) -> Long {
        Long::middle(&self.coefficients[self.degree()])
    }

    /// Fails if the coefficients are not known well enough to work to this precision.
    pub(super) fn allow(&self, precision: usize) -> Result<(), Fault> {
        budget::allow_bits(precision as u64);
        if self.errors.is_empty() || precision <= self.precision {
            Ok(())
        } else {
            Err(Fault::Imprecise)
        }
    }

    /// The binary logarithm of the largest term at `z`.
    pub(super) fn largest_term(&self, z: &Long) -> f64 {
        largest(&self.sizes, reach(z))
    }

    /// The value, to about `precision` bits of the largest term.
    pub(super) fn at(&self, z: &Long, precision: usize) -> Ball {
        let point = Digits::of(z);
        if point.digits.len() > MAX_POINT_DIGITS {
            return self.by_intervals(z, precision);
        }
        let reach = reach(z);
        let unit = largest(&self.sizes, reach) - precision as f64;
        let (mut sum, mut next, mut is_exact) = (Digits::default(), Digits::default(), true);
        for (power, coefficient) in self.digits.iter().enumerate().rev() {
            // An error made here is multiplied by `z` to this power.
            let floor = (unit - power as f64 * reach - DROPPED_BITS) / DIGIT_BITS as f64;
            is_exact &= next.set(&sum, &point, coefficient, floor as i64 - i64::from(floor < 0.0));
            std::mem::swap(&mut sum, &mut next);
            if power % 64 == 0 {
                budget::poll();
            }
        }
        let each =
            largest(&self.errors, reach).max(if is_exact { f64::NEG_INFINITY } else { unit });
        Ball { centre: sum.to_long(), error: each + (self.sizes.len() as f64).log2() + 2.0 }
    }

    /// Holds the values within `2^radius` of `z`, which is far less than the modulus over the degree.
    pub(super) fn near(&self, z: &Long, radius: f64, precision: usize) -> Ball {
        let Ball { centre, error } = self.at(z, precision);
        let largest = self.largest_term(z).max(largest(&self.errors, reach(z)));
        let slope = largest - z.size() + 2.0 * (self.sizes.len() as f64).log2() + 2.0;
        Ball { centre, error: error.max(slope + radius) + 1.0 }
    }

    fn by_intervals(&self, z: &Long, precision: usize) -> Ball {
        // Rectangles widen by up to half a bit at each step.
        let value = z.enclosure(precision + self.degree() / 2).horner(&self.coefficients);
        Ball { centre: Long::middle(&value), error: error(&value) }
    }
}

/// The binary logarithm of a bound on the distance of any two points of the box.
fn error(square: &Enclosure) -> f64 {
    Long { re: square.re.width(), im: square.im.width() }.size() + 1.0
}

/// A finite upper bound on the binary logarithm of the modulus.
fn reach(z: &Long) -> f64 {
    z.size().max(-1e9) + 1e-6
}

fn largest(sizes: &[f64], reach: f64) -> f64 {
    let terms = sizes.iter().enumerate().map(|(power, size)| size + power as f64 * reach);
    terms.fold(f64::NEG_INFINITY, |most, term| if term > most { term } else { most })
}

/// A complex number: real and imaginary digits from the lowest up, which is in column `lowest`.
#[derive(Default)]
struct Digits {
    digits: Vec<[i64; 2]>,
    lowest: i64,
}

impl Digits {
    fn of(z: &Long) -> Self {
        let parts = [&z.re, &z.im].map(Float::reduced);
        let exponents = parts.iter().filter(|part| !part.0.is_zero()).map(|part| part.1);
        let lowest = exponents.min().unwrap_or(0).div_euclid(DIGIT_BITS);
        let [re, im] = parts.map(|(mantissa, exponent)| {
            split(&(mantissa << (exponent - lowest * DIGIT_BITS).max(0) as usize))
        });
        Self {
            digits: re.into_iter().zip_longest(im).map(|pair| pair.or_default().into()).collect(),
            lowest,
        }
    }

    fn to_long(&self) -> Long {
        let part = |part: usize| {
            let joined = self
                .digits
                .iter()
                .rev()
                .fold(Integer::ZERO, |sum, digit| (sum << DIGIT_BITS as usize) + digit[part]);
            Float::new(joined, self.lowest * DIGIT_BITS)
        };
        Long { re: part(0), im: part(1) }
    }

    /// Becomes `a·z + c` without the columns below `floor`, and tells whether there were none.
    #[inline]
    fn set(&mut self, a: &Self, z: &Self, c: &Self, floor: i64) -> bool {
        let (rows, width) = (a.digits.len() as i64, z.digits.len() as i64);
        let (base, none) = (a.lowest + z.lowest, [i64::MAX, i64::MIN]);
        let product = if rows * width == 0 { none } else { [base, base + rows + width - 1] };
        let own =
            if c.digits.is_empty() { none } else { [c.lowest, c.lowest + c.digits.len() as i64] };
        let (first, end) = (product[0].min(own[0]), product[1].max(own[1]));
        self.digits.clear();
        self.lowest = first.max(floor);
        let (mut re, mut im) = (0i128, 0i128);
        for column in self.lowest..end {
            let place = column - base;
            let (low, high) = ((place - width + 1).max(0), (place + 1).min(rows));
            if low < high {
                let factors = &z.digits[(place + 1 - high) as usize..=(place - low) as usize];
                for ([p, q], [x, y]) in
                    a.digits[low as usize..high as usize].iter().zip(factors.iter().rev())
                {
                    let times = |a: &i64, b: &i64| i128::from(*a) * i128::from(*b);
                    re += times(p, x) - times(q, y);
                    im += times(p, y) + times(q, x);
                }
            }
            if let Some([p, q]) = c.digits.get((column - c.lowest) as usize) {
                (re, im) = (re + i128::from(*p), im + i128::from(*q));
            }
            self.digits.push([take_digit(&mut re), take_digit(&mut im)]);
        }
        while re != 0 || im != 0 {
            self.digits.push([take_digit(&mut re), take_digit(&mut im)]);
        }
        while self.digits.pop_if(|top| *top == [0, 0]).is_some() {}
        if self.digits.is_empty() {
            self.lowest = 0;
        }
        first >= floor
    }
}

/// The last digit, of either sign and at most half the base. The carry is left.
#[inline]
fn take_digit(column: &mut i128) -> i64 {
    let digit = (*column as i64) << (64 - DIGIT_BITS) >> (64 - DIGIT_BITS);
    *column = (*column - i128::from(digit)) >> DIGIT_BITS;
    digit
}

/// Digits that all have the sign of the number.
fn split(number: &Integer) -> Vec<i64> {
    let (sign, words) = number.as_sign_words();
    let (mut digits, mut buffer, mut held) = (Vec::new(), 0u128, 0);
    for word in words {
        buffer |= u128::from(*word) << held;
        held += i64::from(dashu_int::Word::BITS);
        while held >= DIGIT_BITS {
            digits.push(buffer as i64 & ((1 << DIGIT_BITS) - 1));
            (buffer, held) = (buffer >> DIGIT_BITS, held - DIGIT_BITS);
        }
    }
    digits.push(buffer as i64);
    while digits.pop_if(|top| *top == 0).is_some() {}
    digits.into_iter().map(|digit| if sign == Sign::Negative { -digit } else { digit }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Value;
    use crate::number::Scrambler;

    #[test]
    fn the_ball_holds_the_exact_value() {
        let mut scrambler = Scrambler(1);
        let mut number = |words: u64| {
            let count = scrambler.draw() % (words + 1);
            (0..count).fold(Integer::ZERO, |sum, _| (sum << 64) + scrambler.draw() as i64)
        };
        for case in 0..600 {
            let coefficient = |_| {
                Value::from(number(4)) + Value::imaginary_unit() * Value::from(number(case % 2))
            };
            let polynomial =
                Dense::new((0..case % 40).map(coefficient).chain([Value::one()]).collect());
            let horner = Horner::new(&polynomial, 400).unwrap();
            let exponent = -(case as i64 % 11) * 37;
            let z = Long {
                re: Float::new(number(5), exponent),
                im: Float::new(number(3), exponent + 9),
            };
            let (exact, precision) = (horner.by_intervals(&z, 40_000), 20 + case as usize);
            assert_eq!(exact.error, f64::NEG_INFINITY);
            let ball = horner.at(&z, precision);
            assert!(ball.centre.minus(&exact.centre, 64).size() <= ball.error, "case {case}");
            assert!(ball.error <= horner.largest_term(&z) - precision as f64 + 8.0, "case {case}");
        }
    }
}
