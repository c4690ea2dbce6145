//! Newton's identities between the coefficients and the sums of powers of the roots.
//!
//! Source: Čupr, section 6e.

use algebra::{Dense, Equation, Expr, Symbol, Value};
use derivation::{Cell, Chain, Derivation, Error, Outcome, Result, Role, Trust, say};

use crate::Request;
use crate::board::{Board, COUNTER, Polynomial};

const DEFAULT_COUNT: usize = 10;

/// The sums `s_1`, `s_2`, … of a polynomial's roots.
pub(crate) struct PowerSums {
    family: Symbol,
    /// Of the monic polynomial, after the leading one.
    coefficients: Vec<Value>,
    pub(crate) values: Vec<Value>,
}

impl PowerSums {
    /// Writes the step that states the identities and works out the first few sums.
    pub(crate) fn begin(board: &mut Board, f: &Polynomial, count: usize) -> Self {
        let coefficients: Vec<Value> =
            f.dense.monic().coefficients().iter().rev().skip(1).cloned().collect();
        let mut sums = Self { family: board.fresh("sS"), coefficients, values: Vec::new() };
        state_identities(board, sums.family, f.letter);
        if !f.dense.leading().is_one() {
            board.say(say!(
                "powersums.monic",
                polynomial = board.polynomial(&f.dense.monic(), f.letter)
            ));
        }
        board.step(say!("powersums.first"));
        for k in 1..=count.min(f.dense.degree() + 1).min(6) {
            sums.extend();
            let value_of = |name| {
                (1..k).find(|j| sums.name(*j) == name).map(|j| board.write(&sums.values[j - 1]))
            };
            let formula = sums.formula(board, k);
            let substituted = Some(formula.replace(&value_of)).filter(Expr::is_constant);
            let forms =
                [formula].into_iter().chain(substituted).chain([board.write(&sums.values[k - 1])]);
            board.define(forms.fold(Chain::of(sums.name(k)), Chain::is));
        }
        sums
    }

    pub(crate) fn name(&self, k: usize) -> Symbol {
        self.family.numbered(k)
    }

    pub(crate) fn extend(&mut self) {
        let k = self.values.len() + 1;
        let earlier: Value = self
            .coefficients
            .iter()
            .zip(self.values.iter().rev())
            .map(|(coefficient, sum)| coefficient * sum)
            .sum();
        self.values.push(
            -(earlier
                + self.coefficients.get(k - 1).map_or_else(Value::zero, |last| last * k as i64)),
        );
    }

    fn formula(&self, board: &Board, k: usize) -> Expr {
        let earlier = self
            .coefficients
            .iter()
            .zip((1..k).rev())
            .map(|(coefficient, j)| board.write(&-coefficient) * self.name(j));
        let last = self
            .coefficients
            .get(k - 1)
            .filter(|last| !last.is_zero())
            .map(|last| -(Expr::from(k) * board.write(last)));
        Expr::sum(earlier.chain(last))
    }

    /// The cell of `s_k`, which also defines that name.
    pub(crate) fn cell(&self, board: &Board, k: usize) -> Cell {
        let shown = board.write(&self.values[k - 1]);
        Cell::Held { held: shown.clone(), shown, of: self.formula(board, k), name: self.name(k) }
    }

    /// `s_k`, or with an offset `s_{k-1}`.
    pub(crate) fn general(&self, index: &str) -> Symbol {
        self.family.with_index(index).unwrap_or(self.family)
    }
}

fn state_identities(board: &mut Board, sums: Symbol, letter: Symbol) -> Symbol {
    let family = board.fresh("aAc");
    let (s, a) = (|k| sums.numbered(k), |k| family.numbered(k));
    board.step(say!(
        "powersums.identities",
        sum = sums.with_index("k").unwrap_or(sums),
        first = a(1),
        second = a(2),
        letter
    ));
    board.cite(Trust::NewtonIdentities);
    for left in
        [s(1) + a(1), s(2) + a(1) * s(1) + 2 * a(2), s(3) + a(1) * s(2) + a(2) * s(1) + 3 * a(3)]
    {
        board.display((&Equation::zero(left)).into());
    }
    board.say(say!("powersums.and-so-on"));
    family
}

pub fn power_sums(request: &Request, count: Option<usize>) -> Result<Derivation> {
    let mut board = Board::titled(say!("powersums.title"), request);
    let f = board.polynomial_problem(request)?;
    let count =
        count.unwrap_or(if f.dense.is_numerical() { DEFAULT_COUNT } else { f.dense.degree() + 1 });
    let mut sums = PowerSums::begin(&mut board, &f, count);
    (sums.values.len()..count).for_each(|_| sums.extend());
    board.begin(Role::Answer);
    let rows = (1..=count).map(|k| vec![Cell::heading(k), sums.cell(&board, k)]).collect();
    board.grid(vec![Cell::heading(COUNTER), Cell::heading(sums.general("k"))], rows);
    let terms = sums.values.iter().map(|sum| board.write(sum)).collect();
    board.finish(Outcome::PowerSums(terms))
}

/// The monic polynomial whose roots have these sums of powers.
pub fn from_power_sums(request: &Request, written: &[Expr]) -> Result<Derivation> {
    let mut board = Board::titled(say!("powersums.reverse-title"), request);
    let (x, sums) =
        (request.unknowns.first().copied().unwrap_or(Symbol::UNKNOWNS[0]), board.fresh("sS"));
    board.set_unknown(x);
    if written.iter().any(|sum| sum.contains(x)) {
        return Err(Error::usage(say!("horner.own-letter", letter = x)).in_option("given"));
    }
    let given: Vec<Value> = written.iter().map(Expr::value).collect::<Result<_, _>>()?;
    written.iter().zip(1..).for_each(|(sum, k)| board.define(Chain::of(sums.numbered(k)).is(sum)));
    let family = state_identities(&mut board, sums, x);
    board.step(say!("powersums.solve"));
    let mut coefficients = vec![Value::one()];
    for k in 1..=given.len() {
        let total: Value = coefficients
            .iter()
            .zip(given[..k].iter().rev())
            .map(|(coefficient, sum)| coefficient * sum)
            .sum();
        coefficients.push(&total / -(k as i64));
        let formula = -((sums.numbered(k)
            + Expr::sum((1..k).map(|j| family.numbered(j) * sums.numbered(k - j))))
            / k);
        board.define(Chain::of(family.numbered(k)).is(formula).is(board.write(&coefficients[k])));
    }
    let degree = given.len();
    let polynomial = board.polynomial(&Dense::new(coefficients.into_iter().rev().collect()), x);
    board.answer(say!("powersums.polynomial"));
    let named =
        x.pow(degree) + Expr::sum((1..=degree).map(|k| family.numbered(k) * x.pow(degree - k)));
    board.show(Chain::of(named).is(&polynomial));
    board.finish(Outcome::FromPowerSums { sums: written.to_vec(), value: polynomial })
}
