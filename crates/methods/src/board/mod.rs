//! What every method writes on: a draft, with the habits of notation that the problem sets.

mod equation;
mod function;
mod names;
mod number;
mod solving;

use std::collections::{BTreeSet, HashMap};

use algebra::{Condition, Dense, Equation, Expr, Matrix, Symbol, Value, Writer};
use derivation::{
    Argument, Cell, Chain, Claim, Combination, Computation, Derivation, Draft, Label, Outcome,
    Part, Phrase, Result, Role, Span, Table, Trust, say,
};

pub use derivation::solving::MAX_INLINE;

pub use self::equation::{Stated, polynomial_in};
pub use self::function::Polynomial;
pub use self::number::{error_bound, parts_rounded, rounded};
use crate::Request;

/// The largest determinant that is printed.
pub const MAX_ORDER: usize = 12;
const MAX_ROWS: usize = 45;
const FIRST_ROWS: usize = 20;
const LAST_ROWS: usize = 5;
/// The letter that counts the rows of a table.
pub const COUNTER: Symbol = Symbol::new('k');

/// The most nodes in a displayed line that the reader can do without.
pub const MAX_ASIDE: u64 = 160;

/// The formula, or words for it where it is too long for a sentence.
pub fn brief(formula: &Expr, words: Phrase) -> Argument {
    if formula.size() <= MAX_INLINE { formula.into() } else { words.into() }
}

#[derive(Clone)]
pub struct Board {
    draft: Draft,
    pub writer: Writer,
    pub digits: usize,
    pub shows_working: bool,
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
    pub fn new(title: Option<Phrase>, request: &Request) -> Self {
        let mut draft = title.map(Draft::titled).unwrap_or_default();
        draft.digits = request.digits;
        draft.problem.equations.clone_from(&request.equations);
        draft.problem.statement.clone_from(&request.statement);
        if let Ok(letter) = request.unknown() {
            draft.problem.letter = letter;
        }
        Self {
            draft,
            writer: Writer::following(request.formulas()),
            digits: request.digits,
            shows_working: request.shows_working,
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

    pub fn titled(title: Phrase, request: &Request) -> Self {
        Self::new(Some(title), request)
    }

    /// Names the unknown, where the request leaves the choice to the method.
    pub(crate) fn set_unknown(&mut self, letter: Symbol) {
        self.draft.problem.letter = letter;
    }

    /// Makes it a part of the problem that only real roots in this span are sought.
    pub(crate) fn restrict_to(&mut self, span: Span) {
        self.draft.problem.span = Some(span);
    }

    pub fn write(&self, value: &Value) -> Expr {
        self.writer.value(value)
    }

    pub fn polynomial(&self, polynomial: &Dense, letter: Symbol) -> Expr {
        self.writer.polynomial(polynomial, letter)
    }

    pub fn finish(self, outcome: Outcome) -> Result<Derivation> {
        self.draft.finish(outcome)
    }

    pub fn begin(&mut self, role: Role) {
        self.draft.begin(role);
    }

    pub fn step(&mut self, text: Phrase) {
        self.draft.step(text);
    }

    pub fn answer(&mut self, text: Phrase) {
        self.draft.begin(Role::Answer).say(text);
    }

    pub fn remark(&mut self, text: Phrase) {
        self.draft.begin(Role::Remark).say(text);
    }

    pub fn test(&mut self, text: Phrase) {
        self.draft.begin(Role::Test).say(text);
    }

    /// A step whose own steps are written by `work`.
    pub fn within<T>(&mut self, text: Phrase, work: impl FnOnce(&mut Self) -> T) -> T {
        self.draft.open(text);
        let result = work(self);
        self.draft.close();
        result
    }

    pub fn descend(&mut self) {
        self.draft.descend();
    }

    pub fn ascend(&mut self) {
        self.draft.close();
    }

    pub fn join_if_single(&mut self) {
        self.draft.join_if_single();
    }

    pub fn say(&mut self, text: Phrase) {
        self.draft.say(text);
    }

    pub fn add(&mut self, part: Part) {
        self.draft.add(part);
    }

    pub fn show(&mut self, fact: Chain) {
        self.draft.show(fact);
    }

    pub fn display(&mut self, formula: Chain) {
        self.draft.display(formula);
    }

    pub fn claim(&mut self, claim: Claim) {
        self.draft.claim(claim);
    }

    pub fn table(&mut self, table: Table) {
        self.draft.claim(Claim::Table(table));
    }

    /// A grid. Of a long one only the first and the last rows are shown; all are checked.
    pub fn grid(&mut self, head: Vec<Cell>, rows: Vec<Vec<Cell>>) {
        let part = |rows: &[Vec<Cell>]| {
            let mut table = Table::grid(head.clone());
            table.rows.extend_from_slice(rows);
            table
        };
        if rows.len() <= MAX_ROWS {
            return self.table(part(&rows));
        }
        let (first, rest) = rows.split_at(FIRST_ROWS);
        let (hidden, last) = rest.split_at(rest.len() - LAST_ROWS);
        self.table(part(first));
        self.silently(Claim::Table(part(hidden)));
        self.say(say!("table.skipped", count = hidden.len()));
        self.table(part(last));
    }

    /// Has this spelt out in the fine steps of the current one.
    pub fn note(&mut self, computation: Computation) {
        self.add(Part::Computation(computation));
    }

    /// The same for a formula that the step does not display, with the values of names put in.
    pub fn work_out(&mut self, formula: &Expr, result: &Expr) {
        self.note(Computation::of(&self.substituted(formula), result));
    }

    /// The same for a division with remainder.
    pub(crate) fn work_division(&mut self, dividend: &Dense, divisor: &Dense, letter: Symbol) {
        self.note(Computation::Division {
            dividend: dividend.clone(),
            divisor: divisor.clone(),
            letter,
        });
    }

    /// States the assumptions, and makes them a part of the problem.
    pub fn assume(&mut self, assumptions: &[Condition]) {
        self.draft.problem.assumptions = assumptions.to_vec();
        if !assumptions.is_empty() {
            self.say(say!("expression.assuming", conditions = Argument::all(assumptions.to_vec())));
        }
    }

    pub fn hide_last(&mut self) {
        self.draft.hide_last();
    }

    /// Marks the current step as citing a theorem that the checker does not apply.
    pub(crate) fn cite(&mut self, theorem: Trust) {
        self.add(Part::Trusted(theorem));
    }

    /// Has an identity checked without showing it.
    pub fn verify(&mut self, left: impl Into<Expr>, right: impl Into<Expr>) {
        self.silently(Claim::Holds((&Equation::new(left, right)).into()));
    }

    /// Has a claim checked without showing it.
    pub fn silently(&mut self, claim: Claim) {
        self.draft.add(Part::Silent(claim));
    }

    pub fn determinant(&self, name: Option<Symbol>, matrix: &Matrix, value: &Value) -> Claim {
        let rows = matrix
            .rows()
            .iter()
            .map(|row| row.iter().map(|entry| self.write(entry)).collect())
            .collect();
        Claim::Determinant { name, rows, value: self.write(value) }
    }

    /// Has a resultant checked; without a value, that the polynomials are coprime.
    pub fn verify_resultant(&mut self, f: &Dense, g: &Dense, value: Option<&Value>) {
        let pair = [f, g].map(|own| own.coefficients().iter().map(|c| self.write(c)).collect());
        if !f.is_zero() && !g.is_zero() {
            self.silently(Claim::Resultant { pair, value: value.map(|value| self.write(value)) });
        }
    }

    /// Names a resultant, and shows it as Sylvester's determinant if that can be printed.
    pub fn show_resultant(&mut self, name: Symbol, f: &Dense, g: &Dense, value: &Value) {
        if f.degree() + g.degree() <= MAX_ORDER {
            return self.show_determinant(Some(name), &Matrix::sylvester(f, g), value);
        }
        self.verify_resultant(f, g, Some(value));
        self.define(Chain::of(name).is(self.write(value)));
    }

    /// Shows a determinant, or if it is too large to print, just its name and value.
    pub fn show_determinant(&mut self, name: Option<Symbol>, matrix: &Matrix, value: &Value) {
        let claim = self.determinant(name, matrix, value);
        if matrix.rows().len() <= MAX_ORDER {
            return self.claim(claim);
        }
        self.silently(claim);
        name.into_iter().for_each(|name| self.show(Chain::of(name).is(self.write(value))));
    }

    pub fn define_function(&mut self, name: Symbol, letter: Symbol, body: impl Into<Expr>) {
        self.draft.define_function(name, letter, body);
    }

    pub fn given(&mut self, equation: Equation) -> Label {
        self.draft.given(equation)
    }

    pub fn derive(&mut self, source: Combination, equation: Equation) -> Label {
        self.draft.derive(source, equation)
    }

    pub fn rewrite(&mut self, source: Combination, equation: Equation) {
        self.draft.rewrite(source, equation);
    }

    /// A line on the way to another, which is left out if it is long.
    pub fn in_passing(&mut self, source: Combination, equation: Equation) {
        if equation.difference().size() <= MAX_ASIDE {
            self.rewrite(source, equation);
        }
    }
}
