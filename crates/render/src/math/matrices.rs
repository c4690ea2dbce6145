//! Matrices and determinants, with the operation that has made each row beside it.

use algebra::Relation;
use itertools::Itertools;

use super::array::{joined, widths};
use super::{LINE, Markup, Notation, Piece, environment};
use crate::matrices::{Array, Mark, Token};

impl Notation {
    /// A long line is broken before its signs.
    pub(super) fn matrices(self, tokens: &[Token]) -> Vec<Piece> {
        let (mut lines, mut is_open) = (Vec::<Piece>::new(), false);
        for run in tokens.chunk_by(|_, next| !next.may_open_line()) {
            let next = self.run(run);
            match (lines.last_mut(), run) {
                (Some(last), _) if is_open && last.width + next.width <= LINE => {
                    *last = last.clone() + next
                }
                (_, [Token::Mark(Mark::Equal), Token::Side(value)]) if next.width > LINE => {
                    lines.extend(self.continuation(value));
                    is_open = false;
                }
                _ => {
                    lines.push(next);
                    is_open = true;
                }
            }
        }
        lines
    }

    fn run(self, tokens: &[Token]) -> Piece {
        let piece = |token: &Token| match token {
            Token::Mark(Mark::Equal) => self.relation(Relation::Equal),
            Token::Mark(Mark::Equivalent) => self.token("\\sim ", "∼", 2.6),
            Token::Mark(Mark::Plus) => self.token(" + ", "+", 2.4),
            Token::Mark(Mark::Minus) => self.token(" - ", "-", 2.4),
            Token::Mark(Mark::Negative) => self.token("-", "-", 1.6),
            Token::Mark(Mark::Times) => self.dot(),
            Token::Mark(Mark::Beside) => Piece::default(),
            Token::Mark(Mark::Det) => self.token("\\det", "det", 3.2),
            Token::Side(own) => self.of(own),
            Token::Factor(own) => self.factor(own),
            Token::Exponent(own) => self.script('^', self.of(own)),
            Token::Bracketed(inner) => self.bracketed(self.run(inner)),
            Token::Array(own) => self.array(own),
        };
        tokens.iter().map(piece).sum()
    }

    pub(super) fn array(self, array: &Array) -> Piece {
        let row = |row: &Vec<_>| row.iter().map(|entry| self.of(entry)).collect_vec();
        let mut cells = array.rows.iter().map(row).collect_vec();
        let mut notes = Vec::new();
        for (note, row) in array.notes.iter().zip(&mut cells) {
            // The two arrays keep in line because each row is as tall as its neighbour.
            let note = note
                .as_ref()
                .map_or_else(|| self.token("{}", "zws", 0.0), |own| self.combination(own));
            let strut = self.strut(row);
            if self.markup == Markup::Latex {
                row[0] = row[0].clone() + self.strut(std::slice::from_ref(&note));
            }
            notes.push(vec![note + strut]);
        }
        let width = widths(&cells).iter().chain(&widths(&notes)).sum();
        let text = match self.markup {
            Markup::Latex => in_latex(array, &cells, &notes),
            Markup::Typst => in_typst(array, &cells, &notes),
        };
        Piece { text, width, is_tall: true }
    }

    /// Nothing to see, but as tall as these.
    fn strut(self, pieces: &[Piece]) -> Piece {
        let tall = pieces.iter().filter(|own| own.is_tall).max_by_key(|own| own.text.len());
        let unseen = |own: &Piece| {
            let hidden = self.within(own.clone(), ["\\vphantom{", "}"], ["unseen(", ")"], 0.0);
            Piece { width: 0.0, ..hidden }
        };
        tall.map(unseen).unwrap_or_default()
    }
}

/// `pmatrix` and `vmatrix` hold only ten columns, and no line.
fn in_latex(array: &Array, cells: &[Vec<Piece>], notes: &[Vec<Piece>]) -> String {
    let mut columns = "c".repeat(cells.first().map_or(0, Vec::len));
    array.line_after.into_iter().for_each(|position| columns.insert(position, '|'));
    let set = |columns: &str, rows: &[Vec<Piece>]| {
        environment("array", &format!("{{{columns}}}"), rows.iter().map(|row| joined(row, " & ")))
    };
    let [open, close] = if array.is_determinant { ["\\lvert", "\\rvert"] } else { ["(", ")"] };
    let matrix = format!("\\left{open} {} \\right{close}", set(&columns, cells));
    if notes.is_empty() {
        return matrix;
    }
    format!("{matrix} {}", set("l", notes))
}

fn in_typst(array: &Array, cells: &[Vec<Piece>], notes: &[Vec<Piece>]) -> String {
    let rows = cells.iter().map(|row| joined(row, ",")).join(";");
    let matrix = match array.line_after {
        _ if array.is_determinant => format!(" determinant(mat(delim: #none,{rows}))"),
        Some(column) => format!(" mat(augment: #{column},{rows})"),
        None => format!(" mat({rows})"),
    };
    let beside = notes.iter().map(|row| &row[0].text).join(";");
    match notes {
        [] => matrix,
        _ => format!("{matrix} quad mat(delim: #none, align: #left,{beside})"),
    }
}
