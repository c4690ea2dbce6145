//! A document as a tree.

use derivation::{Derivation, Phrase};
use itertools::Itertools;
use pulldown_cmark::Alignment;

use crate::formula::{Formula, Macros};
use crate::pictures::Assets;
use crate::{Document, Part, prose};

/// A longer run without a space gets places at which a line may break.
pub(crate) const MAX_RUN: usize = 32;
const BREAK_EVERY: usize = 4;
/// The contents are listed from this many headings on.
const MIN_HEADINGS: usize = 3;

pub(crate) enum Node<'a> {
    Text(String),
    Code(String),
    /// `origin` is for a warning, should it fail in typesetting.
    Formula(Formula, Origin),
    Picture {
        file: String,
        origin: Origin,
    },
    LineBreak,
    Rule,
    Input(&'a str),
    Verbatim(String),
    Failure(&'a str),
    Derivation(&'a Derivation),
    Holding(Kind, Vec<Node<'a>>),
}

pub(crate) struct Origin {
    pub(crate) cell: usize,
    pub(crate) source: String,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Kind {
    /// Its children, with nothing around them.
    Plain,
    Emphasis,
    Strong,
    Struck,
    Subscript,
    Superscript,
    Link(String),
    Paragraph,
    Heading(usize),
    Quote,
    /// With its first number, if it has numbers.
    List(Option<u64>),
    Item,
    /// Its first row is the head.
    Table(Vec<Alignment>),
    Row,
    Cell,
}

pub(crate) struct Content<'a> {
    pub(crate) document: &'a Document,
    pub(crate) title: Vec<Node<'a>>,
    pub(crate) body: Vec<Node<'a>>,
    /// The level of the highest heading in the body.
    pub(crate) top_level: usize,
    pub(crate) has_contents: bool,
}

pub(crate) fn read<'a>(document: &'a Document, assets: &mut Assets) -> Content<'a> {
    let (mut body, mut macros) = (Vec::new(), Macros::default());
    for (cell, part) in &document.parts {
        assets.cell = *cell;
        match part {
            Part::Markdown { source, attachments, results } => {
                body.extend(prose::read(source, attachments, results, &mut macros, assets))
            }
            Part::Input(source) => body.push(Node::Input(source)),
            Part::Derivation(derivation) => body.push(Node::Derivation(derivation)),
            Part::Verbatim(text) => body.push(Node::Verbatim(text.clone())),
            Part::Failure(text) => body.push(Node::Failure(text)),
            Part::Picture(bytes) => {
                let origin = Origin { cell: *cell, source: "output".into() };
                let picture = assets
                    .store(bytes.clone(), &origin.source)
                    .map(|file| Node::Picture { file, origin });
                body.push(Node::Holding(Kind::Paragraph, picture.into_iter().collect()));
            }
        }
    }
    let level = |node: &Node| {
        if let Node::Holding(Kind::Heading(level), _) = node { Some(*level) } else { None }
    };
    let title = match &document.title {
        Some(title) => Node::Text(title.clone()),
        None if body.first().and_then(level) == Some(1) => body.remove(0),
        None => Node::Text(document.name.clone()),
    };
    let mut title = if let Node::Holding(_, children) = title { children } else { vec![title] };
    title.extend(document.mark.iter().map(|mark| Node::Text(format!(" – {mark}"))));
    let levels: Vec<usize> = body.iter().filter_map(level).collect();
    let top_level = levels.iter().copied().min().unwrap_or(1);
    Content { document, title, body, top_level, has_contents: levels.len() >= MIN_HEADINGS }
}

/// The words of some nodes, with each formula as its source.
pub(crate) fn plain_text(nodes: &[Node]) -> String {
    let text = |node: &Node| match node {
        Node::Text(text) | Node::Code(text) => text.clone(),
        Node::Formula(_, origin) => origin.source.clone(),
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

pub(crate) fn unconverted(source: &str, cause: &str) -> Phrase {
    let source: String =
        source.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
    derivation::say!("export.formula", source, cause)
}
