//! An outcome as the `result` of the JSON. Only this module knows the names of its fields.

mod cases;
mod matrices;
mod solutions;
mod values;

use derivation::solving::Statement;
use derivation::{Common, Elimination, Exercise, Iteration, Outcome, Posed, Stability};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::plain::{Plain, formula};
use values::{formulas, marked, root, roots};

pub(crate) fn result(outcome: &Outcome) -> Value {
    match outcome {
        Outcome::Nothing => json!({}),
        Outcome::Value(value)
        | Outcome::Interpolant { value, .. }
        | Outcome::FromPowerSums { value, .. }
        | Outcome::Rationalized { value, .. }
        | Outcome::Discriminant(value)
        | Outcome::Evaluation { value, approximation: None } => json!({"value": formula(value)}),
        Outcome::Canonical(sum) if sum.is_rounded() => {
            json!({"value": formula(&sum.unrounded()), "approximate": true})
        }
        Outcome::Canonical(sum) => json!({"value": formula(sum)}),
        Outcome::Evaluation { value, approximation: Some(z) } => {
            let [re, im] = [&z.re, &z.im].map(|part| formula(&part.to_expr()));
            json!({"value": formula(value), "re": re, "im": im})
        }
        Outcome::Rewritten { value, provided } => {
            let provided = provided.iter().map(|own| Plain::Strict.chain(&own.into()));
            json!({"value": formula(value), "provided": provided.collect_vec()})
        }
        Outcome::Polar { modulus, argument } => {
            json!({"modulus": formula(modulus), "argument": formula(argument)})
        }
        Outcome::Basis { basis, .. } => json!({"basis": formulas(basis)}),
        Outcome::Symmetric { value, .. } => json!({"value": formula(value)}),
        Outcome::Approached { zero, converged } => {
            let solution = |own: &derivation::Zero| {
                own.coordinates
                    .iter()
                    .map(|own| (own.name.to_string(), root(own)))
                    .collect::<Value>()
            };
            json!({"solutions": zero.iter().map(solution).collect_vec(), "converged": converged})
        }
        Outcome::Line(line) => json!({"value": Plain::Strict.chain(line)}),
        Outcome::File(name) => json!({"file": name}),
        Outcome::Exercises(all) => json!({"exercises": all.iter().map(exercise).collect_vec()}),
        Outcome::Solved(solved) => solutions::solved(solved),
        Outcome::Discussed(discussion) => cases::discussed(discussion),
        Outcome::Verdict(verdict) => solutions::verdict(verdict),
        Outcome::Division { quotient, remainder } => {
            json!({"quotient": formula(quotient), "remainder": formula(remainder)})
        }
        Outcome::Horner { value, quotient, .. } => {
            json!({"value": formula(value), "quotient": formula(quotient)})
        }
        Outcome::Taylor { terms, .. } | Outcome::PowerSums(terms) | Outcome::Viete(terms) => {
            json!({"terms": formulas(terms)})
        }
        Outcome::Gcd(found) | Outcome::Lcm(found) => common(found),
        Outcome::Factors(factors)
        | Outcome::FactorsOver(_, factors)
        | Outcome::Squarefree(factors) => {
            let shown = factors.iter().filter(|own| factors.len() == 1 || !own.0.is_integer(1));
            json!({"factors": shown.map(|own| json!([formula(&own.0), own.1])).collect_vec()})
        }
        Outcome::FactorsOfForm(factors) => match factors.first() {
            Some(first) => json!({"value": formula(first), "values": formulas(factors)}),
            None => json!({"value": null}),
        },
        Outcome::Hudde { value, roots: found, is_complete, .. } => {
            marked(json!({"value": formula(value), "roots": roots(found)}), *is_complete)
        }
        Outcome::Entries(rows) => matrices::entries(Some(rows)),
        Outcome::Matrix(found) => matrices::found(found),
        Outcome::Elimination(found) => elimination(found),
        Outcome::Eliminants { conditions: all, .. } => json!({
            "eliminant": all.first().map_or("0".into(), formula),
            "resultant": null,
            "extraneous": null,
            "conditions": formulas(all),
        }),
        Outcome::CommonRoots { conditions, resultant } => {
            json!({"conditions": formulas(conditions), "resultant": formula(resultant)})
        }
        Outcome::Comparison(methods) => {
            let entries = methods.iter().map(|(name, found)| (*name, elimination(found)));
            json!({"methods": entries.collect::<Value>()})
        }
        Outcome::Descartes { positive, negative } => {
            json!({"at_most": positive, "at_most_negative": negative})
        }
        Outcome::Budan(count) | Outcome::Mobius { count, .. } => json!({"at_most": count}),
        Outcome::Sturm { count, chain } => json!({"count": count, "terms": formulas(chain)}),
        Outcome::Bounds(bounds) => {
            let rules = ["newton", "maclaurin", "lagrange", "tillot"].into_iter();
            json!({"bounds": rules.zip(bounds.iter().map(|ends| formulas(ends))).collect::<Value>()})
        }
        Outcome::Separation(intervals) => {
            json!({"intervals": intervals.iter().map(|ends| formulas(ends)).collect_vec()})
        }
        Outcome::Hurwitz(Stability::Stable) => json!({"holds": true}),
        Outcome::Hurwitz(Stability::Unstable) => json!({"holds": false}),
        Outcome::Hurwitz(Stability::Provided(positive)) => {
            json!({"holds": null, "conditions": formulas(positive)})
        }
        Outcome::Roots(found) | Outcome::RationalRoots(found) => json!({"roots": roots(found)}),
        Outcome::EveryNumber => json!({"roots": [], "all": true}),
        Outcome::Iteration(run) => iteration(run),
        Outcome::ContinuedFraction { terms, convergent } => {
            json!({"value": formula(convergent), "terms": formulas(terms)})
        }
    }
}

fn common(found: &Common) -> Value {
    let general = json!({"value": formula(&found.value)});
    let mut result = general.clone();
    if let Some(cases) = &found.cases {
        let special = cases.values.iter().map(|(when, value)| {
            json!({"when": Plain::Strict.chain(&when.into()), "result": {"value": formula(value)}})
        });
        result["cases"] =
            special.chain([json!({"when": "otherwise", "result": general})]).collect();
        result = marked(result, cases.is_complete);
    }
    result["cofactors"] = json!(found.cofactors.as_deref().map(formulas));
    result
}

fn elimination(found: &Elimination) -> Value {
    json!({
        "eliminant": formula(&found.eliminant),
        "resultant": formula(&found.resultant),
        "extraneous": found.extraneous.as_ref().map(formula),
    })
}

fn iteration(run: &Iteration) -> Value {
    let mut result = json!({"roots": roots(&run.roots), "iterates": formulas(&run.iterates)});
    if let Some(converged) = run.converged {
        result["converged"] = json!(converged);
    }
    marked(result, run.is_complete)
}

fn exercise(set: &Exercise) -> Value {
    let arguments = match &set.posed {
        Posed::Relations(all @ Statement::All(parts)) if all.chain().is_none() => {
            parts.iter().map(statement).join("; ")
        }
        Posed::Relations(own) => statement(own),
        Posed::Formulas(all) => all.iter().map(formula).join("; "),
        Posed::Typed(text) => text.clone(),
    };
    let cell = format!("%{} {arguments}{}", set.command, set.options);
    json!({"cell": cell, "result": result(&set.outcome)})
}

fn statement(whole: &Statement) -> String {
    let part = |own: &Statement| match own.chain() {
        Some(chain) => Plain::Strict.chain(&chain),
        None => format!("({})", statement(own)),
    };
    match whole {
        Statement::All(parts) if whole.chain().is_none() => parts.iter().map(part).join(" and "),
        Statement::Any(parts) => parts.iter().map(part).join(" or "),
        _ => part(whole),
    }
}
