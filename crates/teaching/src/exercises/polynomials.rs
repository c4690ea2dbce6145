//! Problems about one polynomial.

use algebra::{Dense, Equation};
use derivation::Posed;
use itertools::Itertools;

use super::dice::{Dice, dense, value_at, with_roots, written};
use super::problem::{Problem, X};

const SURDS: [i64; 5] = [2, 3, 5, 6, 7];
const NEGATIVE_SQUARES: [i64; 3] = [-1, -4, -9];

fn equation(polynomial: &Dense) -> Problem {
    Problem::of_polynomials([written(polynomial)])
}

fn shifted(polynomial: Dense, shift: i64) -> Problem {
    equation(&polynomial.translated(&shift.into()))
}

pub(super) fn quadratic(dice: &mut Dice) -> Problem {
    equation(&match dice.level {
        1 => with_roots(&dice.distinct::<2>(9)),
        2 => with_roots(&[dice.up_to(7)]) * dice.fraction_factor(),
        _ => dice.conjugate_pair(&[2, 3, 5, 6, 7, 8, 10, 12, -1, -2, -3, -4, -9]),
    })
}

pub(super) fn higher(dice: &mut Dice) -> Problem {
    if dice.level != 2 {
        return located(dice);
    }
    let [a, b] = [(); 2].map(|()| dice.one_of(&[1, 4, 9, 16, 25, 36, 2, 3, 5, 7, -1, -4, -9]));
    equation(&(dense(&[1, 0, -a]) * dense(&[1, 0, -b])))
}

/// Cardano's cube roots come out as whole numbers, and at level 3 as Gaussian integers.
pub(super) fn cubic(dice: &mut Dice) -> Problem {
    let [a, b] = dice.distinct(5);
    // Opposite parts would leave no constant term.
    let b = if a == -b { b + b.signum() } else { b };
    match dice.level {
        1 => equation(&dense(&[1, 0, -3 * a * b, -a.pow(3) - b.pow(3)])),
        2 => shifted(dense(&[1, 0, -3 * a * b, -a.pow(3) - b.pow(3)]), dice.up_to(3)),
        _ => shifted(
            dense(&[1, 0, -3 * (a * a + b * b), 6 * a * b * b - 2 * a.pow(3)]),
            dice.between(-2, 2),
        ),
    }
}

/// Its two quadratic factors are rational, so the resolvent has a rational root.
pub(super) fn quartic(dice: &mut Dice) -> Problem {
    if dice.level == 1 {
        // Roots that come in opposite pairs would make it biquadratic.
        let [a, b, c] = dice.until(
            |dice| dice.distinct(5),
            |[a, b, c]| (a + b) * (b + c) * (c + a) * (a + b + c) != 0,
        );
        return equation(&with_roots(&[a, b, c, -a - b - c]));
    }
    let (a, [b, c]) = (dice.up_to(3), dice.distinct(6));
    shifted(dense(&[1, a, b]) * dense(&[1, -a, c]), if dice.level == 2 { 0 } else { dice.up_to(2) })
}

pub(super) fn binomial(dice: &mut Dice) -> Problem {
    let degree: u32 = dice.one_of([&[2, 3, 4][..], &[3, 4, 6], &[5, 6, 8]][dice.level - 1]);
    let (top, bottom) =
        (dice.between(1, if degree > 4 { 3 } else { 6 }), dice.between(1, dice.level as i64));
    Equation::new(
        algebra::Expr::from(bottom.pow(degree)) * X.pow(degree),
        top.pow(degree) * dice.up_to(1),
    )
    .into()
}

pub(super) fn reciprocal(dice: &mut Dice) -> Problem {
    let mut pair = |_| {
        let (outer, middle) =
            dice.one_of(&[(2, 5), (3, 10), (4, 17), (6, 13), (1, 1), (1, 3), (1, 4), (1, 6)]);
        dense(&[outer, middle * dice.up_to(1), outer])
    };
    let [first, second, third] = [0, 1, 2].map(&mut pair);
    let rest = [dense(&[1]), dense(&[1, dice.up_to(1)]), third];
    equation(&(first * second * &rest[dice.level - 1]))
}

/// Some roots are rational, and the others have short closed forms.
pub(super) fn located(dice: &mut Dice) -> Problem {
    equation(&partly_rational(dice))
}

fn partly_rational(dice: &mut Dice) -> Dense {
    match dice.level {
        1 => with_roots(&dice.distinct::<3>(6)),
        2 => with_roots(&dice.distinct::<2>(4)) * dice.conjugate_pair(&SURDS),
        _ => {
            with_roots(&dice.distinct::<2>(3))
                * dice.fraction_factor()
                * dice.conjugate_pair(&NEGATIVE_SQUARES)
        }
    }
}

/// No root is an end of the interval.
pub(super) fn in_interval(dice: &mut Dice) -> Problem {
    let polynomial = partly_rational(dice);
    loop {
        let ends = [dice.between(-7, 0), dice.between(1, 7)];
        if ends.iter().all(|end| !polynomial.at(&(*end).into()).is_zero()) {
            return equation(&polynomial).with("on", format!("({}, {})", ends[0], ends[1]));
        }
    }
}

pub(super) fn irrational(dice: &mut Dice) -> Problem {
    let rest = match dice.level {
        1 => with_roots(&[dice.up_to(5)]),
        2 => dice.conjugate_pair(&[10, 11, 13]),
        _ => dice.fraction_factor() * dice.conjugate_pair(&NEGATIVE_SQUARES),
    };
    equation(&(dice.conjugate_pair(&SURDS) * rest))
}

pub(super) fn repeated(dice: &mut Dice) -> Problem {
    let [a, b, c] = dice.distinct(if dice.level == 1 { 7 } else { 4 });
    equation(&with_roots([&[a, a, b][..], &[a, a, b, c], &[a, a, a, b, b]][dice.level - 1]))
}

/// One pair of roots lies to the right of the axis about half of the time.
pub(super) fn nearly_stable(dice: &mut Dice) -> Problem {
    let real_roots: Vec<_> = (0..dice.level).map(|_| -dice.between(1, 6)).collect();
    let centre = dice.one_of(&[-2, -1, 1, 1]);
    equation(
        &(with_roots(&real_roots)
            * dense(&[1, -2 * centre, centre * centre + dice.between(1, 6).pow(2)])),
    )
}

/// From the leading one down, which is positive. No other is zero.
fn coefficients(dice: &mut Dice, degree: usize, size: i64) -> Vec<i64> {
    [dice.between(1, 2)].into_iter().chain((0..degree).map(|_| dice.up_to(size))).collect()
}

/// The quotient has whole coefficients, and every other division leaves no remainder.
pub(super) fn division(dice: &mut Dice) -> Problem {
    let (divisor, degree) = match dice.level {
        1 => (with_roots(&[dice.up_to(4)]), 2),
        2 => (dense(&[1, dice.between(-3, 3), dice.up_to(4)]), 2),
        _ => (dense(&[dice.between(2, 3), dice.up_to(3), dice.up_to(1)]), 3),
    };
    let quotient = dense(&coefficients(dice, degree, 4));
    let remainder = (0..divisor.degree() * dice.form(2)).map(|_| dice.up_to(7)).collect_vec();
    let dividend = quotient * &divisor + dense(&remainder);
    Posed::Formulas(vec![written(&dividend), written(&divisor)]).into()
}

/// From level 2 on a power is missing, which a scheme must not skip.
pub(super) fn at_a_point(dice: &mut Dice) -> Problem {
    let mut all = coefficients(dice, dice.level + 2, 6);
    if dice.level > 1 {
        all[dice.between(1, 3) as usize] = 0;
    }
    let point =
        dice.one_of([&[1, 2, 3, -1, -2][..], &[2, 3, -1, -2], &[2, -2, -3]][dice.level - 1]);
    Problem::from(written(&dense(&all))).with("at", point)
}

/// They lie on a polynomial with whole coefficients.
pub(super) fn points(dice: &mut Dice) -> Problem {
    let degree = dice.level.max(2);
    let (all, mut x) = (coefficients(dice, degree, 4), -dice.between(0, 1) - degree as i64);
    let point = |_| {
        x += dice.between(1, dice.level.min(2) as i64);
        format!("({x}, {})", value_at(&all, x))
    };
    Problem::typed((0..=degree).map(point).join("; "))
}
