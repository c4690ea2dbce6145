//! The ways of spoiling the solution of an inequality.

use algebra::Relation::{self, AtLeast, AtMost, Greater, Less};
use derivation::solving::{Move, Statement};

use crate::tree::Node;

/// Every relation from the node on is changed alike, so that the later lines agree with each other.
fn with_relations(node: &Node, change: fn(Relation) -> Relation) -> Node {
    node.changed(|own| {
        match &mut own.by {
            Move::Directed(_, relation) => *relation = change(*relation),
            Move::Unbar(Statement::All(parts) | Statement::Any(parts)) => {
                for part in parts {
                    if let Statement::Relation(condition) = part {
                        condition.relation = change(condition.relation);
                    }
                }
            }
            _ => {}
        }
        own.below.iter_mut().flatten().for_each(|below| *below = with_relations(below, change));
    })
}

fn spoilt(node: &Node, change: fn(Relation) -> Relation) -> Vec<Node> {
    let has_direction = match &node.by {
        Move::Directed(_, relation) => *relation != relation.reversed(),
        by => matches!(by, Move::Unbar(_)),
    };
    Vec::from_iter(has_direction.then(|| with_relations(node, change)))
}

pub(crate) fn open_or_close(node: &Node) -> Vec<Node> {
    spoilt(node, |relation| match relation {
        Less => AtMost,
        AtMost => Less,
        Greater => AtLeast,
        AtLeast => Greater,
        other => other,
    })
}

/// A direction is not turned where it must be, or is turned where it must stay.
pub(crate) fn turn(node: &Node) -> Vec<Node> {
    spoilt(node, Relation::reversed)
}

/// One side of an absolute value is forgotten, or one of several relations is left unsolved.
pub(crate) fn drop_a_piece(node: &Node) -> Vec<Node> {
    match &node.by {
        Move::Unbar(Statement::All(parts) | Statement::Any(parts)) => {
            let alone = |position: usize| {
                let rest = node.below[0].as_ref()?.below.get(position)?.clone();
                Some(
                    node.with(Move::Unbar(parts[position].clone()))
                        .changed(|own| own.below = vec![rest]),
                )
            };
            (0..parts.len()).filter_map(alone).collect()
        }
        Move::Alternatives | Move::Conjuncts => {
            let skipped = (0..node.below.len())
                .map(|position| node.changed(|own| own.below[position] = None));
            // Or the first of them is passed off for the whole.
            skipped.chain(node.below.iter().flatten().take(1).cloned()).collect()
        }
        _ => Vec::new(),
    }
}
