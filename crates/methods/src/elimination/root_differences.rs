//! Euler's product of all the differences of roots. It is symmetric in the roots of each equation,
//! so Newton's identities give it without solving either.
//!
//! Source: the elimination thesis, section 3.1.

use algebra::{Dense, Equation, Expr, Symbol, Value};
use derivation::{Argument, Chain, Result, Trust, say};
use itertools::Itertools;

use super::eliminant::Eliminant;
use crate::board::{Board, MAX_ASIDE, Stated};

/// The differences are written out up to this many.
const MAX_DIFFERENCES: usize = 12;

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let (higher, lower) = if f.degree() >= g.degree() { (f, g) } else { (g, f) };
    let name = board.fresh("fFh");
    let roots = state_product(board, name, higher, lower);
    let sums = root_sums(board, lower, roots)?;
    let value_sums = value_sums(board, name, roots, higher, lower, &sums)?;
    let product = product_from(board, &value_sums)?;
    let lead = lower.polynomial.leading();
    let eliminant = lead.pow(higher.degree() as u64) * product.1;
    if !lead.is_one() {
        board.step(say!("differences.restore", label = lower.label));
        let formula = board.write(&lead).pow(higher.degree()) * product.0;
        board.show(Chain::of(formula).is(board.write(&eliminant)));
    }
    Ok(Eliminant::of(eliminant))
}

/// Gives the letter that names the roots of `lower`.
fn state_product(board: &mut Board, name: Symbol, higher: &Stated, lower: &Stated) -> Symbol {
    let (alpha, beta) = (board.fresh("αρ"), board.fresh("βσ"));
    let roots = |family: Symbol, equation: &Stated| {
        (1..=equation.degree()).map(|k| family.numbered(k)).collect_vec()
    };
    let (alphas, betas) = (roots(alpha, higher), roots(beta, lower));
    let (these, those) = (Argument::all(alphas.clone()), Argument::all(betas.clone()));
    board.step(say!("differences.name", first = higher.label, these, second = lower.label, those));
    if alphas.len() * betas.len() <= MAX_DIFFERENCES {
        let differences = betas.iter().cartesian_product(&alphas).map(|(b, a)| *b - *a);
        board.display((&Equation::zero(Expr::product(differences))).into());
    }
    let letter = higher.letter;
    board.step(say!(
        "differences.values",
        root = beta.numbered(1),
        value = name.of(beta.numbered(1))
    ));
    board.cite(Trust::FactorTheorem);
    board.define_function(name, letter, board.polynomial(&higher.polynomial, letter));
    board.say(say!("differences.product", label = lower.label));
    board.display(Chain::of(Expr::product(betas.iter().map(|root| name.of(*root)))));
    beta
}

/// Defines a name, and gives it with its value.
fn worked(board: &mut Board, name: Symbol, formula: Expr, value: Value) -> (Symbol, Value) {
    board.define(Chain::of(name).is(formula).is(board.write(&value)));
    (name, value)
}

/// The sums of the powers of the roots, from the first to the last below the degree.
fn root_sums(board: &mut Board, equation: &Stated, roots: Symbol) -> Result<Vec<(Symbol, Value)>> {
    let monic = equation.polynomial.monic().coefficients().iter().rev().cloned().collect_vec();
    let (family, mut sums) = (board.fresh("sS"), Vec::<(Symbol, Value)>::new());
    if equation.degree() > 1 {
        let sum = family.with_index("k").unwrap_or(family);
        board.step(say!("differences.root-sums", sum, roots, label = equation.label));
        board.cite(Trust::NewtonIdentities);
    }
    for k in 1..equation.degree() {
        let earlier = monic[1..].iter().zip(sums.iter().rev());
        let value =
            earlier.clone().map(|(c, sum)| c * &sum.1).sum::<Value>() + &monic[k] * k as i64;
        let terms = earlier.map(|(c, sum)| board.write(&-c) * sum.0);
        let formula = Expr::sum(terms.chain([board.write(&(&monic[k] * -(k as i64)))]));
        sums.push(worked(board, family.numbered(k), formula, -value));
    }
    Ok(sums)
}

/// The sums of the powers of the values of `higher` at the roots of `lower`.
fn value_sums(
    board: &mut Board,
    name: Symbol,
    root: Symbol,
    higher: &Stated,
    lower: &Stated,
    sums: &[(Symbol, Value)],
) -> Result<Vec<(Symbol, Value)>> {
    let (letter, count, family) = (higher.letter, lower.degree(), board.fresh("tT"));
    let sum = family.with_index("k").unwrap_or(family);
    board.step(say!(
        "differences.value-sums",
        sum,
        root,
        function = name.of(root),
        label = lower.label,
        count
    ));
    let (mut power, mut found) = (Dense::constant(Value::one()), Vec::new());
    for k in 1..=count {
        let before = board.polynomial(&power, letter);
        let (quotient, rest) = (power * &higher.polynomial).divided_by(&lower.polynomial)?;
        let written = board.polynomial(&rest, letter);
        let multiple =
            board.polynomial(&quotient, letter) * board.polynomial(&lower.polynomial, letter);
        board.verify(before * name.of(letter), multiple + &written);
        if written.size() <= MAX_ASIDE {
            board.display(
                (&Equation::new(name.of(root).pow(k), board.polynomial(&rest, root))).into(),
            );
        }
        let terms = rest.coefficients().iter().skip(1).zip(sums).rev();
        let constant = &rest.coefficient(0) * count as i64;
        let value = terms.clone().map(|(c, sum)| c * &sum.1).sum::<Value>() + &constant;
        let formula =
            Expr::sum(terms.map(|(c, sum)| board.write(c) * sum.0)) + board.write(&constant);
        let formula = if formula.size() <= MAX_ASIDE {
            formula
        } else {
            board.verify(formula, board.write(&value));
            board.write(&value)
        };
        found.push(worked(board, family.numbered(k), formula, value));
        power = rest;
    }
    Ok(found)
}

/// The product of numbers from the sums of their powers.
fn product_from(board: &mut Board, sums: &[(Symbol, Value)]) -> Result<(Symbol, Value)> {
    let (family, mut symmetric) = (board.fresh("EG"), vec![sums[0].clone()]);
    if sums.len() > 1 {
        board.step(say!("differences.symmetric", product = family.numbered(sums.len())));
        board.cite(Trust::NewtonIdentities);
    }
    for k in 2..=sums.len() {
        let earlier = symmetric.iter().rev().map(|own| (own.0.into(), own.1.clone()));
        let (mut terms, mut value) = (Vec::new(), Value::zero());
        for (position, ((name, own), sum)) in
            earlier.chain([(Expr::from(1), Value::one())]).zip(sums).enumerate()
        {
            let sign = if position % 2 == 0 { 1 } else { -1 };
            let term = if name == sum.0.into() { name.pow(2) } else { name * sum.0 };
            terms.push(Expr::from(sign) * term);
            value = value + &(own * &sum.1) * sign;
        }
        symmetric.push(worked(board, family.numbered(k), Expr::sum(terms) / k, &value / k as i64));
    }
    Ok(symmetric.swap_remove(sums.len() - 1))
}
