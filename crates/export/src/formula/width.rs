//! A generous guess at a formula's width, in digits. Measuring is a quarter of Typst's work, and
//! most formulas are far too short to need it.

use super::tokens::Token;

/// What sets a size or a length of its own.
const SIZING: [&str; 9] = ["arge", "ARGE", "uge", "space", "kern", "skip", "rule", "Space", "Rule"];

/// Nothing, where only measuring can tell.
pub(super) fn of(tokens: &[Token]) -> Option<usize> {
    let environments = tokens.iter().filter(|token| token.is("begin")).count();
    let is_one_grid =
        environments == 1 && tokens.iter().rev().nth(1).is_some_and(|token| token.is("end"));
    if !is_one_grid || !tokens.first()?.is("begin") {
        return sum(tokens);
    }
    let mut columns: Vec<usize> = Vec::new();
    for row in tokens.get(2..tokens.len() - 2)?.split(|token| token.is("\\")) {
        for (column, cell) in row.split(|token| *token == Token::Character('&')).enumerate() {
            columns.resize(columns.len().max(column + 1), 0);
            columns[column] = columns[column].max(sum(cell)? + 2);
        }
    }
    Some(columns.iter().sum())
}

fn sum(tokens: &[Token]) -> Option<usize> {
    tokens
        .iter()
        .map(|token| match token {
            Token::Character(' ' | '^' | '_') => Some(0),
            Token::Character(
                '0'..='9' | '(' | ')' | '.' | ',' | 'a'..='l' | 'n'..='v' | 'x'..='z',
            ) => Some(1),
            Token::Character(_) => Some(3),
            Token::Command(name) if SIZING.iter().any(|ending| name.ends_with(ending)) => None,
            Token::Command(name) if ["left", "right", "frac"].contains(&name.as_str()) => Some(1),
            Token::Command(name) => Some(name.len().clamp(2, 6)),
            Token::Group(inner) => sum(inner),
            Token::Words(_, words) => Some(2 * words.chars().count()),
        })
        .sum()
}
