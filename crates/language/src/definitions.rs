//! Names that stand for formulas and for matrices.
//!
//! A definition takes in the names that are defined when it is made. Its other letters stay open,
//! and take the meaning that they have when it is used.

use std::collections::{BTreeMap, BTreeSet};

use algebra::{Equation, Expr, Relation, Symbol};
use derivation::{
    Chain, Claim, Derivation, Draft, Error, MatrixFormula, Outcome, Result, Rows, say,
};

/// The longest chain of definitions that rest on one another.
const MAX_CHAIN: usize = 200;

#[derive(Clone, Default)]
pub(crate) struct Definitions {
    formulas: BTreeMap<String, Definition>,
    matrices: BTreeMap<String, MatrixDefinition>,
}

#[derive(Clone)]
pub(crate) struct Definition {
    pub(crate) letter: Option<Symbol>,
    pub(crate) parameters: Vec<Symbol>,
    /// An expression is kept as `expression = 0`.
    pub(crate) equation: Equation,
    pub(crate) is_equation: bool,
    pub(crate) open: BTreeSet<Symbol>,
}

#[derive(Clone)]
pub(crate) struct MatrixDefinition {
    pub(crate) letter: Option<Symbol>,
    pub(crate) rows: Rows,
    pub(crate) open: BTreeSet<Symbol>,
}

/// What stands before `:=`.
pub(crate) struct Target {
    pub(crate) name: String,
    /// The name, if it is a single letter.
    pub(crate) letter: Option<Symbol>,
    pub(crate) parameters: Vec<Symbol>,
}

fn recursive(name: &str) -> Error {
    Error::usage(say!("definition.recursive", name)).hint(say!("definition.recursive.hint"))
}

impl Definition {
    /// The letters that `f(…)` fills: the parameters, or else the unknown.
    pub(crate) fn variables(&self) -> Vec<Symbol> {
        if !self.parameters.is_empty() {
            return self.parameters.clone();
        }
        let letters: Vec<_> = self
            .equation
            .difference()
            .letters()
            .into_iter()
            .filter(|letter| !letter.is_constant())
            .collect();
        let usual = Symbol::UNKNOWNS.into_iter().find(|letter| letters.contains(letter));
        if letters.len() == 1 { letters } else { usual.into_iter().collect() }
    }

    pub(crate) fn shown(&self, name: &str) -> Result<Derivation> {
        let mut draft = Draft::default();
        let left = match (self.letter, &self.parameters[..]) {
            (Some(letter), []) => Some(Expr::from(letter)),
            (Some(letter), [parameter]) => Some(letter.of(*parameter)),
            _ => None,
        };
        match left.filter(|_| !self.is_equation) {
            Some(left) => draft.display(Chain::of(left).then(Relation::Equal, &self.equation.left)),
            None if self.is_equation => {
                draft.say(say!("definition.stands-for", name)).display((&self.equation).into())
            }
            None => draft
                .say(say!("definition.stands-for", name))
                .display(Chain::of(&self.equation.left)),
        };
        draft.finish(Outcome::Value(self.equation.difference()))
    }
}

impl MatrixDefinition {
    pub(crate) fn shown(&self, name: &str) -> Result<Derivation> {
        let (mut draft, matrix) = (Draft::default(), MatrixFormula::Matrix(self.rows.clone()));
        let named = self.letter.map(|letter| MatrixFormula::Named(letter, self.rows.clone()));
        if named.is_none() {
            draft.say(say!("definition.stands-for", name));
        }
        draft.claim(Claim::Matrices(named.into_iter().chain([matrix]).collect()));
        draft.finish(Outcome::Entries(self.rows.clone()))
    }
}

impl Definitions {
    pub(crate) fn matrix(&self, name: &str) -> Option<&MatrixDefinition> {
        self.matrices.get(name)
    }

    pub(crate) fn matrices(&self) -> impl Iterator<Item = (&String, &MatrixDefinition)> {
        self.matrices.iter()
    }

    pub(crate) fn insert_matrix(&mut self, target: Target, own: MatrixDefinition) -> Result<()> {
        let Target { name, letter, parameters } = target;
        if !parameters.is_empty() {
            let error = Error::unsupported(say!("matrix.parameters"));
            return Err(error.hint(say!("matrix.parameters.hint")));
        }
        if letter.is_some_and(|letter| own.rows.iter().flatten().any(|own| own.contains(letter))) {
            return Err(recursive(&name));
        }
        self.formulas.remove(&name);
        self.matrices.insert(name, own);
        Ok(())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.formulas.is_empty() && self.matrices.is_empty()
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Definition> {
        self.formulas.get(name)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.formulas.keys().chain(self.matrices.keys()).map(String::as_str)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&String, &Definition)> {
        self.formulas.iter()
    }

    pub(crate) fn insert(&mut self, name: String, definition: Definition) -> Result<()> {
        if definition.letter.is_some_and(|letter| {
            definition.open.contains(&letter) && definition.equation.difference().contains(letter)
        }) {
            return Err(recursive(&name));
        }
        self.matrices.remove(&name);
        self.formulas.insert(name, definition);
        Ok(())
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.formulas.remove(name);
        self.matrices.remove(name);
    }

    /// A formula with those of its open letters put in that are defined by now.
    pub(crate) fn filled(
        &self,
        open: &BTreeSet<Symbol>,
        formula: &Expr,
        hidden: &[Symbol],
    ) -> Result<Expr> {
        self.filled_within(open, formula, hidden, 0)
    }

    fn filled_within(
        &self,
        open: &BTreeSet<Symbol>,
        formula: &Expr,
        hidden: &[Symbol],
        depth: usize,
    ) -> Result<Expr> {
        let mut meanings = BTreeMap::new();
        for letter in open {
            let Some(inner) = self.get(&letter.to_string()).filter(|_| !hidden.contains(letter))
            else {
                continue;
            };
            if depth == MAX_CHAIN {
                return Err(recursive(&letter.to_string()));
            }
            meanings.insert(
                *letter,
                self.filled_within(&inner.open, &inner.equation.difference(), hidden, depth + 1)?,
            );
        }
        Ok(if meanings.is_empty() {
            formula.clone()
        } else {
            formula.replace(&|letter| meanings.get(&letter).cloned())
        })
    }
}
