use super::Numbers;
use crate::{Condition, Decimal, Expr, Interval, Node, Rational, Relation};

/// A decimal, real or complex, as the box of the numbers that round to it.
pub struct Printed {
    /// Half a unit of the last place of the real and of the imaginary part.
    pub margins: [Rational; 2],
    pub digits: usize,
}

impl Printed {
    pub fn of(formula: &Expr) -> Option<Self> {
        let mut parts: [Option<Decimal>; 2] = [None, None];
        let mut has_point = false;
        for term in formula.summands() {
            let (size, is_imaginary) = match term.split_sign().1.node() {
                Node::Product(factors)
                    if factors.len() == 2 && factors[1] == Expr::imaginary_unit() =>
                {
                    (factors[0].split_sign().1, true)
                }
                _ => (term.split_sign().1, false),
            };
            has_point |= matches!(size.node(), Node::Decimal(_));
            let decimal = match size.node() {
                Node::Decimal(decimal) => decimal.clone(),
                Node::Integer(whole) => Decimal::new(whole.clone(), 0),
                _ => return None,
            };
            parts[usize::from(is_imaginary)].replace(decimal).is_none().then_some(())?;
        }
        // A whole or missing part is meant to as many places as the other.
        let finest =
            parts.iter().flatten().map(|part| part.exponent).min().filter(|_| has_point)?;
        let digits = parts.iter().flatten().map(|part| part.mantissa.to_string().len()).max()?;
        let place = |part: Option<Decimal>| {
            part.map(|part| part.exponent).filter(|place| *place != 0).unwrap_or(finest)
        };
        Some(Self {
            margins: parts.map(|part| Decimal::new(5, place(part) - 1).to_rational()),
            digits,
        })
    }

    /// Whether a number that is `gap` away rounds to this one.
    pub fn admits(&self, numbers: &Numbers, gap: &Expr) -> Option<bool> {
        let place = numbers.enclose(gap).ok()?;
        if place.is_real() {
            return numbers.holds(&Condition::new(gap.abs(), Relation::AtMost, &self.margins[0]));
        }
        let within = |(part, margin): (&Interval, &Rational)| {
            let is_inside = part.lower() >= -margin && part.upper() <= *margin;
            (is_inside || part.lower() > *margin || part.upper() < -margin).then_some(is_inside)
        };
        [&place.re, &place.im]
            .into_iter()
            .zip(&self.margins)
            .map(within)
            .try_fold(true, |all, one| Some(all && one?))
    }
}
