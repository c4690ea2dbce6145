//! Complex numbers.

use algebra::Function::{self, Conjugate, ImaginaryPart, RealPart};
use algebra::{Expr, Integer, Node};
use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::Signed;

use super::absolute::in_bars;
use super::radicals::extended;
use crate::law::{laws, need};
use crate::shape::{has_unit, is_sum, number, power, product};
use crate::term::Term;

laws! {
    ROOT_OF_NEGATIVE [ROOT MINUS] "law.root-of-negative", "sqrt(-5)" => "sqrt(5)*i", |formula, _| {
        need!(let Node::Root(radicand, 2) = formula.node());
        number(radicand)?.is_negative().then(|| (-radicand).sqrt() * Expr::imaginary_unit())
    };

    SQUARE_OF_UNIT [UNIT] "law.square-of-unit", "i^3" => "-i", |formula, _| {
        match u8::try_from(exponent_of_unit(formula)?).ok()? {
            2 => Some((-1).into()),
            3 => Some(-Expr::imaginary_unit()),
            _ => None,
        }
    };

    PERIOD_OF_UNIT [UNIT] "law.period-of-unit", "i^14" => "(i^4)^3*i^2", |formula, _| {
        let (turns, rest) = exponent_of_unit(formula)?.div_mod_floor(&4.into());
        need!(turns != Integer::ZERO);
        let unit = Expr::imaginary_unit();
        Some(product([unit.pow(4).pow(turns), unit.pow(rest)]))
    };

    FOURTH_POWER_OF_UNIT [UNIT] "law.fourth-power-of-unit", "i^4" => "1", |formula, _| {
        (exponent_of_unit(formula)? == 4.into()).then(|| 1.into())
    };

    EXTEND_BY_UNIT [UNIT] "law.extend-by-unit", "3/i" => "3*i/(i*i)", |formula, _| {
        extended(formula, |factor| Some(Expr::imaginary_unit()).filter(|unit| unit == factor))
    };

    EXTEND_BY_COMPLEX_CONJUGATE [UNIT] "law.extend-by-conjugate", "1/(2 + i)" => "(2 - i)/((2 + i)*(2 - i))", |formula, _| {
        extended(formula, |factor| {
            need!(is_sum(factor) && has_unit(factor));
            Some(conjugate(factor))
        })
    };

    REAL_AND_IMAGINARY [UNIT] "law.real-and-imaginary", "(1 - 3*i)/2" => "1/2 - 3*i/2", |formula, _| {
        need!(let Node::Quotient(top, bottom) = formula.node());
        need!(is_sum(top) && top.summands().iter().any(is_imaginary) && number(bottom).is_some());
        Some(Expr::sum(top.summands().iter().map(|term| term / bottom)))
    };

    MODULUS [BARS UNIT] "law.modulus", "abs(3 - 4*i)" => "sqrt(3^2 + (-4)^2)", |formula, _| {
        let inner = in_bars(formula).filter(|own| has_unit(own))?;
        Some(Expr::sum(parts(inner).map(|part| power(part, 2))).sqrt())
    };

    CONJUGATE [PARTS] "law.conjugate", "conj(3 + 4*i)" => "3 - 4*i", |formula, _| {
        Some(conjugate(in_parts_under(Conjugate, formula)?))
    };

    REAL_PART [PARTS] "law.real-part", "re(3 + 4*i)" => "3", |formula, _| {
        parts(in_parts_under(RealPart, formula)?).into_iter().next()
    };

    IMAGINARY_PART [PARTS] "law.imaginary-part", "im(3 + 4*i)" => "4", |formula, _| {
        parts(in_parts_under(ImaginaryPart, formula)?).into_iter().last()
    };
}

/// The argument of the function, if each of its terms is real, or `i` times something real.
fn in_parts_under(function: Function, formula: &Expr) -> Option<&Expr> {
    need!(let Node::Call(own, inner) = formula.node());
    let is_real = |part: &Expr| !has_unit(part) && part.value().is_ok_and(|own| own.is_real());
    (*own == function && parts(inner).iter().all(is_real)).then_some(inner)
}

/// The terms without `i`, and what `i` multiplies.
fn parts(formula: &Expr) -> [Expr; 2] {
    let (imaginary, real): (Vec<_>, Vec<_>) =
        formula.summands().iter().cloned().partition(is_imaginary);
    let without_unit =
        |term: &Expr| Term::of(term).over(&Term::of(&Expr::imaginary_unit())).written();
    [real, imaginary.iter().map(without_unit).collect_vec()].map(Expr::sum)
}

fn conjugate(formula: &Expr) -> Expr {
    Expr::sum(
        formula.summands().iter().map(|term| if is_imaginary(term) { -term } else { term.clone() }),
    )
}

fn exponent_of_unit(formula: &Expr) -> Option<Integer> {
    need!(let Node::Power(base, exponent) = formula.node());
    need!(*base == Expr::imaginary_unit());
    number(exponent).filter(|own| own.is_integer()).map(|own| own.to_integer())
}

fn is_imaginary(term: &Expr) -> bool {
    Term::of(term).powers.iter().any(|own| own.0 == Expr::imaginary_unit())
}
