//! Cells that fuzzing once broke. Each must give an answer, or an error that is not internal.

use derivation::ErrorKind;
use resolvent_language::Session;

#[test]
fn no_finding_is_an_internal_error() {
    for cell in include_str!("findings.txt").lines() {
        let outcome = crate::run_in(&mut Session::default(), &cell.replace('⏎', "\n"));
        assert_ne!(outcome.err().map(|error| error.kind), Some(ErrorKind::Internal), "{cell}");
    }
}
