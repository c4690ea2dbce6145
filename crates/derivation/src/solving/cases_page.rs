//! A set of solutions or a table of cases, as the page states it.

use std::sync::Arc;

use algebra::set::{Stretch, Tuple};
use algebra::{Proof, Symbol};
use itertools::Itertools;

use super::degrees::{is_in_degrees, span_in_degrees};
use super::{Case, Discussion, Finding, Goal, Notation, Statement, Survey, as_root};
use crate::check::{Rejected, require};
use crate::{
    Argument, Cell, Chain, Claim, Draft, Outcome, Part, Phrase, Result, Span, Table, Union, say,
};

/// Cases are listed one under another if a row of their table would have more nodes than this.
const MAX_ROW: u64 = 64;

impl Draft {
    /// Writes the solutions of the problem in the current step: a set, or a table of cases.
    pub fn state_discussion(&mut self, goal: Goal, notation: &Notation) -> Result<Arc<Discussion>> {
        let problem = self.solving.tree.posed(goal)?.problem.clone();
        require(self.problem.is_stated_by(&problem.statement))?;
        let (discussion, x) = (self.solving.tree.discuss(goal, notation)?, problem.unknowns[0]);
        let verdict = match (&discussion.cases[..], problem.range) {
            ([Case { finding: Finding::Set(set), .. }], range) if !discussion.has_parameters => {
                let words = match range.clone() {
                    Some(span) => say!("answer.none-in", span),
                    None => say!("answer.none-real"),
                };
                let converted = |own: &Stretch| Stretch {
                    span: span_in_degrees(&own.span, &self.solving.tree.numbers, notation.digits),
                    period: None,
                };
                let set = &match is_in_degrees(range.as_ref()) {
                    true if set.iter().all(|own| own.period.is_none()) => {
                        set.iter().map(converted).collect()
                    }
                    _ => set.clone(),
                };
                self.state_set(x, set, [words, say!("answer.all-real", x)], notation);
                match (set.is_empty(), range) {
                    (true, None) => say!("proved.none-real"),
                    (true, Some(span)) => say!("proved.none-in", span),
                    (false, None) => say!("proved.all-real"),
                    (false, Some(span)) => say!("proved.all-in", span),
                }
            }
            _ => self.state_cases(x, &discussion, say!("cases.solutions"), notation),
        };
        Ok(self.keep_discussion(discussion, verdict))
    }

    /// The same where the goal is the domain of the problem's formula.
    pub fn state_domain(&mut self, goal: Goal, notation: &Notation) -> Result<Arc<Discussion>> {
        let problem = self.solving.tree.posed(goal)?.problem.clone();
        let formulas = self.problem.equations.iter().map(|own| own.difference()).collect_vec();
        require(problem.statement == Statement::domain_of(&formulas))?;
        let (discussion, x) = (self.solving.tree.discuss(goal, notation)?, problem.unknowns[0]);
        let ([Case { finding: Finding::Set(set), .. }], false) =
            (&discussion.cases[..], discussion.has_parameters)
        else {
            return Err(Rejected::Unproved.into());
        };
        self.state_set(x, set, [say!("domain.none", x), say!("domain.all", x)], notation);
        let verdict =
            problem.range.map_or(say!("proved.domain"), |span| say!("proved.domain-in", span));
        Ok(self.keep_discussion(discussion, verdict))
    }

    pub fn state_survey(&mut self, survey: &Survey, notation: &Notation) -> Arc<Discussion> {
        let (discussion, a) = (self.solving.tree.summarise(survey, notation), survey.parameter);
        match discussion.cases.first().map(|own| &own.finding) {
            Some(Finding::Set(set)) => {
                let is_partial = !set.is_empty() && *set != [Span::real_line().into()];
                is_partial.then(|| self.say(say!("stability.just-for")));
                self.state_set(
                    a,
                    set,
                    [say!("stability.never", a), say!("stability.always", a)],
                    notation,
                )
            }
            Some(Finding::Count(_)) => {
                drop(self.state_cases(a, &discussion, say!("cases.real-roots"), notation))
            }
            _ => drop(self.state_cases(a, &discussion, say!("cases.sign-changes"), notation)),
        }
        self.keep_discussion(discussion, say!("proved.survey", a))
    }

    fn keep_discussion(&mut self, discussion: Discussion, verdict: Phrase) -> Arc<Discussion> {
        let discussion = Arc::new(discussion);
        self.record_citation(Some(Proof::Enclosure));
        self.solving.stated = Some((Outcome::Discussed(discussion.clone()), Some(verdict)));
        discussion
    }

    fn state_set(
        &mut self,
        x: Symbol,
        set: &[Stretch],
        [none, all]: [Phrase; 2],
        notation: &Notation,
    ) {
        let spans = self.written(set, notation);
        let is_rounded = spans.iter().flat_map(Span::ends).any(|end| end.at.is_rounded());
        match &spans[..] {
            [] => self.say(none),
            [only] if *only == Span::real_line() => self.say(all),
            _ => self.add(Part::Set(Union { member: x.into(), spans })),
        };
        set.iter()
            .any(|own| own.period.is_some())
            .then(|| self.say(say!("answer.whole", k = notation.counter)));
        is_rounded.then(|| self.say(say!("answer.rounded")));
    }

    fn state_cases(
        &mut self,
        x: Symbol,
        discussion: &Discussion,
        heading: Phrase,
        notation: &Notation,
    ) -> Phrase {
        let rows = discussion
            .cases
            .iter()
            .map(|own| [condition(own), self.finding(x, own, notation)])
            .collect_vec();
        let chains = || rows.iter().flatten().flat_map(Phrase::formulas);
        let is_rounded = chains().any(|own| own.is_rounded());
        let is_periodic = chains().any(|own| own.contains(notation.counter));
        let widest = |column: usize| {
            rows.iter()
                .map(|row| row[column].formulas().iter().map(|own| own.size() + 1).sum())
                .max()
        };
        if widest(0).unwrap_or(0u64) + widest(1).unwrap_or(0) > MAX_ROW {
            for [when, finding] in rows {
                self.add(Part::Item(say!("cases.line", when, finding)));
            }
        } else {
            let mut table = Table::grid([say!("cases.when"), heading].map(Cell::Words));
            rows.into_iter().for_each(|row| table.row(row.map(Cell::Words)));
            self.claim(Claim::Table(table));
        }
        is_periodic.then(|| self.say(say!("answer.whole", k = notation.counter)));
        is_rounded.then(|| self.say(say!("answer.rounded")));
        say!("proved.cases")
    }

    fn finding(&self, x: Symbol, case: &Case, notation: &Notation) -> Phrase {
        let plain = |text: Argument| say!("cases.plain", text);
        match &case.finding {
            _ if !case.has_meaning => say!("cases.no-meaning"),
            Finding::Set(set) | Finding::Roots(_, set) => match self.written(set, notation) {
                spans if spans.is_empty() => say!("cases.no-solution"),
                spans if spans == [Span::real_line()] => say!("cases.every", x),
                spans if spans.iter().all(Span::is_point) => plain(Argument::any(
                    spans.into_iter().map(|own| Chain::of(x).is(own.low.at).supposed()),
                )),
                spans => plain(Union { member: x.into(), spans }.into()),
            },
            Finding::Tuples(all) if all.is_empty() => say!("cases.no-solution"),
            Finding::Tuples(all) if all.len() == 1 => tuple(&all[0], notation),
            Finding::Tuples(all) => plain(Argument::any(
                all.iter().map(|own| say!("order.bracketed", part = tuple(own, notation))),
            )),
            Finding::Count(Some(count)) => plain((*count).into()),
            Finding::SignChanges(Some([positive, negative])) => {
                say!("cases.at-most", positive = *positive, negative = *negative)
            }
            Finding::Count(None) | Finding::SignChanges(None) | Finding::Stable(_) => {
                say!("cases.zero-polynomial")
            }
        }
    }
}

fn condition(case: &Case) -> Phrase {
    if case.when.iter().any(Vec::is_empty) {
        return say!("cases.always");
    }
    let all = |chains: &Vec<Chain>| Argument::all(chains.iter().cloned().map(Chain::supposed));
    say!("cases.plain", text = Argument::any(case.when.iter().map(all)))
}

fn tuple(tuple: &Tuple, notation: &Notation) -> Phrase {
    let bound = tuple.coordinates.iter().filter(|own| !tuple.free.contains(&own.0));
    let line = |(letter, own): &(Symbol, _)| {
        let mut chain = as_root(*letter, own, 1, notation.writer).chain();
        chain.links.truncate(1);
        chain.supposed()
    };
    let (values, free) = (bound.map(line).collect_vec(), Argument::all(tuple.free.clone()));
    match (values.is_empty(), tuple.free.is_empty()) {
        (true, _) => say!("linear.any-values"),
        (_, true) => say!("cases.plain", text = Argument::Listed(values)),
        _ => say!(
            "solution.noted",
            values = Argument::Listed(values),
            note = say!("solution.free", free)
        ),
    }
}
