//! Judging what someone else has written: a claim, a root, or a working line by line.

mod claim;
mod identity;
mod inequality;
mod lines;
mod page;
mod root;
mod slips;
mod system;
mod working;

use derivation::{Derivation, Error, Result, say};
use methods::Request;

pub use self::inequality::check_inequalities;
pub use self::lines::Working;
pub use self::system::{Systems, check_systems};

pub fn check(request: &Request, given: &Working) -> Result<Derivation> {
    let mut given = given.clone();
    given
        .lines
        .iter_mut()
        .flatten()
        .flatten()
        .for_each(|own| *own = own.with_unknowns(&request.unknowns));
    let (given, request) = (&given, request.solved_for(&request.unknowns));
    let lines = &given.lines;
    let equations = lines.iter().flatten().take(1).map(|run| lines::equation(run)).collect();
    let other_formulas = given.formulas().chain(&given.at).cloned().collect();
    let request = &Request { equations, other_formulas, ..request };
    let is_numerical = given.letters().is_empty();
    match (&lines[..], &given.at) {
        ([line], Some(number)) if line.len() == 1 && line[0].len() <= 2 => {
            root::check(request, number)
        }
        (_, Some(_)) => Err(Error::usage(say!("check.at-one")).in_option("at")),
        ([line], None) if line.is_empty() || line.iter().any(|run| run.len() < 2) => {
            Err(Error::usage(say!("check.no-claim")).hint(say!("check.no-claim.hint")))
        }
        _ if lines.len() == 1 || is_numerical || given.is_one_expression || given.is_run() => {
            claim::check(request, given)
        }
        _ => working::check(request, given),
    }
}
