//! Text for pdfLaTeX, which makes most letters out of accents.

use itertools::Itertools;
use render::latex::{can_set, escaped};
use unicode_normalization::UnicodeNormalization;

use crate::formula::for_character;

/// Combining marks, with their commands.
pub(crate) const ACCENTS: [(char, &str); 14] = [
    ('\u{300}', "`"),
    ('\u{301}', "'"),
    ('\u{302}', "^"),
    ('\u{303}', "~"),
    ('\u{304}', "="),
    ('\u{306}', "u"),
    ('\u{307}', "."),
    ('\u{308}', "\""),
    ('\u{30a}', "r"),
    ('\u{30b}', "H"),
    ('\u{30c}', "v"),
    ('\u{323}', "d"),
    ('\u{327}', "c"),
    ('\u{328}', "k"),
];
/// These need the font encoding T1, as the ogonek does.
pub(crate) const IN_T1: &str =
    "đdj ĐDJ ðdh ÐDH þth ÞTH ŋng ŊNG «guillemotleft »guillemotright ‹guilsinglleft ›guilsinglright";
const OTHERS: &str = "¡textexclamdown ¿textquestiondown ¶P †dag ‡ddag ®textregistered ™texttrademark ½textonehalf \
    ¼textonequarter ¾textthreequarters ‰textperthousand ¢textcent ºtextordmasculine ªtextordfeminine";

/// Text that stays text. A character that cannot be set is given by its number.
pub(crate) fn in_latex(text: &str) -> String {
    let runs = text.nfc().chunk_by(|own| can_set(*own));
    let run = |(is_usual, run): (bool, String)| match is_usual {
        true => escaped(&run),
        false => run
            .chars()
            .map(|own| unusual(own).unwrap_or_else(|| escaped(&own.to_string())))
            .collect(),
    };
    runs.into_iter().map(|own| run((own.0, own.1.collect()))).collect()
}

/// The characters that a document gives by their numbers.
pub(crate) fn missing(document: &str) -> impl Iterator<Item = char> {
    let codes = document.split("{[}U+").skip(1).filter_map(|own| own.split_once("{]}"));
    codes.filter_map(|own| char::from_u32(u32::from_str_radix(own.0, 16).ok()?))
}

fn unusual(character: char) -> Option<String> {
    let mut named = IN_T1.split(' ').chain(OTHERS.split_whitespace());
    match character {
        '\u{200b}' => None,
        '\u{ad}' | '\u{200c}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' => {
            Some(String::new())
        }
        '\u{2010}' | '\u{2011}' => Some("-{}".into()),
        _ if character.is_whitespace() => Some("\\,".into()),
        _ if let Some(name) = named.find_map(|own| own.strip_prefix(character)) => {
            Some(format!("\\{name}{{}}"))
        }
        _ => accented(character).or_else(|| Some(format!("${}$", for_character(character)?))),
    }
}

fn accented(letter: char) -> Option<String> {
    let mut parts = letter.nfd();
    let base = parts.next().filter(char::is_ascii_alphabetic)?;
    parts.try_fold(base.to_string(), |inner, mark| {
        // The comma below is what a cedilla stands for in Romanian.
        let mark = if mark == '\u{326}' { '\u{327}' } else { mark };
        Some(format!("\\{}{{{inner}}}", ACCENTS.iter().find(|own| own.0 == mark)?.1))
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn letters_are_composed_or_built() {
        assert_eq!(super::in_latex("c\u{30c} đ ą ệ"), r"č \dj{} \k{a} \^{\d{e}}");
        assert_eq!(super::missing(&super::in_latex("a 猫")).collect::<String>(), "猫");
    }
}
