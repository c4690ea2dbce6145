//! Roots that have a short closed form.

use crate::number::ratio;
use crate::{Dense, Fault, Function, Symbol, Value};

/// Factors are sought up to this degree.
const MAX_FACTOR_DEGREE: usize = 4;
/// Past this degree only linear and quadratic factors are sought.
const MAX_DEGREE_FOR_QUARTICS: usize = 40;
/// Binomials of these degrees have roots of unity that read well in radicals.
const TIDY_BINOMIALS: [usize; 5] = [3, 4, 6, 8, 12];

/// A squarefree polynomial in monic pieces, among which are its small factors.
pub(super) fn pieces(polynomial: &Dense) -> Result<Vec<Dense>, Fault> {
    if polynomial.degree() <= 1 {
        return Ok(vec![polynomial.clone()]);
    }
    let max_degree =
        if polynomial.degree() <= MAX_DEGREE_FOR_QUARTICS { MAX_FACTOR_DEGREE } else { 2 };
    if polynomial.is_rational() {
        return Ok(polynomial.small_factors(max_degree).iter().map(Dense::monic).collect());
    }
    let (mut rest, mut found) = (polynomial.clone(), Vec::new());
    for candidate in candidates(polynomial)? {
        let common = rest.gcd(&candidate);
        if (1..rest.degree()).contains(&common.degree()) {
            rest = rest.divided_by(&common)?.0;
            found.push(common);
        }
    }
    found.push(rest);
    Ok(found)
}

/// The factors of the product of a polynomial's conjugates; each may share a factor with it.
fn candidates(polynomial: &Dense) -> Result<Vec<Dense>, Fault> {
    let x = Symbol::UNKNOWNS[0];
    let value = polynomial.to_value(x).numerator();
    let conjugates = value.top.rationalizer().filter(|factor| {
        Value::from(factor.clone())
            .in_powers_of(x)
            .is_some_and(|f| f.degree() <= MAX_DEGREE_FOR_QUARTICS)
    });
    let norm = conjugates.map_or_else(|| value.clone(), |factor| &value * Value::from(factor));
    Ok(norm.factored()?.factors.iter().filter_map(|factor| factor.0.in_powers_of(x)).collect())
}

/// All the roots of a monic squarefree polynomial that is linear, quadratic, biquadratic or binomial.
pub(super) fn roots(polynomial: &Dense) -> Option<Vec<Value>> {
    let (degree, c) = (polynomial.degree(), polynomial.coefficients());
    match degree {
        1 => Some(vec![-&c[0]]),
        2 => {
            let (middle, root) = (&c[1] / -2, (c[1].pow(2) - &c[0] * 4).sqrt().ok()?);
            Some(vec![&middle - &root / 2, middle + &root / 2])
        }
        _ if TIDY_BINOMIALS.contains(&degree)
            && polynomial.lowered_by(1).zero_roots() == degree - 1 =>
        {
            binomial_roots(&-&c[0], degree)
        }
        4 if c[1].is_zero() && c[3].is_zero() && polynomial.is_rational() => {
            biquadratic_roots(&c[2], &c[0])
        }
        _ => None,
    }
}

fn binomial_roots(power: &Value, degree: usize) -> Option<Vec<Value>> {
    let is_negative = power.sign().ok()?.is_lt();
    let modulus = power.abs().ok()?.root(degree as u32).ok()?;
    let root = |k: i64| {
        let angle =
            Value::from(Symbol::PI).scaled(&ratio(2 * k + i64::from(is_negative), degree as i64));
        let [cosine, sine] =
            [Function::Cos, Function::Sin].map(|function| angle.apply(function).ok());
        Some(&modulus * (cosine? + sine? * Value::imaginary_unit()))
    };
    (0..degree as i64).map(root).collect()
}

/// The roots of `x⁴ + px² + q`, with no `i` under a radical.
fn biquadratic_roots(p: &Value, q: &Value) -> Option<Vec<Value>> {
    let pair = if (p.pow(2) - q * 4).sign().ok()?.is_lt() {
        let twice_modulus = &q.sqrt().ok()? * 2;
        let [re, im] =
            [&twice_modulus - p, &twice_modulus + p].map(|square| Some(&square.sqrt().ok()? / 2));
        let (re, im) = (re?, im? * Value::imaginary_unit());
        vec![&re + &im, re - im]
    } else {
        let squares = roots(&Dense::new(vec![q.clone(), p.clone(), Value::one()]))?;
        squares.iter().map(|square| square.sqrt().ok()).collect::<Option<_>>()?
    };
    Some(pair.into_iter().flat_map(|root| [-&root, root]).collect())
}
