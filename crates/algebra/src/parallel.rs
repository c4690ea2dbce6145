//! Work on all cores, under the caller's budget.

use rayon::prelude::*;

use crate::budget::{self, Budget};

/// With fewer word operations than this in all, waking other threads costs more than it saves.
const MIN_SHARED_COST: usize = 400_000;

/// `cost` is about the number of word operations for one item.
pub(crate) fn map<T: Sync, U: Send>(
    items: &[T],
    cost: usize,
    work: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    let is_small = items.len() < 2 || cost.saturating_mul(items.len()) < MIN_SHARED_COST;
    if is_small || cfg!(target_family = "wasm") {
        return items.iter().map(work).collect();
    }
    let in_force = Budget::current();
    let guarded = |item| match in_force.clone() {
        Some(own) => own.run(|| work(item)).unwrap_or_else(|halt| budget::stop(halt)),
        None => work(item),
    };
    items.par_iter().map(guarded).collect()
}

/// Compiles `work` for the processor's vector instructions too, and chooses at run time. Only what
/// is inlined into it gains.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}
