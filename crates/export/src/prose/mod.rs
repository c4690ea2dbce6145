//! Markdown as Jupyter reads it: the formulas are taken out first, and the rest is CommonMark with
//! tables.

mod dollars;
mod html;
mod roles;

use pulldown_cmark::{Event, Options, Parser, Tag};

use self::dollars::{Found, Protected};
pub(crate) use self::roles::filled;
pub use self::roles::{Inline, expressions};
use crate::content::{Kind, Node, Origin, plain_text, unconverted};
use crate::formula::Macros;
use crate::pictures::Assets;

const OPTIONS: Options =
    Options::ENABLE_TABLES.union(Options::ENABLE_STRIKETHROUGH).union(Options::ENABLE_TASKLISTS);
/// Deeper lists and quotations are flattened, since LaTeX has no further levels.
const MAX_INDENTS: usize = 4;
const MAX_DEPTH: usize = 24;

/// What an open node becomes when it ends.
enum Opening {
    Holding(Kind),
    Listing,
    Image(String),
    Html,
    /// By the HTML tag of this name.
    Tagged(Kind, String),
}

struct Reader<'a, 'r> {
    protected: &'r Protected,
    attachments: &'r [(String, Vec<u8>)],
    macros: &'r mut Macros,
    assets: &'r mut Assets,
    finished: Vec<Node<'a>>,
    open: Vec<(Opening, Vec<Node<'a>>)>,
    /// How many openings past the deepest level wait for their ends.
    ignored: usize,
}

pub(crate) fn read<'a>(
    source: &str,
    attachments: &[(String, Vec<u8>)],
    results: &[(String, Inline)],
    macros: &mut Macros,
    assets: &mut Assets,
) -> Vec<Node<'a>> {
    let protected = Protected::new(source, results);
    let mut reader = Reader {
        protected: &protected,
        attachments,
        macros,
        assets,
        finished: Vec::new(),
        open: Vec::new(),
        ignored: 0,
    };
    pulldown_cmark::TextMergeStream::new(Parser::new_ext(&protected.text, OPTIONS))
        .for_each(|event| reader.take(event));
    reader.finished
}

/// The addresses of a cell's images, as they are written.
pub(crate) fn images(source: &str) -> Vec<String> {
    let addresses = |event| match event {
        Event::Start(Tag::Image { dest_url, .. }) => vec![dest_url.to_string()],
        Event::Html(text) | Event::InlineHtml(text) => {
            html::pieces(&text).into_iter().filter_map(html::Piece::image).collect()
        }
        _ => Vec::new(),
    };
    Parser::new_ext(source, OPTIONS).flat_map(addresses).collect()
}

impl<'a> Reader<'a, '_> {
    fn push(&mut self, node: Node<'a>) {
        self.open.last_mut().map_or(&mut self.finished, |open| &mut open.1).push(node);
    }

    fn take(&mut self, event: Event) {
        let is_literal = matches!(self.open.last(), Some((Opening::Listing | Opening::Html, _)));
        match event {
            Event::Start(_) if self.open.len() >= MAX_DEPTH => self.ignored += 1,
            Event::Start(tag) => self.open.push((self.opening(tag), Vec::new())),
            Event::End(_) if self.ignored > 0 => self.ignored -= 1,
            Event::End(_) => {
                self.close_tags();
                self.close();
            }
            Event::Text(text) | Event::Html(text) if is_literal => {
                self.push(Node::Text(text.into_string()))
            }
            Event::Text(text) => self.text(&text),
            Event::Code(code) => self.push(Node::Code(self.protected.restored(&code))),
            Event::Html(text) | Event::InlineHtml(text) => self.html(&text),
            Event::SoftBreak => self.push(Node::Text(" ".into())),
            Event::HardBreak => self.push(Node::LineBreak),
            Event::Rule => self.push(Node::Rule),
            Event::TaskListMarker(is_done) => {
                self.push(Node::Code(if is_done { "[x] " } else { "[ ] " }.into()))
            }
            Event::InlineMath(_) | Event::DisplayMath(_) | Event::FootnoteReference(_) => {}
        }
    }

    fn opening(&self, tag: Tag) -> Opening {
        let is_indent =
            |open: &&(Opening, _)| matches!(open.0, Opening::Holding(Kind::List(_) | Kind::Quote));
        let has_room = self.open.iter().filter(is_indent).count() < MAX_INDENTS;
        Opening::Holding(match tag {
            Tag::CodeBlock(_) => return Opening::Listing,
            Tag::HtmlBlock => return Opening::Html,
            Tag::Image { dest_url, .. } => {
                return Opening::Image(self.protected.restored(&dest_url));
            }
            Tag::Heading { level, .. } => Kind::Heading(level as usize),
            Tag::BlockQuote(_) if has_room => Kind::Quote,
            Tag::List(start) if has_room => Kind::List(start),
            Tag::Item if matches!(self.open.last(), Some((Opening::Holding(Kind::List(_)), _))) => {
                Kind::Item
            }
            Tag::Paragraph | Tag::Item | Tag::List(_) => Kind::Paragraph,
            Tag::Table(sides) => Kind::Table(sides),
            Tag::TableHead | Tag::TableRow => Kind::Row,
            Tag::TableCell => Kind::Cell,
            Tag::Emphasis => Kind::Emphasis,
            Tag::Strong => Kind::Strong,
            Tag::Strikethrough => Kind::Struck,
            Tag::Link { dest_url, .. }
                if ["http://", "https://", "mailto:"]
                    .iter()
                    .any(|scheme| dest_url.starts_with(scheme)) =>
            {
                Kind::Link(self.protected.restored(&dest_url))
            }
            _ => Kind::Plain,
        })
    }

    fn close(&mut self) {
        let Some((opening, children)) = self.open.pop() else { return };
        match opening {
            Opening::Holding(Kind::Paragraph)
                if plain_text(&children).trim().is_empty()
                    && children.iter().all(|node| matches!(node, Node::Text(_))) => {}
            Opening::Holding(kind) | Opening::Tagged(kind, _) => {
                self.push(Node::Holding(kind, children))
            }
            Opening::Listing => {
                self.push(Node::Verbatim(self.protected.restored(&plain_text(&children))))
            }
            Opening::Image(address) => self.image(address, &plain_text(&children)),
            Opening::Html => {
                self.open.push((Opening::Holding(Kind::Paragraph), Vec::new()));
                self.html(&plain_text(&children));
                self.close_tags();
                self.close();
            }
        }
    }

    /// HTML tags that were left open end with what holds them.
    fn close_tags(&mut self) {
        while matches!(self.open.last(), Some((Opening::Tagged(..), _))) {
            self.close();
        }
    }

    fn image(&mut self, address: String, description: &str) {
        let node = match self.assets.image(&address, self.attachments) {
            Some(file) => {
                Node::Picture { file, origin: Origin { cell: self.assets.cell, source: address } }
            }
            None => Node::Code(format!(
                "[{}]",
                if description.is_empty() { &address } else { description }
            )),
        };
        self.push(node);
    }

    fn html(&mut self, text: &str) {
        for piece in html::pieces(text) {
            match piece {
                html::Piece::Text(text) => self.text(&text),
                html::Piece::Image(address) => self.image(self.protected.restored(&address), ""),
                html::Piece::Break => self.push(Node::LineBreak),
                html::Piece::Open(kind, name) if self.open.len() < MAX_DEPTH => {
                    self.open.push((Opening::Tagged(kind, name), Vec::new()))
                }
                html::Piece::Close(name) if matches!(self.open.last(), Some((Opening::Tagged(_, own), _)) if *own == name) => {
                    self.close()
                }
                html::Piece::Open(..) | html::Piece::Close(_) => {}
            }
        }
    }

    fn text(&mut self, text: &str) {
        let protected = self.protected;
        for (words, formula) in protected.split(text) {
            if !words.is_empty() {
                self.push(Node::Text(words.into()));
            }
            formula.into_iter().for_each(|found| self.formula(found));
        }
    }

    fn formula(&mut self, found: &Found) {
        if found.is_text {
            return self.push(Node::Text(found.body.clone()));
        }
        let origin = Origin { cell: self.assets.cell, source: found.source.clone() };
        let is_inline = |open: &(Opening, _)| match &open.0 {
            Opening::Holding(kind) | Opening::Tagged(kind, _) => {
                matches!(kind, Kind::Heading(_) | Kind::Cell | Kind::Subscript | Kind::Superscript)
            }
            _ => false,
        };
        let is_display = found.is_display && !self.open.iter().any(is_inline);
        match self.macros.convert(&found.body, is_display) {
            Ok(Some(formula)) => self.push(Node::Formula(formula, origin)),
            Ok(None) => {}
            Err(cause) => {
                self.assets.warn(unconverted(&origin.source, &cause));
                self.push(Node::Code(origin.source));
            }
        }
    }
}
