//! Graphs of functions of one letter.

use algebra::{Expr, Symbol};
use derivation::{Figure, Mark, Point, say};
use itertools::Itertools;

use super::window::{self, Extent, MAX_NAMED};
use crate::board::polynomial_in;
use crate::located::Roots;

const SAMPLES: usize = 400;
const HALVINGS: usize = 40;
/// Where the roots of a function that is no polynomial are looked for, in turn.
const SEARCHED: [f64; 3] = [7.0, 70.0, 7000.0];

struct Graph<'a> {
    formula: &'a Expr,
    letter: Symbol,
}

impl Graph<'_> {
    fn at(&self, x: f64) -> Point {
        algebra::budget::poll();
        [x, self.formula.estimate(&[(self.letter, x)])]
    }

    /// Halves an interval again and again, keeping the left half whenever `is_left` says so.
    fn narrowed(&self, mut ends: [Point; 2], is_left: impl Fn([Point; 3]) -> bool) -> [Point; 2] {
        for _ in 0..HALVINGS {
            let middle = self.at(f64::midpoint(ends[0][0], ends[1][0]));
            ends[usize::from(is_left([ends[0], middle, ends[1]]))] = middle;
        }
        ends
    }

    /// The two sides of a pole, a jump or the domain's edge between two points.
    fn break_between(&self, left: Point, right: Point, usual_rise: f64) -> Option<[Point; 2]> {
        let rise = |a: Point, b: Point| (b[1] - a[1]).abs();
        match (left[1].is_finite(), right[1].is_finite()) {
            (false, false) => None,
            (true, true) if rise(left, right) <= usual_rise => None,
            (true, true) => {
                let ends = self.narrowed([left, right], |[a, middle, b]| {
                    !middle[1].is_finite() || rise(a, middle) > rise(middle, b)
                });
                Some(ends).filter(|[a, b]| {
                    rise(*a, *b).is_nan() || rise(*a, *b) > rise(left, right) / 100.0
                })
            }
            _ => Some(self.narrowed([left, right], |[a, middle, _]| {
                a[1].is_finite() != middle[1].is_finite()
            })),
        }
    }

    fn pieces(&self, across: Extent) -> Vec<Vec<Point>> {
        let points = window::spaced(across, SAMPLES).map(|x| self.at(x)).collect_vec();
        let rises = points
            .iter()
            .tuple_windows()
            .map(|(a, b)| (b[1] - a[1]).abs())
            .filter(|rise| rise.is_finite())
            .sorted_by(f64::total_cmp)
            .collect_vec();
        let usual_rise = rises.get(rises.len() * 3 / 4).map_or(0.0, |rise| 3.0 * rise);
        let mut pieces = vec![vec![points[0]]];
        for (left, right) in points.iter().tuple_windows() {
            if let Some([end, start]) = self.break_between(*left, *right, usual_rise) {
                pieces.last_mut().into_iter().for_each(|piece| piece.push(end));
                pieces.push(vec![start]);
            }
            pieces.last_mut().into_iter().for_each(|piece| piece.push(*right));
        }
        pieces.iter_mut().for_each(|piece| piece.retain(|point| point[1].is_finite()));
        pieces.retain(|piece| piece.len() > 1);
        pieces
    }

    fn crossings(&self, pieces: &[Vec<Point>]) -> Vec<f64> {
        let pairs = pieces.iter().flat_map(|piece| piece.iter().tuple_windows());
        let crossing = pairs.filter(|(a, b)| a[1] != 0.0 && a[1].signum() * b[1] <= 0.0);
        crossing
            .map(|(a, b)| {
                self.narrowed([*a, *b], |[a, middle, _]| a[1].signum() * middle[1] <= 0.0)[1][0]
            })
            .collect()
    }

    /// The real roots, if it is a polynomial, and the places that its picture should hold.
    fn landmarks(&self) -> (Option<Vec<f64>>, Vec<f64>) {
        let Some(polynomial) = polynomial_in(self.formula, self.letter)
            .ok()
            .filter(|polynomial| polynomial.degree() > 0)
        else {
            let found = |reach: f64| {
                Some(self.crossings(&self.pieces([-reach, reach])))
                    .filter(|roots| !roots.is_empty())
            };
            let roots = SEARCHED.into_iter().find_map(found).unwrap_or_default();
            return (None, roots.into_iter().chain([-2.0, 2.0]).collect());
        };
        let real_roots = |polynomial: &algebra::Dense| {
            let roots = Some(polynomial)
                .filter(|polynomial| polynomial.degree() > 0)
                .and_then(|polynomial| Roots::of(polynomial, 6).ok());
            roots
                .into_iter()
                .flat_map(|roots| roots.all)
                .filter(|root| root.is_real())
                .map(|root| root.place.re.to_f64())
                .collect_vec()
        };
        let (roots, slope) = (real_roots(&polynomial), polynomial.derivative());
        let mut places =
            [roots.clone(), real_roots(&slope), real_roots(&slope.derivative())].concat();
        // Both sides of a cubic's one bend belong in the picture.
        places.extend(
            places.last().filter(|_| polynomial.degree() == 3).map(|bend| 2.0 * bend - places[0]),
        );
        (Some(roots), places)
    }
}

/// The graph between two values, in pieces that break where it does.
pub(crate) fn sample(formula: &Expr, letter: Symbol, across: Extent) -> Vec<Vec<Point>> {
    Graph { formula, letter }.pieces(across)
}

pub(crate) fn of_functions(
    formulas: &[Expr],
    letter: Symbol,
    across: Option<Extent>,
) -> Option<Figure> {
    let graphs = formulas.iter().map(|formula| Graph { formula, letter }).collect_vec();
    let (known_roots, places): (Vec<_>, Vec<_>) = graphs.iter().map(Graph::landmarks).unzip();
    let are_polynomials = known_roots.iter().all(Option::is_some);
    let across = match across {
        Some(given) => given,
        None => {
            let wide = window::padded(window::extent(places.concat().into_iter())?, 0.25);
            // Leave out most of a side on which nothing is defined.
            let defined = window::extent(
                graphs.iter().flat_map(|graph| graph.pieces(wide)).flatten().map(|point| point[0]),
            );
            defined
                .filter(|defined| *defined != wide)
                .map_or(wide, |defined| window::padded(defined, 0.08))
        }
    };
    let (mut marks, mut roots, mut heights) = (Vec::new(), Vec::new(), Vec::new());
    for (graph, known) in graphs.iter().zip(known_roots) {
        let pieces = graph.pieces(across);
        roots.extend(
            known
                .unwrap_or_else(|| graph.crossings(&pieces))
                .into_iter()
                .filter(|root| (across[0]..=across[1]).contains(root)),
        );
        heights.extend(
            window::spaced(across, SAMPLES)
                .map(|x| graph.at(x)[1])
                .filter(|height| height.is_finite()),
        );
        marks.push(Mark::Curve { name: graph.formula.clone(), pieces });
    }
    let [low, high] = window::bulk(heights)?;
    let turning =
        graphs.iter().zip(&places).flat_map(|(graph, places)| places.iter().map(|x| graph.at(*x)));
    let turning = turning
        .filter(|point| are_polynomials && (across[0]..=across[1]).contains(&point[0]))
        .map(|point| point[1])
        .collect_vec();
    // A polynomial's steep ends would flatten its turns.
    let up = match window::extent(turning.into_iter().chain([0.0]))
        .filter(|turns| turns[1] > turns[0])
    {
        Some(turns) => [
            window::padded(turns, 1.0)[0].max(low.min(turns[0])),
            window::padded(turns, 1.0)[1].min(high.max(turns[1])),
        ],
        None => [low.min(0.0), high.max(0.0)],
    };
    let label = |root: f64| Some(rounded(root, across)).filter(|_| roots.len() <= MAX_NAMED);
    marks.extend(roots.iter().map(|root| Mark::Root { at: [*root, 0.0], name: label(*root) }));
    let height = Symbol::UNKNOWNS[if letter == Symbol::UNKNOWNS[1] { 2 } else { 1 }];
    window::figure(
        say!("figure.graph", count = formulas.len()),
        Some([letter.into(), height.into()]),
        [across, window::padded(up, 0.08)],
        false,
        marks,
    )
}

/// A place, to about a thousandth of the window's width.
fn rounded(place: f64, [low, high]: Extent) -> Expr {
    let exponent = ((high - low).log10().floor() as i64 - 2).min(0);
    let decimal =
        algebra::Decimal::new((place / 10f64.powi(exponent as i32)).round() as i128, exponent);
    algebra::Writer { decimals: true }.value(&decimal.to_rational().into())
}
