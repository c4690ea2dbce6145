//! The roots and iterates of an iteration, and continued fractions.

use algebra::{Expr, Integer, Node};
use itertools::Itertools;
use num_traits::Signed;

use super::judge::{Checked, Judge, is_same_root};
use crate::check::rejection::Rejected;
use crate::check::rejection::require;
use crate::{Cell, Chain, Claim, Iteration, Root, Table, Zero};

/// A table may begin with this many starting values, which are not iterates.
const MAX_STARTS: usize = 2;

impl Judge<'_> {
    pub(super) fn iteration(&mut self, run: &Iteration) -> Checked {
        require(run.roots.iter().map(|root| root.name).all_unique())?;
        run.roots.iter().try_for_each(|root| self.is_root(root))?;
        require(run.iterates.is_empty() || self.are_tabulated(&run.iterates))
    }

    /// The box holds one solution, and all of it rounds to the decimals.
    pub(super) fn zero(&mut self, Zero { coordinates, centre, radius }: &Zero) -> Checked {
        let functions = self.problem.equations.iter().map(|own| own.difference()).collect_vec();
        let letters = coordinates.iter().map(|own| own.name).collect_vec();
        let precision =
            128 + 4 * radius.iter().map(algebra::number::height).max().unwrap_or(0) as usize;
        require(
            letters.iter().all_unique()
                && algebra::holds_one_zero(&functions, &letters, centre, radius, precision),
        )?;
        for (root, (centre, radius)) in coordinates.iter().zip(centre.iter().zip(radius)) {
            let decimal = &root.approximation.as_ref().ok_or(Rejected::False)?.re.decimal;
            let half_unit = algebra::Decimal::new(5, decimal.exponent - 1).to_rational();
            require(
                root.exact.is_none()
                    && (decimal.to_rational() - centre).abs() + radius <= half_unit,
            )?;
        }
        self.note(Some(algebra::Proof::Enclosure));
        Ok(())
    }

    /// Whether a function has the problem's zeros. Those of `x = g` are also those of `g - x`.
    fn is_own_function(&mut self, function: &Expr) -> Checked<bool> {
        let own = self.formula(0)?;
        let forms = [-&own, own];
        Ok(forms.contains(function) || forms.iter().any(|own| self.identity(function, own).is_ok()))
    }

    fn is_root(&mut self, root: &Root) -> Checked {
        let x = self.problem.letter;
        let proof = self.claims.iter().rev().find_map(|(_, claim)| match claim {
            Claim::Roots(list) if list.roots.iter().any(|own| is_same_root(own, root)) => {
                Some((&list.polynomial, list.letter, true))
            }
            Claim::SignChange { function, letter, root: own, .. } if is_same_root(own, root) => {
                Some((function, *letter, root.multiplicity == 1))
            }
            _ => None,
        });
        if let Some((function, letter, has_its_multiplicity)) = proof {
            return require(letter == x && has_its_multiplicity && self.is_own_function(function)?);
        }
        let exact = root.exact.as_ref().ok_or(Rejected::False)?;
        let digits = root.approximation.as_ref().ok_or(Rejected::False)?.to_expr();
        let proof = self.plain.chain(&Chain::of(exact).is(digits))?;
        self.note(proof);
        let mut slope = self.formula(0)?;
        for order in 1..=root.multiplicity.max(1) {
            self.identity(&slope.substitute(x, exact), &0.into())?;
            if order < root.multiplicity {
                slope = slope.derivative(x)?;
            }
        }
        Ok(())
    }

    /// Whether they are the last row of a checked table, or end a column of it. A long table comes
    /// in parts with the same head.
    fn are_tabulated(&self, iterates: &[Expr]) -> bool {
        let head = |table: &Table| {
            let heading =
                |cell: &Cell| if let Cell::Heading(own) = cell { Some(own.clone()) } else { None };
            table.rows.iter().take(1).flatten().map(heading).collect_vec()
        };
        let tables = self.claims.iter().filter_map(|(_, claim)| match claim {
            Claim::Table(table) => Some(table),
            _ => None,
        });
        tables.chunk_by(|table| head(table)).into_iter().any(|(head, parts)| {
            let rows = parts.flat_map(|table| &table.rows).collect_vec();
            let ends_column = |column: usize| {
                let all = values(rows.iter().filter_map(|row| row.get(column)));
                all.ends_with(iterates) && all.len() <= iterates.len() + MAX_STARTS
            };
            rows.last().is_some_and(|row| values(row.iter()) == iterates)
                || (0..head.len()).any(ends_column)
        })
    }

    /// Just the numbers from the convergent up to its mediant with the one before begin with these
    /// terms.
    pub(super) fn continued_fraction(&mut self, terms: &[Expr], convergent: &Expr) -> Checked {
        let (mut last, mut before) = ([Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]);
        for (position, term) in terms.iter().enumerate() {
            algebra::budget::poll();
            let term = term.value()?.to_integer().ok_or(Rejected::False)?;
            require(position == 0 || term > Integer::ZERO)?;
            let next = [0, 1].map(|part| &term * &last[part] + &before[part]);
            (before, last) = (last, next);
        }
        require(!terms.is_empty())?;
        let fraction =
            |[top, bottom]: [Integer; 2]| Expr::new(Node::Quotient(top.into(), bottom.into()));
        let mediant = fraction([0, 1].map(|part| &last[part] + &before[part]));
        self.identity(convergent, &fraction(last))?;
        let number = self.expanded_number()?;
        let (own, other) = (self.sign(&(&number - convergent))?, self.sign(&(number - mediant))?);
        require(other.is_ne() && own != other)
    }

    /// The problem's number, or the root of its polynomial that the derivation has named.
    fn expanded_number(&mut self) -> Checked<Expr> {
        let formula = self.formula(0)?;
        if formula.is_constant() {
            return Ok(formula);
        }
        let [root] = &self.own_root_list()?.roots[..] else { return Err(Rejected::False) };
        for (end, side) in
            self.problem.span.iter().flat_map(|span| span.ends().into_iter().zip([1, -1]))
        {
            if end.infinity().is_none() {
                let sign = self.sign(&((root.name - &end.at) * side))?;
                require(sign.is_gt() || sign.is_eq() && end.closed)?;
            }
        }
        Ok(root.name.into())
    }
}

fn values<'a>(cells: impl Iterator<Item = &'a Cell>) -> Vec<Expr> {
    let value = |cell: &Cell| match cell {
        Cell::Value { shown, .. } | Cell::Held { shown, .. } => Some(shown.clone()),
        _ => None,
    };
    cells.filter_map(value).collect()
}
