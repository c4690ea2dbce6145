//! Four rules for the bounds of the real roots.
//!
//! Source: Čupr, sections 5a to 5d.

use algebra::{Dense, Equation, Expr, Integer, Value};
use derivation::{Cell, Chain, Claim, Derivation, Outcome, Result, Role, Table, say};
use itertools::Itertools;

use super::problem::real_problem;
use super::sign_rules;
use super::signs::sign_table;
use crate::Request;
use crate::board::{Board, Polynomial};

/// Newton's rule shows its derivatives up to this degree, and past it the shifted polynomial.
const MAX_DERIVATIVES: usize = 8;

pub fn bounds(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("bounds.title"), request);
    let f = real_problem(&mut board, request)?;
    let (x, mirror_name) = (f.letter, board.fresh("gh"));
    let upper = board.within(say!("bounds.upper"), |board| {
        if f.dense.leading().sign()?.is_gt() {
            return upper_bounds(board, &f);
        }
        board.step(say!("bounds.negate"));
        let name = board.fresh("hF");
        let negated = board.name_polynomial(name, x, Some(-f.itself()), -&f.dense);
        upper_bounds(board, &negated)
    })?;
    let sign = if f.dense.reflected().leading().sign()?.is_lt() { -1 } else { 1 };
    let lower = board.within(say!("bounds.lower"), |board| {
        board.step(say!("bounds.mirror"));
        let mirror = board.name_polynomial(
            mirror_name,
            x,
            Some(Expr::from(sign) * f.of(-x)),
            f.dense.reflected().scaled(&sign.into()),
        );
        upper_bounds(board, &mirror)
    })?;
    board.begin(Role::Answer);
    board.say(say!("bounds.answer"));
    let mut table = Table::grid(
        [say!("bounds.rule"), say!("bounds.lower-bound"), say!("bounds.upper-bound")]
            .map(Cell::Words),
    );
    let rules = [
        say!("bounds.newton"),
        say!("bounds.maclaurin"),
        say!("bounds.lagrange"),
        say!("bounds.tillot"),
    ];
    let mut bounds = upper.map(|upper| [0.into(), upper]);
    for (rule, (lower, ends)) in rules.into_iter().zip(lower.iter().zip(&mut bounds)) {
        ends[0] = board.simplified(&-lower)?;
        let cell = |end: &Expr| {
            Ok::<_, derivation::Error>(Cell::Value {
                shown: board.with_decimal(Chain::of(end), end)?.last().clone(),
                of: end.clone(),
            })
        };
        table.row([Cell::Words(rule), cell(&ends[0])?, cell(&ends[1])?]);
    }
    board.table(table);
    board.finish(Outcome::Bounds(bounds))
}

/// The four upper bounds of a polynomial that leads with a positive coefficient.
fn upper_bounds(board: &mut Board, f: &Polynomial) -> Result<[Expr; 4]> {
    let coefficients = f.dense.coefficients().iter().rev().collect_vec();
    let signs: Vec<_> = coefficients.iter().map(|coefficient| coefficient.sign()).try_collect()?;
    let Some(first_negative) = signs.iter().position(|sign| sign.is_lt()) else {
        board.step(say!("bounds.none-negative"));
        for coefficient in coefficients.into_iter().filter(|own| !own.is_zero()) {
            board.silently(Claim::Holds(Chain::of(board.write(coefficient)).greater(0)));
        }
        return Ok([0, 0, 0, 0].map(Expr::from));
    };
    let newton = by_newton(board, f)?;
    let by_size = |a: &Value, b: &Value| (a - b).sign().unwrap_or(std::cmp::Ordering::Equal);
    let largest = coefficients
        .iter()
        .map(|coefficient| -*coefficient)
        .max_by(by_size)
        .unwrap_or_else(Value::zero);
    let rule = |board: &mut Board, divisor: usize, index: usize| {
        let formula =
            1 + (board.write(&largest) / board.write(coefficients[divisor])).root(index as u32);
        let value = board.simplified(&formula)?;
        let value = if value.size() <= formula.size() { value } else { formula.clone() };
        board.show(board.with_decimal(Chain::of(formula).is(&value), &value)?);
        Ok::<_, derivation::Error>(value)
    };
    board.step(say!("bounds.by-maclaurin", largest = board.write(&largest)));
    let maclaurin = rule(board, 0, 1)?;
    board.step(say!("bounds.by-lagrange", places = first_negative));
    let lagrange = rule(board, 0, first_negative)?;
    // Among equal coefficients, the one that gives the better bound.
    let mut earlier = (0..first_negative).collect_vec();
    let strongest = earlier
        .iter()
        .map(|position| coefficients[*position].clone())
        .max_by(by_size)
        .unwrap_or_else(Value::one);
    earlier.retain(|position| by_size(coefficients[*position], &strongest).is_eq());
    let chosen =
        if by_size(&largest, &strongest).is_gt() { earlier.first() } else { earlier.last() }
            .copied()
            .unwrap_or(0);
    board.step(say!(
        "bounds.by-tillot",
        strongest = board.write(&strongest),
        places = first_negative - chosen
    ));
    let tillot = rule(board, chosen, first_negative - chosen)?;
    Ok([newton, maclaurin, lagrange, tillot])
}

fn has_no_change(polynomial: &Dense, shift: &Integer) -> Result<bool> {
    let shifted = polynomial.translated(&shift.clone().into());
    shifted
        .coefficients()
        .iter()
        .try_fold(true, |so_far, coefficient| Ok(so_far && coefficient.sign()?.is_ge()))
}

/// The least whole number at which no derivative of a polynomial with a positive lead is negative.
pub(super) fn newton_bound(polynomial: &Dense) -> Result<Integer> {
    let (mut low, mut high) = (Integer::NEG_ONE, Integer::ZERO);
    while !has_no_change(polynomial, &high)? {
        (low, high) = (high.clone(), high * 2 + 1);
    }
    while &high - &low > Integer::ONE {
        let middle: Integer = (&low + &high) / 2;
        if has_no_change(polynomial, &middle)? { high = middle } else { low = middle }
    }
    Ok(high)
}

fn by_newton(board: &mut Board, f: &Polynomial) -> Result<Expr> {
    let (bound, x) = (newton_bound(&f.dense)?, f.letter);
    let point = Equation::new(x, bound.clone());
    if f.dense.degree() > MAX_DERIVATIVES {
        board.step(say!("bounds.by-shift", point));
        board.show(
            Chain::of(f.of(x + bound.clone()))
                .is(board.polynomial(&f.dense.translated(&bound.clone().into()), x)),
        );
        return Ok(bound.into());
    }
    board.step(say!("bounds.by-newton"));
    let sequence = sign_rules::derivatives(board, f);
    sign_table(board, &sequence, &[(&bound - Integer::ONE).into(), bound.clone().into()])?;
    board.say(say!("bounds.first-without", point));
    Ok(bound.into())
}
