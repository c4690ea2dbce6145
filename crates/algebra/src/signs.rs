//! Which signs a formula can have, given conditions that are known to hold. The answer may allow a
//! sign that does not occur, but never leaves one out.

use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr};

use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use crate::Function::{self, *};
use crate::isolation::RealFunction;
use crate::{Condition, Expr, Node, Relation, Symbol, Value, ZeroTest};

/// Past this degree a search for factors takes too long.
const MAX_FACTORED: usize = 60;

/// A subset of: negative, zero, positive, not real.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

impl Signs {
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const POSITIVE: Self = Self(4);
    const UNREAL: Self = Self(8);
    pub const NOT_POSITIVE: Self = Self(3);
    pub const NOT_NEGATIVE: Self = Self(6);
    pub const REAL: Self = Self(7);
    const NOT_ZERO: Self = Self(13);
    const ANY: Self = Self(15);

    /// Those of the left side minus the right, where the relation holds.
    pub fn of(relation: Relation) -> Self {
        match relation {
            Relation::Equal | Relation::Approximate => Self::ZERO,
            Relation::NotEqual => Self::NOT_ZERO,
            Relation::Less => Self::NEGATIVE,
            Relation::AtMost => Self::NOT_POSITIVE,
            Relation::Greater => Self::POSITIVE,
            Relation::AtLeast => Self::NOT_NEGATIVE,
        }
    }

    pub fn within(self, others: Self) -> bool {
        self & others == self
    }

    pub fn excludes(self, others: Self) -> bool {
        (self & others).0 == 0
    }

    fn members(self) -> impl Iterator<Item = Self> {
        [1, 2, 4, 8].into_iter().filter(move |bit| self.0 & bit != 0).map(Self)
    }

    fn mapped(self, change: impl Fn(Self) -> Self) -> Self {
        self.members().map(change).fold(Self(0), BitOr::bitor)
    }

    fn negated(self) -> Self {
        self.times(Self::NEGATIVE)
    }

    fn plus(self, other: Self) -> Self {
        self.mapped(|a| {
            other.mapped(|b| match (a, b) {
                (Self::ZERO, only) | (only, Self::ZERO) => only,
                (Self::UNREAL, Self::UNREAL) => Self::ANY,
                (Self::UNREAL, _) | (_, Self::UNREAL) => Self::UNREAL,
                _ if a == b => a,
                _ => Self::REAL,
            })
        })
    }

    fn times(self, other: Self) -> Self {
        self.mapped(|a| {
            other.mapped(|b| match (a, b) {
                (Self::ZERO, _) | (_, Self::ZERO) => Self::ZERO,
                (Self::UNREAL, Self::UNREAL) => Self::NOT_ZERO,
                (Self::UNREAL, _) | (_, Self::UNREAL) => Self::UNREAL,
                _ if a == b => Self::POSITIVE,
                _ => Self::NEGATIVE,
            })
        })
    }

    /// Of a whole power other than the zeroth.
    fn raised(self, is_even: bool) -> Self {
        self.mapped(|sign| match sign {
            Self::UNREAL => Self::NOT_ZERO,
            Self::NEGATIVE if is_even => Self::POSITIVE,
            _ => sign,
        })
    }

    fn root(self, is_even: bool) -> Self {
        self.mapped(|sign| if sign == Self::NEGATIVE && is_even { Self::UNREAL } else { sign })
    }

    fn under(self, function: Function) -> Self {
        match function {
            Abs => self.mapped(|sign| if sign == Self::ZERO { sign } else { Self::POSITIVE }),
            RealPart | ImaginaryPart if !self.within(Self::REAL) => Self::REAL,
            _ if !self.within(Self::REAL) => Self::ANY,
            Conjugate | RealPart => self,
            ImaginaryPart => Self::ZERO,
            Exp | Cosh | Sech | Acot | Factorial => Self::POSITIVE,
            Asin | Atan | Acsc | Sinh | Tanh | Coth | Csch | Asinh | Atanh | Acoth | Acsch => self,
            Acos | Asec | Acosh | Asech => Self::NOT_NEGATIVE,
            Sec | Csc => Self::NEGATIVE | Self::POSITIVE,
            Ln | Sin | Cos | Tan | Cot => Self::REAL,
        }
    }
}

impl BitAnd for Signs {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl From<Ordering> for Signs {
    fn from(sign: Ordering) -> Self {
        Self::of(sign.into())
    }
}

/// What is known about the letters. They are real, but for those named as complex.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    complex: Vec<Symbol>,
    /// Each value is primitive.
    known: Vec<(Value, Signs)>,
}

impl Facts {
    pub fn with_complex(letters: &[Symbol]) -> Self {
        Self { complex: letters.to_vec(), known: Vec::new() }
    }

    pub fn learn(&mut self, condition: &Condition) {
        self.learn_signs(&condition.gap(), Signs::of(condition.relation));
    }

    pub fn learn_signs(&mut self, formula: &Expr, signs: Signs) {
        let Some(value) = formula.value().ok().filter(|value| !value.is_constant()) else { return };
        let (content, value) = value.primitive();
        self.known.push((value, signs.times(content.cmp(&Zero::zero()).into())));
    }

    /// Whether the condition holds wherever the facts do and its sides have a value; nothing if that
    /// cannot be told.
    pub fn decide(&self, condition: &Condition) -> Option<bool> {
        let (gap, wanted) = (condition.gap(), Signs::of(condition.relation));
        let verdict = |signs: Signs| {
            (signs.within(wanted) || signs.excludes(wanted)).then(|| signs.within(wanted))
        };
        verdict(self.signs_by_form(&gap)).or_else(|| verdict(self.signs(&gap)))
    }

    pub fn imply(&self, condition: &Condition) -> bool {
        self.decide(condition) == Some(true)
    }

    /// The signs of its values, wherever it has one.
    pub fn signs(&self, formula: &Expr) -> Signs {
        let signs = self.signs_by_form(formula);
        if signs.0.is_power_of_two() || formula.is_constant() {
            return signs;
        }
        let signs = signs & self.signs_by_factors(formula).unwrap_or(Signs::ANY);
        let bounded = signs.within(Signs::REAL).then(|| self.signs_by_bounds(formula)).flatten();
        signs & bounded.unwrap_or(Signs::ANY)
    }

    pub fn is_real(&self, formula: &Expr) -> bool {
        self.signs_by_form(formula).within(Signs::REAL) || self.signs(formula).within(Signs::REAL)
    }

    fn signs_by_form(&self, formula: &Expr) -> Signs {
        if formula.is_constant() {
            return of_constant(formula);
        }
        let of = |part: &Expr| self.signs_by_form(part);
        let signs = match formula.node() {
            Node::Letter(letter) if !self.complex.contains(letter) => Signs::REAL,
            Node::Sum(terms) => terms.iter().map(of).fold(Signs::ZERO, Signs::plus),
            Node::Product(factors) => factors.iter().map(of).fold(Signs::POSITIVE, Signs::times),
            Node::Negation(inner) => return of(inner).negated(),
            Node::Degrees(inner) | Node::Boxed(inner) => return of(inner),
            Node::Quotient(top, bottom) => of(top).times(of(bottom) & Signs::NOT_ZERO),
            Node::Root(radicand, index) => of(radicand).root(index.is_even()),
            Node::Power(base, exponent) => self.of_power(of(base), exponent),
            Node::Call(wave @ (Sin | Cos), angle) => {
                of(angle).under(*wave) & self.of_wave(*wave, angle)
            }
            Node::Call(function, argument) => of(argument).under(*function),
            Node::Binomial(n, k) if (of(n) | of(k)).within(Signs::REAL) => Signs::REAL,
            Node::Log(argument, base) => (of(argument) | of(base)).under(Ln),
            _ => Signs::ANY,
        };
        if signs.0.is_power_of_two() || self.known.is_empty() {
            return signs;
        }
        formula.value().map_or(signs, |value| signs & self.looked_up(&value))
    }

    /// At an inverse function's value, give or take half turns.
    fn of_wave(&self, wave: Function, angle: &Expr) -> Signs {
        let is_inverse =
            |node: &Node| matches!(node, Node::Call(own, _) if own.inverse_of().is_some());
        let Some(angle) = angle.any(&is_inverse).then(|| angle.value().ok()).flatten() else {
            return Signs::ANY;
        };
        let is_half_turns = |term: &Expr| {
            term.value().is_ok_and(|own| own.half_turns().is_some_and(|turns| turns.is_integer()))
        };
        let angle = angle.to_expr();
        let rest = angle.summands().iter().filter(|term| !is_half_turns(term)).exactly_one();
        match (wave, rest.ok().map(|term| term.split_sign().1.node())) {
            (Cos, Some(Node::Call(Atan, _))) | (Sin, Some(Node::Call(Acot, _))) => Signs::NOT_ZERO,
            (Cos, Some(Node::Call(Acos, u))) | (Sin, Some(Node::Call(Asin | Atan, u))) => {
                self.signs_by_form(u).times(Signs::NEGATIVE | Signs::POSITIVE)
            }
            _ => Signs::ANY,
        }
    }

    fn of_power(&self, base: Signs, exponent: &Expr) -> Signs {
        match exponent.to_rational() {
            Some(ratio) if ratio.is_zero() => Signs::POSITIVE,
            Some(ratio) => base.root(ratio.denom().is_even()).raised(ratio.numer().is_even()),
            None if base.within(Signs::NOT_NEGATIVE) && self.is_real(exponent) => base,
            None => base | Signs::NOT_ZERO,
        }
    }

    fn looked_up(&self, value: &Value) -> Signs {
        if value.is_constant() {
            return of_constant(&value.to_expr());
        }
        let (content, value) = value.primitive();
        let top = value.numerator();
        let tells = |(known, signs): &(Value, Signs)| {
            if *known == value {
                return *signs;
            }
            // A factor of what is not zero is not zero.
            let divides =
                || known.numerator().over(&top).is_ok_and(|rest| rest.denominator().is_one());
            if signs.within(Signs::NOT_ZERO) && divides() { Signs::NOT_ZERO } else { Signs::ANY }
        };
        let signs = self.known.iter().map(tells).fold(Signs::ANY, BitAnd::bitand);
        signs.times(content.cmp(&Zero::zero()).into())
    }

    fn signs_by_factors(&self, formula: &Expr) -> Option<Signs> {
        let value = formula.value().ok()?;
        let of_polynomial = |polynomial: Value| {
            let letters = Vec::from_iter(polynomial.variables());
            (polynomial.degree_in(&letters) <= MAX_FACTORED).then_some(())?;
            let factored = polynomial.factored().ok()?;
            let factors = factored.factors.iter().map(|(factor, power)| {
                let signs = self.signs_by_form(&factor.to_expr()) & self.of_quadratic(factor);
                signs.raised(power.is_even())
            });
            Some(factors.fold(factored.content.cmp(&Zero::zero()).into(), Signs::times))
        };
        let bottom = of_polynomial(value.denominator())? & Signs::NOT_ZERO;
        Some(of_polynomial(value.numerator())?.times(bottom) & self.looked_up(&value))
    }

    /// One with a negative discriminant has the sign of its leading coefficient.
    fn of_quadratic(&self, value: &Value) -> Signs {
        let sign = || {
            let letter = value.variables().pop_first().filter(|own| !self.complex.contains(own))?;
            let polynomial = value.in_powers_of(letter).filter(|own| own.degree() == 2)?;
            let [c, b, a] = [0, 1, 2].map(|power| polynomial.coefficient(power));
            let is_definite =
                polynomial.is_real() && (b.pow(2) - &(&a * c) * 4).sign().ok()?.is_lt();
            a.sign().ok().filter(|_| is_definite)
        };
        sign().map_or(Signs::ANY, Signs::from)
    }

    fn signs_by_bounds(&self, formula: &Expr) -> Option<Signs> {
        let letter = formula.letters().into_iter().find(|letter| !letter.is_constant())?;
        let function = RealFunction::new(formula, letter).ok();
        let function = function.filter(|_| !self.complex.contains(&letter))?;
        let [low, high] = function.bounds([f64::NEG_INFINITY, f64::INFINITY])?;
        let possible = [low < 0.0, low <= 0.0 && high >= 0.0, high > 0.0];
        Some(Signs(possible.iter().rev().fold(0, |bits, is| 2 * bits + u8::from(*is))))
    }
}

fn of_constant(number: &Expr) -> Signs {
    if let Node::Integer(whole) = number.node() {
        return if whole.to_u8() == Some(0) { Signs::ZERO } else { Signs::POSITIVE };
    }
    let place = number.enclose(&[], 64);
    match place.as_ref().map(|place| (place.im.sign(), place.re.sign())) {
        Ok((Some(Ordering::Equal), Some(sign))) => return sign.into(),
        Ok((Some(Ordering::Less | Ordering::Greater), _)) => return Signs::UNREAL,
        _ => {}
    }
    let Ok(value) = number.value() else { return Signs::ANY };
    match value.sign() {
        Ok(sign) => sign.into(),
        Err(_) if value.zero_test() == ZeroTest::NonZero => Signs::NOT_ZERO,
        Err(_) if value.is_real() => Signs::REAL,
        Err(_) => Signs::ANY,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Relation::{AtLeast, Greater, NotEqual};
    use crate::Universe;
    use crate::number::Scrambler;

    const X: Symbol = Symbol::new('x');

    fn knowing(conditions: &[Condition]) -> Facts {
        let mut facts = Facts::default();
        conditions.iter().for_each(|condition| facts.learn(condition));
        facts
    }

    #[test]
    fn a_product_of_positive_factors_is_positive_but_not_the_other_way_round() {
        let positive = |formula: Expr| Condition::new(formula, Greater, 0);
        assert!(knowing(&[positive(X - 3), positive(X + 3)]).imply(&positive(X.pow(2) - 9)));
        let facts = knowing(&[positive(X.pow(2) - 9)]);
        assert_eq!(facts.decide(&positive(X - 3)), None);
        assert!(facts.imply(&Condition::not_zero(3 - X)));
    }

    #[test]
    fn a_square_is_not_negative_only_for_real_letters() {
        let condition = Condition::new(X.pow(2) + X + 1, NotEqual, 0);
        assert!(Facts::default().imply(&condition));
        assert_eq!(Facts::with_complex(&[X]).decide(&condition), None);
        assert_eq!(
            Facts::default().decide(&Condition::new(Expr::from(X).sqrt(), AtLeast, 0)),
            None
        );
    }

    fn random(dice: &mut Scrambler, depth: u32) -> Expr {
        let choice = if depth == 0 { dice.draw() % 2 } else { 2 + (dice.draw() >> 8) % 9 };
        let small = ((dice.draw() >> 8) % 7) as i64 - 3;
        let mut part = || random(dice, depth.saturating_sub(1));
        match choice {
            0 => X + small,
            1 => Expr::from(small) * X,
            2 => part() + part(),
            3 => part() * part(),
            4 => part() / part(),
            5 => part().pow(small),
            6 => part().root(2 + small.unsigned_abs() as u32),
            7 => part() + small,
            _ => [Abs, Exp, Ln, Atan, Acos, Cos, Sinh][(small + 3) as usize].of(part()),
        }
    }

    #[test]
    fn no_sign_that_occurs_is_left_out() {
        let (mut dice, mut narrowed) = (Scrambler(12), 0);
        for _ in 0..600 {
            let formula = random(&mut dice, 3);
            let signs = knowing(&formula.domain(Universe::Real)).signs(&formula);
            narrowed += usize::from(!Signs::REAL.within(signs));
            for eighths in -32..=32 {
                let value = formula.substitute(X, &(Expr::from(eighths) / 8)).enclose_real(&[], 64);
                if let Some(sign) = value.ok().and_then(|value| value.sign()) {
                    assert!(Signs::from(sign).within(signs), "{formula:?} at {eighths}/8");
                }
            }
        }
        assert!(narrowed > 150, "{narrowed}");
    }
}
