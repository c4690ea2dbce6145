//! A chart that depends on one parameter. Each zero is a continuous function of it, a *section*. As
//! long as no section begins, ends or meets another, each formula keeps its sign on every section and
//! between them; so one value of the parameter stands for its whole range. This is the cylindrical
//! decomposition of Collins (1975), with the solved equations in place of resultants.

use algebra::set::{Numbers, Point};
use algebra::{Expr, Kinds, Symbol, Universe};
use itertools::Itertools;

use super::Lemmas;
use super::chart::{MAX_FORMULAS, add_new, gaps};
use super::patch::{Cut, Patch};
use crate::Span;

const MAX_SECTIONS: usize = 16;

pub(super) struct Sections {
    x: Symbol,
    /// Each with the formula of which it is a zero, if it is one.
    all: Vec<(Point, Option<Expr>)>,
    /// Formulas in the parameter that must keep their signs.
    pub(super) edges: Vec<Expr>,
}

impl Lemmas {
    /// Those of the formulas, and the further `points`.
    pub(super) fn sections(
        &self,
        given: Vec<Expr>,
        points: &[Point],
        x: Symbol,
    ) -> Option<Sections> {
        let all = points.iter().map(|own| (own.clone(), None)).collect();
        let (mut own, mut formulas, line) =
            (Sections { x, all, edges: Vec::new() }, Vec::new(), Span::real_line());
        add_new(&mut formulas, given);
        for position in 0..=MAX_FORMULAS {
            let Some(formula) = formulas.get(position).cloned() else { return own.with_meetings() };
            if !formula.contains(x) {
                own.add_edge(&formula);
                continue;
            }
            add_new(&mut formulas, gaps(&formula.domain(Universe::Real)));
            if let Some(factors) = self.known_factors(&formula, x, &line) {
                add_new(&mut formulas, factors);
                continue;
            }
            let shown = self.shown(&formula, x, &line);
            let zeros = shown.or_else(|| self.general_zeros(&formula, x, Universe::Real))?;
            zeros
                .exceptions
                .iter()
                .for_each(|exception| own.add_edge(&exception.formula.to_expr()));
            own.all.extend(
                zeros.set.points.iter().map(|point| (point.clone(), Some(formula.clone()))),
            );
            zeros.set.stretches.iter().all(|stretch| stretch.period.is_none()).then_some(())?;
            let ends = zeros.set.stretches.iter().map(|stretch| stretch.span.conditions(x));
            add_new(&mut formulas, gaps(&ends.chain(zeros.set.regions.clone()).concat()));
        }
        None
    }
}

impl Sections {
    /// A rational one is split into its factors, most of which are known already.
    pub(super) fn add_edge(&mut self, formula: &Expr) {
        let is_rational = formula.letters().iter().all(|own| formula.is_rational_in(*own));
        let factors = formula
            .value()
            .ok()
            .filter(|_| is_rational)
            .and_then(|value| (value.numerator() * value.denominator()).factored().ok());
        let Some(factored) = factors else { return add_new(&mut self.edges, [formula.clone()]) };
        add_new(&mut self.edges, factored.factors.iter().map(|own| own.0.to_expr()));
        gaps(&formula.domain(Universe::Real)).iter().for_each(|own| self.add_edge(own));
    }

    /// The conditions under which a point exists, and its formula is continuous.
    pub(super) fn add_existence(&mut self, point: &Point) -> Option<()> {
        let conditions = [point.conditions.clone(), point.at.domain(Universe::Real)].concat();
        let is_plain =
            !point.at.has(Kinds::UNIT) && !conditions.iter().any(|own| own.contains(self.x));
        gaps(&conditions).iter().for_each(|own| self.add_edge(own));
        is_plain.then_some(())
    }

    fn with_meetings(mut self) -> Option<Self> {
        let points = self.all.iter().map(|own| own.0.clone()).collect_vec();
        let mut formulas: Vec<&Expr> = Vec::new();
        for point in &points {
            point.period.is_none().then_some(())?;
            self.add_existence(point)?;
            formulas.extend(Some(&point.at).filter(|own| !formulas.contains(own)));
        }
        (formulas.len() <= MAX_SECTIONS).then_some(())?;
        for (a, b) in formulas.into_iter().tuple_combinations() {
            if a.has_parameters() || b.has_parameters() {
                self.add_edge(&(a - b));
            }
        }
        Some(self)
    }

    /// The patches of the line over one range of the parameter. Each comes with the sum of the
    /// multiplicities of the further points that lie in it.
    pub(super) fn over(&self, range: &Patch, numbers: &Numbers) -> Option<Vec<(Patch, usize)>> {
        let (mut cuts, mut points) = (Vec::new(), Vec::new());
        for (point, formula) in &self.all {
            if exists(point, range, numbers)? {
                let number = range.put(&point.at);
                points.extend(formula.is_none().then(|| (number.clone(), point.multiplicity)));
                cuts.push(Cut {
                    at: point.at.clone(),
                    number,
                    vanishing: Vec::from_iter(formula.clone()),
                });
            }
        }
        let cuts = Cut::ascending(cuts, numbers)?;
        let patches = Patch::all(cuts, (self.x, &Span::real_line()), &range.values, numbers)?;
        let counted = |patch: Patch| {
            let mut count = 0;
            for (number, multiplicity) in points.iter().filter(|_| patch.span.is_point()) {
                count += usize::from(numbers.are_equal(number, patch.sample())?) * multiplicity;
            }
            Some((patch, count))
        };
        patches.into_iter().map(counted).collect()
    }
}

/// Whether the point's conditions hold on the range. Its formula must then be real.
pub(super) fn exists(point: &Point, range: &Patch, numbers: &Numbers) -> Option<bool> {
    if !range.meets(&point.conditions, numbers)? {
        return Some(false);
    }
    range.meets(&point.at.requirements(Universe::Real), numbers)?.then_some(true)
}
