//! Gröbner bases, by Buchberger's algorithm.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::{Fault, Symbol, Value, budget};

/// The exponents of the letters, after their sum if the order goes by degree first and else after 0.
type Powers = Vec<usize>;
type Terms = BTreeMap<Powers, Value>;

/// All the sums of multiples of some polynomials. Letters that it was not given are coefficients.
pub struct Ideal {
    letters: Vec<Symbol>,
    is_graded: bool,
    /// Monic.
    basis: Vec<Terms>,
    /// For a lexicographic basis, how each polynomial on the way came from earlier ones.
    pub history: Vec<Derived>,
    /// How many more operations on terms may be spent on the basis.
    work_left: usize,
}

/// `result` is the sum of the products of these pairs: a multiplier and an earlier polynomial.
pub struct Derived {
    pub result: Value,
    pub sum: Vec<(Value, Value)>,
}

impl Ideal {
    /// The basis that eliminates the letters in their order.
    pub fn lexicographic(generators: &[Value], letters: &[Symbol]) -> Result<Self, Fault> {
        Self::new(generators, letters, false, usize::MAX)
    }

    /// A basis that is quicker to find.
    pub fn graded(generators: &[Value], letters: &[Symbol]) -> Result<Self, Fault> {
        Self::new(generators, letters, true, usize::MAX)
    }

    /// The same, unless it takes more than `work` operations on short terms. What is spent is taken off.
    pub fn graded_within(
        generators: &[Value],
        letters: &[Symbol],
        work: &mut usize,
    ) -> Option<Self> {
        let ideal = Self::new(generators, letters, true, *work).ok();
        *work = ideal.as_ref().map_or(0, |ideal| ideal.work_left);
        ideal
    }

    fn new(
        generators: &[Value],
        letters: &[Symbol],
        is_graded: bool,
        work_left: usize,
    ) -> Result<Self, Fault> {
        let mut ideal = Self {
            letters: letters.to_vec(),
            is_graded,
            basis: Vec::new(),
            history: Vec::new(),
            work_left,
        };
        let one = ideal.powers(vec![0; letters.len()]);
        for generator in generators {
            ideal.include(vec![(one.clone(), Value::one(), ideal.terms(generator))])?;
        }
        ideal.complete()?;
        let mut minimal: Vec<Terms> = Vec::new();
        for member in std::mem::take(&mut ideal.basis).into_iter().sorted_by_key(lead) {
            if !minimal.iter().any(|kept| divides(&lead(kept), &lead(&member))) {
                minimal.push(member);
            }
        }
        for member in minimal {
            ideal.include(vec![(one.clone(), Value::one(), member)])?;
        }
        Ok(ideal)
    }

    /// From the lowest leading term up.
    pub fn basis(&self) -> Vec<Value> {
        self.basis.iter().map(|member| self.value(member)).collect()
    }

    pub fn contains(&self, polynomial: &Value) -> bool {
        self.remainder(self.terms(polynomial), |_, _, _| {}).is_empty()
    }

    /// As many letters as may be chosen freely on its zeros, the last ones by preference.
    pub fn free_letters(&self) -> Vec<Symbol> {
        let is_free = |chosen: &Vec<usize>| {
            budget::poll();
            let is_bound =
                |k: usize, member: &Terms| lead(member)[k + 1] > 0 && !chosen.contains(&k);
            self.basis.iter().all(|member| (0..self.letters.len()).any(|k| is_bound(k, member)))
        };
        let sizes = (1..=self.letters.len()).rev();
        let mut choices = sizes.flat_map(|size| (0..self.letters.len()).rev().combinations(size));
        choices.find(is_free).into_iter().flatten().rev().map(|k| self.letters[k]).collect()
    }

    /// The number of its zeros with their multiplicities, if no letter is free.
    pub fn zero_count(&self) -> Option<usize> {
        if !self.free_letters().is_empty() {
            return None;
        }
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![vec![0; self.letters.len()]]);
        while let Some(exponents) = waiting.pop() {
            budget::poll();
            let powers = self.powers(exponents.clone());
            if !self.basis.iter().any(|member| divides(&lead(member), &powers))
                && seen.insert(powers)
            {
                let raised = |k| {
                    exponents.iter().enumerate().map(|(j, own)| own + usize::from(j == k)).collect()
                };
                waiting.extend((0..exponents.len()).map(raised));
            }
        }
        Some(seen.len())
    }

    fn complete(&mut self) -> Result<(), Fault> {
        let mut waiting: BTreeSet<_> =
            (0..self.basis.len()).tuple_combinations::<(_, _)>().collect();
        while let Some((a, b)) =
            waiting.iter().copied().min_by_key(|(a, b)| self.least_multiple(*a, *b))
        {
            waiting.remove(&(a, b));
            let (multiple, count) = (self.least_multiple(a, b), self.basis.len());
            let is_done = |j: usize, k: usize| j != k && !waiting.contains(&(j.min(k), j.max(k)));
            // Buchberger's two criteria for a pair that gives nothing new.
            let is_covered = |c: usize| {
                divides(&lead(&self.basis[c]), &multiple) && is_done(a, c) && is_done(b, c)
            };
            if multiple == times(&lead(&self.basis[a]), &lead(&self.basis[b]))
                || (0..count).any(is_covered)
            {
                continue;
            }
            let part = |(k, sign): (usize, i64)| {
                (over(&multiple, &lead(&self.basis[k])), sign.into(), self.basis[k].clone())
            };
            self.include([(a, 1), (b, -1)].map(part).into())?;
            if self.basis.len() > count {
                waiting.extend((0..count).map(|k| (k, count)));
            }
        }
        Ok(())
    }

    /// Adds what the basis leaves of a sum of multiples, unless that is zero.
    fn include(&mut self, parts: Vec<(Powers, Value, Terms)>) -> Result<(), Fault> {
        let mut sum = Terms::new();
        parts
            .iter()
            .for_each(|(powers, factor, terms)| add_multiple(&mut sum, powers, factor, terms));
        let mut quotients = vec![Terms::new(); self.basis.len()];
        let rest =
            self.remainder(sum, |k, powers, factor| drop(quotients[k].insert(powers, factor)));
        let work = quotients.iter().zip(&self.basis).map(|(quotient, member)| {
            quotient.values().map(|factor| member.len() * length(factor)).sum::<usize>()
        });
        self.work_left = self.work_left.checked_sub(work.sum()).ok_or(Fault::Overflow)?;
        let Some((_, leading)) = rest.last_key_value() else { return Ok(()) };
        let scale = leading.reciprocal()?;
        let monic: Terms = rest.iter().map(|(powers, c)| (powers.clone(), c * &scale)).collect();
        if !self.is_graded {
            let given = parts
                .into_iter()
                .map(|(powers, factor, terms)| (Terms::from([(powers, factor)]), terms));
            let used =
                quotients.into_iter().zip(self.basis.clone()).filter(|pair| !pair.0.is_empty());
            let sum = given
                .chain(used)
                .map(|(factor, terms)| (self.value(&factor) * &scale, self.value(&terms)));
            self.history.push(Derived { result: self.value(&monic), sum: sum.collect() });
        }
        self.basis.push(monic);
        Ok(())
    }

    /// `note` hears of each multiple of a member that is added.
    fn remainder(&self, mut terms: Terms, mut note: impl FnMut(usize, Powers, Value)) -> Terms {
        let mut rest = Terms::new();
        while let Some((powers, coefficient)) = terms.last_key_value() {
            budget::poll();
            let Some(k) = self.basis.iter().position(|member| divides(&lead(member), powers))
            else {
                rest.extend(terms.pop_last());
                continue;
            };
            let (shift, factor) = (over(powers, &lead(&self.basis[k])), -coefficient);
            add_multiple(&mut terms, &shift, &factor, &self.basis[k]);
            note(k, shift, factor);
        }
        rest
    }

    fn least_multiple(&self, a: usize, b: usize) -> Powers {
        let (a, b) = (lead(&self.basis[a]), lead(&self.basis[b]));
        self.powers(a.iter().zip(&b).skip(1).map(|(a, b)| *a.max(b)).collect())
    }

    fn powers(&self, exponents: Vec<usize>) -> Powers {
        [vec![if self.is_graded { exponents.iter().sum() } else { 0 }], exponents].concat()
    }

    fn terms(&self, polynomial: &Value) -> Terms {
        let mut terms = vec![(Vec::new(), polynomial.clone())];
        for letter in &self.letters {
            let expand = |(exponents, value): (Vec<usize>, Value)| {
                let coefficients =
                    value.in_powers_of(*letter).unwrap_or_default().coefficients().to_vec();
                let present = coefficients.into_iter().enumerate().filter(|term| !term.1.is_zero());
                present.map(move |(power, c)| ([&exponents[..], &[power]].concat(), c))
            };
            terms = terms.into_iter().flat_map(expand).collect();
        }
        terms.into_iter().map(|(exponents, c)| (self.powers(exponents), c)).collect()
    }

    fn value(&self, terms: &Terms) -> Value {
        let term = |(powers, coefficient): (&Powers, &Value)| {
            let factors = self.letters.iter().zip(&powers[1..]);
            factors.fold(coefficient.clone(), |term, (letter, power)| term.shifted(*letter, *power))
        };
        terms.iter().map(term).sum()
    }
}

/// Roughly what an operation on it costs, against one on a short fraction.
fn length(coefficient: &Value) -> usize {
    match coefficient.to_rational() {
        Some(number) => 1 + crate::number::height(&number) as usize / 128,
        None => 4 * (coefficient.term_count() + coefficient.denominator().term_count()).pow(2),
    }
}

fn lead(terms: &Terms) -> Powers {
    terms.last_key_value().map(|term| term.0.clone()).unwrap_or_default()
}

fn divides(a: &Powers, b: &Powers) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

fn times(a: &Powers, b: &Powers) -> Powers {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

fn over(a: &Powers, b: &Powers) -> Powers {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

fn add_multiple(sum: &mut Terms, shift: &Powers, factor: &Value, terms: &Terms) {
    for (powers, coefficient) in terms {
        let powers = times(powers, shift);
        let total = sum.remove(&powers).unwrap_or_else(Value::zero) + coefficient * factor;
        if !total.is_zero() {
            sum.insert(powers, total);
        }
    }
}
