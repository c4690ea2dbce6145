//! Results keyed by strings, for equations, systems and `%check`.

use algebra::{Equation, Expr};

use crate::outcome::values_of;
use crate::{Chain, Outcome, Root, Span};

#[derive(Clone, Debug, Default)]
pub struct Record {
    pub fields: Vec<(&'static str, Field)>,
    /// What `name := %command` names: one formula, several, or none.
    pub main: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub enum Field {
    Null,
    Flag(bool),
    Count(usize),
    Formula(Expr),
    Text(String),
    List(Vec<Field>),
    /// One text, made of these pieces.
    Joined(Vec<Field>),
    Record(Vec<(&'static str, Field)>),
    /// A record whose keys come from the problem.
    Map(Vec<(String, Field)>),
    Equation(Equation),
    Relation(Chain),
    Span(Span),
}

impl Record {
    /// A record whose main result is this field's formula, count, or list of formulas.
    pub fn of(name: &'static str, field: impl Into<Field>) -> Self {
        let field = field.into();
        Self { main: field.formulas(), fields: vec![(name, field)] }
    }

    pub fn roots(roots: &[Root]) -> Self {
        Self { fields: vec![("roots", Field::list(roots))], main: values_of(roots) }
    }

    pub fn with(mut self, name: &'static str, field: impl Into<Field>) -> Self {
        self.fields.push((name, field.into()));
        self
    }
}

impl From<Record> for Outcome {
    fn from(record: Record) -> Self {
        Self::Record(record)
    }
}

impl Field {
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    fn formulas(&self) -> Vec<Expr> {
        match self {
            Self::Formula(formula) => vec![formula.clone()],
            Self::Count(count) => vec![(*count).into()],
            Self::List(items) if !matches!(items.first(), Some(Self::List(_))) => {
                items.iter().flat_map(Self::formulas).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl From<bool> for Field {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<usize> for Field {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

impl From<Expr> for Field {
    fn from(formula: Expr) -> Self {
        Self::Formula(formula)
    }
}

impl<T: Into<Self>> From<Option<T>> for Field {
    fn from(field: Option<T>) -> Self {
        field.map_or(Self::Null, Into::into)
    }
}

impl From<&Root> for Field {
    fn from(root: &Root) -> Self {
        let approximation = root.approximation.as_ref();
        Self::Record(vec![
            ("exact", root.exact.clone().into()),
            ("re", approximation.map(|z| z.re.to_expr()).into()),
            ("im", approximation.map(|z| z.im.to_expr()).into()),
            ("multiplicity", root.multiplicity.into()),
        ])
    }
}
