//! Judging what someone else has written: a claim, a root, or a working line by line.

mod claim;
mod comparison;
mod root;
mod slips;
mod working;

use std::collections::BTreeSet;

use algebra::{Decimal, Expr, Node, Proof, Rational, Symbol};
use derivation::{Derivation, Error, Field, Record, Result, say};

use super::search::Search;
use methods::Request;
use methods::board::Board;

/// What is to be checked.
#[derive(Clone, Debug, Default)]
pub struct Working {
    /// Each line lists its alternatives, and each of those the formulas that `=` joins.
    pub lines: Vec<Vec<Vec<Expr>>>,
    /// Whether the lines transform an expression, and are not equations to be solved.
    pub is_one_expression: bool,
    /// A number that is said to be a root.
    pub at: Option<Expr>,
    pub real: bool,
}

impl Working {
    fn formulas(&self) -> impl Iterator<Item = &Expr> {
        self.lines.iter().flatten().flatten()
    }

    /// Without `e` and `pi`.
    fn letters(&self) -> BTreeSet<Symbol> {
        self.formulas().flat_map(Expr::letters).filter(|letter| !letter.is_constant()).collect()
    }
}

pub fn check(request: &Request, given: &Working) -> Result<Derivation> {
    let lines = &given.lines;
    let equations = lines.iter().flatten().take(1).map(|run| working::equation(run)).collect();
    let other_formulas = given.formulas().chain(&given.at).cloned().collect();
    let request = &Request { equations, other_formulas, ..request.clone() };
    let is_numerical = given.letters().is_empty();
    match (&lines[..], &given.at) {
        ([line], Some(number)) if line.len() == 1 && line[0].len() <= 2 => {
            root::check(request, number)
        }
        (_, Some(_)) => Err(Error::usage(say!("check.at-one")).in_option("at")),
        ([line], None) if line.is_empty() || line.iter().any(|run| run.len() < 2) => {
            Err(Error::usage(say!("check.no-claim")).hint(say!("check.no-claim.hint")))
        }
        _ if lines.len() == 1 || is_numerical || given.is_one_expression || is_run(lines) => {
            claim::check(request, given)
        }
        _ => working::check(request, given),
    }
}

/// Whether the lines transform one expression, and are not equations to be solved.
fn is_run(lines: &[Vec<Vec<Expr>>]) -> bool {
    lines[1..].iter().all(|line| matches!(&line[..], [run] if run.len() == 1))
}

/// The derivation that is shown, and the proofs found beside it.
struct Judge<'a> {
    request: &'a Request,
    page: Search,
    unseen_proof: Option<Proof>,
}

impl<'a> Judge<'a> {
    fn new(title: derivation::Phrase, request: &'a Request, x: Symbol, is_real: bool) -> Self {
        Self {
            request,
            page: Search::new(Board::titled(title, request), x, is_real),
            unseen_proof: None,
        }
    }

    /// Work that is checked, but not shown. The numbers that it names stay known.
    fn unseen<T>(&mut self, work: impl FnOnce(&mut Search) -> Result<T>) -> Result<T> {
        let mut board = Board::new(None, self.request);
        board.digits = self.page.board.digits;
        let mut search = Search { board, ..self.page.clone() };
        let result = work(&mut search)?;
        (self.page.hidden, self.page.names) = (search.hidden, search.names);
        self.unseen_proof = self.unseen_proof.max(search.board.finish(Record::default())?.proof);
        Ok(result)
    }

    fn finish(self, holds: Option<bool>, fields: Vec<(&'static str, Field)>) -> Result<Derivation> {
        let mut outcome = Record::of("holds", holds);
        outcome.fields.extend(fields);
        let mut derivation = self.page.board.finish(outcome)?;
        derivation.proof = derivation.proof.max(self.unseen_proof).filter(|_| holds.is_some());
        Ok(derivation)
    }
}

/// A decimal, real or complex, as the box of the numbers that round to it.
struct Printed {
    /// Half a unit of the last place of the real and of the imaginary part.
    margins: [Rational; 2],
    digits: usize,
}

impl Printed {
    fn of(formula: &Expr) -> Option<Self> {
        let mut parts: [Option<Decimal>; 2] = [None, None];
        let mut has_point = false;
        for term in super::shape::summands(formula) {
            let (size, is_imaginary) = match term.split_sign().1.node() {
                Node::Product(factors)
                    if factors.len() == 2 && factors[1] == Expr::imaginary_unit() =>
                {
                    (factors[0].split_sign().1, true)
                }
                _ => (term.split_sign().1, false),
            };
            has_point |= matches!(size.node(), Node::Decimal(_));
            let decimal = match size.node() {
                Node::Decimal(decimal) => decimal.clone(),
                Node::Integer(whole) => Decimal::new(whole.clone(), 0),
                _ => return None,
            };
            parts[usize::from(is_imaginary)].replace(decimal).is_none().then_some(())?;
        }
        // A whole or missing part is meant to as many places as the other.
        let finest =
            parts.iter().flatten().map(|part| part.exponent).min().filter(|_| has_point)?;
        let digits = parts.iter().flatten().map(|part| part.mantissa.to_string().len()).max()?;
        let place = |part: Option<Decimal>| {
            part.map(|part| part.exponent).filter(|place| *place != 0).unwrap_or(finest)
        };
        Some(Self {
            margins: parts.map(|part| Decimal::new(5, place(part) - 1).to_rational()),
            digits,
        })
    }

    /// Whether a number that is `gap` away rounds to this one.
    fn admits(&self, search: &Search, gap: &Expr) -> Option<bool> {
        use super::condition::Condition;
        let place = search.enclose(gap).ok()?;
        if place.is_real() {
            return search.holds(&Condition::new(
                gap.abs(),
                algebra::Relation::AtMost,
                &self.margins[0],
            ));
        }
        let within = |(part, margin): (&algebra::Interval, &Rational)| {
            let is_inside = part.lower() >= -margin && part.upper() <= *margin;
            (is_inside || part.lower() > *margin || part.upper() < -margin).then_some(is_inside)
        };
        [&place.re, &place.im]
            .into_iter()
            .zip(&self.margins)
            .map(within)
            .try_fold(true, |all, one| Some(all && one?))
    }
}
