//! The arithmetic that a step leaves to the reader.

use algebra::{Dense, Equation, Expr, Relation, Symbol};

/// Its formulas have the values of all simple names put in.
#[derive(Clone, Debug)]
pub enum Computation {
    Formula {
        /// What the step calls the result.
        name: Option<Expr>,
        from: Expr,
        to: Expr,
        /// Whether the step displays `from` as it is.
        is_shown: bool,
    },
    /// The entries of a table, each after its formula.
    Entries(Vec<[Expr; 2]>),
    Equation {
        from: Equation,
        to: Equation,
        /// What stands between the sides.
        relation: Relation,
    },
    Determinant(Vec<Vec<Expr>>),
    Factoring(Expr),
    Division {
        dividend: Dense,
        divisor: Dense,
        letter: Symbol,
    },
}

impl Computation {
    /// Of a formula that the step does not display.
    pub fn of(from: &Expr, to: &Expr) -> Self {
        Self::Formula { name: None, from: from.clone(), to: to.clone(), is_shown: false }
    }
}
