//! The search for a way to solve an equation. Each rule turns an equation into simpler ones; a rule
//! that leads nowhere is wiped off the board.
//!
//! On the domain of the first equation every rule is an equivalence, given the conditions that it
//! attaches to what it finds.

use std::cell::Cell;
use std::rc::Rc;

use algebra::{Equation, Expr, Symbol, Value, ZeroTest};
use derivation::{Combination, Label, Part, Phrase, say};

use super::condition::Condition;
use super::numbers::Hidden;
use super::rules::{self, Rule};
use super::shape::{Kernel, Shape};
use methods::board::Board;

const MAX_DEPTH: usize = 24;
const MAX_EQUATIONS: usize = 600;
const MAX_SIZE: u64 = 3000;

#[derive(Clone)]
pub(super) struct Search {
    pub(super) board: Board,
    pub(super) unknown: Symbol,
    pub(super) is_real: bool,
    pub(super) counts_multiplicity: bool,
    /// Bounds outside which no value of the unknown matters.
    pub(super) window: [f64; 2],
    pub(super) hidden: Vec<Hidden>,
    pub(super) names: usize,
    /// Formulas in the parameters that were taken not to be zero.
    pub(super) assumptions: Vec<Value>,
    /// Where a numerical search could not tell whether there are roots.
    pub(super) gaps: Vec<[f64; 2]>,
    /// The whole number in a periodic family.
    pub(super) counter: Option<Symbol>,
    /// Roots that the working has numbered, and whose numbers the answer keeps.
    pub(super) numbered: Vec<Expr>,
    pub(super) may_scan: bool,
    pub(super) depth: usize,
    /// Not restored when a rule is wiped off.
    pub(super) equations: Rc<Cell<usize>>,
}

/// A numbered equation in the letter `x`.
#[derive(Clone)]
pub(super) struct Line {
    pub(super) label: Label,
    pub(super) equation: Equation,
    pub(super) x: Symbol,
    pub(super) shape: Shape,
    /// The left side minus the right, in the letters of the shape.
    pub(super) difference: Value,
    pub(super) kernels: Vec<Kernel>,
}

#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) formula: Expr,
    pub(super) period: Option<Value>,
    pub(super) multiplicity: usize,
    pub(super) conditions: Vec<Condition>,
}

#[derive(Clone, Default)]
pub(super) struct Found {
    pub(super) points: Vec<Candidate>,
    /// The equation holds wherever all the conditions of one of these do.
    pub(super) regions: Vec<Vec<Condition>>,
}

impl From<Expr> for Candidate {
    fn from(formula: Expr) -> Self {
        Self { formula, period: None, multiplicity: 1, conditions: Vec::new() }
    }
}

impl Found {
    pub(super) fn of(points: impl IntoIterator<Item = impl Into<Candidate>>) -> Self {
        Self { points: points.into_iter().map(Into::into).collect(), regions: Vec::new() }
    }

    pub(super) fn everywhere() -> Self {
        Self { points: Vec::new(), regions: vec![Vec::new()] }
    }

    pub(super) fn provided(mut self, conditions: &[Condition]) -> Self {
        let lists =
            self.points.iter_mut().map(|point| &mut point.conditions).chain(&mut self.regions);
        lists.for_each(|list| drop(list.splice(..0, conditions.iter().cloned())));
        self
    }

    pub(super) fn repeated(mut self, times: usize) -> Self {
        self.points.iter_mut().for_each(|point| point.multiplicity *= times);
        self
    }
}

impl FromIterator<Found> for Found {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let (points, regions): (Vec<_>, Vec<_>) =
            parts.into_iter().map(|part| (part.points, part.regions)).unzip();
        Self { points: points.concat(), regions: regions.concat() }
    }
}

impl Search {
    pub(super) fn new(board: Board, unknown: Symbol, is_real: bool) -> Self {
        Self {
            board,
            unknown,
            is_real,
            counts_multiplicity: false,
            window: [f64::NEG_INFINITY, f64::INFINITY],
            hidden: Vec::new(),
            names: 0,
            assumptions: Vec::new(),
            gaps: Vec::new(),
            counter: None,
            numbered: Vec::new(),
            may_scan: false,
            depth: 0,
            equations: Rc::default(),
        }
    }

    pub(super) fn counter(&mut self) -> Symbol {
        *self.counter.get_or_insert_with(|| self.board.fresh("knm"))
    }

    pub(super) fn assume_not_zero(&mut self, value: &Value) {
        if !value.is_constant() {
            self.assumptions.push(value.numerator());
        }
    }

    /// By rules alone if they suffice, and else with a numerical search for what they leave.
    pub(super) fn solve_by_any_means(&mut self, line: &Line) -> Option<Found> {
        self.may_scan = true;
        self.solve(line)
    }

    pub(super) fn solve(&mut self, line: &Line) -> Option<Found> {
        let may_scan = std::mem::replace(&mut self.may_scan, false);
        if may_scan || self.depth == 0 {
            self.equations.set(0);
        }
        self.equations.set(self.equations.get() + 1);
        let is_affordable = self.depth < MAX_DEPTH
            && self.equations.get() < MAX_EQUATIONS
            && line.equation.difference().size() < MAX_SIZE;
        self.depth += 1;
        let exact = if is_affordable || line.kernels.is_empty() && self.depth < 2 * MAX_DEPTH {
            self.first_of(rules::EXACT, line)
        } else {
            None
        };
        self.may_scan = may_scan;
        let found = exact.or_else(|| {
            (may_scan && self.depth < MAX_DEPTH).then(|| self.first_of(rules::NUMERICAL, line))?
        });
        self.depth -= 1;
        found
    }

    pub(super) fn first_of(&mut self, rules: &[Rule], line: &Line) -> Option<Found> {
        rules.iter().find_map(|rule| self.attempt(|search| rule(search, line)))
    }

    /// Undoes all that `work` did, if it fails.
    pub(super) fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.clone();
        work(self).or_else(|| {
            *self = before;
            None
        })
    }

    /// What the rules find for `formula = 0`, off the board and untested.
    pub(super) fn aside(&self, formula: &Expr, x: Symbol) -> Option<Found> {
        let mut aside =
            Self { may_scan: false, unknown: x, equations: Rc::default(), ..self.clone() };
        if x != self.unknown {
            aside.window = [f64::NEG_INFINITY, f64::INFINITY];
        }
        let line = aside.given(Equation::zero(formula), x)?;
        aside.solve(&line).filter(|_| aside.assumptions.len() == self.assumptions.len())
    }

    pub(super) fn line(&self, label: Label, equation: Equation, x: Symbol) -> Option<Line> {
        let mut shape = Shape::new(x, self.board.writer);
        let difference = shape.read(&equation.difference())?;
        Some(Line { label, equation, x, kernels: shape.kernels(&difference), shape, difference })
    }

    pub(super) fn given(&mut self, equation: Equation, x: Symbol) -> Option<Line> {
        let label = self.board.given(equation.clone());
        self.line(label, equation, x)
    }

    /// A step from `line` to `equation`; none is written if they are the same.
    pub(super) fn step(
        &mut self,
        text: Phrase,
        line: &Line,
        source: Combination,
        equation: Equation,
    ) -> Option<Line> {
        if equation == line.equation {
            return Some(line.clone());
        }
        self.board.step(text);
        self.derive(line, source, equation, line.x)
    }

    /// Numbers an equation that follows from `line`, unless the checker would not see that it does.
    pub(super) fn derive(
        &mut self,
        line: &Line,
        source: Combination,
        equation: Equation,
        x: Symbol,
    ) -> Option<Line> {
        let undone = source
            .undoing
            .as_ref()
            .map_or_else(|| equation.difference(), |undoing| undoing.difference(&equation));
        let gap = &source.terms.first()?.0 * line.equation.difference() - &source.divisor * undone;
        self.is_identity(&gap).then_some(())?;
        let label = self.board.derive(source, equation.clone());
        self.line(label, equation, x)
    }

    pub(super) fn is_identity(&self, gap: &Expr) -> bool {
        let test = |gap: Value| if self.is_real { gap.real_zero_test() } else { gap.zero_test() };
        matches!(gap.value().map(test), Ok(ZeroTest::Zero(_)))
    }

    /// A step to an equation, which is then solved.
    pub(super) fn go_on(
        &mut self,
        text: Phrase,
        line: &Line,
        source: Combination,
        equation: Equation,
    ) -> Option<Found> {
        (equation != line.equation).then_some(())?;
        let next = self.step(text, line, source, equation)?;
        self.solve(&next)
    }

    /// Solves each of the equations into which the current step has split one.
    pub(super) fn branches(&mut self, equations: Vec<Equation>, x: Symbol) -> Option<Vec<Found>> {
        if let [only] = &equations[..] {
            let line = self.given(only.clone(), x)?;
            return Some(vec![self.solve(&line)?]);
        }
        let at_sight: Vec<_> =
            equations.iter().map(|equation| self.at_sight(equation, x)).collect();
        let lines = equations.into_iter().zip(&at_sight).map(|(equation, found)| match found {
            Some(_) => Some(None),
            None => self.given(equation, x).map(Some),
        });
        let lines: Vec<_> = lines.collect::<Option<_>>()?;
        let is_alone = lines.iter().flatten().count() == 1;
        let solved = lines.into_iter().zip(at_sight).map(|(line, found)| match line {
            None => found,
            Some(line) if is_alone => self.solve(&line),
            Some(line) => self
                .within(say!("solve.branch", label = line.label), |search| search.solve(&line))
                .inspect(|_| self.board.join_if_single()),
        });
        solved.collect()
    }

    pub(super) fn within<T>(&mut self, text: Phrase, work: impl FnOnce(&mut Self) -> T) -> T {
        self.board.step(text);
        self.beneath(work)
    }

    /// Puts the steps of `work` inside the current one.
    pub(super) fn beneath<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.board.descend();
        let result = work(self);
        self.board.ascend();
        result
    }

    /// A linear equation among several needs no steps of its own.
    fn at_sight(&mut self, equation: &Equation, x: Symbol) -> Option<Found> {
        let (slope, constant) =
            linear(&equation.difference(), x).filter(|line| line.0.is_constant())?;
        let root = self.write(&(-constant).over(&slope).ok()?);
        self.is_identity(&equation.difference().substitute(x, &root)).then_some(())?;
        let solution = Equation::new(x, &root);
        self.board.add(Part::Item(if solution == *equation {
            say!("solve.item", solution)
        } else {
            say!("solve.at-sight", equation, solution)
        }));
        self.board.verify(equation.left.substitute(x, &root), equation.right.substitute(x, &root));
        Some(Found::of([root]))
    }
}

/// The slope and the constant term of a formula of the first degree.
pub(super) fn linear(formula: &Expr, x: Symbol) -> Option<(Value, Value)> {
    let polynomial =
        formula.is_polynomial_in(x).then(|| formula.value().ok()?.in_powers_of(x))??;
    (polynomial.degree() == 1).then(|| (polynomial.leading(), polynomial.coefficient(0)))
}
