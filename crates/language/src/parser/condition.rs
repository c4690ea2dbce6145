//! Relations such as `x > 0` and `0 < a <= 1`.

use std::ops::Range;

use algebra::{Condition, Relation};
use derivation::{Error, Result, say};

use super::Reader;
use crate::lexer::Kind;

impl Reader<'_> {
    /// Chains of inequalities, parted by `;` or `,`.
    pub(crate) fn conditions(&self, range: &Range<usize>) -> Result<Vec<Condition>> {
        self.with_run(range, |whole| {
            let mut conditions = Vec::new();
            for run in self.split(&whole, 1..=usize::MAX)? {
                let signs = run.outermost(|kind| matches!(kind, Kind::Inequality(_)));
                let malformed = || Error::syntax(say!("syntax.condition"), run.place.clone());
                if signs.is_empty() || !run.outermost(|kind| *kind == Kind::Equals).is_empty() {
                    return Err(malformed());
                }
                let sides = run.cut_at(&signs).into_iter().map(|side| self.formula(side, 0));
                let sides = sides.collect::<Result<Vec<_>>>()?;
                for (position, pair) in signs.into_iter().zip(sides.windows(2)) {
                    match run.tokens[position].kind {
                        Kind::Inequality(relation) if relation != Relation::Approximate => {
                            conditions.push(Condition::new(&pair[0], relation, &pair[1]));
                        }
                        _ => return Err(malformed()),
                    }
                }
            }
            Ok(conditions)
        })
    }
}
