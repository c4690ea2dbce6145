//! A point or an open interval on which each of some formulas keeps its sign, or has no value.

use std::cmp::Ordering;

use algebra::set::Numbers;
use algebra::{Condition, Expr, Node, Symbol};
use itertools::Itertools;

use crate::{End, Span};

/// A number at which a sign may change.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    /// It may hold a parameter.
    pub(super) at: Expr,
    /// Its value at the sample of the parameter.
    pub(super) number: Expr,
    /// Formulas that are proved to be zero there.
    pub(super) vanishing: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub(super) struct Patch {
    pub(super) span: Span,
    /// A number in it for its letter, and the sample of any parameter.
    pub(super) values: Vec<(Symbol, Expr)>,
    pub(super) vanishing: Vec<Expr>,
}

impl Cut {
    /// Each number once, in its shortest form.
    pub(super) fn ascending(cuts: Vec<Self>, numbers: &Numbers) -> Option<Vec<Self>> {
        let placed = cuts.into_iter().map(|cut| Some((numbers.enclose(&cut.number).ok()?.re, cut)));
        let placed = placed.collect::<Option<Vec<_>>>()?.into_iter();
        let mut sorted: Vec<(algebra::Interval, Self)> = Vec::new();
        for (place, mut cut) in placed.sorted_by_key(|own| own.0.lower()) {
            match sorted.last_mut().filter(|last| last.0.meets(&place)) {
                Some((_, last)) if !numbers.are_equal(&last.number, &cut.number)? => return None,
                Some((_, last)) => {
                    let length = |own: &Self| (own.at.is_located(), own.at.size());
                    if length(&cut) < length(last) {
                        std::mem::swap(last, &mut cut);
                    }
                    last.vanishing.extend(cut.vanishing);
                }
                None => sorted.push((place, cut)),
            }
        }
        Some(sorted.into_iter().map(|own| own.1).collect())
    }
}

impl Patch {
    /// Those into which ascending cuts inside a span divide it.
    pub(super) fn all(
        cuts: Vec<Cut>,
        (x, within): (Symbol, &Span),
        given: &[(Symbol, Expr)],
        numbers: &Numbers,
    ) -> Option<Vec<Self>> {
        let of_end = |End { at, closed }: &End| {
            (Cut { at: at.clone(), number: at.clone(), vanishing: Vec::new() }, *closed)
        };
        let inner = cuts.into_iter().map(|cut| (cut, true));
        let mut ends = [of_end(&within.low)].into_iter().chain(inner).collect_vec();
        ends.extend((!within.is_point()).then(|| of_end(&within.high)));
        let patch = |span, number, vanishing| Self {
            span,
            values: [&[(x, number)], given].concat(),
            vanishing,
        };
        let mut patches = Vec::new();
        for (position, (Cut { at, number, vanishing }, is_held)) in ends.iter().enumerate() {
            patches.extend(
                is_held.then(|| patch(Span::closed(at, at), number.clone(), vanishing.clone())),
            );
            if let Some((next, _)) = ends.get(position + 1) {
                let inside = numbers.inside(&Span::open(number, &next.number))?;
                patches.push(patch(Span::open(at, &next.at), inside, Vec::new()));
            }
        }
        Some(patches)
    }

    pub(super) fn sample(&self) -> &Expr {
        &self.values[0].1
    }

    /// A zero with a long closed form, or with none, could not be confirmed by putting it in.
    fn zeroed(&self, formula: &Expr) -> Expr {
        if self.vanishing.is_empty() {
            return formula.clone();
        }
        formula.rewritten(&|part| match part.node() {
            Node::Power(_, exponent) if exponent.comes_to_zero() => Some(part.clone()),
            _ => self.vanishing.contains(part).then(|| 0.into()),
        })
    }

    pub(super) fn put(&self, formula: &Expr) -> Expr {
        let value_of = |letter| self.values.iter().find(|own| own.0 == letter);
        self.zeroed(formula).replace(&|letter| Some(value_of(letter)?.1.clone()))
    }

    /// Nothing inside, where the formula has no value.
    pub(super) fn sign(&self, formula: &Expr, numbers: &Numbers) -> Option<Option<Ordering>> {
        if !self.meets(&formula.domain(algebra::Universe::Real), numbers)? {
            return Some(None);
        }
        numbers.sign(&self.put(formula)).ok().map(Some)
    }

    /// Whether all the conditions hold on it.
    pub(super) fn meets(&self, conditions: &[Condition], numbers: &Numbers) -> Option<bool> {
        let mut verdict = Some(true);
        for own in conditions {
            let [left, right] = match self.vanishing.contains(&own.gap()) {
                true => [0.into(), 0.into()],
                false => [self.put(&own.left), self.put(&own.right)],
            };
            match numbers.holds(&Condition::new(left, own.relation, right)) {
                Some(false) => return Some(false),
                other => verdict = verdict.and(other),
            }
        }
        verdict
    }

    pub(super) fn meets_any(&self, lists: &[Vec<Condition>], numbers: &Numbers) -> Option<bool> {
        let mut verdict = Some(false);
        for list in lists {
            match self.meets(list, numbers) {
                Some(true) => return Some(true),
                other => verdict = verdict.and(other),
            }
        }
        verdict
    }
}

/// Ascending pieces, with those that touch made one.
pub(super) fn joined(pieces: impl IntoIterator<Item = Span>) -> Vec<Span> {
    let join = |last: Span, next: Span| {
        let do_touch = last.high.at == next.low.at && (last.high.closed || next.low.closed);
        if do_touch { Ok(Span { high: next.high, ..last }) } else { Err((last, next)) }
    };
    pieces.into_iter().coalesce(join).collect()
}
