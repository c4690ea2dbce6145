//! Matrices, and formulas with them. While such a formula is read, each matrix stands in it as a letter
//! that no one can type.

use std::ops::Range;

use algebra::{Expr, Function, Node, Symbol};
use derivation::{Error, MatrixFormula, Result, Rows, say};
use itertools::Itertools;

use super::formula::Cursor;
use super::{Reader, Run};
use crate::definitions::MatrixDefinition;
use crate::lexer::{Kind, Token};

const STAND_IN: Symbol = Symbol::new('□');
const IDENTITY: Symbol = Symbol::new('I');
const TRANSPOSED: Symbol = Symbol::new('T');
const MAX_EXPONENT: i64 = 1_000_000_000;

fn is_separator(kind: &Kind) -> bool {
    matches!(kind, Kind::Comma | Kind::SoftComma | Kind::Semicolon)
}

/// Whether a matrix begins here. Without a separator, `[[x + 1]^2]` is a formula in brackets.
fn opens_matrix(tokens: &[Token]) -> bool {
    let [Token { kind: Kind::Open('['), .. }, Token { kind: Kind::Open('['), .. }, rest @ ..] =
        tokens
    else {
        return false;
    };
    algebra::budget::poll();
    let (mut depth, mut has_soft_comma) = (0usize, false);
    for (position, token) in rest.iter().enumerate() {
        match &token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) if depth > 0 => depth -= 1,
            Kind::Close(_) => {
                return rest.get(position + 1).is_some_and(|next| {
                    is_separator(&next.kind) || has_soft_comma && next.kind == Kind::Close(']')
                });
            }
            Kind::SoftComma if depth == 0 => has_soft_comma = true,
            kind if depth == 0 && is_separator(kind) => return true,
            _ => {}
        }
    }
    false
}

fn misplaced(place: Range<usize>) -> Error {
    Error::usage(say!("matrix.misplaced")).hint(say!("matrix.misplaced.hint")).at(place)
}

impl<'a> Reader<'a> {
    /// Unless it must be a whole word, a letter names its matrix in `AB` too.
    fn named_matrix(&self, kind: &Kind, must_be_word: bool) -> Option<&'a MatrixDefinition> {
        match kind {
            _ if self.definitions.is_empty() => None,
            Kind::Name(name, _) => self.definitions.matrix(name),
            Kind::Letter(letter, is_word)
                if (*is_word || !must_be_word) && !self.bound.borrow().contains(letter) =>
            {
                self.definitions.matrix(&letter.to_string())
            }
            _ => None,
        }
    }

    /// Whether a range holds a matrix, and is no relation.
    pub(crate) fn holds_matrix(&self, range: &Range<usize>) -> bool {
        let holds = |Run { tokens, .. }: Run| {
            let is_relation = |own: &Token| matches!(own.kind, Kind::Equals | Kind::Inequality(_));
            let is_matrix = |at: usize| {
                opens_matrix(&tokens[at..]) || self.named_matrix(&tokens[at].kind, false).is_some()
            };
            Ok(!tokens.iter().any(is_relation) && (0..tokens.len()).any(is_matrix))
        };
        let may_hold =
            self.text(range).contains(['[', '\\']) || self.definitions.matrices().next().is_some();
        may_hold && self.with_run(range, holds).unwrap_or(false)
    }

    /// A matrix or a formula that comes to one, and whether it stands between a determinant's bars.
    pub(crate) fn matrix(&self, range: &Range<usize>) -> Result<(MatrixFormula, bool)> {
        self.with_run(range, |run| {
            let no_matrix = || {
                let error =
                    Error::usage(say!("matrix.expected")).hint(say!("matrix.expected.hint"));
                error.at(range.clone())
            };
            if let [
                Token { kind: Kind::Open('['), .. },
                Token { kind: Kind::Open('['), .. },
                ..,
                Token { kind: Kind::Close(']'), .. },
                Token { kind: Kind::Close(']'), .. },
            ] = run.tokens
                && !self.holds_matrix(range)
            {
                let entry = self.entry(run.part(2..run.tokens.len() - 2), 0)?;
                return Ok((MatrixFormula::Matrix(vec![vec![entry]]), false));
            }
            if !self.holds_matrix(range) {
                return Err(no_matrix());
            }
            self.refuse_words(&run)?;
            self.matrices.replace(Some(Vec::new()));
            let formula = self.formula(run, 0);
            let (formula, found) = (formula?, Found(self.matrices.take().unwrap_or_default()));
            let (inner, has_bars) = match formula.node() {
                Node::Call(Function::Abs, inner) => (inner, true),
                _ => (&formula, false),
            };
            Ok((found.formula(inner).map_err(|error| error.at(range.clone()))?, has_bars))
        })
    }

    /// One that leaves nothing to work out.
    pub(crate) fn plain_matrix(&self, range: &Range<usize>) -> Result<Rows> {
        match self.matrix(range)? {
            (_, true) => Err(Error::unsupported(say!("rows.determinant"))
                .hint(say!("rows.determinant.hint"))
                .at(range.clone())),
            (own, _) => own
                .rows()
                .cloned()
                .ok_or_else(|| Error::usage(say!("matrix.not-plain")).at(range.clone())),
        }
    }

    /// `det A` and `adj(A)` would pass as multiples of A.
    fn refuse_words(&self, run: &Run) -> Result<()> {
        let is_stray = |at: &usize| {
            let kind = &run.tokens[*at].kind;
            matches!(kind, Kind::Letter(own, false) if own.letter().is_ascii_lowercase())
                && self.named_matrix(kind, false).is_none()
        };
        let mut depth = 0usize;
        for (at, token) in run.tokens.iter().enumerate() {
            match token.kind {
                Kind::Open('[') => depth += 1,
                Kind::Close(']') => depth = depth.saturating_sub(1),
                _ => {}
            }
            let length = (at..run.tokens.len()).take_while(|at| depth == 0 && is_stray(at)).count();
            if length > 1 {
                let place = run.part(at..at + length).place;
                let word = self.text(&place);
                let hint = match crate::registry::find(word) {
                    Some((command, _)) => say!("hint.try", command = command.usage()),
                    None => say!("matrix.word.hint"),
                };
                return Err(Error::syntax(say!("matrix.word", word), place).hint(hint));
            }
        }
        Ok(())
    }

    fn entry(&self, run: Run, nesting: usize) -> Result<Expr> {
        let (place, outer) = (run.place.clone(), self.matrices.take());
        let entry = self.formula(run, nesting + 1);
        self.matrices.replace(outer);
        let entry = entry?;
        entry.value().map_err(|fault| Error::from(fault).at(place))?;
        Ok(entry)
    }

    /// The entries of each row. A comma between digits parts them, unless the matrix has semicolons, or
    /// its rows are equally long only with decimal commas.
    fn cut<'t>(&self, rows: &[Run<'t>]) -> Result<Vec<Vec<Run<'t>>>> {
        let cut = |test: fn(&Kind) -> bool| {
            let row = |row: &Run<'t>| {
                let mut entries = row.cut_at(&row.outermost(test));
                entries.pop_if(|last| last.tokens.is_empty() && !row.tokens.is_empty());
                entries
            };
            rows.iter().map(row).collect_vec()
        };
        let is_even = |all: &[Vec<Run>]| all.iter().map(Vec::len).all_equal();
        let (parted, decimal) =
            (cut(is_separator), cut(|kind| matches!(kind, Kind::Comma | Kind::Semicolon)));
        let marks = |row: &Run<'t>, kind: Kind| row.outermost(|own| *own == kind);
        if rows.iter().any(|row| !marks(row, Kind::Semicolon).is_empty()) {
            return Ok(decimal);
        }
        let is_spaced = |row: &Run<'t>| {
            let commas = marks(row, Kind::Comma);
            let has_gap = |at: &usize| {
                row.tokens
                    .get(at + 1)
                    .is_some_and(|next| next.place.start > row.tokens[*at].place.end)
            };
            !commas.is_empty() && commas.iter().all(has_gap)
        };
        let soft = rows.iter().find_map(|row| Some((row, *marks(row, Kind::SoftComma).first()?)));
        match soft.filter(|_| rows.iter().all(is_spaced) && is_even(&decimal)) {
            Some((row, position)) if is_even(&parted) => Err(self.ambiguous_comma(row, position)),
            Some(_) => Ok(decimal),
            None => Ok(parted),
        }
    }
}

impl Cursor<'_, '_> {
    /// The letter that stands for the matrix at the cursor, if there is one.
    pub(super) fn matrix(&mut self) -> Result<Option<Expr>> {
        let (start, reader) = (self.position, self.reader);
        let is_welcome = reader.matrices.borrow().is_some();
        let matrix = if opens_matrix(&self.run.tokens[start..]) {
            if !is_welcome {
                self.group()?;
                return Err(misplaced(self.place_since(start)));
            }
            MatrixFormula::Matrix(self.rows()?)
        } else if let Some(named) =
            self.peek().and_then(|kind| reader.named_matrix(kind, !is_welcome))
        {
            let place = self.place();
            if !is_welcome || matches!(self.peek(), Some(Kind::Name(_, 1..))) {
                return Err(misplaced(place));
            }
            self.position += 1;
            let entry = |own| reader.up_to_date(&named.open, own);
            let rows = named.rows.iter().map(|row| row.iter().map(entry).try_collect());
            let rows: Rows = rows.try_collect().map_err(|error: Error| error.at(place))?;
            match named.letter {
                Some(letter) => MatrixFormula::Named(letter, rows),
                None => MatrixFormula::Matrix(rows),
            }
        } else {
            return Ok(None);
        };
        let mut found = reader.matrices.borrow_mut();
        let found = found.get_or_insert_default();
        found.push(matrix);
        Ok(Some(STAND_IN.numbered(found.len() - 1).into()))
    }

    fn rows(&mut self) -> Result<Rows> {
        let (whole, mut rows) = (self.group()?, Vec::new());
        let mut parts = whole.cut_at(&whole.outermost(is_separator));
        parts.pop_if(|last| last.tokens.is_empty());
        for part in parts {
            let mut cursor = Cursor::new(self.reader, part.clone(), self.nesting);
            let inside =
                (cursor.peek() == Some(&Kind::Open('['))).then(|| cursor.group()).transpose()?;
            let error =
                || Error::syntax(say!("matrix.row"), part.place).hint(say!("matrix.expected.hint"));
            rows.push(inside.filter(|_| cursor.peek().is_none()).ok_or_else(error)?);
        }
        let entries = self.reader.cut(&rows)?;
        if let Some(at) = entries.iter().position(|own| own.len() != entries[0].len()) {
            let message = say!(
                "matrix.ragged",
                number = at + 1,
                count = entries[at].len(),
                wanted = entries[0].len()
            );
            return Err(Error::syntax(message, rows[at].place.clone()));
        }
        let entry = |run| self.reader.entry(run, self.nesting);
        entries.into_iter().map(|row| row.into_iter().map(entry).try_collect()).try_collect()
    }
}

/// The matrices of a formula, in the order of their letters.
struct Found(Vec<MatrixFormula>);

impl Found {
    fn is_scalar(formula: &Expr) -> bool {
        !formula.letters().iter().any(|own| own.letter() == STAND_IN.letter() || *own == IDENTITY)
    }

    fn formula(&self, formula: &Expr) -> Result<MatrixFormula> {
        let unsupported =
            || Error::unsupported(say!("matrix.operation")).hint(say!("matrix.operation.hint"));
        if Self::is_scalar(formula) {
            formula.value()?;
            return Ok(MatrixFormula::Scalar(formula.clone()));
        }
        Ok(match formula.node() {
            Node::Letter(IDENTITY) => self.identity()?,
            Node::Letter(own) => own
                .index()
                .parse()
                .ok()
                .and_then(|at: usize| self.0.get(at))
                .ok_or_else(unsupported)?
                .clone(),
            Node::Sum(terms) => {
                MatrixFormula::Sum(terms.iter().map(|own| self.formula(own)).try_collect()?)
            }
            Node::Negation(inner) => MatrixFormula::Negation(self.formula(inner)?.into()),
            Node::Product(factors) => {
                let (scalars, others): (Vec<_>, Vec<_>) =
                    factors.iter().cloned().partition(Self::is_scalar);
                let mut others: Vec<_> =
                    others.iter().map(|own| self.formula(own)).try_collect()?;
                let product = if others.len() == 1 {
                    others.remove(0)
                } else {
                    MatrixFormula::Product(others)
                };
                let factor = Expr::product(scalars);
                factor.value()?;
                product.scaled(&factor)
            }
            Node::Quotient(top, bottom) if Self::is_scalar(bottom) => {
                bottom.value()?.reciprocal()?;
                self.formula(top)?.scaled(&(1 / bottom))
            }
            Node::Quotient(..) => {
                return Err(Error::domain(say!("matrix.divide")).hint(say!("matrix.divide.hint")));
            }
            Node::Power(base, exponent) if *exponent == TRANSPOSED.into() => {
                MatrixFormula::Transpose(self.formula(base)?.into())
            }
            Node::Power(base, exponent) if Self::is_scalar(exponent) => {
                let whole = exponent.value()?.to_integer().and_then(|own| i64::try_from(own).ok());
                let whole = whole.filter(|own| (-MAX_EXPONENT..=MAX_EXPONENT).contains(own));
                let limit = MAX_EXPONENT as usize;
                self.formula(base)?
                    .pow(whole.ok_or_else(|| Error::unsupported(say!("matrix.exponent", limit)))?)
            }
            Node::Call(Function::Abs, _) => {
                return Err(Error::unsupported(say!("matrix.inner-determinant"))
                    .hint(say!("matrix.inner-determinant.hint")));
            }
            _ => return Err(unsupported()),
        })
    }

    /// It takes its order from the square matrices beside it.
    fn identity(&self) -> Result<MatrixFormula> {
        let all = self.0.iter().filter_map(MatrixFormula::rows);
        let orders = all.filter(|rows| rows.len() == rows[0].len()).map(Vec::len).unique();
        let order =
            orders.exactly_one().map_err(|_| Error::usage(say!("matrix.which-identity")))?;
        let row = |row| (0..order).map(|column| usize::from(row == column).into()).collect();
        Ok(MatrixFormula::Named(IDENTITY, (0..order).map(row).collect()))
    }
}
