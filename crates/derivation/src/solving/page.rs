//! An answer in one unknown, as the page states it.

use algebra::set::{Gap, Point, Stretch};
use algebra::{Condition, Decimal, Expr, Fault, Node, Relation, Symbol, Universe, Writer};
use itertools::Itertools;

use super::Statement;
use super::answer::{Answer, Solutions};
use super::degrees::{in_degrees, is_in_degrees, span_in_degrees};
use super::solved::{Entry, Search, Solved};
use super::statement::periodic;
use crate::{Argument, Chain, Claim, Draft, End, Part, Phrase, Result, Root, Span, Trust, say};

/// Programs get the members of an irregular family up to this far from zero.
const HORIZON: i32 = 20;
const MAX_NAMED_GAPS: usize = 4;

/// How an answer is written. It decides nothing of what is said.
pub struct Notation<'a> {
    pub digits: usize,
    pub writer: Writer,
    /// The whole number in a periodic family.
    pub counter: Symbol,
    /// The name of an unknown's value with this number.
    pub name: &'a mut dyn FnMut(Symbol, usize) -> Symbol,
}

impl Answer {
    /// Roots that the working has numbered keep their order.
    pub(super) fn entries(&self, notation: &mut Notation) -> Result<Vec<Entry>> {
        let (Solutions { set, roots, .. }, x) = (&*self.solutions, self.problem.unknowns[0]);
        let mut keyed = Vec::new();
        for (guess, point) in set.points.iter().enumerate() {
            let positions = [guess].into_iter().chain(0..roots.len());
            let listed =
                positions.into_iter().find(|k| roots.get(*k).is_some_and(|own| own.0 == point.at));
            let root = self.root(point, listed.map(|k| &roots[k].1), notation)?;
            let is_named = |k: &usize| roots[*k].1.name.letter() == (notation.name)(x, 1).letter();
            keyed.push((listed.filter(is_named).unwrap_or(usize::MAX), root, point));
        }
        keyed.sort_by(|a, b| {
            let by_place = match (&a.1.approximation, &b.1.approximation) {
                (Some(first), Some(second)) => first.listing_order(second).then_with(|| {
                    let gap = self.numbers.enclose(&(&a.2.at - &b.2.at));
                    gap.ok().and_then(|gap| gap.re.sign()).unwrap_or(std::cmp::Ordering::Equal)
                }),
                (first, second) => second.is_some().cmp(&first.is_some()),
            };
            a.0.cmp(&b.0).then(by_place)
        });
        let mut entries = Vec::new();
        for (position, (_, root, point)) in keyed.into_iter().enumerate() {
            let is_irregular =
                root.approximation.is_some() && point.conditions.iter().any(|own| own.contains(x));
            let rounded = |own: &Condition| {
                let [left, right] =
                    [&own.left, &own.right].map(|side| self.numbers.rounded(side, notation.digits));
                Condition::new(left, own.relation, right)
            };
            let conditions = point.conditions.iter().map(rounded).collect();
            entries.push(Entry {
                root: Root { name: (notation.name)(x, position + 1), ..root },
                point: Point { conditions, ..point.clone() },
                members: is_irregular.then(|| self.members(point, notation)).transpose()?,
            });
        }
        Ok(entries)
    }

    fn root(&self, point: &Point, listed: Option<&Root>, notation: &Notation) -> Result<Root> {
        let approximation = listed.and_then(|root| root.approximation.clone());
        let approximation =
            approximation.or_else(|| self.numbers.approximate(&point.at, notation.digits));
        let exact = Some(point.at.clone()).filter(|at| !at.is_located());
        if exact.is_none() && approximation.is_none() {
            return Err(Fault::Imprecise.into());
        }
        let name = self.problem.unknowns[0];
        Ok(Root { name, exact, approximation, multiplicity: point.multiplicity, witness: None })
    }

    fn members(&self, family: &Point, notation: &Notation) -> Result<Vec<Root>> {
        let near = self.numbers.members(family, &Span::closed(-HORIZON, HORIZON));
        let counts = |member: &&Point| {
            self.numbers.all_hold(&member.conditions, self.problem.unknowns[0], &member.at)
                == Some(true)
        };
        near.iter().flatten().filter(counts).map(|own| self.root(own, None, notation)).collect()
    }

    pub(super) fn solved(&self, roots: Vec<Entry>, writer: Writer) -> Solved {
        Solved {
            roots,
            tuples: None,
            writer,
            solutions: self.solutions.clone(),
            search: search(&self.solutions.set.gaps),
            special: Vec::new(),
            rests_on: self.rests_on(),
            theorems: self.theorems(),
            is_closed_form: false,
        }
    }

    /// What the footer says has been established.
    pub(super) fn verdict(&self) -> Option<Phrase> {
        let set = &self.solutions.set;
        let is_single = |point: &Point| point.period.is_none() && point.conditions.is_empty();
        let is_unique = match (&set.points[..], &set.tuples[..]) {
            ([point], []) => is_single(point) && !set.has_extent(),
            ([], [tuple]) => tuple.free.is_empty(),
            _ => false,
        };
        let rests_on = self.rests_on();
        let is_open =
            [Trust::UnsearchedRange, Trust::Elimination, Trust::RealPoints, Trust::ModularBasis];
        let is_real = self.problem.universe == Universe::Real;
        let has_cases = !self.special.is_empty();
        Some(match (set.is_empty() && !has_cases, is_unique && !has_cases, &self.problem.range) {
            _ if rests_on.contains(&Trust::ClosedForm)
                && set.points.iter().any(|own| own.at.has_parameters()) =>
            {
                return None;
            }
            (true, ..) if rests_on.iter().any(|trust| is_open.contains(trust)) => return None,
            _ if rests_on.iter().any(|trust| is_open.contains(trust)) => say!("proved.listed"),
            _ if rests_on.contains(&Trust::GeneralParameters) => say!("proved.in-general"),
            _ if rests_on.contains(&Trust::ClosedForm) || rests_on.contains(&Trust::ZeroPart) => {
                say!("proved.digits")
            }
            (true, _, Some(span)) => say!("proved.none-in", span),
            (_, true, Some(span)) => say!("proved.one-in", span),
            (_, _, Some(span)) => say!("proved.all-in", span),
            (true, ..) if is_real => say!("proved.none-real"),
            (_, true, _) if is_real => say!("proved.one-real"),
            _ if is_real => say!("proved.all-real"),
            (true, ..) => say!("proved.none"),
            (_, true, _) => say!("proved.one"),
            _ => say!("proved.all"),
        })
    }
}

impl Draft {
    /// `given` is what the special cases above this one suppose. A case that two routes reach is `stated`
    /// on the page only once.
    pub(super) fn state_equation(
        &mut self,
        answer: &Answer,
        (given, stated): (&[Condition], &mut Vec<Vec<Condition>>),
        notation: &mut Notation,
    ) -> Result<Solved> {
        let exceptions = answer.solutions.exceptions.iter();
        let exceptions =
            exceptions.map(|own| Condition::not_zero(notation.writer.value(&own.formula)));
        let conditions = given.iter().cloned().chain(exceptions).collect_vec();
        if !conditions.is_empty() {
            self.add(Part::Item(say!("answer.if", conditions = Argument::all(conditions))));
        }
        let mut solved = answer.solved(answer.entries(notation)?, notation.writer);
        self.state_extent(answer, notation);
        for entry in &solved.roots {
            let is_alone = solved.roots.len() == 1;
            let name = if is_alone { answer.problem.unknowns[0] } else { entry.root.name };
            let degrees = is_in_degrees(answer.problem.range.as_ref())
                .then(|| in_degrees(&entry.point.at, &answer.numbers, notation.digits));
            self.state_root(entry, name, notation.counter, degrees.flatten());
        }
        let stretches = &answer.solutions.set.stretches;
        if solved.roots.iter().any(|own| own.point.period.is_some())
            || stretches.iter().any(|own| own.period.is_some())
        {
            self.say(say!("answer.whole", k = notation.counter));
        }
        solved.search.iter().for_each(|search| self.state_search(search));
        for (when, special) in &answer.special {
            let given = [given, &[when.into()]].concat();
            let is_same = |own: &Vec<_>| {
                own.len() == given.len() && given.iter().all(|case| own.contains(case))
            };
            let mut aside = stated.iter().any(is_same).then(|| self.clone());
            stated.push(given.clone());
            let own = aside.as_mut().unwrap_or(self).state_equation(
                special,
                (&given, stated),
                notation,
            )?;
            solved.special.push((when.clone(), own));
        }
        if !answer.unexamined.is_empty() {
            self.say(say!("answer.unexamined", cases = Argument::any(answer.unexamined.clone())));
        }
        Ok(solved)
    }

    /// Says that there is no solution, or which intervals the solutions fill.
    fn state_extent(&mut self, answer: &Answer, notation: &Notation) {
        let (Solutions { set, is_identity, domain, .. }, problem) =
            (&*answer.solutions, &answer.problem);
        let x = problem.unknowns[0];
        let is_punctured = domain.iter().all(|own| own.relation == Relation::NotEqual);
        if set.is_empty() {
            self.say(match &problem.range {
                _ if !set.gaps.is_empty() => say!("answer.none-found"),
                Some(span) => say!("answer.none-in", span),
                None if problem.universe == Universe::Real => say!("answer.none-real"),
                None if matches!(problem.statement, Statement::All(_)) => say!("common-roots.none"),
                None => say!("answer.none"),
            });
        } else if *is_identity && domain.is_empty() {
            self.say(say!("answer.all", x));
        } else if *is_identity && is_punctured {
            self.say(say!("answer.all-where", x, conditions = Argument::all(domain.clone())));
        } else if !set.stretches.is_empty() {
            let spans = set.stretches.iter().map(|stretch| repeated(stretch, notation.counter));
            let spans = spans.map(|span| match is_in_degrees(problem.range.as_ref()) {
                true => span_in_degrees(&span, &answer.numbers, notation.digits),
                false => span,
            });
            self.say(say!("answer.intervals", x, spans = Argument::any(spans)));
        } else {
            for region in &set.regions {
                self.say(say!("answer.all-where", x, conditions = Argument::all(region.clone())));
            }
        }
    }

    fn state_root(
        &mut self,
        Entry { root, point, .. }: &Entry,
        name: Symbol,
        k: Symbol,
        degrees: Option<Expr>,
    ) {
        let Point { period, conditions: provided, .. } = point;
        match period {
            None if let Some(degrees) = degrees => {
                self.add(Part::Silent(Claim::Solution(Root { name, ..root.clone() })));
                let radians = root.chain().links.into_iter().map(|link| link.1).next();
                let radians = radians.filter(|own| !own.is_rounded() && !own.is_integer(0));
                self.display(radians.into_iter().chain([degrees]).fold(Chain::of(name), Chain::is))
            }
            None => self.add(Part::Claim(Claim::Solution(Root { name, ..root.clone() }))),
            Some(period) => {
                let angle = root.exact.as_ref().and_then(|exact| exact.value().ok());
                let is_round = angle.is_some_and(|angle| angle.half_turns().is_some());
                let links = root.chain().links.into_iter().take(if is_round { 1 } else { 2 });
                self.display(links.fold(Chain::of(name), |chain, (relation, start)| {
                    chain.then(relation, periodic(&start, period, k))
                }))
            }
        };
        if !provided.is_empty() {
            self.say(say!("answer.provided", conditions = Argument::all(provided.clone())));
        }
    }

    fn state_search(&mut self, Search { searched, undecided, period }: &Search) {
        if *searched != Span::real_line() {
            self.say(say!("answer.searched", span = searched.clone()));
        }
        let spans = match super::chart::hull(undecided) {
            None => return,
            Some(hull) if undecided.len() > MAX_NAMED_GAPS => Argument::all([hull]),
            Some(_) => Argument::all(undecided.clone()),
        };
        self.say(match period {
            Some(period) => say!("answer.undecided-periodic", spans, period = period.to_expr()),
            None => say!("answer.undecided", spans),
        });
    }
}

pub(super) fn repeated(Stretch { span, period }: &Stretch, counter: Symbol) -> Span {
    let end = |end: &End| match period {
        Some(period) => End { at: periodic(&end.at, period, counter), ..end.clone() },
        None => end.clone(),
    };
    Span { low: end(&span.low), high: end(&span.high) }
}

pub(super) fn search(gaps: &[Gap]) -> Option<Search> {
    let period = gaps.first()?.period.clone();
    let gaps = gaps.iter().sorted_by(|a, b| a.ends[0].total_cmp(&b.ends[0])).collect_vec();
    let tail = |side: usize| {
        let tails = gaps.iter().filter(move |gap| gap.ends[side].is_infinite());
        tails.map(move |gap| gap.ends[1 - side])
    };
    let (low, high) =
        (tail(0).fold(f64::NEG_INFINITY, f64::max), tail(1).fold(f64::INFINITY, f64::min));
    if low >= high || gaps.iter().any(|gap| gap.period != period) {
        let line = Span::real_line();
        return Some(Search { searched: line.clone(), undecided: vec![line], period: None });
    }
    let inner =
        gaps.iter().map(|gap| gap.ends).filter(|ends| ends.iter().all(|end| end.is_finite()));
    let joined =
        inner.coalesce(|a, b| if b[0] <= a[1] { Ok([a[0], a[1].max(b[1])]) } else { Err((a, b)) });
    let undecided = joined.map(|[low, high]| Span::open(bound(low, -1.0), bound(high, 1.0)));
    let searched = Span::open(bound(low, 1.0), bound(high, -1.0));
    Some(Search { searched, undecided: undecided.dedup().collect(), period })
}

/// Three digits of a bound, moved towards `side`.
fn bound(at: f64, side: f64) -> Expr {
    if at.is_infinite() || at == 0.0 {
        let size = if at == 0.0 { 0.into() } else { Expr::new(Node::Infinity) };
        return if at < 0.0 { -size } else { size };
    }
    let exponent = at.abs().log10().floor() as i32 - 2;
    let digits = side * (side * at / 10f64.powi(exponent) + 1e-9).ceil();
    let number = Decimal::new(digits as i64, exponent.into()).to_rational();
    Decimal::terminating(&number).map_or_else(|| (&number).into(), |decimal| (&decimal).into())
}
