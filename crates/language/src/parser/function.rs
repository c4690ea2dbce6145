//! Functions, roots, fractions and sums.

use algebra::{Expr, Function, Kinds, Node, Series, Symbol};
use derivation::{Error, Result, say};

use super::Run;
use super::formula::Cursor;
use crate::lexer::Kind;

const MAX_ROOT_INDEX: usize = 10_000;

impl<'t> Cursor<'_, 't> {
    pub(super) fn function(&mut self) -> Result<Expr> {
        let (start, kind) = (self.position, self.peek());
        self.position += 1;
        match kind {
            Some(Kind::Function(function)) if function.needs_parts() => {
                let argument = self.argument(start)?;
                Ok(self.taken_apart(*function, argument, start))
            }
            Some(Kind::Overline) => {
                let argument = self.latex_argument()?;
                Ok(self.taken_apart(Function::Conjugate, argument, start))
            }
            Some(Kind::CommonLog) => self.applied(start, None, |cursor| {
                Ok(Expr::new(Node::Log(cursor.argument(start)?, 10.into())))
            }),
            Some(Kind::Function(function)) => self
                .applied(start, Some(*function), |cursor| Ok(function.of(cursor.argument(start)?))),
            Some(Kind::Log(has_base)) => self.logarithm(start, *has_base),
            Some(Kind::NamedRoot(index)) => Ok(self.argument(start)?.root(*index)),
            Some(Kind::RootSign(index)) if self.is_at_bracket() => Ok(self.primary()?.root(*index)),
            Some(Kind::RootSign(index)) => {
                Ok(self.nested(|cursor| cursor.signed(Self::power))?.root(*index))
            }
            Some(Kind::Root) => {
                let [radicand, index] = self.arguments(start, "root(x, 5)")?;
                Ok(self.inner(radicand)?.root(self.root_index(index)?))
            }
            Some(Kind::LatexRoot) => {
                let index =
                    (self.peek() == Some(&Kind::Open('['))).then(|| self.group()).transpose()?;
                let index = index.map_or(Ok(2), |index| self.root_index(index))?;
                Ok(self.latex_argument()?.root(index))
            }
            Some(Kind::LatexFraction) => {
                Ok(Expr::new(Node::Quotient(self.latex_argument()?, self.latex_argument()?)))
            }
            Some(Kind::Binomial) => {
                let [upper, lower] = self.arguments(start, "binomial(5, 2)")?;
                Ok(Expr::new(Node::Binomial(self.inner(upper)?, self.inner(lower)?)))
            }
            Some(Kind::LatexBinomial) => {
                Ok(Expr::new(Node::Binomial(self.latex_argument()?, self.latex_argument()?)))
            }
            Some(Kind::LatexSum) => self.latex_sum(start),
            _ => {
                let [term, index, from, to] = self.arguments(start, "sum(k^2, k, 1, 10)")?;
                let (index, from, to) = (self.index(&index)?, self.inner(from)?, self.inner(to)?);
                self.series(index, from, to, |cursor| cursor.inner(term))
            }
        }
    }

    fn taken_apart(&self, function: Function, argument: Expr, start: usize) -> Expr {
        if !argument.is_constant() && !argument.has(Kinds::UNIT) {
            self.reader.warn(&self.place_since(start), |text| say!("warning.real-letters", text));
        }
        function.of(argument)
    }

    fn is_at_bracket(&self) -> bool {
        matches!(self.peek(), Some(Kind::Open(_) | Kind::Bar))
    }

    fn latex_argument(&mut self) -> Result<Expr> {
        if self.is_at_bracket() { self.primary() } else { self.nested(Self::primary) }
    }

    /// Reads an exponent after the function's name: `sin² x` is a square, and `sin⁻¹ x` the inverse.
    fn applied(
        &mut self,
        start: usize,
        function: Option<Function>,
        call: impl FnOnce(&mut Self) -> Result<Expr>,
    ) -> Result<Expr> {
        let Some(exponent) = self.exponent()? else { return call(self) };
        match function.and_then(Function::inverse).filter(|_| exponent == Expr::from(-1)) {
            Some(inverse) => Ok(inverse.of(self.argument(start)?)),
            None => Ok(Expr::new(Node::Power(call(self)?, exponent))),
        }
    }

    /// A bracket, or the product up to the next sign or function: `sin 2x cos x`.
    fn argument(&mut self, start: usize) -> Result<Expr> {
        if self.is_at_bracket() {
            return self.primary();
        }
        let first = self.position;
        let mut factors = vec![self.nested(|cursor| cursor.signed(Self::power))?];
        while self.starts_factor() && !self.starts_function() {
            let (position, has_letter) =
                (self.position, factors.iter().any(|own| !own.is_constant()));
            let is_tall = matches!(
                self.peek(),
                Some(Kind::LatexFraction | Kind::LatexRoot | Kind::RootSign(_))
            );
            if has_letter && is_tall {
                self.doubt_reach([start, first, position]);
            }
            if has_letter && (is_tall || self.is_at_bracket()) {
                return Ok(Expr::product(factors));
            }
            self.refuse_adjacent_numbers()?;
            let factor = self.nested(Self::power)?;
            if has_letter
                && matches!(factor.node(), Node::Power(base, _) if *base == Symbol::E.into())
            {
                let [name, argument, last] = self.texts([start, first, position, self.position]);
                self.reader.warn(&self.place_since(start), |text| {
                    let (read, other) = (
                        format!("{name}({argument} {last})"),
                        format!("{name}({argument}) {last}"),
                    );
                    say!("warning.other", text, read, other)
                });
            }
            factors.push(factor);
        }
        if let [over, number, ..] = &self.run.tokens[self.position..]
            && matches!(over.kind, Kind::Over | Kind::DividedBy)
            && matches!(number.kind, Kind::Number(_))
        {
            let [name, argument, _] = self.texts([start, first, self.position, self.position]);
            let divisor = self.reader.text(&number.place);
            let message = say!(
                "syntax.reach",
                inside = format!("{name}({argument}/{divisor})"),
                outside = format!("{name}({argument})/{divisor}")
            );
            return Err(Error::syntax(message, self.run.part(start..self.position + 2).place)
                .hint(say!("syntax.write-one")));
        }
        Ok(Expr::product(factors))
    }

    /// The texts between these tokens.
    fn texts(&self, cuts: [usize; 4]) -> [&str; 3] {
        [0, 1, 2].map(|k| self.reader.text(&self.run.part(cuts[k]..cuts[k + 1]).place))
    }

    /// In `\cos x\frac{1}{2}` the fraction may have been meant to stand under the cosine.
    fn doubt_reach(&self, [start, first, end]: [usize; 3]) {
        let [name, argument, _] = self.texts([start, first, end, end]);
        self.reader.warn(&self.run.part(start..end).place, |text| {
            say!("warning.reach", text, other = format!("{name}({argument} …)"))
        });
    }

    fn arguments<const COUNT: usize>(
        &mut self,
        start: usize,
        example: &str,
    ) -> Result<[Run<'t>; COUNT]> {
        let group = self.group()?;
        let parts = self.reader.split(&group, COUNT..=COUNT)?;
        parts.try_into().map_err(|_| {
            Error::syntax(say!("syntax.arguments", count = COUNT, example), self.place_since(start))
        })
    }

    fn logarithm(&mut self, start: usize, has_base: bool) -> Result<Expr> {
        let base = has_base.then(|| self.latex_argument()).transpose()?;
        self.applied(start, None, |cursor| {
            let (argument, base) = match base {
                None if cursor.peek() == Some(&Kind::Open('(')) => {
                    cursor.argument_and_base(start)?
                }
                base => (cursor.argument(start)?, base),
            };
            let base = base.unwrap_or_else(|| cursor.reader.log_base.clone());
            Ok(if base == Symbol::E.into() {
                Function::Ln.of(argument)
            } else {
                Expr::new(Node::Log(argument, base))
            })
        })
    }

    fn argument_and_base(&mut self, start: usize) -> Result<(Expr, Option<Expr>)> {
        let group = self.group()?;
        let is_digits = |position: usize, refused: &[&str]| matches!(&group.tokens[position].kind, Kind::Number(n) if !refused.contains(&n.as_str()) && !n.starts_with('0'));
        if group.tokens.len() == 3
            && group.tokens[1].kind == Kind::SoftComma
            && is_digits(0, &[])
            && is_digits(2, &["1"])
        {
            return Err(self.reader.ambiguous_comma(&group, 1));
        }
        match &self.reader.split(&group, 1..=2)?[..] {
            [argument] => Ok((self.inner(argument.clone())?, None)),
            [argument, base] => {
                Ok((self.inner(argument.clone())?, Some(self.inner(base.clone())?)))
            }
            _ => Err(Error::syntax(
                say!("syntax.arguments", count = 2usize, example = "log(x, 2)"),
                self.place_since(start),
            )),
        }
    }

    fn root_index(&mut self, run: Run) -> Result<u32> {
        let place = run.place.clone();
        let index =
            self.inner(run)?.value().ok().and_then(|index| u32::try_from(index.to_integer()?).ok());
        index.filter(|index| (1..=MAX_ROOT_INDEX as u32).contains(index)).ok_or_else(|| {
            Error::syntax(say!("syntax.root-index", limit = MAX_ROOT_INDEX), place)
                .hint(say!("syntax.root-index.hint"))
        })
    }

    fn index(&self, run: &Run) -> Result<Symbol> {
        run.letter().ok_or_else(|| Error::syntax(say!("syntax.letter"), run.place.clone()))
    }

    /// `\sum_{k=a}^{b} term`.
    fn latex_sum(&mut self, start: usize) -> Result<Expr> {
        let malformed = |cursor: &Self| {
            Error::syntax(
                say!("syntax.latex-sum", example = r"\sum_{k=1}^{10} k^2"),
                cursor.place_since(start),
            )
        };
        let lower =
            if self.eat(&Kind::Underscore) { self.group()? } else { return Err(malformed(self)) };
        let [index, from] = lower
            .cut_at(&lower.outermost(|kind| *kind == Kind::Equals))
            .try_into()
            .map_err(|_| malformed(self))?;
        let (index, from) = (self.index(&index)?, self.inner(from)?);
        let to = if self.eat(&Kind::Caret) {
            self.latex_argument()?
        } else {
            return Err(malformed(self));
        };
        self.series(index, from, to, |cursor| {
            let mut factors = vec![cursor.nested(Self::power)?];
            while cursor.starts_factor() {
                factors.push(cursor.nested(Self::power)?);
            }
            Ok(Expr::product(factors))
        })
    }

    fn series(
        &mut self,
        index: Symbol,
        from: Expr,
        to: Expr,
        term: impl FnOnce(&mut Self) -> Result<Expr>,
    ) -> Result<Expr> {
        self.reader.bind(&[index]);
        let term = term(self);
        self.reader.bound.borrow_mut().pop();
        Ok(Expr::new(Node::Series(Series { term: term?, index, from, to })))
    }
}
