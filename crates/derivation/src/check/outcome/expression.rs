//! Another form of an expression.

use algebra::Function::{Cos, Sin};
use algebra::{Condition, Expr, Symbol};

use super::judge::{Checked, Judge};
use crate::check::rejection::{Rejected, require};
use crate::rewriting::{Opening, Premises};

impl Judge<'_> {
    pub(super) fn rewritten(&self, value: &Expr, provided: &[Condition]) -> Checked {
        let ledger = self.names.ledger.as_ref().ok_or(Rejected::False)?;
        let opening = &ledger.opening;
        let typed = &self.problem.equations.first().ok_or(Rejected::False)?.left;
        require(opening.sides == [typed.clone()])?;
        require(opening.assumptions == self.problem.assumptions)?;
        require(ledger.last() == [value.clone()])?;
        let mut stated = Premises::of(&Opening { sides: Vec::new(), ..opening.clone() });
        provided.iter().for_each(|condition| stated.learn(condition));
        let domain = typed.domain(Premises::of(opening).universe());
        require(domain.iter().chain(&ledger.supposed).all(|needed| stated.imply(needed)))
    }

    pub(super) fn polar(&mut self, modulus: &Expr, argument: &Expr) -> Checked {
        require(self.sign(modulus)?.is_gt() && self.sign(argument)?.is_ge())?;
        require(self.sign(&(2 * Symbol::PI - argument))?.is_gt())?;
        let direction = Cos.of(argument) + Expr::imaginary_unit() * Sin.of(argument);
        self.identity(&self.formula(0)?, &(modulus * direction))
    }
}
