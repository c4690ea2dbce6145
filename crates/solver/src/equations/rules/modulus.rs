//! Absolute values, removed case by case.

use algebra::Function::Abs;
use algebra::Relation::{AtLeast, Less};
use algebra::{Equation, Expr, Node};
use derivation::{Argument, Chain, End, Phrase, Span, say};
use itertools::Itertools;

use crate::equations::condition::Condition;
use crate::equations::search::{Found, Line, Search};
use crate::equations::shape::{parts, rewritten};

/// What is supposed in a case, and which of the arguments are negative in it.
type Case = (Phrase, Vec<Condition>, Vec<bool>);

pub(super) fn cases(search: &mut Search, line: &Line) -> Option<Found> {
    let (x, gap) = (line.x, line.equation.difference());
    let has_modulus =
        |part: &Expr| part.any(&|node| matches!(node, Node::Call(Abs, inner) if inner.contains(x)));
    let mut arguments: Vec<&Expr> = Vec::new();
    for part in parts(&gap) {
        if let Node::Call(Abs, u) = part.node()
            && u.contains(x)
            && !has_modulus(u)
            && !arguments.contains(&u)
        {
            arguments.push(u);
        }
    }
    let first = *arguments.first()?;
    let cases = by_intervals(search, &arguments, line).unwrap_or_else(|| {
        search.board.step(say!("solve.two-signs", part = first));
        let case = |relation| {
            (
                say!("solve.case", condition = Condition::new(first, relation, 0)),
                vec![Condition::new(first, relation, 0)],
                vec![relation == Less],
            )
        };
        vec![case(AtLeast), case(Less)]
    });
    let solved = cases.into_iter().map(|(text, conditions, signs)| {
        let opened = |part: &Expr| {
            let Node::Call(Abs, u) = part.node() else { return None };
            let is_negative = arguments.iter().zip(&signs).find(|each| *each.0 == u)?.1;
            Some(if *is_negative { -u } else { u.clone() })
        };
        search.board.step(text);
        let next = search.given(
            Equation::new(
                rewritten(&line.equation.left, &opened),
                rewritten(&line.equation.right, &opened),
            ),
            x,
        )?;
        search.beneath(|search| {
            let mut found = search.solve(&next)?;
            let is_outside = |formula: &Expr| {
                conditions
                    .iter()
                    .any(|condition| search.holds(&condition.at(x, formula)) == Some(false))
            };
            let outside = found
                .points
                .extract_if(.., |point| point.period.is_none() && is_outside(&point.formula))
                .collect_vec();
            if !outside.is_empty() {
                let values = Argument::all(
                    outside
                        .iter()
                        .map(|point| search.equals(x, &point.formula))
                        .map(Chain::supposed),
                );
                search.board.step(say!("solve.not-this-case", values));
            }
            Some(found.provided(&conditions))
        })
    });
    solved.collect()
}

/// The zeros of polynomial arguments cut the line into intervals.
fn by_intervals(search: &mut Search, arguments: &[&Expr], line: &Line) -> Option<Vec<Case>> {
    let x = line.x;
    arguments.iter().all(|u| u.is_polynomial_in(x)).then_some(())?;
    let points = search
        .zeros(arguments.iter().map(|u| (*u).clone()).collect(), x)
        .filter(|points| !points.is_empty())?;
    let Span { low, high } = Span::real_line();
    let lows =
        [low].into_iter().chain(points.iter().map(|at| End { at: at.clone(), closed: true }));
    let highs = points.iter().map(|at| End { at: at.clone(), closed: false }).chain([high]);
    let case = |(low, high)| {
        let span = Span { low, high };
        let inside = search.inside(&span)?;
        let signs = arguments
            .iter()
            .map(|u| Some(search.sign(&u.substitute(x, &inside)).ok()?.is_lt()))
            .collect::<Option<_>>()?;
        Some((say!("solve.case-in", x, span), Condition::of_span(x, &span), signs))
    };
    let cases = lows.zip(highs).map(case).collect::<Option<_>>()?;
    search.board.step(say!("solve.null-points", points = Argument::all(points)));
    Some(cases)
}
