//! Bare expressions.

use algebra::{Fault, Universe};
use derivation::{Chain, Derivation, Outcome, Result, Role, say};

use methods::Request;
use methods::board::Board;

/// Expands an expression, or works out its value.
pub fn evaluate(request: &Request) -> Result<Derivation> {
    let formula = &request.equation(0)?.left;
    let mut board = Board::new(None, request);
    let value = formula.value()?;
    let written = board.write(&value);
    let mut approximation = None;
    let mut chain = Chain::of(formula).is(&written);
    if written.is_constant() {
        approximation = match written.approximate(board.digits) {
            Err(Fault::Overflow) => None,
            other => Some(other?),
        };
        let is_whole = value
            .parts()
            .is_some_and(|(re, im)| re.to_integer().is_some() && im.to_integer().is_some());
        if let Some(approximation) = &approximation
            && !is_whole
            && (approximation.to_expr().is_rounded() || !board.writer.decimals)
        {
            chain = chain.is(approximation.to_expr());
        }
    }
    board.begin(Role::Problem);
    board.show(chain);
    // These would be lost in the normal form.
    let conditions = formula.domain(Universe::Complex);
    if !conditions.is_empty() && *formula != written {
        board.say(say!("evaluate.where", conditions = derivation::Argument::all(conditions)));
    }
    board.finish(Outcome::Evaluation { value: written, approximation })
}
