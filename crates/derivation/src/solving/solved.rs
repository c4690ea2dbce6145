//! An answer as programs get it.

use std::sync::Arc;

use algebra::set::{Point, Tuple};
use algebra::{Equation, Expr, Value, Writer};
use itertools::Itertools;

use super::Theorem;
use super::answer::Solutions;
use crate::root::values_of;
use crate::{Root, Span, Trust};

/// An answer with its decimals, in the order in which it is listed.
#[derive(Debug)]
#[non_exhaustive]
pub struct Solved {
    pub roots: Vec<Entry>,
    /// Absent for one unknown.
    pub tuples: Option<Vec<Tuple>>,
    pub writer: Writer,
    pub solutions: Arc<Solutions>,
    pub search: Option<Search>,
    pub special: Vec<(Equation, Solved)>,
    pub rests_on: Vec<Trust>,
    pub theorems: Vec<Theorem>,
    /// Whether it is a formula for all the roots, which a method was asked for by name.
    pub is_closed_form: bool,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub root: Root,
    pub point: Point,
    /// Of a family not all of whose members count, those near zero that do.
    pub members: Option<Vec<Root>>,
}

/// How far a numerical search has come.
#[derive(Debug)]
pub struct Search {
    pub searched: Span,
    pub undecided: Vec<Span>,
    /// By which the undecided ranges repeat.
    pub period: Option<Value>,
}

impl Solved {
    /// The roots, or the coordinates of a single solution.
    pub(crate) fn main(&self) -> Vec<Expr> {
        let roots = match self.tuples.as_deref() {
            None => self.roots.iter().map(|entry| entry.root.clone()).collect_vec(),
            Some([only]) => only
                .coordinates
                .iter()
                .map(|own| super::as_root(own.0, &own.1, 1, self.writer))
                .collect(),
            Some(_) => Vec::new(),
        };
        Some(values_of(&roots)).filter(|all| all.len() == roots.len()).unwrap_or_default()
    }
}
