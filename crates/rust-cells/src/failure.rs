//! evcxr's errors, as the kernel is told them.

use std::path::Path;
use std::process::Command;

use evcxr::{CompilationError, Error};
use serde_json::{Value, json};

pub(crate) fn of(error: &Error, code: &str) -> Value {
    let errors: Vec<_> = match error {
        Error::CompilationErrors(all) => {
            all.iter().filter(|each| each.level() != "warning").collect()
        }
        _ => Vec::new(),
    };
    match error {
        Error::SubprocessTerminated(_) => json!({"kind": "ended"}),
        _ if let [first, others @ ..] = &errors[..] => of_compiler(first, others, code),
        other => {
            let message = other.to_string();
            let lacks_sources = message.contains("determine type") && !has_library_sources();
            json!({"kind": "other", "message": message.trim_end(), "lacks_sources": lacks_sources})
        }
    }
}

/// The first error is underlined, and all else goes into notes.
fn of_compiler(first: &CompilationError, others: &[&CompilationError], code: &str) -> Value {
    let at = |line: Option<usize>, text: &str| match line {
        Some(line) => format!("line {line}: {text}"),
        None => text.into(),
    };
    let labels =
        first.spanned_messages().iter().filter(|each| !each.label.is_empty()).map(|each| {
            at(each.span.filter(|_| !each.is_primary).map(|span| span.start_line), &each.label)
        });
    let span = |error: &CompilationError| error.primary_spanned_message()?.span;
    let further =
        others.iter().map(|other| at(span(other).map(|span| span.start_line), &other.message()));
    let advice = first.help().into_iter().chain(first.evcxr_extra_hint().map(String::from));
    let notes: Vec<_> = labels.chain(advice).chain(further).collect();
    let bytes = span(first).map(|span| {
        [byte(code, span.start_line, span.start_column), byte(code, span.end_line, span.end_column)]
    });
    json!({"kind": "compiler", "message": first.message(), "notes": notes.join("\n"), "span": bytes})
}

/// Lines and columns count from 1, the latter in characters.
fn byte(code: &str, line: usize, column: usize) -> usize {
    let start: usize = code.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    start + code[start..].chars().take(column.saturating_sub(1)).map(char::len_utf8).sum::<usize>()
}

/// Without the standard library's sources, evcxr finds the types of few variables.
fn has_library_sources() -> bool {
    let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output();
    std::env::var_os("RUST_SRC_PATH").is_some()
        || sysroot.is_ok_and(|answer| {
            Path::new(String::from_utf8_lossy(&answer.stdout).trim())
                .join("lib/rustlib/src")
                .is_dir()
        })
}
