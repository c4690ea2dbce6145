//! Bare expressions.

use algebra::{Expr, Fault, Node};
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
    let mut conditions = Vec::new();
    collect_conditions(formula, &mut conditions)?;
    if !conditions.is_empty() && *formula != written {
        board.say(say!(
            "evaluate.where",
            conditions = derivation::Argument::all(conditions.into_iter().map(Chain::supposed))
        ));
    }
    board.finish(Outcome::Evaluation { value: written, approximation })
}

/// What must hold for the formula to have a value, and would be lost in its normal form.
fn collect_conditions(formula: &Expr, found: &mut Vec<Chain>) -> Result<()> {
    let condition = match formula.node() {
        Node::Quotient(_, bottom) if !bottom.is_constant() => {
            Some(Chain::of(bottom).differs_from(0))
        }
        Node::Power(base, exponent)
            if !base.is_constant() && exponent.is_constant() && exponent.starts_with_minus() =>
        {
            Some(Chain::of(base).differs_from(0))
        }
        Node::Series(series) if series.is_infinite() => Some(series.ratio()?.to_expr())
            .filter(|ratio| !ratio.is_constant())
            .map(|ratio| Chain::of(ratio.abs()).less(1)),
        _ => None,
    };
    found.extend(condition.filter(|condition| !found.contains(condition)));
    if matches!(formula.node(), Node::Series(_)) {
        return Ok(());
    }
    formula.node().children().into_iter().try_for_each(|part| collect_conditions(part, found))
}
