//! Buchberger's algorithm, pair by pair.
//!
//! Source: Cox, Little and O'Shea, *Ideals, Varieties, and Algorithms*, sections 2.6, 2.7 and 2.10.

use algebra::ideal::{Division, Event, Modular, Order, Ring};
use algebra::{Equation, Expr, Fault, Ideal, Symbol, Value};
use derivation::{
    Argument, Chain, Combination, Derivation, Error, Label, Outcome, Part, Phrase, Result, say,
};
use itertools::Itertools;

use crate::Request;
use crate::board::Board;

pub const NAME: &str = "groebner";
/// Nobody would follow more pairs, or a longer polynomial.
const MAX_SHOWN_PAIRS: usize = 14;
const MAX_SHOWN_SIZE: u64 = 150;
const MAX_LISTED: usize = 8;
/// Operations on short terms. Past this the basis is sought modulo primes.
const MAX_TEXTBOOK_WORK: usize = 100_000;

/// A polynomial that the board has numbered.
pub type Member = (Label, Value);

struct Page<'a> {
    board: &'a mut Board,
    ring: &'a Ring,
    /// In the order in which the algorithm has made them.
    made: Vec<Member>,
    is_shown: bool,
}

pub fn groebner(request: &Request, order: Order) -> Result<Derivation> {
    let ring = Ring { letters: letters(request)?, order };
    let values = request.equations.iter().map(|own| own.difference().value());
    let (values, mut modular): (Vec<Value>, _) = (values.try_collect()?, None);
    let traced = traced(&values, &ring, || {
        modular = Modular::new(&values, &ring.letters).and_then(|own| own.basis(order));
        modular.as_ref().map_or(Ok(()), |_| Err(Fault::Overflow.into()))
    });
    let is_modular = modular.is_some();
    let title = if is_modular { say!("groebner.title-modular") } else { say!("groebner.title") };
    let mut board = Board::titled(title, request);
    let given =
        request.equations.iter().map(|own| board.given(own.clone())).zip(values).collect_vec();
    let basis = match modular {
        Some(basis) => {
            state_order(&mut board, &ring);
            board.step(say!("groebner.modular"));
            basis
        }
        None => write(&mut board, &given, &ring, &traced?.1, false)?
            .into_iter()
            .map(|own| own.1)
            .collect(),
    };
    let basis = basis.iter().rev().map(|own| ring.written(own, board.writer)).collect_vec();
    board.answer(match &basis[..] {
        [] => say!("groebner.zero"),
        [only] if only.is_integer(1) => say!("groebner.one"),
        _ => say!("groebner.answer", count = basis.len()),
    });
    basis.iter().for_each(|own| board.display(Chain::of(own)));
    let others =
        request.letters().into_iter().filter(|own| !ring.letters.contains(own)).collect_vec();
    if !others.is_empty() {
        board.say(say!("groebner.general", letters = Argument::all(others)));
    }
    board.finish(Outcome::Basis { ring, basis, is_modular })
}

/// Those that are named; or else all, with x, y, z and t first.
pub(crate) fn letters(request: &Request) -> Result<Vec<Symbol>> {
    let place =
        |own: &Symbol| Symbol::UNKNOWNS.iter().position(|usual| usual == own).unwrap_or(usize::MAX);
    let all = request.letters().into_iter().sorted_by_key(place).collect_vec();
    let letters = if request.unknowns.is_empty() { all } else { request.unknowns.clone() };
    for (position, own) in request.equations.iter().enumerate() {
        if let Some(letter) = letters.iter().find(|x| !own.difference().is_polynomial_in(**x)) {
            let error = Error::domain(say!("groebner.not-polynomial", letter = *letter));
            return Err(error.hint(say!("groebner.not-polynomial.hint")).in_argument(position));
        }
    }
    Ok(letters)
}

/// Writes the way from numbered polynomials to their reduced basis, which it gives from the lowest up. If
/// that way is long, `go_on` may end it with an error.
pub fn work(
    board: &mut Board,
    given: &[Member],
    ring: &Ring,
    go_on: impl FnOnce() -> Result<()>,
) -> Result<(Ideal, Vec<Member>)> {
    let (ideal, events) =
        traced(&given.iter().map(|own| own.1.clone()).collect_vec(), ring, go_on)?;
    Ok((ideal, write(board, given, ring, &events, true)?))
}

fn traced(
    given: &[Value],
    ring: &Ring,
    go_on: impl FnOnce() -> Result<()>,
) -> Result<(Ideal, Vec<Event>)> {
    Ideal::traced(given, ring, MAX_TEXTBOOK_WORK).or_else(|_| {
        go_on()?;
        Ok(Ideal::traced(given, ring, usize::MAX)?)
    })
}

fn state_order(board: &mut Board, ring: &Ring) {
    let letters = Argument::Listed(ring.letters.iter().map(|own| (*own).into()).collect());
    board.step(match ring.order {
        Order::Lex => say!("groebner.lex", letters),
        Order::Grevlex => say!("groebner.grevlex", letters),
    });
}

fn write(
    board: &mut Board,
    given: &[Member],
    ring: &Ring,
    events: &[Event],
    ends_with_basis: bool,
) -> Result<Vec<Member>> {
    state_order(board, ring);
    let mut page = Page { board, ring, made: Vec::new(), is_shown: true };
    let (mut pairs, mut basis) = (0, Vec::new());
    let is_pair = |own: &&Event| matches!(own, Event::Paired { .. });
    for run in events.chunk_by(|a, b| std::mem::discriminant(a) == std::mem::discriminant(b)) {
        match run[0] {
            Event::Given(..) => page.start(run, given)?,
            Event::Skipped { .. } => page.list(say!("groebner.skipped", count = run.len()), run),
            Event::Dropped { .. } => page.list(say!("groebner.dropped"), run),
            Event::Kept(..) => {
                let is_scattered = page.is_shown;
                basis = page.reduce(run)?;
                (ends_with_basis && is_scattered).then(|| page.gather(&basis));
            }
            Event::Paired { .. } => {
                for event in run {
                    page.pair(event, pairs, events.iter().filter(is_pair).count() - pairs)?;
                    pairs += 1;
                }
            }
        }
    }
    Ok(basis)
}

impl Page<'_> {
    fn write(&self, polynomial: &Value) -> Expr {
        self.ring.written(polynomial, self.board.writer)
    }

    fn lead(&self, member: usize) -> Expr {
        let exponents =
            self.ring.leading(&self.made[member].1).map(|own| own.0).unwrap_or_default();
        self.board.write(&self.ring.monomial(&exponents))
    }

    fn multiples(&self, terms: impl IntoIterator<Item = (usize, Value)>) -> Combination {
        let terms = terms.into_iter().map(|(member, own)| (self.write(&own), self.made[member].0));
        Combination { terms: terms.collect(), values: Vec::new(), divisor: 1.into() }
    }

    /// Numbers what a division leaves of a combination, made monic.
    fn add(&mut self, mut source: Combination, division: &Division) -> Result<()> {
        source
            .terms
            .extend(self.multiples(division.quotients.iter().map(|own| (own.0, -&own.1))).terms);
        let monic = division.remainder.over(&division.leading)?;
        let (source, line) =
            (source.over(self.write(&division.leading)), Equation::zero(self.write(&monic)));
        if monic.is_zero() {
            self.board.rewrite(source, line);
        } else {
            self.made.push((self.board.derive(source, line), monic.clone()));
        }
        if monic.is_zero() || !self.is_shown {
            self.board.hide_last();
        }
        Ok(())
    }

    /// A generator that is monic and in order keeps its number.
    fn start(&mut self, run: &[Event], given: &[Member]) -> Result<()> {
        let mut is_said = false;
        for event in run {
            let Event::Given(position, division) = event else { continue };
            let (label, value) = given[*position].clone();
            if division.leading.is_one() {
                self.made.extend((!value.is_zero()).then_some((label, value)));
                continue;
            }
            (!std::mem::replace(&mut is_said, true))
                .then(|| self.board.say(say!("groebner.monic")));
            self.add(Combination::of(label), division)?;
        }
        let each = (0..self.made.len())
            .map(|own| say!("groebner.lead-of", term = self.lead(own), label = self.made[own].0));
        let terms = Argument::all(each.collect_vec());
        (!self.made.is_empty()).then(|| self.board.say(say!("groebner.leads", terms)));
        Ok(())
    }

    /// `left` counts this pair too.
    fn pair(&mut self, event: &Event, done: usize, left: usize) -> Result<()> {
        let Event::Paired { pair: [a, b], multipliers: [p, q], difference, division } = event
        else {
            return Ok(());
        };
        let (source, written) =
            (self.multiples([(*a, p.clone()), (*b, -q)]), self.write(difference));
        let is_long = written.size().max(self.write(&division.remainder).size()) > MAX_SHOWN_SIZE;
        if self.is_shown && (!self.board.shows_working || done >= MAX_SHOWN_PAIRS || is_long) {
            self.board.step(say!("groebner.others", count = left));
            self.is_shown = false;
        }
        if !self.is_shown {
            return self.add(source, division);
        }
        let (first, second) = (self.made[*a].0, self.made[*b].0);
        self.board.step(say!("groebner.pair", first, second, sum = source.clone()));
        let is_bare =
            division.quotients.is_empty() && division.leading.is_one() && !difference.is_zero();
        if !is_bare {
            self.board.rewrite(source.clone(), Equation::zero(written));
        }
        let (sum, divisor) =
            (self.multiples(division.quotients.clone()), self.write(&division.leading));
        let has_quotient = !division.quotients.is_empty();
        let text = match (division.remainder.is_zero(), has_quotient, division.leading.is_one()) {
            (true, true, _) => say!("groebner.nothing-left", sum),
            (true, false, _) => say!("groebner.nothing-new"),
            (false, true, true) => say!("groebner.remainder", sum),
            (false, true, false) => say!("groebner.remainder-monic", sum, divisor),
            (false, false, true) => say!("groebner.irreducible"),
            (false, false, false) => say!("groebner.irreducible-monic", divisor),
        };
        self.board.say(text);
        self.add(source, division)
    }

    fn list(&mut self, text: Phrase, run: &[Event]) {
        if !self.is_shown {
            return;
        }
        self.board.step(text);
        for event in run.iter().take(MAX_LISTED) {
            let label = |own: &usize| self.made[*own].0;
            let item = match event {
                Event::Skipped { pair: [a, b], through: None } => {
                    say!(
                        "groebner.coprime",
                        first = label(a),
                        second = label(b),
                        a = self.lead(*a),
                        b = self.lead(*b)
                    )
                }
                Event::Skipped { pair: [a, b], through: Some(c) } => {
                    say!(
                        "groebner.chain",
                        first = label(a),
                        second = label(b),
                        third = label(c),
                        term = self.lead(*c)
                    )
                }
                Event::Dropped { member, by } => {
                    say!(
                        "groebner.multiple",
                        label = label(member),
                        other = label(by),
                        a = self.lead(*member),
                        b = self.lead(*by)
                    )
                }
                _ => continue,
            };
            self.board.add(Part::Item(item));
        }
        (run.len() > MAX_LISTED).then(|| {
            self.board.add(Part::Item(say!("groebner.more", count = run.len() - MAX_LISTED)))
        });
    }

    fn gather(&mut self, basis: &[Member]) {
        self.board.step(say!("groebner.reduced"));
        for (label, member) in basis {
            let line = Equation::zero(self.write(member));
            self.board.add(Part::Item(say!("groebner.member", label = *label, line)));
        }
    }

    fn reduce(&mut self, run: &[Event]) -> Result<Vec<Member>> {
        let (first, was_shown) = (self.made.len(), std::mem::replace(&mut self.is_shown, true));
        let mut text =
            Some(if was_shown { say!("groebner.reduce") } else { say!("groebner.reduced") });
        for event in run {
            let Event::Kept(member, division) = event else { continue };
            let label = self.made[*member].0;
            if was_shown && division.quotients.is_empty() {
                self.made.push(self.made[*member].clone());
                continue;
            }
            text.take().into_iter().for_each(|own| self.board.step(own));
            let sum = self.multiples(division.quotients.clone());
            was_shown.then(|| self.board.say(say!("groebner.take-from", label, sum)));
            self.add(Combination::of(label), division)?;
        }
        Ok(self.made.split_off(first))
    }
}
