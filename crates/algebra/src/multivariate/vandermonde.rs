//! The coefficients of known monomials, from a polynomial's values along a geometric progression
//! (Zippel, "Interpolating polynomials from their values", 1990).

use itertools::Itertools;

use crate::integer::PrimeField;

/// For each sequence `v`, the numbers `c` with `v[j] = Σ c·node^(j + 1)`. Nothing, if two nodes are
/// equal, or if a sequence that is longer than the nodes are many has no such numbers.
pub(super) fn solved(
    field: PrimeField,
    nodes: &[u32],
    sequences: &[Vec<u32>],
) -> Option<Vec<Vec<u32>>> {
    let master = nodes
        .iter()
        .fold(vec![1], |so_far, node| field.product(&[field.sub(0, *node), 1], &so_far));
    let fits = |own: &Vec<u32>| own.len() == nodes.len() || field.dot(&master, own) == 0;
    sequences.iter().all(fits).then_some(())?;
    let mut solutions = sequences.iter().map(|_| Vec::with_capacity(nodes.len())).collect_vec();
    let mut cofactor = vec![0; nodes.len()];
    for node in nodes {
        crate::budget::poll();
        let (mut carried, mut value) = (0, 0);
        for (slot, coefficient) in cofactor.iter_mut().zip(&master[1..]).rev() {
            carried = field.add(field.mul(carried, *node), *coefficient);
            (*slot, value) = (carried, field.add(field.mul(value, *node), carried));
        }
        let scale = Some(field.mul(value, *node)).filter(|own| *own != 0)?;
        let scale = field.inverse(scale);
        for (solution, sequence) in solutions.iter_mut().zip(sequences) {
            solution.push(field.mul(field.dot(&cofactor, sequence), scale));
        }
    }
    Some(solutions)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weights_of_powers_come_back() {
        // 5·2ʲ + 7·3ʲ
        let solve = |nodes, values: &[u32]| solved(PrimeField::LARGEST, nodes, &[values.to_vec()]);
        assert_eq!(solve(&[2, 3], &[31, 83, 229]), Some(vec![vec![5, 7]]));
        assert_eq!(solve(&[2, 3], &[31, 83, 230]), None);
        assert_eq!(solve(&[2, 2], &[31, 83]), None);
    }
}
