//! The answer to an equation or a system, and the verdict on a working.

use algebra::set::{Point, Stretch, Tuple};
use algebra::{Condition, Expr, Symbol, Value as Exact, Writer};
use derivation::solving::{Entry, Search, Solved, Statement, as_root};
use derivation::{Hint, NextLine, Span, Trust, Verdict};
use itertools::Itertools;
use serde_json::{Value, json};

use super::values::root;
use crate::plain::{Plain, formula};

pub(super) fn solved(solved: &Solved) -> Value {
    let mut result = with_cases(solved);
    result["proved"] = json!(solved.rests_on.is_empty());
    if !solved.rests_on.is_empty() {
        result["rests_on"] = solved.rests_on.iter().map(|trust| trust.name()).collect();
    }
    result["theorems"] = solved.theorems.iter().map(|theorem| theorem.name()).collect();
    result
}

fn with_cases(solved: &Solved) -> Value {
    let general = match &solved.tuples {
        Some(tuples) => of_system(tuples, solved.writer),
        None => of_equation(solved),
    };
    let mut result = general.clone();
    if !solved.special.is_empty() {
        let special = solved.special.iter().map(|(when, own)| {
            json!({"when": Plain::Strict.chain(&when.into()), "result": with_cases(own)})
        });
        result["cases"] =
            special.chain([json!({"when": "otherwise", "result": general})]).collect();
    }
    let has_tuples = solved.tuples.as_ref().is_some_and(|tuples| !tuples.is_empty());
    if solved.rests_on.contains(&Trust::GeneralParameters) && !has_tuples && !solved.is_closed_form
    {
        result["complete"] = json!(false);
    }
    result
}

fn of_equation(solved: &Solved) -> Value {
    let (solutions, set) = (&solved.solutions, &solved.solutions.set);
    let listed = |own: &Entry| match &own.members {
        Some(members) => members.iter().map(root).collect(),
        None => vec![entry(own)],
    };
    let families = solved.roots.iter().filter(|own| own.members.is_some()).map(entry).collect_vec();
    let mut result = json!({"roots": solved.roots.iter().flat_map(listed).collect_vec()});
    if let Some(pieces) = Some(pieces(solved)).filter(|_| !set.stretches.is_empty()).flatten() {
        result["set"] = json!(pieces);
    }
    if solutions.is_identity {
        result["all"] = json!(true);
        if !solutions.domain.is_empty() {
            result["provided"] = conditions(&solutions.domain);
        }
        return result;
    }
    let is_complete = families.is_empty() && !set.has_extent() && solved.search.is_none();
    let plain = set.stretches.iter().filter(|own| own.period.is_none()).map(|own| span(&own.span));
    let regions = set.regions.iter().map(|region| conditions(region));
    for (name, list) in
        [("families", families), ("intervals", plain.collect()), ("regions", regions.collect())]
    {
        if !list.is_empty() {
            result[name] = json!(list);
        }
    }
    if let Some(Search { searched, undecided, period }) = &solved.search {
        let ranges: Value = undecided.iter().map(span).collect();
        result["searched"] = span(searched);
        result["undecided"] = ranges.clone();
        if let Some(period) = period {
            result["undecided"] = json!([span(&Span::real_line())]);
            result["undecided_repeats"] = json!({"ranges": ranges, "period": exact(period)});
        }
    }
    result["complete"] = json!(is_complete);
    result
}

/// The whole set in rising order, if it is made of nothing but plain intervals and points.
fn pieces(solved: &Solved) -> Option<Vec<Value>> {
    let point = |own: &Entry| {
        let decimal = || Some(own.root.approximation.as_ref()?.to_expr());
        let at =
            own.root.exact.clone().or_else(decimal).filter(|_| own.point.conditions.is_empty())?;
        Some(Stretch { span: Span::closed(&at, &at), period: own.point.period.clone() })
    };
    let points = solved.roots.iter().map(point).collect::<Option<Vec<_>>>();
    let all = points
        .filter(|_| solved.search.is_none())?
        .into_iter()
        .chain(solved.solutions.set.stretches.clone());
    let start = |own: &Stretch| {
        own.span.low.infinity().map_or_else(|| own.span.low.at.estimate(&[]), |_| f64::NEG_INFINITY)
    };
    Some(all.sorted_by(|a, b| start(a).total_cmp(&start(b))).map(|own| piece(&own)).collect())
}

pub(super) fn piece(Stretch { span: Span { low, high }, period }: &Stretch) -> Value {
    let mut piece = json!({"from": formula(&low.at), "to": formula(&high.at), "closed": [low.closed, high.closed]});
    period.iter().for_each(|period| piece["period"] = exact(period));
    piece
}

pub(super) fn entry(Entry { root: own, point, .. }: &Entry) -> Value {
    let Point { period, conditions: provided, .. } = point;
    let mut entry = root(own);
    period.iter().for_each(|period| entry["period"] = exact(period));
    if !provided.is_empty() {
        entry["provided"] = conditions(provided);
    }
    entry
}

pub(super) fn of_system(tuples: &[Tuple], writer: Writer) -> Value {
    let letters =
        |all: &[Symbol]| all.iter().map(|own| formula(&Expr::from(*own))).collect::<Value>();
    let tuple = |tuple: &Tuple| {
        let coordinates = tuple.coordinates.iter().map(|(letter, own)| {
            (letter.to_string(), root(&as_root(*letter, own, tuple.multiplicity, writer)))
        });
        let mut solution = Value::Object(coordinates.collect());
        if !tuple.free.is_empty() {
            solution["free"] = letters(&tuple.free);
        }
        if !tuple.equations.is_empty() {
            let written = tuple.equations.iter().map(|own| formula(&writer.value(own)));
            solution["equations"] = written.collect();
        }
        solution
    };
    let mut result = json!({"solutions": tuples.iter().map(tuple).collect_vec()});
    let free = tuples.iter().flat_map(|own| own.free.clone()).unique().collect_vec();
    if !free.is_empty() {
        result["free"] = letters(&free);
    }
    result
}

pub(super) fn verdict(verdict: &Verdict) -> Value {
    let mut result = json!({"holds": verdict.holds});
    if verdict.has_lines {
        result["line"] = json!(verdict.line);
    }
    if !verdict.counterexample.is_empty() {
        let values =
            verdict.counterexample.iter().map(|own| (own.0.to_string(), json!(formula(&own.1))));
        result["counterexample"] = Value::Object(values.collect());
    }
    for (name, roots) in ["lost", "gained"].into_iter().zip(verdict.difference.iter().flatten()) {
        result[name] = roots.iter().map(entry).collect();
    }
    verdict.slip.iter().for_each(|slip| result["slip"] = json!(slip));
    if !verdict.provided.is_empty() {
        result["provided"] = conditions(&verdict.provided);
    }
    if let Some(Hint { line, is_finished }) = &verdict.hint {
        result["value"] = json!(match line {
            NextLine::Expression(own) => formula(own),
            NextLine::Statement(own) => statement(own),
        });
        result["finished"] = json!(is_finished);
    }
    result
}

/// As a line of a working is typed.
fn statement(own: &Statement) -> String {
    let inner = |part: &Statement| match part {
        Statement::Any(_) => format!("({})", statement(part)),
        _ => statement(part),
    };
    match own {
        _ if let Some(chain) = own.chain() => Plain::Strict.chain(&chain),
        Statement::All(parts) if !parts.is_empty() => Statement::chained(parts)
            .iter()
            .map(inner)
            .join(if own.is_system() { "; " } else { " and " }),
        Statement::Any(parts) if !parts.is_empty() => parts.iter().map(statement).join(" or "),
        Statement::Any(_) => "none".into(),
        _ => "all".into(),
    }
}

fn conditions(all: &[Condition]) -> Value {
    all.iter().map(|condition| Plain::Strict.chain(&condition.into())).collect()
}

fn span(span: &Span) -> Value {
    json!(Plain::Strict.span(span))
}

fn exact(value: &Exact) -> Value {
    json!(formula(&value.to_expr()))
}
