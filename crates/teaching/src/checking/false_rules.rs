//! The rules that students apply and that do not hold.

use algebra::Function::Ln;
use algebra::{Expr, Node};
use derivation::{Argument, Chain, Phrase, say};
use itertools::Itertools;

use super::page::Slip;

/// The slips that can be made at the top of a formula, each with what it gives.
pub(super) fn slips_at(formula: &Expr) -> Vec<(Slip, Expr)> {
    let mut all = with_signs_and_sums(formula);
    let mut add = |name,
                   words: fn(Argument) -> Phrase,
                   part: &Expr,
                   wrong: Vec<Expr>,
                   whole: &dyn Fn(Expr) -> Expr| {
        for own in wrong {
            let words = words(Chain::of(part).differs_from(&own).supposed());
            all.push((Slip { name, words }, whole(own)));
        }
    };
    for (part, whole) in with_pairs(formula) {
        add("cancelling", |fact| say!("slip.cancelling", fact), &part, cancelled(&part), &whole);
        add("fractions", |fact| say!("slip.fractions", fact), &part, with_fractions(&part), &whole);
        add(
            "logarithm-law",
            |fact| say!("slip.logarithm-law", fact),
            &part,
            with_logarithms(&part),
            &whole,
        );
        add("power-law", |fact| say!("slip.power-law", fact), &part, with_powers(&part), &whole);
    }
    all
}

type Whole<'a> = Box<dyn Fn(Expr) -> Expr + 'a>;

/// The formula, or each two of its terms or factors, with the way to put another in their place.
fn with_pairs(formula: &Expr) -> Vec<(Expr, Whole<'_>)> {
    let (items, join): (_, fn(Vec<Expr>) -> Expr) = match formula.node() {
        Node::Sum(terms) => (terms, Expr::sum),
        Node::Product(factors) => (factors, Expr::product),
        _ => return vec![(formula.clone(), Box::new(|own| own))],
    };
    let pair = |(a, b): (usize, usize)| {
        let rest = move || items.iter().enumerate().filter(move |own| own.0 != a && own.0 != b);
        let whole: Whole =
            Box::new(move |own| join(rest().map(|own| own.1.clone()).chain([own]).collect()));
        (join(vec![items[a].clone(), items[b].clone()]), whole)
    };
    (0..items.len()).tuple_combinations().map(pair).collect()
}

/// What the numerator and the denominator share in one term only is struck out.
fn cancelled(formula: &Expr) -> Vec<Expr> {
    let Node::Quotient(top, bottom) = formula.node() else { return Vec::new() };
    let (above, below) = (top.summands(), bottom.summands());
    let pairs = (0..above.len()).cartesian_product(0..below.len());
    let struck = |(a, b): (usize, usize)| {
        let [p, q] = [&above[a], &below[b]].map(|own| own.value().ok());
        let (p, q) = p.zip(q).filter(|own| !own.0.is_zero() && !own.1.is_zero())?;
        let number = algebra::number::common_measure([&p.primitive().0, &q.primitive().0])?;
        let common = Some(p.gcd(&q).scaled(&number)).filter(|own| !own.is_one())?;
        let with =
            |p: Expr, q: Expr| Expr::sum(changed(above, a, p)) / Expr::sum(changed(below, b, q));
        let divided = with(p.over(&common).ok()?.to_expr(), q.over(&common).ok()?.to_expr());
        let left = |terms: &[Expr]| Expr::from(i32::from(terms.len() == 1));
        Some(
            (p == q)
                .then(|| with(left(above), left(below)))
                .into_iter()
                .chain([divided])
                .collect_vec(),
        )
    };
    pairs.filter(|_| above.len() + below.len() > 2).filter_map(struck).concat()
}

fn with_fractions(formula: &Expr) -> Vec<Expr> {
    let parts = |term: &Expr| match term.split_sign().1.node() {
        Node::Quotient(top, bottom) => {
            Some((if term.split_sign().0 { -top } else { top.clone() }, bottom.clone()))
        }
        _ => None,
    };
    match formula.node() {
        Node::Sum(terms)
            if let (Some((a, b)), Some((c, d))) = (parts(&terms[0]), parts(&terms[1])) =>
        {
            let with_sign = if terms[1].split_sign().0 { &b - &d } else { &b + &d };
            vec![(&a + &c) / with_sign, (a + c) / (b * d)]
        }
        Node::Quotient(top, bottom) if bottom.summands().len() > 1 => {
            let each = |own: &Expr| match own.split_sign() {
                (true, size) => -(top / size),
                _ => top / own,
            };
            vec![Expr::sum(bottom.summands().iter().map(each))]
        }
        _ => Vec::new(),
    }
}

/// The argument of a logarithm, and the same logarithm of another.
fn logarithm(formula: &Expr) -> Option<(&Expr, impl Fn(Expr) -> Expr)> {
    let (inner, base) = match formula.node() {
        Node::Call(Ln, inner) => (inner, None),
        Node::Log(inner, base) => (inner, Some(base)),
        _ => return None,
    };
    Some((inner, move |own| match base {
        Some(base) => Expr::new(Node::Log(own, base.clone())),
        None => Ln.of(own),
    }))
}

fn with_logarithms(formula: &Expr) -> Vec<Expr> {
    if let Some((inner, log)) = logarithm(formula) {
        return match inner.node() {
            Node::Product(all) => {
                let (first, rest) = (all[0].clone(), Expr::product(all[1..].to_vec()));
                let mut wrong =
                    vec![log(first.clone()) * log(rest.clone()), &first * log(rest.clone())];
                if let Node::Power(base, power) = rest.node() {
                    wrong.push(power * log(first * base));
                }
                wrong
            }
            Node::Quotient(a, b) => vec![log(a.clone()) / log(b.clone())],
            Node::Power(base, power) => vec![log(base.clone()).pow(power)],
            _ => Vec::new(),
        };
    }
    let two = |a, b: &'_ Expr| logarithm(a).zip(logarithm(b).map(|own| own.0.clone()));
    match formula.node() {
        Node::Sum(terms) if let Some(((a, log), b)) = two(&terms[0], terms[1].split_sign().1) => {
            match terms[1].split_sign().0 {
                true => vec![log(a - &b), log(a.clone()) / log(b)],
                false => vec![log(a + &b), log(a.clone()) * log(b)],
            }
        }
        Node::Product(all) if let Some(((a, log), b)) = two(&all[0], &all[1]) => {
            vec![log(a * &b), log(a + b)]
        }
        Node::Product(all) if let Some((a, log)) = logarithm(&all[1]) => vec![log(&all[0] * a)],
        Node::Quotient(top, bottom) if let Some(((a, log), b)) = two(top, bottom) => {
            vec![log(a / &b), log(a - &b), a / b]
        }
        Node::Power(base, power) if logarithm(base).is_some() => vec![power * base],
        _ => Vec::new(),
    }
}

fn with_powers(formula: &Expr) -> Vec<Expr> {
    let power = |own: &Expr| match own.node() {
        Node::Power(base, exponent) => Some((base.clone(), exponent.clone())),
        _ => None,
    };
    let two = |a: &Expr, b: &Expr| power(a).zip(power(b));
    match formula.node() {
        Node::Product(all) if let Some(((a, m), (b, n))) = two(&all[0], &all[1]) => {
            let of_both = (&a * &b).pow(&m + &n);
            if a == b { vec![a.pow(m * n), of_both] } else { vec![of_both] }
        }
        Node::Product(all) if let Some((a, n)) = power(&all[1]) => vec![(&all[0] * a).pow(n)],
        Node::Sum(terms) if let Some(((a, m), (b, n))) = two(&terms[0], &terms[1]) => {
            Vec::from_iter((a == b).then(|| a.pow(m + n)))
        }
        Node::Quotient(top, bottom) if let Some(((a, m), (b, n))) = two(top, bottom) => {
            if a == b {
                vec![a.pow(&m / &n), a.pow(m + n)]
            } else {
                Vec::new()
            }
        }
        Node::Power(base, n) => {
            let mut wrong = match base.node() {
                Node::Power(a, m) => vec![a.pow(m + n), a.pow(m.pow(n))],
                Node::Product(all) => vec![&all[0] * Expr::product(all[1..].to_vec()).pow(n)],
                _ => Vec::new(),
            };
            wrong.extend(match n.node() {
                Node::Negation(size) => Some(-base.pow(size)),
                Node::Sum(terms) => Some(termwise(terms, &|own| base.pow(own), true)),
                _ => None,
            });
            wrong
        }
        _ => Vec::new(),
    }
}

/// The sign of a term is kept outside, or dropped.
fn termwise(terms: &[Expr], apply: &dyn Fn(&Expr) -> Expr, keeps_signs: bool) -> Expr {
    Expr::sum(terms.iter().map(|term| match term.split_sign() {
        (true, size) if keeps_signs => -apply(size),
        (_, size) => apply(size),
    }))
}

fn changed(items: &[Expr], position: usize, item: Expr) -> Vec<Expr> {
    [&items[..position], &[item], &items[position + 1..]].concat()
}

fn with_signs_and_sums(formula: &Expr) -> Vec<(Slip, Expr)> {
    let by_terms = |inner: &Expr, apply: &dyn Fn(&Expr) -> Expr, signs: bool| {
        let wrong = termwise(inner.summands(), apply, signs);
        let words =
            say!("slip.termwise", fact = Chain::of(formula).differs_from(&wrong).supposed());
        (inner.summands().len() > 1).then_some((Slip { name: "termwise", words }, wrong))
    };
    match formula.node() {
        Node::Sum(terms) => {
            let flip =
                |(position, term)| (sign_slip(term), Expr::sum(changed(terms, position, -term)));
            terms.iter().enumerate().map(flip).collect()
        }
        Node::Product(factors) => {
            let brackets =
                factors.iter().enumerate().filter(|factor| factor.1.summands().len() > 1);
            let missed = brackets.flat_map(|(position, bracket)| {
                let factor =
                    Expr::product([&factors[..position], &factors[position + 1..]].concat());
                bracket.summands().iter().flat_map(move |term| {
                    let slip = || Slip {
                        name: "not-multiplied",
                        words: say!("slip.not-multiplied", term, factor = &factor),
                    };
                    // Behind a minus sign, the term may have kept its own sign or not.
                    [term.clone(), -term].map(|kept| (slip(), &factor * (bracket - term) + kept))
                })
            });
            missed.collect()
        }
        Node::Power(base, exponent)
            if exponent.is_integer(2)
                && let [a, b] = base.summands() =>
        {
            let square = |own: &Expr| own.split_sign().1.pow(2);
            let twice =
                Expr::product([2.into(), a.split_sign().1.clone(), b.split_sign().1.clone()]);
            let middle = if a.split_sign().0 == b.split_sign().0 { twice } else { -twice };
            let rule = Chain::of(formula).is(square(a) + middle + square(b)).supposed();
            let slip = || Slip { name: "termwise", words: say!("slip.square-of-sum", rule) };
            Vec::from(
                [true, false].map(|signs| (slip(), termwise(base.summands(), &square, signs))),
            )
        }
        Node::Power(base, exponent) => [true, false]
            .into_iter()
            .filter_map(|signs| by_terms(base, &|term| term.pow(exponent), signs))
            .collect(),
        Node::Root(inner, index) => {
            by_terms(inner, &|term| term.root(*index), true).into_iter().collect()
        }
        Node::Call(function, inner) => {
            by_terms(inner, &|term| function.of(term), true).into_iter().collect()
        }
        Node::Log(inner, base) => {
            by_terms(inner, &|term| Expr::new(Node::Log(term.clone(), base.clone())), true)
                .into_iter()
                .collect()
        }
        _ => Vec::new(),
    }
}

fn sign_slip(term: &Expr) -> Slip {
    Slip { name: "sign", words: say!("slip.sign", term = term.split_sign().1) }
}
