//! The real solutions below a goal, as intervals and points in rising order.

use algebra::set::{Numbers, Point, Stretch};
use algebra::{Expr, Value};
use itertools::Itertools;

use super::judge::{Ruling, proved};
use super::page::repeated;
use super::tree::Tree;
use super::{Goal, MAX_INLINE, Notation, Theorem};
use crate::check::Rejected;
use crate::{Draft, End, Span};

/// An interval or a point of a set, and how often a point counts as a root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Piece {
    pub(super) stretch: Stretch,
    pub(super) multiplicity: usize,
}

impl From<Stretch> for Piece {
    fn from(stretch: Stretch) -> Self {
        Self { stretch, multiplicity: 1 }
    }
}

impl From<&Point> for Piece {
    fn from(Point { at, period, multiplicity, .. }: &Point) -> Self {
        let stretch = Stretch { span: Span::closed(at, at), period: period.clone() };
        Self { stretch, multiplicity: *multiplicity }
    }
}

impl Tree {
    /// They must be complete and free of parameters.
    pub(super) fn pieces(&self, goal: Goal) -> Ruling<(Vec<Piece>, Vec<Theorem>)> {
        let mut harvest = self.harvest(goal)?;
        let (set, _) = self.gather(goal, &mut harvest)?;
        let is_plain = |own: &Point| own.conditions.is_empty() && !own.at.has_parameters();
        let is_charted = set.regions.is_empty() || !set.stretches.is_empty();
        proved(
            self.node(goal)?.context.is_real() && is_charted && set.points.iter().all(is_plain),
        )?;
        proved(harvest.rest.rests_on.is_empty() && harvest.rest.supposed.is_empty())?;
        let pieces =
            set.points.iter().map(Piece::from).chain(set.stretches.into_iter().map(Piece::from));
        let start = |own: &Piece| self.numbers.place_of(&own.stretch.span.low);
        let pieces = pieces.sorted_by(|a, b| start(a).total_cmp(&start(b)));
        Ok((pieces.collect(), harvest.rest.theorems))
    }
}

impl Draft {
    /// What the checker has found below a goal, all of whose branches end in leaves.
    pub fn stretches(&self, goal: Goal) -> Result<Vec<Stretch>, Rejected> {
        Ok(self.solving.tree.pieces(goal)?.0.into_iter().map(|own| own.stretch).collect())
    }

    /// The same for the page, with the periods written out.
    pub fn written(&self, stretches: &[Stretch], notation: &Notation) -> Vec<Span> {
        let written = |Stretch { span, period }: &Stretch| {
            let span = notation.span(span, self.numbers());
            repeated(&Stretch { span, period: period.clone() }, notation.counter)
        };
        stretches.iter().map(written).collect()
    }
}

impl Notation<'_> {
    /// A number without a closed form is given by its digits.
    pub(super) fn exact(&self, number: &Expr, numbers: &Numbers) -> Expr {
        let digits = || Some(numbers.approximate(number, self.digits)?.to_expr());
        let plain = || number.to_rational().map(|own| self.writer.value(&Value::from(own)));
        (if number.is_located() { digits() } else { plain() }).unwrap_or_else(|| number.clone())
    }

    /// So is one whose closed form is too long to read.
    pub fn number(&self, number: &Expr, numbers: &Numbers) -> Expr {
        let digits =
            (2 * number.size() > MAX_INLINE).then(|| numbers.approximate(number, self.digits));
        digits.flatten().map_or_else(|| self.exact(number, numbers), |own| own.to_expr())
    }

    pub(super) fn span(&self, span: &Span, numbers: &Numbers) -> Span {
        with_ends(span, |at| self.number(at, numbers))
    }
}

/// With each finite end changed.
pub(super) fn with_ends(span: &Span, change: impl Fn(&Expr) -> Expr) -> Span {
    let [low, high] = span.ends().map(|end| match end.infinity() {
        Some(_) => end.clone(),
        None => End { at: change(&end.at), closed: end.closed },
    });
    Span { low, high }
}
