//! Two equations that give a homogeneous one, whose linear factors fix the ratio of the unknowns.

use algebra::{Equation, Symbol, Value};
use derivation::{Combination, Result, say};
use methods::board::Board;

use super::found::Found;
use super::problem::Known;
use super::search::Search;

/// Nothing is written unless the homogeneous equation splits into linear factors.
pub(super) fn solve(
    board: &mut Board,
    [first, second]: [&Known; 2],
    unknowns @ [x, y]: [Symbol; 2],
) -> Result<Option<Found>> {
    let constant =
        |own: &Known| own.value.substitute(x, &Value::zero())?.substitute(y, &Value::zero());
    let (form, other) = if splits(&first.value, unknowns)? {
        (first.clone(), second)
    } else if splits(&second.value, unknowns)? {
        (second.clone(), first)
    } else {
        let (a, b) = (constant(second)?, -constant(first)?);
        let combined = &a * &first.value + &b * &second.value;
        if !splits(&combined, unknowns)? || a.is_zero() || b.is_zero() {
            return Ok(None);
        }
        let (content, value) = combined.primitive();
        let content = Value::from(content);
        let terms = [(a, first.label), (b, second.label)];
        let terms =
            terms.iter().map(|(own, label)| Ok((board.write(&own.over(&content)?), *label)));
        let sum = Combination {
            terms: terms.collect::<Result<_>>()?,
            values: Vec::new(),
            divisor: 1.into(),
        };
        board.step(say!("homogeneous.combine", sum = sum.clone()));
        let label = board.derive(sum, Equation::zero(board.write(&value)));
        let other =
            if second.value.term_count() < first.value.term_count() { second } else { first };
        (Known { label, value }, other)
    };
    board.step(say!("homogeneous.ratio", label = form.label, x, y));
    let mut search = Search::new(board, None);
    let factors = search.factors(&form, &unknowns)?.unwrap_or_default();
    let cases = factors.into_iter().map(|own| vec![own]).collect();
    search.by_cases(cases, std::slice::from_ref(other), &unknowns).map(Some)
}

/// Whether it is a product of at least two lines through the origin, other than the axes.
fn splits(polynomial: &Value, unknowns @ [x, y]: [Symbol; 2]) -> Result<bool> {
    let degree = polynomial.degree_in(&unknowns);
    let doubled =
        polynomial.substitute(x, &(&Value::from(x) * 2))?.substitute(y, &(&Value::from(y) * 2))?;
    if degree < 2 || !(doubled - polynomial * &Value::from(2).pow(degree as u64)).is_zero() {
        return Ok(false);
    }
    let is_ratio =
        |own: &Value| own.degree_in(&unknowns) == 1 && own.contains(x) && own.contains(y);
    let factors = polynomial.factored()?.factors;
    Ok(factors.len() > 1 && factors.iter().all(|own| is_ratio(&own.0)))
}
