//! Eliminating unknowns. A procedure takes two equations to one without the unknown; what is said
//! before and after it is the same for all.

mod bezout;
mod compare;
mod conclusion;
pub mod descent;
mod euler;
mod fermat;
pub mod kraus;
pub mod methods;
mod moves;
mod multipliers;
mod newton;
mod newton_rules;
mod rationalize;
mod root_differences;
pub mod school;
pub mod sylvester;
mod weights;

use algebra::{Equation, Expr, Symbol};
use derivation::{
    Argument, Chain, Combination, Derivation, Error, Label, Outcome, Result, needs_clearing, say,
};
use itertools::Itertools;

pub use self::compare::compare;
pub use self::conclusion::without_extraneous;
pub use self::methods::names;
use self::methods::{Eliminant, Method, Procedure};
pub(crate) use self::moves::cited;
pub use self::rationalize::rationalize;
use crate::Request;
use crate::board::{Board, Stated, polynomial_in};

pub fn eliminate(request: &Request, chosen: &Method) -> Result<Derivation> {
    request.equation(1)?;
    let unknowns = unknowns(request)?;
    let title = say!(
        "eliminate.title",
        unknowns = Argument::all(unknowns.clone()),
        method = (chosen.title)()
    );
    let mut board = Board::titled(title, request);
    if request.equations.len() == 2 {
        let [f, g] = stated_pair(&mut board, request, unknowns[0])?;
        let eliminant = pair(&mut board, &f, &g, chosen.procedure)?;
        let outcome = conclusion::of_pair(&mut board, &f, &g, &eliminant)?;
        return board.finish(outcome);
    }
    let mut equations = numbered(&mut board, request);
    for letter in &unknowns {
        equations = without(&mut board, equations, *letter, chosen.procedure)?;
    }
    board.answer(say!("eliminate.necessary", unknowns = Argument::all(unknowns.clone())));
    let conditions = equations.into_iter().map(|equation| equation.1.difference()).collect_vec();
    conditions.iter().for_each(|condition| board.display(Chain::from(&Equation::zero(condition))));
    if conditions.is_empty() {
        board.say(say!("eliminate.no-condition"));
    }
    board.finish(Outcome::Eliminants { letters: unknowns, conditions })
}

/// The conditions for `common` shared roots, which only Euler's multipliers reach.
pub fn common_roots(request: &Request, common: usize) -> Result<Derivation> {
    request.equation(1)?;
    let letter = unknowns(request)?[0];
    if request.equations.len() > 2 {
        return Err(Error::usage(say!("common.two-only")).in_argument(2));
    }
    let mut board = Board::titled(say!("common.title", common, letter), request);
    let [f, g] = stated_pair(&mut board, request, letter)?;
    let conditions = multipliers::conditions(&mut board, &f, &g, common)?;
    multipliers::state_conditions(&mut board, &conditions, common);
    let resultant = f.polynomial.resultant(&g.polynomial)?;
    board.verify_resultant(&f.polynomial, &g.polynomial, Some(&resultant));
    let conditions = conditions.iter().map(|value| board.write(value)).collect();
    let resultant = board.write(&resultant);
    board.finish(Outcome::CommonRoots { conditions, resultant })
}

pub fn numbered(board: &mut Board, request: &Request) -> Vec<(Label, Equation)> {
    request
        .equations
        .iter()
        .map(|equation| (board.given(equation.clone()), equation.clone()))
        .collect()
}

fn stated_pair(board: &mut Board, request: &Request, letter: Symbol) -> Result<[Stated; 2]> {
    request.equation(1)?;
    board.set_unknown(letter);
    let equations = numbered(board, request);
    let mut stated = |position: usize| {
        prepared(board, &equations[position], letter).map_err(|error| error.in_argument(position))
    };
    Ok([stated(0)?, stated(1)?])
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
                let eliminant = procedure(board, f, g)?;
                if eliminant.value.is_zero() {
                    board.say(say!("eliminate.pair-dependent"));
                    return Ok(());
                }
                eliminant.confirm(board, f, g)?;
                rest.push((
                    eliminant.numbered(board),
                    Equation::zero(board.write(&eliminant.value)),
                ));
                Ok::<_, Error>(())
            },
        )?;
    }
    Ok(rest)
}

fn pair(board: &mut Board, f: &Stated, g: &Stated, procedure: Procedure) -> Result<Eliminant> {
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
    let eliminant = Eliminant {
        is_by_definition: true,
        ..Eliminant::of(f.polynomial.resultant(&g.polynomial)?)
    };
    eliminant.confirm(board, f, g)?;
    Ok(eliminant)
}

/// The equation without letters in denominators, and in powers of `letter`.
fn prepared(
    board: &mut Board,
    (label, equation): &(Label, Equation),
    letter: Symbol,
) -> Result<Stated> {
    let difference = equation.difference();
    if !needs_clearing(&difference, letter) {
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
