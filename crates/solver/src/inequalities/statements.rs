//! Relations joined by *and* and *or*, and the domain with which each one opens.

use algebra::{Condition, Facts, Relation, Symbol, Universe};
use derivation::solving::{Goal, Leaf, Move, Problem, Statement};
use derivation::{Argument, Label, Part, Span, say};
use itertools::Itertools;

use super::{intervals, linear};
use crate::equations::failure::{Attempt, OrSkip};
use crate::equations::search::{Line, Search};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Typed,
    /// Its domain has been stated.
    Derived,
}

/// Shows the statement in the current step, and solves it. Gives its numbered parts.
pub(crate) fn solve_statement(
    search: &mut Search,
    goal: Goal,
    x: Symbol,
    origin: Origin,
) -> Attempt<Vec<(Label, Goal)>> {
    let label = number(search, goal)?;
    solve_numbered(search, (goal, label), x, origin)
}

/// What does not fit on one line has no number.
fn number(search: &mut Search, goal: Goal) -> Attempt<Option<Label>> {
    let statement = search.draft().statement(goal)?.clone();
    Ok(match statement.relation() {
        Some(only) => Some(search.given(only)),
        None => statement.chain().map(|chain| search.board.draft_mut().given_relation(chain)),
    })
}

fn solve_numbered(
    search: &mut Search,
    (goal, label): (Goal, Option<Label>),
    x: Symbol,
    origin: Origin,
) -> Attempt<Vec<(Label, Goal)>> {
    let statement = search.draft().statement(goal)?.clone();
    let is_conjunction = matches!(statement, Statement::All(_));
    match label {
        Some(label) if !is_conjunction => {
            return solve_line(search, &search.line_at(goal, label, x)?, origin)
                .map(|()| Vec::new());
        }
        Some(label) if search.attempt(|own| linear::double(own, goal, label, x)).is_ok() => {
            return Ok(Vec::new());
        }
        Some(_) => search.board.step(say!("order.both")),
        None if statement.relations().is_empty() => {}
        None => {
            search.board.say(if is_conjunction { say!("order.all") } else { say!("order.any") })
        }
    }
    let goals =
        search.advance(goal, if is_conjunction { Move::Conjuncts } else { Move::Alternatives })?;
    let mut parts = Vec::new();
    for goal in goals {
        let label = number(search, goal)?;
        if label.is_none() {
            let text = search.draft().statement(goal)?.in_words();
            search.board.add(Part::Item(say!("cases.plain", text)));
        }
        parts.push((goal, label));
    }
    for part in &parts {
        let words = search.draft().statement(part.0)?.in_words();
        search.board.step(match part.1 {
            Some(label) => say!("order.solve", label),
            None => say!("order.solve-part", part = words),
        });
        match part.1 {
            Some(_) => search.beneath(|search| solve_numbered(search, *part, x, origin))?,
            None => search.beneath(|search| {
                search.board.begin(derivation::Role::Working);
                solve_numbered(search, *part, x, origin)
            })?,
        };
        search.board.join_if_single();
        search.board.draft_mut().drop_if_idle();
    }
    if !search.has_parameters {
        (!parts.is_empty()).then(|| {
            search.board.step(if is_conjunction {
                say!("order.intersect")
            } else {
                say!("order.unite")
            })
        });
        search.show_set(goal, x)?;
    }
    Ok(parts
        .into_iter()
        .map(|(goal, label)| Some((label?, goal)))
        .collect::<Option<_>>()
        .unwrap_or_default())
}

pub(crate) fn solve_line(search: &mut Search, line: &Line, origin: Origin) -> Attempt {
    if origin == Origin::Typed && !show_domain(search, line)? {
        return search.leaf(line.goal, Leaf::Nowhere);
    }
    match line.is_equation() {
        true => search
            .first_of(&[linear::solved, intervals::by_zeros], |rule, search| rule(search, line)),
        false => search.solve(line),
    }
}

/// Whether it may hold anything.
fn show_domain(search: &mut Search, line: &Line) -> Attempt<bool> {
    let mut conditions = line.equation.difference().domain(Universe::Real);
    conditions.retain(|own| !Facts::default().imply(own));
    if conditions.is_empty() {
        return Ok(true);
    }
    search.board.step(say!("order.domain", conditions = Argument::all(conditions.clone())));
    search.board.draft_mut().cite(line.goal)?;
    let bounds = conditions.iter().filter(|own| own.relation != Relation::NotEqual).collect_vec();
    let is_solved = matches!(&conditions[..], [only] if only.left == line.x.into());
    if bounds.is_empty() || is_solved || search.has_parameters {
        return Ok(true);
    }
    let shows_working = bounds.iter().any(|own| own.gap().linear_in(line.x).is_none());
    let is_empty =
        search.attempt(|search| aside(search, conditions.clone(), line.x, shows_working));
    Ok(is_empty != Ok(true))
}

/// Finds, in the current step, where conditions in one letter hold. Tells whether that is nowhere.
pub(crate) fn aside(
    search: &mut Search,
    conditions: Vec<Condition>,
    x: Symbol,
    shows_working: bool,
) -> Attempt<bool> {
    let statement = Statement::all(conditions.into_iter().map(Statement::Relation));
    let goal = search.board.draft_mut().pose_aside(problem(statement, x, None))?;
    let had_parameters = std::mem::take(&mut search.has_parameters);
    let (range, figures) = (search.range.take(), search.figures.len());
    if shows_working {
        solve_inside(search, goal, x, Origin::Derived)?;
    } else {
        let is_single = search.draft().statement(goal)?.relation().is_some();
        let parts = if is_single { vec![goal] } else { search.advance(goal, Move::Conjuncts)? };
        parts.into_iter().try_for_each(|part| search.leaf(part, Leaf::SignChart))?;
        search.board.say(say!("order.that-is"));
        search.show_set(goal, x)?;
    }
    (search.has_parameters, search.range) = (had_parameters, range);
    search.figures.truncate(figures);
    Ok(search.draft().stretches(goal)?.is_empty())
}

/// Shows the statement in the current step, and solves it in steps inside that.
pub(crate) fn solve_inside(search: &mut Search, goal: Goal, x: Symbol, origin: Origin) -> Attempt {
    let label = number(search, goal)?;
    search.beneath(|search| {
        label.is_none().then(|| search.board.begin(derivation::Role::Working));
        solve_numbered(search, (goal, label), x, origin).map(drop)
    })
}

pub(super) fn back(search: &mut Search, inner: &Line, waiting: Goal, x: Symbol) -> Attempt {
    let values = search.draft().stretches(inner.goal)?;
    let meaning = search.draft().statement(waiting)?.equation().or_skip()?.left;
    search.board.step(say!("solve.back", t = inner.x, x));
    let counter = search.counter();
    if let [goal] = search.advance(waiting, Move::Back { counter })?[..] {
        return solve_statement(search, goal, x, Origin::Derived).map(drop);
    }
    search.show_stretches(&values, meaning);
    search.board.step(say!("order.solve-ends", x));
    search.show_set(waiting, x)
}

pub(crate) fn problem(statement: Statement, x: Symbol, range: Option<&Span>) -> Problem {
    Problem { range: range.cloned(), ..Problem::new(statement, x, Universe::Real) }
}
