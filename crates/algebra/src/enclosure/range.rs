//! What holds for a real function throughout an interval, proved by halving the interval.

use std::cmp::Ordering;

use super::Interval;
use crate::{Expr, Fault, Symbol};

const MAX_PIECES: usize = 600;
const MAX_HALVINGS: usize = 48;

impl Expr {
    /// Whether it is provably defined and continuous for every `letter` in `range`.
    pub fn is_continuous_on(&self, letter: Symbol, range: &Interval) -> bool {
        self.holds_on(letter, range, |_| Some(true))
    }

    /// Whether it provably has this sign for every `letter` in `range`.
    pub fn has_sign_on(&self, letter: Symbol, range: &Interval, sign: Ordering) -> bool {
        self.holds_on(letter, range, |values| values.sign().map(|found| found == sign))
    }

    fn holds_on(
        &self,
        letter: Symbol,
        range: &Interval,
        test: impl Fn(&Interval) -> Option<bool>,
    ) -> bool {
        let mut pieces = vec![(range.clone(), 0)];
        for _ in 0..MAX_PIECES {
            let Some((piece, halvings)) = pieces.pop() else { return true };
            let verdict =
                match self.enclose_real(&[(letter, piece.clone().into())], piece.precision) {
                    Ok(values) => test(&values),
                    Err(Fault::Imprecise) => None,
                    Err(_) => Some(false),
                };
            match verdict {
                Some(true) => {}
                None if halvings < MAX_HALVINGS => {
                    pieces.extend(piece.halves().map(|half| (half, halvings + 1)))
                }
                _ => return false,
            }
        }
        false
    }
}
