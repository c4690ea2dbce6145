//! Words that people bring from other systems and from prose.

use derivation::{Phrase, say};

use crate::registry;

/// Other names of commands. An empty command is a bare problem.
const SYNONYMS: [(&str, &str); 15] = [
    (
        "solve",
        "solveset fsolve nsolve linsolve csolve reduce řeš řešte vyřeš vyřešte res reste vyres",
    ),
    (
        "simplify",
        "fullsimplify ratsimp trigsimp cancel zjednoduš zjednodušte zjednodus uprav upravte",
    ),
    ("expand", "roznásob roznásobte roznasob"),
    ("factor", "factorise factorize factorint ifactor rozlož rozložte rozloz"),
    ("combine", "together"),
    ("apart", "partfrac partialfractions"),
    ("det", "determinant"),
    ("inverse", "inv invert"),
    ("eliminate", "resultant"),
    ("groebner", "groebnerbasis"),
    ("gcd", "hcf nsd"),
    ("lcm", "nsn"),
    ("roots", "nroots findroot zeros polroots kořeny"),
    ("plot", "graph draw sketch nakresli"),
    ("", "evaluate eval evalf calculate compute vypočti vypočtěte vypočítej spočítej"),
];

/// Functions that are typed otherwise here.
const SPELT_OTHERWISE: [(&str, &str); 7] = [
    ("pow power", "x^n"),
    ("sqr", "x^2"),
    ("nthroot nroot surd", "root(x, n)"),
    ("comb choose ncr binom", "binomial(n, k)"),
    ("fact", "n!"),
    ("real", "re(z)"),
    ("imag", "im(z)"),
];
const SIGNS: &str = "sgn sign signum";
const DERIVATIVES: &str = "diff derivative differentiate derive derivace derivuj";
const LACKING: &str = "floor ceil ceiling round trunc frac mod max min lim limit int integrate integral erf prod product piecewise";
const LEAVING: &str = "exit quit";
const PYTHON: &str = "import from print def pip syms";

/// Words that the look of their letters does not give away.
const COMMON: &str = "and the let are all any was has per sum set find when with then since using first second distance constant tangent kde kdy pak";
/// Products too, unless they stand between two operands.
const CONNECTING: &str = "at in if is of to as on or je na";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|own| own == word)
}

/// The command that a word names.
pub(crate) fn command(word: &str) -> Option<&'static str> {
    let word = word.to_lowercase();
    let synonym = || SYNONYMS.iter().find(|own| is_among(own.1, &word)).map(|own| own.0);
    registry::find(&word).map(|found| found.1).or_else(synonym)
}

/// What to say of a statement that opens with this word.
pub(crate) fn opening(word: &str) -> Option<Phrase> {
    match word {
        _ if is_among(LEAVING, word) => Some(say!("syntax.exit")),
        _ if is_among(PYTHON, word) => Some(say!("syntax.python")),
        _ => None,
    }
}

/// What to type in place of a function that is not known here. `after` is the text that follows it.
pub(crate) fn advice(word: &str, after: &str) -> Option<Phrase> {
    let is_called = after.starts_with(['(', '[']);
    let is_applied = is_called
        || after.starts_with('_')
        || after.starts_with(' ')
            && after.trim_start().starts_with(|c: char| c.is_alphanumeric() || "(|\\".contains(c));
    if word.len() < 3 || !is_applied {
        return None;
    }
    let word = word.to_lowercase();
    let other = SPELT_OTHERWISE.iter().find(|own| is_among(own.0, &word));
    Some(match command(&word).filter(|own| !own.is_empty()) {
        _ if is_among(SIGNS, &word) => say!("syntax.sign.hint"),
        _ if is_among(DERIVATIVES, &word) => say!("syntax.derivative.hint"),
        _ if is_among(LACKING, &word) => say!("syntax.lacking.hint"),
        _ if word == "arg" => say!("hint.try", command = "%polar"),
        _ if let Some(other) = other => say!("hint.try", command = other.1),
        Some(command) if is_called => {
            say!("syntax.inner-command.hint", example = format!("r := %{command} …"))
        }
        _ => return None,
    })
}

pub(crate) fn is_known(word: &str) -> bool {
    advice(word, "(").is_some()
}

pub(crate) fn is_common(word: &str, stands_between_operands: bool) -> bool {
    is_among(COMMON, word) || stands_between_operands && is_among(CONNECTING, word)
}
