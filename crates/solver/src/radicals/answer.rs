//! From the roots that a method has named to the answer.

use algebra::{Expr, Symbol};
use derivation::{Among, Chain, Claim, Error, Outcome, Result, Role, Root, RootList, say};
use itertools::Itertools;

use super::viete;
use crate::board::{Board, Stated};
use crate::located::{Located, Roots};

/// A root with letters is written out in full up to this many nodes.
const MAX_WRITTEN_OUT: u64 = 110;
/// A longer closed form is not shown, and so not worth simplifying.
const MAX_SIMPLIFIED: u64 = 200;
/// Viète's relations are shown up to this degree.
const MAX_TESTED_DEGREE: usize = 4;

pub(super) fn conclude(board: &mut Board, stated: &Stated, names: &[Symbol]) -> Result<Outcome> {
    board.begin(Role::Answer);
    if !stated.polynomial.is_numerical() {
        return with_letters(board, stated, names);
    }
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
    board.claim(located.claim(stated.letter, &roots, Among::All));
    if (2..=MAX_TESTED_DEGREE).contains(&stated.degree()) {
        viete::test(board, &stated.polynomial, &roots)?;
    }
    Ok(Outcome::roots(&roots))
}

/// The method's own form, unless the root has a plainer one.
fn closed_form(board: &Board, root: &Located, explicit: Expr) -> Result<Expr> {
    let own = if explicit.size() <= MAX_SIMPLIFIED {
        board.simplified(&explicit)?
    } else {
        explicit.clone()
    };
    let is_plain = |value: &&algebra::Value| {
        !board.writer.decimals
            || value.parts().is_some_and(|(re, im)| !re.has_radical() && !im.has_radical())
    };
    let known = root.exact.iter().filter(is_plain).map(|value| board.write(value));
    Ok(known.chain([own]).min_by_key(Expr::size).unwrap_or(explicit))
}

fn with_letters(board: &mut Board, stated: &Stated, names: &[Symbol]) -> Result<Outcome> {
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
    let written = roots.iter().filter_map(|root| root.exact.as_ref()).collect_vec();
    if written.iter().all(|exact| exact.residue(0).is_some()) {
        let polynomial = board.polynomial(&stated.polynomial, stated.letter);
        board.claim(Claim::Roots(RootList {
            polynomial,
            letter: stated.letter,
            roots: roots.clone(),
            among: Among::All,
            certificate: None,
        }));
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
    Ok(Outcome::roots(&roots))
}

/// Has the checker multiply the named roots out, to `polynomial`.
pub(super) fn confirm(board: &mut Board, polynomial: Expr, letter: Symbol, names: &[Symbol]) {
    let roots = names.iter().map(|name| Root::exact(*name, (*name).into())).collect();
    board.silently(Claim::Roots(RootList {
        polynomial,
        letter,
        roots,
        among: Among::All,
        certificate: None,
    }));
}
