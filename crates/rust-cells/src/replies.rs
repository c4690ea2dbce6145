//! What is sent to the kernel.

use std::io::{self, Write};

pub(crate) fn tell(event: impl std::fmt::Display) {
    drop(writeln!(io::stdout(), "{event}"));
}
