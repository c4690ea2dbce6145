//! A cubic with no second term, and what its discriminant says.

use std::cmp::Ordering;

use algebra::Function::{Acos, Cos};
use algebra::{Dense, Expr, Symbol, Value};
use derivation::{Chain, Phrase, Result, say};

use super::reduction;
use crate::board::{Board, Stated};

/// `y³ + py + q = 0`, with its coefficients named.
pub(super) struct Reduced {
    pub(super) y: Symbol,
    pub(super) p: Symbol,
    pub(super) q: Symbol,
    pub(super) discriminant: Symbol,
    pub(super) polynomial: Dense,
    /// The sign of the discriminant, if the coefficients are real numbers.
    pub(super) sign: Option<Ordering>,
}

impl Reduced {
    /// Names the coefficients, and says what the discriminant tells of the roots.
    pub(super) fn examine(board: &mut Board, stated: &Stated) -> Result<Self> {
        let polynomial = stated.polynomial.clone();
        let (linear, constant) = (polynomial.coefficient(1), polynomial.coefficient(0));
        board.step(say!("coefficients.discriminant", label = stated.label));
        let (p, q) = (board.coefficient("pP", &linear)?, board.coefficient("qQ", &constant)?);
        let name = board.fresh("DΔ");
        board.compute(name, -4 * p.pow(3) - 27 * q.pow(2))?;
        let discriminant = &linear.pow(3) * -4 - &constant.pow(2) * 27;
        let sign = polynomial
            .is_real()
            .then(|| discriminant.sign().ok())
            .flatten()
            .filter(|_| polynomial.is_numerical());
        board.say(nature(name, &discriminant, sign, &polynomial));
        Ok(Self { y: stated.letter, p, q, discriminant: name, polynomial, sign })
    }

    pub(super) fn formula(&self) -> Expr {
        self.y.pow(3) + self.p * self.y + self.q
    }

    /// The roots if both coefficients are zero.
    pub(super) fn triple_zero(&self, board: &mut Board) -> Option<Result<Vec<Symbol>>> {
        (self.polynomial.zero_roots() == 3)
            .then(|| reduction::name_roots(board, self.y, [0, 0, 0].map(Expr::from)))
    }
}

pub(super) fn nature(
    name: Symbol,
    discriminant: &Value,
    sign: Option<Ordering>,
    polynomial: &Dense,
) -> Phrase {
    let compared = |sign: Ordering| Chain::of(name).then(sign.into(), 0);
    match sign {
        _ if polynomial.zero_roots() == 3 => say!("cubic.triple"),
        _ if discriminant.is_zero() => say!("cubic.double", fact = compared(Ordering::Equal)),
        Some(Ordering::Less) => say!("cubic.one-real", fact = compared(Ordering::Less)),
        Some(_) => say!("cubic.three-real", fact = compared(Ordering::Greater)),
        None if discriminant.is_constant() => {
            say!("roots.distinct", fact = Chain::of(name).differs_from(0))
        }
        None => {
            let [negative, zero, positive] = [Ordering::Less, Ordering::Equal, Ordering::Greater]
                .map(|sign| compared(sign).supposed());
            say!("cubic.cases", negative, zero, positive)
        }
    }
}

/// `amplitude·cos((φ + 2nπ)/3)` for n = 0, 1, 2.
pub(super) fn thirds(amplitude: Expr, phi: Symbol) -> [Expr; 3] {
    [0, 2, 4]
        .map(|half_turns: i32| &amplitude * Cos.of((phi + Expr::from(half_turns) * Symbol::PI) / 3))
}

/// Goes on in the current step with the angle of a cubic that has three real roots.
pub(super) fn three_real(
    board: &mut Board,
    cubic: &Reduced,
    k: Symbol,
    phi: Symbol,
) -> Result<Vec<Symbol>> {
    board.compute(k, (-(cubic.p / 3)).sqrt())?;
    board.compute_angle(phi, Acos.of(-(cubic.q / (2 * k.pow(3)))))?;
    board.step(say!("trig.thirds", phi));
    reduction::name_roots(board, cubic.y, thirds(2 * k, phi))
}
