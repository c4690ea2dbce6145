//! What a step may assert. A renderer shows a claim's own content, so the two cannot differ.

use std::sync::Arc;

use algebra::roots::Factor;
use algebra::{Approximation, Equation, Expr, Node, Rational, Relation, Symbol};

use crate::rewriting::{Line, Opening};
use crate::solving::Inference;
use crate::{Chain, MatrixFormula, RowChange, Span, Table};

/// The most nodes in a closed form that is shown beside its decimal.
const MAX_SHOWN: u64 = 70;

/// The number of an equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub usize);

#[derive(Clone, Debug)]
pub enum Claim {
    /// Each relation holds, for all values of the free letters.
    Holds(Chain),
    /// The chain's first member is a letter, or a function name at a letter, and is defined as the
    /// second. The other relations hold.
    Definition(Chain),
    /// An equation that is given, or that follows from earlier ones.
    Equation {
        label: Option<Label>,
        equation: Equation,
        source: Option<Combination>,
    },
    /// An inequality that is to be solved.
    Inequality {
        label: Label,
        chain: Chain,
    },
    /// The determinant has this value, and from now on this name.
    Determinant {
        name: Option<Symbol>,
        rows: Vec<Vec<Expr>>,
        value: Expr,
    },
    /// The value of Sylvester's determinant for two lists of coefficients, the constant first.
    /// Without a value, it is claimed not to be zero.
    Resultant {
        pair: [Vec<Expr>; 2],
        value: Option<Expr>,
    },
    /// Formulas with matrices or determinants that are all equal. One alone asserts nothing.
    Matrices(Vec<MatrixFormula>),
    Rows(RowChange),
    Table(Table),
    Roots(RootList),
    /// A root as the checker's answer lists it.
    Solution(Root),
    /// `left relation right` for every value of the letter in a closed, bounded span.
    Throughout {
        left: Expr,
        relation: Relation,
        right: Expr,
        letter: Symbol,
        span: Span,
    },
    /// The function is continuous and changes sign on the bracket. The root's name stands for a
    /// root there from now on.
    SignChange {
        function: Expr,
        letter: Symbol,
        bracket: [Rational; 2],
        root: Root,
    },
    /// A move of the tree, which was checked when it was made.
    Inference(Arc<Inference>),
    /// From here on letters are real, and an identity is claimed only where both its sides are.
    OverTheReals,
    /// The lines that follow are forms of this one.
    Opening(Opening),
    Line(Line),
}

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

#[derive(Clone, Debug)]
pub struct Root {
    pub name: Symbol,
    pub exact: Option<Expr>,
    /// Absent where letters remain.
    pub approximation: Option<Approximation>,
    pub multiplicity: usize,
    /// Which root of its list's certificate it is, counting through the factors.
    pub witness: Option<usize>,
}

impl Root {
    /// A simple root, with no decimal and no certificate.
    pub fn exact(name: Symbol, exact: Expr) -> Self {
        Self { name, exact: Some(exact), approximation: None, multiplicity: 1, witness: None }
    }

    /// A simple root known by its decimal, with no certificate.
    pub fn decimal(name: Symbol, approximation: Approximation) -> Self {
        Self {
            name,
            exact: None,
            approximation: Some(approximation),
            multiplicity: 1,
            witness: None,
        }
    }

    /// `name = exact ≈ decimal`. A fraction is not followed by the decimal that equals it, and a
    /// closed form too long to read gives way to its decimal.
    pub fn chain(&self) -> Chain {
        let decimal = self.approximation.as_ref().map(Approximation::to_expr);
        let exact = self.exact.clone().filter(|exact| is_readable(exact) || decimal.is_none());
        let decimal = decimal.filter(|decimal| decimal.is_rounded() || exact.is_none());
        exact.into_iter().chain(decimal).fold(Chain::of(self.name), Chain::is)
    }
}

fn is_readable(formula: &Expr) -> bool {
    let has_angle = |formula: &Expr| {
        formula
            .any(&|node| matches!(node, Node::Call(function, _) if function.inverse_of().is_some()))
    };
    let nests_angles = formula.any(&|node| matches!(node, Node::Call(function, inner) if function.inverse_of().is_some() && has_angle(inner)));
    formula.size() <= MAX_SHOWN && !nests_angles
}

/// Which of a polynomial's roots a list holds.
#[derive(Clone, Debug)]
pub enum Among {
    All,
    Within(Span),
    Some,
}

/// Roots of a polynomial. Their names are defined from now on.
#[derive(Clone, Debug)]
pub struct RootList {
    pub polynomial: Expr,
    pub letter: Symbol,
    pub roots: Vec<Root>,
    pub among: Among,
    /// Every root, located. Without it, the listed roots must multiply out to the polynomial.
    pub certificate: Option<Arc<[Factor]>>,
}
