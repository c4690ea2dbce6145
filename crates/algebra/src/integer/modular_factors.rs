//! The factors of a polynomial modulo a prime, by Cantor and Zassenhaus's method.

use dashu_base::BitTest;
use itertools::Itertools;

use super::PrimeField;
use super::coefficients::trimmed;
use super::modular::Residues;
use crate::Integer;
use crate::number::Scrambler;

/// Between these degrees the `p`-th power is taken by a matrix, which is quick but square.
const MATRIX_DEGREES: std::ops::Range<usize> = 8..4000;

/// A monic squarefree polynomial, parted by the degrees of its irreducible factors.
pub(super) struct ByDegree {
    pub(super) field: PrimeField,
    /// The product of all the factors of one degree, and that degree.
    groups: Vec<(Residues, usize)>,
    /// The product of those whose degree is too high to matter.
    rest: Residues,
}

impl ByDegree {
    pub(super) fn new(field: PrimeField, whole: Residues, max_degree: usize) -> Self {
        let prime = Integer::from(field.prime);
        let (mut groups, mut rest, mut power) = (Vec::new(), whole, vec![0, 1]);
        let mut matrix: Option<Vec<Residues>> = None;
        for degree in 1..=max_degree {
            if rest.len() <= 2 * degree {
                if (2..=max_degree + 1).contains(&rest.len()) {
                    let degree = rest.len() - 1;
                    groups.push((std::mem::replace(&mut rest, vec![1]), degree));
                }
                break;
            }
            if degree == 3 && max_degree > 4 && MATRIX_DEGREES.contains(&rest.len()) {
                matrix = Some(field.powers(&field.power_modulo(&[0, 1], &prime, &rest), &rest));
            }
            power = field.divide(power, &rest).1;
            power = match &matrix {
                Some(matrix) => trimmed(field.combination(matrix, &power)),
                None => field.power_modulo(&power, &prime, &rest),
            };
            let group = field.gcd(rest.clone(), field.difference(&power, &[0, 1]));
            if group.len() > 1 {
                rest = field.divide(rest, &group).0;
                groups.push((group, degree));
            }
        }
        Self { field, groups, rest }
    }

    /// The number of factors whose degree matters.
    pub(super) fn count(&self) -> usize {
        self.groups.iter().map(|(group, degree)| (group.len() - 1) / degree).sum()
    }

    /// For each degree, whether some of those factors together have it.
    pub(super) fn degrees(&self, limit: usize) -> Vec<bool> {
        let mut reached = (0..=limit).map(|degree| degree == 0).collect_vec();
        for (group, degree) in &self.groups {
            for _ in 0..(group.len() - 1) / degree {
                (*degree..=limit).rev().for_each(|k| reached[k] |= reached[k - degree]);
            }
        }
        reached
    }

    /// Those factors, and last the rest in one piece.
    pub(super) fn pieces(self) -> Vec<Residues> {
        let (field, mut scrambler) = (self.field, Scrambler(1));
        let small = self
            .groups
            .into_iter()
            .flat_map(|(group, degree)| field.split(group, degree, &mut scrambler));
        small.chain(Some(self.rest).filter(|rest| rest.len() > 1)).collect()
    }
}

impl PrimeField {
    pub(super) fn is_squarefree(self, a: &[u32]) -> bool {
        self.gcd(a.to_vec(), self.derivative(a)).len() == 1
    }

    fn power_modulo(self, base: &[u32], exponent: &Integer, modulus: &[u32]) -> Residues {
        (0..exponent.bit_len()).rev().fold(vec![1], |power, bit| {
            let square = self.product_modulo(&power, &power, modulus);
            if exponent.bit(bit) { self.product_modulo(base, &square, modulus) } else { square }
        })
    }

    /// As many powers as the modulus has degree, as rows of that length.
    fn powers(self, base: &[u32], modulus: &[u32]) -> Vec<Vec<u32>> {
        let size = modulus.len() - 1;
        let powers = std::iter::successors(Some(vec![1]), |last| {
            Some(self.product_modulo(base, last, modulus))
        });
        powers.take(size).update(|row| row.resize(size, 0)).collect()
    }

    /// The factors of a product of irreducibles that all have the given degree.
    fn split(self, group: Residues, degree: usize, scrambler: &mut Scrambler) -> Vec<Residues> {
        if group.len() == degree + 1 {
            return vec![group];
        }
        let exponent = Integer::from(self.prime).pow(degree) / 2;
        loop {
            let trial =
                trimmed((1..group.len()).map(|_| scrambler.draw() as u32 % self.prime).collect());
            let character = self.power_modulo(&trial, &exponent, &group);
            let part = self.gcd(group.clone(), self.difference(&character, &[1]));
            if (2..group.len()).contains(&part.len()) {
                let other = self.divide(group, &part).0;
                return [part, other]
                    .into_iter()
                    .flat_map(|half| self.split(half, degree, scrambler))
                    .collect();
            }
        }
    }
}
