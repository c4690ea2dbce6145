//! The signs, accents and alphabets that commands name.

use std::collections::HashMap;
use std::sync::LazyLock;

use codex::styling::MathStyle;

use super::tree::{Accent, Class, Font, Limits, Sign};

const NAMES_WITH_LIMITS: &str = "det gcd inf lim max min Pr sup";
const NAMES: &str = "arccos arcsin arctan arg cos cosh cot coth csc deg dim exp hom ker lg ln log sec sin sinh tan tanh";
pub(super) const DELIMITERS: &str = "()[]{}|‖/\\⟨⟩⌈⌉⌊⌋↑↓↕⇑⇓⇕⟮⟯⎰⎱⌜⌝⌞⌟⟦⟧⟪⟫⦃⦄⦇⦈⦉⦊";

const fn accent(name: &'static str, mark: char, typst: &'static str) -> Accent {
    Accent { name, mark, typst }
}

pub(super) static ACCENTS: [Accent; 29] = [
    accent("acute", '´', "\u{301}"),
    accent("grave", '`', "\u{300}"),
    accent("hat", 'ˆ', "\u{302}"),
    accent("widehat", '\u{302}', "\u{302}"),
    accent("tilde", '˜', "\u{303}"),
    accent("widetilde", '\u{303}', "\u{303}"),
    accent("bar", '¯', "\u{304}"),
    accent("breve", '˘', "\u{306}"),
    accent("check", 'ˇ', "\u{30c}"),
    accent("mathring", '˚', "\u{30a}"),
    accent("dot", '˙', "\u{307}"),
    accent("ddot", '¨', "\u{308}"),
    accent("dddot", '\u{20db}', "\u{20db}"),
    accent("ddddot", '\u{20dc}', "\u{20dc}"),
    accent("vec", '→', "\u{20d7}"),
    accent("overrightarrow", '→', "\u{20d7}"),
    accent("overleftarrow", '←', "\u{20d6}"),
    accent("overleftrightarrow", '↔', "\u{20e1}"),
    accent("underrightarrow", '→', "\u{20ef}"),
    accent("underleftarrow", '←', "\u{20ee}"),
    accent("underleftrightarrow", '↔', "\u{34d}"),
    accent("overline", '‾', "overline"),
    accent("underline", '_', "underline"),
    accent("overbrace", '⏞', "overbrace"),
    accent("underbrace", '⏟', "underbrace"),
    accent("overbracket", '⎴', "overbracket"),
    accent("underbracket", '⎵', "underbracket"),
    accent("overparen", '⏜', "overparen"),
    accent("underparen", '⏝', "underparen"),
];

/// Each under its command, in the order of the file.
pub(super) static SIGNS: LazyLock<Vec<(&str, Sign)>> = LazyLock::new(|| {
    let lines = include_str!("symbols.txt").lines().skip(1);
    let mut class = Class::Ordinary;
    let entry = |word: &'static str| {
        if let Some(heading) = word.strip_suffix(':') {
            class = match heading {
                "relation" => Class::Relation,
                "binary" => Class::Binary,
                "operator" => Class::Operator,
                "opening" => Class::Opening,
                "closing" => Class::Closing,
                "punctuation" => Class::Punctuation,
                _ => Class::Ordinary,
            };
            return None;
        }
        let character = word.chars().next()?;
        let command = word[character.len_utf8()..].trim_end_matches('*');
        Some((command, Sign { character, class, name: (!word.ends_with('*')).then_some(command) }))
    };
    lines.flat_map(str::split_whitespace).filter_map(entry).collect()
});
static BY_COMMAND: LazyLock<HashMap<&str, Sign>> =
    LazyLock::new(|| SIGNS.iter().copied().collect());

pub(super) fn named(command: &str) -> Option<Sign> {
    match command {
        "|" => Some(typed('‖')),
        "{" | "}" | "#" | "$" | "%" | "&" | "_" => command.chars().next().map(typed),
        _ => BY_COMMAND.get(command).copied(),
    }
}

/// The sign that a character stands for.
pub(super) fn typed(character: char) -> Sign {
    let (character, class) = match character {
        '+' => ('+', Class::Binary),
        '-' | '−' | '–' => ('−', Class::Binary),
        '*' => return typed('∗'),
        '·' => return typed('⋅'),
        '=' | '<' | '>' | ':' => (character, Class::Relation),
        '(' | '[' | '{' => (character, Class::Opening),
        ')' | ']' | '}' | '!' | '?' => (character, Class::Closing),
        ',' | ';' => (character, Class::Punctuation),
        '‖' => return Sign { character, class: Class::Ordinary, name: Some("Vert") },
        _ if character.is_ascii() => (character, Class::Ordinary),
        _ => {
            let listed = SIGNS.iter().map(|own| own.1).filter(|own| own.character == character);
            let unlisted = Sign { character, class: Class::Ordinary, name: None };
            return listed.min_by_key(|own| own.name.is_none()).unwrap_or(unlisted);
        }
    };
    Sign { character, class, name: None }
}

/// Where the scripts of one of LaTeX's own functions go.
pub(super) fn function(name: &str) -> Option<Limits> {
    let is_among = |names: &str| names.split(' ').any(|own| own == name);
    is_among(NAMES)
        .then_some(Limits::Beside)
        .or(is_among(NAMES_WITH_LIMITS).then_some(Limits::Movable))
}

/// By what follows `\math` or `\sym`.
pub(super) fn alphabet(ending: &str) -> Option<Font> {
    Some(Font::Alphabet(match ending {
        "normal" => return Some(Font::Usual),
        "rm" | "up" => MathStyle::Plain,
        "it" => MathStyle::Italic,
        "bf" | "bfup" => MathStyle::Bold,
        "bfit" => MathStyle::BoldItalic,
        "bb" => MathStyle::DoubleStruck,
        "bbit" => MathStyle::DoubleStruckItalic,
        "cal" => MathStyle::Script,
        "scr" => MathStyle::Roundhand,
        "bfcal" | "bfscr" => MathStyle::BoldScript,
        "frak" => MathStyle::Fraktur,
        "bffrak" => MathStyle::BoldFraktur,
        "sf" | "sfup" => MathStyle::SansSerif,
        "sfit" => MathStyle::SansSerifItalic,
        "bfsf" | "bfsfup" => MathStyle::SansSerifBold,
        "bfsfit" => MathStyle::SansSerifBoldItalic,
        "tt" => MathStyle::Monospace,
        _ => return None,
    }))
}
