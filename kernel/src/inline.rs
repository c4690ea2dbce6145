//! Results in prose, in the form of the protocol's `user_expressions`. jupyterlab-myst stores them
//! in that form too, in the metadata of a Markdown cell.

use algebra::budget::Interrupt;
use derivation::{Argument, Language, Phrase, say};
use export::Inline;
use language::Session;
use serde_json::{Value, json};

use crate::{notebook, outputs};

pub(crate) const FIELD: &str = "user_expressions";

/// In the session's own language, unless another is named.
pub(crate) fn result(
    session: &Session,
    expression: &str,
    language: Option<Language>,
    interrupt: &Interrupt,
) -> Value {
    let language = language.unwrap_or(session.language());
    match session.inline(expression, interrupt) {
        Ok(formula) => {
            let latex = format!("${}$", render::latex::formula(&formula, language).trim());
            let data = json!({"text/latex": latex, "text/plain": render::plain_formula(&formula)});
            json!({"data": data, "metadata": {}, "status": "ok"})
        }
        Err(error) => outputs::reply_to(&derivation::Error { language, ..error }, expression),
    }
}

/// What a Markdown cell's metadata is to hold.
pub(crate) fn of_cell(session: &Session, source: &str, language: Option<Language>) -> Vec<Value> {
    let entry = |expression: String| {
        let result = result(session, &expression, language, &Interrupt::default());
        json!({"expression": expression, "result": result})
    };
    export::expressions(source).into_iter().map(entry).collect()
}

/// The result for an expression among such entries, whichever kernel made them, or why there is none.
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
