//! The solutions of a line of working, and how they differ from those of another.

use algebra::{Equation, Expr, Node, Relation, Symbol, Value};
use derivation::{Result, Span};
use itertools::Itertools;

use super::{Judge, Printed};
use crate::equations::condition::{Condition, domain};
use crate::equations::family::common_period;
use crate::equations::numbers::has_parameters;
use crate::equations::problem::Solutions;
use crate::equations::search::{Candidate, Search, linear};
use crate::equations::shape::rewritten;

/// So many members on each side of zero stand for a family that cannot be compared as a whole.
const SAMPLED_MEMBERS: i64 = 6;

/// The numbers that satisfy at least one of a line's equations.
#[derive(Clone, Default)]
pub(super) struct SolutionSet {
    roots: Vec<Candidate>,
    /// Each number that meets all the conditions of one of these.
    regions: Vec<Vec<Condition>>,
    gaps: Vec<[f64; 2]>,
}

#[derive(Default)]
pub(super) struct Difference {
    pub(super) lost: Vec<Candidate>,
    pub(super) gained: Vec<Candidate>,
    /// Whether an empty difference proves the sets equal.
    pub(super) is_complete: bool,
    /// Whether a decimal was taken for the root that rounds to it.
    pub(super) is_rounded: bool,
}

impl Judge<'_> {
    /// `counter` is the letter that stands for any integer.
    pub(super) fn solution_set(
        &mut self,
        equations: &[Equation],
        counter: Option<Symbol>,
    ) -> Result<SolutionSet> {
        let (x, mut set) = (self.page.unknown, SolutionSet::default());
        for equation in equations {
            if let Some(k) = counter.filter(|k| equation.difference().contains(*k)) {
                set.roots.extend(
                    families(equation, x, k).ok_or_else(crate::equations::problem::unsolved)?,
                );
            } else if equation.left == x.into() && Printed::of(&equation.right).is_some() {
                set.roots.push(equation.right.clone().into());
            } else {
                let Solutions { roots, spans, regions, is_identity, domain, gaps, .. } = self
                    .unseen(|search| {
                        let line = search.state(equation)?;
                        search.solutions(equation, &line, None)
                    })?;
                set.roots.extend(roots);
                set.regions.extend(
                    spans
                        .iter()
                        .map(|span| Condition::of_span(x, span))
                        .chain(regions)
                        .chain(is_identity.then_some(domain)),
                );
                set.gaps.extend(gaps);
            }
        }
        Ok(set)
    }
}

/// The solutions of an equation that is linear in `x` and in `k`, apart from a sign `(-1)ᵏ`.
fn families(equation: &Equation, x: Symbol, k: Symbol) -> Option<Vec<Candidate>> {
    let is_sign = |part: &Expr| matches!(part.node(), Node::Power(base, exponent) if *base == (-1).into() && linear(exponent, k).is_some_and(|line| line.0.to_integer().is_some()));
    let of_parity = |parity: i64| {
        let gap = rewritten(&equation.difference(), &|part| {
            is_sign(part).then(|| part.substitute(k, &parity.into()))
        });
        let (slope, constant) = linear(&gap, x).filter(|line| line.0.is_constant())?;
        let (step, start) = linear(&(-constant).over(&slope).ok()?.to_expr(), k)?;
        Some((step, start))
    };
    let [even, odd] = [of_parity(0)?, of_parity(1)?];
    let family = |start: Value, step: Value| {
        Some(Candidate {
            period: Some(step.abs().ok().filter(Value::is_constant)?),
            ..start.to_expr().into()
        })
    };
    if even == odd {
        return Some(vec![family(even.1, even.0)?]);
    }
    Some(vec![family(even.1, &even.0 * 2)?, family(odd.1 + &odd.0, &odd.0 * 2)?])
}

impl SolutionSet {
    fn contains(&self, search: &Search, number: &Expr) -> Option<bool> {
        let x = search.unknown;
        let covering = self
            .roots
            .iter()
            .filter(|root| search.covers(root, number))
            .map(|root| &root.conditions);
        // A condition on the parameters alone is taken to hold.
        let in_x = |conditions: &Vec<Condition>| {
            conditions.iter().filter(|condition| condition.gap().contains(x)).cloned().collect_vec()
        };
        let verdicts = covering
            .chain(&self.regions)
            .map(|conditions| search.all_hold(&in_x(conditions), x, number))
            .collect_vec();
        if verdicts.contains(&Some(true)) {
            return Some(true);
        }
        let is_unsearched = self
            .gaps
            .iter()
            .any(|gap| search.estimate(number).is_none_or(|at| gap[0] <= at && at <= gap[1]));
        (!is_unsearched && !verdicts.contains(&None)).then_some(false)
    }

    /// The set with each decimal replaced by the roots of `exact` that round to it.
    fn unrounded(&self, search: &Search, exact: &Self) -> Self {
        let meant = |root: &Candidate| {
            let printed = Printed::of(&root.formula).filter(|_| {
                root.period.is_none() && exact.contains(search, &root.formula) != Some(true)
            });
            let rounds_to = |other: &&Candidate| {
                other.period.is_none()
                    && printed.as_ref().is_some_and(|printed| {
                        printed.admits(search, &(&other.formula - &root.formula)) == Some(true)
                    })
            };
            exact.roots.iter().find(rounds_to).unwrap_or(root).clone()
        };
        Self { roots: self.roots.iter().map(meant).collect(), ..self.clone() }
    }

    /// How `self` differs from the set before it, and `self` as it was meant.
    pub(super) fn compared_with(&self, before: &Self, search: &Search) -> (Difference, Self) {
        let after = self.unrounded(search, before);
        let is_rounded = after.roots.iter().zip(&self.roots).any(|(a, b)| a.formula != b.formula);
        let (witnesses, is_enough) = witnesses(search, [before, &after]);
        let mut difference = Difference {
            is_complete: is_enough && before.gaps.is_empty() && after.gaps.is_empty(),
            is_rounded,
            ..Difference::default()
        };
        for witness in witnesses {
            let list = match [before, &after].map(|set| set.contains(search, &witness.formula)) {
                [Some(true), Some(false)] => &mut difference.lost,
                [Some(false), Some(true)] => &mut difference.gained,
                verdicts => {
                    difference.is_complete &= !verdicts.contains(&None);
                    continue;
                }
            };
            if !list.iter().any(|known| search.covers(known, &witness.formula)) {
                list.push(witness);
            }
        }
        for list in [&mut difference.lost, &mut difference.gained] {
            let families = list.extract_if(.., |root| root.period.is_some()).collect();
            list.extend(search.merged(families));
        }
        (difference, after)
    }
}

/// Numbers and families on which the sets are compared, and whether agreement on them is enough.
fn witnesses(search: &Search, sets: [&SolutionSet; 2]) -> (Vec<Candidate>, bool) {
    let roots = sets.iter().flat_map(|set| &set.roots).collect_vec();
    let regions = sets.iter().flat_map(|set| &set.regions).collect_vec();
    let (families, points): (Vec<&Candidate>, Vec<_>) =
        roots.into_iter().partition(|root| root.period.is_some());
    let plain = |root: &Candidate| Candidate { conditions: Vec::new(), ..root.clone() };
    let mut witnesses = points.iter().copied().map(plain).collect_vec();
    let is_uniform = points.is_empty()
        && regions.is_empty()
        && families.iter().all(|family| family.conditions.is_empty());
    let period =
        common_period(&families.iter().filter_map(|family| family.period.clone()).collect_vec())
            .filter(|_| is_uniform);
    let parts = period.and_then(|period| {
        families.iter().map(|family| search.split(family, &period)).collect::<Option<Vec<_>>>()
    });
    let mut is_enough = families.is_empty() || parts.is_some();
    witnesses.extend(parts.map_or_else(|| sampled(search, &families), |parts| parts.concat()));
    if !regions.is_empty() {
        let gaps = regions
            .iter()
            .copied()
            .flatten()
            .map(Condition::gap)
            .chain(points.iter().map(|point| search.unknown - &point.formula));
        let cuts = search.zeros(gaps.collect(), search.unknown);
        is_enough &= cuts.is_some() || (sets[0].regions == sets[1].regions);
        let (line, cuts) =
            (Span::real_line(), cuts.unwrap_or_else(|| (-2..=2).map(Expr::from).collect()));
        let ends = [&line.low.at].into_iter().chain(&cuts).chain([&line.high.at]);
        let between = ends
            .tuple_windows()
            .filter_map(|(low, high)| search.inside(&Span::open(low, high)))
            .collect_vec();
        witnesses.extend(between.into_iter().chain(cuts).map(Candidate::from));
    }
    (witnesses, is_enough)
}

fn sampled(search: &Search, families: &[&Candidate]) -> Vec<Candidate> {
    let counts = (0..=SAMPLED_MEMBERS).flat_map(|count| [count, -count]).skip(1);
    let member = |(count, family): (i64, &&Candidate)| {
        Some(search.member(&family.formula, family.period.as_ref()?, count)?.into())
    };
    counts.cartesian_product(families).filter_map(member).collect()
}

/// The constant by which `before` is multiplied to give `after`, if both have the same domain.
pub(super) fn multiple(search: &Search, before: &Equation, after: &Equation) -> Option<Value> {
    let factor = super::slips::ratio(search, &after.difference(), &before.difference())
        .filter(|factor| !factor.contains(search.unknown))?;
    let [old, new] = [before, after].map(|equation| {
        let normal =
            |condition: Condition| Some((condition.gap().value().ok()?, condition.relation));
        domain(&equation.difference(), search.is_real)
            .into_iter()
            .map(normal)
            .collect::<Option<Vec<(Value, Relation)>>>()
    });
    let (old, new) = (old?, new?);
    let is_same_domain =
        old.iter().all(|each| new.contains(each)) && new.iter().all(|each| old.contains(each));
    (is_same_domain && (factor.is_constant() || has_parameters(&factor.to_expr())))
        .then_some(factor)
}
