//! The checker's test of each candidate, told by the two sides of the first equation.

use algebra::set::Point;
use algebra::{Equation, Expr, Node, Relation, Symbol, Universe, Value, ZeroTest};
use derivation::solving::{Reason, Trial, periodic};
use derivation::{Argument, Chain, Claim, Part, Phrase, say};
use methods::board::{Board, MAX_INLINE, parts_rounded};

use super::constants::simplest;

const TEST_DIGITS: usize = 6;
const MAX_SHOWN: usize = 12;

/// Lists the trials in the current step.
pub(super) fn show_trials(
    board: &mut Board,
    trials: &[Trial],
    (equation, x, universe): (&Equation, Symbol, Universe),
    counter: Option<Symbol>,
) {
    let mut shown = [0, 0];
    for Trial { point, breaks } in trials {
        let count = &mut shown[usize::from(breaks.is_some())];
        *count += 1;
        if *count > MAX_SHOWN {
            continue;
        }
        let value = stated(board, x, point, counter).supposed();
        let [left, right] =
            [&equation.left, &equation.right].map(|side| side.substitute(x, &point.at));
        let mut sides = |agree| compared(board, universe, [&left, &right], agree);
        let text = match breaks {
            Some(guard) => match (guard.reason != Reason::Domain).then(|| sides(false)).flatten() {
                Some([left, right]) => say!("trial.false", value, left, right),
                None => say!("trial.outside", value, condition = guard.condition.clone()),
            },
            None if !point.conditions.is_empty() => {
                say!("trial.provided", value, conditions = Argument::all(point.conditions.clone()))
            }
            None => match sides(true) {
                Some([left, right]) => say!("trial.holds", value, left, right),
                None => say!("trial.allowed", value),
            },
        };
        board.add(Part::Item(text));
    }
    if shown.iter().any(|count| *count > MAX_SHOWN) {
        board.say(say!("trial.and-so-on"));
    }
}

/// `x = value`, or `x ≈ decimal` for a number without a readable closed form; for a family, with
/// `+ 2kπ` after that.
pub fn stated(board: &Board, x: Symbol, point: &Point, counter: Option<Symbol>) -> Chain {
    let is_unreadable = point.at.is_located() || point.at.size() > MAX_INLINE;
    let decimal =
        is_unreadable.then(|| board.draft().numbers().approximate(&point.at, board.digits));
    let (relation, value) = match decimal.flatten() {
        Some(decimal) => (Relation::Approximate, decimal.to_expr()),
        None => (Relation::Equal, point.at.clone()),
    };
    let family = point.period.as_ref().zip(counter).map(|(period, k)| periodic(&value, period, k));
    Chain::of(x).then(relation, family.unwrap_or(value))
}

/// Whether the checker's zero test will find the formula zero.
pub fn is_identity(gap: &Expr, universe: Universe) -> bool {
    let test = gap.value().map(|gap| match universe {
        Universe::Real => gap.real_zero_test(),
        Universe::Complex => gap.zero_test(),
    });
    matches!(test, Ok(ZeroTest::Zero(_)))
}

/// Two sides worked out, with the claim that they agree or that they differ.
pub fn compared(
    board: &mut Board,
    universe: Universe,
    [left, right]: [&Expr; 2],
    agree: bool,
) -> Option<[Argument; 2]> {
    let gap = left - right;
    if gap.has_parameters() {
        (agree && is_identity(&gap, universe)).then_some(())?;
        board.verify(left, right);
    } else if agree
        && !gap.is_located()
        && gap.size() <= 8 * MAX_INLINE
        && gap.value().is_ok_and(|own| own == Value::zero())
    {
        board.verify(left, right);
    } else {
        (board.draft().numbers().enclose(&gap).ok()?.contains_zero() == agree).then_some(())?;
        board.silently(Claim::Holds(match agree {
            true => Chain::of(gap).then(Relation::Approximate, 0),
            false => Chain::of(left).differs_from(right),
        }));
    }
    Some([side(board, universe, left)?, side(board, universe, right)?])
}

/// A side with the number put in and worked out, as far as that can be read in a sentence.
fn side(board: &mut Board, universe: Universe, formula: &Expr) -> Option<Argument> {
    let has_angle = |node: &Node| matches!(node, Node::Call(own, _) if own.inverse_of().is_some());
    let is_plain =
        !formula.is_located() && formula.size() <= 4 * MAX_INLINE && !formula.any(&has_angle);
    let exact = is_plain
        .then(|| formula.value().ok().map(simplest))
        .flatten()
        .filter(|value| value.is_simple() || !value.is_constant())
        .map(|value| board.write(&value))
        .filter(|value| value.size() <= MAX_INLINE && is_identity(&(formula - value), universe));
    let chain = match exact {
        Some(value) => Chain::of(formula).is(value),
        None => {
            let place = board.draft().numbers().enclose(formula).ok()?;
            let decimal =
                if place.contains_zero() { 0.into() } else { parts_rounded(&place, TEST_DIGITS)? };
            Chain::of(formula).then(Relation::Approximate, decimal)
        }
    };
    if chain.members().map(Expr::size).sum::<u64>() <= MAX_INLINE && !formula.is_located() {
        return Some(chain.into());
    }
    let (value, is_exact) =
        (chain.last().clone(), chain.links.iter().all(|link| link.0 == Relation::Equal));
    board.silently(Claim::Holds(chain));
    Some(if is_exact { value.into() } else { Phrase::into(say!("trial.about", value)) })
}
