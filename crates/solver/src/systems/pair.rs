//! Two linear equations in two unknowns, as at school: by substitution if one is solved for an unknown,
//! and else by adding multiples of them.

use algebra::{Equation, Expr, Symbol, Value};
use derivation::{Combination, Derivation, Label, Result, say};
use methods::Request;
use methods::board::Board;

use super::linear::{self, Basis, Row};

/// Whether the system has numbers for coefficients, and just one solution.
pub(super) fn is_regular(request: &Request, unknowns: &[Symbol]) -> bool {
    let slope = |equation: &Equation, letter| {
        equation.difference().value().ok()?.in_powers_of(letter)?.coefficient(1).to_rational()
    };
    let determinant = || {
        let ([first, second], [x, y]) =
            (<&[_; 2]>::try_from(&request.equations[..]).ok()?, <[_; 2]>::try_from(unknowns).ok()?);
        let entries = [slope(first, x)?, slope(second, y)?, slope(first, y)?, slope(second, x)?];
        Some(&entries[0] * &entries[1] != &entries[2] * &entries[3])
    };
    request.letters().len() == 2 && determinant() == Some(true)
}

pub(super) fn solve(request: &Request) -> Result<Derivation> {
    linear::solve(request, say!("pair.title"), &|board, rows, unknowns| {
        let solved = request.equations.iter().zip(&rows).position(|(own, row)| {
            row.label == Label(row.origin + 1)
                && unknowns
                    .iter()
                    .any(|letter| own.left == (*letter).into() && !own.right.contains(*letter))
        });
        let values = match solved {
            Some(position) => {
                by_substitution(board, &request.equations, &rows, position, unknowns)?
            }
            None => by_adding(board, &request.equations, &rows, unknowns)?,
        };
        Ok(Basis { rows: vec![0, 1], values })
    })
}

/// The unknowns on the left, and the constant on the right.
fn sorted(board: &Board, entries: &[Value], unknowns: &[Symbol]) -> Equation {
    let terms = entries.iter().zip(unknowns).map(|(entry, letter)| board.write(entry) * *letter);
    Equation::new(Expr::sum(terms), board.write(&-&entries[2]))
}

fn with_value(equation: &Equation, letter: Symbol, value: &Expr) -> Equation {
    Equation::new(equation.left.substitute(letter, value), equation.right.substitute(letter, value))
}

fn by_substitution(
    board: &mut Board,
    typed: &[Equation],
    rows: &[Row],
    position: usize,
    unknowns: &[Symbol],
) -> Result<Vec<(Symbol, Value)>> {
    let (solved, given, other) = (&typed[position], &rows[position], &rows[1 - position]);
    let column = usize::from(solved.left != unknowns[0].into());
    let ratio = other.entries[column].over(&given.entries[column])?;
    let entries: Vec<_> =
        other.entries.iter().zip(&given.entries).map(|(own, its)| own - &ratio * its).collect();
    board.step(say!("pair.substitute", value = solved.clone(), label = other.label));
    let source = Combination::of(other.label).with(unknowns[column], &solved.right);
    if other.label == Label(other.origin + 1) {
        board.rewrite(
            source.clone(),
            with_value(&typed[1 - position], unknowns[column], &solved.right),
        );
        board.step(say!("pair.collect"));
    }
    let label = board.derive(source, sorted(board, &entries, unknowns));
    both_values(board, (label, &entries), (given, solved), column, unknowns)
}

fn by_adding(
    board: &mut Board,
    typed: &[Equation],
    rows: &[Row],
    unknowns: &[Symbol],
) -> Result<Vec<(Symbol, Value)>> {
    let mut rows = rows.to_vec();
    for (row, typed) in rows.iter_mut().zip(typed) {
        let scale = if board.writer.decimals {
            Value::one()
        } else {
            algebra::Dense::new(row.entries.clone()).content().denom().clone().into()
        };
        row.entries.iter_mut().for_each(|entry| *entry = &*entry * &scale);
        let (equation, label, multiplier) =
            (sorted(board, &row.entries, unknowns), row.label, board.write(&scale));
        if !equation.left.is_like(&typed.left) || equation.right != typed.right {
            board.step(if scale.is_one() {
                say!("pair.sort", label)
            } else {
                say!("pair.clear", label, multiplier)
            });
            row.label = board.derive(Combination::multiple(multiplier, label), equation);
        }
    }
    if let Some((position, column)) = (0..4)
        .map(|at| (at / 2, at % 2))
        .find(|(row, column)| rows[*row].entries[*column].is_zero())
    {
        board.step(say!(
            "pair.one-unknown",
            label = rows[position].label,
            letter = unknowns[1 - column]
        ));
        return both_values(
            board,
            (rows[position].label, &rows[position].entries),
            (&rows[1 - position], &sorted(board, &rows[1 - position].entries, unknowns)),
            column,
            unknowns,
        );
    }
    let multipliers = |column: usize| -> Result<_> {
        let ratio = rows[0].entries[column]
            .over(&rows[1].entries[column])?
            .to_rational()
            .unwrap_or_default();
        Ok((ratio.denom().clone(), -ratio.numer()))
    };
    let choices = [multipliers(0)?, multipliers(1)?];
    let effort = |(a, b): &(algebra::Integer, algebra::Integer)| (a * a * b * b, *b < 0.into());
    let column = usize::from(effort(&choices[1]) < effort(&choices[0]));
    let (a, b) = (Value::from(choices[column].0.clone()), Value::from(choices[column].1.clone()));
    let entries: Vec<_> =
        rows[0].entries.iter().zip(&rows[1].entries).map(|(p, q)| &a * p + &b * q).collect();
    let sum =
        Combination::multiple(board.write(&a), rows[0].label).plus(board.write(&b), rows[1].label);
    board.step(say!("pair.add", letter = unknowns[column], sum = sum.clone()));
    let label = board.derive(sum, sorted(board, &entries, unknowns));
    let easier = rows.iter().find(|row| row.entries[column].pow(2).is_one()).unwrap_or(&rows[0]);
    both_values(
        board,
        (label, &entries),
        (easier, &sorted(board, &easier.entries, unknowns)),
        column,
        unknowns,
    )
}

/// From an equation without the unknown of `column`, and a row that has it.
fn both_values(
    board: &mut Board,
    (label, entries): (Label, &[Value]),
    (row, written): (&Row, &Equation),
    column: usize,
    unknowns: &[Symbol],
) -> Result<Vec<(Symbol, Value)>> {
    let (first, second) = (unknowns[1 - column], unknowns[column]);
    let value = divided(board, label, first, &entries[1 - column], &-&entries[2])?;
    let (lead, rest) =
        (&row.entries[column], -(&row.entries[2] + &row.entries[1 - column] * &value));
    let known = Equation::new(first, board.write(&value));
    board.step(say!("pair.back", value = known.clone(), label = row.label));
    let source = Combination::of(row.label).with(first, &known.right);
    board.rewrite(source.clone(), with_value(written, first, &known.right));
    let label = board.derive(source, Equation::new(board.write(lead) * second, board.write(&rest)));
    Ok(vec![(first, value), (second, divided(board, label, second, lead, &rest)?)])
}

fn divided(
    board: &mut Board,
    label: Label,
    letter: Symbol,
    lead: &Value,
    rest: &Value,
) -> Result<Value> {
    let (value, divisor) = (rest.over(lead)?, board.write(lead));
    if !lead.is_one() {
        board.step(say!("solve.divide", divisor));
        board.rewrite(
            Combination::of(label).over(divisor),
            Equation::new(letter, board.write(&value)),
        );
    }
    Ok(value)
}
