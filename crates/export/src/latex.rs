//! A document in LaTeX. Its body defines nothing, so it can be pasted into another.

use derivation::{Argument, say};
use itertools::Itertools;
use pulldown_cmark::Alignment;
use render::latex::{can_set, escaped};

use crate::content::{Content, Kind, MAX_RUN, Node, breakable, plain_text};
use crate::pictures::Assets;

/// Packages beyond amsmath, each with the commands that need it.
const PACKAGES: [(&str, &[&str]); 4] = [
    ("graphicx", &["\\includegraphics"]),
    ("xcolor", &["\\color{", "\\textcolor{", "\\colorbox{", "\\fcolorbox{"]),
    ("cancel", &["\\cancel"]),
    ("mathrsfs", &["\\mathscr"]),
];
/// A table with a longer row gets columns of equal width, in which text wraps.
const MAX_TABLE_CHARACTERS: usize = 80;

pub(crate) fn write(content: &Content, assets: &mut Assets) -> String {
    let mut writer =
        Writer { assets, top_level: content.top_level, has_formulas: false, missing: Vec::new() };
    let (title, body) = (writer.nodes(&content.title), writer.nodes(&content.body));
    let authors = content.document.authors.iter().map(|name| writer.text(name)).join(" \\and ");
    let used = PACKAGES
        .iter()
        .filter(|package| package.1.iter().any(|command| body.contains(command)))
        .map(|package| package.0);
    let packages = ["amsmath"]
        .into_iter()
        .chain(writer.has_formulas.then_some("amssymb"))
        .chain(used)
        .join(",");
    if !writer.missing.is_empty() {
        let characters = Argument::all(
            writer.missing.iter().unique().take(20).map(char::to_string).collect_vec(),
        );
        assets.warnings.push(say!("export.characters", characters));
    }
    let paper = if content.document.is_letter_paper { "letterpaper" } else { "a4paper" };
    format!(
        "\\documentclass[{paper}]{{article}}\n\\usepackage{{{packages}}}\n\
         \\addtolength{{\\textwidth}}{{4cm}}\\addtolength{{\\oddsidemargin}}{{-2cm}}\n\\sloppy\n\
         \\title{{{title}}}\n\\author{{{authors}}}\n\\date{{}}\n\
         \\begin{{document}}\n\\maketitle\n\n{}\n\n\\end{{document}}\n",
        body.trim()
    )
}

struct Writer<'a> {
    assets: &'a mut Assets,
    top_level: usize,
    /// Whether a user has written any, which may need more symbols than ours do.
    has_formulas: bool,
    missing: Vec<char>,
}

impl Writer<'_> {
    fn nodes(&mut self, nodes: &[Node]) -> String {
        nodes.iter().map(|node| self.node(node)).collect()
    }

    fn text(&mut self, text: &str) -> String {
        self.missing.extend(text.chars().filter(|c| !can_set(*c)));
        escaped(&breakable(text, MAX_RUN))
    }

    /// Not `verbatim`, which its own text could end.
    fn listing(&mut self, text: &str) -> String {
        let line = |line: &str| {
            format!("\\mbox{{}}{}", self.text(&line.replace('\t', "    ")).replace(' ', "\\ "))
        };
        format!(
            "\\begin{{flushleft}}\\ttfamily\\small\n{}\n\\end{{flushleft}}\n\n",
            text.trim_end().lines().map(line).join("\\\\\n")
        )
    }

    fn node(&mut self, node: &Node) -> String {
        match node {
            Node::Text(text) => self.text(text),
            Node::Code(code) => format!("\\texttt{{{}}}", self.text(code)),
            Node::Formula(formula, _) => {
                self.has_formulas = true;
                let tag = formula
                    .tag
                    .as_ref()
                    .map(|tag| format!(" \\tag{{{}}}", self.text(tag)))
                    .unwrap_or_default();
                if formula.is_display {
                    format!("\\[ {}{tag} \\]\n", formula.latex)
                } else {
                    format!("${}$", formula.latex)
                }
            }
            Node::Picture { file, .. } => format!(
                "\\includegraphics[width=0.75\\linewidth,height=0.5\\textheight,keepaspectratio]{{{file}}}"
            ),
            Node::LineBreak => "\\leavevmode\\newline\n".into(),
            Node::Rule => "\n\\noindent\\rule{\\linewidth}{0.4pt}\n\n".into(),
            Node::Input(text) | Node::Failure(text) => self.listing(text),
            Node::Verbatim(text) => self.listing(text),
            Node::Derivation(derivation) => {
                render::latex::document(derivation, &mut |figure| {
                    self.assets.figure(figure, derivation.language)
                }) + "\n"
            }
            Node::Holding(kind, children) => self.holding(kind, children),
        }
    }

    fn holding(&mut self, kind: &Kind, children: &[Node]) -> String {
        if let Kind::Table(sides) = kind {
            return self.table(sides, children);
        }
        if let Kind::List(start) = kind {
            let label = |position| {
                start.map(|start| format!("[{}.]", start + position)).unwrap_or_else(|| "{}".into())
            };
            let items: String = children
                .iter()
                .zip(0..)
                .map(|(item, position)| {
                    format!("\\item{} {}\n", label(position), self.node(item).trim())
                })
                .collect();
            return format!("\n\\begin{{itemize}}\n{items}\\end{{itemize}}\n\n");
        }
        let inner = self.nodes(children);
        match kind {
            Kind::Emphasis => format!("{{\\em {inner}}}"),
            Kind::Strong => format!("{{\\bfseries {inner}}}"),
            // Striking out needs a package.
            Kind::Struck => format!("{{[}}{inner}{{]}}"),
            Kind::Subscript => format!("\\textsubscript{{{inner}}}"),
            Kind::Superscript => format!("\\textsuperscript{{{inner}}}"),
            Kind::Link(address) if *address != plain_text(children) => {
                format!("{inner} (\\texttt{{{}}})", self.text(address))
            }
            Kind::Paragraph if matches!(children, [Node::Picture { .. }]) => {
                format!("\\begin{{center}}{inner}\\end{{center}}\n\n")
            }
            Kind::Paragraph => format!("\n\\noindent {}\n\n", inner.trim()),
            Kind::Heading(level) => format!(
                "\\{}section*{{{inner}}}\n\n",
                "sub".repeat(level.saturating_sub(self.top_level).min(2))
            ),
            Kind::Quote => format!("\\begin{{quote}}\n{}\n\\end{{quote}}\n\n", inner.trim()),
            _ => inner,
        }
    }

    fn table(&mut self, sides: &[Alignment], rows: &[Node]) -> String {
        let is_wide = rows.iter().any(|row| {
            plain_text(std::slice::from_ref(row)).chars().count() > MAX_TABLE_CHARACTERS
        });
        let column = |side: &Alignment| match side {
            _ if is_wide => format!("p{{\\dimexpr\\linewidth/{}-2\\tabcolsep}}", sides.len()),
            Alignment::Center => "c".into(),
            Alignment::Right => "r".into(),
            Alignment::Left | Alignment::None => "l".into(),
        };
        let mut row = |row: &Node| match row {
            Node::Holding(_, cells) => {
                cells.iter().map(|cell| self.node(cell)).join(" & ") + " \\\\\n"
            }
            _ => String::new(),
        };
        let rows = rows.iter().map(&mut row).collect_vec();
        let Some((head, body)) = rows.split_first() else { return String::new() };
        let columns: String = sides.iter().map(column).collect();
        // A table cannot break across pages, so a long one is cut.
        let part = |body: &[String]| {
            format!(
                "\\begin{{center}}\\begin{{tabular}}{{{columns}}}\n\\hline\n{head}\\hline\n{}\\hline\n\\end{{tabular}}\\end{{center}}\n\n",
                body.concat()
            )
        };
        if body.is_empty() {
            part(body)
        } else {
            body.chunks(if is_wide { 10 } else { 35 }).map(part).collect()
        }
    }
}
