//! Resultants, and the equations that follow from a system.

use algebra::{Dense, Expr, Symbol, Value};
use itertools::Itertools;

use super::judge::{Checked, Judge, written};
use crate::check::rejection::Rejected;
use crate::check::rejection::require;
use crate::{Claim, Combination, Elimination, Label, Role, Trust, needs_clearing};

impl Judge<'_> {
    pub(super) fn resultant(&mut self, f: &Dense, g: &Dense, value: &Expr) -> Checked {
        if f.is_zero() || g.is_zero() {
            return self.identity(value, &0.into());
        }
        let proof = self.plain.resultant(&[written(f), written(g)], Some(value))?;
        self.note(proof);
        Ok(())
    }

    /// Of the problem's two equations, cleared of denominators.
    fn own_resultant(&mut self, value: &Expr) -> Checked {
        let x = self.problem.letter;
        let [f, g] = [0, 1].map(|position| {
            let formula = self.formula(position)?;
            let value = formula.value()?;
            let cleared = if needs_clearing(&formula, x) { value.numerator() } else { value };
            cleared.in_powers_of(x).ok_or(Rejected::False)
        });
        self.resultant(&f?, &g?, value)
    }

    fn extraneous(&mut self, found: &Elimination) -> Checked {
        require(!found.eliminant.contains(self.problem.letter))?;
        require(found.extraneous.is_none() == found.resultant.is_integer(0))?;
        match &found.extraneous {
            Some(factor) => self.identity(&found.eliminant, &(factor * &found.resultant)),
            None => Ok(()),
        }
    }

    /// The eliminant is the resultant, or else it is what the working arrived at.
    pub(super) fn elimination(&mut self, found: &Elimination) -> Checked {
        self.own_resultant(&found.resultant)?;
        self.extraneous(found)?;
        if found.eliminant == found.resultant {
            return Ok(());
        }
        let working = self.claims.iter().rev().filter(|(role, _)| *role == Role::Working);
        let lines = working.filter_map(|(_, claim)| match claim {
            Claim::Equation { equation, .. } => Some(equation.difference()),
            Claim::Determinant { value, .. } => Some(value.clone()),
            Claim::Holds(chain) | Claim::Definition(chain) => Some(chain.last().clone()),
            _ => None,
        });
        require(
            lines.collect_vec().iter().any(|line| self.identity(line, &found.eliminant).is_ok()),
        )
    }

    /// Each method's working is a derivation of its own, which is checked apart.
    pub(super) fn comparison(&mut self, methods: &[(&str, Elimination)]) -> Checked {
        let resultant = methods.iter().map(|own| &own.1.resultant).all_equal_value();
        self.own_resultant(resultant.map_err(|_| Rejected::False)?)?;
        methods.iter().try_for_each(|own| self.extraneous(&own.1))
    }

    pub(super) fn common_roots(&mut self, conditions: &[Expr], resultant: &Expr) -> Checked {
        self.own_resultant(resultant)?;
        let determinants = self.claims.iter().rev().filter_map(|(_, claim)| match claim {
            Claim::Determinant { value, .. } => Some(value),
            _ => None,
        });
        let last = determinants.take(conditions.len());
        self.trusted.push(Trust::CommonRoots);
        require(!conditions.is_empty() && last.eq(conditions.iter().rev()))
    }

    pub(super) fn eliminants(&mut self, letters: &[Symbol], conditions: &[Expr]) -> Checked {
        let given = self.problem.equations.iter().map(|own| own.difference()).collect_vec();
        let known = self.consequences(letters, |formula| given.contains(formula))?;
        conditions.iter().try_for_each(|condition| self.follows(condition, letters, &known))
    }

    /// Each radical is a letter with what it stands for.
    pub(super) fn rationalized(&mut self, radicals: &[(Symbol, Expr)], value: &Expr) -> Checked {
        let (given, letters) = (self.formula(0)?, radicals.iter().map(|own| own.0).collect_vec());
        let meaning = |letter| Some(radicals.iter().find(|own| own.0 == letter)?.1.clone());
        let is_given = |formula: &Expr| {
            let formula = formula.replace(&meaning);
            [&formula - &given, formula]
                .iter()
                .any(|gap| gap.value().is_ok_and(|gap| gap.is_zero()))
        };
        let known = self.consequences(&letters, is_given)?;
        self.follows(value, &letters, &known)
    }

    /// What vanishes at every solution: the given equations, sums of their multiples, and
    /// resultants in one of `letters`.
    fn consequences(
        &self,
        letters: &[Symbol],
        is_given: impl Fn(&Expr) -> bool,
    ) -> Checked<Vec<Value>> {
        let (mut known, mut labels, mut doubtful) = (Vec::new(), Vec::new(), Vec::new());
        for (_, claim) in &self.claims {
            match claim {
                Claim::Equation { label: Some(label), equation, source } => {
                    let formula = equation.difference();
                    let holds = match source {
                        Some(source) => is_sum_of_multiples(source, &labels),
                        None => is_given(&formula),
                    };
                    let value = formula.value()?.numerator();
                    if holds {
                        known.push(value);
                        labels.push(*label);
                    } else {
                        doubtful.push((*label, value));
                    }
                }
                Claim::Resultant { pair, value: Some(value) } => {
                    let is_known = |coefficients: &Vec<Expr>, x: Symbol| {
                        let terms = coefficients.iter().enumerate().map(|(k, c)| c * x.pow(k));
                        let polynomial = Expr::sum(terms).value();
                        polynomial.is_ok_and(|own| known.contains(&own.numerator()))
                    };
                    let is_proper = pair.iter().any(|own| own.len() > 1);
                    if is_proper && letters.iter().any(|x| pair.iter().all(|own| is_known(own, *x)))
                    {
                        known.push(value.value()?.numerator());
                    }
                }
                _ => continue,
            }
            // An eliminant may be numbered before its resultant is stated, or after.
            let is_settled = |own: &mut (Label, Value)| is_implied(&own.1, &known);
            for (label, value) in doubtful.extract_if(.., is_settled).collect_vec() {
                known.push(value);
                labels.push(label);
            }
        }
        Ok(known)
    }

    /// The condition must have the zeros of a numbered equation. If that is not among the known
    /// consequences, the method has divided by something on the way.
    fn follows(&mut self, condition: &Expr, letters: &[Symbol], known: &[Value]) -> Checked {
        let value = condition.value()?.numerator();
        require(!letters.iter().any(|letter| value.contains(*letter)))?;
        let mut numbered = self.claims.iter().rev().filter_map(|(_, claim)| match claim {
            Claim::Equation { label: Some(_), equation, .. } => equation.difference().value().ok(),
            _ => None,
        });
        require(numbered.any(|own| {
            let own = own.numerator();
            divides_a_power(&own, &value) && divides_a_power(&value, &own)
        }))?;
        if !is_implied(&value, known) {
            self.trusted.push(Trust::Elimination);
        }
        Ok(())
    }
}

/// Whether it divides by no letter, and so holds wherever the equations that it cites do.
fn is_sum_of_multiples(source: &Combination, holding: &[Label]) -> bool {
    let is_whole = |factor: &Expr| factor.value().is_ok_and(|own| own.denominator().is_constant());
    source.values.is_empty()
        && source.divisor.is_constant()
        && source.terms.iter().all(|(factor, label)| holding.contains(label) && is_whole(factor))
}

fn is_implied(value: &Value, known: &[Value]) -> bool {
    known.contains(value) || known.iter().rev().any(|own| divides_a_power(own, value))
}

/// If so, `whole` vanishes wherever `part` does.
fn divides_a_power(part: &Value, whole: &Value) -> bool {
    if part.is_zero() || whole.is_zero() || part == whole {
        return whole.is_zero() || part == whole;
    }
    if !part.variables().is_subset(&whole.variables()) {
        return false;
    }
    let mut rest = part.clone();
    while !rest.is_constant() {
        let common = rest.gcd(whole);
        match rest.over(&common) {
            Ok(next) if !common.is_constant() => rest = next,
            _ => return false,
        }
    }
    true
}
