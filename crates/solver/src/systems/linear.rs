//! What Gauss's and Cramer's methods share: the rows, the special values of a letter, the answer.

use algebra::{Equation, Expr, Matrix, Symbol, Value};
use derivation::{
    Argument, Chain, Combination, Derivation, Error, Field, Label, Part, Phrase, Record, Result,
    say,
};
use itertools::Itertools;

use super::problem::{self, System};
use super::solution::{self, Solution};
use methods::Request;
use methods::algebraic::{closed_roots, factors};
use methods::board::{Board, brief};

/// An equation with everything on the left: the coefficients, and last the constant term.
#[derive(Clone)]
pub(super) struct Row {
    pub(super) label: Label,
    pub(super) entries: Vec<Value>,
}

pub(super) struct Reached {
    /// Each unknown that is not free, in terms of those that are; none if the system is inconsistent.
    pub(super) values: Option<Vec<(Symbol, Value)>>,
    /// The product of what was taken not to be zero.
    pub(super) supposed: Value,
}

pub(super) type Procedure = fn(&mut Board, Vec<Row>, &[Symbol]) -> Result<Reached>;

impl Row {
    pub(super) fn equation(&self, board: &Board, unknowns: &[Symbol]) -> Equation {
        let factors = unknowns.iter().map(|letter| Expr::from(*letter)).chain([1.into()]);
        Equation::zero(Expr::sum(
            self.entries.iter().zip(factors).map(|(entry, factor)| board.write(entry) * factor),
        ))
    }
}

pub(super) fn is_linear(request: &Request, unknowns: &[Symbol]) -> bool {
    request.equations.iter().all(|equation| is_linear_equation(equation, unknowns))
}

fn is_linear_equation(equation: &Equation, unknowns: &[Symbol]) -> bool {
    let difference = equation.difference();
    unknowns.iter().all(|letter| difference.is_polynomial_in(*letter))
        && difference.value().map_or(true, |value| value.degree_in(unknowns) <= 1)
}

pub(super) fn solve(request: &Request, title: Phrase, procedure: Procedure) -> Result<Derivation> {
    let unknowns = unknowns(request)?;
    let mut board = Board::titled(title, request);
    let system = System::state(&mut board, request, &unknowns)?;
    let rows: Vec<Row> =
        system.equations.iter().map(|known| row(known.label, &known.value, &unknowns)).collect();
    let reached = procedure(&mut board, rows.clone(), &unknowns)?;
    let solutions = solutions(&board, &reached, &unknowns)?;
    let supposed = critical(&rows, &reached, &unknowns)?;
    let mut cases = Vec::new();
    let special = special_values(&supposed, &system.parameters(&unknowns))?;
    for (letter, value) in special.iter().flatten() {
        cases.extend(case(&mut board, &rows, (*letter, value), &unknowns, procedure)?);
    }
    board.begin(derivation::Role::Answer);
    if !supposed.is_constant() {
        let written = board.write(&supposed);
        board.say(match brief(&written, say!("linear.no-pivot-zero")) {
            Argument::Formula(_) => {
                say!("linear.suppose", condition = Chain::of(written).differs_from(0).supposed())
            }
            condition => say!("linear.suppose", condition),
        });
    }
    board.say(verdict(&solutions));
    solution::list(&mut board, &solutions);
    let mut outcome = solution::outcome(&board, &solutions);
    if !cases.is_empty() {
        outcome = state_cases(&mut board, &cases, outcome);
    }
    if special.is_none() {
        board.say(say!("linear.other-cases"));
        outcome = if solutions.is_empty() { outcome.with("complete", false) } else { outcome };
    }
    if !solutions.is_empty() {
        solution::test(&mut board, &request.equations, &solutions.iter().collect_vec())?;
    }
    solution::illustrate(&mut board, request, &unknowns, &solutions);
    board.finish(outcome)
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

fn row(label: Label, value: &Value, unknowns: &[Symbol]) -> Row {
    let (mut entries, mut rest) = (Vec::new(), value.clone());
    for letter in unknowns {
        let linear = rest.in_powers_of(*letter).unwrap_or_default();
        entries.push(linear.coefficient(1));
        rest = linear.coefficient(0);
    }
    entries.push(rest);
    Row { label, entries }
}

fn solutions(board: &Board, reached: &Reached, unknowns: &[Symbol]) -> Result<Vec<Solution>> {
    let solution = |values: &Vec<(Symbol, Value)>| {
        let free = unknowns
            .iter()
            .copied()
            .filter(|letter| values.iter().all(|own| own.0 != *letter))
            .collect_vec();
        Solution::family(board, values, &free, &[], unknowns)
    };
    reached.values.iter().map(solution).collect()
}

fn verdict(solutions: &[Solution]) -> Phrase {
    match solutions.first() {
        None => say!("system.none"),
        Some(only) if only.free.is_empty() => say!("system.unique"),
        Some(_) => say!("system.infinite"),
    }
}

/// What must not vanish for the result to stand. For a regular system that is just its determinant,
/// whatever was divided by on the way.
fn critical(rows: &[Row], reached: &Reached, unknowns: &[Symbol]) -> Result<Value> {
    let is_regular = rows.len() == unknowns.len()
        && reached.values.as_ref().is_some_and(|values| values.len() == rows.len());
    if reached.supposed.is_constant() {
        return Ok(Value::one());
    }
    let whole = if is_regular {
        Matrix::from_fn(rows.len(), |row, column| rows[row].entries[column].clone())
            .determinant()?
    } else {
        reached.supposed.clone()
    };
    Ok(whole
        .factored()?
        .factors
        .into_iter()
        .map(|factor| factor.0)
        .filter(|factor| !factor.is_constant())
        .product())
}

/// All the values at which it vanishes, if there is one letter and they have closed forms.
fn special_values(supposed: &Value, parameters: &[Symbol]) -> Result<Option<Vec<(Symbol, Value)>>> {
    if supposed.is_constant() {
        return Ok(Some(Vec::new()));
    }
    let [letter] = parameters else { return Ok(None) };
    let Some(polynomial) = supposed.in_powers_of(*letter) else { return Ok(None) };
    let roots: Option<Vec<_>> =
        factors(&polynomial, *letter)?.iter().map(|factor| closed_roots(&factor.0)).collect();
    Ok(roots.map(|roots| roots.concat().into_iter().map(|root| (*letter, root)).collect()))
}

/// There is no case where the given system itself has no meaning.
fn case(
    board: &mut Board,
    rows: &[Row],
    (letter, value): (Symbol, &Value),
    unknowns: &[Symbol],
    procedure: Procedure,
) -> Result<Option<(Equation, Vec<Solution>)>> {
    let special =
        |row: &Row| row.entries.iter().map(|entry| entry.substitute(letter, value)).collect();
    let Ok(entries) = rows.iter().map(special).collect::<Result<Vec<Vec<Value>>, _>>() else {
        return Ok(None);
    };
    let when = Equation::new(letter, board.write(value));
    let reached = board.within(say!("cases.put", when), |board| {
        board.step(say!("linear.becomes"));
        let state = |(row, entries): (&Row, Vec<Value>)| {
            let special = Row { label: row.label, entries };
            let source = Combination::of(row.label).with(letter, &when.right);
            Row { label: board.derive(source, special.equation(board, unknowns)), ..special }
        };
        let rows = rows.iter().zip(entries).map(state).collect();
        procedure(board, rows, unknowns)
    })?;
    Ok(Some((when, solutions(board, &reached, unknowns)?)))
}

fn state_cases(board: &mut Board, cases: &[(Equation, Vec<Solution>)], general: Record) -> Record {
    let record = |when, outcome: Record| {
        Field::Record(vec![("when", when), ("result", Field::Record(outcome.fields))])
    };
    let mut fields = Vec::new();
    for (when, solutions) in cases {
        let result: Argument = match solutions.first() {
            None => say!("linear.no-solution").into(),
            Some(only) => {
                let values =
                    Argument::all(only.lines(board, None).into_iter().map(Chain::supposed));
                match only.note() {
                    Some(_) if only.free.len() == only.coordinates.len() => {
                        say!("linear.any-values").into()
                    }
                    Some(note) => say!("solution.noted", values, note).into(),
                    None => values,
                }
            }
        };
        board.add(Part::Item(say!("cases.item", when, result)));
        fields.push(record(Field::Equation(when.clone()), solution::outcome(board, solutions)));
    }
    fields.push(record(Field::Text("otherwise".into()), general.clone()));
    general.with("cases", Field::List(fields))
}
