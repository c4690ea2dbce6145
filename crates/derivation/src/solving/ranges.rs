//! The solutions of a problem in each range of its one parameter, and at the values between them.

use algebra::set::{Numbers, Point, Stretch};
use algebra::{Condition, Equation, Expr, Relation, Symbol, Universe};
use itertools::Itertools;

use super::chart::gaps;
use super::exceptions::has_meaning;
use super::judge::Ruling;
use super::node::conditions;
use super::patch::{Patch, joined};
use super::pieces::{Piece, with_ends};
use super::sections::{Sections, exists};
use super::tree::{Elimination, Tree};
use super::{Goal, Problem, Statement, Theorem};
use crate::check::{Rejected, require};
use crate::{Draft, Span};

/// What the leaves give for general values of the parameter.
struct General {
    sections: Sections,
    regions: Vec<Vec<Condition>>,
    /// Periodic roots, which are compared with no others.
    families: Vec<Point>,
    theorems: Vec<Theorem>,
}

/// A range of the parameter, and the solutions there; nothing where the problem has no meaning.
pub(super) type Range<T> = (Span, Option<T>);

type Ranges = Vec<Range<Vec<Piece>>>;

impl Problem {
    pub fn parameters(&self) -> Vec<Symbol> {
        let letters = self.statement.gaps().into_iter().flat_map(|gap| gap.letters());
        letters
            .filter(|own| !own.is_constant() && !self.unknowns.contains(own))
            .sorted()
            .dedup()
            .collect()
    }

    /// Its conditions on the parameters alone.
    pub(super) fn prerequisites(&self) -> Vec<Condition> {
        let mut domain = self.statement.domain(Universe::Real);
        domain.retain(|own| !self.unknowns.iter().any(|x| own.contains(*x)));
        domain
    }

    /// A statement with alternatives has a meaning if one of them has.
    pub(super) fn lacks_meaning_at(&self, parameter: Symbol, value: &Expr) -> bool {
        !self.statement.has_alternatives()
            && !has_meaning(self, &self.prerequisites(), &Equation::new(parameter, value))
    }
}

impl Tree {
    fn general(&self, goal: Goal) -> Ruling<General> {
        let (problem, harvest) = (&self.posed(goal)?.problem, self.harvest(goal)?);
        require(problem.universe == Universe::Real && problem.unknowns.len() == 1)?;
        let (families, points): (Vec<_>, Vec<_>) =
            harvest.accepted().cloned().partition(|own| own.period.is_some());
        let rest = harvest.rest;
        let regions = rest.regions.iter().map(|own| conditions(own)).collect_vec();
        let general = || {
            (rest.rests_on.is_empty() && (families.is_empty() || regions.is_empty()))
                .then_some(())?;
            let mut sections =
                self.lemmas.sections(gaps(&regions.concat()), &points, problem.unknowns[0])?;
            rest.supposed
                .iter()
                .chain(&gaps(&problem.prerequisites()))
                .for_each(|own| sections.add_edge(own));
            families.iter().try_for_each(|own| sections.add_existence(own))?;
            Some(General { sections, regions, families, theorems: rest.theorems })
        };
        general().ok_or(Rejected::Unproved)
    }

    pub(super) fn ranges_between(&self, edges: Vec<Expr>, parameter: Symbol) -> Ruling<Vec<Patch>> {
        self.lemmas.patches(edges, parameter, &Span::real_line()).ok_or(Rejected::Unproved)
    }

    /// The problem that was posed for this value of the parameter.
    pub(super) fn special_case(&self, goal: Goal, parameter: Symbol, value: &Expr) -> Ruling<Goal> {
        let is_its = |(general, when): &(Goal, Equation)| {
            *general == goal
                && when.left == parameter.into()
                && self.numbers.are_equal(&when.right, value) == Some(true)
        };
        let case = self.problems.iter().find(|own| own.special.as_ref().is_some_and(is_its));
        case.map(|own| own.goal).ok_or(Rejected::Unproved)
    }

    /// They cover the line in rising order.
    pub(super) fn ranges(&self, goal: Goal, parameter: Symbol) -> Ruling<(Ranges, Vec<Theorem>)> {
        let (problem, mut general) = (&self.posed(goal)?.problem, self.general(goal)?);
        let (numbers, mut ranges) = (&self.numbers, Vec::new());
        for range in self.ranges_between(general.sections.edges.clone(), parameter)? {
            let pieces = if !range.span.is_point() {
                let has_meaning =
                    range.meets(&problem.prerequisites(), numbers).ok_or(Rejected::Unproved)?;
                has_meaning
                    .then(|| general.over(&range, numbers).ok_or(Rejected::Unproved))
                    .transpose()?
            } else if problem.lacks_meaning_at(parameter, range.sample()) {
                None
            } else {
                let (pieces, theorems) =
                    self.pieces(self.special_case(goal, parameter, range.sample())?)?;
                general.theorems.extend(theorems);
                Some(pieces)
            };
            ranges
                .push((range.span, pieces.map(|all| all.iter().map(in_normal_form).collect_vec())));
        }
        // A value at which the formulas of a neighbour still hold needs no case of its own.
        for at in (1..ranges.len()).step_by(2) {
            let holds_there = |neighbour: &Vec<Piece>| {
                let (span, own) = &ranges[at];
                own.as_ref()
                    .is_some_and(|own| agree(neighbour, own, (parameter, &span.low.at), numbers))
            };
            if let Some(shared) =
                [at - 1, at + 1].iter().find_map(|k| ranges[*k].1.clone().filter(holds_there))
            {
                ranges[at].1 = Some(shared);
            }
        }
        general.theorems.push(Theorem::IntermediateValue);
        Ok((ranges, general.theorems))
    }

    /// The system without one equation, from which the letter is put into the others. `less` is a
    /// multiple of another equation that is first taken from that one.
    pub(super) fn eliminate(
        &mut self,
        goal: Goal,
        source: usize,
        less: Option<&(usize, Expr)>,
        letter: Symbol,
    ) -> Ruling<Goal> {
        let problem = self.posed(goal)?.problem.clone();
        let Statement::All(mut parts) = problem.statement else { return Err(Rejected::False) };
        let gap = |position: usize| {
            let gap = parts.get(position).and_then(Statement::equation).map(|own| own.difference());
            gap.filter(|own| own.domain(Universe::Real).is_empty()).ok_or(Rejected::False)
        };
        require(less.is_none_or(|own| own.0 != source && own.1.to_rational().is_some()))?;
        let pivot =
            less.map_or(gap(source), |(other, factor)| Ok(gap(source)? - factor * gap(*other)?))?;
        let (slope, rest) = pivot.linear_in(letter).ok_or(Rejected::False)?;
        parts.remove(source);
        // A slope is not zero at a solution, if the rest never is.
        let is_number = |own: &algebra::Value| own.to_rational().is_some() && !own.is_zero();
        let is_used = parts.iter().flat_map(Statement::gaps).any(|own| own.contains(letter));
        require(is_number(&slope) || is_number(&rest) && is_used)?;
        require(
            problem.unknowns.contains(&letter) && parts.iter().all(|own| own.equation().is_some()),
        )?;
        let value = (-rest).over(&slope)?.to_expr();
        let statement = Statement::all(parts.iter().map(|own| own.at(letter, &value)));
        let unknowns = problem.unknowns.into_iter().filter(|own| *own != letter).collect();
        let reduced = self.pose(Problem { statement, unknowns, ..problem }, None)?;
        self.eliminations.push(Elimination { system: goal, reduced, letter, value });
        Ok(reduced)
    }
}

impl General {
    fn over(&self, range: &Patch, numbers: &Numbers) -> Option<Vec<Piece>> {
        let (mut spans, mut counts) = (Vec::new(), Vec::new());
        for (patch, count) in self.sections.over(range, numbers)? {
            if count > 0 || patch.meets_any(&self.regions, numbers)? {
                counts.push((patch.span.clone(), count));
                spans.push(patch.span);
            }
        }
        let piece = |span: Span| {
            let multiplicity =
                counts.iter().find(|own| own.0 == span).map_or(1, |own| own.1.max(1));
            Piece { stretch: span.into(), multiplicity }
        };
        let mut pieces = joined(spans).into_iter().map(piece).collect_vec();
        for family in &self.families {
            pieces.extend(exists(family, range, numbers)?.then(|| family.into()));
        }
        Some(pieces)
    }
}

/// So that equal answers are written alike.
fn in_normal_form(Piece { stretch, multiplicity }: &Piece) -> Piece {
    let plain = |at: &Expr| {
        let value = at.value().ok().filter(|own| own.is_simple() && at.is_constant());
        value.map_or_else(|| at.clone(), |own| own.to_expr())
    };
    let stretch = Stretch { span: with_ends(&stretch.span, plain), period: stretch.period.clone() };
    Piece { stretch, multiplicity: *multiplicity }
}

/// Whether general pieces are the special ones, end for end, at a value of the parameter.
fn agree(
    general: &[Piece],
    special: &[Piece],
    (parameter, value): (Symbol, &Expr),
    numbers: &Numbers,
) -> bool {
    let is_same = |(own, other): (&Piece, &Piece)| {
        let kind = |piece: &Piece| {
            let Stretch { span, period } = &piece.stretch;
            (
                span.is_point(),
                span.ends().map(|end| (end.closed, end.infinity())),
                period.clone(),
                piece.multiplicity,
            )
        };
        let ends = own.stretch.span.ends().into_iter().zip(other.stretch.span.ends());
        let mut conditions =
            ends.filter(|pair| pair.0.infinity().is_none()).map(|(end, number)| {
                [
                    end.at.requirements(Universe::Real),
                    vec![Condition::new(&end.at, Relation::Equal, &number.at)],
                ]
                .concat()
            });
        kind(own) == kind(other)
            && conditions.all(|own| numbers.all_hold(&own, parameter, value) == Some(true))
    };
    general.len() == special.len() && general.iter().zip(special).all(is_same)
}

impl Draft {
    /// The values of the parameter that must be solved by themselves, if the problem has a meaning
    /// there, as the flag tells.
    pub fn critical_values(
        &self,
        goal: Goal,
        parameter: Symbol,
    ) -> Result<Vec<(Expr, bool)>, Rejected> {
        let tree = &self.solving.tree;
        let (problem, edges) = (&tree.posed(goal)?.problem, tree.general(goal)?.sections.edges);
        let values =
            tree.ranges_between(edges, parameter)?.into_iter().filter(|own| own.span.is_point());
        Ok(values
            .map(|own| {
                (own.span.low.at.clone(), !problem.lacks_meaning_at(parameter, own.sample()))
            })
            .collect())
    }

    /// Whether the answer changes at each of them, once all are solved.
    pub fn changes(&self, goal: Goal, parameter: Symbol) -> Result<Vec<bool>, Rejected> {
        let ranges = self.solving.tree.ranges(goal, parameter)?.0;
        Ok(ranges
            .iter()
            .tuple_windows()
            .step_by(2)
            .map(|(a, b, c)| a.1 != b.1 || b.1 != c.1)
            .collect())
    }

    /// What the last elimination has put for its letter.
    pub fn eliminated_value(&self) -> Option<&Expr> {
        self.solving.tree.eliminations.last().map(|own| &own.value)
    }
}
