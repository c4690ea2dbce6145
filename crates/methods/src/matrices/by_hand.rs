//! Row operations that the author chooses.

use algebra::{Expr, Node, Value};
use derivation::{
    Argument, Combination, Derivation, Error, Frame, Label, MatrixFinding, MatrixFormula, Phrase,
    Result, Role, RowOperation, Rows, say,
};

use super::comparison::{Comparison, compare};
use super::elimination::Elimination;
use super::page::Page;
use crate::Request;

pub enum Move {
    /// They are done in turn.
    Operations(Vec<RowOperation>),
    /// The next matrix, typed out.
    Matrix(Rows),
    Finish,
}

/// One line of the author's, after the first.
pub struct Instruction {
    pub action: Move,
    pub reason: Option<String>,
}

pub fn by_hand(
    request: &Request,
    problem: &MatrixFormula,
    instructions: &[Instruction],
) -> Result<Derivation> {
    let (mut page, given) = Page::about(say!("hand.title"), request, problem)?;
    let mut work = Elimination::new(&mut page, &given.rows, Frame::Matrix)?;
    let mut is_finished = false;
    for (position, instruction) in instructions.iter().enumerate() {
        let done = match is_finished {
            true => Err(Error::usage(say!("hand.after-finish"))),
            false => follow(&mut work, instruction),
        };
        done.map_err(|error| error.in_argument(position + 1))?;
        is_finished = matches!(instruction.action, Move::Finish);
    }
    let (rows, is_reduced) = (work.rows.clone(), work.matrix().reduced()? == work.matrix());
    page.board.answer(if is_reduced || is_finished {
        say!("rref.answer")
    } else {
        say!("rows.reached")
    });
    page.show([MatrixFormula::Matrix(rows.clone())]);
    page.finish(match is_reduced || is_finished {
        true => MatrixFinding::Reduced(rows),
        false => MatrixFinding::Equivalent(rows),
    })
}

fn follow(work: &mut Elimination, Instruction { action, reason }: &Instruction) -> Result<()> {
    work.page.board.begin(Role::Working);
    if let Some(reason) = reason {
        work.page.board.say(say!("row.name", name = Argument::Words(reason.clone())));
    }
    match action {
        Move::Operations(operations) => {
            for operation in operations {
                admit(operation, work.rows.len())?;
                work.page.board.say(described(operation));
            }
            work.apply(operations.clone())
        }
        Move::Matrix(rows) => match compare(&work.rows, rows, false)? {
            Comparison::Follows { operations, how } => {
                work.page.board.say(how);
                work.go_to(rows.clone(), operations)
            }
            Comparison::Wrong { why, .. } => {
                Err(Error::domain(say!("rows.not-equivalent")).hint(why))
            }
        },
        Move::Finish => {
            work.page.board.say(say!("rows.finish"));
            work.page.board.descend();
            work.has_worked = false;
            work.reduce()?;
            work.page.board.ascend();
            if !work.has_worked {
                work.page.board.say(say!("rows.nothing-left"));
            }
            Ok(())
        }
    }
}

/// Refuses an operation on rows that are not there, and one that could not be undone.
fn admit(operation: &RowOperation, count: usize) -> Result<()> {
    let rows = match operation {
        RowOperation::Swap(a, b) => vec![*a, *b],
        RowOperation::Combine(terms) => terms.iter().map(|term| term.1).collect(),
    };
    if let Some(row) = rows.iter().find(|row| **row >= count) {
        return Err(Error::usage(say!("rows.no-such-row", row = Label(row + 1), count)));
    }
    let row = Label(rows[0] + 1);
    match operation {
        RowOperation::Swap(a, b) if a == b => {
            Err(Error::usage(say!("rows.swap-itself"))
                .hint(say!("hint.try", command = "swap (1) (2)")))
        }
        RowOperation::Combine(terms) if terms[0].0.value().as_ref().is_ok_and(Value::is_zero) => {
            let other = if row.0 == 1 { 2 } else { 1 };
            let multiple = format!("2({})", row.0);
            let hint = match count {
                1 => say!("hint.try", command = multiple),
                _ => say!(
                    "rows.irreversible.hint",
                    multiple,
                    sum = format!("({}) - ({other})", row.0)
                ),
            };
            Err(Error::domain(say!("rows.irreversible", row)).hint(hint))
        }
        _ => Ok(()),
    }
}

fn described(operation: &RowOperation) -> Phrase {
    let terms = match operation {
        RowOperation::Swap(a, b) => {
            return say!("rows.swap", first = Label(a + 1), second = Label(b + 1));
        }
        RowOperation::Combine(terms) => terms,
    };
    let row = Label(terms[0].1 + 1);
    match &terms[..] {
        [(factor, _)] => match factor.split_sign() {
            (is_negative, size)
                if let Node::Quotient(one, by) = size.node()
                    && one.is_integer(1) =>
            {
                let divisor: Expr = if is_negative { -by } else { by.clone() };
                say!("rows.divide", row, divisor)
            }
            _ => say!("rows.multiply", row, factor),
        },
        [(one, _), (factor, other)] if one.is_integer(1) => {
            let (is_negative, size) = factor.split_sign();
            let multiple = Combination::multiple(size, Label(other + 1));
            if is_negative {
                say!("rows.subtract", multiple, row)
            } else {
                say!("rows.add", multiple, row)
            }
        }
        _ => say!("rows.replace", row, sum = operation.results().remove(0).1),
    }
}
