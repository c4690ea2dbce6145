//! Inequalities `f(u) < c`, and those that hold or fail by the signs of their sides.

use algebra::Function::{Abs, Cos, Ln, Sin};
use algebra::Relation::{Greater, Less};
use algebra::{Condition, Equation, Expr, Node, Signs, Symbol};
use derivation::solving::{Leaf, Monotone, Move, Statement};
use derivation::{Phrase, say};

use super::statements::{Origin, solve_statement};
use super::{circular, linear};
use crate::equations::failure::{Attempt, Failure, OrSkip, applies};
use crate::equations::rules::inversion::{alone, exponential, logarithm, power};
use crate::equations::search::{Line, Search, scaled};

pub(super) fn isolate(search: &mut Search, line: &Line) -> Attempt {
    let [kernel] = &line.kernels[..] else { return Err(Failure::Inapplicable) };
    applies(!line.difference.contains(line.x))?;
    let Equation { left, right } = &line.equation;
    if *right == kernel.formula && !left.contains(line.x) {
        return search.go_on(say!("solve.swap"), line, scaled(-1, 1, Equation::new(right, left)));
    }
    let (next, value) = alone(search, line, kernel)?;
    if search.attempt(|search| evident(search, &next)).is_ok() {
        return Ok(());
    }
    match kernel.formula.node() {
        Node::Power(base, u) if !base.contains(line.x) => {
            exponential(search, &next, base, u, &value)
        }
        Node::Power(u, exponent) if exponent.is_constant() => {
            power(search, &next, u, exponent, &value)
        }
        Node::Log(u, base) if !base.contains(line.x) => logarithm(search, &next, u, base, &value),
        Node::Call(Ln, u) => logarithm(search, &next, u, &Symbol::E.into(), &value),
        Node::Call(Abs, u) => without_bars(search, &next, u),
        Node::Call(function, u) if function.is_circular() => {
            circular::basic(search, &next, *function, u)
        }
        _ => Err(Failure::Inapplicable),
    }
}

/// The left side has one sign, or is bounded, and that settles it.
pub(super) fn evident(search: &mut Search, line: &Line) -> Attempt {
    let (facts, left) = (search.facts(line)?, &line.equation.left);
    applies(!line.kernels.is_empty())?;
    let holds = facts.decide(&line.condition()).or_skip()?;
    let sides = [left, &line.equation.right].map(|side| sign_in_words(facts.signs(side)));
    let why = match (left.node(), sides) {
        (Node::Call(Sin | Cos, _), _) if line.equation.right.is_constant() => {
            say!("order.bounded", part = left)
        }
        (_, [Some(left), _]) if line.equation.right.is_integer(0) => say!("order.left-sign", left),
        (_, [Some(left), Some(right)]) if left.key != right.key => {
            say!("order.signs-differ", left, right)
        }
        _ => return Err(Failure::Inapplicable),
    };
    search.board.step(why);
    search.board.say(if holds { say!("order.always") } else { say!("order.never") });
    search.leaf(line.goal, Leaf::SignChart)?;
    if holds { linear::restrict(search, line.goal, &[], line.x) } else { Ok(()) }
}

fn sign_in_words(signs: Signs) -> Option<Phrase> {
    Some(match signs {
        Signs::POSITIVE => say!("sign.positive"),
        Signs::NEGATIVE => say!("sign.negative"),
        Signs::NOT_NEGATIVE => say!("sign.not-negative"),
        Signs::NOT_POSITIVE => say!("sign.not-positive"),
        _ => return None,
    })
}

fn without_bars(search: &mut Search, line: &Line, u: &Expr) -> Attempt {
    let (v, relation) = (&line.equation.right, line.relation);
    let opposite = search.write(&-v.value()?);
    let upper = Statement::Relation(Condition::new(u, relation, v));
    let (text, listed) = if relation.admits(std::cmp::Ordering::Less) {
        let lower = Statement::Relation(Condition::new(opposite, relation, u));
        (say!("order.within-distance", part = u), Statement::All(vec![lower, upper]))
    } else {
        let lower = Statement::Relation(Condition::new(u, relation.reversed(), opposite));
        (say!("order.beyond-distance", part = u), Statement::Any(vec![lower, upper]))
    };
    search.board.step(text);
    let goal = search.advance(line.goal, Move::Unbar(listed))?.pop().or_skip()?;
    solve_statement(search, goal, line.x, Origin::Derived).map(drop)
}

/// A logarithm or a power rises or falls as its base is over or under 1.
pub(super) fn unknown_base(search: &mut Search, line: &Line) -> Attempt {
    let is_varying = |base: &Expr| !base.is_constant();
    let (line, function, to) =
        match (line.equation.left.node(), line.equation.right.node(), &line.kernels[..]) {
            (Node::Log(u, base), Node::Log(v, other), _) if base == other && is_varying(base) => {
                (line.clone(), Monotone::Logarithm(base.clone()), Equation::new(u, v))
            }
            (_, _, [kernel])
                if let Node::Log(u, base) = kernel.formula.node()
                    && is_varying(base) =>
            {
                applies(!line.difference.contains(line.x))?;
                let (next, value) = alone(search, line, kernel)?;
                (
                    next,
                    Monotone::Logarithm(base.clone()),
                    Equation::new(u, base.pow(search.write(&value))),
                )
            }
            _ => return Err(Failure::Inapplicable),
        };
    let Monotone::Logarithm(base) = &function else { return Err(Failure::Inapplicable) };
    let [large, small] = [Greater, Less].map(|own| Condition::new(base, own, 1));
    search.board.step(say!("order.base-matters", base));
    let goals =
        search.advance(line.goal, Move::Cases(vec![vec![large.clone()], vec![large.negated()]]))?;
    for (goal, condition) in goals.into_iter().zip([large, small]) {
        let by = Move::Monotone { function: function.clone(), to: to.clone() };
        let next = search.step(
            say!("order.drop-logs-if", condition),
            &Line { goal, ..line.clone() },
            by,
        )?;
        search.beneath(|search| search.solve(&next))?;
    }
    search.unite_cases(line.goal, line.x)
}
