//! The shapes in which a letter may be pasted.

use algebra::Symbol;

/// One alphabet of Unicode's Mathematical Alphanumeric Symbols, in its order.
const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";

/// The letter that a character is, in its usual shape. Script and double-struck letters mean
/// something else than the plain ones, and are none.
pub(crate) fn letter(c: char) -> Option<char> {
    let among = |alphabet: &str, first: char| {
        alphabet.chars().nth((c as usize - first as usize) % alphabet.chars().count())
    };
    let plain = match c {
        _ if c.is_ascii() => return c.is_ascii_alphabetic().then_some(c),
        '𝐀'..='𝒛' => return among(LATIN, '𝐀'),
        '𝖠'..='𝙯' => return among(LATIN, '𝖠'),
        'ℎ' => return Some('h'),
        'ⅇ' => return Some('e'),
        'ⅈ' => return Some('i'),
        '𝚨'..='𝟉' => among(GREEK, '𝚨')?,
        _ => {
            "ϕϵϑϱµ∆".chars().zip("φεθρμΔ".chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1)
        }
    };
    Symbol::greek().any(|greek| greek.1 == plain).then_some(plain)
}
