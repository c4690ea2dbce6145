//! The leaf of an equation that no rule solves: its zeros, each alone in a piece of the line.

use algebra::isolation::{Finding, Piece, RealFunction};
use algebra::number::dyadic;
use algebra::set::{Gap, Point};
use algebra::{Expr, Interval, Proof};
use itertools::Itertools;

use super::judge::{Judge, Ruling, proved};
use super::{Crossing, Isolation, Theorem};
use crate::check::{Rejected, require};
use crate::{End, Span, Trust};

impl Judge<'_> {
    pub(super) fn isolation(&mut self, isolation: &Isolation) -> Ruling {
        let Isolation { pieces, landmarks, period, crossings } = isolation;
        let (formula, x) = (self.equation()?.difference(), self.context.unknown());
        require(self.context.is_real() && self.context.multiplicity.is_none())?;
        let turn = period.as_ref().map(|period| Span {
            high: End { at: period.to_expr(), closed: false },
            ..Span::closed(0, 0)
        });
        let window = match &turn {
            Some(turn) => Some(self.numbers.bounds(turn)),
            None => self.window(),
        };
        let Some([low, high]) = window else { return Ok(()) };
        require(period.is_none() || *period == formula.period(x))?;
        require(pieces.first().is_some_and(|first| first.ends[0] <= low))?;
        require(pieces.last().is_some_and(|last| last.ends[1] >= high))?;
        require(pieces.iter().all(|piece| piece.ends[0] <= piece.ends[1]))?;
        require(pieces.iter().tuple_windows().all(|(a, b)| a.ends[1] == b.ends[0]))?;
        let function = RealFunction::new(&formula, x)?.with_landmarks(landmarks.clone());
        let (mut crossings, mut zeros) = (crossings.iter(), Vec::new());
        for piece in pieces.iter().filter(|piece| piece.finding != Finding::Unknown) {
            require(function.examine(piece.ends) == piece.finding)?;
            let zero = match &piece.finding {
                Finding::Exactly(zero) => zero.clone(),
                Finding::Crossing => {
                    self.crossing(&formula, piece, crossings.next().ok_or(Rejected::False)?)?
                }
                _ => continue,
            };
            let is_in_turn = |turn: &Span| turn.holds(|end| self.numbers.sign(&(&zero - end)));
            if turn.as_ref().map_or(Ok(true), is_in_turn).map_err(|_| Rejected::Unproved)? {
                zeros.push(zero);
            }
        }
        for zero in zeros.into_iter().dedup() {
            self.offer(Point { period: period.clone(), ..zero.into() }, &[]);
        }
        let unknown = pieces.iter().filter(|piece| piece.finding == Finding::Unknown);
        let joined = unknown
            .map(|piece| piece.ends)
            .coalesce(|a, b| if a[1] == b[0] { Ok([a[0], b[1]]) } else { Err((a, b)) });
        self.found.gaps.extend(joined.map(|ends| Gap { ends, period: period.clone() }));
        self.found.rests_on.extend(self.found.gaps.first().map(|_| Trust::UnsearchedRange));
        self.apply(Theorem::IntermediateValue);
        self.note(Some(Proof::Enclosure));
        Ok(())
    }

    /// The one zero of a function that is monotone on the piece.
    fn crossing(&mut self, formula: &Expr, piece: &Piece, crossing: &Crossing) -> Ruling<Expr> {
        let x = self.context.unknown();
        let [Some(low), Some(high)] = piece.ends.map(dyadic) else { return Err(Rejected::False) };
        match crossing {
            Crossing::Exactly(zero) => {
                let inside = Span::closed(&low, &high).conditions(x);
                require(self.numbers.all_hold(&inside, x, zero) == Some(true))?;
                proved(self.numbers.vanishes(&formula.substitute(x, zero)) == Some(true))?;
                Ok(zero.clone())
            }
            Crossing::Between(ends) => {
                require(low <= ends[0] && ends[0] < ends[1] && ends[1] <= high)?;
                let precision = 2 * Expr::from(&ends[0]).starting_precision(20);
                let [from, to] = ends.each_ref().map(|end| Interval::rational(end, precision));
                let at =
                    |end: &Interval| formula.enclose_real(&[(x, end.clone().into())], precision);
                require((at(&from)? * at(&to)?).sign().is_some_and(|sign| sign.is_lt()))?;
                Ok(self.locate(from.hull(&to).into(), formula, x))
            }
        }
    }
}
