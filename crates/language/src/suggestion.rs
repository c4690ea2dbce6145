use derivation::{Argument, Error, say};

/// The known word that `typed` is most likely a slip for.
pub(crate) fn closest<'a>(
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    let distance = |word: &str| match strsim::damerau_levenshtein(&typed, word) {
        far if far > 1 && typed.len() >= 3 && word.starts_with(&typed) => 1,
        distance => distance,
    };
    let scored = known
        .into_iter()
        .filter(|word| typed.len() <= 2 * word.len())
        .map(|word| (distance(word), word));
    scored
        .filter(|(distance, word)| *distance <= word.len().div_ceil(3))
        .min_by_key(|scored| scored.0)
        .map(|scored| scored.1)
}

/// Adds the closest of the known words as a hint, or else all of them. Each is shown after `prefix`.
pub(crate) fn suggest(error: Error, typed: &str, prefix: &str, known: &[&str]) -> Error {
    error.hint(match closest(typed, known.iter().copied()) {
        Some(word) => say!("hint.did-you-mean", word = format!("{prefix}{word}")),
        None => say!(
            "hint.choices",
            choices = Argument::any(known.iter().map(|word| format!("{prefix}{word}")))
        ),
    })
}
