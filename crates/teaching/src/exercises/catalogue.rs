//! The commands that have exercises, and the kinds of problem for `%solve`.

use derivation::{Argument, Error, Phrase, Posed, Result, say};

use super::dice::Dice;
use super::problem::{Givens, Problem};
use super::tasks::{combining, continued_fraction, solving};
use super::{
    expressions, inequalities, iterations, matrices, parameters, polynomials, school, several,
};

type Maker = fn(&mut Dice) -> Problem;
/// It takes from the givens what it states itself.
type Task = fn(&Posed, &mut Givens) -> Phrase;

/// A command, what makes its problems, and the words that set one.
pub struct Topic {
    pub(super) command: &'static str,
    /// Whether its problems are formulas, which are set without `= 0`.
    pub takes_formulas: bool,
    make: Maker,
    pub(super) task: Task,
}

const fn equations(command: &'static str, make: Maker, task: Task) -> Topic {
    Topic { command, takes_formulas: false, make, task }
}

const fn formulas(command: &'static str, make: Maker, task: Task) -> Topic {
    Topic { command, takes_formulas: true, make, task }
}

#[rustfmt::skip]
const TOPICS: &[Topic] = &[
    equations("solve", school::linear, solving),
    formulas("simplify", expressions::unsimplified, |_, _| say!("task.simplify")),
    formulas("expand", expressions::bracketed, |_, _| say!("task.expand")),
    formulas("combine", expressions::scattered, combining),
    formulas("apart", expressions::fraction, |_, _| say!("task.apart")),
    formulas("square", expressions::incomplete_square, |_, _| say!("task.square")),
    formulas("polar", expressions::complex_number, |_, _| say!("task.polar")),
    formulas("domain", expressions::restricted, |_, _| say!("task.domain")),
    formulas("divide", polynomials::division, |_, _| say!("task.divide")),
    formulas("horner", polynomials::at_a_point, |_, givens| say!("task.horner", point = Argument::all(givens.at.take()))),
    formulas("taylor", polynomials::at_a_point, |_, givens| say!("task.taylor", point = Argument::all(givens.at.take()))),
    equations("interpolate", polynomials::points, |_, _| say!("task.interpolate")),
    equations("quadratic", polynomials::quadratic, |_, _| say!("task.solve")),
    equations("cubic", polynomials::cubic, |_, _| say!("task.solve")),
    equations("quartic", polynomials::quartic, |_, _| say!("task.solve")),
    equations("binomial", polynomials::binomial, |_, _| say!("task.solve")),
    equations("reciprocal", polynomials::reciprocal, |_, _| say!("task.solve")),
    equations("gauss", several::linear_system, |_, _| say!("task.gauss")),
    equations("cramer", several::linear_system, |_, _| say!("task.cramer")),
    equations("det", matrices::determinant, |_, _| say!("task.det")),
    equations("inverse", matrices::invertible, |_, _| say!("task.inverse")),
    equations("rank", matrices::dependent, |_, _| say!("task.rank")),
    equations("rref", matrices::dependent, |_, _| say!("task.rref")),
    equations("charpoly", matrices::with_whole_eigenvalues, |_, _| say!("task.charpoly")),
    equations("eliminate", several::elimination, |_, givens| say!("task.eliminate", x = givens.eliminated())),
    equations("compare", several::elimination, |_, givens| say!("task.compare", x = givens.eliminated())),
    formulas("gcd", several::common_factor, |_, _| say!("task.gcd")),
    formulas("lcm", several::common_factor, |_, _| say!("task.lcm")),
    formulas("factor", polynomials::located, |_, _| say!("task.factor")),
    equations("squarefree", polynomials::repeated, |_, _| say!("task.repeated")),
    equations("hudde", polynomials::repeated, |_, _| say!("task.repeated")),
    equations("descartes", polynomials::located, |_, _| say!("task.descartes")),
    equations("budan", polynomials::in_interval, |_, givens| say!("task.at-most", span = givens.interval())),
    equations("mobius", polynomials::in_interval, |_, givens| say!("task.at-most", span = givens.interval())),
    equations("sturm", polynomials::in_interval, |_, givens| say!("task.sturm", span = givens.interval())),
    equations("bounds", polynomials::located, |_, _| say!("task.bounds")),
    equations("rational", polynomials::located, |_, _| say!("task.rational")),
    equations("separate", polynomials::irrational, |_, _| say!("task.separate")),
    equations("hurwitz", polynomials::nearly_stable, |_, _| say!("task.hurwitz")),
    equations("roots", polynomials::located, |_, _| say!("task.solve")),
    equations("bisect", iterations::bisection, |_, _| say!("task.bisect")),
    equations("falsi", iterations::regula_falsi, |_, _| say!("task.falsi")),
    equations("secant", iterations::secant, |_, _| say!("task.secant")),
    equations("newton", iterations::newton, |_, _| say!("task.newton")),
    equations("laguerre", iterations::laguerre, |_, _| say!("task.laguerre")),
    equations("iterate", iterations::fixed_point, |_, _| say!("task.iterate")),
    equations("graeffe", iterations::graeffe, |_, _| say!("task.graeffe")),
    equations("bernoulli", iterations::bernoulli, |_, _| say!("task.bernoulli")),
    formulas("contfrac", iterations::continued_fraction, continued_fraction),
];

/// Without a choice of kind these take turns.
const EQUATIONS: &[(&str, Maker)] = &[
    ("linear", school::linear),
    ("quadratic", polynomials::quadratic),
    ("rational", school::rational),
    ("radical", school::radical),
    ("absolute", school::absolute),
    ("exponential", school::exponential),
    ("logarithmic", school::logarithmic),
    ("trigonometric", school::trigonometric),
    ("polynomial", polynomials::higher),
];
const OTHERS: &[(&str, Maker)] =
    &[("system", several::curves), ("parameter", parameters::with_parameter)];
/// The kind under which [`INEQUALITIES`] take turns.
const ANY_INEQUALITY: &str = "inequality";
const INEQUALITIES: &[(&str, Maker)] = &[
    ("linear-inequality", inequalities::linear),
    ("quadratic-inequality", inequalities::quadratic),
    ("rational-inequality", inequalities::rational),
    ("absolute-inequality", inequalities::absolute),
    ("radical-inequality", inequalities::radical),
    ("exponential-inequality", inequalities::exponential),
    ("logarithmic-inequality", inequalities::logarithmic),
];

fn single_kinds() -> impl Iterator<Item = &'static (&'static str, Maker)> {
    [EQUATIONS, OTHERS, INEQUALITIES].into_iter().flatten()
}

pub fn kinds() -> Vec<&'static str> {
    single_kinds().map(|kind| kind.0).chain([ANY_INEQUALITY]).collect()
}

impl Topic {
    pub fn of(command: &str) -> Result<&'static Self> {
        TOPICS.iter().find(|topic| topic.command == command).ok_or_else(Self::unknown)
    }

    pub fn unknown() -> Error {
        let commands = Argument::any(TOPICS.iter().map(|topic| topic.command));
        Error::usage(say!("exercise.command", commands))
    }

    /// Those that take turns.
    pub(super) fn makers(&self, kind: Option<&str>) -> Vec<Maker> {
        match kind {
            _ if self.command != "solve" => vec![self.make],
            None => EQUATIONS.iter().map(|own| own.1).collect(),
            Some(ANY_INEQUALITY) => INEQUALITIES.iter().map(|own| own.1).collect(),
            Some(kind) => single_kinds().filter(|own| own.0 == kind).map(|own| own.1).collect(),
        }
    }
}
