//! Working by hand: the author chooses each move, and the kernel does the arithmetic.

mod expression;
mod relation;
mod sides;
mod system;

use algebra::{Condition, Equation, Expr, Symbol};
use derivation::{Argument, Derivation, Error, Label, Phrase, Result, say};
use methods::Request;

#[derive(Clone, Debug)]
pub enum Operation {
    Add(Expr),
    Subtract(Expr),
    Multiply(Expr),
    Divide(Expr),
    Power(u32),
    /// Takes the logarithm to this base.
    Logarithm(Expr),
    /// Raises this base to each side.
    Exponential(Expr),
    Let(Symbol, Expr),
    Back,
    Isolate(Symbol),
    Substitute {
        from: Label,
        into: Label,
    },
    /// A sum of multiples of numbered equations.
    Combine(Vec<(Expr, Label)>),
    Expand,
    Factor,
    Simplify,
    Swap,
    Finish,
    /// The next line, typed out.
    Relation(Condition),
    Expression(Expr),
}

/// One line of the author's.
#[derive(Clone, Debug)]
pub struct Instruction {
    pub operation: Operation,
    /// The equation that it acts on, if that is not the last.
    pub target: Option<Label>,
    pub reason: Option<String>,
    /// Which of the command's arguments it is.
    pub position: usize,
}

impl Instruction {
    /// The author's reason goes first.
    fn sentence(&self, own: Phrase) -> Phrase {
        match &self.reason {
            Some(reason) => say!("hand.with-reason", reason = Argument::Words(reason.clone()), own),
            None => own,
        }
    }

    fn refuse(&self, why: Phrase, hint: Phrase) -> Error {
        Error::domain(why).hint(hint).in_argument(self.position)
    }
}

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

/// The goal of the laws that an operation asks for.
fn goal_of(operation: &Operation) -> Option<rewrite::Goal> {
    Some(match operation {
        Operation::Expand => rewrite::Goal::Expand,
        Operation::Factor => rewrite::Goal::Factor,
        Operation::Simplify => rewrite::Goal::Simplify,
        _ => return None,
    })
}

fn heading_of(goal: rewrite::Goal) -> Phrase {
    match goal {
        rewrite::Goal::Expand => say!("hand.expand"),
        rewrite::Goal::Factor => say!("hand.factor"),
        _ => say!("hand.simplify"),
    }
}
