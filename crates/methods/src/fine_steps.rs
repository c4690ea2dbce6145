//! The arithmetic that a method's steps leave to the reader, spelt out inside them.

use algebra::{Dense, Equation, Expr, Kinds, Relation, Symbol, Writer};
use derivation::{Chain, Claim, Computation, Derivation, Draft, Phrase, Role, say};
use itertools::Itertools;
use rewrite::{Rewrite, Working, arithmetic, work_determinant};

use crate::Request;
use crate::board::Board;
use crate::divisibility::{by_rules, long_division};

/// The most entries of one table that are worked out.
const MAX_ENTRIES: usize = 60;
/// A longer calculation with numbers is told step by step.
const MAX_LINKS: usize = 8;

/// It spends at most `allowance` computations, the earliest first.
pub fn with_fine_steps(derivation: Derivation, mut allowance: usize) -> Derivation {
    derivation.with_fine_steps(&mut |computation, draft| {
        if allowance > 0 {
            spell_out(computation, draft);
            allowance -= usize::from(!draft.is_empty());
        }
    })
}

fn spell_out(computation: &Computation, draft: &mut Draft) {
    match computation {
        Computation::Formula { name, from, to, is_shown } => {
            let text = match (name, is_shown) {
                (Some(name), false) => say!("fine.values-in", name),
                (Some(name), true) => say!("fine.work-out-named", name),
                (None, _) => say!("fine.work-out"),
            };
            formula(draft, text, from, to, *is_shown);
        }
        Computation::Entries(entries) => table(draft, entries),
        Computation::Equation { from, to, relation } => equation(draft, from, to, *relation),
        Computation::Determinant(rows) => drop(work_determinant(draft, rows)),
        Computation::Factoring(polynomial) => factoring(draft, polynomial),
        Computation::Division { dividend, divisor, letter } => {
            division(draft, dividend, divisor, *letter)
        }
    }
}

fn formula(draft: &mut Draft, text: Phrase, from: &Expr, to: &Expr, is_shown: bool) {
    if let Some(chain) = arithmetic(from, Writer::following([from, to])) {
        if chain.links.len() > usize::from(is_shown) {
            draft.begin(Role::Fine).say(text).show(chain);
        }
        return;
    }
    if from.has_two_signs() || from.is_like(to) {
        return;
    }
    let working = Working::towards(vec![from.clone()], std::slice::from_ref(to));
    let lines = working.steps().iter().flat_map(Rewrite::single_steps).map(|step| &step.sides()[0]);
    let chain = lines.fold(Chain::of(from), Chain::is);
    if !leads_to(&working, &[to]) || chain.links.len() <= usize::from(is_shown) {
        return;
    }
    draft.begin(Role::Fine).say(text);
    if from.is_constant() && chain.links.len() <= MAX_LINKS {
        draft.show(chain);
    } else {
        draft.display(Chain::of(from));
        working.write_on(draft, Role::Fine);
    }
}

/// A working that multiplies out is no way to a product, nor one that ends in a long number to a short one.
fn leads_to(working: &Working, target: &[&Expr]) -> bool {
    let is_product = |side: &&Expr| {
        let factors = side.split_sign().1.factors();
        side.summands().len() == 1
            && !side.is_constant()
            && factors.iter().any(|own| own.has(Kinds::SUM))
    };
    let is_astray = working.line().is_constant() && working.line().size() > 2 * target[0].size();
    working.is_at_target() || !(working.is_too_long() || is_astray || target.iter().any(is_product))
}

fn equation(draft: &mut Draft, from: &Equation, to: &Equation, relation: Relation) {
    // Decimals would turn into long fractions.
    if from.left.kinds().has_all(Kinds::DECIMAL | Kinds::QUOTIENT) {
        return;
    }
    let target = [to.left.clone(), to.right.clone()];
    let working = Working::towards(vec![from.left.clone(), from.right.clone()], &target);
    if leads_to(&working, &[&to.left, &to.right]) && !working.steps().is_empty() {
        draft
            .begin(Role::Fine)
            .say(say!("fine.written-out"))
            .display(Chain::of(&from.left).then(relation, &from.right));
        working.write_as(relation, draft, Role::Fine);
    }
}

fn table(draft: &mut Draft, entries: &[[Expr; 2]]) {
    let chain = |[from, to]: &[Expr; 2]| {
        arithmetic(from, Writer::following([from, to])).unwrap_or_else(|| {
            let working = Working::towards(vec![from.clone()], std::slice::from_ref(to));
            let lines =
                working.steps().iter().flat_map(Rewrite::single_steps).map(|step| &step.sides()[0]);
            lines.fold(Chain::of(from), Chain::is).is(to)
        })
    };
    let chains = entries.iter().filter(|_| entries.len() <= MAX_ENTRIES).map(chain).collect_vec();
    // Single operations can be followed in the table itself.
    if chains.iter().any(|chain| chain.links.len() > 1) {
        draft.begin(Role::Fine).say(say!("fine.entries"));
        for chain in chains.into_iter().filter(|own| !own.links.is_empty()) {
            draft.show(chain);
        }
    }
}

fn factoring(draft: &mut Draft, polynomial: &Expr) {
    let mut board = Board::new(None, &Request::new(vec![Equation::zero(polynomial)]));
    board.begin(Role::Fine);
    board.say(say!("fine.factor"));
    board.display(Chain::of(polynomial));
    if by_rules(&mut board, polynomial, Role::Fine).is_ok() {
        std::mem::swap(draft, board.draft_mut());
    }
}

fn division(draft: &mut Draft, dividend: &Dense, divisor: &Dense, x: Symbol) {
    let writer = Writer::default();
    let Ok((quotient, remainder)) = dividend.divided_by(divisor) else { return };
    let Some(table) = long_division::layout(writer, dividend, divisor, &quotient, x) else {
        return;
    };
    let [dividend, divisor, quotient, remainder] =
        [dividend, divisor, &quotient, &remainder].map(|own| writer.polynomial(own, x));
    draft.begin(Role::Fine).say(say!("fine.divide", dividend, divisor)).claim(Claim::Table(table));
    draft.say(say!("divide.answer", quotient, remainder));
}
