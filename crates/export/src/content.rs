//! A document as a tree. Blocks hold blocks or phrasing, and phrasing holds no block.

use derivation::Derivation;
use itertools::Itertools;

use crate::colour::Colour;
use crate::document::Document;
use crate::formula::Formula;
use crate::side::Side;

/// A longer run without a space gets places at which a line may break.
pub(crate) const MAX_RUN: usize = 32;
const BREAK_EVERY: usize = 4;
/// It begins each line of a listing that goes on with the one before.
pub(crate) const CONTINUED: &str = "↪ ";

#[derive(Clone)]
pub(crate) enum Node {
    Text(String),
    Code(String),
    /// `origin` is for a warning, should it fail in typesetting.
    Formula(Formula, Origin),
    Picture(Picture),
    LineBreak,
    /// Where a [`Kind::Jump`] of this name leads.
    Anchor(String),
    /// What follows comes from the cell of this number.
    Cell(usize),
    Rule,
    Listing(Listing, String),
    Derivation(Box<Derivation>),
    Holding(Kind, Vec<Node>),
}

#[derive(Clone)]
pub(crate) struct Origin {
    pub(crate) cell: usize,
    pub(crate) source: String,
}

#[derive(Clone)]
pub(crate) struct Picture {
    pub(crate) file: String,
    pub(crate) description: String,
    /// As parts of the width of the text.
    pub(crate) width: Option<f32>,
    pub(crate) height: Option<f32>,
    pub(crate) origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Listing {
    Input,
    Verbatim,
    Failure,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Kind {
    Emphasis,
    Strong,
    Struck,
    Underlined,
    Small,
    Subscript,
    Superscript,
    Coloured(Colour),
    Marked(Colour),
    Link(String),
    Jump(String),
    Footnote,
    Paragraph(Option<Side>),
    Heading(usize),
    Quote,
    Panel(Colour),
    /// Its first child is the paragraph that stands for it while it is folded.
    Details,
    /// The text of the footnote of this name.
    Definition(String),
    /// With its first number, if it has numbers.
    List(Option<u64>),
    Item,
    /// Its rows are full, apart from what cells above them span.
    Table {
        columns: usize,
        head: usize,
    },
    Row,
    Cell(Place),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Place {
    pub(crate) column: usize,
    pub(crate) columns: usize,
    pub(crate) rows: usize,
    pub(crate) side: Side,
    pub(crate) is_heading: bool,
}

pub(crate) struct Content<'a> {
    pub(crate) document: &'a Document,
    pub(crate) title: Vec<Node>,
    /// Its headings begin at level 1, and skip none.
    pub(crate) body: Vec<Node>,
    /// What was proved, with its heading, unless each derivation says that itself.
    pub(crate) closing_note: Option<[String; 2]>,
    pub(crate) has_contents: bool,
}

impl Kind {
    pub(crate) fn is_block(&self) -> bool {
        use Kind::*;
        matches!(
            self,
            Paragraph(_) | Heading(_) | Definition(_) | Item | Table { .. } | Row | Cell(_)
        ) || self.is_indented()
    }

    pub(crate) fn is_indented(&self) -> bool {
        matches!(self, Self::Quote | Self::Panel(_) | Self::Details | Self::List(_))
    }
}

impl Node {
    pub(crate) fn is_block(&self) -> bool {
        match self {
            Self::Holding(kind, _) => kind.is_block(),
            _ => {
                matches!(self, Self::Cell(_) | Self::Rule | Self::Listing(..) | Self::Derivation(_))
            }
        }
    }

    pub(crate) fn is_blank(&self) -> bool {
        match self {
            Self::Text(text) => text.trim().is_empty(),
            _ => matches!(self, Self::LineBreak | Self::Anchor(_) | Self::Cell(_)),
        }
    }

    pub(crate) fn heading_level(&self) -> Option<usize> {
        if let Self::Holding(Kind::Heading(level), _) = self { Some(*level) } else { None }
    }

    pub(crate) fn children(&self) -> &[Self] {
        if let Self::Holding(_, children) = self { children } else { &[] }
    }
}

/// Replaces each node, in the order of the text and after its children.
pub(crate) fn rewrite(nodes: &mut Vec<Node>, change: &mut impl FnMut(Node) -> Vec<Node>) {
    for mut node in std::mem::take(nodes) {
        if let Node::Holding(_, children) = &mut node {
            rewrite(children, change);
        }
        nodes.extend(change(node));
    }
}

pub(crate) fn descendants(nodes: &[Node]) -> Vec<&Node> {
    nodes.iter().flat_map(|own| [own].into_iter().chain(descendants(own.children()))).collect()
}

/// The words of some nodes, with each formula as its source.
pub(crate) fn plain_text(nodes: &[Node]) -> String {
    let text = |node: &Node| match node {
        Node::Text(text) | Node::Code(text) => text.clone(),
        Node::Formula(_, origin) => origin.source.clone(),
        Node::Holding(Kind::Footnote, _) | Node::Anchor(_) => String::new(),
        Node::Holding(_, children) => plain_text(children),
        _ => " ".into(),
    };
    nodes.iter().map(text).collect()
}

/// The text with zero-width spaces throughout each word that is longer than `limit`.
pub(crate) fn breakable(text: &str, limit: usize) -> String {
    let word = |word: &str| match word.chars().count() {
        length if length <= limit + 1 => word.to_owned(),
        _ => word.chars().chunks(BREAK_EVERY).into_iter().map(String::from_iter).join("\u{200b}"),
    };
    text.split_inclusive([' ', '\n']).map(word).collect()
}

/// The lines of a listing, cut after a space where one is near.
pub(crate) fn wrapped(text: &str, columns: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for line in text.trim_end().replace('\t', "    ").lines() {
        let characters = line.trim_end().chars().collect_vec();
        let (mut rest, mut mark) = (&characters[..], "");
        loop {
            let room = columns - mark.chars().count();
            let after_space =
                |start: &[char]| start.iter().rposition(|own| *own == ' ').map(|own| own + 1);
            let end = match rest.len() > room {
                true => after_space(&rest[..room]).filter(|own| *own > room / 2).unwrap_or(room),
                false => rest.len(),
            };
            lines.push(mark.chars().chain(rest[..end].iter().copied()).collect());
            (rest, mark) = (&rest[end..], CONTINUED);
            if rest.is_empty() {
                break;
            }
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_wrapped_line_is_marked_and_loses_nothing() {
        assert_eq!(
            super::wrapped("one two three\n\nabcdefghijkl", 10),
            ["one two ", "↪ three", "", "abcdefghij", "↪ kl"]
        );
    }
}
