//! A problem as it was typed, with other numbers.
//!
//! Blind changes rarely keep what makes a problem work, so a draw may keep some of it on purpose:
//! which numbers are equal or powers of one another, how polynomials factor, what stands in
//! functions, and a whole root.

use std::collections::BTreeMap;

use algebra::{Condition, Expr, Factored, Kinds, Node, Rational, Value};
use derivation::Posed;
use itertools::Itertools;
use num_integer::Integer;

use super::places::{MAX_NUMERAL, Place, each_relation, numeral, rebuilt, sides, with_digits};
use super::planting::{self, TOLERANCE};
use crate::exercises::dice::Dice;
use crate::exercises::problem::X;

const MAX_FACTORED_DEGREE: usize = 8;

struct Draw<'a> {
    dice: &'a mut Dice,
    room: i64,
    /// If equal numerals stay equal, what each has become.
    ties: Option<BTreeMap<i64, i64>>,
    /// The numerals whose powers stay their powers.
    bases: Vec<i64>,
    keeps_factors: bool,
    /// Whether powers, roots and functions stay as they are.
    keeps_kernels: bool,
    /// One numeral in so many keeps its size.
    keeps_one_in: i64,
    varies_exponents: bool,
    /// A side that stands in two relations, as in a chain, stays one.
    sides: Vec<(Expr, Expr)>,
    is_spoilt: bool,
}

/// Nothing, if the draw has come out in another shape.
pub(super) fn varied(model: &Posed, dice: &mut Dice, room: i64) -> Option<Posed> {
    let [is_tied, keeps_powers, keeps_factors, plants] = [(); 4].map(|()| dice.up_to(1) > 0);
    let old = sides(model);
    let numerals = old.iter().flat_map(Expr::parts).filter_map(numeral);
    let mut draw = Draw {
        room,
        ties: is_tied.then(BTreeMap::new),
        bases: numerals.filter(|own| keeps_powers && *own > 1).sorted().dedup().collect(),
        keeps_factors,
        keeps_kernels: dice.between(0, 2) == 0,
        keeps_one_in: dice.one_of(&[2, 5]),
        varies_exponents: matches!(model, Posed::Formulas(_)) && dice.between(0, 2) == 0,
        sides: Vec::new(),
        is_spoilt: false,
        dice,
    };
    let posed = match model {
        Posed::Formulas(all) => Posed::Formulas(all.iter().map(|own| draw.side(own)).collect()),
        Posed::Relations(statement) => {
            let varied = each_relation(statement, &mut |own| {
                Some(Condition::new(draw.side(&own.left), own.relation, draw.side(&own.right)))
            })?;
            let planted = plants.then(|| planting::with_whole_root(&varied, draw.dice)).flatten();
            Posed::Relations(planted.unwrap_or(varied))
        }
        Posed::Typed(_) => return None,
    };
    let is_clumsier = clumsiness(&sides(&posed)) > clumsiness(&old);
    (!draw.is_spoilt && !is_clumsier).then_some(posed)
}

/// How many parts nobody would set: a fraction that cancels by a number, or a root that comes out.
fn clumsiness(sides: &[Expr]) -> usize {
    let content = |part: &Expr| {
        let term = |own: &Expr| numeral(&own.split_sign().1.factors()[0]).unwrap_or(1);
        part.summands().iter().map(term).fold(0, |so_far, own| own.gcd(&so_far))
    };
    let is_clumsy = |part: &&Expr| match part.node() {
        Node::Quotient(top, bottom) => content(top).gcd(&content(bottom)) > 1,
        Node::Root(..) => part.to_rational().is_some(),
        _ => false,
    };
    sides.iter().flat_map(Expr::parts).filter(is_clumsy).count()
}

impl Draw<'_> {
    fn side(&mut self, side: &Expr) -> Expr {
        if let Some(known) = self.sides.iter().find(|own| own.0 == *side && !side.is_constant()) {
            return known.1.clone();
        }
        let varied = rebuilt(side, Place::of_side(side), &mut |part, place| self.part(part, place));
        self.sides.push((side.clone(), varied.clone()));
        varied
    }

    fn part(&mut self, part: &Expr, place: Place) -> Option<Expr> {
        // A tower of powers would outgrow the limit on numbers.
        let is_steep = part.has(Kinds::POWER.and(Kinds::FACTORIAL));
        if place == Place::Exponent && (!self.varies_exponents || is_steep) {
            return Some(part.clone());
        }
        if self.keeps_kernels && is_kernel(part) {
            return Some(part.clone());
        }
        let factored = self.keeps_factors.then(|| self.by_its_factors(part)).flatten();
        factored
            .or_else(|| is_expanded(part).then(|| self.coefficients(part)))
            .or_else(|| self.numeral(part, place))
    }

    fn coefficients(&mut self, sum: &Expr) -> Expr {
        rebuilt(sum, Place::Positive, &mut |part, place| {
            if is_kernel(part) { Some(part.clone()) } else { self.numeral(part, place) }
        })
    }

    /// For a polynomial that factors, be it one in `eˣ` or `cos x`: varies the factors, and
    /// multiplies them out into the terms that it had.
    fn by_its_factors(&mut self, sum: &Expr) -> Option<Expr> {
        if sum.summands().len() < 2
            || sum.is_constant()
            || sum.has(Kinds::QUOTIENT.and(Kinds::DECIMAL))
        {
            return None;
        }
        let values = |sum: &Expr| -> Option<Vec<_>> {
            let monomial = |term: &Expr| term.value().ok().filter(|own| own.term_count() == 1);
            sum.summands().iter().map(|term| Some(monomial(term)?.primitive())).collect()
        };
        let old = values(sum)?;
        let mut bases = old.iter().filter(|_| !is_expanded(sum));
        let old = bases.find_map(|base| in_powers_of(&base.1, &old)).unwrap_or(old);
        let value: Value = old.iter().map(|(coefficient, own)| own.scaled(coefficient)).sum();
        let letters = value.variables().into_iter().collect_vec();
        if value.degree_in(&letters) > MAX_FACTORED_DEGREE || !value.denominator().is_one() {
            return None;
        }
        let Factored { content, factors } = value.factored().ok()?;
        if factors.iter().map(|own| own.1).sum::<usize>() < 2 && !is_expanded(sum) {
            return None;
        }
        let mut product = Expr::from(&content).value().ok()?;
        if !product.pow(2).is_one() {
            product = self.coefficients(&product.to_expr()).value().ok()?;
        }
        for (factor, exponent) in factors {
            let factor = self.coefficients(&factor.to_expr()).value().ok()?;
            product = product * factor.pow(exponent as u64);
        }
        let new = values(&product.to_expr())?;
        let term = |(typed, (coefficient, monomial)): (&Expr, &(Rational, Value))| {
            let growth = &new.iter().find(|own| own.1 == *monomial)?.0 / coefficient;
            let (is_negative, size) = typed.split_sign();
            let (numbers, rest): (Vec<_>, Vec<_>) =
                size.factors().iter().cloned().partition(|own| numeral(own).is_some());
            let number = Expr::product(numbers).to_rational()? * growth;
            let number = Expr::from(&if is_negative { -number } else { number });
            (!number.has(Kinds::QUOTIENT)).then(|| number * Expr::product(rest))
        };
        let terms = sum.summands().iter().zip(&old).map(term).collect::<Option<Vec<_>>>();
        self.is_spoilt |= terms.is_none() || new.len() != old.len();
        terms.map(Expr::sum)
    }

    fn numeral(&mut self, part: &Expr, place: Place) -> Option<Expr> {
        let old = numeral(part)?;
        let new = match self.number(old, place) {
            _ if old == 1 && place == Place::Exponent => old,
            new if place.allows(new) => new,
            new if place.allows(new.abs()) || old == 1 => new.abs(),
            _ => old,
        };
        Some(with_digits(part, new).unwrap_or_else(|| part.clone()))
    }

    fn number(&mut self, old: i64, place: Place) -> i64 {
        if let Some(known) = self.ties.as_ref().and_then(|ties| ties.get(&old)) {
            return *known;
        }
        let sign = self.dice.one_of(&[1, 1, -1]);
        let as_power = |base: &i64| {
            Some((*base, old.ilog(*base))).filter(|own| own.1 > 1 && base.pow(own.1) == old)
        };
        let new = match self.bases.iter().find_map(as_power).filter(|_| self.ties.is_some()) {
            Some((base, exponent)) => {
                let power = self.number(base, Place::Positive).checked_pow(exponent);
                power.filter(|own| own.abs() <= MAX_NUMERAL).unwrap_or(old)
            }
            None if self.dice.between(1, self.keeps_one_in) == 1 => sign * old,
            None if place == Place::Exponent => self.dice.between(2, old + 3),
            None => {
                sign * self.dice.between((old / 3).max(1), (old * 3 / 2 + 2).max(7) + self.room)
            }
        };
        if let Some(ties) = &mut self.ties {
            ties.insert(old, new);
        }
        new
    }
}

/// The terms with `x` for the base, if at one point each is a multiple of a low power of it.
fn in_powers_of(base: &Value, terms: &[(Rational, Value)]) -> Option<Vec<(Rational, Value)>> {
    let base = base.to_expr();
    let letter = base.letters().into_iter().find(|own| !own.is_constant())?;
    let at_the_point = |own: &Expr| own.estimate(&[(letter, 1.37)]);
    let term = |(coefficient, monomial): &(Rational, Value)| {
        let [base, size] = [&base, &monomial.to_expr()].map(at_the_point);
        let fits = |exponent: &u8| (base.powi((*exponent).into()) / size - 1.0).abs() < TOLERANCE;
        Some((coefficient.clone(), Value::from(X).pow((0..=4).find(fits)?.into())))
    };
    terms.iter().map(term).collect()
}

fn is_kernel(part: &Expr) -> bool {
    matches!(part.node(), Node::Power(..) | Node::Root(..) | Node::Call(..) | Node::Log(..))
}

/// Whether it is a polynomial with whole coefficients that is written term by term.
fn is_expanded(formula: &Expr) -> bool {
    let is_power = |own: &Expr| match own.node() {
        Node::Power(base, exponent) => {
            matches!((base.node(), exponent.node()), (Node::Letter(_), Node::Integer(_)))
        }
        other => matches!(other, Node::Letter(_) | Node::Integer(_)),
    };
    let terms = formula.summands();
    terms.len() > 1
        && formula.has(Kinds::VARIABLE)
        && terms.iter().all(|term| term.split_sign().1.factors().iter().all(is_power))
}
