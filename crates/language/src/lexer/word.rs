//! Runs of letters: a defined name, or else keywords and single letters side by side.

use std::borrow::Cow;
use std::sync::LazyLock;

use algebra::{Function, Symbol};
use derivation::{Error, Result, say};

use super::token::{Kind, Token};
use super::{Lexer, SUBSCRIPTS, letter, script_digit};

/// Czech and older names, and the usual ones for them.
const SYNONYMS: [(&str, &str); 7] = [
    ("tg", "tan"),
    ("cotg", "cot"),
    ("cosec", "csc"),
    ("tgh", "tanh"),
    ("cotgh", "coth"),
    ("cosech", "csch"),
    ("ctg", "cot"),
];

/// Names that may also be a product of letters or the user's own name, and so count only before an operand.
static BEFORE_OPERAND: [(&str, Kind); 7] = [
    ("lg", Kind::CommonLog),
    ("conjugate", Kind::Function(Function::Conjugate)),
    ("conj", Kind::Function(Function::Conjugate)),
    ("re", Kind::Function(Function::RealPart)),
    ("Re", Kind::Function(Function::RealPart)),
    ("im", Kind::Function(Function::ImaginaryPart)),
    ("Im", Kind::Function(Function::ImaginaryPart)),
];

/// The longest come first.
static KEYWORDS: LazyLock<Vec<(String, Kind)>> = LazyLock::new(|| {
    let others = [
        ("sqrt", Kind::NamedRoot(2)),
        ("cbrt", Kind::NamedRoot(3)),
        ("root", Kind::Root),
        ("sum", Kind::Sum),
        ("binomial", Kind::Binomial),
        ("log", Kind::Log(false)),
        ("inf", Kind::Infinity),
        ("infinity", Kind::Infinity),
    ];
    let mut keywords: Vec<_> =
        others.into_iter().map(|(name, kind)| (name.to_owned(), kind)).collect();
    keywords.extend(
        Symbol::greek()
            .map(|(name, letter)| (name.to_owned(), Kind::Letter(Symbol::new(letter), false))),
    );
    let is_direct = |own: Function| own.inverse_of().is_none() && !own.needs_parts();
    for (function, usual) in Function::all().filter(|entry| is_direct(entry.0)) {
        let synonyms =
            SYNONYMS.iter().filter(|synonym| synonym.1 == usual).map(|synonym| synonym.0);
        for name in synonyms.chain([usual]) {
            keywords.push((name.to_owned(), Kind::Function(function)));
            let prefixes: &[&str] =
                if name.ends_with('h') { &["a", "arc", "ar", "arg"] } else { &["a", "arc"] };
            let inverses = function
                .inverse()
                .into_iter()
                .flat_map(|inverse| prefixes.iter().map(move |prefix| (prefix, inverse)));
            // `atg x` is a·tg x: the short prefix goes with the international names only.
            let inverses = inverses.filter(|(prefix, _)| name == usual || **prefix != "a");
            keywords.extend(
                inverses
                    .map(|(prefix, inverse)| (format!("{prefix}{name}"), Kind::Function(inverse))),
            );
        }
    }
    keywords.sort_by_key(|keyword| std::cmp::Reverse(keyword.0.len()));
    keywords
});

/// The names of functions and the like.
pub(crate) fn keywords() -> impl Iterator<Item = &'static str> {
    KEYWORDS
        .iter()
        .filter(|keyword| !matches!(keyword.1, Kind::Letter(..)))
        .map(|keyword| keyword.0.as_str())
        .chain(["lg", "conj"])
}

fn keyword(name: &str) -> Option<Kind> {
    KEYWORDS.iter().find(|keyword| keyword.0 == name).map(|keyword| keyword.1.clone())
}

/// What a word means that is marked as one, as in `\lg` and `\operatorname{Re}`.
pub(super) fn named(name: &str) -> Option<Kind> {
    keyword(name)
        .or_else(|| BEFORE_OPERAND.iter().find(|own| own.0 == name).map(|own| own.1.clone()))
}

impl Lexer<'_> {
    pub(super) fn word(&mut self) -> Result<()> {
        let start = self.position;
        let typed = self.take(|c| letter(c).is_some());
        let end = self.position;
        if let [letter] = typed.as_bytes() {
            return self.finish_word(
                Kind::Letter(Symbol::new((*letter).into()), true),
                start,
                true,
            );
        }
        let word: Cow<str> = match typed.is_ascii() {
            true => typed.into(),
            false => typed.chars().filter_map(letter).collect(),
        };
        if let Some(kind) = self.connective(&word) {
            self.push(kind, start);
            return Ok(());
        }
        if word.chars().nth(1).is_some() {
            let index = self.index().unwrap_or_default();
            let name = if index.is_empty() { word.to_string() } else { format!("{word}_{index}") };
            if keyword(&word).is_none() && (self.is_defined)(&name) {
                let primes = self.primes();
                self.push(Kind::Name(name, primes), start);
                return Ok(());
            }
            self.position = end;
            if let Some(kind) = self.foreign(&word, start)? {
                return self.finish_word(kind, start, true);
            }
            self.refuse_misspelt_function(&word, start)?;
        }
        self.position = start;
        let (mut rest, after) = (&*word, &self.source[end..]);
        while let Some(first) = rest.chars().next() {
            let fits = |(name, kind): &(&str, &Kind)| match kind {
                _ if !rest.starts_with(name) => false,
                Kind::Letter(..) if name.len() == 2 && *name != "pi" => word == *name,
                Kind::Infinity => word == *name,
                Kind::Root | Kind::Sum | Kind::Binomial => {
                    rest == *name && after.trim_start().starts_with(['(', '\\'])
                }
                Kind::CommonLog => {
                    rest.len() > 2 || opens_operand(after) || after.starts_with(['^', '²', '³'])
                }
                // `re^x` and `area` hold no real part.
                Kind::Function(own) if own.needs_parts() => {
                    let is_apart =
                        word == *name || name.len() > 2 || !name.starts_with(char::is_lowercase);
                    rest == *name
                        && is_apart
                        && opens_operand(after)
                        && !after.trim_start().starts_with(char::is_numeric)
                }
                _ => true,
            };
            let known = KEYWORDS.iter().map(|own| (own.0.as_str(), &own.1));
            let (length, kind) =
                match known.chain(BEFORE_OPERAND.iter().map(|own| (own.0, &own.1))).find(fits) {
                    Some((name, kind)) => (name.len(), kind.clone()),
                    None => (first.len_utf8(), Kind::Letter(Symbol::new(first), false)),
                };
            let (from, count) = (self.position, rest[..length].chars().count());
            self.position += self.rest().chars().take(count).map(char::len_utf8).sum::<usize>();
            rest = &rest[length..];
            self.finish_word(kind, from, length == word.len())?;
        }
        Ok(())
    }

    /// A name as Mathematica, Maple or SymPy writes it.
    fn foreign(&self, word: &str, start: usize) -> Result<Option<Kind>> {
        match word {
            "Pi" | "PI" => return Ok(keyword("pi")),
            "oo" | "Inf" | "Infinity" => return Ok(Some(Kind::Infinity)),
            "Log" if self.rest().starts_with('[') => {
                return Err(Error::syntax(say!("syntax.foreign-log"), start..self.position));
            }
            _ => {}
        }
        let is_applied = match word.len() {
            _ if !word.starts_with(char::is_uppercase) => false,
            2 => self.rest().starts_with(['(', '[']) || word == "Ln" && opens_operand(self.rest()),
            _ => opens_operand(self.rest()) || self.rest().starts_with(['^', '²', '_']),
        };
        // `Asin x` is A·sin x.
        let is_product = word.starts_with('A') && keyword(&word[1..]).is_some();
        let kind = (is_applied && !is_product).then(|| named(&word.to_lowercase())).flatten();
        Ok(kind.filter(|own| !matches!(own, Kind::Letter(..) | Kind::Infinity)))
    }

    /// Only between two relations is `and` or `or` more than a product of letters.
    fn connective(&self, word: &str) -> Option<Kind> {
        let kind = match word {
            "and" => Kind::And,
            "or" | "nebo" => Kind::Or,
            _ => return None,
        };
        let is_relation = |token: &Token| matches!(token.kind, Kind::Equals | Kind::Inequality(_));
        let ahead = self.rest().split(';').next().unwrap_or_default();
        let is_ahead = ahead.contains(|c| "<>=≤≥≠⩽⩾≦≧".contains(c))
            || ["\\l", "\\g", "\\n"].iter().any(|own| ahead.contains(own));
        let mut behind = self.tokens.iter().rev().take_while(|token| token.kind != Kind::Semicolon);
        (is_ahead && behind.any(is_relation) && !(self.is_defined)(word)).then_some(kind)
    }

    /// Adds a keyword or letter, with the subscript and primes that follow it.
    pub(super) fn finish_word(&mut self, kind: Kind, start: usize, is_whole: bool) -> Result<()> {
        match kind {
            Kind::Letter(letter, _) if self.rest().starts_with([' ', '*', '+', '-', ')']) => {
                self.push(Kind::Letter(letter, is_whole), start);
            }
            Kind::Letter(letter, _) => {
                let early_primes = self.primes();
                let letter = letter.with_index(&self.index()?);
                let letter = letter
                    .ok_or_else(|| Error::syntax(say!("syntax.subscript"), start..self.position))?;
                let primes = early_primes.saturating_add(self.primes());
                self.push(Kind::Letter(letter.with_primes(primes), is_whole), start);
            }
            Kind::Log(_) => {
                let digits = self.rest().trim_start_matches(|c: char| c.is_ascii_digit());
                let is_glued = digits.len() < self.rest().len() && digits.starts_with('(');
                let base = (is_glued || self.rest().starts_with(|c| SUBSCRIPTS.contains(c)))
                    .then(|| self.index())
                    .transpose()?;
                let has_base = base.is_some() || self.skip("_");
                self.push(Kind::Log(has_base), start);
                base.into_iter().for_each(|base| self.push(Kind::Number(base), start));
            }
            kind => self.push(kind, start),
        }
        Ok(())
    }

    fn index(&mut self) -> Result<String> {
        let start = self.position;
        let is_marked = self.skip("_");
        let digits = self.take(|c| c.is_ascii_digit() || !c.is_ascii() && SUBSCRIPTS.contains(c));
        if !digits.is_empty() || !is_marked {
            return Ok(digits.chars().map(|c| script_digit(SUBSCRIPTS, c).unwrap_or(c)).collect());
        }
        let index = if self.skip("{") {
            let inside =
                self.take(|c| c.is_ascii_alphanumeric() || "+-, ".contains(c)).replace(' ', "");
            Some(inside).filter(|inside| self.skip("}") && !inside.is_empty())
        } else {
            self.rest()
                .get(..1)
                .filter(|next| next.starts_with(char::is_alphabetic) && self.skip(next))
                .map(String::from)
        };
        index.ok_or_else(|| Error::syntax(say!("syntax.subscript"), start..self.position))
    }

    /// `sqtr(x)` would pass as a product of letters.
    fn refuse_misspelt_function(&self, word: &str, start: usize) -> Result<()> {
        if !self.rest().starts_with('(')
            || word.len() > 12
            || keywords().any(|name| word.ends_with(name))
            || crate::vocabulary::is_known(word)
        {
            return Ok(());
        }
        let lower = word.to_lowercase();
        let is_near = |name: &&str| {
            *name == lower
                || (name.len().max(lower.len()) >= 4
                    && strsim::damerau_levenshtein(&lower, name) == 1)
        };
        let Some(name) = keywords().filter(is_near).min_by_key(|name| (*name != lower, name.len()))
        else {
            return Ok(());
        };
        Err(Error::syntax(say!("syntax.function", word), start..self.position)
            .hint(say!("hint.did-you-mean", word = name)))
    }
}

fn opens_operand(text: &str) -> bool {
    let text = text.trim_start();
    let is_operator =
        ["\\cdot", "\\times", "\\div", "\\right", "\\le ", "\\ge", "\\leq", "\\\\", "\\end"];
    text.starts_with(|c: char| {
        c.is_ascii_digit() || letter(c).is_some() || "([{|√∛∜〖\\".contains(c)
    }) && !is_operator.iter().any(|own| text.starts_with(own))
}
