//! The numerals of a problem, and the places in which they stand.

use algebra::{Condition, Decimal, Expr, Node};
use derivation::Posed;
use derivation::solving::Statement;

/// Larger numerals stay as they are, and so do polynomials of a higher degree.
pub(super) const MAX_NUMERAL: i64 = 100_000;

/// What a numeral's place allows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// A whole term or side.
    Term,
    /// It opens a term after the first, whose sign may change with it.
    Coefficient,
    /// Any other factor, a denominator, a base or an argument.
    Positive,
    Exponent,
}

impl Place {
    pub(super) fn of_side(side: &Expr) -> Self {
        if side.is_constant() { Self::Term } else { Self::Positive }
    }

    /// Whether the formula keeps its shape with this number: no `1x`, and no term that is zero.
    pub(super) fn allows(self, number: i64) -> bool {
        match self {
            Self::Term => number != 0,
            Self::Coefficient => number.abs() > 1,
            Self::Positive | Self::Exponent => number > 1,
        }
    }
}

/// The formula with each part replaced for which `change` gives something, and the signs tidied.
pub(super) fn rebuilt(
    formula: &Expr,
    place: Place,
    change: &mut dyn FnMut(&Expr, Place) -> Option<Expr>,
) -> Expr {
    if let Some(changed) = change(formula, place) {
        return changed;
    }
    let opening = if place == Place::Coefficient { place } else { Place::Positive };
    match formula.node() {
        Node::Sum(terms) => {
            let term = |(position, term): (usize, &Expr)| {
                let place = match position {
                    0 => Place::Positive,
                    _ if numeral(term.split_sign().1).is_some() => Place::Term,
                    _ => Place::Coefficient,
                };
                rebuilt(term, place, change)
            };
            Expr::new(Node::Sum(terms.iter().enumerate().map(term).collect()))
        }
        Node::Negation(inner) => -rebuilt(inner, place, change),
        Node::Product(factors) => {
            Expr::product(factors.iter().enumerate().map(|(position, own)| {
                rebuilt(own, if position == 0 { opening } else { Place::Positive }, change)
            }))
        }
        Node::Quotient(top, bottom) => {
            let opening = if place == Place::Term { place } else { opening };
            rebuilt(top, opening, change) / rebuilt(bottom, Place::Positive, change)
        }
        Node::Power(base, exponent) => {
            let place = if exponent.is_constant() { Place::Exponent } else { Place::Positive };
            let base = rebuilt(base, Place::Positive, change);
            Expr::new(Node::Power(base, rebuilt(exponent, place, change)))
        }
        _ => formula.map(|part| rebuilt(part, Place::Positive, change)),
    }
}

/// The digits of a whole number or a decimal, if they may change.
pub(super) fn numeral(formula: &Expr) -> Option<i64> {
    let (Node::Integer(digits) | Node::Decimal(Decimal { mantissa: digits, .. })) = formula.node()
    else {
        return None;
    };
    i64::try_from(digits).ok().filter(|digits| (1..=MAX_NUMERAL).contains(digits))
}

/// With as many decimal places as the old numeral.
pub(super) fn with_digits(old: &Expr, digits: i64) -> Option<Expr> {
    match old.node() {
        Node::Decimal(own) => {
            (digits % 10 != 0).then(|| (&Decimal::new(digits, own.exponent)).into())
        }
        _ => Some(digits.into()),
    }
}

pub(super) fn sides(posed: &Posed) -> Vec<Expr> {
    match posed {
        Posed::Formulas(all) => all.clone(),
        Posed::Relations(statement) => {
            let relations = statement.relations().into_iter();
            relations.flat_map(|own| [own.left.clone(), own.right.clone()]).collect()
        }
        Posed::Typed(_) => Vec::new(),
    }
}

pub(super) fn each_relation(
    statement: &Statement,
    change: &mut dyn FnMut(&Condition) -> Option<Condition>,
) -> Option<Statement> {
    let mut each = |parts: &[Statement]| {
        parts.iter().map(|part| each_relation(part, change)).collect::<Option<_>>()
    };
    match statement {
        Statement::All(parts) => each(parts).map(Statement::All),
        Statement::Any(parts) => each(parts).map(Statement::Any),
        _ => change(statement.relation()?).map(Statement::Relation),
    }
}
