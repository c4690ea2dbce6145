//! Faugère's F4 ("A new efficient algorithm for computing Gröbner bases", 1999), modulo one prime. It
//! keeps the rows that gave something new, and only those are reduced modulo other primes.

use std::collections::HashSet;

use itertools::Itertools;

use super::echelon::Echelon;
use super::limits::{MAX_WORK, allow_entries};
use super::macaulay::{Macaulay, Row};
use super::monomials::{Monomial, Monomials};
use super::pairs::Pairs;
use crate::Integer;
use crate::budget::{self, Halt};
use crate::ideal::Order;
use crate::integer::{PrimeField, Residues};
use crate::multivariate::Sparse;

/// A monomial times the polynomial of some number.
pub(super) type Multiple = (Monomial, usize);

/// A matrix, and the free columns in which each new polynomial has terms.
struct Round {
    matrix: Macaulay,
    supports: Vec<Vec<usize>>,
}

/// The way to a Gröbner basis. Polynomials are numbered: those given, then those of each round.
pub(super) struct Trace {
    pub(super) monomials: Monomials,
    /// The monomials of each polynomial, from the highest down.
    pub(super) supports: Vec<Vec<Monomial>>,
    pub(super) pairs: Pairs,
    given: Vec<Vec<Integer>>,
    rounds: Vec<Round>,
}

impl Trace {
    /// With the polynomials modulo this prime. Nothing, if it divides a leading coefficient. There is at
    /// least one generator, and none is zero.
    pub(super) fn learnt(
        field: PrimeField,
        generators: &[Sparse],
        letters: usize,
        order: Order,
    ) -> Option<(Self, Vec<Residues>)> {
        if order == Order::Grevlex {
            return Self::by_degrees(field, generators, letters, order);
        }
        // In the order of a dictionary, reduction raises degrees without bound. With one more letter
        // that makes the generators homogeneous it cannot (Cox, Little and O'Shea, section 8.4).
        let forms = generators.iter().map(Sparse::homogenized).collect_vec();
        let (mut trace, polynomials) = Self::by_degrees(field, &forms, letters + 1, order)?;
        let Self { monomials, supports, pairs, .. } = &mut trace;
        for own in supports.iter_mut().flatten() {
            *own = monomials.of(&[&monomials.exponents(*own)[..letters], &[0]].concat());
        }
        let members =
            std::mem::take(&mut pairs.basis).into_iter().map(|own| (own.0, supports[own.0][0]));
        for member in members.sorted_by_key(|own| monomials.degree(own.1)) {
            if !pairs.basis.iter().any(|own| monomials.divides(own.1, member.1)) {
                pairs.basis.push(member);
            }
        }
        Some((trace, polynomials))
    }

    fn by_degrees(
        field: PrimeField,
        generators: &[Sparse],
        letters: usize,
        order: Order,
    ) -> Option<(Self, Vec<Residues>)> {
        let mut monomials = Monomials::new(letters, order);
        let ordered = |own: &Sparse| {
            let mut terms =
                own.terms().map(|own| (monomials.of(own.0), own.1.clone())).collect_vec();
            terms.sort_by(|a, b| monomials.compare(b.0, a.0));
            terms.into_iter().unzip()
        };
        let mut all: Vec<(Vec<_>, Vec<_>)> = generators.iter().map(ordered).collect();
        all.sort_by(|a, b| monomials.compare(b.0[0], a.0[0]));
        let (supports, given) = all.into_iter().unzip();
        let mut trace =
            Self { monomials, supports, pairs: Pairs::default(), given, rounds: vec![] };
        let mut polynomials = trace.replayed(field)?;
        let (mut paired, mut work) = (0, 0);
        loop {
            for (number, support) in trace.supports.iter().enumerate().skip(paired) {
                trace.pairs.include(&mut trace.monomials, (number, support[0]));
            }
            paired = trace.supports.len();
            let Some((mut matrix, free)) = trace.next_matrix() else {
                return Some((trace, polynomials));
            };
            let (rows, width) = (matrix.rows.len() as u64, matrix.free as u64);
            work += matrix.cost() as u64 + rows * rows.min(width) * width / 8;
            if work > MAX_WORK {
                budget::stop(Halt::System);
            }
            let (echelon, useful) = Echelon::of(field, matrix.remainders(field, &polynomials));
            let mut supports = Vec::new();
            for (_, row) in echelon.0 {
                let support = row.iter().positions(|own| *own != 0).collect_vec();
                trace.supports.push(support.iter().map(|own| free[*own]).collect());
                polynomials.push(support.iter().map(|own| row[*own]).collect());
                supports.push(support);
            }
            allow_entries(trace.supports.iter().map(Vec::len).sum());
            matrix.keep(&useful);
            trace.rounds.extend((!useful.is_empty()).then_some(Round { matrix, supports }));
        }
    }

    /// The monic polynomials modulo another prime, unless they have other terms there.
    pub(super) fn replayed(&self, field: PrimeField) -> Option<Vec<Residues>> {
        let monic = |own: &Vec<Integer>| {
            let own = own.iter().map(|own| field.reduce(own)).collect_vec();
            (own[0] != 0).then(|| field.scaled(&own, field.inverse(own[0])))
        };
        let mut polynomials: Vec<_> = self.given.iter().map(monic).collect::<Option<_>>()?;
        for Round { matrix, supports } in &self.rounds {
            let (echelon, _) = Echelon::of(field, matrix.remainders(field, &polynomials));
            (echelon.0.len() == supports.len()).then_some(())?;
            for ((pivot, mut row), support) in echelon.0.into_iter().zip(supports) {
                polynomials
                    .push(support.iter().map(|own| std::mem::take(&mut row[*own])).collect());
                (pivot == support[0] && row.iter().all(|own| *own == 0)).then_some(())?;
            }
        }
        Some(polynomials)
    }

    /// About the word operations for one more prime.
    pub(super) fn cost(&self) -> usize {
        self.rounds.iter().map(|own| own.matrix.cost()).sum()
    }

    /// Both halves of each S-polynomial of the lowest degree. One with each leading monomial reduces.
    fn next_matrix(&mut self) -> Option<(Macaulay, Vec<Monomial>)> {
        let pairs = self.pairs.take_lowest(&self.monomials);
        let halves = pairs.iter().flat_map(|pair| pair.members.map(|own| (pair.multiple, own)));
        let halves = halves.sorted_by_key(|(_, own)| (self.supports[own.0].len(), own.0)).unique();
        let (mut reducers, mut rows, mut leads) = (Vec::new(), Vec::new(), HashSet::new());
        for (multiple, (number, lead)) in halves {
            let list = if leads.insert(multiple) { &mut reducers } else { &mut rows };
            list.push((self.monomials.quotient(multiple, lead), number));
        }
        (!rows.is_empty()).then(|| self.matrix(&rows, &reducers))
    }

    /// Symbolic preprocessing: adds a reducer for each monomial that the basis can reduce. Gives the
    /// other monomials too, from the highest down.
    pub(super) fn matrix(
        &mut self,
        rows: &[Multiple],
        reducers: &[Multiple],
    ) -> (Macaulay, Vec<Monomial>) {
        let Self { monomials, supports, pairs, .. } = self;
        let basis = pairs.basis.iter().sorted_by_key(|own| supports[own.0].len()).collect_vec();
        let mut columns = Columns::default();
        let [rows, mut reducers] = [rows, reducers].map(|all| {
            all.iter().map(|own| columns.row(monomials, *own, &supports[own.1])).collect_vec()
        });
        let leads: HashSet<Monomial> = reducers.iter().map(|own| own.columns[0]).collect();
        let (mut free, mut done) = (Vec::new(), 0);
        while let Some(&monomial) = columns.seen.get(done) {
            done += 1;
            match basis.iter().find(|own| monomials.divides(own.1, monomial)) {
                _ if leads.contains(&monomial) => {}
                Some((number, lead)) => {
                    let multiple = (monomials.quotient(monomial, *lead), *number);
                    reducers.push(columns.row(monomials, multiple, &supports[*number]));
                }
                None => free.push(monomial),
            }
        }
        reducers.sort_unstable_by(|a, b| monomials.compare(b.columns[0], a.columns[0]));
        free.sort_unstable_by(|a, b| monomials.compare(*b, *a));
        let mut places = vec![0; monomials.count()];
        let in_order = reducers.iter().map(|own| &own.columns[0]).chain(&free);
        (0..).zip(in_order).for_each(|(place, own)| places[*own as usize] = place);
        let mut matrix = Macaulay { reducers, rows, free: free.len() };
        let all = matrix.reducers.iter_mut().chain(&mut matrix.rows);
        all.flat_map(|own| &mut own.columns).for_each(|own| *own = places[*own as usize]);
        allow_entries(matrix.rows.len() * matrix.free);
        (matrix, free)
    }
}

/// The monomials that the rows of a matrix hold so far.
#[derive(Default)]
struct Columns {
    seen: Vec<Monomial>,
    is_seen: Vec<bool>,
    entries: usize,
}

impl Columns {
    /// Its columns are still monomials.
    fn row(&mut self, monomials: &mut Monomials, multiple: Multiple, support: &[Monomial]) -> Row {
        budget::poll();
        self.entries += support.len();
        allow_entries(self.entries);
        let columns = support.iter().map(|own| monomials.product(multiple.0, *own)).collect_vec();
        self.is_seen.resize(monomials.count(), false);
        for own in &columns {
            if !std::mem::replace(&mut self.is_seen[*own as usize], true) {
                self.seen.push(*own);
            }
        }
        Row { polynomial: multiple.1, columns }
    }
}
