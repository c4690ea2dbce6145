//! The values of the parameters that the general solution leaves out.

use algebra::{Equation, Expr, Relation, Value};
use derivation::{Argument, Result, Span, say};
use itertools::Itertools;

use super::condition::{Condition, domain};
use super::numbers::is_hidden;
use super::problem::Solutions;
use super::search::{Line, Search};

const MAX_DEPTH: usize = 4;

pub(super) struct Cases {
    /// The solutions where none of the exceptions is zero.
    pub(super) general: Solutions,
    pub(super) exceptions: Vec<Expr>,
    pub(super) special: Vec<(Equation, Cases)>,
    /// Exceptions that could not be followed up.
    pub(super) unexamined: Vec<Equation>,
}

impl Search {
    pub(super) fn cases(
        &mut self,
        equation: &Equation,
        line: &Line,
        on: Option<&Span>,
        depth: usize,
    ) -> Result<Cases> {
        let mut general = self.solutions(equation, line, on)?;
        let mut assumed = std::mem::take(&mut self.assumptions);
        for root in &mut general.roots {
            let is_exception = |condition: &mut Condition| {
                condition.relation == Relation::NotEqual && !condition.gap().contains(self.unknown)
            };
            assumed.extend(
                root.conditions
                    .extract_if(.., is_exception)
                    .filter_map(|condition| condition.gap().value().ok()),
            );
        }
        let mut factors: Vec<Value> = Vec::new();
        for value in assumed {
            factors.extend(
                value
                    .factored()?
                    .factors
                    .into_iter()
                    .map(|factor| factor.0)
                    .filter(|factor| !factor.is_constant()),
            );
        }
        let exceptions =
            factors.iter().unique().map(|factor| self.board.write(factor)).collect_vec();
        let (mut special, mut unexamined) = (Vec::<(Equation, Cases)>::new(), Vec::new());
        for exception in &exceptions {
            let Some(values) = self.where_zero(exception).filter(|_| depth < MAX_DEPTH) else {
                unexamined.push(Equation::zero(exception));
                continue;
            };
            for when in values {
                let Some(letter) = when
                    .left
                    .letters()
                    .pop_first()
                    .filter(|_| special.iter().all(|known| known.0 != when))
                else {
                    continue;
                };
                let is_meaningless = |condition: &Condition| {
                    self.holds(&condition.at(letter, &when.right)) == Some(false)
                };
                let [left, right] = [&equation.left, &equation.right]
                    .map(|side| side.substitute(letter, &when.right));
                let own = Equation::new(left, right);
                if domain(&equation.difference(), self.is_real).iter().any(is_meaningless)
                    || own.difference().value().is_err()
                {
                    continue;
                }
                let solved = self.attempt(|search| {
                    search.board.step(say!("solve.special", when = Argument::from(when.clone())));
                    let line = search.state(&own).ok()?;
                    search.beneath(|search| search.cases(&own, &line, on, depth + 1)).ok()
                });
                match solved {
                    Some(cases) => special.push((when, cases)),
                    None => unexamined.push(when),
                }
            }
        }
        Ok(Cases { general, exceptions, special, unexamined })
    }

    /// The equations `parameter = value` under which a formula is zero.
    fn where_zero(&self, formula: &Expr) -> Option<Vec<Equation>> {
        let letters = formula.letters().into_iter().filter(|letter| !letter.is_constant());
        let by_degree = letters
            .sorted_by_key(|letter| formula.value().map_or(0, |value| value.degree_in(&[*letter])));
        by_degree.into_iter().find_map(|letter| {
            let found = Self { is_real: true, ..self.clone() }.aside(formula, letter)?;
            let is_plain = found.regions.is_empty()
                && found
                    .points
                    .iter()
                    .all(|point| point.period.is_none() && !is_hidden(&point.formula));
            is_plain.then(|| {
                found.points.into_iter().map(|point| Equation::new(letter, point.formula)).collect()
            })
        })
    }
}
