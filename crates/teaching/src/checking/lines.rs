//! What the lines of a working say.

use std::collections::BTreeSet;

use algebra::{Equation, Expr, Node, Symbol, Value};
use derivation::solving::Statement;
use derivation::{Argument, Chain, say};
use itertools::Itertools;

/// What is to be checked.
#[derive(Clone, Debug, Default)]
pub struct Working {
    /// Each line lists its alternatives, and each of those the formulas that `=` joins. "No solution"
    /// has no alternative, and "every number" has one with no formula.
    pub lines: Vec<Vec<Vec<Expr>>>,
    /// Whether the lines transform an expression, and are not equations to be solved.
    pub is_one_expression: bool,
    /// A number that is said to be a root.
    pub at: Option<Expr>,
    pub real: bool,
}

impl Working {
    pub(super) fn formulas(&self) -> impl Iterator<Item = &Expr> {
        self.lines.iter().flatten().flatten()
    }

    /// Without `e` and `pi`.
    pub(super) fn letters(&self) -> BTreeSet<Symbol> {
        self.formulas().flat_map(Expr::letters).filter(|letter| !letter.is_constant()).collect()
    }

    /// Whether each line after the first is a lone expression.
    pub(super) fn is_run(&self) -> bool {
        self.lines[1..].iter().all(|line| matches!(&line[..], [run] if run.len() == 1))
    }
}

/// A line with the student's own letters replaced by what they stand for.
pub(super) struct Line {
    /// Empty where it says that there is no solution.
    pub(super) alternatives: Vec<Equation>,
    /// What it says beside them, as the second half of `x = 6/2 = 3`.
    pub(super) arithmetic: Vec<Equation>,
    /// The new letters that it gives a meaning, if that is all that it does.
    pub(super) names: Vec<(Symbol, Expr)>,
}

pub(super) fn equation(run: &[Expr]) -> Equation {
    let side = |position: usize| run.get(position).cloned().unwrap_or_else(|| 0.into());
    Equation::new(side(0), side(1))
}

pub(super) fn written(runs: &[Vec<Expr>]) -> Argument {
    let chain = |run: &Vec<Expr>| {
        let further = run.iter().skip(2);
        further.fold(Chain::from(&equation(run)), |chain, next| {
            chain.then(algebra::Relation::Equal, next)
        })
    };
    match runs {
        [] => say!("check.no-solution").into(),
        [only] if only.is_empty() => say!("check.every-number").into(),
        _ => Argument::any(runs.iter().map(|run| chain(run).supposed())),
    }
}

/// `known` are the letters that need no definition.
pub(super) fn read(working: &[Vec<Vec<Expr>>], known: &[Symbol]) -> Vec<Line> {
    let mut meanings: Vec<(Symbol, Expr)> = Vec::new();
    let is_known = |formula: &Expr| {
        formula.letters().iter().all(|letter| letter.is_constant() || known.contains(letter))
    };
    let links = |run: &[Expr]| {
        run.iter().tuple_windows().map(|(left, right)| Equation::new(left, right)).collect_vec()
    };
    let line = |runs: &Vec<Vec<Expr>>| {
        let mut line = Line { alternatives: Vec::new(), arithmetic: Vec::new(), names: Vec::new() };
        for run in runs {
            // `x_1` and `x_2` are values of `x`.
            let meaning = |letter: Symbol| {
                let plain = letter.with_index("").filter(|_| !known.contains(&letter))?;
                let named = meanings.iter().find(|each| each.0 == letter || each.0 == plain);
                named
                    .map(|each| each.1.clone())
                    .or_else(|| known.contains(&plain).then(|| plain.into()))
            };
            let run = run.iter().map(|formula| formula.replace(&meaning)).collect_vec();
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
    working.iter().map(line).collect()
}

impl Line {
    /// `counter` is the letter that stands for any integer.
    pub(super) fn statement(&self, x: Symbol, counter: Option<Symbol>) -> Option<Statement> {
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
        let working = [vec![vec![t.into(), X.pow(2)]], vec![vec![t + 1, 5.into()]]];
        let lines = read(&working, &[X]);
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
