//! Solutions by auxiliary angles, as Čupr gives them. Each case rests on one identity.
//!
//! Source: Čupr, sections 2a and 2b.

use std::cmp::Ordering::{Equal, Greater, Less};

use algebra::Function::{self, Atan, Cos, Cot, Sin, Tan};
use algebra::{Equation, Expr, Symbol};
use derivation::{Argument, Chain, Error, Result, say};

use super::cubic::{Reduced, thirds};
use super::{binomial, cardano, quadratic, reduction};
use crate::board::{Board, Stated};

/// One pattern of signs, and how its angles lead to the roots.
struct Case {
    conditions: Vec<Chain>,
    identity: Chain,
    modulus: Expr,
    /// `function(φ) = top / bottom`.
    angle: (Function, Expr, Expr),
    /// The second angle, of a cubic with one real root.
    inner_angle: Option<Expr>,
    roots: Vec<Expr>,
}

#[derive(Clone, Copy)]
struct Letters {
    unknown: Symbol,
    k: Symbol,
    phi: Symbol,
    psi: Symbol,
}

impl Letters {
    fn new(board: &mut Board, unknown: Symbol) -> Self {
        Self { unknown, k: board.fresh("kr"), phi: board.fresh("φθ"), psi: board.fresh("ψχ") }
    }
}

impl Case {
    fn carry_out(&self, board: &mut Board, letters: Letters) -> Result<Vec<Symbol>> {
        board.step(say!("trig.case", conditions = Argument::all(self.conditions.clone())));
        board.show(self.identity.clone());
        board.step(say!("trig.match"));
        board.compute(letters.k, &self.modulus)?;
        let (function, top, bottom) = &self.angle;
        let is_right_angle = board.simplified(bottom)?.is_integer(0);
        let angle = function
            .inverse()
            .filter(|_| !is_right_angle)
            .map_or(Symbol::PI / 2, |inverse| inverse.of(top / bottom));
        board.compute_angle(letters.phi, angle)?;
        self.inner_angle
            .iter()
            .try_for_each(|angle| board.compute_angle(letters.psi, angle.clone()))?;
        board.step(say!("trig.roots"));
        reduction::name_roots(board, letters.unknown, self.roots.clone())
    }

    /// The case as a recipe, for coefficients that are letters.
    fn describe(&self, board: &mut Board, letters: Letters) {
        board.step(say!(
            "trig.supposed",
            conditions = Argument::all(self.conditions.iter().cloned().map(Chain::supposed))
        ));
        board.show(self.identity.clone());
        board.say(say!("trig.recipe"));
        let (function, top, bottom) = &self.angle;
        board.display(Chain::of(letters.k).is(&self.modulus));
        board.display(Chain::of(function.of(letters.phi)).is(top / bottom));
        self.inner_angle.iter().for_each(|angle| board.display(Chain::of(letters.psi).is(angle)));
        board.say(say!("trig.recipe-roots"));
        for (position, root) in self.roots.iter().enumerate() {
            let name = board.numbered(letters.unknown, position + 1);
            board.display(Chain::of(name).is(root));
        }
    }
}

fn require_real(stated: &Stated, command: &str) -> Result<()> {
    if stated.polynomial.is_real() {
        Ok(())
    } else {
        Err(Error::domain(say!("polynomial.not-real")).hint(say!("hint.try", command)))
    }
}

pub(super) fn of_quadratic(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    require_real(stated, "--method formula")?;
    let monic = board.monic(stated);
    let (linear, constant) = (monic.polynomial.coefficient(1), monic.polynomial.coefficient(0));
    if constant.is_zero() {
        board.step(say!("trig.no-constant"));
        board.rewrite(
            derivation::Combination::of(monic.label),
            Equation::zero(monic.letter * (monic.letter + board.write(&linear))),
        );
        return reduction::name_roots(board, monic.letter, [0.into(), board.write(&-linear)]);
    }
    let [p, q] = board.read_coefficients(
        say!("coefficients.read", label = monic.label),
        [("pP", linear.clone()), ("qQ", constant.clone())],
    )?;
    let x = monic.letter;
    board.confirm_coefficients(x.pow(2) + p * x + q, &monic.polynomial, x);
    let letters = Letters::new(board, monic.letter);
    let cases = quadratic_cases(letters, p, q);
    if !monic.polynomial.is_numerical() {
        cases.iter().for_each(|case| case.describe(board, letters));
        return board.within(say!("trig.algebraic"), |board| quadratic::solve(board, &monic));
    }
    let is_real = (linear.pow(2) - &constant * 4).sign()?.is_ge();
    cases[if constant.sign()?.is_lt() { 0 } else { 2 - usize::from(is_real) }]
        .carry_out(board, letters)
}

fn quadratic_cases(Letters { unknown: x, k, phi, .. }: Letters, p: Symbol, q: Symbol) -> [Case; 3] {
    let (tangent, cotangent) = (k * Tan.of(phi / 2), k * Cot.of(phi / 2));
    let (along, across) = (k * Cos.of(phi), k * Expr::imaginary_unit() * Sin.of(phi));
    let case = |conditions, left: Expr, modulus: Expr, angle, roots: [Expr; 2]| Case {
        conditions,
        identity: Chain::of(left).is(Expr::product(roots.iter().map(|root| x - root))),
        modulus: modulus.sqrt(),
        angle,
        inner_angle: None,
        roots: roots.into(),
    };
    let (positive, gap) = (Chain::of(q).greater(0), || Chain::of(p.pow(2)));
    [
        case(
            vec![Chain::of(q).less(0)],
            x.pow(2) + 2 * k * x * Cot.of(phi) - k.pow(2),
            -q,
            (Tan, 2 * k, p.into()),
            [tangent.clone(), -&cotangent],
        ),
        case(
            vec![positive, gap().then(algebra::Relation::AtLeast, 4 * q)],
            x.pow(2) + 2 * k * x / Sin.of(phi) + k.pow(2),
            q.into(),
            (Sin, 2 * k, p.into()),
            [-tangent, -cotangent],
        ),
        case(
            vec![gap().less(4 * q)],
            x.pow(2) - 2 * k * x * Cos.of(phi) + k.pow(2),
            q.into(),
            (Cos, -p, 2 * k),
            [&along + &across, along - across],
        ),
    ]
}

pub(super) fn of_cubic(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    require_real(stated, "--method cardano")?;
    reduction::through_reduced(board, stated, |board, stated| {
        if stated.polynomial.coefficient(1).is_zero() {
            return binomial::pure(board, stated);
        }
        let cubic = Reduced::examine(board, stated)?;
        let letters = Letters::new(board, cubic.y);
        let cases = cubic_cases(letters, &cubic);
        match (cubic.sign, stated.polynomial.coefficient(1).sign()) {
            (Some(Less), Ok(Greater)) => cases[0].carry_out(board, letters),
            (Some(Less), _) => cases[1].carry_out(board, letters),
            (Some(Equal | Greater), _) => cases[2].carry_out(board, letters),
            (None, _) => {
                cases.iter().for_each(|case| case.describe(board, letters));
                board.within(say!("trig.algebraic"), |board| {
                    cardano::from_reduced(board, &cubic, stated)
                })
            }
        }
    })
}

fn cubic_cases(Letters { k, phi, psi, .. }: Letters, cubic: &Reduced) -> [Case; 3] {
    let Reduced { p, q, discriminant, .. } = *cubic;
    let (cotangent, cosecant) = (Cot.of(2 * psi), |top: Expr| top / Sin.of(2 * psi));
    let root_three_i = Expr::from(3).sqrt() * Expr::imaginary_unit();
    let left = |root: &Expr, sign: i32| root.pow(3) + Expr::from(sign) * (3 * k.pow(2) * root);
    let one_real = |sign: i32, conditions, function, real: Expr, [middle, side]: [Expr; 2]| Case {
        conditions,
        identity: Chain::of(left(&real, sign))
            .is(-(k.pow(3) * (Cot.of(psi).pow(3) - Expr::from(sign) * Tan.of(psi).pow(3)))),
        modulus: (Expr::from(sign) * (p / 3)).sqrt(),
        angle: (function, 2 * k.pow(3), q.into()),
        inner_angle: Some(Atan.of(Tan.of(phi / 2).root(3))),
        roots: vec![real, k * (&middle + &side), k * (middle - side)],
    };
    let first = 2 * k * Cos.of(phi / 3);
    [
        one_real(
            1,
            vec![Chain::of(p).greater(0)],
            Tan,
            -(2 * k * &cotangent),
            [cotangent.clone(), cosecant(root_three_i.clone())],
        ),
        one_real(
            -1,
            vec![Chain::of(p).less(0), Chain::of(discriminant).less(0)],
            Sin,
            -cosecant(2 * k),
            [cosecant(1.into()), root_three_i * &cotangent],
        ),
        Case {
            conditions: vec![Chain::of(discriminant).then(algebra::Relation::AtLeast, 0)],
            identity: Chain::of(left(&first, -1)).is(2 * k.pow(3) * Cos.of(phi)),
            modulus: (-(p / 3)).sqrt(),
            angle: (Cos, -q, 2 * k.pow(3)),
            inner_angle: None,
            roots: thirds(2 * k, phi).into(),
        },
    ]
}
