//! Roots as a derivation lists them.

use std::sync::Arc;

use algebra::roots::Factor;
use algebra::set::Coordinate;
use algebra::{Approximation, Expr, Node, Symbol, Value, Writer};

use crate::{Chain, Span};

/// The most nodes in a closed form that is shown beside its decimal.
const MAX_SHOWN: u64 = 70;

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

/// A coordinate in the shape of a root.
pub fn as_root(name: Symbol, coordinate: &Coordinate, multiplicity: usize, writer: Writer) -> Root {
    let Coordinate { exact, approximation } = coordinate.clone();
    let exact = exact.map(|value| writer.value(&value));
    Root { name, exact, approximation, multiplicity, witness: None }
}

/// Each root's closed form, or else its decimal.
pub(crate) fn values_of(roots: &[Root]) -> Vec<Expr> {
    let value = |root: &Root| {
        let decimal = || Some(Value::from(root.approximation.as_ref()?.to_gaussian()));
        root.exact.clone().or_else(|| Some(Writer { decimals: true }.value(&decimal()?)))
    };
    roots.iter().filter_map(value).collect()
}
