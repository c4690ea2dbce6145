//! Zippel's interpolation (1979): letters come back one at a time, and a term that is absent at a
//! random value of the next letter is taken to be absent altogether. Each stage works on images in the
//! main letter and the new one, as in Monagan and Tuncer's sparse Hensel lifting (2018). The result is
//! only a candidate, which the caller tests by division.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use itertools::Itertools;

use super::bivariate::Bivariate;
use super::{Sparse, vandermonde};
use crate::integer::{ChineseRemainder, PrimeField, Residues, height};
use crate::number::Scrambler;
use crate::{Integer, budget, parallel};

/// A candidate is tried once the modulus is this many bits longer than its coefficients.
const SPARE_BITS: usize = 5;
/// The dense images of one stage may be this many times as long as a formula.
const IMAGE_SHARE: u64 = 64;

/// Gives the images of what is sought, from the new letter, the images of what is given, and the
/// values of what is sought at that letter's place in the point.
pub(super) trait Stage:
    Fn(usize, &[Bivariate], &[Residues]) -> Option<Vec<Bivariate>> + Sync
{
}
impl<T: Fn(usize, &[Bivariate], &[Residues]) -> Option<Vec<Bivariate>> + Sync> Stage for T {}

/// The polynomials whose values at `point` are `start`. Nothing after bad luck.
pub(super) fn interpolated(
    field: PrimeField,
    given: &[Sparse<u32>],
    point: &[u32],
    start: &[Residues],
    stage: impl Stage,
) -> Option<Vec<Sparse<u32>>> {
    let letters = point.len();
    let in_main_letter = |values: &Residues| {
        let (mut own, mut exponents) = (Sparse::new(letters), vec![0; letters]);
        for (power, value) in (0..).zip(values).filter(|term| *term.1 != 0) {
            exponents[0] = power;
            own.push(&exponents, *value);
        }
        own
    };
    let mut known = start.iter().map(in_main_letter).collect_vec();
    let mut scrambler = Scrambler(field.prime.into());
    for letter in 1..letters {
        let ratios = (1..letter).map(|_| field.random(&mut scrambler)).collect_vec();
        let progression = |own| Progression::new(field, own, letter, &ratios, &point[letter + 1..]);
        let [mut inputs, mut values] =
            [given, &known].map(|all| all.iter().map(progression).collect_vec());
        // One image more than is needed tests the guess of which terms there are.
        let largest = values.iter().flat_map(|own| own.slots.iter().counts().into_values()).max();
        let count = largest? + usize::from(letter > 1);
        let size: usize = inputs.iter().map(|own| own.shape[0] * own.shape[1]).sum();
        budget::allow_terms((count * size) as u64 / IMAGE_SHARE);
        let image = |_| {
            let values = values.iter_mut().map(|own| own.advance().0.remove(0));
            (inputs.iter_mut().map(Progression::advance).collect_vec(), values.collect_vec())
        };
        let images = (0..count).map(image).collect_vec();
        let found = parallel::map(&images, 100 * size, |own| stage(letter, &own.0, &own.1));
        let found: Vec<_> = found.into_iter().collect::<Option<_>>()?;
        let next = |(k, (own, values)): (usize, (&Sparse<u32>, &Progression))| {
            let images = found.iter().map(|all| &all[k]).collect_vec();
            with_letter(field, own, &values.ratios, letter, &images)
        };
        known = known.iter().zip(&values).enumerate().map(next).collect::<Option<_>>()?;
    }
    Some(known)
}

/// The known terms, each with the powers of one more letter. `nodes` are their monomials' ratios.
fn with_letter(
    field: PrimeField,
    known: &Sparse<u32>,
    nodes: &[u32],
    letter: usize,
    images: &[&Bivariate],
) -> Option<Sparse<u32>> {
    let (mut next, rows) =
        (Sparse::new(known.letters), images.iter().map(|own| own.0.len()).max()?);
    let mut groups = known.terms().zip(nodes).into_group_map_by(|term| term.0.0[0] as usize);
    for power in 0..images[0].0[0].len() {
        let group = groups.remove(&power).unwrap_or_default();
        let sequence = |row: usize| {
            let values = images.iter().map(|own| own.0.get(row).map_or(0, |row| row[power]));
            values.take(group.len() + 1).collect()
        };
        let nodes = group.iter().map(|term| *term.1).collect_vec();
        let solutions = vandermonde::solved(field, &nodes, &(0..rows).map(sequence).collect_vec())?;
        for (k, ((exponents, _), _)) in group.iter().enumerate() {
            let mut exponents = exponents.to_vec();
            for (row, solution) in (0..).zip(&solutions).filter(|own| own.1[k] != 0) {
                exponents[letter] = row;
                next.push(&exponents, solution[k]);
            }
        }
    }
    budget::allow_terms(next.coefficients.len() as u64);
    Some(next)
}

/// A polynomial's images in the main letter and one more. The letters between them run through a
/// geometric progression, so each image costs one product for a term.
struct Progression {
    field: PrimeField,
    values: Vec<u32>,
    ratios: Vec<u32>,
    /// Each term's place in an image, row by row.
    slots: Vec<usize>,
    shape: [usize; 2],
}

impl Progression {
    fn new(
        field: PrimeField,
        own: &Sparse<u32>,
        letter: usize,
        ratios: &[u32],
        rest: &[u32],
    ) -> Self {
        let shape = [letter, 0].map(|letter| own.degree(letter) + 1);
        let slot =
            |exponents: &[u32]| exponents[letter] as usize * shape[1] + exponents[0] as usize;
        Self {
            field,
            values: own.terms_at(field, letter + 1, rest),
            ratios: own.monomials_at(field, 1, ratios),
            slots: own.terms().map(|term| slot(term.0)).collect(),
            shape,
        }
    }

    fn advance(&mut self) -> Bivariate {
        budget::poll();
        let (field, mut sums) = (self.field, vec![0; self.shape[0] * self.shape[1]]);
        for ((value, ratio), slot) in self.values.iter_mut().zip(&self.ratios).zip(&self.slots) {
            *value = field.mul(*value, *ratio);
            sums[*slot] += u64::from(*value);
        }
        let row = |row: &[u64]| row.iter().map(|sum| field.residue(*sum)).collect();
        Bivariate(sums.chunks(self.shape[1]).map(row).collect())
    }
}

/// Joins the images modulo one prime after another, until the whole polynomials are accepted. Nothing,
/// if an image fails or has other degrees than the first, or if `bits` for a coefficient do not suffice.
pub(super) fn whole<T>(
    fields: &mut impl Iterator<Item = PrimeField>,
    bits: usize,
    mut images: impl FnMut(PrimeField) -> Option<Vec<Sparse<u32>>>,
    mut accept: impl FnMut(&[Sparse]) -> Option<T>,
) -> Option<T> {
    let (mut places, mut known, mut degrees) = (BTreeMap::new(), ChineseRemainder::new(0), None);
    while known.modulus.bit_len() <= bits + SPARE_BITS {
        let field = fields.next()?;
        let found = images(field)?;
        let own = found.iter().map(|own| own.degree(0)).collect_vec();
        (*degrees.get_or_insert_with(|| own.clone()) == own).then_some(())?;
        let mut residues = vec![0; places.len()];
        for (k, image) in found.iter().enumerate() {
            for (exponents, residue) in image.terms() {
                let place = *places.entry((k, exponents.to_vec())).or_insert(residues.len());
                residues.resize(places.len(), 0);
                residues[place] = *residue;
            }
        }
        known.values.resize(places.len(), Integer::ZERO);
        known.include(field, &residues);
        let values = known.least();
        if height(&values) + SPARE_BITS < known.modulus.bit_len() {
            let mut candidates = found.iter().map(|own| Sparse::new(own.letters)).collect_vec();
            for ((k, exponents), place) in places.iter().rev() {
                candidates[*k].push(exponents, values[*place].clone());
            }
            if let Some(accepted) = accept(&candidates) {
                return Some(accepted);
            }
        }
    }
    None
}
