//! Identities and printed values, singly or as a run of equal expressions.

use algebra::number::{Scrambler, ratio};
use algebra::set::Printed;
use algebra::{Condition, Equation, Expr, Node, Rational, Relation, Symbol, ZeroTest};
use derivation::{Argument, Chain, Claim, Derivation, Result, Role, say};
use itertools::Itertools;
use methods::Request;
use methods::expressions::plain_conditions;

use super::page::Page;
use super::{Working, identity, slips};

/// Tried first, so that a counterexample can be worked out by hand.
const PLAIN_VALUES: [(i64, i64); 10] =
    [(1, 1), (2, 1), (-1, 1), (0, 1), (3, 1), (-2, 1), (1, 2), (4, 1), (-1, 2), (-4, 1)];
const MAX_PLAIN_POINTS: usize = 300;
const SCATTERED_POINTS: usize = 240;

pub(super) fn check(request: &Request, given: &Working) -> Result<Derivation> {
    let is_real =
        !request.formulas().any(|formula| formula.any(&|node| *node == Node::ImaginaryUnit));
    let mut page = Page::new(say!("check.title"), request, Symbol::UNKNOWNS[0], is_real);
    let links = links(&given.lines);
    page.verdict.has_lines = true;
    page.board.say(say!("check.claimed"));
    links.iter().for_each(|link| page.board.display((&link.1).into()));
    page.assumptions.clone_from(&request.assumptions);
    page.board.assume(&request.assumptions);
    let mut is_undecided = false;
    for (line, equation) in &links {
        page.board.begin(Role::Working);
        if given.lines.len() > 1 {
            page.board.say(say!("check.line", line));
        }
        match page.equality(equation)? {
            Some(true) => {}
            None => is_undecided = true,
            Some(false) => {
                if let Some(slip) = slips::in_expression(&page, equation) {
                    page.board.say(slip.words);
                    page.verdict.slip = Some(slip.name);
                }
                page.board.answer(if given.lines.len() > 1 {
                    say!("check.wrong-line", line)
                } else {
                    say!("check.false")
                });
                page.verdict.line = Some(*line);
                return page.finish(Some(false));
            }
        }
    }
    let formulas = Expr::sum(request.formulas().cloned());
    let conditions = plain_conditions(&formulas.domain(page.universe), &request.assumptions);
    if is_undecided {
        page.board.answer(say!("check.undecided"));
    } else if conditions.is_empty() {
        page.board.answer(say!("check.true"));
    } else {
        page.verdict.provided.clone_from(&conditions);
        page.board.answer(say!("check.true-where", conditions = Argument::all(conditions)));
    }
    page.finish((!is_undecided).then_some(true))
}

/// Each equality with its line. A lone expression is equal to the one before.
fn links(lines: &[Vec<Vec<Expr>>]) -> Vec<(usize, Equation)> {
    let (mut links, mut last) = (Vec::new(), None::<&Expr>);
    for (run, line) in
        lines.iter().zip(1..).flat_map(|(runs, line)| runs.iter().map(move |run| (run, line)))
    {
        let members = last.filter(|_| run.len() == 1).into_iter().chain(run);
        links.extend(
            members.tuple_windows().map(|(left, right)| (line, Equation::new(left, right))),
        );
        last = run.last();
    }
    links
}

impl Page {
    /// Writes in the current step whether the two sides are equal.
    pub(super) fn equality(&mut self, claim: &Equation) -> Result<Option<bool>> {
        let gap = claim.difference();
        let value = gap.value()?;
        if gap.is_constant() {
            return self.of_numbers(claim, value.zero_test());
        }
        if let Some(point) = self.counterexample(claim) {
            let at = |side: &Expr| {
                side.replace(&|letter| {
                    point.iter().find(|pair| pair.0 == letter).map(|pair| pair.1.clone())
                })
            };
            if let Some([left, right]) = self.compared(&at(&claim.left), &at(&claim.right), false) {
                let values = Argument::all(
                    point.iter().map(|(letter, value)| Equation::new(*letter, value)),
                );
                self.board.say(say!("check.counterexample", values, left, right));
                self.verdict.counterexample = point;
                return Ok(Some(false));
            }
        }
        let known = [self.assumptions.clone(), gap.domain(self.universe)].concat();
        if identity::prove(&mut self.board, claim, &known) {
            return Ok(Some(true));
        }
        if !self.is_identity(&gap) {
            self.board.say(say!("check.no-proof"));
            return Ok(None);
        }
        let common = self.board.write(&claim.left.value()?);
        if claim.right.value().is_ok_and(|right| self.board.write(&right) == common)
            && common.size() <= methods::board::MAX_ASIDE
        {
            self.board.say(say!("check.both-are"));
            self.board.display(Chain::of(&common));
            self.board.verify(&claim.left, common);
        } else {
            self.board.say(say!("check.by-normal-form"));
        }
        self.board.verify(&claim.left, &claim.right);
        Ok(Some(true))
    }

    fn of_numbers(&mut self, claim: &Equation, exactly: ZeroTest) -> Result<Option<bool>> {
        let gap = claim.difference();
        if matches!(exactly, ZeroTest::Zero(_)) {
            if !identity::prove(&mut self.board, claim, &[]) {
                self.board.say(say!("check.exactly"));
            }
            self.board.verify(&claim.left, &claim.right);
            return Ok(Some(true));
        }
        let printed = match [&claim.left, &claim.right].map(Printed::of) {
            [None, Some(printed)] => Some((printed, &claim.left)),
            [Some(printed), None] => Some((printed, &claim.right)),
            _ => None,
        };
        if let Some((printed, number)) = printed
            && let Some(is_right) = printed.admits(self.numbers(), &gap)
        {
            let fact = Chain::of(number)
                .is(number.approximate(self.board.digits.max(printed.digits + 3))?.to_expr());
            self.board.say(if is_right {
                say!("check.digits-right")
            } else {
                say!("check.digits-wrong")
            });
            self.board.show(fact);
            return Ok(Some(is_right));
        }
        if exactly != ZeroTest::NonZero {
            self.board.say(say!("check.too-close"));
            return Ok(None);
        }
        let sides = self.compared(&claim.left, &claim.right, false);
        sides
            .into_iter()
            .for_each(|[left, right]| self.board.say(say!("check.differ", left, right)));
        let difference = gap.approximate(3)?.to_expr();
        self.board.silently(Claim::Holds(Chain::of(&gap).is(&difference)));
        self.board.say(say!("check.difference", difference = difference.split_sign().1));
        Ok(Some(false))
    }

    /// Values of the letters at which both sides have a value, and provably not the same.
    fn counterexample(&self, claim: &Equation) -> Option<Vec<(Symbol, Expr)>> {
        let gap = claim.difference();
        let all = self.assumptions.iter().map(Condition::gap).chain([gap.clone()]);
        let letters = Expr::sum(all)
            .letters()
            .into_iter()
            .filter(|letter| !letter.is_constant())
            .collect_vec();
        let conditions = [self.assumptions.clone(), gap.domain(self.universe)].concat();
        let is_counterexample = |point: &Vec<(Symbol, Expr)>| {
            algebra::budget::poll();
            let at = |formula: &Expr| {
                formula.replace(&|letter| {
                    point.iter().find(|pair| pair.0 == letter).map(|pair| pair.1.clone())
                })
            };
            let holds = |condition: &Condition| {
                self.numbers().holds(&Condition::new(
                    at(&condition.left),
                    condition.relation,
                    at(&condition.right),
                )) == Some(true)
            };
            at(&gap)
                .enclose(&[], gap.starting_precision(30))
                .is_ok_and(|place| !place.contains_zero())
                && conditions.iter().all(holds)
                && holds(&Condition::new(&gap, Relation::NotEqual, 0))
        };
        let is_polynomial_zero = gap.value().is_ok_and(|value| value == algebra::Value::zero());
        let count = if is_polynomial_zero { PLAIN_VALUES.len() } else { usize::MAX };
        points(letters.len())
            .take(count)
            .map(|values| letters.iter().copied().zip(values.iter().map(Expr::from)).collect())
            .find(is_counterexample)
    }
}

/// Plain points first, then scattered ones of every size.
fn points(dimension: usize) -> impl Iterator<Item = Vec<Rational>> {
    let plain = (1..=PLAIN_VALUES.len()).flat_map(move |count| {
        let choices =
            (0..dimension).map(move |_| 0..count).multi_cartesian_product().take(MAX_PLAIN_POINTS);
        choices.filter(move |choice| choice.contains(&(count - 1)))
    });
    let plain = plain.take(MAX_PLAIN_POINTS).map(|choice| {
        choice
            .into_iter()
            .map(|position| ratio(PLAIN_VALUES[position].0, PLAIN_VALUES[position].1))
            .collect()
    });
    let mut scrambler = Scrambler(1);
    let scattered = (0..SCATTERED_POINTS).map(move |round| {
        let (size, parts) = [(10, 1), (10, 10), (100, 10), (300, 1), (100, 1000), (100_000, 1)]
            [round * 6 / SCATTERED_POINTS];
        (0..dimension)
            .map(|_| ratio((scrambler.draw() % (2 * size)) as i64 - size as i64, parts))
            .collect()
    });
    plain.chain(scattered)
}
