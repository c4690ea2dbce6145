//! Several parameters, in a linear or quadratic problem.

use algebra::{Condition, Relation};
use derivation::solving::Problem;
use derivation::{Argument, Chain, Derivation, Error, Result, say};
use methods::Request;

use super::answer::{answer, polynomial};
use crate::inequalities::open;

pub(super) fn discuss(request: &Request, problem: Problem) -> Result<Derivation> {
    let (x, parameters) = (problem.unknowns[0], Argument::all(problem.parameters()));
    let given =
        problem.statement.relation().filter(|own| own.relation != Relation::NotEqual).cloned();
    let fits = |(given, own): &(Condition, algebra::Dense)| {
        problem.range.is_none()
            && own.degree() <= if given.relation == Relation::Equal { 2 } else { 1 }
    };
    let Some((given, polynomial)) = given.zip(polynomial(request, x)).filter(fits) else {
        return Err(
            Error::unsupported(say!("cases.several", parameters)).hint(say!("cases.several.hint"))
        );
    };
    let (mut search, goal) = open(say!("cases.title-several", x, parameters), request, problem)?;
    search.given(&given);
    let board = &mut search.board;
    let ordered = board.polynomial(&polynomial, x);
    if !(given.right.is_integer(0) && given.left.is_like(&ordered)) {
        board.step(say!("cases.by-powers", x));
        board.verify(given.gap(), &ordered);
        board.display(Chain::of(&ordered).then(given.relation, 0));
    }
    let lead = board.write(&polynomial.leading());
    if polynomial.degree() == 2 {
        let [c, b, a] = [0, 1, 2].map(|power| polynomial.coefficient(power));
        let formula = board.write(&b).pow(2) - 4 * board.write(&a) * board.write(&c);
        board.step(match a.numerator().is_constant() {
            true => say!("cases.quadratic"),
            false => say!("cases.quadratic-if", condition = Condition::not_zero(&lead)),
        });
        board.show(Chain::of(formula).is(board.write(&(b.pow(2) - &(a * c) * 4))));
    }
    if polynomial.degree() == 2 && !polynomial.leading().numerator().is_constant() {
        board.step(say!("cases.degree-drops", condition = Condition::not_zero(&lead).negated()));
        board.display(Chain::of(board.polynomial(&polynomial.tail(), x)).then(given.relation, 0));
    } else if polynomial.degree() == 1 {
        board.step(match given.relation {
            Relation::Equal => say!("cases.divide-unless", divisor = lead, x),
            _ => say!("order.sign-matters", divisor = lead),
        });
    }
    let counter = search.counter();
    answer(search.board, goal, counter)
}
