//! The JSON form of derivations and errors.

use algebra::{Expr, Proof};
use derivation::{Cell, Chain, Derivation, Error, Language, Part, Place, Role, Step, Trust, Union};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::catalogue::{Inline, inlines};
use crate::layout::{self, Block, Display};
use crate::matrices::Token;
use crate::plain::Plain;
use crate::result::result;
use crate::text::{prose, sentence};

const SCHEMA: u32 = 1;

pub fn json(command: &str, derivation: &Derivation) -> Value {
    let title = derivation.title.as_ref().map(|title| sentence(title, derivation.language));
    let mut whole = object([
        ("schema", SCHEMA.into()),
        ("command", command.into()),
        ("title", title.into()),
        ("steps", derivation.steps.iter().map(|each| step(each, derivation.language)).collect()),
        ("result", result(&derivation.outcome)),
    ]);
    if !derivation.warnings.is_empty() {
        let warnings = derivation.warnings.iter().map(|own| sentence(own, derivation.language));
        whole["warnings"] = warnings.collect();
    }
    resting_on(whole, derivation.rests_on.iter().copied())
}

/// `json!` would copy the steps once for each level that they are nested in.
fn object(fields: [(&str, Value); 5]) -> Value {
    fields.into_iter().collect()
}

/// `rests_on` is written only where something is taken on trust.
fn resting_on(mut object: Value, trusted: impl Iterator<Item = Trust>) -> Value {
    let names = trusted.map(Trust::name).unique().collect_vec();
    if !names.is_empty() {
        object["rests_on"] = json!(names);
    }
    object
}

/// The span counts the code points of `cell`, and excludes its end.
pub fn error_json(error: &Error, cell: &str) -> Value {
    let position = |byte: usize| cell.char_indices().take_while(|(start, _)| *start < byte).count();
    let span = match &error.place {
        Place::Bytes(bytes) => [position(bytes.start), position(bytes.end)],
        _ => [0, position(cell.len())],
    };
    let message = [Some(&error.message), error.hint.as_ref()]
        .into_iter()
        .flatten()
        .map(|phrase| sentence(phrase, error.language))
        .join(" ");
    json!({"schema": SCHEMA, "error": {"kind": error.kind.name(), "message": message, "span": span}})
}

fn step(content: &Step, language: Language) -> Value {
    // Another language may put a sentence's formulas in another order.
    let (english, mut math) = (layout::parts(content, None, Language::English), Math::default());
    for block in &english {
        match block {
            Block::Paragraph(_, pieces) | Block::Item(pieces) => math.inlines(pieces),
            Block::Display(display) => math.display(display),
            _ => {}
        }
    }
    let words = |block: &Block| match block {
        Block::Paragraph(_, pieces) | Block::Item(pieces) => Some(prose(pieces, language)),
        Block::Figure(figure) => Some(sentence(&figure.caption, language)),
        _ => None,
    };
    let blocks = if language == Language::English {
        english
    } else {
        layout::parts(content, None, language)
    };
    let text = blocks.iter().filter_map(words).collect_vec();
    let kind = match content.role {
        Role::Problem => "problem",
        Role::Working | Role::Fine => "working",
        Role::Answer => "answer",
        Role::Test => "test",
        Role::Remark => "remark",
        Role::Plot => "plot",
        Role::Exercise(_) => "exercise",
        Role::Solution(_) => "solution",
    };
    let check = match content.proof {
        Some(Proof::Exact) => "exact",
        Some(Proof::Enclosure) => "enclosure",
        None => "none",
    };
    let steps = content.steps.iter().map(|each| step(each, language)).collect_vec();
    let text = text.join(" ");
    let trusted = content.parts.iter().filter_map(|part| match part {
        Part::Trusted(trust) => Some(*trust),
        _ => None,
    });
    let mut own = object([
        ("kind", kind.into()),
        ("text", text.into()),
        ("math", math.0.into()),
        ("check", check.into()),
        ("steps", Value::Array(steps)),
    ]);
    if content.role == Role::Fine {
        own["fine"] = json!(true);
    }
    resting_on(own, trusted)
}

/// All that a step displays.
#[derive(Default)]
struct Math(Vec<String>);

impl Math {
    fn formula(&mut self, value: &Expr) {
        self.chain(&Chain::of(value));
    }

    /// A chain with `±` in it is listed once for each sign.
    fn chain(&mut self, chain: &Chain) {
        if !chain.members().any(Expr::has_two_signs) {
            return self.0.push(Plain::Strict.chain(chain));
        }
        let branches = chain.members().map(Expr::branches).collect_vec();
        for sign in 0..branches.iter().map(Vec::len).max().unwrap_or(1) {
            let mut members = branches.iter().map(|choices| choices[sign % choices.len()].clone());
            let Some(first) = members.next() else { return };
            let links = chain.links.iter().map(|link| link.0).zip(members).collect();
            self.0.push(Plain::Strict.chain(&Chain { first, links }));
        }
    }

    fn set(&mut self, set: &Union) {
        self.0.extend(set.spans.iter().map(|span| Plain::Strict.span(span)));
    }

    fn inlines(&mut self, pieces: &[Inline]) {
        for piece in pieces {
            match piece {
                Inline::Chain(chain) => self.chain(chain),
                Inline::Span(span) => self.0.push(Plain::Strict.span(span)),
                Inline::Set(set) => self.set(set),
                Inline::Combination(sum) => sum.terms.iter().for_each(|term| self.formula(&term.0)),
                Inline::Words(_) | Inline::Code(_) | Inline::File(_) | Inline::Margin(_) => {}
            }
        }
    }

    fn display(&mut self, display: &Display) {
        match display {
            Display::Lines(lines) => {
                for line in lines {
                    self.chain(&line.chain);
                    self.inlines(&line.note);
                }
            }
            Display::Numbered(chain, ..) => self.chain(chain),
            Display::Set(set) => self.set(set),
            Display::Continued(formula) => self.formula(formula),
            Display::Determinant { rows, value, .. } => {
                rows.iter().flatten().chain([value]).for_each(|entry| self.formula(entry));
            }
            Display::Matrices(lines) => {
                lines.iter().flatten().flat_map(Token::formulas).for_each(|own| self.formula(own));
            }
            Display::Table(table) => table.rows.iter().flatten().for_each(|cell| self.cell(cell)),
        }
    }

    fn cell(&mut self, cell: &Cell) {
        match cell {
            Cell::Empty => {}
            Cell::Heading(shown) | Cell::Value { shown, .. } | Cell::Held { shown, .. } => {
                self.formula(shown)
            }
            Cell::Words(phrase) => self.inlines(&inlines(phrase, Language::English)),
            Cell::Span(span) => self.0.push(Plain::Strict.span(span)),
            Cell::Sign { sign, .. } => self.0.push((*sign as i8).to_string()),
            Cell::Charted(own) => self.0.extend(own.sign().map(|sign| (sign as i8).to_string())),
            Cell::Changes(count) => self.0.push(count.to_string()),
        }
    }
}
