//! Short intervals with one real root in each.
//!
//! Source: Čupr, sections 3b and 4c.

use algebra::number::whole;
use algebra::{Decimal, Expr, Interval, Rational, Writer};
use derivation::{Among, Argument, Cell, Derivation, Outcome, Result, Span, say};
use itertools::Itertools;

use super::problem::{interval, real_problem};
use super::sturm;
use crate::Request;
use crate::board::{Board, rounded};
use crate::located::{Roots, named};

/// The roots are counted by Sturm's chain up to this degree, and past it by discs.
const MAX_STURM_DEGREE: usize = 8;
const VALUE_DIGITS: usize = 4;

/// The interval between neighbouring marks of the coarsest decimal grid that holds the real root
/// at `position` and no other, and stays inside `span` unless the root is at its end. There is
/// none if the roots are not located finely enough.
pub(crate) fn isolating(roots: &Roots, position: usize, span: &Span) -> Option<[Expr; 2]> {
    let own = &roots.all[position];
    let (lower, upper) = (own.place.re.lower(), own.place.re.upper());
    let limits = span.ends().map(|end| {
        Some(end).filter(|end| {
            end.infinity().is_none() && !own.compare(&end.at).is_ok_and(|order| order.is_eq())
        })
    });
    let grids = (0..).map(|places: i64| Decimal::new(1, -places).to_rational());
    let finest =
        (&upper - &lower).max(Decimal::new(1, -(own.place.re.precision() as i64)).to_rational());
    let mut cells = grids.take_while(|step| *step > finest).map(|step| {
        let one = whole(1);
        [((&lower / &step).ceil() - &one) * &step, ((&upper / &step).floor() + one) * step]
    });
    let fits = |[low, high]: &[Rational; 2]| {
        let precision = own.place.re.precision();
        let range = Interval::rational(low, precision).hull(&Interval::rational(high, precision));
        let mut others =
            roots.all.iter().enumerate().filter(|other| other.0 != position && other.1.is_real());
        let gap = |mark: &Rational, end: &derivation::End| {
            (Expr::from(mark) - &end.at).value().and_then(|gap| gap.sign())
        };
        !others.any(|other| other.1.place.re.meets(&range))
            && limits[0].is_none_or(|end| gap(low, end).is_ok_and(|sign| sign.is_ge()))
            && limits[1].is_none_or(|end| gap(high, end).is_ok_and(|sign| sign.is_le()))
    };
    Some(cells.find(fits)?.map(|mark| Writer { decimals: true }.value(&mark.into())))
}

pub fn separate(request: &Request, on: Option<&Span>) -> Result<Derivation> {
    let mut board = Board::titled(say!("separate.title"), request);
    let f = real_problem(&mut board, request)?;
    let (x, span) = (f.letter, interval(&mut board, on));
    let isolate = |roots: &Roots| {
        let inside = roots.within(&span)?;
        let intervals: Option<Vec<_>> =
            inside.iter().map(|position| isolating(roots, *position, &span)).collect();
        Some((inside, intervals?))
    };
    let (located, (inside, intervals)) = Roots::until(&f.dense, board.digits, isolate)?;
    if f.dense.degree() <= MAX_STURM_DEGREE {
        board.within(say!("separate.count"), |board| sturm::count(board, &f, &span))?;
    } else if inside.is_empty() {
        board.step(say!("separate.discs-miss"));
    } else {
        board.step(say!("separate.by-discs", count = inside.len()));
    }
    let roots = named(&mut board, x, inside.iter().map(|position| &located.all[*position]));
    board.silently(located.claim(x, &roots, Among::Within(span)));
    if intervals.is_empty() {
        board.answer(say!("separate.none"));
        return board.finish(Outcome::Separation(intervals));
    }
    let mut simple = f.clone();
    if roots.iter().any(|root| root.multiplicity % 2 == 0) {
        let common = f.dense.gcd(&f.dense.derivative());
        board.step(say!("separate.simple"));
        let (name, formula) = (board.fresh("Fφ"), f.itself() / board.polynomial(&common, x));
        simple = board.name_polynomial(name, x, Some(formula), f.dense.divided_by(&common)?.0);
    }
    board.step(say!("separate.values"));
    let mut rows = Vec::new();
    for point in intervals.iter().flatten().dedup() {
        let value = simple.dense.at(&point.value()?);
        let shown = if value.to_integer().is_some() {
            value.to_expr()
        } else {
            rounded(&value.to_expr(), VALUE_DIGITS)?
        };
        rows.push(vec![
            Cell::heading(point),
            Cell::Value { shown, of: simple.of(point) },
            simple.sign_at(point)?,
        ]);
    }
    board.grid(
        vec![Cell::heading(x), Cell::heading(simple.itself()), Cell::Words(say!("location.sign"))],
        rows,
    );
    board.answer(say!(
        "separate.answer",
        spans = Argument::all(intervals.iter().map(|[low, high]| Span::open(low, high)))
    ));
    board.finish(Outcome::Separation(intervals))
}
