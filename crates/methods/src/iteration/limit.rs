//! The true root that a run approaches.

use algebra::{Approximation, Decimal, Enclosure, Expr, Interval, Part, Rational, Symbol, Value};
use derivation::{Among, Chain, Claim, Result, Root};

use crate::board::Board;
use crate::located::Roots;

pub(super) enum Limit {
    OfPolynomial(Roots, usize),
    Exact {
        function: Expr,
        root: Expr,
    },
    /// The function changes sign between these, which round to the same digits.
    Between {
        function: Expr,
        bracket: [Rational; 2],
        decimal: Decimal,
    },
}

impl Limit {
    pub(super) fn place(&self) -> Result<Enclosure> {
        Ok(match self {
            Self::OfPolynomial(roots, position) => roots.all[*position].place.clone(),
            Self::Exact { root, .. } => root.enclose_tightly(256)?,
            Self::Between { bracket, .. } => hull(bracket).into(),
        })
    }

    pub(super) fn exact(&self) -> Option<Expr> {
        match self {
            Self::OfPolynomial(roots, position) => {
                roots.all[*position].exact.as_ref().map(Value::to_expr)
            }
            Self::Exact { root, .. } => Some(root.clone()),
            Self::Between { .. } => None,
        }
    }

    /// Shows the root under this name, with the claim that proves it.
    pub(super) fn show(&self, board: &mut Board, letter: Symbol, name: Symbol) -> Result<Root> {
        match self {
            Self::OfPolynomial(roots, position) => {
                let root = roots.all[*position].named(board, name);
                board.claim(roots.claim(letter, std::slice::from_ref(&root), Among::Some));
                Ok(root)
            }
            Self::Exact { function, root: exact } => {
                let mut root = Root {
                    exact: Some(exact.clone()),
                    ..Root::decimal(name, exact.approximate(board.digits)?)
                };
                board.silently(Claim::Holds(
                    Chain::of(function.substitute(letter, exact)).then(algebra::Relation::Equal, 0),
                ));
                board.define(root.chain());
                root.multiplicity = order_of_zero(function, letter, exact);
                Ok(root)
            }
            Self::Between { function, bracket, decimal } => {
                let (re, im) = (
                    Part { decimal: decimal.clone(), exact: false },
                    Part { decimal: Decimal::new(0, 0), exact: true },
                );
                let root = Root::decimal(name, Approximation { re, im });
                board.claim(Claim::SignChange {
                    function: function.clone(),
                    letter,
                    bracket: bracket.clone(),
                    root: root.clone(),
                });
                Ok(root)
            }
        }
    }
}

/// How many derivatives, the function itself among them, vanish at a root; at most a few are tried.
fn order_of_zero(function: &Expr, letter: Symbol, root: &Expr) -> usize {
    let slopes = std::iter::successors(Some(function.clone()), |slope| {
        slope.derivative(letter).ok().filter(|next| next.size() < 5000)
    });
    slopes
        .take(64)
        .take_while(|slope| {
            slope.substitute(letter, root).value().is_ok_and(|value| value.is_zero())
        })
        .count()
}

pub(super) fn hull(ends: &[Rational; 2]) -> Interval {
    let precision = Expr::from(&ends[0]).starting_precision(20);
    Interval::rational(&ends[0], precision).hull(&Interval::rational(&ends[1], precision))
}
