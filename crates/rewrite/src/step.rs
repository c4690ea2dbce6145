//! One step of a working, and how it goes on a draft.

use algebra::{Expr, Relation};
use derivation::rewriting::Line;
use derivation::{Argument, Claim, Draft, Key, Part, Phrase, Role, say};
use itertools::Itertools;

use crate::Law;
use crate::change::with_changes_marked;
use crate::laws::numbers::{ONES, SIGNS, ZEROS};

const MAX_NOTES: usize = 4;

/// One step. It has inner steps, or else is a single law.
#[derive(Clone)]
pub struct Rewrite {
    pub(crate) reason: Reason,
    pub(crate) before: Vec<Expr>,
    pub(crate) line: Line,
    pub(crate) inner: Vec<Rewrite>,
}

#[derive(Clone)]
pub(crate) enum Reason {
    /// With the key of its sentence, and the parts that it has replaced.
    Law(Key, &'static Law, Vec<Expr>),
    Words(Phrase),
}

impl Rewrite {
    pub fn sides(&self) -> &[Expr] {
        &self.line.sides
    }

    /// The innermost steps, in order.
    pub fn single_steps(&self) -> Vec<&Self> {
        if self.inner.is_empty() {
            vec![self]
        } else {
            self.inner.iter().flat_map(Self::single_steps).collect()
        }
    }

    /// Whether nobody would write a line for it.
    fn is_slight(&self) -> bool {
        let is_notation =
            |law: &Law| [&SIGNS, &ZEROS, &ONES].iter().any(|own| std::ptr::eq(*own, law));
        are_like(&self.before, self.sides())
            || self.inner.is_empty()
                && matches!(self.reason, Reason::Law(_, law, _) if is_notation(law))
    }

    /// The line as it is shown.
    pub fn marked_sides(&self) -> Vec<Expr> {
        with_changes_marked(&self.before, &self.line.sides)
    }

    /// The working must have been opened on the draft, and its earlier steps written.
    pub fn write_on(&self, draft: &mut Draft, role: Role) {
        self.write_as(Relation::Equal, draft, role);
    }

    pub fn write_as(&self, relation: Relation, draft: &mut Draft, role: Role) {
        draft.begin(role);
        self.explain_on(draft);
        let line = Line { sides: self.marked_sides(), edits: self.line.edits.clone(), relation };
        draft.claim(Claim::Line(line)).descend();
        self.inner.iter().for_each(|step| step.write_as(relation, draft, Role::Fine));
        draft.close();
    }

    pub fn sentence(&self) -> Phrase {
        match &self.reason {
            Reason::Words(phrase) => phrase.clone(),
            Reason::Law(key, ..) => Phrase::from(*key),
        }
    }

    fn explain_on(&self, draft: &mut Draft) {
        let notes = match &self.reason {
            Reason::Words(_) => Vec::new(),
            Reason::Law(_, law, parts) => {
                let notes =
                    parts.iter().take(MAX_NOTES).filter_map(|part| Some((part, (law.note)(part)?)));
                let notes = notes.dedup_by(|a, b| format!("{:?}", a.1) == format!("{:?}", b.1));
                notes.collect_vec()
            }
        };
        draft.say(self.sentence());
        let supposed = self.line.edits.iter().flat_map(|edit| edit.supposing.clone()).collect_vec();
        if !supposed.is_empty() {
            draft.say(say!("working.supposing", conditions = Argument::all(supposed)));
        }
        let is_alone = notes.len() == 1;
        for (part, note) in notes {
            draft.add(if is_alone {
                Part::Text(note)
            } else {
                Part::Item(say!("working.for-part", part, note))
            });
        }
    }

    /// Takes in a further line, in place of its own.
    pub(crate) fn go_on_to(&mut self, line: &Line) {
        self.line.sides.clone_from(&line.sides);
        self.line.edits.extend_from_slice(&line.edits);
        self.inner.last_mut().into_iter().for_each(|own| own.go_on_to(line));
    }
}

/// A step that only reorders, or tidies signs, ones and zeros, becomes a part of the one before.
pub(crate) fn without_slight_steps(steps: Vec<Rewrite>) -> Vec<Rewrite> {
    let mut kept: Vec<Rewrite> = Vec::new();
    for step in steps {
        match kept.last_mut() {
            Some(last) if step.is_slight() => last.go_on_to(&step.line),
            _ => kept.push(step),
        }
    }
    kept
}

pub(crate) fn are_like(these: &[Expr], those: &[Expr]) -> bool {
    these.len() == those.len() && these.iter().zip(those).all(|(a, b)| a.is_like(b))
}
