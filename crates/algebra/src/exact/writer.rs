//! Exact values written as a teacher writes them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_traits::Signed;

use super::atom::{Atom, Compound};
use super::monomial::Monomial;
use super::{Poly, Value};
use crate::number::{self, Integer, Rational, whole};
use crate::{Decimal, Dense, Expr, Node, Symbol};

/// Turns values into formulas.
#[derive(Clone, Copy, Debug, Default)]
pub struct Writer {
    /// Whether a fraction whose decimal expansion ends is written as a decimal.
    pub decimals: bool,
}

impl Writer {
    /// A writer that answers in kind: with decimals if the problem has one.
    pub fn following<'a>(problem: impl IntoIterator<Item = &'a Expr>) -> Self {
        Self { decimals: problem.into_iter().any(|expr| expr.has(crate::Kinds::DECIMAL)) }
    }

    pub fn value(self, value: &Value) -> Expr {
        let Some(bottom) = value.bottom() else { return self.poly(&value.top) };
        let scale = whole(value.top.content().denom().clone());
        let (mut top, mut bottom) = (value.top.scaled(&scale), bottom.scaled(&scale));
        // `1/(1 - x)` reads better than `-1/(x - 1)`.
        let is_better_negated =
            is_negative_throughout(&top) && !self.poly(&-&bottom).starts_with_minus();
        if self.poly(&bottom).starts_with_minus() || is_better_negated {
            (top, bottom) = (-top, -bottom);
        }
        self.fraction(&top, self.poly(&bottom))
    }

    /// The polynomial in falling powers of `letter`, each with its whole coefficient.
    pub fn polynomial(self, polynomial: &Dense, letter: Symbol) -> Expr {
        let terms =
            polynomial.coefficients().iter().enumerate().rev().map(|(power, coefficient)| {
                if power > 0
                    && coefficient.term_count() > 1
                    && is_negative_throughout(&coefficient.top)
                {
                    return -(self.value(&-coefficient) * letter.pow(power));
                }
                self.value(coefficient) * letter.pow(power)
            });
        Expr::sum(terms)
    }

    fn fraction(self, top: &Poly, bottom: Expr) -> Expr {
        if is_negative_throughout(top) {
            -(self.poly(&-top) / bottom)
        } else {
            self.poly(top) / bottom
        }
    }

    fn poly(self, poly: &Poly) -> Expr {
        if let Some(number) = poly.to_rational().filter(Rational::is_integer) {
            return number.to_integer().into();
        }
        if let [re, im] = poly.coefficients(&Atom::ImaginaryUnit).as_slice()
            && !poly.occurrences().any(is_unknown)
        {
            let negative = is_negative_throughout(im);
            let size = self.poly(&if negative { -im } else { im.clone() });
            return self.poly(re) + (size * Expr::imaginary_unit()).signed(negative);
        }
        let content = poly.content();
        let is_over_one_line = poly.terms().len() > 1
            && poly
                .terms()
                .iter()
                .all(|term| !term.1.is_integer() && self.as_decimal(&term.1).is_none())
            && (poly.occurrences().all(Atom::is_constant)
                || poly.occurrences().any(|atom| atom.index().is_some()));
        if is_over_one_line && !poly.occurrences().any(is_unknown) {
            return self.fraction(
                &poly.scaled(&whole(content.denom().clone())),
                content.denom().clone().into(),
            );
        }
        let mut terms: Vec<_> = poly.terms().iter().collect();
        terms.sort_by_cached_key(|term| place_in_sum(&term.0));
        // `b² - 4ac` and `2 - x` read better than their reverses; a longer polynomial keeps its order.
        if terms.len() == 2
            && terms[0].1.is_negative()
            && terms[1].1.is_positive()
            && !terms[0].0.is_one()
            && !terms[1].0.factors().iter().any(|factor| factor.0.nested_root().is_some())
        {
            terms.swap(0, 1);
        }
        Expr::sum(terms.into_iter().map(|(monomial, coefficient)| self.term(monomial, coefficient)))
    }

    fn as_decimal(self, number: &Rational) -> Option<Decimal> {
        self.decimals.then(|| Decimal::terminating(number)).flatten()
    }

    fn term(self, monomial: &Monomial, coefficient: &Rational) -> Expr {
        let size = coefficient.abs();
        let factors = self.factors(monomial);
        let term = match self.as_decimal(&size) {
            Some(decimal) => Expr::from(&decimal) * factors,
            None if monomial.factors().iter().any(|factor| is_unknown(&factor.0))
                && !size.numer().is_one() =>
            {
                Expr::from(&size) * factors
            }
            None => Expr::from(size.numer().clone()) * factors / size.denom().clone(),
        };
        term.signed(coefficient.is_negative())
    }

    fn factors(self, monomial: &Monomial) -> Expr {
        let mut radicands = BTreeMap::<u32, Integer>::new();
        let mut others = Vec::new();
        for (atom, power) in monomial.factors() {
            match atom.surd() {
                Some((prime, index)) => {
                    *radicands.entry(index).or_insert(Integer::ONE) *=
                        number::power(prime, (*power).into());
                }
                None => others.push((atom, *power)),
            }
        }
        others.sort_by_key(|(atom, _)| place_in_product(atom));
        let surds = radicands.into_iter().map(|(index, radicand)| Expr::from(radicand).root(index));
        Expr::product(
            surds.chain(others.into_iter().map(|(atom, power)| self.atom(atom).pow(power))),
        )
    }

    fn atom(self, atom: &Atom) -> Expr {
        match atom {
            Atom::Letter(letter) => (*letter).into(),
            Atom::ImaginaryUnit => Expr::imaginary_unit(),
            Atom::Compound(compound) => match &**compound {
                Compound::Surd { prime, index } => Expr::from(prime.clone()).root(*index),
                Compound::Root { radicand, index } => {
                    match radicand.exact_root(2).filter(Poly::is_real) {
                        Some(root) if *index == 2 => self.poly(&root).abs(),
                        _ => self.poly(radicand).root(*index),
                    }
                }
                Compound::Power(base, exponent) => self.value(base).pow(self.value(exponent)),
                Compound::Call(function, argument) => function.of(self.value(argument)),
                Compound::Log(argument, base) => {
                    Expr::new(Node::Log(self.value(argument), self.value(base)))
                }
            },
        }
    }
}

impl Expr {
    pub fn starts_with_minus(&self) -> bool {
        match self.node() {
            Node::Sum(terms) => terms.first().is_some_and(Self::starts_with_minus),
            node => matches!(node, Node::Negation(_)),
        }
    }
}

fn is_negative_throughout(poly: &Poly) -> bool {
    !poly.is_zero() && poly.terms().iter().all(|term| term.1.is_negative())
}

fn is_unknown(atom: &Atom) -> bool {
    matches!(atom, Atom::Letter(letter) if Symbol::UNKNOWNS.contains(letter))
}

/// Terms with variables come first, by falling powers of x, y, z, t; then the rational term, and
/// last the radicals, as in `-b + √D`.
fn place_in_sum(monomial: &Monomial) -> impl Ord + use<> {
    let unknowns = Symbol::UNKNOWNS.map(|letter| monomial.degree_in(&Atom::Letter(letter)));
    let has = |test: fn(&Atom) -> bool| monomial.factors().iter().any(|factor| test(&factor.0));
    let is_radical_tail = has(|atom| atom.index().is_some());
    let varies = has(|atom| !atom.is_constant() || *atom == Atom::Letter(Symbol::E));
    let has_function_of_unknown =
        has(|atom| atom.compound().is_some() && atom.any(&mut is_unknown));
    let degree: u32 = unknowns.iter().sum();
    let surds = monomial
        .factors()
        .iter()
        .filter(|_| !varies)
        .filter_map(|(atom, power)| Some(atom.surd()?.0.pow(*power as usize)));
    let radicand: Integer = surds.product();
    (
        Reverse((degree, unknowns, has_function_of_unknown, varies)),
        is_radical_tail,
        !monomial.is_one(),
        radicand,
    )
}

fn place_in_product(atom: &Atom) -> u8 {
    match atom {
        Atom::Letter(Symbol::PI) => 0,
        Atom::ImaginaryUnit => 1,
        Atom::Letter(_) if !is_unknown(atom) => 2,
        Atom::Letter(_) => 3,
        Atom::Compound(_) => 4,
    }
}
