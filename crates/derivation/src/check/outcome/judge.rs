//! What the tests of all outcomes share.

use std::cmp::Ordering;

use algebra::{Dense, Expr, Proof, Value};

use crate::check::determinant::SEEDS;
use crate::check::rejection::{Rejected, require};
use crate::check::scope::Scope;
use crate::{Claim, Role, Root, RootList, Subject, Trust};

/// A longer identity is tested modulo a prime, and not multiplied out.
const MAX_EXPANDED: u64 = 120;

pub(super) type Checked<T = ()> = Result<T, Rejected>;

pub(super) struct Judge<'a> {
    pub(super) problem: &'a Subject,
    /// All have been checked. Each comes with the role of its step.
    pub(super) claims: Vec<(Role, &'a Claim)>,
    /// The names as the last step leaves them.
    pub(super) names: Scope,
    /// No names at all: an outcome is in the problem's own letters.
    pub(super) plain: Scope,
    pub(super) proof: Option<Proof>,
    pub(super) trusted: Vec<Trust>,
}

impl<'a> Judge<'a> {
    /// The left side minus the right of one of the problem's equations.
    pub(super) fn formula(&self, position: usize) -> Checked<Expr> {
        Ok(self.problem.equations.get(position).ok_or(Rejected::False)?.difference())
    }
    pub(super) fn dense(&self, formula: &Expr) -> Checked<Dense> {
        formula.value()?.in_powers_of(self.problem.letter).ok_or(Rejected::False)
    }
    /// The problem's first polynomial.
    pub(super) fn polynomial(&self) -> Checked<Dense> {
        self.dense(&self.formula(0)?)
    }
    pub(super) fn note(&mut self, proof: Option<Proof>) {
        self.proof = self.proof.max(proof);
    }
    pub(super) fn identity(&mut self, left: &Expr, right: &Expr) -> Checked {
        let gap = left - right;
        if gap.size() > MAX_EXPANDED
            && let [Some(first), Some(second)] = SEEDS.map(|seed| gap.residue(seed))
        {
            return require(first == 0 && second == 0);
        }
        let proof = self.plain.identical(left, right)?;
        self.note(proof);
        Ok(())
    }
    /// The sign of a number, which may be written with the derivation's names.
    pub(super) fn sign(&mut self, number: &Expr) -> Checked<Ordering> {
        let number = self.names.expand(number)?;
        let (sign, proof) = self.names.sign(&number)?;
        self.note(Some(proof));
        Ok(sign)
    }
    /// Whether no factor that holds the letter is common to all.
    pub(super) fn are_coprime(&mut self, polynomials: &[Dense]) -> bool {
        let mut others = polynomials.iter().filter(|own| !own.is_zero());
        let Some(first) = others.next() else { return false };
        // What is coprime to one combination of the others is coprime to them all together.
        let weight = Value::from(1_000_003);
        let rest = others.fold(Dense::default(), |sum, own| sum.scaled(&weight) + own);
        first.degree() == 0 || self.plain.resultant(&[written(first), written(&rest)], None).is_ok()
    }
    /// The last list of roots that was claimed.
    pub(super) fn root_list(&self) -> Checked<&'a RootList> {
        let list = self.claims.iter().rev().find_map(|(_, claim)| match claim {
            Claim::Roots(list) => Some(list),
            _ => None,
        });
        list.filter(|list| list.letter == self.problem.letter).ok_or(Rejected::False)
    }
    /// The same, which must be about the problem's polynomial.
    pub(super) fn own_root_list(&mut self) -> Checked<&'a RootList> {
        let list = self.root_list()?;
        self.identity(&list.polynomial, &self.formula(0)?)?;
        Ok(list)
    }
}

/// The coefficients, the constant first.
pub(super) fn written(polynomial: &Dense) -> Vec<Expr> {
    polynomial.coefficients().iter().map(Value::to_expr).collect()
}

pub(super) fn is_same_root(a: &Root, b: &Root) -> bool {
    a.exact == b.exact && a.approximation == b.approximation && a.multiplicity == b.multiplicity
}

pub(super) fn are_same_roots(these: &[Root], those: &[Root]) -> bool {
    these.len() == those.len() && these.iter().zip(those).all(|(a, b)| is_same_root(a, b))
}

/// The quotient of a division that must leave nothing.
pub(super) fn exact_quotient(whole: &Dense, part: &Dense) -> Checked<Dense> {
    let (quotient, remainder) = whole.divided_by(part)?;
    require(remainder.is_zero())?;
    Ok(quotient)
}
