//! Judging what someone else has written: a claim, a root, or a working line by line.

mod arcs;
mod claim;
mod false_rules;
mod identity;
mod inequality;
pub(crate) mod lines;
mod page;
mod root;
mod slips;
pub(crate) mod system;
pub(crate) mod working;

use derivation::{Derivation, Error, Result, say};
use methods::Request;

pub use self::lines::Working;
pub use self::system::{Systems, check_systems};

pub fn check(request: &Request, given: &Working) -> Result<Derivation> {
    let (request, given) = &prepared(request, given);
    match (&given.lines[..], &given.at) {
        ([line], Some(number)) if line.len() == 1 && line[0].len() <= 2 => {
            root::check(request, number)
        }
        (_, Some(_)) => Err(Error::usage(say!("check.at-one")).in_option("at")),
        ([line], None) if line.is_empty() || line.iter().any(|run| run.len() < 2) => {
            Err(Error::usage(say!("check.no-claim")).hint(say!("check.no-claim.hint")))
        }
        _ if given.lines.len() == 1 || given.is_claim() => claim::check(request, given),
        _ => working::check(request, given),
    }
}

/// The request is for the first equation, and keeps clear of all the letters of the working.
pub(crate) fn prepared(request: &Request, given: &Working) -> (Request, Working) {
    let given = given.with_unknowns(&request.unknowns);
    let equations = given.lines.iter().flatten().take(1).map(|run| lines::equation(run)).collect();
    let other_formulas = given.formulas().chain(&given.at).cloned().collect();
    (Request { equations, other_formulas, ..request.solved_for(&request.unknowns) }, given)
}
