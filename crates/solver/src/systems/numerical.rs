//! The separate points of a branch, with proved digits, and closed forms where there are any.

use algebra::set::Coordinate;
use algebra::{Approximation, Dense, Enclosure, Fault, Interval, Part, Symbol, Value};
use derivation::solving::Counted;
use derivation::{Among, Result};
use itertools::Itertools;

use methods::algebraic::Branch;
use methods::board::Board;
use methods::located::{MAX_DOUBLINGS, Roots, no_closed_form};

/// Up to this degree, each coordinate's own polynomial is searched for closed forms.
const MAX_CLOSED_DEGREE: usize = 16;
/// After this many doublings a coordinate may have a part that is zero, which only its own
/// polynomial can show.
const PATIENCE: usize = 3;

pub(super) fn counted(board: &mut Board, branch: &Branch) -> Result<Counted> {
    let points = branch.conjugates();
    let Some((letter, modulus)) = &branch.extension.0 else {
        return Ok(Counted { points, located: None });
    };
    if !modulus.is_numerical()
        || branch.values.iter().any(|own| own.1.variables().iter().any(|other| other != letter))
    {
        return Err(no_closed_form(board, modulus, *letter));
    }
    for doublings in 0..MAX_DOUBLINGS {
        let known = board.digits.max(10) << doublings;
        let roots = Roots::refined(modulus, board.digits, known)?;
        let mut columns = Vec::new();
        for (_, value) in &branch.values {
            let is_wanted = modulus.degree() <= MAX_CLOSED_DEGREE || doublings >= PATIENCE;
            let own = (is_wanted && value.contains(*letter))
                .then(|| own_polynomial(board, value, *letter, modulus))
                .transpose()?;
            let own = own.map(|own| Roots::refined(&own, board.digits, known)).transpose()?;
            columns.push(coordinates(board, value, *letter, &roots, own.as_ref()));
        }
        if let Some(columns) = columns.into_iter().collect::<Option<Vec<_>>>() {
            let family = board.fresh("θ");
            let named =
                roots.all.iter().enumerate().map(|(k, root)| root.named(board, family.numbered(k)));
            let list = roots.listing(*letter, &named.collect_vec(), Among::All);
            let row = |k: usize| columns.iter().map(|column| column[k].clone()).collect();
            return Ok(Counted {
                points,
                located: Some((list, (0..roots.all.len()).map(row).collect())),
            });
        }
    }
    Err(Fault::Imprecise.into())
}

/// The polynomial whose roots are the values of a fraction at the roots of the modulus.
fn own_polynomial(
    board: &mut Board,
    value: &Value,
    letter: Symbol,
    modulus: &Dense,
) -> Result<Dense> {
    if *value == letter.into() {
        return Ok(modulus.clone());
    }
    let own = board.fresh("ξ");
    let relation = (Value::from(own) * value.denominator() - value.numerator())
        .in_powers_of(letter)
        .unwrap_or_default();
    Ok(modulus.resultant(&relation)?.in_powers_of(own).unwrap_or_default())
}

/// The value at each root, if the roots are known closely enough.
fn coordinates(
    board: &Board,
    value: &Value,
    letter: Symbol,
    roots: &Roots,
    own: Option<&Roots>,
) -> Option<Vec<Coordinate>> {
    let at = |place: &Enclosure| {
        if !value.contains(letter) {
            let approximation = Some(value.approximate(board.digits).ok()?);
            return Some(Coordinate { exact: Some(value.clone()), approximation });
        }
        let range = value.enclose(&[(letter, place.clone())], roots.precision()).ok()?;
        let Some(own) = own else {
            let approximation = Approximation {
                re: part(&range.re, board.digits)?,
                im: part(&range.im, board.digits)?,
            };
            return Some(Coordinate { exact: None, approximation: Some(approximation) });
        };
        let root = own.all.iter().filter(|root| root.place.meets(&range)).exactly_one().ok()?;
        Some(Coordinate {
            exact: root.exact.clone(),
            approximation: Some(root.approximation.clone()),
        })
    };
    roots.all.iter().map(|root| at(&root.place)).collect()
}

fn part(range: &Interval, digits: usize) -> Option<Part> {
    if range.is_zero() {
        return Some(Part::zero());
    }
    Some(Part { decimal: range.rounded(digits)?, exact: false })
}
