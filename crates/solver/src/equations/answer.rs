//! The answer to an equation, for the reader and for programs.

use algebra::{Decimal, Expr, Fault, Node, Relation};
use derivation::{Argument, Chain, Claim, Field, Part, Record, Result, Role, Root, Span, say};
use itertools::Itertools;

use super::cases::Cases;
use super::condition::Condition;
use super::numbers::is_hidden;
use super::problem::Solutions;
use super::rules::HORIZON;
use super::search::{Candidate, Search};

fn conditions_field(conditions: &[Condition]) -> Field {
    Field::list(conditions.iter().map(|condition| Field::Relation(condition.chain())))
}

/// Three digits of a bound, moved towards `side`.
fn bound(at: f64, side: f64) -> Expr {
    if at.is_infinite() || at == 0.0 {
        let size = if at == 0.0 { 0.into() } else { Expr::new(Node::Infinity) };
        return if at < 0.0 { -size } else { size };
    }
    let exponent = at.abs().log10().floor() as i32 - 2;
    let digits = side * (side * at / 10f64.powi(exponent)).ceil();
    let number = Decimal::new(digits as i64, exponent.into()).to_rational();
    Decimal::terminating(&number).map_or_else(|| (&number).into(), |decimal| (&decimal).into())
}

impl Search {
    pub(super) fn answer(&mut self, cases: &Cases, on: Option<&Span>) -> Result<Record> {
        self.board.begin(Role::Answer);
        self.answer_case(cases, &[], on)
    }

    fn answer_case(
        &mut self,
        cases: &Cases,
        given: &[Condition],
        on: Option<&Span>,
    ) -> Result<Record> {
        let exceptions = cases
            .exceptions
            .iter()
            .map(|exception| Condition::new(exception, Relation::NotEqual, 0));
        let conditions = given.iter().cloned().chain(exceptions).collect_vec();
        if !conditions.is_empty() {
            self.board.add(Part::Item(say!("answer.if", conditions = Argument::all(conditions))));
        }
        let general = self.state_solutions(&cases.general, on)?;
        let mut listed = Vec::new();
        for (when, special) in &cases.special {
            let given =
                [given, &[Condition::new(&when.left, Relation::Equal, &when.right)]].concat();
            let result = Field::Record(self.answer_case(special, &given, on)?.fields);
            listed.push(Field::Record(vec![
                ("when", Field::Equation(when.clone())),
                ("result", result),
            ]));
        }
        let mut outcome = general.clone();
        if !listed.is_empty() {
            listed.push(Field::Record(vec![
                ("when", Field::Text("otherwise".into())),
                ("result", Field::Record(general.fields)),
            ]));
            outcome = outcome.with("cases", Field::List(listed));
        }
        if !cases.unexamined.is_empty() {
            self.board
                .say(say!("answer.unexamined", cases = Argument::any(cases.unexamined.clone())));
            outcome.fields.retain(|field| field.0 != "complete");
            outcome = outcome.with("complete", false);
        }
        Ok(outcome)
    }

    fn state_solutions(&mut self, solutions: &Solutions, on: Option<&Span>) -> Result<Record> {
        let Solutions { roots, spans, regions, domain, gaps, .. } = solutions;
        let x = self.unknown;
        if solutions.is_identity {
            let outcome = Record::roots(&[]).with("all", true);
            if domain.is_empty() {
                self.board.say(say!("answer.all", x));
                return Ok(outcome);
            }
            self.board.say(say!("answer.all-where", x, conditions = Argument::all(domain.clone())));
            return Ok(outcome.with("provided", conditions_field(domain)));
        }
        if roots.is_empty() && spans.is_empty() && regions.is_empty() {
            self.board.say(match on {
                _ if !gaps.is_empty() => say!("answer.none-found"),
                Some(span) => say!("answer.none-in", span),
                None if self.is_real => say!("answer.none-real"),
                None => say!("answer.none"),
            });
        }
        if !spans.is_empty() {
            self.board.say(say!("answer.intervals", x, spans = Argument::any(spans.clone())));
        }
        for region in regions {
            self.board.say(say!("answer.all-where", x, conditions = Argument::all(region.clone())));
        }
        let mut outcome = self.state_roots(roots)?;
        let is_partial = !gaps.is_empty()
            || !spans.is_empty()
            || !regions.is_empty()
            || outcome.fields.len() > 1;
        if !spans.is_empty() {
            outcome =
                outcome.with("intervals", Field::list(spans.iter().cloned().map(Field::Span)));
        }
        if !regions.is_empty() {
            outcome = outcome.with(
                "regions",
                Field::list(regions.iter().map(|region| conditions_field(region))),
            );
        }
        if !gaps.is_empty() {
            outcome = self.state_gaps(gaps, outcome);
        }
        Ok(outcome.with("complete", !is_partial))
    }

    fn state_gaps(&mut self, gaps: &[[f64; 2]], outcome: Record) -> Record {
        let (tails, inner): (Vec<[f64; 2]>, Vec<_>) =
            gaps.iter().partition(|gap| gap[0].is_infinite() || gap[1].is_infinite());
        let low = tails
            .iter()
            .filter(|gap| gap[0].is_infinite())
            .map(|gap| gap[1])
            .fold(f64::NEG_INFINITY, f64::max);
        let high = tails
            .iter()
            .filter(|gap| gap[1].is_infinite())
            .map(|gap| gap[0])
            .fold(f64::INFINITY, f64::min);
        let searched = Span::open(bound(low, 1.0), bound(high, -1.0));
        if !tails.is_empty() && low < high {
            self.board.say(say!("answer.searched", span = searched.clone()));
        }
        let unsure = if low < high { inner } else { vec![[f64::NEG_INFINITY, f64::INFINITY]] };
        let unsure = unsure
            .iter()
            .map(|gap| Span::open(bound(gap[0], -1.0), bound(gap[1], 1.0)))
            .dedup()
            .collect_vec();
        if let (Some(first), Some(last)) = (unsure.first(), unsure.last()) {
            let spans = if unsure.len() > 4 {
                vec![Span { low: first.low.clone(), high: last.high.clone() }]
            } else {
                unsure.clone()
            };
            self.board.say(say!("answer.undecided", spans = Argument::all(spans)));
        }
        outcome
            .with("searched", Field::Span(searched))
            .with("undecided", Field::list(unsure.into_iter().map(Field::Span)))
    }

    fn root(&mut self, candidate: &Candidate, number: usize) -> Result<Root> {
        let formula = &candidate.formula;
        let approximation = self.approximate(formula, self.board.digits);
        let exact = Some(formula.clone()).filter(|formula| !is_hidden(formula));
        if exact.is_none() && approximation.is_none() {
            return Err(Fault::Imprecise.into());
        }
        // Multiplicity is counted in rational equations only.
        let multiplicity = if self.counts_multiplicity { candidate.multiplicity } else { 1 };
        Ok(Root {
            name: self.board.numbered(self.unknown, number),
            exact,
            approximation,
            multiplicity,
            witness: None,
        })
    }

    /// A root or a family, as programs get it.
    pub(super) fn root_field(&mut self, candidate: &Candidate) -> Option<Field> {
        let Field::Record(mut fields) = Field::from(&self.root(candidate, 1).ok()?) else {
            return None;
        };
        fields.extend(candidate.period.as_ref().map(|period| ("period", period.to_expr().into())));
        Some(Field::Record(fields))
    }

    fn state_roots(&mut self, candidates: &[Candidate]) -> Result<Record> {
        let (x, mut listed, mut families, mut plain) =
            (self.unknown, Vec::new(), Vec::new(), Vec::new());
        for (position, candidate) in candidates.iter().enumerate() {
            let root = self.root(candidate, position + 1)?;
            self.board.silently(Claim::Definition(
                Chain::of(root.name).then(Relation::Equal, &candidate.formula),
            ));
            self.show_root(&root, candidate, candidates.len() == 1);
            let Some(Field::Record(mut fields)) = self.root_field(candidate) else { continue };
            if !candidate.conditions.is_empty() {
                self.board.say(say!(
                    "answer.provided",
                    conditions = Argument::all(candidate.conditions.clone())
                ));
                fields.push(("provided", conditions_field(&candidate.conditions)));
            }
            if candidate.conditions.iter().any(|condition| condition.gap().contains(x))
                && root.approximation.is_some()
            {
                // Not all its members are roots, so programs get those near zero one by one.
                families.push(Field::Record(fields));
                for member in self.members(candidate, [-HORIZON, HORIZON]).unwrap_or_default() {
                    if self.all_hold(&member.conditions, x, &member.formula) == Some(true) {
                        listed.push(Field::from(&self.root(&member, position + 1)?));
                    }
                }
            } else {
                listed.push(Field::Record(fields));
            }
            plain.push(root);
        }
        if candidates.iter().any(|candidate| candidate.period.is_some()) {
            let k = self.counter();
            self.board.say(say!("answer.whole", k));
        }
        let outcome =
            Record { fields: vec![("roots", Field::List(listed))], ..Record::roots(&plain) };
        Ok(if families.is_empty() {
            outcome
        } else {
            outcome.with("families", Field::List(families))
        })
    }

    fn show_root(&mut self, root: &Root, candidate: &Candidate, is_alone: bool) {
        let name = if is_alone { self.unknown } else { root.name };
        let Some(period) = &candidate.period else {
            return self.board.claim(Claim::Root { root: root.clone(), shown_as: name });
        };
        self.board.silently(Claim::Holds(root.chain()));
        let is_round = root
            .exact
            .as_ref()
            .is_some_and(|exact| exact.value().is_ok_and(|angle| angle.half_turns().is_some()));
        let mut chain = Chain::of(name);
        for (relation, start) in root.chain().links.into_iter().take(if is_round { 1 } else { 2 }) {
            chain = chain.then(relation, self.family(&start, period));
        }
        self.board.display(chain);
    }
}
