//! The lines of `%%steps` on a matrix: `(2) - 3(1)`, `(1)/3`, `swap (1) (2)`, `R2 -> R2 - 3R1`.

use std::ops::Range;

use algebra::{Expr, Symbol, Value, Writer};
use derivation::{Error, Result, RowOperation, say};
use itertools::Itertools;
use methods::matrices::Move;
use solver::by_hand::Operation;

use super::{Reader, Run};
use crate::lexer::{Kind, Token};

/// With its number, it stands for a row while a line is read.
const ROW: Symbol = Symbol::new('▭');
const SWAPS: [&str; 3] = ["swap", "exchange", "interchange"];
const BOTH_WAYS: [&str; 6] = ["<->", "<=>", "↔", "⇄", "⟷", "\\leftrightarrow"];
const ARROWS: [&str; 9] = ["->", "<-", "→", "←", "\\to", "\\rightarrow", "\\leftarrow", ":=", "="];

fn not_understood(place: &Range<usize>) -> Error {
    Error::syntax(say!("rows.unknown"), place.clone()).hint(say!("rows.unknown.hint"))
}

/// The row that `(2)`, `R2`, `R_2` or a bare `2` names, counted from 0.
fn row_named(text: &str) -> Option<usize> {
    let digits =
        text.trim().trim_start_matches(['(', 'R', 'r', '_', '{']).trim_end_matches([')', '}']);
    let digits = digits.chars().map(|c| {
        "₀₁₂₃₄₅₆₇₈₉".chars().position(|own| own == c).map_or(c, |at| char::from(b'0' + at as u8))
    });
    digits.collect::<String>().parse::<u32>().ok()?.checked_sub(1).map(|own| own as usize)
}

impl Reader<'_> {
    pub(crate) fn matrix_move(&self, whole: &Range<usize>) -> Result<Move> {
        if self.text(whole) == "finish" {
            return Ok(Move::Finish);
        }
        let line = self.after_tilde(whole);
        if self.holds_matrix(&line) || self.text(&line).starts_with("[[") {
            return self.plain_matrix(&line).map(Move::Matrix);
        }
        let (mut start, mut operations) = (whole.start, Vec::new());
        for part in self.text(whole).split(';') {
            operations.push(self.row_operation(&self.trimmed(start..start + part.len()))?);
            start += part.len() + 1;
        }
        Ok(Move::Operations(operations))
    }

    /// The line without the sign of equivalence that may open it.
    pub(crate) fn after_tilde(&self, line: &Range<usize>) -> Range<usize> {
        let signs = ["~", "∼", "\\sim", "->", "→", "\\to"];
        let sign = signs.into_iter().find(|own| self.text(line).starts_with(own));
        self.trimmed(line.start + sign.map_or(0, str::len)..line.end)
    }

    fn trimmed(&self, range: Range<usize>) -> Range<usize> {
        let text = self.text(&range);
        let end = range.start + text.trim_end().len();
        end - text.trim().len()..end
    }

    /// What stands before the first of these signs that occurs, and what after it.
    fn around(&self, range: &Range<usize>, signs: &[&str]) -> Option<[Range<usize>; 2]> {
        let (at, sign) =
            signs.iter().find_map(|sign| Some((self.text(range).find(sign)?, sign)))?;
        let at = range.start + at;
        Some([range.start..at, at + sign.len()..range.end].map(|own| self.trimmed(own)))
    }

    fn row_operation(&self, range: &Range<usize>) -> Result<RowOperation> {
        let (text, row) =
            (self.text(range).to_lowercase(), |own: &Range<usize>| row_named(self.text(own)));
        let swap = |a: Option<usize>, b: Option<usize>| {
            let error =
                || Error::syntax(say!("hand.misused", example = "swap (1) (2)"), range.clone());
            a.zip(b).map(|(a, b)| RowOperation::Swap(a, b)).ok_or_else(error)
        };
        if let Some(rest) = SWAPS.iter().find_map(|word| text.strip_prefix(word)) {
            let words = rest.split([' ', ',', '(', ')']);
            let rows = words.filter(|own| !["", "row", "rows", "and", "with"].contains(own));
            let (a, b) = rows.map(row_named).collect_tuple().unwrap_or_default();
            return swap(a, b);
        }
        if let Some([a, b]) = self.around(range, &BOTH_WAYS) {
            return swap(row(&a), row(&b));
        }
        if let Some([left, right]) = self.around(range, &ARROWS) {
            let (target, sum) = match (row(&left), row(&right)) {
                (Some(target), _) => (target, right),
                (_, Some(target)) => (target, left),
                _ => return Err(not_understood(range)),
            };
            let mut terms = self.sum_of_rows(&sum)?;
            let own = terms.iter().position(|term| term.1 == target).map(|at| terms.remove(at));
            terms.insert(0, own.unwrap_or((0.into(), target)));
            return Ok(RowOperation::Combine(terms));
        }
        if let Some([own, factor]) = self.around(range, &[" by "])
            && let Some((word, rest)) = self.text(&own).split_once(' ')
            && let (Some(row), "multiply" | "divide") =
                (row_named(rest.trim_start_matches("row")), word)
        {
            return self.scaling(
                row,
                self.with_run(&factor, |run| self.formula(run, 0))?,
                word == "divide",
            );
        }
        match self.operation(range, false)? {
            Some((Operation::Multiply(by), Some(own))) if own.0 > 0 => {
                self.scaling(own.0 - 1, by, false)
            }
            Some((Operation::Divide(by), Some(own))) if own.0 > 0 => {
                self.scaling(own.0 - 1, by, true)
            }
            _ if let Some([own, by]) = self.around(range, &[":"])
                && let Some(own) = row(&own) =>
            {
                self.scaling(own, self.with_run(&by, |run| self.formula(run, 0))?, true)
            }
            _ => self.sum_of_rows(range).map(RowOperation::Combine),
        }
    }

    fn scaling(&self, row: usize, by: Expr, divides: bool) -> Result<RowOperation> {
        let factor = if divides { by.value()?.reciprocal()?.to_expr() } else { by };
        Ok(RowOperation::Combine(vec![(factor, row)]))
    }

    /// The multiple of each row, in the order in which they are named.
    fn sum_of_rows(&self, range: &Range<usize>) -> Result<Vec<(Expr, usize)>> {
        self.with_run(range, |run| {
            let (tokens, rows) = self.with_rows_as_letters(run.tokens);
            if rows.is_empty() {
                return Err(not_understood(range));
            }
            let sum = self.formula(Run { tokens: &tokens, place: range.clone() }, 0)?;
            let mut rest = sum.value().map_err(|fault| Error::from(fault).at(range.clone()))?;
            let (writer, mut terms) = (Writer::following([&sum]), Vec::new());
            let has_row =
                |own: &Value| own.variables().iter().any(|own| own.letter() == ROW.letter());
            for row in rows.into_iter().unique() {
                let linear = rest.in_powers_of(ROW.numbered(row));
                let linear =
                    linear.filter(|own| own.degree() <= 1 && !has_row(&own.coefficient(1)));
                let linear = linear.ok_or_else(|| not_understood(range))?;
                if terms.is_empty() || !linear.coefficient(1).is_zero() {
                    terms.push((writer.value(&linear.coefficient(1)), row));
                }
                rest = linear.coefficient(0);
            }
            if rest.is_zero() { Ok(terms) } else { Err(not_understood(range)) }
        })
    }

    fn with_rows_as_letters(&self, mut rest: &[Token]) -> (Vec<Token>, Vec<usize>) {
        let (mut tokens, mut rows) = (Vec::<Token>::new(), Vec::new());
        while let [first, ..] = rest {
            // In `sqrt(2)` and `a^(2)` the brackets hold a number.
            let is_argument = matches!(
                tokens.last().map(|own| &own.kind),
                Some(
                    Kind::Function(_)
                        | Kind::NamedRoot(_)
                        | Kind::RootSign(_)
                        | Kind::Log(_)
                        | Kind::Caret
                        | Kind::CommonLog
                        | Kind::Over
                        | Kind::DividedBy
                )
            );
            let length = match rest {
                [
                    Token { kind: Kind::Open('('), .. },
                    Token { kind: Kind::Number(_), .. },
                    Token { kind: Kind::Close(')'), .. },
                    ..,
                ] if !is_argument => 3,
                [Token { kind: Kind::Letter(own, _), .. }, ..] if "Rr".contains(own.letter()) => 1,
                _ => 0,
            };
            let place = first.place.start..rest[length.max(1) - 1].place.end;
            match row_named(self.text(&place)).filter(|_| length > 0) {
                Some(row) => {
                    tokens.push(Token { kind: Kind::Letter(ROW.numbered(row), false), place });
                    rows.push(row);
                    rest = &rest[length..];
                }
                None => {
                    tokens.push(first.clone());
                    rest = &rest[1..];
                }
            }
        }
        (tokens, rows)
    }
}
