//! The roots of `1 + Σ wⱼ/(x - zⱼ)`, as shifts from the nodes `zⱼ`, in hardware floats.
//!
//! Most terms are summed four at a time. Those of a cluster, whose nodes floats cannot tell apart,
//! and those out of the floats' range are summed one by one from exact differences.

use itertools::Itertools;
use num_complex::Complex64;

use super::long::Long;
use super::wide::Wide;
use crate::{budget, parallel};

const LANES: usize = 4;
const MAX_SWEEPS: usize = 40;
/// A node is ordinary if its binary exponent is smaller than this.
const RANGE: i64 = 60;
/// Nodes are in a cluster if their squared distance is under this share of their squared modulus.
const CLUSTER: f64 = 1e-26;
/// Where the other nodes are put, so that they add nothing to the sums.
const NOWHERE: f64 = 1e100;
/// Below this many bits of its terms, a sum is noise.
const NOISE_BITS: i64 = 50;

/// The real parts of four numbers, and their imaginary parts.
type Lanes = [[f64; LANES]; 2];

#[derive(Clone, Default)]
struct Block {
    /// A node is the sum of these two.
    high: Lanes,
    low: Lanes,
    weight: Lanes,
    shift: Lanes,
}

#[inline(always)]
fn get(lanes: &Lanes, lane: usize) -> Complex64 {
    Complex64::new(lanes[0][lane], lanes[1][lane])
}

fn put(lanes: &mut Lanes, lane: usize, z: Complex64) {
    (lanes[0][lane], lanes[1][lane]) = (z.re, z.im);
}

/// An ordinary node.
#[derive(Clone, Copy)]
struct Place {
    high: Complex64,
    low: Complex64,
}

impl Place {
    /// Its difference from another node, and whether that is outside its cluster.
    #[inline(always)]
    fn gap(self, block: &Block, lane: usize) -> (Complex64, bool) {
        let gap = (self.high - get(&block.high, lane)) + (self.low - get(&block.low, lane));
        (gap, gap.norm_sqr() > CLUSTER * self.high.norm_sqr())
    }
}

pub(super) struct Secular {
    places: Vec<Option<Place>>,
    blocks: Vec<Block>,
    /// The weights in the blocks are divided by 2 to this power.
    scale: i64,
    /// For each node, the others that the blocks leave out, with its differences from them.
    special: Vec<Vec<(usize, Wide)>>,
    pub(super) weights: Vec<Wide>,
    pub(super) shifts: Vec<Wide>,
    /// For each node, the leading coefficient times its differences from all others.
    pub(super) slopes: Vec<Wide>,
    /// The binary logarithm of the least of these differences.
    pub(super) rooms: Vec<f64>,
}

impl Secular {
    /// From a polynomial's values and its leading coefficient. Fails with a node that is repeated.
    pub(super) fn new(nodes: &[&Long], values: &[Wide], lead: Wide) -> Result<Self, usize> {
        let place = |node: &&Long| {
            let high = Some(node.to_wide()).filter(|high| high.exponent.abs() < RANGE)?;
            Some(Place {
                high: high.to_f64_over(0),
                low: node.minus(&high.into(), 64).to_wide().to_f64_over(0),
            })
        };
        let nowhere = Block { high: [[NOWHERE; LANES]; 2], ..Block::default() };
        let (places, mut blocks) =
            (nodes.iter().map(place).collect_vec(), vec![nowhere; nodes.len().div_ceil(LANES)]);
        for (k, place) in places.iter().enumerate().filter_map(|(k, place)| Some((k, (*place)?))) {
            put(&mut blocks[k / LANES].high, k % LANES, place.high);
            put(&mut blocks[k / LANES].low, k % LANES, place.low);
        }
        let rows = parallel::map(&(0..nodes.len()).collect_vec(), 4 * nodes.len(), |own| {
            row(nodes, &places, &blocks, *own)
        });
        let (products, rooms, special): (Vec<_>, Vec<_>, Vec<_>) = rows.into_iter().multiunzip();
        if let Some(twin) = products.iter().position(|product| product.is_zero()) {
            return Err(twin);
        }
        let slopes = products.into_iter().map(|product| product * lead).collect_vec();
        let weights =
            values.iter().zip(&slopes).map(|(value, slope)| *value * slope.inverse()).collect_vec();
        let ordinary = || weights.iter().enumerate().filter(|weight| places[weight.0].is_some());
        let scale = ordinary().map(|weight| weight.1.exponent - 500).fold(0, i64::max);
        ordinary().for_each(|(k, weight)| {
            put(&mut blocks[k / LANES].weight, k % LANES, weight.to_f64_over(scale))
        });
        Ok(Self {
            shifts: vec![Wide::ZERO; nodes.len()],
            places,
            blocks,
            scale,
            special,
            weights,
            slopes,
            rooms,
        })
    }

    /// Shifts these points until they rest.
    pub(super) fn solve(&mut self, mut moving: Vec<usize>) {
        for _ in 0..MAX_SWEEPS {
            moving.retain(|&k| {
                budget::poll();
                let Some(step) = self.step(k) else { return false };
                self.shifts[k] = self.shifts[k] - step;
                if self.places[k].is_some() {
                    put(
                        &mut self.blocks[k / LANES].shift,
                        k % LANES,
                        self.shifts[k].to_f64_over(0),
                    );
                }
                step.exponent > self.shifts[k].exponent - NOISE_BITS
            });
        }
    }

    /// Aberth's correction, unless the value at the point is lost in rounding errors.
    fn step(&self, own: usize) -> Option<Wide> {
        let (shift, weight) = (self.shifts[own], self.weights[own]);
        let ordinary = self.places[own].map(|place| {
            parallel::vectorised(
                #[inline(always)]
                || sums(&self.blocks, place, shift.to_f64_over(0)),
            )
        });
        let [sum, slope, size, push] = ordinary.unwrap_or_default();
        let [mut sum, mut slope, mut size] =
            [sum, slope, size].map(|sum| Wide::new(sum, self.scale));
        let mut push = Wide::from(push);
        for (other, gap) in &self.special[own] {
            let inverse = (*gap + shift).inverse();
            let term = self.weights[*other] * inverse;
            (sum, slope, size) = (sum + term, slope + term * inverse, size + term.roughly_abs());
            push = push + inverse - (*gap + shift - self.shifts[*other]).inverse();
        }
        // The form times the shift, which has no pole at the point's own node.
        let value = shift * (Wide::ONE + sum) + weight;
        let noise = shift.roughly_abs() * (Wide::ONE + size) + weight.roughly_abs();
        (value.exponent > noise.exponent - NOISE_BITS).then_some(())?;
        let step = ((Wide::ONE + sum - shift * slope) * value.inverse() + push).inverse();
        Some(step).filter(|step| step.mantissa.is_finite())
    }
}

/// The product of a node's differences from the others, the size of the least, and the special ones.
fn row(
    nodes: &[&Long],
    places: &[Option<Place>],
    blocks: &[Block],
    own: usize,
) -> (Wide, f64, Vec<(usize, Wide)>) {
    budget::poll();
    let (mut product, mut least, mut special) = (Wide::ONE, f64::INFINITY, Vec::new());
    for run in (0..nodes.len()).step_by(2 * LANES) {
        let mut part = Complex64::ONE;
        for other in (run..nodes.len().min(run + 2 * LANES)).filter(|other| *other != own) {
            match places[other]
                .and(places[own])
                .map(|place| place.gap(&blocks[other / LANES], other % LANES))
            {
                Some((gap, true)) => (part, least) = (part * gap, least.min(gap.norm_sqr())),
                _ => special.push((other, nodes[own].minus(nodes[other], 64).to_wide())),
            }
        }
        product = product * part.into();
    }
    let room = special.iter().map(|gap| gap.1.size()).fold(least.log2() / 2.0, f64::min);
    (special.iter().fold(product, |product, gap| product * gap.1), room, special)
}

/// With `x` the shifted place: `Σ w/(x - z)`, `Σ w/(x - z)²`, the size of the first one's terms, and
/// `Σ 1/(x - z) - 1/(x - z - shift)`.
#[inline(always)]
fn sums(blocks: &[Block], place: Place, shift: Complex64) -> [Complex64; 4] {
    let mut all = [Lanes::default(); 4];
    for block in blocks {
        for lane in 0..LANES {
            let (gap, is_ordinary) = place.gap(block, lane);
            let inverse =
                |z: Complex64| z.conj() * if is_ordinary { 1.0 / z.norm_sqr() } else { 0.0 };
            let to_node = inverse(gap + shift);
            let term = get(&block.weight, lane) * to_node;
            let push = to_node - inverse(gap + shift - get(&block.shift, lane));
            let terms = [term, term * to_node, Complex64::new(term.re.abs(), term.im.abs()), push];
            for ([re, im], term) in all.iter_mut().zip(&terms) {
                re[lane] += term.re;
                im[lane] += term.im;
            }
        }
    }
    let [sum, slope, size, push] =
        all.map(|[re, im]| Complex64::new(re.iter().sum(), im.iter().sum()));
    [sum, slope, size.l1_norm().into(), push]
}
