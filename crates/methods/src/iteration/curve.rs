//! The function that an iteration works on.

use std::cmp::Ordering;

use algebra::{Dense, Enclosure, Equation, Expr, Fault, Node, Symbol};
use derivation::{Chain, Error, Result, say};

use super::kind::Kind;
use crate::Request;
use crate::board::{Board, polynomial_in};

#[derive(Clone)]
pub(super) struct Curve {
    pub(super) name: Symbol,
    pub(super) letter: Symbol,
    /// The letters for the ends of a bracket.
    pub(super) ends: [Symbol; 2],
    /// The function and its first two derivatives.
    bodies: [Expr; 3],
    pub(super) polynomial: Option<Dense>,
}

impl Curve {
    /// Writes the problem, and names its function.
    pub(super) fn state(board: &mut Board, request: &Request, kind: Kind) -> Result<Self> {
        let (equation, letter) = (request.equation(0)?, request.unknown()?);
        let body = if kind == Kind::FixedPoint {
            iterated(equation, letter)?
        } else {
            equation.difference()
        };
        if let Some(other) =
            body.letters().into_iter().find(|other| *other != letter && !other.is_constant())
        {
            return Err(Fault::FreeLetter(other).into());
        }
        let name = board.fresh(if kind == Kind::FixedPoint { "gφh" } else { "fgh" });
        let curve = Self::new(board, name, letter, body)?;
        let sought = if kind == Kind::FixedPoint {
            curve.less_identity().polynomial
        } else {
            curve.polynomial.clone()
        };
        let is_constant = sought.is_some_and(|polynomial| {
            polynomial.is_zero() || (polynomial.degree() == 0 && kind != Kind::FixedPoint)
        });
        if kind == Kind::Bracketing
            && curve.polynomial.as_ref().is_some_and(|polynomial| !polynomial.is_real())
        {
            return Err(Error::domain(say!("polynomial.not-real"))
                .hint(say!("hint.try", command = "%laguerre")));
        }
        if is_constant {
            return Err(Error::domain(say!("polynomial.constant", letter)));
        }
        board.display(Chain::from(equation));
        Ok(curve)
    }

    pub(super) fn new(board: &Board, name: Symbol, letter: Symbol, body: Expr) -> Result<Self> {
        let polynomial =
            if body.is_polynomial_in(letter) { Some(polynomial_in(&body, letter)?) } else { None };
        let slope = |formula: &Expr| -> Result<Expr> {
            let raw = formula.derivative(letter)?;
            Ok(if polynomial.is_some() { board.write(&raw.value()?) } else { raw })
        };
        let first = slope(&body)?;
        let second = slope(&first)?;
        let ends =
            if "ab".contains(letter.letter()) { ['α', 'β'] } else { ['a', 'b'] }.map(Symbol::new);
        Ok(Self { name, letter, ends, bodies: [body, first, second], polynomial })
    }

    pub(super) fn require_polynomial(&self) -> Result<&Dense> {
        let error = || {
            Error::domain(say!("polynomial.not", letter = self.letter))
                .hint(say!("polynomial.not.hint"))
        };
        self.polynomial.as_ref().ok_or_else(error)
    }

    /// The function or a derivative, in its own letter.
    pub(super) fn body(&self, order: u8) -> &Expr {
        &self.bodies[usize::from(order)]
    }

    /// The function or a derivative at a point, by name: `f'(x₁)`.
    pub(super) fn of(&self, order: u8, point: impl Into<Expr>) -> Expr {
        self.name.with_primes(order).of(point)
    }

    /// The same, written out.
    pub(super) fn at(&self, order: u8, point: &Expr) -> Expr {
        self.body(order).substitute(self.letter, point)
    }

    /// A formula with the function written out wherever it is named.
    pub(super) fn applied(&self, formula: &Expr) -> Expr {
        match formula.node() {
            Node::Apply(name, point) => self.at(name.primes(), point),
            _ => formula.map(|part| self.applied(part)),
        }
    }

    /// A tight box around a constant. Unless the function is a polynomial, it must be real throughout.
    pub(super) fn enclose(&self, number: &Expr) -> Result<Enclosure, Fault> {
        if self.polynomial.is_none()
            && let Err(fault @ (Fault::NotReal | Fault::OutsideDomain)) =
                number.enclose_real(&[], number.starting_precision(20))
        {
            return Err(fault);
        }
        let value = number.enclose_tightly(40)?;
        if value.contains_zero() && !value.abs().is_zero() && number.value()?.is_zero() {
            return Ok(Enclosure::integer(0, 64));
        }
        Ok(value)
    }

    pub(super) fn sign(&self, order: u8, point: &Expr) -> Option<Ordering> {
        self.enclose(&self.at(order, point)).ok()?.real().ok()?.sign()
    }

    /// Shows the definitions of the function and its derivatives up to `order`.
    pub(super) fn introduce(&self, board: &mut Board, order: u8) {
        board.define_function(self.name, self.letter, self.body(0));
        for order in 1..=order {
            // The normal form is often shorter, but may multiply out what reads better as it is.
            let raw = self.body(order);
            let short = raw
                .value()
                .ok()
                .map(|value| board.write(&value))
                .filter(|short| short.size() < raw.size() && !has_new_root(short, raw));
            board.show(Chain::of(self.of(order, self.letter)).is(short.as_ref().unwrap_or(raw)));
        }
    }

    /// The function whose zeros are this one's fixed points.
    pub(super) fn less_identity(&self) -> Self {
        let [body, first, second] = self.bodies.clone();
        let polynomial =
            self.polynomial.as_ref().map(|polynomial| polynomial - Dense::linear(&0.into()));
        Self { bodies: [body - self.letter, first - 1, second], polynomial, ..*self }
    }
}

/// Whether simplifying has changed what stands under a radical, and so perhaps the domain.
fn has_new_root(short: &Expr, raw: &Expr) -> bool {
    short.any(&|node| matches!(node, Node::Root(..)) && !raw.any(&|own| own == node))
}

fn iterated(equation: &Equation, letter: Symbol) -> Result<Expr> {
    let sides = [(&equation.left, &equation.right), (&equation.right, &equation.left)];
    let function =
        sides.into_iter().find(|(side, _)| **side == letter.into()).map(|sides| sides.1.clone());
    function
        .ok_or_else(|| Error::usage(say!("iterate.form", letter)).hint(say!("iterate.form.hint")))
}
