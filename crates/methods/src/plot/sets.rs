//! Sets of real numbers on the number line and on the unit circle.

use algebra::set::{Numbers, Stretch};
use algebra::{Expr, Symbol};
use derivation::solving::Notation;
use derivation::{Band, End, Figure, Label, Landmark, Level, NumberLine, Picture, UnitCircle, say};
use itertools::Itertools;

const MAX_MARKS: usize = 14;
const MAX_PARTS: usize = 6;

/// Of a periodic set, one period is drawn.
pub fn number_line(
    x: Symbol,
    set: &[Stretch],
    parts: &[(Label, Vec<Stretch>)],
    (numbers, notation): (&Numbers, &Notation),
) -> Option<Figure> {
    let is_plain = |own: &[Stretch]| own.iter().all(|stretch| stretch.period.is_none());
    let has_parts = parts.len() <= MAX_PARTS && parts.iter().all(|own| is_plain(&own.1));
    let parts = if has_parts { parts } else { &[] };
    let ends =
        set.iter().chain(parts.iter().flat_map(|own| &own.1)).flat_map(|own| own.span.ends());
    let placed = ends.map(|end| (numbers.place_of(end), &end.at)).filter(|own| own.0.is_finite());
    let marks =
        placed.sorted_by(|a, b| a.0.total_cmp(&b.0)).dedup_by(|a, b| a.0 == b.0).collect_vec();
    let mark = |end: &End| {
        Some((marks.iter().position(|own| own.0 == numbers.place_of(end))?, end.closed))
    };
    let bands = |set: &[Stretch]| -> Vec<Band> {
        set.iter().map(|own| own.span.ends().map(mark)).collect()
    };
    let line = NumberLine {
        letter: x.into(),
        marks: marks.iter().map(|own| notation.number(own.1, numbers)).collect(),
        parts: parts.iter().map(|(label, set)| (*label, bands(set))).collect(),
        bands: bands(set),
    };
    let caption =
        if is_plain(set) { say!("figure.number-line") } else { say!("figure.one-period") };
    (1..=MAX_MARKS)
        .contains(&marks.len())
        .then_some(Figure { caption, picture: Picture::Line(line) })
}

/// The set must repeat with every turn. `level` is an axis, and a value on it.
pub fn unit_circle(
    angle: &Expr,
    set: &[Stretch],
    level: Option<(usize, &Expr)>,
    (numbers, notation): (&Numbers, &Notation),
) -> Option<Figure> {
    let (turn, mut arcs) = (&algebra::Value::from(Symbol::PI) * 2, Vec::new());
    for Stretch { span, period } in set {
        let period = period.as_ref()?;
        let count = usize::try_from(turn.over(period).ok()?.to_integer()?)
            .ok()
            .filter(|own| *own <= MAX_MARKS)?;
        for shift in (0..count).map(|own| period * own as i64) {
            let [from, to] = span.ends().map(|end| {
                let at = (end.at.value().ok()? + &shift).to_expr();
                Some(Landmark {
                    angle: numbers.estimate(&at)?,
                    name: notation.number(&at, numbers),
                    is_included: end.closed,
                })
            });
            arcs.push([from?, to?]);
        }
    }
    let level = level.and_then(|(axis, name)| {
        Some(Level { axis, at: numbers.estimate(name)?, name: name.clone() })
    });
    let is_legible = (1..=MAX_MARKS / 2).contains(&arcs.len());
    let picture = Picture::Circle(UnitCircle { arcs, level: level.filter(|own| own.at != 0.0) });
    is_legible.then(|| Figure { caption: say!("figure.unit-circle", angle), picture })
}
