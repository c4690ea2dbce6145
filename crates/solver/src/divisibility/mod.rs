//! Dividing and factoring polynomials.

pub(crate) mod horner;
