//! The laws of powers, roots and logarithms, which hold for real numbers only.
//!
//! Everything is brought to logarithms of irreducible factors, and to powers of one root of each
//! such factor and of one exponential of each monomial. Identities then are plain algebra.
//!
//! A factor may be zero at a lone point of the domain, as `x` in `√(x²(x - 1))`, or on a whole
//! interval, as `x + |x|`. So no law divides by a factor, or takes it to differ from zero.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::{One, Signed, ToPrimitive};

use super::atom::{Atom, Compound};
use super::{Factored, Poly, Value, ZeroTest};
use crate::Function::*;
use crate::number::{self, Rational, ratio, whole};
use crate::{Function, Symbol};

const MAX_PASSES: usize = 8;
/// The highest root and power that is worth writing out.
const MAX_PARTS: u32 = 2000;
const MAX_FACTORED_DEGREES: u32 = 10;

/// What one pass has learnt. Passes are repeated until they learn nothing.
#[derive(Clone, Default, PartialEq)]
struct Laws {
    /// Into how many parts each exponent or factor is divided.
    parts: BTreeMap<Value, u32>,
    /// What cannot be negative, as it stands under a logarithm or an even root.
    never_negative: BTreeSet<Value>,
}

#[derive(Clone, Copy, PartialEq)]
enum Bound {
    AboveZero,
    FromZero,
}

impl Value {
    /// A form that is equal to this wherever all its parts are real, and that shows more identities.
    pub fn by_real_laws(&self) -> Option<Self> {
        let mut laws = Laws::default();
        (0..MAX_PASSES).find_map(|_| {
            let before = laws.clone();
            let rewritten = laws.value(self);
            (before == laws).then_some(rewritten)
        })?
    }

    /// `Zero` if it provably vanishes wherever all its parts are real and defined. `NonZero` only
    /// says that its form by the real laws is not zero everywhere.
    pub fn real_zero_test(&self) -> ZeroTest {
        if self.is_constant() {
            return self.zero_test();
        }
        if let zero @ ZeroTest::Zero(_) = self.quick_zero_test() {
            return zero;
        }
        let lawful = |value: &Self| Some(value.by_real_laws()?.zero_test());
        let simpler = self.with_fewer_inverses().and_then(|simpler| lawful(&simpler));
        simpler.or_else(|| lawful(self)).unwrap_or(ZeroTest::Undecided)
    }
}

impl Laws {
    fn value(&mut self, value: &Value) -> Option<Value> {
        let top = self.poly(&value.top)?;
        value.bottom().map_or(Some(top.clone()), |bottom| top.over(&self.poly(bottom)?).ok())
    }

    fn poly(&mut self, poly: &Poly) -> Option<Value> {
        let mut replacements = BTreeMap::new();
        for atom in poly.atoms().into_iter().filter(|atom| !atom.is_algebraic()) {
            if let Some(compound) = atom.compound() {
                replacements.insert(atom, self.compound(compound)?);
            }
        }
        Some(poly.with_atoms(&replacements))
    }

    fn compound(&mut self, compound: &Compound) -> Option<Value> {
        match compound {
            Compound::Surd { .. } => None,
            Compound::Root { radicand, index } => {
                let radicand = self.poly(radicand)?;
                self.root(&radicand, *index)
            }
            Compound::Power(base, exponent) => self.power(base, exponent),
            Compound::Log(argument, base) => self.ln(argument)?.over(&self.ln(base)?).ok(),
            Compound::Call(Ln, argument) => self.ln(argument),
            Compound::Call(function @ (Sinh | Cosh | Tanh | Coth | Sech | Csch), argument) => {
                let argument = self.value(argument)?;
                hyperbolic(*function, &self.exp(&argument)?)
            }
            Compound::Call(Abs, argument) => {
                let argument = self.value(argument)?;
                self.root_of_size(&argument, 1)
            }
            Compound::Call(Factorial, argument) => self.value(argument)?.factorial_without_shift(),
            Compound::Call(function, argument) => self.value(argument)?.apply(*function).ok(),
        }
    }

    fn power(&mut self, base: &Value, exponent: &Value) -> Option<Value> {
        let (base, rewritten) = (self.value(base)?, self.value(exponent)?);
        if let Some(ratio) = rewritten.to_rational().filter(|_| exponent.is_constant()) {
            let power = is_moderate(ratio.numer()).map(|_| ratio.numer().clone())?;
            return self.root(&base, is_moderate(ratio.denom())?)?.raised(&power.into()).ok();
        }
        // `u^(π - 3)` would come out with `u³` under the line.
        let divides = rewritten.top.terms().iter().any(|term| term.1.is_negative());
        if divides && exponent.is_constant() && base.any_atom(&mut Atom::has_branches) {
            return None;
        }
        self.learn_sign(&base, Bound::FromZero)?;
        let logarithm = self.ln_of_modulus(&base)?;
        self.exp(&(logarithm * rewritten))
    }

    fn root(&mut self, radicand: &Value, index: u32) -> Option<Value> {
        if radicand.top.is_zero() || index == 1 {
            return Some(radicand.clone());
        }
        if index.is_multiple_of(2) {
            self.learn_sign(radicand, Bound::FromZero)?;
            return self.root_of_size(radicand, index);
        }
        let (content, factors) = factors(radicand)?;
        let mut root = Value::from(content).root(index).ok()?;
        for (factor, exponent) in factors {
            let common = exponent.gcd(&index.into());
            let part = self.odd_root_of_factor(factor, index / common.to_u32()?)?;
            root = root * part.raised(&(exponent / common).into()).ok()?;
        }
        Some(root)
    }

    /// The root of the modulus.
    fn root_of_size(&mut self, value: &Value, index: u32) -> Option<Value> {
        if value.top.is_zero() {
            return Some(Value::zero());
        }
        let logarithm = self.ln_of_modulus(value)?;
        self.exp(&logarithm.scaled(&ratio(1, index.into())))
    }

    /// Where the sign of the factor is open, its odd root stays an odd root.
    fn odd_root_of_factor(&mut self, factor: Value, index: u32) -> Option<Value> {
        if index == 1 {
            return Some(factor);
        }
        if let Some(is_negative) = self.known_sign(&factor) {
            let size = self.root_of_size(&factor, index)?;
            return Some(if is_negative { -size } else { size });
        }
        if let Some(Compound::Root { radicand, index: inner }) = factor.as_compound() {
            return self.odd_root_of_factor(radicand.clone().into(), index.checked_mul(*inner)?);
        }
        let unit = self.ln_of_factor(factor.clone()).filter(|_| !factor.is_constant())?;
        let odd = odd_part(self.divide(&unit, index)?);
        Some(root_atom(factor, odd).pow((odd / index).into()))
    }

    fn ln(&mut self, argument: &Value) -> Option<Value> {
        let argument = self.value(argument)?;
        self.learn_sign(&argument, Bound::AboveZero)?;
        self.ln_of_modulus(&argument)
    }

    /// `true` for a factor that is never positive, and `false` for one that is never negative.
    fn known_sign(&self, factor: &Value) -> Option<bool> {
        match factor.as_compound() {
            _ if factor.is_constant() => Some(factor.sign().ok()?.is_lt()),
            Some(Compound::Call(Exp, _)) => Some(false),
            Some(Compound::Root { index, .. }) if index % 2 == 0 => Some(false),
            _ if self.never_negative.contains(factor) => Some(false),
            _ => self.never_negative.contains(&-factor).then_some(true),
        }
    }

    /// The sign of a product tells that of its one open factor, unless another one may be zero.
    fn learn_sign(&mut self, product: &Value, bound: Bound) -> Option<()> {
        let (content, factors) = factors(product)?;
        let (mut is_negative, mut open) = (content.is_negative(), Vec::new());
        for (factor, exponent) in factors {
            let may_vanish = bound == Bound::FromZero && exponent > 0 && !has_no_zero(&factor);
            match (exponent % 2 != 0, self.known_sign(&factor)) {
                (false, _) if may_vanish => return Some(()),
                (false, _) => {}
                (true, Some(sign)) if !may_vanish => is_negative ^= sign,
                (true, _) => open.push(factor),
            }
        }
        match &open[..] {
            [] if is_negative => return None,
            [only] => self.never_negative.extend([if is_negative { -only } else { only.clone() }]),
            // Of two factors with opposite signs, as in `1 - x²`, the larger is the positive one.
            [a, b] if is_negative => {
                let gap = a.scaled(&b.top.terms()[0].1) - b.scaled(&a.top.terms()[0].1);
                let leads_agree = (&a.top.terms()[0].1 * &b.top.terms()[0].1).is_positive();
                if let Some(sign) = gap.sign().ok().filter(|sign| sign.is_ne() && leads_agree) {
                    let is_first = sign.is_gt() == a.top.terms()[0].1.is_positive();
                    let (larger, smaller) = if is_first { (a, b) } else { (b, a) };
                    self.never_negative.extend([larger.clone(), -smaller]);
                }
            }
            _ => {}
        }
        Some(())
    }

    fn ln_of_modulus(&mut self, value: &Value) -> Option<Value> {
        let (content, factors) = factors(value)?;
        let mut terms = Vec::new();
        for (part, sign) in [(content.numer(), 1), (content.denom(), -1)] {
            let primes = number::prime_powers(part).into_iter();
            terms.extend(
                primes.map(|(prime, count)| &ln_atom(prime.into()) * (sign * count as i64)),
            );
        }
        for (factor, exponent) in factors {
            terms.push(&self.ln_of_factor(factor)? * exponent);
        }
        Some(terms.into_iter().sum())
    }

    fn ln_of_factor(&mut self, factor: Value) -> Option<Value> {
        Some(match factor.as_compound() {
            Some(Compound::Surd { prime, index }) => {
                &ln_atom(prime.clone().into()) / (*index).into()
            }
            Some(Compound::Root { radicand, index }) => {
                &self.ln_of_modulus(&radicand.clone().into())? / (*index).into()
            }
            Some(Compound::Call(Exp, exponent)) => exponent.clone(),
            _ if factor == Symbol::E.into() => Value::one(),
            _ if factor.is_constant() => {
                // Of a surd and its reciprocal, such as 2 ± √3, one stands for both.
                let (scale, inverse) = factor.reciprocal().ok()?.primitive();
                if factor.is_simple() && inverse.bottom().is_none() && inverse < factor {
                    return Some(
                        -self.ln_of_modulus(&scale.into())? - ln_atom(inverse.abs().ok()?),
                    );
                }
                ln_atom(factor.abs().ok()?)
            }
            _ => ln_atom(Value::atom(Compound::Call(Abs, factor))),
        })
    }

    fn exp(&mut self, exponent: &Value) -> Option<Value> {
        let bottom = exponent.denominator();
        let mut product = Value::one();
        for (monomial, multiple) in exponent.top.terms() {
            let unit =
                Value::from(Poly::term(monomial.clone(), Rational::one())).over(&bottom).ok()?;
            product = product * self.exp_of_multiple(&unit, multiple)?;
        }
        Some(product)
    }

    fn exp_of_multiple(&mut self, unit: &Value, multiple: &Rational) -> Option<Value> {
        let denominator = is_moderate(multiple.denom())?;
        let base = match unit.as_compound() {
            Some(Compound::Call(Ln, base)) => Some(base.clone()),
            _ => unit.is_one().then(|| Symbol::E.into()),
        };
        if let Some(base) =
            base.as_ref().filter(|base| base.top.occurrences().all(Atom::is_algebraic))
        {
            return base.raised(&multiple.clone().into()).ok();
        }
        let parts = self.divide(unit, denominator)?;
        let part = match base {
            Some(base) => self.root_of_modulus(&base, parts),
            None => Value::atom(Compound::Call(Exp, unit / parts.into())),
        };
        let power = multiple * whole(parts);
        is_moderate(power.numer())?;
        part.raised(&power.into()).ok()
    }

    /// Refines the division of `unit` to a multiple of `count` parts, and gives their number.
    fn divide(&mut self, unit: &Value, count: u32) -> Option<u32> {
        let parts = self.parts.entry(unit.clone()).or_insert(1);
        *parts = is_moderate(&u64::from(*parts).lcm(&count.into()).into())?;
        Some(*parts)
    }

    /// For a factor of open sign it is built on the factor's odd root, so that the two are related.
    fn root_of_modulus(&self, modulus: &Value, index: u32) -> Value {
        let Some(Compound::Call(Abs, factor)) = modulus.as_compound() else {
            return root_atom(modulus.clone(), index);
        };
        match self.known_sign(factor) {
            Some(is_negative) => {
                root_atom(if is_negative { -factor } else { factor.clone() }, index)
            }
            None => {
                let odd = odd_part(index);
                root_atom(root_atom(factor.clone(), odd).pow(2), 2 * index / odd)
            }
        }
    }
}

fn is_moderate(number: &crate::Integer) -> Option<u32> {
    number.abs().to_u32().filter(|size| *size <= MAX_PARTS)
}

fn odd_part(number: u32) -> u32 {
    number >> number.trailing_zeros()
}

/// An exponential has no zero, unless it stands for a power such as `x^π`.
fn has_no_zero(factor: &Value) -> bool {
    let is_varying_logarithm = &mut |atom: &Atom| {
        matches!(atom.compound(), Some(Compound::Call(Ln, _))) && !atom.is_constant()
    };
    match factor.as_compound() {
        Some(Compound::Call(Exp, exponent)) => !exponent.any_atom(is_varying_logarithm),
        _ => factor.sign().is_ok_and(|sign| sign.is_ne()),
    }
}

fn root_atom(radicand: Value, index: u32) -> Value {
    if index == 1 {
        radicand
    } else {
        Value::atom(Compound::Root { radicand: radicand.top, index })
    }
}

fn ln_atom(argument: Value) -> Value {
    Value::atom(Compound::Call(Ln, argument))
}

/// A rational number and the irreducible factors, those of the denominator with negative exponents.
fn factors(value: &Value) -> Option<(Rational, Vec<(Value, i64)>)> {
    if value.top.is_zero() || value.any_atom(&mut |atom| *atom == Atom::ImaginaryUnit) {
        return None;
    }
    let (top, bottom) =
        (affordable_factors(&value.top)?, affordable_factors(&value.denominator().top)?);
    let signed = |sign: i64| move |(factor, power): (Value, usize)| (factor, sign * power as i64);
    let all =
        top.factors.into_iter().map(signed(1)).chain(bottom.factors.into_iter().map(signed(-1)));
    Some((top.content / bottom.content, all.collect()))
}

/// Of a high degree in several atoms, only a monomial is split off; that costs proofs, not truth.
fn affordable_factors(poly: &Poly) -> Option<Factored> {
    let common = Poly::term(poly.common_monomial(), Rational::one());
    let (content, rest) = poly.divided_exactly(&common)?.primitive();
    let degrees = rest.atoms().into_iter().map(|atom| rest.degree_in(atom)).collect_vec();
    let is_cheap = degrees.len() < 2 || degrees.iter().sum::<u32>() <= MAX_FACTORED_DEGREES;
    let mut factored = Value::from(if is_cheap { poly.clone() } else { common }).factored().ok()?;
    if !is_cheap {
        factored.content *= content;
        factored.factors.push((rest.into(), 1));
    }
    Some(factored)
}

/// The hyperbolic function of the `u` for which `power` is `eᵘ`.
fn hyperbolic(function: Function, power: &Value) -> Option<Value> {
    let (sinh, cosh, one) = (power.pow(2) - Value::one(), power.pow(2) + Value::one(), power * 2);
    match function {
        Sinh => sinh.over(&one),
        Cosh => cosh.over(&one),
        Tanh => sinh.over(&cosh),
        Coth => cosh.over(&sinh),
        Sech => one.over(&cosh),
        _ => one.over(&sinh),
    }
    .ok()
}
