//! The contents of replies. Their cursors count code points.

use algebra::budget::Interrupt;
use derivation::{Error, Language};
use language::{Completion, Session};
use serde_json::{Map, Value, json};

use crate::outputs::{of_error, readable};

pub const NAME: &str = "resolvent";
/// The field for results in prose. jupyterlab-myst stores them under it too, in the metadata of a
/// Markdown cell.
pub const EXPRESSIONS: &str = "user_expressions";

pub fn kernel_info() -> Value {
    json!({
        "status": "ok",
        "protocol_version": "5.3",
        "implementation": NAME,
        "implementation_version": env!("CARGO_PKG_VERSION"),
        "language_info": language_info(),
        "banner": "Resolvent: algebra step by step. %help lists the commands.",
        "help_links": [],
    })
}

/// Of the built-in modes, Julia's is the closest: comments after `#`, `2x`, primes and Greek letters.
pub fn language_info() -> Value {
    json!({
        "codemirror_mode": "julia",
        "file_extension": ".resolvent",
        "mimetype": "text/x-julia",
        "name": NAME,
        "pygments_lexer": "julia",
        "version": env!("CARGO_PKG_VERSION"),
    })
}

/// For a cell that has run to its end. Each expression stands under the client's name for it.
pub fn executed(session: &Session, expressions: &Value, interrupt: &Interrupt) -> Value {
    let result = |(name, text): (&String, &Value)| {
        let text = text.as_str().map_or_else(|| text.to_string(), String::from);
        (name.clone(), expression(session, &text, None, interrupt))
    };
    let results: Map<_, _> = expressions.as_object().into_iter().flatten().map(result).collect();
    json!({"status": "ok", "payload": [], EXPRESSIONS: results})
}

pub fn failed(error: &Error, cell: &str) -> Value {
    let mut reply = of_error(error, cell).content;
    reply["status"] = "error".into();
    reply
}

/// In the session's own language, unless another is named.
pub fn expression(
    session: &Session,
    text: &str,
    language: Option<Language>,
    interrupt: &Interrupt,
) -> Value {
    let language = language.unwrap_or(session.language());
    match session.inline(text, interrupt) {
        Ok(formula) => {
            let latex = format!("${}$", render::latex::formula(&formula, language).trim());
            let data = json!({"text/latex": latex, "text/plain": render::plain_formula(&formula)});
            json!({"data": data, "metadata": {}, "status": "ok"})
        }
        Err(error) => failed(&Error { language, ..error }, text),
    }
}

pub fn completions(session: &Session, code: &str, cursor: Option<u64>) -> Value {
    let found = session.complete(code, byte(code, cursor));
    let [start, end] =
        [found.replaced.start, found.replaced.end].map(|byte| code[..byte].chars().count());
    let matches: Vec<_> = found.matches.iter().map(|each| &each.text).collect();
    let typed = |each: &Completion| json!({"start": start, "end": end, "text": each.text, "type": each.kind});
    let types: Vec<_> = found.matches.iter().map(typed).collect();
    json!({
        "status": "ok",
        "matches": matches,
        "cursor_start": start,
        "cursor_end": end,
        "metadata": {"_jupyter_types_experimental": types},
    })
}

pub fn inspection(session: &Session, code: &str, cursor: Option<u64>) -> Value {
    let page = session.inspect(code, byte(code, cursor));
    let data = page.as_ref().map_or(json!({}), readable);
    json!({"status": "ok", "found": page.is_some(), "data": data, "metadata": {}})
}

pub fn is_complete(code: &str) -> Value {
    match language::is_complete(code) {
        true => json!({"status": "complete"}),
        false => json!({"status": "incomplete", "indent": ""}),
    }
}

fn byte(code: &str, cursor: Option<u64>) -> usize {
    let found = cursor.and_then(|own| code.char_indices().nth(own.try_into().ok()?));
    found.map_or(code.len(), |own| own.0)
}
