//! Writing formulas with Rust's operators. They leave out what nobody writes: `1x`, `x + 0`, `x¹`.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::LazyLock;

use num_traits::Signed;

use super::{Expr, Node};
use crate::{Decimal, Function, Integer, Rational, Symbol};

impl Expr {
    pub fn imaginary_unit() -> Self {
        Self::new(Node::ImaginaryUnit)
    }

    /// The terms side by side; a term that is itself a sum loses its brackets.
    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for term in terms {
            match term.node() {
                Node::Sum(inner) => flat.extend_from_slice(inner),
                _ if term.is_integer(0) => {}
                _ => flat.push(term),
            }
        }
        match flat.as_slice() {
            [] => 0.into(),
            [only] => only.clone(),
            _ => Self::new(Node::Sum(flat)),
        }
    }

    /// The factors side by side, ones included. The sign of the first goes in front of all.
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let (mut flat, mut negative) = (Vec::new(), false);
        for mut factor in factors {
            if let (Node::Negation(inner), true) = (factor.node(), flat.is_empty()) {
                (factor, negative) = (inner.clone(), true);
            }
            match factor.node() {
                Node::Product(inner) => flat.extend_from_slice(inner),
                _ => flat.push(factor),
            }
        }
        let product = match flat.as_slice() {
            [] => 1.into(),
            [only] => only.clone(),
            _ => Self::new(Node::Product(flat)),
        };
        if negative { Self::new(Node::Negation(product)) } else { product }
    }

    pub fn pow(&self, exponent: impl Into<Self>) -> Self {
        match exponent.into() {
            one if one.is_integer(1) => self.clone(),
            zero if zero.is_integer(0) => 1.into(),
            exponent => Self::new(Node::Power(self.clone(), exponent)),
        }
    }

    pub fn root(&self, index: u32) -> Self {
        if index == 1 { self.clone() } else { Self::new(Node::Root(self.clone(), index)) }
    }

    pub fn sqrt(&self) -> Self {
        self.root(2)
    }

    pub fn abs(&self) -> Self {
        Function::Abs.of(self)
    }

    pub fn boxed(&self) -> Self {
        Self::new(Node::Boxed(self.clone()))
    }

    pub fn plus_minus(&self, other: impl Into<Self>) -> Self {
        self + Self::new(Node::PlusMinus(other.into()))
    }

    /// Whether it begins with a minus sign, and the rest.
    #[inline]
    pub fn split_sign(&self) -> (bool, &Self) {
        match self.node() {
            Node::Negation(rest) => (true, rest),
            _ => (false, self),
        }
    }

    pub(crate) fn signed(self, negative: bool) -> Self {
        if negative { -self } else { self }
    }

    pub fn rounded(decimal: &Decimal) -> Self {
        Self::new(Node::Rounded(decimal.abs())).signed(decimal.mantissa.is_negative())
    }

    fn negated(self) -> Self {
        match self.node() {
            Node::Negation(inner) => inner.clone(),
            _ if self.is_integer(0) => self,
            _ => Self::new(Node::Negation(self)),
        }
    }

    fn plus(self, other: Self) -> Self {
        Self::sum([self, other])
    }

    fn minus(self, other: Self) -> Self {
        Self::sum([self, other.negated()])
    }

    fn times(self, other: Self) -> Self {
        if self.is_integer(0) || other.is_integer(0) {
            return 0.into();
        }
        match (self.split_sign(), other.split_sign()) {
            ((negative, one), _) if one.is_integer(1) => other.signed(negative),
            (_, (negative, one)) if one.is_integer(1) => self.signed(negative),
            _ => Self::product([self, other]),
        }
    }

    fn over(self, other: Self) -> Self {
        if other.is_integer(1) {
            return self;
        }
        let (negative, numerator) = self.split_sign();
        Self::new(Node::Quotient(numerator.clone(), other)).signed(negative)
    }
}

impl Symbol {
    pub fn pow(self, exponent: impl Into<Expr>) -> Expr {
        Expr::from(self).pow(exponent)
    }

    /// The function of this name at `argument`.
    pub fn of(self, argument: impl Into<Expr>) -> Expr {
        Expr::new(Node::Apply(self, argument.into()))
    }
}

impl From<Integer> for Expr {
    fn from(value: Integer) -> Self {
        static SMALL: LazyLock<[Expr; 64]> =
            LazyLock::new(|| std::array::from_fn(|n| Expr::new(Node::Integer(n.into()))));
        let size = value.abs();
        let shared = usize::try_from(&size).ok().and_then(|n| SMALL.get(n).cloned());
        shared.unwrap_or_else(|| Self::new(Node::Integer(size))).signed(value.is_negative())
    }
}

impl From<&Rational> for Expr {
    fn from(value: &Rational) -> Self {
        Self::from(value.numer().clone()) / Self::from(value.denom().clone())
    }
}

impl From<&Decimal> for Expr {
    fn from(value: &Decimal) -> Self {
        if value.exponent == 0 {
            return value.mantissa.clone().into();
        }
        Self::new(Node::Decimal(value.abs())).signed(value.mantissa.is_negative())
    }
}

impl From<Symbol> for Expr {
    fn from(letter: Symbol) -> Self {
        Self::new(Node::Letter(letter))
    }
}

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}

macro_rules! from_machine_integer {
    ($($type:ty),*) => {$(
        impl From<$type> for Expr {
            fn from(value: $type) -> Self {
                Integer::from(value).into()
            }
        }
    )*};
}
from_machine_integer!(i32, i64, u32, usize);

macro_rules! operators {
    ($($trait:ident $method:ident $build:ident),*) => {$(
        operators!(@any $trait $method $build: Expr, &Expr, Symbol);
        operators!(@literal $trait $method $build: Expr, &Expr, Symbol);
    )*};
    (@any $trait:ident $method:ident $build:ident: $($left:ty),*) => {$(
        impl<Right: Into<Expr>> $trait<Right> for $left {
            type Output = Expr;
            fn $method(self, right: Right) -> Expr {
                Expr::$build(self.into(), right.into())
            }
        }
    )*};
    (@literal $trait:ident $method:ident $build:ident: $($right:ty),*) => {$(
        impl $trait<$right> for i32 {
            type Output = Expr;
            fn $method(self, right: $right) -> Expr {
                Expr::$build(self.into(), right.into())
            }
        }
    )*};
}
operators!(Add add plus, Sub sub minus, Mul mul times, Div div over);

crate::operators::negation!(Expr, |expr| expr.clone().negated());

impl Neg for Symbol {
    type Output = Expr;
    fn neg(self) -> Expr {
        -Expr::from(self)
    }
}
