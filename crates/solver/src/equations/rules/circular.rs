//! Equations `sin u = c`, and the periodic families that they lead to.

use std::cmp::Ordering::{Equal, Less};

use algebra::Function::{self, *};
use algebra::{Equation, Expr, Symbol, Value};
use derivation::say;
use derivation::solving::{Goal, Leaf, Move, Statement, periodic};

use super::structure::suppose_not_zero;
use crate::equations::failure::{Attempt, Failure, OrSkip};
use crate::equations::search::{Line, Search};

pub(super) fn angles(
    search: &mut Search,
    line: &Line,
    function: Function,
    u: &Expr,
    value: &Value,
) -> Attempt {
    let pi = Value::from(Symbol::PI);
    let (plain, value) = match function {
        Cot if value.is_zero() => (Cos, value.clone()),
        Cot if !value.is_constant() => (Cot, value.clone()),
        Cot => (Tan, value.reciprocal()?),
        Sec => (Cos, value.reciprocal()?),
        Csc => (Sin, value.reciprocal()?),
        _ => (function, value.clone()),
    };
    let inverse = plain.inverse().or_skip()?;
    let is_odd = plain != Cos && value.sign() == Ok(Less);
    let angle = if is_odd { -(-&value).apply(inverse)? } else { value.apply(inverse)? };
    let (angles, period) = match plain {
        _ if matches!(plain, Tan | Cot) || value.is_zero() => (vec![angle], pi),
        _ if (value.pow(2) - Value::one()).sign() == Ok(Equal) => (vec![angle], &pi * 2),
        Sin => (vec![angle.clone(), &pi - angle], &pi * 2),
        _ => (vec![angle.clone(), -angle], &pi * 2),
    };
    let (label, count, k) = (line.label, angles.len(), search.counter());
    search.board.step(say!("solve.angles", label, count, period = period.to_expr(), k));
    let families = angles.iter().map(|angle| family(u, angle, &period, k));
    let goals = search.advance(line.goal, Move::Invert(families.collect()))?;
    spread(search, &goals, line.x)
}

pub(super) fn family(u: &Expr, start: &Value, period: &Value, counter: Symbol) -> Statement {
    let equation = Equation::new(u, start.to_expr());
    Statement::Periodic { equation, period: period.clone(), counter }
}

/// Shows and solves periodic statements that have one left side.
pub(in crate::equations) fn spread(search: &mut Search, goals: &[Goal], x: Symbol) -> Attempt {
    let mut families = Vec::new();
    for goal in goals {
        let statement = search.draft().statement(*goal)?.clone();
        search.board.display(statement.chain().or_skip()?);
        let Statement::Periodic { equation, period, counter } = statement else {
            return Err(Failure::Inapplicable);
        };
        families.push((*goal, equation, period, counter));
    }
    let Some(u) = families.first().map(|family| family.1.left.clone()) else { return Ok(()) };
    let Some((slope, shift)) = u.linear_in(x) else {
        return members_in_range(search, goals, &u, x);
    };
    let is_bare = u == x.into();
    if !is_bare {
        search.board.step(say!("solve.for-letter", x));
        suppose_not_zero(search, &slope);
    }
    for (goal, equation, period, counter) in families {
        let period =
            period.over(&if slope.is_constant() { slope.abs()? } else { slope.clone() })?;
        let value = (equation.right.value()? - &shift).over(&slope)?.to_expr();
        if !is_bare {
            search.board.display((&Equation::new(x, periodic(&value, &period, counter))).into());
        }
        search.leaf(goal, Leaf::Linear { value, period: Some(period) })?;
    }
    Ok(())
}

/// A bounded `u` reaches only a few members.
fn members_in_range(search: &mut Search, families: &[Goal], u: &Expr, x: Symbol) -> Attempt {
    let mut goals = Vec::new();
    for family in families {
        goals.extend(search.advance(*family, Move::Members)?);
    }
    search.board.step(match goals.len() {
        0 => say!("solve.bounded-none", part = u),
        count => say!("solve.bounded", part = u, count),
    });
    families.iter().try_for_each(|family| search.board.draft_mut().cite(*family))?;
    search.branches(&goals, x)
}
