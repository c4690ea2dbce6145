//! What a language changes in formulas.

use algebra::Function;
use derivation::Language;

/// A number's digits, with the language's decimal mark.
pub(crate) fn numeral(digits: String, language: Language) -> String {
    if language == Language::Czech { digits.replace('.', ",") } else { digits }
}

/// What parts two numbers in brackets.
pub(crate) fn separator(language: Language) -> char {
    if language == Language::Czech { ';' } else { ',' }
}

/// A function's name as a textbook prints it.
pub(crate) fn function_name(function: Function, language: Language) -> String {
    match function {
        Function::RealPart => return "Re".into(),
        Function::ImaginaryPart => return "Im".into(),
        _ => {}
    }
    let is_czech = language == Language::Czech;
    let direct = function.inverse_of().unwrap_or(function).name();
    let prefix = match function.inverse_of() {
        None => "",
        Some(_) if !direct.ends_with('h') => "arc",
        Some(_) if is_czech => "arg",
        Some(_) => "ar",
    };
    let name = if is_czech {
        direct.replace("tan", "tg").replace("cot", "cotg").replace("csc", "cosec")
    } else {
        direct.into()
    };
    format!("{prefix}{name}")
}

/// What parts a line from the operation in its margin.
pub(crate) fn margin_bar(language: Language) -> char {
    if language == Language::Czech { '/' } else { '|' }
}
