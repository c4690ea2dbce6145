//! Solving for the last unknown, and going back for the others. A candidate stands or falls by the
//! common divisor that the equations have at it.

use algebra::{Dense, Equation, Symbol, Value};
use derivation::{Argument, Chain, Combination, Phrase, Result, product, say};
use itertools::Itertools;

use super::family;
use super::found::Found;
use super::problem::Known;
use methods::algebraic::{Branch, Extension, factors};
use methods::board::{Board, MAX_ASIDE, MAX_INLINE, Stated};

/// A formula with a longer number is not printed on the way.
const MAX_SHOWN_BITS: u64 = 64;

/// Solves equations in one unknown.
pub(super) fn first_unknown(
    board: &mut Board,
    equations: &[Known],
    letter: Symbol,
) -> Result<Found> {
    let mut stated = equations[0].in_powers_of(letter);
    if equations.len() > 1 {
        board.step(say!(
            "back.divisor",
            labels = Argument::all(equations.iter().map(|known| known.label))
        ));
        let polynomials =
            equations.iter().map(|known| known.in_powers_of(letter).polynomial).collect_vec();
        let common = Extension::default().gcd(board, &polynomials, letter)?.swap_remove(0).1;
        if common.degree() == 0 {
            board.say(say!("back.coprime"));
            return Ok(Found::default());
        }
        stated = board.posit(common, letter);
    }
    let factors = factors(&stated.polynomial, letter)?;
    let is_split = !matches!(factors[..], [(_, 1)]);
    board.step(if is_split {
        say!("back.factor", label = stated.label)
    } else {
        say!("back.solve", label = stated.label)
    });
    let lead: Value =
        factors.iter().map(|(factor, power)| factor.leading().pow(*power as u64)).product();
    let powers = factors
        .iter()
        .map(|(factor, power)| (board.polynomial(factor, letter), *power))
        .collect_vec();
    let source =
        Combination::of(stated.label).over(board.write(&stated.polynomial.leading().over(&lead)?));
    board.rewrite(source, Equation::zero(product(&powers)));
    if !is_split {
        board.hide_last();
    }
    let points = Branch::origin().extended(board, &stated.polynomial, letter)?;
    show_values(board, &points, letter);
    Ok(Found { points, ..Found::default() })
}

/// The exact values of a new coordinate, and a word on those that have none.
fn show_values(board: &mut Board, branches: &[Branch], letter: Symbol) {
    for branch in branches.iter().filter(|branch| branch.is_exact()) {
        let values = branch.values.iter().filter(|own| own.0 == letter);
        values.for_each(|own| board.display((&Equation::new(letter, board.write(&own.1))).into()));
    }
    for (own, modulus) in branches.iter().filter_map(|branch| branch.extension.0.as_ref()) {
        board.say(say!("back.open", roots = roots_of(board, modulus, *own)));
    }
}

fn roots_of(board: &Board, modulus: &Dense, letter: Symbol) -> Phrase {
    let factor = board.polynomial(modulus, letter);
    if factor.size() <= MAX_INLINE && factor.longest_numeral() <= MAX_SHOWN_BITS / 2 {
        say!("back.roots-of", letter, factor)
    } else {
        say!("back.roots-of-degree", letter, degree = modulus.degree())
    }
}

/// Finds the unknown at each point from the equations that hold it.
pub(super) fn back(
    board: &mut Board,
    equations: &[Known],
    points: Vec<Branch>,
    letter: Symbol,
) -> Result<Found> {
    let mut found = Found::default();
    for point in points {
        let polynomials = put_in(board, equations, &point, letter)?;
        let count = polynomials.iter().filter(|polynomial| !polynomial.is_zero()).count();
        for (part, common) in point.extension.gcd(board, &polynomials, letter)? {
            if let Some((own, modulus)) =
                part.0.as_ref().filter(|_| part.degree() < point.extension.degree())
            {
                board.say(say!("back.part", roots = roots_of(board, modulus, *own)));
            }
            let part = point.on(part);
            if common.is_zero() {
                board.say(say!("back.free", letter));
                found.families.push(family::with_free(family::of_points(&part)?, &[letter]));
            } else if common.degree() == 0 {
                refute(board, equations, &part, letter)?;
            } else {
                found.points.extend(extend(board, &part, &common, count, letter)?);
            }
        }
    }
    Ok(found)
}

/// The unknown was given a number when it was eliminated, so there is nothing to write.
pub(super) fn with_known(board: &mut Board, linear: &Stated, points: &[Branch]) -> Result<Found> {
    let each = points.iter().map(|own| own.extended(board, &linear.polynomial, linear.letter));
    Ok(Found { points: each.flatten_ok().try_collect()?, ..Found::default() })
}

/// The equations at a point, in powers of the letter.
fn put_in(
    board: &mut Board,
    equations: &[Known],
    point: &Branch,
    letter: Symbol,
) -> Result<Vec<Dense>> {
    let labels = Argument::all(equations.iter().map(|known| known.label));
    let values = point.values.iter().map(|(own, value)| (*own, board.write(value))).collect_vec();
    board.step(match &point.extension.0 {
        None => say!(
            "back.put",
            values = Argument::all(values.iter().map(|(own, value)| Equation::new(*own, value))),
            labels
        ),
        Some((own, modulus)) if equations.len() > 1 => {
            say!("back.put-all", roots = roots_of(board, modulus, *own), labels)
        }
        Some((own, modulus)) => {
            say!("back.put-all-in-one", roots = roots_of(board, modulus, *own), labels)
        }
    });
    let mut polynomials = Vec::new();
    for known in equations {
        let value = point.at(&known.value)?;
        let polynomial = value.numerator().in_powers_of(letter).unwrap_or_default();
        let mut source = Combination::multiple(board.write(&value.denominator()), known.label);
        source.values.clone_from(&values);
        board.rewrite(source, Equation::zero(board.polynomial(&polynomial, letter)));
        let is_solved =
            equations.len() == 1 && polynomial.degree() == 1 && polynomial.leading().is_one();
        if !point.is_exact() || is_solved {
            board.hide_last();
        }
        polynomials.push(polynomial);
    }
    Ok(polynomials)
}

fn refute(board: &mut Board, equations: &[Known], point: &Branch, letter: Symbol) -> Result<()> {
    board.say(if equations.len() > 1 {
        say!("back.false", letter)
    } else {
        say!("back.impossible", letter)
    });
    let mut is_degenerate = true;
    for known in equations {
        is_degenerate &=
            point.split(&known.in_powers_of(letter).polynomial.leading())?[1].is_none();
    }
    if equations.len() > 1 {
        board.say(if is_degenerate {
            say!("back.by-leading")
        } else {
            say!("back.by-elimination")
        });
    }
    Ok(())
}

fn extend(
    board: &mut Board,
    point: &Branch,
    common: &Dense,
    count: usize,
    letter: Symbol,
) -> Result<Vec<Branch>> {
    let branches = point.extended(board, common, letter)?;
    let written = board.polynomial(common, letter);
    let is_short = |formula: &algebra::Expr| {
        formula.size() <= MAX_ASIDE && formula.longest_numeral() <= MAX_SHOWN_BITS
    };
    if common.degree() == 1 {
        let root = board.write(&branches[0].at(&letter.into())?);
        if !point.is_exact() && !is_short(&root) {
            board.say(say!("back.long", letter, count = 1usize));
            return Ok(branches);
        }
        board.say(if count > 1 { say!("back.common-root") } else { say!("back.so") });
        board.display(Chain::from(&Equation::new(letter, root)));
        return Ok(branches);
    }
    if !is_short(&written) {
        board.say(say!("back.long", letter, count = common.degree()));
    } else if count > 1 || !point.is_exact() {
        board.say(say!("back.common-roots", letter));
        board.display((&Equation::zero(written)).into());
    }
    if point.is_exact() {
        board.say(say!("back.so"));
        show_values(board, &branches, letter);
    } else if let Some(branch) = branches.iter().find(|branch| !branch.is_exact())
        && let Some((own, _)) = branch.extension.0.as_ref().filter(|own| own.0 != letter)
    {
        board.say(say!("back.one-letter", form = Equation::new(*own, board.write(&branch.form))));
    }
    Ok(branches)
}
