//! From the parts of a document to its content: the title, numbers, footnotes and links.

use std::collections::{HashMap, HashSet};

use derivation::say;

use crate::content::{
    Content, Kind, Listing, Node, Origin, Picture, descendants, plain_text, rewrite,
};
use crate::document::{Document, Part};
use crate::format::Format;
use crate::formula::{self, Numbering};
use crate::numbers;
use crate::pictures::Assets;
use crate::proofs::Proofs;
use crate::prose::{self, Cell};

/// The contents are listed from this many headings on.
const MIN_HEADINGS: usize = 3;

pub(crate) fn assemble<'a>(document: &'a Document, assets: &mut Assets) -> Content<'a> {
    let mut numbering = Numbering::default();
    numbering.numbers_environments = document.style.numbers_environments;
    for (_, part) in &document.parts {
        if let Part::Markdown { source, .. } | Part::Html { source, .. } = part {
            numbering.note_citations(source);
        }
    }
    if !numbering.cited.is_empty() {
        // A reference may point ahead, so the numbers are found first.
        numbering = read(document, numbering, &mut Assets::new("", Format::Markdown, None)).1;
        numbering.count = 0;
    }
    let (mut body, _) = read(document, numbering, assets);
    let closing_note = (!document.style.has_footers).then(|| Proofs::gather(&mut body)).flatten();
    attach_footnotes(&mut body);
    let mut title = take_title(document, &mut body);
    title.extend(document.mark.iter().map(|mark| Node::Text(format!(" – {mark}"))));
    join_links(&mut title);
    join_links(&mut body);
    let headings = level_headings(&mut body);
    let is_long = headings >= MIN_HEADINGS && !assets.format.is_slides();
    Content {
        document,
        title,
        body,
        closing_note: closing_note.map(|own| own.note(document.language)),
        has_contents: headings > 0 && document.style.has_contents.unwrap_or(is_long),
    }
}

fn read(document: &Document, numbering: Numbering, assets: &mut Assets) -> (Vec<Node>, Numbering) {
    let mut formulas = formula::Reader::new(document.language, numbering);
    let (mut body, mut last_cell) = (Vec::new(), None);
    for (number, part) in &document.parts {
        assets.cell = *number;
        body.extend((last_cell.replace(number) != Some(number)).then_some(Node::Cell(*number)));
        let listing = |kind, text: &String| vec![Node::Listing(kind, text.clone())];
        body.extend(match part {
            Part::Markdown { source, attachments, results } => {
                Cell { attachments, formulas: &mut formulas, assets }.markdown(source, results)
            }
            Part::Html { source, plain } => {
                let nodes = Cell { attachments: &[], formulas: &mut formulas, assets }.html(source);
                match plain {
                    _ if !nodes.iter().all(Node::is_blank) => nodes,
                    Some(text) => listing(Listing::Verbatim, text),
                    None => Vec::new(),
                }
            }
            Part::Input(source) => listing(Listing::Input, source),
            Part::Verbatim(text) => listing(Listing::Verbatim, text),
            Part::Failure(text) => listing(Listing::Failure, text),
            Part::Derivation(derivation) => {
                let mut derivation = derivation.clone();
                if document.style.numbers_through {
                    numbers::continue_from(&mut formulas.numbering.count, &mut derivation);
                }
                vec![Node::Derivation(derivation)]
            }
            Part::Picture(renderings) => {
                let description =
                    render::sentence(&say!("export.picture", cell = *number), document.language);
                let origin = Origin { cell: *number, source: "output".into() };
                let picture = |file| {
                    Node::Picture(Picture { file, description, width: None, height: None, origin })
                };
                prose::flow(assets.first_of(renderings).map(picture).into_iter().collect())
            }
        });
    }
    (body, formulas.numbering)
}

/// The only top heading is the title, wherever it stands; of several, one that opens the document.
fn take_title(document: &Document, body: &mut Vec<Node>) -> Vec<Node> {
    let tops: Vec<_> =
        (0..body.len()).filter(|own| body[*own].heading_level() == Some(1)).collect();
    let candidate = match tops[..] {
        [only] => Some(only),
        [first, ..] if body[..first].iter().all(Node::is_blank) => Some(first),
        _ => None,
    };
    let agrees = |own: &usize| {
        document
            .title
            .as_ref()
            .is_none_or(|title| title == plain_text(body[*own].children()).trim())
    };
    match candidate.filter(agrees) {
        Some(position) => body.remove(position).children().to_vec(),
        None => vec![Node::Text(document.title.as_ref().unwrap_or(&document.name).clone())],
    }
}

/// A footnote may be defined in any cell. One that nothing cites stays where it is.
fn attach_footnotes(body: &mut Vec<Node>) {
    let definition = |node: &Node| match node {
        Node::Holding(Kind::Definition(name), nodes) => {
            Some((name.clone(), prose::inlined(nodes.clone())))
        }
        _ => None,
    };
    let defined: HashMap<_, _> = descendants(body).into_iter().filter_map(definition).collect();
    if defined.is_empty() {
        return;
    }
    let mut cited = HashSet::new();
    rewrite(body, &mut |node| {
        let Node::Text(text) = &node else { return vec![node] };
        let mut runs = text.split("[^");
        let mut nodes = vec![Node::Text(runs.next().unwrap_or_default().into())];
        for run in runs {
            match run.split_once(']').and_then(|own| Some((defined.get_key_value(own.0)?, own.1))) {
                Some(((name, note), after)) => {
                    cited.insert(name);
                    nodes.extend([
                        Node::Holding(Kind::Footnote, note.clone()),
                        Node::Text(after.into()),
                    ]);
                }
                None => nodes.push(Node::Text(format!("[^{run}"))),
            }
        }
        nodes
    });
    rewrite(body, &mut |node| match node {
        Node::Holding(Kind::Definition(name), _) if cited.contains(&name) => Vec::new(),
        Node::Holding(Kind::Definition(name), nodes) => {
            prose::flow([vec![Node::Text(format!("[^{name}]: "))], prose::inlined(nodes)].concat())
        }
        other => vec![other],
    });
}

/// Only the anchors that something jumps to remain, and the jumps that lead somewhere. Both get
/// names that any format takes as they are.
fn join_links(nodes: &mut Vec<Node>) {
    let (mut anchors, mut targets) = (HashSet::new(), HashMap::new());
    let all = descendants(nodes);
    anchors.extend(all.iter().filter_map(|own| {
        if let Node::Anchor(name) = own { Some(name.to_lowercase()) } else { None }
    }));
    for node in all {
        if let Node::Holding(Kind::Jump(name), _) = node
            && anchors.contains(&name.to_lowercase())
        {
            let own = format!("place-{}", targets.len() + 1);
            targets.entry(name.to_lowercase()).or_insert(own);
        }
    }
    rewrite(nodes, &mut |node| match node {
        Node::Anchor(name) => {
            let target = anchors.take(&name.to_lowercase()).and_then(|own| targets.get(&own));
            target.cloned().map(Node::Anchor).into_iter().collect()
        }
        Node::Holding(Kind::Jump(name), children) => match targets.get(&name.to_lowercase()) {
            Some(target) => vec![Node::Holding(Kind::Jump(target.clone()), children)],
            None => children,
        },
        other => vec![other],
    });
}

/// Each heading comes one level below the nearest higher one before it. Gives their number.
fn level_headings(body: &mut Vec<Node>) -> usize {
    let (mut open, mut count) = (Vec::new(), 0);
    rewrite(body, &mut |mut node| {
        if let Node::Holding(Kind::Heading(level), _) = &mut node {
            open.retain(|own| *own < *level);
            open.push(*level);
            (*level, count) = (open.len(), count + 1);
        }
        vec![node]
    });
    count
}
