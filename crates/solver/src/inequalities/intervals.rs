//! The method of intervals: the zeros of the factors cut the line, and a table gives the signs between.

use std::cmp::Ordering;

use algebra::{Equation, Expr, Node, Relation, Value};
use derivation::solving::{Leaf, SignTable, factors};
use derivation::{Argument, Cell, Chain, Computation, Span, product as power_product, say};
use itertools::Itertools;
use rewrite::{Goal, Working};

use crate::equations::failure::{Attempt, OrSkip, applies};
use crate::equations::rules::structure::varying_factors;
use crate::equations::rules::tidying::{by_working, tidied};
use crate::equations::search::{Line, Search, rewritten, scaled};
use crate::equations::stated;

const MAX_LISTED: usize = 8;

/// For `=` and `≠` the zeros are all that is needed.
pub(super) fn by_zeros(search: &mut Search, line: &Line) -> Attempt {
    applies(matches!(line.relation, Relation::Equal | Relation::NotEqual))?;
    search.board.step(say!("order.where-equal"));
    search.solve_aside(&line.equation, line.x)?;
    search.leaf(line.goal, Leaf::SignChart)?;
    search.board.step(if line.is_equation() {
        say!("order.keep-roots")
    } else {
        say!("order.drop-roots")
    });
    search.show_set(line.goal, line.x)
}

/// A product or a quotient that is compared with zero, as it is typed.
pub(super) fn product(search: &mut Search, line: &Line) -> Attempt {
    let varying = factors(&line.equation.left).into_iter().filter(|own| own.contains(line.x));
    applies(line.equation.right.is_integer(0) && varying.count() > 1 || line.kernels.is_empty())?;
    by_signs(search, line)
}

/// One with the unknown in a denominator.
pub(super) fn quotient(search: &mut Search, line: &Line) -> Attempt {
    let has_bars = line.kernels.iter().any(|own| own.formula.has(algebra::Kinds::BARS));
    applies(line.shape.varies(&line.difference.denominator()) && !has_bars)?;
    by_signs(search, line)
}

pub(super) fn by_signs(search: &mut Search, line: &Line) -> Attempt {
    let line = against_zero(search, line)?;
    let (line, x) = (factored(search, &line)?, line.x);
    let mut rows = rows(&line.equation.left).or_skip()?;
    let varying = rows.iter().flat_map(factors).filter(|own| own.contains(x)).collect_vec();
    let (linear, others): (Vec<_>, Vec<_>) =
        varying.iter().partition(|own| own.linear_in(x).is_some_and(|line| line.0.is_constant()));
    if !linear.is_empty() {
        let zero = |factor: &&Expr| {
            let (slope, rest) = factor.linear_in(x)?;
            Some(Equation::new(x, search.write(&(-rest).over(&slope).ok()?)))
        };
        let place = |own: &Equation| own.right.estimate(&[]);
        let zeros = Argument::all(
            linear.iter().filter_map(zero).sorted_by(|a, b| place(a).total_cmp(&place(b))),
        );
        search.board.step(say!("order.linear-zeros", zeros));
    }
    for factor in &others {
        search.board.step(if varying.len() > 1 {
            say!("order.zeros-of-factor")
        } else {
            say!("order.zeros")
        });
        let zeros = search.solve_aside(&Equation::zero(*factor), x)?;
        let counter = Some(search.counter());
        let values = zeros
            .set
            .points
            .iter()
            .map(|own| stated(&search.board, x, own, counter).supposed())
            .collect_vec();
        let is_listed = factor.is_polynomial_in(x) || !(2..=MAX_LISTED).contains(&values.len());
        if !is_listed && !zeros.set.has_extent() {
            search.beneath(|search| {
                search.board.step(say!("order.zeros-are", zeros = Argument::all(values)))
            });
        }
        search.board.join_if_single();
    }
    if rows != [line.equation.left.clone()] {
        rows.push(line.equation.left.clone());
    }
    let shows_samples = others.iter().any(|own| {
        !own.is_polynomial_in(x) || own.value().is_ok_and(|own| own.degree_in(&[x]) > 1)
    });
    let counter = search.counter();
    let tables = search.board.in_notation(counter, |draft, own| {
        draft.sign_tables(line.goal, &rows, shows_samples, own)
    })?;
    show_tables(search, &line, tables, shows_samples);
    search.leaf(line.goal, Leaf::SignChart)?;
    search.board.step(
        match (line.relation.admits(Ordering::Greater), line.relation.admits(Ordering::Equal)) {
            (true, false) => say!("order.keep-positive"),
            (true, true) => say!("order.keep-not-negative"),
            (false, false) => say!("order.keep-negative"),
            (false, true) => say!("order.keep-not-positive"),
        },
    );
    search.show_set(line.goal, x)
}

fn show_tables(search: &mut Search, line: &Line, tables: Vec<SignTable>, shows_samples: bool) {
    let is_undefined = |cell: &Cell| matches!(cell, Cell::Charted(own) if own.sign().is_none());
    let has_holes = tables.iter().flat_map(|own| own.table.rows.iter().flatten()).any(is_undefined);
    search.board.step(if shows_samples && !search.has_parameters {
        say!("order.table-by-samples")
    } else {
        say!("order.table")
    });
    has_holes.then(|| search.board.say(say!("order.holes")));
    let counter = search.counter();
    let letters = search.draft().conditions(line.goal).into_iter().flatten().map(|own| own.gap());
    let letters = letters.chain([line.equation.difference()]).flat_map(|own| own.letters());
    let parameter = letters.into_iter().find(|own| *own != line.x && !own.is_constant());
    for SignTable { ranges, period, table } in tables {
        period
            .iter()
            .for_each(|own| search.board.say(say!("order.one-period", period = own.to_expr())));
        if let Some(parameter) = parameter.filter(|_| ranges != [Span::real_line()]) {
            let when = search
                .board
                .in_notation(counter, |draft, own| own.when(parameter, &ranges, draft.numbers()));
            let when =
                when.into_iter().map(|all| Argument::all(all.into_iter().map(Chain::supposed)));
            search.board.say(say!("answer.if", conditions = Argument::any(when)));
        }
        match table.rows[0].len() {
            1 => search.board.say(say!("solve.domain-empty")),
            _ => search.board.table(table),
        }
    }
}

/// The line with 0 on the right, and one fraction on the left.
fn against_zero(search: &mut Search, line: &Line) -> Attempt<Line> {
    let (x, mut line) = (line.x, line.clone());
    let is_term =
        |line: &Line| line.equation.right.is_integer(0) && line.equation.left.summands().len() == 1;
    if is_term(&line) {
        return Ok(line);
    }
    if line.equation.difference().is_polynomial_in(x) {
        line = tidied(search, &line, true)?;
    }
    let has_fractions = line
        .equation
        .difference()
        .domain(algebra::Universe::Complex)
        .iter()
        .any(|own| own.contains(x));
    let Equation { left, right } = line.equation.clone();
    if !right.is_integer(0) {
        let moved = Expr::sum(right.summands().iter().map(|own| -own));
        let gap = if has_fractions && line.kernels.is_empty() {
            left + moved
        } else {
            line.shape.write(&line.difference)
        };
        line = search.step(say!("order.to-the-left"), &line, rewritten(Equation::zero(gap)))?;
    }
    if has_fractions && line.kernels.is_empty() && !is_term(&line) {
        let mut working = Working::in_general(vec![line.equation.left.clone(), 0.into()]);
        working.pursue(Goal::Combine);
        line = search.attempt(|search| by_working(search, &line, &working, true)).unwrap_or(line);
    }
    if line.shape.varies(&line.difference.denominator()) && !is_term(&line) {
        let whole = Equation::zero(line.shape.write(&line.difference));
        line = search.step(say!("order.one-fraction"), &line, rewritten(whole))?;
    }
    Ok(line)
}

/// The factors above and below the bar, with their exponents; nothing if there is a minus among them.
fn rows(formula: &Expr) -> Option<Vec<Expr>> {
    match formula.node() {
        Node::Negation(_) => None,
        Node::Integer(_) | Node::Decimal(_) => Some(Vec::new()),
        Node::Product(_) | Node::Quotient(..) => {
            Some(formula.node().children().map(rows).collect::<Option<Vec<_>>>()?.concat())
        }
        _ => Some(vec![formula.clone()]),
    }
}

fn factored(search: &mut Search, line: &Line) -> Attempt<Line> {
    let (x, left) = (line.x, &line.equation.left);
    let parts = [line.difference.numerator(), line.difference.denominator()];
    let [Some((above, top)), Some((below, bottom))] =
        parts.each_ref().map(|own| varying_factors(&line.shape, own))
    else {
        return Ok(line.clone());
    };
    let typed = factors(left).into_iter().filter(|own| own.contains(x)).collect_vec();
    let is_split = typed.len() != top.len() + bottom.len()
        || typed.iter().any(|own| {
            let own =
                line.shape.clone().read(own).and_then(|own| varying_factors(&line.shape, &own));
            !own.is_some_and(|own| matches!(own.1[..], [(_, 1)]))
        });
    let constant = above.over(&below)?;
    // A number is divided out, and a parameter stays as a factor.
    let (divisor, kept) = match constant.is_constant() {
        true => (constant, Value::one()),
        false => Some(constant.primitive())
            .map(|(number, rest)| (Value::from(number), rest))
            .or_skip()?,
    };
    let is_upright = rows(left).is_some()
        && (typed.len() > 1 || divisor.sign()?.is_gt() || !line.kernels.is_empty());
    if !is_split && is_upright {
        return Ok(line.clone());
    }
    let [above, below] = [kept.numerator(), kept.denominator()].map(|own| search.write(&own));
    let to = Equation::zero(above * power_product(&top) / (below * power_product(&bottom)));
    let written = search.write(&divisor);
    let text = match (is_split, divisor.is_one()) {
        (true, true) => say!("order.factor"),
        (true, false)
            if let Some(whole) =
                divisor.reciprocal()?.to_integer().filter(|_| divisor.to_integer().is_none()) =>
        {
            say!("order.factor-and-multiply", factor = Expr::from(whole))
        }
        (true, false) => say!("order.factor-and-divide", divisor = &written),
        (false, false) => say!("solve.divide", divisor = &written),
        (false, true) => say!("order.signs-out"),
    };
    search.board.step(text);
    for (part, factors) in parts.iter().zip([&top, &bottom]).filter(|_| is_split) {
        if factors.iter().map(|own| own.1).sum::<usize>() > 1 && typed.len() <= 2 {
            search.board.note(Computation::Factoring(line.shape.write(part)));
        }
    }
    let next = search.after(line, scaled(1, written, to))?;
    search.number(next.goal, x)
}
