//! Completion and inspection.

use std::ops::Range;

use derivation::Derivation;

use crate::cell::{Body, Cell};
use crate::options::DEFAULTS;
use crate::parser::Reader;
use crate::registry::{self, Action, Command};
use crate::{Session, help, lexer};

pub struct Completions {
    /// The bytes that a completion replaces.
    pub replaced: Range<usize>,
    pub matches: Vec<Completion>,
}

pub struct Completion {
    pub text: String,
    /// `command`, `option`, `value`, `function` or `variable`.
    pub kind: &'static str,
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The command of the statement in which the cursor stands.
fn command_at(cell: &Cell, cursor: usize) -> Option<&'static Command> {
    let statement =
        cell.statements().into_iter().rfind(|statement| statement.whole.start <= cursor)?;
    let is_inside =
        !cell.text(&(statement.whole.end..cursor.max(statement.whole.end))).contains('\n');
    match statement.body {
        Body::Command(call) if is_inside => Some(registry::find(call.word(cell))?.0),
        _ => None,
    }
}

impl Session {
    /// What may stand at the cursor, which is a byte position.
    pub fn complete(&self, text: &str, cursor: usize) -> Completions {
        if crate::rust_code(text).is_some_and(|start| start < cursor) {
            return Completions { replaced: cursor..cursor, matches: Vec::new() };
        }
        let cell = Cell::new(text);
        let before = cell.text(&(0..cursor));
        let command = command_at(&cell, cursor);
        let (earlier, word) =
            before.split_at(before.trim_end_matches(|c| is_in_word(c) || c == '-').len());
        let previous =
            earlier.trim_end_matches([' ', '=']).rsplit([' ', '\n']).next().unwrap_or_default();
        let listed = |kind, prefix: &str, names: Vec<&str>| {
            names
                .into_iter()
                .map(|name| Completion { text: format!("{prefix}{name}"), kind })
                .collect()
        };
        let values = command.map(|command| values_after(command, previous)).unwrap_or_default();
        let (typed, mut matches): (&str, Vec<_>) = match command {
            _ if earlier.ends_with('%') => {
                (&before[earlier.len() - 1..], listed("command", "%", registry::names().collect()))
            }
            Some(command) if word.starts_with("--") => {
                (word, listed("option", "--", command.option_names()))
            }
            _ if !values.is_empty() => (word, listed("value", "", values)),
            _ => {
                let word = word
                    .rsplit('-')
                    .next()
                    .unwrap_or_default()
                    .trim_start_matches(|c: char| c.is_ascii_digit());
                let functions = listed(
                    "function",
                    "",
                    lexer::keywords().filter(|_| !word.is_empty()).collect(),
                );
                (
                    word,
                    [listed("variable", "", self.definitions.names().collect()), functions]
                        .into_iter()
                        .flatten()
                        .collect(),
                )
            }
        };
        matches.retain(|completion| completion.text.starts_with(typed));
        matches.sort_by(|a, b| a.text.cmp(&b.text));
        Completions { replaced: before.len() - typed.len()..before.len(), matches }
    }

    /// The definition of the name at the cursor, or else the help of the command there.
    pub fn inspect(&self, text: &str, cursor: usize) -> Option<Derivation> {
        let cell = Cell::new(text);
        let start = cell.text(&(0..cursor)).trim_end_matches(is_in_word).len();
        let word = start
            ..text.len() - cell.text(&(start..text.len())).trim_start_matches(is_in_word).len();
        let is_marked =
            cell.text(&(0..start)).ends_with('%') || cell.text(&(0..start)).ends_with("--");
        let target = Reader::new(cell.source(), &self.definitions, &10.into())
            .target(&word)
            .ok()
            .filter(|_| !is_marked);
        let shown = |name: &str| match self.definitions.matrix(name) {
            Some(matrix) => Some(matrix.shown(name)),
            None => Some(self.definitions.get(name)?.shown(name)),
        };
        let mut page = match target.and_then(|target| shown(&target.name)) {
            Some(definition) => definition.ok()?,
            None => help::page(command_at(&cell, cursor)?).ok()?,
        };
        page.language = self.language();
        Some(page)
    }
}

/// The words that may follow `previous` in a command.
fn values_after(command: &Command, previous: &str) -> Vec<&'static str> {
    let flags: Vec<_> = if matches!(command.action, Action::Set) {
        DEFAULTS.to_vec()
    } else {
        command.flags().collect()
    };
    match previous {
        "%help" => registry::names().collect(),
        "%set" => flags.iter().map(|flag| flag.name).collect(),
        "--method" => command.methods(),
        _ => flags
            .iter()
            .find(|flag| flag.name == previous.trim_start_matches("--"))
            .map(|flag| flag.words())
            .unwrap_or_default(),
    }
}
