//! The solution of an equation, line by line.

use algebra::{Equation, Expr, Node, Symbol};
use derivation::{
    Argument, Chain, Claim, Derivation, Error, ErrorKind, Field, Part, Phrase, Result, say,
};
use itertools::Itertools;

use super::comparison::{Difference, SolutionSet, multiple};
use super::{Judge, slips};
use crate::equations::condition::domain;
use crate::equations::numbers::is_hidden;
use crate::equations::problem::is_rational;
use crate::equations::search::Candidate;
use methods::Request;

const MAX_SHOWN: usize = 6;

/// A line with the student's own letters replaced by what they stand for.
struct Line {
    /// Empty where it says that there is no solution.
    alternatives: Vec<Equation>,
    /// What it says beside them, as the second half of `x = 6/2 = 3`.
    arithmetic: Vec<Equation>,
    is_definition: bool,
}

type Fields = Vec<(&'static str, Field)>;

pub(super) fn check(request: &Request, given: &super::Working) -> Result<Derivation> {
    let first = Request {
        equations: given.lines[0].iter().map(|run| equation(run)).collect(),

        ..request.clone()
    };
    let (x, letters) = (first.unknown()?, first.letters());
    if first.equations.len() > 1 && letters.len() > 1 {
        return Err(Error::unsupported(say!("check.system")).in_argument(0));
    }
    let counter = "knm"
        .chars()
        .map(Symbol::new)
        .find(|k| !letters.contains(k) && given.letters().contains(k) && *k != x);
    let lines =
        read(&given.lines, &letters.iter().copied().chain(counter).chain([x]).collect_vec());
    let is_real = given.real
        || !lines
            .iter()
            .flat_map(|line| &line.alternatives)
            .all(|equation| is_rational(equation, x));
    let mut judge = Judge::new(say!("check.title-working"), request, x, is_real);
    if is_real {
        judge.page.board.silently(Claim::OverTheReals);
    }
    judge.page.board.step(say!("check.first-line", content = written(&given.lines[0])));
    let (mut before, mut known, mut undecided) = ((1, &lines[0]), None, Vec::new());
    for (line, number) in lines.iter().zip(1..).skip(1) {
        let mut fields = vec![("line", number.into())];
        judge.page.board.step(say!("check.written", content = written(&given.lines[number - 1])));
        let mut verdicts = Vec::new();
        if line.is_definition {
            judge.page.board.say(say!("check.definition"));
        } else {
            verdicts.push(
                judge
                    .follows(before, line, &mut known, counter, &mut fields)
                    .map_err(|error| error.in_argument(number - 1))?,
            );
            before = (number, line);
        }
        for claim in &line.arithmetic {
            if !verdicts.contains(&Some(false)) {
                judge.page.board.say(say!("check.arithmetic", claim = claim.clone()));
                verdicts.push(judge.equality(claim, &mut fields)?);
            }
        }
        if verdicts.contains(&Some(false)) {
            for runs in &given.lines[number..] {
                judge.page.board.step(say!("check.later-line", content = written(runs)));
            }
            judge.page.board.answer(if undecided.is_empty() {
                say!("check.wrong-line", line = number)
            } else {
                say!("check.wrong-line-after", line = number, lines = Argument::all(undecided))
            });
            if let Some(last) = lines[number..].last().filter(|last| !last.is_definition)
                && judge.are_equivalent(&lines[0], last, counter)
            {
                judge.page.board.say(say!("check.ends-right"));
            }
            return judge.finish(Some(false), fields);
        }
        undecided.extend(verdicts.contains(&None).then_some(number));
    }
    let holds = undecided.is_empty().then_some(true);
    judge.page.board.answer(if undecided.is_empty() {
        say!("check.working-right")
    } else {
        say!("check.lines-undecided", lines = Argument::all(undecided))
    });
    if letters.iter().any(|letter| *letter != x) {
        judge.page.board.say(say!(
            "check.general",
            letters = Argument::all(letters.into_iter().filter(|letter| *letter != x))
        ));
    }
    judge.finish(holds, vec![("line", Field::Null)])
}

pub(super) fn equation(run: &[Expr]) -> Equation {
    let mut sides = run.iter().cloned().chain(std::iter::repeat(Expr::from(0)));
    Equation::new(
        sides.next().unwrap_or_else(|| 0.into()),
        sides.next().unwrap_or_else(|| 0.into()),
    )
}

fn written(runs: &[Vec<Expr>]) -> Argument {
    let chain = |run: &Vec<Expr>| {
        run.iter()
            .skip(2)
            .fold(Chain::from(&equation(run)), |chain, next| {
                chain.then(algebra::Relation::Equal, next)
            })
            .supposed()
    };
    if runs.is_empty() {
        say!("check.no-solution").into()
    } else {
        Argument::any(runs.iter().map(chain))
    }
}

fn read(working: &[Vec<Vec<Expr>>], known: &[Symbol]) -> Vec<Line> {
    let mut meanings: Vec<(Symbol, Expr)> = Vec::new();
    let is_known = |formula: &Expr| {
        formula.letters().iter().all(|letter| letter.is_constant() || known.contains(letter))
    };
    let mut line = |runs: &Vec<Vec<Expr>>| {
        let mut line =
            Line { alternatives: Vec::new(), arithmetic: Vec::new(), is_definition: false };
        for run in runs {
            // `x_1` and `x_2` are values of `x`.
            let meaning = |letter: Symbol| {
                let plain = letter.with_index("").filter(|_| !known.contains(&letter))?;
                meanings
                    .iter()
                    .find(|each| each.0 == letter || each.0 == plain)
                    .map(|each| each.1.clone())
                    .or_else(|| known.contains(&plain).then(|| plain.into()))
            };
            let run = run.iter().map(|formula| formula.replace(&meaning)).collect_vec();
            // A general formula, such as that of the discriminant, says nothing by itself.
            let (strange, plain): (Vec<_>, Vec<_>) =
                run.iter().cloned().partition(|formula| !is_known(formula));
            let is_at_an_end = |formula: &&Expr| run.first() == Some(formula) || run.len() == 2;
            if let (Some(Node::Letter(name)), Some(meaning)) =
                (strange.first().filter(is_at_an_end).map(Expr::node), plain.first())
            {
                meanings.push((*name, meaning.clone()));
                line.is_definition = true;
                line.arithmetic.extend(
                    plain.iter().tuple_windows().map(|(left, right)| Equation::new(left, right)),
                );
                continue;
            }
            let run = if plain.len() > 1 { plain } else { run };
            line.alternatives.push(equation(&run));
            line.arithmetic.extend(
                run.iter().skip(1).tuple_windows().map(|(left, right)| Equation::new(left, right)),
            );
        }
        Line { is_definition: line.is_definition && line.alternatives.is_empty(), ..line }
    };
    working.iter().map(&mut line).collect()
}

impl Judge<'_> {
    /// Whether a line has the solutions of the one before. `known` holds those, once they are found.
    fn follows(
        &mut self,
        (number, before): (usize, &Line),
        line: &Line,
        known: &mut Option<SolutionSet>,
        counter: Option<Symbol>,
        fields: &mut Fields,
    ) -> Result<Option<bool>> {
        let (before, after) = (&before.alternatives[..], &line.alternatives[..]);
        if let ([old], [new]) = (before, after)
            && let Some(factor) = multiple(&self.page, old, new)
        {
            let factor = self.page.board.write(&factor);
            self.page.board.verify(new.difference(), &factor * old.difference());
            self.page.board.say(if factor.split_sign().1.is_integer(1) {
                say!("check.rearranged", line = number)
            } else {
                say!("check.multiple", line = number, factor)
            });
            return Ok(Some(true));
        }
        let old = known.take().map_or_else(|| self.solution_set(before, counter), Ok);
        let (old, new) = match (old, self.solution_set(after, counter)) {
            (Ok(old), Ok(new)) => (old, new),
            (Err(error), _) | (_, Err(error)) if error.kind != ErrorKind::Unsupported => {
                return Err(error);
            }
            _ => {
                self.page.board.say(say!("check.cannot-compare", line = number));
                return Ok(None);
            }
        };
        let (difference, meant) = new.compared_with(&old, &self.page);
        *known = Some(meant);
        if difference.lost.is_empty() && difference.gained.is_empty() {
            self.page.board.say(match (difference.is_complete, difference.is_rounded) {
                (false, _) => say!("check.cannot-compare", line = number),
                (true, true) => say!("check.same-rounded", line = number),
                (true, false) => say!("check.same", line = number),
            });
            return Ok(difference.is_complete.then_some(true));
        }
        self.page.board.say(say!("check.not-equivalent", line = number));
        self.show_difference(&difference, before, after, fields);
        Ok(Some(false))
    }

    fn are_equivalent(&mut self, first: &Line, last: &Line, counter: Option<Symbol>) -> bool {
        let sets = [first, last].map(|line| self.solution_set(&line.alternatives, counter));
        let [Ok(old), Ok(new)] = sets else { return false };
        let difference = new.compared_with(&old, &self.page).0;
        difference.is_complete && difference.lost.is_empty() && difference.gained.is_empty()
    }

    fn show_difference(
        &mut self,
        difference: &Difference,
        before: &[Equation],
        after: &[Equation],
        fields: &mut Fields,
    ) {
        let (x, page) = (self.page.unknown, &mut self.page);
        for (name, roots, failing) in
            [("lost", &difference.lost, after), ("gained", &difference.gained, before)]
        {
            for root in roots.iter().take(MAX_SHOWN) {
                let value = page.stated(x, root).supposed();
                let sides = match failing {
                    [only]
                        if only.left != x.into()
                            && !is_hidden(&root.formula)
                            && page.all_hold(
                                &domain(&only.difference(), page.is_real),
                                x,
                                &root.formula,
                            ) == Some(true) =>
                    {
                        page.sides(only, &root.formula, false)
                    }
                    _ => None,
                };
                let text: Phrase = match (name, sides) {
                    ("lost", Some([left, right])) => say!("check.lost-sides", value, left, right),
                    ("lost", None) => say!("check.lost", value),
                    (_, Some([left, right])) => say!("check.gained-sides", value, left, right),
                    (_, None) => say!("check.gained", value),
                };
                page.board.add(Part::Item(text));
            }
            let field = |root: &Candidate| page.root_field(root);
            fields.push((name, Field::List(roots.iter().filter_map(field).collect())));
        }
        let is_unreal = |root: &Candidate| {
            page.enclose(&root.formula).is_ok_and(|place| !place.im.contains_zero())
        };
        let are_unreal = difference.lost.iter().chain(&difference.gained).all(is_unreal);
        let slip = slips::in_equation(page, before, after, difference);
        if let Some(slip) = slip.filter(|slip| !are_unreal || slip.name != "division") {
            page.board.say(slip.words);
            fields.push(("slip", Field::Text(slip.name.into())));
        }
        if are_unreal {
            page.board.say(say!("check.only-complex"));
        }
    }
}
