//! Work on all cores, under the caller's budget.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use rayon::prelude::*;

use crate::budget::{self, Budget};

/// With fewer word operations than this in all, waking other threads costs more than it saves.
const MIN_SHARED_COST: usize = 400_000;
const MIN_SHARED_ITEMS: usize = 3;
const HELPER_STACK_BYTES: usize = 32 << 20;

/// `cost` is about the number of word operations for one item.
pub(crate) fn map<T: Sync, U: Send>(
    items: &[T],
    cost: usize,
    work: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    if items.len() < 2 || cost.saturating_mul(items.len()) < MIN_SHARED_COST {
        return items.iter().map(work).collect();
    }
    let in_force = Budget::current();
    items.par_iter().map(|item| under(in_force.clone(), || work(item))).collect()
}

/// For a millisecond of work, which one passing thread shares. A pool would keep a thread and its
/// memory for each core in every kernel of a class.
pub fn map_with_one_helper<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
    if items.len() < MIN_SHARED_ITEMS {
        return items.iter().map(work).collect();
    }
    let (next, in_force) = (AtomicUsize::new(0), Budget::current());
    let share = || {
        let claim = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|own| *own < items.len());
        Vec::from_iter(std::iter::from_fn(claim).map(|own| (own, work(&items[own]))))
    };
    let mut all = thread::scope(|scope| {
        let helper = thread::Builder::new().stack_size(HELPER_STACK_BYTES);
        // Where no thread can be had, this one does it all.
        let helper = helper.spawn_scoped(scope, || under(in_force, share)).ok();
        let mut all = share();
        let theirs = helper.map(|own| own.join().unwrap_or_else(|cause| resume_unwind(cause)));
        all.extend(theirs.into_iter().flatten());
        all
    });
    all.sort_by_key(|own| own.0);
    all.into_iter().map(|own| own.1).collect()
}

fn under<T>(budget: Option<Budget>, work: impl FnOnce() -> T) -> T {
    match budget {
        Some(own) => own.run(work).unwrap_or_else(|halt| budget::stop(halt)),
        None => work(),
    }
}

/// Compiles `work` for the processor's vector instructions too, and chooses at run time. Only what
/// is inlined into it gains.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn shared_work_keeps_its_order() {
        let items = Vec::from_iter(0..500);
        assert!(map_with_one_helper(&items, |own| own * 2).into_iter().eq((0..1000).step_by(2)));
    }

    #[test]
    fn a_limit_in_either_thread_stops_the_whole() {
        for culprit in 0..8 {
            let work = |own: &u64| budget::allow_degree(if *own == culprit { u64::MAX } else { 1 });
            let budget = Budget::new(Default::default(), Duration::MAX);
            let outcome = budget.run(|| map_with_one_helper(&Vec::from_iter(0..8), work));
            assert_eq!(outcome, Err(budget::Halt::Degree));
        }
    }
}
