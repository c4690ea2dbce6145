//! From tokens to a tree, with the liberties that MathJax allows. Macros are expanded on the way.

mod commands;
mod grids;
mod measures;
mod words;

use derivation::Language;

use super::macros::ORIGINAL;
use super::numbering::Request;
use super::reader::Reader;
use super::symbols;
use super::tokens::{MAX_DEPTH, Result, Stream, Token, misused, too_large, unmatched};
use super::tree::{Class, Face, Font, Grid, Limits, Math, Row, Scripts};

/// A longer numeral is cut into parts, between which a line may break.
const MAX_DIGITS: usize = 30;

/// What lasts to the end of a group.
#[derive(Clone, Copy)]
struct Mode {
    font: Font,
    /// Only among words.
    face: Option<Face>,
    size: f32,
}

pub(super) struct Parser<'a> {
    reader: &'a mut Reader,
    stream: Stream,
    mode: Mode,
    depth: usize,
    request: Request,
    /// Whether the lines of any environment may have tags of their own.
    has_several_tags: bool,
    pub(super) labels: Vec<String>,
    /// The references to labels that nothing has.
    pub(super) dangling: Vec<String>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(reader: &'a mut Reader, tokens: Vec<Token>) -> Self {
        Self {
            reader,
            has_several_tags: tokens.iter().filter(|own| own.is("tag")).count() > 1,
            stream: Stream::new(tokens),
            mode: Mode { font: Font::Usual, face: None, size: 1.0 },
            depth: 0,
            request: Request::default(),
            labels: Vec::new(),
            dangling: Vec::new(),
        }
    }

    pub(super) fn formula(&mut self) -> Result<Grid> {
        let grid = self.outermost_lines()?;
        self.expect_no_more()?;
        Ok(grid)
    }

    fn expect_no_more(&mut self) -> Result<()> {
        match self.stream.next() {
            Some(Token::Command(name)) => Err(unmatched(&format!("\\{name}"))),
            _ => Ok(()),
        }
    }

    /// The next token that is no macro.
    fn next(&mut self) -> Result<Option<Token>> {
        loop {
            let token = self.stream.next();
            let Some(Token::Command(name)) = &token else { return Ok(token) };
            match self.reader.macros.expansion(name, &mut self.stream)? {
                Some(tokens) => self.stream.put_back(tokens),
                None => return Ok(token),
            }
        }
    }

    fn next_solid(&mut self) -> Result<Option<Token>> {
        loop {
            match self.next()? {
                Some(Token::Character(' ')) => {}
                other => return Ok(other),
            }
        }
    }

    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return Err(too_large());
        }
        let mode = self.mode;
        self.depth += 1;
        let result = work(self);
        (self.depth, self.mode) = (self.depth - 1, mode);
        result
    }

    fn within<T>(
        &mut self,
        tokens: Vec<Token>,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.stream, Stream::new(tokens));
        let result = self.nested(work)?;
        self.expect_no_more()?;
        self.stream = outer;
        Ok(result)
    }

    fn group(&mut self, tokens: Vec<Token>) -> Result<Row> {
        self.within(tokens, |own| if own.mode.face.is_some() { own.words() } else { own.block() })
    }

    /// All that is left of the group or the cell.
    fn rest(&mut self) -> Result<Row> {
        self.nested(|own| if own.mode.face.is_some() { own.words() } else { own.row() })
    }

    fn argument(&mut self, command: &str) -> Result<Row> {
        match self.stream.next_solid().ok_or_else(|| misused(command))? {
            Token::Command(name) => match self.reader.macros.expansion(&name, &mut self.stream)? {
                // It may be the beginning of a command, whose arguments follow.
                Some(tokens) if self.leaves_open(&tokens) => {
                    self.stream.put_back(tokens);
                    self.nested(|own| own.argument(command))
                }
                Some(tokens) => self.group(tokens),
                None => self.nested(|own| own.command(name.trim_start_matches(ORIGINAL), None)),
            },
            other => self.group(other.opened()),
        }
    }

    fn leaves_open(&self, expansion: &[Token]) -> bool {
        let openers = ["genfrac", "overunderset", "xarrow"];
        match expansion {
            [Token::Command(_)] => true,
            [Token::Command(first), ..] => openers.contains(&first.as_str()),
            _ => false,
        }
    }

    fn option(&mut self) -> Result<Row> {
        self.stream.option().map_or(Ok(Row::new()), |tokens| self.group(tokens))
    }

    /// Up to the end of the cell.
    fn row(&mut self) -> Result<Row> {
        let mut row = Row::new();
        while let Some(token) = self.next_solid()? {
            if token.character() == Some('&')
                || ["\\", "right", "end"].iter().any(|own| token.is(own))
            {
                self.stream.put_back(vec![token]);
                break;
            }
            match token {
                Token::Character('$' | '\u{200b}') => {}
                Token::Character('#') => return Err(unmatched("#")),
                Token::Character('~') => row.push(Math::Space(1.0 / 3.0)),
                Token::Character(mark @ ('^' | '_')) => {
                    let script = self.argument(&mark.to_string())?;
                    attach(&mut row, script, mark == '^')?;
                }
                Token::Character('\'' | '’') => attach(&mut row, vec![prime()], true)?,
                Token::Character(first @ '0'..='9') => self.numerals(first, &mut row),
                Token::Character(own) => row.push(Math::Sign(symbols::typed(own), self.mode.font)),
                Token::Group(inner) => row.push(Math::Group(Class::Ordinary, self.group(inner)?)),
                Token::Command(name) => match name.trim_start_matches(ORIGINAL) {
                    "limits" => with_scripts(&mut row, |own| own.limits = Limits::Stacked),
                    "nolimits" => with_scripts(&mut row, |own| own.limits = Limits::Beside),
                    name if name.ends_with("withdelims") => return self.infix(name, row),
                    name => row.extend(self.command(name, row.last())?),
                },
            }
        }
        Ok(row)
    }

    /// A run of digits and marks. Only Czech has a decimal comma, and not in a pair such as (1,3).
    fn numerals(&mut self, first: char, row: &mut Row) {
        let is_part = |c: &char| c.is_ascii_digit() || ".,".contains(*c);
        let later = self.stream.ahead().map_while(|own| own.character().filter(is_part));
        let whole: String = [first].into_iter().chain(later).collect();
        let after = self.stream.ahead().nth(whole.len() - 1);
        let closes = after.is_some_and(|own| match own {
            Token::Command(name) => ["right", "rangle", "}"].contains(&name.as_str()),
            _ => matches!(own.character(), Some(')' | ']' | '>' | '⟩')),
        });
        let opens = row.last().is_none_or(|own| {
            own.class() == Class::Opening || *own == Math::Sign(symbols::typed('<'), Font::Usual)
        });
        let run = whole.trim_end_matches(['.', ',']);
        let goes_on = whole.ends_with(',') && after.is_some_and(|own| own.character() != Some(' '));
        let is_decimal = self.reader.language == Language::Czech
            && run.matches(',').count() == 1
            && !(run.contains('.') || goes_on || opens && closes);
        (1..run.len()).for_each(|_| drop(self.stream.next()));
        for (position, numeral) in run.split(|c| c == ',' && !is_decimal).enumerate() {
            row.extend((position > 0).then_some(Math::Sign(symbols::typed(','), Font::Usual)));
            let parts = numeral.as_bytes().chunks(MAX_DIGITS).map(String::from_utf8_lossy);
            row.extend(parts.map(|own| Math::Number(own.into(), self.mode.font)));
        }
    }
}

fn prime() -> Math {
    Math::Sign(symbols::typed('′'), Font::Usual)
}

fn with_scripts(row: &mut Row, change: impl FnOnce(&mut Scripts)) {
    let mut scripts = match row.pop_if(|own| !matches!(own, Math::Space(_))) {
        Some(Math::Scripts(own)) => own,
        other => {
            let base = other.unwrap_or(Math::EMPTY);
            Box::new(Scripts { limits: base.limits(), base, below: Row::new(), above: Row::new() })
        }
    };
    change(&mut scripts);
    row.push(Math::Scripts(scripts));
}

/// A script may follow primes, but no other script.
fn attach(row: &mut Row, mut script: Row, is_above: bool) -> Result<()> {
    let mut is_free = true;
    with_scripts(row, |own| {
        let place = if is_above { &mut own.above } else { &mut own.below };
        is_free = place.iter().all(|own| is_above && *own == prime()) || script == [prime()];
        place.append(&mut script);
    });
    if is_free { Ok(()) } else { Err(misused(if is_above { "^" } else { "_" })) }
}
