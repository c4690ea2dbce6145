//! An equation or an inequality, by the moves that its author names. A move that opens a case leaves it
//! waiting, and `finish` takes up whatever waits.

use algebra::Relation::{Equal, Greater, Less};
use algebra::{Condition, Equation, Expr, Node, Symbol, Universe};
use derivation::solving::{Goal, Leaf, Monotone, Move, Problem, Statement};
use derivation::{Chain, Derivation, Error, Outcome, Phrase, Result, Role, say};
use itertools::Itertools;
use methods::Request;
use rewrite::Working;

use super::instruction::{Instruction, Operation, goal_of, heading_of};
use super::sides::Sides;
use crate::equations::failure::{Attempt, Failure, OrSkip, applies};
use crate::equations::rules::logarithm::log;
use crate::equations::rules::substitution::go_back;
use crate::equations::rules::tidying::by_working;
use crate::equations::search::{Line, Search, rewritten, scaled};
use crate::equations::{is_rational, require_meaning};
use crate::inequalities;

#[derive(Clone)]
enum Waiting {
    /// A case that has been set aside, and the words that take it up. A move may be due in it first.
    Case(Phrase, Goal, Symbol, Option<(Phrase, Move)>),
    /// The first line in a new letter, and the goal in the old one.
    Back(Box<Line>, Goal, Symbol),
}

#[derive(Clone)]
struct Hand {
    search: Search,
    line: Line,
    waiting: Vec<Waiting>,
    /// Whether the line's own branch is solved.
    is_closed: bool,
}

pub(super) fn work(
    request: &Request,
    is_real: bool,
    instructions: &[Instruction],
) -> Result<Derivation> {
    let (equation, x) = (request.equation(0)?, request.unknown()?);
    let statement = request.statement.clone().unwrap_or_else(|| Statement::from(equation));
    match request.statement {
        Some(_) => inequalities::require_real(request, x)?,
        None => require_meaning(equation, x)?,
    }
    let is_real = is_real || request.statement.is_some() || !is_rational(equation, x);
    let problem =
        Problem::new(statement, x, if is_real { Universe::Real } else { Universe::Complex });
    let (mut search, goal) = inequalities::open(say!("hand.title"), request, problem)?;
    let first = search.number(goal, x).map_err(unfinished)?;
    let conditions = search.draft().conditions(goal)?;
    if !conditions.is_empty() {
        search.board.say(say!("order.domain", conditions = derivation::Argument::all(conditions)));
    }
    let mut hand = Hand { search, line: first.clone(), waiting: Vec::new(), is_closed: false };
    for own in instructions {
        if hand.is_closed && !matches!(own.operation, Operation::Finish | Operation::Back) {
            return Err(own.refuse(say!("hand.solved"), say!("hand.solved.hint")));
        }
        hand.follow(own)?;
    }
    let Equation { left, right } = &hand.line.equation;
    if !hand.is_closed
        && (*left != hand.line.x.into() || right.contains(hand.line.x) || hand.line.x != x)
    {
        return hand.pause();
    }
    hand.finish().map_err(unfinished)?;
    hand.answer(request, goal, &first)
}

fn unfinished(_: Failure) -> Error {
    Error::unsupported(say!("hand.unfinished")).hint(say!("hint.try", command = "%solve"))
}

impl Hand {
    fn sides(&self) -> Sides {
        Sides { x: self.line.x, writer: self.search.board.writer }
    }

    fn follow(&mut self, own: &Instruction) -> Result<()> {
        if own.target.is_some_and(|label| label != self.line.label) {
            return Err(own.refuse(say!("hand.only-last"), say!("hand.relation.hint")));
        }
        let before = self.clone();
        self.operate(own).or_else(|refusal| {
            // What changes the multiplicities of a rational equation has them counted at the end.
            *self = before;
            let Ok(line) = self.search.after(&self.line, Move::Recount) else {
                return Err(refusal);
            };
            self.line = line;
            self.operate(own)
        })
    }

    fn operate(&mut self, own: &Instruction) -> Result<()> {
        let refusal = |why| move |_| own.refuse(why, say!("hand.relation.hint"));
        let Equation { left, right } = self.line.equation.clone();
        match &own.operation {
            Operation::Multiply(factor) | Operation::Divide(factor)
                if factor.value().is_ok_and(|own| own.is_zero()) =>
            {
                Err(own.refuse(say!("hand.by-zero"), say!("hand.relation.hint")))
            }
            Operation::Add(_) | Operation::Subtract(_) => {
                self.shift(own).map_err(refusal(say!("hand.narrows")))
            }
            Operation::Multiply(factor) => self
                .scale(own, factor, &1.into())
                .map_err(refusal(say!("hand.cannot-scale", factor))),
            Operation::Divide(factor) => self
                .scale(own, &1.into(), factor)
                .map_err(refusal(say!("hand.cannot-scale", factor))),
            Operation::Power(power) => {
                self.raise(own, *power).map_err(refusal(say!("hand.cannot-raise")))
            }
            Operation::Logarithm(base) => {
                let [left, right] =
                    [left, right].map(|side| self.sides().by_laws(log(&side, base)));
                let by = Move::Monotone {
                    function: Monotone::Exponential(base.clone()),
                    to: Equation::new(left, right),
                };
                let text = say!("solve.take-log", label = self.line.label, base);
                self.step(own.sentence(text), by).map_err(refusal(say!("hand.cannot-log")))
            }
            Operation::Exponential(base) => {
                let [left, right] = [left, right]
                    .map(|side| self.sides().by_laws(Expr::new(Node::Power(base.clone(), side))));
                let by = Move::Monotone {
                    function: Monotone::Logarithm(base.clone()),
                    to: Equation::new(left, right),
                };
                self.step(own.sentence(say!("hand.exponential", base)), by)
                    .map_err(refusal(say!("hand.cannot-exp")))
            }
            Operation::Swap => {
                let by = scaled(-1, 1, Equation::new(right, left));
                self.step(own.sentence(say!("solve.swap")), by)
                    .map_err(refusal(say!("hand.no-change")))
            }
            Operation::Let(t, meaning) => self.name(own, *t, meaning).map_err(refusal(say!(
                "hand.cannot-let",
                t = *t,
                meaning,
                x = self.line.x
            ))),
            Operation::Back if !self.waiting.iter().any(|own| matches!(own, Waiting::Back(..))) => {
                Err(own.refuse(say!("hand.no-letter"), say!("hand.relation.hint")))
            }
            Operation::Back => {
                self.back(own).map_err(|why| unfinished(why).in_argument(own.position))
            }
            Operation::Isolate(letter) if *letter != self.line.x => {
                Err(own
                    .refuse(say!("hand.other-letter", x = self.line.x), say!("hand.relation.hint")))
            }
            Operation::Finish | Operation::Isolate(_) => {
                if own.reason.is_some() {
                    self.search.board.step(own.sentence(say!("hand.finish")));
                }
                self.close().map_err(|why| unfinished(why).in_argument(own.position))
            }
            Operation::Relation(typed) => self
                .typed(own, typed)
                .map_err(|_| own.refuse(say!("hand.not-one-move"), say!("hand.check.hint"))),
            Operation::Expand | Operation::Factor | Operation::Simplify => {
                self.rewrite(own).map_err(refusal(say!("hand.no-change")))
            }
            Operation::Combine(_) | Operation::Substitute { .. } | Operation::Expression(_) => {
                Err(own.refuse(say!("hand.not-for-one"), say!("hand.relation.hint")))
            }
        }
    }

    /// Nothing is written unless the checker accepts the move.
    fn step(&mut self, text: Phrase, by: Move) -> Attempt {
        let line = &self.line;
        self.line = self.search.attempt(|search| {
            search.board.step(text);
            search.derive(line, by)
        })?;
        Ok(())
    }

    fn on_both(&self, own: &Instruction) -> Attempt<(Phrase, Equation)> {
        let Equation { left, right } = &self.line.equation;
        let [left, right] =
            [left, right].map(|side| self.sides().apply(&own.operation, side).or_skip());
        let (text, left) = left?;
        Ok((own.sentence(text), Equation::new(left, right?.1)))
    }

    fn shift(&mut self, own: &Instruction) -> Attempt {
        let (text, to) = self.on_both(own)?;
        self.step(text, rewritten(to))
    }

    fn scale(&mut self, own: &Instruction, multiplier: &Expr, divisor: &Expr) -> Attempt {
        let ((text, to), factor) = (self.on_both(own)?, multiplier * divisor);
        let is_safe = self.search.facts(&self.line)?.imply(&Condition::not_zero(&factor));
        let by = scaled(multiplier, divisor, to.clone());
        if self.step(text.clone(), by.clone()).is_ok() {
            let note = match (divisor.is_integer(1), factor.contains(self.line.x)) {
                (_, false) => say!("method.suppose", condition = Condition::not_zero(&factor)),
                (true, true) => say!("hand.may-add", factor),
                (false, true) => say!("hand.loses-none", factor),
            };
            (!is_safe && !factor.is_constant()).then(|| self.search.board.say(note));
            return Ok(());
        }
        let (goal, x, zero) = (self.line.goal, self.line.x, Equation::zero(&factor));
        if !self.line.is_equation() {
            let [positive, negative] = [Greater, Less].map(|own| Condition::new(&factor, own, 0));
            self.search.board.step(say!("hand.sign-unknown", factor, condition = positive.clone()));
            let rest = positive.negated();
            let cases = vec![
                vec![positive],
                vec![rest.clone(), negative.clone()],
                vec![rest, negative.negated()],
            ];
            let goals = self.search.advance(goal, Move::Cases(cases))?;
            self.waiting.push(Waiting::Case(
                say!("hand.other-case", when = zero),
                goals[2],
                x,
                None,
            ));
            self.waiting.push(Waiting::Case(
                say!("hand.other-case", when = negative),
                goals[1],
                x,
                Some((text.clone(), by.clone())),
            ));
            self.line.goal = goals[0];
            return self.step(text, by);
        }
        if divisor.is_integer(1) {
            self.step(text, Move::Implies { multiplier: factor.clone(), to })?;
            self.search.board.say(say!("hand.may-add", factor));
            return Ok(());
        }
        self.search.board.step(say!("hand.may-lose", factor, zero = zero.clone()));
        let factors = Move::Factors {
            constant: 1.into(),
            factors: vec![(to.difference(), 1), (factor.clone(), 1)],
        };
        let (goals, by) = match self.search.advance(goal, factors) {
            Ok(goals) => (goals, rewritten(to)),
            Err(_) => (self.search.advance(goal, Move::Apart(zero.clone()))?, by),
        };
        self.waiting.push(Waiting::Case(say!("hand.other-case", when = zero), goals[1], x, None));
        self.line = self.search.line_at(goals[0], self.line.label, x)?;
        self.search.board.say(text);
        let next = self.search.after(&self.line, by)?;
        self.line = self.search.number(next.goal, x)?;
        Ok(())
    }

    fn raise(&mut self, own: &Instruction, power: u32) -> Attempt {
        let ((text, to), Equation { left, right }) =
            (self.on_both(own)?, self.line.equation.clone());
        // Over the complex numbers this is a multiplication.
        let cofactor = Expr::sum((0..power).map(|k| left.pow(k) * right.pow(power - 1 - k)));
        self.step(text.clone(), Move::Raise { power, to: to.clone() }).or_else(|why| {
            applies(self.line.is_equation()).map_err(|_| why)?;
            self.step(text, Move::Implies { multiplier: cofactor, to })
        })?;
        let may_add =
            self.line.is_equation() && (power.is_multiple_of(2) || !self.search.is_real());
        may_add.then(|| self.search.board.say(say!("hand.power-adds")));
        Ok(())
    }

    fn name(&mut self, own: &Instruction, t: Symbol, meaning: &Expr) -> Attempt {
        let sides = self.sides();
        let to = sides.both_in_letter(&self.line.equation, t, meaning).or_skip()?;
        self.search
            .board
            .step(own.sentence(say!("solve.substitute", substitution = Equation::new(t, meaning))));
        let by = Move::Substitute { letter: t, meaning: meaning.clone(), divisor: 1.into(), to };
        let (inner, waiting) =
            self.search.forward(&self.line, &by)?.into_iter().collect_tuple().or_skip()?;
        self.search.board.reserve(t);
        self.line = self.search.number(inner, t)?;
        self.waiting.push(Waiting::Back(self.line.clone().into(), waiting, sides.x));
        Ok(())
    }

    fn rewrite(&mut self, own: &Instruction) -> Attempt {
        let (goal, Equation { left, right }) =
            (goal_of(&own.operation).or_skip()?, self.line.equation.clone());
        let mut working = match self.search.is_real() {
            true => Working::new(derivation::rewriting::Opening {
                sides: vec![left, right],
                assumptions: Vec::new(),
                universe: Universe::Real,
            })
            .without_suppositions(),
            false => Working::in_general(vec![left, right]),
        };
        working.pursue(goal);
        let (left, right) = working
            .sides()
            .iter()
            .collect_tuple()
            .filter(|_| !working.steps().is_empty())
            .or_skip()?;
        let (text, line) = (own.sentence(heading_of(goal)), self.line.clone());
        let by_laws = self.search.attempt(|search| {
            let next =
                search.within(text.clone(), |search| by_working(search, &line, &working, true))?;
            applies(next.goal != line.goal).map(|()| next)
        });
        by_laws
            .map(|next| self.line = next)
            .or_else(|_| self.step(text, rewritten(Equation::new(left, right))))
    }

    /// It must be a multiple of the last line, or its square.
    fn typed(&mut self, own: &Instruction, typed: &Condition) -> Attempt {
        let (mut shape, text) = (self.line.shape.clone(), own.sentence(say!("hand.typed")));
        let ratio = shape
            .read(&typed.gap())
            .and_then(|own| own.over(&self.line.difference).ok())
            .filter(|own| !own.is_zero());
        let scaling = ratio.map(|own| {
            scaled(shape.write(&own.numerator()), shape.write(&own.denominator()), typed.sides())
        });
        let is_number = |by: &Move| matches!(by, Move::Equivalent { multiplier, divisor, .. } if (multiplier * divisor).is_constant());
        let (plain, varying) = scaling.into_iter().partition::<Vec<_>, _>(is_number);
        let others = [rewritten(typed.sides()), Move::Raise { power: 2, to: typed.sides() }];
        for by in plain.into_iter().chain(others).chain(varying) {
            let (mut trial, may_add) = (self.clone(), typed.relation == Equal && !is_number(&by));
            if trial.step(text.clone(), by).is_ok() && trial.line.relation == typed.relation {
                may_add.then(|| trial.search.board.say(say!("hand.typed-adds")));
                *self = trial;
                return Ok(());
            }
        }
        Err(Failure::Unproved)
    }

    /// The solver takes the line to its leaves.
    fn close(&mut self) -> Attempt {
        if !std::mem::replace(&mut self.is_closed, true) {
            self.search.solve(&self.line)?;
        }
        Ok(())
    }

    /// Takes up what waits, as far as the last new letter and that too.
    fn back(&mut self, own: &Instruction) -> Attempt {
        self.close()?;
        if own.reason.is_some() {
            self.search.board.step(own.sentence(say!("hand.finish")));
        }
        while let Some(next) = self.waiting.pop() {
            let is_last = matches!(next, Waiting::Back(..));
            self.take_up(next)?;
            if is_last {
                break;
            }
        }
        Ok(())
    }

    fn finish(&mut self) -> Attempt {
        self.close()?;
        std::mem::take(&mut self.waiting).into_iter().rev().try_for_each(|own| self.take_up(own))
    }

    fn take_up(&mut self, waiting: Waiting) -> Attempt {
        let (search, label) = (&mut self.search, self.line.label);
        match waiting {
            Waiting::Back(inner, goal, x) => go_back(search, &inner, goal, x),
            Waiting::Case(text, goal, x, due) => {
                let line = search.line_at(goal, label, x)?;
                if line.is_equation() {
                    search.board.step(text);
                    let line = search.number(goal, x)?;
                    return search.beneath(|search| search.solve(&line));
                }
                if search
                    .draft()
                    .lemmas()
                    .spans(&[search.draft().conditions(goal)?], x)
                    .is_some_and(|own| own.is_empty())
                {
                    return search.leaf(goal, Leaf::Nowhere);
                }
                search.board.step(text);
                let Some((text, by)) = due else {
                    search.leaf(goal, Leaf::SignChart)?;
                    search.board.say(say!("hand.try-it"));
                    return search.show_set(goal, x);
                };
                search.beneath(|search| search.go_on(text, &line, by))
            }
        }
    }

    /// The author has stopped on the way.
    fn pause(mut self) -> Result<Derivation> {
        let (board, line) = (&mut self.search.board, Chain::from(&self.line.condition()));
        board.remark(if self.waiting.is_empty() {
            say!("hand.paused")
        } else {
            say!("hand.paused-with-cases")
        });
        self.search.board.finish(Outcome::Line(line))
    }

    fn answer(mut self, request: &Request, goal: Goal, first: &Line) -> Result<Derivation> {
        if !first.is_equation() && self.search.has_parameters {
            return Err(Error::unsupported(say!("hand.parameter"))
                .hint(say!("hint.try", command = "%solve")));
        }
        if !first.is_equation() {
            return inequalities::conclude(self.search, request, goal, &[]);
        }
        let search = &mut self.search;
        let solutions = search.board.draft_mut().settle(goal)?;
        search.show_tests(goal, first, &solutions).map_err(unfinished)?;
        search.solve_cases(goal, &solutions, None, &[]);
        search.board.begin(Role::Answer);
        let counter = search.counter();
        search.board.state_answer(goal, counter)?;
        self.search.board.finish_solved()
    }
}
