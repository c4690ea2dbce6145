//! What holds wherever the problem has a value and the assumptions are true.

use algebra::Function::{Abs, Cos, Tan};
use algebra::Relation::{AtLeast, AtMost, Greater, Less, NotEqual};
use algebra::{Condition, Expr, Facts, Kinds, Node, Proof, Signs, Universe, Value, ZeroTest};
use itertools::Itertools;

use super::line::Opening;
use super::{Edit, Frozen};
use crate::Rejected;
use crate::check::identity;

/// Past this size a search for factors takes too long.
const MAX_FACTORED: u64 = 60;
/// A formula with none of these has a value everywhere.
const RESTRICTING: Kinds = Kinds::QUOTIENT
    .and(Kinds::POWER)
    .and(Kinds::ROOT)
    .and(Kinds::LOGARITHM)
    .and(Kinds::WAVE)
    .and(Kinds::FACTORIAL)
    .and(Kinds::SERIES);

#[derive(Clone, Debug)]
pub struct Premises {
    /// What the parts of the formula range over. With `i` in it they are complex, even if the
    /// letters are real.
    universe: Universe,
    facts: Facts,
    known: Vec<Condition>,
}

impl Premises {
    pub fn of(opening: &Opening) -> Self {
        let Opening { sides, assumptions, universe } = opening;
        let letters = sides.iter().flat_map(Expr::letters).filter(|own| !own.is_constant());
        let facts = match universe {
            Universe::Real => Facts::default(),
            Universe::Complex => Facts::with_complex(&letters.collect_vec()),
        };
        let universe =
            if sides.iter().any(has_unreal_number) { Universe::Complex } else { *universe };
        let mut premises = Self { universe, facts, known: Vec::new() };
        assumptions.iter().for_each(|condition| premises.learn(condition));
        sides.iter().for_each(|side| premises.learn_domain(side));
        premises
    }

    pub fn universe(&self) -> Universe {
        self.universe
    }

    /// A line that is equal to the first has a value wherever that has one.
    pub fn learn_from(&mut self, edit: &Edit, line: &[Expr]) {
        edit.supposing.iter().for_each(|condition| self.learn(condition));
        line.iter().for_each(|side| self.learn_domain(side));
    }

    fn learn_domain(&mut self, formula: &Expr) {
        if formula.is_constant() || !formula.has(RESTRICTING) {
            return;
        }
        let mut domain = formula.domain(self.universe);
        // What is not zero may settle the sign of another factor.
        domain.sort_by_key(|condition| condition.relation != NotEqual);
        domain.iter().for_each(|condition| self.learn(condition));
    }

    pub fn learn(&mut self, condition: &Condition) {
        if self.known.contains(condition) {
            return;
        }
        self.known.push(condition.clone());
        self.facts.learn(condition);
        let is_strict = matches!(condition.relation, Greater | Less);
        if let Some((odd, squared)) = self.odd_part(condition)
            && (is_strict || squared.iter().all(|own| self.imply(&Condition::not_zero(own))))
        {
            self.facts.learn(&odd);
        }
    }

    pub fn imply(&self, condition: &Condition) -> bool {
        let by_odd_part = || {
            self.odd_part(condition).is_some_and(|(odd, squared)| {
                let is_not_zero = |own| self.facts.imply(&Condition::not_zero(own));
                self.facts.imply(&odd)
                    && (matches!(odd.relation, AtLeast | AtMost) || squared.iter().all(is_not_zero))
            })
        };
        self.known.contains(condition)
            || self.facts.imply(condition)
            || by_odd_part()
            || self.by_tangents(condition)
    }

    /// Whether a condition on the letters may be added without ruling out all their values.
    pub fn allow(&self, condition: &Condition) -> bool {
        let gap = condition.gap();
        !gap.is_constant()
            && condition.relation == NotEqual
            && gap.value().is_ok_and(|own| own.real_zero_test() == ZeroTest::NonZero)
            && !gap.has(Kinds::BARS)
    }

    /// Whether the formula is never negative, or else never positive, if either is known.
    pub fn is_not_negative(&self, formula: &Expr) -> Option<bool> {
        let has = |relation| self.imply(&Condition::new(formula, relation, 0));
        has(AtLeast).then_some(true).or_else(|| has(AtMost).then_some(false))
    }

    pub fn is_real(&self, formula: &Expr) -> bool {
        self.facts.is_real(formula)
    }

    /// Whether they are seen to contradict one another.
    pub fn are_impossible(&self) -> bool {
        let mut earlier = Facts::default();
        self.universe == Universe::Real
            && self.known.iter().any(|condition| {
                let fails = earlier.signs(&condition.gap()).excludes(Signs::of(condition.relation));
                earlier.learn(condition);
                fails
            })
    }

    /// What a formula needs to have a value, and they do not give.
    pub fn missing_for(&self, formula: &Expr) -> Vec<Condition> {
        if !formula.has(RESTRICTING) {
            return Vec::new();
        }
        let mut needed = formula.requirements(self.universe);
        needed.retain(|condition| !self.imply(condition));
        needed
    }

    /// That two formulas are equal wherever both have a value and the premises hold.
    pub fn equate(&self, old: &Expr, new: &Expr) -> Result<Option<Proof>, Rejected> {
        if old.is_arithmetic() && new.is_arithmetic() {
            return identity(old, new, Universe::Complex);
        }
        let mut frozen = Frozen::default();
        let (plain_old, plain_new) = (frozen.freeze(old), frozen.freeze(new));
        if let proved @ Ok(_) = identity(&plain_old, &plain_new, Universe::Complex) {
            return proved;
        }
        identity(old, new, self.universe).or_else(|why| {
            let (plain_old, plain_new) = (self.without_bars(old), self.without_bars(new));
            if plain_old == *old && plain_new == *new {
                return Err(why);
            }
            identity(&plain_old, &plain_new, self.universe)
        })
    }

    fn without_bars(&self, formula: &Expr) -> Expr {
        formula.rewritten(&|part| {
            let Node::Call(Abs, inner) = part.node() else { return None };
            let plain = self.without_bars(inner);
            Some(if self.is_not_negative(inner)? { plain } else { -plain })
        })
    }

    /// An inequality without its squared factors, and those factors: `x³y² ≥ 0` gives `x ≥ 0` and `y`.
    fn odd_part(&self, condition: &Condition) -> Option<(Condition, Vec<Expr>)> {
        let gap = condition.gap();
        let is_inequality = matches!(condition.relation, Greater | AtLeast | Less | AtMost);
        if !is_inequality || gap.size() > MAX_FACTORED || self.universe == Universe::Complex {
            return None;
        }
        let mut frozen = Frozen::default();
        let value = frozen.freeze(&gap).value().ok()?;
        let value = value.numerator() * value.denominator();
        (value.degree_in(&Vec::from_iter(value.variables())) as u64 <= MAX_FACTORED)
            .then_some(())?;
        let factored = value.factored().ok()?;
        let (odd, even): (Vec<_>, Vec<_>) = factored.factors.iter().partition(|own| own.1 % 2 == 1);
        let odd = odd.iter().map(|own| own.0.clone()).product::<Value>().scaled(&factored.content);
        let written = |value: &Value| frozen.thaw(&value.to_expr());
        let squared = even.iter().map(|own| written(&own.0)).collect();
        Some((Condition::new(written(&odd), condition.relation, 0), squared))
    }

    /// `cos(a - b)` is `(1 + tan a tan b) cos a cos b`, and so not zero if that sum is not.
    fn by_tangents(&self, condition: &Condition) -> bool {
        let gap = condition.gap();
        let gives = |known: &Condition| {
            let sum = known.gap();
            let cosines = sum.parts().into_iter().filter_map(|part| match part.node() {
                Node::Call(Tan, angle) => Some(Cos.of(angle)),
                _ => None,
            });
            let cosines = cosines.collect_vec();
            let (Some(first), Some(last)) = (cosines.first(), cosines.last()) else { return false };
            identity(&gap, &(&sum * first * last), Universe::Complex).is_ok()
        };
        condition.relation == NotEqual
            && matches!(gap.node(), Node::Call(Cos, _))
            && self.known.iter().filter(|known| known.relation == NotEqual).any(gives)
    }
}

fn has_unreal_number(formula: &Expr) -> bool {
    let is_unreal = |part: &Expr| {
        matches!(part.node(), Node::Root(..) | Node::Power(..))
            && part.is_constant()
            && part.has(Kinds::MINUS)
            && !part.is_arithmetic()
            && part.enclose(&[], 64).is_ok_and(|place| !place.im.contains_zero())
    };
    formula.has(Kinds::UNIT)
        || !formula.is_arithmetic() && formula.parts().into_iter().any(is_unreal)
}
