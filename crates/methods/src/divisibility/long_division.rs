//! Long division, laid out as at school.
//!
//! Source: Čupr, section 3a.

use algebra::{Dense, Expr, Kinds, Symbol, Value, Writer};
use derivation::{Cell, Chain, Derivation, Error, Outcome, Result, Role, Table, TableStyle, say};

use crate::Request;
use crate::board::{Board, polynomial_in};

/// A dividend of higher degree is too wide for the layout.
const MAX_LAID_OUT: usize = 12;

pub fn divide(request: &Request) -> Result<Derivation> {
    let (mut board, x) = (Board::titled(say!("divide.title"), request), request.unknown()?);
    let given = [request.equation(0)?.difference(), request.equation(1)?.difference()];
    let [dividend, divisor] = [0, 1].map(|position| {
        polynomial_in(&given[position], x).map_err(|error| error.in_argument(position))
    });
    let (dividend, divisor) = (dividend?, divisor?);
    let (quotient, remainder) =
        dividend.divided_by(&divisor).map_err(|fault| Error::from(fault).in_argument(1))?;
    let fraction = Expr::new(algebra::Node::Quotient(given[0].clone(), given[1].clone()));
    board.display(Chain::of(&fraction));
    for (typed, polynomial) in given.iter().zip([&dividend, &divisor]) {
        if typed.summands().iter().any(|term| term.has(Kinds::SUM) && term.contains(x)) {
            board.step(say!("divide.expand"));
            board.show(Chain::of(typed).is(board.polynomial(polynomial, x)));
        }
    }
    let lead = board.write(&divisor.leading()) * x.pow(divisor.degree());
    if quotient.is_zero() {
        board.step(say!("divide.too-low"));
    } else if let Some(table) = layout(board.writer, &dividend, &divisor, &quotient, x) {
        board.step(say!("divide.rule", lead));
        board.table(table);
    } else {
        board.step(say!("divide.too-long", lead));
    }
    if !divisor.leading().is_constant() {
        board.say(say!(
            "method.suppose",
            condition = Chain::of(board.write(&divisor.leading())).differs_from(0).supposed()
        ));
    }
    let [quotient, remainder] =
        [quotient, remainder].map(|polynomial| board.polynomial(&polynomial, x));
    board.begin(Role::Answer);
    board.say(if remainder.is_integer(0) {
        say!("divide.exact", quotient)
    } else {
        say!("divide.answer", quotient, remainder)
    });
    board.show(Chain::of(fraction).is(if remainder.is_integer(0) {
        quotient.clone()
    } else {
        &quotient + &remainder / &given[1]
    }));
    board.test(say!("divide.test"));
    board.show(Chain::of(&given[1] * &quotient + &remainder).is(board.polynomial(&dividend, x)));
    board.finish(Outcome::Division { quotient, remainder })
}

/// Nothing, if it would be too wide.
pub(crate) fn layout(
    writer: Writer,
    dividend: &Dense,
    divisor: &Dense,
    quotient: &Dense,
    x: Symbol,
) -> Option<Table> {
    (dividend.degree() <= MAX_LAID_OUT).then_some(())?;
    let term = |coefficient: &Value, power: usize| {
        writer.polynomial(&Dense::constant(coefficient.clone()).raised_by(power), x)
    };
    let row = |polynomial: &Dense, of: &dyn Fn(usize) -> Expr| {
        let cell = |power: usize| match polynomial.coefficient(power) {
            zero if zero.is_zero() && !(polynomial.is_zero() && power == 0) => Cell::Empty,
            coefficient => Cell::Value { shown: term(&coefficient, power), of: of(power) },
        };
        (0..=dividend.degree()).rev().map(cell).collect::<Vec<_>>()
    };
    let mut table = Table::new(TableStyle::Terms);
    let mut rest = dividend.clone();
    table.row(row(&rest, &|power| term(&dividend.coefficient(power), power)));
    for (shift, factor) in
        quotient.coefficients().iter().enumerate().rev().filter(|entry| !entry.1.is_zero())
    {
        let (multiplier, taken) = (term(factor, shift), -divisor.scaled(factor).raised_by(shift));
        let mut cells = row(&taken, &|power| {
            -(&multiplier * term(&divisor.coefficient(power - shift), power - shift))
        });
        cells.push(Cell::Words(say!(
            "divide.times",
            product = -&multiplier * writer.polynomial(divisor, x)
        )));
        table.row(cells);
        table.rule();
        let next = &rest + &taken;
        table.row(row(&next, &|power| {
            term(&rest.coefficient(power), power) + term(&taken.coefficient(power), power)
        }));
        rest = next;
    }
    Some(table)
}
