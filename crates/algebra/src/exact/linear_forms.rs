//! Rational combinations of constant angles, or of constant logarithms, that come to zero. Their
//! sine or exponential is algebraic, and so can be tested.

use num_traits::Signed;

use super::atom::{Atom, Compound};
use super::{Poly, Value};
use crate::Function::{self, Ln, Sin};
use crate::number::whole;
use crate::{Interval, Symbol};

/// Larger whole coefficients would make the number to be tested too long: the first where the
/// functions' arguments are algebraic, and the second elsewhere.
const MAX_COEFFICIENTS: [u32; 2] = [128, 4];

impl Poly {
    /// Whether it is provably zero in the way of `asin(4/5) - 2·atan(1/2)`.
    pub(super) fn angles_cancel(&self) -> bool {
        let is_inverse = |atom: &Atom| {
            constant_call(atom)
                .and_then(|call| call.0.inverse_of())
                .is_some_and(Function::is_circular)
        };
        // The only zero of the sine between -1 and 1 is 0.
        let is_zero =
            |angle: &Self| Value::from(angle.clone()).apply(Sin).is_ok_and(|s| s.is_zero());
        self.occurrences().any(is_inverse)
            && self
                .forms_vanish(|atom| is_inverse(atom) || *atom == Atom::Letter(Symbol::PI), is_zero)
    }

    /// Whether it is provably zero in the way of `ln(3 + 2√2) - 2·ln(1 + √2)`.
    pub(super) fn logarithms_cancel(&self) -> bool {
        let argument = |atom: &Atom| {
            let (function, argument) = constant_call(atom)?;
            (function == Ln && is_algebraic(argument)).then(|| argument.clone())
        };
        let is_zero = |sum: &Self| {
            let mut sides = [Value::one(), Value::one()];
            for (monomial, multiple) in sum.terms() {
                let power =
                    argument(&monomial.factors()[0].0)?.raised(&multiple.abs().into()).ok()?;
                let side = &mut sides[usize::from(multiple.is_negative())];
                *side = &*side * power;
            }
            Some((&sides[0] - &sides[1]).is_zero())
        };
        self.forms_vanish(|atom| argument(atom).is_some(), |sum| is_zero(sum) == Some(true))
    }

    /// Whether the coefficient of each product of other atoms is a linear form in the `is_unit`
    /// atoms that, with whole coefficients, lies between -1 and 1 and passes `is_zero`.
    fn forms_vanish(
        &self,
        is_unit: impl Fn(&Atom) -> bool,
        is_zero: impl Fn(&Self) -> bool,
    ) -> bool {
        let is_linear = |form: &Self| {
            let is_plain =
                |atom: &Atom| constant_call(atom).is_none_or(|call| is_algebraic(call.1));
            let limit = whole(MAX_COEFFICIENTS[usize::from(!form.occurrences().all(is_plain))]);
            form.terms().iter().all(|(monomial, multiple)| {
                matches!(monomial.factors(), [(_, 1)]) && multiple.abs() <= limit
            })
        };
        let is_small = |form: &Self| {
            form.enclose(&[], 128).and_then(|value| value.real()).is_ok_and(|value| {
                value.contains_zero() && Interval::integer(1, 128).symmetric().contains(&value)
            })
        };
        let groups = self.grouped(|atom| !is_unit(atom));
        let mut forms = groups.values().map(|form| form.primitive().1);
        forms.all(|form| is_linear(&form) && is_small(&form) && is_zero(&form))
    }
}

fn constant_call(atom: &Atom) -> Option<(Function, &Value)> {
    match atom.compound()? {
        Compound::Call(function, argument) if atom.is_constant() => Some((*function, argument)),
        _ => None,
    }
}

fn is_algebraic(value: &Value) -> bool {
    !value.any_atom(&mut |atom| !atom.is_algebraic())
}
