//! The checker. It works from the claims alone: it evaluates the formulas as they are displayed,
//! where methods compute on coefficients.

mod closed_form;
mod computations;
mod determinant;
mod identity;
mod matrix;
mod outcome;
mod rejection;
mod relation;
mod resultant;
mod roots;
mod scope;
mod table;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use algebra::{
    Enclosure, Equation, Expr, Fault, Interval, Node, Proof, Rational, Relation, Symbol, Universe,
};
use itertools::Itertools;

use self::rejection::{Verdict, weakest};
use crate::rewriting::Ledger;
use crate::{
    Argument, Chain, Claim, Combination, Error, Part, Phrase, Role, Root, Span, Step, say,
};

pub(crate) use self::outcome::outcome;
pub use self::rejection::Rejected;
pub(crate) use self::rejection::require;
pub(crate) use self::scope::Scope;

impl From<Fault> for Rejected {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Imprecise | Fault::Overflow | Fault::UnsupportedSeries => Self::Unproved,
            _ => Self::False,
        }
    }
}

impl From<Rejected> for Error {
    fn from(why: Rejected) -> Self {
        failure(None, why)
    }
}

/// That two formulas are equal wherever both have a value.
pub(crate) fn identity(left: &Expr, right: &Expr, universe: Universe) -> Verdict {
    Scope::over(universe).identical(left, right)
}

impl Scope {
    pub(crate) fn steps(&mut self, steps: &mut [Step]) -> crate::Result<()> {
        for step in steps {
            let mut computations = Vec::new();
            for part in &step.parts {
                if step.role != Role::Fine {
                    computations.extend(self.computations(part));
                }
                step.proof =
                    step.proof.max(self.part(part).map_err(|why| failure(Some(part), why))?);
            }
            step.parts.extend(computations.into_iter().map(Part::Computation));
            step.parts.extend(self.trusted.drain(..).unique().map(Part::Trusted));
            self.steps(&mut step.steps)?;
        }
        Ok(())
    }

    fn part(&mut self, part: &Part) -> Verdict {
        match part {
            Part::Text(phrase) | Part::Item(phrase) => self.phrase(phrase),
            Part::Claim(claim) | Part::Silent(claim) => self.claim(claim),
            Part::Formula(_)
            | Part::Set(_)
            | Part::Figure(_)
            | Part::Margin(_)
            | Part::Trusted(_)
            | Part::Computation(_) => Ok(None),
        }
    }

    fn phrase(&mut self, phrase: &Phrase) -> Verdict {
        weakest(phrase.leaves().into_iter().map(|argument| match argument {
            Argument::Fact(chain) => self.chain(chain),
            _ => Ok(None),
        }))
    }

    fn claim(&mut self, claim: &Claim) -> Verdict {
        match claim {
            Claim::Holds(chain) => self.chain(chain),
            Claim::Definition(chain) => self.definition(chain),
            Claim::Equation { label, equation, source } => {
                let proof = source
                    .as_ref()
                    .map_or(Ok(None), |source| self.consequence(equation, source))?;
                if let Some(label) = label {
                    self.number(*label, equation)?;
                }
                Ok(proof)
            }
            Claim::Determinant { name, rows, value } => {
                let proof = self.determinant(rows, value)?;
                name.iter().try_for_each(|name| self.define(*name, value))?;
                Ok(proof)
            }
            Claim::Resultant { pair, value } => self.resultant(pair, value.as_ref()),
            Claim::Matrices(members) => self.matrices(members),
            Claim::Rows(change) => self.row_change(change),
            Claim::Inequality { .. } => Ok(None),
            Claim::Table(table) => self.table(table),
            Claim::Roots(list) => self.roots(list),
            Claim::Throughout { left, relation, right, letter, span } => {
                self.throughout(&(left - right), *relation, *letter, span)
            }
            Claim::SignChange { function, letter, bracket, root } => {
                self.sign_change(function, *letter, bracket, root)
            }
            Claim::Inference(inference) => self.learn(inference),
            Claim::Solution(root) => self.digits_of(root),
            Claim::Opening(opening) => {
                self.ledger = Some(Ledger::new(opening));
                Ok(None)
            }
            Claim::Line(line) => self.ledger.as_mut().ok_or(Rejected::False)?.enter(line),
            Claim::OverTheReals => {
                self.is_real = true;
                Ok(None)
            }
        }
    }

    fn definition(&mut self, chain: &Chain) -> Verdict {
        let ((relation, meaning), links) = chain.links.split_first().ok_or(Rejected::False)?;
        require(*relation == Relation::Equal)?;
        let proof = self.chain(&Chain { first: meaning.clone(), links: links.to_vec() })?;
        // The last form that is still equal is the simplest.
        let simplest = links.iter().take_while(|link| link.0 == Relation::Equal).last();
        let simplest = simplest.map_or(meaning, |link| &link.1);
        match chain.first.node() {
            Node::Letter(name) => self.define(*name, simplest)?,
            Node::Apply(name, argument) => match argument.node() {
                Node::Letter(letter) => self.define_function(*name, *letter, simplest)?,
                _ => return Err(Rejected::False),
            },
            _ => return Err(Rejected::False),
        }
        Ok(proof)
    }

    fn consequence(&mut self, equation: &Equation, source: &Combination) -> Verdict {
        let mut sum = Vec::new();
        for (factor, label) in &source.terms {
            sum.push(self.expand(factor)? * self.equation(*label)?.difference());
        }
        let mut sum = Expr::sum(sum);
        for (letter, value) in &source.values {
            sum = sum.substitute(*letter, &self.expand(value)?);
        }
        let divisor = self.expand(&source.divisor)?;
        require(!divisor.value()?.is_zero())?;
        let expected = divisor * self.expand(&equation.difference())?;
        self.identical(&sum, &expected)
    }

    fn throughout(
        &mut self,
        difference: &Expr,
        relation: Relation,
        letter: Symbol,
        span: &Span,
    ) -> Verdict {
        let difference = self.explicit(difference)?;
        let span = Span::closed(self.explicit(&span.low.at)?, self.explicit(&span.high.at)?);
        let range = span
            .enclose(span.low.at.starting_precision(20).max(span.high.at.starting_precision(20)))?;
        let signs = [Ordering::Less, Ordering::Greater].into_iter();
        require(
            signs
                .filter(|sign| relation.admits(*sign))
                .any(|sign| difference.has_sign_on(letter, &range, sign)),
        )?;
        Ok(Some(Proof::Enclosure))
    }

    fn sign_change(
        &mut self,
        function: &Expr,
        letter: Symbol,
        bracket: &[Rational; 2],
        root: &Root,
    ) -> Verdict {
        let function = self.explicit(function)?;
        let ends = bracket.each_ref().map(Expr::from);
        let [low, high] = ends.each_ref().map(|end| self.sign(&function.substitute(letter, end)));
        let (low, high) = (low?.0, high?.0);
        let precision = ends[0].starting_precision(20);
        let range = Interval::rational(&bracket[0], precision)
            .hull(&Interval::rational(&bracket[1], precision));
        require(low.is_ne() && low == high.reverse() && function.is_continuous_on(letter, &range))?;
        self.locate(root.name, Enclosure::from(range));
        require(root.exact.is_none())?;
        self.chain(&root.chain())
    }
}

fn failure(part: Option<&Part>, why: Rejected) -> Error {
    let chain = part.and_then(|part| match part {
        Part::Claim(Claim::Holds(chain) | Claim::Definition(chain)) => Some(chain.clone()),
        Part::Claim(Claim::Line(line)) => line.chain(),
        Part::Claim(Claim::Equation { equation, .. }) => Some(equation.into()),
        Part::Text(phrase) | Part::Item(phrase) => {
            phrase.leaves().into_iter().find_map(|leaf| match leaf {
                Argument::Fact(chain) => Some(chain.clone()),
                _ => None,
            })
        }
        _ => None,
    });
    let unproved = |message| Error::unsupported(message).hint(say!("check.unproved.hint"));
    match (why, chain.map(Chain::supposed)) {
        (Rejected::False, Some(formula)) => Error::internal(say!("internal.formula", formula)),
        (Rejected::False, None) => Error::internal(say!("internal.check")),
        (Rejected::Unproved, Some(formula)) => unproved(say!("check.unproved.formula", formula)),
        (Rejected::Unproved, None) => unproved(say!("check.unproved")),
    }
}
