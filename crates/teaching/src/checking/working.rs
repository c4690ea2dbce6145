//! The solution of an equation, line by line. The checker solves each line and compares the sets.

use algebra::set::Point;
use algebra::{Equation, Expr, Symbol};
use derivation::solving::{Comparison, Entry, Move, Problem, Reading};
use derivation::{Argument, Derivation, Error, ErrorKind, Part, Result, Root, say};
use itertools::Itertools;
use methods::Request;
use solver::equations::{answer, is_rational, lemmas, stated};

use super::lines::{self, Line, Working, equation, written};
use super::page::Page;
use super::slips;

const MAX_SHOWN: usize = 6;

struct Examiner {
    page: Page,
    /// The letter that stands for any integer.
    counter: Option<Symbol>,
    /// The solutions of the last line, once they are found.
    known: Option<Reading>,
}

pub(super) fn check(request: &Request, given: &Working) -> Result<Derivation> {
    let equations = given.lines[0].iter().map(|run| equation(run)).collect();
    let first = Request { equations, ..request.clone() };
    let (x, letters) = (first.unknown()?, first.letters());
    let is_counter = |k: &Symbol| !letters.contains(k) && given.letters().contains(k) && *k != x;
    let counter = "knm".chars().map(Symbol::new).find(is_counter);
    let lines =
        lines::read(&given.lines, &letters.iter().copied().chain(counter).chain([x]).collect_vec());
    let is_real = given.real
        || !lines.iter().flat_map(|line| &line.alternatives).all(|own| is_rational(own, x));
    let page = Page::new(say!("check.title-working"), request, x, is_real);
    let mut examiner = Examiner { page, counter, known: None };
    examiner.page.verdict.has_lines = true;
    examiner.page.board.step(say!("check.first-line", content = written(&given.lines[0])));
    let (mut before, mut undecided) = ((1, &lines[0]), Vec::new());
    for (line, number) in lines.iter().zip(1..).skip(1) {
        examiner
            .page
            .board
            .step(say!("check.written", content = written(&given.lines[number - 1])));
        let mut verdicts = Vec::new();
        if line.names.is_empty() {
            verdicts.push(
                examiner.follows(before, line).map_err(|error| error.in_argument(number - 1))?,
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
            return examiner.finish_wrong(given, &lines, number, undecided);
        }
        undecided.extend(verdicts.contains(&None).then_some(number));
    }
    let (mut page, holds) = (examiner.page, undecided.is_empty().then_some(true));
    page.board.answer(match &page.verdict.provided[..] {
        _ if holds.is_none() => say!("check.lines-undecided", lines = Argument::all(undecided)),
        [] => say!("check.working-right"),
        conditions => {
            say!("check.working-right-where", conditions = Argument::all(conditions.to_vec()))
        }
    });
    let parameters = letters.into_iter().filter(|letter| *letter != x).collect_vec();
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

impl Examiner {
    fn finish_wrong(
        mut self,
        given: &Working,
        lines: &[Line],
        line: usize,
        undecided: Vec<usize>,
    ) -> Result<Derivation> {
        for runs in &given.lines[line..] {
            self.page.board.step(say!("check.later-line", content = written(runs)));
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
        let Page { board, unknown, universe, .. } = &self.page;
        let statement = line.statement(*unknown, self.counter);
        let statement = statement.ok_or_else(|| Error::unsupported(say!("solve.unsolved")))?;
        Ok(Reading::from(&answer(&Problem::new(statement, *unknown, *universe), board.digits)?))
    }

    /// Whether a line has the solutions of the one before, and comes from it without a visible slip.
    fn follows(&mut self, (number, before): (usize, &Line), line: &Line) -> Result<Option<bool>> {
        let mut hidden_slip = None;
        if let ([old], [new]) = (&before.alternatives[..], &line.alternatives[..]) {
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
        let comparison = match (old, self.reading(line)) {
            (Ok(old), Ok(new)) => new.compared_with(&old, &lemmas()),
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
        if differs {
            self.page.board.say(say!("check.not-equivalent", line = number));
            self.show_difference(&comparison, &before.alternatives, &line.alternatives);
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
        let has_family = lost.iter().chain(gained).any(|point| point.period.is_some());
        let counter = self.counter.or_else(|| has_family.then(|| self.page.board.fresh("knm")));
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
