//! Matrices in text, side by side as on paper.

use derivation::Language;
use itertools::Itertools;

use super::columns::aligned;
use crate::matrices::{Array, Mark, Token};
use crate::plain::Plain;

const LINE: usize = 84;

/// Lines of equal length.
type Patch = Vec<String>;

pub(super) fn lines(tokens: &[Token], language: Language) -> Vec<String> {
    let mut rows: Vec<Patch> = Vec::new();
    for run in tokens.chunk_by(|_, next| !next.may_open_line()) {
        let next = patch(run, Plain::Readable(language));
        match rows.last_mut() {
            Some(last) if width(last) + width(&next) <= LINE => *last = beside(last, &next),
            _ => rows.push(next),
        }
    }
    let is_tall = rows.iter().all(|own| own.len() > 1);
    let rows = rows.into_iter().map(unindented);
    Itertools::intersperse(rows, vec![String::new(); usize::from(is_tall)]).concat()
}

fn width(patch: &Patch) -> usize {
    patch.first().map_or(0, |line| line.chars().count())
}

fn unindented(patch: Patch) -> Patch {
    let start = usize::from(patch.iter().all(|line| line.starts_with(' ')));
    patch.iter().map(|line| line[start..].into()).collect()
}

/// Their middle lines meet.
fn beside(left: &Patch, right: &Patch) -> Patch {
    let height = left.len().max(right.len());
    let line = |patch: &Patch, row: usize| {
        let above = (height - 1) / 2 - patch.len().saturating_sub(1) / 2;
        let own = row.checked_sub(above).and_then(|row| patch.get(row));
        own.cloned().unwrap_or_else(|| " ".repeat(width(patch)))
    };
    (0..height).map(|row| line(left, row) + &line(right, row)).collect()
}

fn patch(tokens: &[Token], plain: Plain) -> Patch {
    let one = |token: &Token| match token {
        Token::Mark(mark) => vec![sign(*mark).into()],
        Token::Side(own) => vec![plain.formula(own)],
        Token::Factor(own) => vec![plain.factor(own)],
        Token::Exponent(own) => vec![format!("^{}", plain.factor(own))],
        Token::Bracketed(inner) => {
            beside(&beside(&vec!["(".into()], &patch(inner, plain)), &vec![")".into()])
        }
        Token::Array(own) => array(own, plain),
    };
    tokens.iter().map(one).reduce(|left, right| beside(&left, &right)).unwrap_or_default()
}

fn sign(mark: Mark) -> &'static str {
    match mark {
        Mark::Equal => " = ",
        Mark::Equivalent => "~ ",
        Mark::Plus => " + ",
        Mark::Minus => " - ",
        Mark::Negative => "-",
        Mark::Times => " · ",
        Mark::Beside => "*",
        Mark::Det => "det ",
    }
}

fn array(array: &Array, plain: Plain) -> Patch {
    let cells = array.rows.iter().map(|row| row.iter().map(|own| plain.formula(own)).collect());
    let [open, close] = if array.is_determinant { ['|', '|'] } else { ['[', ']'] };
    let notes = array.notes.iter().map(|own| own.as_ref().map(|own| plain.combination(own)));
    let notes = notes.map(|own| own.map_or(String::new(), |own| format!("   {own}"))).collect_vec();
    let longest = notes.iter().map(|own| own.chars().count()).max().unwrap_or(0);
    let line = |(position, mut row): (usize, Vec<String>)| {
        array.line_after.into_iter().for_each(|column| row.insert(column, "|".into()));
        let note = notes.get(position).map_or("", String::as_str);
        format!("{open} {} {close}{note:longest$}", row.join("  "))
    };
    aligned(&cells.collect_vec()).into_iter().enumerate().map(line).collect()
}
