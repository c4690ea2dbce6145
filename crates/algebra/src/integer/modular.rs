//! Polynomials modulo a prime, and their factors by Cantor and Zassenhaus's method.

use dashu_base::BitTest;

use super::Prime;
use crate::number::Scrambler;
use crate::{Integer, budget};

/// Residues, the constant first and the last not zero.
pub(super) type Image = Vec<u64>;

fn trimmed(mut image: Image) -> Image {
    while image.last() == Some(&0) {
        image.pop();
    }
    image
}

impl Prime {
    pub(super) fn image(self, polynomial: &[Integer]) -> Image {
        trimmed(polynomial.iter().map(|coefficient| self.reduce(coefficient)).collect())
    }

    fn scaled(self, a: &[u64], factor: u64) -> Image {
        a.iter().map(|coefficient| self.mul(*coefficient, factor)).collect()
    }

    pub(super) fn monic(self, a: &[u64]) -> Image {
        self.scaled(a, self.inverse(a.last().copied().unwrap_or(1)))
    }

    fn difference(self, a: &[u64], b: &[u64]) -> Image {
        let at = |image: &[u64], k: usize| image.get(k).copied().unwrap_or(0);
        trimmed((0..a.len().max(b.len())).map(|k| self.sub(at(a, k), at(b, k))).collect())
    }

    pub(super) fn product(self, a: &[u64], b: &[u64]) -> Image {
        let mut product = vec![0; a.len() + b.len()];
        for (j, factor) in a.iter().enumerate() {
            budget::poll();
            for (slot, other) in product[j..].iter_mut().zip(b) {
                *slot = self.add(*slot, self.mul(*factor, *other));
            }
        }
        trimmed(product)
    }

    fn divide(self, mut rest: Image, divisor: &[u64]) -> (Image, Image) {
        let Some((lead, tail)) = divisor.split_last() else { return (vec![], rest) };
        let (inverse, mut quotient) = (self.inverse(*lead), Vec::new());
        while rest.len() > tail.len()
            && let Some(top) = rest.pop()
        {
            budget::poll();
            let factor = self.mul(top, inverse);
            for (slot, other) in rest.iter_mut().rev().zip(tail.iter().rev()) {
                *slot = self.sub(*slot, self.mul(factor, *other));
            }
            quotient.push(factor);
        }
        quotient.reverse();
        (quotient, trimmed(rest))
    }

    pub(crate) fn gcd(self, mut a: Image, mut b: Image) -> Image {
        while !b.is_empty() {
            let remainder = self.divide(a, &b).1;
            (a, b) = (b, remainder);
        }
        self.monic(&a)
    }

    /// `s` and `t` with `sa + tb = 1`, for coprime `a` and `b`.
    pub(super) fn bezout(self, a: &[u64], b: &[u64]) -> [Image; 2] {
        let (mut before, mut last) = ([a.to_vec(), vec![1], vec![]], [b.to_vec(), vec![], vec![1]]);
        while !last[0].is_empty() {
            let quotient = self.divide(before[0].clone(), &last[0]).0;
            let next =
                [0, 1, 2].map(|k| self.difference(&before[k], &self.product(&quotient, &last[k])));
            (before, last) = (last, next);
        }
        [1, 2].map(|k| self.scaled(&before[k], self.inverse(before[0][0])))
    }

    pub(super) fn is_squarefree(self, a: &[u64]) -> bool {
        let slopes = a.iter().zip(0..).skip(1).map(|(c, power)| self.mul(*c, power % self.get()));
        self.gcd(a.to_vec(), trimmed(slopes.collect())).len() == 1
    }

    fn power_modulo(self, base: &[u64], exponent: &Integer, modulus: &[u64]) -> Image {
        let times = |a: &[u64], b: &[u64]| self.divide(self.product(a, b), modulus).1;
        (0..exponent.bit_len()).rev().fold(vec![1], |power, bit| {
            let square = times(&power, &power);
            if exponent.bit(bit) { times(&square, base) } else { square }
        })
    }

    /// For a monic squarefree polynomial: the products of its irreducible factors of each degree
    /// up to `max_degree`, with that degree, and what is left.
    pub(super) fn by_degree(
        self,
        mut rest: Image,
        max_degree: usize,
    ) -> (Vec<(Image, usize)>, Image) {
        let (mut groups, mut frobenius) = (Vec::new(), vec![0, 1]);
        for degree in 1..=max_degree {
            if rest.len() <= 2 * degree {
                if (2..=max_degree + 1).contains(&rest.len()) {
                    let degree = rest.len() - 1;
                    groups.push((std::mem::replace(&mut rest, vec![1]), degree));
                }
                break;
            }
            frobenius = self.power_modulo(&frobenius, &self.get().into(), &rest);
            let group = self.gcd(rest.clone(), self.difference(&frobenius, &[0, 1]));
            if group.len() > 1 {
                rest = self.divide(rest, &group).0;
                groups.push((group, degree));
            }
        }
        (groups, rest)
    }

    /// The factors of a product of irreducibles that all have the given degree.
    pub(super) fn split(
        self,
        group: Image,
        degree: usize,
        scrambler: &mut Scrambler,
    ) -> Vec<Image> {
        if group.len() == degree + 1 {
            return vec![group];
        }
        let exponent = Integer::from(self.get()).pow(degree) / 2;
        loop {
            let trial = trimmed((1..group.len()).map(|_| scrambler.draw() % self.get()).collect());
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
