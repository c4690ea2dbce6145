//! The next line for an equation or an inequality. Of a line with several relations, the first that is
//! not solved is taken one step on.

use algebra::{Condition, Equation, Expr, Relation, Symbol, Universe};
use derivation::solving::{Problem, Statement, periodic};
use derivation::{Argument, NextLine, Phrase, say};
use itertools::Itertools;
use methods::Request;
use solver::route::{Route, Turn, route};

use super::advice::{Advice, verdict_of};
use super::solved::as_line;
use crate::checking::Working;
use crate::checking::lines::Read;
use crate::checking::working::check_so_far;

/// Among more, the linear ones are solved in one step.
const FEW_RELATIONS: usize = 3;
const MAX_LOOK_BACK: usize = 4;

struct Tutor<'a> {
    request: &'a Request,
    given: &'a Working,
    read: Read,
    /// The student's letters for what varies with the unknown.
    names: Vec<(Symbol, Expr)>,
    /// The lines that say something of the unknown, in those letters.
    lines: Vec<Statement>,
    counter: Symbol,
}

pub(super) fn advice(request: &Request, given: &Working) -> Option<Advice> {
    let read = Read::of(request, given).ok()?;
    let names = read.lines.iter().flat_map(|own| &own.names).filter(|own| own.1.contains(read.x));
    let names = names.cloned().collect_vec();
    let kept = read.keeping(given, &names.iter().map(|own| own.0).collect_vec());
    let lines = kept
        .iter()
        .zip(&read.lines)
        .filter(|own| own.1.names.is_empty())
        .map(|own| own.0.as_written());
    let free = "knm".chars().map(Symbol::new).find(|own| !read.letters.contains(own));
    let tutor = Tutor {
        request,
        given,
        counter: read.counter.or(free)?,
        lines: lines.collect(),
        names,
        read,
    };
    tutor
        .in_new_letter()
        .or_else(|| tutor.linear_at_once())
        .or_else(|| tutor.along_a_chain())
        .or_else(|| tutor.one_step_on())
        .or_else(|| tutor.back())
        .or_else(|| tutor.ending())
}

fn are_alike(a: &Condition, b: &Condition) -> bool {
    a.relation == b.relation && a.left.is_like(&b.left) && a.right.is_like(&b.right)
}

/// The numbers of the solver's lines mean nothing in a student's working.
fn cites_nothing(words: &Phrase) -> bool {
    !words.leaves().iter().any(|own| matches!(own, Argument::Label(_)))
}

fn is_isolated(own: &Condition, x: Symbol) -> bool {
    let is_alone = |own: &Condition| own.left == x.into() && !own.right.contains(x);
    is_alone(own) || is_alone(&own.mirrored())
}

/// With a periodic statement as an equation in its counter.
fn spelt_out(line: &Statement) -> Statement {
    match line {
        Statement::All(parts) => Statement::All(parts.iter().map(spelt_out).collect()),
        Statement::Any(parts) => Statement::Any(parts.iter().map(spelt_out).collect()),
        Statement::Periodic { .. } if let Some(own) = line.chain() => {
            (&Equation::new(&own.first, own.last())).into()
        }
        _ => line.clone(),
    }
}

impl Tutor<'_> {
    fn last(&self) -> &Statement {
        &self.lines[self.lines.len() - 1]
    }

    fn letter_of(&self, relation: &Condition) -> Symbol {
        let named = self
            .names
            .iter()
            .rfind(|own| relation.contains(own.0) && !relation.contains(self.read.x));
        named.map_or(self.read.x, |own| own.0)
    }

    fn accepts(&self, line: &Statement) -> bool {
        let mut longer = self.given.clone();
        longer.push(line);
        // An inequality would make the whole working one over the reals.
        let is_real = |own: &algebra::set::Point| !own.at.has(algebra::Kinds::UNIT);
        let keeps_universe = || {
            self.read
                .answer(&self.read.lines[0])
                .is_ok_and(|own| own.solutions().set.points.iter().all(is_real))
        };
        !self.lines.contains(line)
            && (self.read.universe == Universe::Real
                || longer.statements.is_empty()
                || keeps_universe())
            && check_so_far(self.request, &longer)
                .is_ok_and(|own| verdict_of(&own).holds == Some(true))
    }

    /// The last line with one of its relations replaced.
    fn with(&self, old: &Condition, new: &Statement) -> Statement {
        let new = spelt_out(new).map(&mut |own| Statement::Relation(own.clone()));
        self.last()
            .map(&mut |own| if own == old { new.clone() } else { Statement::Relation(own.clone()) })
    }

    fn route(&self, relation: &Condition) -> Option<Route> {
        // The solver may use the student's counter, and none of the other letters.
        let letters =
            self.given.formulas().flat_map(Expr::letters).filter(|own| *own != self.counter);
        let (equations, other_formulas) =
            (vec![relation.sides()], letters.map(Expr::from).collect());
        route(
            &Request { equations, other_formulas, ..self.request.clone() },
            relation,
            self.letter_of(relation),
            self.read.universe,
        )
    }

    /// The rest of the route from an earlier line, if that leads through the relation. A fresh start
    /// might undo the last step.
    fn way_on(&self, relation: &Condition) -> Option<Route> {
        let (x, count) = (self.letter_of(relation), self.last().relations().len());
        let earlier =
            self.lines.iter().rev().skip(1).take(MAX_LOOK_BACK).flat_map(Statement::relations);
        let earlier = earlier.filter(|own| *own != relation && !is_isolated(own, x)).collect_vec();
        let rest = earlier.into_iter().rev().dedup().find_map(|own| {
            let mut route = self.route(own)?;
            let is_here =
                |own: &Turn| own.line.relation().is_some_and(|own| are_alike(own, relation));
            route.turns.drain(..=route.turns.iter().rposition(is_here)?);
            Some(route).filter(|own| {
                own.turns.first().is_some_and(|own| own.words.iter().all(cites_nothing))
            })
        });
        // The middle of a chain stays in the middle.
        if rest.is_some()
            || count == 1
            || relation.left.contains(x)
            || relation.relation == Relation::Equal
        {
            return rest.or_else(|| self.route(relation));
        }
        let mut route = self.route(&relation.mirrored())?;
        for turn in route.turns.iter_mut().filter(|own| own.line.relation().is_some()) {
            turn.line = turn.line.map(&mut |own| Statement::Relation(own.mirrored()));
        }
        Some(route)
    }

    /// The working ends in a name, which is yet to be used.
    fn in_new_letter(&self) -> Option<Advice> {
        let (t, meaning) =
            self.read.lines.last()?.names.last().filter(|own| self.names.contains(own))?;
        self.last().relations().into_iter().filter(|own| !is_isolated(own, self.read.x)).find_map(
            |old| {
                let is_meant =
                    |own: &Turn| own.name.as_ref().is_some_and(|own| own.1.is_like(meaning));
                let turn = self.route(old).and_then(|own| own.turns.into_iter().find(is_meant));
                let by_solver = turn.and_then(|own| Some(own.line.at(own.name?.0, &(*t).into())));
                let by_hand = solver::by_hand::in_new_letter(old, self.read.x, (*t, meaning))
                    .map(Statement::Relation);
                let line = by_solver
                    .into_iter()
                    .chain(by_hand)
                    .map(|new| self.with(old, &new))
                    .find(|own| self.accepts(own))?;
                Some(self.about(old, vec![say!("hint.write-in", t = *t)], line))
            },
        )
    }

    fn about(&self, subject: &Condition, words: Vec<Phrase>, line: Statement) -> Advice {
        Advice { subject: Some(subject.into()), ..Advice::next(words, NextLine::Statement(line)) }
    }

    /// Among alternatives, many conditions or periodic families they are routine.
    fn linear_at_once(&self) -> Option<Advice> {
        let (all, k) = (self.last().relations(), self.counter);
        let is_routine = all.len() > FEW_RELATIONS
            || all.len() > 1 && all.iter().all(|own| own.relation == Relation::Equal)
            || all.iter().any(|own| own.contains(k));
        let mut letter = None;
        let mut alone = |own: &Condition| {
            let x = Some(self.letter_of(own)).filter(|x| is_routine && !is_isolated(own, *x))?;
            let (slope, constant) = own.gap().linear_in(x)?;
            let relation =
                if slope.sign().ok()?.is_lt() { own.relation.reversed() } else { own.relation };
            let value = (-constant).over(&slope).ok()?.to_expr();
            let value = value
                .linear_in(k)
                .map_or(value, |(period, start)| periodic(&start.to_expr(), &period, k));
            let (new, is_low_end) = (
                Condition::new(x, relation, value),
                !own.left.contains(x) && relation != Relation::Equal,
            );
            letter = Some(x);
            Some(if is_low_end { new.mirrored() } else { new })
        };
        let line =
            self.last().map(&mut |own| Statement::Relation(alone(own).unwrap_or(own.clone())));
        let words = vec![say!("hint.isolate-each", x = letter?)];
        self.accepts(&line).then(|| Advice::next(words, NextLine::Statement(line)))
    }

    /// One operation on all three parts of `a < u < b`.
    fn along_a_chain(&self) -> Option<Advice> {
        let (chain, x) = (self.last().chain()?, self.read.x);
        let (low, high) = self.last().relations().into_iter().collect_tuple()?;
        let first = |own: &Condition| {
            self.route(own)
                .filter(|_| !is_isolated(own, x) && !own.right.contains(x))?
                .turns
                .into_iter()
                .next()
        };
        let (below, above) = (first(&low.mirrored())?, first(high)?);
        let ends = [below.line.relation()?.mirrored(), above.line.relation()?.clone()];
        let line = Statement::all(ends.map(Statement::Relation));
        let words = [vec![say!("hint.all-three")], above.words].concat();
        (line.chain().is_some() && self.accepts(&line)).then(|| Advice {
            subject: Some(chain),
            ..Advice::next(words, NextLine::Statement(line))
        })
    }

    fn one_step_on(&self) -> Option<Advice> {
        let old = self
            .last()
            .relations()
            .into_iter()
            .find(|own| !is_isolated(own, self.letter_of(own)))?;
        let (Route { turns, ending }, mut words) = (self.way_on(old)?, Vec::new());
        for turn in turns.into_iter().filter(|own| own.line.relation().is_none_or(|own| own != old))
        {
            words.extend(turn.words.iter().cloned());
            match &turn.name {
                Some(name) if self.names.iter().any(|own| own.1.is_like(&name.1)) => words.clear(),
                Some((t, meaning)) => {
                    return Some(self.about(old, words, (&Equation::new(*t, meaning)).into()));
                }
                None if let Some((line, conditions)) = self.with_conditions(old, &turn) => {
                    words.extend(
                        (!conditions.is_empty())
                            .then(|| say!("hint.keep", conditions = Argument::all(conditions))),
                    );
                    return Some(self.about(old, words, line));
                }
                None => {}
            }
        }
        let problem =
            Problem::new(Statement::Relation(old.clone()), self.letter_of(old), self.read.universe);
        let answer = match old.relation {
            Relation::Equal => solver::equations::answer(&problem, self.request.digits),
            _ => solver::inequalities::answer(&problem),
        };
        let line = self.with(old, &as_line(&answer.ok()?, self.counter, self.request.digits)?);
        words.push(ending);
        self.accepts(&line).then(|| self.about(old, words, line))
    }

    /// The turn's line, with as few of its conditions as the check asks for.
    fn with_conditions(&self, old: &Condition, turn: &Turn) -> Option<(Statement, Vec<Condition>)> {
        let line = |conditions: &[Condition]| {
            let conditions = conditions.iter().cloned().map(Statement::Relation);
            self.with(old, &Statement::all([turn.line.clone()].into_iter().chain(conditions)))
        };
        let mut needed = turn.conditions.clone();
        if self.lines.contains(&line(&[])) {
            return None;
        } else if self.accepts(&line(&[])) {
            needed.clear();
        } else if !self.accepts(&line(&needed)) {
            return None;
        }
        for position in (0..needed.len()).rev() {
            let fewer = [&needed[..position], &needed[position + 1..]].concat();
            if !fewer.is_empty() && self.accepts(&line(&fewer)) {
                needed = fewer;
            }
        }
        Some((line(&needed), needed))
    }

    fn back(&self) -> Option<Advice> {
        let is_used = |t: Symbol| self.last().relations().iter().any(|own| own.contains(t));
        let (t, meaning) = self.names.iter().rfind(|own| is_used(own.0))?;
        let (line, substitution) = (self.last().at(*t, meaning), Equation::new(*t, meaning));
        self.accepts(&line)
            .then(|| Advice::next(vec![say!("hint.back", substitution)], NextLine::Statement(line)))
    }

    /// What is left is to test, to put together or to work out.
    fn ending(&self) -> Option<Advice> {
        let (last, x) = (self.last(), self.read.x);
        let are_isolated = last.relations().iter().all(|own| is_isolated(own, x));
        let is_untested =
            verdict_of(&check_so_far(self.request, self.given).ok()?).untested.is_some();
        let answer = self
            .read
            .answer(&self.read.lines[0])
            .ok()
            .and_then(|own| as_line(&own, self.counter, self.request.digits));
        let size = |own: &Statement| {
            own.relations().iter().map(|own| own.left.size() + own.right.size()).sum::<u64>()
        };
        let is_plain = |own: &Statement| own.chain().is_some() || own.gaps().is_empty();
        let is_union =
            is_plain(last) || matches!(last, Statement::Any(parts) if parts.iter().all(is_plain));
        let is_shorter =
            |own: &Statement| !are_isolated || is_untested || !is_union || size(own) < size(last);
        let Some(line) = answer.filter(|own| is_shorter(own) && self.accepts(own)) else {
            let finished =
                Advice::finished(say!("hint.finished"), NextLine::Statement(last.clone()));
            return (are_isolated && !is_untested).then_some(finished);
        };
        let words = match last {
            _ if !are_isolated => say!("hint.solve", x),
            _ if is_untested => say!("hint.test"),
            Statement::Any(_) if !is_union => say!("hint.each-case"),
            Statement::All(_) if !is_plain(last) || line.relations().len() < 2 => {
                say!("hint.intersect")
            }
            _ if line.relations().len() < last.relations().len() => say!("hint.unite"),
            _ => say!("hint.work-out"),
        };
        Some(Advice::next(vec![words], NextLine::Statement(line)))
    }
}
