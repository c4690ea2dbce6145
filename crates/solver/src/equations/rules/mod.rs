//! The rules, in the order in which a teacher would think of them.

pub(crate) mod circle;
mod circular;
pub(crate) mod exponential;
pub(crate) mod inversion;
pub(crate) mod logarithm;
pub(crate) mod low_degree;
pub(crate) mod modulus;
mod polynomial;
pub(crate) mod radical;
mod scan;
pub(crate) mod structure;
pub(crate) mod substitution;
pub(crate) mod tidying;
pub(crate) mod trigonometric;

pub(super) use self::circular::spread;
pub(super) use self::scan::scan;
use super::search::Repertoire;

pub(crate) const ALL: Repertoire = Repertoire {
    exact: &[
        structure::solved,
        structure::constant,
        structure::product,
        structure::vanishing_sum,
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
        circle::one_angle,
        inversion::undo_inverse,
    ],
    inequalities: None,
    // These make an equation easier for the numerical search, which comes last.
    numerical: &[
        structure::product,
        inversion::isolate,
        structure::denominators,
        structure::factor,
        modulus::cases,
        trigonometric::without_poles,
        scan,
    ],
};
