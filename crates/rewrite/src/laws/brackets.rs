//! Sums: their brackets, the special products and like terms.

use algebra::number::{binomial, whole};
use algebra::{Expr, Integer, Kinds, Node};
use derivation::rewriting::Frozen;
use derivation::say;
use itertools::Itertools;
use num_integer::Integer as _;

use crate::law::{A, B, laws, need, quoting};
use crate::shape::{
    as_power, factors, has_bracket, has_unit, is_sum, merged, power, product, signed,
};
use crate::term::Term;

/// Larger products are computed, and not written out term by term.
const MAX_PRODUCTS: usize = 36;
const MAX_BINOMIAL: usize = 10;
const MAX_SQUARED_TERMS: usize = 5;

laws! {
    REMOVE_BRACKETS [SUM] "law.remove-brackets", "a - (b - c)" => "a - b + c", |formula, _| match formula.node() {
        Node::Sum(terms) if terms.iter().any(|term| is_sum(term.split_sign().1)) => {
            Some(Expr::sum(terms.iter().map(|term| without_minus(term).unwrap_or_else(|| term.clone()))))
        }
        _ => without_minus(formula),
    }, |formula| formula.summands().iter().find_map(without_minus).map(|_| say!("working.minus-in-front"));

    COLLECT [SUM] "law.add-like-terms", "3*x + 2 - x + 5" => "2*x + 7", |formula, _| {
        need!(let Node::Sum(terms) = formula.node());
        let mut groups: Vec<(Term, Option<&Expr>)> = Vec::new();
        for (term, written) in terms.iter().map(|own| (Term::of(own), own)) {
            match groups.iter_mut().find(|group| group.1.is_some() && group.0.is_like(&term)) {
                Some(group) => *group = (group.0.plus(&term), None),
                None => groups.push((term, Some(written))),
            }
        }
        need!(groups.len() < terms.len());
        Some(in_falling_powers(&Expr::sum(groups.iter().map(|own| own.1.cloned().unwrap_or_else(|| own.0.written())))))
    };

    EXTEND_LIKE_TERMS [SUM QUOTIENT] "law.extend-like-terms", "x/2 + y + x/3" => "3*x/6 + y + 2*x/6", |formula, _| {
        need!(let Node::Sum(written) = formula.node());
        need!(!formula.has(Kinds::DECIMAL));
        let terms = written.iter().map(Term::of).collect_vec();
        let extended = |(term, written): (&Term, &Expr)| {
            let bottoms = terms.iter().filter(|own| own.is_like(term)).map(|own| own.number.denom().clone());
            let least = whole(bottoms.fold(Integer::ONE, |so_far, own| so_far.lcm(&own)));
            if least == whole(term.number.denom().clone()) { written.clone() } else { term.scaled(&least).written() / &least }
        };
        Some(Expr::new(Node::Sum(terms.iter().zip(written).map(extended).collect())))
    };

    DISTRIBUTE [SUM PRODUCT] "law.distribute", "-3*(x - 2)" => "-3*x + 3*2", |formula, _| {
        let (is_negative, all) = (formula.split_sign().0, factors(formula));
        let position = all.iter().positions(|own| is_sum(&as_power(own).0)).exactly_one().ok()?;
        need!(all.len() > 1 && is_sum(&all[position]));
        Some(Expr::sum(all[position].summands().iter().map(|term| {
            let (is_subtracted, size) = term.split_sign();
            signed(is_negative ^ is_subtracted, product(merged(all, &[position], size.clone())))
        })))
    };

    MULTIPLY_SUMS [SUM PRODUCT] "law.multiply-sums", "(a + b)*(c - d)" => "a*c - a*d + b*c - b*d", |formula, _| {
        two_brackets(formula, |left, right| {
            need!(left.len() * right.len() <= MAX_PRODUCTS);
            Some(Expr::sum(left.iter().cartesian_product(right).map(|(a, b)| times(1, a, b))))
        })
    };

    SUM_TIMES_DIFFERENCE [SUM PRODUCT] "law.sum-times-difference", "(a + 2*b)*(a - 2*b)" => "a^2 - (2*b)^2", |formula, _| {
        two_brackets(formula, |left, right| {
            let (kept, turned): (Vec<_>, Vec<_>) = left.iter().cloned().partition(|a| right.iter().any(|b| Expr::is_like(a, b)));
            need!(let [turned] = &turned[..]);
            need!(left.len() == right.len() && right.iter().any(|own| Expr::is_like(own, &-turned)));
            Some(power(Expr::sum(kept).split_sign().1, 2) - power(turned.split_sign().1, 2))
        })
    }, |_| quoting((A + B) * (A - B), A.pow(2) - B.pow(2));

    PRODUCT_FOR_CUBES [SUM PRODUCT] "law.product-for-cubes", "(a - b)*(a^2 + a*b + b^2)" => "a^3 - b^3", |formula, _| {
        two_brackets(formula, |left, right| {
            need!(let ([a, b], [_, _, _]) = (left, right));
            let mut frozen = Frozen::default();
            need!(frozen.freeze(&(a.pow(2) - a * b + b.pow(2) - Expr::sum(right.to_vec()))).value().ok()?.is_zero());
            Some(Expr::sum([a, b].map(|own| signed(own.split_sign().0, power(own.split_sign().1, 3)))))
        })
    };

    SQUARE_OF_SUM [SUM POWER] "law.square-of-sum", "(a - b)^2" => "a^2 - 2*a*b + b^2", |formula, _| {
        need!(let Node::Power(base, exponent) = formula.node());
        need!(let Node::Sum(terms) = base.node());
        need!(exponent.is_integer(2) && terms.len() <= MAX_SQUARED_TERMS);
        Some(Expr::sum(terms.iter().enumerate().flat_map(|(position, a)| {
            let mixed = terms[position + 1..].iter().map(move |b| times(2, a, b));
            [power(a.split_sign().1, 2)].into_iter().chain(mixed)
        })))
    }, |formula| {
        need!(let [a, b] = whole_power_of_sum(formula)?.0);
        let sign = |term| signed(a.split_sign().0 != b.split_sign().0, term);
        quoting((A + sign(B.into())).pow(2), A.pow(2) + sign(2 * A * B) + B.pow(2))
    };

    BINOMIAL_THEOREM [SUM POWER] "law.binomial-theorem", "(a - b)^3" => "a^3 - 3*a^2*b + 3*a*b^2 - b^3", |formula, _| {
        let (terms, count) = whole_power_of_sum(formula)?;
        need!(let [a, b] = terms);
        need!((3..=MAX_BINOMIAL).contains(&count));
        let ((a_is_negative, a), (b_is_negative, b)) = (a.split_sign(), b.split_sign());
        Some(Expr::sum((0..=count).map(|k| {
            let is_negative = (a_is_negative && (count - k) % 2 == 1) ^ (b_is_negative && k % 2 == 1);
            signed(is_negative, product([binomial(count, k).into(), a.pow(count - k), b.pow(k)]))
        })))
    };

    MULTIPLY_AT_ONCE [SUM] "law.multiply-at-once", "(x + 1)^2" => "x^2 + 2*x + 1", |formula, _| {
        let is_power = whole_power_of_sum(formula).is_some();
        need!(is_power || formula.factors().iter().filter(|own| is_sum(own)).count() > 1);
        let mut frozen = Frozen::default();
        let value = if has_unit(formula) || formula.is_constant() { formula.value() } else { frozen.freeze(formula).value() };
        Some(frozen.thaw(&value.ok()?.to_expr()))
    };
}

fn without_minus(formula: &Expr) -> Option<Expr> {
    need!(let (true, inner) = formula.split_sign());
    is_sum(inner).then(|| Expr::sum(inner.summands().iter().map(|term| -term)))
}

fn times(count: i32, a: &Expr, b: &Expr) -> Expr {
    let (a, b) = (a.split_sign(), b.split_sign());
    signed(a.0 ^ b.0, product([count.into(), a.1.clone(), b.1.clone()]))
}

fn whole_power_of_sum(formula: &Expr) -> Option<(&[Expr], usize)> {
    need!(let Node::Power(base, exponent) = formula.node());
    need!(let (Node::Sum(terms), Node::Integer(count)) = (base.node(), exponent.node()));
    Some((terms, usize::try_from(count).ok()?))
}

/// A product with the first two brackets that `multiply` accepts made into one.
fn two_brackets(
    formula: &Expr,
    multiply: impl Fn(&[Expr], &[Expr]) -> Option<Expr>,
) -> Option<Expr> {
    need!(let Node::Product(all) = formula.node());
    all.iter().positions(is_sum).tuple_combinations().find_map(|(a, b)| {
        Some(Expr::product(merged(all, &[a, b], multiply(all[a].summands(), all[b].summands())?)))
    })
}

/// A polynomial by falling powers, and a complex number with `i` last. Other sums stay as they are.
fn in_falling_powers(sum: &Expr) -> Expr {
    let is_plain = |term: &Expr| {
        let is_letter = |base: &Expr| matches!(base.node(), Node::Letter(_) | Node::ImaginaryUnit);
        !has_bracket(term)
            && Term::of(term)
                .powers
                .iter()
                .all(|own| is_letter(&own.0) || (has_unit(sum) && own.0.is_constant()))
    };
    need_order(sum.summands(), is_plain).unwrap_or_else(|| sum.clone())
}

fn need_order(terms: &[Expr], is_plain: impl Fn(&Expr) -> bool) -> Option<Expr> {
    need!(terms.len() > 1 && terms.iter().all(is_plain));
    let sorted =
        terms.iter().cloned().sorted_by_cached_key(|own| Term::of(own).rank()).collect_vec();
    // `1 - x` reads better than `-x + 1`.
    need!(
        terms.len() > 2
            || has_unit(&sorted[1])
            || !sorted[0].split_sign().0
            || terms[0].split_sign().0
    );
    Some(Expr::sum(sorted))
}

/// The line with its outer sums in order.
pub(crate) fn ordered(line: &Expr) -> Expr {
    match line.node() {
        Node::Sum(_) => in_falling_powers(line),
        Node::Negation(_) | Node::Quotient(..) | Node::Product(_) => line.map(ordered),
        Node::Power(base, exponent) => power(ordered(base), exponent),
        _ => line.clone(),
    }
}
