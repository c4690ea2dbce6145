//! Macros, which last from one formula to the next as they do in Jupyter.

use std::collections::HashMap;

use super::tokens::{self, MAX_DEPTH, Stream, Token};

/// The most tokens that one formula's macros may make.
const MAX_EXPANSION: usize = 200_000;

/// Czech function names, and commands of MathJax in terms of others.
const BUILT_IN: &str = r"
    \def\tg{\operatorname{tg}} \def\cotg{\operatorname{cotg}} \def\cosec{\operatorname{cosec}}
    \def\arctg{\operatorname{arctg}} \def\arccotg{\operatorname{arccotg}} \def\tgh{\operatorname{tgh}}
    \def\cotgh{\operatorname{cotgh}} \def\sgn{\operatorname{sgn}}
    \def\lt{<} \def\gt{>} \def\mbox{\text} \def\hbox{\text} \def\textnormal{\text} \def\emph{\textit}
    \def\fbox#1{\boxed{\text{#1}}} \def\label#1{} \def\nonumber{} \def\notag{} \def\require#1{}
    \def\ensuremath#1{#1} \def\eqref#1{\text{(#1)}} \def\ref#1{\text{#1}} \def\bm{\boldsymbol}
    \def\hphantom{\phantom} \def\vphantom#1{} \def\mathstrut{} \def\strut{} \def\smash#1{{#1}}
    \def\hfill{} \def\allowbreak{} \def\newline{\\} \def\mod#1{\quad\operatorname{mod}#1}
    \def\displaylines#1{\begin{gathered}#1\end{gathered}}";

struct Macro {
    arity: usize,
    /// What its first argument is when that is left out.
    default: Option<Vec<Token>>,
    body: Vec<Token>,
}

pub(crate) struct Macros {
    defined: HashMap<String, Macro>,
    spent: usize,
}

impl Default for Macros {
    fn default() -> Self {
        let mut macros = Self { defined: HashMap::new(), spent: 0 };
        tokens::read(BUILT_IN).and_then(|tokens| macros.expand(tokens)).unwrap_or_default();
        macros
    }
}

impl Macros {
    /// Takes in the definitions, and replaces each use of one.
    pub(super) fn expand(&mut self, tokens: Vec<Token>) -> Result<Vec<Token>, String> {
        self.spent = 0;
        self.group(tokens, 0)
    }

    fn group(&mut self, tokens: Vec<Token>, depth: usize) -> Result<Vec<Token>, String> {
        let (mut stream, mut expanded) = (Stream::new(tokens), Vec::new());
        while let Some(token) = stream.next() {
            match token {
                Token::Group(_) if depth >= MAX_DEPTH => return Err("{".into()),
                Token::Group(inner) => expanded.push(Token::Group(self.group(inner, depth + 1)?)),
                Token::Command(name) if self.define(&name, &mut stream)? => {}
                Token::Command(name) if let Some(known) = self.defined.get(&name) => {
                    let mut arguments = Vec::new();
                    arguments.extend(
                        known
                            .default
                            .as_ref()
                            .map(|default| stream.option().unwrap_or_else(|| default.clone())),
                    );
                    while arguments.len() < known.arity {
                        arguments.push(stream.argument(&name)?);
                    }
                    let body = filled(&known.body, &arguments, &mut self.spent)
                        .ok_or(format!("\\{name}"))?;
                    stream.put_back(body);
                }
                other => expanded.push(other),
            }
        }
        Ok(expanded)
    }

    /// Tells whether the command is one that defines.
    fn define(&mut self, command: &str, stream: &mut Stream) -> Result<bool, String> {
        if !["def", "let", "newcommand", "renewcommand", "providecommand", "DeclareMathOperator"]
            .contains(&command)
        {
            return Ok(false);
        }
        stream.skip(&Token::Character('*'));
        let Some(Token::Command(name)) =
            stream.argument(command)?.into_iter().find(|token| !token.is_space())
        else {
            return Err(format!("\\{command}"));
        };
        let (mut arity, mut default) = (0, None);
        while command == "def" && stream.skip(&Token::Character('#')) {
            stream.next();
            arity += 1;
        }
        if command == "let" {
            stream.skip(&Token::Character('='));
        } else if let Some(count) = stream.option() {
            arity = count.iter().find_map(digit).ok_or(format!("\\{command}"))?;
            default = stream.option();
        }
        let body = stream.argument(command)?;
        let body = if command == "DeclareMathOperator" {
            vec![Token::command("operatorname"), Token::Group(body)]
        } else {
            body
        };
        self.defined.insert(name, Macro { arity, default, body });
        Ok(true)
    }
}

fn digit(token: &Token) -> Option<usize> {
    if let Token::Character(c) = token { c.to_digit(10).map(|digit| digit as usize) } else { None }
}

/// The body with its arguments put in, unless that makes too much.
fn filled(body: &[Token], arguments: &[Vec<Token>], spent: &mut usize) -> Option<Vec<Token>> {
    let (mut tokens, mut body) = (Vec::new(), body.iter().peekable());
    *spent += 1;
    while let Some(token) = body.next() {
        let number =
            body.peek().and_then(|next| digit(next)).filter(|_| *token == Token::Character('#'));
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
