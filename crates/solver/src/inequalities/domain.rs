//! Where an expression has a real value.

use algebra::Function::Ln;
use algebra::{Condition, Expr, Node, Universe};
use derivation::solving::Statement;
use derivation::{Argument, Chain, Derivation, Error, Part, Phrase, Result, Role, Span, say};
use itertools::Itertools;
use methods::Request;

use super::course::{finish, open, require_real, unknown, unsolved};
use super::statements::problem;
use super::{Origin, solve_statement};

pub fn domain(request: &Request, range: Option<&Span>) -> Result<Derivation> {
    let (equation, x) = (request.equation(0)?, unknown(request)?);
    require_real(request, x)?;
    let formula = equation.difference();
    let statement = Statement::domain_of(std::slice::from_ref(&formula));
    let mut open_conditions = statement.relations().into_iter().cloned().collect_vec();
    let own = problem(statement, x, range);
    if let Some(letter) = own.parameters().first() {
        return Err(Error::unsupported(say!("domain.letters", letter = *letter))
            .hint(say!("domain.letters.hint")));
    }
    let (mut search, goal) = open(say!("domain.title", x), request, own)?;
    search.board.display(if equation.right.is_integer(0) {
        Chain::of(&formula)
    } else {
        equation.into()
    });
    search.board.step(if open_conditions.is_empty() {
        say!("domain.nothing")
    } else {
        say!("domain.needs")
    });
    // Inner parts come first, as in the list of conditions.
    for part in inner_first(&formula) {
        let needs = part.requirements(Universe::Real);
        let conditions = open_conditions.extract_if(.., |own| needs.contains(own)).collect_vec();
        if !conditions.is_empty() {
            search.board.add(Part::Item(reason(part, conditions)));
        }
    }
    search.board.draft_mut().cite(goal)?;
    let parts = solve_statement(&mut search, goal, x, Origin::Derived).map_err(unsolved)?;
    let counter = search.counter();
    search.board.draft_mut().drop_last_set();
    search.board.begin(Role::Answer);
    let answer = search.board.in_notation(counter, |draft, own| draft.state_domain(goal, own))?;
    finish(search, request, &answer, &parts)
}

fn inner_first(formula: &Expr) -> Vec<&Expr> {
    formula.node().children().flat_map(inner_first).chain([formula]).collect()
}

fn reason(part: &Expr, conditions: Vec<Condition>) -> Phrase {
    let conditions = Argument::all(conditions);
    match part.node() {
        Node::Quotient(..) => say!("domain.divisor", conditions),
        Node::Root(..) => say!("domain.radicand", conditions),
        Node::Log(_, base) if !base.is_constant() => say!("domain.base", conditions),
        Node::Log(..) | Node::Call(Ln, _) => say!("domain.logarithm", conditions),
        _ => say!("domain.other", part, conditions),
    }
}
