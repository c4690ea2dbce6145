//! What is found about a matrix, and that its conditions cover all that was supposed on the way.

use algebra::{Condition, Expr, Matrix, Universe, Value};
use itertools::Itertools;

use super::judge::{Checked, Judge, are_same_roots};
use crate::check::matrix::{Quantity, leading_ones, pivots, same, square};
use crate::check::rejection::{Rejected, require};
use crate::rewriting::{Opening, Premises};
use crate::{
    Among, Claim, MatrixFinding, MatrixFormula, MatrixResult, Rows, SpecialRank, matrix_of,
};

impl Judge<'_> {
    pub(super) fn matrix(&mut self, MatrixResult { finding, provided }: &MatrixResult) -> Checked {
        let problem = self.problem.matrix.as_ref().ok_or(Rejected::False)?;
        let (given, mut needs) = (Quantity::of(problem)?.matrix()?, Vec::new());
        let mut stated = provided.clone();
        for part in problem.parts() {
            if let MatrixFormula::Power(base, ..0) = part {
                needs.push(Quantity::of(base)?.matrix()?.determinant()?.numerator().to_expr());
            }
        }
        let proof = match finding {
            MatrixFinding::Value(rows) => same(&given, &matrix_of(rows)?)?,
            MatrixFinding::Equivalent(rows) => {
                same(&self.last_matrix(given, &mut needs)?, &matrix_of(rows)?)?
            }
            MatrixFinding::Reduced(rows) => {
                leading_ones(&matrix_of(rows)?)?;
                same(&self.last_matrix(given, &mut needs)?, &matrix_of(rows)?)?
            }
            MatrixFinding::Inverse(Some(rows)) => {
                let product = square(given)?.times(&matrix_of(rows)?).ok_or(Rejected::False)?;
                same(&product, &Matrix::identity(rows.len()))?
            }
            MatrixFinding::Inverse(None) => self.plain.determinant(&written(&given), &0.into())?,
            MatrixFinding::Determinant(value) => self.plain.determinant(&written(&given), value)?,
            MatrixFinding::Rank(count) => self.rank(given, *count, &mut needs).map(|()| None)?,
            MatrixFinding::Ranks { special, general } => {
                special.iter().try_for_each(|own| self.special_rank(&given, own))?;
                stated.extend(special.iter().map(|own| Condition::not_zero(&own.polynomial)));
                self.rank(given, *general, &mut needs).map(|()| None)?
            }
            MatrixFinding::Characteristic { value, roots } => {
                if let Some(roots) = roots {
                    let list = self.root_list()?;
                    require(
                        matches!(list.among, Among::All) && are_same_roots(roots, &list.roots),
                    )?;
                    self.identity(&list.polynomial, value)?;
                }
                require(!given.entries().any(|entry| entry.contains(self.problem.letter)))?;
                let shifted = square(given)?.characteristic(self.problem.letter);
                self.plain.determinant(&written(&shifted), value)?
            }
        };
        self.note(proof);
        let assumptions = [self.problem.assumptions.clone(), stated].concat();
        let known =
            Premises::of(&Opening { sides: Vec::new(), assumptions, universe: Universe::Real });
        let formulas =
            problem.formulas().into_iter().chain(finding.matrix().into_iter().flatten().flatten());
        let domain =
            formulas.filter(|own| !own.is_constant()).flat_map(|own| own.domain(Universe::Complex));
        let needs = needs.into_iter().filter(|own| !own.is_constant()).map(Condition::not_zero);
        domain.chain(needs).all(|own| known.imply(&own)).then_some(()).ok_or(Rejected::Unproved)
    }

    /// Where the row operations lead from the given matrix. Those that start elsewhere are asides.
    fn last_matrix(&self, given: Matrix, needs: &mut Vec<Expr>) -> Checked<Matrix> {
        let mut last = given;
        for (_, claim) in &self.claims {
            if let Claim::Rows(change) = claim
                && same(&last, &matrix_of(&change.from)?).is_ok()
            {
                needs.extend(change.needs()?);
                last = matrix_of(&change.to)?;
            }
        }
        Ok(last)
    }

    fn rank(&self, given: Matrix, count: usize, needs: &mut Vec<Expr>) -> Checked {
        let last = self.last_matrix(given, needs)?;
        let columns = pivots(&last)?;
        needs.extend(
            last.rows().iter().zip(&columns).map(|(row, at)| row[*at].numerator().to_expr()),
        );
        require(columns.len() == count)
    }

    fn special_rank(&mut self, given: &Matrix, special: &SpecialRank) -> Checked {
        let (letter, polynomial) = (self.problem.letter, self.dense(&special.polynomial)?);
        let is_rational =
            |own: &Value| own.in_powers_of(letter).is_some_and(|own| own.is_rational());
        require(polynomial.is_rational() && given.entries().all(is_rational))?;
        require(matches!(polynomial.to_value(letter).factored()?.factors[..], [(_, 1)]))?;
        if !special.roots.is_empty() {
            let product = Expr::product(special.roots.iter().map(|root| letter - root));
            self.identity(&(polynomial.leading().to_expr() * product), &special.polynomial)?;
        }
        require(given.rank_at_roots(&polynomial, letter)? == special.rank)
    }
}

fn written(matrix: &Matrix) -> Rows {
    matrix.rows().iter().map(|row| row.iter().map(Value::to_expr).collect_vec()).collect()
}

#[cfg(test)]
mod tests {
    use algebra::Symbol;

    use super::*;
    use crate::{Draft, Frame, Outcome, RowChange, RowOperation};

    const A: Symbol = Symbol::new('a');

    fn rows(all: [[i64; 2]; 2]) -> Rows {
        all.map(|row| row.map(Expr::from).to_vec()).to_vec()
    }

    /// Whether the checker accepts a finding, after at most one change of the rows.
    fn accepts(
        given: &Rows,
        change: Option<(Option<RowOperation>, &Rows)>,
        finding: MatrixFinding,
        provided: &[Condition],
    ) -> bool {
        let mut draft = Draft::default();
        (draft.problem.matrix, draft.problem.letter) =
            (Some(MatrixFormula::Matrix(given.clone())), A);
        if let Some((operation, to)) = change {
            let (from, operations) = (given.clone(), operation.map(|own| vec![own]));
            draft.claim(Claim::Rows(RowChange {
                from,
                operations,
                to: to.clone(),
                frame: Frame::Matrix,
            }));
        }
        draft.finish(Outcome::Matrix(MatrixResult { finding, provided: provided.to_vec() })).is_ok()
    }

    #[test]
    fn a_false_finding_is_rejected() {
        use MatrixFinding::*;
        let given = rows([[1, 2], [1, 3]]);
        let holds = |finding| accepts(&given, None, finding, &[]);
        assert!(holds(Determinant(1.into())) && !holds(Determinant(2.into())));
        assert!(holds(Inverse(Some(rows([[3, -2], [-1, 1]])))));
        assert!(!holds(Inverse(Some(rows([[3, -1], [-2, 1]])))) && !holds(Inverse(None)));
        assert!(!holds(Reduced(given.clone())) && !holds(Value(rows([[1, 2], [1, 4]]))));
        let polynomial =
            |constant: i32| Characteristic { value: A.pow(2) - 4 * A + constant, roots: None };
        assert!(holds(polynomial(1)) && !holds(polynomial(2)));
    }

    #[test]
    fn a_rank_needs_an_echelon_form_that_is_equivalent() {
        let (given, right, wrong) =
            (rows([[1, 2], [1, 3]]), rows([[1, 2], [0, 1]]), rows([[1, 2], [0, 0]]));
        let rank = |operation, to, count| {
            accepts(&given, Some((operation, to)), MatrixFinding::Rank(count), &[])
        };
        let sum = |own: i32, other: i32| {
            Some(RowOperation::Combine(vec![(own.into(), 1), (other.into(), 0)]))
        };
        assert!(
            rank(sum(1, -1), &right, 2) && rank(None, &right, 2) && !rank(sum(1, -1), &right, 1)
        );
        assert!(
            !rank(sum(1, -1), &wrong, 1) && !rank(sum(0, 0), &wrong, 1) && !rank(None, &wrong, 1)
        );
        assert!(!accepts(&given, None, MatrixFinding::Rank(2), &[]));
    }

    #[test]
    fn a_letter_in_a_pivot_needs_its_condition_or_its_case() {
        let (given, one) = (vec![vec![Expr::from(A)]], vec![vec![Expr::from(1)]]);
        let division = Some(RowOperation::Combine(vec![(1 / A, 0)]));
        for change in [None, Some((None, &one)), Some((division, &one))] {
            let holds =
                |finding, provided: &[_]| accepts(&given, change.clone(), finding, provided);
            assert!(
                holds(MatrixFinding::Rank(1), &[Condition::not_zero(A)])
                    && !holds(MatrixFinding::Rank(1), &[])
            );
            let ranks = |special| MatrixFinding::Ranks { special, general: 1 };
            let case =
                |rank| vec![SpecialRank { polynomial: A.into(), roots: vec![0.into()], rank }];
            assert!(
                holds(ranks(case(0)), &[])
                    && !holds(ranks(case(1)), &[])
                    && !holds(ranks(Vec::new()), &[])
            );
        }
    }
}
