//! Counts and bounds of real roots. The checker applies the theorems of Descartes, Budan, Sturm and
//! Routh itself, to the problem's own coefficients.

use std::cmp::Ordering;

use algebra::{Dense, Expr, Integer, Value};
use itertools::Itertools;

use super::judge::{Checked, Judge, are_same_roots, exact_quotient, written};
use crate::check::rejection::Rejected;
use crate::check::rejection::require;
use crate::{Among, Claim, End, Root, RootList, Span, Stability, Trust};

/// A prime at which a polynomial has no root is sought below this.
const MAX_MODULUS: i64 = 400;

impl Judge<'_> {
    fn span(&self) -> Span {
        self.problem.span.clone().unwrap_or_else(Span::real_line)
    }

    fn real_polynomial(&self) -> Checked<Dense> {
        let f = self.polynomial()?;
        require(f.degree() > 0 && f.is_numerical() && f.is_real())?;
        Ok(f)
    }

    pub(super) fn descartes(&mut self, positive: usize, negative: usize) -> Checked {
        let f = self.real_polynomial()?;
        require(variations(&f)? == positive && variations(&f.reflected())? == negative)
    }

    /// Taylor's coefficients at a point have the signs of the derivatives there.
    pub(super) fn budan(&mut self, count: usize) -> Checked {
        let (f, span) = (self.real_polynomial()?, self.span());
        let [low, high] = span.ends().map(|end| -> Checked<_> {
            Ok(match end.infinity() {
                Some(side) => (if side.is_lt() { f.degree() } else { 0 }, 0),
                None => {
                    let shifted = f.translated(&end.at.value()?);
                    (variations(&shifted)?, shifted.zero_roots())
                }
            })
        });
        let ((before, at_low), (after, at_high)) = (low?, high?);
        let added = if span.low.closed { at_low } else { 0 };
        let removed = if span.high.closed { 0 } else { at_high };
        require(before + added == count + after + removed)
    }

    /// The positive roots of the transformed polynomial are the roots inside the span.
    pub(super) fn mobius(&mut self, count: usize, transformed: &[Expr]) -> Checked {
        let (span, x) = (self.span(), self.problem.letter);
        let (degree, (low, high)) =
            (self.real_polynomial()?.degree(), (&span.low.at, &span.high.at));
        let (point, factor, [first, last]) = match span.ends().map(|end| end.infinity().is_none()) {
            [true, true] => ((low + high * x) / (1 + x), (1 + x).pow(degree), span.ends()),
            [true, false] => (low + x, 1.into(), span.ends()),
            [false, true] => (high - x, 1.into(), [&span.high, &span.low]),
            [false, false] => return Err(Rejected::False),
        };
        let image = Expr::sum(transformed.iter().enumerate().map(|(k, c)| c * x.pow(k)));
        self.identity(&(factor * self.formula(0)?.substitute(x, &point)), &image)?;
        let image = Dense::new(transformed.iter().map(Expr::value).try_collect()?);
        let at_first = if first.closed { image.zero_roots() } else { 0 };
        let at_last = if last.closed { degree.saturating_sub(image.degree()) } else { 0 };
        require(count == variations(&image)? + at_first + at_last)
    }

    /// Just beside a point no member vanishes, so multiple roots need no division.
    pub(super) fn sturm(&mut self, count: usize, chain: &[Expr]) -> Checked {
        let (f, span) = (self.real_polynomial()?, self.span());
        let chain: Vec<Dense> = chain.iter().map(|member| self.dense(member)).try_collect()?;
        let [first, second, ..] = &chain[..] else { return Err(Rejected::False) };
        require(
            is_positive_multiple(first, &f)? && is_positive_multiple(second, &f.derivative())?,
        )?;
        for (dividend, divisor, next) in chain.iter().chain([&Dense::default()]).tuple_windows() {
            require(is_positive_multiple(next, &-dividend.divided_by(divisor)?.1)?)?;
        }
        let beside = |end: &End, side| -> Checked<usize> {
            let signs: Vec<_> =
                chain.iter().map(|own| sign_beside(own, end, side)).try_collect()?;
            Ok(changes(signs))
        };
        let mut total = beside(&span.low, Ordering::Greater)?;
        for end in span.ends().into_iter().filter(|end| end.closed && end.infinity().is_none()) {
            total += usize::from(f.at(&end.at.value()?).is_zero());
        }
        require(total == count + beside(&span.high, Ordering::Less)?)
    }

    /// Each bound is proved, whichever rule has given it.
    pub(super) fn bounds(&mut self, bounds: &[[Expr; 2]; 4]) -> Checked {
        let f = self.real_polynomial()?;
        for (side, f) in [(0, f.reflected()), (1, f)] {
            let f = if f.leading().sign()?.is_lt() { -f } else { f };
            let [newton, others @ ..] =
                bounds.each_ref().map(|own| if side == 0 { -&own[0] } else { own[1].clone() });
            require(variations(&f.translated(&newton.value()?))? == 0)?;
            others.iter().dedup().try_for_each(|bound| self.outweighs(&f, bound))?;
        }
        Ok(())
    }

    /// Without its positive terms after the first negative one, the polynomial is smaller and has
    /// just one positive root.
    fn outweighs(&mut self, f: &Dense, bound: &Expr) -> Checked {
        require(self.sign(bound)?.is_ge())?;
        let signs: Vec<_> = f.coefficients().iter().map(Value::sign).try_collect()?;
        let Some(first_negative) = signs.iter().rposition(|sign| sign.is_lt()) else {
            return Ok(());
        };
        let kept = written(f).into_iter().enumerate();
        let kept = kept.filter(|(k, _)| signs[*k].is_lt() || *k > first_negative);
        let smaller = Expr::sum(kept.map(|(k, c)| c * bound.pow(k)));
        require(self.sign(bound)?.is_gt() && self.sign(&smaller)?.is_ge())
    }

    pub(super) fn all_roots(&mut self, roots: &[Root]) -> Checked {
        if roots.is_empty() && !self.claims.iter().any(|own| matches!(own.1, Claim::Roots(_))) {
            let f = self.polynomial()?;
            return require(f.degree() == 0 && !f.is_zero());
        }
        let list = self.own_root_list()?;
        let is_whole = match (&list.among, &self.problem.span) {
            (Among::Within(own), Some(span)) => own == span,
            (among, span) => matches!(among, Among::All) && span.is_none(),
        };
        require(is_whole && are_same_roots(roots, &list.roots))
    }

    pub(super) fn separation(&mut self, intervals: &[[Expr; 2]]) -> Checked {
        let (list, span) = (self.own_root_list()?, self.span());
        require(matches!(&list.among, Among::Within(own) if *own == span))?;
        require(intervals.len() == list.roots.len())?;
        for (before, after) in intervals.iter().tuple_windows() {
            require(self.sign(&(&after[0] - &before[1]))?.is_ge())?;
        }
        for (root, [low, high]) in list.roots.iter().zip(intervals) {
            require(
                self.sign(&(root.name - low))?.is_gt() && self.sign(&(high - root.name))?.is_gt(),
            )?;
            let is_inside = (span.low.infinity().is_some()
                || self.sign(&(low - &span.low.at))?.is_ge())
                && (span.high.infinity().is_some() || self.sign(&(&span.high.at - high))?.is_ge());
            // Outside the span there may be roots that the list does not hold.
            if !is_inside {
                let among = Among::Within(Span::open(low, high));
                self.names.roots(&RootList { roots: vec![root.clone()], among, ..list.clone() })?;
            }
        }
        Ok(())
    }

    pub(super) fn rational_roots(&mut self, roots: &[Root]) -> Checked {
        let mut rest = self.polynomial()?.monic();
        require(roots.is_empty() || are_same_roots(roots, &self.own_root_list()?.roots))?;
        for root in roots {
            let value = root.exact.as_ref().ok_or(Rejected::False)?.value()?;
            require(value.to_rational().is_some())?;
            rest = exact_quotient(&rest, &Dense::linear(&value).pow(root.multiplicity))?;
        }
        require(rest.is_rational())?;
        if !lacks_root_modulo_a_prime(&rest) {
            require(rest.rational_roots().is_empty())?;
            self.trusted.push(Trust::RationalRoots);
        }
        Ok(())
    }

    /// By Routh's scheme without fractions, whose first column holds Hurwitz's minors.
    pub(super) fn hurwitz(&mut self, stability: &Stability) -> Checked {
        let mut f = self.polynomial()?;
        if !f.is_real() {
            let conjugate: Option<_> = f.coefficients().iter().map(Value::conjugate).collect();
            f = &f * Dense::new(conjugate.ok_or(Rejected::False)?);
        }
        let f = match f.leading() {
            lead if lead.sign().is_ok_and(Ordering::is_gt) => f,
            lead if lead.is_constant() => -f,
            _ => f.monic(),
        };
        let row =
            |skipped| f.coefficients().iter().rev().skip(skipped).step_by(2).cloned().collect_vec();
        let entry = |row: &[Value], k: usize| row.get(k).cloned().unwrap_or_else(Value::zero);
        let (mut upper, mut lower, mut conditions) = (row(0), row(1), Vec::new());
        let mut minors = [Value::one(), Value::one()];
        for _ in 0..f.degree() {
            let minor = entry(&lower, 0);
            if minor.is_constant() && minor.sign()?.is_le() {
                return require(matches!(stability, Stability::Unstable));
            }
            if !minor.is_constant() && !conditions.contains(&minor) {
                conditions.push(minor.clone());
            }
            let next = (1..upper.len())
                .map(|k| (&minor * &upper[k] - &upper[0] * entry(&lower, k)).over(&minors[0]));
            let next = next.try_collect()?;
            (upper, lower, minors) = (lower, next, [minors[1].clone(), minor]);
        }
        match stability {
            Stability::Stable => require(conditions.is_empty()),
            Stability::Provided(stated)
                if !stated.is_empty() && stated.len() == conditions.len() =>
            {
                stated.iter().zip(conditions).try_for_each(|(a, b)| self.identity(a, &b.to_expr()))
            }
            _ => Err(Rejected::False),
        }
    }
}

fn changes(signs: Vec<Ordering>) -> usize {
    signs.into_iter().filter(|sign| sign.is_ne()).dedup().count().saturating_sub(1)
}

/// The changes of sign among the coefficients.
fn variations(polynomial: &Dense) -> Checked<usize> {
    Ok(changes(polynomial.coefficients().iter().map(Value::sign).try_collect()?))
}

fn is_positive_multiple(a: &Dense, b: &Dense) -> Checked<bool> {
    if a.is_zero() || b.is_zero() {
        return Ok(a.is_zero() && b.is_zero());
    }
    let ratio = b.leading().over(&a.leading())?;
    Ok(ratio.sign()?.is_gt() && (a.scaled(&ratio) - b).is_zero())
}

/// The sign on one side of a point: that of the first derivative which does not vanish there.
fn sign_beside(polynomial: &Dense, end: &End, side: Ordering) -> Checked<Ordering> {
    let (order, sign, side) = match end.infinity() {
        Some(side) => (polynomial.degree(), polynomial.leading().sign()?, side),
        None => {
            let point = end.at.value()?;
            let slopes =
                std::iter::successors(Some(polynomial.clone()), |own| Some(own.derivative()));
            let mut values = slopes.take(polynomial.degree() + 1).map(|own| own.at(&point));
            let (order, value) =
                values.find_position(|own| !own.is_zero()).ok_or(Rejected::False)?;
            (order, value.sign()?, side)
        }
    };
    Ok(if side.is_lt() && order % 2 == 1 { sign.reverse() } else { sign })
}

/// A rational root would be one modulo every prime that does not divide the leading coefficient.
fn lacks_root_modulo_a_prime(polynomial: &Dense) -> bool {
    let whole = polynomial.primitive();
    let whole: Vec<Integer> =
        whole.coefficients().iter().rev().filter_map(Value::to_integer).collect();
    let mut primes = (2..MAX_MODULUS).filter(|n| (2..*n).all(|divisor| n % divisor != 0));
    primes.any(|prime| {
        algebra::budget::poll();
        let residues = whole.iter().map(|c| c % prime).collect_vec();
        let value = |point: i64| residues.iter().fold(0, |sum, c| (sum * point + c) % prime);
        residues.first().is_some_and(|lead| *lead != 0) && (0..prime).all(|point| value(point) != 0)
    })
}
