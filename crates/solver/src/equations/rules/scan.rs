//! Roots without a closed form: isolated by interval arithmetic, and refined by Newton's method.

use algebra::isolation::{Finding, Piece, RealFunction};
use algebra::{Decimal, Enclosure, Expr, Interval, Relation, Symbol};
use derivation::{Argument, Chain, Claim, Part, Root, Span, say};
use itertools::Itertools;

use crate::equations::condition::Condition;
use crate::equations::family::period_of;
use crate::equations::numbers::{Hidden, has_parameters};
use crate::equations::search::{Candidate, Found, Line, Search};

/// How far the search goes where the rest of the line cannot be cleared.
pub(in crate::equations) const HORIZON: f64 = 20.0;
const MAX_SHOWN: usize = 12;
/// How many roots are listed where they are all that there are, and where there may be more anyway.
const MAX_ROOTS: [usize; 2] = [500, 40];

pub(in crate::equations) fn scan(search: &mut Search, line: &Line) -> Option<Found> {
    let (x, formula) = (line.x, line.equation.difference());
    (x == search.unknown && search.is_real && !has_parameters(&formula.substitute(x, &1.into())))
        .then_some(())?;
    let function = RealFunction::new(&formula, x).ok()?;
    let length = search.window[1] - search.window[0];
    let period = period_of(&formula, x)
        .filter(|period| search.estimate(&period.to_expr()).is_some_and(|period| period < length));
    let window = match &period {
        Some(period) => search
            .estimate(&period.to_expr())
            .map(|period| [-period * 0.001_37, period * 1.001_73])?,
        None => search.window,
    };
    let pieces = thinned(function.pieces(window, HORIZON));
    let f = search.board.fresh("fgh");
    search.board.step(say!("solve.scan", label = line.label));
    search.board.define_function(f, x, &formula);
    period
        .iter()
        .for_each(|period| search.board.say(say!("solve.scan-period", period = period.to_expr())));
    let gaps =
        pieces.iter().filter(|piece| piece.finding == Finding::Unknown).map(|piece| piece.ends);
    let gaps = gaps
        .coalesce(|a, b| if a[1] == b[0] { Ok([a[0], b[1]]) } else { Err((a, b)) })
        .collect_vec();
    search.board.step(
        match function.direction(window).or_else(|| {
            function
                .direction([window[0].max(f64::MIN_POSITIVE), window[1]])
                .filter(|_| function.bounds([window[0], 0.0]).is_none())
        }) {
            Some(direction) if direction.is_gt() => say!("solve.scan-rises", f),
            Some(_) => say!("solve.scan-falls", f),
            None if gaps.is_empty() => say!("solve.scan-pieces", f),
            None => say!("solve.scan-partly", f),
        },
    );
    search.board.silently(Claim::Isolation {
        function: formula.clone(),
        letter: x,
        pieces: pieces.clone(),
    });
    search.gaps.extend(gaps);
    let mut points: Vec<Candidate> = Vec::new();
    for piece in &pieces {
        let (zero, text) = match &piece.finding {
            Finding::NoZero | Finding::Unknown => continue,
            Finding::Exactly(zero) => (zero.clone(), None),
            Finding::Crossing => crossing(search, &function, piece, (f, x, &formula))?,
        };
        let turn = period
            .iter()
            .flat_map(|period| Condition::of_span(x, &Span::closed(0, period.to_expr())));
        let is_in_turn = turn.map(|condition| {
            search.holds(
                &Condition {
                    relation: if condition.relation == Relation::AtMost {
                        Relation::Less
                    } else {
                        condition.relation
                    },
                    ..condition
                }
                .at(x, &zero),
            )
        });
        if is_in_turn.collect::<Option<Vec<_>>>()?.contains(&false)
            || points.iter().any(|known| known.formula == zero)
        {
            continue;
        }
        if points.len() < MAX_SHOWN {
            search.board.add(Part::Item(
                text.unwrap_or_else(|| {
                    say!("solve.scan-exact", fact = Chain::of(f.of(&zero)).is(0))
                }),
            ));
        }
        points.push(Candidate { period: period.clone(), ..zero.into() });
    }
    if points.is_empty() {
        search.board.say(say!("solve.scan-none"));
    }
    Some(Found::of(points))
}

/// Of too many roots, those that stand closest together are given up.
fn thinned(mut pieces: Vec<Piece>) -> Vec<Piece> {
    let is_partial = pieces.iter().any(|piece| piece.finding == Finding::Unknown);
    let crossings = pieces.iter().filter(|piece| piece.finding == Finding::Crossing);
    let places = crossings.map(|piece| piece.ends[0].midpoint(piece.ends[1])).collect_vec();
    let room = |at: f64| {
        places
            .iter()
            .map(|other| (other - at).abs())
            .filter(|gap| *gap > 0.0)
            .fold(f64::INFINITY, f64::min)
    };
    let crossings = pieces.iter_mut().filter(|piece| piece.finding == Finding::Crossing);
    let by_room =
        crossings.zip(places.iter().map(|at| room(*at))).sorted_by(|a, b| b.1.total_cmp(&a.1));
    by_room
        .skip(MAX_ROOTS[usize::from(is_partial)])
        .for_each(|(piece, _)| piece.finding = Finding::Unknown);
    pieces
}

/// The zero in a piece, and unless it is a round number, the words that locate it.
fn crossing(
    search: &mut Search,
    function: &RealFunction,
    piece: &Piece,
    (f, x, formula): (Symbol, Symbol, &Expr),
) -> Option<(Expr, Option<derivation::Phrase>)> {
    let narrow = function.narrowed(piece.ends);
    if let Some(zero) = function.exact_zero(narrow) {
        return Some((zero, None));
    }
    let bits = 2 * Interval::bits_for(search.board.digits) + 64;
    let bracket = function.bracket(narrow, bits).ok()?;
    let [low, high] = bracket.each_ref().map(|end| Interval::rational(end, 2 * bits));
    let name = search.hidden_name();
    search.hidden.push(Hidden { name, place: Enclosure::from(low.hull(&high)), polynomial: None });
    let root = Root::decimal(name, search.approximate(&name.into(), search.board.digits)?);
    search.board.silently(Claim::SignChange {
        function: formula.clone(),
        letter: x,
        bracket,
        root,
    });
    let value = search.equals(x, &name.into()).supposed();
    let signs = round_bracket(function, narrow).and_then(|ends| {
        let fact = |end: &Expr| {
            Some(
                Chain::of(f.of(end)).then(search.sign(&formula.substitute(x, end)).ok()?.into(), 0),
            )
        };
        ends.iter().map(fact).collect::<Option<Vec<_>>>()
    });
    let text = match signs {
        Some(signs) => say!("solve.scan-crossing", signs = Argument::all(signs), value),
        None => say!("solve.item", solution = value),
    };
    Some((name.into(), Some(text)))
}

/// The shortest decimals between which the function is monotone and has this zero.
fn round_bracket(function: &RealFunction, [low, high]: [f64; 2]) -> Option<[Expr; 2]> {
    (0..9).find_map(|places| {
        let scale = 10f64.powi(places);
        let ends = Some([(low * scale).floor(), (high * scale).ceil()])
            .filter(|ends| ends[0].abs() < 1e15)?;
        (function.examine(ends.map(|end| end / scale)) == Finding::Crossing).then(|| {
            ends.map(|end| {
                if end == 0.0 {
                    0.into()
                } else {
                    (&Decimal::new(end as i64, -i64::from(places))).into()
                }
            })
        })
    })
}
