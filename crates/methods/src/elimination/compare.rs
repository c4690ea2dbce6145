//! One table of the methods on the same pair.
//!
//! Source: the elimination thesis, chapter 4.

use algebra::{Expr, Value};
use derivation::{Cell, Chain, Derivation, Error, Outcome, Result, Role, Table, say};
use itertools::Itertools;

use super::methods::{METHODS, Method, named};
use super::problem::{pair, stated_pair, unknowns};
use super::{conclusion, groebner};
use crate::Request;
use crate::board::Board;

/// The most nodes in a cell of the table.
const MAX_CELL: u64 = 22;
/// The most solutions of a pair whose basis is quick to find.
const MAX_BASIS_DEGREE: usize = 12;

struct Entry {
    name: &'static str,
    eliminant: Value,
    steps: usize,
}

pub fn compared() -> Vec<&'static str> {
    [super::names(), vec![groebner::NAME]].concat()
}

/// Without names, all the methods are compared.
pub fn compare(request: &Request, names: &[&str]) -> Result<Derivation> {
    let letter = unknowns(request)?[0];
    let mut board = Board::titled(say!("compare.title", letter), request);
    let [f, g] = stated_pair(&mut board, request, letter)?;
    let methods = match names {
        [] => METHODS.iter().collect_vec(),
        names => names.iter().unique().filter_map(|name| named(name)).collect(),
    };
    let resultant = f.polynomial.resultant(&g.polynomial)?;
    let mut entries: Vec<Entry> = methods
        .into_iter()
        .map(|method| carry_out(request, letter, method, &resultant))
        .try_collect()?;
    let basis = (names.is_empty() || names.contains(&groebner::NAME))
        .then(|| by_basis(request, letter))
        .flatten();
    if basis.is_none() && names.contains(&groebner::NAME) {
        return Err(Error::domain(say!("compare.no-basis")).in_option("methods"));
    }
    let has_basis = basis.is_some() && !resultant.is_zero();
    entries.extend(basis.transpose()?);
    let name = board.fresh("RD");
    board.step(say!("compare.resultant"));
    if f.degree() * g.degree() > 0 {
        board.show_resultant(name, &f.polynomial, &g.polynomial, &resultant);
    } else {
        board.define(Chain::of(name).is(board.write(&resultant)));
    }
    let factors = entries.iter().map(|entry| entry.eliminant.over(&resultant).ok()).collect_vec();
    let shown = abbreviated(&mut board, &factors);
    let head = [
        say!("compare.method"),
        say!("compare.eliminant"),
        say!("compare.extraneous"),
        say!("compare.degree"),
        say!("compare.steps"),
    ];
    let mut table = Table::grid(head.map(Cell::Words));
    for (entry, factor) in entries.iter().zip(shown) {
        let eliminant = board.write(&entry.eliminant);
        let letters = entry.eliminant.variables().into_iter().collect_vec();
        table.row([
            Cell::Words(say!("row.name", name = entry.name)),
            Cell::Value {
                shown: factor.as_ref().map_or(eliminant.clone(), |factor| factor * name),
                of: eliminant,
            },
            factor.map_or(Cell::Empty, Cell::Heading),
            if entry.eliminant.is_zero() {
                Cell::Empty
            } else {
                Cell::heading(entry.eliminant.degree_in(&letters))
            },
            Cell::heading(entry.steps),
        ]);
    }
    board.answer(if resultant.is_zero() {
        say!("compare.common")
    } else {
        say!("compare.table", name)
    });
    board.table(table);
    has_basis.then(|| board.remark(say!("compare.basis", letter)));
    let results = entries
        .iter()
        .map(|entry| (entry.name, conclusion::result(&board, &entry.eliminant, &resultant)));
    let outcome = Outcome::Comparison(results.collect());
    board.finish(outcome)
}

/// Runs a method on a board of its own, and has its steps checked.
fn carry_out(
    request: &Request,
    letter: algebra::Symbol,
    method: &'static Method,
    resultant: &Value,
) -> Result<Entry, Error> {
    let mut board = Board::new(None, request);
    let [f, g] = stated_pair(&mut board, request, letter)?;
    board.begin(Role::Remark);
    let eliminant = pair(&mut board, &f, &g, method.procedure)?.value;
    let outcome = Outcome::Elimination(conclusion::result(&board, &eliminant, resultant));
    let steps = board.finish(outcome)?.steps;
    let steps = steps.iter().rev().take_while(|step| step.role == Role::Working).count();
    Ok(Entry { name: method.name, eliminant, steps })
}

/// With one other letter, one polynomial gives all the consequences in that letter.
fn by_basis(request: &Request, letter: algebra::Symbol) -> Option<Result<Entry>> {
    let other = request.letters().into_iter().filter(|own| *own != letter).exactly_one().ok()?;
    let request = Request { unknowns: vec![letter, other], ..request.clone() };
    let degree =
        |own: &algebra::Equation| Some(own.difference().value().ok()?.degree_in(&request.unknowns));
    let bound: usize = request.equations.iter().map(degree).product::<Option<_>>()?;
    (bound <= MAX_BASIS_DEGREE && groebner::letters(&request).is_ok()).then_some(())?;
    Some(groebner::groebner(&request, algebra::ideal::Order::Lex).and_then(|own| {
        let last = own.outcome.main().pop().filter(|own| !own.contains(letter));
        let eliminant = last.map_or(Ok(Value::zero()), |own| own.value())?.primitive().1;
        Ok(Entry {
            name: groebner::NAME,
            eliminant,
            steps: own.steps.iter().filter(|own| own.role == Role::Working).count(),
        })
    }))
}

/// The factors as the table shows them; those too long for it are named first.
fn abbreviated(board: &mut Board, factors: &[Option<Value>]) -> Vec<Option<Expr>> {
    let (family, mut long) = (board.fresh("EF"), Vec::new());
    let mut shown = |factor: &Value| {
        let written = board.write(factor);
        if written.size() <= MAX_CELL {
            return written;
        }
        let position = long.iter().position(|known| *known == written).unwrap_or_else(|| {
            if long.is_empty() {
                board.step(say!("compare.long"));
            }
            long.push(written.clone());
            board.define(Chain::of(family.numbered(long.len())).is(written));
            long.len() - 1
        });
        family.numbered(position + 1).into()
    };
    factors.iter().map(|factor| factor.as_ref().map(&mut shown)).collect()
}
