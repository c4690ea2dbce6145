//! Newton's four ready-made eliminants, for the degrees (2, 2), (3, 2), (4, 2) and (3, 3).
//!
//! Source: the elimination thesis, section 2.3.

use algebra::{Equation, Expr, Symbol};
use derivation::{Cell, Chain, Claim, Result, Table, say};
use itertools::Itertools;

use super::descent::Descent;
use super::eliminant::Eliminant;
use super::newton::compare_tops;
use crate::board::{Board, Stated};

const DEGREES: [(usize, usize); 4] = [(2, 2), (3, 2), (4, 2), (3, 3)];
const FIRST_NAMES: [&str; 5] = ["aA", "bB", "cC", "dD", "eE"];
const SECOND_NAMES: [&str; 4] = ["fF", "gG", "hH", "kK"];

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let mut descent = Descent::new(f, g);
    loop {
        let Descent { higher, lower, .. } = &descent;
        let degrees = (higher.degree(), lower.degree());
        if let Some(position) = DEGREES.iter().position(|known| *known == degrees) {
            let pair = if degrees.0 == degrees.1 { [lower, higher] } else { [higher, lower] };
            let eliminant = fill_in(board, position + 1, pair)?;
            return Ok(Eliminant { multipliers: descent.multipliers, ..eliminant });
        }
        if descent.multipliers.is_empty() {
            board.step(say!("rules.none", higher = degrees.0, lower = degrees.1));
        }
        if degrees.1 <= 1 {
            return descent.finish(board);
        }
        descent.step(board, compare_tops);
    }
}

fn fill_in(board: &mut Board, number: usize, pair: [&Stated; 2]) -> Result<Eliminant> {
    let letter = pair[0].letter;
    let values = pair.map(|equation| {
        equation.polynomial.coefficients().iter().rev().map(|c| board.write(c)).collect_vec()
    });
    let mut name = |(value, wishes): (&Expr, &&str)| {
        let own = wishes.chars().next().map(Symbol::new).filter(|own| *value == Expr::from(*own));
        own.unwrap_or_else(|| board.fresh(wishes))
    };
    let first = values[0].iter().zip(&FIRST_NAMES).map(&mut name).collect_vec();
    let second = values[1].iter().zip(&SECOND_NAMES).map(&mut name).collect_vec();
    let general = |names: &[Symbol]| {
        let terms = names.iter().zip((0..names.len()).rev());
        Equation::zero(Expr::sum(terms.map(|(name, power)| *name * letter.pow(power))))
    };
    let rule = rule(number, &first, &second);
    board.step(say!("rules.rule", number, first = general(&first), second = general(&second)));
    board.display((&Equation::zero(&rule)).into());
    let coefficients =
        [&first, &second].map(|names| names.iter().rev().map(|name| (*name).into()).collect());
    // Newton writes the last rule with the opposite sign.
    let resultant = if number == DEGREES.len() { -&rule } else { rule.clone() };
    board.silently(Claim::Resultant { pair: coefficients, value: Some(resultant) });
    let meanings = first.iter().chain(&second).copied().zip(values.concat()).collect_vec();
    let meaning = |name| Some(meanings.iter().find(|own| own.0 == name)?.1.clone());
    let filled = rule.replace(&meaning);
    if filled == rule {
        board.step(say!("rules.expand"));
    } else {
        board.step(say!("rules.read", first = pair[0].label, second = pair[1].label));
        let mut table = Table::grid(
            [Cell::Words(say!("rules.letter"))]
                .into_iter()
                .chain(meanings.iter().map(|own| Cell::heading(own.0))),
        );
        table.row(
            [Cell::Words(say!("rules.value"))]
                .into_iter()
                .chain(meanings.iter().map(|own| Cell::heading(&own.1))),
        );
        board.table(table);
        for (names, equation) in [&first, &second].into_iter().zip(pair) {
            board.verify(
                general(names).left.replace(&meaning),
                board.polynomial(&equation.polynomial, letter),
            );
        }
        board.step(say!("rules.fill"));
    }
    let eliminant = filled.value()?;
    board.show(Chain::of(filled).is(board.write(&eliminant)));
    Ok(Eliminant::of(eliminant))
}

fn rule(number: usize, first: &[Symbol], second: &[Symbol]) -> Expr {
    let nth = |names: &[Symbol], position: usize| names[position.min(names.len() - 1)];
    let [a, b, c, d, e] = std::array::from_fn(|position| nth(first, position));
    let [f, g, h, k] = std::array::from_fn(|position| nth(second, position));
    let opening = a * h - b * g - 2 * c * f;
    let second = b * h - c * g - 2 * d * f;
    let squares = a * g.pow(2) + c * f.pow(2);
    let triple = 3 * a * g * h + b * g.pow(2) + d * f.pow(2);
    match number {
        1 => opening * a * h + (b * h - c * g) * b * f + squares * c,
        2 => {
            opening * a * h.pow(2) + second * b * f * h + (c * h - d * g) * squares + triple * d * f
        }
        3 => Expr::sum([
            opening * a * h.pow(3),
            second * b * f * h.pow(2),
            (c * h.pow(2) - d * g * h + e * g.pow(2) - 2 * e * f * h) * squares,
            triple * d * f * h,
            (2 * a * h.pow(2) + 3 * b * g * h - d * f * g + e * f.pow(2)) * e * f.pow(2),
            -((b * g + 2 * a * h) * e * f * g.pow(2)),
        ]),
        _ => Expr::sum([
            opening * (a * d * h.pow(2) - a * c * h * k),
            (a * k + second) * b * d * f * h,
            (b * h - a * k + 2 * c * g + 3 * d * f) * a.pow(2) * k.pow(2),
            (c * d * h - d.pow(2) * g - c.pow(2) * k + 2 * b * d * k) * squares,
            (triple - 3 * a * f * k) * d.pow(2) * f,
            (c * g + d * f - 3 * a * k - b * h) * b * c * f * k,
            (b * k - 2 * d * g) * b.pow(2) * f * k,
            -((b.pow(2) * k + 3 * a * d * h + c * d * f) * a * g * k),
        ]),
    }
}
