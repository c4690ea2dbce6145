//! Eliminating unknowns. A procedure takes two equations to one without the unknown; what is said
//! before and after it is the same for all.

mod bezout;
mod compare;
mod conclusion;
pub mod descent;
mod eliminant;
mod euler;
mod fermat;
pub mod groebner;
pub(crate) mod kraus;
pub mod methods;
mod moves;
mod multipliers;
mod newton;
mod newton_rules;
mod problem;
mod rationalize;
mod root_differences;
mod school;
mod sylvester;
mod symmetric;
#[cfg(test)]
mod tests;
mod weights;

use algebra::{Equation, Symbol};
use derivation::{Argument, Chain, Derivation, Error, Label, Outcome, Result, say};
use itertools::Itertools;

pub use self::compare::{compare, compared};
pub use self::conclusion::without_extraneous;
use self::eliminant::Procedure;
use self::methods::Method;
pub use self::methods::names;
pub(crate) use self::moves::cited;
pub use self::problem::numbered;
use self::problem::{pair, prepared, stated_pair, unknowns};
pub use self::rationalize::rationalize;
pub use self::symmetric::symmetric;
use crate::Request;
use crate::board::{Board, Stated};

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
