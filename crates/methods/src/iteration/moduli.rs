//! The roots by falling modulus, for the methods that tell them apart by their powers.

use algebra::{Dense, Expr, Symbol};
use derivation::{Chain, Phrase, Result, say};
use itertools::Itertools;

use crate::board::error_bound;
use crate::located::Roots;

/// The roots, and their positions in groups whose moduli cannot be told apart. Real roots of one
/// sign differ in modulus, so they are located until that shows.
pub(super) fn grouped(polynomial: &Dense, digits: usize) -> Result<(Roots, Vec<Vec<usize>>)> {
    Roots::until(polynomial, digits, |roots| {
        let are_parted = |group: &Vec<usize>| {
            let real =
                group.iter().map(|position| &roots.all[*position]).filter(|root| root.is_real());
            real.map(|root| root.place.re.sign()).all_unique()
        };
        Some(groups(roots)).filter(|groups| groups.iter().all(are_parted))
    })
}

fn groups(roots: &Roots) -> Vec<Vec<usize>> {
    let modulus = |position: usize| roots.all[position].place.abs();
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for position in (0..roots.all.len())
        .sorted_by_cached_key(|position| std::cmp::Reverse(modulus(*position).upper()))
    {
        match groups.last_mut() {
            Some(group) if modulus(group[0]).meets(&modulus(position)) => group.push(position),
            _ => groups.push(vec![position]),
        }
    }
    groups
}

/// Why a group of several roots defeats the method.
pub(super) fn obstacle(roots: &Roots, group: &[usize]) -> Phrase {
    match group {
        [_] => say!("moduli.multiple"),
        _ if group.iter().all(|position| roots.all[*position].is_real()) => say!("moduli.opposite"),
        _ => say!("moduli.complex"),
    }
}

/// `|estimate - root| < bound`, where `estimate` is a formula with the value `number`.
pub(super) fn error(
    estimate: Expr,
    number: &Expr,
    root: Symbol,
    place: &algebra::Enclosure,
) -> Result<Chain> {
    let bound = error_bound(&(number.enclose_tightly(place.re.precision())? - place));
    let size = Chain::of((estimate - root).abs());
    Ok(if bound.is_integer(0) { size.is(0) } else { size.less(bound) })
}
