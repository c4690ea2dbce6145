//! Symmetric functions of the roots, and the canonical form.

use algebra::{Dense, Expr, Node, Prime, Proof, Symbol, Value};
use itertools::Itertools;

use super::judge::{Checked, Judge, written};
use crate::Claim;
use crate::check::determinant::SEEDS;
use crate::check::rejection::Rejected;
use crate::check::rejection::require;

impl Judge<'_> {
    /// `t·g'(t) + g(t)·Σ s_k·t^k` must begin past the last sum, where `g` is the polynomial with its
    /// coefficients reversed.
    pub(super) fn power_sums(&mut self, polynomial: &Dense, sums: &[Expr]) -> Checked {
        let reversed = written(polynomial).into_iter().rev().collect_vec();
        require(polynomial.degree() > 0 && !sums.is_empty())?;
        let residues = |list: &[Expr], seed| list.iter().map(|own| own.residue(seed)).collect();
        for seed in SEEDS {
            let lists: [Option<Vec<u64>>; 2] = [residues(&reversed, seed), residues(sums, seed)];
            let [Some(reversed), Some(sums)] = lists else {
                return self.power_sums_exactly(&reversed, sums);
            };
            let prime = Prime::LARGE;
            for k in 1..=sums.len() {
                algebra::budget::poll();
                let terms = reversed.iter().zip(sums[..k].iter().rev());
                let own = reversed.get(k).map_or(0, |c| prime.mul(*c, k as u64));
                require(terms.fold(own, |sum, (c, s)| prime.add(sum, prime.mul(*c, *s))) == 0)?;
            }
        }
        Ok(())
    }

    fn power_sums_exactly(&mut self, reversed: &[Expr], sums: &[Expr]) -> Checked {
        (1..=sums.len()).try_for_each(|k| {
            let terms = reversed.iter().zip(sums[..k].iter().rev()).map(|(c, s)| c * s);
            self.identity(&Expr::sum(terms.chain(reversed.get(k).map(|c| c * k))), &0.into())
        })
    }

    pub(super) fn has_power_sums(&mut self, polynomial: &Expr, sums: &[Expr]) -> Checked {
        let polynomial = self.dense(polynomial)?;
        require(polynomial.degree() == sums.len() && polynomial.leading().is_one())?;
        self.power_sums(&polynomial, sums)
    }

    pub(super) fn viete(&mut self, terms: &[Expr]) -> Checked {
        let (x, degree) = (self.problem.letter, terms.len());
        require(!terms.iter().any(|term| term.contains(x)))?;
        let signed = terms.iter().zip(1..).map(|(term, k)| {
            let term = term * x.pow(degree - k);
            if k % 2 == 1 { -term } else { term }
        });
        let monic = x.pow(degree) + Expr::sum(signed);
        self.identity(&self.formula(0)?, &(self.polynomial()?.leading().to_expr() * monic))
    }

    pub(super) fn discriminant(&mut self, value: &Expr) -> Checked {
        let f = self.polynomial()?;
        let resultant = f.leading().to_expr() * value;
        let resultant = if f.degree() % 4 >= 2 { -resultant } else { resultant };
        self.resultant(&f, &f.derivative(), &resultant)
    }

    pub(super) fn canonical(&mut self, sum: &Expr) -> Checked {
        let (form, x) = (self.formula(0)?, self.problem.letter);
        let terms =
            if let Node::Sum(terms) = sum.node() { terms } else { std::slice::from_ref(sum) };
        let mut powers = terms.iter().filter(|term| term.contains(x)).map(|term| exponent(term, x));
        require(
            matches!(powers.all_equal_value(), Ok(Some(_))) || self.dense(&form)?.degree() <= 1,
        )?;
        if sum.is_rounded() {
            return self.rounded_form(&form, sum);
        }
        // Its claim has names for the radicals, and that makes it far cheaper to check.
        let stated = self.claims.iter().rev().find_map(|(_, claim)| match claim {
            Claim::Holds(chain) if chain.first == form => Some(chain.last()),
            _ => None,
        });
        let stated = self.names.expand(stated.ok_or(Rejected::False)?)?;
        let proof = self.names.identical(&stated, sum)?;
        self.note(proof);
        Ok(())
    }

    /// The rounded numbers must leave room for the form's value at enough points to fix it.
    fn rounded_form(&mut self, form: &Expr, sum: &Expr) -> Checked {
        self.note(Some(Proof::Enclosure));
        let degree = self.dense(form)?.degree() as i64;
        (-degree / 2 - 1..=degree / 2 + 1).try_for_each(|point| {
            let value_of = |letter: Symbol| {
                let value = if letter == self.problem.letter { point } else { 1 };
                (!letter.is_constant()).then(|| Value::from(value).to_expr())
            };
            let gap = (form - sum).replace(&value_of);
            require(gap.enclose(&[], gap.starting_precision(20))?.contains_zero())
        })
    }
}

/// The exponent of a term that is a multiple of a power of `x + …`.
fn exponent(term: &Expr, x: Symbol) -> Option<&Expr> {
    match term.node() {
        Node::Negation(inner) => exponent(inner, x),
        Node::Quotient(top, bottom) if !bottom.contains(x) => exponent(top, x),
        Node::Product(all) => {
            exponent(all.iter().filter(|own| own.contains(x)).exactly_one().ok()?, x)
        }
        Node::Power(base, exponent) => {
            let terms =
                if let Node::Sum(all) = base.node() { all } else { std::slice::from_ref(base) };
            let linear = terms.iter().filter(|own| own.contains(x)).exactly_one().ok()?;
            (*linear == x.into()).then_some(exponent)
        }
        _ => None,
    }
}
