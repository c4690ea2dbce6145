use algebra::{Equation, Expr};

use crate::{Chain, Root, Span};

/// What a derivation arrives at, for programs and for later cells.
#[derive(Clone, Debug, Default)]
pub struct Outcome {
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

impl Outcome {
    /// An outcome whose main result is this field's formula, count, or list of formulas.
    pub fn of(name: &'static str, field: impl Into<Field>) -> Self {
        let field = field.into();
        Self { main: field.formulas(), fields: vec![(name, field)] }
    }

    pub fn roots(roots: &[Root]) -> Self {
        let value = |root: &Root| {
            let decimal = || Some(algebra::Value::from(root.approximation.as_ref()?.to_gaussian()));
            root.exact
                .clone()
                .or_else(|| Some(algebra::Writer { decimals: true }.value(&decimal()?)))
        };
        Self {
            fields: vec![("roots", Field::list(roots))],
            main: roots.iter().filter_map(value).collect(),
        }
    }

    pub fn with(mut self, name: &'static str, field: impl Into<Field>) -> Self {
        self.fields.push((name, field.into()));
        self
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
