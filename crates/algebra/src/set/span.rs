use std::cmp::Ordering;

use crate::Relation::{AtLeast, AtMost, Greater, Less};
use crate::{Condition, Expr, Fault, Interval, Node, Symbol};

/// One end of an interval; it may be `∞` or `-∞`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct End {
    pub at: Expr,
    pub closed: bool,
}

/// An interval of the real line, as it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub low: End,
    pub high: End,
}

impl End {
    /// The sign of an infinite end.
    pub fn infinity(&self) -> Option<Ordering> {
        let (negative, size) = self.at.split_sign();
        (*size.node() == Node::Infinity).then_some(if negative {
            Ordering::Less
        } else {
            Ordering::Greater
        })
    }
}

impl Span {
    pub fn closed(low: impl Into<Expr>, high: impl Into<Expr>) -> Self {
        Self {
            low: End { at: low.into(), closed: true },
            high: End { at: high.into(), closed: true },
        }
    }

    pub fn open(low: impl Into<Expr>, high: impl Into<Expr>) -> Self {
        Self {
            low: End { at: low.into(), closed: false },
            high: End { at: high.into(), closed: false },
        }
    }

    pub fn real_line() -> Self {
        let infinity = Expr::new(Node::Infinity);
        Self::open(-&infinity, infinity)
    }

    pub fn ends(&self) -> [&End; 2] {
        [&self.low, &self.high]
    }

    pub fn is_bounded(&self) -> bool {
        self.ends().iter().all(|end| end.infinity().is_none())
    }

    /// An interval that holds this one, which must be bounded.
    pub fn enclose(&self, precision: usize) -> Result<Interval, Fault> {
        let [low, high] = self.ends().map(|end| end.at.enclose_real(&[], precision));
        Ok(low?.hull(&high?))
    }

    /// Whether it holds a number, given how that number compares with a finite end.
    pub fn holds(&self, compare: impl Fn(&Expr) -> Result<Ordering, Fault>) -> Result<bool, Fault> {
        for (end, inside) in [(&self.low, Ordering::Greater), (&self.high, Ordering::Less)] {
            let ordering =
                end.infinity().map_or_else(|| compare(&end.at), |sign| Ok(sign.reverse()))?;
            if ordering != inside && !(ordering.is_eq() && end.closed) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The inequalities that say that the letter lies in it.
    pub fn conditions(&self, letter: Symbol) -> Vec<Condition> {
        let ends = self.ends().into_iter().zip([[Greater, AtLeast], [Less, AtMost]]);
        let finite = ends.filter(|end| end.0.infinity().is_none());
        finite
            .map(|(end, relations)| {
                Condition::new(letter, relations[usize::from(end.closed)], &end.at)
            })
            .collect()
    }

    pub fn is_point(&self) -> bool {
        self.low == self.high
    }
}
