//! From the roots that a method has named to the answer.

use algebra::{Equation, Expr, Node, Symbol, Value};
use derivation::{Among, Chain, Claim, Combination, Error, Result, Role, Root, RootList, say};
use itertools::Itertools;

use super::reduction::Solver;
use super::{quadratic, viete};
use crate::board::{Board, Stated};
use crate::located::{Located, Roots};

/// A root with letters is written out in full up to this many nodes.
const MAX_WRITTEN_OUT: u64 = 110;
/// A longer closed form is not shown, and so not worth simplifying.
const MAX_SIMPLIFIED: u64 = 200;
/// Viète's relations are shown up to this degree.
const MAX_TESTED_DEGREE: usize = 4;

/// `equation` is the problem as it was given.
pub(super) fn conclude(
    board: &mut Board,
    equation: &Equation,
    stated: &Stated,
    names: &[Symbol],
) -> Result<()> {
    if !stated.polynomial.is_numerical() {
        let plainer = by_factoring(board, stated, names)?;
        board.begin(Role::Answer);
        return with_letters(board, equation, stated, plainer.as_deref().unwrap_or(names));
    }
    board.begin(Role::Answer);
    let list = identified(board, stated, names)?;
    board.answer_by_roots(equation, list.clone())?;
    board.draft_mut().reveal_roots();
    if (2..=MAX_TESTED_DEGREE).contains(&stated.degree()) {
        viete::test(board, &stated.polynomial, &list.roots)?;
    }
    Ok(())
}

/// The roots that a method gives, as a list that is yet to be proved.
pub fn closed_forms(board: &mut Board, stated: &Stated, solver: Solver) -> Result<RootList> {
    let names = solver(board, stated)?;
    let list = if stated.polynomial.is_numerical() { identified } else { written_out };
    list(board, stated, &names)
}

/// The named numbers as all the roots, which are located to prove it.
fn identified(board: &mut Board, stated: &Stated, names: &[Symbol]) -> Result<RootList> {
    let located = Roots::of(&stated.polynomial, board.digits)?;
    let mut positions = Vec::new();
    let mut roots = Vec::new();
    for name in names {
        let explicit = board.explicit(&(*name).into());
        let place = explicit.enclose_tightly(located.precision())?;
        let position =
            located.nearest(&place).ok_or_else(|| Error::internal(say!("internal.check")))?;
        if !positions.contains(&position) {
            let root = &located.all[position];
            board.silently(Claim::Holds(
                Chain::of(*name).then(algebra::Relation::Approximate, root.approximation.to_expr()),
            ));
            roots.push(root.written(*name, Some(closed_form(board, root, explicit)?)));
            positions.push(position);
        }
    }
    Ok(located.listing(stated.letter, &roots, Among::All))
}

/// The method's own form, unless the root has a plainer one.
fn closed_form(board: &Board, root: &Located, explicit: Expr) -> Result<Expr> {
    let own = if explicit.size() <= MAX_SIMPLIFIED {
        board.simplified(&explicit)?
    } else {
        explicit.clone()
    };
    let is_plain = |value: &&Value| {
        !board.writer.decimals
            || value.parts().is_some_and(|(re, im)| !re.has_radical() && !im.has_radical())
    };
    let known = root.exact.iter().filter(is_plain).map(|value| board.write(value));
    Ok(known.chain([own]).min_by_key(Expr::size).unwrap_or(explicit))
}

/// Roots with letters under their radicals hide a factorization, and so also multiple roots.
fn by_factoring(
    board: &mut Board,
    stated: &Stated,
    names: &[Symbol],
) -> Result<Option<Vec<Symbol>>> {
    let is_nested = |name: &Symbol| {
        board
            .explicit(&(*name).into())
            .any(&|node| matches!(node, Node::Root(inner, _) if !inner.is_constant()))
    };
    if stated.degree() <= 2 || !names.iter().any(is_nested) {
        return Ok(None);
    }
    let (x, factored) = (stated.letter, stated.polynomial.to_value(stated.letter).factored()?);
    let factors = factored
        .factors
        .iter()
        .filter_map(|(factor, exponent)| Some((factor.in_powers_of(x)?, *exponent)));
    let factors = factors.filter(|factor| factor.0.degree() > 0).collect_vec();
    if factors.iter().any(|factor| factor.0.degree() > 2) {
        return Ok(None);
    }
    board.step(say!("radicals.factors", label = stated.label));
    let product =
        factors.iter().map(|(factor, exponent)| board.polynomial(factor, x).pow(*exponent));
    let lead: Value =
        factors.iter().map(|(factor, exponent)| factor.leading().pow(*exponent as u64)).product();
    let source =
        Combination::of(stated.label).over(board.write(&stated.polynomial.leading().over(&lead)?));
    board.rewrite(source, Equation::zero(Expr::product(product)));
    board.say(say!("resolvent.its-roots"));
    let (mut plainer, mut count) = (Vec::new(), 0);
    for (factor, exponent) in factors {
        let own = if factor.degree() == 2 {
            quadratic::briefly(
                board,
                [2, 1, 0].map(|power| board.write(&factor.coefficient(power))),
                x,
                count + 1,
            )?
            .into()
        } else {
            let name = board.numbered(x, count + 1);
            board.compute(name, board.write(&-factor.monic().coefficient(0)))?;
            vec![name]
        };
        count += own.len();
        plainer.extend(own.repeat(exponent));
    }
    Ok(Some(plainer))
}

fn written_out(board: &mut Board, stated: &Stated, names: &[Symbol]) -> Result<RootList> {
    let mut roots: Vec<Root> = Vec::new();
    for name in names {
        let exact = board.explicit(&(*name).into());
        match roots.iter_mut().find(|root| root.exact.as_ref() == Some(&exact)) {
            Some(root) => root.multiplicity += 1,
            None => roots.push(Root::exact(*name, exact)),
        }
    }
    for root in &mut roots {
        let constant = root.exact.iter().find(|exact| exact.is_constant());
        root.approximation = constant.map(|exact| exact.approximate(board.digits)).transpose()?;
    }
    let (polynomial, letter) = (board.polynomial(&stated.polynomial, stated.letter), stated.letter);
    Ok(RootList { polynomial, letter, roots, among: Among::All, certificate: None })
}

fn with_letters(
    board: &mut Board,
    equation: &Equation,
    stated: &Stated,
    names: &[Symbol],
) -> Result<()> {
    let list = written_out(board, stated, names)?;
    let is_short =
        list.roots.iter().flat_map(|root| &root.exact).all(|exact| exact.residue(0).is_some());
    board.answer_by_roots(equation, list)?;
    if is_short {
        board.draft_mut().reveal_roots();
    } else {
        let unfold = |formulas: &Vec<Expr>| {
            let next = formulas
                .iter()
                .map(|formula| formula.replace(&|name| Some(board.meaning(name))))
                .collect_vec();
            (next != *formulas && next.iter().all(|formula| formula.size() <= MAX_WRITTEN_OUT))
                .then_some(next)
        };
        let shortest = names.iter().map(|name| board.meaning(*name)).collect_vec();
        let fullest = std::iter::successors(Some(shortest), unfold).last().unwrap_or_default();
        if fullest.iter().any(|formula| board.explicit(formula) != *formula) {
            board.say(say!("radicals.by-names"));
        }
        names
            .iter()
            .zip(fullest)
            .for_each(|(name, formula)| board.show(Chain::of(*name).is(formula)));
    }
    Ok(())
}
