//! Bernoulli's method: the ratios of successive power sums tend to the root of largest modulus.
//!
//! Source: Čupr, section 6e.

use algebra::Expr;
use derivation::{
    Among, Cell, Chain, Claim, Derivation, Iteration, Outcome, Part, Result, Trust, say,
};

use super::moduli;
use crate::Request;
use crate::board::{Board, COUNTER};
use crate::divisibility::power_sums::PowerSums;

/// Without `--steps`, it stops when two ratios agree to this many digits, or after this many sums.
const SETTLED_DIGITS: usize = 6;
const DEFAULT_SUMS: usize = 30;

/// `steps` counts the sums.
pub fn bernoulli(request: &Request, steps: Option<usize>) -> Result<Derivation> {
    let mut board = Board::titled(say!("bernoulli.title"), request);
    let f = board.polynomial_problem(request)?;
    f.require_numbers()?;
    let count = steps.unwrap_or(DEFAULT_SUMS);
    let mut sums = PowerSums::begin(&mut board, &f, count);
    let (mut rows, mut iterates, mut last): (_, _, Option<(usize, Expr)>) =
        (Vec::new(), Vec::new(), None);
    for k in 1..=count {
        if sums.values.len() < k {
            sums.extend();
        }
        let is_defined = k > 1 && !sums.values[k - 2].is_zero();
        let ratio = is_defined.then(|| sums.values[k - 1].to_expr() / sums.values[k - 2].to_expr());
        let shown = ratio.as_ref().map(|ratio| board.decimal(ratio)).transpose()?;
        let cell = shown.clone().map_or(Cell::Empty, |shown| Cell::Value {
            shown,
            of: sums.name(k) / sums.name(k - 1),
        });
        rows.push(vec![Cell::heading(k), sums.cell(&board, k), cell]);
        iterates.extend(shown);
        let Some(ratio) = ratio else { continue };
        let before = last
            .replace((k, ratio.clone()))
            .filter(|before| before.0 + 1 == k && steps.is_none() && k > f.dense.degree());
        if before.is_some_and(|before| {
            before.1.approximate(SETTLED_DIGITS).ok() == ratio.approximate(SETTLED_DIGITS).ok()
        }) {
            break;
        }
    }
    board.step(say!("bernoulli.ratios"));
    board.grid(
        [COUNTER.into(), sums.general("k").into(), sums.general("k") / sums.general("k-1")]
            .map(Cell::Heading)
            .into(),
        rows,
    );

    let (located, groups) = moduli::grouped(&f.dense, board.digits)?;
    let mut roots = Vec::new();
    match &groups[0][..] {
        [position] if f.dense.zero_roots() < f.dense.degree() => {
            let (root, name) = (&located.all[*position], board.fresh("ξαr"));
            board.answer(say!("bernoulli.answer"));
            roots.push(root.named(&board, name));
            board.claim(located.claim(f.letter, &roots, Among::Some));
            for other in located.others_than(*position, &mut board, f.letter, name, None) {
                board.silently(Claim::Holds(Chain::of(other.abs()).less(Expr::from(name).abs())));
            }
            board.cite(Trust::BernoulliRatios);
            if let Some((k, ratio)) = last {
                board.say(say!(
                    "iteration.bound",
                    fact =
                        moduli::error(sums.name(k) / sums.name(k - 1), &ratio, name, &root.place)?
                ));
            }
        }
        [_] => {
            board.answer(say!("bernoulli.all-zero"));
            board.verify(f.itself(), f.dense.leading().to_expr() * f.letter.pow(f.dense.degree()));
        }
        group => {
            board.answer(say!("bernoulli.none", reason = moduli::obstacle(&located, group)));
            board.add(Part::Trusted(Trust::EqualModuli));
        }
    }
    board.finish(Outcome::Iteration(Iteration {
        roots,
        iterates,
        converged: None,
        is_complete: true,
    }))
}
