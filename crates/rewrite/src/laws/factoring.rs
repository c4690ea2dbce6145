//! Sums as products: the common factor, the special products and trinomials.

use algebra::number::whole;
use algebra::{Expr, Node, Rational, Value};
use derivation::rewriting::Frozen;
use derivation::{Phrase, say};
use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use crate::law::{A, B, laws, need, quoting_with};
use crate::shape::{is_sum, minus, product, signed};
use crate::term::Term;

const MAX_DEGREE: usize = 40;
const ODD_EXPONENTS: [u32; 4] = [5, 7, 11, 13];

laws! {
    COMMON_FACTOR [SUM] "law.common-factor", "6*x - 4*x^2" => "-2*x*(2*x - 3)", |formula, _| {
        need!(is_sum(formula));
        let (common, rest) = common_factor(formula.summands())?;
        need!(!common.number.abs().is_one() || !common.powers.is_empty());
        Some(times_bracket(&common, rest))
    }, |formula| Some(say!("working.common-factor", common = common_factor(formula.summands())?.0.written()));

    TAKE_OUT_MINUS [SUM MINUS] "law.take-out-minus", "3 - x" => "-(x - 3)", |formula, _| {
        need!(is_sum(formula));
        let (common, rest) = common_factor(formula.summands())?;
        (common.number == whole(-1) && common.powers.is_empty()).then(|| minus(rest))
    };

    DIFFERENCE_OF_SQUARES [SUM MINUS] "law.difference-of-squares", "4*x^2 - 9" => "(2*x - 3)*(2*x + 3)", |formula, _| {
        let (a, b, is_difference) = two_powers(formula, 2)?;
        is_difference.then(|| (a.written() - b.written()) * (a.written() + b.written()))
    }, |formula| {
        let (a, b, _) = two_powers(formula, 2)?;
        quoting_with(A.pow(2) - B.pow(2), (A - B) * (A + B), [a.written(), b.written()])
    };

    CUBES [SUM POWER] "law.cubes", "x^3 + 8" => "(x + 2)*(x^2 - 2*x + 4)", |formula, _| odd_powers(formula, 3), |formula| {
        let (a, b, is_difference) = two_powers(formula, 3)?;
        let general = A.pow(3) + signed(is_difference, B.pow(3));
        quoting_with(general.clone(), odd_powers(&general, 3)?, [a.written(), b.written()])
    };

    ODD_POWERS [SUM POWER] "law.odd-powers", "x^5 - 1" => "(x - 1)*(x^4 + x^3 + x^2 + x + 1)", |formula, _| {
        ODD_EXPONENTS.into_iter().find_map(|index| odd_powers(formula, index))
    };

    PERFECT_SQUARE [SUM POWER] "law.perfect-square", "x^2 - 6*x + 9" => "(x - 3)^2", |formula, _| {
        let (a, b) = square_of(formula.summands())?;
        Some((a.written() + b.written()).pow(2))
    }, |formula| {
        let (a, b) = square_of(formula.summands())?;
        let sign = |term| signed(b.number.is_negative(), term);
        let (left, right) = (A.pow(2) + sign(2 * A * B) + B.pow(2), (A + sign(B.into())).pow(2));
        quoting_with(left, right, [a.written(), sign(b.written())])
    };

    POWER_OF_BINOMIAL [SUM POWER] "law.power-of-binomial", "x^3 + 3*x^2 + 3*x + 1" => "(x + 1)^3", |formula, _| {
        need!(formula.summands().len() > 3);
        factored(formula).filter(|own| matches!(own.node(), Node::Power(base, exponent) if base.summands().len() == 2 || exponent.is_integer(2)))
    };

    TRINOMIAL [SUM] "law.trinomial", "x^2 + x - 6" => "(x - 2)*(x + 3)", |formula, _| {
        let own = Trinomial::of(formula.summands()).filter(|own| own.numbers[0].is_one())?;
        let [first, second] = own.pair()?.map(|number| own.letters[0].written() + own.letters[1].scaled(&number).written());
        Some(first * second)
    }, Trinomial::note;

    SPLIT_MIDDLE_TERM [SUM] "law.split-middle-term", "2*x^2 + 7*x + 3" => "2*x^2 + x + 6*x + 3", |formula, _| {
        let own = Trinomial::of(formula.summands())?;
        let ([u, v], [a, _, c], [p, q]) = (&own.letters, &own.numbers, &own.pair()?);
        Some(Expr::sum([(u, u, a), (u, v, p), (u, v, q), (v, v, c)].map(|(u, v, number)| u.times(v).scaled(number).written())))
    }, Trinomial::note;

    FACTOR_POLYNOMIAL [SUM] "law.factor-polynomial", "x^3 + x^2 + x - 3" => "(x - 1)*(x^2 + 2*x + 3)", |formula, _| {
        need!(is_sum(formula));
        factored(formula)
    };
}

/// `aU² + bUV + cV²` with whole numbers, the first positive.
struct Trinomial {
    numbers: [Rational; 3],
    letters: [Term; 2],
}

impl Trinomial {
    fn of(terms: &[Expr]) -> Option<Self> {
        need!(terms.len() == 3);
        let all = terms.iter().map(Term::of).sorted_by_cached_key(Term::rank).collect_vec();
        need!(all.iter().all(|own| own.number.is_integer() && !own.number.is_zero()));
        [[0, 1, 2], [1, 0, 2], [0, 2, 1]].into_iter().find_map(|order| {
            let [first, middle, last] = order.map(|position| &all[position]);
            let letters = [first, last].map(Term::half_powers);
            let is_varying = first.powers.iter().any(|own| !own.0.is_constant());
            need!(is_varying && first.number.is_positive() && !first.is_like(last));
            need!(letters[0].times(&letters[1]).is_like(middle));
            Some(Self { numbers: [first, middle, last].map(|own| own.number.clone()), letters })
        })
    }

    /// The two numbers with the sum `b` and the product `ac`.
    fn pair(&self) -> Option<[Rational; 2]> {
        let [a, b, c] = &self.numbers;
        let discriminant = b * b - whole(4) * a * c;
        let root = Value::from(discriminant).sqrt().ok()?.to_rational()?;
        Some([b - &root, b + root].map(|twice| twice / whole(2)))
    }

    fn note(formula: &Expr) -> Option<Phrase> {
        let own = Self::of(formula.summands())?;
        let ([a, sum, c], [first, second]) =
            (own.numbers.each_ref().map(Expr::from), own.pair()?.each_ref().map(Expr::from));
        let whole = Expr::from(&(&own.numbers[0] * &own.numbers[2]));
        let product = if a.is_integer(1) {
            derivation::Chain::of(whole)
        } else {
            derivation::Chain::of(Expr::product([a, c])).is(whole)
        };
        let (pair, part) =
            (say!("working.pair", first, second, sum, product), own.letters[0].written());
        Some(if matches!(part.node(), Node::Letter(_)) {
            pair
        } else {
            say!("working.quadratic-in", part, pair)
        })
    }
}

/// The two terms of which three are the square; the second carries the sign.
pub(super) fn square_of(terms: &[Expr]) -> Option<(Term, Term)> {
    let Trinomial { numbers: [a, b, c], letters: [u, v] } = Trinomial::of(terms)?;
    let [first, last] = [a, c].map(|own| Value::from(own).sqrt().ok()?.to_rational());
    let (first, last) = (first?, last? * b.signum());
    (whole(2) * &first * &last == b).then(|| (u.scaled(&first), v.scaled(&last)))
}

pub(super) fn times_bracket(term: &Term, bracket: Expr) -> Expr {
    let size = Expr::from(&term.number.abs());
    let powers = Term::new(whole(1), term.powers.clone()).written();
    signed(term.number.is_negative(), product([size, powers, bracket]))
}

/// What is left has a positive leading term, so that `3 - x` and `x - 3` show the same factor.
pub(super) fn common_factor(terms: &[Expr]) -> Option<(Term, Expr)> {
    let mut all = terms.iter().map(Term::of).collect_vec();
    let is_varying = terms.iter().any(|term| !term.is_constant());
    if is_varying {
        all.sort_by_cached_key(Term::rank);
    }
    let common = all.iter().fold(all.first()?.clone(), |so_far, own| so_far.common(own));
    need!(!all[0].number.is_zero());
    let common = common.scaled(&all[0].number.signum());
    let rest = all.iter().map(|own| own.over(&common).written());
    Some((common.clone(), Expr::sum(rest)))
}

/// `a` and `b` of `aⁿ ± bⁿ`, and whether the sign is a minus.
fn two_powers(formula: &Expr, index: u32) -> Option<(Term, Term, bool)> {
    need!(let [first, second] = formula.summands());
    need!(!formula.is_constant());
    let (first, second) = if first.split_sign().0 { (second, first) } else { (first, second) };
    let (is_difference, second) = second.split_sign();
    Some((Term::of(first).exact_root(index)?, Term::of(second).exact_root(index)?, is_difference))
}

fn odd_powers(formula: &Expr, index: u32) -> Option<Expr> {
    let (a, b, is_difference) = two_powers(formula, index)?;
    let ratio = b.scaled(&whole(if is_difference { 1 } else { -1 }));
    let term =
        |k| (1..index).fold(Term::one(), |own, at| own.times(if at > k { &a } else { &ratio }));
    let sum = a.written() + signed(is_difference, b.written());
    Some(sum * Expr::sum((0..index).map(|k| term(k).written())))
}

pub(crate) fn polynomial(frozen: &mut Frozen, formula: &Expr) -> Option<Value> {
    let is_high = |node: &Node| match node {
        Node::Power(_, exponent) => {
            crate::shape::number(exponent).is_some_and(|own| own > whole(MAX_DEGREE))
        }
        _ => false,
    };
    need!(!formula.any(&is_high));
    let value = frozen.freeze(formula).value().ok()?;
    let degree = value.degree_in(&Vec::from_iter(value.variables()));
    (value.denominator().is_one() && degree <= MAX_DEGREE).then_some(value)
}

pub(crate) fn factored(formula: &Expr) -> Option<Expr> {
    let mut frozen = Frozen::default();
    let found = polynomial(&mut frozen, formula)?.factored().ok()?;
    need!(found.factors.iter().map(|own| own.1).sum::<usize>() > 1);
    let powers =
        found.factors.iter().map(|(factor, count)| frozen.thaw(&factor.to_expr()).pow(*count));
    let size = product([Expr::from(&found.content.abs())].into_iter().chain(powers));
    Some(signed(found.content.is_negative(), size))
}
