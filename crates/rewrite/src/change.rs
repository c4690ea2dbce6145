//! Marking what is new in a line.

use algebra::{Expr, Node};

/// The line with its new parts marked. Where all of it is new, a mark would tell nothing.
pub(crate) fn with_changes_marked(old: &[Expr], new: &[Expr]) -> Vec<Expr> {
    let marked: Vec<_> = old.iter().zip(new).map(|(old, new)| compared(old, new)).collect();
    if marked.iter().any(has_unmarked_leaf) { marked } else { new.to_vec() }
}

fn has_unmarked_leaf(formula: &Expr) -> bool {
    !formula.is_marked()
        && (formula.size() == 1 || formula.node().children().any(has_unmarked_leaf))
}

/// A sign stays outside the mark, since lines break at signs.
fn marked(formula: &Expr) -> Expr {
    match formula.node() {
        Node::Sum(_) | Node::Negation(_) => formula.map(marked),
        _ => formula.marked(),
    }
}

fn compared(old: &Expr, new: &Expr) -> Expr {
    if old == new {
        return new.clone();
    }
    let [before, after] = [old, new].map(|own| Vec::from_iter(own.node().children()));
    let mut partners = before.iter();
    let in_place =
        |own: &Expr| partners.next().map_or_else(|| marked(own), |old| compared(old, own));
    match (old.node(), new.node()) {
        (Node::Sum(_), Node::Sum(_)) | (Node::Product(_), Node::Product(_)) => {
            let is_kept = |own: &Expr| before.contains(&own);
            let has_moved = after.iter().zip(&before).any(|(own, old)| own != old && is_kept(own));
            if before.len() == after.len() && !has_moved {
                return new.map(in_place);
            }
            new.map(|own| if is_kept(own) { own.clone() } else { marked(own) })
        }
        (Node::Negation(_), Node::Negation(_))
        | (Node::Quotient(..), Node::Quotient(..))
        | (Node::Power(..), Node::Power(..))
        | (Node::Log(..), Node::Log(..)) => new.map(in_place),
        (Node::Root(_, a), Node::Root(_, b)) if a == b => new.map(in_place),
        (Node::Call(a, _), Node::Call(b, _)) if a == b => new.map(in_place),
        _ => marked(new),
    }
}

#[cfg(test)]
mod tests {
    use algebra::Symbol;

    use super::*;

    fn marks(old: Expr, new: Expr) -> Vec<Expr> {
        let line = with_changes_marked(&[old], &[new]);
        line[0].parts().into_iter().filter(|part| part.is_marked()).cloned().collect()
    }

    #[test]
    fn only_new_parts_are_marked_and_never_the_whole_line() {
        let [x, y] = ['x', 'y'].map(Symbol::new);
        assert_eq!(marks((x + x + y) / y, (2 * x + y) / y), [2 * x]);
        assert_eq!(marks(x + x, 2 * x), []);
    }
}
