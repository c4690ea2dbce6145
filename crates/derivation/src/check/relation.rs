//! Identities, inequalities and roundings.

use std::cmp::Ordering;

use algebra::{Enclosure, Expr, Fault, Interval, Node, Proof, Relation, Universe, ZeroTest};

use super::identity::is_refuted;
use super::rejection::{Rejected, Verdict, require, vanishes, weakest};
use super::scope::Scope;
use crate::Chain;

const DOUBLINGS: usize = 9;
/// A value must be known this many bits better than the rounded number that stands for it.
const MARGIN_BITS: i64 = 8;

impl Scope {
    pub(crate) fn chain(&mut self, chain: &Chain) -> Verdict {
        // Each member is held against the last exact one, so that roundings do not add up.
        let mut exact = self.expand(&chain.first)?;
        let mut proof = None;
        for (relation, member) in &chain.links {
            let member = self.expand(member)?;
            let (lefts, rights) = (exact.branches(), member.branches());
            let pairs =
                lefts.iter().cycle().zip(rights.iter().cycle()).take(lefts.len().max(rights.len()));
            proof = proof
                .max(weakest(pairs.map(|(left, right)| self.relation(left, *relation, right)))?);
            if *relation != Relation::Approximate {
                exact = member;
            }
        }
        Ok(proof)
    }

    fn relation(&self, left: &Expr, relation: Relation, right: &Expr) -> Verdict {
        match relation {
            Relation::Equal => self.identical(left, right),
            Relation::Approximate => self.rounds_to(left, right),
            Relation::NotEqual if !self.unfolded(&(left - right)).is_constant() => {
                require(self.unfolded(&(left - right)).value()?.zero_test() == ZeroTest::NonZero)?;
                Ok(Some(Proof::Exact))
            }
            Relation::NotEqual
                if self
                    .unfolded(&(left - right))
                    .enclose_tightly(64)
                    .is_ok_and(|gap| !gap.is_real() && !gap.contains_zero()) =>
            {
                Ok(Some(Proof::Enclosure))
            }
            _ => {
                let (sign, proof) = self.sign(&(left - right))?;
                require(relation.admits(sign))?;
                Ok(Some(proof))
            }
        }
    }

    pub(super) fn identical(&self, left: &Expr, right: &Expr) -> Verdict {
        self.identical_while(left, right, |_| true)
    }

    /// Names are unfolded only as long as the zero test is feasible.
    pub(super) fn identical_while(
        &self,
        left: &Expr,
        right: &Expr,
        is_feasible: fn(&Expr) -> bool,
    ) -> Verdict {
        if self.unfolded(left) == self.unfolded(right) {
            return Ok(Some(Proof::Exact));
        }
        let mut gap = left - right;
        let universe = if self.is_real { Universe::Real } else { Universe::Complex };
        loop {
            if !is_feasible(&gap) {
                return Err(Rejected::Unproved);
            }
            // Residues share no code with the normal form, in which methods also compute.
            let may_vanish = gap.residue(0).is_none_or(|residue| residue == 0);
            let test = match may_vanish.then(|| gap.value()) {
                Some(Ok(gap)) if self.is_real => match gap.real_zero_test() {
                    ZeroTest::Undecided => gap.zero_test(),
                    decided => decided,
                },
                Some(Ok(gap)) => gap.zero_test(),
                _ => ZeroTest::NonZero,
            };
            let is_zero = matches!(test, ZeroTest::Zero(_));
            require(!is_zero || !is_refuted(&gap, universe))?;
            match (!is_zero).then(|| self.unfolded_once(&gap)).flatten() {
                Some(unfolded) => gap = unfolded,
                None => return vanishes(test),
            }
        }
    }

    fn is_located(&self, formula: &Expr) -> bool {
        self.located.iter().any(|entry| formula.contains(entry.0))
    }

    pub(super) fn sign(&self, number: &Expr) -> Result<(Ordering, Proof), Rejected> {
        let number = &self.unfolded(number);
        let is_fraction =
            !number.any(&|node| matches!(node, Node::Letter(_))) && number.residue(0).is_some();
        if is_fraction {
            return Ok((number.value()?.sign()?, Proof::Exact));
        }
        let mut precision = number.starting_precision(10);
        for _ in 0..if self.is_located(number) { DOUBLINGS } else { 3 } {
            if let Ok(Some(sign)) =
                self.enclose(number, precision).and_then(Enclosure::real).map(|range| range.sign())
            {
                return Ok((sign, Proof::Enclosure));
            }
            precision *= 2;
        }
        Ok((number.value()?.sign()?, Proof::Enclosure))
    }

    fn enclose(&self, number: &Expr, precision: usize) -> Result<Enclosure, Fault> {
        number.enclose(&self.located, precision)
    }

    pub(super) fn rounds_to(&self, number: &Expr, rounded: &Expr) -> Verdict {
        let (mut number, rounded) = (self.unfolded(number), &self.unfolded(rounded));
        let mut precision = rounded.starting_precision(10).max(number.starting_precision(10));
        // Fixed, since a root of what is nearly zero keeps only a fraction of the bits.
        let sharpness = precision;
        let mut previous: Option<Enclosure> = None;
        for doubling in 0..DOUBLINGS {
            match (self.enclose(&number, precision), self.enclose(rounded, precision)) {
                (Ok(value), Ok(shown)) => {
                    require(value.meets(&shown))?;
                    // A located number is known no better than its box.
                    let is_final = previous.is_some_and(|previous| !narrows(&value, &previous));
                    if is_final || is_sharp(&value, &shown, sharpness) {
                        return Ok(Some(Proof::Enclosure));
                    }
                    previous = Some(value).filter(|_| self.is_located(&number));
                }
                (Err(Fault::Imprecise), _) if doubling == 1 => number = number.value()?.to_expr(),
                (Err(Fault::Imprecise), _) | (_, Err(Fault::Imprecise)) => {}
                _ => return Err(Rejected::False),
            }
            precision *= 2;
        }
        Err(Rejected::False)
    }
}

fn narrows(now: &Enclosure, before: &Enclosure) -> bool {
    [(&now.re, &before.re), (&now.im, &before.im)]
        .iter()
        .any(|(now, before)| !before.is_zero() && now.is_much_narrower_than(before, 1))
}

/// Whether each part of the value is far narrower than the rounding shown, or that part is exact.
fn is_sharp(value: &Enclosure, shown: &Enclosure, precision: usize) -> bool {
    let is_thin = |part: &Interval, whole: &Interval| {
        part.is_much_narrower_than(&whole.symmetric(), precision as i64 / 2)
    };
    let is_exact =
        |part: &Interval| part.is_much_narrower_than(&part.symmetric(), precision as i64 - 24);
    let scale = shown.abs().hull(&Interval::integer(1, precision));
    [(&value.re, &shown.re), (&value.im, &shown.im)].iter().all(|(value, shown)| {
        value.is_much_narrower_than(shown, MARGIN_BITS)
            || (is_exact(shown) && is_thin(value, &scale))
    })
}
