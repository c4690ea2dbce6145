//! The laws of powers, roots and logarithms, which hold for real numbers only.
//!
//! Everything is brought to logarithms of irreducible factors, and to powers of one root of each
//! such factor and of one exponential of each monomial. Identities then are plain algebra.

use std::collections::{BTreeMap, BTreeSet};

use num_integer::Integer as _;
use num_traits::{One, Signed, ToPrimitive};

use super::atom::{Atom, Compound};
use super::{Poly, Value, ZeroTest};
use crate::Function::*;
use crate::number::{self, Rational, ratio, whole};
use crate::{Function, Symbol};

const MAX_PASSES: usize = 8;
/// The highest root and power that is worth writing out.
const MAX_PARTS: u32 = 2000;

/// What one pass has learnt. Passes are repeated until they learn nothing.
#[derive(Clone, Default, PartialEq)]
struct Laws {
    /// Into how many parts each exponent or factor is divided.
    parts: BTreeMap<Value, u32>,
    /// What cannot be negative, as it stands under a logarithm or an even root.
    positive: BTreeSet<Value>,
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

    /// As [`zero_test`](Self::zero_test), but only where all its parts are real.
    pub fn real_zero_test(&self) -> ZeroTest {
        let lawful = || Some(self.by_real_laws()?.zero_test());
        if self.is_constant() {
            return self.zero_test();
        }
        match self.quick_zero_test() {
            zero @ ZeroTest::Zero(_) => zero,
            _ => lawful().unwrap_or(ZeroTest::Undecided),
        }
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
            Compound::Root { radicand, index } => self.root(radicand, *index),
            Compound::Power(base, exponent) => {
                let exponent = self.ln(base)? * self.value(exponent)?;
                self.exp(&exponent)
            }
            Compound::Log(argument, base) => self.ln(argument)?.over(&self.ln(base)?).ok(),
            Compound::Call(Ln, argument) => self.ln(argument),
            Compound::Call(function @ (Sinh | Cosh | Tanh | Coth | Sech | Csch), argument) => {
                let argument = self.value(argument)?;
                hyperbolic(*function, &self.exp(&argument)?)
            }
            Compound::Call(Abs, argument) => {
                let argument = self.value(argument)?;
                let logarithm = self.ln_of_modulus(&argument)?;
                self.exp(&logarithm)
            }
            Compound::Call(function, argument) => self.value(argument)?.apply(*function).ok(),
        }
    }

    fn root(&mut self, radicand: &Poly, index: u32) -> Option<Value> {
        let radicand = self.poly(radicand)?;
        if radicand.top.is_zero() {
            return Some(radicand);
        }
        let logarithm = self.ln_of_modulus(&radicand)?;
        let size = self.exp(&logarithm.scaled(&ratio(1, index.into())))?;
        if index.is_multiple_of(2) {
            self.learn_sign(&radicand)?;
            return Some(size);
        }
        radicand.over(&size.pow((index - 1).into())).ok()
    }

    fn ln(&mut self, argument: &Value) -> Option<Value> {
        let argument = self.value(argument)?;
        self.learn_sign(&argument)?;
        self.ln_of_modulus(&argument)
    }

    /// A positive product tells the sign of its one factor that may have either.
    fn learn_sign(&mut self, positive: &Value) -> Option<()> {
        let (content, factors) = factors(positive)?;
        let (mut is_negative, mut open) = (content.is_negative(), Vec::new());
        for (factor, _) in factors.into_iter().filter(|factor| factor.1 % 2 != 0) {
            match factor.as_compound() {
                _ if factor.is_constant() => is_negative ^= factor.sign().ok()?.is_lt(),
                Some(Compound::Call(Exp, _)) => {}
                Some(Compound::Root { index, .. }) if index % 2 == 0 => {}
                _ => open.push(factor),
            }
        }
        match &open[..] {
            [] if is_negative => return None,
            [only] => drop(self.positive.insert(if is_negative { -only } else { only.clone() })),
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
        let is_moderate =
            |number: &crate::Integer| number.abs().to_u32().filter(|n| *n <= MAX_PARTS);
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
        let parts = self.parts.entry(unit.clone()).or_insert(1);
        *parts = Some(parts.lcm(&denominator)).filter(|parts| *parts <= MAX_PARTS)?;
        let parts = *parts;
        let part = match base {
            Some(base) => self.root_of_modulus(&base, parts),
            None => Value::atom(Compound::Call(Exp, unit / parts.into())),
        };
        let power = multiple * whole(parts);
        is_moderate(power.numer())?;
        part.raised(&power.into()).ok()
    }

    fn root_of_modulus(&self, modulus: &Value, index: u32) -> Value {
        let (radicand, index) = match modulus.as_compound() {
            Some(Compound::Call(Abs, factor)) => {
                let known =
                    [factor.clone(), -factor].into_iter().find(|f| self.positive.contains(f));
                known.map_or((factor.pow(2), 2 * index), |positive| (positive, index))
            }
            _ => (modulus.clone(), index),
        };
        if index == 1 {
            radicand
        } else {
            Value::atom(Compound::Root { radicand: radicand.top, index })
        }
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
    let (top, bottom) = (value.factored().ok()?, value.denominator().factored().ok()?);
    let signed = |sign: i64| move |(factor, power): (Value, usize)| (factor, sign * power as i64);
    let all =
        top.factors.into_iter().map(signed(1)).chain(bottom.factors.into_iter().map(signed(-1)));
    Some((top.content / bottom.content, all.collect()))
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
