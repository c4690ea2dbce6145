//! What a derivation may take on trust. Each has a name for programs and words for readers.

use crate::{Phrase, say};

/// Something that a derivation relies on and the checker has not established.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Trust {
    /// That there is no root where the search could not tell.
    UnsearchedRange,
    /// That two roots which agree in all the digits computed are different.
    DistinctRoots,
    /// That the parameters have none of the special values that were not examined.
    GeneralParameters,
    /// That a closed form is the proved root with which it agrees in all the digits computed.
    ClosedForm,
    /// That an elimination has lost no solution of a system.
    Elimination,
    /// That a Gröbner basis which was found modulo primes is that over the rationals.
    ModularBasis,
    /// That a real or imaginary part which is zero in all the digits computed is exactly zero.
    ZeroPart,
    /// That a factor does not split further.
    Irreducibility,
    /// That a divisor or multiple changes only in the cases listed, and no further than is said.
    SpecialCases,
    /// That there are no other rational roots.
    RationalRoots,
    /// That further iterates would tend to the root that is given.
    Convergence,
    /// That a function has no real value at an iterate.
    NoValue,
    /// That roots whose moduli agree in all the digits computed have the same modulus.
    EqualModuli,
    /// That the ratios of power sums tend to a root whose modulus is the largest.
    BernoulliRatios,
    /// That iteration converges near a fixed point where the slope is under 1 in size.
    FixedPointTheorem,
    /// What the signs of a function and of its two derivatives say of Newton's iterates.
    FourierConditions,
    IntermediateValueTheorem,
    /// That Euler's determinants vanish when so many roots are common.
    CommonRoots,
    /// That each root gives a linear factor.
    FactorTheorem,
    /// That a multiple root is a root of the derivative.
    MultipleRoots,
    NewtonIdentities,
    RationalRootTheorem,
    VieteRelations,
    /// Which points of a complex curve or surface are real.
    RealPoints,
}

impl Trust {
    pub fn words(self) -> Phrase {
        match self {
            Self::UnsearchedRange => say!("trust.unsearched-range"),
            Self::DistinctRoots => say!("trust.distinct-roots"),
            Self::GeneralParameters => say!("trust.general-parameters"),
            Self::ClosedForm => say!("trust.closed-form"),
            Self::Elimination => say!("trust.elimination"),
            Self::ModularBasis => say!("trust.modular-basis"),
            Self::ZeroPart => say!("trust.zero-part"),
            Self::Irreducibility => say!("trust.irreducibility"),
            Self::SpecialCases => say!("trust.special-cases"),
            Self::RationalRoots => say!("trust.rational-roots"),
            Self::Convergence => say!("trust.convergence"),
            Self::NoValue => say!("trust.no-value"),
            Self::EqualModuli => say!("trust.equal-moduli"),
            Self::BernoulliRatios => say!("trust.bernoulli-ratios"),
            Self::FixedPointTheorem => say!("trust.fixed-point-theorem"),
            Self::FourierConditions => say!("trust.fourier-conditions"),
            Self::IntermediateValueTheorem => say!("trust.intermediate-value-theorem"),
            Self::CommonRoots => say!("trust.common-roots"),
            Self::FactorTheorem => say!("trust.factor-theorem"),
            Self::MultipleRoots => say!("trust.multiple-roots"),
            Self::NewtonIdentities => say!("trust.newton-identities"),
            Self::RationalRootTheorem => say!("trust.rational-root-theorem"),
            Self::VieteRelations => say!("trust.viete-relations"),
            Self::RealPoints => say!("trust.real-points"),
        }
    }

    /// Whether it is a known theorem, and not a gap in this particular derivation.
    pub fn is_theorem(self) -> bool {
        matches!(
            self,
            Self::BernoulliRatios
                | Self::FixedPointTheorem
                | Self::FourierConditions
                | Self::IntermediateValueTheorem
                | Self::CommonRoots
                | Self::FactorTheorem
                | Self::MultipleRoots
                | Self::NewtonIdentities
                | Self::RationalRootTheorem
                | Self::VieteRelations
        )
    }

    /// As in `rests_on`.
    pub fn name(self) -> &'static str {
        self.words().key.name().trim_start_matches("trust.")
    }
}
