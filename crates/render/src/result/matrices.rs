//! What is found about a matrix.

use derivation::{MatrixFinding, MatrixResult, Rows};
use itertools::Itertools;
use serde_json::{Value, json};

use super::values::{formulas, marked, roots};
use crate::plain::{Plain, formula};

pub(super) fn entries(matrix: Option<&Rows>) -> Value {
    json!({"matrix": matrix.map(|rows| rows.iter().map(|row| formulas(row)).collect_vec())})
}

pub(super) fn found(MatrixResult { finding, provided }: &MatrixResult) -> Value {
    let mut result = match finding {
        MatrixFinding::Determinant(value) => json!({"value": formula(value)}),
        MatrixFinding::Rank(count) => json!({"count": count}),
        MatrixFinding::Ranks { special, general } => {
            let differing = special.iter().filter(|own| own.rank != *general);
            let cases = differing.flat_map(|own| {
                let when = own.equations().into_iter();
                when.map(|when| (Plain::Strict.chain(&(&when).into()), own.rank))
            });
            let cases = cases.chain([("otherwise".into(), *general)]);
            let case = |(when, count)| json!({"when": when, "result": {"count": count}});
            json!({"cases": cases.map(case).collect_vec()})
        }
        MatrixFinding::Characteristic { value, roots: found } => {
            let listed = roots(found.as_deref().unwrap_or_default());
            marked(json!({"value": formula(value), "roots": listed}), found.is_some())
        }
        _ => entries(finding.matrix()),
    };
    if !provided.is_empty() {
        result["provided"] = provided.iter().map(|own| Plain::Strict.chain(&own.into())).collect();
    }
    result
}
