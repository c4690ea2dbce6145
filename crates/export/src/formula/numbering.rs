//! The numbers of equations, and the labels by which they are cited.

use std::collections::{HashMap, HashSet};

use super::tree::{Math, Row};

#[derive(Clone, Default)]
pub(crate) struct Numbering {
    /// The last number given.
    pub(crate) count: usize,
    /// Whether `equation` and the like number their lines unasked, as in LaTeX.
    pub(crate) numbers_environments: bool,
    /// A line with one of these labels needs a number.
    pub(crate) cited: HashSet<String>,
    /// The tags without brackets. Those of an earlier reading serve references that point ahead.
    tags: HashMap<String, Row>,
}

/// What a line says of its own number.
#[derive(Default)]
pub(super) struct Request {
    /// With whether it goes without brackets.
    pub(super) tag: Option<(Row, bool)>,
    pub(super) labels: Vec<String>,
    pub(super) is_declined: bool,
}

impl Numbering {
    /// Notes the labels that a text cites.
    pub(crate) fn note_citations(&mut self, text: &str) {
        let labels = text.split("ref{").skip(1).filter_map(|rest| rest.split_once('}'));
        self.cited.extend(labels.map(|own| own.0.trim().to_owned()));
    }

    /// The tag of a line, which may be none.
    pub(super) fn grant(&mut self, request: Request, is_in_numbered_environment: bool) -> Row {
        let is_due =
            self.numbers_environments && is_in_numbered_environment && !request.is_declined
                || request.labels.iter().any(|own| self.cited.contains(own));
        let (tag, is_bare) = match request.tag {
            Some(own) => own,
            None if is_due => {
                self.count += 1;
                (vec![Math::words(self.count.to_string())], false)
            }
            None => return Row::new(),
        };
        self.tags.extend(request.labels.into_iter().map(|label| (label, tag.clone())));
        if is_bare { tag } else { bracketed(tag) }
    }

    pub(super) fn tag(&self, label: &str) -> Option<Row> {
        self.tags.get(label).cloned()
    }
}

pub(super) fn bracketed(tag: Row) -> Row {
    match &tag[..] {
        [Math::Words(words, face)] => vec![Math::Words(format!("({words})"), *face)],
        _ => [vec![Math::words("(")], tag, vec![Math::words(")")]].concat(),
    }
}
