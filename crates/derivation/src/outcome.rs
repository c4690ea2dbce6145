//! What a derivation arrives at, for programs and for later cells.

use std::sync::Arc;

use algebra::ideal::Ring;
use algebra::{Approximation, Condition, Equation, Expr, Node, Rational, Symbol, Universe};
use itertools::Itertools;

use crate::root::values_of;
use crate::solving::{Discussion, Solved, Statement};
use crate::{Chain, MatrixResult, Root, Rows, Verdict};

#[derive(Clone, Debug, Default)]
pub enum Outcome {
    #[default]
    Nothing,
    /// A definition's formula, or the last line of an author's own working.
    Value(Expr),
    /// A definition's matrix.
    Entries(Rows),
    /// The line at which an author has stopped.
    Line(Chain),
    /// A bare expression, worked out.
    Evaluation {
        value: Expr,
        approximation: Option<Approximation>,
    },
    /// The name of a file that was written.
    File(String),
    Exercises(Vec<Exercise>),
    /// The answer to an equation or a system, which only the checker can make.
    Solved(Arc<Solved>),
    /// The same for an inequality, and for any problem case by case.
    Discussed(Arc<Discussion>),
    Verdict(Verdict),

    /// Another form of an expression, and the conditions under which the two are equal.
    Rewritten {
        value: Expr,
        provided: Vec<Condition>,
    },
    Polar {
        modulus: Expr,
        argument: Expr,
    },
    Division {
        quotient: Expr,
        remainder: Expr,
    },
    Horner {
        point: Expr,
        value: Expr,
        quotient: Expr,
    },
    /// The coefficients of the rising powers of `base`, which is the unknown less the point.
    Taylor {
        base: Expr,
        terms: Vec<Expr>,
    },
    Gcd(Common),
    Lcm(Common),
    /// Irreducible factors with their exponents.
    Factors(Vec<(Expr, usize)>),
    /// The factors over the real or the complex numbers.
    FactorsOver(Universe, Vec<(Expr, usize)>),
    /// For each multiplicity, the product of the factors that have it.
    Squarefree(Vec<(Expr, usize)>),
    /// The factors that have a given form.
    FactorsOfForm(Vec<Expr>),
    /// The polynomial that Hudde's rule makes, and the multiple roots.
    Hudde {
        progression: [Expr; 2],
        value: Expr,
        roots: Vec<Root>,
        is_complete: bool,
    },
    Interpolant {
        points: Vec<[Expr; 2]>,
        value: Expr,
    },
    PowerSums(Vec<Expr>),
    /// The monic polynomial whose roots have given sums of powers.
    FromPowerSums {
        sums: Vec<Expr>,
        value: Expr,
    },

    Elimination(Elimination),
    /// What must vanish, once `letters` are eliminated from more than two equations.
    Eliminants {
        letters: Vec<Symbol>,
        conditions: Vec<Expr>,
    },
    /// What must vanish for several roots to be shared.
    CommonRoots {
        conditions: Vec<Expr>,
        resultant: Expr,
    },
    /// Methods of elimination by name, on the same pair.
    Comparison(Vec<(&'static str, Elimination)>),
    /// What must vanish, and the letters that stood for the radicals.
    Rationalized {
        radicals: Vec<(Symbol, Expr)>,
        value: Expr,
    },

    Matrix(MatrixResult),

    Discriminant(Expr),
    /// Of Newton's method on a system.
    Approached {
        zero: Option<Zero>,
        converged: bool,
    },
    /// A reduced Gröbner basis.
    Basis {
        ring: Ring,
        basis: Vec<Expr>,
        /// Whether it comes from primes, and so with no proof that it lies in the ideal.
        is_modular: bool,
    },
    /// In the [`elementary_symmetric`] polynomials of the letters.
    Symmetric {
        letters: Vec<Symbol>,
        value: Expr,
    },
    /// The elementary symmetric functions of the roots.
    Viete(Vec<Expr>),
    /// A sum of powers of linear forms, whose numbers may be rounded.
    Canonical(Expr),

    Descartes {
        positive: usize,
        negative: usize,
    },
    /// A limit for the number of roots in an interval, with their multiplicities.
    Budan(usize),
    /// The same, with the coefficients of the polynomial whose positive roots those are.
    Mobius {
        count: usize,
        transformed: Vec<Expr>,
    },
    Sturm {
        count: usize,
        chain: Vec<Expr>,
    },
    /// By the rules of Newton, Maclaurin, Lagrange and Tillot: the lower bound and the upper.
    Bounds([[Expr; 2]; 4]),
    /// Open intervals with one real root in each.
    Separation(Vec<[Expr; 2]>),
    Hurwitz(Stability),
    Roots(Vec<Root>),
    RationalRoots(Vec<Root>),
    /// The polynomial is 0, so every number is a root.
    EveryNumber,

    Iteration(Iteration),
    ContinuedFraction {
        terms: Vec<Expr>,
        convergent: Expr,
    },
}

/// A greatest common divisor or a least common multiple.
#[derive(Clone, Debug)]
pub struct Common {
    pub value: Expr,
    /// The multipliers that combine the given polynomials into the value, unless they are too long.
    pub cofactors: Option<Vec<Expr>>,
    pub cases: Option<SpecialCases>,
}

/// The values of the other letters at which a result changes, and what it is there.
#[derive(Clone, Debug)]
pub struct SpecialCases {
    pub values: Vec<(Equation, Expr)>,
    pub is_complete: bool,
}

/// `eliminant = extraneous · resultant`.
#[derive(Clone, Debug)]
pub struct Elimination {
    pub eliminant: Expr,
    pub resultant: Expr,
    /// Absent if the resultant is 0.
    pub extraneous: Option<Expr>,
}

/// Whether all the roots have a negative real part.
#[derive(Clone, Debug)]
pub enum Stability {
    Stable,
    Unstable,
    /// Just where all of these are positive.
    Provided(Vec<Expr>),
}

#[derive(Clone, Debug)]
pub struct Iteration {
    /// The true roots that the iterates approach.
    pub roots: Vec<Root>,
    pub iterates: Vec<Expr>,
    /// Whether the tolerance was met, if the method has one.
    pub converged: Option<bool>,
    pub is_complete: bool,
}

/// The only solution of a system in the box `centre ± radius`.
#[derive(Clone, Debug)]
pub struct Zero {
    /// Each is named by its unknown.
    pub coordinates: Vec<Root>,
    pub centre: Vec<Rational>,
    pub radius: Vec<Rational>,
}

/// A problem that was set, with its result.
#[derive(Clone, Debug)]
pub struct Exercise {
    pub command: String,
    pub posed: Posed,
    /// The options of its cell, as they are typed.
    pub options: String,
    pub outcome: Outcome,
}

/// The arguments of an exercise's cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Posed {
    Relations(Statement),
    Formulas(Vec<Expr>),
    Typed(String),
}

impl Outcome {
    /// Whether the checker holds it against the problem.
    pub fn is_checked(&self) -> bool {
        !matches!(
            self,
            Self::Nothing
                | Self::Value(_)
                | Self::Entries(_)
                | Self::Line(_)
                | Self::Evaluation { .. }
                | Self::File(_)
                | Self::Exercises(_)
                | Self::Solved(_)
                | Self::Discussed(_)
                | Self::Verdict(_)
        )
    }

    /// Whether that check covers all of it. It leaves out how an iteration ends, and whether a factor
    /// has the form that was asked for.
    pub fn is_checked_in_full(&self) -> bool {
        self.is_checked()
            && !matches!(
                self,
                Self::Iteration(_) | Self::Approached { .. } | Self::FactorsOfForm(_)
            )
    }

    /// What `name := %command` names: one formula, several, or none.
    pub fn main(&self) -> Vec<Expr> {
        match self {
            Self::Value(value)
            | Self::Evaluation { value, .. }
            | Self::Rewritten { value, .. }
            | Self::Division { quotient: value, .. }
            | Self::Horner { value, .. }
            | Self::Gcd(Common { value, .. })
            | Self::Lcm(Common { value, .. })
            | Self::Hudde { value, .. }
            | Self::Interpolant { value, .. }
            | Self::FromPowerSums { value, .. }
            | Self::Elimination(Elimination { resultant: value, .. })
            | Self::Rationalized { value, .. }
            | Self::Symmetric { value, .. }
            | Self::Discriminant(value)
            | Self::ContinuedFraction { convergent: value, .. } => vec![value.clone()],
            Self::Polar { modulus, argument } => vec![modulus.clone(), argument.clone()],
            Self::PowerSums(list)
            | Self::Basis { basis: list, .. }
            | Self::Viete(list)
            | Self::CommonRoots { conditions: list, .. } => list.clone(),
            Self::Descartes { positive: count, .. }
            | Self::Budan(count)
            | Self::Mobius { count, .. }
            | Self::Sturm { count, .. } => vec![(*count).into()],
            Self::Roots(roots)
            | Self::RationalRoots(roots)
            | Self::Iteration(Iteration { roots, .. }) => values_of(roots),
            Self::Factors(factors) | Self::FactorsOver(_, factors) | Self::Squarefree(factors) => {
                vec![product(factors)]
            }
            Self::FactorsOfForm(factors) => factors.iter().take(1).cloned().collect(),
            Self::Approached { zero, .. } => {
                zero.iter().flat_map(|own| values_of(&own.coordinates)).collect()
            }
            Self::Taylor { base, terms } => vec![expansion(base, terms)],
            Self::Canonical(sum) => vec![sum.unrounded()],
            Self::Eliminants { conditions: all, .. } => {
                vec![all.first().cloned().unwrap_or_else(|| 0.into())]
            }
            Self::Comparison(methods) => {
                methods.iter().take(1).map(|method| method.1.resultant.clone()).collect()
            }
            Self::Matrix(own) => Vec::from_iter(own.finding.scalar()),
            Self::Solved(solved) => solved.main(),
            Self::Nothing
            | Self::Entries(_)
            | Self::Line(_)
            | Self::Discussed(_)
            | Self::Verdict(_)
            | Self::File(_)
            | Self::Exercises(_)
            | Self::Bounds(_)
            | Self::Separation(_)
            | Self::Hurwitz(_)
            | Self::EveryNumber => Vec::new(),
        }
    }
}

/// `e_1`, `e_2`, …, each with what it stands for.
pub fn elementary_symmetric(letters: &[Symbol]) -> Vec<(Symbol, Expr)> {
    let product = |chosen: Vec<&Symbol>| Expr::product(chosen.into_iter().map(|own| (*own).into()));
    let sum = |count| Expr::sum(letters.iter().combinations(count).map(product));
    (1..=letters.len()).map(|count| (Symbol::E.numbered(count), sum(count))).collect()
}

pub fn expansion(base: &Expr, terms: &[Expr]) -> Expr {
    Expr::sum(terms.iter().enumerate().map(|(power, term)| term * base.pow(power)))
}

/// The product of the factors to their exponents. A leading 1 or -1 is not written.
pub fn product(factors: &[(Expr, usize)]) -> Expr {
    let powers = factors.iter().map(|(factor, exponent)| factor.pow(*exponent));
    powers.fold(Expr::from(1), |product, power| match (product.split_sign(), power.node()) {
        ((true, one), Node::Sum(_)) if one.is_integer(1) => Expr::new(Node::Negation(power)),
        _ => product * power,
    })
}
