//! Judging a working in which each line is a matrix, and should follow by row operations.

use derivation::{
    Argument, Derivation, Frame, MatrixFormula, Outcome, Result, RowChange, Rows, Verdict, say,
};
use methods::Request;
use methods::matrices::{Comparison, Page, compare};

pub fn check(request: &Request, first: &Rows, later: &[Rows]) -> Result<Derivation> {
    let shown = |rows: &Rows| [MatrixFormula::Matrix(rows.clone())];
    let mut page = Page::new(Some(say!("check.title-working")), request, &shown(first)[0]);
    page.assume();
    page.board.step(say!("rows.first-line"));
    page.show(shown(first));
    let (mut from, mut wrong) = (first, None);
    for (position, to) in later.iter().enumerate() {
        let comparison = wrong.is_none().then(|| compare(from, to, true)).transpose();
        match comparison.map_err(|error| error.in_argument(position + 1))? {
            Some(Comparison::Follows { operations, how }) => {
                page.board.step(how);
                let (from, to) = (from.clone(), to.clone());
                page.change(RowChange { from, operations, to, frame: Frame::Matrix })?;
            }
            Some(Comparison::Wrong { why, correction }) => {
                page.board.step(say!("rows.wrong-line"));
                page.show(shown(to));
                page.board.say(why);
                correction.into_iter().for_each(|claim| page.board.silently(*claim));
                wrong = Some(position + 2);
            }
            None => {
                page.board.step(say!("rows.later-line"));
                page.show(shown(to));
            }
        }
        from = to;
    }
    let provided = if wrong.is_none() { page.provided.clone() } else { Vec::new() };
    page.board.answer(match wrong {
        Some(line) => say!("rows.first-mistake", line),
        None if provided.is_empty() => say!("rows.right"),
        None => say!("rows.right-where", conditions = Argument::all(provided.clone())),
    });
    page.remark_on_real_letters();
    let verdict = Verdict {
        holds: Some(wrong.is_none()),
        has_lines: true,
        line: wrong,
        provided,
        ..Verdict::default()
    };
    page.board.finish(Outcome::Verdict(verdict))
}
