//! What the roots of a polynomial are like in each range of a parameter. The roots move continuously,
//! so a real one can appear, leave or meet another only where the leading coefficient, the
//! discriminant or a value at an end is zero.

use std::cmp::Ordering;

use algebra::set::Numbers;
use algebra::{Dense, Expr, Matrix, Symbol, Value};
use itertools::Itertools;

use super::chart::add_new;
use super::judge::Ruling;
use super::patch::Patch;
use super::{Finding, Theorem};
use crate::check::{Rejected, require};
use crate::{Draft, End, Span, Subject};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// How many distinct real roots there are in the problem's span.
    RealRoots,
    /// The changes of sign that Descartes's rule counts.
    SignChanges,
    /// Whether all the roots have a negative real part.
    Stability,
}

/// The findings of the checker along the parameter's line.
pub struct Survey {
    pub(super) parameter: Symbol,
    pub(super) question: Question,
    pub(super) ranges: Vec<(Patch, Finding)>,
}

impl Survey {
    /// Each range, with the value of the parameter that stands for it.
    pub fn ranges(&self) -> impl Iterator<Item = (&Span, &Expr, &Finding)> {
        self.ranges.iter().map(|(range, finding)| (&range.span, range.sample(), finding))
    }

    pub(super) fn theorems(&self) -> Vec<Theorem> {
        match self.question {
            Question::RealRoots => vec![Theorem::ContinuousRoots, Theorem::Sturm],
            Question::SignChanges => vec![Theorem::IntermediateValue],
            Question::Stability => vec![Theorem::IntermediateValue, Theorem::Hurwitz],
        }
    }
}

/// Its coefficients are polynomials in the parameter, over the rationals.
fn polynomial(subject: &Subject, parameter: Symbol) -> Ruling<Dense> {
    let [equation] = &subject.equations[..] else { return Err(Rejected::False) };
    let gap = equation.difference();
    require(gap.is_polynomial_in(subject.letter) && gap.is_polynomial_in(parameter))?;
    let is_rational =
        |own: &Value| own.in_powers_of(parameter).is_some_and(|own| own.is_rational());
    let polynomial = gap.value()?.in_powers_of(subject.letter);
    polynomial.filter(|own| own.coefficients().iter().all(is_rational)).ok_or(Rejected::False)
}

impl Draft {
    /// The irreducible polynomials in the parameter at whose zeros the finding may change.
    pub fn edges(&self, question: Question, parameter: Symbol) -> Result<Vec<Expr>, Rejected> {
        let (f, x) = (polynomial(&self.problem, parameter)?, self.problem.letter);
        let mut values = vec![f.leading()];
        match question {
            Question::RealRoots => {
                let factors = f.to_value(x).factored()?.factors.into_iter().map(|own| own.0);
                let simple = factors.product::<Value>().in_powers_of(x).ok_or(Rejected::False)?;
                values.push(simple.resultant(&simple.derivative())?);
                for end in self
                    .problem
                    .span
                    .iter()
                    .flat_map(Span::ends)
                    .filter(|own| own.infinity().is_none())
                {
                    let at = end.at.to_rational().ok_or(Rejected::Unproved)?;
                    values.push(simple.at(&at.into()));
                }
            }
            Question::SignChanges => values.extend_from_slice(f.coefficients()),
            Question::Stability => (1..=f.degree()).try_for_each(|order| {
                Matrix::hurwitz(&f, order).determinant().map(|own| values.push(own))
            })?,
        }
        let mut edges = Vec::new();
        for value in values.iter().filter(|own| !own.is_constant()) {
            add_new(&mut edges, value.factored()?.factors.iter().map(|own| own.0.to_expr()));
        }
        Ok(edges)
    }

    pub fn survey(&self, question: Question, parameter: Symbol) -> Result<Survey, Rejected> {
        let (f, tree) = (polynomial(&self.problem, parameter)?, &self.solving.tree);
        let span = self.problem.span.clone().unwrap_or_else(Span::real_line);
        let mut ranges = Vec::new();
        for range in tree.ranges_between(self.edges(question, parameter)?, parameter)? {
            let field = Field::of(&range, parameter, &tree.numbers)?;
            let own = Some(field.reduced(&f)?).filter(|own| !own.is_zero());
            let finding = match question {
                Question::RealRoots => {
                    Finding::Count(own.map(|own| field.real_roots(own, &span)).transpose()?)
                }
                Question::SignChanges => {
                    let both = |f: Dense| {
                        Ok::<_, Rejected>([
                            field.changes(f.coefficients())?,
                            field.changes(f.reflected().coefficients())?,
                        ])
                    };
                    Finding::SignChanges(own.map(both).transpose()?)
                }
                Question::Stability => {
                    Finding::Stable(own.map_or(Ok(false), |own| field.is_stable(own))?)
                }
            };
            ranges.push((range, finding));
        }
        Ok(Survey { parameter, question, ranges })
    }
}

/// The rationals with one value of the parameter, as remainders modulo its irreducible polynomial.
struct Field<'a> {
    parameter: Symbol,
    modulus: Dense,
    value: &'a Expr,
    numbers: &'a Numbers,
}

impl<'a> Field<'a> {
    fn of(range: &'a Patch, parameter: Symbol, numbers: &'a Numbers) -> Ruling<Self> {
        let value = range.sample();
        let modulus = range.vanishing.first().cloned().unwrap_or_else(|| parameter - value);
        let modulus = modulus.value()?.in_powers_of(parameter).filter(Dense::is_rational);
        Ok(Self { parameter, modulus: modulus.ok_or(Rejected::Unproved)?, value, numbers })
    }

    fn remainder(&self, element: &Value) -> Ruling<Dense> {
        Ok(element
            .in_powers_of(self.parameter)
            .ok_or(Rejected::False)?
            .divided_by(&self.modulus)?
            .1)
    }

    fn reduced(&self, f: &Dense) -> Ruling<Dense> {
        let coefficients = f.coefficients().iter().map(|own| self.remainder(own));
        Ok(Dense::new(coefficients.map_ok(|own| own.to_value(self.parameter)).try_collect()?))
    }

    fn sign(&self, element: &Value) -> Ruling<Ordering> {
        let number = self.remainder(element)?.to_value(self.parameter).to_expr();
        self.numbers
            .sign(&number.substitute(self.parameter, self.value))
            .map_err(|_| Rejected::Unproved)
    }

    fn divided(&self, f: &Dense, divisor: &Dense) -> Ruling<[Dense; 2]> {
        let [unit, inverse, _] = self.remainder(&divisor.leading())?.bezout(&self.modulus)?;
        let inverse = inverse.to_value(self.parameter).over(&unit.leading())?;
        let monic = self.reduced(&divisor.scaled(&inverse))?;
        require(monic.leading().is_one())?;
        let (quotient, remainder) = f.divided_by(&monic)?;
        Ok([self.reduced(&quotient)?, self.reduced(&remainder)?])
    }

    fn changes(&self, elements: &[Value]) -> Ruling<usize> {
        let signs: Vec<_> = elements.iter().map(|own| self.sign(own)).try_collect()?;
        Ok(signs.into_iter().filter(|own| own.is_ne()).dedup().count().saturating_sub(1))
    }

    /// By Sturm's chain, divided by its last member.
    fn real_roots(&self, f: Dense, span: &Span) -> Ruling<usize> {
        let (mut next, mut chain) = (f.derivative(), vec![f]);
        while !next.is_zero() {
            let [_, remainder] = self.divided(&chain[chain.len() - 1], &next)?;
            chain.push(std::mem::replace(&mut next, -remainder));
        }
        let last = &chain[chain.len() - 1];
        let chain: Vec<_> = chain.iter().map(|own| self.divided(own, last)).try_collect()?;
        let at = |end: &End| -> Ruling<(usize, bool)> {
            let value = |[member, _]: &[Dense; 2]| match end.infinity() {
                Some(side) => {
                    Ok(if side.is_lt() { member.reflected() } else { member.clone() }.leading())
                }
                None => end.at.value().map(|own| member.at(&own)),
            };
            let values: Vec<_> = chain.iter().map(value).try_collect()?;
            Ok((self.changes(&values)?, self.sign(&values[0])?.is_eq()))
        };
        let ((before, is_low_a_root), (after, is_high_a_root)) = (at(&span.low)?, at(&span.high)?);
        let lost = after + usize::from(is_high_a_root && !span.high.closed);
        (before + usize::from(is_low_a_root && span.low.closed))
            .checked_sub(lost)
            .ok_or(Rejected::False)
    }

    fn is_stable(&self, f: Dense) -> Ruling<bool> {
        let f = if self.sign(&f.leading())?.is_lt() { -f } else { f };
        (1..=f.degree()).try_fold(true, |so_far, order| {
            Ok(so_far && self.sign(&Matrix::hurwitz(&f, order).determinant()?)?.is_gt())
        })
    }
}
