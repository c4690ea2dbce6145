//! Replacing parts of a line.

use algebra::{Condition, Expr, Node};
use itertools::Itertools;

/// The position of a side, and then of each child on the way down to a part.
pub type Path = Vec<usize>;

/// Parts that are replaced at once.
#[derive(Clone, Debug, Default)]
pub struct Edit {
    pub parts: Vec<(Path, Expr)>,
    /// What the new parts need beyond the problem's domain. The step and the answer state it.
    pub supposing: Vec<Condition>,
}

/// No path leads into a series, where the index is not a free letter.
pub fn part_at<'a>(sides: &'a [Expr], path: &[usize]) -> Option<&'a Expr> {
    let (side, path) = path.split_first()?;
    path.iter().try_fold(sides.get(*side)?, |part, position| match part.node() {
        Node::Series(_) => None,
        node => node.children().nth(*position),
    })
}

impl Edit {
    pub fn applied_to(&self, sides: &[Expr]) -> Vec<Expr> {
        sides.iter().enumerate().map(|(at, side)| self.applied_at(side, &mut vec![at])).collect()
    }

    pub(super) fn is_disjoint(&self) -> bool {
        let mut pairs = self.parts.iter().tuple_combinations();
        pairs.all(|(a, b)| !a.0.starts_with(&b.0) && !b.0.starts_with(&a.0))
    }

    fn applied_at(&self, part: &Expr, path: &mut Path) -> Expr {
        match self.parts.iter().find(|own| own.0.starts_with(path)) {
            None => return part.clone(),
            Some((own, new)) if own == path => return new.clone(),
            Some(_) => {}
        }
        let mut position = 0;
        let mut edited = |child: &Expr| {
            path.push(position);
            position += 1;
            let new = self.applied_at(child, path);
            path.pop();
            new
        };
        let Node::Sum(terms) = part.node() else { return part.map(edited) };
        // A term that becomes a sum needs no brackets, but one that was typed in them keeps them.
        let terms = terms.iter().flat_map(|old| match (old.node(), edited(old)) {
            (Node::Sum(_), new) => vec![new],
            (_, new) => new.summands().to_vec(),
        });
        Expr::new(Node::Sum(terms.collect()))
    }
}
