//! Why a claim is not accepted.

use algebra::{Proof, ZeroTest};

/// Why the checker does not accept a claim or a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejected {
    /// The method is at fault.
    False,
    /// It could be neither proved nor refuted.
    Unproved,
}

/// How a claim was proved; `None` if it asserts nothing.
pub(super) type Verdict = Result<Option<Proof>, Rejected>;

pub(crate) fn require(condition: bool) -> Result<(), Rejected> {
    condition.then_some(()).ok_or(Rejected::False)
}

pub(super) fn vanishes(test: ZeroTest) -> Verdict {
    match test {
        ZeroTest::Zero(proof) => Ok(Some(proof)),
        ZeroTest::NonZero => Err(Rejected::False),
        ZeroTest::Undecided => Err(Rejected::Unproved),
    }
}

/// The weakest proof among all.
pub(super) fn weakest(verdicts: impl IntoIterator<Item = Verdict>) -> Verdict {
    verdicts.into_iter().try_fold(None, |so_far, verdict| Ok(so_far.max(verdict?)))
}
