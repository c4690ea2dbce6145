//! What a law is.

use algebra::{Equation, Expr, Kinds, Symbol};
use derivation::rewriting::Premises;
use derivation::{Key, Phrase, say};

/// Every law has one side condition that it need not state: its replacement must have a value
/// wherever the problem has one, and be provably equal there.
pub struct Law {
    pub phrase: Key,
    /// A formula that it fits and what it makes of it, in plain syntax. A test holds it to this.
    pub example: [&'static str; 2],
    /// It is tried only on parts that hold all of these.
    pub needs: Kinds,
    /// The replacement for a part that fits its pattern.
    pub replace: fn(&Expr, &Premises) -> Option<Expr>,
    /// A further sentence, about a part that it has replaced.
    pub(crate) note: fn(&Expr) -> Option<Phrase>,
}

/// Declares a topic's laws, and lists them as `LAWS`.
macro_rules! laws {
    ($($name:ident [$($kind:ident)*] $phrase:literal, $before:literal => $after:literal, $replace:expr $(, $note:expr)?;)*) => {
        $(pub(crate) static $name: $crate::Law = $crate::Law {
            phrase: derivation::key!($phrase []),
            example: [$before, $after],
            needs: algebra::Kinds::NONE$(.and(algebra::Kinds::$kind))*,
            replace: $replace,
            note: $crate::law::laws!(@note $($note)?),
        };)*
        pub(super) static LAWS: &[&$crate::Law] = &[$(&$name),*];
    };
    (@note) => { |_| None };
    (@note $note:expr) => { $note };
}

/// Leaves a law whose pattern or side condition does not hold.
macro_rules! need {
    (let $pattern:pat = $value:expr) => {
        let $pattern = $value else { return None };
    };
    ($condition:expr) => {
        if !$condition {
            return None;
        }
    };
}

pub(crate) use {laws, need};

/// The letters in which rules are quoted.
pub(crate) const A: Symbol = Symbol::new('A');
pub(crate) const B: Symbol = Symbol::new('B');

pub(crate) fn quoting(left: Expr, right: Expr) -> Option<Phrase> {
    Some(say!("working.rule", rule = Equation::new(left, right)))
}

pub(crate) fn quoting_with(left: Expr, right: Expr, [a, b]: [Expr; 2]) -> Option<Phrase> {
    let (first, second) = (Equation::new(A, a), Equation::new(B, b));
    Some(say!("working.rule-with", rule = Equation::new(left, right), first, second))
}
