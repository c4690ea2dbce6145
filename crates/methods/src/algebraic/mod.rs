//! Computing exactly with the roots of a polynomial, whether or not they have a closed form.

mod branch;
mod extension;

use algebra::{Dense, Symbol, Value};
use derivation::Result;

pub use self::branch::Branch;
pub use self::extension::Extension;

/// The factors that hold the letter, with their exponents. They have no root in common, and are
/// irreducible unless the coefficients have radicals.
pub fn factors(polynomial: &Dense, letter: Symbol) -> Result<Vec<(Dense, usize)>> {
    let mut found = Vec::new();
    for (part, exponent) in polynomial.squarefree_factors()? {
        let pieces = if part.degree() > 1 {
            part.to_value(letter).factored()?.factors
        } else {
            vec![(part.to_value(letter), 1)]
        };
        let pieces = pieces.iter().filter_map(|piece| piece.0.in_powers_of(letter));
        found.extend(
            pieces.filter(|piece| piece.degree() > 0).map(|piece| (piece.normalized(), exponent)),
        );
    }
    found.sort_by_cached_key(|(factor, _)| {
        (factor.degree(), factor.zero_roots() == 0, (-factor.monic().coefficient(0)).to_rational())
    });
    Ok(found)
}

/// The roots of a factor, if they are simple enough to compute with. With letters no decimal can
/// stand in, so nested radicals are accepted.
pub fn closed_roots(factor: &Dense) -> Option<Vec<Value>> {
    let (monic, has_letters) = (factor.monic(), !factor.is_numerical());
    let c = monic.coefficients();
    let root = |square: &Value| {
        if square.is_constant() { square.sqrt() } else { square.either_sqrt() }.ok()
    };
    let roots = match monic.degree() {
        1 => return Some(vec![-&c[0]]),
        2 => {
            let (middle, half) = (&c[1] / -2, &root(&(c[1].pow(2) - &c[0] * 4))? / 2);
            vec![&middle - &half, middle + half]
        }
        3 if has_letters && c[1].is_zero() && c[2].is_zero() => {
            let root = (-&c[0]).root(3).ok()?;
            (0..3).map(|turns| &root * Value::cube_root_of_unity().pow(turns)).collect()
        }
        4 if c[1].is_zero() && c[3].is_zero() => {
            let squares =
                closed_roots(&Dense::new(vec![c[0].clone(), c[2].clone(), Value::one()]))?;
            let roots = squares.iter().map(root).collect::<Option<Vec<_>>>()?;
            roots.into_iter().flat_map(|root| [-&root, root]).collect()
        }
        _ => return None,
    };
    (has_letters || roots.iter().all(Value::is_simple)).then_some(roots)
}
