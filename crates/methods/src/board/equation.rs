//! Numbered polynomial equations.

use algebra::{Dense, Equation, Expr, Node, Symbol};
use derivation::{Chain, Combination, Error, Label, Result, say};

use super::Board;

/// `polynomial(letter) = 0`, under its number.
#[derive(Clone, Debug)]
pub struct Stated {
    pub label: Label,
    pub polynomial: Dense,
    pub letter: Symbol,
}

impl Stated {
    pub fn degree(&self) -> usize {
        self.polynomial.degree()
    }
}

pub fn polynomial_in(formula: &Expr, letter: Symbol) -> Result<Dense> {
    let polynomial =
        if formula.is_polynomial_in(letter) { formula.value()?.in_powers_of(letter) } else { None };
    polynomial.ok_or_else(|| {
        Error::domain(say!("polynomial.not", letter)).hint(say!("polynomial.not.hint"))
    })
}

impl Board {
    /// Numbers the problem's equation.
    pub fn state_as_given(&mut self, equation: &Equation, letter: Symbol) -> Result<Stated> {
        let polynomial =
            polynomial_in(&equation.difference(), letter).map_err(|error| error.in_argument(0))?;
        Ok(Stated { label: self.given(equation.clone()), polynomial, letter })
    }

    /// `stated`, which was written as `equation`, with its terms collected on the left.
    pub fn ordered(&mut self, equation: &Equation, stated: Stated) -> Stated {
        let Stated { label, letter, .. } = stated;
        if !equation.right.is_integer(0) {
            self.step(say!("equation.to-the-left", label, letter));
        } else if !is_collected(&equation.left, &stated.polynomial, letter) {
            self.step(say!("equation.collect", label, letter));
        } else {
            return stated;
        }
        self.deduce(Combination::of(label), stated.polynomial, letter)
    }

    /// Numbers a polynomial equation that follows from earlier ones.
    pub fn deduce(&mut self, source: Combination, polynomial: Dense, letter: Symbol) -> Stated {
        let label = self.derive(source, Equation::zero(self.polynomial(&polynomial, letter)));
        Stated { label, polynomial, letter }
    }

    /// Numbers an auxiliary equation that the method sets up.
    pub fn posit(&mut self, polynomial: Dense, letter: Symbol) -> Stated {
        let label = self.given(Equation::zero(self.polynomial(&polynomial, letter)));
        Stated { label, polynomial, letter }
    }

    pub fn monic(&mut self, stated: &Stated) -> Stated {
        let (lead, label) = (stated.polynomial.leading(), stated.label);
        if lead.is_one() {
            return stated.clone();
        }
        let divisor = self.write(&lead);
        self.step(if lead.is_constant() {
            say!("equation.divide", label, divisor)
        } else {
            say!(
                "equation.divide-letters",
                label,
                divisor,
                condition = Chain::of(&divisor).differs_from(0).supposed()
            )
        });
        self.deduce(Combination::of(label).over(divisor), stated.polynomial.monic(), stated.letter)
    }
}

/// Whether each power of the letter occurs in just one term, in whatever order.
pub(super) fn is_collected(formula: &Expr, polynomial: &Dense, letter: Symbol) -> bool {
    let terms = match formula.node() {
        Node::Sum(terms) => terms.as_slice(),
        _ => std::slice::from_ref(formula),
    };
    let is_hidden = |node: &Node| match node {
        Node::Sum(inner) => inner.iter().any(|term| term.contains(letter)),
        _ => matches!(node, Node::Series(_)),
    };
    let powers =
        polynomial.coefficients().iter().skip(1).filter(|coefficient| !coefficient.is_zero());
    !terms.iter().any(|term| term.any(&is_hidden))
        && terms.iter().filter(|term| term.contains(letter)).count() == powers.count()
        && terms.iter().filter(|term| !term.contains(letter)).count()
            <= polynomial.coefficient(0).term_count().max(1)
}
