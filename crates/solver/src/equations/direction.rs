//! A move on the sides of an inequality, with the reason why its direction stays or turns.

use algebra::{Expr, Relation};
use derivation::solving::{Goal, Monotone, Move};
use derivation::{Chain, Phrase, say};

use super::failure::Attempt;
use super::search::{Line, Search};

impl Search {
    /// The checker accepts just one of the two directions.
    pub(crate) fn forward(&mut self, line: &Line, by: &Move) -> Attempt<Vec<Goal>> {
        if line.is_equation() {
            return self.advance(line.goal, by.clone());
        }
        let mut towards =
            |relation| self.advance(line.goal, Move::Directed(by.clone().into(), relation));
        let (goals, turns) = match towards(line.relation) {
            Ok(goals) => (goals, false),
            Err(_) => (towards(line.relation.reversed())?, true),
        };
        let reason = reason(line, by, turns).filter(|_| line.relation != Relation::NotEqual);
        reason.into_iter().for_each(|text| self.board.say(text));
        Ok(goals)
    }
}

fn reason(line: &Line, by: &Move, turns: bool) -> Option<Phrase> {
    let compared = |left: &Expr, bound: i32| {
        Chain::of(left).then(if turns { Relation::Less } else { Relation::Greater }, bound)
    };
    let factor = match by {
        Move::Equivalent { to, .. } if to.left == line.equation.right => return None,
        Move::Equivalent { multiplier, divisor, .. } if multiplier.is_integer(1) => divisor.clone(),
        Move::Equivalent { multiplier, divisor, .. } => multiplier / divisor,
        Move::Substitute { divisor, .. } => divisor.clone(),
        Move::Monotone { function: Monotone::Power(exponent), .. } => exponent.clone(),
        Move::Monotone {
            function: Monotone::Exponential(base) | Monotone::Logarithm(base),
            ..
        } => {
            return Some(match (turns, base.is_constant()) {
                (true, true) => say!("order.falls", fact = compared(base, 1)),
                (false, true) => say!("order.rises", fact = compared(base, 1)),
                (true, false) => say!("order.falls-here"),
                (false, false) => say!("order.rises-here"),
            });
        }
        Move::Raise { power, .. } if power.is_multiple_of(2) => {
            return Some(say!("order.even-power"));
        }
        Move::Raise { .. } => return Some(say!("order.odd-power")),
        _ => return None,
    };
    match (turns, factor.is_constant()) {
        (true, true) => Some(say!("order.turns", fact = compared(&factor, 0))),
        (true, false) => Some(say!("order.turns-here", factor)),
        (false, is_constant) => (!is_constant).then(|| say!("order.stays", factor)),
    }
}
