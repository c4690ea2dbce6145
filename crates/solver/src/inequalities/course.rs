//! How the search for an inequality begins and ends.

use algebra::set::Stretch;
use algebra::{Fault, Kinds, Symbol};
use derivation::solving::{Discussion, Finding, Goal, Problem};
use derivation::{Claim, Derivation, Error, Label, Phrase, Result, Role, say};
use methods::board::Board;
use methods::{Request, plot};

use super::statements::{self};
use super::{intervals, isolated, linear, radical};
use crate::equations::failure::Failure;
use crate::equations::rules::{
    self, circle, exponential, logarithm, modulus, substitution, trigonometric,
};
use crate::equations::search::{Inequalities, Repertoire, Search};
use crate::equations::{lemmas, require_meaning};

/// In the order in which a teacher would think of them. The method of intervals takes whatever is left.
const RULES: Inequalities = Inequalities {
    rules: &[
        linear::solved,
        linear::constant,
        linear::linear,
        intervals::by_zeros,
        isolated::isolate,
        isolated::evident,
        intervals::product,
        substitution::one_kernel,
        exponential::two_powers,
        exponential::one_power,
        isolated::unknown_base,
        logarithm::combine,
        logarithm::one_logarithm,
        intervals::quotient,
        modulus::cases,
        radical::raise,
        rules::radical::one_root,
        exponential::hyperbolic,
        circle::one_angle,
        trigonometric::sum_to_product,
        intervals::by_signs,
    ],
    back: statements::back,
};

/// A search by all the rules, with the problem posed.
pub(crate) fn open(title: Phrase, request: &Request, problem: Problem) -> Result<(Search, Goal)> {
    let (x, rules) = (
        problem.unknowns[problem.unknowns.len() - 1],
        Repertoire { inequalities: Some(RULES), ..rules::ALL },
    );
    let mut search = Search::new(Board::titled(title, request), x, problem.universe, rules);
    search.range.clone_from(&problem.range);
    search.has_parameters = !problem.parameters().is_empty();
    problem
        .range
        .iter()
        .for_each(|span| search.board.say(say!("solve.on", x, span = span.clone())));
    search.is_real().then(|| search.board.silently(Claim::OverTheReals));
    let goal = search.board.draft_mut().pose(problem, lemmas())?;
    Ok((search, goal))
}

/// The letter to solve for. Two of x, y, z and t are two unknowns, unless one is named.
pub(crate) fn unknown(request: &Request) -> Result<Symbol> {
    let usual = request.letters().into_iter().filter(|own| Symbol::UNKNOWNS.contains(own));
    if request.unknowns.len() > 1 || request.unknowns.is_empty() && usual.count() > 1 {
        return Err(
            Error::unsupported(say!("order.two-unknowns")).hint(say!("order.two-unknowns.hint"))
        );
    }
    request.unknown()
}

pub(crate) fn require_real(request: &Request, x: Symbol) -> Result<()> {
    for side in request.equations.iter().flat_map(|own| [&own.left, &own.right]) {
        side.value()?;
        let is_unreal = |part: &&algebra::Expr| {
            part.is_constant()
                && (part.has(Kinds::UNIT)
                    || matches!(part.enclose_real(&[], 128), Err(Fault::NotReal)))
        };
        if let Some(part) = side.parts().into_iter().rfind(is_unreal) {
            return Err(
                Error::domain(say!("order.not-real", part)).hint(say!("order.not-real.hint"))
            );
        }
    }
    request.equations.iter().try_for_each(|equation| require_meaning(equation, x))
}

pub(crate) fn conclude(
    mut search: Search,
    request: &Request,
    goal: Goal,
    parts: &[(Label, Goal)],
) -> Result<Derivation> {
    let counter = search.counter();
    search.board.draft_mut().drop_last_set();
    search.board.begin(Role::Answer);
    let answer =
        search.board.in_notation(counter, |draft, own| draft.state_discussion(goal, own))?;
    finish(search, request, &answer, parts)
}

/// With the pictures of the answer, and of the parts that it is made from.
pub(super) fn finish(
    mut search: Search,
    request: &Request,
    answer: &Discussion,
    parts: &[(Label, Goal)],
) -> Result<Derivation> {
    if let ([case], true) = (
        &answer.cases[..],
        request.plot != Some(false) && request.shows_working || request.plot == Some(true),
    ) && let (Finding::Set(set), false) = (&case.finding, answer.has_parameters)
    {
        let (x, counter, mut figures) =
            (search.unknown, search.counter(), std::mem::take(&mut search.figures));
        let of_part =
            |(label, goal): &(Label, Goal)| Some((*label, search.draft().stretches(*goal).ok()?));
        let parts: Vec<(Label, Vec<Stretch>)> =
            parts.iter().map(of_part).collect::<Option<_>>().unwrap_or_default();
        let is_periodic = set.iter().any(|own| own.period.is_some());
        search.board.in_notation(counter, |draft, notation| {
            let style = (draft.numbers(), &*notation);
            let line = || plot::sets::number_line(x, set, &parts, style);
            match figures.len() {
                1 if is_periodic => {}
                _ if is_periodic => {
                    figures = Vec::from_iter(
                        plot::sets::unit_circle(&x.into(), set, None, style).or_else(line),
                    )
                }
                _ => figures.extend(line()),
            }
        });
        figures.into_iter().for_each(|own| plot::attach(&mut search.board, Some(own)));
    }
    search.board.finish_solved()
}

pub(super) fn unsolved(_: Failure) -> Error {
    Error::unsupported(say!("order.unsolved")).hint(say!("order.unsolved.hint"))
}
