//! A document as one web page, which needs no network and reads without its script.

use base64::prelude::{BASE64_STANDARD, Engine};
use derivation::{Language, Phrase, say};
use itertools::Itertools;
use render::html::escaped;

use crate::content::{Content, Kind, Listing, Node, Picture, plain_text};
use crate::formula::{self, Numbering};
use crate::pdf;
use crate::pictures::{Assets, as_address};

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("steps.js");

pub(crate) fn write(content: &Content, assets: &mut Assets) -> String {
    let language = content.document.language;
    let words = |phrase: Phrase| escaped(&render::sentence(&phrase, language));
    let mut writer = Writer { assets, language, headings: Vec::new(), footnotes: Vec::new() };
    let (title, body) = (writer.nodes(&content.title), writer.nodes(&content.body));
    let authors = content.document.authors.iter().map(|own| escaped(own)).join(", ");
    let contents = match content.has_contents {
        true => format!(
            "<nav aria-labelledby=\"contents\"><h2 id=\"contents\">{}</h2><ul>{}</ul></nav>",
            words(say!("export.contents")),
            writer.headings.concat()
        ),
        false => String::new(),
    };
    let mut ending = String::new();
    if !writer.footnotes.is_empty() {
        ending += &format!("<ol class=\"footnotes\">{}</ol>", writer.footnotes.concat());
    }
    if let Some([heading, text]) = &content.closing_note {
        ending +=
            &format!("<p class=\"closing\"><b>{}.</b> {}</p>", escaped(heading), escaped(text));
    }
    let font = match [&title, &body, &ending].iter().any(|own| own.contains("<math")) {
        true => format!(
            "@font-face{{font-family:Formulas;src:url(data:font/otf;base64,{})}}",
            BASE64_STANDARD.encode(pdf::mathematical_font())
        ),
        false => String::new(),
    };
    // Should anything ever slip through, the browser runs our script and no other.
    let hash =
        BASE64_STANDARD.encode(ring::digest::digest(&ring::digest::SHA256, SCRIPT.as_bytes()));
    format!(
        "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; font-src data:; \
         style-src 'unsafe-inline'; script-src 'sha256-{hash}'; base-uri 'none'; form-action 'none'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n\
         <main data-next=\"{}\" data-rest=\"{}\" data-all=\"{}\">\n\
         <header><h1>{title}</h1><p>{authors}</p></header>\n{contents}\n{body}\n{ending}\n</main>\n\
         <script>{SCRIPT}</script>\n<style>{font}</style>\n</body>\n</html>\n",
        language.code(),
        escaped(&plain_text(&content.title)),
        words(say!("html.next")),
        words(say!("html.rest")),
        words(say!("html.all")),
    )
}

struct Writer<'a> {
    assets: &'a mut Assets,
    language: Language,
    /// The entries of the contents.
    headings: Vec<String>,
    footnotes: Vec<String>,
}

impl Writer<'_> {
    fn nodes(&mut self, nodes: &[Node]) -> String {
        nodes.iter().map(|node| self.node(node)).collect()
    }

    fn node(&mut self, node: &Node) -> String {
        match node {
            Node::Text(text) => escaped(text),
            Node::Code(code) => format!("<code>{}</code>", escaped(code)),
            Node::Formula(formula, _) => formula.in_html(),
            Node::Picture(Picture { file, description, width, height, .. }) => {
                let bytes = self
                    .assets
                    .files
                    .iter()
                    .find(|own| own.0 == *file)
                    .map_or(&[][..], |own| &own.1);
                let size = match (width, height) {
                    (Some(part), _) => format!(" style=\"width:{:.1}rem\"", 44.0 * part),
                    (_, Some(part)) => format!(" style=\"max-height:{:.1}rem\"", 44.0 * part),
                    _ => String::new(),
                };
                format!(
                    "<img src=\"{}\" alt=\"{}\"{size}>",
                    as_address(bytes),
                    escaped(description)
                )
            }
            Node::LineBreak => "<br>".into(),
            Node::Anchor(name) => format!("<span id=\"{name}\"></span>"),
            Node::Cell(_) => String::new(),
            Node::Rule => "<hr>\n".into(),
            Node::Listing(kind, text) => {
                let class = match kind {
                    Listing::Input => "input",
                    Listing::Verbatim => "verbatim",
                    Listing::Failure => "failure",
                };
                format!(
                    "<pre class=\"{class}\" tabindex=\"0\"><code>{}</code></pre>\n",
                    escaped(text.trim_end())
                )
            }
            Node::Derivation(own) => {
                // Users' macros must not reach our formulas.
                let mut formulas = formula::Reader::new(Language::English, Numbering::default());
                let mut typeset = |latex: &str, is_display| match formulas.read(latex, is_display) {
                    Ok(reading) => reading.formula.map(|own| own.in_html()).unwrap_or_default(),
                    Err(cause) => {
                        self.assets.warn(crate::prose::unconverted(latex, cause));
                        format!("<code>{}</code>", escaped(latex))
                    }
                };
                render::html::document(own, &mut typeset, &mut |figure| {
                    Some(as_address(render::svg(figure, own.language).as_bytes()))
                })
            }
            Node::Holding(kind, children) => self.holding(kind, children),
        }
    }

    fn holding(&mut self, kind: &Kind, children: &[Node]) -> String {
        let styled = |name, property, value: &str| (name, format!(" style=\"{property}:{value}\""));
        let plain = |name| (name, String::new());
        let (name, attributes) = match kind {
            Kind::Emphasis => plain("em"),
            Kind::Strong => plain("strong"),
            Kind::Struck => plain("s"),
            Kind::Underlined => plain("u"),
            Kind::Small => plain("small"),
            Kind::Subscript => plain("sub"),
            Kind::Superscript => plain("sup"),
            Kind::Coloured(own) => styled("span", "color", &own.as_css_ink()),
            Kind::Marked(own) => styled("mark", "background", &own.as_css_ground()),
            Kind::Link(address) => {
                ("a", format!(" href=\"{}\" rel=\"noreferrer\"", escaped(address)))
            }
            Kind::Jump(name) => ("a", format!(" href=\"#{name}\"")),
            Kind::Footnote => return self.footnote(children),
            Kind::Paragraph(Some(side)) => styled("p", "text-align", side.word()),
            Kind::Paragraph(None) if matches!(children, [Node::Picture(_)]) => {
                styled("p", "text-align", "center")
            }
            Kind::Paragraph(None) => plain("p"),
            Kind::Heading(level) => return self.heading(*level, children),
            Kind::Quote => plain("blockquote"),
            Kind::Panel(own) => (
                "div",
                format!(
                    " class=\"panel\" style=\"border-color:{own};background:{}\"",
                    own.as_css_ground()
                ),
            ),
            Kind::Details if let [summary, rest @ ..] = children => {
                let (summary, rest) = (self.nodes(summary.children()), self.nodes(rest));
                return format!("<details><summary>{summary}</summary>{rest}</details>\n");
            }
            Kind::Details | Kind::Definition(_) => plain("div"),
            Kind::List(None) => plain("ul"),
            Kind::List(Some(start)) => ("ol", format!(" start=\"{start}\"")),
            Kind::Item => plain("li"),
            Kind::Table { head, .. } => {
                let [head, body] =
                    [&children[..*head], &children[*head..]].map(|own| self.nodes(own));
                return format!(
                    "<div class=\"table\" tabindex=\"0\"><table><thead>{head}</thead><tbody>{body}</tbody></table></div>\n"
                );
            }
            Kind::Row => plain("tr"),
            Kind::Cell(place) => {
                let name = if place.is_heading && !children.iter().all(Node::is_blank) {
                    "th"
                } else {
                    "td"
                };
                let (columns, rows, side) = (place.columns, place.rows, place.side.word());
                (
                    name,
                    format!(
                        " colspan=\"{columns}\" rowspan=\"{rows}\" style=\"text-align:{side}\""
                    ),
                )
            }
        };
        format!(
            "<{name}{attributes}>{}</{name}>{}",
            self.nodes(children),
            if kind.is_block() { "\n" } else { "" }
        )
    }

    fn heading(&mut self, level: usize, children: &[Node]) -> String {
        let (number, inner) = (self.headings.len() + 1, self.nodes(children));
        let mut words = children.to_vec();
        crate::content::rewrite(&mut words, &mut |node| match node {
            Node::Holding(Kind::Footnote, _) => Vec::new(),
            Node::Holding(Kind::Link(_) | Kind::Jump(_), inner) => inner,
            other => vec![other],
        });
        let entry = format!(
            "<li class=\"level-{level}\"><a href=\"#section-{number}\">{}</a></li>",
            self.nodes(&words)
        );
        self.headings.push(if level <= 2 { entry } else { String::new() });
        format!("<h{0} id=\"section-{number}\">{inner}</h{0}>\n", (level + 1).min(6))
    }

    fn footnote(&mut self, children: &[Node]) -> String {
        let (text, number) = (self.nodes(children), self.footnotes.len() + 1);
        let back = escaped(&render::sentence(&say!("html.back"), self.language));
        self.footnotes.push(format!("<li id=\"note-{number}\">{text} <a href=\"#mark-{number}\" aria-label=\"{back}\">↑</a></li>"));
        format!("<sup><a id=\"mark-{number}\" href=\"#note-{number}\">{number}</a></sup>")
    }
}
