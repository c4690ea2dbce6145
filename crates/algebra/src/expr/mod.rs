//! Formulas as they are written: nothing here is simplified unless asked.

mod build;
mod condition;
mod derivative;
mod domain;
mod equation;
mod estimate;
mod kinds;
mod memo;
mod parts;
mod residue;
mod series;

use std::collections::BTreeSet;
use std::slice::from_ref;
use std::sync::Arc;

pub use condition::Condition;
pub use domain::Universe;
pub use equation::{Equation, Relation};
pub use kinds::Kinds;
use kinds::Traces;
pub use memo::Memo;
pub use series::Series;

use crate::{Decimal, Function, Integer, Symbol, budget};

/// An immutable formula, cheap to clone.
#[derive(Clone, PartialEq, Eq)]
pub struct Expr(Arc<Measured>);

#[derive(Clone)]
struct Measured {
    size: u64,
    depth: u32,
    kinds: Kinds,
    traces: Traces,
    is_marked: bool,
    memo: Memo,
    node: Node,
}

impl Eq for Measured {}

impl PartialEq for Measured {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size && self.traces == other.traces && self.node == other.node
    }
}

/// The top of a formula. Numerals are never negative; a sign is a [`Node::Negation`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Integer(Integer),
    Decimal(Decimal),
    /// Some number within half a unit of the last digit shown.
    Rounded(Decimal),
    /// An angle rounded to this many seconds of arc.
    ArcSeconds(u64),
    Letter(Symbol),
    ImaginaryUnit,
    Infinity,
    Sum(Vec<Expr>),
    Negation(Expr),
    PlusMinus(Expr),
    Product(Vec<Expr>),
    Quotient(Expr, Expr),
    Power(Expr, Expr),
    /// The real root where the index is odd and the radicand real; else the principal one.
    Root(Expr, u32),
    Call(Function, Expr),
    /// The logarithm of the first to the base of the second.
    Log(Expr, Expr),
    /// The first choose the second.
    Binomial(Expr, Expr),
    /// A function that a derivation has named; primes on the name are derivatives.
    Apply(Symbol, Expr),
    Series(Series),
    Degrees(Expr),
    /// The same value, set in a frame.
    Boxed(Expr),
    /// Stands for something too long to show, and has no value.
    Excerpt(Box<Excerpt>),
}

/// The first and last digits of a numeral, or a gap among terms, with the number left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub head: String,
    pub omitted: usize,
    pub tail: String,
}

impl Node {
    #[inline]
    pub fn children(&self) -> impl Iterator<Item = &Expr> + Clone {
        let (list, second, third) = match self {
            Self::Integer(_)
            | Self::Decimal(_)
            | Self::Rounded(_)
            | Self::ArcSeconds(_)
            | Self::Letter(_)
            | Self::ImaginaryUnit
            | Self::Excerpt(_)
            | Self::Infinity => (&[][..], None, None),
            Self::Sum(items) | Self::Product(items) => (&items[..], None, None),
            Self::Negation(a)
            | Self::PlusMinus(a)
            | Self::Root(a, _)
            | Self::Call(_, a)
            | Self::Apply(_, a)
            | Self::Degrees(a)
            | Self::Boxed(a) => (from_ref(a), None, None),
            Self::Quotient(a, b) | Self::Power(a, b) | Self::Log(a, b) | Self::Binomial(a, b) => {
                (from_ref(a), Some(b), None)
            }
            Self::Series(sum) => (from_ref(&sum.term), Some(&sum.from), Some(&sum.to)),
        };
        let (mut list, mut second, mut third) = (list.iter(), second, third);
        std::iter::from_fn(move || list.next().or_else(|| second.take()).or_else(|| third.take()))
    }
}

impl Expr {
    pub fn new(node: Node) -> Self {
        let (mut size, mut depth, mut kinds) = (1, 1, Kinds::of(&node));
        let mut traces = Traces::of(&node);
        for child in node.children() {
            traces = traces.and(child.0.traces);
            size += child.0.size;
            depth = depth.max(child.0.depth + 1);
            kinds = kinds | child.0.kinds;
        }
        // Shared parts are counted each time, as every traversal meets them each time.
        budget::allow_terms(size / 16);
        Self(Arc::new(Measured {
            size,
            depth,
            kinds,
            traces,
            is_marked: false,
            memo: Memo::default(),
            node,
        }))
    }

    /// Whether it needs only the four operations and whole powers.
    pub fn is_arithmetic(&self) -> bool {
        !self.0.traces.meet(Traces::BEYOND_ARITHMETIC)
    }

    /// Whether it holds a `±`.
    pub fn has_two_signs(&self) -> bool {
        self.0.traces.meet(Traces::TWO_SIGNS)
    }

    pub fn has_named_function(&self) -> bool {
        self.0.traces.meet(Traces::NAMED_FUNCTION)
    }

    #[inline]
    pub fn kinds(&self) -> Kinds {
        self.0.kinds
    }

    /// Whether it holds a node of one of these kinds.
    #[inline]
    pub fn has(&self, kinds: Kinds) -> bool {
        self.0.kinds.has_any(kinds)
    }

    /// An equal formula, which a page sets off from what surrounds it.
    pub fn marked(&self) -> Self {
        Self(Arc::new(Measured { is_marked: true, ..(*self.0).clone() }))
    }

    #[inline]
    pub fn memo(&self) -> &Memo {
        &self.0.memo
    }

    pub fn is_marked(&self) -> bool {
        self.0.is_marked
    }

    #[inline]
    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The number of nodes.
    #[inline]
    pub fn size(&self) -> u64 {
        self.0.size
    }

    pub fn depth(&self) -> usize {
        self.0.depth as usize
    }

    /// The same top over children changed by `change`.
    pub fn map(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        budget::poll();
        Self::new(match self.node() {
            Node::Sum(terms) => Node::Sum(terms.iter().map(change).collect()),
            Node::Product(factors) => return Self::product(factors.iter().map(change)),
            Node::Negation(a) => Node::Negation(change(a)),
            Node::PlusMinus(a) => Node::PlusMinus(change(a)),
            Node::Quotient(a, b) => Node::Quotient(change(a), change(b)),
            Node::Power(a, b) => Node::Power(change(a), change(b)),
            Node::Root(a, index) => Node::Root(change(a), *index),
            Node::Call(function, a) => Node::Call(*function, change(a)),
            Node::Log(a, base) => Node::Log(change(a), change(base)),
            Node::Binomial(n, k) => Node::Binomial(change(n), change(k)),
            Node::Apply(name, a) => Node::Apply(*name, change(a)),
            Node::Series(Series { term, index, from, to }) => Node::Series(Series {
                term: change(term),
                index: *index,
                from: change(from),
                to: change(to),
            }),
            Node::Degrees(a) => Node::Degrees(change(a)),
            Node::Boxed(a) => Node::Boxed(change(a)),
            _ => return self.clone(),
        })
    }

    /// Replaces, all at once, each free letter for which `value_of` gives something.
    pub fn replace(&self, value_of: &dyn Fn(Symbol) -> Option<Self>) -> Self {
        match self.node() {
            Node::Letter(letter) => value_of(*letter).unwrap_or_else(|| self.clone()),
            Node::Series(series) => Self::new(Node::Series(series.replace(value_of))),
            // As in a polynomial, `x^0` is 1 at zero too.
            Node::Power(base, exponent) if !base.is_constant() && exponent.comes_to_zero() => {
                let base = base.replace(value_of);
                let is_zero = base.value().is_ok_and(|base| base.is_zero());
                if is_zero { 1.into() } else { Self::new(Node::Power(base, exponent.clone())) }
            }
            _ => self.map(|child| child.replace(value_of)),
        }
    }

    /// Whether it is a constant whose value is zero, however it is written.
    pub fn comes_to_zero(&self) -> bool {
        match self.node() {
            Node::Integer(_) => self.is_integer(0),
            _ => self.is_constant() && self.value().is_ok_and(|value| value.is_zero()),
        }
    }

    pub fn substitute(&self, letter: Symbol, value: &Self) -> Self {
        self.replace(&|found| (found == letter).then(|| value.clone()))
    }

    pub fn any(&self, test: &impl Fn(&Node) -> bool) -> bool {
        test(self.node()) || self.node().children().any(|child| child.any(test))
    }

    /// The free letters, `e` and `pi` among them.
    pub fn letters(&self) -> BTreeSet<Symbol> {
        let mut found = BTreeSet::new();
        self.collect_letters(&mut found);
        found
    }

    fn collect_letters(&self, found: &mut BTreeSet<Symbol>) {
        match self.node() {
            _ if !self.0.traces.meet(Traces::OTHER_LETTERS) && !self.has(Kinds::SERIES) => {
                found.extend(self.0.traces.plain_letters());
            }
            Node::Letter(letter) => drop(found.insert(*letter)),
            Node::Series(series) => {
                found.extend(series.term.letters().into_iter().filter(|l| *l != series.index));
                series.from.collect_letters(found);
                series.to.collect_letters(found);
            }
            node => node.children().for_each(|child| child.collect_letters(found)),
        }
    }

    pub fn contains(&self, letter: Symbol) -> bool {
        let trace = Traces::of_letter(letter);
        self.0.traces.meet(trace)
            && (!trace.meet(Traces::OTHER_LETTERS)
                || *self.node() == Node::Letter(letter)
                || self.node().children().any(|child| child.contains(letter)))
    }

    /// Whether it has no letters but `e` and `pi`.
    pub fn is_constant(&self) -> bool {
        !self.has(Kinds::VARIABLE)
            || self.has(Kinds::SERIES) && self.letters().iter().all(|letter| letter.is_constant())
    }

    pub fn is_rounded(&self) -> bool {
        self.has(Kinds::ROUNDED)
    }

    /// The formula with each rounded number taken as exact.
    pub fn unrounded(&self) -> Self {
        match self.node() {
            Node::Rounded(decimal) => decimal.into(),
            _ => self.map(Self::unrounded),
        }
    }

    #[inline]
    pub fn is_integer(&self, value: u8) -> bool {
        matches!(self.node(), Node::Integer(n) if *n == Integer::from(value))
    }

    /// The formula with each `±` read as plus, and as minus; just itself if it has none.
    pub fn branches(&self) -> Vec<Self> {
        fn choose(expr: &Expr, plus: bool) -> Expr {
            match expr.node() {
                Node::PlusMinus(a) if plus => choose(a, plus),
                Node::PlusMinus(a) => -choose(a, plus),
                _ => expr.map(|child| choose(child, plus)),
            }
        }
        if self.has_two_signs() {
            vec![choose(self, true), choose(self, false)]
        } else {
            vec![self.clone()]
        }
    }

    /// Whether it is written as a polynomial in `letter`. The form matters, not the value:
    /// `x²/x` is not one, as it is undefined at 0.
    pub fn is_polynomial_in(&self, letter: Symbol) -> bool {
        self.is_built_from(letter, false)
    }

    /// Whether it is written with `letter` under the four operations and whole powers only.
    pub fn is_rational_in(&self, letter: Symbol) -> bool {
        self.is_built_from(letter, true)
    }

    fn is_built_from(&self, letter: Symbol, may_divide: bool) -> bool {
        let fits = |part: &Self| part.is_built_from(letter, may_divide);
        match self.node() {
            Node::Letter(_) => true,
            _ if self.is_arithmetic() && !self.has(Kinds::QUOTIENT | Kinds::MINUS) => true,
            Node::Sum(items) | Node::Product(items) => items.iter().all(fits),
            Node::Negation(a) | Node::Boxed(a) | Node::Degrees(a) => fits(a),
            Node::Quotient(a, b) => {
                fits(a) && if may_divide { fits(b) } else { !b.contains(letter) }
            }
            Node::Power(base, exponent) if base.contains(letter) => {
                if let Node::Integer(_) = exponent.node() {
                    return fits(base);
                }
                if exponent.contains(letter) {
                    return false;
                }
                let exponent = exponent.value().ok().and_then(|value| value.to_integer());
                fits(base) && exponent.is_some_and(|n| may_divide || n >= Integer::ZERO)
            }
            Node::Series(series) => series.unfolded().is_ok_and(|sum| fits(&sum)),
            Node::Binomial(n, k) if k.is_constant() => fits(n),
            _ => !self.contains(letter),
        }
    }
}

impl std::fmt::Debug for Expr {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.node().fmt(formatter)
    }
}
