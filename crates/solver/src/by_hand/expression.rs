//! An expression, rewritten as its author says.

use algebra::Expr;
use derivation::{Chain, Derivation, Outcome, Result, Role, say};
use methods::Request;
use methods::board::Board;
use rewrite::{Goal, Working};

use super::instruction::{Instruction, Operation, goal_of, heading_of};

pub(super) fn work(request: &Request, instructions: &[Instruction]) -> Result<Derivation> {
    let (mut board, given) =
        (Board::titled(say!("hand.title"), request), &request.equation(0)?.left);
    given.value()?;
    board.display(Chain::of(given));
    board.assume(&request.assumptions);
    let mut working = Working::of(given, &request.assumptions).without_suppositions();
    working.open_on(board.draft_mut());
    for own in instructions {
        let (written, goal) = (working.steps().len(), goal_of(&own.operation));
        match (&own.operation, goal) {
            (Operation::Finish, _) => working.pursue(Goal::Simplify),
            (_, Some(goal)) => working.pursue(goal),
            (Operation::Expression(line), _) if follows(&working, line) => {
                working.go_to(own.sentence(say!("hand.typed")), line.clone());
                working.steps()[written..]
                    .iter()
                    .for_each(|step| step.write_on(board.draft_mut(), Role::Working));
                continue;
            }
            (Operation::Expression(_), _) => {
                return Err(own.refuse(say!("hand.not-equal"), say!("hand.check.hint")));
            }
            _ => return Err(own.refuse(say!("hand.one-side"), say!("hand.one-side.hint"))),
        }
        if working.steps().len() == written && goal.is_some() {
            return Err(own.refuse(say!("hand.no-change"), say!("hand.one-side.hint")));
        }
        if working.steps().len() > written {
            board.within(own.sentence(heading_of(goal.unwrap_or(Goal::Simplify))), |board| {
                working.steps()[written..]
                    .iter()
                    .for_each(|step| step.write_on(board.draft_mut(), Role::Working));
            });
        }
    }
    board.begin(Role::Answer);
    board.display(Chain::of(given).is(working.line()));
    let needed = given.domain(algebra::Universe::Real);
    (!needed.is_empty()).then(|| {
        board.say(say!("hand.holds-where", conditions = derivation::Argument::all(needed)))
    });
    board.finish(Outcome::Value(working.line().clone()))
}

fn follows(working: &Working, line: &Expr) -> bool {
    working.premises().missing_for(line).is_empty()
        && working.premises().equate(working.line(), line).is_ok()
}
