//! Sentences as data. Their words are in the renderer's catalogue, under the phrase's key.

use algebra::{Condition, Equation, Expr, Symbol};

use crate::chain::Chain;
use crate::{Combination, Key, Label, Span, Union};

#[derive(Clone, Debug)]
pub struct Phrase {
    pub key: Key,
    pub arguments: Vec<(&'static str, Argument)>,
}

/// What fills a gap in a sentence.
#[derive(Clone, Debug)]
pub enum Argument {
    Formula(Expr),
    /// Asserted, and so checked.
    Fact(Chain),
    /// Only supposed, as in "if `a ≠ 0`".
    Condition(Chain),
    Span(Span),
    Set(Union),
    Count(usize),
    /// Something a user typed or may type. It stays text in every format.
    Code(String),
    /// A user's own words, which stay text too.
    Words(String),
    /// The path of a file, which a notebook shows as a link.
    File(String),
    Label(Label),
    Combination(Combination),
    Phrase(Phrase),
    /// "a, b and c".
    All(Vec<Argument>),
    /// "a, b or c".
    Any(Vec<Argument>),
    /// "a, b, c".
    Listed(Vec<Argument>),
    /// With nothing between them.
    Joined(Vec<Argument>),
}

/// A [`Phrase`]: `say!("key", name = value, other)`, where `other` is short for `other = &other`.
/// It compiles only if the arguments are the gaps of the sentence in each language.
#[macro_export]
macro_rules! say {
    ($key:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::Phrase {
            key: $crate::key!($key [$($name)*]),
            arguments: vec![$((stringify!($name), $crate::say!(@value $name $($value)?))),*],
        }
    };
    (@value $name:ident) => { $crate::Argument::from($name.to_owned()) };
    (@value $name:ident $value:expr) => { $crate::Argument::from($value) };
}

impl From<Key> for Phrase {
    fn from(key: Key) -> Self {
        Self { key, arguments: Vec::new() }
    }
}

impl Phrase {
    pub fn argument(&self, name: &str) -> Option<&Argument> {
        self.arguments.iter().find(|argument| argument.0 == name).map(|argument| &argument.1)
    }

    pub(crate) fn formulas(&self) -> Vec<&Expr> {
        fn of_leaf(leaf: &Argument) -> Vec<&Expr> {
            match leaf {
                Argument::Formula(own) => vec![own],
                Argument::Fact(chain) | Argument::Condition(chain) => chain.members().collect(),
                Argument::Set(own) => {
                    own.spans.iter().flat_map(Span::ends).map(|end| &end.at).collect()
                }
                _ => Vec::new(),
            }
        }
        self.leaves().into_iter().flat_map(of_leaf).collect()
    }

    /// Rewrites the members of what is only supposed, which nothing checks.
    pub(crate) fn rewrite_conditions(&mut self, rewrite: &impl Fn(&Expr) -> Expr) {
        self.arguments.iter_mut().for_each(|argument| argument.1.rewrite_conditions(rewrite));
    }

    /// The arguments, with lists and inner phrases opened.
    pub fn leaves(&self) -> Vec<&Argument> {
        self.arguments.iter().flat_map(|argument| argument.1.leaves()).collect()
    }
}

impl Argument {
    pub fn all(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::All(items.into_iter().map(Into::into).collect())
    }

    pub fn any(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::Any(items.into_iter().map(Into::into).collect())
    }

    fn rewrite_conditions(&mut self, rewrite: &impl Fn(&Expr) -> Expr) {
        match self {
            Self::Phrase(phrase) => phrase.rewrite_conditions(rewrite),
            Self::All(items) | Self::Any(items) | Self::Listed(items) | Self::Joined(items) => {
                items.iter_mut().for_each(|item| item.rewrite_conditions(rewrite));
            }
            Self::Condition(chain) => {
                let later = chain.links.iter_mut().map(|link| &mut link.1);
                std::iter::once(&mut chain.first).chain(later).for_each(|own| *own = rewrite(own));
            }
            _ => {}
        }
    }

    fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Phrase(phrase) => phrase.leaves(),
            Self::All(items) | Self::Any(items) | Self::Listed(items) | Self::Joined(items) => {
                items.iter().flat_map(Self::leaves).collect()
            }
            leaf => vec![leaf],
        }
    }
}

macro_rules! conversions {
    ($($type:ty => $convert:expr),* $(,)?) => {$(
        impl From<$type> for Argument {
            fn from(value: $type) -> Self {
                $convert(value)
            }
        }
    )*};
}

conversions! {
    Expr => Argument::Formula,
    &Expr => |expr: &Expr| Argument::Formula(expr.clone()),
    Symbol => |letter: Symbol| Argument::Formula(letter.into()),
    Chain => Argument::Fact,
    Equation => |equation| Argument::Condition(Chain::from(&equation)),
    Condition => |condition| Argument::Condition(Chain::from(&condition)),
    Span => Argument::Span,
    Union => Argument::Set,
    usize => Argument::Count,
    String => Argument::Code,
    &str => |text: &str| Argument::Code(text.into()),
    Label => Argument::Label,
    Combination => Argument::Combination,
    Phrase => Argument::Phrase,
}

impl Chain {
    /// For a sentence that supposes this and does not assert it.
    pub fn supposed(self) -> Argument {
        Argument::Condition(self)
    }
}
