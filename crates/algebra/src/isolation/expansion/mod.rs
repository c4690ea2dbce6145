//! Asymptotic expansions with a proved remainder, for `h` from zero (left out) to a given width.
//!
//! They are Makino and Berz's Taylor models, with exact coefficients so that leading terms can
//! cancel, and with any order of growth in place of whole powers. An expansion says nothing of where
//! its function is defined: it holds wherever that is.

mod functions;
mod scale;

use std::cmp::Ordering;

use self::scale::{Depth, Scale};
use super::bounds::Bounds;
use super::constant::Constant;

/// A sum of terms, the largest first, and of a remainder that is smaller than all of them.
#[derive(Clone, Debug)]
pub(super) struct Expansion {
    terms: Vec<(Scale, Constant)>,
    remainder: Option<(Scale, Bounds)>,
    frame: Frame,
}

/// What the expansions in one calculation share.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    depth: Depth,
    max_terms: usize,
}

impl Frame {
    /// For a width of `2^-halvings`, at most a quarter.
    pub(super) fn new(halvings: i32, max_terms: usize) -> Self {
        Self { depth: Depth::after(halvings), max_terms }
    }

    /// `centre + direction·h`.
    pub(super) fn beside(self, centre: &Constant, direction: i64) -> Expansion {
        self.term(Scale::power(1), direction.into()).plus(&self.constant(centre.clone()))
    }

    /// `direction/h`.
    pub(super) fn towards_infinity(self, direction: i64) -> Expansion {
        self.term(Scale::power(-1), direction.into())
    }

    fn term(self, scale: Scale, coefficient: Constant) -> Expansion {
        self.sum([(scale, coefficient)], vec![])
    }

    fn constant(self, value: impl Into<Constant>) -> Expansion {
        self.term(Scale::default(), value.into())
    }

    fn bounded(self, scale: Scale, values: Bounds) -> Expansion {
        self.sum([], vec![(scale, values)])
    }

    /// Gathers like terms, and moves those that are too many or too small into the remainder.
    fn sum(
        self,
        addends: impl IntoIterator<Item = (Scale, Constant)>,
        mut remainders: Vec<(Scale, Bounds)>,
    ) -> Expansion {
        crate::budget::poll();
        remainders.retain(|remainder| remainder.1.size() > 0.0);
        let floor = largest(&remainders).cloned();
        let mut terms: Vec<(Scale, Constant)> = Vec::new();
        for (scale, coefficient) in addends.into_iter().filter(|term| !term.1.is_zero()) {
            if floor.as_ref().is_some_and(|floor| scale.compare(floor).is_le()) {
                remainders.push((scale, coefficient.bounds));
                continue;
            }
            let orders = terms.iter().map(|term| scale.compare(&term.0));
            match orders.enumerate().find(|order| order.1.is_ge()) {
                Some((place, Ordering::Equal)) => {
                    terms[place].1 = terms[place].1.plus(&coefficient)
                }
                Some((place, _)) => terms.insert(place, (scale, coefficient)),
                None => terms.push((scale, coefficient)),
            }
        }
        terms.retain(|term| !term.1.is_zero());
        let excess = terms.split_off(terms.len().min(self.max_terms));
        remainders
            .extend(excess.into_iter().map(|(scale, coefficient)| (scale, coefficient.bounds)));
        Expansion { terms, remainder: self.merged(&remainders), frame: self }
    }

    /// The sum, as a bounded multiple of the largest scale.
    fn merged(self, parts: &[(Scale, Bounds)]) -> Option<(Scale, Bounds)> {
        let largest = largest(parts)?;
        let inverse = largest.reciprocal();
        let shares = parts.iter().map(|(scale, values)| {
            if std::ptr::eq(scale, largest) {
                return *values;
            }
            values.times(scale.times(&inverse).values(self.depth))
        });
        Some((largest.clone(), shares.reduce(Bounds::plus)?))
    }
}

fn largest(parts: &[(Scale, Bounds)]) -> Option<&Scale> {
    parts.iter().map(|part| &part.0).max_by(|a, b| a.compare(b))
}

impl Expansion {
    pub(super) fn avoids_zero(&self) -> bool {
        self.collapsed().1.avoids_zero
    }

    fn parts(&self) -> Vec<(Scale, Bounds)> {
        let terms =
            self.terms.iter().map(|(scale, coefficient)| (scale.clone(), coefficient.bounds));
        terms.chain(self.remainder.clone()).collect()
    }

    /// The whole as a bounded multiple of its largest scale.
    fn collapsed(&self) -> (Scale, Bounds) {
        self.frame.merged(&self.parts()).unwrap_or((Scale::default(), Bounds::exactly(0.0)))
    }

    fn values(&self) -> Bounds {
        let (scale, multiples) = self.collapsed();
        multiples.times(scale.values(self.frame.depth))
    }

    fn plus(&self, other: &Self) -> Self {
        let remainders = self.remainder.iter().chain(&other.remainder).cloned().collect();
        self.frame.sum(self.terms.iter().chain(&other.terms).cloned(), remainders)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.scaled(-1))
    }

    fn scaled(&self, factor: impl Into<Constant>) -> Self {
        self.times(&self.frame.constant(factor))
    }

    fn times(&self, other: &Self) -> Self {
        let product = |a: &(Scale, Bounds), b: &(Scale, Bounds)| (a.0.times(&b.0), a.1.times(b.1));
        let mut remainders = Vec::new();
        if let Some(remainder) = &self.remainder {
            remainders.push(product(remainder, &other.collapsed()));
        }
        if let Some(remainder) = &other.remainder {
            let terms = &self.parts()[..self.terms.len()];
            remainders.extend(terms.iter().map(|term| product(term, remainder)));
        }
        let terms = self.terms.iter().flat_map(|(scale, coefficient)| {
            other.terms.iter().map(|term| (scale.times(&term.0), coefficient.times(&term.1)))
        });
        self.frame.sum(terms, remainders)
    }
}

#[cfg(test)]
impl Expansion {
    /// Whether the function may have this value at `h`, worked out in long floats.
    pub(super) fn admits(&self, h: &crate::Interval, value: &crate::Interval) -> bool {
        use super::bounds::point;
        let long = |values: Bounds| {
            let end = |end: f64| Some(end).filter(|end| end.is_finite()).map(|end| point(end, 400));
            Some(end(values.low)?.hull(&end(values.high)?))
        };
        let sum = self.parts().into_iter().try_fold(point(0.0, 400), |sum, (scale, multiples)| {
            Some(sum + scale.at(h, long)? * long(multiples)?)
        });
        sum.is_none_or(|sum| sum.meets(value))
    }
}
