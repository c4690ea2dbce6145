//! Fractions of numbers and of polynomials.

use algebra::{Expr, Node};
use derivation::{Phrase, say};
use itertools::Itertools;
use num_traits::Signed;

use crate::law::{laws, need};
use crate::shape::{
    factors, has_bracket, has_fraction, is_quotient, is_sum, minus, number, product, quotient,
    signed,
};
use crate::term::{Fraction, Term};

laws! {
    REDUCE [QUOTIENT] "law.reduce", "(6*x)/8" => "3*x/4", |formula, _| {
        let Fraction { top, bottom } = simple_fraction(formula)?;
        need!(top.number.is_integer() && bottom.number.is_integer());
        cancelled(&top, &bottom, &Term::new(top.common(&bottom).number, Vec::new()))
    }, shared_factor;

    CANCEL [QUOTIENT] "law.cancel", "(2*x*(x + 1))/(4*(x + 1)^2)" => "x/(2*(x + 1))", |formula, _| {
        let Fraction { top, bottom } = simple_fraction(formula)?;
        let mut common = top.common(&bottom);
        need!(common.powers.iter().all(|own| own.1.is_positive()));
        common.powers.retain(|own| top.exponent_of(&own.0).is_integer() && bottom.exponent_of(&own.0).is_integer());
        need!(!common.powers.is_empty());
        cancelled(&top, &bottom, &common)
    }, shared_factor;

    MULTIPLY_FRACTIONS [PRODUCT QUOTIENT] "law.multiply-fractions", "(a/b)*(c/d)" => "a*c/(b*d)", |formula, _| {
        need!(let Node::Product(all) = formula.node());
        // In `(2/3)x` the fraction is a coefficient, and stays.
        let is_plain = |own: &Expr| !is_quotient(own) && number(own).is_none();
        need!(has_fraction(formula) && !(number(&all[0]).is_some() && all[1..].iter().all(is_plain)));
        let (top, bottom) = top_and_bottom(formula);
        Some(quotient(top, bottom))
    };

    JOIN_DIVISOR [QUOTIENT] "law.join-divisor", "(a/b)/c" => "a/(b*c)", |formula, _| {
        need!(let Node::Quotient(top, bottom) = formula.node());
        need!(has_fraction(top) && !bottom.summands().iter().any(has_fraction));
        let (upper, lower) = top_and_bottom(top);
        Some(quotient(upper, product([lower, bottom.clone()])))
    };

    DIVIDE_FRACTIONS [QUOTIENT] "law.divide-fractions", "(a/b)/(c/d)" => "a/b*(d/c)", |formula, _| {
        need!(let Node::Quotient(top, bottom) = formula.node());
        need!(has_fraction(top) || has_fraction(bottom));
        need!(![top, bottom].iter().any(|own| is_sum(own) && own.summands().iter().any(has_fraction)));
        let (upper, lower) = top_and_bottom(bottom);
        Some(product([top.clone(), lower / upper]))
    };

    COMMON_DENOMINATOR [SUM QUOTIENT] "law.common-denominator", "1/6 + 3/4" => "2/12 + 9/12", |formula, _| {
        need!(let Node::Sum(terms) = formula.node());
        let all = terms.iter().map(Fraction::of).collect_vec();
        need!(all.iter().all(|own| own.bottom.number.is_positive() && own.bottom.powers.iter().all(|own| own.1.is_positive())));
        let least = least_denominator(&all);
        need!(!least.is_one());
        Some(Expr::sum(all.iter().map(|own| own.top.times(&least.over(&own.bottom)).written() / least.written())))
    }, |formula| {
        let least = least_denominator(&formula.summands().iter().map(Fraction::of).collect_vec());
        Some(say!("working.least-denominator", least = least.written()))
    };

    ADD_FRACTIONS [SUM QUOTIENT] "law.add-fractions", "a/c - (b + 1)/c" => "(a - (b + 1))/c", |formula, _| {
        need!(let Node::Sum(terms) = formula.node());
        need!(let Node::Quotient(_, shared) = terms[0].split_sign().1.node());
        let top_of = |term: &Expr| match term.split_sign() {
            (is_negative, own) if let Node::Quotient(top, bottom) = own.node() && Expr::is_like(bottom, shared) => {
                Some(if is_negative { minus(top.clone()) } else { top.clone() })
            }
            _ => None,
        };
        Some(quotient(Expr::sum(terms.iter().map(top_of).collect::<Option<Vec<_>>>()?), shared))
    };

    SPLIT_FRACTION [SUM QUOTIENT] "law.split-fraction", "(a - b)/c" => "a/c - b/c", |formula, _| {
        need!(let Node::Quotient(top, bottom) = formula.node());
        need!(is_sum(top) && !has_bracket(bottom));
        Some(Expr::sum(top.summands().iter().map(|term| term / bottom)))
    };
}

/// A quotient with no fraction as a factor above or below.
fn simple_fraction(formula: &Expr) -> Option<Fraction> {
    need!(let Node::Quotient(top, bottom) = formula.node());
    (!has_fraction(top) && !has_fraction(bottom)).then(|| Fraction::of(formula))
}

fn least_denominator(all: &[Fraction]) -> Term {
    all.iter().fold(Term::one(), |so_far, own| {
        so_far.times(&own.bottom).over(&so_far.common(&own.bottom))
    })
}

fn shared_factor(formula: &Expr) -> Option<Phrase> {
    let Fraction { top, bottom } = Fraction::of(formula);
    let common = Some(top.common(&bottom)).filter(|own| {
        !(formula.is_constant() && bottom.over(own).is_one())
            && own.powers.iter().all(|power| power.1.is_integer() && power.1.is_positive())
    })?;
    Some(say!("working.shared-factor", common = common.written()))
}

fn cancelled(top: &Term, bottom: &Term, common: &Term) -> Option<Expr> {
    (!common.is_one())
        .then(|| Fraction { top: top.over(common), bottom: bottom.over(common) }.written())
}

/// The product of a term's numerators and that of its denominators.
fn top_and_bottom(term: &Expr) -> (Expr, Expr) {
    let sides = factors(term).iter().map(|factor| match factor.node() {
        Node::Quotient(top, bottom) => (top.clone(), bottom.clone()),
        _ => (factor.clone(), 1.into()),
    });
    let (tops, bottoms): (Vec<_>, Vec<_>) = sides.unzip();
    (signed(term.split_sign().0, product(tops)), product(bottoms))
}
