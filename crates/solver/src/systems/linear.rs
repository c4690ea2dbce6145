//! What Gauss's and Cramer's methods share: the rows, the special values of a letter, the answer.

use algebra::{Equation, Expr, Symbol, Value};
use derivation::solving::{Goal, Leaf, Move};
use derivation::{Argument, Combination, Derivation, Error, Label, Phrase, Result, Role, say};
use itertools::Itertools;
use methods::board::Board;
use methods::{Region, Request};

use super::problem::{self, Known, System};
use super::trial;

/// An equation with everything on the left: the coefficients, and last the constant term.
#[derive(Clone)]
pub(super) struct Row {
    pub(super) label: Label,
    /// The position of the given equation that it has come from.
    pub(super) origin: usize,
    pub(super) entries: Vec<Value>,
}

/// As many equations as the rank, and their solution.
pub(super) struct Basis {
    /// By their origins.
    pub(super) rows: Vec<usize>,
    /// Each unknown that is not free, in terms of those that are.
    pub(super) values: Vec<(Symbol, Value)>,
}

pub(super) type Procedure<'a> = &'a dyn Fn(&mut Board, Vec<Row>, &[Symbol]) -> Result<Basis>;

impl Row {
    pub(super) fn equation(&self, board: &Board, unknowns: &[Symbol]) -> Equation {
        let factors = unknowns.iter().map(|letter| Expr::from(*letter)).chain([1.into()]);
        Equation::zero(Expr::sum(
            self.entries.iter().zip(factors).map(|(entry, factor)| board.write(entry) * factor),
        ))
    }
}

pub(crate) fn is_linear(request: &Request, unknowns: &[Symbol]) -> bool {
    request.equations.iter().all(|equation| is_linear_equation(equation, unknowns))
}

fn is_linear_equation(equation: &Equation, unknowns: &[Symbol]) -> bool {
    let difference = equation.difference();
    unknowns.iter().all(|letter| difference.is_polynomial_in(*letter))
        && difference.value().map_or(true, |value| value.degree_in(unknowns) <= 1)
}

pub(super) fn solve(request: &Request, title: Phrase, procedure: Procedure) -> Result<Derivation> {
    let request = &request.solved_for(&unknowns(request)?);
    let ((mut board, goal), unknowns) = (work(request, title, procedure)?, &request.unknowns);
    board.begin(Role::Answer);
    let solved = board.state_answer(goal, unknowns[0])?;
    let tuples = solved.tuples.as_deref().unwrap_or_default();
    trial::test(&mut board, goal, &request.equations, tuples)?;
    trial::illustrate(&mut board, request, unknowns, tuples);
    board.finish_solved()
}

/// All but the answer, for a request that names its unknowns.
pub(super) fn work(
    request: &Request,
    title: Phrase,
    procedure: Procedure,
) -> Result<(Board, Goal)> {
    let unknowns = request.unknowns.clone();
    let mut board = Board::titled(title, request);
    let system = System::state(&mut board, request, &unknowns)?;
    let goal = problem::pose(&mut board, request, &unknowns, &Region::Complex)?;
    let rows =
        system.equations.iter().enumerate().map(|(origin, known)| row(origin, known, &unknowns));
    let rows = rows.collect_vec();
    let basis = procedure(&mut board, rows.clone(), &unknowns)?;
    finish_at(&mut board, goal, basis)?;
    // With several parameters the special cases are left to the reader.
    if let [letter] = system.parameters(&unknowns)[..] {
        let exceptions = board.draft_mut().settle(goal)?.exceptions.clone();
        for when in exceptions.into_iter().flat_map(|own| own.cases.into_iter().flatten()) {
            if when.left == letter.into() && when.right.value()?.is_simple() {
                case(&mut board, goal, &rows, (letter, &when.right), &unknowns, procedure)?;
            }
        }
    }
    Ok((board, goal))
}

fn finish_at(board: &mut Board, goal: Goal, Basis { rows, values }: Basis) -> Result<()> {
    board.draft_mut().advance(goal, Move::Leaf(Leaf::Rank { rows, values }))?;
    Ok(())
}

/// A letter that would make the system nonlinear is a parameter, unless it was named.
fn unknowns(request: &Request) -> Result<Vec<Symbol>> {
    let mut unknowns = problem::unknowns(request)?;
    let usual = problem::usual_unknowns(request);
    if request.unknowns.is_empty() && !usual.is_empty() && !is_linear(request, &unknowns) {
        unknowns = usual;
    }
    match request.equations.iter().position(|equation| !is_linear_equation(equation, &unknowns)) {
        None => Ok(unknowns),
        Some(position) => {
            Err(Error::domain(say!("linear.not", unknowns = Argument::all(unknowns)))
                .hint(say!("hint.try", command = "%solve"))
                .in_argument(position))
        }
    }
}

fn row(origin: usize, Known { label, value }: &Known, unknowns: &[Symbol]) -> Row {
    let (mut entries, mut rest) = (Vec::new(), value.clone());
    for letter in unknowns {
        let linear = rest.in_powers_of(*letter).unwrap_or_default();
        entries.push(linear.coefficient(1));
        rest = linear.coefficient(0);
    }
    entries.push(rest);
    Row { label: *label, origin, entries }
}

fn case(
    board: &mut Board,
    general: Goal,
    rows: &[Row],
    (parameter, value): (Symbol, &Expr),
    unknowns: &[Symbol],
    procedure: Procedure,
) -> Result<()> {
    let number = value.value()?;
    board.within(say!("cases.put", when = Equation::new(parameter, value)), |board| {
        board.step(say!("linear.becomes"));
        let goals = board
            .draft_mut()
            .advance(general, Move::Special { parameter, value: value.clone() })?;
        let mut special = Vec::new();
        for row in rows {
            let entries =
                row.entries.iter().map(|own| own.substitute(parameter, &number)).try_collect()?;
            let own = Row { entries, ..row.clone() };
            let source = Combination::of(row.label).with(parameter, value);
            special.push(Row { label: board.derive(source, own.equation(board, unknowns)), ..own });
        }
        let basis = procedure(board, special, unknowns)?;
        finish_at(board, goals[0], basis)
    })
}
