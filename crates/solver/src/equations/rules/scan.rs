//! Roots without a closed form: isolated by interval arithmetic, and refined by Newton's method.

use algebra::isolation::{Finding, Piece, RealFunction};
use algebra::{Condition, Decimal, Expr, Interval, Node, Symbol, Universe};
use derivation::solving::{Crossing, Isolation, Leaf};
use derivation::{Argument, Chain, Part, Phrase, Span, say};
use itertools::Itertools;

use crate::equations::failure::{Attempt, applies};
use crate::equations::search::{Line, Search};
use crate::equations::trial::stated;

/// How far the search goes where the rest of the line cannot be cleared.
const HORIZON: f64 = 20.0;
const MAX_SHOWN: usize = 12;
/// How many roots are listed where they are all that there are, and where there may be more anyway.
const MAX_ROOTS: [usize; 2] = [500, 40];

pub(in crate::equations) fn scan(search: &mut Search, line: &Line) -> Attempt {
    let (x, formula) = (line.x, line.equation.difference());
    applies(x == search.unknown && search.is_real())?;
    applies(formula.letters().iter().all(|letter| *letter == x || letter.is_constant()))?;
    let Some(window) = search.board.draft_mut().window(line.goal)? else {
        search.board.step(say!("solve.domain-empty"));
        return search.leaf(line.goal, Leaf::Nowhere);
    };
    let length = |period: &algebra::Value| period.to_expr().estimate(&[]);
    let period = formula.period(x).filter(|period| length(period) < window[1] - window[0]);
    let window =
        period.as_ref().map_or(window, |own| [-0.001_37, 1.001_73].map(|end| end * length(own)));
    let landmarks = landmarks(search, &formula, x, window);
    let function = RealFunction::new(&formula, x)?.with_landmarks(landmarks.clone());
    let pieces = thinned(function.pieces(window, HORIZON));
    let f = search.board.fresh("fgh");
    search.board.step(say!("solve.scan", label = line.label));
    search.board.define_function(f, x, &formula);
    period
        .iter()
        .for_each(|own| search.board.say(say!("solve.scan-period", period = own.to_expr())));
    search.board.draft_mut().cite(line.goal)?;
    search.board.step(summary(&function, f, window, &pieces));
    let narrow = pieces.iter().filter(|piece| piece.finding == Finding::Crossing);
    let narrow = narrow.map(|piece| function.narrowed(piece.ends)).collect_vec();
    let bits = 2 * Interval::bits_for(search.board.digits) + 64;
    let crossing = |ends: &[f64; 2]| match function.exact_zero(*ends) {
        Some(zero) => Ok(Crossing::Exactly(zero)),
        None => function.bracket(*ends, bits).map(Crossing::Between),
    };
    let crossings = narrow.iter().map(crossing).try_collect()?;
    let zeros = search
        .zeros(line.goal, Leaf::Isolation(Isolation { pieces, landmarks, period, crossings }))?;
    for zero in zeros.iter().take(MAX_SHOWN) {
        let text = match search.draft().numbers().estimate(zero).filter(|_| zero.is_located()) {
            None => say!("solve.scan-exact", fact = Chain::of(f.of(zero)).is(0)),
            Some(at) => {
                let value = stated(&search.board, x, &zero.clone().into(), None).supposed();
                match signs_around(search, &function, (f, x, &formula), at) {
                    Some(signs) => say!("solve.scan-crossing", signs = Argument::all(signs), value),
                    None => say!("solve.item", solution = value),
                }
            }
        };
        search.board.add(Part::Item(text));
    }
    if zeros.is_empty() {
        search.board.say(say!("solve.scan-none"));
    }
    Ok(())
}

/// The ends of the domain, the poles and the kinks, as far as they have closed forms.
fn landmarks(search: &Search, formula: &Expr, x: Symbol, window: [f64; 2]) -> Vec<Expr> {
    let [low, high] = [window[0].max(-HORIZON).floor() - 1.0, window[1].min(HORIZON).ceil() + 1.0];
    let near = Span::closed(low.min(high - 2.0) as i64, high as i64);
    let kinks = formula.parts().into_iter().filter_map(|part| match part.node() {
        Node::Root(inner, _) | Node::Call(algebra::Function::Abs, inner) => Some(inner.clone()),
        Node::Power(base, exponent) if !matches!(exponent.node(), Node::Integer(_)) => {
            Some(base.clone())
        }
        _ => None,
    });
    let edges =
        formula.domain(Universe::Real).iter().map(Condition::gap).chain(kinks).collect_vec();
    let lemmas = search.draft().lemmas();
    let cuts = |edge: Expr| {
        let within = |span: &Span| lemmas.cuts(vec![edge.clone()], x, span);
        within(&Span::real_line()).or_else(|| within(&near)).unwrap_or_default()
    };
    let mut landmarks = Vec::new();
    for point in edges.into_iter().flat_map(cuts) {
        if !landmarks.contains(&point) {
            landmarks.push(point);
        }
    }
    landmarks
}

fn summary(function: &RealFunction, f: Symbol, [low, high]: [f64; 2], pieces: &[Piece]) -> Phrase {
    let where_positive = || {
        let direction = function.direction([low.max(f64::MIN_POSITIVE), high]);
        direction.filter(|_| function.bounds([low, 0.0]).is_none())
    };
    match function.direction([low, high]).or_else(where_positive) {
        Some(direction) if direction.is_gt() => say!("solve.scan-rises", f),
        Some(_) => say!("solve.scan-falls", f),
        None if pieces.iter().all(|own| own.finding != Finding::Unknown) => {
            say!("solve.scan-pieces", f)
        }
        None => say!("solve.scan-partly", f),
    }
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

/// The signs at the shortest decimals between which the function is monotone and has this zero.
fn signs_around(
    search: &Search,
    function: &RealFunction,
    (f, x, formula): (Symbol, Symbol, &Expr),
    zero: f64,
) -> Option<Vec<Chain>> {
    let ends = (0..9).find_map(|places| {
        let scale = 10f64.powi(places);
        let low = Some((zero * scale).floor()).filter(|low| low.abs() < 1e15)?;
        let decimal = |end: f64| match end as i64 {
            0 => Expr::from(0),
            digits => (&Decimal::new(digits, -i64::from(places))).into(),
        };
        let ends = [low, low + 1.0];
        (function.examine(ends.map(|end| end / scale)) == Finding::Crossing)
            .then(|| ends.map(decimal))
    })?;
    let fact = |end: &Expr| {
        let sign = search.draft().numbers().sign(&formula.substitute(x, end)).ok()?;
        Some(Chain::of(f.of(end)).then(sign.into(), 0))
    };
    ends.iter().map(fact).collect()
}
