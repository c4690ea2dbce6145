//! The answer to a system, as the page states it.

use std::cmp::Ordering;

use algebra::set::Tuple;
use algebra::{
    Approximation, Condition, Equation, Expr, Relation, Symbol, Universe, Value, Writer,
};
use itertools::Itertools;

use super::answer::Answer;
use super::page::Notation;
use super::solved::Solved;
use crate::root::as_root;
use crate::{Argument, Chain, Draft, Part, Phrase, Result, Trust, say};

/// The most nodes in a formula inside a sentence, where it cannot be broken.
pub const MAX_INLINE: u64 = 45;

impl Answer {
    /// Families first, then the real points, each kind by its first unknown.
    fn tuples(&self, digits: usize) -> Result<Vec<Tuple>> {
        let mut tuples = self.solutions.set.tuples.clone();
        for (_, own) in tuples.iter_mut().flat_map(|tuple| &mut tuple.coordinates) {
            if let (Some(value), None) =
                (own.exact.as_ref().filter(|own| own.is_constant()), &own.approximation)
            {
                own.approximation = Some(value.approximate(digits)?);
            }
        }
        let kind = |tuple: &Tuple| {
            (
                tuple.free.is_empty(),
                !decimals(tuple).all(Approximation::is_real),
                decimals(tuple).count(),
            )
        };
        tuples.sort_by(|a, b| {
            let places = decimals(a).zip(decimals(b)).map(|(a, b)| a.listing_order(b));
            places.fold(kind(a).cmp(&kind(b)), Ordering::then)
        });
        Ok(tuples)
    }

    fn solved_system(&self, notation: &Notation) -> Result<Solved> {
        let special =
            self.special.iter().map(|(when, own)| Ok((when.clone(), own.solved_system(notation)?)));
        Ok(Solved {
            tuples: Some(self.tuples(notation.digits)?),
            special: special.collect::<Result<_>>()?,
            ..self.solved(Vec::new(), notation.writer)
        })
    }
}

fn decimals(tuple: &Tuple) -> impl Iterator<Item = &Approximation> {
    tuple.coordinates.iter().filter_map(|own| own.1.approximation.as_ref())
}

impl Draft {
    pub(super) fn state_system(
        &mut self,
        answer: &Answer,
        notation: &mut Notation,
    ) -> Result<Solved> {
        let solved = answer.solved_system(notation)?;
        let tuples = solved.tuples.as_deref().unwrap_or_default();
        let is_general = answer.solutions.rests_on.contains(&Trust::GeneralParameters);
        let exceptions = answer.solutions.exceptions.iter().map(|own| own.formula.clone());
        let supposed = notation.writer.value(&exceptions.product::<Value>());
        if !supposed.is_constant() && !is_general {
            let condition: Argument = match supposed.size() <= MAX_INLINE {
                true => Condition::not_zero(supposed).into(),
                false => say!("linear.no-pivot-zero").into(),
            };
            self.say(say!("linear.suppose", condition));
        }
        let (is_real, has_family) = (
            answer.problem.universe == Universe::Real,
            tuples.iter().any(|own| !own.free.is_empty()),
        );
        self.say(match tuples.len() {
            0 if is_real => say!("system.none-real"),
            0 => say!("system.none"),
            _ if has_family => say!("system.infinite"),
            real if is_real => say!("system.real-count", real),
            1 => say!("system.unique"),
            count => say!("system.count", count),
        });
        self.list_tuples(tuples, notation);
        if has_family {
            self.state_reservations(answer, tuples, notation.writer);
        }
        for (when, special) in &solved.special {
            let result = in_a_sentence(special.tuples.iter().flatten().next(), notation);
            self.add(Part::Item(say!("cases.item", when, result)));
        }
        if is_general {
            let letters =
                answer.problem.statement.gaps().iter().flat_map(Expr::letters).collect_vec();
            let is_parameter =
                |own: &Symbol| !own.is_constant() && !answer.problem.unknowns.contains(own);
            let letters = Argument::all(letters.into_iter().filter(is_parameter).sorted().dedup());
            self.say(say!("system.general", letters));
        } else if solved.rests_on.contains(&Trust::GeneralParameters) {
            self.say(say!("linear.other-cases"));
        }
        Ok(solved)
    }

    fn list_tuples(&mut self, tuples: &[Tuple], notation: &mut Notation) {
        let mut points = 0;
        let lines_of = |tuple: &Tuple| {
            let is_numbered = tuple.free.is_empty() && tuples.len() > 1;
            points += usize::from(is_numbered);
            lines(tuple, is_numbered.then_some(points), notation)
        };
        let all = tuples.iter().map(lines_of).collect_vec();
        let size = |line: &Chain| line.members().map(Expr::size).sum::<u64>();
        let is_long = all.iter().flatten().any(|line| size(line) > MAX_INLINE);
        for (position, (tuple, lines)) in tuples.iter().zip(all).enumerate() {
            if tuples.len() > 1 && !is_long {
                let values = Argument::all(lines.into_iter().map(Chain::supposed));
                self.add(Part::Item(match note(tuple) {
                    Some([note, _]) => say!("solution.noted", values, note),
                    None => say!("solution.item", values),
                }));
                continue;
            }
            if tuples.len() > 1 {
                self.say(say!("solution.numbered", number = position + 1));
            }
            for line in lines {
                self.display(line);
            }
            if let Some([_, sentence]) = note(tuple) {
                self.say(sentence);
            }
        }
    }

    /// What the families take for granted.
    fn state_reservations(&mut self, answer: &Answer, tuples: &[Tuple], writer: Writer) {
        let varies = |value: &Value| answer.problem.unknowns.iter().any(|x| value.contains(*x));
        let values =
            tuples.iter().flat_map(|own| &own.coordinates).filter_map(|own| own.1.exact.as_ref());
        let divisors =
            answer.solutions.domain.iter().filter(|own| own.relation == Relation::NotEqual);
        let divisors =
            divisors.filter_map(|own| Some(own.gap().value().ok()?.numerator().primitive().1));
        let bottoms = values.map(Value::denominator).chain(divisors).filter(varies).unique();
        let conditions =
            bottoms.map(|bottom| Condition::not_zero(writer.value(&bottom))).collect_vec();
        if !conditions.is_empty() {
            self.say(say!("system.provided", conditions = Argument::all(conditions)));
        }
        if answer.problem.universe == Universe::Real {
            self.say(say!("system.real-part"));
        }
    }
}

/// Under the unknowns' own names, or with a number.
fn lines(tuple: &Tuple, number: Option<usize>, notation: &mut Notation) -> Vec<Chain> {
    let writer = notation.writer;
    let bound = tuple.coordinates.iter().filter(|own| !tuple.free.contains(&own.0));
    let lines = bound.map(|(letter, coordinate)| {
        let name = number.map_or(*letter, |number| (notation.name)(*letter, number));
        as_root(name, coordinate, 1, writer).chain()
    });
    let ties =
        tuple.equations.iter().map(|value| Chain::from(&Equation::zero(writer.value(value))));
    lines.filter(|chain| !chain.links.is_empty()).chain(ties).collect()
}

/// What is said beside its lines, and the same as a sentence of its own.
fn note(tuple: &Tuple) -> Option<[Phrase; 2]> {
    let free = Argument::all(tuple.free.clone());
    Some(match (tuple.free.len(), tuple.multiplicity) {
        (0, 1) => return None,
        (0, count) => [say!("note.multiple", count), say!("solution.multiple", count)],
        _ if tuple.equations.is_empty() => {
            [say!("solution.free", free), say!("solution.any", free)]
        }
        (count, _) => [say!("solution.tied", count), say!("solution.dimension", count)],
    })
}

/// The solutions of a linear system.
fn in_a_sentence(only: Option<&Tuple>, notation: &mut Notation) -> Argument {
    let Some(only) = only else { return say!("linear.no-solution").into() };
    let values = Argument::all(lines(only, None, notation).into_iter().map(Chain::supposed));
    match note(only) {
        Some(_) if only.free.len() == only.coordinates.len() => say!("linear.any-values").into(),
        Some([note, _]) => say!("solution.noted", values, note).into(),
        None => values,
    }
}
