//! A generous guess at a formula's width in digits, and the places at which it may break.
//! Measuring is a quarter of Typst's work, and most formulas are far too short to need it.

use super::tree::{Class, Effect, Grid, Layout, Math, Row, classes};

const DIGITS_PER_EM: f32 = 2.0;
const SCRIPT_SCALE: f32 = 0.75;

pub(super) fn of(row: &[Math]) -> f32 {
    row.iter().map(of_atom).sum()
}

fn of_atom(atom: &Math) -> f32 {
    match atom {
        Math::Sign(sign, _) => match (sign.class, sign.character) {
            (_, '⟵'..='⟿' | '∬'..='∰' | '⨌') => 5.0,
            (Class::Relation | Class::Operator, _) => 3.0,
            (Class::Binary, _) => 2.5,
            (Class::Opening | Class::Closing | Class::Punctuation, _) => 1.0,
            (_, 'a'..='l' | 'n'..='v' | 'x'..='z' | '.' | '|' | '/' | '′') => 1.15,
            _ => 2.0,
        },
        Math::Number(digits, _) => digits.len() as f32 * 1.05,
        Math::Words(words, _) | Math::Name(words, _) => {
            words.chars().map(|own| if own.is_uppercase() { 1.8 } else { 1.15 }).sum()
        }
        Math::Space(width) | Math::Rule([width, _]) => width.abs() * DIGITS_PER_EM,
        Math::Group(Class::Ordinary, inner) | Math::Accented(_, inner) => of(inner),
        Math::Group(_, inner) => of(inner) + 1.0,
        Math::Scripts(own) => {
            of_atom(&own.base) + SCRIPT_SCALE * of(&own.below).max(of(&own.above))
        }
        Math::Fraction(top, bottom, _) => of(top).max(of(bottom)) + 1.0,
        Math::Root(radicand, index) => of(radicand) + SCRIPT_SCALE * of(index) + 2.0,
        Math::Fenced(_, inner) => of(inner) + 3.0,
        Math::Sized(..) => 2.0,
        Math::Arrow(_, [below, above]) => SCRIPT_SCALE * of(below).max(of(above)) + 4.0,
        Math::Treated(Effect::Scaled(factor), inner) => factor * of(inner),
        Math::Treated(Effect::Framed | Effect::Background(_), inner) => of(inner) + 2.0,
        Math::Treated(Effect::Strut, _) => 0.0,
        Math::Treated(_, inner) => of(inner),
        Math::Grid(grid) => of_grid(grid),
    }
}

/// Without its tags.
pub(super) fn of_grid(grid: &Grid) -> f32 {
    let gap = match grid.layout {
        Layout::Centred => 0.0,
        Layout::Aligned(gap) => gap * f32::from(grid.columns() > 2),
        Layout::Array(..) | Layout::Small => 2.0,
    };
    let column = |column| {
        let cells = grid.lines.iter().filter_map(|line| line.cells.get(column).map(Vec::as_slice));
        cells.map(of).fold(0.0, f32::max) + gap
    };
    (0..grid.columns()).map(column).sum()
}

/// Runs of up to `room` digits where that can be, between which a line may break. One that begins
/// with a sign has an empty operand before it.
pub(super) fn pieces(row: &[Math], room: f32) -> Vec<Row> {
    let mut all: Vec<(Row, f32)> = Vec::new();
    for piece in shortest_pieces(row, room) {
        let width = of(&piece);
        match all.last_mut() {
            Some(last) if last.1 + width <= room => {
                last.0.extend(piece.into_iter().skip_while(|own| *own == Math::EMPTY));
                last.1 += width;
            }
            _ => all.push((piece, width)),
        }
    }
    all.into_iter().map(|own| own.0).collect()
}

fn shortest_pieces(row: &[Math], room: f32) -> Vec<Row> {
    let (mut all, mut may_break) = (vec![Row::new()], false);
    for (position, (atom, class)) in row.iter().zip(classes(row)).enumerate() {
        let before = position.checked_sub(1).map(|own| &row[own]);
        let is_sign = matches!(class, Class::Binary | Class::Relation);
        let follows_gap = match (before, atom) {
            (Some(Math::Number(..)), Math::Number(..)) => true,
            (_, Math::Space(_)) => false,
            (Some(Math::Space(width)), _) => *width >= 1.0,
            (Some(own), _) => own.class() == Class::Punctuation,
            (None, _) => false,
        };
        if may_break && is_sign {
            all.push(vec![Math::EMPTY]);
        } else if follows_gap && all.last().is_some_and(|own| own.iter().any(is_solid)) {
            if before.is_some_and(|own| own.class() == Class::Punctuation) {
                all.last_mut().into_iter().for_each(|own| own.push(Math::EMPTY));
            }
            all.push(Row::new());
        }
        let mut parts = parts_of(atom, room).into_iter();
        all.last_mut().into_iter().for_each(|own| own.extend(parts.next().unwrap_or_default()));
        all.extend(parts);
        if is_solid(atom) {
            may_break = matches!(class, Class::Ordinary | Class::Closing);
        }
    }
    all
}

fn is_solid(atom: &Math) -> bool {
    !matches!(atom, Math::Space(_)) && *atom != Math::EMPTY
}

/// An atom that is too wide comes apart, if it only dresses or encloses a row.
fn parts_of(atom: &Math, room: f32) -> Vec<Row> {
    const WIDEST_WHOLE: f32 = 30.0;
    if of_atom(atom) <= room.max(WIDEST_WHOLE) {
        return vec![vec![atom.clone()]];
    }
    match atom {
        Math::Group(Class::Ordinary, inner) => pieces(inner, room),
        Math::Treated(
            effect @ (Effect::Colour(_) | Effect::Scaled(_) | Effect::Style(_)),
            inner,
        ) => pieces(inner, room).into_iter().map(|own| vec![Math::Treated(*effect, own)]).collect(),
        Math::Words(words, face) => {
            words.split_inclusive(' ').map(|own| vec![Math::Words(own.into(), *face)]).collect()
        }
        Math::Fenced([open, close], inner) if !inner.iter().any(is_grid_or_middle) => {
            let sized = |fence: &Option<char>, class| fence.map(|own| Math::Sized(own, 2, class));
            let atoms = sized(open, Class::Opening).into_iter().chain(inner.iter().cloned());
            pieces(&atoms.chain(sized(close, Class::Closing)).collect::<Row>(), room)
        }
        _ => vec![vec![atom.clone()]],
    }
}

fn is_grid_or_middle(atom: &Math) -> bool {
    matches!(atom, Math::Grid(_) | Math::Sized(_, 0, _))
}
