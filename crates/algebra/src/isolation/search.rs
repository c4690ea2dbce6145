//! Cutting an interval into pieces that can be settled, within a fixed amount of work.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::{Finding, Piece, RealFunction};

/// How many pieces are examined: as many as make this many nodes, within the two limits.
const MAX_NODES: u64 = 800_000;
const EXAMINATIONS: [u64; 2] = [2000, 20_000];
/// An expansion costs about this many examinations for each pair of its terms.
const EXPANSION_COST: u64 = 2;
/// Pieces are cut a little off their middle, so that no end falls on a round number.
const CUT: f64 = 0.487_139_205_3;
const MIN_RELATIVE_WIDTH: f64 = 1e-13;
/// The powers of two from which it is tried to clear the rest of the line.
const TAIL_STARTS: [i32; 11] = [1, 2, 3, 4, 5, 7, 10, 14, 20, 40, 100];

impl RealFunction {
    /// Pieces that cover the interval, in order. An infinite end that cannot be cleared is searched
    /// as far as `horizon`, and the rest is unknown. The work is counted, not timed, so the result
    /// is the same on every machine; what is nearest to zero is searched most finely.
    pub fn pieces(&self, [low, high]: [f64; 2], horizon: f64) -> Vec<Piece> {
        let (mut pieces, mut finite) = (Vec::new(), [low, high]);
        for (side, sign, other) in [(0, -1.0, high), (1, 1.0, low)] {
            if finite[side].is_finite() {
                continue;
            }
            let offset = (other * sign).max(0.0);
            let tail = |distance: f64| {
                let start = (offset + distance * (1.0 + CUT / 64.0)) * sign;
                (start, self.piece(if side == 0 { [low, start] } else { [start, high] }))
            };
            let mut tries = TAIL_STARTS.iter().map(|power| tail(2f64.powi(*power)));
            let (start, piece) = tries
                .find(|tail| tail.1.finding == Finding::NoZero)
                .unwrap_or_else(|| tail(horizon));
            finite[side] = start;
            pieces.push(piece);
        }
        pieces.extend(self.bisected(finite));
        pieces.sort_by(|a, b| a.ends[0].total_cmp(&b.ends[0]));
        let joined = pieces.into_iter().coalesce(|a, b| match (&a.finding, &b.finding) {
            (Finding::Unknown, Finding::Unknown) => Ok(Piece { ends: [a.ends[0], b.ends[1]], ..a }),
            _ => Err((a, b)),
        });
        joined.collect()
    }

    fn bisected(&self, ends: [f64; 2]) -> Vec<Piece> {
        let size = self.formula.size() + self.slope.size();
        let allowed = (MAX_NODES / size).clamp(EXAMINATIONS[0], EXAMINATIONS[1]);
        // What an earlier search has learnt would make this one cheaper, and so different.
        self.vicinities.take();
        self.work.set(0);
        let (mut pieces, mut waiting) = (Vec::new(), BinaryHeap::from([queued(ends)]));
        while let Some((_, Reverse(ends))) = waiting.pop() {
            let ends @ [low, high] = ends.map(f64::from_bits);
            if self.work.replace(self.work.get() + 1) > allowed {
                pieces.push(Piece { ends, finding: Finding::Unknown });
                continue;
            }
            let piece = self.piece(ends);
            let is_tiny = high - low < MIN_RELATIVE_WIDTH * high.max(-low).max(1e-200);
            if piece.finding != Finding::Unknown || is_tiny {
                pieces.push(piece);
                continue;
            }
            let cut = cut(low, high);
            waiting.extend([[low, cut], [cut, high]].map(queued));
        }
        pieces
    }

    pub(super) fn spend_on_expansion(&self, terms: usize) {
        self.work.set(self.work.get() + EXPANSION_COST * (terms * terms) as u64);
    }

    fn piece(&self, ends: [f64; 2]) -> Piece {
        Piece { ends, finding: self.examine(ends) }
    }
}

/// The most urgent piece is the widest, as it is seen from zero. The bits of positive floats are in
/// the order of their values.
fn queued(ends @ [low, high]: [f64; 2]) -> (u64, Reverse<[u64; 2]>) {
    let distance = 1.0 + low.max(-high).max(0.0);
    (((high - low) / distance / distance).to_bits(), Reverse(ends.map(f64::to_bits)))
}

/// An interval over many orders of magnitude is cut by their middle.
pub(super) fn cut(low: f64, high: f64) -> f64 {
    let (near, far) = (low.max(-high).max(1.0), high.max(-low));
    if far > 64.0 * near {
        (near.sqrt() * far.sqrt()).copysign(low + high)
    } else {
        low + (high - low) * CUT
    }
}
