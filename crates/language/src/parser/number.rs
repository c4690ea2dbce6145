use std::borrow::Cow;

use algebra::{Decimal, Expr, Integer, Node};
use derivation::{Error, Result, say};
use itertools::Itertools;

use super::formula::Cursor;
use crate::lexer::{Kind, Token};

/// The largest power of ten in a numeral.
const MAX_EXPONENT: usize = 1_000_000;

impl Cursor<'_, '_> {
    pub(super) fn number(&mut self, digits: &str) -> Result<Expr> {
        let start = self.position;
        self.position += 1;
        let mut text = Cow::Borrowed(digits);
        if self.eat(&Kind::SoftComma)
            && let Some(Kind::Number(fraction)) = self.peek()
        {
            self.position += 1;
            let groups_thousands =
                fraction.len() == 3 && digits.len() <= 3 && !digits.starts_with('0');
            if groups_thousands && (fraction == "000" || self.peek() == Some(&Kind::SoftComma)) {
                let (decimal, whole) =
                    (format!("{digits}.{fraction}"), format!("{digits}{fraction}"));
                let message =
                    say!("syntax.thousands", text = format!("{digits},{fraction}"), decimal, whole);
                return Err(
                    Error::syntax(message, self.place_since(start)).hint(say!("syntax.write-one"))
                );
            }
            if groups_thousands {
                self.reader.warn(&self.place_since(start), |text| {
                    say!(
                        "warning.thousands",
                        text,
                        decimal = text.replace(',', "."),
                        whole = text.replace(',', "")
                    )
                });
            }
            text = format!("{digits}.{fraction}").into();
        }
        let number = numeral(&text).ok_or_else(|| {
            Error::limit(say!("limit.exponent", limit = MAX_EXPONENT)).at(self.place_since(start))
        })?;
        if !matches!(self.peek(), Some(Kind::Vulgar(..) | Kind::LatexFraction | Kind::Open('('))) {
            return Ok(number);
        }
        if matches!(number.node(), Node::Integer(_)) {
            return self.mixed(number, start);
        }
        if let [open, Token { kind: Kind::Number(period), .. }, close, ..] =
            &self.run.tokens[self.position..]
            && (&open.kind, &close.kind) == (&Kind::Open('('), &Kind::Close(')'))
            && self.place_since(start).end == open.place.start
            && period.bytes().all(|own| own.is_ascii_digit())
        {
            self.reader.warn(&self.run.part(start..self.position + 3).place, |whole| {
                let (read, other) =
                    (format!("{text}*{period}"), format!("{text}\\overline{{{period}}}"));
                say!("warning.other", text = whole, read, other)
            });
        }
        Ok(number)
    }

    /// The whole number, with the proper fraction that may follow it: `2½`.
    fn mixed(&mut self, whole: Expr, start: usize) -> Result<Expr> {
        use Kind::*;
        // In `x^2½` and `\log_2\frac{1}{2}` the number belongs to what stands before it.
        let before = self.run.tokens[..start].iter().rev().find(|own| own.kind != Minus);
        let is_free = !before
            .is_some_and(|own| matches!(own.kind, Caret | Log(true) | LatexRoot | RootSign(_)));
        let kinds =
            self.run.tokens[self.position..].iter().take(7).map(|own| &own.kind).collect_vec();
        let fraction = match kinds[..] {
            _ if !is_free => return Ok(whole),
            [Vulgar(..), ..] => self.primary()?,
            [
                LatexFraction,
                Open('{'),
                Number(top),
                Close('}'),
                Open('{'),
                Number(bottom),
                Close('}'),
            ] if matches!((top.parse::<u64>(), bottom.parse()), (Ok(a @ 1..), Ok(b)) if a < b) => {
                let digits = self.reader.text(&self.place_since(start));
                let fraction = self.primary()?;
                self.reader.warn(&self.place_since(start), |text| {
                    let (read, other) =
                        (format!("{digits} + {top}/{bottom}"), format!("{digits}*{top}/{bottom}"));
                    say!("warning.mixed", text, read, other)
                });
                fraction
            }
            _ => return Ok(whole),
        };
        Ok(Expr::new(Node::Sum(vec![whole, fraction])))
    }

    /// The fraction that it is.
    pub(super) fn repeating(&mut self, [head, period]: &[String; 2]) -> Result<Expr> {
        self.position += 1;
        let places = head.len() - head.find('.').map_or(head.len(), |point| point + 1);
        let nines = format!("{}e{places}", "9".repeat(period.len()));
        let (head, period, nines) = [head, period, &nines]
            .into_iter()
            .filter_map(|own| numeral(own))
            .collect_tuple()
            .ok_or_else(|| Error::limit(say!("limit.exponent", limit = MAX_EXPONENT)))?;
        Ok((head + period / nines).value()?.to_expr())
    }
}

fn numeral(text: &str) -> Option<Expr> {
    if let Ok(short) = text.parse::<u64>() {
        return Some(Expr::new(Node::Integer(short.into())));
    }
    let (digits, power) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let power =
        power.parse::<i64>().ok().filter(|power| power.unsigned_abs() <= MAX_EXPONENT as u64)?;
    let mantissa: Integer = format!("{whole}{fraction}").parse().ok()?;
    let exponent = power - fraction.len() as i64;
    Some(Expr::new(if exponent == 0 {
        Node::Integer(mantissa)
    } else {
        Node::Decimal(Decimal::new(mantissa, exponent))
    }))
}
