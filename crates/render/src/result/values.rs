//! Formulas and roots in the JSON.

use algebra::Expr;
use derivation::Root;
use serde_json::{Value, json};

use crate::plain::formula;

pub(super) fn formulas(list: &[Expr]) -> Value {
    list.iter().map(formula).collect()
}

pub(super) fn roots(list: &[Root]) -> Value {
    list.iter().map(root).collect()
}

pub(crate) fn root(root: &Root) -> Value {
    let z = root.approximation.as_ref();
    json!({
        "exact": root.exact.as_ref().map(formula),
        "re": z.map(|z| formula(&z.re.to_expr())),
        "im": z.map(|z| formula(&z.im.to_expr())),
        "multiplicity": root.multiplicity,
    })
}

/// `complete` is written only where it is false.
pub(super) fn marked(mut result: Value, is_complete: bool) -> Value {
    if !is_complete {
        result["complete"] = json!(false);
    }
    result
}
