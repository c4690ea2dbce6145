//! What a formula holds, known without walking through it.

use std::ops::BitOr;

use super::Node;
use crate::{Function, Symbol};

/// A set of kinds of node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Kinds(u16);

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const SUM: Self = Self(1);
    pub const MINUS: Self = Self(1 << 1);
    pub const PRODUCT: Self = Self(1 << 2);
    pub const QUOTIENT: Self = Self(1 << 3);
    pub const POWER: Self = Self(1 << 4);
    pub const ROOT: Self = Self(1 << 5);
    pub const LOGARITHM: Self = Self(1 << 6);
    /// A circular or hyperbolic function, or the inverse of one.
    pub const WAVE: Self = Self(1 << 7);
    pub const BARS: Self = Self(1 << 8);
    pub const UNIT: Self = Self(1 << 9);
    /// A factorial or a binomial coefficient.
    pub const FACTORIAL: Self = Self(1 << 10);
    pub const SERIES: Self = Self(1 << 11);
    pub const DECIMAL: Self = Self(1 << 12);
    pub const ROUNDED: Self = Self(1 << 13);
    /// A letter other than `e` and `pi`, even the index of a series.
    pub const VARIABLE: Self = Self(1 << 14);
    /// A conjugate, a real part or an imaginary part.
    pub const PARTS: Self = Self(1 << 15);

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has_all(self, others: Self) -> bool {
        self.0 & others.0 == others.0
    }

    pub fn has_any(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    pub(super) fn of(node: &Node) -> Self {
        match node {
            Node::Sum(_) => Self::SUM,
            Node::Negation(_) => Self::MINUS,
            Node::Product(_) => Self::PRODUCT,
            Node::Quotient(..) => Self::QUOTIENT,
            Node::Power(..) | Node::Call(Function::Exp, _) => Self::POWER,
            Node::Root(..) => Self::ROOT,
            Node::Log(..) | Node::Call(Function::Ln, _) => Self::LOGARITHM,
            Node::Call(Function::Abs, _) => Self::BARS,
            Node::Call(Function::Factorial, _) | Node::Binomial(..) => Self::FACTORIAL,
            Node::Call(function, _) if function.needs_parts() => Self::PARTS,
            Node::Call(..) => Self::WAVE,
            Node::ImaginaryUnit => Self::UNIT,
            Node::Series(_) => Self::SERIES,
            Node::Decimal(_) => Self::DECIMAL,
            Node::Rounded(_) | Node::ArcSeconds(_) => Self::ROUNDED,
            Node::Letter(letter) if !letter.is_constant() => Self::VARIABLE,
            _ => Self::NONE,
        }
    }
}

impl BitOr for Kinds {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        self.and(other)
    }
}

const LATIN: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// What spares a search through a formula: three features, a bit for each plain Latin letter, and bits
/// that the other letters share.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Traces(u64);

impl Traces {
    pub(super) const TWO_SIGNS: Self = Self(1);
    pub(super) const NAMED_FUNCTION: Self = Self(1 << 1);
    pub(super) const BEYOND_ARITHMETIC: Self = Self(1 << 2);
    pub(super) const OTHER_LETTERS: Self = Self(!0 << 55);

    pub(super) fn of(node: &Node) -> Self {
        match node {
            Node::Letter(letter) => Self::of_letter(*letter),
            Node::Integer(_) | Node::Decimal(_) => Self(0),
            Node::Sum(_) | Node::Product(_) | Node::Negation(_) | Node::Quotient(..) => Self(0),
            Node::Power(_, power) if matches!(power.split_sign().1.node(), Node::Integer(_)) => {
                Self(0)
            }
            Node::Power(_, power) if power.natural().is_some() => Self(0),
            Node::PlusMinus(_) => Self::BEYOND_ARITHMETIC.and(Self::TWO_SIGNS),
            Node::Apply(..) => Self::BEYOND_ARITHMETIC.and(Self::NAMED_FUNCTION),
            _ => Self::BEYOND_ARITHMETIC,
        }
    }

    pub(super) fn of_letter(letter: Symbol) -> Self {
        let (own, is_plain) = (letter.letter(), letter == Symbol::new(letter.letter()));
        Self(
            1 << match own {
                'a'..='z' if is_plain => 3 + own as u32 - 'a' as u32,
                'A'..='Z' if is_plain => 29 + own as u32 - 'A' as u32,
                _ => 55 + own as u32 % 9,
            },
        )
    }

    pub(super) fn plain_letters(self) -> impl Iterator<Item = Symbol> {
        let bits =
            std::iter::successors(Some(self.0 >> 3), |bits| Some(bits & bits.wrapping_sub(1)));
        bits.map_while(|bits| LATIN.get(bits.trailing_zeros() as usize))
            .map(|own| Symbol::new((*own).into()))
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn meet(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}
