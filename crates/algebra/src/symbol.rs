use std::cmp::Ordering;
use std::fmt::{self, Write};

const MAX_INDEX: usize = 10;

#[rustfmt::skip]
const GREEK: [(&str, char); 33] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'),
    ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'),
    ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'),
    ("tau", 'τ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'),
    ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'),
    ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'), ("upsilon", 'υ'),
];

/// A letter with its subscript and primes, such as `x`, `a_10`, `A'` or `φ`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol([u8; INDEX + MAX_INDEX]);

// Places in a symbol, after three bytes for its letter. So symbols compare as one number does.
const PRIMES: usize = 3;
/// An `e` or `π` that is an unknown, and so has no value of its own.
const IS_FREED: usize = 4;
/// The length comes first so that `a_2` sorts before `a_10`.
const INDEX_LENGTH: usize = 5;
const INDEX: usize = 6;

impl Ord for Symbol {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        u128::from_be_bytes(self.0).cmp(&u128::from_be_bytes(other.0))
    }
}

impl PartialOrd for Symbol {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Symbol {
    pub const E: Self = Self::new('e');
    pub const PI: Self = Self::new('π');
    /// The letters taken for unknowns, in order of preference.
    pub const UNKNOWNS: [Self; 4] =
        [Self::new('x'), Self::new('y'), Self::new('z'), Self::new('t')];

    pub const fn new(letter: char) -> Self {
        Self(((letter as u128) << (128 - 8 * PRIMES)).to_be_bytes())
    }

    fn with_byte(mut self, place: usize, byte: u8) -> Self {
        self.0[place] = byte;
        self
    }

    /// The Greek letters under their Latin names.
    pub fn greek() -> impl Iterator<Item = (&'static str, char)> {
        GREEK.into_iter()
    }

    /// This letter with the given subscript, unless that is too long or not ASCII.
    pub fn with_index(mut self, index: &str) -> Option<Self> {
        self.0[INDEX..].fill(0);
        self.0[INDEX..].get_mut(..index.len())?.copy_from_slice(index.as_bytes());
        index.is_ascii().then(|| self.with_byte(INDEX_LENGTH, index.len() as u8))
    }

    /// This letter with a number for its subscript.
    pub fn numbered(self, number: usize) -> Self {
        self.with_index(&(number as u32).to_string()).unwrap_or(self)
    }

    pub fn with_primes(self, primes: u8) -> Self {
        self.with_byte(PRIMES, primes)
    }

    /// A letter that no user can type, to stand in for something else during a computation.
    pub(crate) fn placeholder(number: usize) -> Self {
        Self::new(char::MAX).numbered(number)
    }

    #[inline]
    pub fn letter(self) -> char {
        char::from_u32(u32::from_be_bytes([0, self.0[0], self.0[1], self.0[2]])).unwrap_or_default()
    }

    pub fn primes(self) -> u8 {
        self.0[PRIMES]
    }

    pub fn index(&self) -> &str {
        str::from_utf8(&self.0[INDEX..][..self.0[INDEX_LENGTH].into()]).unwrap_or_default()
    }

    pub fn greek_name(self) -> Option<&'static str> {
        (!self.letter().is_ascii()).then_some(())?;
        Self::greek().find(|(_, letter)| *letter == self.letter()).map(|(name, _)| name)
    }

    /// The same letter as an unknown. That makes a difference only for `e` and `pi`.
    pub fn freed(self) -> Self {
        if self.is_constant() { self.with_byte(IS_FREED, 1) } else { self }
    }

    /// The letter as a cell reads it.
    pub fn as_typed(self) -> Self {
        self.with_byte(IS_FREED, 0)
    }

    /// Whether this is `e` or `pi`, which have a value when a number is needed.
    #[inline]
    pub fn is_constant(self) -> bool {
        self == Self::E || self == Self::PI
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::new(self.letter()) && self.letter().is_ascii() {
            return formatter.write_char(self.letter());
        }
        match self.greek_name() {
            Some(name) => formatter.write_str(name)?,
            None => formatter.write_char(self.letter())?,
        }
        match self.index() {
            "" => {}
            index if index.len() == 1 || index.bytes().all(|byte| byte.is_ascii_digit()) => {
                write!(formatter, "_{index}")?;
            }
            index => write!(formatter, "_{{{index}}}")?,
        }
        (0..self.primes()).try_for_each(|_| formatter.write_char('\''))
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
