//! Sylvester's canonical form: a form of degree `2n + 1` as a sum of `n + 1` powers.
//!
//! Source: Studnička, notes 1 and 2.

mod cubic;

use algebra::number::binomial;
use algebra::{Dense, Expr, Fault, Matrix, Relation, Symbol, Value};
use derivation::{Chain, Claim, Derivation, Error, Outcome, Result, Role, say};
use itertools::Itertools;

pub(super) use self::cubic::solve as solve_cubic;
use super::quartic;
use crate::Request;
use crate::board::{Board, Stated, polynomial_in};
use crate::located::Roots;

/// `Σ C(d, k)·a_k·x^(d-k)·y^k`, where `y` may be 1.
struct Form {
    x: Symbol,
    y: Expr,
    moments: Vec<Value>,
}

impl Form {
    fn new(polynomial: &Dense, degree: usize, x: Symbol, y: Expr) -> Result<Self> {
        let moment = |k: usize| {
            polynomial
                .coefficient(degree - k)
                .over(&(Value::from(binomial(degree, k)) * y.pow(k).value()?))
        };
        Ok(Self { x, moments: (0..=degree).map(moment).try_collect()?, y })
    }

    /// Reads a formula as homogeneous in two letters if it is, and else as a polynomial in one.
    fn read(formula: &Expr, request: &Request) -> Result<Self> {
        let x = request.unknowns.first().copied().map_or_else(|| request.unknown(), Ok)?;
        let polynomial = polynomial_in(formula, x)?;
        let others = request.letters().into_iter().filter(|letter| *letter != x).collect_vec();
        let second = request
            .unknowns
            .get(1)
            .copied()
            .or(Symbol::UNKNOWNS.into_iter().find(|letter| others.contains(letter)));
        let binary = second.and_then(|y| {
            let degree = polynomial.degree() + polynomial.leading().in_powers_of(y)?.degree();
            Self::new(&polynomial, degree, x, y.into())
                .ok()
                .filter(|form| form.moments.iter().all(|moment| !moment.contains(y)))
        });
        binary.map_or_else(|| Self::new(&polynomial, polynomial.degree(), x, 1.into()), Ok)
    }

    fn y_to(&self, power: usize) -> Expr {
        if self.y.is_integer(1) { 1.into() } else { self.y.pow(power) }
    }

    fn degree(&self) -> usize {
        self.moments.len() - 1
    }

    fn show_moments(&self, board: &mut Board, given: &Expr) {
        let family = board.fresh("aAc");
        board.step(say!("canonical.moments"));
        let (degree, x) = (self.degree(), self.x);
        let term = |k: usize| {
            Expr::from(binomial(degree, k)) * family.numbered(k) * x.pow(degree - k) * self.y_to(k)
        };
        let form = Expr::sum((0..=degree).map(term));
        board.display(Chain::of(&form));
        board.say(say!("canonical.here"));
        for (k, moment) in self.moments.iter().enumerate() {
            board.define(Chain::of(family.numbered(k)).is(board.write(moment)));
        }
        board.verify(form, given);
    }

    /// Shows the canonizant for the fewest powers that can suffice. Gives it with their number.
    fn canonizant(&self, board: &mut Board) -> Result<(Stated, usize)> {
        let (alpha, most) = (board.fresh("αβ"), self.degree().div_ceil(2));
        // A power of y alone shows only in the last row.
        for (count, last) in
            (1..=most).rev().flat_map(|count| [(count, count - 1), (count, self.degree() - count)])
        {
            let matrix = Matrix::from_fn(count + 1, |row, column| match row {
                0 => Value::from(alpha).pow((count - column) as u64),
                _ => {
                    self.moments[if row == count { last } else { row - 1 } + count - column].clone()
                }
            });
            let value = matrix.determinant()?;
            let Some(polynomial) =
                value.in_powers_of(alpha).filter(|polynomial| !polynomial.is_zero())
            else {
                continue;
            };
            board.step(if count == most {
                say!("canonical.canonizant", count, alpha)
            } else {
                say!("canonical.fewer", count, alpha)
            });
            board.show_determinant(None, &matrix, &value);
            let tidy = if polynomial.leading().is_constant() {
                polynomial.monic().primitive()
            } else {
                polynomial.primitive()
            };
            board.say(say!("canonical.equation"));
            return Ok((board.posit(tidy, alpha), count));
        }
        Err(Error::domain(say!("polynomial.constant", letter = self.x)))
    }

    /// Whether the moments break the recurrence that a canonizant found from a few rows sets. The
    /// true one then has a repeated root at infinity.
    fn defies(&self, canonizant: &Dense, count: usize) -> bool {
        self.moments.windows(count + 1).any(|moments| {
            let sum: Value =
                canonizant.coefficients().iter().zip(moments).map(|(a, b)| a * b).sum();
            sum.zero_test() == algebra::ZeroTest::NonZero
        })
    }

    /// The weight of the power that belongs to `roots[position]`: Lagrange's solution of the first
    /// equations `Σ b·α^k = a_k`.
    fn weight(&self, board: &Board, roots: &[Symbol], position: usize) -> Expr {
        let others =
            || roots.iter().enumerate().filter(|other| other.0 != position).map(|other| *other.1);
        let basis = others().fold(Dense::constant(Value::one()), |product, root| {
            product * Dense::linear(&root.into())
        });
        let top: Value = basis
            .coefficients()
            .iter()
            .zip(&self.moments)
            .map(|(coefficient, moment)| coefficient * moment)
            .sum();
        board.write(&top) / Expr::product(others().map(|other| roots[position] - other))
    }

    fn weights(&self, board: &mut Board, roots: &[Symbol]) -> Vec<Symbol> {
        let family = board.fresh("bB");
        let names = (1..=roots.len()).map(|number| family.numbered(number)).collect_vec();
        board.step(say!("canonical.weights", count = roots.len()));
        for (k, moment) in self.moments.iter().take(roots.len()).enumerate() {
            board.display(Chain::of(moment_of(&names, roots, k)).is(board.write(moment)));
        }
        board.say(say!("canonical.solution"));
        names
    }

    fn exact_weights(&self, board: &mut Board, roots: &[Symbol]) -> Result<Vec<Symbol>> {
        let weights = self.weights(board, roots);
        for (position, weight) in weights.iter().enumerate() {
            board.compute(*weight, self.weight(board, roots, position))?;
        }
        for (k, moment) in self.moments.iter().take(roots.len()).enumerate() {
            board.verify(moment_of(&weights, roots, k), board.write(moment));
        }
        Ok(weights)
    }

    fn sum(&self, weights: impl Iterator<Item = Expr>, roots: impl Iterator<Item = Expr>) -> Expr {
        Expr::sum(
            weights
                .zip(roots)
                .map(|(weight, root)| weight * (self.x + root * &self.y).pow(self.degree())),
        )
    }
}

fn moment_of(weights: &[Symbol], roots: &[Symbol], power: usize) -> Expr {
    Expr::sum(weights.iter().zip(roots).map(|(weight, root)| *weight * root.pow(power)))
}

pub fn canonical_form(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("canonical.title"), request);
    let formula = request.equation(0)?.difference();
    let form = Form::read(&formula, request).map_err(|error| error.in_argument(0))?;
    if form.degree() % 2 == 0 {
        return Err(Error::domain(say!("canonical.even", degree = form.degree())).in_argument(0));
    }
    board.set_unknown(form.x);
    board.display(Chain::of(&formula));
    form.show_moments(&mut board, &formula);
    let (canonizant, count) = form.canonizant(&mut board)?;
    let polynomial = &canonizant.polynomial;
    if count > polynomial.degree() + 1
        || polynomial.gcd(&polynomial.derivative()).degree() > 0
        || form.defies(polynomial, count)
    {
        return Err(Error::domain(say!("canonical.repeated", count))
            .hint(say!("hint.try", command = "%factor"))
            .in_argument(0));
    }
    let located = (polynomial.is_numerical() && polynomial.degree() > 2)
        .then(|| Roots::of(polynomial, board.digits))
        .transpose()?;
    let is_awkward = |roots: &Roots| {
        roots.all.iter().any(|root| !root.exact.as_ref().is_some_and(Value::is_simple))
    };
    if let Some(located) = located.filter(is_awkward) {
        return in_decimals(board, &form, &canonizant, &located);
    }
    let roots = if polynomial.degree() == 0 {
        Vec::new()
    } else {
        quartic::auxiliary_roots(&mut board, &canonizant)?
    };
    let weights =
        if roots.is_empty() { Vec::new() } else { form.exact_weights(&mut board, &roots)? };
    let mut tail = Expr::from(0);
    if count > roots.len() {
        let name = board.fresh("cC");
        board.step(say!("canonical.lone-power", power = form.y_to(form.degree())));
        board.compute(
            name,
            board.write(&form.moments[form.degree()]) - moment_of(&weights, &roots, form.degree()),
        )?;
        tail = board.substituted(&name.into()) * form.y_to(form.degree());
    }
    let known = |names: &[Symbol]| {
        names.iter().map(|name| board.substituted(&(*name).into())).collect_vec().into_iter()
    };
    let sum = form.sum(known(&weights), known(&roots)) + tail;
    board.begin(Role::Answer);
    board.show(Chain::of(formula).is(&sum));
    if !form.moments.iter().all(Value::is_constant) {
        board.say(say!("canonical.condition"));
    }
    let value = board.explicit(&sum);
    board.finish(Outcome::Canonical(value))
}

/// The form with rounded numbers, where the canonizant's roots have no short closed form.
fn in_decimals(
    mut board: Board,
    form: &Form,
    canonizant: &Stated,
    located: &Roots,
) -> Result<Derivation> {
    board.step(say!("canonical.numerical", label = canonizant.label));
    let listed = located.list(&mut board, canonizant.letter);
    let roots = listed.iter().map(|root| root.name).collect_vec();
    let places =
        roots.iter().copied().zip(located.all.iter().map(|root| root.place.clone())).collect_vec();
    let (weights, digits) = (form.weights(&mut board, &roots), board.digits);
    let decimal = |formula: &Expr| -> Result<Expr> {
        let value = formula.enclose(&places, 4 * algebra::Interval::bits_for(digits))?;
        Ok(crate::board::parts_rounded(&value, digits).ok_or(Fault::Imprecise)?)
    };
    let formulas =
        (0..roots.len()).map(|position| form.weight(&board, &roots, position)).collect_vec();
    let decimals: Vec<Expr> = formulas.iter().map(decimal).try_collect()?;
    for ((name, formula), decimal) in weights.iter().zip(&formulas).zip(&decimals) {
        board.define(Chain::of(*name).is(formula).is(decimal));
    }
    let last = form.degree();
    let excess = board.write(&form.moments[last])
        - Expr::sum(formulas.iter().zip(&roots).map(|(weight, root)| weight * root.pow(last)));
    let tail = if 2 * roots.len() < last && !excess.enclose(&places, 256)?.contains_zero() {
        decimal(&excess)?
    } else {
        0.into()
    };
    board.answer(say!("canonical.rounded"));
    for (k, moment) in form.moments.iter().enumerate() {
        let sum = moment_of(&weights, &roots, k) + if k == last { tail.clone() } else { 0.into() };
        board.silently(Claim::Holds(
            Chain::of(board.write(moment)).then(Relation::Approximate, sum),
        ));
    }
    let sum = form
        .sum(decimals.into_iter(), located.all.iter().map(|root| root.approximation.to_expr()))
        + tail * form.y_to(last);
    board.display(Chain::of(&sum));
    board.finish(Outcome::Canonical(sum))
}
