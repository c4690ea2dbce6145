//! The answer to a problem. Only the checker can make one.

use std::sync::Arc;

use algebra::set::{Numbers, Set};
use algebra::{Condition, Equation, Expr, Proof, Value};
use itertools::Itertools;

use super::node::Trial;
use super::{Problem, Theorem};
use crate::{Root, Trust};

/// The solutions where none of the exceptions is zero.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    pub set: Set,
    /// The conditions of the problem, and whether every number that meets them is a solution.
    pub domain: Vec<Condition>,
    pub is_identity: bool,
    pub trials: Vec<Trial>,
    pub exceptions: Vec<Exception>,
    /// The points of a system over the complex numbers, with their multiplicities.
    pub complex_count: usize,
    /// The points that come from a proved list of roots, with their entries.
    pub(super) roots: Vec<(Expr, Root)>,
    pub(super) theorems: Vec<Theorem>,
    pub(super) rests_on: Vec<Trust>,
    pub(super) proof: Option<Proof>,
}

#[derive(Clone, Debug)]
pub struct Answer {
    pub(super) problem: Problem,
    pub(super) solutions: Arc<Solutions>,
    pub(super) special: Vec<(Equation, Answer)>,
    pub(super) unexamined: Vec<Equation>,
    pub(super) numbers: Numbers,
}

/// A formula that the general solution takes not to be zero.
#[derive(Clone, Debug)]
pub struct Exception {
    pub formula: Value,
    /// The equations `parameter = value` under which it is zero and the problem has a meaning;
    /// nothing if they could not be found.
    pub cases: Option<Vec<Equation>>,
}

impl Answer {
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub fn solutions(&self) -> &Solutions {
        &self.solutions
    }

    /// The answers for special values of the parameters.
    pub fn special(&self) -> &[(Equation, Self)] {
        &self.special
    }

    /// The exceptions that have no answer of their own.
    pub fn unexamined(&self) -> &[Equation] {
        &self.unexamined
    }

    pub fn numbers(&self) -> &Numbers {
        &self.numbers
    }

    /// Empty if the answer is proved.
    pub fn rests_on(&self) -> Vec<Trust> {
        let own = self.unexamined.first().map(|_| Trust::GeneralParameters);
        let special = self.special.iter().flat_map(|case| case.1.rests_on());
        self.solutions.rests_on.iter().copied().chain(own).chain(special).sorted().dedup().collect()
    }

    pub fn theorems(&self) -> Vec<Theorem> {
        let special = self.special.iter().flat_map(|case| case.1.theorems());
        self.solutions.theorems.iter().copied().chain(special).sorted().dedup().collect()
    }

    pub(super) fn is_by_rank(&self) -> bool {
        self.solutions.theorems.contains(&Theorem::RoucheCapelli)
    }

    pub(super) fn proof(&self) -> Option<Proof> {
        self.special.iter().map(|case| case.1.proof()).fold(self.solutions.proof, Ord::max)
    }
}
