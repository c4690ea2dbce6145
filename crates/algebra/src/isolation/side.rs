//! Round numbers at which bounds alone fail: a multiple zero, a pole, the end of the domain. The
//! function is examined exactly at the number, and on each side of it.

use std::cell::OnceCell;
use std::f64::consts::PI;
use std::rc::Rc;

use super::dominance::{Dominance, tidied};
use super::formula::Formula;
use super::reach::{PRECISION, Reach, point};
use super::{Finding, RealFunction};
use crate::number::simplest_between;
use crate::{Expr, Fault, Node, Symbol, ZeroTest};

const MAX_ORDER: usize = 7;
const MAX_DERIVATIVE_SIZE: u64 = 3000;
const MAX_DENOMINATOR_BITS: u64 = 7;

pub(super) struct Neighbourhood {
    centre: Expr,
    /// Nothing, if that cannot be told.
    is_zero: Option<bool>,
    sides: [Option<Side>; 2],
}

/// The function of the distance from the centre.
struct Side {
    formula: Expr,
    /// The function, and its derivatives for as long as the one before is zero at the centre.
    derivatives: Vec<Formula>,
    dominance: OnceCell<Dominance>,
}

impl RealFunction {
    pub(super) fn around_round_number(&self, ends: [f64; 2]) -> Finding {
        if ends[1] - ends[0] > 2.0 {
            return Finding::Unknown;
        }
        let finding = |centre: Expr| {
            let place = Reach::of(&centre.enclose_real(&[], PRECISION).ok()?);
            let at_centre = self.values.over(place);
            if at_centre.is_some_and(|value| value.avoids_zero && value.is_total) {
                return None;
            }
            let around = self.neighbourhood(centre);
            let distances = Reach::between(ends[0], ends[1]).plus(place.negated());
            let mut sides = around.sides.iter().zip([-distances.low, distances.high]);
            sides
                .all(|(side, width)| {
                    side.as_ref().is_some_and(|side| side.is_clear(self.letter, width))
                })
                .then_some(())?;
            Some(if around.is_zero? {
                Finding::Exactly(around.centre.clone())
            } else {
                Finding::NoZero
            })
        };
        let range = point(ends[0], PRECISION).hull(&point(ends[1], PRECISION));
        let is_inside =
            |at: &&Expr| at.enclose_real(&[], PRECISION).is_ok_and(|at| range.contains(&at));
        let landmarks = self.landmarks.iter().filter(is_inside).cloned();
        landmarks
            .chain(self.round_numbers(ends, MAX_DENOMINATOR_BITS))
            .find_map(finding)
            .unwrap_or(Finding::Unknown)
    }

    /// The simplest fraction in the interval, and the simplest such multiple of π and of e.
    pub(super) fn round_numbers(&self, ends: [f64; 2], bits: u64) -> impl Iterator<Item = Expr> {
        let has_angle = self
            .formula
            .any(&|node| matches!(node, Node::Call(function, _) if function.is_circular()));
        let units = [
            (Expr::from(1), 1.0),
            (Symbol::PI.into(), PI),
            (Symbol::E.into(), std::f64::consts::E),
        ];
        let wanted = [true, has_angle || self.formula.contains(Symbol::PI), !has_angle];
        units.into_iter().zip(wanted).filter(|unit| unit.1).filter_map(move |((unit, size), _)| {
            let [low, high] = ends.map(|end| point(end / size, PRECISION).lower());
            let number =
                (Expr::from(&simplest_between(&low, &high, bits)?) * unit).value().ok()?.to_expr();
            let place = number.enclose_real(&[], PRECISION).ok()?;
            point(ends[0], PRECISION)
                .hull(&point(ends[1], PRECISION))
                .contains(&place)
                .then_some(number)
        })
    }

    fn neighbourhood(&self, centre: Expr) -> Rc<Neighbourhood> {
        if let Some(known) =
            self.neighbourhoods.borrow().iter().find(|known| known.centre == centre)
        {
            return known.clone();
        }
        let x = self.letter;
        let side =
            |shift: Expr| Side::new(tidied(&self.formula.substitute(x, &(&centre + shift)), x), x);
        let sides = [side(-x), side(x.into())];
        let around = Rc::new(Neighbourhood {
            is_zero: is_zero_at(&self.formula, x, &centre),
            sides,
            centre,
        });
        self.neighbourhoods.borrow_mut().push(around.clone());
        around
    }
}

/// A place where the function has no real value is no zero.
pub(super) fn is_zero_at(formula: &Expr, x: Symbol, place: &Expr) -> Option<bool> {
    let number = formula.substitute(x, place);
    match (number.enclose_real(&[], 128), number.value()) {
        (Err(Fault::NotReal | Fault::OutsideDomain), _) => Some(false),
        (_, Err(Fault::DivisionByZero | Fault::OutsideDomain | Fault::ZeroToTheZero)) => {
            Some(false)
        }
        (_, value) => match value.ok()?.zero_test() {
            ZeroTest::Undecided => None,
            verdict => Some(verdict != ZeroTest::NonZero),
        },
    }
}

impl Side {
    fn new(formula: Expr, h: Symbol) -> Option<Self> {
        let (mut derivatives, mut last) = (vec![Formula::new(&formula, h).ok()?], formula.clone());
        while derivatives.len() <= MAX_ORDER
            && last.size() < MAX_DERIVATIVE_SIZE
            && is_zero_at(&last, h, &0.into()) == Some(true)
        {
            last = last.derivative(h).ok()?;
            derivatives.push(Formula::new(&last, h).ok()?);
        }
        Some(Self { formula, derivatives, dominance: OnceCell::new() })
    }

    /// Whether there is no zero within `width` of the centre. By Rolle's theorem, a zero there would
    /// give one to each of the derivatives.
    fn is_clear(&self, h: Symbol, width: f64) -> bool {
        let closed = Reach::between(0.0, width);
        let open = Reach { avoids_zero: true, ..closed };
        for (order, derivative) in self.derivatives.iter().enumerate() {
            match derivative.over(open) {
                None if order == 0 => return true,
                Some(values) if values.avoids_zero && (order == 0 || values.is_total) => {
                    return true;
                }
                _ if derivative.over(closed).is_some_and(|values| values.is_total) => {}
                _ => break,
            }
        }
        let dominance =
            self.dominance.get_or_init(|| Dominance::new(&self.formula.substitute(h, &(1 / h)), h));
        width > 0.0 && dominance.holds_from((1.0 / width).next_down())
    }
}
