//! Determinants, by Gauss's elimination at a point, where methods use Bareiss's on polynomials.

use algebra::number::Scrambler;
use algebra::{Expr, Node, Prime, Proof, Symbol, Value};
use itertools::Itertools;

use super::rejection::{Rejected, Verdict, require, vanishes};
use super::scope::Scope;

pub(super) const SEEDS: [u64; 2] = [1, 2];

impl Scope {
    pub(super) fn determinant(&mut self, rows: &[Vec<Expr>], value: &Expr) -> Verdict {
        require(rows.iter().all(|row| row.len() == rows.len()))?;
        let entries: Vec<Expr> =
            rows.iter().flatten().chain([value]).map(|entry| self.explicit(entry)).try_collect()?;
        let residues =
            |seed| entries.iter().map(|entry| entry.residue(seed)).collect::<Option<Vec<_>>>();
        if let [Some(first), Some(second)] = SEEDS.map(residues) {
            for residues in [first, second] {
                require(modular_gap(residues, rows.len()) == 0)?;
            }
            return Ok(Some(Proof::Exact));
        }
        let values =
            at_a_point(&entries).or_else(|_| entries.iter().map(Expr::value).try_collect())?;
        vanishes(exact_gap(values, rows.len())?.zero_test())
    }
}

fn at_a_point(entries: &[Expr]) -> Result<Vec<Value>, algebra::Fault> {
    let mut scrambler = Scrambler(3);
    // A large number as an angle or an exponent would make the zero test too long.
    let keeps = |letter: &Symbol| {
        let holds = |node: &Node| match node {
            Node::Call(_, inner) | Node::Power(_, inner) => inner.contains(*letter),
            _ => false,
        };
        letter.is_constant() || entries.iter().any(|entry| entry.any(&holds))
    };
    let letters = entries.iter().flat_map(Expr::letters).unique().filter(|letter| !keeps(letter));
    let point: Vec<(Symbol, i64)> =
        letters.map(|letter| (letter, (scrambler.draw() >> 48) as i64 + 2)).collect();
    let value_of =
        |letter| point.iter().find(|entry| entry.0 == letter).map(|entry| entry.1.into());
    entries.iter().map(|entry| entry.replace(&value_of).value()).collect()
}

/// The determinant of the matrix in `entries`, less the claimed value that follows it.
fn modular_gap(entries: Vec<u64>, size: usize) -> u64 {
    let prime = Prime::LARGE;
    let mut rows = entries.chunks(size.max(1)).take(size).map(<[u64]>::to_vec).collect_vec();
    let mut product = 1;
    for column in 0..size {
        let Some(position) = rows.iter().position(|row| row[column] != 0) else {
            return entries[size * size];
        };
        let pivot = rows.remove(position);
        product = prime.mul(
            product,
            if position % 2 == 0 { pivot[column] } else { prime.sub(0, pivot[column]) },
        );
        let inverse = prime.inverse(pivot[column]);
        for row in &mut rows {
            let factor = prime.mul(row[column], inverse);
            prime.subtract(row, &pivot, factor);
        }
    }
    prime.sub(product, entries[size * size])
}

fn exact_gap(entries: Vec<Value>, size: usize) -> Result<Value, Rejected> {
    let mut rows = entries.chunks(size.max(1)).take(size).map(<[Value]>::to_vec).collect_vec();
    let mut product = Value::one();
    for column in 0..size {
        let Some(position) = rows.iter().position(|row| !row[column].is_zero()) else {
            return Ok(entries[size * size].clone());
        };
        let pivot = rows.remove(position);
        product = &(product * &pivot[column]) * if position % 2 == 0 { 1 } else { -1 };
        for row in &mut rows {
            let factor = row[column].over(&pivot[column])?;
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, above)| *entry = &*entry - &factor * above);
        }
    }
    Ok(product - &entries[size * size])
}
