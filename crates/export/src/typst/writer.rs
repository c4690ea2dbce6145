//! Nodes as Typst markup, which calls the functions of the templates.

use std::collections::HashMap;
use std::ops::Range;

use derivation::{Argument, Language, Phrase, say};
use itertools::Itertools;
use render::typst::{escaped, string};

use crate::content::{
    Content, Kind, Listing, MAX_RUN, Node, Origin, Picture, breakable, descendants, plain_text,
    wrapped,
};
use crate::pictures::Assets;
use crate::prose::unconverted;
use crate::tables::{self, GAP, MAX_RUN_IN_CELL};

pub(super) const FUNCTIONS: &str = include_str!("functions.typ");
pub(super) const STYLE: &str = include_str!("style.typ");
const HANDOUT: &str = include_str!("handout.typ");
pub(super) const MAX_RUN_IN_HEADING: usize = 20;
/// A longer input does not stay with what follows, which could leave much of a page empty.
pub(super) const MAX_STICKY_LINES: usize = 5;
/// In characters of code, or in digits.
const PAPER_LINE: usize = 87;
const SLIDE_LINE: usize = 71;
const INDENT: usize = 4;
const EMS_PER_CHARACTER: f32 = 0.52;

/// Where a user's formula or image stands in the text.
pub(super) struct Risk {
    pub(super) place: Range<usize>,
    pub(super) file: Option<String>,
}

pub(super) struct Writer<'a> {
    pub(super) text: String,
    pub(super) assets: &'a mut Assets,
    /// By their positions in `risky`, with Typst's reason.
    refused: &'a HashMap<usize, String>,
    pub(super) risky: Vec<Risk>,
    max_run: usize,
    line: usize,
}

impl<'a> Writer<'a> {
    pub(super) fn new(assets: &'a mut Assets, refused: &'a HashMap<usize, String>) -> Self {
        let line = if assets.format.is_slides() { SLIDE_LINE } else { PAPER_LINE };
        Self { text: String::new(), assets, refused, risky: Vec::new(), max_run: MAX_RUN, line }
    }

    pub(super) fn handout(mut self, content: &Content) -> Self {
        let paper = if content.document.is_letter_paper { "us-letter" } else { "a4" };
        self.text =
            format!("{STYLE}{HANDOUT}{FUNCTIONS}\n#show: handout.with(paper: \"{paper}\", ");
        let levels = descendants(&content.body).into_iter().filter_map(Node::heading_level);
        self.text += &format!("entries: {}, ", levels.filter(|own| *own <= 2).count());
        self.front_matter(content);
        self.nodes(&content.body);
        if let Some([heading, text]) = &content.closing_note {
            self.text += &format!("\n#closing-note[{}][{}]\n", escaped(heading), escaped(text));
        }
        self
    }

    /// The last arguments of the template.
    pub(super) fn front_matter(&mut self, content: &Content) {
        let Content { document, title, has_contents, .. } = content;
        let authors: String = document.authors.iter().map(|name| string(name) + ", ").collect();
        self.text += &format!(
            "name: {}, authors: ({authors}), lang: \"{}\", contents: {has_contents}, title: ",
            string(&plain_text(title)),
            document.language.code()
        );
        self.narrow(MAX_RUN_IN_HEADING, "[", title, "])\n\n");
    }

    pub(super) fn nodes(&mut self, nodes: &[Node]) {
        nodes.iter().for_each(|node| self.node(node));
    }

    fn around(&mut self, before: &str, children: &[Node], after: &str) {
        self.text += before;
        self.nodes(children);
        self.text += after;
    }

    /// The same where lines are short.
    pub(super) fn narrow(&mut self, max_run: usize, before: &str, children: &[Node], after: &str) {
        let usual = std::mem::replace(&mut self.max_run, max_run);
        self.around(before, children, after);
        self.max_run = usual;
    }

    fn code(&self, code: &str) -> String {
        format!("#raw({});", string(&breakable(&code.replace('\n', " "), self.max_run)))
    }

    pub(super) fn figure_file(
        &mut self,
        language: Language,
    ) -> impl FnMut(&derivation::Figure) -> Option<String> {
        move |figure| self.assets.figure(figure, language)
    }

    pub(super) fn node(&mut self, node: &Node) {
        let is_slides = self.assets.format.is_slides();
        let text = match node {
            Node::Text(text) => escaped(&breakable(text, self.max_run)),
            Node::Code(code) => self.code(code),
            Node::Formula(formula, origin) => {
                // On a slide the height matters too, so every display is measured.
                let is_measured = is_slides && formula.is_display || self.max_run != MAX_RUN;
                let source =
                    formula.in_typst(if is_measured { 0.0 } else { self.line as f32 - 12.0 });
                return self.risk(source, None, origin, |cause| {
                    unconverted(
                        &origin.source,
                        say!("formula.refused", cause = Argument::Words(cause.into())),
                    )
                });
            }
            Node::Picture(picture) => return self.picture(picture),
            Node::LineBreak => "#linebreak();".into(),
            // A slide that holds one end of a jump may be left out.
            Node::Anchor(name) if !is_slides => format!("#metadata(none)<{name}>"),
            Node::Anchor(_) | Node::Cell(_) => String::new(),
            Node::Rule => "\n#line(length: 100%, stroke: 0.5pt)\n\n".into(),
            Node::Listing(kind, text) => {
                let lines = wrapped(text, self.line);
                let call = match kind {
                    Listing::Input => {
                        format!("input(sticky: {}, ", lines.len() <= MAX_STICKY_LINES)
                    }
                    Listing::Verbatim => "listing(".into(),
                    Listing::Failure => "failure(".into(),
                };
                format!("\n#{call}{})\n\n", string(&lines.join("\n")))
            }
            Node::Derivation(own) if is_slides => self.at_once(own),
            Node::Derivation(own) => {
                render::typst::document(own, &mut self.figure_file(own.language)) + "\n"
            }
            Node::Holding(kind, children) => return self.holding(kind, children),
        };
        self.text += &text;
    }

    fn picture(&mut self, Picture { file, description, width, height, origin }: &Picture) {
        let given = [("width", width), ("height", height)].into_iter();
        let sizes: String =
            given.filter_map(|own| Some(format!(", {}: {}", own.0, (*own.1)?))).collect();
        let source =
            format!("#picture(image({}, alt: {}){sizes});", string(file), string(description));
        self.risk(source, Some(file), origin, |_| {
            say!("export.image", name = origin.source.clone(), cause = say!("export.image-format"))
        });
    }

    fn risk(
        &mut self,
        source: String,
        file: Option<&String>,
        origin: &Origin,
        warning: impl FnOnce(&str) -> Phrase,
    ) {
        let start = self.text.len();
        self.text += &match self.refused.get(&self.risky.len()) {
            None => source,
            Some(cause) => {
                self.assets.cell = origin.cell;
                self.assets.warn(warning(cause));
                self.code(&origin.source.chars().take(2000).collect::<String>())
            }
        };
        self.risky.push(Risk { place: start..self.text.len(), file: file.cloned() });
    }

    fn holding(&mut self, kind: &Kind, children: &[Node]) {
        let (before, after): (String, &str) = match kind {
            Kind::Row | Kind::Definition(_) => (String::new(), ""),
            Kind::Emphasis => ("#emph[".into(), "];"),
            Kind::Strong => ("#strong[".into(), "];"),
            Kind::Struck => ("#strike[".into(), "];"),
            Kind::Underlined => ("#underline[".into(), "];"),
            Kind::Small => ("#lesser[".into(), "];"),
            Kind::Subscript => ("#sub[".into(), "];"),
            Kind::Superscript => ("#super[".into(), "];"),
            Kind::Coloured(own) => (format!("#text(fill: rgb(\"{}\"))[", own.on_paper()), "];"),
            Kind::Marked(own) => (format!("#highlight(fill: rgb(\"{}\"))[", own.tint()), "];"),
            Kind::Link(address) => (format!("#link({})[", string(address)), "];"),
            Kind::Jump(_) if self.assets.format.is_slides() => (String::new(), ""),
            Kind::Jump(name) => (format!("#link(<{name}>)["), "];"),
            Kind::Footnote => ("#footnote[".into(), "];"),
            Kind::Paragraph(Some(side)) => (format!("#flush({})[", side.word()), "]\n\n"),
            Kind::Paragraph(None) if matches!(children, [Node::Picture(_)]) => {
                ("#flush(center)[".into(), "]\n\n")
            }
            Kind::Paragraph(None) => (String::new(), "\n\n"),
            Kind::Heading(level) => {
                return self.narrow(
                    MAX_RUN_IN_HEADING,
                    &format!("\n#heading(level: {level})["),
                    children,
                    "]\n\n",
                );
            }
            Kind::Quote | Kind::Details => ("\n#quotation[".into(), "]\n\n"),
            Kind::Panel(own) => (
                format!("\n#panel(rgb(\"{}\"), rgb(\"{}\"))[", own.on_paper(), own.tint()),
                "]\n\n",
            ),
            Kind::List(None) => ("\n#list(".into(), ")\n\n"),
            Kind::List(Some(start)) => (format!("\n#enum(start: {start}, "), ")\n\n"),
            Kind::Item if let [Node::Holding(Kind::Paragraph(None), only)] = children => {
                return self.around("[", only, "], ");
            }
            Kind::Item => ("[".into(), "], "),
            Kind::Cell(place) => {
                let weight = if place.is_heading { "strong" } else { "" };
                let (columns, rows, side) = (place.columns, place.rows, place.side.word());
                let opening = format!(
                    "table.cell(colspan: {columns}, rowspan: {rows}, align: {side}, {weight}["
                );
                return self.narrow(MAX_RUN_IN_CELL, &opening, children, "]), ");
            }
            Kind::Table { columns, head } => return self.table(children, *columns, *head),
        };
        let indent = if kind.is_indented() { INDENT } else { 0 };
        self.line -= indent;
        self.around(&before, children, after);
        self.line += indent;
    }

    fn table(&mut self, rows: &[Node], columns: usize, head: usize) {
        let widths = tables::widths(rows, columns, self.line - 4);
        let has_pictures = descendants(rows).iter().any(|own| matches!(own, Node::Picture(_)));
        let width = |own: &usize| format!("{:.2}em,", (own + GAP) as f32 * EMS_PER_CHARACTER);
        let columns = match widths.wraps || has_pictures {
            true => format!("({})", widths.columns.iter().map(width).join(" ")),
            false => columns.to_string(),
        };
        self.around(&format!("\n#prose-table({columns}, ("), &rows[..head], "), ");
        self.around("", &rows[head..], ")\n\n");
    }
}
