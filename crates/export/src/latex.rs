//! A document in LaTeX. Its body defines nothing, so it can be pasted into another.

use derivation::{Argument, say};
use itertools::Itertools;

use crate::content::{
    CONTINUED, Content, Kind, MAX_RUN, Node, Picture, Place, breakable, descendants, plain_text,
    wrapped,
};
use crate::letters::{self, IN_T1, in_latex};
use crate::pictures::Assets;
use crate::side::Side;
use crate::tables::{self, MAX_RUN_IN_CELL};

/// Packages beyond amsmath, each with the commands that need it.
const PACKAGES: [(&str, &[&str]); 2] = [
    ("graphicx", &["\\includegraphics", "\\resizebox", "\\scalebox"]),
    ("color", &["\\color[", "\\colorbox[", "\\textcolor["]),
];
/// Lines for what a small installation of TeX may lack, each with the command that needs it.
const OPTIONAL: [(&str, &str); 2] = [
    (
        "\\cancel{",
        r"\IfFileExists{cancel.sty}{\usepackage{cancel}}{}\providecommand{\cancel}[1]{{\ooalign{$#1$\cr\hidewidth$\big/$\hidewidth\cr}}}",
    ),
    (
        "\\mathscr{",
        r"\IfFileExists{mathrsfs.sty}{\usepackage{mathrsfs}}{\newcommand{\mathscr}{\mathcal}}",
    ),
];
const T1: &str = r"\usepackage[T1]{fontenc}\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}";
/// In characters.
const LINE: usize = 90;
const INDENT: usize = 10;
const EMS_PER_CHARACTER: f32 = 0.5;
/// A table cannot break across pages, so it is cut after about so many lines of text.
const LINES_PER_TABLE: usize = 30;

pub(crate) fn write(content: &Content, assets: &mut Assets) -> String {
    let language = content.document.language;
    let mut writer = Writer {
        assets,
        has_contents: content.has_contents,
        indents: 0,
        is_boxed: true,
        max_run: MAX_RUN,
    };
    let title = writer.nodes(&content.title);
    writer.is_boxed = false;
    let mut body = writer.nodes(&content.body);
    if let Some([heading, text]) = &content.closing_note {
        body += &format!(
            "\n\\bigskip\\noindent{{\\small\\textbf{{{}.}} {}\\par}}\n",
            in_latex(heading),
            in_latex(text)
        );
    }
    let authors = content.document.authors.iter().map(|name| in_latex(name)).join(" \\and ");
    let all = [&title[..], &authors, &body].concat();
    let missing = letters::missing(&all).unique().take(20).map(String::from).collect_vec();
    if !missing.is_empty() {
        assets.warnings.push(say!("export.characters", characters = Argument::all(missing)));
    }
    let contents = match content.has_contents {
        true => {
            let name = in_latex(&render::sentence(&say!("export.contents"), language));
            format!("\\renewcommand{{\\contentsname}}{{{name}}}\\tableofcontents\n")
        }
        false => String::new(),
    };
    let paper = if content.document.is_letter_paper { "letterpaper" } else { "a4paper" };
    format!(
        "\\documentclass[{paper}]{{article}}\n{}\n\
         \\addtolength{{\\textwidth}}{{4cm}}\\addtolength{{\\oddsidemargin}}{{-2cm}}\n\\sloppy\\allowdisplaybreaks\n\
         \\title{{{title}}}\n\\author{{{authors}}}\n\\date{{}}\n\
         \\begin{{document}}\n\\maketitle\n{contents}\n{}\n\n\\end{{document}}\n",
        packages(&all),
        body.trim()
    )
}

/// Users' backslashes are escaped, so every command in the text is one that was meant.
fn packages(text: &str) -> String {
    let used = PACKAGES.iter().filter(|own| own.1.iter().any(|command| text.contains(command)));
    let names = ["amsmath", "amssymb"].into_iter().chain(used.map(|own| own.0)).join(",");
    let is_used = |entry: &str| {
        text.contains(&format!("\\{}{{}}", entry.chars().skip(1).collect::<String>()))
    };
    let t1 = (text.contains("\\k{") || IN_T1.split(' ').any(is_used)).then_some(T1);
    let optional = OPTIONAL.iter().filter(|own| text.contains(own.0)).map(|own| own.1);
    [format!("\\usepackage{{{names}}}").as_str()].into_iter().chain(t1).chain(optional).join("\n")
}

struct Writer<'a> {
    assets: &'a mut Assets,
    has_contents: bool,
    indents: usize,
    /// In a heading or a table, where a footnote would be lost.
    is_boxed: bool,
    max_run: usize,
}

impl Writer<'_> {
    fn nodes(&mut self, nodes: &[Node]) -> String {
        nodes.iter().map(|node| self.node(node)).collect()
    }

    fn boxed(&mut self, nodes: &[Node]) -> String {
        let usual = (self.is_boxed, self.max_run);
        (self.is_boxed, self.max_run) = (true, MAX_RUN_IN_CELL);
        let text = self.nodes(nodes);
        (self.is_boxed, self.max_run) = usual;
        text
    }

    fn text(&self, text: &str) -> String {
        in_latex(&breakable(text, self.max_run))
    }

    fn line(&self) -> usize {
        LINE - INDENT * self.indents
    }

    /// Not `verbatim`, which its own text could end.
    fn listing(&self, text: &str) -> String {
        let line = |line: &String| match line.strip_prefix(CONTINUED) {
            Some(rest) => format!("$\\hookrightarrow${}", in_latex(rest).replace(' ', "\\ ")),
            None => format!("\\mbox{{}}{}", in_latex(line).replace(' ', "\\ ")),
        };
        let lines = wrapped(text, self.line()).iter().map(line).join("\\\\\n");
        format!("\\begin{{flushleft}}\\ttfamily\\small\n{lines}\n\\end{{flushleft}}\n\n")
    }

    fn node(&mut self, node: &Node) -> String {
        match node {
            Node::Text(text) => self.text(text),
            Node::Code(code) => format!("\\texttt{{{}}}", self.text(code)),
            Node::Formula(formula, _) => formula.in_latex(),
            Node::Picture(Picture { file, width, height, .. }) => {
                let width = width.unwrap_or(if height.is_some() { 1.0 } else { 0.75 });
                let height = height.unwrap_or(1.0).min(0.6);
                format!(
                    "\\includegraphics[width={width:.2}\\linewidth,height={height:.2}\\textwidth,keepaspectratio]{{{file}}}\\allowbreak{{}}"
                )
            }
            Node::LineBreak => "\\leavevmode\\newline\n".into(),
            Node::Anchor(_) | Node::Cell(_) => String::new(),
            Node::Rule => "\n\\noindent\\rule{\\linewidth}{0.4pt}\n\n".into(),
            Node::Listing(_, text) => self.listing(text),
            Node::Derivation(own) => {
                render::latex::document(own, &mut |figure| self.assets.figure(figure, own.language))
                    + "\n"
            }
            Node::Holding(kind, children) => {
                self.indents += usize::from(kind.is_indented());
                let text = self.holding(kind, children);
                self.indents -= usize::from(kind.is_indented());
                text
            }
        }
    }

    fn holding(&mut self, kind: &Kind, children: &[Node]) -> String {
        match kind {
            Kind::Table { columns, head } => return self.table(children, *columns, *head),
            Kind::List(start) => return self.list(*start, children),
            Kind::Heading(level) => return self.heading(*level, children),
            Kind::Underlined => return self.word_by_word("\\underline", children),
            Kind::Marked(own) => {
                return self.word_by_word(
                    &format!("\\colorbox[RGB]{{{}}}", own.tint().in_latex()),
                    children,
                );
            }
            _ => {}
        }
        let inner = self.nodes(children);
        let within =
            |name: &str| format!("\\begin{{{name}}}\n{}\n\\end{{{name}}}\n\n", inner.trim());
        match kind {
            Kind::Emphasis => format!("{{\\em {inner}}}"),
            Kind::Strong => format!("{{\\bfseries {inner}}}"),
            Kind::Small => format!("{{\\small {inner}}}"),
            // Striking out needs a package.
            Kind::Struck => format!("{{[}}{inner}{{]}}"),
            Kind::Subscript => format!("\\textsubscript{{{inner}}}"),
            Kind::Superscript => format!("\\textsuperscript{{{inner}}}"),
            Kind::Coloured(own) => {
                format!("\\textcolor[RGB]{{{}}}{{{inner}}}", own.on_paper().in_latex())
            }
            Kind::Link(address) if !address.ends_with(&plain_text(children)) => {
                format!("{inner} (\\texttt{{{}}})", self.text(address))
            }
            Kind::Footnote if self.is_boxed => format!(" ({inner})"),
            Kind::Footnote => format!("\\footnote{{{inner}}}"),
            Kind::Paragraph(Some(Side::Right)) => within("flushright"),
            Kind::Paragraph(Some(Side::Centre)) => within("center"),
            Kind::Paragraph(None) if matches!(children, [Node::Picture(_)]) => within("center"),
            Kind::Paragraph(_) => format!("\n\\noindent {}\n\n", inner.trim()),
            Kind::Quote | Kind::Panel(_) | Kind::Details => within("quote"),
            _ => inner,
        }
    }

    /// The command makes a box, in which no line can break.
    fn word_by_word(&mut self, command: &str, nodes: &[Node]) -> String {
        let node = |node: &Node| match node {
            Node::Text(text) => {
                let words = breakable(text, self.max_run);
                let words =
                    words.split_inclusive([' ', '\u{200b}']).map(|own| own.replace('\u{200b}', ""));
                words.map(|own| format!("{command}{{{}}}", in_latex(&own))).join("\\allowbreak{}")
            }
            other => self.node(other),
        };
        nodes.iter().map(node).collect()
    }

    fn heading(&mut self, level: usize, nodes: &[Node]) -> String {
        let (name, inner) = ("sub".repeat(level.min(3) - 1) + "section", self.boxed(nodes));
        let entry = match self.has_contents && level <= 2 {
            true => format!(
                "\\addcontentsline{{toc}}{{{name}}}{{\\detokenize{{{}}}}}",
                inner.replace('\n', " ")
            ),
            false => String::new(),
        };
        format!("\\{name}*{{{inner}}}{entry}\n\n")
    }

    /// Not `itemize`, which has only four levels.
    fn list(&mut self, start: Option<u64>, items: &[Node]) -> String {
        let item = |(item, position): (&Node, u64)| {
            let label = start.map(|start| format!("[{}.]", start + position));
            format!("\\item{} {}\n", label.unwrap_or_else(|| "{}".into()), self.node(item).trim())
        };
        let items: String = items.iter().zip(0..).map(item).collect();
        format!("\n\\begin{{list}}{{$\\bullet$}}{{}}\n{items}\\end{{list}}\n\n")
    }

    fn table(&mut self, rows: &[Node], columns: usize, head: usize) -> String {
        let widths = tables::widths(rows, columns, self.line() - 4);
        let format = |place: Place, nodes: &[Node]| {
            let spanned = &widths.columns[place.column..place.column + place.columns];
            let width = spanned.iter().sum::<usize>() + tables::GAP * (place.columns - 1);
            let needs_lines = |own: &&Node| matches!(own, Node::LineBreak | Node::Picture(_));
            match widths.wraps || descendants(nodes).iter().any(needs_lines) {
                true => {
                    (format!("p{{{:.1}em}}", (width + 1) as f32 * EMS_PER_CHARACTER), Some(width))
                }
                false => (place.side.letter().into(), None),
            }
        };
        let mut row = |row: &Node| {
            let (mut cells, mut next, mut height) = (Vec::new(), 0, 1);
            for (place, nodes) in tables::cells(row) {
                // What a cell above spans is left empty.
                cells.extend((next..place.column).map(|_| String::new()));
                next = place.column + place.columns;
                let (format, width) = format(place, nodes);
                let has_picture =
                    descendants(nodes).iter().any(|own| matches!(own, Node::Picture(_)));
                let lines = width.map_or(1, |own| plain_text(nodes).len() / own + 1);
                height = height.max(if has_picture { LINES_PER_TABLE / 2 } else { lines });
                let style =
                    [(width.is_some(), "\\raggedright "), (place.is_heading, "\\bfseries ")];
                let style: String = style.iter().filter(|own| own.0).map(|own| own.1).collect();
                cells.push(format!(
                    "\\multicolumn{{{}}}{{{format}}}{{{style}{}}}",
                    place.columns,
                    self.boxed(nodes)
                ));
            }
            (cells.join(" & ") + " \\\\\n", height)
        };
        let mut top: String = rows[..head].iter().map(|own| row(own).0).collect();
        top += if head > 0 { "\\hline\n" } else { "" };
        let mut parts: Vec<(String, usize)> = Vec::new();
        for (text, height) in rows[head..].iter().map(row) {
            match parts.last_mut() {
                Some(last) if last.1 + height <= LINES_PER_TABLE => {
                    *last = (last.0.clone() + &text, last.1 + height)
                }
                _ => parts.push((text, height)),
            }
        }
        let part = |own: &(String, usize)| {
            let table = format!(
                "\\begin{{tabular}}{{{}}}\n\\hline\n{top}{}\\hline\n\\end{{tabular}}",
                "l".repeat(columns),
                own.0
            );
            format!("\\begin{{center}}{}\\end{{center}}\n\n", render::latex::shrunk(&table, 1.0))
        };
        parts.iter().map(part).collect()
    }
}
