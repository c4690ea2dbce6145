//! Inequalities with the unknown under roots. Only sides that are not negative may be squared.

use algebra::Relation::AtLeast;
use algebra::{Condition, Equation, Node, Signs, Value};
use derivation::say;
use derivation::solving::Move;
use itertools::Itertools;

use super::isolated::evident;
use crate::equations::failure::{Attempt, Failure, OrSkip, applies};
use crate::equations::rules::radical::without_whole_powers;
use crate::equations::search::{Line, Search, scaled};
use crate::equations::shape::{monomial, terms};

const MAX_INDEX: u32 = 8;
const MAX_DEGREE: usize = 8;

pub(super) fn raise(search: &mut Search, line: &Line) -> Attempt {
    let (mut shape, facts) = (line.shape.clone(), search.facts(line)?);
    let roots = line.kernels.iter().filter_map(|kernel| match kernel.formula.node() {
        Node::Root(_, index) => Some((kernel.letter, *index)),
        _ => None,
    });
    let (letters, indices): (Vec<_>, Vec<_>) = roots.unzip();
    let power =
        indices.into_iter().all_equal_value().ok().filter(|own| *own <= MAX_INDEX).or_skip()?;
    applies(line.difference.degree_in(&shape.letters(&line.difference)) <= MAX_DEGREE)?;
    // The terms with roots that are added, those that are subtracted, and the rest.
    let (mut added, mut taken, mut rest) = (Vec::new(), Vec::new(), Value::zero());
    for (factor, powers) in terms(&line.difference, &letters).or_skip()? {
        let (signs, term) =
            (facts.signs(&shape.write(&factor)), factor * monomial(&letters, &powers));
        match signs {
            _ if powers.iter().all(|own| *own == 0) => rest = term,
            _ if signs.within(Signs::NOT_NEGATIVE) => added.push(term),
            _ if signs.within(Signs::NOT_POSITIVE) => taken.push(-term),
            _ => return Err(Failure::Inapplicable),
        }
    }
    let count = added.len() + taken.len() + usize::from(!rest.is_zero());
    applies(count <= if power == 2 { 3 } else { 2 })?;
    let sign = if added.is_empty() { -1 } else { 1 };
    let (mut left, mut right): (Value, Value) =
        (added.iter().cloned().sum(), taken.iter().cloned().sum());
    match (added.is_empty(), taken.is_empty()) {
        (true, _) => (left, right) = (right, rest),
        (_, false) if facts.signs(&shape.write(&rest)).within(Signs::NOT_NEGATIVE) => {
            left = left + rest
        }
        _ => right = right - rest,
    }
    let sides = Equation::new(shape.write(&left), shape.write(&right));
    let is_arranged =
        sides.left.is_like(&line.equation.left) && sides.right.is_like(&line.equation.right);
    let text = match (added.is_empty(), taken.is_empty()) {
        (true, _) => say!("order.roots-negated"),
        (_, true) => say!("order.roots-alone"),
        _ => say!("order.roots-added"),
    };
    let line =
        if is_arranged { line.clone() } else { search.step(text, line, scaled(sign, 1, sides))? };
    let [raised_left, raised_right] = [left, right].map(|side| {
        without_whole_powers(&mut shape, side.pow(power.into()))
            .map(|own| shape.write(&own))
            .or_skip()
    });
    let by = Move::Raise { power, to: Equation::new(raised_left?, raised_right?) };
    let text =
        if power == 2 { say!("order.square") } else { say!("order.raise", power = power as usize) };
    if search.attempt(|search| evident(search, &line)).is_ok() {
        return Ok(());
    }
    if let Ok(next) = search.attempt(|search| search.step(text.clone(), &line, by.clone())) {
        return search.solve(&next);
    }
    let condition = Condition::new(&line.equation.right, AtLeast, 0);
    search.board.step(say!("order.right-side-matters"));
    let cases = Move::Cases(vec![vec![condition.negated()], vec![condition.clone()]]);
    let goals = search.advance(line.goal, cases)?;
    let (negative, other) =
        goals.into_iter().map(|goal| Line { goal, ..line.clone() }).collect_tuple().or_skip()?;
    search.within(say!("cases.put", when = condition.negated()), |search| {
        evident(search, &negative)
    })?;
    search.board.join_if_single();
    search.within(say!("cases.put", when = condition), |search| search.go_on(text, &other, by))?;
    search.unite_cases(line.goal, line.x)
}
