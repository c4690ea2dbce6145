//! Circular functions rewritten by Euler's formula, which turns their identities into algebra.

use std::collections::BTreeMap;

use num_integer::Integer as _;
use num_traits::{One, Signed, ToPrimitive};

use super::atom::{Atom, Compound};
use super::trigonometry::unit_point;
use super::{Poly, Value};
use crate::Function::{self, *};
use crate::budget::MAX_DEGREE;
use crate::number::{Integer, Rational, ratio, whole};

/// The finest division of an angle that is still worth a try.
const MAX_PARTS: u32 = 360;

impl Poly {
    /// The same value with `e^(iθ/n)` for a new atom in place of the circular functions of each
    /// angle θ. It is a radical where θ is π or an inverse function's value.
    pub(super) fn in_exponentials(&self) -> Option<Value> {
        let calls: Vec<_> = self.atoms().into_iter().filter_map(circular_call).collect();
        let mut parts = BTreeMap::<Value, Integer>::new();
        for (angle, multiple) in calls.iter().flat_map(|call| summands(call.2)) {
            let count = parts.entry(angle).or_insert(Integer::ONE);
            *count = count.lcm(multiple.denom());
        }
        let mut replacements = BTreeMap::new();
        for (atom, function, argument) in calls {
            let mut point = Value::one();
            for (angle, multiple) in summands(argument) {
                let count = parts[&angle].to_u32().filter(|count| *count <= MAX_PARTS)?;
                let power = multiple * whole(count);
                if power.abs() > whole(MAX_DEGREE) {
                    return None;
                }
                point = point * turn_by_part(&angle, count)?.raised(&power.into()).ok()?;
            }
            replacements.insert(atom, from_point(function, &point)?);
        }
        (!replacements.is_empty()).then(|| self.with_atoms(&replacements))
    }
}

fn circular_call(atom: &Atom) -> Option<(&Atom, Function, &Value)> {
    match atom.compound()? {
        Compound::Call(function, argument) if function.is_circular() => {
            Some((atom, *function, argument))
        }
        _ => None,
    }
}

/// An angle as a sum of rational multiples of simpler ones.
fn summands(angle: &Value) -> Vec<(Value, Rational)> {
    let Some(poly) = angle.as_poly() else {
        let (multiple, rest) = angle.primitive();
        return vec![(rest, multiple)];
    };
    poly.terms()
        .iter()
        .map(|(m, c)| (Poly::term(m.clone(), Rational::one()).into(), c.clone()))
        .collect()
}

/// `e^(i·angle/count)`.
fn turn_by_part(angle: &Value, count: u32) -> Option<Value> {
    let i = Value::imaginary_unit();
    if angle.half_turns().is_some() {
        // Start from a right angle at most, so that the principal root is the one meant.
        let known = (2 * count).gcd(&12);
        let fine = unit_point(&ratio(1, known.into()))?.root(2 * count / known).ok()?;
        return Some(fine.pow(2));
    }
    let complement = |side: &Value| (Value::one() - side.pow(2)).sqrt().ok();
    let point = match angle.as_compound() {
        Some(Compound::Call(Acos, cosine)) => cosine + complement(cosine)? * i,
        Some(Compound::Call(Asin, sine)) => complement(sine)? + sine * i,
        Some(Compound::Call(Atan, slope)) => {
            let modulus = (Value::one() + slope.pow(2)).root(2 * count).ok()?;
            return (Value::one() + slope * i).root(count).ok()?.over(&modulus).ok();
        }
        _ => return Some(Value::atom(Compound::Call(Exp, &(angle * i) / count.into()))),
    };
    point.root(count).ok()
}

/// The circular function of the angle θ for which `point` is `e^(iθ)`.
fn from_point(function: Function, point: &Value) -> Option<Value> {
    let inverse = point.reciprocal().ok()?;
    let (cosine, sine) =
        (&(point + &inverse) / 2, &((inverse - point) * Value::imaginary_unit()) / 2);
    match function {
        Sin => Ok(sine),
        Cos => Ok(cosine),
        Tan => sine.over(&cosine),
        Cot => cosine.over(&sine),
        Sec => cosine.reciprocal(),
        _ => sine.reciprocal(),
    }
    .ok()
}
