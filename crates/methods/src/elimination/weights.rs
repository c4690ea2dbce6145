//! Leibniz's two theorems on the form of the general resultant.
//!
//! Source: the elimination thesis, section 2.4.

use algebra::{Expr, Node, Symbol, Value};
use derivation::say;
use itertools::Itertools;

use crate::board::{Board, Stated};

/// Points out the degrees and the weight, if every coefficient is a letter of its own. A leading 1
/// leaves the weight only.
pub(super) fn remark(board: &mut Board, f: &Stated, g: &Stated, resultant: &Value) {
    let (m, n) = (f.degree(), g.degree());
    let (Some(first), Some(second)) = (letters(f), letters(g)) else { return };
    if m * n < 2 || !first.iter().chain(&second).map(|own| own.0).all_unique() {
        return;
    }
    let is_general = first.len() > m && second.len() > n;
    let [lambda, mu, tau] = ["λ", "μ", "τ"].map(|wish| Expr::from(board.fresh(wish)));
    let [lambda, mu] = if is_general { [lambda, mu] } else { [1.into(), 1.into()] };
    let scaled = |letter: Symbol| {
        [(&first, &lambda), (&second, &mu)].into_iter().find_map(|(letters, scale)| {
            Some(scale * tau.pow(letters.iter().find(|own| own.0 == letter)?.1) * letter)
        })
    };
    if is_general {
        board.remark(say!(
            "weights.degrees",
            first = f.label,
            second = g.label,
            m,
            n,
            total = m + n
        ));
    } else {
        board.begin(derivation::Role::Remark);
    }
    board.say(say!("weights.weight", weight = Expr::from(m * n), m, n));
    let written = board.write(resultant);
    board.verify(written.replace(&scaled), lambda.pow(n) * mu.pow(m) * tau.pow(m * n) * written);
}

/// Each coefficient's letter, with its distance from the leading one.
fn letters(equation: &Stated) -> Option<Vec<(Symbol, usize)>> {
    let coefficients = equation.polynomial.coefficients().iter().rev().enumerate();
    let named = coefficients.filter(|(weight, coefficient)| *weight > 0 || !coefficient.is_one());
    named
        .map(|(weight, coefficient)| match coefficient.to_expr().split_sign().1.node() {
            Node::Letter(letter) => Some((*letter, weight)),
            _ => None,
        })
        .collect()
}
