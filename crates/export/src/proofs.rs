//! One note on what was proved, in place of a footer under every derivation.

use algebra::Proof;
use derivation::{Argument, Derivation, Key, Language, Phrase, Trust, key, say};
use itertools::Itertools;

use crate::content::Node;

/// They claim less than a reader would assume, so they stay under their derivations.
const RESERVED_VERDICTS: [Key; 2] = [key!("proved.listed"), key!("proved.in-general")];

#[derive(Default)]
pub(crate) struct Proofs {
    count: usize,
    /// How many answers are proved to be complete.
    complete: usize,
    weakest: Option<Proof>,
    /// The titles of those whose results are not checked.
    partial: Vec<Phrase>,
    theorems: Vec<Trust>,
    has_exceptions: bool,
}

impl Proofs {
    /// Takes the footers that hold no reservation, if there are several.
    pub(crate) fn gather(body: &mut [Node]) -> Option<Self> {
        let with_footers = body.iter_mut().filter_map(|node| match node {
            Node::Derivation(own) if render::has_footer(own) => Some(&mut **own),
            _ => None,
        });
        let (usual, reserved): (Vec<_>, Vec<_>) =
            with_footers.partition(|own| !has_reservation(own));
        let mut all = Self { has_exceptions: !reserved.is_empty(), ..Self::default() };
        (usual.len() > 1).then(|| {
            usual.into_iter().for_each(|own| all.take(own));
            all
        })
    }

    fn take(&mut self, derivation: &mut Derivation) {
        self.count += 1;
        self.weakest = self.weakest.max(derivation.proof.take());
        self.theorems.append(&mut derivation.rests_on);
        match derivation.verdict.take() {
            Some(_) => self.complete += 1,
            None if derivation.outcome.is_checked_in_full() => {}
            None => self.partial.extend(derivation.title.clone()),
        }
    }

    /// Its heading and its text.
    pub(crate) fn note(&self, language: Language) -> [String; 2] {
        let sentence = |phrase: &Phrase| render::sentence(phrase, language);
        let (count, complete) = (self.count, self.complete);
        let titles = self.partial.iter().map(sentence).unique().join("; ");
        let theorems =
            self.theorems.iter().map(|own| own.words()).unique_by(|own| own.key).collect_vec();
        let sentences = [
            Some(match self.weakest {
                Some(Proof::Enclosure) => say!("proofs.enclosure", count),
                _ => say!("proofs.exact", count),
            }),
            match self.partial.len() {
                0 => Some(say!("proofs.results")),
                all if all == count => None,
                _ => Some(say!("proofs.results-but", titles = Argument::Words(titles))),
            },
            (complete > 0).then(|| say!("proofs.complete", complete)),
            (!theorems.is_empty())
                .then(|| say!("footer.known", theorems = Argument::all(theorems))),
            self.has_exceptions.then(|| say!("proofs.exceptions")),
        ];
        [sentence(&say!("proofs.heading")), sentences.iter().flatten().map(sentence).join(" ")]
    }
}

fn has_reservation(derivation: &Derivation) -> bool {
    let is_plain = |own: &Phrase| {
        own.key.name().starts_with("proved.") && !RESERVED_VERDICTS.contains(&own.key)
    };
    derivation.proof.is_none()
        || !derivation.rests_on.iter().all(|own| own.is_theorem())
        || !derivation.verdict.iter().all(is_plain)
}
