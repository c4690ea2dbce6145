//! LaTeX as commands, characters and groups.

use std::iter::Peekable;
use std::str::Chars;

pub(super) const MAX_DEPTH: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// Without its backslash.
    Command(String),
    Character(char),
    Group(Vec<Token>),
    /// A command such as `\text`, with the words that it holds.
    Words(String, String),
}

impl Token {
    pub(super) fn command(name: &str) -> Self {
        Self::Command(name.into())
    }

    pub(super) fn group_of(text: &str) -> Self {
        Self::Group(text.chars().map(Self::Character).collect())
    }

    pub(super) fn is_space(&self) -> bool {
        *self == Self::Character(' ')
    }

    pub(super) fn is(&self, name: &str) -> bool {
        matches!(self, Self::Command(own) if own == name)
    }

    /// A group's tokens, or else just this one.
    pub(super) fn opened(self) -> Vec<Self> {
        if let Self::Group(tokens) = self { tokens } else { vec![self] }
    }
}

pub(super) fn read(source: &str) -> Result<Vec<Token>, String> {
    group(&mut source.chars().peekable(), 0)
}

fn group(characters: &mut Peekable<Chars>, depth: usize) -> Result<Vec<Token>, String> {
    let mut tokens = Vec::new();
    while let Some(c) = characters.next() {
        tokens.push(match c {
            '{' if depth < MAX_DEPTH => Token::Group(group(characters, depth + 1)?),
            '}' if depth > 0 => return Ok(tokens),
            '{' | '}' => return Err(c.into()),
            '%' => {
                characters.find(|c| *c == '\n');
                continue;
            }
            '\\' => {
                let word: String =
                    std::iter::from_fn(|| characters.next_if(char::is_ascii_alphabetic)).collect();
                match word.is_empty() {
                    true => Token::Command(
                        characters.next().filter(|c| !c.is_whitespace()).unwrap_or(' ').into(),
                    ),
                    false => Token::Command(word),
                }
            }
            _ if c.is_whitespace() || c.is_control() => Token::Character(' '),
            _ => Token::Character(c),
        });
    }
    if depth == 0 { Ok(tokens) } else { Err("{".into()) }
}

/// Tokens being taken from the front, where more can be put back.
pub(super) struct Stream(Vec<Token>);

impl Stream {
    pub(super) fn new(mut tokens: Vec<Token>) -> Self {
        tokens.reverse();
        Self(tokens)
    }

    pub(super) fn next(&mut self) -> Option<Token> {
        self.0.pop()
    }

    pub(super) fn put_back(&mut self, tokens: Vec<Token>) {
        self.0.extend(tokens.into_iter().rev());
    }

    /// Takes the next token that is not a space, if it is this one.
    pub(super) fn skip(&mut self, token: &Token) -> bool {
        let position = self
            .0
            .iter()
            .rposition(|own| !own.is_space())
            .filter(|position| self.0[*position] == *token);
        position.map(|position| self.0.truncate(position)).is_some()
    }

    /// The argument of this command.
    pub(super) fn argument(&mut self, command: &str) -> Result<Vec<Token>, String> {
        std::iter::from_fn(|| self.next())
            .find(|token| !token.is_space())
            .map(Token::opened)
            .ok_or_else(|| format!("\\{command}"))
    }

    /// An argument in square brackets.
    pub(super) fn option(&mut self) -> Option<Vec<Token>> {
        self.skip(&Token::Character('[')).then(|| {
            std::iter::from_fn(|| self.next())
                .take_while(|token| *token != Token::Character(']'))
                .collect()
        })
    }
}

/// The source, with `words` writing each command that holds words.
pub(super) fn written(tokens: &[Token], words: &mut dyn FnMut(&str, &str) -> String) -> String {
    let mut text = String::new();
    let mut after_word = false;
    for token in tokens {
        if after_word && matches!(token, Token::Character(c) if c.is_alphanumeric()) {
            text.push(' ');
        }
        after_word = match token {
            Token::Command(name) => name.starts_with(char::is_alphabetic),
            _ => after_word && token.is_space(),
        };
        match token {
            Token::Command(name) => text += &format!("\\{name}"),
            // Only after a comma does a space say something: that it is no decimal comma.
            Token::Character(' ') if !text.ends_with(',') => {}
            Token::Character(c) => text.push(*c),
            Token::Group(inner) => text += &format!("{{{}}}", written(inner, words)),
            Token::Words(command, content) => text += &words(command, content),
        }
    }
    text
}

/// The source as pdfLaTeX needs it, with no character that it lacks in a formula.
pub(super) fn latex(tokens: &[Token]) -> String {
    fn in_commands(tokens: &[Token]) -> Vec<Token> {
        let replaced = |token: &Token| match token {
            Token::Group(inner) => vec![Token::Group(in_commands(inner))],
            Token::Character(c) if !c.is_ascii() => {
                let symbol = render::latex::symbol(*c).and_then(|symbol| read(&symbol).ok());
                symbol.unwrap_or_else(|| vec![Token::Words("text".into(), c.to_string())])
            }
            _ => vec![token.clone()],
        };
        tokens.iter().flat_map(replaced).collect()
    }
    let mut words = |command: &str, content: &str| match (command, render::latex::escaped(content))
    {
        ("operatorname", name) if !content.chars().all(|c| c.is_ascii_alphabetic()) => {
            format!("\\operatorname{{\\text{{{name}}}}}")
        }
        (_, content) => format!("\\{command}{{{content}}}"),
    };
    written(&in_commands(tokens), &mut words)
}
