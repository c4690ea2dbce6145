//! From HTML to nodes. Like a browser it closes what was left open, and shows the text of an
//! element that it does not know.

use derivation::say;
use html5gum::{DefaultEmitter, Token, Tokenizer};
use itertools::Itertools;
use linkify::LinkFinder;
use unicode_normalization::UnicodeNormalization;

use super::cell::{Cell, unconverted};
use super::elements::{self, Element};
use super::nesting::{flow, inlined, marker, set_side, styled, trimmed};
use super::{Found, Protected};
use crate::content::{Kind, Listing, Node, Origin, Picture, plain_text};
use crate::tables;

/// LaTeX has no further levels of lists and quotations.
const MAX_INDENTS: usize = 6;
const MAX_DEPTH: usize = 40;
const EMPTY: &str = "area base br col embed hr img input link meta param source track wbr";
const LITERAL: &str = "pre code tt kbd samp textarea";
const UNPRINTABLE: &str = "iframe video audio object embed canvas svg math";
/// An element of the first names ends one of the second, unless one of the third lies between.
const IMPLIED_ENDS: [[&str; 3]; 6] = [
    ["li", "li", "ul ol menu"],
    ["dt dd", "dt dd", "dl"],
    ["td th", "td th", "table"],
    ["tr", "tr", "table"],
    ["p", "p", "div li td th blockquote details"],
    ["a", "a", "td th"],
];

struct Open {
    element: Element,
    kind: Option<Kind>,
    children: Vec<Node>,
}

struct Reader<'a> {
    protected: &'a Protected,
    cell: Cell<'a>,
    finished: Vec<Node>,
    open: Vec<Open>,
}

fn tokens(html: &str) -> impl Iterator<Item = Token> {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(html, emitter).flatten()
}

pub(super) fn read<'a>(html: &str, protected: &'a Protected, cell: Cell<'a>) -> Vec<Node> {
    let mut reader = Reader { protected, cell, finished: Vec::new(), open: Vec::new() };
    for token in tokens(html) {
        match token {
            Token::StartTag(tag) => reader.start(Element::of(&tag), tag.self_closing),
            Token::EndTag(tag) => reader.end(&elements::text(&tag.name)),
            Token::String(text) => reader.text(&elements::text(&text)),
            _ => {}
        }
    }
    reader.close_from(0);
    flow(reader.finished)
}

pub(super) fn image_address(html: &str) -> Option<String> {
    tokens(html).find_map(|token| match token {
        Token::StartTag(tag) if *tag.name == b"img" => {
            Element::of(&tag).attribute("src").map(String::from)
        }
        _ => None,
    })
}

impl Reader<'_> {
    fn add(&mut self, nodes: impl IntoIterator<Item = Node>) {
        self.open.last_mut().map_or(&mut self.finished, |own| &mut own.children).extend(nodes);
    }

    fn is_inside(&self, names: &str) -> bool {
        self.open.iter().any(|own| own.element.is_among(names))
    }

    fn is_unseen(&self) -> bool {
        self.is_inside(UNPRINTABLE) || self.open.iter().any(|own| own.element.is_hidden())
    }

    fn start(&mut self, element: Element, closes_itself: bool) {
        if let Some([_, ended, bounds]) = IMPLIED_ENDS.iter().find(|own| element.is_among(own[0])) {
            let nearest = self
                .open
                .iter()
                .rposition(|own| own.element.is_among(ended) || own.element.is_among(bounds));
            if let Some(position) = nearest.filter(|own| self.open[*own].element.is_among(ended)) {
                self.close_from(position);
            }
        }
        if !self.is_unseen() && !element.is_hidden() {
            self.opening(&element);
        }
        let is_empty = element.is_among(EMPTY) || closes_itself;
        if !is_empty && self.open.len() < MAX_DEPTH {
            let indents =
                self.open.iter().filter(|own| own.kind.as_ref().is_some_and(Kind::is_indented));
            let has_room = indents.count() < MAX_INDENTS;
            let kind = element.kind().filter(|own| has_room || !own.is_indented());
            self.open.push(Open { element, kind, children: Vec::new() });
        }
    }

    /// What stands at the place of a tag.
    fn opening(&mut self, element: &Element) {
        let name =
            element.attribute("id").or(element.attribute("name").filter(|_| element.name == "a"));
        self.add(name.map(|own| Node::Anchor(own.into())));
        let node = match element.name.as_str() {
            "br" if self.is_inside("pre") => Node::Text("\n".into()),
            "br" => Node::LineBreak,
            "hr" => Node::Rule,
            "img" => return self.image(element),
            "input" if element.attribute("type") == Some("checkbox") => Node::Code(
                if element.attribute("checked").is_some() { "[x]" } else { "[ ]" }.into(),
            ),
            name if element.is_among(UNPRINTABLE) => {
                self.cell.assets.warn(say!("export.element", name));
                let address = element.attribute("src").filter(|own| own.contains("://"));
                return self.text(address.unwrap_or_default());
            }
            _ => return,
        };
        self.add([node]);
    }

    fn end(&mut self, name: &str) {
        let is_heading = |own: &str| matches!(own.as_bytes(), [b'h', b'1'..=b'6']);
        let matches = |own: &Open| {
            own.element.name == name || is_heading(name) && is_heading(&own.element.name)
        };
        match self.open.iter().rposition(matches) {
            Some(position) => self.close_from(position),
            None if name == "br" => self.add([Node::LineBreak]),
            None => {}
        }
    }

    fn close_from(&mut self, position: usize) {
        while self.open.len() > position
            && let Some(Open { element, kind, mut children }) = self.open.pop()
        {
            if element.is_among(LITERAL) && !self.is_inside(LITERAL) {
                children = literal(plain_text(&children), element.is_among("pre textarea"));
            }
            let mut nodes = element.styles().fold(children, |nodes, style| styled(&style, nodes));
            if element.is_block() {
                nodes = flow(nodes);
                element.side().into_iter().for_each(|side| set_side(side, &mut nodes));
            }
            let nodes = match kind {
                Some(kind) => self.holding(kind, nodes),
                None => nodes,
            };
            self.add(nodes);
        }
    }

    fn holding(&self, kind: Kind, nodes: Vec<Node>) -> Vec<Node> {
        let parent =
            self.open.iter().rev().find_map(|own| own.kind.as_ref().filter(|own| own.is_block()));
        let children = match kind {
            Kind::Item
                if !matches!(self.open.last(), Some(Open { kind: Some(Kind::List(_)), .. })) =>
            {
                return flow([vec![marker(None, 0)], inlined(nodes)].concat());
            }
            Kind::Row | Kind::Cell(_)
                if !matches!(parent, Some(Kind::Table { .. } | Kind::Row)) =>
            {
                return flow(nodes);
            }
            Kind::Heading(_) => return heading(kind, nodes),
            Kind::Table { .. } => return table(nodes),
            Kind::Row => nodes,
            Kind::List(_) => items(nodes),
            Kind::Cell(_) => inlined(nodes),
            Kind::Details => {
                let (anchors, mut blocks): (Vec<_>, Vec<_>) =
                    flow(nodes).into_iter().partition(Node::is_blank);
                let has_summary = matches!(blocks.first(), Some(Node::Holding(Kind::Paragraph(_), run))
                    if matches!(run[..], [Node::Holding(Kind::Strong, _)]));
                if !has_summary {
                    let words =
                        render::sentence(&say!("role.details"), self.cell.formulas.language);
                    blocks.splice(
                        ..0,
                        flow(vec![Node::Holding(Kind::Strong, vec![Node::Text(words)])]),
                    );
                }
                blocks.into_iter().chain(anchors).collect()
            }
            Kind::Subscript | Kind::Superscript => inlined(nodes),
            _ if kind.is_block() => flow(nodes),
            _ => return styled(&kind, nodes),
        };
        let is_needed = matches!(kind, Kind::Item | Kind::Cell(_) | Kind::Row);
        if !is_needed && children.iter().all(Node::is_blank) {
            children
        } else {
            vec![Node::Holding(kind, children)]
        }
    }

    fn image(&mut self, element: &Element) {
        let address = self.protected.restored(element.attribute("src").unwrap_or_default());
        let given = ["alt", "title"]
            .iter()
            .find_map(|own| element.attribute(own).filter(|own| !own.is_empty()));
        let name = address.rsplit(['/', ':']).next().filter(|_| !address.starts_with("data:"));
        let description = self.protected.restored(given.or(name).unwrap_or_default());
        let node = match self.cell.assets.image(&address, self.cell.attachments) {
            Some(file) => Node::Picture(Picture {
                file,
                description,
                width: element.size("width"),
                height: element.size("height"),
                origin: Origin { cell: self.cell.assets.cell, source: address },
            }),
            None => Node::Code(format!("[{description}]")),
        };
        self.add([node]);
    }

    fn text(&mut self, text: &str) {
        let protected = self.protected;
        if self.is_inside(LITERAL) && !self.is_unseen() {
            return self.add([Node::Text(protected.restored(text))]);
        }
        for (words, formula) in protected.split(text) {
            let nodes =
                [self.words(words), formula.map(|own| self.formula(own)).unwrap_or_default()];
            // Macros are often defined where nobody sees them.
            if !self.is_unseen() {
                self.add(nodes.concat());
            }
        }
    }

    /// With one space for each run of white space, and with bare addresses as links.
    fn words(&self, text: &str) -> Vec<Node> {
        let spaced = text.nfc().map(|own| if own.is_ascii_whitespace() { ' ' } else { own });
        let text: String = spaced.dedup_by(|a, b| *a == ' ' && *b == ' ').collect();
        let part = |span: linkify::Span| {
            let words = Node::Text(span.as_str().into());
            let address = match span.kind().filter(|_| !self.is_inside("a")) {
                Some(linkify::LinkKind::Email) => {
                    elements::link(&format!("mailto:{}", span.as_str()))
                }
                Some(_) => elements::link(span.as_str()),
                None => None,
            };
            match address {
                Some(kind) => Node::Holding(kind, vec![words]),
                None => words,
            }
        };
        LinkFinder::new().spans(&text).map(part).collect()
    }

    fn formula(&mut self, found: &Found) -> Vec<Node> {
        if found.is_text {
            return vec![Node::Text(found.body.clone())];
        }
        if self.is_inside("script style") {
            return Vec::new();
        }
        let origin = Origin { cell: self.cell.assets.cell, source: found.source.clone() };
        let reading = match self.cell.formulas.read(&found.body, found.is_display) {
            Ok(reading) => reading,
            Err(cause) => {
                self.cell.assets.warn(unconverted(&origin.source, cause));
                return vec![Node::Code(origin.source)];
            }
        };
        reading
            .dangling
            .into_iter()
            .for_each(|label| self.cell.assets.warn(say!("export.label", label)));
        let anchors = reading.labels.iter().map(|own| Node::Anchor(format!("equation {own}")));
        let node = reading.formula.map(|formula| match (found.cited_label(), formula.as_words()) {
            (Some(label), Some(words)) if !self.is_inside("a") => {
                Node::Holding(Kind::Jump(format!("equation {label}")), vec![Node::Text(words)])
            }
            _ => Node::Formula(formula, origin),
        });
        anchors.chain(node).collect()
    }
}

fn literal(text: String, is_block: bool) -> Vec<Node> {
    match is_block {
        _ if text.is_empty() => Vec::new(),
        true => vec![Node::Listing(Listing::Verbatim, text.trim_start_matches('\n').into())],
        false => vec![Node::Code(text.replace('\n', " "))],
    }
}

/// Its anchors follow it, among them the one that Jupyter makes of its words.
fn heading(kind: Kind, nodes: Vec<Node>) -> Vec<Node> {
    let (mut run, mut anchors) = (inlined(nodes), Vec::new());
    crate::content::rewrite(&mut run, &mut |node| match node {
        Node::Anchor(_) => {
            anchors.push(node);
            Vec::new()
        }
        other => vec![other],
    });
    let run = trimmed(run).1;
    anchors.push(Node::Anchor(plain_text(&run).replace(' ', "-")));
    (!run.is_empty()).then(|| Node::Holding(kind, run)).into_iter().chain(anchors).collect()
}

/// What stands between items belongs to the one before.
fn items(nodes: Vec<Node>) -> Vec<Node> {
    let mut all: Vec<Node> = Vec::new();
    for node in flow(nodes) {
        match (all.last_mut(), node) {
            (_, item @ Node::Holding(Kind::Item, _)) => all.push(item),
            (Some(Node::Holding(_, children)), other) => children.push(other),
            (_, Node::Anchor(_)) => {}
            (_, other) => all.push(Node::Holding(Kind::Item, vec![other])),
        }
    }
    all
}

/// What is in no cell, such as a caption, goes before it.
fn table(nodes: Vec<Node>) -> Vec<Node> {
    let (mut before, mut rows, mut loose) = (Vec::new(), Vec::new(), Vec::new());
    let mut sort = |node, cells: &mut Vec<_>| match node {
        Node::Holding(Kind::Cell(place), children) => cells.push((place, children)),
        other => before.push(other),
    };
    for node in nodes {
        match node {
            Node::Holding(Kind::Row, children) => {
                rows.push(std::mem::take(&mut loose));
                children.into_iter().for_each(|own| sort(own, &mut loose));
                rows.push(std::mem::take(&mut loose));
            }
            other => sort(other, &mut loose),
        }
    }
    rows.push(loose);
    rows.retain(|own| !own.is_empty());
    flow(before).into_iter().chain(tables::arranged(rows)).collect()
}
