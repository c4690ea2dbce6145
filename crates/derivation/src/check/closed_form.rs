//! That a closed form is a root, and not only close to one.

use std::f64::consts::TAU;

use algebra::Function::{Acos, Cos, Sin};
use algebra::{Dense, Expr, Node, Proof, Symbol, Universe, Value, Writer};
use num_traits::ToPrimitive;

use super::identity::is_refuted;
use super::rejection::{Rejected, Verdict, require};
use super::scope::Scope;
use crate::Trust;
use crate::solving::Theorem;

/// The zero test is tried up to this many nodes, and up to this estimate of the algebraic degree.
const MAX_SIZE: u64 = 20_000;
const MAX_DEGREE: u64 = 200;
/// On a number its work grows with the square of the degree, times the bits of the longest numeral.
const MAX_WORK: u64 = 12_000;
/// That of a cubic, whose numbers may be of any length.
const MAX_EASY_DEGREE: u64 = 18;

impl Scope {
    /// Where closed forms are too long for the zero test, they are held against enclosures alone, and
    /// the derivation says so.
    pub(super) fn identical_or_trusted(&mut self, left: &Expr, right: &Expr) -> Verdict {
        match self.identical_while(left, right, is_feasible) {
            Err(Rejected::Unproved) => {
                require(!is_refuted(&self.unfolded(&(left - right)), Universe::Complex))?;
                self.trusted.push(Trust::ClosedForm);
                Ok(Some(Proof::Enclosure))
            }
            verdict => verdict,
        }
    }

    /// It is the root whose box it meets if it is a root at all, and meets no other root's box.
    pub(super) fn is_root(&mut self, polynomial: &Dense, number: &Expr, is_alone: bool) -> Verdict {
        self.trusted.extend((!is_alone).then_some(Trust::ClosedForm));
        let x = Symbol::UNKNOWNS[0];
        let there = Writer::default().polynomial(polynomial, x).substitute(x, number);
        self.identical_or_trusted(&there, &0.into())
    }

    /// Whether the polynomial is `(x - a)ⁿ - c`, and the number one that de Moivre's theorem gives.
    pub(super) fn is_by_de_moivre(&mut self, polynomial: &Dense, number: &Expr) -> bool {
        let is_so =
            polar_root(polynomial, number).is_some_and(|root| root.value() == number.value());
        self.applied.extend(is_so.then_some(Theorem::DeMoivre));
        is_so
    }
}

fn is_feasible(gap: &Expr) -> bool {
    let is_quick = |degree: u64| {
        degree <= MAX_EASY_DEGREE
            || !gap.is_constant()
            || degree * degree * gap.longest_numeral() <= MAX_WORK
    };
    gap.size() <= MAX_SIZE
        && Some(degree(gap)).is_some_and(|own| own <= MAX_DEGREE && is_quick(own))
}

/// The root of `(x - a)ⁿ - c` that is nearest to the number.
fn polar_root(polynomial: &Dense, number: &Expr) -> Option<Expr> {
    let (monic, degree) = (polynomial.monic(), Some(polynomial.degree()).filter(|own| *own > 2)?);
    let centre = &monic.coefficient(degree - 1) / -(degree as i64);
    let pure = if centre.is_zero() { monic } else { monic.translated(&centre) };
    pure.coefficients()[1..degree].iter().all(Value::is_zero).then_some(())?;
    let power = -pure.coefficient(0);
    let ((re, im), modulus) = (power.parts()?, power.abs().ok()?);
    let size = Acos.of(re.over(&modulus).ok()?.to_expr());
    let angle = if im.sign().ok()?.is_lt() { -size } else { size };
    let place = (number - centre.to_expr()).enclose(&[], 128).ok()?;
    let turns =
        (place.im.to_f64().atan2(place.re.to_f64()) * degree as f64 - angle.estimate(&[])) / TAU;
    let own = (angle
        + Expr::from(2 * (turns.round() as i64).rem_euclid(degree as i64)) * Symbol::PI)
        / degree;
    let direction = Cos.of(&own) + Expr::imaginary_unit() * Sin.of(own);
    Some(centre.to_expr() + modulus.to_expr().root(u32::try_from(degree).ok()?) * direction)
}

/// The product of what each of its different radicals and angles may add to its degree.
fn degree(formula: &Expr) -> u64 {
    let mut factors: Vec<(&Expr, u64)> = Vec::new();
    for part in formula.parts() {
        let factor = match part.node() {
            Node::Root(radicand, _) if matches!(radicand.node(), Node::Integer(_)) => continue,
            Node::Root(_, index) => u64::from(*index),
            Node::Call(function, _) if function.inverse_of().is_some() => 6,
            Node::Call(Cos, angle) if angle.size() < 10 => {
                let turns = angle.value().ok().and_then(|angle| angle.half_turns());
                turns.and_then(|turns| turns.denom().to_u64()).unwrap_or(1)
            }
            _ => continue,
        };
        if factors.iter().all(|known| known.0 != part) {
            factors.push((part, factor));
        }
    }
    factors.iter().fold(1, |product, own| product.saturating_mul(own.1))
}
