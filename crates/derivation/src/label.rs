//! The numbers of equations, and combinations of the equations that they name.

use algebra::{Expr, Symbol};

/// The number of an equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub usize);

/// A sum of multiples of earlier equations, with values put in for letters, over a divisor.
#[derive(Clone, Debug)]
pub struct Combination {
    pub terms: Vec<(Expr, Label)>,
    pub values: Vec<(Symbol, Expr)>,
    pub divisor: Expr,
}

impl Combination {
    pub fn of(label: Label) -> Self {
        Self::multiple(1, label)
    }

    pub fn multiple(factor: impl Into<Expr>, label: Label) -> Self {
        Self { terms: Vec::new(), values: Vec::new(), divisor: 1.into() }.plus(factor, label)
    }

    pub fn plus(mut self, factor: impl Into<Expr>, label: Label) -> Self {
        self.terms.extend(Some((factor.into(), label)).filter(|term| !term.0.is_integer(0)));
        self
    }

    pub fn with(mut self, letter: Symbol, value: impl Into<Expr>) -> Self {
        self.values.push((letter, value.into()));
        self
    }

    pub fn over(self, divisor: impl Into<Expr>) -> Self {
        Self { divisor: divisor.into(), ..self }
    }
}
