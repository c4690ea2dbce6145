//! Newton's method for as many equations as unknowns.

use algebra::number::ratio;
use algebra::{
    Approximation, Decimal, Equation, Expr, Interval, Part, Rational, Symbol, holds_one_zero,
};
use derivation::{
    Argument, Cell, Claim, Derivation, Error, MatrixFormula, Outcome, Result, Root, Table, Zero,
    say,
};
use itertools::Itertools;
use num_traits::{Signed, Zero as _};

use super::iterate::Settings;
use super::options::Stopping;
use super::settings;
use crate::board::Board;
use crate::{Request, plot};

/// Cramer's rule gives each step as one formula, which grows with the factorial of this.
const MAX_UNKNOWNS: usize = 4;
/// Names the coordinates in the table for the checker. No user can type it.
const ITERATE: Symbol = Symbol::new('¢');
const MAX_SILENT_STEPS: usize = 40;
const MAX_ITERATE: f64 = 1e30;
const RESIDUAL_DIGITS: usize = 3;
/// The box reaches this many digits past those shown.
const GUARD_DIGITS: usize = 6;

struct System {
    letters: Vec<Symbol>,
    functions: Vec<Expr>,
    /// For each unknown, its next value.
    step: Vec<Expr>,
}

pub fn newton_for_system(
    request: &Request,
    letters: &[Symbol],
    from: &[Expr],
    stopping: &Stopping,
) -> Result<Derivation> {
    let (count, settings) = (request.equations.len(), settings(stopping, request.digits)?);
    if letters.len() != count
        || count > MAX_UNKNOWNS
        || request.letters().iter().any(|own| !letters.contains(own))
    {
        return Err(Error::domain(say!("newtons.shape", limit = MAX_UNKNOWNS))
            .hint(say!("hint.try", command = "%solve")));
    }
    if from.len() != count {
        return Err(Error::usage(say!("newtons.start", letters = Argument::all(letters.to_vec())))
            .in_option("from"));
    }
    let mut board = Board::titled(say!("newtons.title"), request);
    crate::elimination::numbered(&mut board, request);
    let system = System::state(&mut board, request, letters)?;
    let start = from.iter().map(|own| held(own, &settings)).collect::<Result<Option<Vec<_>>>>()?;
    let start = start.filter(|own| system.values(own, &system.functions).is_some());
    let start = start.ok_or_else(|| Error::domain(say!("newtons.no-value")).in_option("from"))?;
    let (iterates, converged) = system.run(&mut board, start, &settings)?;
    let last = &iterates[iterates.len() - 1];
    let zero = system.zero_near(last, &settings);
    match &zero {
        Some(own) => {
            board.answer(if converged {
                say!("newtons.answer")
            } else {
                say!("newtons.answer-later")
            });
            own.coordinates.iter().for_each(|own| board.display(own.chain()));
            let radius =
                Interval::rational(own.radius.iter().max().unwrap_or(&Rational::zero()), 64)
                    .bound_above(1);
            board.say(say!("newtons.proved", radius = Expr::from(&radius)));
        }
        None => board.answer(say!("newtons.unproved")),
    }
    if let ([x, y], true) = (letters, request.plot != Some(false)) {
        let places = iterates
            .iter()
            .map(|own| [0, 1].map(|k| own[k].unrounded().estimate(&[])))
            .collect_vec();
        let root = zero
            .iter()
            .map(|own| [0, 1].map(|k| Expr::from(&own.centre[k]).estimate(&[])))
            .collect_vec();
        plot::attach(&mut board, figure(request, [*x, *y], &places, &root));
    }
    board.finish(Outcome::Approached { zero, converged })
}

/// The curves, and the iterates joined in their order.
fn figure(
    request: &Request,
    letters: [Symbol; 2],
    iterates: &[[f64; 2]],
    root: &[[f64; 2]],
) -> Option<derivation::Figure> {
    use derivation::{Mark, Stroke};
    let mut figure = plot::implicit::of_intersections(
        &request.equations,
        letters,
        &[&iterates[..1], root].concat(),
    )?;
    figure.caption = say!("newtons.caption");
    let marks = figure.marks()?;
    marks.retain(|own| !matches!(own, Mark::Root { at, .. } if !root.contains(at)));
    marks.push(Mark::Line(Stroke::Construction, iterates.to_vec()));
    marks.extend(iterates.iter().map(|own| Mark::Iterate { at: *own, name: None }));
    Some(figure)
}

/// A number to the working digits, unless it is not real or is huge.
fn held(number: &Expr, settings: &Settings) -> Result<Option<Expr>> {
    let decimal = number.approximate(settings.working)?;
    let is_usable = decimal.is_real() && number.estimate(&[]).abs() < MAX_ITERATE;
    Ok(is_usable.then(|| decimal.to_expr()))
}

fn determinant(rows: &[Vec<Expr>]) -> Expr {
    let Some((first, others)) = rows.split_first() else { return 1.into() };
    Expr::sum(first.iter().enumerate().map(|(column, entry)| {
        let minor =
            others.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect_vec();
        if column % 2 == 0 { entry * determinant(&minor) } else { -(entry * determinant(&minor)) }
    }))
}

impl System {
    fn state(board: &mut Board, request: &Request, letters: &[Symbol]) -> Result<Self> {
        let functions = request.equations.iter().map(Equation::difference).collect_vec();
        let slope = |own: &Expr, x: Symbol| {
            let raw = own.derivative(x)?;
            Ok(raw
                .value()
                .ok()
                .map(|own| board.write(&own))
                .filter(|own| own.size() <= raw.size())
                .unwrap_or(raw))
        };
        let row = |own: &Expr| letters.iter().map(|x| slope(own, *x)).collect::<Result<Vec<_>>>();
        let jacobian: Vec<_> = functions.iter().map(row).try_collect()?;
        let (f, j) = (board.fresh("FG"), board.fresh("JA"));
        board.step(say!("newtons.jacobian", f, j));
        for (name, rows) in
            [(f, functions.iter().map(|own| vec![own.clone()]).collect()), (j, jacobian.clone())]
        {
            board.claim(Claim::Matrices(vec![
                MatrixFormula::Named(name, Vec::clone(&rows)),
                MatrixFormula::Matrix(rows),
            ]));
        }
        let step = letters.iter().enumerate().map(|(column, x)| {
            let rows = jacobian.iter().zip(&functions).map(|(row, own)| {
                [&row[..column], std::slice::from_ref(own), &row[column + 1..]].concat()
            });
            *x - determinant(&rows.collect_vec()) / determinant(&jacobian)
        });
        let change = board.fresh("hd");
        board.step(say!("newtons.rule", equation = Equation::new(j * change, -f), change));
        Ok(Self { letters: letters.to_vec(), step: step.collect(), functions })
    }

    fn at(&self, formula: &Expr, point: &[Expr]) -> Expr {
        formula.replace(&|letter| {
            Some(point[self.letters.iter().position(|own| *own == letter)?].unrounded())
        })
    }

    /// Nothing, if one of them has no real value there.
    fn values(&self, point: &[Expr], formulas: &[Expr]) -> Option<Vec<Interval>> {
        let value = |own: &Expr| {
            let own = self.at(own, point);
            own.enclose_real(&[], own.starting_precision(RESIDUAL_DIGITS)).ok()
        };
        formulas.iter().map(value).collect()
    }

    fn next(&self, point: &[Expr], settings: &Settings) -> Option<Vec<Expr>> {
        self.values(point, &self.step)?;
        let next: Vec<_> = self
            .step
            .iter()
            .map(|own| held(&self.at(own, point), settings).ok()?)
            .collect::<Option<_>>()?;
        self.values(&next, &self.functions).map(|_| next)
    }

    /// Writes the table, and gives the iterates from the start on and whether the tolerance was met.
    fn run(
        &self,
        board: &mut Board,
        start: Vec<Expr>,
        settings: &Settings,
    ) -> Result<(Vec<Vec<Expr>>, bool)> {
        let names = |k: usize| {
            (0..self.letters.len())
                .map(|own| ITERATE.numbered(k * MAX_UNKNOWNS + own))
                .collect_vec()
        };
        let named = |k: usize| names(k).into_iter().map(Expr::from).collect_vec();
        let heads = (1..=self.functions.len())
            .map(|k| Cell::Words(say!("newtons.residual", label = derivation::Label(k))));
        let mut table = Table::grid(
            [Cell::heading(Symbol::new('k'))]
                .into_iter()
                .chain(self.letters.iter().map(|own| Cell::heading(*own)))
                .chain(heads),
        );
        let mut iterates = vec![start];
        let ending = loop {
            let (k, point) = (iterates.len() - 1, &iterates[iterates.len() - 1]);
            let mut row = vec![Cell::heading(k)];
            for (position, name) in names(k).into_iter().enumerate() {
                let held = point[position].clone();
                let (of, exact) = match k {
                    0 => (held.unrounded(), held.unrounded()),
                    _ => (
                        self.at(&self.step[position], &named(k - 1)),
                        self.at(&self.step[position], &iterates[k - 1]),
                    ),
                };
                row.push(Cell::Held {
                    shown: exact.approximate(settings.digits)?.to_expr(),
                    of,
                    name,
                    held,
                });
            }
            for own in &self.functions {
                row.push(Cell::Value {
                    shown: self.at(own, point).approximate(RESIDUAL_DIGITS)?.to_expr(),
                    of: self.at(own, &named(k)),
                });
            }
            table.row(row);
            let is_small = |own: &Interval| own.abs().upper() < settings.size.lower();
            if self.values(point, &self.functions).is_some_and(|own| own.iter().all(is_small)) {
                break None;
            }
            if k == settings.steps {
                break Some(say!("iteration.out-of-steps", count = k));
            }
            match self.next(point, settings) {
                Some(next) => iterates.push(next),
                None => break Some(say!("newtons.stuck")),
            }
        };
        board.step(say!("newtons.table", tolerance = &settings.tolerance));
        board.table(table);
        let converged = ending.is_none();
        ending.into_iter().for_each(|own| board.say(own));
        Ok((iterates, converged))
    }

    /// Goes on in silence until the iterates stand still, and then proves a box about them.
    fn zero_near(&self, last: &[Expr], settings: &Settings) -> Option<Zero> {
        let exact = |point: &[Expr]| {
            point.iter().map(|own| own.unrounded().to_rational()).collect::<Option<Vec<_>>>()
        };
        let unit = Decimal::new(1, -((settings.digits + GUARD_DIGITS) as i64)).to_rational();
        let mut point = last.to_vec();
        for _ in 0..MAX_SILENT_STEPS {
            let (old, next) = (exact(&point)?, self.next(&point, settings)?);
            let centre = exact(&next)?;
            // A coordinate that is lost among the others' errors is given as a rounded zero.
            let size = |own: &Rational| Some(own.abs()).filter(|own| *own > unit);
            let radius =
                centre.iter().map(|own| size(own).unwrap_or(ratio(1, 1)) * &unit).collect_vec();
            if old
                .iter()
                .zip(&centre)
                .zip(&radius)
                .all(|((old, new), radius)| (old - new).abs() < *radius)
            {
                let precision = 4 * Interval::bits_for(settings.digits + GUARD_DIGITS);
                let decimal = |own: &Rational| match size(own) {
                    Some(_) => Interval::rational(own, precision).rounded(settings.digits),
                    None => Some(Decimal::new(0, -(settings.digits as i64))),
                };
                let root = |((x, own), radius): ((&Symbol, &Rational), &Rational)| {
                    let is_clear = |decimal: &Decimal| {
                        (decimal.to_rational() - own).abs() + radius
                            <= Decimal::new(5, decimal.exponent - 1).to_rational()
                    };
                    let re = Part { decimal: decimal(own).filter(is_clear)?, exact: false };
                    Some(Root::decimal(*x, Approximation { re, im: Part::zero() }))
                };
                let coordinates = self
                    .letters
                    .iter()
                    .zip(&centre)
                    .zip(&radius)
                    .map(root)
                    .collect::<Option<_>>()?;
                return holds_one_zero(&self.functions, &self.letters, &centre, &radius, precision)
                    .then_some(Zero { coordinates, centre, radius });
            }
            point = next;
        }
        None
    }
}
