//! Sums, products, powers and brackets, by recursive descent.

use std::collections::BTreeMap;
use std::ops::Range;

use algebra::{Expr, Function, Node, Symbol};
use derivation::{Error, Result, say};

use super::{MAX_NESTING, MAX_QUOTED, Reader, Run};
use crate::lexer::{Kind, Token};

/// In a longer formula equal powers of a letter are one node, which saves most of its memory.
const MIN_SHARING_TOKENS: usize = 2000;

pub(super) struct Cursor<'r, 't> {
    pub(super) reader: &'r Reader<'r>,
    pub(super) run: Run<'t>,
    pub(super) position: usize,
    pub(super) nesting: usize,
    /// Inside `|…|` a bar closes, unless an operand is due.
    in_bars: bool,
    /// The letters and their powers so far, by their exponents as written.
    powers: BTreeMap<(Symbol, Option<u32>), Expr>,
}

impl<'r, 't> Cursor<'r, 't> {
    pub(super) fn new(reader: &'r Reader<'r>, run: Run<'t>, nesting: usize) -> Self {
        Self { reader, run, position: 0, nesting, in_bars: false, powers: BTreeMap::new() }
    }

    pub(super) fn whole(mut self) -> Result<Expr> {
        let formula = self.sum()?;
        match self.peek() {
            None => self.within_limit(formula),
            Some(Kind::Close(_)) => Err(Error::syntax(say!("syntax.unopened"), self.place())),
            Some(_) => Err(Error::syntax(
                say!("syntax.unexpected", text = self.reader.text(&self.place())),
                self.place(),
            )),
        }
    }

    pub(super) fn peek(&self) -> Option<&'t Kind> {
        self.run.tokens.get(self.position).map(|token| &token.kind)
    }

    pub(super) fn eat(&mut self, kind: &Kind) -> bool {
        let is_there = self.peek() == Some(kind);
        self.position += usize::from(is_there);
        is_there
    }

    /// The place of the next token, or at the end that of the last one.
    pub(super) fn place(&self) -> Range<usize> {
        self.run.part(self.position..self.position).place
    }

    pub(super) fn place_since(&self, start: usize) -> Range<usize> {
        self.run.part(start..self.position).place
    }

    fn within_limit(&self, formula: Expr) -> Result<Expr> {
        if formula.depth() > 2 * MAX_NESTING { Err(self.too_deep()) } else { Ok(formula) }
    }

    fn too_deep(&self) -> Error {
        Error::limit(say!("limit.nesting", limit = MAX_NESTING)).at(self.place())
    }

    pub(super) fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<Expr>) -> Result<Expr> {
        if self.nesting >= MAX_NESTING {
            return Err(self.too_deep());
        }
        self.nesting += 1;
        let formula = read(self);
        self.nesting -= 1;
        formula
    }

    fn sum(&mut self) -> Result<Expr> {
        let mut terms = vec![self.signed(Self::product)?];
        while matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            terms.push(self.signed(Self::product)?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { Expr::new(Node::Sum(terms)) })
    }

    pub(super) fn signed(&mut self, operand: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        while self.eat(&Kind::Plus) {}
        if !self.eat(&Kind::Minus) {
            return operand(self);
        }
        let is_repeated = matches!(self.peek(), Some(Kind::Plus | Kind::Minus));
        let inner = if is_repeated {
            self.nested(|cursor| cursor.signed(operand))?
        } else {
            operand(self)?
        };
        Ok(Expr::new(Node::Negation(inner)))
    }

    fn product(&mut self) -> Result<Expr> {
        let start = self.position;
        // Those before `open` stay out of the numerator of a later fraction.
        let (mut factors, mut open) = (vec![self.power()?], 0);
        loop {
            if self.eat(&Kind::Times) {
                if matches!(factors[open].node(), Node::Quotient(..)) && self.follows_wide_sign() {
                    open = factors.len();
                }
                factors.push(self.signed(Self::power)?);
            } else if self.eat(&Kind::Over) || self.eat(&Kind::DividedBy) {
                let (top, sign) = (Expr::product(factors.split_off(open)), self.position - 1);
                let bottom = self.divisor()?;
                self.doubt_divisor(start, sign, [&top, &bottom]);
                factors.push(self.within_limit(Expr::new(Node::Quotient(top, bottom)))?);
            } else if self.starts_factor() {
                self.refuse_adjacent_numbers()?;
                factors.push(self.power()?);
            } else {
                return Ok(if factors.len() == 1 {
                    factors.remove(0)
                } else {
                    Expr::product(factors)
                });
            }
        }
    }

    /// `a/b : c/d` divides by the whole of `c/d`.
    fn divisor(&mut self) -> Result<Expr> {
        let is_loose = self.run.tokens[self.position - 1].kind == Kind::DividedBy;
        let divisor = self.signed(Self::power)?;
        if !is_loose || !self.eat(&Kind::Over) {
            return Ok(divisor);
        }
        Ok(Expr::new(Node::Quotient(divisor, self.signed(Self::power)?)))
    }

    /// In `6x ÷ 2x` and `-b/2a` the last factor may have been meant to divide. In `1/2x` it is not.
    fn doubt_divisor(&self, start: usize, sign: usize, [top, bottom]: [&Expr; 2]) {
        if !self.starts_factor() {
            return;
        }
        let rest = &self.run.tokens[self.position..];
        let is_stroke = self.run.tokens[sign].kind == Kind::Over;
        let is_glued = self.run.tokens[self.position - 1].place.end == rest[0].place.start;
        let is_numeral = |own: &Expr| matches!(own.node(), Node::Integer(_));
        let mut depth = 0usize;
        let goes_on = |own: &&Token| {
            match own.kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth = depth.saturating_sub(1),
                Kind::Plus | Kind::Minus | Kind::Times | Kind::Over | Kind::DividedBy => {
                    return depth > 0;
                }
                _ => {}
            }
            true
        };
        let count = rest.iter().take(MAX_QUOTED).take_while(goes_on).count();
        let has_letter = rest[..count].iter().any(|own| {
            !matches!(
                own.kind,
                Kind::Number(_) | Kind::Open(_) | Kind::Close(_) | Kind::Plus | Kind::Minus
            )
        });
        if is_stroke && (!is_glued || is_numeral(top) && is_numeral(bottom) && has_letter) {
            return;
        }
        let text = |range| self.reader.text(&self.run.part(range).place);
        let end = self.position + count;
        self.reader.warn(&self.run.part(start..end).place, |whole| {
            let read = format!("({})*{}", text(start..self.position), text(self.position..end));
            let other = format!("{}/({})", text(start..sign), text(sign + 1..end));
            say!("warning.other", text = whole, read, other)
        });
    }

    /// `a/b * c/d` and `a/b·c/d` are meant as two fractions. The value is the same either way.
    fn follows_wide_sign(&self) -> bool {
        let sign = self.place_since(self.position - 1);
        self.reader.text(&sign) != "*" || self.place().start > sign.end
    }

    pub(super) fn starts_factor(&self) -> bool {
        use Kind::*;
        match self.peek() {
            Some(Bar) => !self.in_bars,
            Some(
                Number(_) | Letter(..) | Name(..) | Open(_) | Infinity | RootSign(_) | LatexRoot
                | LatexFraction | Binomial | LatexBinomial | Overline | Vulgar(..) | Repeating(_),
            ) => true,
            _ => self.starts_function(),
        }
    }

    pub(super) fn starts_function(&self) -> bool {
        use Kind::*;
        matches!(
            self.peek(),
            Some(Kind::Function(_) | Log(_) | CommonLog | NamedRoot(_) | Root | Sum | LatexSum)
        )
    }

    pub(super) fn refuse_adjacent_numbers(&self) -> Result<()> {
        match self.run.tokens.get(self.position.saturating_sub(1)..=self.position) {
            Some(
                [
                    Token { kind: Kind::Number(_) | Kind::Repeating(_), place: first },
                    Token { kind: Kind::Number(_) | Kind::Repeating(_), place: second },
                ],
            ) => Err(Error::syntax(say!("syntax.two-numbers"), first.start..second.end)
                .hint(say!("syntax.two-numbers.hint"))),
            _ => Ok(()),
        }
    }

    pub(super) fn power(&mut self) -> Result<Expr> {
        let mut base = self.primary()?;
        if self.eat_degree_sign() {
            base = Expr::new(Node::Degrees(self.with_minutes(base)?));
        }
        if self.eat(&Kind::Factorial) {
            if self.peek() == Some(&Kind::Factorial) {
                return Err(Error::syntax(say!("syntax.double-factorial"), self.place()));
            }
            base = Function::Factorial.of(base);
        }
        let exponent = self.exponent()?;
        let key = match (base.node(), exponent.as_ref().map(Expr::node)) {
            _ if self.run.tokens.len() < MIN_SHARING_TOKENS => None,
            (Node::Letter(letter), None) => Some((*letter, None)),
            (Node::Letter(letter), Some(Node::Integer(own))) => {
                own.try_into().ok().map(|k| (*letter, Some(k)))
            }
            _ => None,
        };
        let power = || exponent.into_iter().fold(base, |a, b| Expr::new(Node::Power(a, b)));
        Ok(match key {
            Some(key) => self.powers.entry(key).or_insert_with(power).clone(),
            None => power(),
        })
    }

    pub(super) fn exponent(&mut self) -> Result<Option<Expr>> {
        self.eat(&Kind::Caret).then(|| self.nested(|cursor| cursor.signed(Self::power))).transpose()
    }

    fn eat_degree_sign(&mut self) -> bool {
        use Kind::*;
        if !self.run.tokens[self.position..].iter().take(3).any(|own| matches!(own.kind, Degree)) {
            return false;
        }
        let forms: [&[Kind]; 3] =
            [&[Degree], &[Caret, Degree], &[Caret, Open('{'), Degree, Close('}')]];
        let ahead = || self.run.tokens[self.position..].iter().map(|token| &token.kind);
        let form = forms.into_iter().find(|form| ahead().take(form.len()).eq(form.iter()));
        self.position += form.map_or(0, <[Kind]>::len);
        form.is_some()
    }

    /// Adds the minutes and seconds of `30°15′10″`.
    fn with_minutes(&mut self, mut angle: Expr) -> Result<Expr> {
        for (primes, per_degree) in [(1, 60), (2, 3600)] {
            if let [Token { kind: Kind::Number(_), .. }, mark, ..] =
                &self.run.tokens[self.position..]
                && mark.kind == Kind::Primes(primes)
            {
                angle = angle + self.primary()? / per_degree;
                self.position += 1;
            }
        }
        Ok(angle)
    }

    pub(super) fn primary(&mut self) -> Result<Expr> {
        algebra::budget::poll();
        if let Some(matrix) = self.matrix()? {
            return Ok(matrix);
        }
        self.examine_word()?;
        match self.peek() {
            Some(Kind::Number(digits)) => self.number(digits),
            Some(Kind::Repeating(digits)) => self.repeating(digits),
            Some(Kind::Vulgar(top, bottom)) => {
                self.position += 1;
                Ok(Expr::new(Node::Quotient(u32::from(*top).into(), u32::from(*bottom).into())))
            }
            Some(Kind::Letter(..) | Kind::Name(..)) => self.name(),
            Some(Kind::Open(bracket)) => {
                let inner = self.group()?;
                let inner = self.inner(inner)?;
                Ok(if *bracket == '|' { inner.abs() } else { inner })
            }
            Some(Kind::Bar) => self.between_bars(),
            Some(Kind::Infinity) => {
                self.position += 1;
                Ok(Expr::new(Node::Infinity))
            }
            _ if self.starts_factor() => self.function(),
            _ => Err(Error::syntax(say!("syntax.operand"), self.place())),
        }
    }

    pub(super) fn inner(&mut self, run: Run) -> Result<Expr> {
        self.nested(|cursor| cursor.reader.formula(run, cursor.nesting))
    }

    /// What stands between the bracket at the cursor and its partner.
    pub(super) fn group(&mut self) -> Result<Run<'t>> {
        let (start, place) = (self.position, self.place());
        let Some(Kind::Open(open)) = self.peek() else {
            return Err(Error::syntax(say!("syntax.bracket-due"), place));
        };
        let mut depth = 0usize;
        for (position, token) in self.run.tokens.iter().enumerate().skip(start) {
            match token.kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) if depth > 1 => depth -= 1,
                Kind::Close(close)
                    if matches!(
                        (open, close),
                        ('(', ')') | ('[', ']') | ('{', '}') | ('|', '|')
                    ) =>
                {
                    self.position = position + 1;
                    return Ok(self.run.part(start + 1..position));
                }
                Kind::Close(_) => {
                    return Err(Error::syntax(
                        say!("syntax.mismatch"),
                        place.start..token.place.end,
                    ));
                }
                _ => {}
            }
        }
        Err(Error::syntax(say!("syntax.unclosed"), place))
    }

    fn between_bars(&mut self) -> Result<Expr> {
        let (place, was_inside) = (self.place(), std::mem::replace(&mut self.in_bars, true));
        self.position += 1;
        let inner = self.nested(Self::sum)?;
        self.in_bars = was_inside;
        if self.eat(&Kind::Bar) {
            Ok(inner.abs())
        } else {
            Err(Error::syntax(say!("syntax.unclosed"), place))
        }
    }
}

impl<'a> Reader<'a> {
    pub(super) fn formula(&self, run: Run, nesting: usize) -> Result<Expr> {
        let place = run.place.clone();
        let formula = Cursor::new(self, run, nesting).whole()?;
        if nesting == 0 {
            self.refuse_complex_unknown(&formula, place)?;
        }
        Ok(formula)
    }
}
