//! Working by hand: the author chooses each move, and the kernel does the arithmetic.

mod expression;
mod instruction;
mod relation;
mod sides;
mod system;

use algebra::{Condition, Equation, Expr, Symbol};
use derivation::{Derivation, Error, Result, say};
use methods::Request;

pub use instruction::{Instruction, Operation};

/// `is_expression` tells a lone expression from an equation with 0 on its right.
pub fn work(
    request: &Request,
    is_expression: bool,
    is_real: bool,
    instructions: &[Instruction],
) -> Result<Derivation> {
    if let Some(last) =
        instructions.iter().skip_while(|own| !matches!(own.operation, Operation::Finish)).nth(1)
    {
        return Err(Error::usage(say!("hand.after-finish")).in_argument(last.position));
    }
    match request.equations.len() {
        _ if is_expression => expression::work(request, instructions),
        1 => relation::work(request, is_real, instructions),
        _ if request.statement.is_none() => system::work(request, is_real, instructions),
        _ => Err(Error::unsupported(say!("hand.compound"))
            .hint(say!("hint.try", command = "%solve"))
            .in_argument(0)),
    }
}

/// The relation written in `t`, if `x` can be left out of it. Nothing checks the result.
pub fn in_new_letter(
    relation: &Condition,
    x: Symbol,
    (t, meaning): (Symbol, &Expr),
) -> Option<Condition> {
    let sides = sides::Sides { x, writer: Default::default() };
    let Equation { left, right } = sides.both_in_letter(&relation.sides(), t, meaning)?;
    Some(Condition::new(left, relation.relation, right))
}
