//! Whether two lines of a working have the same solutions.

use algebra::number::{Scrambler, ratio};
use algebra::set::{Gap, Located, Numbers, Point, Printed};
use algebra::{Condition, Expr, Facts, Proof, Symbol, Universe, Value};
use itertools::Itertools;

use super::{Answer, Lemmas};
use crate::{End, Span, Trust, check};

/// So many members on each side of zero stand for a family that cannot be compared as a whole.
const SAMPLED_MEMBERS: i64 = 6;
const SAMPLED_PARAMETERS: usize = 40;

/// Where the ends of two sets cannot be listed, whole numbers this far out may still tell them apart.
const SPARE_CUTS: i32 = 8;

/// The solutions of a line for general values of its parameters.
#[derive(Clone, Debug)]
pub struct Reading {
    x: Symbol,
    universe: Universe,
    points: Vec<Point>,
    /// Each number that meets all the conditions of one of these.
    regions: Vec<Vec<Condition>>,
    gaps: Vec<Gap>,
    numbers: Numbers,
    is_proved: bool,
    proof: Option<Proof>,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Comparison {
    pub lost: Vec<Point>,
    pub gained: Vec<Point>,
    /// Whether the sets are proved equal.
    pub is_same: bool,
    /// Whether a decimal was taken for the root that rounds to it.
    pub is_rounded: bool,
    /// Conditions on the parameters that only one of the lines needs.
    pub provided: Vec<Condition>,
    /// The later line as it was meant.
    pub meant: Reading,
    pub(super) numbers: Numbers,
    pub(super) proof: Option<Proof>,
}

impl From<&Answer> for Reading {
    fn from(answer: &Answer) -> Self {
        let (set, x) = (&answer.solutions.set, answer.problem.unknowns[0]);
        let plain = set.stretches.iter().filter(|stretch| stretch.period.is_none());
        Self {
            x,
            universe: answer.problem.universe,
            points: set.points.clone(),
            regions: plain.map(|own| own.span.conditions(x)).chain(set.regions.clone()).collect(),
            gaps: set.gaps.clone(),
            numbers: answer.numbers.clone(),
            is_proved: answer.solutions.rests_on.iter().all(|own| *own == Trust::DistinctRoots),
            proof: answer.solutions.proof,
        }
    }
}

impl Reading {
    /// How this line differs from the one before.
    pub fn compared_with(&self, before: &Self, lemmas: &Lemmas) -> Comparison {
        let mut after = self.renamed(before.numbers.located.len());
        let before = before.renamed(0);
        let numbers =
            Numbers { located: [&before.numbers.located[..], &after.numbers.located].concat() };
        after.numbers = numbers.clone();
        let before = Self { numbers: numbers.clone(), ..before };
        let is_rounded = after.unround(&before);
        let (witnesses, is_enough) = witnesses([&before, &after], lemmas);
        let mut comparison = Comparison {
            lost: Vec::new(),
            gained: Vec::new(),
            is_same: is_enough && before.is_proved && after.is_proved,
            is_rounded,
            provided: Vec::new(),
            proof: before.proof.max(after.proof),
            meant: after.clone(),
            numbers,
        };
        for witness in witnesses {
            let [old, new] = [&before, &after].map(|line| line.contains(&witness));
            let list = match (&old, &new) {
                (Some(Some(_)), Some(None)) => &mut comparison.lost,
                (Some(None), Some(Some(_))) => &mut comparison.gained,
                (Some(Some(old)), Some(Some(new))) => {
                    comparison.provided.extend(unshared(old, new).chain(unshared(new, old)));
                    continue;
                }
                _ => {
                    comparison.is_same &= old.is_some() && new.is_some();
                    continue;
                }
            };
            if !list.iter().any(|known| after.numbers.covers(known, &witness.at) == Some(true)) {
                list.push(Point { conditions: Vec::new(), ..witness });
            }
            comparison.is_same = false;
        }
        for list in [&mut comparison.lost, &mut comparison.gained] {
            let families = list.extract_if(.., |point| point.period.is_some()).collect();
            list.extend(after.numbers.merged(families));
        }
        let provided = std::mem::take(&mut comparison.provided);
        let is_first = |own: &(usize, &Condition)| !provided[..own.0].contains(own.1);
        comparison.provided =
            provided.iter().enumerate().filter(is_first).map(|own| own.1.clone()).collect();
        comparison
    }

    /// With its located numbers numbered from `first` on.
    fn renamed(&self, first: usize) -> Self {
        let position = |letter| self.numbers.located.iter().position(|own| own.name == letter);
        let name = |letter| Some(Expr::from(Located::name(first + position(letter)?)));
        let located = self.numbers.located.iter().enumerate().map(|(position, own)| Located {
            name: Located::name(first + position),
            ..own.clone()
        });
        let points =
            self.points.iter().map(|own| Point { at: own.at.replace(&name), ..own.clone() });
        Self {
            points: points.collect(),
            numbers: Numbers { located: located.collect() },
            ..self.clone()
        }
    }

    /// Replaces each decimal by a root of `exact` that rounds to it, and tells whether there was one.
    fn unround(&mut self, exact: &Self) -> bool {
        let mut is_rounded = false;
        for point in self.points.iter_mut().filter(|point| point.period.is_none()) {
            let printed =
                Printed::of(&point.at).filter(|_| !matches!(exact.contains(point), Some(Some(_))));
            let rounds_to = |other: &&Point| {
                let admits =
                    |printed: &Printed| printed.admits(&exact.numbers, &(&other.at - &point.at));
                other.period.is_none() && printed.as_ref().and_then(admits) == Some(true)
            };
            if let Some(meant) = exact.points.iter().find(rounds_to) {
                (*point, is_rounded) = (meant.clone(), true);
            }
        }
        is_rounded
    }

    /// If the witness is a solution, the conditions on the parameters under which it is; nothing at all
    /// if that cannot be told.
    fn contains(&self, witness: &Point) -> Option<Option<Vec<Condition>>> {
        let (x, number) = (self.x, &witness.at);
        let covering = self.points.iter().map(|own| (self.covers(own, number), &own.conditions));
        let mut is_decided = true;
        for (covers, conditions) in covering.chain(self.regions.iter().map(|own| (Some(true), own)))
        {
            let (in_x, fixed): (Vec<_>, Vec<_>) =
                conditions.iter().cloned().partition(|own| own.contains(x));
            match covers.map(|covers| covers.then(|| self.numbers.all_hold(&in_x, x, number))) {
                Some(Some(Some(true))) => return Some(Some(fixed)),
                Some(None | Some(Some(false))) => {}
                _ => is_decided = false,
            }
        }
        if !is_decided {
            return self.contains_with_parameters(witness);
        }
        let is_unsearched = |gap: &Gap| {
            let bounds = self.numbers.bounds(&Span::closed(number, number));
            gap.period.is_some() || gap.ends[0] <= bounds[1] && bounds[0] <= gap.ends[1]
        };
        (!self.gaps.iter().any(is_unsearched)).then_some(None)
    }

    fn covers(&self, point: &Point, number: &Expr) -> Option<bool> {
        let is_same = || check::identity(&point.at, number, self.universe).is_ok();
        let has_parameters = (&point.at - number).has_parameters();
        self.numbers.covers(point, number).or_else(|| (has_parameters && is_same()).then_some(true))
    }

    /// Which root a formula equals may depend on the parameters, as `|c|` is `c` or `-c`. It is none of
    /// them if it is none for one general choice of them.
    fn contains_with_parameters(&self, witness: &Point) -> Option<Option<Vec<Condition>>> {
        let single = self.points.iter().filter(|point| point.period.is_none()).collect_vec();
        let product = Expr::product(single.iter().map(|point| &witness.at - &point.at));
        let provisos = self.points.iter().flat_map(|point| point.conditions.clone()).collect_vec();
        if product.has_parameters() && check::identity(&product, &0.into(), self.universe).is_ok() {
            return Some(Some(provisos));
        }
        let formulas = self.points.iter().chain([witness]).map(|point| point.at.clone());
        let conditions =
            provisos.iter().chain(&witness.conditions).chain(self.regions.iter().flatten());
        let letters =
            Expr::sum(formulas.chain(conditions.map(Condition::gap))).letters().into_iter();
        let letters =
            letters.filter(|own| *own != self.x && Expr::from(*own).has_parameters()).collect_vec();
        let mut dice = Scrambler(5);
        let is_refuted = (0..SAMPLED_PARAMETERS).filter(|_| !letters.is_empty()).any(|round| {
            let scale = [7919, 907, 104_729][round % 3];
            let mut draw =
                || Expr::from(&ratio(2 * ((dice.draw() >> 48) as i64 - 32_768) + 1, scale));
            let values = letters.iter().map(|letter| (*letter, draw())).collect_vec();
            self.lacks_at(witness, &values)
        });
        (is_refuted && self.gaps.is_empty()).then_some(None)
    }

    fn lacks_at(&self, witness: &Point, values: &[(Symbol, Expr)]) -> bool {
        let put = |formula: &Expr| {
            formula.replace(&|letter| {
                values.iter().find(|own| own.0 == letter).map(|own| own.1.clone())
            })
        };
        let number = put(&witness.at);
        let hold = |conditions: &[Condition]| {
            let put =
                |own: &Condition| Condition::new(put(&own.left), own.relation, put(&own.right));
            self.numbers.all_hold(&conditions.iter().map(put).collect_vec(), self.x, &number)
        };
        let differs = |point: &Point| {
            let period = point.period.as_ref().map(|period| put(&period.to_expr()).value());
            let point = period.transpose().map(|period| Point { period, ..put(&point.at).into() });
            point.is_ok_and(|point| self.numbers.covers(&point, &number) == Some(false))
        };
        hold(&witness.conditions) == Some(true)
            && self.points.iter().all(differs)
            && self.regions.iter().all(|region| hold(region) == Some(false))
    }
}

/// The conditions of one list that do not follow from the other.
fn unshared<'a>(
    own: &'a [Condition],
    others: &[Condition],
) -> impl Iterator<Item = Condition> + use<'a> {
    let mut facts = Facts::default();
    others.iter().for_each(|other| facts.learn(other));
    own.iter().filter(move |condition| !facts.imply(condition)).cloned()
}

/// Numbers and families on which the sets are compared, and whether agreement on them is enough.
fn witnesses(lines: [&Reading; 2], lemmas: &Lemmas) -> (Vec<Point>, bool) {
    let (x, numbers) = (lines[0].x, &lines[0].numbers);
    let (families, mut witnesses): (Vec<_>, Vec<_>) =
        lines.iter().flat_map(|line| line.points.clone()).partition(|point| point.period.is_some());
    let conditions = lines.iter().flat_map(|line| &line.regions).flatten().collect_vec();
    let in_x = conditions.iter().copied().chain(families.iter().flat_map(|own| &own.conditions));
    let periods = in_x.filter(|own| own.contains(x)).map(|own| own.period(x));
    let periods =
        periods.chain(families.iter().map(|own| own.period.clone())).collect::<Option<Vec<_>>>();
    // What holds for one number holds for its family only if both sets repeat.
    let period =
        periods.filter(|_| witnesses.is_empty()).and_then(|own| Value::common_period(&own));
    let parts = period.as_ref().and_then(|period| {
        families.iter().map(|family| family.split(period)).collect::<Option<Vec<_>>>()
    });
    let mut is_enough = families.is_empty() || parts.is_some();
    let marks = witnesses.iter().map(|point| x - &point.at).collect_vec();
    witnesses.extend(parts.map_or_else(|| sampled(&families), |parts| parts.concat()));
    if lines.iter().all(|line| line.regions.is_empty()) {
        return (witnesses, is_enough);
    }
    let gaps = conditions.iter().map(|own| own.gap()).collect_vec();
    let within = period.map_or(Span::real_line(), |period| Span::closed(0, period.to_expr()));
    let marks = marks
        .into_iter()
        .chain(witnesses.iter().filter(|own| own.period.is_some()).map(|own| x - &own.at));
    let cuts = lemmas.cuts(gaps.iter().cloned().chain(marks).collect(), x, &within);
    let mut are_found = cuts.is_some();
    let cuts = cuts.unwrap_or_else(|| (-SPARE_CUTS..=SPARE_CUTS).map(Expr::from).collect());
    let ends = [&within.low.at].into_iter().chain(&cuts).chain([&within.high.at]);
    for (low, high) in ends.tuple_windows() {
        let inside = numbers.inside(&Span::open(low, high));
        are_found &= inside.is_some();
        witnesses.extend(inside.map(Point::from));
    }
    let ends = within.ends().into_iter().filter(|end| end.closed).map(|end: &End| end.at.clone());
    witnesses.extend(cuts.into_iter().chain(ends).map(Point::from));
    if lines[0].universe == Universe::Complex {
        for gap in gaps.iter().filter(|gap| gap.contains(x)) {
            let poles = lemmas.zeros(gap, x, Universe::Complex).filter(|own| !own.has_extent());
            are_found &= poles.is_some();
            witnesses.extend(poles.into_iter().flat_map(|own| own.points));
        }
    }
    is_enough &= are_found || lines[0].regions == lines[1].regions;
    (witnesses, is_enough)
}

fn sampled(families: &[Point]) -> Vec<Point> {
    let counts = (0..=SAMPLED_MEMBERS).flat_map(|count| [count, -count]).skip(1);
    counts.cartesian_product(families).filter_map(|(count, family)| family.member(count)).collect()
}
