use std::ops::Range;

use algebra::Fault;
use derivation::{End, Error, Result, Span, say};

use super::{Reader, Run};
use crate::lexer::Kind;

impl Reader<'_> {
    /// `a..b`, or two ends in round or square brackets.
    pub(crate) fn interval(&self, range: &Range<usize>) -> Result<Span> {
        let span = self.with_run(range, |run| self.ends(&run))?;
        let is_in_order = match span.ends().map(End::infinity) {
            [None, None] => (&span.high.at - &span.low.at).value()?.sign()?.is_gt(),
            [low, high] => {
                low.is_none_or(|sign| sign.is_lt()) && high.is_none_or(|sign| sign.is_gt())
            }
        };
        for end in span.ends().into_iter().filter(|end| end.infinity().is_none()) {
            end.at
                .value()?
                .sign()
                .map_err(|fault| if fault == Fault::Imprecise { Fault::NotReal } else { fault })?;
        }
        if is_in_order { Ok(span) } else { Err(Error::usage(say!("interval.order"))) }
    }

    fn ends(&self, run: &Run) -> Result<Span> {
        let dots = run.outermost(|kind| *kind == Kind::Dots);
        let (parts, closed) = match run.tokens {
            _ if !dots.is_empty() => (run.cut_at(&dots), [true, true]),
            [open, .., close]
                if matches!(
                    (&open.kind, &close.kind),
                    (Kind::Open('(' | '['), Kind::Close(')' | ']'))
                ) =>
            {
                let closed = [open.kind == Kind::Open('['), close.kind == Kind::Close(']')];
                (self.split(&run.part(1..run.tokens.len() - 1), 2..=2)?, closed)
            }
            _ => (Vec::new(), [true, true]),
        };
        let [low, high] = parts
            .try_into()
            .map_err(|_| Error::syntax(say!("interval.form"), run.place.clone()))?;
        let end = |part, closed| {
            let end = End { at: self.formula(part, 0)?, closed };
            Ok::<_, Error>(End { closed: closed && end.infinity().is_none(), ..end })
        };
        Ok(Span { low: end(low, closed[0])?, high: end(high, closed[1])? })
    }
}
