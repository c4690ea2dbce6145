//! Buchberger's algorithm with his two criteria (Cox, Little and O'Shea, *Ideals, Varieties, and
//! Algorithms*, chapter 2).

use std::collections::BTreeSet;

use itertools::Itertools;

use super::ring::{Ring, Terms, divided, divides, lead, times};
use crate::{Fault, Value};

/// Polynomials are numbered from 0, in the order in which they are made.
pub enum Event {
    /// A generator, by its position, is made monic.
    Given(usize, Division),
    /// Their first terms share no letter, or a third one's divides their least common multiple.
    Skipped {
        pair: [usize; 2],
        through: Option<usize>,
    },
    Paired {
        pair: [usize; 2],
        multipliers: [Value; 2],
        difference: Value,
        division: Division,
    },
    /// Its first term is a multiple of the other's.
    Dropped {
        member: usize,
        by: usize,
    },
    /// A member of the final basis, with its later terms reduced.
    Kept(usize, Division),
}

/// A remainder other than zero is divided by its first coefficient, and gets the next number.
pub struct Division {
    pub quotients: Vec<(usize, Value)>,
    pub remainder: Value,
    pub leading: Value,
}

pub(super) struct Run<'a> {
    pub(super) ring: &'a Ring,
    pub(super) made: Vec<Terms>,
    pub(super) events: Option<Vec<Event>>,
    /// How many more operations on terms may be spent.
    pub(super) work_left: usize,
}

impl Run<'_> {
    /// Reduced and monic, from the lowest first term up.
    pub(super) fn basis(&mut self, generators: &[Value]) -> Result<Vec<Terms>, Fault> {
        for (position, generator) in generators.iter().enumerate() {
            // A reader expects the generators as they are given.
            let divisors = (0..self.made.len()).filter(|_| self.events.is_none()).collect_vec();
            self.include(self.ring.terms(generator), &divisors, |own| Event::Given(position, own))?;
        }
        self.complete()?;
        let (mut minimal, first) = (Vec::<usize>::new(), self.made.len());
        for member in (0..first).sorted_by_key(|own| lead(&self.made[*own])) {
            match minimal
                .iter()
                .find(|own| divides(lead(&self.made[**own]), lead(&self.made[member])))
            {
                Some(by) => self.note(Event::Dropped { member, by: *by }),
                None => minimal.push(member),
            }
        }
        for member in minimal {
            let divisors = (first..self.made.len()).collect_vec();
            self.include(self.made[member].clone(), &divisors, |own| Event::Kept(member, own))?;
        }
        Ok(self.made.split_off(first))
    }

    fn note(&mut self, event: Event) {
        self.events.iter_mut().zip([event]).for_each(|(all, own)| all.push(own));
    }

    fn complete(&mut self) -> Result<(), Fault> {
        let (mut queue, mut waiting, mut paired) = (BTreeSet::new(), BTreeSet::new(), 0);
        loop {
            for (a, b) in (paired..self.made.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
                queue.insert((self.ring.least_multiple(&self.made[a], &self.made[b]), [a, b]));
                waiting.insert([a, b]);
            }
            paired = self.made.len();
            let Some((multiple, pair @ [a, b])) = queue.pop_first() else { return Ok(()) };
            waiting.remove(&pair);
            let is_done = |j: usize, k: usize| j != k && !waiting.contains(&[j.min(k), j.max(k)]);
            let covers = |c: &usize| {
                divides(lead(&self.made[*c]), &multiple) && is_done(a, *c) && is_done(b, *c)
            };
            let are_coprime = multiple == times(lead(&self.made[a]), lead(&self.made[b]));
            let through = (0..paired).find(covers).filter(|_| !are_coprime);
            if are_coprime || through.is_some() {
                self.note(Event::Skipped { pair, through });
                continue;
            }
            let (ring, (shifts, sum)) =
                (self.ring, self.ring.s_polynomial(pair.map(|own| &self.made[own])));
            let difference = self.events.as_ref().map_or_else(Value::zero, |_| ring.value(&sum));
            self.include(sum, &(0..paired).collect_vec(), |division| {
                let multipliers = shifts.map(|own| ring.monomial(ring.exponents(&own)));
                Event::Paired { pair, multipliers, difference, division }
            })?;
        }
    }

    /// Adds what the divisors leave of a polynomial, unless that is zero.
    fn include(
        &mut self,
        terms: Terms,
        divisors: &[usize],
        event: impl FnOnce(Division) -> Event,
    ) -> Result<(), Fault> {
        let members = divisors.iter().map(|own| &self.made[*own]).collect_vec();
        let (quotients, rest) = divided(terms, &members);
        let work = quotients.iter().zip(members).map(|(quotient, member)| {
            quotient.values().map(|factor| member.len() * length(factor)).sum::<usize>()
        });
        self.work_left = self.work_left.checked_sub(work.sum()).ok_or(Fault::Overflow)?;
        let leading = rest.last_key_value().map_or_else(Value::one, |own| own.1.clone());
        let scale = leading.reciprocal()?;
        if let Some(events) = &mut self.events {
            let used = divisors.iter().zip(&quotients).filter(|own| !own.1.is_empty());
            let quotients = used.map(|own| (*own.0, self.ring.value(own.1))).collect();
            events.push(event(Division { quotients, remainder: self.ring.value(&rest), leading }));
        }
        let monic: Terms = rest.into_iter().map(|(powers, own)| (powers, own * &scale)).collect();
        self.made.extend(Some(monic).filter(|own| !own.is_empty()));
        Ok(())
    }
}

/// Roughly what an operation on it costs, against one on a short fraction.
fn length(coefficient: &Value) -> usize {
    match coefficient.to_rational() {
        Some(number) => 1 + crate::number::height(&number) as usize / 128,
        None => 4 * (coefficient.term_count() + coefficient.denominator().term_count()).pow(2),
    }
}
