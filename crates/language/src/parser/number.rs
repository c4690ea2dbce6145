use algebra::{Decimal, Expr, Integer, Node};
use derivation::{Error, Result, say};

use super::formula::Cursor;
use crate::lexer::Kind;

/// The largest power of ten in a numeral.
const MAX_EXPONENT: usize = 1_000_000;

impl Cursor<'_, '_> {
    pub(super) fn number(&mut self, digits: &str) -> Result<Expr> {
        let start = self.position;
        self.position += 1;
        let mut text = digits.to_owned();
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
            text = format!("{digits}.{fraction}");
        }
        numeral(&text).ok_or_else(|| {
            Error::limit(say!("limit.exponent", limit = MAX_EXPONENT)).at(self.place_since(start))
        })
    }
}

fn numeral(text: &str) -> Option<Expr> {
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
