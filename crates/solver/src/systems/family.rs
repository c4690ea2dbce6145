//! Infinitely many solutions: a curve, a surface, or more.

use algebra::{Equation, Ideal, Symbol, Value};
use derivation::solving::Family;
use derivation::{Result, say};
use itertools::Itertools;

use super::problem::{Known, is_free_of};
use methods::algebraic::{Branch, closed_roots};
use methods::board::{Board, Stated};
use methods::elimination::descent::solve_for_top;

pub(super) fn implicit(equations: Vec<Value>, free: Vec<Symbol>) -> Family {
    Family { equations, free, sheets: vec![Vec::new()] }
}

/// No unknown is free yet.
pub(super) fn of_points(points: &Branch) -> Result<Family> {
    let is_fixed =
        |value: &Value| points.extension.0.as_ref().is_none_or(|own| !value.contains(own.0));
    let fixed = points.values.iter().filter(|own| is_fixed(&own.1)).cloned().collect();
    Ok(Family {
        equations: points.conjugates().equations()?,
        free: Vec::new(),
        sheets: vec![fixed],
    })
}

/// An irreducible equation is solved for an unknown where a formula misses none of its points.
pub(super) fn of_equation(
    board: &mut Board,
    equation: &Known,
    unknowns: &[Symbol],
) -> Result<Family> {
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
        return Ok(implicit(vec![equation.value.clone()], unknowns[1..].to_vec()));
    };
    let letter = best.letter;
    board.step(say!("family.solve", label = equation.label, letter));
    for root in &roots {
        let written = board.write(root);
        board.verify(board.write(&equation.value).substitute(letter, &written), 0);
        board.display((&Equation::new(letter, written)).into());
    }
    Ok(Family {
        equations: vec![equation.value.clone()],
        free: unknowns.iter().copied().filter(|own| *own != letter).collect(),
        sheets: roots.into_iter().map(|root| vec![(letter, root)]).collect(),
    })
}

pub(super) fn with_free(mut family: Family, letters: &[Symbol]) -> Family {
    family.free.extend(letters);
    family
}

/// With one more unknown, which a linear equation gives.
pub(super) fn with_value_from(
    mut family: Family,
    board: &mut Board,
    linear: &Stated,
) -> Result<Family> {
    board.step(say!("family.back", label = linear.label, letter = linear.letter));
    solve_for_top(board, linear);
    let root = -linear.polynomial.monic().coefficient(0);
    for sheet in &mut family.sheets {
        let value = Branch { values: sheet.clone(), ..Branch::origin() }.at(&root)?;
        sheet.push((linear.letter, value));
    }
    family.equations.push(Known::from(linear).value);
    Ok(family)
}

pub(super) fn ideal(family: &Family, unknowns: &[Symbol]) -> Result<Ideal> {
    Ok(Ideal::graded(&family.equations, unknowns)?)
}

/// The families that lie in no other.
pub(super) fn largest(families: Vec<Family>, unknowns: &[Symbol]) -> Result<Vec<Family>> {
    let mut kept: Vec<Family> = Vec::new();
    for family in families.into_iter().sorted_by_key(|family| std::cmp::Reverse(family.free.len()))
    {
        let ideal = ideal(&family, unknowns)?;
        if !kept.iter().any(|other| other.equations.iter().all(|equation| ideal.contains(equation)))
        {
            kept.push(family);
        }
    }
    Ok(kept)
}
