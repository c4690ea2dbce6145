//! The LaTeX for one character of a formula.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::symbols;

/// Signs that pdfLaTeX lacks, in terms of others.
const STAND_INS: &str = r"ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo µ\mu Ω\Omega ≔:= ≕=: ⟦[\![ ⟧]\!] ⟪\langle\!\langle
    ⟫\rangle\!\rangle ⦃\{\!| ⦄|\!\} ‴''' ≝\overset{\mathrm{def}}{=} ≟\overset{?}{=} ∎\blacksquare ⫫\perp\!\!\!\perp
    ∯\oint\!\!\oint ℃^\circ\mathrm{C} ℂ\mathbb{C} ℕ\mathbb{N} ℚ\mathbb{Q} ℝ\mathbb{R} ℤ\mathbb{Z} •\bullet ✔\checkmark ✗\times";

/// The formula for a character, if it is a mathematical one that pdfLaTeX can make.
pub(crate) fn for_character(character: char) -> Option<String> {
    let listed = || STAND_INS.split_whitespace().find_map(|own| own.strip_prefix(character));
    let negated = || match character.nfd().collect_vec()[..] {
        [base, '\u{338}'] => Some(format!("\\not{}", for_character(base)?)),
        _ => None,
    };
    let named = symbols::typed(character).name.map(|name| format!("\\{name}"));
    named
        .or_else(|| listed().map(String::from))
        .or_else(negated)
        .or_else(|| render::latex::symbol(character))
}
