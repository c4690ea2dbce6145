//! JSON as Python reads and writes it: with `NaN` and infinities, and with halves of surrogate pairs.

use std::borrow::Cow;

use serde_json::Value;

/// While a document is in memory, these numerals stand for what JSON lacks. No float prints so.
const STAND_INS: [(&str, &str); 3] = [
    ("NaN", "0.00000000000000000000000000000000000000000000000010"),
    ("-Infinity", "0.00000000000000000000000000000000000000000000000020"),
    ("Infinity", "0.00000000000000000000000000000000000000000000000030"),
];

/// Half of a surrogate pair becomes U+FFFD.
pub(crate) fn parse(text: &str) -> serde_json::Result<Value> {
    serde_json::from_str(text).or_else(|_| serde_json::from_str(&rewritten(text, STAND_INS)))
}

/// The text of a document from [`parse`], with its `NaN`s back.
pub(crate) fn restored(text: &str) -> Cow<'_, str> {
    match STAND_INS.iter().any(|own| text.contains(own.1)) {
        true => rewritten(text, STAND_INS.map(|(word, numeral)| (numeral, word))).into(),
        false => text.into(),
    }
}

fn code_unit(text: &str) -> Option<u16> {
    u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok()
}

/// With words replaced outside strings, and lone surrogates inside them.
fn rewritten(mut rest: &str, words: [(&str, &str); 3]) -> String {
    let (mut text, mut in_string) = (String::with_capacity(rest.len()), false);
    while let Some(next) = rest.chars().next() {
        let word = words.iter().find(|own| !in_string && rest.starts_with(own.0));
        let (length, written) = match (word, code_unit(rest)) {
            (Some((old, new)), _) => (old.len(), Some(*new)),
            (_, Some(0xd800..0xdc00)) if matches!(code_unit(&rest[6..]), Some(0xdc00..0xe000)) => {
                (12, None)
            }
            (_, Some(0xd800..0xe000)) => (6, Some("\\ufffd")),
            _ if rest.starts_with("\\\\") || rest.starts_with("\\\"") => (2, None),
            _ => {
                in_string ^= next == '"';
                (next.len_utf8(), None)
            }
        };
        text += written.unwrap_or(&rest[..length]);
        rest = &rest[length..];
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_json_lacks_survives_and_strings_are_left_alone() -> serde_json::Result<()> {
        let text = r#"[NaN,-Infinity,Infinity,"NaN \" Infinity \\",NaN]"#;
        assert_eq!(restored(&parse(text)?.to_string()), text);
        assert_eq!(
            parse(r#""\ud83d\ude00 \ud83d \\ud83d \ude00""#)?,
            "😀 \u{fffd} \\ud83d \u{fffd}"
        );
        Ok(())
    }
}
