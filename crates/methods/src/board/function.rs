//! Polynomials under a function's name.

use algebra::{Dense, Expr, Fault, Symbol};
use derivation::{Cell, Chain, Error, Result, say};

use super::{Board, polynomial_in};
use crate::Request;

#[derive(Clone)]
pub struct Polynomial {
    pub name: Symbol,
    pub letter: Symbol,
    pub dense: Dense,
}

impl Polynomial {
    pub fn of(&self, point: impl Into<Expr>) -> Expr {
        self.name.of(point)
    }

    /// `f(x)`.
    pub fn itself(&self) -> Expr {
        self.of(self.letter)
    }

    pub fn require_numbers(&self) -> Result<()> {
        match self
            .dense
            .coefficients()
            .iter()
            .find_map(|coefficient| coefficient.variables().pop_first())
        {
            Some(letter) => Err(Error::from(Fault::FreeLetter(letter)).in_argument(0)),
            None => Ok(()),
        }
    }

    pub fn require_real_numbers(&self) -> Result<()> {
        self.require_numbers()?;
        let error = || {
            Error::domain(say!("polynomial.not-real"))
                .hint(say!("hint.try", command = "%roots"))
                .in_argument(0)
        };
        if self.dense.is_real() { Ok(()) } else { Err(error()) }
    }

    /// A table's cell for its sign at a point, which may be infinite.
    pub fn sign_at(&self, point: &Expr) -> Result<Cell> {
        let end = derivation::End { at: point.clone(), closed: false };
        let value = match end.infinity() {
            Some(side) if side.is_lt() => self.dense.reflected().leading(),
            Some(_) => self.dense.leading(),
            None => self.dense.at(&point.value()?),
        };
        Ok(Cell::Sign { sign: value.sign()?, of: self.of(point) })
    }
}

impl Board {
    /// Opens with the request's polynomial, under a name. It may be constant.
    pub fn any_polynomial_problem(&mut self, request: &Request) -> Result<Polynomial> {
        let (equation, letter) = (request.equation(0)?, request.unknown()?);
        let dense =
            polynomial_in(&equation.difference(), letter).map_err(|error| error.in_argument(0))?;
        let name = self.fresh("fPF");
        if !equation.right.is_integer(0) {
            self.display(equation.into());
        }
        let (given, ordered) = (equation.difference(), self.polynomial(&dense, letter));
        let is_ordered = super::equation::is_collected(&given, &dense, letter);
        self.define(Chain::of(name.of(letter)).is(&given).is(if is_ordered {
            given
        } else {
            ordered
        }));
        Ok(Polynomial { name, letter, dense })
    }

    pub fn polynomial_problem(&mut self, request: &Request) -> Result<Polynomial> {
        let polynomial = self.any_polynomial_problem(request)?;
        if polynomial.dense.degree() == 0 {
            return Err(Error::domain(say!("polynomial.constant", letter = polynomial.letter))
                .in_argument(0));
        }
        Ok(polynomial)
    }

    /// Shows `name(letter) = formula = polynomial`, or without a formula just the polynomial.
    pub fn name_polynomial(
        &mut self,
        name: Symbol,
        letter: Symbol,
        formula: Option<Expr>,
        dense: Dense,
    ) -> Polynomial {
        let forms = formula.into_iter().chain([self.polynomial(&dense, letter)]);
        self.define(forms.fold(Chain::of(name.of(letter)), Chain::is));
        Polynomial { name, letter, dense }
    }

    /// Shows the derivative.
    pub fn derivative(&mut self, polynomial: &Polynomial) -> Polynomial {
        let Polynomial { name, letter, dense } = polynomial;
        let slope = Polynomial {
            name: name.with_primes(name.primes() + 1),
            letter: *letter,
            dense: dense.derivative(),
        };
        self.show(Chain::of(slope.itself()).is(self.polynomial(&slope.dense, *letter)));
        slope
    }
}
