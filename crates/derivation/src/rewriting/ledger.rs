//! The lines of a rewriting that the checker has accepted.

use algebra::{Condition, Expr, Proof};

use super::edit::part_at;
use super::line::{Line, Opening};
use super::premises::Premises;
use crate::Rejected;
use crate::check::require;

/// What the checker has established since an opening.
#[derive(Clone, Debug)]
pub(crate) struct Ledger {
    pub(crate) opening: Opening,
    premises: Premises,
    lines: Vec<Vec<Expr>>,
    pub(crate) supposed: Vec<Condition>,
}

impl Ledger {
    pub(crate) fn new(opening: &Opening) -> Self {
        Self {
            opening: opening.clone(),
            premises: Premises::of(opening),
            lines: vec![opening.sides.clone()],
            supposed: Vec::new(),
        }
    }

    pub(crate) fn last(&self) -> &[Expr] {
        self.lines.last().map_or(&[], Vec::as_slice)
    }

    pub(crate) fn enter(&mut self, line: &Line) -> Result<Option<Proof>, Rejected> {
        let mut proof = Some(Proof::Exact);
        // A step is checked before its inner steps, and passes through their lines. And a working
        // may come back to an earlier line.
        if let Some(known) = self.lines.iter().position(|own| *own == line.sides) {
            self.lines[known..].rotate_left(1);
            return Ok(proof);
        }
        for edit in &line.edits {
            let last = self.lines.last().ok_or(Rejected::False)?;
            edit.supposing.iter().for_each(|condition| self.premises.learn(condition));
            self.supposed.extend_from_slice(&edit.supposing);
            require(edit.is_disjoint())?;
            for (path, new) in &edit.parts {
                let old = part_at(last, path).ok_or(Rejected::False)?;
                if !self.premises.missing_for(new).is_empty() {
                    return Err(Rejected::Unproved);
                }
                proof = proof.max(self.premises.equate(old, new)?);
            }
            // Equal parts leave the values of all that encloses them as they were.
            let next = edit.applied_to(last);
            self.premises.learn_from(edit, &next);
            self.lines.push(next);
        }
        require(self.last() == line.sides)?;
        Ok(proof)
    }
}

#[cfg(test)]
mod tests {
    use algebra::Function::Ln;
    use algebra::{Relation, Symbol, Universe};

    use super::*;
    use crate::rewriting::Edit;

    const X: Symbol = Symbol::new('x');

    fn follows(old: Expr, new: Expr, assumptions: &[Condition]) -> bool {
        let opening = Opening {
            sides: vec![old],
            assumptions: assumptions.to_vec(),
            universe: Universe::Real,
        };
        let edits = vec![Edit { parts: vec![(vec![0], new.clone())], supposing: Vec::new() }];
        Ledger::new(&opening).enter(&Line::new(vec![new], edits)).is_ok()
    }

    #[test]
    fn a_sign_must_follow_from_the_premises() {
        let positive = [Condition::new(X, Relation::Greater, 0)];
        assert!(follows(Expr::from(X).abs(), X.into(), &positive));
        assert!(!follows(Expr::from(X).abs(), X.into(), &[]));
        assert!(!follows(Expr::from(X).abs(), -X, &positive));
        assert!(!follows(X.pow(2).sqrt(), X.into(), &[]));
    }

    #[test]
    fn a_working_may_come_back() {
        let (square, product) = (X.pow(2), Expr::product([X.into(), X.into()]));
        let sides = vec![square.clone()];
        let mut ledger =
            Ledger::new(&Opening { sides, assumptions: Vec::new(), universe: Universe::Real });
        for new in [product, square] {
            let edits = vec![Edit { parts: vec![(vec![0], new.clone())], supposing: Vec::new() }];
            assert!(ledger.enter(&Line::new(vec![new.clone()], edits)).is_ok());
            assert_eq!(ledger.last(), [new]);
        }
    }

    #[test]
    fn the_domain_may_grow_but_not_shrink() {
        assert!(follows(2 * Ln.of(X), Ln.of(X.pow(2)), &[]));
        assert!(!follows(Ln.of(X.pow(2)), 2 * Ln.of(X), &[]));
        assert!(follows(X.pow(2) / X, X.into(), &[]));
        assert!(!follows(X.into(), X.pow(2) / X, &[]));
    }
}
