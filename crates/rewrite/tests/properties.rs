//! Random expressions under every goal. Values are compared in floats, which share no code with the
//! laws or the checker. `EXPRESSIONS` and `SEED` change the draw.

use algebra::Function::{Abs, Cos, Exp, Ln, Sin, Tan};
use algebra::number::Scrambler;
use algebra::{Condition, Expr, Node, Symbol, Universe};
use derivation::{Draft, Outcome, Role};
use itertools::Itertools;
use resolvent_rewrite::{Goal, Working};

const EXPRESSIONS: u64 = 4_000;
const LETTERS: [Symbol; 2] = [Symbol::new('x'), Symbol::new('y')];
const POINTS: [[f64; 2]; 6] =
    [[0.73, 1.91], [-1.37, 0.59], [2.43, -0.83], [-0.41, -2.17], [5.21, 3.47], [-4.63, -0.29]];
/// Each expression is simplified, and every second one also goes to one of these.
const OTHER_GOALS: [Goal; 6] =
    [Goal::Expand, Goal::Combine, Goal::Evaluate, Goal::Calculate, Goal::Factor, Goal::Compare];

struct Dice(Scrambler);

impl Dice {
    fn below(&mut self, count: u64) -> u64 {
        (self.0.draw() >> 16) % count
    }

    fn number(&mut self) -> Expr {
        [1, 2, 2, 3, 4, 6, 8, 9, 12][self.below(9) as usize].into()
    }

    fn leaf(&mut self) -> Expr {
        match self.below(6) {
            0 | 1 => self.number(),
            2 => self.number() * LETTERS[0],
            3 => LETTERS[1].into(),
            _ => LETTERS[0].into(),
        }
    }

    /// `topic` chooses the one kind of function that it may hold.
    fn formula(&mut self, topic: u64, depth: u32) -> Expr {
        if depth == 0 || self.below(6) == 0 {
            return self.leaf();
        }
        let (choice, variant) = (self.below(9), self.below(4) as usize);
        let mut part = || self.formula(topic, depth - 1);
        match (choice, topic) {
            (0, _) => Expr::new(Node::Sum(vec![part(), part()])),
            (1, _) => part() - part(),
            (2 | 3, _) => Expr::product([part(), part()]),
            (4, _) => Expr::new(Node::Quotient(part(), part())),
            (5, _) => part().pow([2, 2, 3, -1][variant]),
            (_, 0) => part() + part(),
            (_, 1) => part().root([2, 2, 3, 4][variant]),
            (_, 2) => part().pow(Expr::from([1, 2, -1, 3][variant]) / [2, 3, 3, 2][variant]),
            (_, 3) => [Ln, Ln, Ln, Exp][variant].of(part()),
            (_, 4) => [Sin, Cos, Sin, Tan][variant].of(self.leaf()),
            _ if variant == 0 => -part(),
            _ => Abs.of(part()),
        }
    }
}

fn at(formula: &Expr, point: [f64; 2]) -> f64 {
    formula.estimate(&[(LETTERS[0], point[0]), (LETTERS[1], point[1])])
}

/// Floats cannot tell on which side of an edge of the domain they are.
fn is_well_inside(conditions: &[Condition], point: [f64; 2]) -> bool {
    conditions.iter().all(|own| {
        let gap = at(&own.gap(), point);
        gap.abs() > 1e-6 && own.relation.admits(gap.total_cmp(&0.0))
    })
}

/// Tells at how many points the values were compared.
fn examine(formula: &Expr, goal: Goal) -> Result<usize, String> {
    let mut working = Working::of(formula, &[]);
    working.pursue(goal);
    let (result, mut draft) = (working.line(), Draft::default());
    working.write_on(&mut draft, Role::Working);
    draft.finish(Outcome::Nothing).map_err(|error| format!("rejected: {:?}", error.message.key))?;
    let lines =
        [formula].into_iter().chain(working.lines().iter().map(|line| &line[0])).collect_vec();
    if lines.iter().tuple_combinations().any(|(a, b)| a == b) {
        return Err("repeats a line".into());
    }
    let conditions =
        [formula.requirements(Universe::Real), working.supposed().cloned().collect()].concat();
    let points = POINTS.into_iter().filter(|point| is_well_inside(&conditions, *point));
    let values = points.map(|point| [formula, result].map(|own| at(own, point)));
    let values = values.filter(|own| own[0].abs() < 1e9 && !own[1].is_infinite()).collect_vec();
    let scale = |own: &[f64; 2]| own[0].abs().max(1.0);
    if let Some(own) =
        values.iter().find(|own| (own[0] - own[1]).abs().total_cmp(&(1e-4 * scale(own))).is_gt())
    {
        return Err(format!("{own:?} differ: {}", render::plain_formula(result)));
    }
    let mut again = Working::of(result, &[]);
    if goal == Goal::Simplify {
        again.pursue(goal);
    }
    if !again.steps().is_empty() {
        let [result, further] = [result, again.line()].map(render::plain_formula);
        return Err(format!("{result} goes on to {further}"));
    }
    Ok(values.len())
}

#[test]
fn rewriting_ends_keeps_the_value_and_leaves_nothing_to_do() {
    let setting = |name| std::env::var(name).ok().and_then(|own| own.parse().ok());
    let count = setting("EXPRESSIONS").unwrap_or(EXPRESSIONS);
    let mut dice = Dice(Scrambler(setting("SEED").unwrap_or(13)));
    let (mut drawn, mut compared, mut faults) = (0, 0, Vec::new());
    while drawn < count {
        let topic = dice.below(6);
        let formula = dice.formula(topic, 3);
        let is_somewhere_real = POINTS.iter().any(|point| at(&formula, *point).is_finite());
        if formula.size() < 4 || !is_somewhere_real || formula.value().is_err() {
            continue;
        }
        drawn += 1;
        let other = OTHER_GOALS[(drawn / 2 % 6) as usize];
        for goal in [Goal::Simplify].into_iter().chain((drawn % 2 == 0).then_some(other)) {
            match examine(&formula, goal) {
                Ok(points) => compared += points,
                Err(fault) => {
                    faults.push(format!("{goal:?} {}: {fault}", render::plain_formula(&formula)))
                }
            }
        }
    }
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.iter().take(40).join("\n"));
    assert!(compared as u64 > 5 * count, "{compared}");
}
