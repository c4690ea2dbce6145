//! What every method writes on: a draft, with the habits of notation that the problem sets.

mod equation;
mod names;
mod number;

use std::collections::{BTreeSet, HashMap};

use algebra::{Dense, Equation, Expr, Symbol, Value, Writer};
use derivation::{
    Chain, Claim, Combination, Derivation, Draft, Label, Outcome, Part, Phrase, Result, Role, Table,
};

pub(crate) use self::equation::{Stated, polynomial_in};
pub(crate) use self::number::rounded;
use crate::Request;

pub(crate) struct Board {
    draft: Draft,
    pub(crate) writer: Writer,
    pub(crate) digits: usize,
    /// The problem's letters, and the names given since.
    taken: BTreeSet<Symbol>,
    /// For each unknown, the letter that names its values.
    families: HashMap<Symbol, Symbol>,
    /// Names that later formulas replace by their values.
    values: HashMap<Symbol, Expr>,
    /// Names that later formulas keep, each with the formula that it stands for.
    abbreviations: HashMap<Symbol, Expr>,
}

impl Board {
    pub(crate) fn new(title: Option<Phrase>, request: &Request) -> Self {
        Self {
            draft: title.map(Draft::titled).unwrap_or_default(),
            writer: Writer::following(request.formulas()),
            digits: request.digits,
            taken: request
                .formulas()
                .flat_map(Expr::letters)
                .chain(request.unknowns.iter().copied())
                .collect(),
            families: HashMap::new(),
            values: HashMap::new(),
            abbreviations: HashMap::new(),
        }
    }

    pub(crate) fn titled(title: Phrase, request: &Request) -> Self {
        Self::new(Some(title), request)
    }

    pub(crate) fn write(&self, value: &Value) -> Expr {
        self.writer.value(value)
    }

    pub(crate) fn polynomial(&self, polynomial: &Dense, letter: Symbol) -> Expr {
        self.writer.polynomial(polynomial, letter)
    }

    pub(crate) fn finish(self, outcome: Outcome) -> Result<Derivation> {
        self.draft.finish(outcome)
    }

    pub(crate) fn begin(&mut self, role: Role) {
        self.draft.begin(role);
    }

    pub(crate) fn step(&mut self, text: Phrase) {
        self.draft.step(text);
    }

    pub(crate) fn answer(&mut self, text: Phrase) {
        self.draft.begin(Role::Answer).say(text);
    }

    pub(crate) fn remark(&mut self, text: Phrase) {
        self.draft.begin(Role::Remark).say(text);
    }

    pub(crate) fn test(&mut self, text: Phrase) {
        self.draft.begin(Role::Test).say(text);
    }

    /// A step whose own steps are written by `work`.
    pub(crate) fn within<T>(&mut self, text: Phrase, work: impl FnOnce(&mut Self) -> T) -> T {
        self.draft.open(text);
        let result = work(self);
        self.draft.close();
        result
    }

    pub(crate) fn say(&mut self, text: Phrase) {
        self.draft.say(text);
    }

    pub(crate) fn add(&mut self, part: Part) {
        self.draft.add(part);
    }

    pub(crate) fn show(&mut self, fact: Chain) {
        self.draft.show(fact);
    }

    pub(crate) fn display(&mut self, formula: Chain) {
        self.draft.display(formula);
    }

    pub(crate) fn claim(&mut self, claim: Claim) {
        self.draft.claim(claim);
    }

    pub(crate) fn table(&mut self, table: Table) {
        self.draft.claim(Claim::Table(table));
    }

    pub(crate) fn define_function(&mut self, name: Symbol, letter: Symbol, body: impl Into<Expr>) {
        self.draft.define_function(name, letter, body);
    }

    pub(crate) fn given(&mut self, equation: Equation) -> Label {
        self.draft.given(equation)
    }

    pub(crate) fn derive(&mut self, source: Combination, equation: Equation) -> Label {
        self.draft.derive(source, equation)
    }

    pub(crate) fn rewrite(&mut self, source: Combination, equation: Equation) {
        self.draft.rewrite(source, equation);
    }
}
