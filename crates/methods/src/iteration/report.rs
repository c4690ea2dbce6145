//! Writing an iteration up: its formula, the first step in full, and the table.

use algebra::{Expr, Node, Symbol};
use derivation::{Cell, Chain, Result, say};
use itertools::Itertools;

use super::curve::Curve;
use super::ending;
use super::iterate::{Iterate, Run, Settings};
use super::kind::Kind;
use super::rule::Rule;
use crate::board::{Board, COUNTER};

pub(super) fn formula(board: &mut Board, rule: &dyn Rule, curve: &Curve) -> Result<()> {
    let family = board.numbered(curve.letter, 0);
    let index =
        |offset: i8| if offset == 0 { COUNTER.to_string() } else { format!("{COUNTER}{offset:+}") };
    rule.explain(board, curve, &|offset| family.with_index(&index(offset)).unwrap_or(family))
}

pub(super) fn working(
    board: &mut Board,
    rule: &dyn Rule,
    curve: &Curve,
    run: &Run,
    settings: &Settings,
) -> Result<()> {
    first_step(board, rule, curve, run)?;
    if !run.computed().is_empty() {
        board.step(match run.kind {
            Kind::FixedPoint => say!("iteration.table-fixed", tolerance = &settings.tolerance),
            _ => say!(
                "iteration.table",
                condition =
                    Chain::of(curve.of(0, general(run)).abs()).less(&settings.tolerance).supposed()
            ),
        });
        table(board, rule, curve, run)?;
    }
    exceptions(board, rule, curve, run.computed());
    ending::stop(board, rule, curve, run, settings);
    Ok(())
}

/// Explains the steps between these iterates that leave the general formula.
pub(super) fn exceptions(board: &mut Board, rule: &dyn Rule, curve: &Curve, iterates: &[Iterate]) {
    for (from, next) in iterates.iter().tuple_windows() {
        if let Some(reason) = rule.exception(curve, from) {
            board.say(reason);
            board.display(Chain::of(next.name).is(&next.formula));
        }
    }
}

/// `x_k`.
fn general(run: &Run) -> Symbol {
    run.last().name.with_index(&COUNTER.to_string()).unwrap_or(COUNTER)
}

pub(super) fn define_starts(board: &mut Board, run: &Run) -> Result<()> {
    for start in &run.iterates[..run.starts] {
        let chain = board.with_decimal(Chain::of(start.name).is(&start.point), &start.point)?;
        board.define(chain);
    }
    Ok(())
}

fn first_step(board: &mut Board, rule: &dyn Rule, curve: &Curve, run: &Run) -> Result<()> {
    board.step(say!("iteration.first"));
    define_starts(board, run)?;
    let starts = &run.iterates[..run.starts];
    let mut needed = starts
        .iter()
        .filter(|_| run.kind != Kind::FixedPoint)
        .map(|start| curve.of(0, start.name))
        .collect_vec();
    let first = run.computed().first();
    first.into_iter().for_each(|first| collect_values(&first.formula, &mut needed));
    let mut values = Vec::new();
    for value in needed.into_iter().filter(|_| run.kind != Kind::FixedPoint) {
        let shown = exact_or_decimal(board, &run.explicit(curve, &value))?;
        board.show(Chain::of(&value).is(&shown));
        values.push((value, shown));
    }
    let Some(first) = first else { return Ok(()) };
    values.extend(starts.iter().map(|start| (start.name.into(), start.point.clone())));
    let substituted = match run.kind {
        Kind::FixedPoint => run.explicit(curve, &first.formula),
        _ => with_values(&first.formula, &values),
    };
    let exception = starts.last().and_then(|start| rule.exception(curve, start));
    board.say(exception.unwrap_or_else(|| say!("iteration.so")));
    let chain = Chain::of(first.name).is(&first.formula).is(substituted);
    let is_fraction =
        !first.held.is_rounded() && first.shown.is_rounded() && !chain.last().is_rounded();
    let chain = if is_fraction { chain.is(&first.held) } else { chain };
    let is_rounded = chain.last().is_rounded();
    board.define(if is_rounded {
        chain.then(algebra::Relation::Approximate, &first.shown)
    } else {
        chain.is(&first.shown)
    });
    Ok(())
}

/// A short fraction stays one, unless the problem is in decimals.
fn exact_or_decimal(board: &Board, number: &Expr) -> Result<Expr> {
    let decimal = board.decimal(number)?;
    let is_fraction = decimal.is_rounded()
        && !board.writer.decimals
        && number.letters().is_empty()
        && number.residue(0).is_some();
    let fraction = is_fraction.then(|| number.value().ok()?.to_rational()).flatten();
    Ok(fraction
        .filter(|fraction| algebra::number::height(fraction) <= 24)
        .map_or(decimal, |fraction| (&fraction).into()))
}

fn collect_values(formula: &Expr, found: &mut Vec<Expr>) {
    match formula.node() {
        Node::Apply(..) if !found.contains(formula) => found.push(formula.clone()),
        node => node.children().for_each(|part| collect_values(part, found)),
    }
}

fn with_values(formula: &Expr, values: &[(Expr, Expr)]) -> Expr {
    match (values.iter().find(|value| value.0 == *formula), formula.node()) {
        (Some(value), _) => value.1.clone(),
        // A negative first factor keeps its brackets.
        (None, Node::Product(factors)) => Expr::new(Node::Product(
            factors.iter().map(|factor| with_values(factor, values)).collect(),
        )),
        _ => formula.map(|part| with_values(part, values)),
    }
}

pub(super) fn table(board: &mut Board, rule: &dyn Rule, curve: &Curve, run: &Run) -> Result<()> {
    let current = general(run);
    let first = if run.kind == Kind::Bracketing { run.starts } else { 0 };
    let (mut head, mut rows) = (Vec::new(), Vec::new());
    for (position, iterate) in run.iterates.iter().enumerate().skip(first) {
        let mut cells = rule.columns(curve, &run.iterates[..=position], current, board.digits)?;
        let Iterate { name, formula, shown, held, .. } = iterate.clone();
        let mut own = vec![(Cell::heading(current), Cell::Held { shown, of: formula, name, held })];
        if run.kind != Kind::FixedPoint {
            own.push((
                Cell::heading(curve.of(0, current)),
                value_cell(curve, 0, iterate, board.digits),
            ));
        }
        cells.splice(
            if run.kind == Kind::Bracketing { cells.len()..cells.len() } else { 0..0 },
            own,
        );
        cells.insert(0, (Cell::heading(COUNTER), Cell::heading(run.index(position))));
        let row: Vec<Cell>;
        (head, row) = cells.into_iter().unzip();
        rows.push(row);
    }
    board.grid(head, rows);
    Ok(())
}

/// The function or a derivative at an iterate; empty where it has no value.
pub(super) fn value_cell(curve: &Curve, order: u8, iterate: &Iterate, digits: usize) -> Cell {
    let number = curve.at(order, &iterate.point);
    match curve.enclose(&number).and_then(|_| number.approximate(digits)) {
        Ok(value) => Cell::Value { shown: value.to_expr(), of: curve.of(order, iterate.name) },
        Err(_) => Cell::Empty,
    }
}
