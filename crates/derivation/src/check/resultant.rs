//! Resultants, by Euclid's plain algorithm modulo a prime that no method uses.

use algebra::{Dense, Expr, Prime, Proof};
use itertools::Itertools;

use super::determinant::SEEDS;
use super::scope::Scope;
use super::{Verdict, require};

impl Scope {
    pub(super) fn resultant(&mut self, pair: &[Vec<Expr>; 2], value: Option<&Expr>) -> Verdict {
        let mut explicit = |list: &[Expr]| {
            list.iter().map(|entry| self.explicit(entry)).collect::<Result<Vec<_>, _>>()
        };
        let (f, g) = (explicit(&pair[0])?, explicit(&pair[1])?);
        require(!f.is_empty() && !g.is_empty())?;
        let residue = |seed| {
            let [f, g] = [&f, &g].map(|list| {
                list.iter().map(|entry| entry.residue(seed)).collect::<Option<Vec<_>>>()
            });
            let [f, g] = [f?, g?];
            (f.last() != Some(&0) && g.last() != Some(&0)).then(|| by_euclid(f, g))
        };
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

fn by_euclid(mut a: Vec<u64>, mut b: Vec<u64>) -> u64 {
    let (prime, mut product) = (Prime::LARGE, 1);
    while let Some(&lead) = b.last() {
        let (m, n, inverse) = (a.len() - 1, b.len() - 1, prime.inverse(lead));
        if n == 0 {
            return prime.mul(product, prime.pow(lead, m as u64));
        }
        while let Some(top) = a.last().copied().filter(|top| a.len() > n || *top == 0) {
            let start = a.len().saturating_sub(b.len());
            if top != 0 {
                prime.subtract(&mut a[start..], &b, prime.mul(top, inverse));
            }
            a.pop();
        }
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
