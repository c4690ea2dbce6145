use crate::Expr;

/// The elementary functions of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Function {
    Abs,
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Asin,
    Acos,
    Atan,
    Acot,
    Asec,
    Acsc,
    Sinh,
    Cosh,
    Tanh,
    Coth,
    Sech,
    Csch,
    Asinh,
    Acosh,
    Atanh,
    Acoth,
    Asech,
    Acsch,
    Factorial,
    Conjugate,
    RealPart,
    ImaginaryPart,
}

use Function::*;

/// Each circular or hyperbolic function and its inverse, with their names.
const PAIRS: [(Function, &str, Function, &str); 12] = [
    (Sin, "sin", Asin, "asin"),
    (Cos, "cos", Acos, "acos"),
    (Tan, "tan", Atan, "atan"),
    (Cot, "cot", Acot, "acot"),
    (Sec, "sec", Asec, "asec"),
    (Csc, "csc", Acsc, "acsc"),
    (Sinh, "sinh", Asinh, "asinh"),
    (Cosh, "cosh", Acosh, "acosh"),
    (Tanh, "tanh", Atanh, "atanh"),
    (Coth, "coth", Acoth, "acoth"),
    (Sech, "sech", Asech, "asech"),
    (Csch, "csch", Acsch, "acsch"),
];

impl Function {
    /// Every function under its name in plain syntax.
    pub fn all() -> impl Iterator<Item = (Self, &'static str)> {
        let pairs = PAIRS.into_iter().flat_map(|(f, name, g, inverse)| [(f, name), (g, inverse)]);
        let others = [(Abs, "abs"), (Exp, "exp"), (Ln, "ln"), (Factorial, "factorial")];
        let complex = [(Conjugate, "conj"), (RealPart, "re"), (ImaginaryPart, "im")];
        others.into_iter().chain(complex).chain(pairs)
    }

    pub fn name(self) -> &'static str {
        Self::all().find(|(function, _)| *function == self).map_or("", |(_, name)| name)
    }

    /// The inverse of a circular or hyperbolic function.
    pub fn inverse(self) -> Option<Self> {
        PAIRS.iter().find(|pair| pair.0 == self).map(|pair| pair.2)
    }

    /// The circular or hyperbolic function of which this is the inverse.
    pub fn inverse_of(self) -> Option<Self> {
        PAIRS.iter().find(|pair| pair.2 == self).map(|pair| pair.0)
    }

    pub fn is_circular(self) -> bool {
        matches!(self, Sin | Cos | Tan | Cot | Sec | Csc)
    }

    /// Whether it takes a complex number apart.
    pub fn needs_parts(self) -> bool {
        matches!(self, Conjugate | RealPart | ImaginaryPart)
    }

    pub fn of(self, argument: impl Into<Expr>) -> Expr {
        Expr::new(crate::Node::Call(self, argument.into()))
    }
}
