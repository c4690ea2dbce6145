use std::fmt;

/// Why there is no result. It prints as it would under a cell.
#[derive(Clone)]
pub struct Error {
    kind: &'static str,
    report: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(error: &derivation::Error, text: &str) -> Self {
        Self {
            kind: error.kind.name(),
            report: render::diagnostic(error, text, render::Colour::Off),
        }
    }

    /// `syntax`, `usage`, `domain`, `unsupported`, `limit` or `internal`.
    ///
    /// ```
    /// assert_eq!(resolvent_api::run("1/0").unwrap_err().kind(), "domain");
    /// ```
    pub fn kind(&self) -> &'static str {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.report)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}
