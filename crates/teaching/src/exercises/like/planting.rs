//! Whole roots, as floats see them: counting them, and giving a problem one by adjusting a numeral
//! in each of its relations.

use algebra::{Condition, Expr, Symbol};
use derivation::Posed;
use derivation::solving::Statement;
use itertools::Itertools;

use super::places::{Place, each_relation, numeral, rebuilt, with_digits};
use crate::exercises::dice::Dice;

const MAX_ROOT: i64 = 7;
const MAX_COUNTED: i32 = 60;
/// A numeral is sought up to three times its size, within these limits.
const REACH: [i64; 2] = [40, 400];
/// Floats only guess here; the solver finds the roots afresh.
pub(super) const TOLERANCE: f64 = 1e-9;

fn letters(gaps: &[Expr]) -> Vec<Symbol> {
    let all = gaps.iter().flat_map(Expr::letters).filter(|own| !own.is_constant());
    all.sorted().dedup().collect()
}

/// How often the sides of a relation in one letter meet at a small whole number. Zero does
/// not count, since as an angle it is no tidier than π.
pub(super) fn whole_roots(posed: &Posed) -> usize {
    let Posed::Relations(statement) = posed else { return 0 };
    let gaps = statement.gaps();
    let [letter] = letters(&gaps)[..] else { return 0 };
    let is_zero = |gap: &Expr, at: f64| gap.estimate(&[(letter, at)]).abs() < TOLERANCE;
    let points =
        gaps.iter().cartesian_product((1..=MAX_COUNTED).flat_map(|own| [own, -own]).map(f64::from));
    // A tail that only approaches zero is small between the whole numbers too.
    points.filter(|(gap, at)| is_zero(gap, *at) && !is_zero(gap, at + 0.4)).count()
}

/// At one point with whole coordinates, the two sides of every relation are equal.
pub(super) fn with_whole_root(statement: &Statement, dice: &mut Dice) -> Option<Statement> {
    let gaps = statement.gaps();
    let letters = letters(&gaps);
    if letters.len() != gaps.len() {
        return None;
    }
    let point = letters.into_iter().map(|own| (own, dice.up_to(MAX_ROOT) as f64)).collect_vec();
    each_relation(statement, &mut |relation| through(relation, &point, dice))
}

fn through(relation: &Condition, point: &[(Symbol, f64)], dice: &mut Dice) -> Option<Condition> {
    let mut numerals = Vec::new();
    with_numerals(relation, |old, place| {
        numerals.push((old.clone(), place));
        None
    });
    let first = dice.between(0, numerals.len().checked_sub(1)? as i64) as usize;
    // Terms go first, since any value of the rest leaves one that fits.
    let positions = (0..numerals.len()).cycle().skip(first).take(numerals.len());
    positions.sorted_by_key(|own| numerals[*own].1 != Place::Term).take(3).find_map(|position| {
        let (old, place) = &numerals[position];
        let with = |new: Expr| {
            let mut positions = 0..;
            with_numerals(relation, |_, _| (positions.next()? == position).then(|| new.clone()))
        };
        let open = Symbol::new('□');
        let (gap, unit) = (with(open.into()).gap(), old.estimate(&[]) / numeral(old)? as f64);
        let reach = (3 * numeral(old)?).clamp(REACH[0], REACH[1]);
        let fits = |digits: &i64| {
            gap.estimate(&[point, &[(open, *digits as f64 * unit)]].concat()).abs() < TOLERANCE
        };
        let digits =
            (1..=reach).flat_map(|own| [own, -own]).filter(|own| place.allows(*own)).find(fits)?;
        Some(with(with_digits(old, digits)?))
    })
}

/// Visits the numerals outside exponents, in order.
fn with_numerals(
    relation: &Condition,
    mut change: impl FnMut(&Expr, Place) -> Option<Expr>,
) -> Condition {
    let [left, right] = [&relation.left, &relation.right].map(|side| {
        rebuilt(side, Place::of_side(side), &mut |part, place| match place {
            Place::Exponent => Some(part.clone()),
            _ => numeral(part).and_then(|_| change(part, place)),
        })
    });
    Condition::new(left, relation.relation, right)
}
