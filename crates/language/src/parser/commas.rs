//! Parting arguments. A comma between digits is a decimal one, unless only a cut there gives the
//! number of arguments that is wanted.

use std::ops::RangeInclusive;

use derivation::{Error, Result, say};
use itertools::Itertools;

use super::{Reader, Run};
use crate::lexer::Kind;

impl Reader<'_> {
    pub(super) fn split<'t>(
        &self,
        run: &Run<'t>,
        wanted: RangeInclusive<usize>,
    ) -> Result<Vec<Run<'t>>> {
        let mut cuts = run.outermost(|kind| matches!(kind, Kind::Comma | Kind::Semicolon));
        let soft = run.outermost(|kind| *kind == Kind::SoftComma);
        // No argument has two equals signs.
        let signs =
            run.outermost(|kind| matches!(kind, Kind::Equals | Kind::Comma | Kind::Semicolon));
        for (first, second) in signs
            .into_iter()
            .tuple_windows()
            .filter(|(a, b)| [a, b].iter().all(|k| run.tokens[**k].kind == Kind::Equals))
        {
            match soft.iter().filter(|position| (first..second).contains(position)).collect_vec()[..]
            {
                [] => {}
                [only] => cuts.push(*only),
                [one, ..] => return Err(self.ambiguous_comma(run, *one)),
            }
        }
        let soft = soft.into_iter().filter(|position| !cuts.contains(position)).collect_vec();
        let missing = wanted.start().saturating_sub(cuts.len() + 1);
        let is_list = soft.iter().tuple_windows().any(|(a, b)| a + 2 == *b)
            && wanted.contains(&(cuts.len() + soft.len() + 1));
        if missing >= soft.len() || (is_list && cuts.is_empty()) {
            cuts.extend(soft);
        } else if missing > 0 {
            return Err(self.ambiguous_comma(run, soft[0]));
        }
        cuts.sort_unstable();
        Ok(run.cut_at(&cuts))
    }

    /// The error for a comma, at this position, that may be decimal or may part two arguments.
    pub(super) fn ambiguous_comma(&self, run: &Run, position: usize) -> Error {
        let place =
            run.part(position.saturating_sub(1)..(position + 2).min(run.tokens.len())).place;
        let text = self.text(&place);
        let message = say!(
            "syntax.comma",
            text,
            decimal = text.replace(',', "."),
            parted = text.replace(',', "; ")
        );
        Error::syntax(message, place).hint(say!("syntax.write-one"))
    }
}
