//! Trees built by hand. A sound move is accepted, its unsound neighbour is refused, and the answer is
//! what the leaves give.

use algebra::Function::{Abs, Cos, Ln, Sin, Tan};
use algebra::Relation::{AtLeast, Greater, Less};
use algebra::isolation::Finding::{self, NoZero};
use algebra::isolation::Piece;
use algebra::number::ratio;
use algebra::{Condition, Equation, Expr, Symbol, Universe, Value};

use super::*;
use crate::{Draft, Span, Trust};

const X: Symbol = Symbol::new('x');
const Y: Symbol = Symbol::new('y');
const K: Symbol = Symbol::new('k');

struct Work {
    draft: Draft,
    root: Goal,
}

impl Work {
    fn on(problem: Problem) -> Self {
        let mut draft = Draft::default();
        let root = draft.pose(problem, Lemmas::default()).unwrap();
        Self { draft, root }
    }

    fn real(left: impl Into<Expr>, right: impl Into<Expr>) -> Self {
        Self::on(Problem::new(&Equation::new(left, right), X, Universe::Real))
    }

    fn accepts(&self, by: Move) -> bool {
        self.draft.clone().advance(self.root, by).is_ok()
    }

    fn advance(&mut self, goal: Goal, by: Move) -> Vec<Goal> {
        self.draft.advance(goal, by).unwrap()
    }

    fn solve_linear(&mut self, goal: Goal, value: i64) {
        self.advance(goal, Move::Leaf(Leaf::Linear { value: value.into(), period: None }));
    }

    /// Ends a monic polynomial equation by its integer roots.
    fn factor(&mut self, goal: Goal, roots: &[i64]) {
        let factors = roots.iter().map(|root| (X - *root, 1)).collect();
        let below = self.advance(goal, Move::Factors { constant: 1.into(), factors });
        below.into_iter().zip(roots).for_each(|(goal, root)| self.solve_linear(goal, *root));
    }

    fn answer(&mut self) -> Answer {
        self.draft.conclude(self.root).unwrap()
    }

    fn points(&mut self) -> Vec<Expr> {
        self.answer().solutions().set.points.iter().map(|point| point.at.clone()).collect()
    }
}

fn equivalent(multiplier: impl Into<Expr>, divisor: impl Into<Expr>, to: Equation) -> Move {
    Move::Equivalent { multiplier: multiplier.into(), divisor: divisor.into(), to }
}

#[test]
fn dividing_by_what_may_be_zero_is_refused() {
    assert!(!Work::real(X.pow(2), X).accepts(equivalent(1, X, Equation::new(X, 1))));
    let positive = X.pow(2) + 1;
    let work = Work::real(&positive * X, &positive);
    assert!(work.accepts(equivalent(1, positive, Equation::new(X, 1))));
}

#[test]
fn narrowing_the_domain_is_refused() {
    let work = Work::real(Ln.of(X.pow(2)), 2);
    assert!(!work.accepts(equivalent(1, 1, Equation::new(2 * Ln.of(X), 2))));
    assert!(work.accepts(equivalent(1, 1, Equation::new(2 * Ln.of(Abs.of(X)), 2))));
}

#[test]
fn a_cleared_denominator_still_excludes_its_zero() {
    let mut work = Work::real((X.pow(2) - 1) / (X - 1), 0);
    let cleared = work.advance(work.root, equivalent(X - 1, 1, Equation::zero(X.pow(2) - 1)));
    work.factor(cleared[0], &[-1, 1]);
    assert_eq!(work.points(), [Expr::from(-1)]);
}

#[test]
fn a_root_gained_by_squaring_is_rejected() {
    let mut work = Work::real((X + 2).sqrt(), X);
    let squared =
        work.advance(work.root, Move::Raise { power: 2, to: Equation::new(X + 2, X * X) });
    let normal = work.advance(squared[0], equivalent(-1, 1, Equation::zero(X * X - X - 2)));
    work.factor(normal[0], &[-1, 2]);
    assert_eq!(work.points(), [Expr::from(2)]);
}

#[test]
fn an_open_branch_gives_no_answer() {
    let mut work = Work::real(X * X - X, 0);
    let factors = vec![(X.into(), 1), (X - 1, 1)];
    let below = work.advance(work.root, Move::Factors { constant: 1.into(), factors });
    work.solve_linear(below[0], 0);
    assert!(work.draft.clone().conclude(work.root).is_err());
    work.solve_linear(below[1], 1);
    assert_eq!(work.points(), [Expr::from(0), Expr::from(1)]);
}

#[test]
fn cases_must_cover_the_line() {
    let work = Work::real(Abs.of(X), 1 - X);
    let cases = |second| Move::Cases(vec![vec![Condition::new(X, Less, 0)], vec![second]]);
    assert!(work.accepts(cases(Condition::new(X, AtLeast, 0))));
    assert!(!work.accepts(cases(Condition::new(X, Greater, 0))));
}

#[test]
fn bars_open_only_where_the_sign_is_known() {
    let open = || Move::OpenBars { contents: vec![(X.into(), false)], to: Equation::new(X, 1) };
    let equation = Equation::new(Abs.of(X), 1);
    let everywhere = Problem::new(&equation, X, Universe::Real);
    assert!(!Work::on(everywhere.clone()).accepts(open()));
    assert!(Work::on(Problem { range: Some(Span::closed(0, 5)), ..everywhere }).accepts(open()));
}

#[test]
fn a_circular_function_needs_every_family_and_its_period() {
    let families = |sixths: &[i64], half_turns: i64| {
        let family = |start: &i64| Statement::Periodic {
            equation: Equation::new(X, Expr::from(*start) * Symbol::PI / 6),
            period: &Value::from(Symbol::PI) * half_turns,
            counter: K,
        };
        Move::Invert(sixths.iter().map(family).collect())
    };
    let sine = Work::real(Sin.of(X), Expr::from(1) / 2);
    assert!(sine.accepts(families(&[1, 5], 2)) && sine.accepts(families(&[-7, 13], 2)));
    for wrong in [families(&[1], 2), families(&[1, 5], 1), families(&[1, 5], 4), families(&[], 2)] {
        assert!(!sine.accepts(wrong));
    }
    let tangent = Work::real(Tan.of(X), Expr::from(3).sqrt());
    assert!(tangent.accepts(families(&[2], 1)) && !tangent.accepts(families(&[2], 2)));
    assert!(Work::real(Sin.of(X), 2).accepts(families(&[], 2)));
}

#[test]
fn no_solution_needs_a_reason() {
    let never = |form: Expr| Move::Leaf(Leaf::Never { form, unless: 1.into() });
    assert!(Work::real(X.pow(2), -1).accepts(never(X.pow(2) + 1)));
    assert!(!Work::real(X.pow(2), 1).accepts(never(X.pow(2) - 1)));
    assert!(Work::real((X - 2).sqrt(), (1 - X).sqrt()).accepts(Move::Leaf(Leaf::Nowhere)));
    assert!(!Work::real((X - 1).sqrt(), (1 - X).sqrt()).accepts(Move::Leaf(Leaf::Nowhere)));
}

#[test]
fn an_inequality_is_a_statement_like_any_other() {
    let inequality = Statement::Relation(Condition::new(3 - X, Greater, 0));
    let problem = Problem::new(inequality, X, Universe::Real);
    let mut work = Work::on(Problem { range: Some(Span::closed(1, 5)), ..problem });
    work.advance(work.root, Move::Leaf(Leaf::SignChart));
    let answer = work.answer();
    let [stretch] = &answer.solutions().set.stretches[..] else { panic!("one interval") };
    let ends = stretch.span.ends().map(|end| (end.at.clone(), end.closed));
    assert_eq!(ends, [(1.into(), true), (3.into(), false)]);
}

#[test]
fn an_isolation_covers_the_range_or_admits_its_gap() {
    let problem = Problem::new(&Equation::new(Cos.of(X), X), X, Universe::Real);
    let work = Work::on(Problem { range: Some(Span::closed(0, 1)), ..problem });
    let isolation = |pieces: &[([f64; 2], Finding)]| {
        let piece =
            |(ends, finding): &([f64; 2], Finding)| Piece { ends: *ends, finding: finding.clone() };
        Move::Leaf(Leaf::Isolation(Isolation {
            pieces: pieces.iter().map(piece).collect(),
            landmarks: Vec::new(),
            period: None,
            crossings: vec![Crossing::Between([ratio(73, 100), ratio(74, 100)])],
        }))
    };
    let (left, right) = ([-0.25, 0.5], [0.5, 1.25]);
    assert!(work.accepts(isolation(&[(left, NoZero), (right, Finding::Crossing)])));
    for wrong in [
        isolation(&[]),
        isolation(&[(left, NoZero)]),
        isolation(&[(left, NoZero), (right, NoZero)]),
        isolation(&[(left, NoZero), ([0.875, 1.25], NoZero)]),
    ] {
        assert!(!work.accepts(wrong));
    }
    let mut work = work;
    work.advance(work.root, isolation(&[(left, NoZero), (right, Finding::Unknown)]));
    assert_eq!(work.answer().rests_on(), [Trust::UnsearchedRange]);
}

#[test]
fn a_linear_system_is_solved_by_a_regular_minor() {
    let equations = [Equation::new(X + Y, 3), Equation::new(X - Y, 1)];
    let work = Work::on(Problem {
        statement: Statement::All(equations.iter().map(Statement::from).collect()),
        unknowns: vec![X, Y],
        universe: Universe::Complex,
        range: None,
    });
    let rank = |rows: &[usize], values: &[(Symbol, Expr)]| {
        let values = values.iter().map(|(letter, own)| (*letter, own.value().unwrap())).collect();
        Move::Leaf(Leaf::Rank { rows: rows.to_vec(), values })
    };
    assert!(work.accepts(rank(&[0, 1], &[(X, 2.into()), (Y, 1.into())])));
    assert!(!work.accepts(rank(&[0, 1], &[(X, 1.into()), (Y, 2.into())])));
    assert!(!work.accepts(rank(&[0, 0], &[(X, 2.into()), (Y, 1.into())])));
    assert!(!work.accepts(rank(&[0], &[(X, 3 - Y)])));
}

#[test]
fn a_term_must_vanish_only_if_none_can_be_negative() {
    let first_of = |terms: [Expr; 2]| Move::Vanishes { terms: terms.into(), chosen: 0 };
    let (size, root) = (Abs.of(X - 2), (X - 1).sqrt());
    assert!(!Work::real(&size + X, 0).accepts(first_of([size.clone(), X.into()])));
    assert!(!Work::real(&size + &root, 1).accepts(first_of([size.clone(), root.clone()])));
    // The root of one term need not be a root of the other.
    let mut work = Work::real(&size + &root, 0);
    let below = work.advance(work.root, first_of([size, root]))[0];
    let bare = work.advance(below, Move::Invert(vec![(&Equation::new(X - 2, 0)).into()]))[0];
    work.solve_linear(bare, 2);
    assert!(work.draft.conclude(work.root).unwrap().solutions().set.points.is_empty());
}
