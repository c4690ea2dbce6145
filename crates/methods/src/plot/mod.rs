//! Pictures of functions, curves and roots. Hardware floats are enough: a picture claims nothing.

pub(crate) mod graph;
pub mod implicit;
mod region;
pub mod sets;
pub(crate) mod window;

use algebra::{Equation, Symbol};
use derivation::{
    Chain, Derivation, Error, Figure, Mark, Outcome, Part, Phrase, Point, Result, Role, Span, Step,
    say,
};
use itertools::Itertools;

pub(crate) use self::graph::sample;
use self::window::MAX_NAMED;
pub(crate) use self::window::figure;
use crate::board::{Board, polynomial_in};
use crate::located::Roots;
use crate::{Region, Request};

pub fn plot(request: &Request, on: Option<&Span>) -> Result<Derivation> {
    let mut board = Board::new(None, request);
    request.statement.iter().for_each(|own| board.say(say!("cases.plain", text = own.in_words())));
    for equation in request.equations.iter().filter(|_| request.statement.is_none()) {
        board.display(if equation.right.is_integer(0) && request.letters().len() < 2 {
            Chain::of(&equation.left)
        } else {
            equation.into()
        });
    }
    attach(
        &mut board,
        Some(
            drawing(request, on)?.ok_or_else(|| {
                Error::domain(say!("plot.nothing")).hint(say!("plot.nothing.hint"))
            })?,
        ),
    );
    board.finish(Outcome::default())
}

/// Adds the pictures of a problem to its derivation, unless that has its own.
pub fn illustrate(request: &Request, region: &Region, derivation: &mut Derivation) {
    if derivation.steps.iter().any(|step| step.role == Role::Plot) {
        return;
    }
    let step = |role, part| Step { role, parts: vec![part], proof: None, steps: Vec::new() };
    let figures =
        [drawing(request, region.interval()).ok().flatten(), complex_roots(request, region)]
            .into_iter()
            .flatten()
            .collect_vec();
    if figures.is_empty() {
        derivation.steps.push(step(Role::Remark, Part::Text(say!("plot.impossible"))));
    }
    derivation
        .steps
        .extend(figures.into_iter().map(|figure| step(Role::Plot, Part::Figure(figure))));
}

pub fn attach(board: &mut Board, figure: Option<Figure>) {
    if let Some(figure) = figure {
        board.begin(Role::Plot);
        board.add(Part::Figure(figure));
    }
}

/// Graphs in one letter, or curves in two.
fn drawing(request: &Request, on: Option<&Span>) -> Result<Option<Figure>> {
    let across = match on {
        Some(span) if span.is_bounded() => Some(
            span.enclose(64)
                .map(|range| [range.lower(), range.upper()].map(|end| window::float(&end)))?,
        ),
        _ => None,
    };
    let letters = request
        .letters()
        .into_iter()
        .sorted_by_key(|letter| {
            (!request.unknowns.contains(letter), !Symbol::UNKNOWNS.contains(letter))
        })
        .collect_vec();
    let solved = |equation: &Equation, y: Symbol| {
        (equation.left == y.into() && !equation.right.contains(y)).then(|| equation.right.clone())
    };
    if let Some(statement) = &request.statement {
        let [x, y, ..] = Symbol::UNKNOWNS;
        return Ok(match letters[..] {
            [] => None,
            [only] => {
                region::of_statement(statement, if only == y { [x, y] } else { [only, y] }, across)
            }
            [first, second] => region::of_statement(statement, [first, second], across),
            [_, _, letter, ..] => return Err(algebra::Fault::FreeLetter(letter).into()),
        });
    }
    match letters[..] {
        [] if request.equations.is_empty() => Ok(None),
        [] | [_] => Ok(graph::of_functions(
            &request.equations.iter().map(Equation::difference).collect_vec(),
            request.unknown()?,
            across,
        )),
        [x, y] => Ok(
            match request
                .equations
                .iter()
                .map(|equation| solved(equation, y))
                .collect::<Option<Vec<_>>>()
            {
                Some(functions) => graph::of_functions(&functions, x, across),
                None => implicit::of_curves(&request.equations, [x, y], across),
            },
        ),
        [_, _, letter, ..] => Err(algebra::Fault::FreeLetter(letter).into()),
    }
}

/// The roots of the request's one polynomial in the complex plane, if some are not real.
fn complex_roots(request: &Request, region: &Region) -> Option<Figure> {
    let [equation] = &request.equations[..] else { return None };
    let polynomial = polynomial_in(&equation.difference(), request.unknown().ok()?)
        .ok()
        .filter(|polynomial| polynomial.is_numerical() && polynomial.degree() > 0)?;
    let roots = Roots::of(&polynomial, 3)
        .ok()
        .filter(|roots| *region == Region::Complex && !roots.all.iter().all(|root| root.is_real()))?
        .all;
    let points =
        roots.iter().map(|root| [root.place.re.to_f64(), root.place.im.to_f64()]).collect_vec();
    let marks = roots.iter().zip(&points).map(|(root, at)| Mark::Root {
        at: *at,
        name: (roots.len() <= MAX_NAMED).then(|| root.approximation.to_expr()),
    });
    complex_plane(
        say!("figure.complex-roots"),
        points.iter().copied().chain([[0.0, 0.0]]),
        marks.collect(),
    )
}

pub(crate) fn complex_plane(
    caption: Phrase,
    points: impl Iterator<Item = Point>,
    marks: Vec<Mark>,
) -> Option<Figure> {
    let points = points.collect_vec();
    let extent = |part: usize| {
        Some(window::padded(window::extent(points.iter().map(|point| point[part]))?, 0.2))
    };
    figure(caption, None, [extent(0)?, extent(1)?], true, marks)
}
