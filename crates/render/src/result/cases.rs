//! A set of solutions, or the answers case by case.

use algebra::Writer;
use algebra::set::Stretch;
use derivation::solving::{Case, Discussion, Finding};
use derivation::{Chain, Span};
use itertools::Itertools;
use serde_json::{Value, json};

use super::solutions::{entry, of_system, piece};
use crate::plain::Plain;

pub(super) fn discussed(
    Discussion { cases, has_parameters, theorems, writer, .. }: &Discussion,
) -> Value {
    let case = |(position, own): (usize, &Case)| {
        let when = if position + 1 == cases.len() { "otherwise".into() } else { when(own) };
        json!({"when": when, "result": finding(own, *writer)})
    };
    let mut result = match &cases[..] {
        [only] if !has_parameters => finding(only, *writer),
        _ => json!({"cases": cases.iter().enumerate().map(case).collect_vec()}),
    };
    result["proved"] = json!(true);
    result["theorems"] = theorems.iter().map(|theorem| theorem.name()).collect();
    result
}

/// A chain is taken apart into its relations.
fn when(case: &Case) -> String {
    let links = |chain: &Chain| {
        let pairs = chain.members().zip(&chain.links);
        pairs
            .map(|(left, (relation, right))| {
                Plain::Strict.chain(&Chain::of(left).then(*relation, right))
            })
            .join(" and ")
    };
    case.when.iter().map(|all| all.iter().map(links).join(" and ")).join(" or ")
}

fn finding(case: &Case, writer: Writer) -> Value {
    let pieces = |set: &[Stretch]| set.iter().map(piece).collect::<Value>();
    let mut result = match &case.finding {
        Finding::Set(set) => json!({"set": pieces(set)}),
        Finding::Roots(roots, set) => {
            let mut result = json!({"roots": roots.iter().map(entry).collect_vec()});
            if roots.len() < set.len() {
                result["set"] = pieces(set);
            }
            if *set == [Span::real_line().into()] {
                result["all"] = json!(true);
            }
            result
        }
        Finding::Tuples(tuples) => of_system(tuples, writer),
        Finding::Count(Some(count)) => json!({"count": count}),
        Finding::SignChanges(Some([positive, negative])) => {
            json!({"at_most": positive, "at_most_negative": negative})
        }
        Finding::Count(None) | Finding::SignChanges(None) => json!({"all": true}),
        Finding::Stable(holds) => json!({"holds": holds}),
    };
    if !case.has_meaning {
        result["undefined"] = json!(true);
    }
    result
}
