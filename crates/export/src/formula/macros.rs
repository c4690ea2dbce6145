//! Macros, which last from one formula to the next as they do in Jupyter.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::tokens::{self, Result, Stream, Token, misused, plain, too_large};

/// The most tokens that one formula's macros may make.
const MAX_EXPANSION: usize = 200_000;
/// Before a name, which no user can type so, it keeps later macros off that command.
pub(super) const ORIGINAL: char = '@';
pub(super) const PRELUDE: &str = include_str!("prelude.tex");

static BUILT_IN: LazyLock<HashMap<String, Macro>> = LazyLock::new(|| {
    let mut macros = Macros::default();
    let mut stream = Stream::new(tokens::read(PRELUDE).unwrap_or_default());
    while let Some(Token::Command(name)) = stream.next_solid()
        && macros.define(&name, &mut stream).is_ok()
    {}
    macros.defined
});

#[derive(Clone, Default)]
struct Macro {
    arity: usize,
    /// What its first argument is when that is left out.
    default: Option<Vec<Token>>,
    body: Vec<Token>,
}

#[derive(Default)]
pub(super) struct Macros {
    /// An environment is here as `begin{name}` and `end{name}`.
    defined: HashMap<String, Macro>,
    spent: usize,
    /// Whether the formula rests on users' macros, or holds commands that the parser never sees.
    pub(super) is_source_opaque: bool,
}

impl Macros {
    pub(super) fn begin_formula(&mut self) {
        (self.spent, self.is_source_opaque) = (0, false);
    }

    /// What a command and its arguments stand for, if it is a macro or defines one.
    pub(super) fn expansion(
        &mut self,
        name: &str,
        stream: &mut Stream,
    ) -> Result<Option<Vec<Token>>> {
        if self.define(name, stream)? {
            self.is_source_opaque = true;
            return Ok(Some(Vec::new()));
        }
        let environment = match (name, stream.upcoming()) {
            ("begin" | "end", Some(Token::Group(own))) => {
                plain(own).map(|own| format!("{name}{{{}}}", own.trim()))
            }
            _ => None,
        };
        let key = environment.as_deref().unwrap_or(name);
        let Some(known) = self.defined.get(key).or_else(|| BUILT_IN.get(key)) else {
            return Ok(None);
        };
        if environment.is_some() {
            stream.next_solid();
        }
        let mut arguments: Vec<_> = known
            .default
            .iter()
            .map(|default| stream.option().unwrap_or_else(|| default.clone()))
            .collect();
        while arguments.len() < known.arity {
            arguments.push(stream.argument(key)?);
        }
        self.is_source_opaque |= self.defined.contains_key(key)
            || (1..).zip(&arguments).any(|own| plain(own.1).is_none() && !uses(&known.body, own.0));
        filled(&known.body, &arguments, &mut self.spent).map(Some).ok_or_else(too_large)
    }

    /// Tells whether the command is one that defines.
    fn define(&mut self, command: &str, stream: &mut Stream) -> Result<bool> {
        let (name, own) = match command {
            "def" => {
                let (name, mut arity) = (defined_name(command, stream)?, 0);
                while stream.skip('#') {
                    stream.next();
                    arity += 1;
                }
                (name, Macro { arity, default: None, body: stream.argument(command)? })
            }
            "let" => {
                let name = defined_name(command, stream)?;
                stream.skip('=');
                (name, self.meaning(stream.next_solid().ok_or_else(|| misused(command))?))
            }
            "newcommand" | "renewcommand" | "providecommand" => {
                (defined_name(command, stream)?, with_parameters(command, stream)?)
            }
            "newenvironment" | "renewenvironment" => {
                let (name, opening) = (stream.name(command)?, with_parameters(command, stream)?);
                let closing = Macro { body: stream.argument(command)?, ..Macro::default() };
                self.defined.insert(format!("end{{{name}}}"), closing);
                (format!("begin{{{name}}}"), opening)
            }
            "DeclareMathOperator" => {
                let star = stream.skip('*').then_some(Token::Character('*'));
                let name = defined_name(command, stream)?;
                let head = [Token::command("operatorname")].into_iter().chain(star);
                let body = head.chain([Token::Group(stream.argument(command)?)]).collect();
                (name, Macro { body, ..Macro::default() })
            }
            _ => return Ok(false),
        };
        self.defined.insert(name, own);
        Ok(true)
    }

    /// What a token means now, whatever it may come to mean.
    fn meaning(&self, token: Token) -> Macro {
        let Token::Command(name) = token else {
            return Macro { body: vec![token], ..Macro::default() };
        };
        let original = vec![Token::Command(format!("{ORIGINAL}{name}"))];
        let known = self.defined.get(&name).or_else(|| BUILT_IN.get(&name));
        known.cloned().unwrap_or(Macro { body: original, ..Macro::default() })
    }
}

fn defined_name(command: &str, stream: &mut Stream) -> Result<String> {
    stream.skip('*');
    match Stream::new(stream.argument(command)?).next_solid() {
        Some(Token::Command(name)) => Ok(name),
        _ => Err(misused(command)),
    }
}

fn with_parameters(command: &str, stream: &mut Stream) -> Result<Macro> {
    let arity = match stream.option() {
        Some(count) => count.iter().find_map(digit).ok_or_else(|| misused(command))?,
        None => 0,
    };
    Ok(Macro { arity, default: stream.option(), body: stream.argument(command)? })
}

fn digit(token: &Token) -> Option<usize> {
    token.character()?.to_digit(10).map(|digit| digit as usize)
}

fn uses(body: &[Token], parameter: usize) -> bool {
    body.windows(2).any(|own| own[0].character() == Some('#') && digit(&own[1]) == Some(parameter))
        || body.iter().any(|own| matches!(own, Token::Group(inner) if uses(inner, parameter)))
}

/// The body with its arguments put in, unless that makes too much.
fn filled(body: &[Token], arguments: &[Vec<Token>], spent: &mut usize) -> Option<Vec<Token>> {
    let (mut tokens, mut body) = (Vec::new(), body.iter().peekable());
    *spent += 1;
    while let Some(token) = body.next() {
        let number =
            body.peek().and_then(|next| digit(next)).filter(|_| token.character() == Some('#'));
        match (token, number.and_then(|number| arguments.get(number.checked_sub(1)?))) {
            (_, Some(argument)) => {
                body.next();
                tokens.extend(filled(argument, &[], spent)?);
            }
            (Token::Group(inner), _) => tokens.push(Token::Group(filled(inner, arguments, spent)?)),
            _ => tokens.push(token.clone()),
        }
        *spent += 1;
    }
    (*spent <= MAX_EXPANSION).then_some(tokens)
}
