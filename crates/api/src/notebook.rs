//! The notebook that this code runs in, if there is one.

use std::ffi::OsString;
use std::sync::{Mutex, PoisonError};
use std::{env, fs, thread};

use derivation::say;
use language::Session;

use crate::error::{Error, Result};

/// Where the kernel saves its session before each Rust cell.
pub(crate) fn file() -> Option<OsString> {
    env::var_os("RESOLVENT_SESSION")
}

fn session() -> derivation::Result<Session> {
    static LATEST: Mutex<Option<(String, Session)>> = Mutex::new(None);
    let Some(path) = file() else { return Ok(Session::default()) };
    let saved = fs::read_to_string(path).map_err(|error| {
        derivation::Error::internal(say!("api.no-notebook", cause = error.to_string()))
    })?;
    let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, session)) = latest.as_ref().filter(|latest| latest.0 == saved) {
        return Ok(session.clone());
    }
    let session = Session::restored(&saved)?;
    *latest = Some((saved, session.clone()));
    Ok(session)
}

/// Works with a copy of the notebook's session, on a stack that is deep enough for any formula.
/// An error may point into `text`.
pub(crate) fn with_session<T: Send>(
    text: &str,
    work: impl FnOnce(Session) -> derivation::Result<T> + Send,
) -> Result<T> {
    let outcome = thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(Session::STACK_BYTES);
        let worker = builder.spawn_scoped(scope, || work(session()?)).map_err(|error| {
            derivation::Error::internal(say!("internal.panic", cause = error.to_string()))
        })?;
        worker.join().unwrap_or_else(|payload| std::panic::resume_unwind(payload))
    });
    outcome.map_err(|error| Error::new(&error, text))
}

/// As [`with_session`], under the limits of one statement.
pub(crate) fn compute<T: Send>(
    text: &str,
    work: impl FnOnce(&Session) -> derivation::Result<T> + Send,
) -> Result<T> {
    with_session(text, |session| session.limited(|| work(&session)))
}
