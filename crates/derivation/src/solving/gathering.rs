//! The set of solutions, computed from the leaves below a goal.

use algebra::set::{Point, Set, Stretch};
use algebra::{Condition, Expr, Relation};
use itertools::Itertools;

use super::Theorem;
use super::judge::{Ruling, proved};
use super::node::{Goal, Listed, Reason, Resolution, Trial, conditions};
use super::sieve::Sieve;
use super::tree::Tree;
use crate::check::Rejected;
use crate::{Root, Trust};

const MAX_REGIONS: usize = 4096;

/// All that the leaves below a goal give, with each candidate tested and listed once.
pub(super) struct Harvest {
    pub(super) trials: Vec<Trial>,
    /// For each trial.
    listed: Vec<Option<Listed>>,
    pub(super) rest: Resolution,
}

impl Harvest {
    pub(super) fn accepted(&self) -> impl Iterator<Item = &Point> {
        self.trials.iter().filter(|trial| trial.breaks.is_none()).map(|trial| &trial.point)
    }

    pub(super) fn roots(&self) -> Vec<(Expr, Root)> {
        let pairs = self.trials.iter().zip(&self.listed);
        pairs.filter_map(|(trial, own)| Some((trial.point.at.clone(), own.clone()?.root))).collect()
    }
}

impl Resolution {
    fn include(&mut self, other: &Self) {
        self.candidates.extend_from_slice(&other.candidates);
        self.regions.extend_from_slice(&other.regions);
        self.tuples.extend_from_slice(&other.tuples);
        self.needs_recount |= other.needs_recount;
        self.complex_count += other.complex_count;
        self.gaps.extend_from_slice(&other.gaps);
        self.supposed.extend_from_slice(&other.supposed);
        self.theorems.extend_from_slice(&other.theorems);
        self.rests_on.extend_from_slice(&other.rests_on);
        self.proof = self.proof.max(other.proof);
    }
}

impl Tree {
    /// A goal that is still open rejects the whole.
    pub(super) fn collect(&self, goal: Goal, all: &mut Resolution) -> Ruling {
        let own = self.resolutions.get(goal.0).and_then(Option::as_ref).ok_or(Rejected::False)?;
        if !own.is_conjunction {
            all.include(own);
            return own.children.iter().try_for_each(|child| self.collect(*child, all));
        }
        let mut common = own.regions.clone();
        for child in &own.children {
            let mut part = Resolution::default();
            self.collect(*child, &mut part)?;
            let regions = std::mem::take(&mut part.regions);
            proved(part.candidates.is_empty() && common.len() * regions.len() <= MAX_REGIONS)?;
            common = common
                .iter()
                .cartesian_product(&regions)
                .map(|(a, b)| [&a[..], b].concat())
                .collect();
            all.include(&part);
        }
        all.regions.extend(common);
        Ok(())
    }

    pub(super) fn harvest(&self, goal: Goal) -> Ruling<Harvest> {
        let mut harvest =
            Harvest { trials: Vec::new(), listed: Vec::new(), rest: Resolution::default() };
        self.collect(goal, &mut harvest.rest)?;
        let context = &self.node(goal)?.context;
        for candidate in std::mem::take(&mut harvest.rest.candidates) {
            let (numbers, lemmas, supposed) =
                (&self.numbers, &self.lemmas, &mut harvest.rest.supposed);
            let mut sieve = Sieve { numbers, lemmas, context, supposed };
            for trial in sieve.test(&candidate.point, &candidate.guards)? {
                let is_counted = context.multiplicity.is_some();
                self.add(&mut harvest, trial, candidate.listed.clone(), is_counted);
            }
        }
        if harvest.rest.needs_recount && context.multiplicity.is_some() {
            for trial in harvest.trials.iter_mut().filter(|own| own.breaks.is_none()) {
                trial.point.multiplicity = self.order_of_root(goal, &trial.point.at)?;
            }
        }
        Ok(harvest)
    }

    /// The order of the first derivative that is not zero there, for general values of parameters.
    fn order_of_root(&self, goal: Goal, root: &Expr) -> Ruling<usize> {
        let node = self.node(goal)?;
        let (x, equation) =
            (node.context.unknown(), node.statement.equation().ok_or(Rejected::False)?);
        let numerator = equation.difference().value()?.numerator().in_powers_of(x);
        let (mut slope, mut order) = (numerator.ok_or(Rejected::Unproved)?.derivative(), 1);
        while !slope.is_zero() {
            let value = slope.to_value(x).to_expr().substitute(x, root);
            let in_general = || value.has_parameters().then_some(false);
            if !self.numbers.vanishes(&value).or_else(in_general).ok_or(Rejected::Unproved)? {
                break;
            }
            (slope, order) = (slope.derivative(), order + 1);
        }
        Ok(order)
    }

    /// A number that passes on one way to it is a solution, whatever happens on the others.
    fn add(&self, harvest: &mut Harvest, new: Trial, listed: Option<Listed>, counts: bool) {
        for (known, its_list) in harvest.trials.iter_mut().zip(&mut harvest.listed) {
            let are_accepted = known.breaks.is_none() && new.breaks.is_none();
            if known.point.period != new.point.period
                || its_list.iter().zip(&listed).any(|(a, b)| a.is_distinct && a.list == b.list)
                || are_accepted && known.point.conditions != new.point.conditions
            {
                continue;
            }
            match self.numbers.covers(&known.point, &new.point.at) {
                Some(true) if known.breaks.is_some() => return (*known, *its_list) = (new, listed),
                Some(true) if are_accepted && counts => {
                    return known.point.multiplicity += new.point.multiplicity;
                }
                Some(true) => return,
                None if are_accepted && !(&known.point.at - &new.point.at).has_parameters() => {
                    harvest.rest.rests_on.push(Trust::DistinctRoots)
                }
                _ => {}
            }
        }
        harvest.trials.push(new);
        harvest.listed.push(listed);
    }

    /// The set, and whether it is the whole domain.
    pub(super) fn gather(&self, goal: Goal, harvest: &mut Harvest) -> Ruling<(Set, bool)> {
        let context = &self.node(goal)?.context;
        let (x, numbers) = (context.unknown(), &self.numbers);
        let (families, mut points): (Vec<_>, Vec<_>) =
            harvest.accepted().cloned().partition(|point| point.period.is_some());
        let families = numbers.merged(families);
        points.retain(|point| {
            !families.iter().any(|family| {
                numbers.covers(family, &point.at) == Some(true)
                    && numbers.all_hold(&family.conditions, x, &point.at) == Some(true)
            })
        });
        points.extend(families);
        let Resolution { regions, tuples, gaps, theorems, .. } = &mut harvest.rest;
        let mut set = Set { points, tuples: tuples.clone(), gaps: gaps.clone(), ..Set::default() };
        let whole =
            regions.iter().find(|own| own.iter().all(|guard| guard.reason == Reason::Domain));
        set.regions = match whole {
            Some(domain) => vec![conditions(domain)],
            None => regions.iter().map(|region| conditions(region)).collect(),
        };
        if whole.is_some() {
            (set.points, set.gaps) = (Vec::new(), Vec::new());
        }
        if set.regions.is_empty() || !context.is_real() || self.chart(&mut set, x).is_none() {
            return Ok((set, whole.is_some()));
        }
        theorems.push(Theorem::IntermediateValue);
        let domain = || self.lemmas.stretches(&[context.conditions()], x);
        let fills_domain = || set.points.is_empty() && domain().as_ref() == Some(&set.stretches);
        let is_identity = !set.stretches.is_empty() && (whole.is_some() || fills_domain());
        Ok((set, is_identity))
    }

    /// Turns the regions into intervals, which take in the points that they hold or end at.
    fn chart(&self, set: &mut Set, x: algebra::Symbol) -> Option<()> {
        let is_plain = |point: &Point| point.period.is_none() && point.at.is_constant();
        let points =
            set.points.iter().filter(|point| is_plain(point) && point.conditions.is_empty());
        let points = points.map(|point| vec![Condition::new(x, Relation::Equal, &point.at)]);
        let lists = set.regions.iter().cloned().chain(points).collect_vec();
        let stretches: Vec<Stretch> = match self.lemmas.spans(&lists, x) {
            Some(spans) => {
                set.points.retain(|point| !is_plain(point) || !point.conditions.is_empty());
                spans.into_iter().map(Into::into).collect()
            }
            None => self.lemmas.stretches(&set.regions, x)?,
        };
        let regions = std::mem::take(&mut set.regions);
        // Periodic intervals are described by their conditions too.
        if stretches.iter().any(|own| own.period.is_some() && !own.span.is_point()) {
            set.regions.clone_from(&regions);
        }
        set.points.retain(|point| {
            let repeats = |own: &Condition| {
                let ratio = |period: &algebra::Value| period.over(&own.period(x)?).ok();
                point
                    .period
                    .iter()
                    .all(|period| ratio(period).is_some_and(|n| n.to_integer().is_some()))
            };
            let holds_it = |region: &Vec<Condition>| {
                region.iter().all(repeats)
                    && self.numbers.all_hold(region, x, &point.at) == Some(true)
            };
            !regions.iter().any(holds_it)
        });
        for stretch in stretches {
            match stretch.span.is_point() {
                true => {
                    set.points.push(Point { period: stretch.period, ..stretch.span.low.at.into() })
                }
                false => set.stretches.push(stretch),
            }
        }
        Some(())
    }
}
