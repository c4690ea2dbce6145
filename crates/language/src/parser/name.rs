//! Letters and defined names.

use std::collections::BTreeSet;
use std::ops::Range;

use algebra::{Equation, Expr, Symbol};
use derivation::{Error, Result, say};

use super::formula::Cursor;
use super::{Reader, Run};
use crate::definitions::{Definition, Target};
use crate::lexer::{self, Kind, Token};

const IMAGINARY_UNIT: Symbol = Symbol::new('i');

impl Run<'_> {
    pub(super) fn letter(&self) -> Option<Symbol> {
        match self.tokens {
            [Token { kind: Kind::Letter(letter, _), .. }] => Some(*letter),
            _ => None,
        }
    }
}

impl<'a> Reader<'a> {
    /// The definition that a token names, and how often it is to be differentiated.
    pub(super) fn lookup(&self, kind: &Kind) -> Option<(&'a Definition, u8)> {
        match kind {
            _ if self.definitions.is_empty() => None,
            Kind::Name(name, primes) => Some((self.definitions.get(name)?, *primes)),
            Kind::Letter(letter, true) if !self.bound.borrow().contains(letter) => {
                (0..=letter.primes()).find_map(|order| {
                    Some((
                        self.definitions
                            .get(&letter.with_primes(letter.primes() - order).to_string())?,
                        order,
                    ))
                })
            }
            _ => None,
        }
    }

    pub(super) fn named_equation(&self, run: &Run) -> Result<Option<Equation>> {
        let [token] = run.tokens else { return Ok(None) };
        let Some((definition, 0)) = self.lookup(&token.kind).filter(|found| found.0.is_equation)
        else {
            return Ok(None);
        };
        let side = |side| {
            self.up_to_date(&definition.open, side).map_err(|error| error.at(run.place.clone()))
        };
        Ok(Some(Equation::new(side(&definition.equation.left)?, side(&definition.equation.right)?)))
    }

    pub(crate) fn names_equation(&self, range: &Range<usize>) -> bool {
        self.definitions.get(self.text(range)).is_some_and(|own| own.is_equation)
    }

    pub(super) fn up_to_date(&self, open: &BTreeSet<Symbol>, formula: &Expr) -> Result<Expr> {
        let formula = self.definitions.filled(open, formula, &self.bound.borrow())?;
        self.open.borrow_mut().extend(formula.letters().intersection(open));
        Ok(formula)
    }

    /// Letters parted by commas, read as letters whether or not they are defined.
    pub(crate) fn letters(&self, range: &Range<usize>) -> Result<Vec<Symbol>> {
        self.with_run(range, |run| self.letters_in(&run))
    }

    fn letters_in(&self, run: &Run) -> Result<Vec<Symbol>> {
        let letter = |part: Run| {
            part.letter()
                .filter(|letter| *letter != IMAGINARY_UNIT)
                .ok_or_else(|| Error::syntax(say!("syntax.letter"), part.place))
        };
        self.split(run, 1..=usize::MAX)?.into_iter().map(letter).collect()
    }

    /// What stands before `:=`: a name, perhaps with parameters.
    pub(crate) fn target(&self, range: &Range<usize>) -> Result<Target> {
        let tokens = lexer::tokens(self.source, range.clone(), &|_| true)?;
        let run = Run { tokens: &tokens, place: range.clone() };
        let (name, letter) = match tokens.first().map(|token| &token.kind) {
            Some(Kind::Letter(letter, _)) if *letter != IMAGINARY_UNIT && *letter != Symbol::PI => {
                (letter.to_string(), Some(*letter))
            }
            Some(Kind::Name(name, 0)) => (name.clone(), None),
            Some(
                Kind::Letter(..)
                | Kind::Function(_)
                | Kind::Log(_)
                | Kind::NamedRoot(_)
                | Kind::Infinity,
            ) => {
                return Err(Error::syntax(
                    say!("definition.reserved", name = self.text(&tokens[0].place)),
                    tokens[0].place.clone(),
                ));
            }
            _ => return Err(Error::syntax(say!("definition.target"), range.clone())),
        };
        let parameters = match &tokens[1..] {
            [] => Vec::new(),
            [open, .., close] if open.kind == Kind::Open('(') && close.kind == Kind::Close(')') => {
                self.letters_in(&run.part(2..tokens.len() - 1))?
            }
            _ => return Err(Error::syntax(say!("definition.target"), range.clone())),
        };
        Ok(Target { name, letter, parameters })
    }
}

impl Cursor<'_, '_> {
    pub(super) fn name(&mut self) -> Result<Expr> {
        let (start, token) = (self.position, &self.run.tokens[self.position]);
        self.position += 1;
        let Some((definition, order)) = self.reader.lookup(&token.kind) else {
            self.doubt_call(start);
            return Ok(self.letter(&token.kind));
        };
        let is_applied = self.peek() == Some(&Kind::Open('('))
            && (self.place().start == token.place.end || !definition.parameters.is_empty());
        let parameters = definition.variables();
        let arguments = if is_applied && !parameters.is_empty() {
            self.call_arguments(start, parameters.len())?
        } else {
            Vec::new()
        };
        let hidden = if order > 0 || !arguments.is_empty() { &parameters[..] } else { &[] };
        let depth = self.reader.bound.borrow().len();
        self.reader.bind(hidden);
        let body = self.reader.up_to_date(&definition.open, &definition.equation.difference());
        self.reader.bound.borrow_mut().truncate(depth);
        let body = body
            .and_then(|body| derivative(body, parameters.first(), order))
            .map_err(|error| error.at(token.place.clone()))?;
        let argument = |letter| {
            parameters
                .iter()
                .zip(&arguments)
                .find(|pair| *pair.0 == letter)
                .map(|pair| pair.1.clone())
        };
        Ok(if arguments.is_empty() { body } else { body.replace(&argument) })
    }

    /// `f(2)` and `a(x)` are products as long as the letter names no function.
    fn doubt_call(&self, start: usize) {
        if let [name, open, inner, close, ..] = &self.run.tokens[start..]
            && let (Kind::Letter(letter, true), Kind::Open('('), Kind::Close(')')) =
                (&name.kind, &open.kind, &close.kind)
            && name.place.end == open.place.start
            && (matches!(inner.kind, Kind::Letter(..)) || "fgh".contains(letter.letter()))
        {
            self.reader.warn(&(name.place.start..close.place.end), |text| {
                let (name, argument) =
                    (self.reader.text(&name.place), self.reader.text(&inner.place));
                say!(
                    "warning.call",
                    text,
                    read = format!("{name}*{argument}"),
                    definition = format!("{name}(x) := …")
                )
            });
        }
    }

    fn letter(&self, kind: &Kind) -> Expr {
        let Kind::Letter(letter, is_whole) = *kind else { return 0.into() };
        let is_bound = self.reader.bound.borrow().contains(&letter);
        if letter == IMAGINARY_UNIT && !is_bound {
            return Expr::imaginary_unit();
        }
        self.reader.open.borrow_mut().extend((is_whole && !is_bound).then_some(letter));
        letter.into()
    }

    fn call_arguments(&mut self, start: usize, count: usize) -> Result<Vec<Expr>> {
        let group = self.group()?;
        let parts = self.reader.split(&group, count..=count)?;
        if parts.len() != count {
            return Err(Error::syntax(
                say!("definition.arguments", count),
                self.place_since(start),
            )
            .hint(say!("definition.arguments.hint")));
        }
        parts.into_iter().map(|part| self.inner(part)).collect()
    }
}

fn derivative(mut formula: Expr, letter: Option<&Symbol>, order: u8) -> Result<Expr> {
    let writer = algebra::Writer::following([&formula]);
    for _ in 0..order {
        let letter = match letter {
            Some(letter) => *letter,
            None if formula.is_constant() => return Ok(0.into()),
            None => {
                return Err(Error::usage(say!("definition.which-variable"))
                    .hint(say!("definition.arguments.hint")));
            }
        };
        formula = formula.derivative(letter)?;
        if formula.is_polynomial_in(letter) {
            formula = writer.value(&formula.value()?);
        }
    }
    Ok(formula)
}
