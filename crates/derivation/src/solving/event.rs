//! What a step has done to the tree.

use algebra::Proof;
use algebra::set::Located;

use super::{Goal, Leaf, Move, Problem};
use crate::RootList;

/// Something that the checker has done, and so alone can record.
#[derive(Debug)]
pub struct Inference {
    pub(super) event: Event,
    pub(crate) proof: Option<Proof>,
    pub(crate) located: Vec<Located>,
}

#[derive(Clone, Debug)]
pub enum Event {
    Posed(Problem, Goal),
    Moved {
        from: Goal,
        by: Move,
        to: Vec<Goal>,
    },
    Adopted(Goal),
    /// The step tells of something that the checker has computed.
    Cited,
}

impl Inference {
    pub fn event(&self) -> &Event {
        &self.event
    }

    /// The list of roots that it has proved.
    pub fn roots(&self) -> Option<&RootList> {
        match &self.event {
            Event::Moved { by: Move::Leaf(Leaf::Roots(list)), .. } => Some(list),
            _ => None,
        }
    }
}
