//! Sentences out of the files of `crates/wording`. An entry is a line `key = text`; `{name}` in the text takes the phrase's argument
//! of that name, and backticks mark code. `{name|one|many}` chooses by a count or a list's length;
//! of three forms, the second is for 2 to 4.

use std::collections::HashMap;
use std::sync::LazyLock;

use algebra::Node;
use derivation::{Argument, Chain, Combination, Gloss, Key, Language, Phrase, Span, Union, key};

type Texts = LazyLock<HashMap<&'static str, &'static str>>;
static ENGLISH: Texts = LazyLock::new(|| entries(Language::English).collect());
static CZECH: Texts = LazyLock::new(|| entries(Language::Czech).collect());

/// Every key with its text.
pub fn entries(language: Language) -> impl Iterator<Item = (&'static str, &'static str)> {
    let files: &[&str] = match language {
        Language::English => &wording::files!("en"),
        Language::Czech => &wording::files!("cs"),
    };
    let lines = files.iter().flat_map(|file| file.lines());
    lines.filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" = "))
}

/// A piece of a sentence.
#[derive(Clone, Debug)]
pub(crate) enum Inline {
    Words(String),
    Code(String),
    File(String),
    Chain(Chain),
    Span(Span),
    Set(Union),
    Combination(Combination),
    Margin(Vec<Gloss>),
}

pub(crate) fn words(key: Key, language: Language) -> &'static str {
    let texts = if language == Language::Czech { &CZECH } else { &ENGLISH };
    texts.get(key.name()).copied().unwrap_or(key.name())
}

pub(crate) fn inlines(phrase: &Phrase, language: Language) -> Vec<Inline> {
    let mut sentence = Sentence { pieces: Vec::new(), language };
    sentence.phrase(phrase);
    sentence.pieces
}

struct Sentence {
    pieces: Vec<Inline>,
    language: Language,
}

impl Sentence {
    fn words(&mut self, words: impl Into<String>) {
        self.pieces.push(Inline::Words(words.into()));
    }

    fn phrase(&mut self, phrase: &Phrase) {
        for (position, run) in words(phrase.key, self.language).split('`').enumerate() {
            if position % 2 == 1 {
                self.pieces.push(Inline::Code(run.into()));
                continue;
            }
            let mut rest = run;
            while let Some((before, after)) = rest.split_once('{')
                && let Some((gap, after)) = after.split_once('}')
            {
                self.words(before);
                self.fill(gap, phrase);
                rest = after;
            }
            self.words(rest);
        }
    }

    fn fill(&mut self, gap: &str, phrase: &Phrase) {
        let mut parts = gap.split('|');
        let Some(argument) = parts.next().and_then(|name| phrase.argument(name)) else { return };
        let count = match argument {
            Argument::Count(count) => *count,
            Argument::All(items) | Argument::Any(items) => items.len(),
            _ => 1,
        };
        match (&parts.collect::<Vec<_>>()[..], count) {
            ([], _) => self.argument(argument),
            ([form, ..], 1) | ([_, form, _], 2..=4) | ([.., form], _) => self.words(*form),
        }
    }

    fn argument(&mut self, argument: &Argument) {
        let piece = match argument {
            Argument::Formula(formula) => Inline::Chain(Chain::of(formula)),
            Argument::Fact(chain) | Argument::Condition(chain) => Inline::Chain(chain.clone()),
            Argument::Span(span) => Inline::Span(span.clone()),
            Argument::Set(set) => Inline::Set(set.clone()),
            Argument::Count(count) => Inline::Words(count.to_string()),
            Argument::Code(code) => Inline::Code(code.clone()),
            Argument::Words(words) => Inline::Words(words.clone()),
            Argument::File(path) => Inline::File(path.clone()),
            Argument::Label(label) => Inline::Words(format!("({})", label.0)),
            Argument::Combination(combination) => Inline::Combination(combination.clone()),
            Argument::Phrase(phrase) => return self.phrase(phrase),
            Argument::All(items) => return self.list(items, Some(key!("list.and"))),
            Argument::Any(items) => return self.list(items, Some(key!("list.or"))),
            Argument::Listed(items) => return self.list(items, None),
            Argument::Joined(items) => return items.iter().for_each(|item| self.argument(item)),
        };
        self.pieces.push(piece);
    }

    fn list(&mut self, items: &[Argument], conjunction: Option<Key>) {
        let has_comma = self.language == Language::Czech && items.iter().any(ends_in_decimal);
        for (position, item) in items.iter().enumerate() {
            match position {
                0 => {}
                _ if let Some(conjunction) =
                    conjunction.filter(|_| position + 1 == items.len()) =>
                {
                    self.words(format!(" {} ", words(conjunction, self.language)))
                }
                _ => self.words(if has_comma { "; " } else { ", " }),
            }
            self.argument(item);
        }
    }
}

fn ends_in_decimal(item: &Argument) -> bool {
    let formula = match item {
        Argument::Formula(formula) => formula,
        Argument::Fact(chain) | Argument::Condition(chain) => chain.last(),
        _ => return false,
    };
    formula.any(&|node| matches!(node, Node::Decimal(_) | Node::Rounded(_)))
}
