use std::cmp::Ordering;

use algebra::{Expr, Node, Proof};
use itertools::Itertools;

use super::rejection::{Rejected, Verdict, require};
use super::scope::Scope;
use crate::{Cell, Chain, Table};

impl Scope {
    pub(super) fn table(&mut self, table: &Table) -> Verdict {
        let mut proof = None;
        for row in &table.rows {
            for cell in row {
                proof = proof.max(self.cell(cell, row)?);
            }
        }
        Ok(proof)
    }

    fn cell(&mut self, cell: &Cell, row: &[Cell]) -> Verdict {
        match cell {
            Cell::Empty | Cell::Heading(_) | Cell::Span(_) => Ok(None),
            Cell::Charted(_) => Ok(Some(Proof::Enclosure)),
            Cell::Words(phrase) => self.phrase(phrase),
            Cell::Value { shown, of } => self.chain(&Chain::of(of).is(shown)),
            Cell::Held { shown, of, name, held } => {
                let proof = self.chain(&Chain::of(of).is(held).is(shown))?;
                self.define(*name, &held.unrounded())?;
                Ok(proof)
            }
            Cell::Sign { sign, of } => {
                let number = self.limit(of)?;
                let (found, proof) = self.sign(&number)?;
                require(found == *sign)?;
                Ok(Some(proof))
            }
            Cell::Changes(count) => {
                let signs = row.iter().filter_map(|cell| match cell {
                    Cell::Sign { sign, .. } => Some(*sign).filter(|sign| *sign != Ordering::Equal),
                    _ => None,
                });
                require(signs.dedup().count().saturating_sub(1) == *count)?;
                Ok(Some(Proof::Exact))
            }
        }
    }

    /// The formula expanded; for a named polynomial at infinity, a number with its sign there.
    fn limit(&mut self, formula: &Expr) -> Result<Expr, Rejected> {
        if let Node::Apply(name, argument) = formula.node()
            && let (negative, size) = argument.split_sign()
            && *size.node() == Node::Infinity
        {
            let (letter, body) = self.function(*name)?;
            let polynomial = body.value()?.in_powers_of(letter).ok_or(Rejected::False)?;
            return Ok(if negative { polynomial.reflected() } else { polynomial }
                .leading()
                .to_expr());
        }
        self.expand(formula)
    }
}
