//! Comparing constants. Two are equal by an exact argument, different by disjoint enclosures, or
//! undecided; closeness is never taken for equality.

use std::cmp::Ordering;

use super::{End, Span};
use crate::number::{simplest_between, whole};
use crate::{
    Approximation, Condition, Dense, Enclosure, Expr, Fault, Interval, Part, Relation, Symbol,
    Value, ZeroTest,
};

const NAME: Symbol = Symbol::new('¤');
const QUICK_BITS: usize = 192;

/// A number without a closed form: a zero of a function, in a box.
#[derive(Clone, Debug)]
pub struct Located {
    pub name: Symbol,
    pub place: Enclosure,
    /// A polynomial has no repeated root.
    pub function: Expr,
    pub letter: Symbol,
}

impl Located {
    /// A name that no user can type.
    pub fn name(number: usize) -> Symbol {
        NAME.numbered(number)
    }
}

impl Expr {
    /// Whether it holds a [`Located`] number.
    pub fn is_located(&self) -> bool {
        self.letters().iter().any(|letter| letter.letter() == NAME.letter())
    }

    pub fn has_parameters(&self) -> bool {
        self.letters()
            .iter()
            .any(|letter| !letter.is_constant() && letter.letter() != NAME.letter())
    }
}

/// The located numbers that formulas may name.
#[derive(Clone, Debug, Default)]
pub struct Numbers {
    pub located: Vec<Located>,
}

impl Numbers {
    fn used_in(&self, formula: &Expr) -> impl Iterator<Item = &Located> {
        let letters = formula.letters();
        self.located.iter().filter(move |number| letters.contains(&number.name))
    }

    pub fn enclose(&self, formula: &Expr) -> Result<Enclosure, Fault> {
        let bindings: Vec<_> =
            self.used_in(formula).map(|number| (number.name, number.place.clone())).collect();
        let known = bindings.iter().map(|binding| binding.1.re.precision());
        let precision = known.fold(formula.starting_precision(20).max(QUICK_BITS), usize::max);
        formula.enclose(&bindings, precision).or_else(|fault| match fault {
            Fault::Imprecise => formula.value()?.enclose(&bindings, 2 * precision),
            _ => Err(fault),
        })
    }

    /// For guesses only.
    pub fn estimate(&self, formula: &Expr) -> Option<f64> {
        Some(self.enclose(formula).ok()?.re.to_f64())
    }

    /// For ordering and drawing only.
    pub fn place_of(&self, end: &End) -> f64 {
        let infinite = end.infinity().map(|side| f64::INFINITY * f64::from(side as i8));
        infinite.or_else(|| self.estimate(&end.at)).unwrap_or(f64::NAN)
    }

    /// Whether the first span is proved to hold the inside of the second.
    pub fn reaches_over(&self, outer: &Span, inner: &Span) -> bool {
        let sides =
            outer.ends().into_iter().zip(inner.ends()).zip([Relation::AtMost, Relation::AtLeast]);
        sides.filter(|((outer, _), _)| outer.infinity().is_none()).all(
            |((outer, inner), relation)| {
                inner.infinity().is_none()
                    && self.holds(&Condition::new(&outer.at, relation, &inner.at)) == Some(true)
            },
        )
    }

    pub fn sign(&self, formula: &Expr) -> Result<Ordering, Fault> {
        if let Some(sign) = self.enclose(formula).ok().and_then(|place| place.real().ok()?.sign()) {
            return Ok(sign);
        }
        if !formula.is_located() {
            let value = formula.value()?;
            return if value.is_zero() { Ok(Ordering::Equal) } else { value.sign() };
        }
        if !self.enclose(formula)?.im.contains_zero() {
            return Err(Fault::NotReal);
        }
        (self.vanishes(formula) == Some(true)).then_some(Ordering::Equal).ok_or(Fault::Imprecise)
    }

    /// With parameters, only an identity is decided.
    pub fn vanishes(&self, formula: &Expr) -> Option<bool> {
        if self.enclose(formula).is_ok_and(|place| !place.contains_zero()) {
            return Some(false);
        }
        let value = formula.value().ok()?;
        if formula.has_parameters() || formula.is_located() {
            let by_function = |number| self.vanishes_by_function(&value, number);
            return value
                .is_zero()
                .then_some(true)
                .or_else(|| self.used_in(formula).find_map(by_function));
        }
        match value.zero_test() {
            ZeroTest::Undecided => None,
            verdict => Some(verdict != ZeroTest::NonZero),
        }
    }

    fn vanishes_by_function(&self, value: &Value, number: &Located) -> Option<bool> {
        let function =
            number.function.substitute(number.letter, &number.name.into()).value().ok()?;
        let polynomial =
            |value: &Value| value.numerator().in_powers_of(number.name).filter(Dense::is_numerical);
        let Some((own, other)) = polynomial(&function).zip(polynomial(value)) else {
            return value.over(&function).is_ok_and(|ratio| ratio.is_constant()).then_some(true);
        };
        // The number is a root of just one of the common divisor and the rest.
        let common = own.gcd(&other);
        let rest = own.divided_by(&common).ok()?.0;
        let is_no_root = |factor: &Dense| {
            let there = self.enclose(&factor.to_value(number.name).to_expr());
            there.is_ok_and(|place| !place.contains_zero())
        };
        if is_no_root(&common) { Some(false) } else { is_no_root(&rest).then_some(true) }
    }

    pub fn are_equal(&self, a: &Expr, b: &Expr) -> Option<bool> {
        if a == b {
            return Some(true);
        }
        let by_function = |(own, other): (&Expr, &Expr)| {
            let number = self.used_in(own).find(|number| *own == number.name.into())?;
            if !self.vanishes(&number.function.substitute(number.letter, other))? {
                return Some(false);
            }
            // Where its derivative keeps away from zero, a function takes each value only once.
            let (here, there) = (&number.place, self.enclose(other).ok()?);
            let hull = Enclosure { re: here.re.hull(&there.re), im: here.im.hull(&there.im) };
            let slope = number.function.derivative(number.letter).ok()?;
            let slope = slope.enclose(&[(number.letter, hull)], here.re.precision()).ok()?;
            (!slope.contains_zero()).then_some(true)
        };
        self.vanishes(&(a - b)).or_else(|| [(a, b), (b, a)].into_iter().find_map(by_function))
    }

    /// Nothing, if that depends on parameters or cannot be told.
    pub fn holds(&self, condition: &Condition) -> Option<bool> {
        let gap = condition.gap();
        if matches!(condition.relation, Relation::Equal | Relation::NotEqual) {
            let verdict = self.are_equal(&condition.left, &condition.right);
            let has_value = || verdict == Some(false) || !gap.value().is_err_and(is_undefined);
            if !has_value() {
                return Some(false);
            }
            return verdict.map(|are_equal| are_equal == (condition.relation == Relation::Equal));
        }
        match self.sign(&gap) {
            Ok(sign) => Some(condition.relation.admits(sign)),
            Err(fault) => is_undefined(fault).then_some(false),
        }
    }

    /// Whether all the conditions hold at a number.
    pub fn all_hold(&self, conditions: &[Condition], x: Symbol, number: &Expr) -> Option<bool> {
        let mut verdict = Some(true);
        for condition in conditions {
            match self.holds(&condition.at(x, number)) {
                Some(false) => return Some(false),
                other => verdict = verdict.and(other),
            }
        }
        verdict
    }

    /// Nothing, where parameters remain or the digits cannot be proved.
    pub fn approximate(&self, formula: &Expr, digits: usize) -> Option<Approximation> {
        if !formula.is_located() {
            return formula.is_constant().then(|| formula.approximate(digits).ok())?;
        }
        let place = self.enclose(formula).ok()?;
        let part = |range: &Interval| match range.rounded(digits) {
            Some(decimal) => Some(Part { decimal, exact: false }),
            None => range.contains_zero().then(Part::zero),
        };
        Some(Approximation { re: part(&place.re)?, im: part(&place.im)? })
    }

    /// With a decimal for each located number, whose name means nothing to a reader.
    pub fn rounded(&self, formula: &Expr, digits: usize) -> Expr {
        self.used_in(formula).fold(formula.clone(), |own, number| {
            let decimal = self.approximate(&number.name.into(), digits);
            decimal.map_or(own.clone(), |decimal| own.substitute(number.name, &decimal.to_expr()))
        })
    }

    /// A plain number strictly between the ends.
    pub fn inside(&self, span: &Span) -> Option<Expr> {
        let [low, high] = span.ends().map(|end| match end.infinity() {
            Some(_) => Some(None),
            None => Some(Some(self.enclose(&end.at).ok()?.re)),
        });
        let point = match (low?, high?) {
            (None, None) => whole(0),
            (Some(low), None) => low.upper().floor() + whole(1),
            (None, Some(high)) => high.lower().ceil() - whole(1),
            (Some(low), Some(high)) => {
                let (low, high) = Some((low.upper(), high.lower())).filter(|(a, b)| a < b)?;
                let margin = (&high - &low) / whole(4);
                simplest_between(&(low + &margin), &(high - margin), 400)?
            }
        };
        Some((&point).into())
    }

    /// Floats a little beyond the ends of an interval.
    pub fn bounds(&self, span: &Span) -> [f64; 2] {
        [(&span.low, -1.0), (&span.high, 1.0)].map(|(end, side)| {
            let place = self.enclose(&end.at).ok().map(|place| place.re);
            let beyond = |at: f64| at + side * (at.abs() + 1.0) * 1.37e-9;
            let is_beyond = |bound: &f64, place: &Interval| {
                crate::number::dyadic(*bound).is_some_and(|bound| {
                    if side < 0.0 { bound < place.lower() } else { bound > place.upper() }
                })
            };
            let bound =
                place.and_then(|at| Some(beyond(at.to_f64())).filter(|b| is_beyond(b, &at)));
            bound.unwrap_or(f64::INFINITY * side)
        })
    }
}

fn is_undefined(fault: Fault) -> bool {
    matches!(
        fault,
        Fault::DivisionByZero
            | Fault::OutsideDomain
            | Fault::NotReal
            | Fault::NotWhole
            | Fault::ZeroToTheZero
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::ratio;

    /// The positive zero of `function`, which must be √2 to six digits.
    fn near_root_two(number: usize, function: impl Fn(Symbol) -> Expr) -> Located {
        let name = Located::name(number);
        let [low, high] = [141_421, 141_422].map(|n| Interval::rational(&ratio(n, 100_000), 192));
        Located {
            name,
            place: low.hull(&high).into(),
            function: function(Symbol::new('x')),
            letter: Symbol::new('x'),
        }
    }

    #[test]
    fn numbers_in_one_box_are_told_apart_by_their_polynomials() {
        let tiny = Expr::from(10).pow(-70);
        let located = vec![
            near_root_two(1, |x| x.pow(2) - 2),
            near_root_two(2, |x| x.pow(2) - 2 - &tiny),
            near_root_two(3, |x| x.pow(4) - 4),
        ];
        let [a, b, c] = [1, 2, 3].map(|number| Expr::from(Located::name(number)));
        let numbers = Numbers { located };
        assert_eq!(numbers.are_equal(&a, &b), Some(false));
        assert_eq!(numbers.are_equal(&a, &c), Some(true));
        assert_eq!(numbers.are_equal(&c, &Expr::from(2).sqrt()), Some(true));
        assert_eq!(numbers.sign(&(a - b)), Err(Fault::Imprecise));
    }

    #[test]
    fn what_agrees_in_thousands_of_digits_is_not_called_equal() {
        let tiny = crate::Function::Exp.of(-10_000);
        let near = crate::Function::Sin.of(1 + tiny);
        assert_eq!(Numbers::default().are_equal(&near, &crate::Function::Sin.of(1)), None);
    }

    #[test]
    fn a_condition_without_a_value_is_false() {
        let holds = |condition| Numbers::default().holds(&condition);
        assert_eq!(holds(Condition::not_zero(Expr::from(1) / 0)), Some(false));
        assert_eq!(holds(Condition::new(Expr::from(-1).sqrt(), Relation::AtLeast, 0)), Some(false));
        assert_eq!(holds(Condition::not_zero(Expr::imaginary_unit())), Some(true));
    }
}
