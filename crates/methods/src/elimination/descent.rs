//! Lowering the higher of two equations by means of the other, again and again.

use algebra::{Equation, Expr, Value};
use derivation::{Combination, Label, Result, say};

use super::eliminant::Eliminant;
use super::moves::{Lowered, Move};
use crate::board::{Board, Stated};

/// Takes the higher equation and the lower one.
pub(super) type Lowering = fn(&mut Board, &Stated, &Stated) -> Lowered;

pub(super) struct Descent {
    pub(super) higher: Stated,
    /// Of two equations of one degree, the older.
    pub(super) lower: Stated,
    pub(super) multipliers: Vec<(Value, Label)>,
}

impl Descent {
    pub(super) fn new(f: &Stated, g: &Stated) -> Self {
        let (higher, lower) = if f.degree() > g.degree() { (f, g) } else { (g, f) };
        Self { higher: higher.clone(), lower: lower.clone(), multipliers: Vec::new() }
    }

    /// Replaces the higher equation, and gives the new one.
    pub(super) fn step(&mut self, board: &mut Board, lowering: Lowering) -> Stated {
        let made = lowering(board, &self.higher, &self.lower);
        self.multipliers.push(made.origin());
        self.higher = made.equation.clone();
        if self.higher.degree() < self.lower.degree() {
            std::mem::swap(&mut self.higher, &mut self.lower);
        }
        made.equation
    }

    /// Goes on until a new equation is linear, and puts its root into the one that was kept.
    pub(super) fn through_linear(
        mut self,
        board: &mut Board,
        lowering: Lowering,
    ) -> Result<Eliminant> {
        loop {
            let (kept, made) = (self.lower.clone(), self.step(board, lowering));
            if made.degree() <= 1 {
                return Self { higher: kept, lower: made, ..self }.finish(board);
            }
        }
    }

    /// Ends a descent whose lower equation is linear or free of the unknown.
    pub(super) fn finish(self, board: &mut Board) -> Result<Eliminant> {
        let last = if self.lower.degree() == 0 {
            self.lower
        } else {
            put(board, &self.lower, &self.higher)?
        };
        Ok(Eliminant::at(&last, self.multipliers))
    }
}

/// Shows the equation solved for its highest power, and gives the right side. A fraction in letters
/// is not cancelled.
pub fn solve_for_top(board: &mut Board, equation: &Stated) -> Expr {
    let (lead, letter) = (equation.polynomial.leading(), equation.letter);
    let sign = if board.write(&lead).starts_with_minus() { -1 } else { 1 };
    let right = match equation.polynomial.tail().over(&-&lead) {
        Ok(divided) if lead.is_constant() || divided.is_zero() => {
            board.polynomial(&divided, letter)
        }
        _ => {
            let top = equation.polynomial.tail().scaled(&Value::from(-sign));
            board.polynomial(&top, letter) / board.write(&(&lead * sign))
        }
    };
    let source = Combination::of(equation.label).over(board.write(&lead));
    board.rewrite(source, Equation::new(letter.pow(equation.degree()), &right));
    right
}

/// Puts the root of a linear equation into another, and clears the denominator.
fn put(board: &mut Board, linear: &Stated, other: &Stated) -> Result<Stated> {
    let (letter, degree) = (linear.letter, other.degree());
    let (u, v) = (linear.polynomial.leading(), linear.polynomial.coefficient(0));
    board.step(say!("descent.solve", label = linear.label, letter));
    let root = solve_for_top(board, linear);
    let multiplier = board.write(&u).pow(degree);
    board.step(if u.pow(degree as u64).is_one() {
        say!("descent.put", label = other.label)
    } else {
        let multiplier = crate::board::brief(&multiplier, say!("descent.denominator"));
        say!("descent.put-and-clear", label = other.label, multiplier)
    });
    let substituted = board.polynomial(&other.polynomial, letter).substitute(letter, &root);
    board.in_passing(Combination::of(other.label).with(letter, &root), Equation::zero(substituted));
    let terms = other.polynomial.coefficients().iter().enumerate();
    let cleared = terms.map(|(k, c)| c * (-&v).pow(k as u64) * u.pow((degree - k) as u64)).sum();
    let source = Combination::multiple(multiplier, other.label).with(letter, root);
    Ok(board.deduce(source, algebra::Dense::constant(cleared), letter))
}

/// Two linear equations must give the same root.
pub(super) fn cross_multiply(board: &mut Board, f: &Stated, g: &Stated) -> Stated {
    let high = Move::high(board, f, g);
    let side = |f: &Stated, g: &Stated| {
        board.write(&g.polynomial.leading()) * board.write(&f.polynomial.coefficient(0))
    };
    let crossed = Equation::new(side(f, g), side(g, f));
    if !crossed.difference().is_integer(0) {
        board.in_passing(high.source.clone(), crossed);
    }
    high.make(board, f).equation
}

/// Stands in for a move on the constant terms when `lower` has none.
pub(super) fn without_constant(board: &mut Board, higher: &Stated, lower: &Stated) -> Lowered {
    let high = Move::high(board, higher, lower);
    board.step(say!("descent.no-constant", label = lower.label, sum = high.sum()));
    high.make(board, higher)
}
