//! How large a computation modulo primes may grow.

use crate::budget::{self, Halt};

/// The word operations for the first prime. Past this, the others would take many minutes.
pub(super) const MAX_WORK: u64 = 4_000_000_000;
/// The words in one matrix, or in any other table.
const MAX_ENTRIES: usize = 16_000_000;

pub(super) fn allow_entries(count: usize) {
    if count > MAX_ENTRIES {
        budget::stop(Halt::System);
    }
}
