//! Formulas as short lines of Unicode, for pictures.

use algebra::{Condition, Expr, Symbol};

use derivation::Language;

use crate::plain::Plain;

const MAX_LENGTH: usize = 60;

pub(super) fn label(formula: &Expr, language: Language) -> String {
    in_unicode(&Plain::Readable(language).formula(formula))
}

pub(super) fn condition_label(condition: &Condition, language: Language) -> String {
    in_unicode(&Plain::Readable(language).chain(&condition.into()))
}

fn in_unicode(plain: &str) -> String {
    let (mut rest, mut text) = (plain, String::new());
    while let Some(next) = rest.chars().next() {
        let after = &rest[next.len_utf8()..];
        let digits = &after[..after.find(|c: char| !c.is_ascii_digit()).unwrap_or(after.len())];
        let script = |shapes: &str| {
            digits
                .bytes()
                .filter_map(|digit| shapes.chars().nth(usize::from(digit - b'0')))
                .collect()
        };
        let word = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())];
        let (piece, length): (String, usize) = match next {
            '^' if !digits.is_empty() && !after[digits.len()..].starts_with(['.', ',']) => {
                (script("⁰¹²³⁴⁵⁶⁷⁸⁹"), 1 + digits.len())
            }
            '_' if !digits.is_empty() => (script("₀₁₂₃₄₅₆₇₈₉"), 1 + digits.len()),
            '*' if text.ends_with(|c: char| c.is_ascii_digit())
                && digits.is_empty()
                && !text.contains('/') =>
            {
                (String::new(), 1)
            }
            '(' if text.ends_with(['√', '∛']) && after[digits.len()..].starts_with(')') => {
                (digits.into(), 2 + digits.len())
            }
            '*' => ("·".into(), 1),
            '-' => ("−".into(), 1),
            _ if word.is_empty() => (next.into(), next.len_utf8()),
            _ => {
                let shape = Symbol::greek()
                    .chain([("sqrt", '√'), ("cbrt", '∛')])
                    .find(|entry| entry.0 == word);
                (shape.map_or(word.into(), |entry| entry.1.into()), word.len())
            }
        };
        text += &piece;
        rest = &rest[length..];
    }
    if text.chars().count() > MAX_LENGTH {
        text.chars().take(MAX_LENGTH).chain(['…']).collect()
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_subscripts_and_greek_letters_take_their_shapes() {
        let phi = Symbol::new('φ');
        assert_eq!(
            label(&(3 * phi.pow(12) - Expr::from(phi.numbered(1)).sqrt()), Language::English),
            "3φ¹² − √(φ₁)"
        );
    }
}
