//! Identities of the inverse circular and hyperbolic functions of real arguments: the first are
//! brought to two, and the second to logarithms.

use std::collections::BTreeMap;

use num_traits::{One, Signed, ToPrimitive};

use super::atom::{Atom, Compound};
use super::{Poly, Value};
use crate::Function::{self, *};
use crate::number::Rational;
use crate::{Fault, Symbol};

/// The largest multiple of an angle whose sine and cosine are written out.
const MAX_MULTIPLE: u32 = 8;
const MAX_HALVINGS: usize = 2;

impl Value {
    /// An equal value in which the only inverse functions are `asin` and `atan`, and no circular
    /// function is applied to a simple multiple of those. Nothing, if that changes nothing.
    pub(super) fn with_fewer_inverses(&self) -> Option<Self> {
        self.any_atom(&mut is_inverse).then_some(())?;
        rewritten(self).ok().filter(|simpler| simpler != self)
    }
}

fn is_inverse(atom: &Atom) -> bool {
    matches!(atom.compound(), Some(Compound::Call(function, _)) if function.inverse_of().is_some())
}

fn rewritten(value: &Value) -> Result<Value, Fault> {
    let of_poly = |poly: &Poly| {
        let mut replacements = BTreeMap::new();
        for atom in poly.atoms().into_iter().filter(|atom| atom.any(&mut is_inverse)) {
            if let Some(compound) = atom.compound() {
                replacements.insert(atom, rewritten_compound(compound)?);
            }
        }
        Ok(poly.with_atoms(&replacements))
    };
    let top = of_poly(&value.top)?;
    value.bottom().map_or(Ok(top.clone()), |bottom| top.over(&of_poly(bottom)?))
}

fn rewritten_compound(compound: &Compound) -> Result<Value, Fault> {
    match compound {
        Compound::Surd { prime, index } => Value::from(prime.clone()).root(*index),
        Compound::Root { radicand, index } => rewritten(&radicand.clone().into())?.root(*index),
        Compound::Power(base, exponent) => rewritten(base)?.raised(&rewritten(exponent)?),
        Compound::Log(argument, base) => rewritten(argument)?.log(&rewritten(base)?),
        Compound::Call(function, argument) => match argument.as_compound() {
            Some(Compound::Call(inner, u)) if function.inverse() == Some(*inner) => rewritten(u),
            _ => applied(*function, &rewritten(argument)?),
        },
    }
}

fn applied(function: Function, u: &Value) -> Result<Value, Fault> {
    let (one, right_angle) = (Value::one(), &Value::from(Symbol::PI) / 2);
    // Each root stands by itself, so that it tells the real laws the sign of its radicand.
    let roots = |a: Value, b: Value| Ok::<_, Fault>(a.sqrt()? * b.sqrt()?);
    Ok(match function {
        Asin | Atan if let Some(angle) = reduced_angle(function, u) => angle,
        Asin | Atan | Asinh if u.primitive().0.is_negative() => -applied(function, &-u)?,
        Acos => right_angle - applied(Asin, u)?,
        Acot => right_angle - applied(Atan, u)?,
        Asec => applied(Acos, &u.reciprocal()?)?,
        Acsc => applied(Asin, &u.reciprocal()?)?,
        Asinh => (u + (u.pow(2) + one).sqrt()?).apply(Ln)?,
        Acosh => (u + roots(u - &one, u + &one)?).apply(Ln)?,
        Atanh => &((&one + u).apply(Ln)? - (one - u).apply(Ln)?) / 2,
        Acoth => applied(Atanh, &u.reciprocal()?)?,
        Asech => (&one + roots(&one - u, &one + u)?).apply(Ln)? - u.apply(Ln)?,
        Acsch => applied(Asinh, &u.reciprocal()?)?,
        _ if function.is_circular() => circular(function, u)?,
        _ => u.apply(function)?,
    })
}

/// `asin(sin c)`, `asin(cos c)`, `atan(tan c)` or `atan(cot c)` of a constant: the angle is moved by
/// half turns until it provably lies between -π/2 and π/2.
fn reduced_angle(function: Function, u: &Value) -> Option<Value> {
    let pi = Value::from(Symbol::PI);
    let angle = match (function, u.as_compound()?) {
        (Asin, Compound::Call(Sin, angle)) | (Atan, Compound::Call(Tan, angle)) => angle.clone(),
        (Asin, Compound::Call(Cos, angle)) | (Atan, Compound::Call(Cot, angle)) => &pi / 2 - angle,
        _ => return None,
    };
    let guess = angle.enclose(&[], 64).ok()?.real().ok()?.to_f64() / std::f64::consts::PI;
    let turns = guess.round().to_i64()?;
    let reduced = angle - &pi * turns;
    (&pi / 2 - reduced.abs().ok()?).sign().ok().filter(|sign| sign.is_gt())?;
    Some(if function == Asin && turns % 2 != 0 { -reduced } else { reduced })
}

/// By the addition formulas, with the inverse functions' share of the angle taken out.
fn circular(function: Function, angle: &Value) -> Result<Value, Fault> {
    let (mut rest, mut turns) = (angle.clone(), Vec::new());
    for (monomial, multiple) in angle.as_poly().map_or(&[][..], Poly::terms) {
        let unit = Value::from(Poly::term(monomial.clone(), Rational::one()));
        if let Some(turn) = Turn::by_multiple(&unit, multiple) {
            turns.push(turn);
            rest = rest - unit.scaled(multiple);
        }
    }
    if turns.is_empty() {
        return angle.apply(function);
    }
    let first = Turn { cos: rest.apply(Cos)?, sin: rest.apply(Sin)? };
    let Turn { cos, sin } = turns.iter().fold(first, |sum, turn| sum.plus(turn));
    match function {
        Sin => Ok(sin),
        Cos => Ok(cos),
        Tan => sin.over(&cos),
        Cot => cos.over(&sin),
        Sec => cos.reciprocal(),
        _ => sin.reciprocal(),
    }
}

/// An angle, by its cosine and sine.
struct Turn {
    cos: Value,
    sin: Value,
}

impl Turn {
    /// `unit` must be an arcsine or an arctangent, whose cosine is never negative.
    fn by_multiple(unit: &Value, multiple: &Rational) -> Option<Self> {
        let count = multiple.numer().abs().to_u32().filter(|count| *count <= MAX_MULTIPLE)?;
        let halvings = (0..=MAX_HALVINGS).find(|k| *multiple.denom() == (1 << k).into())?;
        let mut turn = match unit.as_compound()? {
            Compound::Call(Asin, u) => {
                Self { cos: (Value::one() - u.pow(2)).sqrt().ok()?, sin: u.clone() }
            }
            Compound::Call(Atan, u) => {
                let cos = (Value::one() + u.pow(2)).sqrt().ok()?.reciprocal().ok()?;
                Self { sin: u * &cos, cos }
            }
            _ => return None,
        };
        for _ in 0..halvings {
            let cos = (&(turn.cos + Value::one()) / 2).sqrt().ok()?;
            turn = Self { sin: turn.sin.over(&(&cos * 2)).ok()?, cos };
        }
        if multiple.is_negative() {
            turn.sin = -turn.sin;
        }
        let nothing = Self { cos: Value::one(), sin: Value::zero() };
        Some((0..count).fold(nothing, |sum, _| sum.plus(&turn)))
    }

    fn plus(&self, other: &Self) -> Self {
        Self {
            cos: &self.cos * &other.cos - &self.sin * &other.sin,
            sin: &self.sin * &other.cos + &self.cos * &other.sin,
        }
    }
}
