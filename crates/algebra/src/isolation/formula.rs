//! A function of one letter, reduced to a few operations and with its constants worked out, so that
//! it can be evaluated many times over: by bounds, exactly, or as an asymptotic expansion.

use num_traits::{Signed, ToPrimitive};
use smallvec::{SmallVec, smallvec};

use super::bounds::Bounds;
use super::constant::Constant;
use super::expansion::Expansion;
use crate::Function::{self, *};
use crate::{Expr, Fault, Node, Symbol};

/// More branches than this are merged into their hull.
const MAX_BRANCHES: usize = 4;

pub(super) enum Formula {
    Constant(Constant),
    Letter,
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    Unary(Operation, Box<Formula>),
}

pub(super) enum Operation {
    Negation,
    Reciprocal,
    Power(u32),
    Root(u32),
    /// The exponent's sign is known.
    IrrationalPower(Constant),
    Call(Function),
}

/// What a formula can be worked out in.
pub(super) trait Arithmetic: Clone {
    fn constant(&self, value: &Constant) -> Self;
    fn sum(&self, other: &Self) -> Self;
    fn product(&self, other: &Self) -> Self;
    /// Nothing, if the result provably has no value.
    fn after(&self, operation: &Operation) -> Option<Self>;
}

/// Bounds that together hold all values. At a pole there are two, with a gap between them.
#[derive(Clone)]
struct Branches(SmallVec<[Bounds; 2]>);

impl Formula {
    pub(super) fn new(formula: &Expr, x: Symbol) -> Result<Self, Fault> {
        if !formula.contains(x) {
            return Ok(Self::Constant(Constant::of(formula)?));
        }
        let of = |part: &Expr| Self::new(part, x);
        let all = |parts: &[Expr]| parts.iter().map(of).collect::<Result<_, _>>();
        Ok(match formula.node() {
            Node::Letter(_) => Self::Letter,
            Node::Sum(terms) => Self::Sum(all(terms)?),
            Node::Product(factors) => Self::Product(all(factors)?),
            Node::Negation(inner) => of(inner)?.then(Operation::Negation),
            Node::Quotient(top, bottom) => {
                Self::Product(vec![of(top)?, of(bottom)?.then(Operation::Reciprocal)])
            }
            Node::Root(radicand, index) => of(radicand)?.then(Operation::Root(*index)),
            Node::Power(base, exponent) if !exponent.contains(x) => of(base)?.raised(exponent)?,
            Node::Power(base, exponent) if *base == Symbol::E.into() && x != Symbol::E => {
                of(exponent)?.then(Operation::Call(Exp))
            }
            Node::Power(base, exponent) => of(&Exp.of(exponent * Ln.of(base)))?,
            Node::Log(argument, base) => of(&(Ln.of(argument) / Ln.of(base)))?,
            Node::Call(Function::Factorial, _) => return Err(Fault::NotWhole),
            Node::Call(function, argument) => match through_others(*function, argument) {
                Some(other) => of(&other)?,
                None => of(argument)?.then(Operation::Call(*function)),
            },
            Node::Degrees(angle) => of(&(angle * Symbol::PI / 180))?,
            Node::Boxed(inner) => of(inner)?,
            Node::Series(series) => of(&series.unfolded()?)?,
            _ => return Err(Fault::NotAValue),
        })
    }

    fn then(self, operation: Operation) -> Self {
        match operation {
            Operation::Power(1) | Operation::Root(1) => self,
            _ => Self::Unary(operation, Box::new(self)),
        }
    }

    fn raised(self, exponent: &Expr) -> Result<Self, Fault> {
        let Some(ratio) = exponent.value()?.to_rational() else {
            let exponent = Constant::of(exponent)?;
            exponent.bounds.sign().ok_or(Fault::Imprecise)?;
            return Ok(self.then(Operation::IrrationalPower(exponent)));
        };
        let [power, index] =
            [&ratio.numer().abs(), ratio.denom()].map(|n| n.to_u32().ok_or(Fault::Overflow));
        let size = self.then(Operation::Root(index?)).then(Operation::Power(power?));
        Ok(if ratio.is_negative() { size.then(Operation::Reciprocal) } else { size })
    }

    /// Nothing, if it provably has no value there.
    pub(super) fn at<T: Arithmetic>(&self, letter: &T) -> Option<T> {
        let joined = |parts: &[Self], join: fn(&T, &T) -> T| {
            let (first, rest) = parts.split_first()?;
            rest.iter()
                .try_fold(first.at(letter)?, |so_far, part| Some(join(&so_far, &part.at(letter)?)))
        };
        match self {
            Self::Constant(value) => Some(letter.constant(value)),
            Self::Letter => Some(letter.clone()),
            Self::Sum(terms) => joined(terms, T::sum),
            Self::Product(factors) => joined(factors, T::product),
            Self::Unary(operation, inner) => inner.at(letter)?.after(operation),
        }
    }

    /// Nothing, if it is defined nowhere in that range of its letter.
    pub(super) fn over(&self, range: Bounds) -> Option<Bounds> {
        crate::budget::poll();
        self.at(&Branches(smallvec![range]))?.0.into_iter().reduce(Bounds::hull)
    }

    /// A place where it has no real value is no zero. Nothing, if that cannot be told.
    pub(super) fn is_zero_at(&self, place: &Constant) -> Option<bool> {
        match self.at(place) {
            Some(value) if !value.bounds.avoids_zero => value.is_zero().then_some(true),
            _ => Some(false),
        }
    }

    /// Whether it provably has no zero along the path of its letter.
    pub(super) fn avoids_zero_along(&self, path: &Expansion) -> bool {
        self.at(path).is_none_or(|values| values.avoids_zero())
    }
}

impl Operation {
    pub(super) fn on(&self, values: Bounds) -> Option<Bounds> {
        match self {
            Self::Negation => Some(values.negated()),
            Self::Reciprocal => values.reciprocal(),
            Self::Power(exponent) => Some(values.pow(*exponent)),
            Self::Root(index) => values.root(*index),
            Self::IrrationalPower(exponent) => values.raised(exponent.bounds),
            Self::Call(function) => values.apply(*function),
        }
    }
}

impl Branches {
    fn paired(&self, other: &Self, join: fn(Bounds, Bounds) -> Bounds) -> Self {
        if let ([a], [b]) = (&self.0[..], &other.0[..]) {
            return Self(smallvec![join(*a, *b)]);
        }
        let all = self.0.iter().flat_map(|a| other.0.iter().map(|b| join(*a, *b)));
        if self.0.len() * other.0.len() > MAX_BRANCHES {
            return Self(all.reduce(Bounds::hull).into_iter().collect());
        }
        Self(all.collect())
    }
}

impl Arithmetic for Branches {
    fn constant(&self, value: &Constant) -> Self {
        Self(smallvec![value.bounds])
    }

    fn sum(&self, other: &Self) -> Self {
        self.paired(other, Bounds::plus)
    }

    fn product(&self, other: &Self) -> Self {
        self.paired(other, Bounds::times)
    }

    fn after(&self, operation: &Operation) -> Option<Self> {
        let results: SmallVec<_> = match (operation, &self.0[..]) {
            (Operation::Reciprocal, [only]) if only.sign().is_none() => {
                only.apart_from_zero().filter_map(Bounds::reciprocal).collect()
            }
            (_, all) => all.iter().filter_map(|values| operation.on(*values)).collect(),
        };
        (!results.is_empty()).then_some(Self(results))
    }
}

impl Arithmetic for Constant {
    fn constant(&self, value: &Constant) -> Self {
        value.clone()
    }

    fn sum(&self, other: &Self) -> Self {
        self.plus(other)
    }

    fn product(&self, other: &Self) -> Self {
        self.times(other)
    }

    fn after(&self, operation: &Operation) -> Option<Self> {
        match operation {
            Operation::Negation => Some(self.negated()),
            Operation::Reciprocal => self.reciprocal(),
            Operation::Power(exponent) => Some(self.pow(*exponent)),
            Operation::Root(index) => self.root(*index),
            Operation::IrrationalPower(exponent) => self.raised(exponent),
            Operation::Call(function) => self.apply(*function),
        }
    }
}

fn through_others(function: Function, u: &Expr) -> Option<Expr> {
    Some(match function {
        Conjugate | RealPart => u.clone(),
        ImaginaryPart => Expr::from(0) * u,
        Tan => Sin.of(u) / Cos.of(u),
        Cot => Cos.of(u) / Sin.of(u),
        Sec => 1 / Cos.of(u),
        Csc => 1 / Sin.of(u),
        Coth => 1 / Tanh.of(u),
        Sech => 1 / Cosh.of(u),
        Csch => 1 / Sinh.of(u),
        Acos => Symbol::PI / 2 - Asin.of(u),
        Acot => Symbol::PI / 2 - Atan.of(u),
        Asec => Acos.of(1 / u),
        Acsc => Asin.of(1 / u),
        Acoth => Atanh.of(1 / u),
        Asech => Acosh.of(1 / u),
        Acsch => Asinh.of(1 / u),
        _ => return None,
    })
}
