//! The line under a derivation, which says what was established and no more.

use algebra::Proof;
use derivation::{Argument, Derivation, Phrase, Trust, say};
use itertools::Itertools;

use crate::catalogue::{Inline, inlines};

pub fn has_footer(derivation: &Derivation) -> bool {
    footer(derivation).is_some()
}

/// What has no title, such as a definition or a bare value, has no footer either.
pub(crate) fn footer(derivation: &Derivation) -> Option<Vec<Inline>> {
    derivation.title.as_ref()?;
    let (theorems, gaps): (Vec<Trust>, Vec<Trust>) =
        derivation.rests_on.iter().partition(|trust| trust.is_theorem());
    let first = derivation.verdict.clone().or_else(|| {
        Some(checked(derivation.proof?, derivation.outcome.is_checked_in_full() && gaps.is_empty()))
    });
    let listed = |all: Vec<Trust>| {
        (!all.is_empty()).then(|| Argument::all(all.into_iter().map(Trust::words)))
    };
    let known = listed(theorems).map(|theorems| say!("footer.known", theorems));
    let unproved = listed(gaps).map(|gaps| say!("footer.unproved", gaps));
    let sentences = [first, known, unproved].into_iter().flatten();
    let sentences = sentences.map(|sentence| inlines(&sentence, derivation.language));
    let line = Itertools::intersperse(sentences, vec![Inline::Words(" ".into())]).concat();
    (!line.is_empty()).then_some(line)
}

fn checked(proof: Proof, has_result: bool) -> Phrase {
    match (proof, has_result) {
        (Proof::Exact, false) => say!("footer.exact"),
        (Proof::Exact, true) => say!("footer.result-exact"),
        (Proof::Enclosure, false) => say!("footer.enclosure"),
        (Proof::Enclosure, true) => say!("footer.result-enclosure"),
    }
}
