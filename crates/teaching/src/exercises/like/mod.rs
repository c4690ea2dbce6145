//! Variants of a given problem: other numbers, the same route, and an answer of the same sort.

mod likeness;
mod numbers;
mod places;
mod planting;

use std::collections::HashSet;

use derivation::{Detail, Error, Result, say};

use self::likeness::Likeness;
use super::dice::Dice;
use super::problem::{Problem, Solve};

/// The search ends after so many draws without a find, or when it has solved so many of them.
const MAX_DRAWS: usize = 6000;
const MAX_SOLVED: usize = 600;
/// So many variants that repeat an answer are held back, in the hope of new answers.
const MAX_REPEATS: usize = 6;
/// After each so many draws the numbers get more room.
const WIDEN_EVERY: usize = 400;

pub(super) fn variants(
    model: &Problem,
    count: usize,
    mut dice: Dice,
    solve: Solve,
) -> Result<Vec<Problem>> {
    // The outline is cheaper than the whole working, and tells most draws apart.
    let likeness = |problem: &Problem, detail| {
        solve(problem, Some(detail)).map(|worked| Likeness::of(&worked.solution))
    };
    let (outline, whole) = (likeness(model, Detail::Short)?, likeness(model, Detail::Full)?);
    let whole_roots = planting::whole_roots(&model.posed);
    let mut tried = HashSet::from([format!("{:?}", model.posed)]);
    let (mut found, mut answers) = (Vec::new(), vec![whole.answer.clone()]);
    let (mut reserve, mut draws, mut solved) = (Vec::new(), 0, 0);
    while found.len() < count && draws < MAX_DRAWS && solved < MAX_SOLVED {
        draws += 1;
        let room = (draws / WIDEN_EVERY) as i64;
        let Some(posed) = numbers::varied(&model.posed, &mut dice, room) else { continue };
        if !tried.insert(format!("{posed:?}")) || planting::whole_roots(&posed) < whole_roots {
            continue;
        }
        solved += 1;
        let problem = Problem { posed, ..model.clone() };
        let like = |model: &Likeness, detail| {
            likeness(&problem, detail).ok().filter(|own| own.follows(model))
        };
        let Some(own) = like(&outline, Detail::Short).and_then(|_| like(&whole, Detail::Full))
        else {
            continue;
        };
        (draws, solved) = (0, 0);
        if answers.contains(&own.answer) && reserve.len() < MAX_REPEATS {
            reserve.push(problem);
        } else {
            answers.push(own.answer);
            found.push(problem);
        }
    }
    found.extend(reserve);
    found.truncate(count);
    match found.len() {
        enough if enough == count => Ok(found),
        0 => Err(Error::limit(say!("like.none")).hint(say!("like.none.hint")).in_option("like")),
        count => Err(Error::limit(say!("like.few", count)).in_option("count")),
    }
}
