//! Answers in degrees, for a problem whose range is given in them.

use algebra::set::Numbers;
use algebra::{Expr, Node, Symbol};

use crate::{End, Span};

pub(super) fn is_in_degrees(range: Option<&Span>) -> bool {
    let mut ends = range.into_iter().flat_map(Span::ends);
    ends.any(|end| end.at.any(&|node| matches!(node, Node::Degrees(_))))
}

/// The angle in degrees: exact for a rational part of a turn, and else rounded.
pub(super) fn in_degrees(angle: &Expr, numbers: &Numbers, digits: usize) -> Option<Expr> {
    let degrees = angle * 180 / Symbol::PI;
    let size = match degrees.value().ok().and_then(|own| own.to_rational()) {
        Some(exact) => (&exact).into(),
        None => numbers.approximate(&degrees, digits)?.to_expr(),
    };
    let (is_negative, size) = size.split_sign();
    let size = Expr::new(Node::Degrees(size.clone()));
    Some(if is_negative { -size } else { size })
}

pub(super) fn span_in_degrees(span: &Span, numbers: &Numbers, digits: usize) -> Span {
    let end = |end: &End| Some(End { at: in_degrees(&end.at, numbers, digits)?, ..end.clone() });
    end(&span.low).zip(end(&span.high)).map_or(span.clone(), |(low, high)| Span { low, high })
}
