//! The theorems by which the checker accepts a move or a leaf.

/// All that the checker of the tree takes from mathematics, beyond arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Theorem {
    /// A product is zero just when a factor is.
    ZeroProduct,
    /// A strictly monotone function takes each value once.
    Monotonicity,
    /// Reals with equal odd powers are equal; with equal even powers, equal up to sign.
    EqualPowers,
    /// The ranges, symmetries and periods of the elementary functions.
    InverseFunctions,
    /// A polynomial has no roots but those of its linear factors. A real quadratic has real ones
    /// just when its discriminant is not negative.
    FactorTheorem,
    /// The roots of `xⁿ = c`, in polar form.
    DeMoivre,
    /// The disc of radius `n·|f(z)/f'(z)|` about any `z` holds a root of a polynomial of degree `n`.
    InclusionDiscs,
    /// A continuous function changes its sign only at a zero.
    IntermediateValue,
    /// A linear system with a regular minor is solved by the rows of that minor.
    RoucheCapelli,
    /// `n` equations have at most the product of their degrees in isolated solutions, and none
    /// besides if they have that many.
    Bezout,
    /// An ideal has as many zeros, with multiplicity, as its quotient ring has dimensions.
    QuotientDimension,
    /// The roots of a polynomial depend continuously on its coefficients, while its degree stays.
    ContinuousRoots,
    /// The changes of sign that Sturm's chain loses count the distinct real roots.
    Sturm,
    /// All the roots have a negative real part just when Hurwitz's minors are positive.
    Hurwitz,
}

impl Theorem {
    pub fn name(self) -> &'static str {
        match self {
            Self::ZeroProduct => "zero-product",
            Self::Monotonicity => "monotonicity",
            Self::EqualPowers => "equal-powers",
            Self::InverseFunctions => "inverse-functions",
            Self::FactorTheorem => "factor-theorem",
            Self::DeMoivre => "de-moivre",
            Self::InclusionDiscs => "inclusion-discs",
            Self::IntermediateValue => "intermediate-value",
            Self::RoucheCapelli => "rouche-capelli",
            Self::Bezout => "bezout",
            Self::QuotientDimension => "quotient-dimension",
            Self::ContinuousRoots => "continuous-roots",
            Self::Sturm => "sturm",
            Self::Hurwitz => "hurwitz",
        }
    }
}
