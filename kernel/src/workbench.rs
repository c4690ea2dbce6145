//! A thread for computing, which can be given up.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;

use language::Session;

type Work = Box<dyn FnOnce() + Send>;

pub(crate) struct Workbench(mpsc::Sender<Work>);

impl Workbench {
    pub(crate) fn new() -> std::io::Result<Self> {
        let (orders, queue) = mpsc::channel::<Work>();
        let work =
            move || queue.into_iter().for_each(|own| drop(catch_unwind(AssertUnwindSafe(own))));
        std::thread::Builder::new().stack_size(Session::STACK_BYTES).spawn(work)?;
        Ok(Self(orders))
    }

    pub(crate) fn give(&self, work: impl FnOnce() + Send + 'static) {
        drop(self.0.send(Box::new(work)));
    }

    /// One operation on long numbers cannot be stopped. So its thread is left to end after it, and
    /// a new one takes over; with no room for one, the next work waits.
    pub(crate) fn abandon(&mut self) {
        if let Ok(fresh) = Self::new() {
            *self = fresh;
        }
    }
}
