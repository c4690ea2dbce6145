//! A document in Typst.

use std::collections::HashMap;
use std::ops::Range;

use derivation::{Argument, Error, Phrase, Result, say};
use itertools::Itertools;
use pulldown_cmark::Alignment;
use render::typst::{escaped, string};

use crate::content::{Content, Kind, MAX_RUN, Node, Origin, breakable, plain_text, unconverted};
use crate::formula::Formula;
use crate::pdf;
use crate::pictures::Assets;

const TEMPLATE: &str = include_str!("template.typ");
/// A longer formula in a sentence is set piece by piece, so that each can shrink.
const MAX_PLAIN_FORMULA: usize = 70;
/// A display that is no wider than this, in digits, is not measured.
const SURELY_FITS: usize = 70;
/// After so many bytes of source, about six pages, a main section begins on a new page, and a
/// subsection after twice as many. Typst lays out the parts between such breaks on all cores.
const LONG_SECTION: usize = 18_000;
const MAX_RUN_IN_CELL: usize = 18;
const MAX_RUN_IN_HEADING: usize = 20;
const MAX_RUN_IN_LISTING: usize = 70;

/// The source, and if it is wanted the PDF. A user's formula or image that Typst refuses gives way
/// to its source.
pub(crate) fn typeset(
    content: &Content,
    assets: &mut Assets,
    wants_pdf: bool,
) -> Result<(String, Option<Vec<u8>>)> {
    let (mut refused, kept_files, kept_warnings) =
        (HashMap::new(), assets.files.len(), assets.warnings.len());
    loop {
        assets.files.truncate(kept_files);
        assets.warnings.truncate(kept_warnings);
        let mut writer = Writer {
            text: String::new(),
            assets,
            content,
            refused: &refused,
            risky: Vec::new(),
            max_run: MAX_RUN,
        };
        writer.document();
        let Writer { text, risky, .. } = writer;
        if !wants_pdf {
            return Ok((text, None));
        }
        let failure = match pdf::compile(&text, &assets.files) {
            Ok(document) => {
                let missing = pdf::missing_characters(&text);
                assets.warnings.extend(
                    (!missing.is_empty())
                        .then(|| say!("export.characters", characters = Argument::all(missing))),
                );
                return Ok((text, Some(document)));
            }
            Err(failure) => failure,
        };
        let culprit = failure
            .places
            .iter()
            .find_map(|place| risky.iter().position(|range| range.contains(place)));
        match culprit.filter(|culprit| !refused.contains_key(culprit)) {
            Some(culprit) => drop(refused.insert(culprit, failure.message)),
            None => {
                return Err(Error::internal(say!("export.typesetting", cause = failure.message)));
            }
        }
    }
}

struct Writer<'a> {
    text: String,
    assets: &'a mut Assets,
    content: &'a Content<'a>,
    /// By their positions in `risky`, with Typst's reason.
    refused: &'a HashMap<usize, String>,
    /// Where users' formulas and images stand in the text.
    risky: Vec<Range<usize>>,
    max_run: usize,
}

impl Writer<'_> {
    fn document(&mut self) {
        let Content { document, title, body, has_contents, .. } = self.content;
        let authors: String = document.authors.iter().map(|name| string(name) + ", ").collect();
        let paper = if document.is_letter_paper { "us-letter" } else { "a4" };
        self.text = format!(
            "{TEMPLATE}\n#show: handout.with(name: {}, authors: ({authors}), lang: \"{}\", paper: \"{paper}\", contents: {has_contents}, title: ",
            string(&plain_text(title)),
            document.language.code()
        );
        self.narrow(MAX_RUN_IN_HEADING, "[", title, "])\n\n");
        let mut page_start = self.text.len();
        for node in body {
            if let Node::Holding(Kind::Heading(level), _) = node
                && self.text.len() - page_start
                    > LONG_SECTION * (level.saturating_sub(self.content.top_level) + 1)
            {
                self.text += "\n#pagebreak(weak: true)\n";
                page_start = self.text.len();
            }
            self.node(node);
        }
    }

    fn nodes(&mut self, nodes: &[Node]) {
        nodes.iter().for_each(|node| self.node(node));
    }

    fn around(&mut self, before: &str, children: &[Node], after: &str) {
        self.text += before;
        self.nodes(children);
        self.text += after;
    }

    /// The same where lines are short.
    fn narrow(&mut self, max_run: usize, before: &str, children: &[Node], after: &str) {
        let usual = std::mem::replace(&mut self.max_run, max_run);
        self.around(before, children, after);
        self.max_run = usual;
    }

    fn code(&self, code: &str) -> String {
        format!("#raw({});", string(&breakable(&code.replace('\n', " "), self.max_run)))
    }

    fn node(&mut self, node: &Node) {
        let listing = |function: &str, text: &str| {
            format!(
                "\n#{function}({})\n\n",
                string(&breakable(text.trim_end(), MAX_RUN_IN_LISTING))
            )
        };
        let text = match node {
            Node::Text(text) => escaped(&breakable(text, self.max_run)),
            Node::Code(code) => self.code(code),
            Node::Formula(formula, origin) => {
                return self.risk(written(formula, self.max_run == MAX_RUN), origin, |cause| {
                    unconverted(&origin.source, cause)
                });
            }
            Node::Picture { file, origin } => {
                let warning = |_: &str| {
                    say!(
                        "export.image",
                        name = origin.source.clone(),
                        cause = say!("export.image-format")
                    )
                };
                return self.risk(format!("#picture(image({}));", string(file)), origin, warning);
            }
            Node::LineBreak => "#linebreak();".into(),
            Node::Rule => "\n#line(length: 100%, stroke: 0.5pt)\n\n".into(),
            Node::Input(source) => listing("input", source),
            Node::Verbatim(text) => listing("listing", text),
            Node::Failure(text) => listing("failure", text),
            Node::Derivation(derivation) => {
                render::typst::document(derivation, &mut |figure| {
                    self.assets.figure(figure, derivation.language)
                }) + "\n"
            }
            Node::Holding(kind, children) => return self.holding(kind, children),
        };
        self.text += &text;
    }

    fn risk(&mut self, source: String, origin: &Origin, warning: impl FnOnce(&str) -> Phrase) {
        let start = self.text.len();
        self.text += &match self.refused.get(&self.risky.len()) {
            None => source,
            Some(cause) => {
                self.assets.cell = origin.cell;
                self.assets.warn(warning(cause));
                self.code(&origin.source.chars().take(2000).collect::<String>())
            }
        };
        self.risky.push(start..self.text.len());
    }

    fn holding(&mut self, kind: &Kind, children: &[Node]) {
        let (before, after): (String, &str) = match kind {
            Kind::Plain | Kind::Row => (String::new(), ""),
            Kind::Emphasis => ("#emph[".into(), "];"),
            Kind::Strong => ("#strong[".into(), "];"),
            Kind::Struck => ("#strike[".into(), "];"),
            Kind::Subscript => ("#sub[".into(), "];"),
            Kind::Superscript => ("#super[".into(), "];"),
            Kind::Link(address) if address.len() < 2000 => {
                (format!("#link({})[", string(address)), "];")
            }
            Kind::Link(_) => (String::new(), ""),
            Kind::Paragraph if matches!(children, [Node::Picture { .. }]) => {
                ("#align(center)[".into(), "]\n\n")
            }
            Kind::Paragraph => (String::new(), "\n\n"),
            Kind::Heading(level) => {
                let level = level.saturating_sub(self.content.top_level) + 1;
                return self.narrow(
                    MAX_RUN_IN_HEADING,
                    &format!("\n#heading(level: {level})["),
                    children,
                    "]\n\n",
                );
            }
            Kind::Quote => ("\n#quotation[".into(), "]\n\n"),
            Kind::List(None) => ("\n#list(".into(), ")\n\n"),
            Kind::List(Some(start)) => (format!("\n#enum(start: {start}, "), ")\n\n"),
            Kind::Item => ("[".into(), "], "),
            Kind::Cell => return self.narrow(MAX_RUN_IN_CELL, "[", children, "], "),
            Kind::Table(sides) => {
                let side = |side: &Alignment| match side {
                    Alignment::Center => "center, ",
                    Alignment::Right => "right, ",
                    Alignment::Left | Alignment::None => "left, ",
                };
                (
                    format!("\n#prose-table(({}), ", sides.iter().map(side).collect::<String>()),
                    ")\n\n",
                )
            }
        };
        self.around(&before, children, after);
    }
}

fn written(formula: &Formula, has_whole_line: bool) -> String {
    let pieces = &formula.typst;
    let joined = || {
        let later =
            pieces.iter().skip(1).map(|piece| piece.strip_prefix("operand ").unwrap_or(piece));
        pieces.iter().take(1).map(String::as_str).chain(later).join(" ")
    };
    let fits = has_whole_line && formula.width.is_some_and(|width| width <= SURELY_FITS);
    match (formula.is_display, formula.tag.as_deref()) {
        (true, None) if fits => format!("$ {} $", joined()),
        (true, Some(tag)) if fits && tag.len() <= 3 => {
            format!("#numbered({}, $ {} $);", string(tag), joined())
        }
        (true, tag) => {
            let number = tag.map(|tag| format!("number: {}, ", string(tag))).unwrap_or_default();
            format!(
                "#flowing({number}{});",
                pieces.iter().map(|piece| format!("${piece}$")).join(", ")
            )
        }
        (false, _) if formula.latex.len() <= MAX_PLAIN_FORMULA => format!("${}$", joined()),
        (false, _) => pieces.iter().map(|piece| format!("#squeezed(${piece}$);")).join("\u{200b}"),
    }
}
