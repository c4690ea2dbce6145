//! The rules, in the order in which a teacher would think of them.

mod circle;
mod circular;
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
mod tidying;
mod trigonometric;

pub(super) use self::circular::spread;
pub(super) use self::scan::scan;
use super::search::Repertoire;

pub(super) const ALL: Repertoire = Repertoire {
    exact: &[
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
        circle::one_angle,
        inversion::undo_inverse,
    ],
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
