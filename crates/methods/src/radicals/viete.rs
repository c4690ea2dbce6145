//! Viète's relations between roots and coefficients.
//!
//! Source: Čupr, section 3a.

use algebra::{Dense, Expr, Relation, Symbol};
use derivation::{Chain, Derivation, Outcome, Result, Role, Root, Trust, say};
use itertools::Itertools;

use crate::Request;
use crate::board::{Board, Polynomial};

/// A relation is shown with the roots put in up to this many nodes.
const MAX_SUBSTITUTED: u64 = 28;

/// The symmetric functions are written out up to this degree.
const MAX_WRITTEN_DEGREE: usize = 5;

pub fn viete(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("viete.title"), request);
    let Polynomial { dense, letter: x, .. } = board.polynomial_problem(request)?;
    let (degree, family) = (dense.degree(), board.fresh("σE"));
    let names = (1..=degree).map(|count| family.numbered(count)).collect_vec();
    let roots = (1..=degree).map(|number| board.numbered(x, number)).collect_vec();
    let is_written = degree <= MAX_WRITTEN_DEGREE;
    let sign = |count: usize| Expr::from(if count % 2 == 1 { -1 } else { 1 });
    let terms = |sums: Vec<Expr>| {
        x.pow(degree)
            + Expr::sum(
                sums.into_iter()
                    .zip(1..)
                    .map(|(sum, count)| sign(count) * (sum * x.pow(degree - count))),
            )
    };
    if is_written {
        board.step(say!("viete.expand"));
        board.show(
            Chain::of(Expr::product(roots.iter().map(|root| x - *root)))
                .is(terms(relations(&roots).collect())),
        );
    } else {
        board.step(say!(
            "viete.general",
            first = names[0],
            second = names[1],
            last = names[degree - 1]
        ));
        board.cite(Trust::VieteRelations);
    }
    board.step(say!("viete.compare", lead = board.write(&dense.leading())));
    let values = (1..=degree).map(|count| board.write(&expected(&dense, count))).collect_vec();
    for (count, value) in (1..).zip(&values) {
        let ratio = if value.is_integer(0) {
            0.into()
        } else {
            board.write(&dense.coefficient(degree - count)) / board.write(&dense.leading())
        };
        board.define(
            Chain::of(names[count - 1]).is(if count % 2 == 1 { -ratio } else { ratio }).is(value),
        );
    }
    if board.shows_working {
        board.verify(
            board.polynomial(&dense, x),
            board.write(&dense.leading())
                * terms(names.iter().map(|name| (*name).into()).collect()),
        );
    }
    board.begin(Role::Answer);
    let sums = if is_written {
        relations(&roots).collect_vec()
    } else {
        names.iter().map(|name| (*name).into()).collect()
    };
    sums.into_iter()
        .zip(&values)
        .for_each(|(sum, value)| board.display(Chain::of(sum).then(Relation::Equal, value)));
    board.finish(Outcome::Viete(values))
}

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
    let is_repeated = roots.iter().any(|root| root.multiplicity > 1);
    board.test(if is_repeated { say!("viete.test-repeated") } else { say!("viete.test") });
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
        let substituted = sum.replace(&value_of);
        board.show(if is_exact && is_repeated {
            Chain::of(substituted).is(expected)
        } else if is_exact {
            let is_short = sum.size() + substituted.size() <= MAX_SUBSTITUTED;
            is_short
                .then_some(substituted)
                .into_iter()
                .chain([expected])
                .fold(Chain::of(sum), Chain::is)
        } else {
            Chain::of(sum).then(Relation::Approximate, expected)
        });
    }
    Ok(())
}
