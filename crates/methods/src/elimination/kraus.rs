//! Kraus's reduced forms: the remainders of `g`, `xg`, `x²g`, … on division by `f`.
//!
//! Source: Kraus.

use algebra::Dense;
use derivation::{Combination, Result, say};
use itertools::Itertools;

use super::eliminant::Eliminant;
use super::moves::cited;
use super::sylvester;
use crate::board::{Board, Stated};

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let rows = reduced_forms(board, f, g)?.into_iter().map(|row| row.polynomial).collect_vec();
    let eliminant = sylvester::dialytic(board, &rows, f.letter)?;
    let cause = Some(say!("kraus.not-monic", label = f.label));
    Ok(Eliminant {
        cause: cause.filter(|_| !f.polynomial.leading().pow(2).is_one()),
        ..Eliminant::of(eliminant)
    })
}

/// As many as the degree of `f`, each made from the one before.
pub(crate) fn reduced_forms(board: &mut Board, f: &Stated, g: &Stated) -> Result<Vec<Stated>> {
    let (letter, mut forms) = (f.letter, Vec::<Stated>::new());
    for position in 0..f.degree() {
        let (before, shift) = forms.last().map_or((g, 0), |last| (last, 1));
        let (quotient, rest): (Dense, Dense) =
            before.polynomial.raised_by(shift).divided_by(&f.polynomial)?;
        let source = Combination::multiple(letter.pow(shift), before.label)
            .plus(-board.polynomial(&quotient, letter), f.label);
        let sum = cited(&source);
        match position {
            0 if quotient.is_zero() => {
                board.step(say!("kraus.own-form", label = g.label, modulus = f.label));
                forms.push(g.clone());
                continue;
            }
            0 => board.step(say!("kraus.first", label = g.label, modulus = f.label, sum)),
            1 => board.step(say!("kraus.next", letter, modulus = f.label, sum)),
            _ => board.say(say!("eliminate.take", sum)),
        }
        forms.push(board.deduce(source, rest, letter));
    }
    Ok(forms)
}
