//! Dividing and factoring polynomials.

pub mod euclid;
mod factor;
pub mod gcd;
pub mod horner;
mod interpolation;
mod long_division;
pub mod power_sums;
mod progression;
mod school_rules;
mod squarefree;

use algebra::{Expr, Node};
use derivation::{Field, Outcome};

pub use self::factor::factor;
pub use self::gcd::{gcd, gcd_methods, lcm};
pub use self::horner::{horner, taylor};
pub use self::interpolation::interpolate;
pub use self::long_division::divide;
pub use self::power_sums::power_sums;
pub use self::progression::hudde_rule;
pub use self::squarefree::squarefree;

/// The product of the factors to their exponents. A leading 1 or -1 is not written.
pub fn product(factors: &[(Expr, usize)]) -> Expr {
    let powers = factors.iter().map(|(factor, exponent)| factor.pow(*exponent));
    powers.fold(Expr::from(1), |product, power| match (product.split_sign(), power.node()) {
        ((true, one), Node::Sum(_)) if one.is_integer(1) => Expr::new(Node::Negation(power)),
        _ => product * power,
    })
}

fn factorization(mut factors: Vec<(Expr, usize)>) -> Outcome {
    let main = vec![product(&factors)];
    if factors.len() > 1 {
        factors.retain(|factor| !factor.0.is_integer(1));
    }
    let pairs = factors
        .into_iter()
        .map(|(factor, exponent)| Field::List(vec![factor.into(), exponent.into()]));
    Outcome { main, ..Outcome::of("factors", Field::list(pairs)) }
}
