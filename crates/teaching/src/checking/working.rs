//! The solution of an equation or an inequality, line by line. The checker solves each line and compares the sets.

use algebra::set::Point;
use algebra::{Equation, Expr, Symbol, Universe};
use derivation::solving::{Comparison, Entry, Move, Problem, Reading};
use derivation::{Argument, Derivation, ErrorKind, Outcome, Part, Result, Root, Verdict, say};
use itertools::Itertools;
use methods::Request;
use solver::equations::{lemmas, stated};

use super::lines::{Line, Read, Working};
use super::page::Page;
use super::{inequality, slips};

const MAX_SHOWN: usize = 6;

struct Examiner<'a> {
    page: Page,
    read: &'a Read,
    /// The solutions of the last line, once they are found.
    known: Option<Reading>,
    /// While false roots wait for their test: the line that was squared, and its solutions.
    squared: Option<(usize, Reading)>,
    /// A squaring that is not excused, by the line that it gives.
    blamed: Option<usize>,
}

/// A squaring whose false roots stay to the end is a mistake.
pub(super) fn check(request: &Request, given: &Working) -> Result<Derivation> {
    let read = Read::of(request, given)?;
    let derivation = examine(request, given, &read, None)?;
    match &derivation.outcome {
        Outcome::Verdict(Verdict { untested: blamed @ Some(_), line: None, .. }) => {
            examine(request, given, &read, *blamed)
        }
        _ => Ok(derivation),
    }
}

/// The test of the roots may be yet to come.
pub(crate) fn check_so_far(request: &Request, given: &Working) -> Result<Derivation> {
    examine(request, given, &Read::of(request, given)?, None)
}

fn examine(
    request: &Request,
    given: &Working,
    read: &Read,
    blamed: Option<usize>,
) -> Result<Derivation> {
    let (x, lines) = (read.x, &read.lines);
    let page = Page::new(say!("check.title-working"), request, x, read.universe == Universe::Real);
    let mut examiner = Examiner { page, read, known: None, squared: None, blamed };
    examiner.page.verdict.has_lines = true;
    examiner.page.board.step(say!("check.first-line", content = given.written(0)));
    let (mut before, mut undecided) = ((1, &lines[0]), Vec::new());
    for (line, number) in lines.iter().zip(1..).skip(1) {
        examiner.page.board.step(say!("check.written", content = given.written(number - 1)));
        let mut verdicts = Vec::new();
        if let Some(holds) = examiner.as_trial(line) {
            examiner.page.board.say(if holds {
                say!("check.trial-holds")
            } else {
                say!("check.trial-fails")
            });
        } else if line.names.is_empty() {
            verdicts.push(
                examiner
                    .follows(before, (number, line))
                    .map_err(|error| error.in_argument(number - 1))?,
            );
            before = (number, line);
        } else if let Some(letter) = stray(line, &given.lines[number..], &lines[0], x) {
            examiner.page.board.say(say!("check.stray", letter, line = before.0, x));
            verdicts.push(Some(false));
        } else {
            examiner.page.board.say(say!("check.definition"));
        }
        for claim in &line.arithmetic {
            if !verdicts.contains(&Some(false)) {
                examiner.page.board.say(say!("check.arithmetic", claim = claim.clone()));
                verdicts.push(examiner.page.equality(claim)?);
            }
        }
        if verdicts.contains(&Some(false)) {
            return examiner.finish_wrong(given, lines, number, undecided);
        }
        undecided.extend(verdicts.contains(&None).then_some(number));
    }
    let (mut page, holds) = (examiner.page, undecided.is_empty().then_some(true));
    page.board.answer(match &page.verdict.provided[..] {
        _ if holds.is_none() => say!("check.lines-undecided", lines = Argument::all(undecided)),
        [] if page.has_consequence => say!("check.working-right-tested"),
        [] => say!("check.working-right"),
        conditions => {
            say!("check.working-right-where", conditions = Argument::all(conditions.to_vec()))
        }
    });
    let parameters = read.letters.iter().copied().filter(|letter| *letter != x).collect_vec();
    if !parameters.is_empty() {
        page.board.say(say!("check.general", letters = Argument::all(parameters)));
    }
    page.finish(holds)
}

/// A letter that is given a value as if it were the unknown. A coefficient or a discriminant may be
/// named and left unused, but a linear equation has neither.
fn stray(line: &Line, later: &[Vec<Vec<Expr>>], first: &Line, x: Symbol) -> Option<Symbol> {
    let is_linear = first.alternatives.iter().all(|own| own.difference().linear_in(x).is_some());
    let is_stray = |(name, meaning): &&(Symbol, Expr)| {
        let is_used = later.iter().flatten().flatten().any(|formula| formula.contains(*name));
        !meaning.contains(x) && (Symbol::UNKNOWNS.contains(name) || is_linear && !is_used)
    };
    line.names.iter().find(is_stray).map(|own| own.0)
}

impl Examiner<'_> {
    fn finish_wrong(
        mut self,
        given: &Working,
        lines: &[Line],
        line: usize,
        undecided: Vec<usize>,
    ) -> Result<Derivation> {
        for position in line..lines.len() {
            self.page.board.step(say!("check.later-line", content = given.written(position)));
        }
        self.page.board.answer(if undecided.is_empty() {
            say!("check.wrong-line", line)
        } else {
            say!("check.wrong-line-after", line, lines = Argument::all(undecided))
        });
        if let Some(last) = lines[line..].last().filter(|last| last.names.is_empty())
            && let (Ok(old), Ok(new)) = (self.reading(&lines[0]), self.reading(last))
            && let Some(same) = Some(new.compared_with(&old, &lemmas())).filter(|own| own.is_same)
        {
            self.page.board.say(say!("check.ends-right"));
            self.page.board.draft_mut().cite_comparison(&same);
        }
        (self.page.verdict.line, self.page.verdict.provided) = (Some(line), Vec::new());
        self.page.finish(Some(false))
    }

    fn reading(&self, line: &Line) -> Result<Reading> {
        Ok(Reading::from(&self.read.answer(line)?))
    }

    /// Whether a line has the solutions of the one before, and comes from it without a visible slip.
    fn follows(
        &mut self,
        (number, before): (usize, &Line),
        (own_number, line): (usize, &Line),
    ) -> Result<Option<bool>> {
        let (mut hidden_slip, are_equations) =
            (None, before.compound.is_none() && line.compound.is_none());
        if let ([old], [new], true) =
            (&before.alternatives[..], &line.alternatives[..], are_equations)
        {
            match slips::multiple(&self.page, old, new) {
                Some(factor) if self.is_multiple(old, new, &factor) => {
                    self.page.board.say(match factor.split_sign().1.is_integer(1) {
                        true => say!("check.rearranged", line = number),
                        false => say!("check.multiple", line = number, factor),
                    });
                    return Ok(Some(true));
                }
                _ => hidden_slip = slips::without_the_unknown(&self.page, old, new),
            }
        }
        let old = self.known.take().map_or_else(|| self.reading(before), Ok);
        let (comparison, old) = match (old, self.reading(line)) {
            (Ok(old), Ok(new)) => (new.compared_with(&old, &lemmas()), old),
            (Err(error), _) | (_, Err(error)) if error.kind != ErrorKind::Unsupported => {
                return Err(error);
            }
            _ => {
                self.page.board.say(say!("check.cannot-compare", line = number));
                return Ok(None);
            }
        };
        self.known = Some(comparison.meant.clone());
        let differs = !comparison.lost.is_empty() || !comparison.gained.is_empty();
        if !differs && !comparison.is_same {
            self.page.board.say(say!("check.cannot-compare", line = number));
            return Ok(None);
        }
        self.page.board.draft_mut().cite_comparison(&comparison);
        let is_squared = || matches!(&line.alternatives[..], [new] if slips::is_square_of(&new.difference(), &before.alternatives));
        if differs
            && comparison.lost.is_empty()
            && are_equations
            && self.blamed != Some(own_number)
            && is_squared()
        {
            self.page.board.say(say!("check.squared", line = number));
            self.page.verdict.untested.get_or_insert(own_number);
            self.squared.get_or_insert((number, old));
            self.page.has_consequence = true;
            return Ok(Some(true));
        }
        if let Some((first, roots)) =
            self.squared.clone().filter(|_| differs && comparison.gained.is_empty())
        {
            return Ok(self.drops_false_roots(&comparison, first, &roots, line));
        }
        if differs {
            self.page.board.say(say!("check.not-equivalent", line = number));
            match are_equations && self.read.lines[0].compound.is_none() {
                true => self.show_difference(&comparison, &before.alternatives, &line.alternatives),
                false => inequality::explain(
                    &mut self.page,
                    &comparison,
                    [&before.as_written(), &line.as_written()],
                ),
            }
        } else if let Some(slip) = hidden_slip {
            self.page.board.say(say!("check.same-by-chance", line = number));
            self.page.verdict.difference = Some(Default::default());
            self.page.name_slip(slip);
        } else {
            self.accept(comparison, number);
            return Ok(Some(true));
        }
        Ok(Some(false))
    }

    /// Whether a line of plain numbers holds, if it stands where a root is tested.
    fn as_trial(&self, line: &Line) -> Option<bool> {
        let claim = line.as_written().relation().cloned().filter(|own| own.gap().is_constant());
        self.squared.as_ref().and(claim).map(|own| self.page.numbers().holds(&own) == Some(true))
    }

    /// Whether a line that loses roots has kept all those of the line that was squared.
    fn drops_false_roots(
        &mut self,
        dropping: &Comparison,
        first: usize,
        roots: &Reading,
        line: &Line,
    ) -> Option<bool> {
        let with_first = dropping.meant.compared_with(roots, &lemmas());
        self.page.board.draft_mut().cite_comparison(&with_first);
        if !with_first.lost.is_empty() {
            self.page.board.say(say!("check.not-equivalent", line = first));
            self.show_difference(&with_first, &[], &line.alternatives);
            return Some(false);
        }
        let counter = self.counter_for(&dropping.lost);
        let root = |own| stated(&self.page.board, self.page.unknown, own, counter).supposed();
        let roots = Argument::all(dropping.lost.iter().take(MAX_SHOWN).map(root));
        self.page.board.say(say!("check.dropped", roots, line = first));
        if with_first.gained.is_empty() {
            (self.squared, self.page.verdict.untested) = (None, None);
            return with_first.is_same.then_some(true);
        }
        Some(true)
    }

    fn counter_for(&mut self, points: &[Point]) -> Option<Symbol> {
        let has_family = points.iter().any(|point| point.period.is_some());
        self.read.counter.or_else(|| has_family.then(|| self.page.board.fresh("knm")))
    }

    fn accept(&mut self, Comparison { is_rounded, provided, .. }: Comparison, line: usize) {
        self.page.board.say(match &provided[..] {
            _ if is_rounded => say!("check.same-rounded", line),
            [] => say!("check.same", line),
            _ => say!("check.same-where", line, conditions = Argument::all(provided.clone())),
        });
        let known = &mut self.page.verdict.provided;
        known.extend(provided.into_iter().filter(|own| !known.contains(own)).collect_vec());
    }

    /// Whether the checker accepts the move in both directions, with the domain unchanged.
    fn is_multiple(&mut self, old: &Equation, new: &Equation, factor: &Expr) -> bool {
        let (mut draft, one) = (self.page.board.draft().clone(), Expr::from(1));
        let ways = [(old, new, factor, &one), (new, old, &one, factor)];
        let is_accepted = ways.into_iter().all(|(from, to, multiplier, divisor)| {
            let problem = Problem::new(from, self.page.unknown, self.page.universe);
            let by = Move::Equivalent {
                multiplier: multiplier.clone(),
                divisor: divisor.clone(),
                to: to.clone(),
            };
            draft.pose(problem, Default::default()).and_then(|goal| draft.advance(goal, by)).is_ok()
        });
        if is_accepted {
            *self.page.board.draft_mut() = draft;
        }
        is_accepted
    }

    fn show_difference(
        &mut self,
        comparison: &Comparison,
        before: &[Equation],
        after: &[Equation],
    ) {
        let Comparison { lost, gained, .. } = comparison;
        let counter = self.counter_for(&[&lost[..], gained].concat());
        for (is_lost, points, failing) in [(true, lost, after), (false, gained, before)] {
            for point in points.iter().take(MAX_SHOWN) {
                let value = stated(&self.page.board, self.page.unknown, point, counter).supposed();
                let text = match (is_lost, self.sides_at(failing, &point.at)) {
                    (true, Some([left, right])) => say!("check.lost-sides", value, left, right),
                    (true, None) => say!("check.lost", value),
                    (false, Some([left, right])) => say!("check.gained-sides", value, left, right),
                    (false, None) => say!("check.gained", value),
                };
                self.page.board.add(Part::Item(text));
            }
        }
        let entries =
            [lost, gained].map(|points| points.iter().map(|own| self.entry(own)).collect());
        self.page.verdict.difference = Some(entries);
        let is_unreal = |point: &Point| {
            self.page.numbers().enclose(&point.at).is_ok_and(|place| !place.im.contains_zero())
        };
        let are_unreal = lost.iter().chain(gained).all(is_unreal);
        let slip = slips::in_equation(&self.page, before, after, comparison);
        if let Some(slip) = slip.filter(|slip| !are_unreal || slip.name != "division") {
            self.page.name_slip(slip);
        }
        if are_unreal {
            self.page.board.say(say!("check.only-complex"));
        }
    }

    /// The sides of a line that the number does not solve, where they tell more than the line itself.
    fn sides_at(&mut self, line: &[Equation], number: &Expr) -> Option<[Argument; 2]> {
        let ([only], x) = (line, self.page.unknown) else { return None };
        let domain = only.difference().domain(self.page.universe);
        (only.left != x.into() && !number.is_located()).then_some(())?;
        self.page.numbers().all_hold(&domain, x, number)?.then_some(())?;
        self.page.compared(
            &only.left.substitute(x, number),
            &only.right.substitute(x, number),
            false,
        )
    }

    fn entry(&self, point: &Point) -> Entry {
        let root = Root {
            exact: Some(point.at.clone()).filter(|at| !at.is_located()),
            approximation: self.page.numbers().approximate(&point.at, self.page.board.digits),
            ..Root::exact(self.page.unknown, 0.into())
        };
        Entry { root, point: point.clone(), members: None }
    }
}
