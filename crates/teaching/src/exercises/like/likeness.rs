//! What a variant must share with its model.

use algebra::set::{Stretch, Tuple};
use algebra::{Expr, Function, Integer, Kinds, Node, Symbol};
use derivation::solving::{Entry, Finding};
use derivation::{Argument, Claim, Derivation, Key, Outcome, Part, Phrase, Role, Step};
use itertools::Itertools;

/// The numerals of a variant's answer may be so many times the model's, but its denominators may
/// not grow. The least limit is always allowed.
const GROWTH: i32 = 3;
const LEAST_LIMIT: i32 = 15;
const LEAST_LIMIT_WITH_LETTERS: i32 = 50;

pub(super) struct Likeness {
    route: Vec<Stage>,
    pub(super) answer: Vec<Expr>,
}

/// A step of the working, without its numbers.
struct Stage {
    depth: usize,
    /// Of its sentences. They are sorted, since a list of candidates follows their values.
    keys: Vec<Key>,
    has_fraction: bool,
    has_surd: bool,
}

impl Likeness {
    pub(super) fn of(solution: &Derivation) -> Self {
        Self { route: route(&solution.steps, 0), answer: answer(&solution.outcome) }
    }

    pub(super) fn follows(&self, model: &Self) -> bool {
        let is_same_stage = |(own, model): (&Stage, &Stage)| {
            (own.depth, &own.keys) == (model.depth, &model.keys)
                && (model.has_fraction || !own.has_fraction)
                && (model.has_surd || !own.has_surd)
        };
        let sorts = |own: &Self| own.answer.iter().map(Sort::of).sorted().collect_vec();
        let is_within = |parts: fn(&Expr) -> Vec<&Expr>, growth: i32, least: i32| {
            let [own, allowed] =
                [self, model].map(|own| largest_numeral(own.answer.iter().flat_map(parts)));
            own <= (allowed * growth).max(least.into())
        };
        let has_letters = model.answer.iter().any(|own| !own.is_constant());
        let least = if has_letters { LEAST_LIMIT_WITH_LETTERS } else { LEAST_LIMIT };
        self.route.len() == model.route.len()
            && self.route.iter().zip(&model.route).all(is_same_stage)
            && sorts(self) == sorts(model)
            && is_within(Expr::parts, GROWTH, least)
            && is_within(denominators, 1, LEAST_LIMIT)
    }
}

fn route(steps: &[Step], depth: usize) -> Vec<Stage> {
    let stages = |step: &Step| {
        let sorts = step.parts.iter().flat_map(formulas).map(Sort::of).collect_vec();
        let stage = Stage {
            depth,
            keys: step.parts.iter().flat_map(keys).sorted().collect(),
            has_fraction: sorts.iter().any(|own| own.has_fraction),
            has_surd: sorts.iter().any(|own| own.has_surd),
        };
        [stage].into_iter().chain(route(&step.steps, depth + 1))
    };
    steps.iter().filter(|step| step.role == Role::Working).flat_map(stages).collect()
}

fn keys(part: &Part) -> Vec<Key> {
    fn of_phrase(phrase: &Phrase) -> Vec<Key> {
        let inner = phrase.arguments.iter().flat_map(|own| of_argument(&own.1));
        inner.chain([phrase.key]).collect()
    }
    fn of_argument(argument: &Argument) -> Vec<Key> {
        match argument {
            Argument::Phrase(phrase) => of_phrase(phrase),
            Argument::All(items)
            | Argument::Any(items)
            | Argument::Listed(items)
            | Argument::Joined(items) => items.iter().flat_map(of_argument).collect(),
            _ => Vec::new(),
        }
    }
    match part {
        Part::Text(phrase) | Part::Item(phrase) => of_phrase(phrase),
        _ => Vec::new(),
    }
}

/// What a part of a step arrives at.
fn formulas(part: &Part) -> Vec<&Expr> {
    match part {
        Part::Claim(Claim::Holds(chain) | Claim::Definition(chain)) => vec![chain.last()],
        Part::Claim(Claim::Inequality { chain, .. }) => chain.members().collect(),
        Part::Claim(Claim::Equation { equation, .. }) => vec![&equation.left, &equation.right],
        Part::Claim(Claim::Line(line)) => line.sides.iter().collect(),
        _ => Vec::new(),
    }
}

/// The numbers and formulas that an answer is made of.
fn answer(outcome: &Outcome) -> Vec<Expr> {
    let roots = |all: &[Entry]| {
        let repeated = all.iter().map(|own| {
            let decimal = || Some(own.root.approximation.as_ref()?.to_expr());
            vec![own.root.exact.clone().or_else(decimal); own.root.multiplicity]
        });
        repeated.flatten().flatten().collect_vec()
    };
    let ends = |all: &[Stretch]| {
        all.iter().flat_map(|own| own.span.ends()).map(|end| end.at.clone()).collect_vec()
    };
    let coordinates = |all: &[Tuple]| {
        let values = all.iter().flat_map(|own| &own.coordinates).filter_map(|(_, own)| {
            let decimal = || Some(own.approximation.as_ref()?.to_expr());
            own.exact.as_ref().map(|value| value.to_expr()).or_else(decimal)
        });
        values.collect_vec()
    };
    match outcome {
        Outcome::Solved(solved) => match &solved.tuples {
            Some(tuples) => coordinates(tuples),
            None => [roots(&solved.roots), ends(&solved.solutions.set.stretches)].concat(),
        },
        Outcome::Discussed(discussion) => {
            let cases = discussion.cases.iter().flat_map(|case| {
                let found = match &case.finding {
                    Finding::Set(set) => ends(set),
                    Finding::Roots(single, set) => [roots(single), ends(set)].concat(),
                    Finding::Tuples(tuples) => coordinates(tuples),
                    _ => Vec::new(),
                };
                case.when.iter().flatten().flat_map(|own| own.members().cloned()).chain(found)
            });
            cases.collect()
        }
        Outcome::Division { quotient, remainder } if !remainder.is_integer(0) => {
            vec![quotient.clone(), remainder.clone()]
        }
        _ => outcome.main(),
    }
}

/// What a formula is like, whatever its numbers.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Sort {
    terms: usize,
    functions: Vec<Function>,
    has_fraction: bool,
    has_surd: bool,
    /// Whether it has letters, `i`, logarithms, rounded numbers and infinity.
    marks: [bool; 5],
}

impl Sort {
    fn of(formula: &Expr) -> Self {
        let functions = formula.parts().into_iter().filter_map(|part| match part.node() {
            Node::Call(function, _) => Some(*function),
            _ => None,
        });
        let [letters, unit, logarithms, rounded] =
            [Kinds::VARIABLE, Kinds::UNIT, Kinds::LOGARITHM, Kinds::ROUNDED]
                .map(|kinds| formula.has(kinds));
        Self {
            terms: formula.summands().len(),
            functions: functions.sorted().collect(),
            has_fraction: formula.any(&|node| match node {
                Node::Quotient(_, bottom) => bottom.is_constant(),
                other => matches!(other, Node::Decimal(_)),
            }),
            has_surd: formula.any(&|node| matches!(node, Node::Root(own, _) if own.is_constant())),
            marks: [letters, unit, logarithms, rounded, formula.any(&|own| *own == Node::Infinity)],
        }
    }
}

/// Those of angles do not count.
fn denominators(formula: &Expr) -> Vec<&Expr> {
    let bottoms = formula.parts().into_iter().filter_map(|part| match part.node() {
        Node::Quotient(top, bottom) if !top.contains(Symbol::PI) => Some(bottom),
        _ => None,
    });
    bottoms.collect()
}

fn largest_numeral<'a>(parts: impl Iterator<Item = &'a Expr>) -> Integer {
    let numerals = parts.filter_map(|part| match part.node() {
        Node::Integer(whole) => Some(whole.clone()),
        _ => None,
    });
    numerals.max().unwrap_or_default()
}
