//! Lifting a factorisation from a prime to a high power of it.

use itertools::Itertools;
use num_integer::Integer as _;

use super::coefficients::trimmed;
use super::modular::Residues;
use super::{PrimeField, product};
use crate::{Integer, budget, parallel};

type Coefficients = Vec<Integer>;

/// A shorter divisor or quotient is left to long division.
const MIN_INVERTED: usize = 12;

/// The monic factors of a polynomial modulo a power of a prime.
pub(super) struct Lifted {
    pub(super) modulus: Modulus,
    pub(super) pieces: Vec<Coefficients>,
}

impl Lifted {
    /// To a modulus of at least this many bits.
    pub(super) fn new(
        polynomial: &[Integer],
        field: PrimeField,
        reductions: &[Residues],
        bits: usize,
    ) -> Self {
        let exponent = (bits as f64 / f64::from(field.prime).log2()) as usize + 1;
        let exponents =
            std::iter::successors(Some(exponent), |&last| (last > 1).then(|| last.div_ceil(2)));
        let mut moduli =
            exponents.map(|power| Modulus(Integer::from(field.prime).pow(power))).collect_vec();
        let modulus = Modulus(moduli[0].0.clone());
        moduli.reverse();
        let inverse =
            polynomial.last().map(|lead| lead.extended_gcd(&modulus.0).x).unwrap_or_default();
        Self {
            pieces: lift(&modulus.product(polynomial, &[inverse]), field, reductions, &moduli),
            modulus,
        }
    }
}

/// Each modulus divides the square of the one before.
fn lift(
    monic: &[Integer],
    field: PrimeField,
    reductions: &[Residues],
    moduli: &[Modulus],
) -> Vec<Coefficients> {
    if reductions.len() == 1 {
        return vec![monic.to_vec()];
    }
    let halves: [&[Residues]; 2] = reductions.split_at(reductions.len() / 2).into();
    let [g, h] = halves.map(|half| half.iter().fold(vec![1], |a, b| field.product(&a, b)));
    let [s, t] =
        [(&g, &h), (&h, &g)].map(|own| field.inverse_modulo(own.0, own.1).unwrap_or_default());
    let whole = |reduction: Residues| reduction.into_iter().map(Integer::from).collect_vec();
    // With `sg + th = 1`, an error `e` in `gh` is made good by adding `te mod g` and `se mod h`.
    let (mut factors, mut weights) = ([g, h].map(whole), [t, s].map(whole));
    let cost = 200 * monic.len() * moduli.len();
    for (position, (known, next)) in moduli.iter().tuple_windows().enumerate() {
        let gain = Modulus(&next.0 / &known.0);
        let sides = parallel::map(&[0, 1], cost, |side| {
            (
                Divisor::new(&gain, &factors[*side], monic.len()),
                gain.reduced(weights[*side].iter().cloned()),
            )
        });
        let correct = |pair: &mut [Coefficients; 2], wanted: &[Integer], found: Coefficients| {
            let error =
                gain.reduced(sum(wanted, &found, &-Integer::ONE).into_iter().map(|c| c / &known.0));
            let changes = parallel::map(&sides, cost, |(divisor, weight)| {
                divisor.remainder(gain.product(weight, &error))
            });
            pair.iter_mut()
                .zip(changes)
                .for_each(|(own, change)| *own = sum(own, &change, &known.0));
        };
        let found = product(&factors[0], &factors[1]);
        correct(&mut factors, monic, found);
        if position + 2 < moduli.len() {
            let parts =
                parallel::map(&[0, 1], cost, |side| product(&weights[*side], &factors[1 - side]));
            correct(&mut weights, &[Integer::ONE], sum(&parts[0], &parts[1], &Integer::ONE));
        }
    }
    parallel::map(&[0, 1], 20 * cost, |side| lift(&factors[*side], field, halves[*side], moduli))
        .concat()
}

fn sum(a: &[Integer], b: &[Integer], factor: &Integer) -> Coefficients {
    let pairs = b.iter().map(|b| b * factor).zip_longest(a);
    trimmed(pairs.map(|pair| pair.map_right(Integer::clone).reduce(|a, b| a + b)).collect())
}

/// Polynomial arithmetic modulo a power of a prime.
pub(super) struct Modulus(pub(super) Integer);

impl Modulus {
    fn reduced(&self, coefficients: impl IntoIterator<Item = Integer>) -> Coefficients {
        trimmed(coefficients.into_iter().map(|c| c % &self.0).collect())
    }

    pub(super) fn product(&self, a: &[Integer], b: &[Integer]) -> Coefficients {
        self.reduced(product(a, b))
    }

    /// The product of two power series, to exactly so many terms.
    fn series(&self, a: &[Integer], b: &[Integer], terms: usize) -> Coefficients {
        let [a, b] = [a, b].map(|own| &own[..terms.min(own.len())]);
        let mut product = self.reduced(product(a, b).into_iter().take(terms));
        product.resize(terms, Integer::ZERO);
        product
    }

    /// The reciprocal of a series that begins with 1, by Newton's iteration.
    fn reciprocal(&self, series: &[Integer], terms: usize) -> Coefficients {
        if terms <= 1 {
            return vec![Integer::ONE];
        }
        let known = self.reciprocal(series, terms.div_ceil(2));
        let error = &self.series(series, &known, terms)[known.len()..];
        let more = self.series(&known, error, error.len());
        known.into_iter().chain(more.into_iter().map(|c| -c)).collect()
    }
}

/// A monic polynomial, ready to divide by.
struct Divisor<'a> {
    modulus: &'a Modulus,
    monic: Coefficients,
    /// That of its reverse, unless long division is quicker.
    reciprocal: Option<Coefficients>,
}

impl<'a> Divisor<'a> {
    /// For quotients of up to `terms` terms.
    fn new(modulus: &'a Modulus, monic: &[Integer], terms: usize) -> Self {
        let monic = modulus.reduced(monic.iter().cloned());
        let reversed = monic.iter().rev().cloned().collect_vec();
        let reciprocal =
            (monic.len() >= MIN_INVERTED).then(|| modulus.reciprocal(&reversed, terms));
        Self { modulus, monic, reciprocal }
    }

    fn remainder(&self, mut rest: Coefficients) -> Coefficients {
        let (modulus, degree) = (self.modulus, self.monic.len() - 1);
        if let Some(reciprocal) =
            self.reciprocal.as_ref().filter(|_| rest.len() >= degree + MIN_INVERTED)
        {
            let top = rest.drain(degree..).rev().collect_vec();
            let mut quotient = modulus.series(&top, reciprocal, top.len());
            quotient.reverse();
            rest = sum(&rest, &modulus.series(&quotient, &self.monic, degree), &-Integer::ONE);
        }
        while rest.len() > degree
            && let Some(top) = rest.pop()
        {
            budget::poll();
            let factor = top % &modulus.0;
            for (slot, other) in rest.iter_mut().rev().zip(self.monic.iter().rev().skip(1)) {
                *slot -= &factor * other;
            }
        }
        modulus.reduced(rest)
    }
}
