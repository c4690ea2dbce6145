//! Numbers in closed form at which bounds alone may fail: a multiple zero, a pole, a kink, the end
//! of the domain. They are guesses, and nothing rests on them.

use super::bounds::Bounds;
use super::constant::Constant;
use crate::Function::*;
use crate::roots::{self, Location};
use crate::{Expr, Node, Symbol, Value};

const MAX_DEGREE: usize = 8;
const MAX_PART_SIZE: u64 = 60;
/// The most landmarks, and the most rulers, that are taken from a formula.
const MAX_FOUND: usize = 24;
/// Hardware floats count exactly up to here.
const MAX_NUMERATOR: f64 = 1e15;

pub(super) struct Landmarks {
    pub(super) points: Vec<(Expr, Constant)>,
    pub(super) rulers: Vec<Ruler>,
}

/// The numbers `origin + r·unit`, for simple fractions `r`.
pub(super) struct Ruler {
    origin: (Value, Bounds),
    unit: (Value, Bounds),
}

impl Landmarks {
    pub(super) fn of(formula: &Expr, x: Symbol, hints: &[Expr]) -> Self {
        let (mut vanishing, mut angles) = (Vec::new(), Vec::new());
        collect(formula, x, &mut vanishing, &mut angles);
        let zeros = vanishing.iter().filter_map(|part| real_zeros(part, x)).flatten();
        let points = hints.iter().cloned().chain(zeros.take(MAX_FOUND));
        let points =
            points.filter_map(|point| Constant::of(&point).ok().map(|place| (point, place)));
        let mut units = vec![Value::one()];
        if !angles.is_empty() || formula.contains(Symbol::PI) {
            units.push(Symbol::PI.into());
        }
        units.push(Symbol::E.into());
        let plain =
            units.into_iter().filter(|unit| !unit.contains(x)).map(|unit| (Value::zero(), unit));
        let of_angles = angles.iter().filter_map(|angle| half_turns(angle, x));
        let mut rulers: Vec<Ruler> = Vec::new();
        for (origin, unit) in plain.chain(of_angles).take(MAX_FOUND) {
            if !rulers.iter().any(|known| known.origin.0 == origin && known.unit.0 == unit) {
                rulers.extend(Ruler::new(origin, unit));
            }
        }
        Self { points: points.collect(), rulers }
    }
}

/// Gathers the rational functions at whose zeros something happens, and the angles.
fn collect(formula: &Expr, x: Symbol, vanishing: &mut Vec<Expr>, angles: &mut Vec<Expr>) {
    let mut add = |part: Expr| {
        let is_simple = part.size() <= MAX_PART_SIZE && part.contains(x) && part.is_rational_in(x);
        if is_simple && !vanishing.contains(&part) {
            vanishing.push(part);
        }
    };
    match formula.node() {
        Node::Call(function, angle) if function.is_circular() && angle.contains(x) => {
            add(angle.clone());
            angles.push(angle.clone());
        }
        Node::Call(Ln, u) | Node::Log(u, _) => [u.clone(), u - 1].into_iter().for_each(add),
        Node::Call(function, u) if function.inverse_of().is_some() => {
            [u.clone(), u - 1, u + 1].into_iter().for_each(add);
        }
        Node::Sum(_) => {}
        node => node.children().cloned().for_each(add),
    }
    formula.node().children().for_each(|child| collect(child, x, vanishing, angles));
}

fn real_zeros(part: &Expr, x: Symbol) -> Option<Vec<Expr>> {
    let has_high_power = |node: &Node| matches!(node, Node::Power(_, exponent) if exponent.estimate(&[]).abs() > MAX_DEGREE as f64);
    (!part.any(&has_high_power)).then_some(())?;
    let polynomial = part.value().ok()?.numerator().in_powers_of(x)?;
    let max_degree = if polynomial.is_rational() { MAX_DEGREE } else { 2 };
    (1..=max_degree).contains(&polynomial.degree()).then_some(())?;
    let roots = roots::find(&polynomial, 10).ok()?.into_iter().flat_map(|factor| factor.roots);
    let closed_forms = roots.filter_map(|root| match root.location {
        Location::Exact(value) if root.approximation.is_real() => Some(value.to_expr()),
        _ => None,
    });
    Some(closed_forms.collect())
}

/// Where a linear angle is zero, and the step that adds π to it.
fn half_turns(angle: &Expr, x: Symbol) -> Option<(Value, Value)> {
    let slope = Some(angle.derivative(x).ok()?).filter(|slope| !slope.contains(x))?.value().ok()?;
    let origin = -angle.substitute(x, &0.into()).value().ok()?.over(&slope).ok()?;
    Some((origin, Value::from(Symbol::PI).over(&slope.abs().ok()?).ok()?))
}

impl Ruler {
    fn new(origin: Value, unit: Value) -> Option<Self> {
        let bounded =
            |value: Value| Some((value.clone(), Constant::of(&value.to_expr()).ok()?.bounds));
        Some(Self { origin: bounded(origin)?, unit: bounded(unit)? })
    }

    /// Its simplest number about these ends, if the bounds of that pass the test.
    pub(super) fn roundest(
        &self,
        ends: [f64; 2],
        max_denominator: i64,
        test: impl Fn(Bounds) -> bool,
    ) -> Option<Value> {
        let steps =
            Bounds::between(ends[0], ends[1]).minus(self.origin.1).times(self.unit.1.reciprocal()?);
        let (top, bottom) = simplest_fraction(steps.low, steps.high, max_denominator)?;
        let multiple = Bounds::exactly(top as f64).divided(u32::try_from(bottom).ok()?);
        test(self.origin.1.plus(multiple.times(self.unit.1)))
            .then(|| &self.origin.0 + self.unit.0.scaled(&crate::number::ratio(top, bottom)))
    }
}

/// The fraction of least denominator between two floats, by the terms that their continued fractions share.
fn simplest_fraction(mut low: f64, mut high: f64, max_denominator: i64) -> Option<(i64, i64)> {
    if high < 0.0 {
        return simplest_fraction(-high, -low, max_denominator).map(|(top, bottom)| (-top, bottom));
    }
    if low <= 0.0 {
        return Some((0, 1));
    }
    let (mut last, mut before) = ((1.0, 0.0), (0.0, 1.0));
    loop {
        let is_last = low.ceil() <= high;
        let term = if is_last { low.ceil() } else { low.floor() };
        (last, before) = ((term * last.0 + before.0, term * last.1 + before.1), last);
        (last.0 <= MAX_NUMERATOR && last.1 <= max_denominator as f64).then_some(())?;
        if is_last {
            return Some((last.0 as i64, last.1 as i64));
        }
        (low, high) = (1.0 / (high - term), 1.0 / (low - term));
    }
}
