//! A derivation for a screen, where a huge result is cut down to its two ends.

use algebra::{Decimal, Excerpt, Expr, Node};
use derivation::{Chain, Derivation, say};

use crate::catalogue::{Inline, inlines};
use crate::layout::{self, Block, Display, Line};
use crate::matrices::{Array, Token};
use crate::{markdown, text};

/// About the characters of the longest formula that is shown whole.
const MAX_LENGTH: u64 = 6000;
const MAX_LINES: usize = 100;
/// How many terms, digits and lines are kept at each end.
const KEPT_TERMS: usize = 3;
const KEPT_DIGITS: usize = 15;
const KEPT_LINES: usize = 20;

pub struct Screen<'a> {
    derivation: &'a Derivation,
    blocks: Vec<Block<'a>>,
}

impl<'a> Screen<'a> {
    pub fn of(derivation: &'a Derivation) -> Self {
        let (mut blocks, mut scissors) = (layout::folding_blocks(derivation), Scissors::default());
        blocks.iter_mut().for_each(|block| scissors.block(block));
        if scissors.has_cut {
            blocks.push(Block::Paragraph(
                None,
                inlines(&say!("note.shortened"), derivation.language),
            ));
        }
        Self { derivation, blocks }
    }

    pub fn markdown(&self) -> String {
        markdown::of_blocks(&self.blocks, self.derivation.language)
    }

    pub fn text(&self) -> String {
        text::of_blocks(&self.blocks, self.derivation.language)
    }
}

#[derive(Default)]
struct Scissors {
    has_cut: bool,
}

impl Scissors {
    fn block(&mut self, block: &mut Block) {
        match block {
            Block::Title(pieces) | Block::Paragraph(_, pieces) | Block::Item(pieces) => {
                for piece in pieces {
                    if let Inline::Chain(chain) = piece {
                        self.chain(chain);
                    }
                }
            }
            Block::Display(Display::Lines(lines)) => {
                if lines.len() > MAX_LINES {
                    let chain = Chain::of(self.gap("", lines.len() - 2 * KEPT_LINES, ""));
                    lines.splice(
                        KEPT_LINES..lines.len() - KEPT_LINES,
                        [Line { chain, note: Vec::new() }],
                    );
                }
                lines.iter_mut().for_each(|line| self.chain(&mut line.chain));
            }
            Block::Display(Display::Numbered(chain, ..)) => self.chain(chain),
            Block::Display(Display::Determinant { value, .. } | Display::Continued(value)) => {
                self.formula(value)
            }
            Block::Display(Display::Matrices(lines)) => {
                lines.iter_mut().flatten().for_each(|token| self.token(token))
            }
            Block::Answer(blocks) | Block::Folded(blocks) => {
                blocks.iter_mut().for_each(|block| self.block(block))
            }
            Block::Display(Display::Table(_) | Display::Set(_))
            | Block::Figure(_)
            | Block::Footer(_) => {}
        }
    }

    fn token(&mut self, token: &mut Token) {
        match token {
            Token::Side(value) => self.formula(value),
            Token::Array(Array { rows, notes, line_after: None, .. })
                if notes.is_empty()
                    && rows.iter().flatten().map(length).sum::<u64>() > MAX_LENGTH =>
            {
                let kept = |row: &Vec<Expr>| self.corners(row.clone(), |gap| gap);
                let rows = rows.to_mut();
                *rows = rows.iter().map(kept).collect();
                let width = rows[0].len();
                *rows = self.corners(std::mem::take(rows), |gap| vec![gap; width]);
                rows.iter_mut().flatten().for_each(|entry| *entry = self.ends(entry));
            }
            _ => {}
        }
    }

    /// The first and the last rows, or entries of a row.
    fn corners<T>(&mut self, mut all: Vec<T>, filler: impl Fn(Expr) -> T) -> Vec<T> {
        if all.len() > 3 * KEPT_TERMS {
            let gap = self.gap("", all.len() - 2 * KEPT_TERMS, "");
            all.splice(KEPT_TERMS..all.len() - KEPT_TERMS, [filler(gap)]);
        }
        all
    }

    fn chain(&mut self, chain: &mut Chain) {
        self.formula(&mut chain.first);
        chain.links.iter_mut().for_each(|link| self.formula(&mut link.1));
    }

    fn formula(&mut self, formula: &mut Expr) {
        if formula.size() > MAX_LENGTH || length(formula) > MAX_LENGTH {
            *formula = self.ends(formula);
        }
    }

    fn gap(&mut self, head: &str, omitted: usize, tail: &str) -> Expr {
        self.has_cut = true;
        Expr::new(Node::Excerpt(Box::new(Excerpt {
            head: head.into(),
            omitted,
            tail: tail.into(),
        })))
    }

    fn ends(&mut self, formula: &Expr) -> Expr {
        match formula.node() {
            Node::Sum(terms) if terms.len() > 3 * KEPT_TERMS => {
                let gap = self.gap("", terms.len() - 2 * KEPT_TERMS, "");
                let kept =
                    [&terms[..KEPT_TERMS], &[gap], &terms[terms.len() - KEPT_TERMS..]].concat();
                Expr::new(Node::Sum(kept.iter().map(|term| self.ends(term)).collect()))
            }
            Node::Integer(number) => {
                self.numeral(&number.to_string()).unwrap_or_else(|| formula.clone())
            }
            Node::Decimal(number) | Node::Rounded(number) => {
                let (digits, power) = number.notation();
                let scale = power.map_or(1.into(), |power| Expr::from(10).pow(power));
                self.numeral(&digits).map_or_else(|| formula.clone(), |digits| digits * scale)
            }
            _ => formula.map(|part| self.ends(part)),
        }
    }

    /// The point is never left out.
    fn numeral(&mut self, digits: &str) -> Option<Expr> {
        let start = digits.find('.').map_or(0, |point| point + 1) + KEPT_DIGITS;
        let omitted =
            digits.len().checked_sub(start + KEPT_DIGITS).filter(|count| *count > KEPT_DIGITS)?;
        Some(self.gap(&digits[..start], omitted, &digits[start + omitted..]))
    }
}

fn length(formula: &Expr) -> u64 {
    let digits = |number: &algebra::Integer| algebra::number::bit_length(number) * 3 / 10;
    1 + match formula.node() {
        Node::Integer(number)
        | Node::Decimal(Decimal { mantissa: number, .. })
        | Node::Rounded(Decimal { mantissa: number, .. }) => digits(number),
        node => node.children().map(length).sum(),
    }
}
