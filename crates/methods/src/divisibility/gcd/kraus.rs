//! Kraus's common divisor: the rank of the reduced forms gives its degree, and their minors give
//! the divisor itself.
//!
//! Source: Kraus, theorem e and the closing example.

use algebra::{Dense, Matrix, Symbol, Value};
use derivation::{Combination, Result, say};
use itertools::Itertools;

use crate::board::{Board, MAX_ORDER, Stated};
use crate::elimination::{cited, kraus::reduced_forms};

pub(super) fn find(board: &mut Board, f: &Dense, g: &Dense, letter: Symbol) -> Result<Dense> {
    board.step(say!("gcd.as-equations"));
    let [f, g] = [f, g].map(|polynomial| board.posit(polynomial.clone(), letter));
    let forms = reduced_forms(board, &f, &g)?;
    if forms[0].polynomial.is_zero() {
        board.say(say!("kraus.divides", modulus = f.label, label = g.label));
        return Ok(f.polynomial);
    }
    let matrix =
        Matrix::of_coefficients(&forms.iter().map(|form| form.polynomial.clone()).collect_vec());
    let determinant = matrix.determinant()?;
    board.step(if forms.len() <= MAX_ORDER {
        say!("kraus.determinant")
    } else {
        say!("kraus.large")
    });
    board.show_determinant(None, &matrix, &determinant);
    if !determinant.is_zero() {
        board.say(if determinant.is_constant() {
            say!("kraus.regular")
        } else {
            say!("kraus.regular-letters")
        });
        return Ok(Dense::constant(Value::one()));
    }
    let rank = rank(board, &matrix)?;
    from_minors(board, &matrix, &forms[..rank])
}

/// Kraus proves that it is the order of the largest corner that does not vanish.
fn rank(board: &mut Board, matrix: &Matrix) -> Result<usize> {
    let order = matrix.rows().len();
    for rank in (1..order).rev() {
        let first = (0..rank).collect_vec();
        let corner = matrix.minor(&first, &first);
        let value = corner.determinant()?;
        if !value.is_zero() {
            board.step(say!("kraus.rank", rank, degree = order - rank));
            board.show_determinant(None, &corner, &value);
            if rank == 1 {
                board.hide_last();
            }
            return Ok(rank);
        }
        board.silently(board.determinant(None, &corner, &value));
    }
    Err(derivation::Error::internal(say!("internal.check")))
}

fn from_minors(board: &mut Board, matrix: &Matrix, forms: &[Stated]) -> Result<Dense> {
    let (rank, letter) = (forms.len(), forms[0].letter);
    if let [only] = forms {
        board.say(say!("kraus.first-form", label = only.label));
        return Ok(only.polynomial.clone());
    }
    let (mut source, mut sum) = (Combination::multiple(0, forms[0].label), Dense::default());
    for (row, form) in forms.iter().enumerate() {
        let others = (0..rank).filter(|other| *other != row).collect_vec();
        let minor = matrix.minor(&others, &(0..rank - 1).collect_vec()).determinant()?;
        let cofactor = if (row + rank) % 2 == 1 { minor } else { -minor };
        source = source.plus(board.write(&cofactor), form.label);
        sum = sum + form.polynomial.scaled(&cofactor);
    }
    board.step(say!("kraus.combine", rank, sum = cited(&source)));
    Ok(board.deduce(source, sum, letter).polynomial)
}
