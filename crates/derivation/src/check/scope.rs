//! What the names and equation numbers of a derivation stand for at some point of it.

use std::collections::BTreeMap;
use std::sync::Arc;

use algebra::roots::Factor;
use algebra::{Enclosure, Equation, Expr, Node, Symbol, Universe};

use super::rejection::{Rejected, require};
use crate::rewriting::Ledger;
use crate::solving::Theorem;
use crate::{Label, Trust};

/// Meanings are stored expanded, so a name may be given a new one without changing older ones.
///
/// A name for something unwieldy, such as a nested radical, is *folded*: it stays a letter, since
/// most identities hold whatever it stands for, and is unfolded only when one does not.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    letters: BTreeMap<Symbol, Expr>,
    folded: BTreeMap<Symbol, Folded>,
    functions: BTreeMap<Symbol, (Symbol, Expr)>,
    /// Numbers that have no formula, and are known by a box around them.
    pub(super) located: Vec<(Symbol, Enclosure)>,
    pub(super) examined: Option<Examined>,
    equations: BTreeMap<usize, Equation>,
    pub(super) is_real: bool,
    pub(super) ledger: Option<Ledger>,
    /// What the last claims have left unproved.
    pub(crate) trusted: Vec<Trust>,
    pub(crate) applied: Vec<Theorem>,
}

#[derive(Clone, Debug)]
struct Folded {
    meaning: Expr,
    /// One more than that of the deepest folded name in the meaning.
    depth: usize,
}

/// The last certificate, which several claims may cite, and the squares that it proved for each factor.
#[derive(Clone, Debug)]
pub(super) struct Examined {
    pub(super) certificate: Arc<[Factor]>,
    pub(super) squares: Vec<Vec<Enclosure>>,
}

impl Scope {
    pub(super) fn over(universe: Universe) -> Self {
        Self { is_real: universe == Universe::Real, ..Self::default() }
    }

    pub(crate) fn place_of(&self, name: Symbol) -> Option<Enclosure> {
        self.located.iter().rfind(|own| own.0 == name).map(|own| own.1.clone())
    }

    pub(crate) fn names_any_of(&self, formula: &Expr) -> bool {
        let is_named =
            |own: &Symbol| self.letters.contains_key(own) || self.folded.contains_key(own);
        formula.letters().iter().any(is_named)
    }

    pub(super) fn define(&mut self, name: Symbol, meaning: &Expr) -> Result<(), Rejected> {
        let meaning = self.expand(meaning)?;
        if meaning == name.into() {
            return Ok(());
        }
        let meaning = if meaning.contains(name) { self.unfolded(&meaning) } else { meaning };
        require(!meaning.contains(name))?;
        self.forget(name);
        if is_unwieldy(&meaning) {
            self.folded.insert(name, Folded { depth: self.depth(&meaning) + 1, meaning });
        } else {
            self.letters.insert(name, meaning);
        }
        Ok(())
    }

    pub(super) fn locate(&mut self, name: Symbol, place: Enclosure) {
        self.forget(name);
        self.located.push((name, place));
    }

    fn forget(&mut self, name: Symbol) {
        self.letters.remove(&name);
        self.located.retain(|entry| entry.0 != name);
        let Some(old) = self.folded.remove(&name) else { return };
        let stored = (self.folded.values_mut().map(|other| &mut other.meaning))
            .chain(self.equations.values_mut().flat_map(|own| [&mut own.left, &mut own.right]));
        stored.for_each(|formula| *formula = formula.substitute(name, &old.meaning));
    }

    fn depth(&self, formula: &Expr) -> usize {
        if self.folded.is_empty() {
            return 0;
        }
        formula
            .letters()
            .iter()
            .filter_map(|letter| Some(self.folded.get(letter)?.depth))
            .max()
            .unwrap_or(0)
    }

    /// The formula with its deepest folded names replaced, if it has any.
    pub(super) fn unfolded_once(&self, formula: &Expr) -> Option<Expr> {
        let depth = Some(self.depth(formula)).filter(|depth| *depth > 0)?;
        Some(formula.replace(&|letter| {
            Some(self.folded.get(&letter).filter(|name| name.depth == depth)?.meaning.clone())
        }))
    }

    pub(super) fn unfolded(&self, formula: &Expr) -> Expr {
        self.unfolded_once(formula).map_or_else(|| formula.clone(), |next| self.unfolded(&next))
    }

    /// The formula with no defined name left in it.
    pub(crate) fn explicit(&mut self, formula: &Expr) -> Result<Expr, Rejected> {
        let expanded = self.expand(formula)?;
        Ok(self.unfolded(&expanded))
    }

    pub(super) fn define_function(
        &mut self,
        name: Symbol,
        letter: Symbol,
        body: &Expr,
    ) -> Result<(), Rejected> {
        let body = self.explicit(body)?;
        self.functions.retain(|other, _| {
            other.with_primes(name.primes()) != name || other.primes() < name.primes()
        });
        self.functions.insert(name, (letter, body));
        Ok(())
    }

    /// A named function's letter and body. Primes on a defined name are derivatives.
    pub(super) fn function(&mut self, name: Symbol) -> Result<(Symbol, Expr), Rejected> {
        if let Some(known) = self.functions.get(&name) {
            return Ok(known.clone());
        }
        let (letter, body) =
            self.function(name.with_primes(name.primes().checked_sub(1).ok_or(Rejected::False)?))?;
        let mut slope = body.derivative(letter)?;
        // Repeated product rules would grow without bound.
        if name.primes() > 1 && slope.is_polynomial_in(letter) {
            slope = slope.value()?.to_expr();
        }
        self.functions.insert(name, (letter, slope.clone()));
        Ok((letter, slope))
    }

    pub(super) fn number(&mut self, label: Label, equation: &Equation) -> Result<(), Rejected> {
        let expanded = Equation::new(self.expand(&equation.left)?, self.expand(&equation.right)?);
        self.equations.insert(label.0, expanded);
        Ok(())
    }

    pub(super) fn equation(&self, label: Label) -> Result<&Equation, Rejected> {
        self.equations.get(&label.0).ok_or(Rejected::False)
    }

    /// The formula with every defined name that is not folded replaced by its meaning.
    pub(super) fn expand(&mut self, formula: &Expr) -> Result<Expr, Rejected> {
        if !self.letters.keys().any(|name| formula.contains(*name)) {
            return self.apply_functions(formula);
        }
        let formula = formula.replace(&|letter| self.letters.get(&letter).cloned());
        self.apply_functions(&formula)
    }

    fn apply_functions(&mut self, formula: &Expr) -> Result<Expr, Rejected> {
        if let Node::Apply(name, argument) = formula.node() {
            let (letter, body) = self.function(*name)?;
            return Ok(body.substitute(letter, &self.apply_functions(argument)?));
        }
        if !formula.has_named_function() {
            return Ok(formula.clone());
        }
        let mut failed = false;
        let applied = formula.map(|child| {
            self.apply_functions(child).unwrap_or_else(|_| {
                failed = true;
                child.clone()
            })
        });
        if failed { Err(Rejected::False) } else { Ok(applied) }
    }
}

fn is_unwieldy(meaning: &Expr) -> bool {
    meaning.any(&|node| match node {
        Node::Letter(letter) => !letter.is_constant(),
        Node::Root(radicand, _) => !matches!(radicand.node(), Node::Integer(_)),
        _ => matches!(node, Node::Call(..) | Node::Log(..)),
    })
}
