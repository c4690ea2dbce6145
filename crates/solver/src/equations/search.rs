//! The search for a way to solve an equation. A rule makes moves that lead to simpler equations, and
//! solves those; a rule that leads nowhere is wiped off the board. What the solutions are is left to
//! the checker.

use std::cell::Cell;
use std::rc::Rc;

use algebra::set::Printed;
use algebra::{Condition, Equation, Expr, Facts, Relation, Signs, Symbol, Universe, Value};
use derivation::solving::{Goal, Leaf, Move};
use derivation::{Computation, Draft, Figure, Label, Part, Phrase, Span, say};
use methods::board::Board;

use super::constants::simplest;
use super::failure::{Attempt, Failure, OrSkip};
use super::shape::{Kernel, Shape};

const MAX_DEPTH: usize = 24;
const MAX_EQUATIONS: usize = 600;
const MAX_SIZE: u64 = 3000;

pub(crate) type Rule = fn(&mut Search, &Line) -> Attempt;

/// The rules, in the order in which they are tried.
#[derive(Clone, Copy)]
pub(crate) struct Repertoire {
    pub(crate) exact: &'static [Rule],
    /// For what the exact ones leave.
    pub(crate) numerical: &'static [Rule],
    pub(crate) inequalities: Option<Inequalities>,
}

/// An inequality goes through the same moves as an equation, by rules of its own.
#[derive(Clone, Copy)]
pub(crate) struct Inequalities {
    pub(crate) rules: &'static [Rule],
    /// From the solved line in a new letter to the goal that waits for it, in the old letter.
    pub(crate) back: fn(&mut Search, &Line, Goal, Symbol) -> Attempt,
}

#[derive(Clone)]
pub(crate) struct Search {
    pub(crate) board: Board,
    pub(crate) unknown: Symbol,
    pub(crate) universe: Universe,
    pub(crate) rules: Repertoire,
    /// The special values of the parameters that have been treated together.
    pub(crate) cases: Vec<Vec<Equation>>,
    /// Where the unknown is sought.
    pub(crate) range: Option<Span>,
    pub(crate) figures: Vec<Figure>,
    /// Whether the inequality at hand holds another letter.
    pub(crate) has_parameters: bool,
    /// The whole number in a periodic family.
    counter: Option<Symbol>,
    depth: usize,
    /// Not restored when a rule is wiped off.
    equations: Rc<Cell<usize>>,
    inequalities: Rc<Cell<usize>>,
}

/// A numbered equation or inequality in the letter `x`, which is yet to be solved.
#[derive(Clone)]
pub(crate) struct Line {
    pub(crate) goal: Goal,
    pub(crate) label: Label,
    /// Its sides.
    pub(crate) equation: Equation,
    pub(crate) relation: Relation,
    pub(crate) x: Symbol,
    pub(crate) shape: Shape,
    /// The left side minus the right, in the letters of the shape.
    pub(crate) difference: Value,
    pub(crate) kernels: Vec<Kernel>,
}

impl Line {
    pub(crate) fn is_equation(&self) -> bool {
        self.relation == Relation::Equal
    }

    pub(crate) fn condition(&self) -> Condition {
        Condition::new(&self.equation.left, self.relation, &self.equation.right)
    }
}

/// The move by which both sides are multiplied and divided, and written anew.
pub(crate) fn scaled(multiplier: impl Into<Expr>, divisor: impl Into<Expr>, to: Equation) -> Move {
    Move::Equivalent { multiplier: multiplier.into(), divisor: divisor.into(), to }
}

pub(crate) fn rewritten(to: Equation) -> Move {
    scaled(1, 1, to)
}

/// What a move does to each side, before anything is worked out.
fn spelt_out(from: &Equation, by: &Move, relation: Relation) -> Option<Computation> {
    let sides = [&from.left, &from.right];
    let ([left, right], to) = match by {
        Move::Equivalent { multiplier, divisor, to } => {
            let each = |side: &Expr| {
                Expr::sum(side.summands().iter().map(|term| {
                    let (is_negative, size) = term.split_sign();
                    if is_negative { -(multiplier * size) } else { multiplier * size }
                }))
            };
            let is_moved = to.right.is_integer(0) && !from.right.is_integer(0);
            let sides = if is_moved {
                [each(&from.left) - each(&from.right), 0.into()]
            } else {
                sides.map(each)
            };
            (sides.map(|side| if side.is_integer(0) { side } else { side / divisor }), to)
        }
        Move::Raise { power, to } => (sides.map(|side| side.pow(*power)), to),
        _ => return None,
    };
    Some(Computation::Equation { from: Equation::new(left, right), to: to.clone(), relation })
}

impl Search {
    pub(crate) fn new(
        board: Board,
        unknown: Symbol,
        universe: Universe,
        rules: Repertoire,
    ) -> Self {
        Self {
            board,
            unknown,
            universe,
            rules,
            cases: Vec::new(),
            range: None,
            figures: Vec::new(),
            has_parameters: false,
            counter: None,
            depth: 0,
            equations: Rc::default(),
            inequalities: Rc::default(),
        }
    }

    pub(crate) fn is_real(&self) -> bool {
        self.universe == Universe::Real
    }

    pub(crate) fn counter(&mut self) -> Symbol {
        *self.counter.get_or_insert_with(|| self.board.fresh("knm"))
    }

    pub(crate) fn write(&self, value: &Value) -> Expr {
        self.board.write(&simplest(value.clone()))
    }

    pub(crate) fn draft(&self) -> &Draft {
        self.board.draft()
    }

    pub(crate) fn facts(&self, line: &Line) -> Attempt<&Facts> {
        Ok(self.draft().facts(line.goal)?)
    }

    /// By exact rules alone if they suffice, and else with a numerical search for what they leave.
    pub(crate) fn solve(&mut self, line: &Line) -> Attempt {
        if !line.is_equation() {
            return self.solve_inequality(line);
        }
        let numerical = std::mem::take(&mut self.rules.numerical);
        if !numerical.is_empty() || self.depth == 0 {
            self.equations.set(0);
        }
        self.equations.set(self.equations.get() + 1);
        let is_affordable = self.depth < MAX_DEPTH
            && self.equations.get() < MAX_EQUATIONS
            && line.equation.difference().size() < MAX_SIZE;
        self.depth += 1;
        let exact = if is_affordable || line.kernels.is_empty() && self.depth < 2 * MAX_DEPTH {
            self.first_of(self.rules.exact, |rule, search| rule(search, line))
        } else {
            Err(Failure::TooLarge)
        };
        self.rules.numerical = numerical;
        let solved = exact.or_else(|failure| {
            let rules = if self.depth < MAX_DEPTH { numerical } else { &[] };
            self.first_of(rules, |rule, search| rule(search, line))
                .map_err(|next| next.max(failure))
        });
        self.depth -= 1;
        solved
    }

    fn solve_inequality(&mut self, line: &Line) -> Attempt {
        let rules = self.rules.inequalities.or_skip()?.rules;
        self.inequalities.set(self.inequalities.get() + 1);
        if 2 * self.depth > MAX_DEPTH
            || self.inequalities.get() > MAX_EQUATIONS
            || line.equation.difference().size() > MAX_SIZE
        {
            return Err(Failure::TooLarge);
        }
        self.depth += 1;
        let solved = self.first_of(rules, |rule, search| rule(search, line));
        self.depth -= 1;
        solved
    }

    pub(crate) fn first_of<Way, T>(
        &mut self,
        ways: &[Way],
        work: impl Fn(&Way, &mut Self) -> Attempt<T>,
    ) -> Attempt<T> {
        let mut failure = Failure::Inapplicable;
        for way in ways {
            match self.attempt(|search| work(way, search)) {
                Err(own) => failure = failure.max(own),
                done => return done,
            }
        }
        Err(failure)
    }

    /// Undoes all that `work` did, if it fails.
    pub(crate) fn attempt<T, E>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let before = self.clone();
        work(self).inspect_err(|_| *self = before)
    }

    pub(crate) fn advance(&mut self, goal: Goal, by: Move) -> Attempt<Vec<Goal>> {
        Ok(self.board.draft_mut().advance(goal, by)?)
    }

    pub(crate) fn leaf(&mut self, goal: Goal, leaf: Leaf) -> Attempt {
        self.advance(goal, Move::Leaf(leaf)).map(drop)
    }

    /// A leaf, with the numbers that it gives before any is tested.
    pub(crate) fn zeros(&mut self, goal: Goal, leaf: Leaf) -> Attempt<Vec<Expr>> {
        self.leaf(goal, leaf)?;
        Ok(self.draft().candidates(goal))
    }

    /// The step that says why the line has no root: its sides cannot have the same sign.
    pub(crate) fn never(&mut self, text: Phrase, line: &Line) -> Attempt {
        self.board.step(text);
        self.leaf(line.goal, Leaf::Never { form: line.equation.difference(), unless: 1.into() })
    }

    /// Ends at a linear equation with this root.
    pub(crate) fn solution(&mut self, goal: Goal, value: Expr) -> Attempt {
        if self.is_real()
            && value.is_constant()
            && Facts::default().signs(&value).excludes(Signs::REAL)
        {
            self.board.step(say!("solve.not-real-root", value));
        }
        self.leaf(goal, Leaf::Linear { value, period: None })
    }

    /// The root of `x = value`. A decimal keeps the digits that it was given with.
    pub(crate) fn as_solved(&self, equation: &Equation, x: Symbol) -> Option<Expr> {
        let value = Some(&equation.right)
            .filter(|right| equation.left == x.into() && !right.contains(x))?;
        Some(if Printed::of(value).is_some() {
            value.clone()
        } else {
            self.write(&value.value().ok()?)
        })
    }

    /// Numbers a goal's equation in the current step.
    pub(crate) fn number(&mut self, goal: Goal, x: Symbol) -> Attempt<Line> {
        let label = self.given(&self.draft().statement(goal)?.relation().or_skip()?.clone());
        self.line_at(goal, label, x)
    }

    pub(crate) fn given(&mut self, condition: &Condition) -> Label {
        match condition.relation {
            Relation::Equal => self.board.given(condition.sides()),
            _ => self.board.draft_mut().given_relation(condition.into()),
        }
    }

    pub(crate) fn line_at(&self, goal: Goal, label: Label, x: Symbol) -> Attempt<Line> {
        let condition = self.draft().statement(goal)?.relation().or_skip()?;
        let (equation, relation) = (condition.sides(), condition.relation);
        let mut shape = Shape::new(x, self.board.writer);
        let difference = shape.read(&equation.difference()).or_skip()?;
        Ok(Line {
            goal,
            label,
            equation,
            relation,
            x,
            kernels: shape.kernels(&difference),
            shape,
            difference,
        })
    }

    /// A move to one equation, which is numbered in the current step.
    pub(crate) fn derive(&mut self, line: &Line, by: Move) -> Attempt<Line> {
        let goal = self.forward(line, &by)?.pop().or_skip()?;
        let next = self.number(goal, line.x)?;
        spelt_out(&line.equation, &by, next.relation)
            .into_iter()
            .for_each(|own| self.board.note(own));
        Ok(next)
    }

    /// A move to one equation, which is not displayed and keeps the line's number.
    pub(crate) fn after(&mut self, line: &Line, by: Move) -> Attempt<Line> {
        let goal = self.forward(line, &by)?.pop().or_skip()?;
        self.line_at(goal, line.label, line.x)
    }

    /// A step of its own for such a move; none is written if the equation stays as it is.
    pub(crate) fn step(&mut self, text: Phrase, line: &Line, by: Move) -> Attempt<Line> {
        if matches!(&by, Move::Equivalent { to, .. } if *to == line.equation) {
            return Ok(line.clone());
        }
        self.board.step(text);
        self.derive(line, by)
    }

    /// A step to another equation, which is then solved.
    pub(crate) fn go_on(&mut self, text: Phrase, line: &Line, by: Move) -> Attempt {
        let next = self.step(text, line, by)?;
        super::failure::applies(next.equation != line.equation)?;
        self.solve(&next)
    }

    /// Solves each of the equations into which the current step has split one.
    pub(crate) fn branches(&mut self, goals: &[Goal], x: Symbol) -> Attempt {
        let mut open = Vec::new();
        for goal in goals {
            if goals.len() == 1 || self.attempt(|search| search.at_sight(*goal, x)).is_err() {
                open.push(*goal);
            }
        }
        let lines =
            open.into_iter().map(|goal| self.number(goal, x)).collect::<Attempt<Vec<_>>>()?;
        if let [only] = &lines[..] {
            return self.solve(only);
        }
        for line in lines {
            self.within(say!("solve.branch", label = line.label), |search| search.solve(&line))?;
            self.board.join_if_single();
        }
        Ok(())
    }

    pub(crate) fn within<T>(&mut self, text: Phrase, work: impl FnOnce(&mut Self) -> T) -> T {
        self.board.step(text);
        self.beneath(work)
    }

    /// Puts the steps of `work` inside the current one.
    pub(crate) fn beneath<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.board.descend();
        let result = work(self);
        self.board.ascend();
        result
    }

    /// A linear equation among several needs no steps of its own.
    fn at_sight(&mut self, goal: Goal, x: Symbol) -> Attempt {
        let equation = self.draft().statement(goal)?.equation().or_skip()?;
        let linear = equation.difference().linear_in(x).filter(|line| line.0.is_constant());
        let (slope, constant) = linear.or_skip()?;
        let value = self.as_solved(&equation, x).unwrap_or(self.write(&(-constant).over(&slope)?));
        super::failure::applies(!self.is_real() || self.draft().facts(goal)?.is_real(&value))?;
        let solution = Equation::new(x, &value);
        self.board.add(Part::Item(if solution == equation {
            say!("solve.item", solution)
        } else {
            say!("solve.at-sight", equation, solution)
        }));
        self.solution(goal, value)
    }
}
