//! Absolute values, removed case by case.

use algebra::Function::Abs;
use algebra::Relation::{AtLeast, Less};
use algebra::set::Numbers;
use algebra::{Condition, Equation, Expr, Node};
use derivation::solving::{Goal, Move, Reason};
use derivation::{Argument, End, Phrase, Span, say};
use itertools::Itertools;

use crate::equations::failure::{Attempt, OrSkip};
use crate::equations::search::{Line, Search};
use crate::equations::trial::stated;

struct Case {
    text: Phrase,
    conditions: Vec<Condition>,
    /// The contents whose sign is known in it; `true` is negative.
    contents: Vec<(Expr, bool)>,
}

pub(crate) fn cases(search: &mut Search, line: &Line) -> Attempt {
    let (x, gap) = (line.x, line.equation.difference());
    let has_bars =
        |part: &Expr| part.any(&|node| matches!(node, Node::Call(Abs, u) if u.contains(x)));
    let mut contents: Vec<Expr> = Vec::new();
    for part in gap.parts() {
        if let Node::Call(Abs, u) = part.node()
            && u.contains(x)
            && !has_bars(u)
            && !contents.contains(u)
        {
            contents.push(u.clone());
        }
    }
    let first = contents.first().or_skip()?;
    let (text, cases) = by_intervals(search, &contents, line).unwrap_or_else(|| {
        let case = |relation| Case {
            text: say!("solve.case", condition = Condition::new(first, relation, 0)),
            conditions: vec![Condition::new(first, relation, 0)],
            contents: vec![(first.clone(), relation == Less)],
        };
        (say!("solve.two-signs", part = first), vec![case(AtLeast), case(Less)])
    });
    search.board.step(text);
    let split = Move::Cases(cases.iter().map(|case| case.conditions.clone()).collect());
    let goals = search.advance(line.goal, split)?;
    goals
        .into_iter()
        .zip(cases)
        .try_for_each(|(goal, case)| solve_case(search, line, goal, case))?;
    if line.is_equation() { Ok(()) } else { search.unite_cases(line.goal, x) }
}

fn solve_case(search: &mut Search, line: &Line, goal: Goal, case: Case) -> Attempt {
    let Case { text, conditions, contents } = case;
    let opened = |part: &Expr| {
        let Node::Call(Abs, u) = part.node() else { return None };
        Some(if contents.iter().find(|own| own.0 == *u)?.1 { -u } else { u.clone() })
    };
    let to = Equation::new(
        line.equation.left.rewritten(&opened),
        line.equation.right.rewritten(&opened),
    );
    search.board.step(text);
    let next = search.derive(&Line { goal, ..line.clone() }, Move::OpenBars { contents, to })?;
    search.beneath(|search| {
        search.solve(&next)?;
        let mut outside = search.draft().trials(goal)?;
        outside.retain(|trial| {
            trial.breaks.as_ref().is_some_and(|own| {
                own.reason == Reason::Case && conditions.contains(&own.condition)
            })
        });
        if !outside.is_empty() {
            let counter = Some(search.counter());
            let values = outside
                .iter()
                .map(|own| stated(&search.board, line.x, &own.point, counter).supposed());
            search
                .board
                .step(say!("solve.not-this-case", values = Argument::all(values.collect_vec())));
            search.board.draft_mut().cite(goal)?;
        }
        Ok(())
    })
}

/// The zeros of polynomial contents cut the line into intervals.
fn by_intervals(search: &Search, contents: &[Expr], line: &Line) -> Option<(Phrase, Vec<Case>)> {
    let (x, numbers) = (line.x, Numbers::default());
    contents.iter().all(|u| u.is_polynomial_in(x)).then_some(())?;
    let points = search.draft().lemmas().cuts(contents.to_vec(), x, &Span::real_line());
    let points = points.filter(|points| !points.is_empty())?;
    let points = points.iter().map(|at| Some(search.board.write(&at.value().ok()?)));
    let (points, Span { low, high }) = (points.collect::<Option<Vec<_>>>()?, Span::real_line());
    let lows =
        [low].into_iter().chain(points.iter().map(|at| End { at: at.clone(), closed: true }));
    let highs = points.iter().map(|at| End { at: at.clone(), closed: false }).chain([high]);
    let case = |(low, high)| {
        let span = Span { low, high };
        let inside = numbers.inside(&span)?;
        let sign =
            |u: &Expr| Some((u.clone(), numbers.sign(&u.substitute(x, &inside)).ok()?.is_lt()));
        let contents = contents.iter().map(sign).collect::<Option<_>>()?;
        Some(Case {
            text: say!("solve.case-in", x, span),
            conditions: span.conditions(x),
            contents,
        })
    };
    let cases = lows.zip(highs).map(case).collect::<Option<_>>()?;
    Some((say!("solve.null-points", points = Argument::all(points)), cases))
}
