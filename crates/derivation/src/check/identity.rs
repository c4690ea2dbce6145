//! A second route to an identity with radicals or functions. The zero test shares its normal form with
//! the methods, so the difference is also enclosed at a point of each piece of its domain.

use algebra::number::{Scrambler, dyadic};
use algebra::{Expr, Interval, Node, Symbol, Universe};
use itertools::Itertools;

const PRECISION: usize = 64;
const MAX_PIECES: usize = 12;
/// A longer formula is tried at one point.
const MAX_SURVEYED: u64 = 2000;
const MAX_HALVINGS: usize = 14;
/// Off all round numbers, and of every usual size.
const GRID: [f64; 11] = [0.043, 0.31, 0.77, 1.19, 1.83, 2.71, 3.63, 5.39, 8.57, 23.9, 131.3];

/// Whether an enclosure shows that the formula is not zero at some point where it has a value.
pub(super) fn is_refuted(gap: &Expr, universe: Universe) -> bool {
    let is_beyond_arithmetic = |node: &Node| match node {
        Node::Power(_, exponent) => !matches!(exponent.split_sign().1.node(), Node::Integer(_)),
        Node::Root(radicand, _) => !matches!(radicand.node(), Node::Integer(_)),
        _ => matches!(node, Node::Call(..) | Node::Log(..)),
    };
    if gap.is_arithmetic() || !gap.any(&is_beyond_arithmetic) {
        return false;
    }
    let letters = gap.letters().into_iter().filter(|letter| !letter.is_constant()).collect_vec();
    points(gap, &letters, universe).into_iter().any(|point| {
        let place = |at: &f64| Some(Interval::rational(&dyadic(*at)?, PRECISION).into());
        let bindings = letters.iter().copied().zip(point.iter().filter_map(place)).collect_vec();
        let value = match universe {
            Universe::Real if !letters.is_empty() => {
                gap.enclose_real(&bindings, PRECISION).map(Into::into)
            }
            _ => gap.enclose(&bindings, PRECISION),
        };
        value.is_ok_and(|value| !value.contains_zero())
    })
}

/// One point for each pattern of signs that the radicands, arguments and divisors are seen to have.
/// Floats only choose them.
fn points(gap: &Expr, letters: &[Symbol], universe: Universe) -> Vec<Vec<f64>> {
    if letters.is_empty() || gap.size() > MAX_SURVEYED {
        return vec![GRID.into_iter().skip(1).cycle().take(letters.len()).collect()];
    }
    let contents = gap.parts().into_iter().filter_map(|part| match part.node() {
        Node::Root(inner, _) | Node::Call(_, inner) | Node::Log(inner, _) => Some(inner.clone()),
        Node::Power(base, exponent) if !matches!(exponent.node(), Node::Integer(_)) => {
            Some(base.clone())
        }
        _ => None,
    });
    let edges = gap.domain(Universe::Real).into_iter().map(|condition| condition.gap());
    let mut formulas = Vec::new();
    for formula in contents.chain(edges).filter(|formula| !formula.is_constant()) {
        formulas
            .extend(Some(formula).filter(|own| !formulas.contains(own)).into_iter().collect_vec());
    }
    let bound = |point: &[f64]| letters.iter().copied().zip(point.iter().copied()).collect_vec();
    let signs = |point: &[f64]| {
        let point = bound(point);
        formulas.iter().map(|formula| formula.estimate(&point).partial_cmp(&0.0)).collect_vec()
    };
    let line = GRID.iter().rev().map(|at| -at).chain(GRID).collect_vec();
    let mut dice = Scrambler(11);
    let mut points = match letters.len() {
        1 => line.iter().map(|at| vec![*at]).collect_vec(),
        count => (0..2 * line.len())
            .map(|round| {
                let mut draw = || {
                    line[(dice.draw() >> 40) as usize % line.len()] * (1.0 + round as f64 / 97.0)
                };
                (0..count).map(|_| draw()).collect()
            })
            .collect(),
    };
    // Where several signs change between two neighbours, a narrow piece lies between them.
    let mut waiting = line.iter().tuple_windows().map(|(a, b)| ([*a, *b], 0)).collect_vec();
    while let Some(([low, high], halvings)) = waiting.pop().filter(|_| letters.len() == 1) {
        let changes = signs(&[low]).into_iter().zip(signs(&[high]));
        let changes = changes.filter(|(a, b)| a.is_some() && b.is_some() && a != b).count();
        if changes > 1 && halvings < MAX_HALVINGS && points.len() < 10 * line.len() {
            let middle = low.midpoint(high);
            points.push(vec![middle]);
            waiting.extend([([low, middle], halvings + 1), ([middle, high], halvings + 1)]);
        }
    }
    points.retain(|point| universe == Universe::Complex || !gap.estimate(&bound(point)).is_nan());
    points.sort_by(|a, b| a[0].abs().total_cmp(&b[0].abs()));
    points.into_iter().unique_by(|point| signs(point)).take(MAX_PIECES).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const X: Symbol = Symbol::new('x');

    #[test]
    fn a_false_identity_is_refuted_on_the_piece_where_it_fails() {
        let root = (1 / (2 - Expr::from(X).sqrt())).root(3);
        assert!(is_refuted(&(root.abs() - &root), Universe::Real));
        assert!(!is_refuted(&(root.pow(3) * (2 - Expr::from(X).sqrt()) - 1), Universe::Real));
    }

    #[test]
    fn a_narrow_piece_is_found() {
        let [a, b] = [100 * X - 601, 100 * X - 602];
        assert!(is_refuted(&(a.abs() * b.abs() - &a * &b), Universe::Real));
    }
}
