//! Runs of letters: a defined name, or else keywords and single letters side by side.

use std::sync::LazyLock;

use algebra::{Function, Symbol};
use derivation::{Error, Result, say};

use super::{Kind, Lexer, SUBSCRIPTS, Token, script_digit};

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
    for (function, usual) in Function::all().filter(|entry| entry.0.inverse_of().is_none()) {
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
}

pub(super) fn keyword(name: &str) -> Option<Kind> {
    KEYWORDS.iter().find(|keyword| keyword.0 == name).map(|keyword| keyword.1.clone())
}

/// The letter that a character is, in its usual shape.
pub(super) fn letter(c: char) -> Option<char> {
    let variant =
        "ϕϵϑϱµ∆".chars().zip("φεθρμΔ".chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
    variant.or_else(|| {
        (c.is_ascii_alphabetic() || (!c.is_ascii() && Symbol::greek().any(|greek| greek.1 == c)))
            .then_some(c)
    })
}

impl Lexer<'_> {
    pub(super) fn word(&mut self) -> Result<()> {
        let start = self.position;
        let word = self.take(|c| letter(c).is_some());
        let end = self.position;
        if let Some(kind) = self.connective(word) {
            self.push(kind, start);
            return Ok(());
        }
        if word.chars().count() > 1 {
            let index = self.index().unwrap_or_default();
            let name = if index.is_empty() { word.to_owned() } else { format!("{word}_{index}") };
            if keyword(word).is_none() && (self.is_defined)(&name) {
                let primes = self.primes();
                self.push(Kind::Name(name, primes), start);
                return Ok(());
            }
            self.position = end;
            self.refuse_misspelt_function(word, start)?;
        }
        self.position = start;
        while self.position < end {
            let (from, rest) = (self.position, &self.source[self.position..end]);
            let fits = |(name, kind): &&(String, Kind)| match kind {
                Kind::Letter(..) if name.len() == 2 && name != "pi" => word == name,
                Kind::Infinity => word == name,
                Kind::Root | Kind::Sum | Kind::Binomial => {
                    rest == name && self.source[end..].trim_start().starts_with(['(', '\\'])
                }
                _ => rest.starts_with(name.as_str()),
            };
            let (length, kind) = match (KEYWORDS.iter().find(fits), rest.chars().next()) {
                (Some((name, kind)), _) => (name.len(), kind.clone()),
                (None, Some(c)) => {
                    (c.len_utf8(), Kind::Letter(Symbol::new(letter(c).unwrap_or(c)), false))
                }
                (None, None) => break,
            };
            self.position += length;
            self.finish_word(kind, from, length == word.len())?;
        }
        Ok(())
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
        let digits = self.take(|c| c.is_ascii_digit() || SUBSCRIPTS.contains(c));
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

    /// `sqtr(x)` and `Sin(x)` would pass as products of letters.
    fn refuse_misspelt_function(&self, word: &str, start: usize) -> Result<()> {
        if !self.rest().starts_with('(')
            || word.len() > 12
            || keywords().any(|name| word.ends_with(name))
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
