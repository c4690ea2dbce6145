//! Resultants, by Euclid's plain algorithm modulo a prime that no method uses.

use algebra::{Dense, Expr, Prime, Proof};
use itertools::Itertools;

use super::determinant::SEEDS;
use super::rejection::{Verdict, require};
use super::scope::Scope;

impl Scope {
    pub(super) fn resultant(&mut self, pair: &[Vec<Expr>; 2], value: Option<&Expr>) -> Verdict {
        let mut explicit = |list: &[Expr]| {
            list.iter().map(|entry| self.explicit(entry)).collect::<Result<Vec<_>, _>>()
        };
        let (f, g) = (explicit(&pair[0])?, explicit(&pair[1])?);
        require(!f.is_empty() && !g.is_empty())?;
        let residue = |seed| Some(by_euclid(residues(&f, seed)?, residues(&g, seed)?));
        let Some(value) = value else {
            if residue(SEEDS[0]).is_none_or(|residue| residue == 0) {
                let dense =
                    |list: &[Expr]| list.iter().map(Expr::value).try_collect().map(Dense::new);
                require(dense(&f)?.gcd(&dense(&g)?).degree() == 0)?;
            }
            return Ok(Some(Proof::Exact));
        };
        let value = self.explicit(value)?;
        for seed in SEEDS {
            match residue(seed).zip(value.residue(seed)) {
                Some((found, claimed)) => require(found == claimed)?,
                None => return self.determinant(&sylvester(&f, &g), &value),
            }
        }
        Ok(Some(Proof::Exact))
    }
}

/// Whether, modulo the prime, the divisor goes into both polynomials and leaves them coprime. Nothing, if
/// a coefficient has no residue or a degree drops.
pub(super) fn is_greatest_divisor(divisor: &[Expr], pair: [&[Expr]; 2]) -> Option<bool> {
    let [divisor, a, b] = [divisor, pair[0], pair[1]].map(|own| residues(own, SEEDS[0]));
    let (divisor, mut pair) = (divisor?, [a?, b?]);
    let [p, q] = pair.each_mut().map(|own| divide(own, &divisor));
    Some(pair.iter().all(Vec::is_empty) && by_euclid(p, q) != 0)
}

fn residues(coefficients: &[Expr], seed: u64) -> Option<Vec<u64>> {
    let all: Vec<_> = coefficients.iter().map(|own| own.residue(seed)).collect::<Option<_>>()?;
    (*all.last()? != 0).then_some(all)
}

/// Leaves the remainder, and gives the quotient.
fn divide(rest: &mut Vec<u64>, divisor: &[u64]) -> Vec<u64> {
    let (prime, mut quotient) = (Prime::LARGE, Vec::new());
    let inverse = prime.inverse(divisor[divisor.len() - 1]);
    while let Some(start) = rest.len().checked_sub(divisor.len()) {
        let factor = prime.mul(rest[rest.len() - 1], inverse);
        if factor != 0 {
            prime.subtract(&mut rest[start..], divisor, factor);
        }
        rest.pop();
        quotient.push(factor);
    }
    while rest.pop_if(|top| *top == 0).is_some() {}
    quotient.reverse();
    quotient
}

fn by_euclid(mut a: Vec<u64>, mut b: Vec<u64>) -> u64 {
    let (prime, mut product) = (Prime::LARGE, 1);
    while let Some(&lead) = b.last() {
        let (m, n) = (a.len() - 1, b.len() - 1);
        if n == 0 {
            return prime.mul(product, prime.pow(lead, m as u64));
        }
        divide(&mut a, &b);
        let signed = if m * n % 2 == 1 { prime.sub(0, product) } else { product };
        product = prime.mul(signed, prime.pow(lead, (m + 1 - a.len()) as u64));
        (a, b) = (b, a);
    }
    0
}

fn sylvester(f: &[Expr], g: &[Expr]) -> Vec<Vec<Expr>> {
    let size = f.len() + g.len() - 2;
    algebra::budget::allow_terms((size as u64).pow(2));
    let row = |list: &[Expr], shift: usize| {
        let entries = std::iter::repeat_n(Expr::from(0), shift).chain(list.iter().rev().cloned());
        entries.pad_using(size, |_| 0.into()).collect()
    };
    (0..g.len() - 1)
        .map(|shift| row(f, shift))
        .chain((0..f.len() - 1).map(|shift| row(g, shift)))
        .collect()
}
