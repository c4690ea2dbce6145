//! A board for a problem about a matrix, with what has been supposed of its letters.

use algebra::{Condition, Expr, Kinds, Matrix, Node, Symbol, Universe, Value};
use derivation::{
    Argument, Claim, Computation, Derivation, Error, Frame, MatrixFinding, MatrixFormula,
    MatrixResult, Outcome, Phrase, Result, RowChange, Rows, product, say,
};
use itertools::Itertools;

use crate::Request;
use crate::board::{Board, MAX_ASIDE, MAX_ORDER};
use crate::expressions::plain_conditions;

const MAX_SPELT_OUT: u64 = 24;

/// A polynomial with more terms is not factored.
const MAX_FACTORED: usize = 130;
pub struct Page {
    pub board: Board,
    assumptions: Vec<Condition>,
    pub provided: Vec<Condition>,
    /// What needs no condition, since the letters are real.
    never_zero: Vec<Expr>,
    /// Polynomials are written in its powers.
    pub(super) letter: Option<Symbol>,
}

/// The matrix that a method works on.
pub(super) struct Given {
    /// As the answer calls it.
    pub(super) named: MatrixFormula,
    pub(super) rows: Rows,
    pub(super) matrix: Matrix,
}

pub(super) fn is_printable(rows: &Rows) -> bool {
    rows.len().max(rows[0].len()) <= MAX_ORDER
}

pub(super) fn shape(rows: &Rows) -> Phrase {
    say!("matrix.shape", height = rows.len(), width = rows[0].len())
}

/// An entry that is zero in disguise becomes a plain 0.
pub(super) fn plain(entry: &Value) -> Value {
    if entry.is_zero() { Value::zero() } else { entry.clone() }
}

impl Given {
    pub(super) fn require_square(&self) -> Result<()> {
        let error = Error::domain(say!("matrix.not-square", shape = shape(&self.rows)));
        let error = error.hint(say!("matrix.not-square.hint")).in_argument(0);
        self.matrix.is_square().then_some(()).ok_or(error)
    }

    pub(super) fn has_letters(&self) -> bool {
        !self.matrix.entries().all(Value::is_constant)
    }
}

impl Page {
    pub fn new(title: Option<Phrase>, request: &Request, problem: &MatrixFormula) -> Self {
        let mut request = request.clone();
        request.other_formulas.extend(problem.formulas().into_iter().cloned());
        let mut board = Board::new(title, &request);
        board.draft_mut().problem.matrix = Some(problem.clone());
        for part in problem.parts() {
            if let MatrixFormula::Named(letter, _) = part {
                board.reserve(*letter);
            }
        }
        let mut page = Self {
            board,
            assumptions: request.assumptions,
            provided: Vec::new(),
            never_zero: Vec::new(),
            letter: None,
        };
        page.keep_defined(problem.formulas());
        page
    }

    /// Shows the problem, and what its names stand for.
    pub(super) fn state(&mut self, problem: &MatrixFormula) {
        if !matches!(problem, MatrixFormula::Named(..)) {
            self.show([problem.clone()]);
        }
        let named = problem.parts().into_iter().filter_map(|part| match part {
            MatrixFormula::Named(letter, rows) => Some((*letter, rows, part)),
            _ => None,
        });
        for (position, (letter, rows, part)) in named.unique_by(|own| own.0).enumerate() {
            if position == 0 && part != problem {
                self.board.say(say!("matrix.where"));
            }
            if is_printable(rows) {
                self.show([part.clone(), MatrixFormula::Matrix(rows.clone())]);
            } else {
                self.board.say(say!("matrix.is-large", letter, shape = shape(rows)));
            }
        }
        self.assume();
    }

    pub fn assume(&mut self) {
        self.board.assume(&self.assumptions);
    }

    pub(super) fn write(&self, matrix: &Matrix) -> Rows {
        let row = |row: &Vec<Value>| row.iter().map(|own| self.board.write(own)).collect();
        matrix.rows().iter().map(row).collect()
    }

    pub(super) fn scalar(&self, value: &Value) -> Expr {
        let in_powers = |letter| Some(self.board.polynomial(&value.in_powers_of(letter)?, letter));
        self.letter.and_then(in_powers).unwrap_or_else(|| self.board.write(value))
    }

    pub(super) fn identity(&self, order: usize) -> MatrixFormula {
        MatrixFormula::Named(Symbol::new('I'), self.write(&Matrix::identity(order)))
    }

    /// Equal formulas. One that repeats the one before is left out.
    pub fn show(&mut self, members: impl IntoIterator<Item = MatrixFormula>) {
        self.board.claim(Claim::Matrices(members.into_iter().dedup().collect()));
    }

    /// Has the short ones among these entries worked out in fine steps, each from its formula.
    pub(super) fn spell_out(&mut self, entries: impl IntoIterator<Item = [Expr; 2]>) {
        let short = entries
            .into_iter()
            .filter(|own| own[0].size() <= MAX_SPELT_OUT && !own[0].has(Kinds::ROOT));
        self.board.note(Computation::Entries(short.collect()));
    }

    /// Shows the new matrix, after what the change supposes.
    pub fn change(&mut self, change: RowChange) -> Result<()> {
        match &change.frame {
            // Determinants are equal as polynomials, unless a factor in front divides.
            Frame::Determinant([_, factor]) => {
                self.suppose([factor.value()?.denominator().to_expr()])
            }
            _ => self.suppose(change.needs()?),
        }
        self.keep_defined(change.to.iter().flatten());
        self.board.claim(Claim::Rows(change));
        Ok(())
    }

    /// Says that none of these is zero, as far as that is news.
    pub(super) fn suppose(&mut self, formulas: impl IntoIterator<Item = Expr>) {
        let conditions = self.keep_not_zero(formulas);
        if !conditions.is_empty() {
            self.board.say(say!("matrix.suppose", conditions = Argument::all(conditions)));
        }
    }

    /// Gives the conditions that this adds.
    pub(super) fn keep_not_zero(
        &mut self,
        formulas: impl IntoIterator<Item = Expr>,
    ) -> Vec<Condition> {
        let varying = formulas.into_iter().filter(|own| !own.is_constant()).collect_vec();
        for formula in varying.iter().filter(|own| own.size() <= MAX_ASIDE) {
            let factors = formula
                .value()
                .and_then(|own| own.factored())
                .into_iter()
                .flat_map(|own| own.factors);
            let factors = factors.map(|own| own.0.to_expr()).filter(|own| !own.is_constant());
            self.never_zero.extend(
                factors.filter(|own| plain_conditions(&[Condition::not_zero(own)], &[]).is_empty()),
            );
        }
        self.require(&varying.into_iter().map(Condition::not_zero).collect_vec())
    }

    pub(super) fn keep_defined<'a>(&mut self, formulas: impl IntoIterator<Item = &'a Expr>) {
        let varying = formulas.into_iter().filter(|own| !own.is_constant());
        self.require(&varying.flat_map(|own| own.domain(Universe::Complex)).collect_vec());
    }

    fn require(&mut self, needed: &[Condition]) -> Vec<Condition> {
        let new = plain_conditions(needed, &[&self.assumptions[..], &self.provided].concat());
        self.provided.extend(new.clone());
        new
    }

    /// Ends the answer with its conditions.
    pub(super) fn finish(mut self, finding: MatrixFinding) -> Result<Derivation> {
        self.keep_defined(finding.matrix().into_iter().flatten().flatten());
        if !self.provided.is_empty() {
            let conditions = Argument::all(self.provided.clone());
            self.board.say(say!("evaluate.where", conditions));
        }
        self.conclude(finding)
    }

    /// Says where the working has relied on the letters being real.
    pub fn remark_on_real_letters(&mut self) {
        let formulas = self.never_zero.drain(..).unique_by(|own| own.value().ok()).collect_vec();
        if !formulas.is_empty() {
            self.board.remark(say!("matrix.real-letters", formulas = Argument::all(formulas)));
        }
    }

    pub(super) fn conclude(mut self, finding: MatrixFinding) -> Result<Derivation> {
        self.remark_on_real_letters();
        self.board.finish(Outcome::Matrix(MatrixResult { finding, provided: self.provided }))
    }
}

/// With its zeros, which show what each term has come from.
pub(super) fn every_term(terms: impl IntoIterator<Item = Expr>) -> Expr {
    match terms.into_iter().collect_vec() {
        mut only if only.len() == 1 => only.remove(0),
        terms => Expr::new(Node::Sum(terms)),
    }
}

/// A polynomial as a product, if it splits.
pub(super) fn factors(page: &Page, value: &Value) -> Result<Option<Expr>> {
    if value.is_constant()
        || !value.denominator().is_one()
        || !(2..=MAX_FACTORED).contains(&value.term_count())
    {
        return Ok(None);
    }
    let found = value.factored()?;
    if found.factors.iter().map(|own| own.1).sum::<usize>() < 2 {
        return Ok(None);
    }
    let factors = [(found.content.into(), 1)].into_iter().chain(found.factors);
    Ok(Some(product(&factors.map(|own| (page.scalar(&own.0), own.1)).collect_vec())))
}
