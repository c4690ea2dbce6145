//! What was done to both sides of a line, as it is written in the margin. It is read off the checked
//! move that leads to the next line.

use std::collections::BTreeMap;

use algebra::{Equation, Expr, Value, Writer};

use crate::gloss::Gloss;
use crate::solving::{Event, Monotone, Move};
use crate::{Claim, Derivation, Part, Role, Step};

impl Derivation {
    pub fn with_margin(mut self) -> Self {
        let mut parts = Vec::new();
        in_order(&self.steps, &mut parts);
        let (mut last, mut moved, mut found) = (None, None, BTreeMap::new());
        for (position, part) in parts.into_iter().enumerate() {
            if let Part::Claim(Claim::Inference(own)) | Part::Silent(Claim::Inference(own)) = part
                && let Event::Moved { by, .. } = own.event()
            {
                moved = Some(by.on_sides());
            }
            let Some(line) = shown_sides(part) else { continue };
            if let Some(((beside, before), by)) = last.zip(moved.take()) {
                let own = glosses(&before, by, &line).filter(|own| !own.is_empty());
                found.extend(own.map(|own| (beside, own)));
            }
            last = Some((position, line));
        }
        insert(&mut self.steps, &mut found, &mut 0);
        self
    }
}

fn shown_sides(part: &Part) -> Option<Equation> {
    let chain = match part {
        Part::Claim(Claim::Equation { equation, .. }) => return Some(equation.clone()),
        Part::Claim(Claim::Inequality { chain, .. }) | Part::Formula(chain) => chain.clone(),
        Part::Claim(Claim::Line(own)) => own.chain()?,
        _ => return None,
    };
    (chain.links.len() == 1).then(|| Equation::new(&chain.first, chain.last()))
}

fn in_order<'a>(steps: &'a [Step], all: &mut Vec<&'a Part>) {
    for step in steps.iter().filter(|own| own.role != Role::Fine) {
        all.extend(&step.parts);
        in_order(&step.steps, all);
    }
}

/// `found` goes by the positions of the parts [`in_order`].
fn insert(steps: &mut [Step], found: &mut BTreeMap<usize, Vec<Gloss>>, position: &mut usize) {
    for step in steps.iter_mut().filter(|own| own.role != Role::Fine) {
        for part in std::mem::take(&mut step.parts) {
            step.parts.push(part);
            step.parts.extend(found.remove(position).map(Part::Margin));
            *position += 1;
        }
        insert(&mut step.steps, found, position);
    }
}

/// Nothing, unless they turn each side of one line into that of the other.
fn glosses(before: &Equation, by: &Move, after: &Equation) -> Option<Vec<Gloss>> {
    let real = |formula: Expr| formula.value().ok().map(|own| own.by_real_laws().unwrap_or(own));
    let shift = |from: &Equation, to: &Equation, act: &dyn Fn(&Expr) -> Expr| {
        let right = real(&to.right - act(&from.right))?;
        let is_same = (real(&to.left - act(&from.left))? - &right).is_zero();
        is_same.then_some(right)
    };
    let scaling = |multiplier: &Expr, divisor: &Expr| {
        let added = shift(before, after, &|side| multiplier * side / divisor)?;
        let own = match divisor.split_sign() {
            (true, one) if one.is_integer(1) => vec![Gloss::Multiply(-multiplier)],
            _ => vec![Gloss::Multiply(multiplier.clone()), Gloss::Divide(divisor.clone())],
        };
        let is_idle = |own: &Gloss| matches!(own, Gloss::Multiply(by) | Gloss::Divide(by) if by.is_integer(1));
        // Terms are moved first, and then the whole is scaled.
        Some((
            own.into_iter().filter(|own| !is_idle(own)).collect(),
            added * (divisor / multiplier).value().ok()?,
        ))
    };
    let (mut all, added): (Vec<_>, Value) = match by {
        _ if after.left == before.right && after.right == before.left => return None,
        Move::Equivalent { multiplier, divisor, .. } => scaling(multiplier, divisor)?,
        Move::Implies { multiplier, .. } => scaling(multiplier, &1.into())?,
        Move::Raise { power, .. } => {
            let added = shift(before, after, &|side| side.pow(*power)).filter(Value::is_zero)?;
            (vec![Gloss::Power(*power)], added)
        }
        Move::Monotone { function: Monotone::Exponential(base), .. } => {
            let raised = |side: &Expr| Expr::new(algebra::Node::Power(base.clone(), side.clone()));
            let added = shift(after, before, &raised).filter(Value::is_zero)?;
            (vec![Gloss::Logarithm(base.clone())], added)
        }
        _ => return None,
    };
    let writer = Writer::following([&before.left, &before.right]);
    all.splice(..0, (!added.is_zero()).then(|| Gloss::Add(writer.value(&added))));
    Some(all)
}

#[cfg(test)]
mod tests {
    use algebra::Symbol;

    use super::*;

    const X: Symbol = Symbol::new('x');

    fn of(before: Equation, divisor: i32, to: Equation) -> Option<Vec<Gloss>> {
        let by = Move::Equivalent { multiplier: 1.into(), divisor: divisor.into(), to: to.clone() };
        glosses(&before, &by, &to)
    }

    #[test]
    fn what_is_added_is_found_from_the_sides() {
        let found = of(Equation::new(5 * X + 3, 2 * X + 12), 1, Equation::new(3 * X + 3, 12));
        assert_eq!(found, Some(vec![Gloss::Add(-(2 * X))]));
    }

    #[test]
    fn a_line_that_the_move_did_not_start_from_gets_nothing() {
        assert_eq!(
            of(Equation::new(3 * X, 9), 3, Equation::new(X, 3)),
            Some(vec![Gloss::Divide(3.into())])
        );
        assert_eq!(of(Equation::new(3 * X, 6), 3, Equation::new(X, 3)), None);
    }
}
