//! The rules, in the order in which a teacher would think of them.

mod exponential;
mod inversion;
mod logarithm;
mod low_degree;
mod modulus;
mod polynomial;
mod radical;
mod scan;
mod structure;
mod substitution;
mod trigonometric;

pub(super) use self::scan::{HORIZON, scan};
use super::search::{Found, Line, Search};

/// Gives nothing if it does not apply, or leads to an equation that no rule solves.
pub(super) type Rule = fn(&mut Search, &Line) -> Option<Found>;

pub(super) const EXACT: &[Rule] = &[
    structure::solved,
    structure::constant,
    structure::product,
    substitution::repeated_part,
    inversion::isolate,
    substitution::one_kernel,
    exponential::two_powers,
    exponential::one_power,
    radical::one_root,
    structure::denominators,
    polynomial::solve,
    structure::factor,
    modulus::cases,
    logarithm::combine,
    logarithm::one_logarithm,
    exponential::hyperbolic,
    radical::three_cubes,
    radical::raise,
    trigonometric::sum_to_product,
    trigonometric::one_angle,
];

/// These make an equation easier for the numerical search, which comes last.
pub(super) const NUMERICAL: &[Rule] = &[
    structure::product,
    inversion::isolate,
    structure::denominators,
    structure::factor,
    modulus::cases,
    trigonometric::without_poles,
    scan,
];
