//! Linear systems, and several equations in one unknown.

use algebra::set::{Coordinate, Tuple};
use algebra::{Condition, Dense, Equation, Matrix, Relation, Symbol, Value};
use itertools::Itertools;

use super::judge::{Judge, Ruling, proved};
use super::node::Node;
use super::{Statement, Theorem};
use crate::Trust;
use crate::check::{Rejected, require};

impl Judge<'_> {
    /// The equations of a system as polynomials in the unknowns, and those that they divide by.
    /// A divisor in the parameters is supposed not to be zero.
    pub(super) fn polynomials(&mut self) -> Ruling<[Vec<Value>; 2]> {
        let Statement::All(parts) = &self.node.statement else { return Err(Rejected::False) };
        let polynomial = |gap: algebra::Expr| {
            let value = gap.value()?.numerator();
            require(self.is_polynomial(&value)).map(|()| value)
        };
        let equations = parts
            .iter()
            .map(|part| polynomial(part.equation().ok_or(Rejected::False)?.difference()));
        let equations = equations.try_collect()?;
        let (divisors, bounds): (Vec<_>, Vec<_>) = (self.context.conditions().into_iter())
            .partition(|condition| condition.relation == Relation::NotEqual);
        let (varying, fixed): (Vec<_>, Vec<_>) =
            divisors.iter().map(Condition::gap).partition(|gap| self.context.varies(gap));
        // One unknown goes on to an equation, whose candidates meet every guard.
        proved(bounds.is_empty() || self.context.unknowns.len() == 1)?;
        let varying = varying.into_iter().map(polynomial).try_collect()?;
        self.found.supposed.extend(fixed);
        Ok([equations, varying])
    }

    pub(super) fn is_polynomial(&self, value: &Value) -> bool {
        self.context.unknowns.iter().all(|letter| value.in_powers_of(*letter).is_some())
    }

    pub(super) fn has_parameters(&self, values: &[Value]) -> bool {
        values.iter().flat_map(Value::variables).any(|own| !self.context.unknowns.contains(&own))
    }

    pub(super) fn rank(&mut self, rows: &[usize], values: &[(Symbol, Value)]) -> Ruling {
        let ([equations, divisors], unknowns) =
            (self.polynomials()?, self.context.unknowns.clone());
        require(!self.context.is_real() && divisors.is_empty() && rows.len() == values.len())?;
        require(equations.iter().all(|equation| equation.degree_in(&unknowns) <= 1))?;
        require(rows.iter().all(|row| *row < equations.len()))?;
        let is_bound = |letter: &Symbol| values.iter().any(|own| own.0 == *letter);
        require(values.iter().all(|(letter, value)| {
            unknowns.contains(letter) && !value.variables().iter().any(is_bound)
        }))?;
        let coefficient = |row: usize, column: usize| {
            equations[rows[row]].in_powers_of(values[column].0).unwrap_or_default().coefficient(1)
        };
        if !rows.is_empty() {
            let minor = Matrix::from_fn(rows.len(), coefficient).determinant()?;
            self.keep_not_zero(&minor.to_expr())?;
        }
        self.apply(Theorem::RoucheCapelli);
        let written = values.iter().map(|(letter, value)| (*letter, value.to_expr())).collect_vec();
        let value_of = |letter| written.iter().find(|own| own.0 == letter).map(|own| own.1.clone());
        let mut excesses = Vec::new();
        for (row, equation) in equations.iter().enumerate() {
            let excess = equation.to_expr().replace(&value_of);
            match self.identical(&excess, &0.into()) {
                Err(_) if !rows.contains(&row) => excesses.push(excess.value()?),
                ruling => ruling?,
            }
        }
        let contradictions = excesses.iter().filter(|own| !self.context.varies(&own.to_expr()));
        if !excesses.is_empty() {
            let plainest = contradictions.min_by_key(|own| own.variables().len());
            return self.keep_not_zero(&plainest.ok_or(Rejected::False)?.to_expr());
        }
        let free = unknowns.iter().copied().filter(|letter| !is_bound(letter)).collect_vec();
        self.add_tuple(values, &free, &[], 1);
        Ok(())
    }

    /// The equations are kept only if the values leave an unknown open.
    pub(super) fn add_tuple(
        &mut self,
        values: &[(Symbol, Value)],
        free: &[Symbol],
        equations: &[Value],
        multiplicity: usize,
    ) {
        let unknowns = &self.context.unknowns;
        let own = |letter: Symbol| values.iter().find(|own| own.0 == letter).map(|own| &own.1);
        let open =
            unknowns.iter().filter(|x| !free.contains(x) && own(**x).is_none()).collect_vec();
        let coordinate = |letter: &Symbol| {
            let given = own(*letter).filter(|value| !open.iter().any(|x| value.contains(**x)));
            let exact = given.cloned().or_else(|| free.contains(letter).then(|| (*letter).into()));
            (*letter, Coordinate { exact, approximation: None })
        };
        self.found.tuples.push(Tuple {
            coordinates: unknowns.iter().map(coordinate).collect(),
            multiplicity,
            free: unknowns.iter().copied().filter(|letter| free.contains(letter)).collect(),
            equations: if open.is_empty() { Vec::new() } else { equations.to_vec() },
        });
    }

    pub(super) fn common_divisor(&mut self, to: &Equation) -> Ruling {
        let ([equations, divisors], x) = (self.polynomials()?, self.context.unknown());
        let dense = |value: &Value| value.in_powers_of(x).unwrap_or_default();
        let mut common =
            equations.iter().fold(Dense::default(), |common, next| common.gcd(&dense(next)));
        for divisor in divisors.iter().filter(|_| !equations.iter().all(Value::is_zero)) {
            while let Some(factor) =
                Some(common.gcd(&dense(divisor))).filter(|own| own.degree() > 0)
            {
                common = common.divided_by(&factor)?.0;
            }
        }
        let listed = to.difference().value()?.in_powers_of(x).ok_or(Rejected::False)?;
        let gap = common.scaled(&listed.leading()) - listed.scaled(&common.leading());
        require(
            common.is_zero() == listed.is_zero() && gap.coefficients().iter().all(Value::is_zero),
        )?;
        if self.has_parameters(&equations) {
            self.found.rests_on.push(Trust::GeneralParameters);
        }
        self.context.multiplicity = Some(1);
        self.below.push(Node::new(to.into(), self.context.clone()));
        Ok(())
    }
}
