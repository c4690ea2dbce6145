//! Results in prose, as a notebook stores them.

use derivation::{Argument, Phrase, say};
use export::Inline;
use serde_json::Value;

use crate::notebook;

/// The result for an expression among a cell's entries, whichever kernel made them, or why there is none.
pub(crate) fn read(entries: &[Value], expression: &str) -> Result<Inline, Phrase> {
    let is_its = |own: &&Value| own["expression"].as_str().map(str::trim) == Some(expression);
    let result = entries.iter().find(is_its).map_or(&Value::Null, |entry| &entry["result"]);
    let text = |kind: &str| notebook::joined(&result["data"][kind]);
    let formula =
        text("text/latex").map(|own| Inline::Formula(own.trim().trim_matches('$').into()));
    formula.or_else(|| text("text/plain").map(Inline::Text)).ok_or_else(|| {
        let cause = match result["evalue"].as_str() {
            Some(message) => Argument::Words(message.into()),
            None => say!("inline.unstored").into(),
        };
        say!("inline.unfilled", expression, cause)
    })
}
