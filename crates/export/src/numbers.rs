//! Numbering the equations of derivations through a whole document.

use derivation::{Argument, Cell, Claim, Derivation, Label, Part, Phrase, Picture, Role, Step};

/// Its numbers go on after `last`, which moves on too.
pub(crate) fn continue_from(last: &mut usize, derivation: &mut Derivation) {
    // Each exercise and each solution begins anew at (1).
    let stands_alone = |step: &Step| matches!(step.role, Role::Exercise(_) | Role::Solution(_));
    for steps in derivation.steps.chunk_by_mut(|a, b| !stands_alone(a) && !stands_alone(b)) {
        let (offset, highest) = (*last, highest(steps));
        if highest > 0 {
            visit(steps, &mut |label| label.0 += offset);
            *last += highest;
        }
    }
}

fn highest(steps: &[Step]) -> usize {
    let own = steps.iter().flat_map(|step| &step.parts).filter_map(|part| match part {
        Part::Claim(
            Claim::Equation { label: Some(label), .. } | Claim::Inequality { label, .. },
        ) => Some(label.0),
        _ => None,
    });
    own.chain(steps.iter().map(|step| highest(&step.steps))).max().unwrap_or(0)
}

fn visit(steps: &mut [Step], change: &mut impl FnMut(&mut Label)) {
    // In a step on a matrix, the numbers are those of its rows.
    let is_on_rows = |part: &Part| matches!(part, Part::Claim(Claim::Rows(_) | Claim::Matrices(_)));
    for step in steps {
        visit(&mut step.steps, change);
        if step.parts.iter().any(is_on_rows) {
            continue;
        }
        for part in &mut step.parts {
            match part {
                Part::Text(phrase) | Part::Item(phrase) => in_phrase(phrase, change),
                Part::Claim(
                    Claim::Equation { label: Some(label), .. } | Claim::Inequality { label, .. },
                ) => change(label),
                Part::Claim(Claim::Table(table)) => {
                    for cell in table.rows.iter_mut().flatten() {
                        if let Cell::Words(phrase) = cell {
                            in_phrase(phrase, change);
                        }
                    }
                }
                Part::Figure(figure) => {
                    if let Picture::Line(line) = &mut figure.picture {
                        line.parts.iter_mut().for_each(|own| change(&mut own.0));
                    }
                }
                _ => {}
            }
        }
    }
}

fn in_phrase(phrase: &mut Phrase, change: &mut impl FnMut(&mut Label)) {
    phrase.arguments.iter_mut().for_each(|own| in_argument(&mut own.1, change));
}

fn in_argument(argument: &mut Argument, change: &mut impl FnMut(&mut Label)) {
    match argument {
        Argument::Label(label) => change(label),
        Argument::Combination(sum) => sum.terms.iter_mut().for_each(|own| change(&mut own.1)),
        Argument::Phrase(phrase) => in_phrase(phrase, change),
        Argument::All(items)
        | Argument::Any(items)
        | Argument::Listed(items)
        | Argument::Joined(items) => items.iter_mut().for_each(|own| in_argument(own, change)),
        _ => {}
    }
}
