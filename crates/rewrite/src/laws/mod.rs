//! The laws, a file for each topic.

pub(crate) mod absolute;
pub(crate) mod brackets;
pub(crate) mod circular;
pub(crate) mod complex;
pub(crate) mod factorials;
pub(crate) mod factoring;
pub(crate) mod fractions;
pub(crate) mod grouping;
pub(crate) mod logarithms;
pub(crate) mod numbers;
pub(crate) mod powers;
pub(crate) mod radicals;

use crate::Law;

pub fn all_laws() -> impl Iterator<Item = &'static Law> {
    let topics = [
        numbers::LAWS,
        fractions::LAWS,
        powers::LAWS,
        brackets::LAWS,
        factoring::LAWS,
        grouping::LAWS,
        radicals::LAWS,
        absolute::LAWS,
        complex::LAWS,
        logarithms::LAWS,
        circular::LAWS,
        factorials::LAWS,
    ];
    topics.into_iter().flatten().copied()
}

impl Law {
    /// Its place among all the laws.
    pub(crate) fn number(&'static self) -> usize {
        crate::all_laws().position(|own| std::ptr::eq(own, self)).unwrap_or(usize::MAX)
    }
}
