//! Inequalities such as `x > 0` and `0 < a <= 1`, and relations joined by `and` and `or`.

use std::ops::Range;

use algebra::{Condition, Relation};
use derivation::solving::Statement;
use derivation::{Error, Result, say};
use itertools::Itertools;

use super::{Reader, Run};
use crate::lexer::Kind;

const MAX_NESTING: usize = 20;

fn relation(kind: &Kind) -> Option<Relation> {
    match kind {
        Kind::Equals => Some(Relation::Equal),
        Kind::Inequality(relation) => Some(*relation),
        _ => None,
    }
}

impl Reader<'_> {
    /// Inequalities that all hold.
    pub(crate) fn conditions(&self, range: &Range<usize>) -> Result<Vec<Condition>> {
        let is_plain = |own: &Statement| {
            !own.has_alternatives()
                && own.relations().iter().all(|own| own.relation != Relation::Equal)
        };
        let statement = self.statement(std::slice::from_ref(range))?.filter(is_plain);
        let statement =
            statement.ok_or_else(|| Error::syntax(say!("syntax.condition"), range.clone()))?;
        Ok(statement.relations().into_iter().cloned().collect())
    }

    /// What all the ranges say together; nothing if they hold only expressions and single equations.
    pub(crate) fn statement(&self, ranges: &[Range<usize>]) -> Result<Option<Statement>> {
        let is_logical = |run: Run| {
            Ok(run
                .tokens
                .iter()
                .any(|own| matches!(own.kind, Kind::Inequality(_) | Kind::And | Kind::Or)))
        };
        // The lexer need not run twice over a long formula.
        let may_be = |range: &&Range<usize>| {
            self.text(range).contains(|c: char| "<>!\\do".contains(c) || !c.is_ascii())
        };
        if !ranges.iter().filter(may_be).try_fold(false, |so_far, own| {
            Ok::<_, Error>(so_far || self.with_run(own, is_logical)?)
        })? {
            return Ok(None);
        }
        let mut parts = Vec::new();
        for range in ranges {
            self.with_run(range, |whole| {
                for run in self.split(&whole, 1..=usize::MAX)? {
                    parts.push(self.joined(run, 0)?);
                }
                Ok(())
            })?;
        }
        Ok(Some(Statement::all(parts)))
    }

    /// `and` binds first.
    fn joined(&self, run: Run, nesting: usize) -> Result<Statement> {
        if nesting > MAX_NESTING {
            return Err(Error::limit(say!("limit.nesting", limit = MAX_NESTING)).at(run.place));
        }
        for (word, join) in [(Kind::Or, Statement::Any as fn(_) -> _), (Kind::And, Statement::All)]
        {
            let cuts = run.outermost(|kind| *kind == word);
            if !cuts.is_empty() {
                return Ok(join(
                    run.cut_at(&cuts)
                        .into_iter()
                        .map(|own| self.joined(own, nesting))
                        .try_collect()?,
                ));
            }
        }
        let signs = run.outermost(|kind| relation(kind).is_some());
        match run.tokens {
            _ if !signs.is_empty() => self.chain(&run, &signs),
            [first, inner @ .., last]
                if (&first.kind, &last.kind) == (&Kind::Open('('), &Kind::Close(')'))
                    && inner.iter().any(|own| relation(&own.kind).is_some()) =>
            {
                self.joined(run.part(1..run.tokens.len() - 1), nesting + 1)
            }
            _ => match self.named_equation(&run)? {
                Some(equation) => Ok((&equation).into()),
                None => Err(Error::syntax(say!("syntax.condition"), run.place)),
            },
        }
    }

    fn chain(&self, run: &Run, signs: &[usize]) -> Result<Statement> {
        let sides: Vec<_> =
            run.cut_at(signs).into_iter().map(|side| self.formula(side, 0)).try_collect()?;
        let link = |(sign, pair): (&usize, &[algebra::Expr])| {
            let token = &run.tokens[*sign];
            let own = relation(&token.kind).filter(|own| *own != Relation::Approximate);
            let own =
                own.ok_or_else(|| Error::syntax(say!("syntax.condition"), token.place.clone()))?;
            Ok(Statement::Relation(Condition::new(&pair[0], own, &pair[1])))
        };
        Ok(Statement::all(
            signs.iter().zip(sides.windows(2)).map(link).collect::<Result<Vec<_>>>()?,
        ))
    }
}
