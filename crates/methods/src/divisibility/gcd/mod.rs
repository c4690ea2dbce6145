//! Greatest common divisors and least common multiples, in all the letters of the problem. A method
//! finds the divisor of two polynomials up to a factor free of the unknown; the rest is shared.

mod cases;
mod euclid;
pub mod hudde;
mod kraus;
mod modular;
mod pairwise;
mod whole_numbers;

use algebra::{Dense, Equation, Expr, Value};
use derivation::{Chain, Common, Derivation, Error, Phrase, Result, say};
use itertools::Itertools;
use num_traits::One;

use self::pairwise::{Finder, Goal, fold};
use crate::Request;
use crate::board::{Board, MAX_ASIDE, Polynomial, polynomial_in};

/// How a common divisor or multiple is sought.
#[derive(Clone, Copy, Debug, Default)]
pub struct GcdPlan {
    /// One of [`gcd_methods`].
    pub method: Option<&'static str>,
    /// Whether to find the values of the other letters at which the result changes.
    pub cases: bool,
}

/// The first is the default.
pub fn gcd_methods() -> Vec<&'static str> {
    vec!["euclid", "hudde", "kraus"]
}

fn method(name: Option<&str>) -> (Phrase, Finder) {
    match name {
        Some("hudde") => (say!("hudde.name"), hudde::find),
        Some("kraus") => (say!("kraus.name"), kraus::find),
        _ => (say!("euclid.name"), euclid::find),
    }
}

pub fn gcd(request: &Request, plan: GcdPlan) -> Result<Derivation> {
    derive(request, plan, Goal::Divisor)
}

pub fn lcm(request: &Request, plan: GcdPlan) -> Result<Derivation> {
    derive(request, plan, Goal::Multiple)
}

fn derive(request: &Request, plan: GcdPlan, goal: Goal) -> Result<Derivation> {
    request.equation(1)?;
    if let Some(numbers) = whole_numbers::of(request) {
        return whole_numbers::derive(request, &numbers, goal);
    }
    let (method, finder) = method(plan.method);
    let title =
        if goal == Goal::Divisor { say!("gcd.title", method) } else { say!("lcm.title", method) };
    let mut board = Board::titled(title, request);
    let polynomials = state(&mut board, request)?;
    let (letter, given) =
        (polynomials[0].letter, polynomials.iter().map(|f| f.dense.clone()).collect_vec());
    let value = fold(&mut board, &given, letter, goal, finder)?;
    let cases = plan
        .cases
        .then(|| cases::find(&mut board, &given, &value, letter, goal, finder))
        .transpose()?;
    let written = board.polynomial(&value, letter);

    let name = board.fresh(if goal == Goal::Divisor { "dD" } else { "mM" });
    board.answer(match goal {
        Goal::Divisor if written.is_integer(1) && cases.is_none() => say!("gcd.coprime"),
        Goal::Divisor if cases.is_none() => say!("gcd.answer"),
        Goal::Multiple if cases.is_none() => say!("lcm.answer"),
        Goal::Divisor => say!("gcd.in-general"),
        Goal::Multiple => say!("lcm.in-general"),
    });
    let found = board.name_polynomial(name, letter, None, value);
    if given.iter().all(|own| !own.content().is_one()) {
        board.say(say!("gcd.primitive"));
    }
    let cases = cases.map(|cases| cases.state(&mut board, &found));
    if !modular::suits(&board, &given.iter().collect_vec()) {
        test(&mut board, &polynomials, &found, goal)?;
    }
    if goal == Goal::Divisor && modular::has_huge_cofactors(&given, &found.dense) {
        board.remark(say!("gcd.no-bezout"));
        return board.finish(goal.outcome(Common { value: written, cofactors: None, cases }));
    }
    let cofactors = Some(bezout(&mut board, &polynomials, &found, goal)?);
    board.finish(goal.outcome(Common { value: written, cofactors, cases }))
}

fn state(board: &mut Board, request: &Request) -> Result<Vec<Polynomial>> {
    let letter = match (request.unknown(), request.letters().first()) {
        (Err(_), Some(first)) if request.unknowns.is_empty() => *first,
        (found, _) => found?,
    };
    board.set_unknown(letter);
    let mut state_one = |(position, equation): (usize, &Equation)| {
        let given = equation.difference();
        let dense = polynomial_in(&given, letter).map_err(|error| error.in_argument(position))?;
        let below = |c: &Value| c.denominator().variables().pop_first();
        if let Some(letter) = dense.coefficients().iter().find_map(below) {
            return Err(Error::domain(say!("polynomial.not", letter)).in_argument(position));
        }
        let name = board.fresh("fghpqr");
        if !modular::is_long([&dense]) {
            return Ok(board.name_polynomial(name, letter, Some(given), dense));
        }
        board.define_function(name, letter, given);
        Ok(Polynomial { name, letter, dense })
    };
    request.equations.iter().enumerate().map(&mut state_one).collect()
}

fn test(
    board: &mut Board,
    polynomials: &[Polynomial],
    found: &Polynomial,
    goal: Goal,
) -> Result<()> {
    if found.dense.is_zero()
        || (goal == Goal::Divisor && found.dense == Dense::constant(Value::one()))
    {
        return Ok(());
    }
    board.test(if goal == Goal::Divisor { say!("gcd.test") } else { say!("lcm.test") });
    for polynomial in polynomials {
        let (whole, part) =
            if goal == Goal::Divisor { (polynomial, found) } else { (found, polynomial) };
        let quotient = whole.dense.divided_by(&part.dense)?.0;
        board.show(
            Chain::of(whole.itself()).is(board.polynomial(&quotient, found.letter) * part.itself()),
        );
    }
    Ok(())
}

/// The multipliers of least degree that combine the polynomials into the result.
fn bezout(
    board: &mut Board,
    polynomials: &[Polynomial],
    found: &Polynomial,
    goal: Goal,
) -> Result<Vec<Expr>> {
    let mut cofactors = vec![Dense::constant(Value::one())];
    let mut so_far = polynomials[0].dense.clone();
    for next in &polynomials[1..] {
        let [common, u, v] = if goal == Goal::Divisor {
            so_far.bezout(&next.dense)?
        } else {
            [so_far, Dense::constant(Value::one()), Dense::default()]
        };
        cofactors = cofactors.iter().map(|own| own * &u).chain([v]).collect();
        so_far = common;
    }
    let rest = found.dense.divided_by(&so_far).map(|division| division.0).unwrap_or_default();
    let cofactors = cofactors.iter().map(|own| own * &rest).collect_vec();
    let scale = common_denominator(&cofactors);
    let terms = cofactors
        .iter()
        .zip(polynomials)
        .map(|(own, f)| board.polynomial(&own.scaled(&scale), found.letter) * f.itself());
    let (multiple, sum) = (board.write(&scale) * found.itself(), Expr::sum(terms));
    if goal == Goal::Multiple || found.dense.is_zero() {
        board.verify(multiple, sum);
    } else if sum.size() <= MAX_ASIDE && sum.longest_numeral() <= 64 {
        board.remark(say!("gcd.bezout", letter = found.letter));
        board.show(Chain::of(multiple).is(sum));
    } else {
        board.remark(say!("gcd.bezout-long"));
        board.verify(multiple, sum);
    }
    Ok(cofactors.iter().map(|own| board.polynomial(own, found.letter)).collect())
}

fn common_denominator(polynomials: &[Dense]) -> Value {
    let mut scale = Value::one();
    for coefficient in polynomials.iter().flat_map(Dense::coefficients) {
        scale = &scale * (coefficient * &scale).denominator();
    }
    let all = Dense::new(
        polynomials.iter().flat_map(|own| own.scaled(&scale).coefficients().to_vec()).collect(),
    );
    scale * Value::from(all.content().denom().clone())
}
