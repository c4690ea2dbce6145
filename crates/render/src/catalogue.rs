//! The wording. An entry is a line `key = text`; `{name}` in the text takes the phrase's argument
//! of that name, `{name|one|many}` chooses by a count or a list's length, and backticks mark code.

use std::collections::HashMap;
use std::sync::LazyLock;

use derivation::{Argument, Chain, Combination, Phrase, Span};

const ENGLISH: [&str; 9] = [
    include_str!("../wording/en/general.txt"),
    include_str!("../wording/en/language.txt"),
    include_str!("../wording/en/methods.txt"),
    include_str!("../wording/en/elimination.txt"),
    include_str!("../wording/en/radicals.txt"),
    include_str!("../wording/en/divisibility.txt"),
    include_str!("../wording/en/location.txt"),
    include_str!("../wording/en/iteration.txt"),
    include_str!("../wording/en/systems.txt"),
];

static TEXTS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| entries().collect());

/// Every key with its text.
pub fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = ENGLISH.into_iter().flat_map(str::lines);
    lines.filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" = "))
}

/// A piece of a sentence.
#[derive(Clone, Debug)]
pub(crate) enum Inline {
    Words(String),
    Code(String),
    Chain(Chain),
    Span(Span),
    Combination(Combination),
}

pub(crate) fn words(key: &'static str) -> &'static str {
    TEXTS.get(key).copied().unwrap_or(key)
}

pub(crate) fn inlines(phrase: &Phrase) -> Vec<Inline> {
    let mut pieces = Vec::new();
    for (position, run) in words(phrase.key).split('`').enumerate() {
        if position % 2 == 1 {
            pieces.push(Inline::Code(run.into()));
            continue;
        }
        let mut rest = run;
        while let Some((before, after)) = rest.split_once('{')
            && let Some((gap, after)) = after.split_once('}')
        {
            pieces.push(Inline::Words(before.into()));
            fill(gap, phrase, &mut pieces);
            rest = after;
        }
        pieces.push(Inline::Words(rest.into()));
    }
    pieces
}

fn fill(gap: &str, phrase: &Phrase, pieces: &mut Vec<Inline>) {
    let mut choices = gap.split('|');
    let Some(argument) = choices.next().and_then(|name| phrase.argument(name)) else { return };
    let is_one = match argument {
        Argument::Count(count) => *count == 1,
        Argument::All(items) | Argument::Any(items) => items.len() == 1,
        _ => true,
    };
    match choices.nth(usize::from(!is_one)) {
        Some(choice) => pieces.push(Inline::Words(choice.into())),
        None => push(argument, pieces),
    }
}

fn push(argument: &Argument, pieces: &mut Vec<Inline>) {
    match argument {
        Argument::Formula(formula) => pieces.push(Inline::Chain(Chain::of(formula))),
        Argument::Fact(chain) | Argument::Condition(chain) => {
            pieces.push(Inline::Chain(chain.clone()))
        }
        Argument::Span(span) => pieces.push(Inline::Span(span.clone())),
        Argument::Count(count) => pieces.push(Inline::Words(count.to_string())),
        Argument::Code(code) => pieces.push(Inline::Code(code.clone())),
        Argument::Label(label) => pieces.push(Inline::Words(format!("({})", label.0))),
        Argument::Combination(combination) => pieces.push(Inline::Combination(combination.clone())),
        Argument::Phrase(phrase) => pieces.extend(inlines(phrase)),
        Argument::All(items) => push_list(items, words("list.and"), pieces),
        Argument::Any(items) => push_list(items, words("list.or"), pieces),
    }
}

fn push_list(items: &[Argument], conjunction: &str, pieces: &mut Vec<Inline>) {
    for (position, item) in items.iter().enumerate() {
        if position > 0 {
            let is_last = position + 1 == items.len();
            pieces.push(Inline::Words(if is_last {
                format!(" {conjunction} ")
            } else {
                ", ".into()
            }));
        }
        push(item, pieces);
    }
}
