use std::ops::Range;

use algebra::Equation;
use derivation::{Error, Result, say};

use super::{Item, Reader, Run};
use crate::lexer::Kind;

impl Reader<'_> {
    /// Pairs in brackets. Each comes as an item whose two sides are the coordinates.
    pub(crate) fn points(&self, range: &Range<usize>) -> Result<Vec<Item>> {
        self.with_run(range, |run| {
            self.split(&run, 1..=usize::MAX)?.iter().map(|part| self.point(part)).collect()
        })
    }

    fn point(&self, run: &Run) -> Result<Item> {
        let parts = match run.tokens {
            [open, .., close]
                if matches!((&open.kind, &close.kind), (Kind::Open(_), Kind::Close(_))) =>
            {
                self.split(&run.part(1..run.tokens.len() - 1), 2..=2)?
            }
            _ => Vec::new(),
        };
        let place = run.place.clone();
        let [x, y] =
            parts.try_into().map_err(|_| Error::syntax(say!("syntax.point"), place.clone()))?;
        Ok(Item {
            equation: Equation::new(self.formula(x, 0)?, self.formula(y, 0)?),
            is_equation: false,
            place,
        })
    }
}
