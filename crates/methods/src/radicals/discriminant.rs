//! The discriminant, and what it says of the roots.
//!
//! Source: the cubic thesis, sections 2.2 and 2.3.

use std::cmp::Ordering::{Equal, Greater, Less};

use algebra::{Dense, Equation, Expr, Matrix, Relation, Symbol, Value};
use derivation::{Chain, Derivation, Outcome, Phrase, Result, Role, say};

use super::{cubic, quadratic};
use crate::Request;
use crate::board::{Board, Polynomial};

pub fn discriminant(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("discriminant.title"), request);
    let f = board.polynomial_problem(request)?;
    let (name, value, coefficients) = work(&mut board, &f)?;
    let written = board.write(&value);
    board.begin(Role::Answer);
    board.show(board.with_decimal(Chain::of(name).is(&written), &written)?);
    let nature = nature(name, &value, &f.dense, &coefficients);
    board.say(nature);
    board.finish(Outcome::Discriminant(written))
}

/// Writes its steps. Gives its name and value, and the names of the coefficients in its formula.
pub fn work(board: &mut Board, f: &Polynomial) -> Result<(Symbol, Value, Vec<Symbol>)> {
    let (degree, name) = (f.dense.degree(), board.fresh("DΔ"));
    let slope = f.dense.derivative();
    let resultant = f.dense.resultant(&slope)?;
    let sign = if degree * (degree - 1) / 2 % 2 == 1 { -1 } else { 1 };
    let value = (&resultant * sign).over(&f.dense.leading())?;
    let written = board.write(&value);
    let resultant_name = board.fresh("RS");
    let by_resultant = Expr::from(sign) * (resultant_name / board.write(&f.dense.leading()));
    let (formula, coefficients) = by_formula(board, f)?.unzip();
    if formula.is_none() {
        board.step(say!("discriminant.resultant"));
        board.derivative(f);
        board.show_resultant(resultant_name, &f.dense, &slope, &resultant);
        board.step(say!("discriminant.divide", degree));
    } else {
        board.silently(board.determinant(
            Some(resultant_name),
            &Matrix::sylvester(&f.dense, &slope),
            &resultant,
        ));
        board.silently(derivation::Claim::Holds(Chain::of(&by_resultant).is(&written)));
    }
    let formula = formula.unwrap_or(by_resultant);
    let substituted = Some(board.substituted(&formula)).filter(Expr::is_constant);
    board.define(
        substituted
            .into_iter()
            .chain([written.clone()])
            .fold(Chain::of(name).is(formula), Chain::is),
    );
    Ok((name, value, coefficients.unwrap_or_default()))
}

/// The monic polynomial without its second term, and the shift that gives it.
fn reduced(polynomial: &Dense) -> (Dense, Value) {
    let (monic, degree) = (polynomial.monic(), polynomial.degree());
    let shift = &monic.coefficient(degree - 1) / -(degree as i64);
    (monic.translated(&shift), shift)
}

/// For degrees 2 to 4, writes the steps up to the formula, and gives that with the names in it.
fn by_formula(board: &mut Board, f: &Polynomial) -> Result<Option<(Expr, Vec<Symbol>)>> {
    let (degree, lead) = (f.dense.degree(), board.write(&f.dense.leading()));
    if degree == 2 {
        board.step(say!("discriminant.quadratic"));
        let [a, b, c] = [2, 1, 0].map(|power| board.write(&f.dense.coefficient(power)));
        return Ok(Some((b.pow(2) - Expr::product([4.into(), a, c]), Vec::new())));
    }
    if !(3..=4).contains(&degree) {
        return Ok(None);
    }
    let (reduced, shift) = reduced(&f.dense);
    if !shift.is_zero() || !lead.is_integer(1) {
        let y = if shift.is_zero() { f.letter } else { board.fresh("ytz") };
        let point = y + board.write(&shift);
        board.step(if shift.is_zero() {
            say!("discriminant.monic")
        } else {
            say!("discriminant.shift", substitution = Equation::new(f.letter, &point))
        });
        board.show(Chain::of(f.of(point)).is(&lead * board.polynomial(&reduced, y)));
    }
    let (text, wanted) = (say!("discriminant.coefficients"), |wishes, place: usize| {
        (wishes, reduced.coefficient(degree - place))
    });
    let x = f.letter;
    let (formula, names) = if degree == 3 {
        let [p, q] = board.read_coefficients(text, [wanted("pP", 2), wanted("qQ", 3)])?;
        board.confirm_coefficients(x.pow(3) + p * x + q, &reduced, x);
        (-4 * p.pow(3) - 27 * q.pow(2), vec![p, q])
    } else {
        let [p, q, r] =
            board.read_coefficients(text, [wanted("pP", 2), wanted("qQ", 3), wanted("rR", 4)])?;
        board.confirm_coefficients(x.pow(4) + p * x.pow(2) + q * x + r, &reduced, x);
        (
            (4 * (p.pow(2) + 12 * r).pow(3) - (2 * p.pow(3) - 72 * p * r + 27 * q.pow(2)).pow(2))
                / 27,
            vec![p, q, r],
        )
    };
    board.step(say!("discriminant.formula"));
    Ok(Some((if lead.is_integer(1) { formula } else { lead.pow(2 * degree - 2) * formula }, names)))
}

fn nature(name: Symbol, value: &Value, polynomial: &Dense, coefficients: &[Symbol]) -> Phrase {
    let sign = value.sign().ok().filter(|_| polynomial.is_real() && polynomial.is_numerical());
    let fact = |sign: std::cmp::Ordering| Chain::of(name).then(sign.into(), 0);
    match (polynomial.degree(), sign) {
        (1, _) => say!("discriminant.linear"),
        (2, _) => quadratic::nature(name, value, polynomial.is_real()),
        _ if value.is_zero() => say!("discriminant.multiple", fact = fact(Equal)),
        (3, _) => cubic::nature(name, value, sign, polynomial),
        (4, Some(Less)) => say!("discriminant.two-real", fact = fact(Less)),
        (4, Some(_)) => positive_quartic(
            fact(Greater),
            &reduced(polynomial).0,
            [coefficients[0], coefficients[2]],
        ),
        (_, Some(Less)) => say!("discriminant.odd-pairs", fact = fact(Less)),
        (_, Some(_)) => say!("discriminant.even-pairs", fact = fact(Greater)),
        _ if value.is_constant() => say!("roots.distinct", fact = Chain::of(name).differs_from(0)),
        _ => say!(
            "discriminant.cases",
            zero = fact(Equal).supposed(),
            negative = fact(Less).supposed()
        ),
    }
}

fn positive_quartic(fact: Chain, reduced: &Dense, names: [Symbol; 2]) -> Phrase {
    let (p, r) = (reduced.coefficient(2), reduced.coefficient(0));
    let [is_negative, is_large] =
        [-&p, p.pow(2) - &r * 4].map(|size| size.sign().is_ok_and(|sign| sign.is_gt()));
    let [p, r] = names;
    match (is_negative, is_large) {
        (true, true) => say!(
            "discriminant.four-real",
            fact,
            first = Chain::of(p).less(0),
            second = Chain::of(p.pow(2)).greater(4 * r)
        ),
        (false, _) => {
            say!("discriminant.none-real", fact, reason = Chain::of(p).then(Relation::AtLeast, 0))
        }
        (_, false) => say!(
            "discriminant.none-real",
            fact,
            reason = Chain::of(p.pow(2)).then(Relation::AtMost, 4 * r)
        ),
    }
}
