//! The answer to an inequality, and to any problem case by case. Only the checker can make one.

use algebra::Relation::NotEqual;
use algebra::set::{Coordinate, Numbers, Point, Stretch, Tuple};
use algebra::{Condition, Expr, Facts, Symbol};
use itertools::Itertools;

use super::cases::{Case, Discussion, Finding};
use super::coefficients::branches;
use super::judge::{Ruling, proved};
use super::patch::joined;
use super::pieces::{Piece, with_ends};
use super::ranges::Range;
use super::tree::Tree;
use super::{Entry, Goal, Notation, Problem, Statement, Survey, Theorem};
use crate::check::{Rejected, require};
use crate::{Chain, Root, Span};

/// The ranges with equal findings, together.
fn grouped<T>(ranges: Vec<(Span, T)>, are_equal: impl Fn(&T, &T) -> bool) -> Vec<(Vec<Span>, T)> {
    let mut groups: Vec<(Vec<Span>, T)> = Vec::new();
    for (span, own) in ranges {
        match groups.iter_mut().find(|group| are_equal(&group.1, &own)) {
            Some(group) => group.0.push(span),
            None => groups.push((vec![span], own)),
        }
    }
    groups.into_iter().map(|(spans, own)| (joined(spans), own)).collect()
}

impl Notation<'_> {
    /// That the parameter lies in one of the ascending spans.
    pub fn when(&self, parameter: Symbol, spans: &[Span], numbers: &Numbers) -> Vec<Vec<Chain>> {
        let holes = spans
            .iter()
            .tuple_windows()
            .map(|(a, b)| Some(&a.high.at).filter(|at| **at == b.low.at));
        let holes = holes
            .collect::<Option<Vec<_>>>()
            .filter(|_| super::chart::hull(spans) == Some(Span::real_line()));
        if let Some(holes) = holes {
            let other_than =
                |at| (&Condition::new(parameter, NotEqual, self.number(at, numbers))).into();
            return vec![holes.into_iter().map(other_than).collect()];
        }
        let within =
            |span: &Span| Statement::within(&parameter.into(), &self.span(span, numbers)).chain();
        spans.iter().map(|span| Vec::from_iter(within(span))).collect()
    }
}

impl Tree {
    pub(super) fn discuss(&mut self, goal: Goal, notation: &Notation) -> Ruling<Discussion> {
        let problem = self.posed(goal)?.problem.clone();
        let (parameters, last) = (problem.parameters(), self.reduced(goal));
        let (cases, theorems) = match parameters[..] {
            [parameter] if problem.statement.is_system() && last == goal => {
                self.linear_system(goal, parameter, notation)?
            }
            [] => {
                let (pieces, theorems) = self.pieces(goal)?;
                (vec![self.case((goal, None), vec![Vec::new()], Some(pieces), notation)?], theorems)
            }
            [parameter] => {
                let (ranges, theorems) = self.ranges(last, parameter)?;
                let case = |(spans, pieces): (Vec<Span>, _)| {
                    let only = spans.iter().exactly_one().ok().filter(|own| own.is_point());
                    let value = only.map(|own| (parameter, &own.low.at));
                    self.case(
                        (goal, value),
                        notation.when(parameter, &spans, &self.numbers),
                        pieces,
                        notation,
                    )
                };
                (grouped(ranges, PartialEq::eq).into_iter().map(case).try_collect()?, theorems)
            }
            _ => (self.by_coefficients(goal, &problem, notation)?, vec![Theorem::FactorTheorem]),
        };
        let theorems = theorems.into_iter().sorted().dedup().collect();
        Ok(Discussion {
            cases,
            has_parameters: !parameters.is_empty(),
            theorems,
            writer: notation.writer,
        })
    }

    /// The problem that is left after all eliminations.
    fn reduced(&self, goal: Goal) -> Goal {
        let next = self.eliminations.iter().find(|own| own.system == goal);
        next.map_or(goal, |own| self.reduced(own.reduced))
    }

    fn by_coefficients(
        &self,
        goal: Goal,
        problem: &Problem,
        notation: &Notation,
    ) -> Ruling<Vec<Case>> {
        let failures =
            problem.prerequisites().iter().map(|own| vec![(&own.negated()).into()]).collect_vec();
        let meaningless = (!failures.is_empty()).then_some((failures, None));
        let branches = branches(problem)?.into_iter();
        let branches = branches
            .map(|(own, pieces)| (vec![own.iter().map(Into::into).collect()], Some(pieces)));
        meaningless
            .into_iter()
            .chain(branches)
            .map(|(when, pieces)| self.case((goal, None), when, pieces, notation))
            .collect()
    }

    fn linear_system(
        &mut self,
        goal: Goal,
        parameter: Symbol,
        notation: &Notation,
    ) -> Ruling<(Vec<Case>, Vec<Theorem>)> {
        let (general, problem) = (self.settle(goal)?, self.posed(goal)?.problem.clone());
        // With real coefficients, the real solutions have the formulas of the complex ones.
        let is_real = problem.statement.gaps().iter().all(|own| Facts::default().is_real(own));
        require(
            is_real && general.theorems == [Theorem::RoucheCapelli] && general.rests_on.is_empty(),
        )?;
        let edges = general.exceptions.iter().map(|own| own.formula.to_expr());
        let edges = edges.chain(super::chart::gaps(&problem.prerequisites())).collect();
        let mut ranges: Vec<Range<Vec<Tuple>>> = Vec::new();
        for range in self.ranges_between(edges, parameter)? {
            let own = match range.span.is_point() {
                _ if problem.lacks_meaning_at(parameter, range.sample()) => None,
                true => Some(self.settle(self.special_case(goal, parameter, range.sample())?)?),
                false => Some(general.clone()),
            };
            proved(own.iter().all(|own| own.theorems == general.theorems))?;
            ranges.push((range.span, own.map(|own| own.set.tuples.clone())));
        }
        let formulas = |own: &Option<Vec<Tuple>>| {
            let all = own.as_ref()?.iter().flat_map(|tuple| &tuple.coordinates);
            Some(all.map(|own| own.1.exact.clone()).collect_vec())
        };
        let case = |(spans, tuples): (Vec<Span>, Option<Vec<Tuple>>)| Case {
            when: notation.when(parameter, &spans, &self.numbers),
            has_meaning: tuples.is_some(),
            finding: Finding::Tuples(
                tuples.into_iter().flatten().map(|own| with_digits(own, notation)).collect(),
            ),
        };
        let cases = grouped(ranges, |a, b| formulas(a) == formulas(b)).into_iter().map(case);
        Ok((cases.collect(), general.theorems.clone()))
    }

    /// `value` is that of the parameter, if the case is for one only.
    fn case(
        &self,
        (goal, value): (Goal, Option<(Symbol, &Expr)>),
        when: Vec<Vec<Chain>>,
        pieces: Option<Vec<Piece>>,
        notation: &Notation,
    ) -> Ruling<Case> {
        let (problem, has_meaning, pieces) =
            (&self.posed(goal)?.problem, pieces.is_some(), pieces.unwrap_or_default());
        let exact = |own: &Piece| Stretch {
            span: with_ends(&own.stretch.span, |at| notation.exact(at, &self.numbers)),
            period: own.stretch.period.clone(),
        };
        let root = |Piece { stretch: Stretch { span, period }, multiplicity }: &Piece| {
            let (at, multiplicity) = (span.low.at.clone(), *multiplicity);
            let approximation = self.numbers.approximate(&at, notation.digits);
            let exact = (!at.is_located()).then(|| notation.exact(&at, &self.numbers));
            let root = Root {
                name: problem.unknowns[0],
                exact,
                approximation,
                multiplicity,
                witness: None,
            };
            Entry {
                root,
                point: Point { period: period.clone(), multiplicity, ..at.into() },
                members: None,
            }
        };
        let finding = if problem.statement.is_system() {
            Finding::Tuples(
                pieces.iter().map(|own| self.tuple(goal, own, value, notation)).try_collect()?,
            )
        } else if problem.statement.equation().is_some() {
            let roots = pieces.iter().filter(|own| own.stretch.span.is_point()).map(root);
            Finding::Roots(roots.collect(), pieces.iter().map(exact).collect())
        } else {
            Finding::Set(pieces.iter().map(exact).collect())
        };
        Ok(Case { when, has_meaning, finding })
    }

    /// The solution of a system that lies over a piece of its last unknown.
    fn tuple(
        &self,
        system: Goal,
        piece: &Piece,
        value: Option<(Symbol, &Expr)>,
        notation: &Notation,
    ) -> Ruling<Tuple> {
        let (Stretch { span, period }, x) =
            (&piece.stretch, self.posed(self.reduced(system))?.problem.unknowns[0]);
        let is_free = *span == Span::real_line();
        proved(period.is_none() && (is_free || span.is_point()))?;
        let values =
            self.coordinates(system, (x, if is_free { x.into() } else { span.low.at.clone() }));
        let coordinate = |letter: &Symbol| {
            let at = &values.iter().find(|own| own.0 == *letter).ok_or(Rejected::False)?.1;
            let at =
                &value.map_or(at.clone(), |(parameter, value)| at.substitute(parameter, value));
            let exact = (!at.is_located()).then(|| at.value()).transpose()?;
            let approximation =
                at.is_located().then(|| self.numbers.approximate(at, notation.digits)).flatten();
            proved(exact.is_some() || approximation.is_some())?;
            Ok::<_, Rejected>((*letter, Coordinate { exact, approximation }))
        };
        let coordinates =
            self.posed(system)?.problem.unknowns.iter().map(coordinate).try_collect()?;
        let free = Vec::from_iter(is_free.then_some(x));
        Ok(with_digits(
            Tuple { coordinates, multiplicity: piece.multiplicity, free, equations: Vec::new() },
            notation,
        ))
    }

    fn coordinates(&self, system: Goal, last: (Symbol, Expr)) -> Vec<(Symbol, Expr)> {
        let Some(step) = self.eliminations.iter().find(|own| own.system == system) else {
            return vec![last];
        };
        let known = self.coordinates(step.reduced, last);
        let value =
            step.value.replace(&|letter| Some(known.iter().find(|own| own.0 == letter)?.1.clone()));
        [known, vec![(step.letter, value)]].concat()
    }

    pub(super) fn summarise(&self, survey: &Survey, notation: &Notation) -> Discussion {
        let key = |own: &Finding| match own {
            Finding::Count(count) => count.map(|own| [own, 0]),
            Finding::SignChanges(both) => *both,
            _ => None,
        };
        let ranges = survey.ranges().map(|(span, _, finding)| (span.clone(), finding.clone()));
        let has_parameters = survey.question != super::Question::Stability;
        let cases = if has_parameters {
            let case = |(spans, finding): (Vec<Span>, _)| Case {
                when: notation.when(survey.parameter, &spans, &self.numbers),
                has_meaning: true,
                finding,
            };
            grouped(ranges.collect(), |a, b| key(a) == key(b)).into_iter().map(case).collect()
        } else {
            let stable = joined(
                ranges.filter(|own| matches!(own.1, Finding::Stable(true))).map(|own| own.0),
            );
            let set = stable
                .iter()
                .map(|own| with_ends(own, |at| notation.exact(at, &self.numbers)).into());
            vec![Case {
                when: vec![Vec::new()],
                has_meaning: true,
                finding: Finding::Set(set.collect()),
            }]
        };
        Discussion { cases, has_parameters, theorems: survey.theorems(), writer: notation.writer }
    }
}

fn with_digits(mut tuple: Tuple, notation: &Notation) -> Tuple {
    for (_, Coordinate { exact, approximation }) in &mut tuple.coordinates {
        if let Some(number) = exact.as_ref().filter(|own| own.is_constant()) {
            *approximation = number.approximate(notation.digits).ok();
        }
    }
    tuple
}
