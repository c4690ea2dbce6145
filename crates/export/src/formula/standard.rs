//! Bringing what MathJax accepts into a form that stricter readers accept too.

use super::tokens::{Stream, Token};

const HOLDING_WORDS: [&str; 7] =
    ["text", "textrm", "textbf", "textit", "textsf", "texttt", "operatorname"];
/// The parser knows these, but in LaTeX they would change what later commands mean.
const REFUSED: [&str; 4] = ["futurelet", "begingroup", "endgroup", "char"];

/// The formula, and its tag if it has just one. Like Jupyter, nothing numbers an equation unasked.
pub(super) fn form(
    tokens: Vec<Token>,
    is_display: bool,
) -> Result<(Vec<Token>, Option<String>), String> {
    let count = tokens.iter().filter(|token| token.is("tag")).count();
    let mut rewriter = Rewriter { takes_tag: is_display && count == 1, tag: None };
    let mut tokens = rewriter.group(tokens)?;
    let loose = |wanted: fn(&Token) -> bool| outermost(&tokens).any(wanted);
    if loose(|token| token.is("\\")) {
        let name =
            if loose(|token| *token == Token::Character('&')) { "aligned" } else { "gathered" };
        tokens = [
            vec![Token::command("begin"), Token::group_of(name)],
            tokens,
            vec![Token::command("end"), Token::group_of(name)],
        ]
        .concat();
    }
    Ok((tokens, rewriter.tag))
}

/// The tokens outside any environment, up to the end of the one in which they begin.
fn outermost<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> impl Iterator<Item = &'a Token> {
    let depths = tokens.into_iter().scan(0, |depth, token| {
        *depth += i32::from(token.is("begin")) - i32::from(token.is("end"));
        Some((*depth, token))
    });
    depths
        .take_while(|(depth, _)| *depth >= 0)
        .filter(|(depth, _)| *depth == 0)
        .map(|(_, token)| token)
}

struct Rewriter {
    takes_tag: bool,
    tag: Option<String>,
}

impl Rewriter {
    fn group(&mut self, tokens: Vec<Token>) -> Result<Vec<Token>, String> {
        let (mut stream, mut written) = (Stream::new(infix_as_prefix(tokens)), Vec::new());
        while let Some(token) = stream.next() {
            match token {
                Token::Group(inner) => written.push(Token::Group(self.group(inner)?)),
                Token::Character('\'') => written.extend(self.primes(&mut stream)?),
                Token::Character(c @ ('$' | '#')) => return Err(c.into()),
                // Two carets would begin the code of a character.
                Token::Character('^') if stream.skip(&Token::Character('^')) => {
                    return Err("^^".into());
                }
                Token::Command(name) => written.extend(self.command(name, &mut stream)?),
                other => written.push(other),
            }
        }
        Ok(with_enough_columns(written))
    }

    fn primes(&mut self, stream: &mut Stream) -> Result<[Token; 2], String> {
        let mut raised = vec![Token::command("prime")];
        while stream.skip(&Token::Character('\'')) {
            raised.push(Token::command("prime"));
        }
        if stream.skip(&Token::Character('^')) {
            raised.extend(self.group(stream.argument("prime")?)?);
        }
        Ok([Token::Character('^'), Token::Group(raised)])
    }

    fn command(&mut self, name: String, stream: &mut Stream) -> Result<Vec<Token>, String> {
        Ok(match name.as_str() {
            _ if REFUSED.contains(&name.as_str()) => return Err(format!("\\{name}")),
            _ if HOLDING_WORDS.contains(&name.as_str()) => {
                stream.skip(&Token::Character('*'));
                let content = stream.argument(&name)?;
                self.words(&name, content)?
            }
            "mathop" => match &stream.argument(&name)?[..] {
                [font, Token::Group(word)] if font.is("mathrm") => {
                    self.words("operatorname", word.clone())?
                }
                other => vec![Token::Command(name), Token::Group(self.group(other.to_vec())?)],
            },
            "tag" => {
                let is_bare = stream.skip(&Token::Character('*'));
                let tag = plain(&stream.argument(&name)?)?.replace('$', "");
                if self.takes_tag && !is_bare {
                    self.tag = Some(tag);
                    return Ok(Vec::new());
                }
                vec![
                    Token::command("qquad"),
                    Token::Words("text".into(), if is_bare { tag } else { format!("({tag})") }),
                ]
            }
            "not" if stream.skip(&Token::Character('=')) => vec![Token::command("neq")],
            "not" if stream.skip(&Token::command("in")) => vec![Token::command("notin")],
            "begin" | "end" => environment(&name, &plain(&stream.argument(&name)?)?),
            _ => vec![Token::Command(name)],
        })
    }

    /// Formulas between dollars leave the words.
    fn words(&mut self, command: &str, content: Vec<Token>) -> Result<Vec<Token>, String> {
        let mut parts = Vec::new();
        for (position, run) in content.split(|token| *token == Token::Character('$')).enumerate() {
            parts.push(if position % 2 == 0 {
                Token::Words(command.into(), plain(run)?)
            } else {
                Token::Group(self.group(run.to_vec())?)
            });
        }
        Ok(if command == "operatorname" { parts } else { vec![Token::Group(parts)] })
    }
}

/// The text of tokens in text mode.
fn plain(tokens: &[Token]) -> Result<String, String> {
    let piece = |token: &Token| match token {
        Token::Character('~') => Ok("\u{a0}".into()),
        Token::Character(c) => Ok(c.to_string()),
        Token::Group(inner) => plain(inner),
        Token::Words(_, words) => Ok(words.clone()),
        Token::Command(name) => match name.as_str() {
            "," | ";" | ":" | "quad" | "qquad" => Ok(" ".into()),
            "dots" | "ldots" => Ok("…".into()),
            "!" | "rm" | "bf" | "it" => Ok(String::new()),
            _ if HOLDING_WORDS.contains(&name.as_str()) => Ok(String::new()),
            _ if !name.starts_with(char::is_alphabetic) => Ok(name.clone()),
            _ => Err(format!("\\{name}")),
        },
    };
    tokens.iter().map(piece).collect()
}

/// The environment that does the same inside a formula.
fn environment(command: &str, name: &str) -> Vec<Token> {
    let inner = match name.trim().trim_end_matches('*') {
        "equation" | "displaymath" => return Vec::new(),
        "align" | "flalign" | "split" => "aligned",
        "alignat" => "alignedat",
        "gather" | "multline" => "gathered",
        "eqnarray" => "array",
        _ => name.trim(),
    };
    let columns =
        (command == "begin" && name.starts_with("eqnarray")).then(|| Token::group_of("rcl"));
    [Token::command(command), Token::group_of(inner)].into_iter().chain(columns).collect()
}

/// `a \over b` as `\frac{a}{b}`.
fn infix_as_prefix(tokens: Vec<Token>) -> Vec<Token> {
    let Some(position) = tokens.iter().position(|token| token.is("over") || token.is("choose"))
    else {
        return tokens;
    };
    let name = if tokens[position].is("over") { "frac" } else { "binom" };
    vec![
        Token::command(name),
        Token::Group(tokens[..position].to_vec()),
        Token::Group(tokens[position + 1..].to_vec()),
    ]
}

/// MathJax lets a row of an array have more cells than there are columns.
fn with_enough_columns(mut tokens: Vec<Token>) -> Vec<Token> {
    tokens.dedup_by(|space, before| space.is_space() && !matches!(before, Token::Character(',')));
    for start in 0..tokens.len() {
        let [begin, name, Token::Group(columns), body @ ..] = &mut tokens[start..] else {
            continue;
        };
        if begin.is("begin") && *name == Token::group_of("array") {
            let own: Vec<_> = outermost(&*body).collect();
            let cells = own.split(|token| token.is("\\")).map(|row| {
                row.iter().filter(|token| ***token == Token::Character('&')).count() + 1
            });
            let given = columns
                .iter()
                .filter(|token| matches!(token, Token::Character('l' | 'c' | 'r')))
                .count();
            columns.extend((given..cells.max().unwrap_or(0)).map(|_| Token::Character('c')));
        }
    }
    tokens
}
