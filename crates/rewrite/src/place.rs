//! Where in a line a plan lets a law act.

use algebra::{Expr, Node};

use crate::shape::{as_power, factors, has_bracket, has_fraction, has_unit, is_sum, number};
use crate::term::{Fraction, Term};

/// A product may grow by this many nodes when it is multiplied out, and still count as simpler.
const ALLOWED_GROWTH: u64 = 4;
const MAX_TRIED_EXPONENT: i32 = 12;

/// A part, and all that encloses it with the position of the next part in each, the outermost first.
pub(crate) struct Site<'a> {
    pub(crate) part: &'a Expr,
    pub(crate) around: &'a [(&'a Expr, usize)],
}

pub(crate) type Place = fn(&Site) -> bool;

impl Site<'_> {
    /// What holds the term of which the part is a factor.
    fn holder(&self) -> Option<(&Node, usize)> {
        let mut outwards = self.around.iter().rev().map(|(outer, at)| (outer.node(), *at));
        outwards.find(|own| {
            !matches!(own, (Node::Product(_) | Node::Negation(_), _) | (Node::Power(..), 0))
        })
    }
}

pub(crate) fn anywhere(_: &Site) -> bool {
    true
}

pub(crate) fn as_factor(site: &Site) -> bool {
    site.holder().is_none()
}

pub(crate) fn in_denominator(site: &Site) -> bool {
    matches!(site.holder(), Some((Node::Quotient(..), 1)))
}

pub(crate) fn in_exponent(site: &Site) -> bool {
    site.around.iter().any(|(outer, at)| matches!((outer.node(), at), (Node::Power(..), 1)))
}

/// A term whose only fractions are its coefficients.
pub(crate) fn with_coefficients(site: &Site) -> bool {
    let Fraction { top, bottom } = Fraction::of(site.part);
    bottom.powers.is_empty() && !top.powers.is_empty()
}

/// Brackets stay where they show the factors of a fraction, or keep a formula short.
pub(crate) fn where_brackets_hinder(site: &Site) -> bool {
    let holds_surd = |factor: &Expr| {
        let base = as_power(factor).0;
        is_sum(&base) && (has_unit(&base) || base.any(&|node| matches!(node, Node::Root(..))))
    };
    let has_surds = factors(site.part).iter().any(holds_surd);
    match site.holder() {
        Some((Node::Sum(_), _) | (Node::Power(..), 1)) => true,
        Some((Node::Quotient(..), 1)) => site.part.is_constant(),
        Some((Node::Quotient(..), _)) => has_surds || site.part.is_constant(),
        Some(_) => site.part.is_constant(),
        None => {
            let term = site.around.first().map_or(site.part, |outer| outer.0);
            has_surds || site.part.is_constant() || (has_bracket(term) && stays_short(term))
        }
    }
}

fn stays_short(term: &Expr) -> bool {
    let is_high = |node: &Node| match node {
        Node::Power(base, exponent) => {
            is_sum(base)
                && number(exponent)
                    .is_none_or(|own| own > algebra::number::whole(MAX_TRIED_EXPONENT))
        }
        _ => false,
    };
    let is_short = |value: algebra::Value| value.to_expr().size() <= term.size() + ALLOWED_GROWTH;
    !term.any(&is_high) && term.value().is_ok_and(is_short)
}

/// A sum such as `x/2 + 1` reads well as it is, unless it stands in a fraction.
pub(crate) fn where_fractions_hinder(site: &Site) -> bool {
    let terms = site.part.summands();
    let is_plain = |term: &Expr| {
        !has_fraction(term) || Term::of(term).powers.iter().all(|own| !has_fraction(&own.0))
    };
    terms.iter().all(|term| number(term).is_some())
        || !terms.iter().all(is_plain)
        || matches!(site.holder(), Some((Node::Quotient(..), _)))
}
