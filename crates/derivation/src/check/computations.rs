//! The computations behind a claim, read off it while its names have their meaning. No proof depends
//! on them.

use algebra::{Equation, Expr, Kinds, Node, Relation};
use itertools::Itertools;

use super::Scope;
use crate::{Argument, Cell, Chain, Claim, Combination, Computation, Part, Table};

/// Nobody would follow the arithmetic of a longer formula.
const MAX_SIZE: u64 = 200;
/// A result in names, such as `-p/3`, is no longer than this.
const MAX_NAMED: u64 = 4;

impl Scope {
    pub(super) fn computations(&mut self, part: &Part) -> Vec<Computation> {
        match part {
            Part::Text(phrase) | Part::Item(phrase) => {
                let of_leaf = |leaf: &Argument| match leaf {
                    Argument::Fact(chain) => self.links(chain, false),
                    _ => Vec::new(),
                };
                phrase.leaves().into_iter().flat_map(of_leaf).collect()
            }
            Part::Claim(Claim::Holds(chain)) => self.links(chain, false),
            Part::Claim(Claim::Definition(chain)) => self.links(chain, true),
            Part::Claim(Claim::Equation { equation, source: Some(source), .. }) => {
                Vec::from_iter(self.combined(source, equation))
            }
            Part::Claim(Claim::Determinant { rows, .. }) => {
                let row = |row: &Vec<Expr>| row.iter().map(|own| self.with_values(own)).collect();
                Vec::from_iter(
                    rows.iter().map(row).collect::<Option<_>>().map(Computation::Determinant),
                )
            }
            Part::Claim(Claim::Table(table)) => Vec::from_iter(self.clone().entries(table)),
            _ => Vec::new(),
        }
    }

    fn with_values(&mut self, formula: &Expr) -> Option<Expr> {
        let is_exact = |own: &Expr| own.size() <= MAX_SIZE && !own.has(Kinds::ROUNDED);
        is_exact(formula).then(|| self.expand(formula).ok().filter(is_exact))?
    }

    /// One for each run of links that work something out. A link to a formula in names is an identity.
    fn links(&mut self, chain: &Chain, is_definition: bool) -> Vec<Computation> {
        let is_named = matches!(chain.first.node(), Node::Letter(_) | Node::Apply(..));
        let mut found = Vec::new();
        for (before, (relation, after)) in
            chain.members().zip(&chain.links).skip(is_definition.into())
        {
            let (Some(from), Some(next)) = (self.with_values(before), self.with_values(after))
            else {
                continue;
            };
            if *relation != Relation::Equal
                || from == next
                || next != *after && after.size() > MAX_NAMED
            {
                continue;
            }
            match found.last_mut() {
                Some(Computation::Formula { to, .. }) if *to == from => *to = next,
                _ => {
                    let (name, is_shown) = (is_named.then(|| chain.first.clone()), from == *before);
                    found.push(Computation::Formula { name, from, to: next, is_shown });
                }
            }
        }
        found
    }

    fn combined(&mut self, source: &Combination, equation: &Equation) -> Option<Computation> {
        let is_shift = |factor: &Expr| {
            (Kinds::VARIABLE | Kinds::POWER).has_all(factor.kinds()) && !factor.is_constant()
        };
        if matches!(&source.terms[..], [(factor, _)] if is_shift(factor))
            && source.divisor.is_integer(1)
        {
            return None;
        }
        let mut sides = [Vec::new(), Vec::new()];
        for (factor, label) in &source.terms {
            let (factor, own) = (self.with_values(factor)?, self.equation(*label).ok()?);
            let (is_negative, factor) = factor.split_sign();
            for (terms, side) in sides.iter_mut().zip([&own.left, &own.right]) {
                terms.push(if is_negative { -(factor * side) } else { factor * side });
            }
        }
        let (mut sides, divisor) = (sides.map(Expr::sum), self.with_values(&source.divisor)?);
        for (letter, value) in &source.values {
            let value = self.with_values(value)?;
            sides = sides.map(|side| side.substitute(*letter, &value));
        }
        let [left, right] =
            sides.map(|side| if side.is_integer(0) { side } else { side / &divisor });
        (left.size() + right.size() <= MAX_SIZE).then_some(())?;
        let to =
            Equation::new(self.with_values(&equation.left)?, self.with_values(&equation.right)?);
        Some(Computation::Equation {
            from: Equation::new(left, right),
            to,
            relation: Relation::Equal,
        })
    }

    /// It takes a copy, as a table may define names on its way.
    fn entries(mut self, table: &Table) -> Option<Computation> {
        let mut entries = Vec::new();
        for cell in table.rows.iter().flatten() {
            match cell {
                Cell::Value { shown, of } if shown != of => {
                    entries.push([self.with_values(of)?, self.with_values(shown)?]);
                }
                Cell::Held { shown, of, name, held } => {
                    entries.push([self.with_values(of)?, self.with_values(shown)?]);
                    self.define(*name, held).ok()?;
                }
                _ => {}
            }
        }
        let entries = entries.into_iter().filter(|[from, to]| from != to).collect_vec();
        (!entries.is_empty()).then_some(Computation::Entries(entries))
    }
}
