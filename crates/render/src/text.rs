//! Text for terminals, and for front ends that typeset nothing.

mod columns;
mod matrices;

use std::cmp::Ordering;

use derivation::{Cell, Derivation, Language, Phrase, Table, TableStyle, say};
use itertools::Itertools;

use crate::catalogue::{Inline, inlines};
use crate::layout::{self, Block, Display};
use crate::plain::Plain;
use columns::aligned;

const INDENT: &str = "    ";

pub fn text(derivation: &Derivation) -> String {
    of_blocks(&layout::blocks(derivation), derivation.language)
}

pub(crate) fn of_blocks(blocks: &[Block], language: Language) -> String {
    let shown = blocks.iter().filter(|each| !matches!(each, Block::Folded(_)));
    shown.map(|each| block(each, language) + "\n").collect()
}

pub fn sentence(phrase: &Phrase, language: Language) -> String {
    prose(&inlines(phrase, language), language)
}

pub(crate) fn prose(pieces: &[Inline], language: Language) -> String {
    let piece = |piece: &Inline| match piece {
        Inline::Words(words) => words.clone(),
        Inline::Code(code) | Inline::File(code) => format!("`{code}`"),
        Inline::Chain(chain) => Plain::Readable(language).chain(chain),
        Inline::Margin(glosses) => Plain::Readable(language).margin(glosses),
        Inline::Span(span) => Plain::Readable(language).span(span),
        Inline::Set(set) => Plain::Readable(language).set(set),
        Inline::Combination(combination) => Plain::Readable(language).combination(combination),
    };
    pieces.iter().map(piece).collect()
}

fn block(content: &Block, language: Language) -> String {
    match content {
        Block::Title(text) | Block::Paragraph(None, text) | Block::Footer(text) => {
            prose(text, language)
        }
        Block::Paragraph(Some(heading), text) => {
            format!("{heading} {}", prose(text, language)).trim_end().into()
        }
        Block::Item(text) => format!("- {}", prose(text, language)),
        Block::Display(content) => display(content, language)
            .iter()
            .map(|line| format!("{INDENT}{line}").trim_end().to_owned())
            .join("\n"),
        Block::Figure(figure) => {
            sentence(&say!("figure.absent", caption = figure.caption.clone()), language)
        }
        Block::Answer(blocks) | Block::Folded(blocks) => {
            blocks.iter().map(|each| block(each, language)).join("\n")
        }
    }
}

fn display(content: &Display, language: Language) -> Vec<String> {
    match content {
        Display::Lines(lines) => lines
            .iter()
            .map(|line| {
                format!(
                    "{}   {}",
                    Plain::Readable(language).chain(&line.chain),
                    prose(&line.note, language)
                )
            })
            .collect(),
        Display::Numbered(chain, label, margin) => {
            let parts = [
                Plain::Readable(language).chain(chain),
                prose(margin, language),
                format!("({})", label.0),
            ];
            vec![parts.iter().filter(|own| !own.is_empty()).join("   ")]
        }
        Display::Continued(formula) => {
            vec![format!("= {}", Plain::Readable(language).formula(formula))]
        }
        Display::Determinant { name, rows, value } => {
            let cells = rows
                .iter()
                .map(|row| {
                    row.iter().map(|entry| Plain::Readable(language).formula(entry)).collect()
                })
                .collect_vec();
            let rows = aligned(&cells).into_iter().map(|row| format!("| {} |", row.join("  ")));
            let name = name.map(|name| format!("{name} ="));
            name.into_iter()
                .chain(rows)
                .chain([format!("= {}", Plain::Readable(language).formula(value))])
                .collect()
        }
        Display::Matrices(all) => {
            let lines = all.iter().map(|tokens| matrices::lines(tokens, language));
            Itertools::intersperse(lines, vec![String::new()]).concat()
        }
        Display::Set(set) => vec![Plain::Readable(language).set(set)],
        Display::Table(content) => table(content, language),
    }
}

fn table(table: &Table, language: Language) -> Vec<String> {
    let cells = table.rows.iter().map(|row| {
        let first = row.iter().position(|cell| !matches!(cell, Cell::Empty));
        let cells = row.iter().enumerate();
        cells
            .map(|(column, content)| {
                cell(content, table.style == TableStyle::Terms && Some(column) != first, language)
            })
            .collect()
    });
    let mut lines = Vec::new();
    for (position, mut row) in aligned(&cells.collect_vec()).into_iter().enumerate() {
        if table.style != TableStyle::Terms && !row.is_empty() {
            row.insert(1, "|".into());
        }
        let line = row.join("  ");
        if table.rules.contains(&position) {
            lines.push("-".repeat(line.chars().count()));
        }
        lines.push(line);
    }
    lines
}

fn cell(cell: &Cell, with_sign: bool, language: Language) -> String {
    match cell {
        Cell::Empty => String::new(),
        Cell::Words(phrase) => sentence(phrase, language),
        Cell::Span(span) => Plain::Readable(language).span(span),
        Cell::Value { shown, .. } if with_sign => {
            Plain::Readable(language).term(shown, false).trim().into()
        }
        Cell::Heading(shown) | Cell::Value { shown, .. } | Cell::Held { shown, .. } => {
            Plain::Readable(language).formula(shown)
        }
        Cell::Sign { sign, .. } => sign_mark(*sign).into(),
        Cell::Charted(own) => own.sign().map_or("×", sign_mark).into(),
        Cell::Changes(count) => count.to_string(),
    }
}

pub(crate) fn sign_mark(sign: Ordering) -> &'static str {
    match sign {
        Ordering::Less => "-",
        Ordering::Equal => "0",
        Ordering::Greater => "+",
    }
}
