//! `sin u < c` and its like, read off the unit circle.

use algebra::Function::{self, Cos, Sin};
use algebra::{Equation, Expr};
use derivation::solving::{Leaf, Statement};
use derivation::{Argument, say};
use itertools::Itertools;
use methods::plot::sets::unit_circle;

use super::statements::problem;
use crate::equations::failure::{Attempt, OrSkip, applies};
use crate::equations::rules::substitution::{letter, substitute};
use crate::equations::search::{Line, Search};

pub(super) fn basic(search: &mut Search, line: &Line, function: Function, u: &Expr) -> Attempt {
    let (x, value) = (line.x, &line.equation.right);
    applies(value.is_constant())?;
    if *u != x.into() {
        let (t, why) = (letter(search), say!("order.why.angle", part = u));
        return substitute(search, line, why, 1, (t, u), Equation::new(function.of(t), value));
    }
    // The circle knows nothing of the conditions above.
    let general = search.board.draft_mut().pose_aside(problem(
        Statement::Relation(line.condition()),
        x,
        None,
    ))?;
    search.leaf(general, Leaf::SignChart)?;
    let arcs = search.draft().stretches(general)?;
    let period = arcs.first().and_then(|own| own.period.as_ref()).or_skip()?.to_expr();
    let is_level = |at: &Expr| (function.of(at) - value).estimate(&[]).abs() < 1e-9;
    let ends = arcs.iter().flat_map(|own| own.span.ends()).map(|end| end.at.clone());
    let angles = Argument::all(ends.filter(is_level).dedup().collect_vec());
    search.board.step(say!("order.circle", equation = line.equation.clone(), angles, period));
    search.show_set(general, x)?;
    let (axis, counter) = ([Cos, Sin].iter().position(|own| *own == function), search.counter());
    let figure = search.board.in_notation(counter, |draft, notation| {
        unit_circle(&x.into(), &arcs, axis.map(|axis| (axis, value)), (draft.numbers(), notation))
    });
    search.figures.extend(figure);
    search.leaf(line.goal, Leaf::SignChart)?;
    if !search.has_parameters && search.draft().stretches(line.goal)? != arcs {
        search.board.step(say!("order.restrict"));
        search.show_set(line.goal, x)?;
    }
    Ok(())
}
