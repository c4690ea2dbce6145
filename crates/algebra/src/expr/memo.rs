//! Room in a formula for what has been found out about it.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A set of small numbers that only grows, and may forget some. It takes no part in equality.
#[derive(Default)]
pub struct Memo([AtomicU64; 2]);

impl Memo {
    #[inline]
    pub fn has(&self, number: usize) -> bool {
        self.0.get(number / 64).is_some_and(|own| own.load(Relaxed) >> (number % 64) & 1 == 1)
    }

    /// Two threads may undo each other's note, which is cheaper than a lock and does no harm.
    #[inline]
    pub fn note(&self, number: usize) {
        self.0
            .get(number / 64)
            .iter()
            .for_each(|own| own.store(own.load(Relaxed) | 1 << (number % 64), Relaxed));
    }
}

impl Clone for Memo {
    fn clone(&self) -> Self {
        Self::default()
    }
}
