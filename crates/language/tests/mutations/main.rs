//! The checker is the judge: a finished derivation is spoilt in one way and played again, and must then
//! be rejected or come to the same answer. `--nocapture` prints the counts.

mod cells;
mod inequalities;
mod mutations;
mod tree;

use std::collections::BTreeMap;

use algebra::number::Scrambler;
use derivation::Derivation;
use resolvent_language::Session;
use serde_json::Value;

use crate::mutations::KINDS;
use crate::tree::Proof;

const DERIVATIONS: usize = 900;

#[derive(Debug, Default)]
struct Tally {
    rejected: usize,
    /// The spoilt part did not matter, as with a root that is rejected anyway.
    same_answer: usize,
    /// A special case is missing, and the answer says that it was not examined.
    admitted: usize,
    wrong: Vec<String>,
}

fn derive(cell: &str) -> Option<Derivation> {
    let mut last = None;
    let keep = |output: resolvent_language::Output| {
        last = Some(output.derivation);
        Ok(())
    };
    Session::default().run(cell, &Default::default(), keep).ok().and(last)
}

/// The result, without the fields that are named.
fn answer(derivation: &Derivation, ignored: &[&str]) -> Value {
    let mut result = render::json("solve", derivation)["result"].clone();
    result
        .as_object_mut()
        .expect("an object")
        .retain(|name, _| name != "theorems" && !ignored.contains(&&**name));
    result
}

fn spoil(count: usize, seed: u64) -> (usize, BTreeMap<&'static str, Tally>) {
    let (mut dice, mut finished) = (Scrambler(seed), 0);
    let mut tallies = BTreeMap::<_, Tally>::new();
    for cell in cells::all(seed) {
        let Some(proof) = derive(&cell).as_ref().and_then(Proof::of) else { continue };
        let original = proof.play().unwrap_or_else(|| panic!("{cell} is rejected unspoilt"));
        let mut is_spoilt = false;
        for (kind, mutate) in KINDS {
            let mut mutants = mutate(&proof);
            if mutants.is_empty() {
                continue;
            }
            let mutant = mutants.swap_remove((dice.draw() >> 20) as usize % mutants.len());
            let tally = tallies.entry(kind).or_default();
            let of_cases = ["cases", "complete", "proved", "rests_on"];
            match mutant.play() {
                None => tally.rejected += 1,
                Some(own) if answer(&own, &[]) == answer(&original, &[]) => tally.same_answer += 1,
                Some(own)
                    if own.rests_on.contains(&derivation::Trust::GeneralParameters)
                        && answer(&own, &of_cases) == answer(&original, &of_cases) =>
                {
                    tally.admitted += 1
                }
                Some(own) => tally.wrong.push(format!("{cell} gives {}", answer(&own, &[]))),
            }
            is_spoilt = true;
        }
        finished += usize::from(is_spoilt);
        if finished == count {
            break;
        }
    }
    (finished, tallies)
}

#[test]
fn no_mutant_with_a_wrong_answer_passes() {
    let number = |name| std::env::var(name).ok().and_then(|text| text.parse::<usize>().ok());
    let (count, seed) = (number("DERIVATIONS").unwrap_or(DERIVATIONS), number("SEED").unwrap_or(1));
    let thread = std::thread::Builder::new().stack_size(Session::STACK_BYTES);
    let (finished, tallies) =
        thread.spawn(move || spoil(count, seed as u64)).unwrap().join().unwrap();
    println!("{finished} derivations");
    for (kind, Tally { rejected, same_answer, admitted, wrong }) in &tallies {
        println!(
            "{kind}: {rejected} rejected, {same_answer} same answer, {admitted} admitted, {} wrong",
            wrong.len()
        );
    }
    assert_eq!((finished, tallies.len()), (count, KINDS.len()));
    for (kind, tally) in tallies {
        assert!(tally.wrong.is_empty(), "{kind}:\n{}", tally.wrong.join("\n"));
        assert!(3 * tally.rejected > tally.same_answer, "{kind} seldom spoils anything");
    }
}
