//! Fermat's removal of radicals: each gets a letter and an equation, and the letters are eliminated.
//!
//! Source: the elimination thesis, section 2.1.

use algebra::{Equation, Expr, Function, Node, Symbol, Value};
use derivation::{Combination, Derivation, Error, Label, Outcome, Result, say};
use itertools::Itertools;
use num_integer::Integer;

use super::conclusion::without_extraneous;
use super::problem::prepared;
use super::{fermat, school, sylvester};
use crate::Request;
use crate::board::Board;

/// Past this index Fermat's extraneous factors grow too long, and a determinant is taken.
const MAX_BY_PROPORTIONS: usize = 3;

/// `letter^index = radicand`. Radicands hold only earlier letters.
struct Radical {
    letter: Symbol,
    index: u32,
    radicand: Expr,
}

pub fn rationalize(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("rationalize.title"), request);
    let given = request.equation(0)?;
    given.difference().value()?;
    board.display(given.into());
    let mut found = Vec::new();
    collect(&given.difference(), &mut found)?;
    let mut radicals = Vec::new();
    if !found.is_empty() {
        board.step(say!("rationalize.name", count = found.len()));
    }
    for (original, index) in &found {
        let letter = board.fresh("yzuvw");
        board.display((&Equation::new(letter, original.root(*index))).into());
        radicals.push(Radical {
            letter,
            index: *index,
            radicand: in_letters(original, &found, &radicals),
        });
    }
    let equation = Equation::new(
        in_letters(&given.left, &found, &radicals),
        in_letters(&given.right, &found, &radicals),
    );
    board.step(if found.is_empty() {
        say!("rationalize.none")
    } else {
        say!("rationalize.system")
    });
    let mut main = (board.given(equation.clone()), equation);
    let powers = radicals
        .iter()
        .map(|radical| {
            let equation = Equation::new(radical.letter.pow(radical.index), &radical.radicand);
            (board.given(equation.clone()), equation)
        })
        .collect_vec();
    for (radical, power) in radicals.iter().zip(&powers).rev() {
        if main.1.difference().contains(radical.letter) {
            let text =
                say!("eliminate.pair", letter = radical.letter, first = main.0, second = power.0);
            main = board.within(text, |board| remove(board, &main, power, radical.letter))?;
        }
    }
    let value = simplest(&mut board, &main)?;
    let written = request
        .unknown()
        .ok()
        .and_then(|letter| Some(board.polynomial(&value.in_powers_of(letter)?, letter)));
    let written = written.unwrap_or_else(|| board.write(&value));
    board.answer(if value.is_zero() {
        say!("rationalize.identity")
    } else {
        say!("rationalize.answer")
    });
    board.display((&Equation::zero(&written)).into());
    if !found.is_empty() && !value.is_zero() {
        board.remark(say!("rationalize.false-roots"));
    }
    let meanings = found.iter().map(|(radicand, index)| radicand.root(*index));
    let radicals = radicals.iter().map(|own| own.letter).zip(meanings).collect();
    board.finish(Outcome::Rationalized { radicals, value: written })
}

/// The formula as `radicand^(power/index)`, if it is a radical.
fn as_radical(formula: &Expr) -> Option<(Expr, i64, u32)> {
    match formula.node() {
        Node::Root(radicand, index) => Some((radicand.clone(), 1, *index)),
        Node::Call(Function::Abs, inner) => Some((inner.pow(2), 1, 2)),
        Node::Power(base, exponent) => {
            let exponent =
                exponent.value().ok()?.to_rational().filter(|ratio| !ratio.is_integer())?;
            Some((
                base.clone(),
                exponent.numer().try_into().ok()?,
                exponent.denom().try_into().ok()?,
            ))
        }
        _ => None,
    }
}

/// The radicands, inner ones first, each with the index of which all its radicals are powers.
fn collect(formula: &Expr, found: &mut Vec<(Expr, u32)>) -> Result<()> {
    let is_transcendental = match formula.node() {
        Node::Call(function, _) => *function != Function::Abs,
        Node::Power(_, exponent) => exponent.value()?.to_rational().is_none(),
        node => matches!(node, Node::Log(..) | Node::Series(_)),
    };
    if is_transcendental {
        let error = Error::domain(say!("rationalize.transcendental", formula)).in_argument(0);
        return if formula.is_constant() {
            Ok(())
        } else {
            Err(error.hint(say!("hint.try", command = "%newton")))
        };
    }
    formula.node().children().try_for_each(|part| collect(part, found))?;
    if let Some((radicand, _, index)) = as_radical(formula) {
        match found.iter_mut().find(|known| known.0 == radicand) {
            Some(known) => {
                known.1 = algebra::budget::allow_degree(u64::from(known.1).lcm(&index.into()))
            }
            None => found.push((radicand, index)),
        }
    }
    Ok(())
}

fn in_letters(formula: &Expr, found: &[(Expr, u32)], radicals: &[Radical]) -> Expr {
    let named = as_radical(formula).and_then(|(radicand, power, index)| {
        let radical = radicals.get(found.iter().position(|known| known.0 == radicand)?)?;
        Some(radical.letter.pow(power * i64::from(radical.index / index)))
    });
    named.unwrap_or_else(|| formula.map(|part| in_letters(part, found, radicals)))
}

fn remove(
    board: &mut Board,
    main: &(Label, Equation),
    power: &(Label, Equation),
    letter: Symbol,
) -> Result<(Label, Equation)> {
    let (mut f, g) = (prepared(board, main, letter)?, prepared(board, power, letter)?);
    if f.degree() >= g.degree() && g.polynomial.leading().is_constant() {
        let (quotient, rest) = f.polynomial.divided_by(&g.polynomial)?;
        board.step(say!("rationalize.reduce", label = g.label, power = letter.pow(g.degree())));
        let source = Combination::of(f.label).plus(-board.polynomial(&quotient, letter), g.label);
        f = board.deduce(source, rest, letter);
    }
    let procedure = match f.degree() {
        0 => return Ok((f.label, Equation::zero(board.write(&f.polynomial.leading())))),
        1 => school::substitution,
        _ if g.degree() <= MAX_BY_PROPORTIONS => fermat::procedure,
        _ => sylvester::procedure,
    };
    let eliminant = procedure(board, &f, &g)?;
    eliminant.confirm(board, &f, &g)?;
    let (label, resultant) = without_extraneous(board, &eliminant, &f, &g)?;
    Ok((label, Equation::zero(board.write(&resultant))))
}

/// The left side without denominators, and without the exponent if it is a power.
fn simplest(board: &mut Board, (label, equation): &(Label, Equation)) -> Result<Value> {
    let value = equation.difference().value()?;
    if value.is_zero() {
        return Ok(value);
    }
    let factors = value.factored()?.factors;
    let exponent = factors.iter().fold(0, |common, factor| factor.1.gcd(&common)).max(1);
    let base: Value =
        factors.iter().map(|(factor, power)| factor.pow((power / exponent) as u64)).product();
    let scale = board.write(&value.over(&base.pow(exponent as u64))?);
    if exponent > 1 {
        board.step(say!("rationalize.power", label));
        board.rewrite(
            Combination::of(*label).over(scale),
            Equation::zero(board.write(&base).pow(exponent)),
        );
    } else {
        board.verify(equation.difference(), scale * board.write(&base));
    }
    Ok(base)
}
