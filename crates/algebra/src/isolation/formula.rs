//! A function of one letter, reduced to a few operations and with its constants worked out, so that
//! it can be bounded many times over.

use num_traits::{Signed, ToPrimitive};

use super::reach::{PRECISION, Reach};
use crate::Function::{self, *};
use crate::{Expr, Fault, Node, Symbol};

pub(super) enum Formula {
    Constant(Reach),
    Letter,
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    Negation(Box<Formula>),
    Reciprocal(Box<Formula>),
    Power(Box<Formula>, u32),
    Root(Box<Formula>, u32),
    Call(Function, Box<Formula>),
}

impl Formula {
    pub(super) fn new(formula: &Expr, x: Symbol) -> Result<Self, Fault> {
        if !formula.contains(x) {
            return Ok(Self::Constant(constant(formula)?));
        }
        let of = |part: &Expr| Self::new(part, x);
        let boxed = |part: &Expr| of(part).map(Box::new);
        Ok(match formula.node() {
            Node::Letter(_) => Self::Letter,
            Node::Sum(terms) => Self::Sum(terms.iter().map(of).collect::<Result<_, _>>()?),
            Node::Product(factors) => {
                Self::Product(factors.iter().map(of).collect::<Result<_, _>>()?)
            }
            Node::Negation(inner) => Self::Negation(boxed(inner)?),
            Node::Quotient(top, bottom) => {
                Self::Product(vec![of(top)?, Self::Reciprocal(boxed(bottom)?)])
            }
            Node::Root(radicand, index) => Self::Root(boxed(radicand)?, *index),
            Node::Power(base, exponent) => match exponent.value()?.to_rational() {
                Some(ratio) => {
                    let [power, index] = [&ratio.numer().abs(), ratio.denom()]
                        .map(|n| n.to_u32().ok_or(Fault::Overflow));
                    let size = Self::Power(boxed(&base.root(index?))?, power?);
                    if ratio.is_negative() { Self::Reciprocal(Box::new(size)) } else { size }
                }
                None if *base == Symbol::E.into() && x != Symbol::E => {
                    Self::Call(Exp, boxed(exponent)?)
                }
                None => Self::Call(Exp, boxed(&(exponent * Ln.of(base)))?),
            },
            Node::Log(argument, base) => of(&(Ln.of(argument) / Ln.of(base)))?,
            Node::Call(function, argument) => match through_others(*function, argument) {
                Some(other) => of(&other)?,
                None => Self::Call(*function, boxed(argument)?),
            },
            Node::Degrees(angle) => of(&(angle * Symbol::PI / 180))?,
            _ => return Err(Fault::NotAValue),
        })
    }

    /// Nothing, if it is defined nowhere in that range of its letter.
    pub(super) fn over(&self, range: Reach) -> Option<Reach> {
        crate::budget::poll();
        let joined = |parts: &[Self], join: fn(Reach, Reach) -> Reach| {
            let (first, rest) = parts.split_first()?;
            rest.iter()
                .try_fold(first.over(range)?, |so_far, part| Some(join(so_far, part.over(range)?)))
        };
        match self {
            Self::Constant(value) => Some(*value),
            Self::Letter => Some(range),
            Self::Sum(terms) => joined(terms, Reach::plus),
            Self::Product(factors) => joined(factors, Reach::times),
            Self::Negation(inner) => Some(inner.over(range)?.negated()),
            Self::Reciprocal(inner) => inner.over(range)?.reciprocal(),
            Self::Power(base, exponent) => Some(base.over(range)?.pow(*exponent)),
            Self::Root(radicand, index) => radicand.over(range)?.root(*index),
            Self::Call(function, argument) => argument.over(range)?.apply(*function),
        }
    }
}

/// Small whole numbers stay exact, so that `x - 3` is zero at 3.
fn constant(number: &Expr) -> Result<Reach, Fault> {
    let (is_negative, size) = number.split_sign();
    if let Node::Integer(whole) = size.node()
        && let Some(whole) = whole.to_u32()
    {
        let value = f64::from(whole) * if is_negative { -1.0 } else { 1.0 };
        return Ok(Reach::between(value, value));
    }
    Ok(Reach::of(&number.enclose_tightly(PRECISION)?.real()?))
}

fn through_others(function: Function, u: &Expr) -> Option<Expr> {
    Some(match function {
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
