//! An answer case by case.

use algebra::Writer;
use algebra::set::{Stretch, Tuple};

use super::{Entry, Theorem};
use crate::Chain;

#[derive(Debug)]
#[non_exhaustive]
pub struct Discussion {
    /// Just one of them applies. A problem without parameters has only one.
    pub cases: Vec<Case>,
    pub has_parameters: bool,
    pub theorems: Vec<Theorem>,
    pub writer: Writer,
}

#[derive(Debug)]
pub struct Case {
    /// Alternatives, each of which needs all its chains of relations.
    pub when: Vec<Vec<Chain>>,
    pub has_meaning: bool,
    pub finding: Finding,
}

#[derive(Clone, Debug)]
pub enum Finding {
    Set(Vec<Stretch>),
    /// The single solutions of an equation, and the whole set.
    Roots(Vec<Entry>, Vec<Stretch>),
    Tuples(Vec<Tuple>),
    /// Of distinct real roots. Like the next, it is absent where the polynomial is 0.
    Count(Option<usize>),
    /// For the positive roots, and for the negative ones.
    SignChanges(Option<[usize; 2]>),
    Stable(bool),
}
