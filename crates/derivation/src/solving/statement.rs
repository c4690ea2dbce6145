//! What is said about the unknowns at a node of the tree.

use algebra::set::Numbers;
use algebra::{Condition, Equation, Expr, Relation, Symbol, Universe, Value};
use itertools::Itertools;

use crate::{Argument, Chain, End, Span, say};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    /// An equation or an inequality.
    Relation(Condition),
    /// `left = right + counter·period` for some whole number `counter`.
    Periodic {
        equation: Equation,
        period: Value,
        counter: Symbol,
    },
    All(Vec<Statement>),
    Any(Vec<Statement>),
}

/// The only thing that the checker takes as given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub statement: Statement,
    pub unknowns: Vec<Symbol>,
    pub universe: Universe,
    /// Where a single real unknown is sought.
    pub range: Option<Span>,
}

impl Problem {
    pub fn new(statement: impl Into<Statement>, unknown: Symbol, universe: Universe) -> Self {
        Self { statement: statement.into(), unknowns: vec![unknown], universe, range: None }
    }
}

impl From<&Equation> for Statement {
    fn from(equation: &Equation) -> Self {
        Self::Relation(equation.into())
    }
}

impl Statement {
    /// Just the one, if there are no more.
    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().exactly_one().unwrap_or_else(|parts| Self::All(parts.collect()))
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().exactly_one().unwrap_or_else(|parts| Self::Any(parts.collect()))
    }

    /// That a formula lies in a span.
    pub fn within(formula: &Expr, span: &Span) -> Self {
        let [low, high] =
            [&span.low, &span.high].map(|end| end.infinity().is_none().then_some(end));
        let below = |left: &Expr, end: &End, right: &Expr| {
            let relation = if end.closed { Relation::AtMost } else { Relation::Less };
            Condition::new(left, relation, right)
        };
        let conditions = match (low, high) {
            _ if span.is_point() => vec![Condition::new(formula, Relation::Equal, &span.low.at)],
            (Some(low), None) => vec![below(&low.at, low, formula).mirrored()],
            _ => low
                .map(|end| below(&end.at, end, formula))
                .into_iter()
                .chain(high.map(|end| below(formula, end, &end.at)))
                .collect(),
        };
        Self::all(conditions.into_iter().map(Self::Relation))
    }

    /// That all the formulas have a real value. What holds anyway is left out.
    pub fn domain_of(formulas: &[Expr]) -> Self {
        let conditions = formulas.iter().flat_map(|own| own.requirements(Universe::Real));
        let is_idle = |own: &Condition| {
            own.gap().is_constant() && Numbers::default().holds(own) == Some(true)
        };
        Self::all(conditions.filter(|own| !is_idle(own)).map(Self::Relation))
    }

    /// For a sentence, which does not assert it.
    pub fn in_words(&self) -> Argument {
        let part = |own: &Self| match own.chain() {
            Some(chain) => chain.supposed(),
            None => say!("order.bracketed", part = own.in_words()).into(),
        };
        match self {
            Self::All(none) if none.is_empty() => say!("check.every-number").into(),
            Self::Any(none) if none.is_empty() => say!("check.no-solution").into(),
            Self::All(parts) if self.chain().is_none() => {
                Argument::all(Self::chained(parts).iter().map(part))
            }
            Self::Any(parts) => Argument::any(parts.iter().map(part)),
            _ => part(self),
        }
    }

    /// Conjuncts, with those joined that make a chain.
    pub fn chained(parts: &[Self]) -> Vec<Self> {
        let mut joined: Vec<Self> = Vec::new();
        for next in parts {
            let both = joined.last().map(|last| Self::All(vec![last.clone(), next.clone()]));
            let chain = both.filter(|both| both.chain().is_some());
            joined.truncate(joined.len() - usize::from(chain.is_some()));
            joined.push(chain.unwrap_or_else(|| next.clone()));
        }
        joined
    }

    pub fn relation(&self) -> Option<&Condition> {
        if let Self::Relation(own) = self { Some(own) } else { None }
    }

    /// Each equation and inequality in it.
    pub fn relations(&self) -> Vec<&Condition> {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::relations).collect(),
            _ => Vec::from_iter(self.relation()),
        }
    }

    /// Whether it is a list of equations that must all hold.
    pub fn is_system(&self) -> bool {
        matches!(self, Self::All(parts) if !parts.is_empty() && parts.iter().all(|own| own.equation().is_some()))
    }

    pub fn has_alternatives(&self) -> bool {
        match self {
            Self::All(parts) => parts.iter().any(Self::has_alternatives),
            _ => matches!(self, Self::Any(_)),
        }
    }

    pub fn equation(&self) -> Option<Equation> {
        match self {
            Self::Relation(Condition { left, relation: Relation::Equal, right }) => {
                Some(Equation::new(left, right))
            }
            _ => None,
        }
    }

    /// It as one line, if it is one relation or a chain such as `1 < x ≤ 2`.
    pub fn chain(&self) -> Option<Chain> {
        match self {
            Self::Relation(condition) => Some(condition.into()),
            Self::Periodic { equation, period, counter } => {
                let family = periodic(&equation.right, period, *counter);
                Some(Chain::of(&equation.left).then(Relation::Equal, family))
            }
            Self::All(parts)
                if let [Self::Relation(first), Self::Relation(second)] = &parts[..] =>
            {
                let is_order = |own: Relation| own != own.reversed();
                let rises = |own: &Condition| own.relation.admits(std::cmp::Ordering::Less);
                let is_chain = first.right == second.left
                    && is_order(first.relation)
                    && is_order(second.relation)
                    && rises(first) == rises(second);
                is_chain.then(|| Chain::from(first).then(second.relation, &second.right))
            }
            Self::All(_) | Self::Any(_) => None,
        }
    }

    /// What every solution needs. Each alternative has a domain of its own.
    pub(super) fn domain(&self, universe: Universe) -> Vec<Condition> {
        match self {
            Self::Relation(condition) => condition.gap().domain(universe),
            Self::Periodic { equation, .. } => equation.difference().domain(universe),
            Self::All(parts) => parts.iter().flat_map(|part| part.domain(universe)).collect(),
            Self::Any(_) => Vec::new(),
        }
    }

    /// The same, but each of several inequalities is left to bring its own.
    pub(super) fn own_domain(&self, universe: Universe) -> Vec<Condition> {
        let is_shared = !matches!(self, Self::All(_)) || self.is_system();
        if is_shared { self.domain(universe) } else { Vec::new() }
    }

    /// The left side minus the right of each relation in it.
    pub fn gaps(&self) -> Vec<Expr> {
        match self {
            Self::Relation(condition) => vec![condition.gap()],
            Self::Periodic { equation, .. } => vec![equation.difference()],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::gaps).collect(),
        }
    }

    /// With each relation replaced. A part that is empty, or of the kind of the whole, is merged into it.
    pub fn map(&self, change: &mut impl FnMut(&Condition) -> Self) -> Self {
        let (Self::All(parts) | Self::Any(parts)) = self else {
            return self.relation().map_or_else(|| self.clone(), change);
        };
        let (is_all, mut flat) = (matches!(self, Self::All(_)), Vec::new());
        for part in parts.iter().map(|own| own.map(change)).collect_vec() {
            match (part, is_all) {
                (Self::All(inner), true) | (Self::Any(inner), false) => flat.extend(inner),
                (own, _) if own.gaps().is_empty() => return own,
                (own, _) => flat.extend((!flat.contains(&own)).then_some(own)),
            }
        }
        if is_all { Self::all(flat) } else { Self::any(flat) }
    }

    pub fn at(&self, letter: Symbol, value: &Expr) -> Self {
        let each = |parts: &[Self]| parts.iter().map(|part| part.at(letter, value)).collect();
        match self {
            Self::Relation(condition) => Self::Relation(condition.at(letter, value)),
            Self::Periodic { equation, period, counter } => {
                let Condition { left, right, .. } = Condition::from(equation).at(letter, value);
                let equation = Equation::new(left, right);
                Self::Periodic { equation, period: period.clone(), counter: *counter }
            }
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
        }
    }
}

/// `start + 2kπ`.
pub fn periodic(start: &Expr, period: &Value, counter: Symbol) -> Expr {
    start
        + match period.half_turns() {
            Some(turns) => {
                Expr::from(turns.numer().clone()) * counter * Symbol::PI / turns.denom().clone()
            }
            None => (period * Value::from(counter)).to_expr(),
        }
}
