//! What a draft keeps of the solving so far.

use super::tree::Tree;
use crate::check::Scope;
use crate::{Outcome, Phrase};

#[derive(Clone, Debug, Default)]
pub(crate) struct Solving {
    pub(super) tree: Tree,
    /// The names after the first `checked` steps.
    pub(crate) scope: Scope,
    pub(crate) checked: usize,
    pub(crate) stated: Option<(Outcome, Option<Phrase>)>,
}
