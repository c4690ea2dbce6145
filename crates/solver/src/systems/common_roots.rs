//! Several equations in one unknown.

use algebra::Symbol;
use derivation::{Chain, Combination, Derivation, Record, Result, Span, say};

use super::problem::System;
use crate::equations::Range;
use methods::Request;
use methods::board::{Board, Stated};
use methods::divisibility::gcd::hudde;
use methods::elimination::methods::Method;
use methods::located::show_roots;

pub(super) fn solve(
    request: &Request,
    range: &Range,
    letter: Symbol,
    method: Option<&Method>,
) -> Result<Derivation> {
    let mut board = Board::titled(say!("common-roots.title", letter), request);
    let system = System::state(&mut board, request, &[letter])?;
    let mut equations = system
        .equations
        .iter()
        .filter(|known| !known.value.is_zero())
        .map(|known| known.in_powers_of(letter));
    let Some(first) = equations.next() else {
        board.answer(say!("common-roots.identity", letter));
        return board.finish(Record::roots(&[]).with("all", true));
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
    let is_general = !system.parameters(&[letter]).is_empty();
    let span = range.on.clone().or(range.real.then(Span::real_line));
    let roots = if common.degree() == 0 {
        board.answer(say!("common-roots.none"));
        Vec::new()
    } else {
        board.answer(match &span {
            Some(span) => say!("common-roots.within", span),
            None => say!("common-roots.answer"),
        });
        show_roots(&mut board, &common.polynomial, letter, span)?
    };
    if roots.is_empty() && common.degree() > 0 {
        board.say(say!("common-roots.none-there"));
    }
    if is_general {
        board.say(say!("common-roots.general"));
        return board.finish(Record::roots(&roots).with("complete", false));
    }
    board.finish(Record::roots(&roots))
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
        return Ok(Stated { label, polynomial: algebra::Dense::constant(eliminant.value), letter });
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
