//! HTML puts anything inside anything. These bring nodes to the order that [`crate::content`] keeps.

use itertools::Itertools;

use crate::content::{Kind, Node};
use crate::side::Side;

/// Blocks only: each run of phrasing becomes a paragraph.
pub(crate) fn flow(nodes: Vec<Node>) -> Vec<Node> {
    around_runs(nodes, &|run| {
        let (anchors, run) = trimmed(run);
        let paragraph = (!run.is_empty()).then(|| Node::Holding(Kind::Paragraph(None), run));
        anchors.into_iter().chain(paragraph).collect()
    })
}

fn around_runs(nodes: Vec<Node>, wrap: &impl Fn(Vec<Node>) -> Vec<Node>) -> Vec<Node> {
    let runs = nodes.into_iter().chunk_by(Node::is_block);
    runs.into_iter()
        .flat_map(|(is_block, run)| if is_block { run.collect() } else { wrap(run.collect()) })
        .collect()
}

/// The anchors at its ends, and the rest without the blanks there.
pub(super) fn trimmed(mut run: Vec<Node>) -> (Vec<Node>, Vec<Node>) {
    let mut ends =
        run.split_off(run.iter().rposition(|own| !own.is_blank()).map_or(0, |own| own + 1));
    ends.extend(run.drain(..run.iter().take_while(|own| own.is_blank()).count()));
    ends.retain(|own| matches!(own, Node::Anchor(_)));
    if let Some(Node::Text(first)) = run.first_mut() {
        *first = first.trim_start_matches(' ').into();
    }
    if let Some(Node::Text(last)) = run.last_mut() {
        last.truncate(last.trim_end_matches(' ').len());
    }
    (ends, run)
}

/// A style of phrasing goes inside the blocks that it was put around.
pub(super) fn styled(style: &Kind, nodes: Vec<Node>) -> Vec<Node> {
    let inside = |node| match node {
        Node::Holding(kind, children) if kind.is_block() => {
            Node::Holding(kind, styled(style, children))
        }
        other => other,
    };
    around_runs(
        nodes.into_iter().map(inside).collect(),
        &|run| match run.iter().all(Node::is_blank) {
            true => run,
            false => vec![Node::Holding(style.clone(), run)],
        },
    )
}

pub(super) fn set_side(side: Side, nodes: &mut [Node]) {
    for node in nodes {
        if let Node::Holding(Kind::Paragraph(own @ None), _) = node {
            *own = Some(side);
        }
    }
}

/// Phrasing only: each block becomes lines.
pub(crate) fn inlined(nodes: Vec<Node>) -> Vec<Node> {
    let lines = flow(nodes).into_iter().flat_map(lines).filter(|own| !own.is_empty());
    let mut all: Vec<Node> = Vec::new();
    for line in lines {
        let is_apart = !all.iter().all(Node::is_blank) && !line.iter().all(Node::is_blank);
        all.extend(is_apart.then_some(Node::LineBreak).into_iter().chain(line));
    }
    crate::content::rewrite(&mut all, &mut |mut node| {
        if let Node::Formula(formula, _) = &mut node {
            formula.is_display = false;
        }
        vec![node]
    });
    all
}

fn lines(block: Node) -> Vec<Vec<Node>> {
    match block {
        Node::Holding(Kind::Paragraph(_), run) => vec![run],
        Node::Holding(Kind::Heading(_), run) => vec![vec![Node::Holding(Kind::Strong, run)]],
        Node::Holding(Kind::List(start), items) => {
            let item = |(item, position): (Node, u64)| {
                [vec![marker(start, position)], inlined(item.children().to_vec())].concat()
            };
            items.into_iter().zip(0..).map(item).collect()
        }
        Node::Holding(Kind::Row, cells) => {
            let cells = cells.iter().map(|own| own.children().to_vec());
            vec![Itertools::intersperse(cells, vec![Node::Text(" | ".into())]).concat()]
        }
        Node::Holding(_, children) => flow(children).into_iter().flat_map(lines).collect(),
        Node::Listing(_, text) => text.lines().map(|own| vec![Node::Code(own.into())]).collect(),
        Node::Anchor(_) => vec![vec![block]],
        _ => Vec::new(),
    }
}

pub(super) fn marker(start: Option<u64>, position: u64) -> Node {
    Node::Text(start.map_or("– ".into(), |own| format!("{}. ", own + position)))
}
