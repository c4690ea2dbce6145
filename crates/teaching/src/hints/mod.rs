//! One next step and no more. A line is offered only if the check of the working accepts it.

mod advice;
mod relation;
mod solved;
mod system;

use derivation::{
    Chain, Derivation, Error, Hint, NextLine, Outcome, Part, Phrase, Result, Role, Step, Verdict,
    say,
};
use methods::Request;
use methods::board::Board;
use rewrite::Goal;

use crate::checking::{self, Systems, Working};
use advice::{Advice, verdict_of};

pub fn hint(request: &Request, given: &Working) -> Result<Derivation> {
    let (request, given) = &checking::prepared(request, given);
    if !given.is_claim() {
        let checked = checking::working::check_so_far(request, given)?;
        return after(checked, request, given.lines.len(), |count| {
            relation::advice(request, &given.first(count))
        });
    }
    let checked = match given.formulas().count() {
        1 => Board::new(None, request).finish(Outcome::Verdict(Verdict {
            holds: Some(true),
            has_lines: true,
            ..Verdict::default()
        }))?,
        _ => checking::check(request, given)?,
    };
    after(checked, request, given.lines.len(), |count| {
        let first = given.first(count.max(1));
        Some(for_expression(request, first.formulas().last().filter(|own| own.value().is_ok())?))
    })
}

pub fn hint_for_system(request: &Request, lines: &[Systems], is_real: bool) -> Result<Derivation> {
    let checked = checking::check_systems(request, lines, is_real)?;
    after(checked, request, lines.len(), |count| system::advice(request, &lines[..count], is_real))
}

fn for_expression(request: &Request, last: &algebra::Expr) -> Advice {
    let mut working = rewrite::Working::of(last, &request.assumptions).without_suppositions();
    working.pursue(Goal::Simplify);
    match working.steps().first() {
        Some(step) => {
            Advice::next(vec![step.sentence()], NextLine::Expression(step.sides()[0].clone()))
        }
        None => Advice::finished(say!("hint.simplest"), NextLine::Expression(last.clone())),
    }
}

/// `advise` goes on from so many lines. A mistake is itself the hint.
fn after(
    mut checked: Derivation,
    request: &Request,
    count: usize,
    advise: impl Fn(usize) -> Option<Advice>,
) -> Result<Derivation> {
    let mut verdict = verdict_of(&checked);
    if let Some(wrong) = verdict.line {
        verdict.hint = advise(wrong - 1).map(|own| Hint { is_finished: false, ..own.hint });
        let parts =
            verdict.hint.iter().map(|own| shown(say!("hint.instead", line = wrong), &own.line));
        let folded =
            parts.map(|parts| Step { role: Role::Fine, parts, proof: None, steps: Vec::new() });
        checked
            .steps
            .iter_mut()
            .rfind(|own| own.role == Role::Answer)
            .into_iter()
            .zip(folded)
            .for_each(|(answer, own)| answer.steps.push(own));
        (checked.title, checked.outcome) = (Some(say!("hint.title")), Outcome::Verdict(verdict));
        return Ok(checked);
    }
    let no_hint =
        || Error::unsupported(say!("hint.none")).hint(say!("hint.try", command = "%solve"));
    let Advice { subject, words, hint } = advise(count).ok_or_else(no_hint)?;
    let mut board = Board::titled(say!("hint.title"), request);
    match (verdict.holds, count) {
        (_, 1) => {}
        (Some(_), _) => board.say(say!("hint.right-so-far")),
        (None, _) => board.say(say!("hint.undecided-so-far")),
    }
    if let Some(own) = subject {
        board.say(say!("hint.look-at"));
        board.draft_mut().given_relation(own);
    }
    board.begin(Role::Remark);
    words.into_iter().for_each(|own| board.say(own));
    if !hint.is_finished {
        board.descend();
        board.begin(Role::Fine);
        shown(say!("hint.next-line"), &hint.line).into_iter().for_each(|own| board.add(own));
    }
    board.finish(Outcome::Verdict(Verdict { hint: Some(hint), ..verdict }))
}

fn shown(lead: Phrase, line: &NextLine) -> Vec<Part> {
    let last = match line {
        NextLine::Expression(own) => Part::Formula(Chain::of(own)),
        NextLine::Statement(own) if let Some(chain) = own.chain() => Part::Formula(chain),
        NextLine::Statement(own) => Part::Text(say!("hint.line", line = own.in_words())),
    };
    vec![Part::Text(lead), last]
}
