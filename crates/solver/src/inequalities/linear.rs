//! Linear inequalities, and those in which the unknown cancels.

use algebra::Relation::{self, Greater, Less};
use algebra::number::common_measure;
use algebra::{Condition, Dense, Equation, Expr, Symbol, Value};
use derivation::solving::{Goal, Leaf, Move};
use derivation::{Chain, Label, Phrase, say};
use itertools::Itertools;

use crate::equations::failure::{Attempt, OrSkip, applies};
use crate::equations::rules::low_degree::by_balancing;
use crate::equations::rules::tidying::{in_passing, tidied};
use crate::equations::search::{Line, Search, rewritten, scaled};

pub(super) fn solved(search: &mut Search, line: &Line) -> Attempt {
    applies(line.equation.left == line.x.into() && !line.equation.right.contains(line.x))?;
    search.leaf(line.goal, Leaf::SignChart)?;
    restrict(search, line.goal, &[line.condition()], line.x)
}

/// Shows what is left of these bounds, if the conditions above take anything away.
pub(super) fn restrict(
    search: &mut Search,
    goal: Goal,
    bounds: &[Condition],
    x: Symbol,
) -> Attempt {
    if search.has_parameters || search.draft().conditions(goal)?.is_empty() {
        return Ok(());
    }
    let (set, numbers) = (search.draft().stretches(goal)?, search.draft().numbers());
    let ends = |span: &derivation::Span| span.ends().map(|end| (numbers.place_of(end), end.closed));
    let own = search.draft().lemmas().spans(&[bounds.to_vec()], x);
    if own.is_some_and(|own| own.iter().map(ends).eq(set.iter().map(|own| ends(&own.span)))) {
        return Ok(());
    }
    search.board.step(say!("order.restrict"));
    search.show_set(goal, x)
}

pub(super) fn constant(search: &mut Search, line: &Line) -> Attempt {
    applies(!line.shape.varies(&line.difference))?;
    let (line, x) = (tidied(search, line, false)?, line.x);
    let Equation { left, right } = &line.equation;
    let line = if left.contains(x) || right.contains(x) {
        let to = Equation::zero(search.write(&line.difference));
        let text = if right.is_integer(0) {
            say!("order.simplifies", x)
        } else {
            say!("order.cancels", x)
        };
        in_passing(search, text, &line, rewritten(to))?
    } else {
        line
    };
    let condition = line.condition();
    search.board.step(match search.draft().numbers().holds(&condition) {
        Some(true) => say!("order.true", x),
        Some(false) => say!("order.false", x),
        None => say!("order.just-when", x, condition),
    });
    search.leaf(line.goal, Leaf::SignChart)?;
    restrict(search, line.goal, &[line.condition()], x)
}

fn polynomial(line: &Line) -> Option<Dense> {
    let is_plain = line.equation.difference().is_polynomial_in(line.x);
    line.difference.in_powers_of(line.x).filter(|own| is_plain && own.degree() == 1)
}

pub(super) fn linear(search: &mut Search, line: &Line) -> Attempt {
    polynomial(line).or_skip()?;
    let (line, x) = (tidied(search, line, false)?, line.x);
    if let Ok(alone) = search.attempt(|search| by_balancing(search, &line, 1)) {
        return solved(search, &alone);
    }
    let polynomial = polynomial(&line).or_skip()?;
    let (lead, rest) = (polynomial.leading(), -polynomial.coefficient(0));
    let divisor = search.write(&lead);
    let sorted = Equation::new(&divisor * x, search.write(&rest));
    let line = in_passing(search, say!("order.sort", x), &line, rewritten(sorted))?;
    let alone = Equation::new(x, search.write(&rest.over(&lead)?));
    let divide = |search: &mut Search, text: Phrase, line: &Line| {
        let alone = in_passing(search, text, line, scaled(1, &divisor, alone.clone()))?;
        solved(search, &alone)
    };
    if let Ok(()) = search.attempt(|search| divide(search, say!("solve.divide", divisor), &line)) {
        return Ok(());
    }
    let [positive, negative] = [Greater, Less].map(|own| Condition::new(&divisor, own, 0));
    let cases = vec![
        vec![positive.clone()],
        vec![positive.negated(), negative.clone()],
        vec![positive.negated(), negative.negated()],
    ];
    search.board.step(say!("order.sign-matters", divisor));
    let goals = search.advance(line.goal, Move::Cases(cases))?;
    search.leaf(goals[2], Leaf::SignChart)?;
    search.beneath(|search| {
        goals.iter().zip([positive, negative]).try_for_each(|(goal, condition)| {
            divide(
                search,
                say!("order.divide-if", condition),
                &Line { goal: *goal, ..line.clone() },
            )
        })
    })
}

/// `a < mx + n < b`, by the same operation on all three members.
pub(super) fn double(search: &mut Search, goal: Goal, label: Label, x: Symbol) -> Attempt {
    let chain = search.draft().statement(goal)?.chain().or_skip()?;
    let (low, middle, high) = chain.members().cloned().collect_tuple().or_skip()?;
    let (slope, shift) = middle.linear_in(x).filter(|own| own.0.is_constant()).or_skip()?;
    applies(!low.contains(x) && !high.contains(x))?;
    let mut double = Double {
        goals: search.advance(goal, Move::Conjuncts)?,
        outer: [low.value()?, high.value()?],
        middle: Dense::new(vec![shift, slope]),
        label,
        x,
    };
    let numbers = double.middle.coefficients().iter().filter_map(Value::to_rational).collect_vec();
    let least = common_measure(&numbers).map(|own| Value::from(own.denom().clone()));
    if let Some(least) = least.filter(|own| !own.is_one() && !search.board.writer.decimals) {
        double.apply(
            search,
            say!("order.multiply-all", multiplier = search.write(&least)),
            &least,
            &Value::zero(),
        )?;
    } else if !search.board.polynomial(&double.middle, x).is_like(&middle) {
        double.apply(search, say!("order.simplify-middle"), &Value::one(), &Value::zero())?;
    }
    let (slope, shift) = (double.middle.leading(), double.middle.coefficient(0));
    if !shift.is_zero() {
        let text = match search.write(&shift).starts_with_minus() {
            true => say!("order.add-all", part = search.write(&-&shift)),
            false => say!("order.subtract-all", part = search.write(&shift)),
        };
        double.apply(search, text, &Value::one(), &-shift)?;
    }
    if !slope.is_one() {
        double.apply(
            search,
            say!("order.divide-all", divisor = search.write(&slope)),
            &slope.reciprocal()?,
            &Value::zero(),
        )?;
    }
    let bounds = double.lines(search)?.iter().map(Line::condition).collect_vec();
    double.goals.iter().try_for_each(|goal| search.leaf(*goal, Leaf::SignChart))?;
    restrict(search, goal, &bounds, x)
}

struct Double {
    goals: Vec<Goal>,
    outer: [Value; 2],
    middle: Dense,
    label: Label,
    x: Symbol,
}

impl Double {
    fn lines(&self, search: &Search) -> Attempt<Vec<Line>> {
        self.goals.iter().map(|goal| search.line_at(*goal, self.label, self.x)).collect()
    }

    /// Multiplies each member, and adds to it.
    fn apply(
        &mut self,
        search: &mut Search,
        text: Phrase,
        factor: &Value,
        term: &Value,
    ) -> Attempt {
        self.outer = self.outer.each_ref().map(|own| own * factor + term);
        self.middle = self.middle.scaled(factor) + Dense::constant(term.clone());
        let [low, high] = self.outer.each_ref().map(|own| search.write(own));
        let (middle, turns) =
            (search.board.polynomial(&self.middle, self.x), factor.sign()?.is_lt());
        search.board.step(text);
        turns.then(|| search.board.say(say!("order.both-turn")));
        let (mut chain, lines) = (Chain::of(&low), self.lines(search)?);
        self.goals.clear();
        for (line, [left, right]) in lines.iter().zip([[&low, &middle], [&middle, &high]]) {
            let relation: Relation = if turns { line.relation.reversed() } else { line.relation };
            let by = scaled(factor.to_expr(), 1, Equation::new(left, right));
            self.goals.extend(search.advance(line.goal, Move::Directed(by.into(), relation))?);
            chain = chain.then(relation, Expr::from(right));
        }
        search.board.display(chain);
        Ok(())
    }
}
