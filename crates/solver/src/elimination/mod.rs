//! Eliminating unknowns. A procedure takes two equations to one without the unknown; what is said
//! before and after it is the same for all.

mod conclusion;
mod euler;
mod moves;
mod sylvester;

use algebra::{Equation, Expr, Node, Symbol, Value};
use derivation::{
    Argument, Chain, Combination, Derivation, Error, Field, Label, Outcome, Phrase, Result, say,
};
use itertools::Itertools;

use crate::Request;
use crate::board::{Board, Stated, polynomial_in};

/// Where a procedure arrives.
struct Arrival {
    eliminant: Value,
    /// The number of `eliminant = 0`, if it has one.
    label: Option<Label>,
    /// The multipliers that may have brought in a factor, each with the equation that it made.
    multipliers: Vec<(Value, Label)>,
}

/// Takes two equations of positive degree.
type Procedure = fn(&mut Board, &Stated, &Stated) -> Result<Arrival>;

pub fn sylvester(request: &Request) -> Result<Derivation> {
    eliminate(request, say!("sylvester.name"), sylvester::procedure)
}

pub fn euler(request: &Request) -> Result<Derivation> {
    eliminate(request, say!("euler.name"), euler::procedure)
}

fn eliminate(request: &Request, method: Phrase, procedure: Procedure) -> Result<Derivation> {
    request.equation(1)?;
    let unknowns = unknowns(request)?;
    let mut board = Board::titled(
        say!("eliminate.title", unknowns = Argument::all(unknowns.clone()), method),
        request,
    );
    let mut equations = request
        .equations
        .iter()
        .map(|equation| (board.given(equation.clone()), equation.clone()))
        .collect_vec();
    if let ([first, second], [letter]) = (&equations[..], &unknowns[..]) {
        let f = prepared(&mut board, first, *letter).map_err(|error| error.in_argument(0))?;
        let g = prepared(&mut board, second, *letter).map_err(|error| error.in_argument(1))?;
        let arrival = pair(&mut board, &f, &g, procedure)?;
        let outcome = conclusion::of_pair(&mut board, &f, &g, &arrival)?;
        return board.finish(outcome);
    }
    for letter in &unknowns {
        equations = without(&mut board, equations, *letter, procedure)?;
    }
    board.answer(say!("eliminate.necessary", unknowns = Argument::all(unknowns)));
    let conditions = equations.into_iter().map(|equation| equation.1.difference()).collect_vec();
    conditions.iter().for_each(|condition| board.display(Chain::from(&Equation::zero(condition))));
    if conditions.is_empty() {
        board.say(say!("eliminate.no-condition"));
    }
    let outcome = Outcome::of("eliminant", conditions.first().cloned().unwrap_or_else(|| 0.into()));
    board.finish(
        outcome
            .with("resultant", Field::Null)
            .with("extraneous", Field::Null)
            .with("conditions", Field::list(conditions)),
    )
}

/// The letters to eliminate, in order: those named, or one fewer than there are equations.
fn unknowns(request: &Request) -> Result<Vec<Symbol>> {
    let (letters, count) = (request.letters(), request.equations.len() - 1);
    let usual = Symbol::UNKNOWNS
        .into_iter()
        .filter(|letter| letters.contains(letter))
        .take(count)
        .collect_vec();
    let unknowns = match request.unknowns.clone() {
        named if !named.is_empty() => named,
        _ if !usual.is_empty() => usual,
        _ if count > 1 && letters.len() == count + 1 => {
            letters.iter().copied().take(count).collect()
        }
        _ => vec![request.unknown()?],
    };
    if let Some(letter) =
        unknowns.iter().find(|letter| !request.formulas().any(|side| side.contains(**letter)))
    {
        return Err(Error::domain(say!("eliminate.absent", letter)).in_option("var"));
    }
    if unknowns.len() > count || !unknowns.iter().all_unique() {
        return Err(Error::usage(say!("eliminate.too-many", count)).in_option("var"));
    }
    Ok(unknowns)
}

/// Pairs each equation that holds the letter with the next one.
fn without(
    board: &mut Board,
    equations: Vec<(Label, Equation)>,
    letter: Symbol,
    procedure: Procedure,
) -> Result<Vec<(Label, Equation)>> {
    let (holding, mut rest): (Vec<_>, Vec<_>) =
        equations.into_iter().partition(|equation| equation.1.difference().contains(letter));
    let holding: Vec<Stated> =
        holding.iter().map(|equation| prepared(board, equation, letter)).try_collect()?;
    let (holding, free): (Vec<_>, Vec<_>) =
        holding.into_iter().partition(|equation| equation.degree() > 0);
    rest.extend(free.iter().map(|equation| {
        (equation.label, Equation::zero(board.write(&equation.polynomial.leading())))
    }));
    if let [only] = &holding[..] {
        board.step(say!("eliminate.alone", letter, label = only.label));
    }
    for (f, g) in holding.iter().tuple_windows() {
        board.within(
            say!("eliminate.pair", letter, first = f.label, second = g.label),
            |board| {
                let Arrival { eliminant, label, .. } = procedure(board, f, g)?;
                if eliminant.is_zero() {
                    board.say(say!("eliminate.pair-dependent"));
                    return Ok(());
                }
                let equation = Equation::zero(board.write(&eliminant));
                rest.push((label.unwrap_or_else(|| board.given(equation.clone())), equation));
                Ok::<_, Error>(())
            },
        )?;
    }
    Ok(rest)
}

fn pair(board: &mut Board, f: &Stated, g: &Stated, procedure: Procedure) -> Result<Arrival> {
    let Some((free, other)) = [(g, f), (f, g)].into_iter().find(|(free, _)| free.degree() == 0)
    else {
        return procedure(board, f, g);
    };
    if other.degree() == 0 {
        return Err(Error::domain(say!("eliminate.absent", letter = f.letter)));
    }
    board.step(say!(
        "eliminate.free",
        label = free.label,
        letter = f.letter,
        degree = other.degree()
    ));
    Ok(Arrival {
        eliminant: f.polynomial.resultant(&g.polynomial)?,
        label: None,
        multipliers: Vec::new(),
    })
}

/// The equation without letters in denominators, and in powers of `letter`.
fn prepared(
    board: &mut Board,
    (label, equation): &(Label, Equation),
    letter: Symbol,
) -> Result<Stated> {
    let difference = equation.difference();
    let divides = |node: &Node| match node {
        Node::Quotient(_, bottom) => !bottom.is_constant(),
        Node::Power(base, exponent) => !base.is_constant() && exponent.starts_with_minus(),
        _ => false,
    };
    if !difference.any(&divides) || !difference.is_rational_in(letter) {
        let stated =
            Stated { label: *label, polynomial: polynomial_in(&difference, letter)?, letter };
        return Ok(board.ordered(equation, stated));
    }
    let value = difference.value()?;
    let denominator = board.write(&value.denominator());
    board.step(if denominator.is_integer(1) {
        say!("eliminate.cancel", label)
    } else {
        say!(
            "eliminate.clear",
            label,
            denominator,
            condition = Chain::of(&denominator).differs_from(0).supposed()
        )
    });
    let cleared: Expr = board.write(&value.numerator());
    Ok(board.deduce(
        Combination::multiple(denominator, *label),
        polynomial_in(&cleared, letter)?,
        letter,
    ))
}
