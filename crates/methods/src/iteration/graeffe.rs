//! Graeffe's method: squaring the roots until their moduli lie far apart.
//!
//! Source: the cubic thesis, section 3.2.

use algebra::{Expr, Function, Symbol, Value};
use derivation::{
    Among, Cell, Chain, Derivation, Error, Iteration, Outcome, Part, Result, Root, Table, Trust,
    say,
};
use itertools::Itertools;

use super::moduli;
use crate::Request;
use crate::board::{Board, COUNTER, Polynomial, rounded};

const MAX_STEPS: usize = 30;
/// Without `--steps`, it stops when the moduli agree to this many digits, or after this many steps.
const SETTLED_DIGITS: usize = 6;
const DEFAULT_STEPS: usize = 8;
const GUARD_DIGITS: usize = 40;
/// A coefficient is shown exactly up to this many bits.
const MAX_EXACT_BITS: u64 = 48;

/// The coefficients after each squaring, the leading one first.
struct Squarings {
    family: Symbol,
    rows: Vec<Vec<Entry>>,
}

struct Entry {
    held: Expr,
    of: Expr,
}

impl Squarings {
    fn name(&self, step: usize, place: usize) -> Symbol {
        self.family.with_index(&format!("{step},{place}")).unwrap_or(self.family)
    }

    fn rule(coefficient: impl Fn(usize) -> Expr, place: usize, degree: usize) -> Expr {
        let cross = (1..=place.min(degree - place))
            .map(|l| (l, 2 * coefficient(place - l) * coefficient(place + l)));
        let terms = [(0, coefficient(place).pow(2))].into_iter().chain(cross);
        Expr::sum(terms.map(|(l, term)| if (place + l) % 2 == 1 { -term } else { term }))
    }

    fn square(&mut self, digits: usize) -> Result<()> {
        let (step, degree) = (self.rows.len() - 1, self.rows[0].len() - 1);
        let entry = |place: usize| {
            let number = Self::rule(|j| self.rows[step][j].held.unrounded(), place, degree);
            let is_short = |value: &Value| {
                value.is_zero()
                    || value
                        .to_rational()
                        .is_some_and(|value| algebra::number::height(&value) <= 4 * MAX_EXACT_BITS)
            };
            let is_exact =
                !Self::rule(|j| self.rows[step][j].held.clone(), place, degree).is_rounded();
            let exact = is_exact.then(|| number.value()).transpose()?.filter(is_short);
            let held = exact.map_or_else(
                || rounded(&number, digits + GUARD_DIGITS),
                |exact| Ok(exact.to_expr()),
            )?;
            Ok::<_, Error>(Entry {
                held,
                of: Self::rule(|j| self.name(step, j).into(), place, degree),
            })
        };
        let row = (0..=degree).map(entry).try_collect()?;
        self.rows.push(row);
        Ok(())
    }

    /// `|a_high / a_low|` to the power `1 / (2^step·(high - low))`, by name and as a number.
    fn modulus(&self, step: usize, low: usize, high: usize) -> Option<[Expr; 2]> {
        let numbers = [low, high].map(|place| self.rows[step][place].held.unrounded());
        let root = |[low_entry, high_entry]: [Expr; 2]| {
            Function::Exp
                .of(Function::Ln.of((high_entry / low_entry).abs()) / ((high - low) << step))
        };
        (!numbers.iter().any(|number| number.is_integer(0)))
            .then(|| [root([low, high].map(|place| self.name(step, place).into())), root(numbers)])
    }

    fn moduli(&self, step: usize, digits: usize) -> Result<Vec<Cell>> {
        let cell = |place: usize| match self.modulus(step, place - 1, place) {
            Some([of, number]) => Ok(Cell::Value { shown: rounded(&number, digits)?, of }),
            None => Ok(Cell::Empty),
        };
        (1..self.rows[0].len()).map(cell).collect()
    }
}

fn shown(cells: &[Cell]) -> Vec<Expr> {
    cells
        .iter()
        .filter_map(
            |cell| if let Cell::Value { shown, .. } = cell { Some(shown.clone()) } else { None },
        )
        .collect()
}

pub fn graeffe(request: &Request, steps: Option<usize>) -> Result<Derivation> {
    let mut board = Board::titled(say!("graeffe.title"), request);
    let f = board.polynomial_problem(request)?;
    f.require_real_numbers()?;
    if steps.is_some_and(|steps| steps > MAX_STEPS) {
        return Err(Error::limit(say!("graeffe.limit", limit = MAX_STEPS)).in_option("steps"));
    }
    let (x, zeros, digits) = (f.letter, f.dense.zero_roots(), board.digits);
    let coefficients = f
        .dense
        .lowered_by(zeros)
        .coefficients()
        .iter()
        .rev()
        .map(|coefficient| board.write(coefficient))
        .collect_vec();
    let degree = coefficients.len() - 1;
    let first = coefficients
        .iter()
        .map(|coefficient| Entry { held: coefficient.clone(), of: coefficient.clone() })
        .collect();
    let mut table = Squarings { family: board.fresh("aAc"), rows: vec![first] };
    if zeros > 0 {
        board.step(say!("graeffe.zero", power = x.pow(zeros)));
        board.verify(f.itself(), x.pow(zeros) * in_falling_powers(&coefficients, &x.into()));
    }
    for step in (1..=steps.unwrap_or(DEFAULT_STEPS)).take_while(|_| degree > 0) {
        table.square(digits)?;
        if steps.is_none()
            && shown(&table.moduli(step, SETTLED_DIGITS)?)
                == shown(&table.moduli(step - 1, SETTLED_DIGITS)?)
        {
            break;
        }
    }
    let last = table.rows.len() - 1;
    if degree > 0 {
        show_squarings(&mut board, &table, &coefficients, x)?;
        let (a, j) = (
            |index: &str| table.family.with_index(index).unwrap_or(table.family),
            board.numbered(x, 0),
        );
        board.step(say!("graeffe.moduli"));
        board.cite(Trust::VieteRelations);
        let estimate = (a("j") / a("j-1")).abs().pow(1 / Expr::from(2).pow(COUNTER));
        board.display(
            Chain::of(Expr::from(j.with_index("j").unwrap_or(j)).abs())
                .then(algebra::Relation::Approximate, estimate),
        );
        let head = [Cell::heading(COUNTER)]
            .into_iter()
            .chain((1..=degree).map(|place| Cell::heading(Expr::from(j.numbered(place)).abs())));
        let rows = (1..=last)
            .map(|step| {
                Ok::<_, Error>([vec![Cell::heading(step)], table.moduli(step, digits)?].concat())
            })
            .try_collect()?;
        board.grid(head.collect(), rows);
    }
    let (roots, is_complete) = conclude(&mut board, &f, &table)?;
    let iterates = shown(&table.moduli(last, digits)?);
    board.finish(Outcome::Iteration(Iteration { roots, iterates, converged: None, is_complete }))
}

fn in_falling_powers(coefficients: &[Expr], x: &Expr) -> Expr {
    Expr::sum(coefficients.iter().rev().enumerate().map(|(power, own)| own * x.pow(power)))
}

fn show_squarings(board: &mut Board, table: &Squarings, given: &[Expr], x: Symbol) -> Result<()> {
    let (family, degree) = (table.family, given.len() - 1);
    board.step(say!("graeffe.rule", first = family.numbered(0)));
    let mut squared = Vec::new();
    for place in 0..=degree {
        let by_name = Squarings::rule(|j| family.numbered(j).into(), place, degree);
        let substituted = by_name.replace(&|name| {
            (0..=degree).find(|j| family.numbered(*j) == name).map(|j| given[j].clone())
        });
        let result = board.write(&substituted.value()?);
        board.silently(derivation::Claim::Holds(Chain::of(&substituted).is(&result)));
        squared.push(result.clone());
        board.display(
            Chain::of(family.numbered(place).with_primes(1)).is(by_name).is(substituted).is(result),
        );
    }
    // g(x²) = ±f(x)·f(-x) is what makes the roots of g the squares of those of f.
    let product = in_falling_powers(given, &x.into()) * in_falling_powers(given, &-x);
    let product = if degree % 2 == 0 { product } else { -product };
    board.verify(in_falling_powers(&squared, &x.pow(2)), product);
    board.step(say!("graeffe.repeat"));
    let mut rows = Vec::new();
    for (step, row) in table.rows.iter().enumerate() {
        let mut cells = vec![Cell::heading(step)];
        for (place, Entry { held, of }) in row.iter().enumerate() {
            let exact =
                Some(held).filter(|held| !held.is_rounded()).and_then(|held| held.value().ok());
            let is_short = |value: &Value| {
                step == 0
                    || value
                        .to_rational()
                        .is_some_and(|value| algebra::number::height(&value) <= MAX_EXACT_BITS)
            };
            let shown = exact.filter(is_short).map_or_else(
                || rounded(&held.unrounded(), board.digits),
                |value| Ok(board.write(&value)),
            )?;
            cells.push(Cell::Held {
                shown,
                of: of.clone(),
                name: table.name(step, place),
                held: held.clone(),
            });
        }
        rows.push(cells);
    }
    board.grid(
        [COUNTER]
            .into_iter()
            .chain((0..=degree).map(|place| family.numbered(place)))
            .map(Cell::heading)
            .collect(),
        rows,
    );
    Ok(())
}

/// Finds the signs, and gives the roots that the method has separated, and whether those are all.
fn conclude(board: &mut Board, f: &Polynomial, table: &Squarings) -> Result<(Vec<Root>, bool)> {
    let (last, digits) = (table.rows.len() - 1, board.digits);
    let (located, groups) = moduli::grouped(&f.dense, digits)?;
    let (mut roots, mut estimates, mut obstacles, mut place) =
        (Vec::new(), Vec::new(), Vec::new(), 0);
    for group in groups {
        let (root, size) = (
            &located.all[group[0]],
            group.iter().map(|position| located.all[*position].multiplicity).sum::<usize>(),
        );
        let name = board.numbered(f.letter, place + 1);
        let modulus = (place + size < table.rows[0].len())
            .then(|| table.modulus(last, place, place + size))
            .flatten();
        if size == 1 || root.place.contains_zero() {
            roots.push(root.named(board, name));
            estimates.extend(modulus.map(|[_, number]| (name, number, root)));
        } else {
            let [first, last] =
                [place + 1, place + size].map(|number| board.numbered(f.letter, number));
            obstacles.push(say!(
                "graeffe.equal",
                first,
                last,
                reason = moduli::obstacle(&located, &group)
            ));
        }
        place += size;
    }
    let mut bounds = Vec::new();
    if !estimates.is_empty() {
        board.step(say!("graeffe.signs"));
        let m = board.fresh("mμ");
        let mut signs = Table::grid([m.into(), f.of(m), f.of(-m)].map(Cell::Heading));
        for (name, number, root) in estimates {
            let size = rounded(&number, digits)?.unrounded();
            let value = |point: Expr| {
                Ok::<_, Error>(Cell::Value {
                    shown: f.dense.at(&point.value()?).approximate(4)?.to_expr(),
                    of: f.of(point),
                })
            };
            signs.row([Cell::heading(&size), value(size.clone())?, value(-&size)?]);
            let signed =
                if root.place.re.sign().is_some_and(|sign| sign.is_lt()) { -size } else { size };
            bounds.push(moduli::error(signed.clone(), &signed, name, &root.place)?);
        }
        board.table(signs);
    }
    board.answer(if roots.is_empty() { say!("graeffe.none") } else { say!("graeffe.answer") });
    board.claim(located.claim(
        f.letter,
        &roots,
        if obstacles.is_empty() { Among::All } else { Among::Some },
    ));
    if !bounds.is_empty() {
        board.say(say!("graeffe.errors"));
        bounds.into_iter().for_each(|bound| board.show(bound));
    }
    let is_complete = obstacles.is_empty();
    obstacles.into_iter().for_each(|obstacle| board.say(obstacle));
    if !is_complete {
        board.add(Part::Trusted(Trust::EqualModuli));
        board.say(say!("hint.try", command = "%roots"));
    }
    Ok((roots, is_complete))
}
