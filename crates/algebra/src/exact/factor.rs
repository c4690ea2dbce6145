//! Factoring over the rationals in any number of letters.
//!
//! All letters but one get small values, the image is factored, and its factors are lifted back as
//! power series in those letters. Products of the series that divide the polynomial are its factors.

use itertools::Itertools;

use super::atom::Atom;
use super::{Poly, Value};
use crate::number::{Scrambler, whole};
use crate::{Dense, Fault, Rational, Symbol};

/// Of this many suitable points, the one whose image has the fewest factors is taken.
const POINTS_TRIED: usize = 3;

/// A rational number times powers of irreducible primitive polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    pub content: Rational,
    pub factors: Vec<(Value, usize)>,
}

impl Value {
    /// The factors of the numerator over the rationals. Radicals and functions count as letters.
    pub fn factored(&self) -> Result<Factored, Fault> {
        let mut freezer = super::Freezer::default();
        let (content, primitive) = freezer.freeze_compounds(&self.top).primitive();
        let mut factors = Vec::new();
        collect(&primitive.into(), &mut factors)?;
        factors.sort_by_cached_key(|(factor, _)| {
            (total_degree(&factor.top), factor.term_count(), factor.clone())
        });
        let factors = factors.into_iter().map(|(f, k)| (freezer.thaw(&f.top).into(), k)).collect();
        Ok(Factored { content: if self.top.is_zero() { whole(0) } else { content }, factors })
    }
}

fn total_degree(poly: &Poly) -> u32 {
    poly.terms().iter().map(|term| term.0.factors().iter().map(|f| f.1).sum()).max().unwrap_or(0)
}

fn letters(value: &Value) -> Vec<Symbol> {
    let letter = |atom: &Atom| if let Atom::Letter(letter) = atom { Some(*letter) } else { None };
    value.top.atoms().into_iter().filter_map(letter).collect()
}

fn collect(value: &Value, factors: &mut Vec<(Value, usize)>) -> Result<(), Fault> {
    let degree_in = |letter: &Symbol| value.top.degree_in(&Atom::Letter(*letter));
    let Some(x) = letters(value).into_iter().min_by_key(degree_in) else { return Ok(()) };
    collect(&value.top.content_in(&Atom::Letter(x)).into(), factors)?;
    for (part, exponent) in in_powers(value, x).squarefree_factors()? {
        let irreducible = split(part.to_value(x).numerator().primitive().1, x)?;
        factors.extend(irreducible.into_iter().map(|factor| (factor.primitive().1, exponent)));
    }
    Ok(())
}

fn in_powers(value: &Value, x: Symbol) -> Dense {
    value.in_powers_of(x).unwrap_or_default()
}

type Point = Vec<(Symbol, Value)>;

fn translated(value: &Value, point: &Point, sign: i64) -> Value {
    let shift = |value: Value, (y, by): &(Symbol, Value)| {
        in_powers(&value, *y).translated(&(by * sign)).to_value(*y)
    };
    point.iter().fold(value.clone(), shift)
}

/// The terms whose degree in the letters other than `x` passes `keep`.
fn terms_of_order(value: &Value, x: Symbol, keep: impl Fn(u32) -> bool) -> Value {
    let order = |factors: &[(Atom, u32)]| {
        factors.iter().filter(|f| f.0 != Atom::Letter(x)).map(|f| f.1).sum()
    };
    value
        .top
        .terms()
        .iter()
        .filter(|term| keep(order(term.0.factors())))
        .cloned()
        .collect::<Poly>()
        .into()
}

/// A point for the other letters at which the image keeps its degree and has no repeated root, and
/// the image's monic factors.
fn good_point(value: &Value, x: Symbol) -> Option<(Point, Vec<Dense>)> {
    let others = letters(value).into_iter().filter(|letter| *letter != x).collect_vec();
    let (degree, mut scrambler) = (in_powers(value, x).degree(), Scrambler(3));
    let trials = (0..).filter_map(|reach: u64| {
        let mut draw = || Value::from((scrambler.draw() % (2 * reach + 1)) as i64 - reach as i64);
        let point: Point = others.iter().map(|y| (*y, draw())).collect();
        let image =
            in_powers(&point.iter().fold(value.clone(), |v, (y, at)| in_powers(&v, *y).at(at)), x);
        let is_good = image.degree() == degree && image.gcd(&image.derivative()).degree() == 0;
        is_good.then(|| (point, image.small_factors(degree).iter().map(Dense::monic).collect_vec()))
    });
    trials.take(if others.is_empty() { 1 } else { POINTS_TRIED }).min_by_key(|trial| trial.1.len())
}

/// The irreducible factors of a polynomial that is squarefree and primitive in `x`.
fn split(value: Value, x: Symbol) -> Result<Vec<Value>, Fault> {
    let Some((point, images)) = good_point(&value, x).filter(|trial| trial.1.len() > 1) else {
        return Ok(vec![value]);
    };
    if point.is_empty() {
        return Ok(images.iter().map(|image| image.to_value(x)).collect());
    }
    let mut rest = translated(&value, &point, 1);
    let order = total_degree(&rest.top);
    let mut series = lifted(&rest, x, &images, order)?;
    let (mut factors, mut count) = (Vec::new(), 1);
    while 2 * count <= series.len() {
        let found = (0..series.len()).combinations(count).find_map(|chosen| {
            let scaled = truncated_product(&rest, chosen.iter().map(|k| &series[*k]), x, order).top;
            let factor = scaled.divided_exactly(&scaled.content_in(&Atom::Letter(x)))?;
            Some((rest.top.divided_exactly(&factor)?, factor, chosen))
        });
        match found {
            Some((quotient, factor, chosen)) => {
                chosen.into_iter().rev().for_each(|k| drop(series.remove(k)));
                factors.push(factor.into());
                rest = quotient.into();
            }
            None => count += 1,
        }
    }
    factors.push(rest);
    Ok(factors.iter().map(|factor| translated(factor, &point, -1)).collect())
}

/// The leading coefficient of `whole` times the series, up to `order` in the other letters.
fn truncated_product<'a>(
    whole: &Value,
    series: impl Iterator<Item = &'a Value>,
    x: Symbol,
    order: u32,
) -> Value {
    series.fold(in_powers(whole, x).leading(), |product, s| {
        terms_of_order(&(product * s), x, |k| k <= order)
    })
}

/// The monic factors of `value` as series up to `order`, from their constant terms `images`.
fn lifted(value: &Value, x: Symbol, images: &[Dense], order: u32) -> Result<Vec<Value>, Fault> {
    let image = in_powers(&terms_of_order(value, x, |k| k == 0), x);
    let weights = images
        .iter()
        .map(|factor| Ok::<_, Fault>(image.divided_by(factor)?.0.bezout(factor)?[1].clone()));
    let weights: Vec<Dense> = weights.try_collect()?;
    let mut series = images.iter().map(|factor| factor.to_value(x)).collect_vec();
    for reached in 1..=order {
        let error = value - truncated_product(value, series.iter(), x, reached);
        let error = in_powers(&terms_of_order(&error, x, |k| k == reached), x);
        for ((factor, image), weight) in series.iter_mut().zip(images).zip(&weights) {
            *factor = &*factor + (&error * weight).divided_by(image)?.1.to_value(x);
        }
    }
    Ok(series)
}
