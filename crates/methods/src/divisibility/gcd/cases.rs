//! The values of the other letters at which a common divisor or multiple changes.
//!
//! Source: Kraus, the closing example.

use algebra::{Dense, Equation, Symbol, Value};
use derivation::{Chain, Part, Result, SpecialCases, product, say};
use itertools::Itertools;

use super::pairwise::{Finder, Goal, content, fold, tidy};
use crate::algebraic::{Branch, Extension, closed_roots};
use crate::board::{Board, Polynomial};

pub(super) struct Cases {
    special: Vec<(Equation, Dense)>,
    /// With several letters, a case may have special cases of its own.
    is_complete: bool,
}

pub(super) fn find(
    board: &mut Board,
    given: &[Dense],
    general: &Dense,
    x: Symbol,
    goal: Goal,
    finder: Finder,
) -> Result<Cases> {
    let mut special = Vec::new();
    let conditions = conditions(board, given, x)?;
    for condition in &conditions {
        let Some((letter, factor)) = solved_for(condition) else { continue };
        let roots = closed_roots(&factor).filter(|_| {
            factor.is_numerical() || (factor.degree() == 1 && factor.leading().is_constant())
        });
        let Some(roots) = roots else {
            let when = Equation::zero(board.write(condition));
            board.step(say!("cases.modulo", when));
            for (part, value) in modulo(board, &Extension::by(letter, factor), given, x, goal)? {
                board.display(Chain::of(board.polynomial(&value, x)));
                if let Some((letter, modulus)) =
                    part.0.as_ref().filter(|_| is_special(&value, general))
                {
                    special.push((Equation::zero(board.polynomial(modulus, *letter)), value));
                }
            }
            continue;
        };
        for root in roots {
            let when = Equation::new(letter, board.write(&root));
            let point = Branch { values: vec![(letter, root)], ..Branch::origin() };
            let value = board.within(say!("cases.put", when), |board| {
                at_point(board, &point, given, x, goal, finder)
            })?;
            special.extend(is_special(&value, general).then_some((when, value)));
        }
    }
    let letters =
        given.iter().flat_map(|f| f.to_value(x).variables()).filter(|letter| *letter != x);
    Ok(Cases { special, is_complete: conditions.is_empty() || letters.unique().count() < 2 })
}

/// A result may also fall in degree, where its general form does; that is told as a case too.
fn is_special(value: &Dense, general: &Dense) -> bool {
    value.degree() != general.degree()
        || value.is_zero() != general.is_zero()
        || !general.leading().is_constant()
}

/// The irreducible polynomials in the other letters, one of which vanishes in any special case.
fn conditions(board: &mut Board, given: &[Dense], x: Symbol) -> Result<Vec<Value>> {
    let mut found = Vec::new();
    board.step(say!("cases.resultant", letter = x));
    for (f, g) in given.iter().filter(|f| !f.is_zero()).tuple_combinations() {
        let common = f.gcd(g).normalized();
        let (f, g) = (f.divided_by(&common)?.0, g.divided_by(&common)?.0);
        let resultant = f.resultant(&g)?;
        board.verify_resultant(&f, &g, Some(&resultant));
        let factored = resultant.factored()?;
        let powers = factored.factors.iter().map(|(factor, power)| (board.write(factor), *power));
        // Only the numerator is factored, and `e` or `pi` may stand below.
        let number = Value::from(factored.content).over(&resultant.denominator())?;
        let powers = [(board.write(&number), 1)].into_iter().chain(powers).collect_vec();
        board.show(Chain::of(board.write(&resultant)).is(product(&powers)));
        found.extend(factored.factors.into_iter().map(|factor| factor.0));
    }
    for polynomial in given.iter().filter(|f| !f.is_zero()) {
        found.extend(content(polynomial)?.factored()?.factors.into_iter().map(|factor| factor.0));
    }
    Ok(found.into_iter().filter(|factor| !factor.is_constant()).unique().collect())
}

/// The letter in which a condition is simplest, and the condition in its powers.
fn solved_for(condition: &Value) -> Option<(Symbol, Dense)> {
    let choices = condition
        .variables()
        .into_iter()
        .filter_map(|letter| Some((letter, condition.in_powers_of(letter)?)));
    choices.min_by_key(|(_, factor)| (factor.degree(), !factor.leading().is_constant()))
}

fn at_point(
    board: &mut Board,
    point: &Branch,
    given: &[Dense],
    x: Symbol,
    goal: Goal,
    finder: Finder,
) -> Result<Dense> {
    let mut special = Vec::new();
    board.step(say!("cases.become"));
    for polynomial in given {
        let own = point.at(&polynomial.to_value(x))?.in_powers_of(x).unwrap_or_default();
        let written = board.polynomial(&own, x);
        board.verify(point.written_into(board, &board.polynomial(polynomial, x)), &written);
        board.display(Chain::of(written));
        special.push(own);
    }
    fold(board, &special, x, goal, finder)
}

fn modulo(
    board: &mut Board,
    extension: &Extension,
    given: &[Dense],
    x: Symbol,
    goal: Goal,
) -> Result<Vec<(Extension, Dense)>> {
    if goal == Goal::Divisor {
        return extension.gcd(board, given, x);
    }
    let mut parts = vec![(extension.clone(), Dense::constant(Value::one()))];
    for polynomial in given {
        for (part, so_far) in std::mem::take(&mut parts) {
            for (part, common) in part.gcd(board, &[so_far.clone(), polynomial.clone()], x)? {
                let rest = polynomial
                    .pseudo_divided_by(&common)
                    .map(|division| division.1)
                    .unwrap_or_default();
                let multiple =
                    tidy(&part.reduced_polynomial(board, &(&so_far * rest))?)?.normalized();
                parts.push((part, multiple));
            }
        }
    }
    Ok(parts)
}

impl Cases {
    /// Goes on from the general answer.
    pub(super) fn state(&self, board: &mut Board, general: &Polynomial) -> SpecialCases {
        board.say(if self.special.is_empty() {
            say!("cases.none")
        } else {
            say!("cases.exceptions", count = self.special.len())
        });
        let mut values = Vec::new();
        for (when, value) in &self.special {
            let value = board.polynomial(value, general.letter);
            board.add(Part::Item(say!(
                "cases.item",
                when,
                result = Equation::new(general.itself(), &value)
            )));
            values.push((when.clone(), value));
        }
        if !self.is_complete {
            board.say(say!("cases.incomplete"));
        }
        SpecialCases { values, is_complete: self.is_complete }
    }
}
