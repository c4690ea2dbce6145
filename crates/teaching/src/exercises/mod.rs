//! Exercises: problems built backwards from tidy answers, and then solved like any other.
//!
//! A seed gives the same problems in every release. So a maker that has been released must draw the
//! same numbers in the same order. The solver refuses no draw, unless a method that was asked for
//! does not apply to it.

mod catalogue;
mod dice;
mod expressions;
mod inequalities;
mod iterations;
mod like;
mod matrices;
mod parameters;
mod polynomials;
mod problem;
mod school;
mod several;
mod statement;
mod tasks;

use derivation::{
    Derivation, Draft, Error, ErrorKind, Exercise, Outcome, Part, Result, Role, Step, say,
};

use self::dice::Dice;

pub use self::catalogue::{Topic, kinds};
pub use self::problem::{Givens, Problem, Solve, Worked};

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

impl Sheet {
    /// Problems that are drawn for a command, and then their solutions.
    pub fn drawn(&self, topic: &Topic, has_method: bool, solve: Solve) -> Result<Derivation> {
        if self.kind.is_some() && topic.command != "solve" {
            return Err(Error::usage(say!("exercise.kind")).in_option("kind"));
        }
        let makers = topic.makers(self.kind.or(has_method.then_some("system")));
        let mut dice = Dice::new(self.seed, self.level);
        let (mut problems, mut solved, mut misses) = (Vec::new(), Vec::new(), 0);
        while solved.len() < self.count {
            let problem = makers[solved.len() % makers.len()](&mut dice);
            let miss = if problems.contains(&problem) {
                Error::limit(say!("exercise.exhausted", count = solved.len())).in_option("count")
            } else {
                match solve(&problem, None) {
                    Ok(worked) => {
                        problems.push(problem);
                        solved.push(worked);
                        misses = 0;
                        continue;
                    }
                    // Passing over any other failure would tie the problems to the solver's powers.
                    Err(error) if has_method && error.kind == ErrorKind::Domain => error,
                    Err(error) => return Err(error),
                }
            };
            misses += 1;
            if misses == MAX_MISSES {
                return Err(miss);
            }
        }
        with_solutions(topic, solved)
    }

    /// Variants of a problem, and then their solutions.
    pub fn like(&self, topic: &Topic, model: &Problem, solve: Solve) -> Result<Derivation> {
        let variants = like::variants(model, self.count, Dice::new(self.seed, 1), solve)?;
        with_solutions(topic, variants.iter().map(|own| solve(own, None)).collect::<Result<_>>()?)
    }
}

fn with_solutions(topic: &Topic, solved: Vec<Worked>) -> Result<Derivation> {
    let exercise = |Worked { problem, solution, .. }: &Worked| Exercise {
        command: topic.command.into(),
        posed: problem.posed.clone(),
        options: problem.options.clone(),
        outcome: solution.outcome.clone(),
    };
    let mut sheet =
        Draft::default().finish(Outcome::Exercises(solved.iter().map(exercise).collect()))?;
    let step = |role, parts, steps| Step { role, parts, proof: None, steps };
    for (worked, number) in solved.iter().zip(1..) {
        sheet.steps.push(step(Role::Exercise(number), statement::of(topic, worked), Vec::new()));
    }
    for (Worked { solution, .. }, number) in solved.into_iter().zip(1..) {
        sheet.proof = sheet.proof.max(solution.proof);
        sheet.rests_on.extend(solution.rests_on);
        let title = solution.title.map(Part::Text).into_iter().collect();
        sheet.steps.push(step(Role::Solution(number), title, solution.steps));
    }
    sheet.rests_on.sort();
    sheet.rests_on.dedup();
    Ok(sheet)
}
