//! Infinitely many solutions: a curve, a surface, or more.

use algebra::{Equation, Ideal, Symbol, Value};
use derivation::{Result, say};
use itertools::Itertools;

use super::problem::{Known, is_free_of};
use methods::algebraic::{Branch, closed_roots};
use methods::board::{Board, Stated};
use methods::elimination::descent::solve_for_top;

#[derive(Clone)]
pub(crate) struct Family {
    /// Its points are just the common zeros of these.
    pub(super) equations: Vec<Value>,
    pub(super) free: Vec<Symbol>,
    /// The other unknowns in terms of the free ones, as far as formulas give them. A square root
    /// makes two sheets.
    pub(super) sheets: Vec<Vec<(Symbol, Value)>>,
}

impl Family {
    pub(super) fn implicit(equations: Vec<Value>, free: Vec<Symbol>) -> Self {
        Self { equations, free, sheets: vec![Vec::new()] }
    }

    /// No unknown is free yet.
    pub(super) fn of_points(points: &Branch) -> Result<Self> {
        let is_fixed =
            |value: &Value| points.extension.0.as_ref().is_none_or(|own| !value.contains(own.0));
        let fixed = points.values.iter().filter(|own| is_fixed(&own.1)).cloned().collect();
        Ok(Self { equations: points.equations()?, free: Vec::new(), sheets: vec![fixed] })
    }

    /// An irreducible equation is solved for an unknown where a formula misses none of its points.
    pub(super) fn of_equation(
        board: &mut Board,
        equation: &Known,
        unknowns: &[Symbol],
    ) -> Result<Self> {
        let is_safe = |choice: &Stated| match (
            choice.degree(),
            is_free_of(&choice.polynomial.leading(), unknowns),
        ) {
            (1, is_fixed) => is_fixed || unknowns.len() == 2,
            (degree, is_fixed) => degree == 2 && is_fixed,
        };
        let choices = unknowns.iter().map(|letter| equation.in_powers_of(*letter));
        let best = choices.filter(is_safe).min_by_key(|choice| {
            (choice.degree(), !is_free_of(&choice.polynomial.leading(), unknowns))
        });
        let roots = best.as_ref().and_then(|best| closed_roots(&best.polynomial));
        let (Some(best), Some(roots)) = (best, roots) else {
            board.step(say!("family.implicit", label = equation.label));
            return Ok(Self::implicit(vec![equation.value.clone()], unknowns[1..].to_vec()));
        };
        let letter = best.letter;
        board.step(say!("family.solve", label = equation.label, letter));
        for root in &roots {
            let written = board.write(root);
            board.verify(board.write(&equation.value).substitute(letter, &written), 0);
            board.display((&Equation::new(letter, written)).into());
        }
        Ok(Self {
            equations: vec![equation.value.clone()],
            free: unknowns.iter().copied().filter(|own| *own != letter).collect(),
            sheets: roots.into_iter().map(|root| vec![(letter, root)]).collect(),
        })
    }

    pub(super) fn with_free(mut self, letters: &[Symbol]) -> Self {
        self.free.extend(letters);
        self
    }

    /// With one more unknown, which a linear equation gives.
    pub(super) fn with_value_from(mut self, board: &mut Board, linear: &Stated) -> Result<Self> {
        board.step(say!("family.back", label = linear.label, letter = linear.letter));
        solve_for_top(board, linear);
        let root = -linear.polynomial.monic().coefficient(0);
        for sheet in &mut self.sheets {
            let value = Branch { values: sheet.clone(), ..Branch::origin() }.at(&root)?;
            sheet.push((linear.letter, value));
        }
        self.equations.push(Known::from(linear).value);
        Ok(self)
    }

    pub(super) fn ideal(&self, unknowns: &[Symbol]) -> Result<Ideal> {
        Ok(Ideal::graded(&self.equations, unknowns)?)
    }
}

/// The families that lie in no other.
pub(super) fn largest(families: Vec<Family>, unknowns: &[Symbol]) -> Result<Vec<Family>> {
    let mut kept: Vec<Family> = Vec::new();
    for family in families.into_iter().sorted_by_key(|family| std::cmp::Reverse(family.free.len()))
    {
        let ideal = family.ideal(unknowns)?;
        if !kept.iter().any(|other| other.equations.iter().all(|equation| ideal.contains(equation)))
        {
            kept.push(family);
        }
    }
    Ok(kept)
}
