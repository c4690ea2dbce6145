//! A hint, with the lines that it stands for.

use derivation::{Chain, Derivation, Hint, NextLine, Outcome, Phrase, Verdict};

pub(super) struct Advice {
    /// The relation that the words cite as (1).
    pub(super) subject: Option<Chain>,
    pub(super) words: Vec<Phrase>,
    pub(super) hint: Hint,
}

impl Advice {
    pub(super) fn next(words: Vec<Phrase>, line: NextLine) -> Self {
        Self { subject: None, words, hint: Hint { line, is_finished: false } }
    }

    pub(super) fn finished(words: Phrase, line: NextLine) -> Self {
        Self { subject: None, words: vec![words], hint: Hint { line, is_finished: true } }
    }
}

pub(super) fn verdict_of(derivation: &Derivation) -> Verdict {
    if let Outcome::Verdict(own) = &derivation.outcome { own.clone() } else { Verdict::default() }
}
