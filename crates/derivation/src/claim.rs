//! What a step may assert. A renderer shows a claim's own content, so the two cannot differ.

use std::sync::Arc;

use algebra::{Equation, Expr, Rational, Relation, Symbol};

use crate::label::{Combination, Label};
use crate::rewriting::{Line, Opening};
use crate::root::{Root, RootList};
use crate::solving::Inference;
use crate::{Chain, MatrixFormula, RowChange, Span, Table};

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
