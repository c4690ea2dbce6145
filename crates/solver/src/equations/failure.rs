//! Why a rule has not solved an equation.

use algebra::Fault;
use derivation::{Error, Rejected};

/// Of several failures, the later in this list tells more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Failure {
    /// The equation, or one that it leads to, has not the rule's form.
    Inapplicable,
    /// The checker has not accepted a move or a candidate.
    Unproved,
    /// The equations have grown too many or too long.
    TooLarge,
}

pub(crate) type Attempt<T = ()> = Result<T, Failure>;

pub(crate) fn applies(condition: bool) -> Attempt {
    condition.then_some(()).or_skip()
}

pub(crate) trait OrSkip<T> {
    /// Without it the rule does not apply.
    fn or_skip(self) -> Attempt<T>;
}

impl<T> OrSkip<T> for Option<T> {
    fn or_skip(self) -> Attempt<T> {
        self.ok_or(Failure::Inapplicable)
    }
}

impl From<Fault> for Failure {
    fn from(_: Fault) -> Self {
        Self::Inapplicable
    }
}

/// That of a named method, which has refused the equation.
impl From<Error> for Failure {
    fn from(_: Error) -> Self {
        Self::Inapplicable
    }
}

impl From<Rejected> for Failure {
    fn from(_: Rejected) -> Self {
        Self::Unproved
    }
}
