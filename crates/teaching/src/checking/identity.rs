//! Proving an identity as at school: each side is rewritten by named laws until the two agree.

use algebra::{Condition, Equation, Expr};
use derivation::{Chain, Phrase, Role, say};
use methods::board::Board;
use rewrite::{Goal, Working};

/// Writes the proof in the current step, and tells whether there is one.
pub(super) fn prove(board: &mut Board, claim: &Equation, known: &[Condition]) -> bool {
    let worked = |formula: &Expr, goal| {
        let mut working = Working::of(formula, known).without_suppositions();
        working.pursue(goal);
        working
    };
    for goal in [Goal::Simplify, Goal::Expand, Goal::Compare] {
        let sides = [&claim.left, &claim.right];
        let mut both = sides.map(|side| worked(side, goal));
        if let Some(counts) =
            meeting(sides, &both).filter(|_| !both.iter().any(Working::is_too_long))
        {
            both.iter_mut().zip(counts).for_each(|(working, count)| working.keep(count));
            board.say(if counts == [0, 0] {
                say!("check.same-terms")
            } else {
                say!("check.transform")
            });
            let names = [say!("check.left-side"), say!("check.right-side")];
            for ((name, side), working) in names.into_iter().zip(sides).zip(&both) {
                write(board, name, side, working);
            }
            board.verify(both[0].line(), both[1].line());
            return true;
        }
    }
    let gap = worked(&claim.difference(), Goal::Compare);
    if gap.line().is_integer(0) && !gap.is_too_long() {
        board.say(say!("check.subtract"));
        write(board, say!("check.the-difference"), &claim.difference(), &gap);
    }
    gap.line().is_integer(0) && !gap.is_too_long()
}

/// The fewest steps on the left and on the right after which the lines agree.
fn meeting(sides: [&Expr; 2], both: &[Working; 2]) -> Option<[usize; 2]> {
    let lines = |at: usize| {
        [sides[at]]
            .into_iter()
            .chain(both[at].steps().iter().map(|step| &step.sides()[0]))
            .enumerate()
    };
    let pairs = lines(0).flat_map(|left| lines(1).map(move |right| (left, right)));
    let agreeing = pairs.filter(|(left, right)| left.1.is_like(right.1));
    agreeing.map(|(left, right)| [left.0, right.0]).min_by_key(|counts| counts[0] + counts[1])
}

fn write(board: &mut Board, name: Phrase, formula: &Expr, working: &Working) {
    if !working.steps().is_empty() {
        board.descend();
        board.step(name);
        board.display(Chain::of(formula));
        working.write_on(board.draft_mut(), Role::Working);
        board.ascend();
    }
}
