//! Proving where roots lie.
//!
//! The disc of radius `n·|f(z)/f'(z)|` about any `z` holds a root. So `n` such discs that do not
//! meet hold one root each.

use itertools::Itertools;

use super::aberth::{self, Guess};
use super::disc::Disc;
use super::horner::{Ball, Horner};
use super::long::Long;
use super::root::{Location, Root};
use super::symmetry::Symmetry;
use crate::{Approximation, Dense, Enclosure, Fault, Interval, Part, parallel};

/// How often the precision is doubled when the coefficients may hide a repeated root.
const MAX_DOUBLINGS: usize = 8;
const MAX_NEWTON_STEPS: usize = 48;
/// A disc is at least this many digits narrower than the last one shown.
pub const GUARD_DIGITS: i64 = 7;
const GUARD_BITS: usize = 24;
/// Newton's method starts this many bits nearer to its root than to any other.
const MARGIN_BITS: f64 = 10.0;

/// A polynomial and its derivative.
struct Prover {
    values: Horner,
    slopes: Horner,
    symmetry: Symmetry,
    precision: usize,
}

/// Squares that are proved anew to hold one root each, given the discs of all the roots.
pub fn proved_squares(monic: &Dense, discs: &[&Disc]) -> Option<Vec<Enclosure>> {
    let prover = Prover::new(monic, discs.first()?.precisions[1]).ok()?;
    let squares = parallel::map(discs, 100 * discs.len(), |disc| {
        prover.square(&disc.centre, prover.radius(&prover.at(&disc.centre, disc.precisions[0])))
    });
    let squares: Vec<_> = squares.into_iter().collect::<Option<_>>()?;
    (squares.len() == monic.degree() && are_apart(&squares)).then_some(())?;
    Some(
        discs
            .iter()
            .zip(squares)
            .map(|(disc, square)| prover.symmetry.narrowed(&disc.centre, square))
            .collect(),
    )
}

fn are_apart(squares: &[Enclosure]) -> bool {
    let sorted = squares.iter().sorted_by(|a, b| a.re.low.cmp(&b.re.low)).collect_vec();
    sorted.iter().enumerate().all(|(position, square)| {
        crate::budget::poll();
        let mut beside =
            sorted[position + 1..].iter().take_while(|other| other.re.low <= square.re.high);
        beside.all(|other| !other.im.meets(&square.im))
    })
}

/// The roots of a monic squarefree polynomial whose constant term is not zero.
pub(super) fn isolate(monic: &Dense, digits: usize) -> Result<Vec<Root>, Fault> {
    let is_canonical = monic.coefficients().iter().all(|c| c.is_simple());
    let mut precision = 2 * Interval::bits_for(digits) + 2 * monic.degree() + 64;
    for attempt in 0..if is_canonical { usize::MAX } else { MAX_DOUBLINGS } {
        crate::budget::allow_bits(precision as u64);
        let margin = MARGIN_BITS * (attempt + 1) as f64;
        match Prover::new(monic, precision).and_then(|prover| prover.roots(digits, margin)) {
            Err(Fault::Imprecise) => precision *= 2,
            outcome => return outcome,
        }
    }
    Err(Fault::Imprecise)
}

impl Prover {
    fn new(monic: &Dense, precision: usize) -> Result<Self, Fault> {
        let whole = monic.primitive();
        let (values, slopes) =
            (Horner::new(&whole, precision)?, Horner::new(&whole.derivative(), precision)?);
        Ok(Self { values, slopes, symmetry: Symmetry::of(monic), precision })
    }

    fn at(&self, z: &Long, precision: usize) -> [Ball; 2] {
        [&self.values, &self.slopes].map(|polynomial| polynomial.at(z, precision))
    }

    /// The binary logarithm of a radius within which there is a root.
    fn radius(&self, [value, slope]: &[Ball; 2]) -> f64 {
        (self.values.degree() as f64).log2() + value.sizes()[1] - slope.sizes()[0]
    }

    fn square(&self, centre: &Long, radius: f64) -> Option<Enclosure> {
        (radius < f64::INFINITY && !centre.is_zero()).then_some(())?;
        let bits = match radius.is_finite() {
            true => (centre.size() - radius).max(0.0) as usize + 64,
            false => self.precision,
        };
        Some(Ball { centre: centre.clone(), error: radius + 1.0 }.enclosure(bits))
    }

    fn roots(&self, digits: usize, margin: f64) -> Result<Vec<Root>, Fault> {
        self.values.sizes[0].is_finite().then_some(()).ok_or(Fault::Imprecise)?;
        let guesses = aberth::guesses(&self.values, margin)?;
        let cost = guesses.len() * (200 + digits * 4);
        let refined = parallel::map(&guesses, cost, |guess| self.refined(guess, digits));
        let (roots, squares): (Vec<_>, Vec<_>) = refined.into_iter().collect::<Result<_, _>>()?;
        are_apart(&squares).then_some(roots).ok_or(Fault::Imprecise)
    }

    /// A centre and radius of the same root that make up for the cancellation in the derivative, and the
    /// precision for values there.
    fn sharpened(&self, disc: &Disc, bits: usize) -> Option<(Long, f64, usize)> {
        let (mut z, mut error) = (disc.centre.clone(), disc.radius);
        let (size, spread) = (z.size(), (self.values.degree() as f64).log2());
        let slope = self.slopes.at(&z, disc.precisions[0]).sizes()[0];
        let lost = (self.values.largest_term(&z) - size - slope).max(0.0);
        lost.is_finite().then_some(())?;
        let wanted = lost + bits as f64 + 2.0 * spread;
        let goal = (size - wanted).min(disc.radius - 2.0);
        for _ in 0..MAX_NEWTON_STEPS {
            if error == f64::NEG_INFINITY {
                return Some((z, error, wanted as usize));
            }
            let aim = (2.0 * error - size).max(goal - spread - 8.0);
            let precision = (lost + size - aim + spread) as usize + 16;
            let balls = self.at(&z, precision);
            let radius = self.radius(&balls);
            if radius <= goal {
                // Within the old square, it holds the same root.
                let is_inside = z.minus(&disc.centre, 64).size() <= disc.radius + 0.5;
                return is_inside.then_some((z, radius, wanted as usize));
            }
            let [value, slope] = balls.map(|ball| ball.centre);
            (!slope.is_zero()).then_some(())?;
            let length = value.size() - slope.size();
            let step = value.over(&slope, (length - aim).max(0.0) as usize + 32);
            z = z.moved_back(&step, aim as i64 - 4);
            error = (2.0 * length - size).max(aim).min(size);
        }
        None
    }

    /// Newton's method, until the disc proves the digits. The square is not yet narrowed to an axis.
    fn refined(&self, guess: &Guess, digits: usize) -> Result<(Root, Enclosure), Fault> {
        let mut z = self.symmetry.snapped(&guess.point, guess.room - MARGIN_BITS / 2.0);
        let (size, spread) = (z.size(), (self.values.degree() as f64).log2());
        (size.is_finite()).then_some(()).ok_or(Fault::Imprecise)?;
        let room = guess.room.min(size);
        let mut goal =
            (size - (Interval::bits_for(digits) - GUARD_BITS) as f64).min(room - MARGIN_BITS);
        let (largest, mut error) =
            (self.values.largest_term(&z), guess.error.min(room - spread - MARGIN_BITS));
        let after_step = |error: f64| 2.0 * error - room + spread / 2.0;
        for _ in 0..MAX_NEWTON_STEPS {
            let aim = after_step(error).max(goal - spread - 8.0);
            let precision = (largest - guess.slope - aim + spread).max(0.0) as usize + 16;
            self.values.allow(precision)?;
            let balls = self.at(&z, precision);
            let radius = self.radius(&balls);
            if radius <= goal {
                let square = self.square(&z, radius).ok_or(Fault::Imprecise)?;
                let narrowed = self.symmetry.narrowed(&z, square.clone());
                if let Some(approximation) = rounded(&narrowed, digits) {
                    let disc = Disc {
                        centre: z,
                        radius,
                        precisions: [precision, self.precision],
                        square: narrowed,
                    };
                    return Ok((Root { approximation, location: Location::Near(disc) }, square));
                }
                goal -= size - goal;
            }
            let [value, slope] = balls.map(|ball| ball.centre);
            (radius < room && !slope.is_zero()).then_some(()).ok_or(Fault::Imprecise)?;
            let length = value.size() - slope.size();
            let step = value.over(&slope, (length - aim).max(0.0) as usize + 32);
            z = self.symmetry.snapped(
                &z.moved_back(&step, aim as i64 - 4),
                aim + 8.0_f64.min(room - aim - MARGIN_BITS),
            );
            error = after_step(length).max(aim);
        }
        Err(Fault::Imprecise)
    }
}

/// Boxes around the values of polynomials at the roots in these discs, each to about `bits` bits unless
/// it cancels more than the derivative does there.
pub(super) fn values(
    monic: &Dense,
    discs: &[&Disc],
    polynomials: &[Dense],
    bits: usize,
) -> Result<Vec<Vec<Enclosure>>, Fault> {
    let precision = 4 * bits + 8 * monic.degree();
    let prover = Prover::new(monic, precision)?;
    let prepared = |own: &Dense| {
        let scale = Enclosure::rational(&own.content(), bits);
        Ok::<_, Fault>((Horner::new(&own.primitive(), precision)?, scale, own.is_real()))
    };
    let all: Vec<_> = polynomials.iter().map(prepared).try_collect()?;
    let at = |disc: &&Disc| {
        let (z, radius, precision) = prover.sharpened(disc, bits).ok_or(Fault::Imprecise)?;
        let value = |(polynomial, scale, is_real): &(Horner, Enclosure, bool)| {
            let value = polynomial.near(&z, radius, precision).enclosure(bits);
            scale * if *is_real && disc.square.is_real() { value.re.into() } else { value }
        };
        Ok(all.iter().map(value).collect())
    };
    parallel::map(discs, 200 * monic.degree() * all.len(), at).into_iter().collect()
}

fn rounded(square: &Enclosure, digits: usize) -> Option<Approximation> {
    let part = |range: &Interval| {
        if range.is_zero() {
            return Some(Part::zero());
        }
        let decimal = range.rounded(digits)?;
        let last_digit = Interval::rounding_to(&decimal, range.precision());
        range
            .is_much_narrower_than(&last_digit, GUARD_BITS as i64)
            .then_some(Part { decimal, exact: false })
    };
    Some(Approximation { re: part(&square.re)?, im: part(&square.im)? })
}
