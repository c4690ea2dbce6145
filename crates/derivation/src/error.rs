use std::ops::Range;

use algebra::Fault;
use algebra::budget::{self, Halt};

use crate::{Language, Phrase, say};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a statement has no derivation.
#[derive(Clone, Debug)]
pub struct Error {
    pub kind: ErrorKind,
    pub message: Phrase,
    /// What to try.
    pub hint: Option<Phrase>,
    pub place: Place,
    pub language: Language,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Syntax,
    Usage,
    /// The method does not apply.
    Domain,
    Unsupported,
    Limit,
    Interrupted,
    Internal,
}

/// What an error points at. A method names an argument or option; the language finds its bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    Statement,
    Argument(usize),
    Option(&'static str),
    Bytes(Range<usize>),
}

impl ErrorKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Usage => "usage",
            Self::Domain => "domain",
            Self::Unsupported => "unsupported",
            Self::Limit => "limit",
            Self::Interrupted => "interrupted",
            Self::Internal => "internal",
        }
    }
}

impl Error {
    pub fn new(kind: ErrorKind, message: Phrase) -> Self {
        Self { kind, message, hint: None, place: Place::Statement, language: Language::default() }
    }

    pub fn syntax(message: Phrase, bytes: Range<usize>) -> Self {
        Self::new(ErrorKind::Syntax, message).at(bytes)
    }

    pub fn usage(message: Phrase) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    pub fn domain(message: Phrase) -> Self {
        Self::new(ErrorKind::Domain, message)
    }

    pub fn unsupported(message: Phrase) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    pub fn limit(message: Phrase) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub fn internal(message: Phrase) -> Self {
        Self::new(ErrorKind::Internal, message).hint(say!("internal.hint"))
    }

    pub fn hint(self, hint: Phrase) -> Self {
        Self { hint: Some(hint), ..self }
    }

    /// Points at these bytes of the cell, unless it points somewhere already.
    pub fn at(self, bytes: Range<usize>) -> Self {
        self.placed(Place::Bytes(bytes))
    }

    pub fn in_argument(self, position: usize) -> Self {
        self.placed(Place::Argument(position))
    }

    pub fn in_option(self, name: &'static str) -> Self {
        self.placed(Place::Option(name))
    }

    fn placed(self, place: Place) -> Self {
        if self.place == Place::Statement { Self { place, ..self } } else { self }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::DivisionByZero => Self::domain(say!("fault.division")),
            Fault::ZeroToTheZero => Self::domain(say!("fault.zero-power")),
            Fault::OutsideDomain => Self::domain(say!("fault.domain")),
            Fault::NotWhole => Self::domain(say!("fault.not-whole")),
            Fault::NotReal => Self::domain(say!("fault.not-real")),
            Fault::FreeLetter(letter) => {
                Self::domain(say!("fault.letter", letter)).hint(say!("fault.letter.hint", letter))
            }
            Fault::NotAValue => Self::domain(say!("fault.not-a-value")),
            Fault::UnsupportedSeries => Self::unsupported(say!("fault.series")),
            Fault::DivergentSeries => Self::domain(say!("fault.divergent")),
            Fault::Imprecise => {
                Self::unsupported(say!("fault.imprecise")).hint(say!("fault.imprecise.hint"))
            }
            Fault::Overflow => Self::limit(say!("fault.overflow")),
        }
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Interrupted => Self::new(ErrorKind::Interrupted, say!("halt.interrupted")),
            Halt::Time(limit) => Self::limit(say!("halt.time", seconds = limit.as_secs() as usize))
                .hint(say!("halt.time.hint")),
            Halt::NumberSize => Self::limit(say!("halt.number", limit = budget::MAX_BITS as usize)),
            Halt::Terms => Self::limit(say!("halt.terms", limit = budget::MAX_TERMS as usize)),
            Halt::Degree => Self::limit(say!("halt.degree", limit = budget::MAX_DEGREE as usize)),
            Halt::System => Self::limit(say!("halt.system")).hint(say!("halt.system.hint")),
            Halt::Solutions => Self::limit(say!("halt.solutions", limit = budget::MAX_SOLUTIONS))
                .hint(say!("halt.system.hint")),
        }
    }
}
