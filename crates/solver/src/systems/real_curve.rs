//! Plane curves that have only isolated real points, or none.

use algebra::{Dense, Symbol, Value};
use derivation::{Part, Result, Trust, say};
use itertools::Itertools;

use super::found::{Found, outside};
use super::problem::Known;
use super::search::Search;
use derivation::solving::Family;
use methods::board::{Board, brief};
use methods::located::Roots;

/// Replaces each such curve by its singular points, among which are all its real ones. Gives those
/// curves too.
pub(super) fn reduce_to_points(
    board: &mut Board,
    found: Found,
    unknowns: &[Symbol],
) -> Result<(Found, Vec<Family>)> {
    let &[x, y] = unknowns else { return Ok((found, Vec::new())) };
    let mut unreal = Vec::new();
    let mut kept = Found { points: found.points, families: Vec::new() };
    for family in found.families {
        let Some(curve) = without_arcs(&family, x, y)? else {
            kept.families.push(family);
            continue;
        };
        board.step(say!(
            "family.isolated",
            curve = brief(&board.write(&curve), say!("family.the-curve"))
        ));
        board.add(Part::Trusted(Trust::RealPoints));
        let slopes = [x, y].map(|letter| {
            curve.in_powers_of(letter).unwrap_or_default().derivative().to_value(letter)
        });
        let values = [curve].into_iter().chain(slopes).filter(|value| !value.is_zero());
        let equations = values.map(|value| Known::posited(board, value)).collect_vec();
        kept.points = outside(kept.points, &family.equations)?;
        kept.include(Search::new(board, None).solve(equations, unknowns)?);
        unreal.push(family);
    }
    Ok((kept, unreal))
}

/// The family's equation, if it has real coefficients and no real arc.
fn without_arcs(family: &Family, x: Symbol, y: Symbol) -> Result<Option<Value>> {
    let [curve] = &family.equations[..] else { return Ok(None) };
    let Some(curve) = Some(curve)
        .filter(|curve| curve.is_real())
        .cloned()
        .or_else(|| Some(curve * curve.conjugate()?))
    else {
        return Ok(None);
    };
    let (x, y) = if curve.contains(x) { (x, y) } else { (y, x) };
    let in_x = curve.in_powers_of(x).unwrap_or_default();
    // Between the roots of this resultant, the number of real points over y does not change.
    let critical = in_x.resultant(&in_x.derivative())?.in_powers_of(y).unwrap_or_default();
    if critical.is_zero() {
        return Ok(None);
    }
    for height in samples(&critical)? {
        let section = curve.substitute(y, &height)?.in_powers_of(x).unwrap_or_default();
        if Roots::of(&section, 3)?.all.iter().any(|root| root.is_real()) {
            return Ok(None);
        }
    }
    Ok(Some(curve))
}

/// One rational number in each interval between the real roots.
fn samples(polynomial: &Dense) -> Result<Vec<Value>> {
    let between = |roots: &Roots| {
        let real = roots.all.iter().filter(|root| root.is_real());
        let ends =
            real.map(|root| (root.place.re.lower(), root.place.re.upper())).sorted().collect_vec();
        let mut samples = vec![
            Value::from(ends.first().map(|end| end.0.floor()).unwrap_or_default()) - Value::one(),
        ];
        for (before, after) in ends.iter().tuple_windows() {
            samples.push((before.1 < after.0).then(|| &Value::from(&before.1 + &after.0) / 2)?);
        }
        samples.extend(ends.last().map(|end| Value::from(end.1.ceil()) + Value::one()));
        Some(samples)
    };
    Ok(Roots::until(polynomial, 3, between)?.1)
}
