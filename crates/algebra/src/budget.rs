//! Cancellation, time and size limits for one computation.
//!
//! [`Budget::run`] puts a budget in force on the current thread, and long loops call [`poll`].
//! An exhausted budget unwinds to `run` without a panic message, which lets arithmetic keep its
//! operators. That is safe because algebra mutates nothing that outlives the computation.
//!
//! WebAssembly has neither a clock nor unwinding. There the page keeps the time, and a [`Halt`] is the
//! payload of a panic that ends the worker.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The longest exact number, in bits: about five million digits.
pub const MAX_BITS: u64 = 1 << 24;
/// The most terms in one polynomial or sum.
pub const MAX_TERMS: u64 = 1_000_000;
/// The highest degree in one letter.
pub const MAX_DEGREE: u64 = 100_000;
/// The most solutions of a system that is solved by way of primes.
pub const MAX_SOLUTIONS: usize = 1000;

const POLLS_PER_LOOK: u32 = 16;

/// Why a computation was stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    Interrupted,
    Time(Duration),
    NumberSize,
    Terms,
    Degree,
    /// The matrices for a Gröbner basis are too large.
    System,
    Solutions,
}

/// A flag by which another thread stops a computation.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

#[derive(Clone, Debug)]
pub struct Budget {
    interrupt: Interrupt,
    started: Option<Instant>,
    time: Duration,
}

thread_local! {
    static IN_FORCE: RefCell<Option<Budget>> = const { RefCell::new(None) };
    static POLLS: Cell<u32> = const { Cell::new(0) };
}

impl Budget {
    /// A budget whose clock starts now.
    pub fn new(interrupt: Interrupt, time: Duration) -> Self {
        Self { interrupt, started: (!cfg!(target_family = "wasm")).then(Instant::now), time }
    }

    /// Runs `work` under this budget. A real panic passes through.
    pub fn run<T>(self, work: impl FnOnce() -> T) -> Result<T, Halt> {
        let outer = IN_FORCE.replace(Some(self));
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            look();
            work()
        }));
        IN_FORCE.set(outer);
        outcome.map_err(|payload| match payload.downcast::<Halt>() {
            Ok(halt) => *halt,
            Err(other) => panic::resume_unwind(other),
        })
    }

    /// The one that is in force on this thread.
    pub(crate) fn current() -> Option<Self> {
        IN_FORCE.with_borrow(Clone::clone)
    }

    fn exhausted(&self) -> Option<Halt> {
        if self.interrupt.is_raised() {
            return Some(Halt::Interrupted);
        }
        (self.started?.elapsed() > self.time).then_some(Halt::Time(self.time))
    }
}

/// Stops the computation if it was interrupted or is out of time.
pub fn poll() {
    let polls = POLLS.get().wrapping_add(1);
    POLLS.set(polls);
    if polls.is_multiple_of(POLLS_PER_LOOK) {
        look();
    }
}

/// As [`poll`], before a step that may take long.
pub(crate) fn look() {
    if let Some(halt) = IN_FORCE.with_borrow(|budget| budget.as_ref()?.exhausted()) {
        stop(halt);
    }
}

pub(crate) fn stop(halt: Halt) -> ! {
    if cfg!(target_family = "wasm") {
        panic::panic_any(halt);
    }
    panic::resume_unwind(Box::new(halt))
}

pub(crate) fn allow_bits(bits: u64) {
    if bits > MAX_BITS {
        stop(Halt::NumberSize);
    }
}

/// Stops the computation if a formula would have too many terms.
pub fn allow_terms(terms: u64) {
    if terms > MAX_TERMS {
        stop(Halt::Terms);
    }
}

/// Stops the computation if a degree is too high.
pub fn allow_degree(degree: u64) -> u32 {
    if degree > MAX_DEGREE {
        stop(Halt::Degree);
    }
    degree as u32
}
