//! The first lines of the solver's way through one relation, each as a student would write it.

use algebra::{Condition, Expr, Facts, Kinds, Symbol, Universe};
use derivation::solving::{Event, Goal, Leaf, Move, Problem, Statement};
use derivation::{Claim, Part, Phrase, Step, say};
use methods::Request;

use crate::equations::search::Search;
use crate::inequalities;

pub struct Turn {
    pub words: Vec<Phrase>,
    pub line: Statement,
    /// What a solution of the line must meet to be one of the relation.
    pub conditions: Vec<Condition>,
    /// The new letter that the line is in, and its meaning.
    pub name: Option<(Symbol, Expr)>,
}

pub struct Route {
    /// As far as the first split, substitution or leaf.
    pub turns: Vec<Turn>,
    /// How the solutions are found after them.
    pub ending: Phrase,
}

struct Moved<'a> {
    step: &'a Step,
    from: Goal,
    by: &'a Move,
    to: &'a [Goal],
}

/// The words cite the relation as (1). A new letter is none of the request's.
pub fn route(
    request: &Request,
    relation: &Condition,
    x: Symbol,
    universe: Universe,
) -> Option<Route> {
    let problem = Problem::new(Statement::Relation(relation.clone()), x, universe);
    let (mut search, mut goal) = inequalities::open(say!("hint.title"), request, problem).ok()?;
    let line = search.number(goal, x).ok()?;
    search.solve(&line).ok()?;
    let (mut moves, mut turns) = (Vec::new(), Vec::new());
    gather(search.draft().steps(), &mut moves);
    loop {
        let Moved { step, by, to, .. } = moves.iter().find(|own| own.from == goal)?;
        let turn = |line: Statement, below: Goal, name| {
            let conditions = search.draft().conditions(below).ok()?;
            Some(Turn { words: sentences(step), line, conditions, name })
        };
        let first = to.first().and_then(|own| search.draft().statement(*own).ok()).cloned();
        match (by.on_sides(), to) {
            (Move::Leaf(leaf), _) => {
                return Some(Route { turns, ending: ending(leaf, relation, x) });
            }
            (Move::Substitute { letter, meaning, .. }, _) => {
                turns.push(turn(first?, goal, Some((*letter, meaning.clone())))?)
            }
            (Move::Cases(cases), _) => {
                let each =
                    cases.iter().zip(*to).map(|(when, own)| in_case(&search, &moves, when, *own));
                turns.extend(
                    each.collect::<Option<Vec<_>>>()
                        .and_then(|own| turn(Statement::any(own), goal, None)),
                )
            }
            (_, [only]) if first.as_ref()?.relation().is_some() => {
                turns.push(turn(first?, *only, None)?);
                goal = *only;
                continue;
            }
            _ => {
                let all = to.iter().map(|own| search.draft().statement(*own).ok().cloned());
                let below = if let [only] = to { *only } else { goal };
                turns.push(turn(Statement::any(all.collect::<Option<Vec<_>>>()?), below, None)?)
            }
        }
        return Some(Route { turns, ending: say!("hint.solve", x) });
    }
}

fn gather<'a>(steps: &'a [Step], all: &mut Vec<Moved<'a>>) {
    for step in steps {
        for part in &step.parts {
            if let Part::Claim(Claim::Inference(own)) | Part::Silent(Claim::Inference(own)) = part
                && let Event::Moved { from, by, to } = own.event()
            {
                all.push(Moved { step, from: *from, by, to });
            }
        }
        gather(&step.steps, all);
    }
}

/// Those before anything is displayed, which tell what to do and not what comes of it.
fn sentences(step: &Step) -> Vec<Phrase> {
    let shown = step
        .parts
        .iter()
        .filter(|own| !matches!(own, Part::Silent(_) | Part::Trusted(_) | Part::Computation(_)));
    shown
        .map_while(|own| if let Part::Text(text) = own { Some(text.clone()) } else { None })
        .collect()
}

/// The case's conditions, and its line after the move that it was made for.
fn in_case(search: &Search, moves: &[Moved], when: &[Condition], goal: Goal) -> Option<Statement> {
    let x = search.unknown;
    let next = moves.iter().find(|own| own.from == goal)?;
    let line = match (next.by, next.to) {
        (Move::Leaf(Leaf::Nowhere | Leaf::Never { .. }), _) => Statement::any([]),
        (Move::Leaf(Leaf::Identity), _) => Statement::all([]),
        (_, [only]) => search.draft().statement(*only).ok()?.clone(),
        // It would only be split again.
        _ => {
            let spans =
                search.draft().stretches(goal).ok()?.into_iter().map(|own| {
                    own.period.is_none().then(|| Statement::within(&x.into(), &own.span))
                });
            return spans.collect::<Option<Vec<_>>>().map(Statement::any);
        }
    };
    Some(Statement::all(when.iter().cloned().map(Statement::Relation).chain([line])))
}

fn ending(leaf: &Leaf, relation: &Condition, x: Symbol) -> Phrase {
    let gap = relation.gap();
    let degree = gap
        .is_polynomial_in(x)
        .then(|| Some(gap.value().ok()?.in_powers_of(x)?.degree()))
        .flatten();
    let is_pure = relation.left == x.pow(2) && !relation.right.contains(x);
    let is_evident = Facts::default().decide(relation).is_some();
    match (leaf, degree) {
        (Leaf::Never { .. } | Leaf::Identity | Leaf::Nowhere | Leaf::SignChart, _)
            if !gap.contains(x) =>
        {
            say!("hint.true-or-false")
        }
        (Leaf::Nowhere, _) => say!("hint.domain"),
        (Leaf::Identity, _) | (_, Some(0)) => say!("hint.cancels", x),
        (Leaf::SignChart, Some(2)) => say!("hint.parabola"),
        (Leaf::SignChart, Some(1)) | (Leaf::Linear { .. }, _) => say!("hint.isolate", x),
        (Leaf::SignChart, _) if gap.is_rational_in(x) => say!("hint.signs"),
        (Leaf::SignChart, _) if gap.has(Kinds::WAVE) && !is_evident => say!("hint.circle"),
        (Leaf::SignChart, _) if is_evident => say!("hint.sides"),
        (Leaf::SignChart, _) => say!("hint.signs"),
        (Leaf::Roots(_) | Leaf::RealRoots(_), Some(2)) if is_pure => say!("hint.root"),
        (Leaf::Roots(_) | Leaf::RealRoots(_) | Leaf::Never { .. }, Some(2)) => {
            say!("hint.discriminant")
        }
        (Leaf::Isolation(_), _) => say!("hint.numerical"),
        (Leaf::Never { .. }, _) => say!("hint.sides"),
        _ => say!("hint.solve", x),
    }
}
