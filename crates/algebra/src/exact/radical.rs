//! Roots of exact values, simplified and denested where a teacher would.

use num_traits::{One, Signed, Zero};

use super::atom::{Atom, Compound};
use super::monomial::{Monomial, prime_power};
use super::{Poly, Value};
use crate::number::{self, Integer, Rational, ratio, whole};
use crate::{Dense, Fault, Symbol};

impl Value {
    /// The real root where the index is odd and the value real; else the principal root.
    pub fn root(&self, index: u32) -> Result<Self, Fault> {
        if index == 1 || self.is_zero() {
            return Ok(if index == 1 { self.clone() } else { Self::zero() });
        }
        let Some(bottom) = self.bottom() else { return Ok(root_of_poly(&self.top, index)) };
        let bottom = Self::from(bottom.clone());
        if !bottom.is_real() {
            return Ok(Self::atom(Compound::Power(self.clone(), ratio(1, index.into()).into())));
        }
        // A real radicand's odd root follows the sign of a factor. A principal root does not, so
        // there only a modulus may leave it.
        let keeps_sign = index % 2 == 1 && (self.top.is_real() || bottom.top.is_never_negative());
        let outside = if keeps_sign { bottom.clone() } else { bottom.abs()? };
        let inside = self.numerator() * bottom * outside.pow((index - 2).into());
        inside.root(index)?.over(&outside)
    }

    pub fn sqrt(&self) -> Result<Self, Fault> {
        self.root(2)
    }

    /// One of the two square roots, for use under a `±`: the root of `4a²b` is `2a√b`.
    pub fn either_sqrt(&self) -> Result<Self, Fault> {
        if self.is_constant() {
            return self.sqrt();
        }
        let bottom = self.denominator();
        let (content, mut rest) = (self.numerator() * &bottom).top.primitive();
        let mut outside = Poly::one();
        while let Some(square) = rest.square_factor() {
            rest = rest.divided_exactly(&square.pow(2)).ok_or(Fault::Imprecise)?;
            outside = outside * square;
        }
        (Self::from(rest.scaled(&content)).sqrt()? * Self::from(outside)).over(&bottom)
    }

    /// The primitive cube root of unity `(-1 + √3·i)/2`.
    pub fn cube_root_of_unity() -> Self {
        &(Self::from(root_of_rational(&whole(3), 2)) * Self::imaginary_unit() - Self::one()) / 2
    }
}

impl Poly {
    /// Whether it is a sum of even powers of real things, with positive coefficients.
    fn is_never_negative(&self) -> bool {
        let is_square = |monomial: &Monomial| monomial.factors().iter().all(|f| f.1 % 2 == 0);
        self.is_real() && self.terms().iter().all(|(m, c)| c.is_positive() && is_square(m))
    }

    /// A factor with letters whose square divides the polynomial.
    fn square_factor(&self) -> Option<Self> {
        self.atoms().into_iter().filter(|atom| atom.is_variable()).find_map(|atom| {
            let mut repeated = self.gcd(&self.partial(atom));
            loop {
                repeated = repeated.divided_exactly(&repeated.content_in(atom))?;
                if repeated.degree_in(atom) == 0 {
                    return None;
                }
                if self.divided_exactly(&repeated.pow(2)).is_some() {
                    return Some(repeated);
                }
                repeated = repeated.gcd(&repeated.partial(atom));
            }
        })
    }

    /// The derivative with respect to an atom, the others held fixed.
    pub(crate) fn partial(&self, atom: &Atom) -> Self {
        let once = Monomial::power(atom.clone(), 1);
        let terms = self.terms().iter();
        terms.filter_map(|(m, c)| Some((m.over(&once)?, c * whole(m.degree_in(atom))))).collect()
    }
}

/// The positive root of a positive rational.
fn root_of_rational(value: &Rational, index: u32) -> Poly {
    let powers = [(value.numer(), 1), (value.denom(), -1)].into_iter().flat_map(|(part, sign)| {
        let powers = number::prime_powers(part).into_iter();
        powers.map(move |(prime, count)| {
            prime_power(&prime, &ratio(sign * count as i64, index.into()))
        })
    });
    powers.fold(Poly::one(), |a, b| a * b)
}

fn root_of_poly(radicand: &Poly, index: u32) -> Value {
    let as_value = Value::from(radicand.clone());
    let sign = if radicand.is_real() { as_value.sign().ok() } else { None };
    if sign.is_some_and(|sign| sign.is_lt()) && (index == 2 || index % 2 == 1) {
        let root = root_of_poly(&-radicand, index);
        return if index == 2 { root * Value::imaginary_unit() } else { -root };
    }
    let (content, common) = (radicand.content(), radicand.common_monomial());
    let (outside, inside) =
        split_monomial(&common, index, radicand.is_real(), radicand.terms().len() == 1);
    let rest = radicand.divided_exactly(&Poly::term(inside, content.clone())).unwrap_or_default();
    let number_root = root_of_rational(&content, index);
    if let Some(root) = without_new_radical(&rest, index) {
        return root * Value::from(number_root * outside);
    }
    // Whole powers of the content come out, and the rest of it stays under the root.
    let whole_part = number_root.content();
    let radicand = rest.scaled(&(content / number::rational_power(&whole_part, index.into())));
    let root = denested(&radicand, index)
        .unwrap_or_else(|| Value::atom(Compound::Root { radicand, index }));
    root * Value::from(outside.scaled(&whole_part))
}

/// The root of what can be taken out of a common monomial, and that part of it.
fn split_monomial(
    common: &Monomial,
    index: u32,
    is_real: bool,
    is_alone: bool,
) -> (Poly, Monomial) {
    let (mut outside, mut taken) = (Poly::one(), Vec::new());
    for (atom, power) in common.factors() {
        let is_positive = *atom == Atom::Letter(Symbol::PI);
        if let (Some((prime, own)), true) = (atom.surd(), is_alone) {
            outside = outside
                * prime_power(prime, &ratio((*power).into(), i64::from(own) * i64::from(index)));
            taken.push((atom.clone(), *power));
        } else if is_positive || (is_real && index % 2 == 1) {
            outside = outside * Poly::from(atom.clone()).pow((power / index).into());
            taken.push((atom.clone(), power - power % index));
        }
    }
    (outside, taken.into_iter().collect())
}

/// The root of a primitive polynomial that is a perfect power, where its sign can be told.
fn without_new_radical(radicand: &Poly, index: u32) -> Option<Value> {
    let root = Value::from(radicand.exact_root(index).filter(Poly::is_real)?);
    if index % 2 == 1 {
        return Some(root);
    }
    Some(if root.sign().ok()?.is_lt() { -root } else { root })
}

/// The square or cube root of `a + b√d` as a sum of simpler radicals, where there is one.
fn denested(radicand: &Poly, index: u32) -> Option<Value> {
    let (a, (monomial, b)) = match radicand.terms() {
        [term] => (Rational::zero(), term),
        [term, (one, a)] if one.is_one() => (a.clone(), term),
        _ => return None,
    };
    let surd = Poly::term(monomial.clone(), Rational::one());
    if monomial.is_one() || !surd.occurrences().all(Atom::is_simple_radical) {
        return None;
    }
    let norm = &a * &a - b * b * surd.pow(2).to_rational()?;
    let norm_root = number::exact_root(&norm, index)?;
    let (some_root, turn) = match index {
        2 => {
            let half = |sum: Rational| Value::from(sum / Integer::from(2)).sqrt().ok();
            (half(&a + &norm_root)? + half(&a - &norm_root)?.scaled(&b.signum()), Value::from(-1))
        }
        3 => {
            // With u = r + s√d, the trace 2r is a root of t³ - 3·∛norm·t - 2a.
            let cubic = [&a * whole(-2), &norm_root * whole(-3), whole(0), whole(1)];
            let traces = Dense::new(cubic.map(Value::from).into()).rational_roots();
            let trace = traces.into_iter().find(|trace| trace * trace != norm_root)?;
            let root =
                surd.scaled(&(b / (&trace * &trace - &norm_root))) + Poly::from(trace / whole(2));
            (root.into(), Value::cube_root_of_unity())
        }
        _ => return None,
    };
    if some_root.pow(index.into()).top != *radicand {
        return None;
    }
    let precision = 128 + 4 * number::height(&a).max(number::height(b)) as usize;
    let wanted = radicand.enclose(&[], precision).ok()?.root(index).ok()?;
    let roots = (0..index).map(|k| &some_root * turn.pow(k.into()));
    let matching =
        roots.filter(|root| root.enclose(&[], precision).is_ok_and(|z| z.meets(&wanted)));
    itertools::Itertools::exactly_one(matching).ok()
}
