//! One operation on one side of a line. Only what it touches is worked out, so brackets stay.

use algebra::{Dense, Equation, Expr, Kinds, Symbol, Value, Writer};
use derivation::{Phrase, say};
use itertools::Itertools;

use super::instruction::Operation;
use crate::equations::Shape;
use crate::equations::rules::radical::without_whole_powers;
use crate::equations::rules::tidying::coefficient;

/// The most that a new letter is raised to.
const MAX_POWER: f64 = 24.0;

pub(super) struct Sides {
    pub(super) x: Symbol,
    pub(super) writer: Writer,
}

impl Sides {
    fn worked_out(&self, formula: &Expr) -> Option<Expr> {
        let mut shape = Shape::new(self.x, self.writer);
        let value = shape.read(formula)?;
        let value = without_whole_powers(&mut shape, value)?;
        Some(shape.write(&value))
    }

    /// The sentence for one of the four operations or a power, and what it makes of a side.
    pub(super) fn apply(&self, operation: &Operation, side: &Expr) -> Option<(Phrase, Expr)> {
        Some(match operation {
            Operation::Add(part) => (say!("solve.add", part), self.plus(side, part, 1)?),
            Operation::Subtract(part) => (say!("solve.subtract", part), self.plus(side, part, -1)?),
            Operation::Multiply(factor) => {
                (say!("hand.multiply", factor), self.times(side, factor)?)
            }
            Operation::Divide(divisor) if divisor.is_constant() => {
                (say!("hand.divide", divisor), self.times(side, &(1 / divisor))?)
            }
            Operation::Divide(divisor) => {
                (say!("hand.divide", divisor), self.worked_out(&(side / divisor))?)
            }
            Operation::Power(2) => (say!("order.square"), self.worked_out(&side.pow(2))?),
            Operation::Power(power) => {
                (say!("order.raise", power = *power as usize), self.worked_out(&side.pow(*power))?)
            }
            _ => return None,
        })
    }

    /// Each new term joins a like one, if there is one.
    fn plus(&self, side: &Expr, part: &Expr, sign: i32) -> Option<Expr> {
        let mut terms =
            side.summands().iter().filter(|own| !own.is_integer(0)).cloned().collect_vec();
        for new in part.summands().iter().map(|own| Expr::from(sign) * own) {
            let is_like = |own: &Expr| {
                Expr::product(coefficient(own).1).is_like(&Expr::product(coefficient(&new).1))
            };
            match terms.iter().position(is_like) {
                Some(at) => {
                    let (number, rest) = coefficient(&terms[at]);
                    terms[at] = self.writer.value(&(number + coefficient(&new).0).into())
                        * Expr::product(rest);
                }
                None => terms.push(new),
            }
        }
        Some(Expr::sum(terms))
    }

    fn times(&self, side: &Expr, factor: &Expr) -> Option<Expr> {
        let term = |term: &Expr| match (factor.to_rational(), coefficient(term)) {
            (Some(factor), (number, rest)) if term.has(Kinds::SUM) => {
                Some(self.writer.value(&(number * factor).into()) * Expr::product(rest))
            }
            _ => self.worked_out(&(term * factor)),
        };
        Some(Expr::sum(side.summands().iter().map(term).collect::<Option<Vec<_>>>()?))
    }

    /// By the laws of real logarithms and powers, where those shorten it.
    pub(super) fn by_laws(&self, formula: Expr) -> Expr {
        let value = formula.value().ok();
        let lawful = value.as_ref().and_then(Value::by_real_laws);
        let forms = lawful.into_iter().chain(value).map(|own| self.writer.value(&own));
        forms.filter(|own| own.size() <= formula.size()).min_by_key(Expr::size).unwrap_or(formula)
    }

    /// The sides in the new letter, or else their difference. The checker decides whether that is right.
    pub(super) fn both_in_letter(
        &self,
        line: &Equation,
        t: Symbol,
        meaning: &Expr,
    ) -> Option<Equation> {
        let in_t = |side: &Expr| self.in_letter(side, t, meaning);
        let both = in_t(&line.left).zip(in_t(&line.right)).map(|own| Equation::new(own.0, own.1));
        both.or_else(|| in_t(&line.difference()).map(Equation::zero))
            .filter(|_| meaning.contains(self.x))
    }

    fn in_letter(&self, side: &Expr, t: Symbol, meaning: &Expr) -> Option<Expr> {
        let plain = side.rewritten(&|part| part.is_like(meaning).then(|| t.into()));
        if !plain.contains(self.x) {
            return Some(plain);
        }
        let value =
            self.by_division(&plain, t, meaning).or_else(|| self.by_powers(&plain, t, meaning))?;
        Some(Shape::new(t, self.writer).write(&value))
    }

    /// Above and below the bar, the remainders by the meaning less the letter.
    fn by_division(&self, side: &Expr, t: Symbol, meaning: &Expr) -> Option<Value> {
        (side.is_rational_in(self.x) && meaning.is_polynomial_in(self.x)).then_some(())?;
        let (value, relation) =
            (side.value().ok()?, (meaning - t).value().ok()?.in_powers_of(self.x)?);
        let remainder = |part: Value| {
            let rest: Dense = part.in_powers_of(self.x)?.divided_by(&relation).ok()?.1;
            (rest.degree() == 0).then(|| rest.coefficient(0))
        };
        remainder(value.numerator())?.over(&remainder(value.denominator())?).ok()
    }

    /// Each part that varies, as a number times a whole power of the meaning. Floats guess the power.
    fn by_powers(&self, side: &Expr, t: Symbol, meaning: &Expr) -> Option<Value> {
        let growth =
            |own: &Expr| (own.estimate(&[(self.x, 3.0)]) / own.estimate(&[(self.x, 2.0)])).ln();
        let in_t = |part: &Expr| {
            let power =
                Some(growth(part) / growth(meaning)).filter(|own| own.abs() <= MAX_POWER)?;
            let power = Some(power.round()).filter(|own| (own - power).abs() < 1e-9)? as i64;
            let factor = (part / meaning.pow(power)).substitute(self.x, &1.into()).value().ok()?;
            Some(factor.by_real_laws().unwrap_or(factor).to_expr() * t.pow(power))
        };
        let is_unit = |part: &Expr| {
            part.contains(self.x)
                && (*part == self.x.into()
                    || !part.is_rational_in(self.x)
                        && matches!(
                            part.node(),
                            algebra::Node::Power(..)
                                | algebra::Node::Root(..)
                                | algebra::Node::Call(..)
                                | algebra::Node::Log(..)
                        ))
        };
        let written = side.rewritten(&|part| is_unit(part).then(|| in_t(part)).flatten());
        written.value().ok().filter(|_| !written.contains(self.x))
    }
}
