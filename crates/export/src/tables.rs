//! Tables in prose: where their cells stand, and how wide their columns are.

use crate::content::{Kind, Node, Place};
use crate::side::Side;

pub(crate) const MAX_COLUMNS: usize = 100;
/// In characters. A longer word in a cell may be broken.
pub(crate) const MAX_RUN_IN_CELL: usize = 18;
const NARROWEST_WRAPPED: usize = 12;
const PICTURE_WIDTH: usize = 40;
/// Between two columns.
pub(crate) const GAP: usize = 2;

/// A table of these rows of cells, with spans cut to what is free and the gaps filled.
pub(crate) fn arranged(rows: Vec<Vec<(Place, Vec<Node>)>>) -> Option<Node> {
    let count = rows.len();
    let is_head = |row: &&Vec<(Place, Vec<Node>)>| {
        row.iter().any(|own| own.0.is_heading)
            && row.iter().all(|own| own.0.is_heading || own.1.iter().all(Node::is_blank))
    };
    let mut head = rows.iter().take_while(is_head).count();
    let (mut taken, mut placed) = (vec![Vec::<bool>::new(); count], vec![Vec::new(); count]);
    for (row, cells) in rows.into_iter().enumerate() {
        let mut column = 0;
        for (wish, nodes) in cells {
            let is_taken = |own: &usize| taken[row].get(*own) == Some(&true);
            column += (column..).take_while(is_taken).count();
            let columns = (column..column + wish.columns).take_while(|own| !is_taken(own)).count();
            let place = Place { column, columns, rows: wish.rows.min(count - row), ..wish };
            for line in &mut taken[row..row + place.rows] {
                line.resize(line.len().max(column + columns), false);
                line[column..column + columns].fill(true);
            }
            head = if row < head && row + place.rows > head { 0 } else { head };
            placed[row].push((place, nodes));
        }
    }
    let columns = taken.iter().map(Vec::len).max().filter(|own| *own > 0)?;
    let row = |(mut cells, taken): (Vec<(Place, Vec<Node>)>, Vec<bool>)| {
        let blank =
            |column| Place { column, columns: 1, rows: 1, side: Side::Left, is_heading: false };
        let gaps = (0..columns).filter(|own| taken.get(*own) != Some(&true));
        cells.extend(gaps.map(|own| (blank(own), Vec::new())));
        cells.sort_by_key(|own| own.0.column);
        let cells = cells.into_iter().map(|own| Node::Holding(Kind::Cell(own.0), own.1));
        Node::Holding(Kind::Row, cells.collect())
    };
    let head = if head == count { 0 } else { head };
    Some(Node::Holding(
        Kind::Table { columns, head },
        placed.into_iter().zip(taken).map(row).collect(),
    ))
}

pub(crate) fn cells(row: &Node) -> impl Iterator<Item = (Place, &[Node])> {
    row.children().iter().filter_map(|cell| match cell {
        Node::Holding(Kind::Cell(place), nodes) => Some((*place, &nodes[..])),
        _ => None,
    })
}

pub(crate) struct Widths {
    /// In characters. Together they fit the room, if wrapping can do that.
    pub(crate) columns: Vec<usize>,
    pub(crate) wraps: bool,
}

impl Widths {
    pub(crate) fn total(&self) -> usize {
        self.columns.iter().map(|own| own + GAP).sum()
    }
}

pub(crate) fn widths(rows: &[Node], columns: usize, room: usize) -> Widths {
    let mut extents = vec![[1; 2]; columns];
    for (place, nodes) in rows.iter().flat_map(cells) {
        let own = extent(nodes).map(|width| {
            (width + usize::from(place.is_heading) * width / 6).div_ceil(place.columns)
        });
        for column in &mut extents[place.column..place.column + place.columns] {
            *column = [column[0].max(own[0]), column[1].max(own[1])];
        }
    }
    let capped = |cap: usize| Widths {
        columns: extents.iter().map(|[least, most]| cap.min(*most).max(*least)).collect(),
        wraps: extents.iter().any(|[least, most]| *most > cap.max(*least)),
    };
    let fitting = (NARROWEST_WRAPPED..=room).rev().map(capped).find(|own| own.total() <= room);
    fitting.unwrap_or_else(|| capped(NARROWEST_WRAPPED))
}

/// The widths of the widest word and of the whole.
fn extent(nodes: &[Node]) -> [usize; 2] {
    let of_node = |node: &Node| match node {
        Node::Text(text) | Node::Code(text) => {
            let longest = text.split(' ').map(|own| own.chars().count()).max().unwrap_or(0);
            [longest.min(MAX_RUN_IN_CELL + 1), text.chars().count()]
        }
        Node::Formula(formula, _) => [formula.width(); 2],
        Node::Picture(own) => [0, own.width.map_or(PICTURE_WIDTH, |part| (80.0 * part) as usize)],
        Node::Holding(Kind::Footnote, _) => [1; 2],
        other => extent(other.children()),
    };
    let line = |line: &[Node]| {
        line.iter().map(of_node).fold([0; 2], |sum, own| [sum[0].max(own[0]), sum[1] + own[1]])
    };
    let lines = nodes.split(|own| matches!(own, Node::LineBreak)).map(line);
    lines.fold([0; 2], |most, own| [most[0].max(own[0]), most[1].max(own[1])])
}
