//! Viète's relations between roots and coefficients.

use algebra::{Dense, Expr, Relation, Symbol};
use derivation::{Chain, Result, Root, say};
use itertools::Itertools;

use crate::board::Board;

/// A relation is shown with the roots put in up to this many nodes.
const MAX_SUBSTITUTED: u64 = 64;

/// The elementary symmetric functions of the roots, from their sum to their product.
pub(super) fn relations(roots: &[Symbol]) -> impl Iterator<Item = Expr> {
    let product =
        |factors: Vec<&Symbol>| Expr::product(factors.into_iter().map(|root| Expr::from(*root)));
    (1..=roots.len()).map(move |count| Expr::sum(roots.iter().combinations(count).map(product)))
}

/// What the coefficients say that the `count`-th of those functions is.
pub(super) fn expected(polynomial: &Dense, count: usize) -> algebra::Value {
    &polynomial.monic().coefficient(polynomial.degree() - count)
        * if count % 2 == 1 { -1 } else { 1 }
}

pub(super) fn test(board: &mut Board, polynomial: &Dense, roots: &[Root]) -> Result<()> {
    board.test(say!("viete.test"));
    let names = roots
        .iter()
        .flat_map(|root| std::iter::repeat_n(root.name, root.multiplicity))
        .collect_vec();
    let value_of =
        |name| roots.iter().find(|root| root.name == name).and_then(|root| root.exact.clone());
    let is_exact =
        roots.iter().all(|root| root.exact.as_ref().is_some_and(|exact| board.is_simple(exact)));
    for (position, sum) in relations(&names).enumerate() {
        let expected = board.write(&expected(polynomial, position + 1));
        let substituted = Some(sum.replace(&value_of))
            .filter(|substituted| substituted.size() <= MAX_SUBSTITUTED);
        board.show(if is_exact {
            substituted.into_iter().chain([expected]).fold(Chain::of(sum), Chain::is)
        } else {
            Chain::of(sum).then(Relation::Approximate, expected)
        });
    }
    Ok(())
}
