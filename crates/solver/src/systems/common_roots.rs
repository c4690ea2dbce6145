//! Several equations in one unknown.

use algebra::{Dense, Equation, Symbol};
use derivation::solving::{Goal, Leaf, Move};
use derivation::{Chain, Combination, Derivation, Result, Role, Span, Trust, say};

use super::problem::{System, pose};
use methods::board::{Board, Stated};
use methods::divisibility::gcd::hudde;
use methods::elimination::methods::Method;
use methods::located::list_roots;
use methods::{Region, Request};

pub(super) fn solve(
    request: &Request,
    region: &Region,
    letter: Symbol,
    method: Option<&Method>,
) -> Result<Derivation> {
    let mut board = Board::titled(say!("common-roots.title", letter), request);
    let system = System::state(&mut board, request, &[letter])?;
    let goal = pose(&mut board, request, &[letter], region)?;
    let mut equations = system
        .equations
        .iter()
        .filter(|known| !known.value.is_zero())
        .map(|known| known.in_powers_of(letter));
    let Some(first) = equations.next() else {
        return conclude(board, goal, &Dense::default(), letter, region);
    };
    let mut common =
        equations.try_fold(first, |common, next| shared(&mut board, common, next, method))?;
    for bottom in &system.denominators {
        let bottom = bottom.in_powers_of(letter).unwrap_or_default();
        while let Some(factor) =
            Some(common.polynomial.gcd(&bottom).normalized()).filter(|factor| factor.degree() > 0)
        {
            let written = board.polynomial(&factor, letter);
            board.step(say!("common-roots.excluded", factor = &written));
            let rest = common.polynomial.divided_by(&factor)?.0;
            common = board.deduce(Combination::of(common.label).over(written), rest, letter);
        }
    }
    conclude(board, goal, &common.polynomial, letter, region)
}

fn conclude(
    mut board: Board,
    goal: Goal,
    common: &Dense,
    x: Symbol,
    region: &Region,
) -> Result<Derivation> {
    board.begin(Role::Answer);
    let form = board.polynomial(common, x);
    let below = board.draft_mut().advance(goal, Move::CommonDivisor(Equation::zero(&form)))?;
    let span = region.interval().cloned().or((*region == Region::Real).then(Span::real_line));
    let leaf = match common.degree() {
        0 if common.is_zero() => Leaf::Identity,
        0 => Leaf::Never { form, unless: 1.into() },
        _ => Leaf::Roots(list_roots(&mut board, common, x, span)?),
    };
    below
        .into_iter()
        .try_for_each(|own| board.draft_mut().advance(own, Move::Leaf(leaf.clone())).map(drop))?;
    if !board.draft_mut().settle(goal)?.set.points.is_empty() {
        board.say(say!("common-roots.answer"));
    }
    if board.state_answer(goal, x)?.rests_on.contains(&Trust::GeneralParameters) {
        board.say(say!("common-roots.general"));
    }
    board.finish_solved()
}

/// The equation of the common roots.
fn shared(board: &mut Board, f: Stated, g: Stated, method: Option<&Method>) -> Result<Stated> {
    let letter = f.letter;
    if let Some(free) = [&f, &g].into_iter().find(|equation| equation.degree() == 0) {
        return Ok(free.clone());
    }
    let Some(method) = method else { return hudde::common(board, &f, &g) };
    let text = say!(
        "system.eliminate",
        letter,
        first = f.label,
        second = g.label,
        method = (method.title)()
    );
    let (eliminant, label) = board.within(text, |board| {
        let eliminant = (method.procedure)(board, &f, &g)?;
        let label = eliminant.numbered(board);
        Ok::<_, derivation::Error>((eliminant, label))
    })?;
    if !eliminant.value.is_zero() {
        return Ok(Stated { label, polynomial: Dense::constant(eliminant.value), letter });
    }
    let [monic, u, v] = f.polynomial.bezout(&g.polynomial)?;
    let common = monic.normalized();
    board.step(say!("common-roots.divisor"));
    for equation in [&f, &g] {
        let rest = board.polynomial(&equation.polynomial.divided_by(&common)?.0, letter);
        board.show(
            Chain::of(board.polynomial(&equation.polynomial, letter))
                .is(rest * board.polynomial(&common, letter)),
        );
    }
    board.say(say!("common-roots.so"));
    let [u, v] =
        [u, v].map(|cofactor| board.polynomial(&cofactor.scaled(&common.leading()), letter));
    Ok(board.deduce(Combination::multiple(u, f.label).plus(v, g.label), common, letter))
}
