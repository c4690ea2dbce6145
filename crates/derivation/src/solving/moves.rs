//! The edges and leaves of the tree.

use std::sync::Arc;

use algebra::isolation::Piece;
use algebra::set::Conjugates;
use algebra::{Condition, Equation, Expr, Rational, Relation, Symbol, Value};

use super::{Answer, Statement};
use crate::RootList;

/// A way from a statement to those below it. "Old" and "new" mean an equation's left side minus its
/// right. No move may narrow the domain where a solution could be lost.
#[derive(Clone, Debug)]
pub enum Move {
    /// `multiplier·old = divisor·new`, and neither is zero at a solution.
    Equivalent {
        multiplier: Expr,
        divisor: Expr,
        to: Equation,
    },
    /// Bars are left out around each of these contents, whose sign is known; `true` is negative.
    OpenBars {
        contents: Vec<(Expr, bool)>,
        to: Equation,
    },
    /// The new sides give the old ones under a function that takes each value once.
    Monotone {
        function: Monotone,
        to: Equation,
    },
    /// Both sides are raised to a power. After an even one they must agree in sign.
    Raise {
        power: u32,
        to: Equation,
    },
    /// `multiplier·old = new`. A candidate at which the multiplier vanishes is tested in the old.
    Implies {
        multiplier: Expr,
        to: Equation,
    },
    /// `old` is the sum of these terms, none of them negative, so the chosen one is zero. Its roots are
    /// tested in the old.
    Vanishes {
        terms: Vec<Expr>,
        chosen: usize,
    },
    /// `old = constant·product`, and one of the factors is zero.
    Factors {
        constant: Expr,
        factors: Vec<(Expr, usize)>,
    },
    /// From `f(u) = v` to all the values of `u`.
    Invert(Vec<Statement>),
    /// The same statement in each case. A case has one condition of its own, apart from the
    /// opposites of earlier ones; the last has none.
    Cases(Vec<Vec<Condition>>),
    /// The statement where the equation fails, and then the equation itself, whose solutions are
    /// tested in the statement.
    Apart(Equation),
    /// The same rational equation, below which moves need not keep the multiplicities of its roots.
    /// They are counted afresh in the problem.
    Recount,
    /// Each alternative by itself.
    Alternatives,
    /// `old = divisor·new`, with the letter for its meaning. Below it are the new equation, and a
    /// goal that waits for [`Back`](Self::Back).
    Substitute {
        letter: Symbol,
        meaning: Expr,
        divisor: Expr,
        to: Equation,
    },
    /// The meaning of a letter equals each of the letter's values.
    Back {
        counter: Symbol,
    },
    /// The few members of a periodic family that a bounded left side can reach.
    Members,
    /// From several equations in one unknown to their greatest common divisor, without the roots that
    /// the domain forbids.
    CommonDivisor(Equation),
    /// An `Equivalent`, `OpenBars`, `Monotone`, `Raise` or `Substitute` on the sides of an inequality,
    /// after which it has this relation.
    Directed(Box<Move>, Relation),
    /// From `|u| < v` or `|u| > v` to two inequalities for `u`.
    Unbar(Statement),
    /// Each of several relations that must all hold, by itself.
    Conjuncts,
    /// A new problem: the system without its equation `source`, which is solved for the letter.
    Eliminate {
        source: usize,
        /// A multiple of another equation that is first taken from that one.
        less: Option<(usize, Expr)>,
        letter: Symbol,
    },
    /// The problem anew, for a value of a parameter that its general solution leaves out.
    Special {
        parameter: Symbol,
        value: Expr,
    },
    /// An equation of a system over the reals gives way to one that follows from the system. Each
    /// point below is tested in the problem.
    Follows {
        position: usize,
        by: Consequence,
        to: Equation,
    },
    /// The bars around this formula are opened in all its equations: where it is not negative, and then
    /// where it is.
    Signs(Expr),
    /// One of its equations has a single unknown, and gives way to each of its roots in turn.
    Values {
        position: usize,
        answer: Arc<Answer>,
    },
    Leaf(Leaf),
}

#[derive(Clone, Debug)]
pub enum Consequence {
    /// Of multiples of equations, by their positions.
    Sum(Vec<(Expr, usize)>),
    /// The equation is `factor·letter = number`, and is divided by the factor.
    Quotient(Symbol),
    /// Of both sides.
    Logarithm,
    /// This base is raised to both sides.
    Exponential(Expr),
    Power(u32),
    /// The equation at this position gives a letter, which is put in.
    With(usize),
}

impl Move {
    /// Without the direction of an inequality.
    pub fn on_sides(&self) -> &Self {
        if let Self::Directed(by, _) = self { by } else { self }
    }

    /// Whether it poses a problem of its own, and leaves its goal open.
    pub fn poses(&self) -> bool {
        matches!(self, Self::Special { .. } | Self::Eliminate { .. })
    }
}

#[derive(Clone, Debug)]
pub enum Monotone {
    /// With this base.
    Exponential(Expr),
    Logarithm(Expr),
    /// With this irrational exponent.
    Power(Expr),
}

/// A statement whose solutions a theorem gives.
#[derive(Clone, Debug)]
pub enum Leaf {
    /// The domain is empty.
    Nowhere,
    /// The two sides are identical.
    Identity,
    /// The old equals `form`, which cannot be zero as long as `unless` is not.
    Never {
        form: Expr,
        unless: Expr,
    },
    /// The solution of a linear statement; a period goes with a periodic one.
    Linear {
        value: Expr,
        period: Option<Value>,
    },
    /// The real roots of `axⁿ + b`.
    RealRoots(Vec<Expr>),
    Roots(RootList),
    /// The signs of a relation between its zeros.
    SignChart,
    Isolation(Isolation),
    /// Chosen equations of a linear system, and their solution for as many unknowns.
    Rank {
        rows: Vec<usize>,
        values: Vec<(Symbol, Value)>,
    },
    /// All the solutions of a polynomial system over the complex numbers.
    Count(Census),
    /// A system whose equations give each unknown a number, or one of which is false. The flag tells
    /// whether that leaves a solution of the problem.
    Point(bool),
}

#[derive(Clone, Debug)]
pub struct Isolation {
    /// They join end to end, and cover the domain or one period.
    pub pieces: Vec<Piece>,
    pub landmarks: Vec<Expr>,
    pub period: Option<Value>,
    /// One for each piece in which the function crosses the axis.
    pub crossings: Vec<Crossing>,
}

#[derive(Clone, Debug)]
pub enum Crossing {
    Exactly(Expr),
    /// The function changes sign between these ends.
    Between([Rational; 2]),
}

/// What a method has found of a polynomial system.
#[derive(Clone, Debug, Default)]
pub struct Census {
    pub points: Vec<Conjugates>,
    pub families: Vec<Family>,
    /// Curves that are said to have no real points but those among `points`.
    pub unreal: Vec<Family>,
    /// The multiplicities of the points, if a basis modulo primes has given them.
    pub modular: Option<Vec<usize>>,
    /// To these the coordinates are rounded.
    pub digits: usize,
}

/// A curve, a surface or more: the common zeros of some polynomials.
#[derive(Clone, Debug)]
pub struct Family {
    pub equations: Vec<Value>,
    pub free: Vec<Symbol>,
    /// The other unknowns in terms of the free ones, as far as formulas give them. A square root
    /// makes two sheets.
    pub sheets: Vec<Vec<(Symbol, Value)>>,
}
