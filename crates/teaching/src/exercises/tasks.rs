//! The tasks whose words depend on the problem.

use algebra::{Kinds, Relation};
use derivation::{Phrase, Posed, say};

use super::problem::Givens;

pub(super) fn solving(posed: &Posed, _: &mut Givens) -> Phrase {
    let Posed::Relations(statement) = posed else { return say!("task.solve") };
    let has_inequality = statement.relations().iter().any(|own| own.relation != Relation::Equal);
    match (statement.chain().is_some(), has_inequality) {
        _ if statement.has_alternatives() => say!("task.alternatives"),
        (true, false) => say!("task.solve"),
        (true, true) => say!("task.inequality"),
        (false, false) => say!("task.system"),
        (false, true) => say!("task.inequalities"),
    }
}

fn has(posed: &Posed, kinds: Kinds) -> bool {
    match posed {
        Posed::Formulas(all) => all.iter().any(|own| own.has(kinds)),
        Posed::Relations(statement) => statement.gaps().iter().any(|own| own.has(kinds)),
        Posed::Typed(_) => false,
    }
}

pub(super) fn combining(posed: &Posed, _: &mut Givens) -> Phrase {
    match [Kinds::LOGARITHM, Kinds::ROOT, Kinds::SUM].map(|kinds| has(posed, kinds)) {
        [true, ..] => say!("task.one-logarithm"),
        [_, true, false] => say!("task.one-radical"),
        _ => say!("task.one-fraction"),
    }
}

pub(super) fn continued_fraction(posed: &Posed, _: &mut Givens) -> Phrase {
    if has(posed, Kinds::VARIABLE) { say!("task.contfrac-root") } else { say!("task.contfrac") }
}
