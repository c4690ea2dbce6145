//! The next line for a system: isolate, substitute, solve, and substitute back.

use algebra::set::{Coordinate, Tuple};
use algebra::{Equation, Expr, Node, Symbol, Universe, Value};
use derivation::solving::{Problem, Statement};
use derivation::{NextLine, Phrase, say};
use itertools::Itertools;
use methods::Request;

use super::advice::{Advice, verdict_of};
use super::solved::as_line;
use crate::checking::system::solutions;
use crate::checking::{Systems, check_systems};

struct System<'a> {
    equations: &'a [Equation],
    unknowns: &'a [Symbol],
    /// For each equation, the unknown that it gives. It holds none that an earlier one gives.
    gives: Vec<Option<Symbol>>,
}

type Turn = (Phrase, Systems);

pub(super) fn advice(request: &Request, lines: &[Systems], is_real: bool) -> Option<Advice> {
    let first = Request { equations: lines[0].concat(), ..request.clone() };
    let (unknowns, last) = (solver::systems::unknowns(&first).ok()?, lines.last()?);
    let universe = if is_real { Universe::Real } else { Universe::Complex };
    let as_statement = |line: &Systems| {
        NextLine::Statement(Statement::any(
            line.iter().map(|own| Statement::all(own.iter().map(Into::into))),
        ))
    };
    for (position, equations) in last.iter().enumerate() {
        let system = System::new(equations, &unknowns);
        let turn = system
            .decide()
            .or_else(|| system.substitute(false))
            .or_else(|| system.solve(universe, request.digits));
        let turn = turn
            .or_else(|| system.isolate())
            .or_else(|| system.combine())
            .or_else(|| system.substitute(true));
        let turn = turn.or_else(|| system.at_once(is_real));
        let Some((words, next)) = turn else {
            system.gives.iter().all(Option::is_some).then_some(())?;
            continue;
        };
        let line = [&last[..position], &next, &last[position + 1..]].concat();
        let checked = check_systems(request, &[last.clone(), line.clone()], is_real).ok()?;
        let is_sound = verdict_of(&checked).line.is_none() && !lines.contains(&line);
        return is_sound.then(|| Advice::next(vec![words], as_statement(&line)));
    }
    Some(Advice::finished(say!("hint.finished"), as_statement(last)))
}

impl<'a> System<'a> {
    fn new(equations: &'a [Equation], unknowns: &'a [Symbol]) -> Self {
        let mut gives = Vec::<Option<Symbol>>::new();
        for own in equations {
            let is_new = !gives.iter().flatten().any(|known| own.difference().contains(*known));
            let letter = if let Node::Letter(own) = own.left.node() { Some(*own) } else { None };
            gives
                .push(letter.filter(|x| is_new && unknowns.contains(x) && !own.right.contains(*x)));
        }
        Self { equations, unknowns, gives }
    }

    /// The equations that give no unknown, each with its left side less its right.
    fn open(&self) -> impl Iterator<Item = (usize, Value)> {
        let all = self.equations.iter().enumerate().filter(|own| self.gives[own.0].is_none());
        all.filter_map(|(position, own)| Some((position, own.difference().value().ok()?)))
    }

    fn held(&self, gap: &Value) -> Vec<Symbol> {
        self.unknowns.iter().copied().filter(|own| gap.contains(*own)).collect()
    }

    fn with(&self, position: usize, new: Option<Equation>) -> Vec<Equation> {
        [&self.equations[..position], new.as_slice(), &self.equations[position + 1..]].concat()
    }

    fn decide(&self) -> Option<Turn> {
        let (position, gap) = self.open().find(|own| own.1.is_constant())?;
        let equation = self.equations[position].clone();
        Some(match gap.is_zero() {
            true => (say!("hint.drop", equation), vec![self.with(position, None)]),
            false => (say!("hint.contradiction", equation), Vec::new()),
        })
    }

    /// Into the open equations, or back into those that give an unknown.
    fn substitute(&self, is_back: bool) -> Option<Turn> {
        self.gives.iter().enumerate().rev().find_map(|(source, x)| {
            let (x, given) = ((*x)?, &self.equations[source]);
            let put = |side: &Expr| {
                side.substitute(x, &given.right).value().ok().map(|own| own.to_expr())
            };
            let each = self.equations.iter().enumerate().map(|(position, own)| {
                let is_due = position != source
                    && self.gives[position].is_some() == is_back
                    && own.difference().contains(x);
                if is_due {
                    Some(Equation::new(put(&own.left)?, put(&own.right)?))
                } else {
                    Some(own.clone())
                }
            });
            let next = each.collect::<Option<Vec<_>>>().filter(|own| own != self.equations)?;
            let given = given.clone();
            Some((
                if is_back {
                    say!("hint.substitute-back", given)
                } else {
                    say!("hint.substitute", given)
                },
                vec![next],
            ))
        })
    }

    fn solve(&self, universe: Universe, digits: usize) -> Option<Turn> {
        let (position, x) = self.open().find_map(|(position, gap)| {
            Some((position, self.held(&gap).into_iter().exactly_one().ok()?))
        })?;
        let equation = self.equations[position].clone();
        let answer =
            solver::equations::answer(&Problem::new(&equation, x, universe), digits).ok()?;
        let roots = as_line(&answer, Symbol::new('k'), digits)?;
        let each = roots.relations().into_iter().map(|own| self.with(position, Some(own.sides())));
        Some((say!("hint.solve-one", equation, x), each.collect()))
    }

    fn at_once(&self, is_real: bool) -> Option<Turn> {
        let tuples = self.open().next().and_then(|_| {
            solutions(&vec![self.equations.to_vec()], self.unknowns, is_real).ok()?
        })?;
        let given = |(letter, own): &(Symbol, Coordinate)| {
            Some(Equation::new(*letter, own.exact.as_ref()?.to_expr()))
        };
        let each = |own: &Tuple| {
            own.coordinates.iter().filter(|each| !own.free.contains(&each.0)).map(given).collect()
        };
        Some((say!("hint.resultant"), tuples.iter().map(each).collect::<Option<_>>()?))
    }

    /// The unknown with the plainest coefficient.
    fn isolate(&self) -> Option<Turn> {
        let choices =
            self.open().cartesian_product(self.unknowns).filter_map(|((position, gap), x)| {
                let (slope, rest) = gap.to_expr().linear_in(*x)?;
                Some((
                    algebra::number::height(&num_traits::Signed::abs(&slope.to_rational()?)),
                    position,
                    *x,
                    (-rest).over(&slope).ok()?,
                ))
            });
        let (_, position, x, value) = choices.min_by_key(|own| own.0)?;
        let (equation, next) =
            (self.equations[position].clone(), Equation::new(x, value.to_expr()));
        Some((say!("hint.solve-one", equation, x), vec![self.with(position, Some(next))]))
    }

    /// Cancels the highest power of an unknown that two equations have with numbers for coefficients.
    fn combine(&self) -> Option<Turn> {
        let pairs = self
            .open()
            .collect_vec()
            .into_iter()
            .tuple_combinations()
            .cartesian_product(self.unknowns);
        let choices = pairs.filter_map(|(((_, first), (position, second)), x)| {
            let (p, q) = (first.in_powers_of(*x)?, second.in_powers_of(*x)?);
            (p.degree() == q.degree() && p.degree() > 0).then_some(())?;
            let ratio = q.leading().to_rational()? / p.leading().to_rational()?;
            Some((position, x.pow(p.degree()), (second - first.scaled(&ratio)).primitive().1))
        });
        let is_simpler =
            |gap: &Value| self.held(gap).len() < 2 || gap.degree_in(self.unknowns) == 1;
        let (position, term, gap) =
            choices.filter(|own| is_simpler(&own.2)).min_by_key(|own| self.held(&own.2).len())?;
        Some((
            say!("hint.eliminate", term),
            vec![self.with(position, Some(Equation::zero(gap.to_expr())))],
        ))
    }
}
