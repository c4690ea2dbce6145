//! A system as it is given: its unknowns, and its equations as polynomials.

use algebra::{Equation, Expr, Node, Symbol, Universe, Value};
use derivation::{Argument, Chain, Combination, Error, Label, Result, say};
use itertools::Itertools;

use crate::equations::is_rational;
use derivation::solving::{Goal, Problem, Statement};
use methods::board::{Board, Stated};
use methods::elimination::numbered;
use methods::{Region, Request};

/// `value = 0`, under its number.
#[derive(Clone)]
pub(crate) struct Known {
    pub(crate) label: Label,
    pub(crate) value: Value,
}

impl Known {
    pub(crate) fn in_powers_of(&self, letter: Symbol) -> Stated {
        Stated {
            label: self.label,
            polynomial: self.value.in_powers_of(letter).unwrap_or_default(),
            letter,
        }
    }

    pub(super) fn posited(board: &mut Board, value: Value) -> Self {
        Self { label: board.given(Equation::zero(board.write(&value))), value }
    }
}

impl From<&Stated> for Known {
    fn from(stated: &Stated) -> Self {
        Self { label: stated.label, value: stated.polynomial.to_value(stated.letter) }
    }
}

pub(super) fn is_free_of(value: &Value, unknowns: &[Symbol]) -> bool {
    !unknowns.iter().any(|letter| value.contains(*letter))
}

/// Those named; else all the letters, if they are no more than the equations; else x, y, z and t.
pub fn unknowns(request: &Request) -> Result<Vec<Symbol>> {
    if !request.unknowns.is_empty() {
        return Ok(request.unknowns.iter().copied().unique().collect());
    }
    let (mut letters, count) = (request.letters(), request.equations.len());
    let usual = usual_unknowns(request);
    if usual.is_empty()
        && letters.len() + 1 == count
        && request.formulas().any(|side| side.contains(Symbol::E))
    {
        letters.insert(Symbol::E);
    }
    match letters.len() {
        0 => Ok(vec![Symbol::UNKNOWNS[0]]),
        found if found == count || (found < count && usual.is_empty()) => {
            Ok(usual.into_iter().chain(letters).unique().collect())
        }
        _ if !usual.is_empty() => Ok(usual),
        _ => {
            let example = format!("--var {}", letters.iter().take(count).join(", "));
            Err(Error::usage(say!("system.which-unknowns", letters = Argument::all(letters)))
                .hint(say!("system.name-them", example)))
        }
    }
}

pub(super) fn usual_unknowns(request: &Request) -> Vec<Symbol> {
    let letters = request.letters();
    Symbol::UNKNOWNS.into_iter().filter(|letter| letters.contains(letter)).collect()
}

/// Whether rewriting it would show nothing new: it is collected, and if it has a right side, it is
/// linear or solved for an unknown.
fn is_tidy(board: &Board, equation: &Equation, value: &Value, unknowns: &[Symbol]) -> Result<bool> {
    let (left, right) = (equation.left.value()?, equation.right.value()?);
    let is_collected = |side: &Expr, value: &Value| board.write(value).size() == side.size();
    let is_solved = matches!(equation.left.node(), Node::Letter(own) if unknowns.contains(own) && !right.contains(*own));
    let is_standard = value.degree_in(unknowns) == 1
        && is_free_of(&right, unknowns)
        && value.term_count() == left.term_count() + right.term_count();
    Ok(is_collected(&equation.left, &left)
        && (equation.right.is_integer(0) || is_solved || is_standard))
}

/// Makes the system the root of the checker's tree.
pub(super) fn pose(
    board: &mut Board,
    request: &Request,
    unknowns: &[Symbol],
    region: &Region,
) -> Result<Goal> {
    let problem = Problem {
        statement: Statement::All(request.equations.iter().map(Statement::from).collect()),
        unknowns: unknowns.to_vec(),
        universe: if *region == Region::Complex { Universe::Complex } else { Universe::Real },
        range: region.interval().cloned(),
    };
    Ok(board.draft_mut().pose(problem, crate::equations::lemmas())?)
}

pub(super) struct System {
    pub(super) equations: Vec<Known>,
    /// What the given equations divide by, as far as it holds an unknown.
    pub(super) denominators: Vec<Value>,
}

impl System {
    /// Numbers the equations, and brings each to the form `polynomial = 0`.
    pub(super) fn state(board: &mut Board, request: &Request, unknowns: &[Symbol]) -> Result<Self> {
        let mut system = Self { equations: Vec::new(), denominators: Vec::new() };
        let mut changed = Vec::new();
        for (position, (label, equation)) in numbered(board, request).into_iter().enumerate() {
            let difference = equation.difference();
            if let Some(letter) = unknowns.iter().find(|letter| !is_rational(&equation, **letter)) {
                let error = Error::unsupported(say!("system.not-polynomial", letter = *letter));
                return Err(error.hint(say!("system.not-polynomial.hint")).in_argument(position));
            }
            let value =
                difference.value().map_err(|fault| Error::from(fault).in_argument(position))?;
            let divisors =
                difference.domain(Universe::Complex).into_iter().map(|own| own.gap().value());
            let divisors: Vec<_> =
                divisors.map_ok(|own| own.numerator().primitive().1).try_collect()?;
            let divides = divisors.iter().any(|own| !is_free_of(own, unknowns));
            system
                .denominators
                .extend(divisors.into_iter().filter(|own| !is_free_of(own, unknowns)));
            if divides || !is_tidy(board, &equation, &value, unknowns)? {
                changed.push(position);
            }
            system.equations.push(Known { label, value });
        }
        system.denominators = system.denominators.into_iter().unique().collect();
        let conditions = system
            .denominators
            .iter()
            .map(|bottom| Chain::of(board.write(bottom)).differs_from(0).supposed());
        match (changed.is_empty(), system.denominators.is_empty()) {
            (true, _) => {}
            (false, true) => board.step(say!("system.to-the-left")),
            (false, false) => board
                .step(say!("system.clear", conditions = Argument::all(conditions.collect_vec()))),
        }
        for position in changed {
            let Known { label, value } = &mut system.equations[position];
            let bottom = Some(value.denominator())
                .filter(|bottom| !is_free_of(bottom, unknowns))
                .unwrap_or_else(Value::one);
            *value = &*value * &bottom;
            *label = board.derive(
                Combination::multiple(board.write(&bottom), *label),
                Equation::zero(board.write(value)),
            );
        }
        Ok(system)
    }

    /// The other letters.
    pub(super) fn parameters(&self, unknowns: &[Symbol]) -> Vec<Symbol> {
        let letters = self.equations.iter().flat_map(|equation| equation.value.variables());
        letters.filter(|letter| !unknowns.contains(letter)).sorted().dedup().collect()
    }
}
