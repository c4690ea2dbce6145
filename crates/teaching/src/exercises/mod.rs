//! Exercises: problems built backwards from tidy answers, and then solved like any other.

mod dice;
mod polynomials;
mod school;
mod several;

use algebra::{Equation, Expr, Symbol};
use derivation::{
    Argument, Chain, Derivation, Draft, Error, Exercise, Outcome, Part, Phrase, Result, Role, Span,
    Step, say,
};

use self::dice::Dice;
use methods::Request;

const X: Symbol = Symbol::new('x');
const Y: Symbol = Symbol::new('y');
/// So many draws in a row may repeat a problem, or not suit the method.
const MAX_MISSES: usize = 300;

/// What `%exercise` asks for.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub count: usize,
    pub seed: u64,
    /// From 1 to 3.
    pub level: usize,
    /// One of [`kinds`], for `%solve`.
    pub kind: Option<&'static str>,
}

impl Default for Sheet {
    fn default() -> Self {
        Self { count: 3, seed: 1, level: 1, kind: None }
    }
}

#[derive(Clone, Default, PartialEq)]
struct Problem {
    equations: Vec<Equation>,
    on: Option<Span>,
    eliminated: Option<Symbol>,
}

impl From<Equation> for Problem {
    fn from(equation: Equation) -> Self {
        Self { equations: vec![equation], ..Self::default() }
    }
}

type Maker = fn(&mut Dice) -> Problem;
type Task = fn(&Problem) -> Phrase;

/// A command, what makes its problems, and the words that set one.
#[rustfmt::skip]
const COMMANDS: &[(&str, Maker, Task)] = &[
    ("solve", school::linear, |problem| if problem.equations.len() > 1 { say!("task.system") } else { say!("task.solve") }),
    ("quadratic", polynomials::quadratic, |_| say!("task.solve")),
    ("cubic", polynomials::cubic, |_| say!("task.solve")),
    ("quartic", polynomials::quartic, |_| say!("task.solve")),
    ("binomial", polynomials::binomial, |_| say!("task.solve")),
    ("reciprocal", polynomials::reciprocal, |_| say!("task.solve")),
    ("gauss", several::linear_system, |_| say!("task.gauss")),
    ("cramer", several::linear_system, |_| say!("task.cramer")),
    ("eliminate", several::elimination, |_| say!("task.eliminate", x = X)),
    ("compare", several::elimination, |_| say!("task.compare", x = X)),
    ("gcd", several::common_factor, |_| say!("task.gcd")),
    ("lcm", several::common_factor, |_| say!("task.lcm")),
    ("factor", polynomials::located, |_| say!("task.factor")),
    ("squarefree", polynomials::repeated, |_| say!("task.repeated")),
    ("hudde", polynomials::repeated, |_| say!("task.repeated")),
    ("descartes", polynomials::located, |_| say!("task.descartes")),
    ("budan", polynomials::in_interval, |problem| say!("task.at-most", span = Argument::all(problem.on.clone()))),
    ("mobius", polynomials::in_interval, |problem| say!("task.at-most", span = Argument::all(problem.on.clone()))),
    ("sturm", polynomials::in_interval, |problem| say!("task.sturm", span = Argument::all(problem.on.clone()))),
    ("bounds", polynomials::located, |_| say!("task.bounds")),
    ("rational", polynomials::located, |_| say!("task.rational")),
    ("separate", polynomials::irrational, |_| say!("task.separate")),
    ("hurwitz", polynomials::nearly_stable, |_| say!("task.hurwitz")),
    ("roots", polynomials::located, |_| say!("task.solve")),
];

/// The kinds of problem for `%solve`. Without a choice they take turns, all but the last.
const KINDS: [(&str, Maker); 10] = [
    ("linear", school::linear),
    ("quadratic", polynomials::quadratic),
    ("rational", school::rational),
    ("radical", school::radical),
    ("absolute", school::absolute),
    ("exponential", school::exponential),
    ("logarithmic", school::logarithmic),
    ("trigonometric", school::trigonometric),
    ("polynomial", polynomials::higher),
    ("system", several::curves),
];

pub fn commands() -> Vec<&'static str> {
    COMMANDS.iter().map(|command| command.0).collect()
}

pub fn kinds() -> Vec<&'static str> {
    KINDS.iter().map(|kind| kind.0).collect()
}

impl Sheet {
    /// The problems, and then their solutions by `solve`. `options` ends the cell of each.
    pub fn set(
        &self,
        command: &str,
        options: &str,
        has_method: bool,
        solve: impl Fn(Request, Option<Span>) -> Result<Derivation>,
    ) -> Result<Derivation> {
        let (_, own, task) = COMMANDS.iter().find(|entry| entry.0 == command).ok_or_else(|| {
            Error::usage(say!("exercise.command", commands = Argument::any(commands())))
        })?;
        if self.kind.is_some() && command != "solve" {
            return Err(Error::usage(say!("exercise.kind")).in_option("kind"));
        }
        let kind = self.kind.or(has_method.then_some("system"));
        let (mut dice, mut solved, mut misses) =
            (Dice::new(self.seed, self.level), Vec::<(Problem, Derivation)>::new(), 0);
        while solved.len() < self.count {
            let turn = &KINDS[solved.len() % (KINDS.len() - 1)];
            let make = if command == "solve" {
                KINDS.iter().find(|entry| Some(entry.0) == kind).unwrap_or(turn).1
            } else {
                *own
            };
            let problem = make(&mut dice);
            let attempt = if solved.iter().any(|known| known.0 == problem) {
                Err(Error::limit(say!("exercise.exhausted", count = solved.len()))
                    .in_option("count"))
            } else {
                let Problem { equations, on, eliminated } = problem.clone();
                let unknowns = eliminated.into_iter().collect();
                solve(Request { unknowns, ..Request::new(equations) }, on)
            };
            misses = if attempt.is_ok() { 0 } else { misses + 1 };
            match attempt {
                Ok(derivation) => solved.push((problem, derivation)),
                Err(error)
                    if misses == MAX_MISSES || error.kind == derivation::ErrorKind::Internal =>
                {
                    return Err(error);
                }
                Err(_) => {}
            }
        }
        let exercise = |(problem, solution): &(Problem, Derivation)| Exercise {
            command: command.into(),
            equations: problem.equations.clone(),
            on: problem.on.clone(),
            unknown: problem.eliminated,
            options: options.into(),
            outcome: solution.outcome.clone(),
        };
        let mut sheet = Draft::default();
        for ((problem, _), number) in solved.iter().zip(1..) {
            sheet.begin(Role::Exercise(number)).say(task(problem));
            let are_polynomials = matches!(command, "gcd" | "lcm" | "factor");
            for equation in &problem.equations {
                sheet.display(if are_polynomials {
                    Chain::of(&equation.left)
                } else {
                    equation.into()
                });
            }
        }
        let mut sheet = sheet.finish(Outcome::Exercises(solved.iter().map(exercise).collect()))?;
        for ((_, solution), number) in solved.into_iter().zip(1..) {
            sheet.proof = sheet.proof.max(solution.proof);
            sheet.rests_on.extend(solution.rests_on);
            let parts = solution.title.map(Part::Text).into_iter().collect();
            sheet.steps.push(Step {
                role: Role::Solution(number),
                parts,
                proof: None,
                steps: solution.steps,
            });
        }
        sheet.rests_on.sort();
        sheet.rests_on.dedup();
        Ok(sheet)
    }
}

impl Problem {
    fn of_polynomials(polynomials: impl IntoIterator<Item = Expr>) -> Self {
        Self { equations: polynomials.into_iter().map(Equation::zero).collect(), ..Self::default() }
    }
}
