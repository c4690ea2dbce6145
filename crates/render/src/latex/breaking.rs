//! Breaking long formulas into aligned lines: before a relation if that is enough, else before a
//! sign, and as a last resort between factors.

use algebra::{Expr, Function, Node};
use derivation::Chain;
use itertools::Itertools;

use super::formula::{self, Tex};
use super::{LINE, environment, inline};
use crate::brackets::{is_loose, signed};
use crate::layout::Line;

/// A longer display is cut, so that a page may break inside it and MathJax's buffer holds it.
const ROWS_PER_DISPLAY: usize = 12;
/// A first member up to this width stands left of the alignment.
const MAX_HEAD: f32 = 16.0;
const INDENT: f32 = 2.0;
const DIGITS_PER_PIECE: usize = 10;

pub(super) fn chain(chain: &Chain) -> Vec<String> {
    lines(&[Line { chain: chain.clone(), note: Vec::new() }])
}

pub(super) fn lines(lines: &[Line]) -> Vec<String> {
    let note = |line: &Line| match line.note.as_slice() {
        [] => Tex::default(),
        pieces => Tex::new(" \\quad ", 2.0) + pieces.iter().map(inline).sum(),
    };
    let whole = lines.iter().map(|line| formula::chain(&line.chain) + note(line));
    let side_by_side: Tex = Itertools::intersperse(whole, Tex::new(", \\qquad ", 5.0)).sum();
    if side_by_side.width <= LINE {
        return vec![side_by_side.text];
    }
    let heads = lines.iter().map(|line| formula::of(&line.chain.first).width);
    let head = heads.fold(0.0, f32::max);
    let has_heads = head <= MAX_HEAD && lines.iter().all(|line| !line.chain.links.is_empty());
    let mut rows = Rows::new(if has_heads { LINE - head } else { LINE });
    for line in lines {
        if has_heads {
            rows.begin(formula::of(&line.chain.first));
        } else {
            rows.begin(Tex::default());
            rows.member(Tex::default(), &line.chain.first);
        }
        rows.links(&line.chain, !has_heads);
        rows.piece(note(line));
    }
    rows.finish()
}

/// `= value` on lines of its own, after something too wide to share one.
pub(super) fn continuation(value: &Expr) -> Vec<String> {
    let mut rows = Rows::new(LINE);
    rows.begin(Tex::default());
    rows.member(formula::relation(algebra::Relation::Equal), value);
    rows.finish()
}

/// The rows of an `aligned` environment: what stands left of the `&`, and what right.
struct Rows {
    rows: Vec<(Tex, Tex)>,
    room: f32,
    /// What goes before the next piece, on its line.
    pending: Tex,
}

impl Rows {
    fn new(room: f32) -> Self {
        Self { rows: Vec::new(), room, pending: Tex::default() }
    }

    fn begin(&mut self, head: Tex) {
        self.rows.push((head, Tex::default()));
    }

    fn used(&self) -> f32 {
        self.rows.last().map_or(0.0, |row| row.1.width)
    }

    fn append(&mut self, tex: Tex) {
        if let Some(row) = self.rows.last_mut() {
            row.1 = std::mem::take(&mut row.1) + tex;
        }
    }

    fn links(&mut self, chain: &Chain, is_indented: bool) {
        for (relation, member) in &chain.links {
            let mark = formula::relation(*relation);
            let width = mark.width + formula::of(member).width;
            // A short end such as `= 0` stays on its line.
            if self.used() > 0.0 && self.used() + width > self.room && width > 6.0 {
                self.begin(Tex::default());
                if is_indented {
                    self.append(Tex::new("\\quad", INDENT));
                }
            }
            if width > 6.0 {
                self.member(mark, member);
            } else {
                self.append(mark + formula::of(member));
            }
        }
    }

    fn member(&mut self, mark: Tex, member: &Expr) {
        self.pending = mark;
        self.flow(member);
    }

    /// Adds something that cannot be broken, on a new line if it must be.
    fn piece(&mut self, tex: Tex) {
        let tex = std::mem::take(&mut self.pending) + tex;
        if self.used() > INDENT && self.used() + tex.width > self.room {
            self.begin(Tex::default());
            self.append(Tex::new("\\quad {}", INDENT));
        }
        self.append(tex);
    }

    fn before_next(&mut self, tex: Tex) {
        self.pending = std::mem::take(&mut self.pending) + tex;
    }

    fn flow(&mut self, formula: &Expr) {
        let whole = formula::of(formula);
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
                        self.before_next(Tex::new(" \\cdot ", 1.5));
                    }
                    self.factor(factor);
                }
            }
            Node::Quotient(top, bottom) => {
                self.factor(top);
                self.before_next(Tex::new(" \\big/ ", 2.0));
                if matches!(bottom.node(), Node::Integer(_)) {
                    self.flow(bottom)
                } else {
                    self.bracketed(bottom)
                }
            }
            Node::Power(base, exponent) => self.raised(base, formula::of(exponent)),
            Node::Root(radicand, index) => self.raised(radicand, Tex::digits(format!("1/{index}"))),
            Node::Call(Function::Abs, inner) => {
                self.between("\\bigl\\lvert ", inner, "\\bigr\\rvert ")
            }
            Node::Call(function, inner) => {
                self.before_next(formula::name(*function));
                self.bracketed(inner);
            }
            Node::Log(inner, base) => {
                self.before_next(formula::logarithm(base));
                self.bracketed(inner);
            }
            Node::Boxed(inner) => self.flow(inner),
            Node::Integer(value) => self.numeral(&value.to_string()),
            Node::Decimal(value) | Node::Rounded(value) => {
                let (digits, power) = value.notation();
                self.numeral(&digits);
                power.into_iter().for_each(|power| {
                    self.piece(Tex::new(" \\cdot 10", 3.5) + Tex::digits(power).script('^'))
                });
            }
            _ => self.piece(whole),
        }
    }

    fn numeral(&mut self, digits: &str) {
        for group in digits.as_bytes().chunks(DIGITS_PER_PIECE) {
            self.piece(Tex::digits(String::from_utf8_lossy(group)));
        }
    }

    fn term(&mut self, term: &Expr, is_first: bool) {
        let (sign, size) = signed(term);
        self.before_next(formula::sign(sign, is_first));
        self.factor(size);
    }

    fn factor(&mut self, factor: &Expr) {
        let whole = formula::factor(factor);
        match factor.node() {
            _ if self.pending.width + whole.width <= self.room - INDENT => self.piece(whole),
            Node::Boxed(inner) => self.factor(inner),
            _ if is_loose(factor) => self.bracketed(factor),
            _ => self.flow(factor),
        }
    }

    fn raised(&mut self, base: &Expr, exponent: Tex) {
        self.bracketed(base);
        self.append(exponent.script('^'));
    }

    fn bracketed(&mut self, inner: &Expr) {
        self.between("\\bigl(", inner, "\\bigr)");
    }

    fn between(&mut self, open: &str, inner: &Expr, close: &str) {
        self.before_next(Tex::new(open, 1.0));
        self.flow(inner);
        self.append(Tex::new(close, 1.0));
    }

    fn finish(self) -> Vec<String> {
        let row = |(head, rest): &(Tex, Tex)| format!("{} &{}", head.text, rest.text);
        self.rows
            .chunks(ROWS_PER_DISPLAY)
            .map(|rows| environment("aligned", "", rows.iter().map(row)))
            .collect()
    }
}
