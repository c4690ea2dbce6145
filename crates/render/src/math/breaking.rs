//! Breaking long formulas into aligned lines: before a relation if that is enough, else before a
//! sign, and as a last resort between factors.

use algebra::{Expr, Function, Node};
use derivation::{Chain, Union};
use itertools::Itertools;

use super::{LINE, Markup, Notation, Piece, environment};
use crate::brackets::{is_loose, signed};
use crate::layout::Line;

/// A longer display is cut, so that a page may break inside it and MathJax's buffer holds it.
const ROWS_PER_DISPLAY: usize = 12;
/// A first member up to this width stands left of the alignment.
const MAX_HEAD: f32 = 16.0;
const INDENT: f32 = 2.0;
const DIGITS_PER_PIECE: usize = 10;

impl Notation {
    pub(crate) fn broken(self, chain: &Chain) -> Vec<Piece> {
        self.lines(&[Line { chain: chain.clone(), note: Vec::new() }])
    }

    pub(super) fn lines(self, lines: &[Line]) -> Vec<Piece> {
        let note = |line: &Line| match line.note.as_slice() {
            [] => Piece::default(),
            pieces => {
                self.token(" \\quad ", "quad", 2.0)
                    + pieces.iter().map(|piece| self.inline(piece)).sum()
            }
        };
        let whole = lines.iter().map(|line| self.chain(&line.chain) + note(line));
        let side_by_side: Piece =
            Itertools::intersperse(whole, self.token(", \\qquad ", "\\, wide", 5.0)).sum();
        if side_by_side.width <= LINE {
            return vec![side_by_side];
        }
        let head = lines.iter().map(|line| self.of(&line.chain.first).width).fold(0.0, f32::max);
        let has_heads = head <= MAX_HEAD && lines.iter().all(|line| !line.chain.links.is_empty());
        let mut rows = Rows::new(self, if has_heads { LINE - head } else { LINE });
        for line in lines {
            if has_heads {
                rows.begin(self.of(&line.chain.first));
            } else {
                rows.begin(Piece::default());
                rows.member(Piece::default(), &line.chain.first);
            }
            rows.links(&line.chain, !has_heads);
            rows.piece(note(line));
        }
        rows.finish()
    }

    pub(super) fn broken_set(self, set: &Union) -> Vec<Piece> {
        let (member, parts) = (self.of(&set.member), self.parts_of(set));
        let whole = member.clone() + parts.iter().cloned().sum();
        if whole.width <= LINE {
            return vec![whole];
        }
        let mut rows = Rows::new(self, LINE - member.width);
        rows.begin(member);
        parts.into_iter().for_each(|part| rows.piece(part));
        rows.finish()
    }

    pub(super) fn continued(self, value: &Expr) -> Vec<Piece> {
        let whole = self.relation(algebra::Relation::Equal) + self.of(value);
        if whole.width <= LINE { vec![whole] } else { self.continuation(value) }
    }

    /// `= value` on lines of its own, after something too wide to share one.
    pub(super) fn continuation(self, value: &Expr) -> Vec<Piece> {
        let mut rows = Rows::new(self, LINE);
        rows.begin(Piece::default());
        rows.member(self.relation(algebra::Relation::Equal), value);
        rows.finish()
    }
}

/// The rows of an `aligned` environment: what stands left of the `&`, and what right.
struct Rows {
    notation: Notation,
    rows: Vec<(Piece, Piece)>,
    room: f32,
    /// What goes before the next piece, on its line.
    pending: Piece,
}

impl Rows {
    fn new(notation: Notation, room: f32) -> Self {
        Self { notation, rows: Vec::new(), room, pending: Piece::default() }
    }

    fn begin(&mut self, head: Piece) {
        self.rows.push((head, Piece::default()));
    }

    fn used(&self) -> f32 {
        self.rows.last().map_or(0.0, |row| row.1.width)
    }

    fn append(&mut self, piece: Piece) {
        if let Some(row) = self.rows.last_mut() {
            row.1 = std::mem::take(&mut row.1) + piece;
        }
    }

    fn links(&mut self, chain: &Chain, is_indented: bool) {
        for (relation, member) in &chain.links {
            let mark = self.notation.relation(*relation);
            let width = mark.width + self.notation.of(member).width;
            // A short end such as `= 0` stays on its line.
            if self.used() > 0.0 && self.used() + width > self.room && width > 6.0 {
                self.begin(Piece::default());
                if is_indented {
                    self.append(self.notation.token("\\quad", "quad", INDENT));
                }
            }
            if width > 6.0 {
                self.member(mark, member);
            } else {
                self.append(mark + self.notation.of(member));
            }
        }
    }

    fn member(&mut self, mark: Piece, member: &Expr) {
        self.pending = mark;
        self.flow(member);
    }

    /// Adds something that cannot be broken, on a new line if it must be.
    fn piece(&mut self, piece: Piece) {
        let piece = std::mem::take(&mut self.pending) + piece;
        if self.used() > INDENT && self.used() + piece.width > self.room {
            self.begin(Piece::default());
            self.append(self.notation.token("\\quad {}", "quad operand", INDENT));
        }
        self.append(piece);
    }

    fn before_next(&mut self, piece: Piece) {
        self.pending = std::mem::take(&mut self.pending) + piece;
    }

    fn flow(&mut self, formula: &Expr) {
        let whole = self.notation.of(formula);
        let fits_a_line = self.pending.width + whole.width <= self.room - INDENT;
        match formula.node() {
            Node::Sum(terms) => {
                terms.iter().enumerate().for_each(|(position, term)| self.term(term, position == 0))
            }
            _ if fits_a_line => self.piece(whole),
            Node::Negation(_) | Node::PlusMinus(_) => self.term(formula, true),
            Node::Product(factors) => {
                for (position, factor) in factors.iter().enumerate() {
                    if position > 0 {
                        self.before_next(self.notation.dot());
                    }
                    self.factor(factor);
                }
            }
            Node::Quotient(top, bottom) => {
                self.factor(top);
                self.before_next(self.notation.token(" \\big/ ", "\\/", 2.0));
                if matches!(bottom.node(), Node::Integer(_)) {
                    self.flow(bottom)
                } else {
                    self.bracketed(bottom)
                }
            }
            Node::Power(base, exponent) => self.raised(base, self.notation.of(exponent)),
            Node::Root(radicand, index) => self.raised(
                radicand,
                self.notation.token(&format!("1/{index}"), &format!("1 \\/ {index}"), 3.0),
            ),
            Node::Call(Function::Abs, inner) => {
                self.between(("\\bigl\\lvert ", "leftbar"), inner, ("\\bigr\\rvert ", "rightbar"))
            }
            Node::Call(Function::Factorial | Function::Conjugate, _) => self.piece(whole),
            Node::Call(function, inner) => {
                self.before_next(self.notation.name(*function));
                self.bracketed(inner);
            }
            Node::Log(inner, base) => {
                self.before_next(self.notation.logarithm(base));
                self.bracketed(inner);
            }
            Node::Boxed(inner) => self.flow(inner),
            Node::Integer(value) => self.numeral(&value.to_string()),
            Node::Decimal(value) | Node::Rounded(value) => {
                let (digits, power) = value.notation();
                self.numeral(&digits);
                power.into_iter().for_each(|power| {
                    self.piece(self.notation.dot() + self.notation.ten_to(power))
                });
            }
            _ => self.piece(whole),
        }
    }

    fn numeral(&mut self, digits: &str) {
        for group in digits.as_bytes().chunks(DIGITS_PER_PIECE) {
            self.piece(self.notation.digits(String::from_utf8_lossy(group)));
        }
    }

    fn term(&mut self, term: &Expr, is_first: bool) {
        let (sign, size) = signed(term);
        self.before_next(self.notation.sign(sign, is_first));
        self.factor(size);
    }

    fn factor(&mut self, factor: &Expr) {
        let whole = self.notation.factor(factor);
        match factor.node() {
            _ if self.pending.width + whole.width <= self.room - INDENT => self.piece(whole),
            Node::Boxed(inner) => self.factor(inner),
            _ if is_loose(factor) => self.bracketed(factor),
            _ => self.flow(factor),
        }
    }

    fn raised(&mut self, base: &Expr, exponent: Piece) {
        self.bracketed(base);
        self.append(self.notation.script('^', exponent));
    }

    fn bracketed(&mut self, inner: &Expr) {
        self.between(("\\bigl(", "\\("), inner, ("\\bigr)", "\\)"));
    }

    fn between(&mut self, open: (&str, &str), inner: &Expr, close: (&str, &str)) {
        self.before_next(self.notation.token(open.0, open.1, 1.0));
        self.flow(inner);
        self.append(self.notation.token(close.0, close.1, 1.0));
    }

    fn finish(self) -> Vec<Piece> {
        let display = |rows: &[(Piece, Piece)]| {
            let mut written =
                rows.iter().map(|(head, rest)| format!("{} &{}", head.text, rest.text));
            let widest =
                |side: fn(&(Piece, Piece)) -> f32| rows.iter().map(side).fold(0.0, f32::max);
            match self.notation.markup {
                Markup::Latex => Piece::new(environment("aligned", "", written), LINE),
                Markup::Typst => Piece::new(
                    written.join(" \\\n"),
                    widest(|own| own.0.width) + widest(|own| own.1.width),
                ),
            }
        };
        self.rows.chunks(self.notation.rows(ROWS_PER_DISPLAY)).map(display).collect()
    }
}
