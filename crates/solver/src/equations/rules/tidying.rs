//! The first steps with any polynomial equation: fractions, brackets and like terms.

use algebra::number::{common_measure, whole};
use algebra::{Condition, Equation, Expr, Kinds, Node, Rational};
use derivation::solving::Move;
use derivation::{Phrase, Role, say};
use itertools::Itertools;
use rewrite::Working;

use crate::equations::failure::{Attempt, OrSkip};
use crate::equations::search::{Line, Search, rewritten, scaled};

/// A longer equation, or one with more steps to go, is put in order at once.
const MAX_SIZE: u64 = 90;
const MAX_STEPS: usize = 8;

/// The line with whole coefficients, no brackets, and like terms collected on each side. Its last
/// form is numbered if `is_cited`.
pub(crate) fn tidied(search: &mut Search, line: &Line, is_cited: bool) -> Attempt<Line> {
    let mut line = line.clone();
    let Equation { left, right } = &line.equation;
    let is_plain = [left, right].iter().all(|side| side.is_polynomial_in(line.x));
    if !search.board.shows_working
        || !is_plain
        || is_sorted(&line)
        || left.size() + right.size() > MAX_SIZE
    {
        return Ok(line);
    }
    // Fractions may come out of the brackets.
    for _ in 0..2 {
        line = without_fractions(search, &line)?;
        line = multiplied_out(search, &line, is_cited)?;
    }
    Ok(line)
}

/// A term's numerical factor, and its other factors.
pub(crate) fn coefficient(term: &Expr) -> (Rational, Vec<Expr>) {
    match term.node() {
        _ if let Some(number) =
            term.to_rational().filter(|_| !term.has(Kinds::SUM | Kinds::POWER)) =>
        {
            (number, Vec::new())
        }
        Node::Negation(inner) => {
            let (number, others) = coefficient(inner);
            (-number, others)
        }
        Node::Product(factors) => {
            let (numbers, others): (Vec<_>, Vec<_>) = factors.iter().map(coefficient).unzip();
            (numbers.into_iter().product(), others.concat())
        }
        Node::Quotient(top, bottom)
            if let Some(divisor) = bottom.to_rational().filter(|own| *own != whole(0)) =>
        {
            let (number, others) = coefficient(top);
            (number / divisor, others)
        }
        _ => (whole(1), vec![term.clone()]),
    }
}

fn without_fractions(search: &mut Search, line: &Line) -> Attempt<Line> {
    let sides = [&line.equation.left, &line.equation.right];
    let numbers =
        sides.iter().flat_map(|side| side.summands()).map(|term| coefficient(term).0).collect_vec();
    let least = common_measure(&numbers).map_or(whole(1), |own| whole(own.denom().clone()));
    if least == whole(1) || search.board.writer.decimals || !line.difference.denominator().is_one()
    {
        return Ok(line.clone());
    }
    let times_least = |term: &Expr| {
        let (number, others) = coefficient(term);
        Expr::from(&(number * &least)) * Expr::product(others)
    };
    let [left, right] = sides.map(|side| Expr::sum(side.summands().iter().map(times_least)));
    let multiplier = Expr::from(&least);
    let text = say!("solve.clear-fractions", multiplier);
    search.step(text, line, scaled(multiplier, 1, Equation::new(left, right)))
}

fn multiplied_out(search: &mut Search, line: &Line, is_cited: bool) -> Attempt<Line> {
    let working =
        Working::towards(vec![line.equation.left.clone(), line.equation.right.clone()], &[]);
    by_working(search, line, &working, is_cited)
}

/// Takes the sides through the lines of a working, unless those are too many.
pub(crate) fn by_working(
    search: &mut Search,
    line: &Line,
    working: &Working,
    is_cited: bool,
) -> Attempt<Line> {
    let (mut line, steps) = (line.clone(), working.steps());
    if steps.is_empty() || steps.len() > MAX_STEPS || working.is_too_long() {
        return Ok(line);
    }
    working.open_on(search.board.draft_mut());
    for (position, step) in steps.iter().enumerate() {
        let (left, right) = step.sides().iter().collect_tuple().or_skip()?;
        step.write_as(line.relation, search.board.draft_mut(), Role::Working);
        if is_cited && position + 1 == steps.len() {
            search.board.hide_last();
            let (left, right) = step.marked_sides().into_iter().collect_tuple().or_skip()?;
            line.label = search.given(&Condition::new(left, line.relation, right));
        }
        line = search.after(&line, rewritten(Equation::new(left, right)))?;
    }
    Ok(line)
}

/// A step whose equation no later one cites.
pub(crate) fn in_passing(
    search: &mut Search,
    text: Phrase,
    line: &Line,
    by: Move,
) -> Attempt<Line> {
    if matches!(&by, Move::Equivalent { to, .. } if *to == line.equation) {
        return Ok(line.clone());
    }
    search.board.step(text);
    let next = search.after(line, by)?;
    search.board.display((&next.condition()).into());
    Ok(next)
}

/// Whether it reads `a·x = b` already, with more than a number for `a`.
pub(crate) fn is_sorted(line: &Line) -> bool {
    let Equation { left, right } = &line.equation;
    let (varying, others): (Vec<_>, Vec<_>) =
        left.factors().iter().partition(|own| own.contains(line.x));
    varying == [&line.x.into()]
        && others.iter().any(|own| own.to_rational().is_none())
        && !right.contains(line.x)
}
