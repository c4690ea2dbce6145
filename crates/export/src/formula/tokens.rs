//! LaTeX as commands, characters and groups.

use std::iter::Peekable;
use std::str::Chars;

use derivation::{Phrase, say};

pub(super) const MAX_DEPTH: usize = 60;

/// The error says what stood in the way.
pub(super) type Result<T> = std::result::Result<T, Phrase>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// Without its backslash.
    Command(String),
    Character(char),
    Group(Vec<Token>),
}

impl Token {
    pub(super) fn command(name: &str) -> Self {
        Self::Command(name.into())
    }

    pub(super) fn is(&self, name: &str) -> bool {
        matches!(self, Self::Command(own) if own == name)
    }

    pub(super) fn character(&self) -> Option<char> {
        if let Self::Character(own) = self { Some(*own) } else { None }
    }

    /// A group's tokens, or else just this one.
    pub(super) fn opened(self) -> Vec<Self> {
        if let Self::Group(tokens) = self { tokens } else { vec![self] }
    }
}

pub(super) fn misused(command: &str) -> Phrase {
    let mark = if ["^", "_"].contains(&command) { "" } else { "\\" };
    say!("formula.argument", command = format!("{mark}{command}"))
}

pub(super) fn unmatched(sign: &str) -> Phrase {
    say!("formula.unmatched", sign)
}

pub(super) fn too_large() -> Phrase {
    say!("formula.too-large")
}

/// The characters of a name, a length or a colour. Nothing if there is a command among them.
pub(super) fn plain(tokens: &[Token]) -> Option<String> {
    let piece = |token: &Token| match token {
        Token::Character(own) => Some(own.to_string()),
        Token::Group(inner) => plain(inner),
        Token::Command(_) => None,
    };
    tokens.iter().map(piece).collect()
}

pub(super) fn read(source: &str) -> Result<Vec<Token>> {
    group(&mut source.chars().peekable(), 0)
}

fn group(characters: &mut Peekable<Chars>, depth: usize) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    while let Some(c) = characters.next() {
        match c {
            '{' if depth == MAX_DEPTH => return Err(too_large()),
            '{' => tokens.push(Token::Group(group(characters, depth + 1)?)),
            '}' if depth > 0 => return Ok(tokens),
            '}' => return Err(unmatched("}")),
            '%' => drop(characters.find(|c| *c == '\n')),
            '\\' => tokens.extend(command(characters)?),
            _ if !c.is_whitespace() && !c.is_control() => tokens.push(Token::Character(c)),
            _ if tokens.last() == Some(&Token::Character(' ')) => {}
            _ => tokens.push(Token::Character(' ')),
        }
    }
    if depth == 0 { Ok(tokens) } else { Err(unmatched("{")) }
}

/// With its argument, where that is read by other rules.
fn command(characters: &mut Peekable<Chars>) -> Result<Vec<Token>> {
    let word: String =
        std::iter::from_fn(|| characters.next_if(char::is_ascii_alphabetic)).collect();
    if word.is_empty() {
        let sign = characters.next().filter(|c| !c.is_whitespace()).unwrap_or(' ');
        return Ok(vec![Token::Command(sign.into())]);
    }
    while characters.next_if(|c| c.is_whitespace()).is_some() {}
    let end = match word.as_str() {
        "verb" => characters.next().ok_or_else(|| misused(&word))?,
        "href" if characters.next_if_eq(&'{').is_some() => '}',
        _ => return Ok(vec![Token::Command(word)]),
    };
    let literal = characters.take_while(|c| *c != end).map(Token::Character).collect();
    Ok(vec![Token::Command(word), Token::Group(literal)])
}

/// Tokens being taken from the front, where more can be put back.
#[derive(Default)]
pub(super) struct Stream(Vec<Token>);

impl Stream {
    pub(super) fn new(mut tokens: Vec<Token>) -> Self {
        tokens.reverse();
        Self(tokens)
    }

    pub(super) fn next(&mut self) -> Option<Token> {
        self.0.pop()
    }

    pub(super) fn ahead(&self) -> impl Iterator<Item = &Token> {
        self.0.iter().rev()
    }

    pub(super) fn put_back(&mut self, tokens: Vec<Token>) {
        self.0.extend(tokens.into_iter().rev());
    }

    /// The next token that is not a space.
    pub(super) fn upcoming(&self) -> Option<&Token> {
        self.ahead().find(|own| own.character() != Some(' '))
    }

    pub(super) fn next_solid(&mut self) -> Option<Token> {
        std::iter::from_fn(|| self.next()).find(|own| own.character() != Some(' '))
    }

    /// Takes the next token that is not a space, if it is this character.
    pub(super) fn skip(&mut self, character: char) -> bool {
        self.upcoming() == Some(&Token::Character(character)) && self.next_solid().is_some()
    }

    pub(super) fn argument(&mut self, command: &str) -> Result<Vec<Token>> {
        self.next_solid().map(Token::opened).ok_or_else(|| misused(command))
    }

    /// An argument that holds no command.
    pub(super) fn name(&mut self, command: &str) -> Result<String> {
        Ok(plain(&self.argument(command)?).ok_or_else(|| misused(command))?.trim().into())
    }

    /// Takes the end too.
    pub(super) fn until(&mut self, end: &Token) -> Vec<Token> {
        std::iter::from_fn(|| self.next()).take_while(|token| token != end).collect()
    }

    /// An argument in square brackets.
    pub(super) fn option(&mut self) -> Option<Vec<Token>> {
        self.skip('[').then(|| self.until(&Token::Character(']')))
    }
}
