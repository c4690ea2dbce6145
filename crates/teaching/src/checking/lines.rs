//! What the lines of a working say.

use std::collections::{BTreeMap, BTreeSet};

use algebra::{Condition, Equation, Expr, Node, Relation, Symbol, Universe, Value};
use derivation::solving::{Answer, Problem, Statement};
use derivation::{Argument, Chain, Error, Result, say};
use itertools::Itertools;
use methods::Request;
use solver::equations::is_rational;

/// What is to be checked.
#[derive(Clone, Debug, Default)]
pub struct Working {
    /// Each line lists its alternatives, and each of those the formulas that `=` joins. "No solution"
    /// has no alternative, and "every number" has one with no formula.
    pub lines: Vec<Vec<Vec<Expr>>>,
    /// The lines that hold an inequality, by their positions. `lines` has the sides of their relations.
    pub statements: BTreeMap<usize, Statement>,
    /// Whether the lines transform an expression, and are not equations to be solved.
    pub is_one_expression: bool,
    /// A number that is said to be a root.
    pub at: Option<Expr>,
    pub real: bool,
}

impl Working {
    /// Adds a line as it would be read if it were typed.
    pub fn push(&mut self, line: &Statement) {
        let relations = line.relations();
        let runs = relations.iter().map(|own| vec![own.left.clone(), own.right.clone()]);
        if relations.iter().any(|own| own.relation != Relation::Equal) {
            self.statements.insert(self.lines.len(), line.clone());
        }
        self.lines.push(if *line == Statement::all([]) {
            vec![Vec::new()]
        } else {
            runs.collect()
        });
    }

    /// The first so many lines.
    pub(crate) fn first(&self, count: usize) -> Self {
        let statements =
            self.statements.range(..count).map(|own| (*own.0, own.1.clone())).collect();
        Self { lines: self.lines[..count].to_vec(), statements, ..self.clone() }
    }

    pub(crate) fn with_unknowns(&self, unknowns: &[Symbol]) -> Self {
        let mut own = self.clone();
        own.lines.iter_mut().flatten().flatten().for_each(|own| *own = own.with_unknowns(unknowns));
        own.statements
            .values_mut()
            .for_each(|own| *own = on_sides(own, &|side| side.with_unknowns(unknowns)));
        own
    }

    pub(super) fn written(&self, position: usize) -> Argument {
        self.statements
            .get(&position)
            .map_or_else(|| written(&self.lines[position]), Statement::in_words)
    }

    /// Whether it is about an expression or plain numbers, and solves nothing.
    pub(crate) fn is_claim(&self) -> bool {
        let is_run =
            self.lines[1..].iter().all(|line| matches!(&line[..], [run] if run.len() == 1));
        let is_lone = matches!(&self.lines[0][..], [run] if run.len() == 1);
        self.statements.is_empty()
            && (self.letters().is_empty()
                || self.is_one_expression
                || is_run && (is_lone || self.lines.len() > 1))
    }

    pub(crate) fn formulas(&self) -> impl Iterator<Item = &Expr> {
        self.lines.iter().flatten().flatten()
    }

    /// Without `e` and `pi`.
    pub(super) fn letters(&self) -> BTreeSet<Symbol> {
        self.formulas().flat_map(Expr::letters).filter(|letter| !letter.is_constant()).collect()
    }
}

/// A line with the student's own letters replaced by what they stand for.
#[derive(Default)]
pub(crate) struct Line {
    /// Empty where it says that there is no solution.
    pub(super) alternatives: Vec<Equation>,
    /// The whole of it, if it holds an inequality.
    pub(super) compound: Option<Statement>,
    /// What it says beside them, as the second half of `x = 6/2 = 3`.
    pub(super) arithmetic: Vec<Equation>,
    /// The new letters that it gives a meaning, if that is all that it does.
    pub(crate) names: Vec<(Symbol, Expr)>,
}

pub(super) fn equation(run: &[Expr]) -> Equation {
    let side = |position: usize| run.get(position).cloned().unwrap_or_else(|| 0.into());
    Equation::new(side(0), side(1))
}

fn written(runs: &[Vec<Expr>]) -> Argument {
    let chain = |run: &Vec<Expr>| {
        let further = run.iter().skip(2);
        further.fold(Chain::from(&equation(run)), |chain, next| chain.then(Relation::Equal, next))
    };
    match runs {
        [] => say!("check.no-solution").into(),
        [only] if only.is_empty() => say!("check.every-number").into(),
        _ => Argument::any(runs.iter().map(|run| chain(run).supposed())),
    }
}

/// `known` are the letters that need no definition.
fn read(working: &Working, known: &[Symbol]) -> Vec<Line> {
    let mut meanings: Vec<(Symbol, Expr)> = Vec::new();
    let is_known = |formula: &Expr| {
        formula.letters().iter().all(|letter| letter.is_constant() || known.contains(letter))
    };
    let links = |run: &[Expr]| {
        run.iter().tuple_windows().map(|(left, right)| Equation::new(left, right)).collect_vec()
    };
    let line = |(position, runs): (usize, &Vec<Vec<Expr>>)| {
        let mut line = Line::default();
        let explicit = |formula: &Expr, meanings: &[(Symbol, Expr)]| {
            // `x_1` and `x_2` are values of `x`.
            formula.replace(&|letter| {
                let plain = letter.with_index("").filter(|_| !known.contains(&letter))?;
                let named = meanings.iter().find(|each| each.0 == letter || each.0 == plain);
                named
                    .map(|each| each.1.clone())
                    .or_else(|| known.contains(&plain).then(|| plain.into()))
            })
        };
        if let Some(own) = working.statements.get(&position) {
            let own = on_sides(own, &|side| explicit(side, &meanings));
            line.alternatives = own.relations().iter().map(|own| own.sides()).collect();
            return Line { compound: Some(own), ..line };
        }
        for run in runs {
            let run = run.iter().map(|formula| explicit(formula, &meanings)).collect_vec();
            // A general formula, such as that of the discriminant, says nothing by itself.
            let (plain, strange): (Vec<_>, Vec<_>) = run.iter().cloned().partition(is_known);
            let is_at_an_end = |formula: &&Expr| run.first() == Some(formula) || run.len() == 2;
            if let (Some(Node::Letter(name)), Some(meaning)) =
                (strange.first().filter(is_at_an_end).map(Expr::node), plain.first())
            {
                meanings.push((*name, meaning.clone()));
                line.names.push((*name, meaning.clone()));
                line.arithmetic.extend(links(&plain));
                continue;
            }
            let run = if plain.len() > 1 { plain } else { run };
            line.alternatives.push(equation(&run));
            line.arithmetic.extend(links(&run).into_iter().skip(1));
        }
        line.names.retain(|_| line.alternatives.is_empty());
        line
    };
    working.lines.iter().enumerate().map(line).collect()
}

fn on_sides(line: &Statement, change: &impl Fn(&Expr) -> Expr) -> Statement {
    line.map(&mut |own| {
        Statement::Relation(Condition::new(change(&own.left), own.relation, change(&own.right)))
    })
}

/// A working on one unknown, as it is understood.
pub(crate) struct Read {
    pub(crate) x: Symbol,
    /// The letter that stands for any integer.
    pub(crate) counter: Option<Symbol>,
    pub(crate) universe: Universe,
    /// The letters of the first line.
    pub(crate) letters: BTreeSet<Symbol>,
    pub(crate) lines: Vec<Line>,
    digits: usize,
}

impl Read {
    pub(crate) fn of(request: &Request, given: &Working) -> Result<Self> {
        let equations = given.lines[0].iter().map(|run| equation(run)).collect();
        let first = Request { equations, ..request.clone() };
        let (x, letters) = (first.unknown()?, first.letters());
        let is_counter =
            |k: &Symbol| !letters.contains(k) && given.letters().contains(k) && *k != x;
        let counter = "knm".chars().map(Symbol::new).find(is_counter);
        let lines = read(given, &letters.iter().copied().chain(counter).chain([x]).collect_vec());
        let is_real = given.real
            || !given.statements.is_empty()
            || !lines.iter().flat_map(|line| &line.alternatives).all(|own| is_rational(own, x));
        let universe = if is_real { Universe::Real } else { Universe::Complex };
        Ok(Self { x, counter, universe, letters, lines, digits: request.digits })
    }

    /// The same with these names left as they stand.
    pub(crate) fn keeping(&self, given: &Working, names: &[Symbol]) -> Vec<Line> {
        let known = self.letters.iter().chain(names).copied().chain(self.counter).chain([self.x]);
        read(given, &known.collect_vec())
    }

    pub(crate) fn answer(&self, line: &Line) -> Result<Answer> {
        let statement = line.statement(self.x, self.counter);
        let statement = statement.ok_or_else(|| Error::unsupported(say!("solve.unsolved")))?;
        let problem = Problem::new(statement, self.x, self.universe);
        match line.compound {
            Some(_) => solver::inequalities::answer(&problem),
            None => solver::equations::answer(&problem, self.digits),
        }
    }
}

impl Line {
    /// With its counter as a letter like any other.
    pub(crate) fn as_written(&self) -> Statement {
        let is_idle = |own: &Equation| own.left == own.right && own.left.is_integer(0);
        let each = |own: &Equation| if is_idle(own) { Statement::all([]) } else { own.into() };
        self.compound.clone().unwrap_or_else(|| Statement::any(self.alternatives.iter().map(each)))
    }

    /// `counter` is the letter that stands for any integer.
    fn statement(&self, x: Symbol, counter: Option<Symbol>) -> Option<Statement> {
        if let Some(own) = &self.compound {
            return counter.map_or(Some(own.clone()), |k| super::arcs::without_counter(own, x, k));
        }
        let mut alternatives = Vec::new();
        for equation in &self.alternatives {
            match counter.filter(|k| equation.difference().contains(*k)) {
                Some(k) => alternatives.extend(families(equation, x, k)?),
                None => alternatives.push(equation.into()),
            }
        }
        Some(if alternatives.len() == 1 {
            alternatives.remove(0)
        } else {
            Statement::Any(alternatives)
        })
    }
}

/// An equation that is linear in `x` and in `k`, apart from a sign `(-1)ᵏ`.
fn families(equation: &Equation, x: Symbol, k: Symbol) -> Option<Vec<Statement>> {
    let is_sign = |part: &Expr| {
        matches!(part.node(), Node::Power(base, exponent) if *base == (-1).into()
            && exponent.linear_in(k).is_some_and(|line| line.0.to_integer().is_some()))
    };
    let of_parity = |parity: i64| {
        let signed = |part: &Expr| is_sign(part).then(|| part.substitute(k, &parity.into()));
        let gap = equation.difference().rewritten(&signed);
        let (slope, constant) = gap.linear_in(x).filter(|line| line.0.is_constant())?;
        (-constant).over(&slope).ok()?.to_expr().linear_in(k)
    };
    let [even, odd] = [of_parity(0)?, of_parity(1)?];
    let family = |start: Value, step: Value| {
        let period = step.abs().ok().filter(Value::is_constant)?;
        Some(Statement::Periodic {
            equation: Equation::new(x, start.to_expr()),
            period,
            counter: k,
        })
    };
    if even == odd {
        return Some(vec![family(even.1, even.0)?]);
    }
    Some(vec![family(even.1, &even.0 * 2)?, family(odd.1 + &odd.0, &odd.0 * 2)?])
}

#[cfg(test)]
mod tests {
    use super::*;

    const X: Symbol = Symbol::new('x');

    #[test]
    fn a_named_quantity_is_put_into_later_lines() {
        let t = Symbol::new('t');
        let lines = vec![vec![vec![t.into(), X.pow(2)]], vec![vec![t + 1, 5.into()]]];
        let lines = read(&Working { lines, ..Working::default() }, &[X]);
        assert_eq!(lines[0].names, [(t, X.pow(2))]);
        assert_eq!(lines[1].alternatives, [Equation::new(X.pow(2) + 1, 5)]);
    }

    #[test]
    fn an_alternating_sign_makes_two_families() {
        let (k, pi) = (Symbol::new('k'), Value::from(Symbol::PI));
        let right =
            Expr::new(Node::Power((-1).into(), k.into())) * (Symbol::PI / 6) + k * Symbol::PI;
        let family = |sixths: i64| Statement::Periodic {
            equation: Equation::new(X, (&(&pi * sixths) / 6).to_expr()),
            period: &pi * 2,
            counter: k,
        };
        assert_eq!(families(&Equation::new(X, right), X, k), Some(vec![family(1), family(5)]));
    }
}
