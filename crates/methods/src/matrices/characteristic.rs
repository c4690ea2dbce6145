//! The characteristic polynomial, and its roots.

use algebra::{Dense, Expr, Symbol, Value};
use derivation::{
    Chain, Claim, Derivation, Error, ErrorKind, MatrixFinding, MatrixFormula, Result, Rows, say,
};

use super::determinant::{self, DeterminantBy};
use super::page::{Page, is_printable};
use crate::board::{MAX_ASIDE, brief};
use crate::{Request, algebraic, located};

pub fn characteristic(request: &Request, problem: &MatrixFormula) -> Result<Derivation> {
    let (mut page, given) = Page::about(say!("charpoly.title"), request, problem)?;
    given.require_square()?;
    let letter =
        if request.unknowns.is_empty() { page.board.fresh("λμ") } else { request.unknown()? };
    if given.matrix.entries().any(|entry| entry.contains(letter)) {
        let error = Error::usage(say!("charpoly.letter-taken", letter));
        return Err(error.hint(say!("charpoly.letter-taken.hint")).in_option("var"));
    }
    page.board.set_unknown(letter);
    page.letter = Some(letter);
    let entry = |own: &Value| page.scalar(own);
    let shifted = given.matrix.characteristic(letter);
    let rows: Rows = shifted.rows().iter().map(|row| row.iter().map(entry).collect()).collect();
    let multiple = page.identity(rows.len()).scaled(&letter.into());
    let formula = MatrixFormula::Sum(vec![multiple, MatrixFormula::Negation(given.named.into())]);
    page.board.step(say!("charpoly.matrix", letter));
    let entries = is_printable(&rows).then(|| MatrixFormula::Matrix(rows.clone()));
    page.show([formula].into_iter().chain(entries));

    let found = determinant::work(&mut page, &rows, DeterminantBy::Auto)?;
    let (polynomial, value) = (found.in_powers_of(letter).unwrap_or_default(), page.scalar(&found));
    if determinant::is_triangular(&rows) {
        page.board.step(say!("charpoly.diagonal"));
    } else {
        determinant::factor(&mut page, &found, &value)?;
    }
    let list = match has_short_factors(&found, letter)?
        .then(|| located::list_roots(&mut page.board, &polynomial, letter, None))
    {
        Some(Err(error)) if error.kind == ErrorKind::Unsupported => None,
        other => other.transpose()?,
    };
    if list.is_some() && !determinant::is_triangular(&rows) {
        for (factor, _) in algebraic::factors(&polynomial, letter)? {
            explain_roots(&mut page, &factor, letter)?;
        }
    }
    page.board.answer(say!("charpoly.answer"));
    page.board.display(Chain::of(&value));
    page.board.say(if list.is_some() { say!("charpoly.roots") } else { say!("charpoly.no-roots") });
    let roots = list.as_ref().map(|list| list.roots.clone());
    list.into_iter().for_each(|list| page.board.claim(Claim::Roots(list)));
    page.finish(MatrixFinding::Characteristic { value, roots })
}

/// With functions of letters in it, a search for the roots of a higher factor is long and futile.
fn has_short_factors(polynomial: &Value, letter: Symbol) -> Result<bool> {
    let is_short = |own: &(Value, usize)| own.0.degree_in(&[letter]) <= 2;
    let is_plain = polynomial.is_simple() || polynomial.variables().len() == 1;
    Ok(is_plain || polynomial.factored()?.factors.iter().all(is_short))
}

fn explain_roots(page: &mut Page, polynomial: &Dense, letter: Symbol) -> Result<()> {
    let degree = polynomial.degree();
    let factor = brief(&page.board.polynomial(polynomial, letter), say!("charpoly.factor", degree));
    if degree == 2 {
        let [c, b, a] = [0, 1, 2].map(|power| polynomial.coefficient(power));
        let value = b.pow(2) - &(&a * &c) * 4;
        let discriminant = page.board.write(&value);
        let short = match value.is_constant() {
            true => Some(
                [-&b, value.sqrt()?]
                    .map(|own| own.over(&(&a * 2)).map(|own| page.board.write(&own))),
            ),
            false => None,
        };
        let [minus, below] = [-&b, &a * 2].map(|own| page.board.write(&own));
        let [c, b, a] = [c, b, a].map(|own| page.board.write(&own));
        let formula = b.pow(2) - Expr::product([4.into(), a, c]);
        page.board.step(say!("charpoly.quadratic", factor));
        if formula.size() <= MAX_ASIDE {
            page.board.show(Chain::of(formula).is(&discriminant));
        }
        page.board.say(say!("charpoly.formula"));
        let mut roots = Chain::of(letter).is(minus.plus_minus(discriminant.sqrt()) / below);
        if let Some([middle, half]) = short {
            roots = roots.is(middle?.plus_minus(half?));
        }
        page.board.display(roots);
    } else if degree > 2 {
        page.board.step(match algebraic::closed_roots(polynomial) {
            Some(_) => say!("charpoly.closed", factor),
            None => say!("charpoly.numerical", factor),
        });
    }
    Ok(())
}
