//! Intervals that repeat, as in `π/6 + 2kπ < x < 5π/6 + 2kπ`, said without the whole number `k`.

use algebra::Function::{Cos, Sin};
use algebra::Relation::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use algebra::{Condition, Expr, Symbol, Value};
use derivation::solving::Statement;

/// A relation between the unknown and `start + k·period`.
struct Bound {
    relation: algebra::Relation,
    start: Value,
    period: Value,
}

pub(super) fn without_counter(line: &Statement, x: Symbol, k: Symbol) -> Option<Statement> {
    let has_counter = |own: &Statement| own.gaps().iter().any(|gap| gap.contains(k));
    let each = |parts: &[Statement]| {
        parts.iter().map(|own| without_counter(own, x, k)).collect::<Option<Vec<_>>>()
    };
    match line {
        _ if !has_counter(line) => Some(line.clone()),
        Statement::Any(parts) => each(parts).map(Statement::any),
        Statement::All(parts) => {
            let (mut all, mut rest) = (Vec::new(), &parts[..]);
            // The two ends of an interval stand next to each other.
            while let [first, others @ ..] = rest {
                let pair = others.first().and_then(|next| arc([first, next], x, k));
                rest = &others[usize::from(pair.is_some())..];
                all.push(pair.or_else(|| without_counter(first, x, k))?);
            }
            Some(Statement::all(all))
        }
        _ => bound(line, x, k)
            .filter(|own| matches!(own.relation, Equal | NotEqual))
            .and_then(|own| at_end(&own, own.relation, x)),
    }
}

fn bound(line: &Statement, x: Symbol, k: Symbol) -> Option<Bound> {
    let own = line.relation()?;
    let (slope, constant) = own.gap().linear_in(x)?;
    let relation = if slope.sign().ok()?.is_lt() { own.relation.reversed() } else { own.relation };
    let (period, start) = (-constant).over(&slope).ok()?.to_expr().linear_in(k)?;
    Some(Bound { relation, start, period: period.abs().ok().filter(Value::is_constant)? })
}

/// The angle that goes once round in a period.
fn angle(distance: &Value, period: &Value) -> Option<Value> {
    (distance * &Value::from(Symbol::PI) * Value::from(2)).over(period).ok()
}

/// That the unknown is, or is not, one of the bound's values.
fn at_end(end: &Bound, relation: algebra::Relation, x: Symbol) -> Option<Statement> {
    let half = &angle(&(Value::from(x) - &end.start), &end.period)? / 2;
    Some(Statement::Relation(Condition::new(Sin.of(half.to_expr()), relation, 0)))
}

/// Between the ends, the cosine of the angle from their middle is greater than at them.
fn arc(ends: [&Statement; 2], x: Symbol, k: Symbol) -> Option<Statement> {
    let (mut low, mut high) = (bound(ends[0], x, k)?, bound(ends[1], x, k)?);
    if matches!(low.relation, Less | AtMost) {
        std::mem::swap(&mut low, &mut high);
    }
    let length = &high.start - &low.start;
    let fits = low.period == high.period
        && length.sign().ok()?.is_gt()
        && (&low.period - &length).sign().ok()?.is_ge();
    (fits && matches!((low.relation, high.relation), (Greater | AtLeast, Less | AtMost)))
        .then_some(())?;
    let from_middle = Value::from(x) - &(&low.start + &high.start) / 2;
    let [here, edge] =
        [from_middle, &length / 2].map(|own| Some(Cos.of(angle(&own, &low.period)?.to_expr())));
    let edge: Expr = edge?.value().ok()?.to_expr();
    let open = [&low, &high]
        .into_iter()
        .filter(|own| matches!(own.relation, Greater | Less))
        .collect::<Vec<_>>();
    let within = Statement::Relation(Condition::new(
        here?,
        if open.len() == 2 { Greater } else { AtLeast },
        edge,
    ));
    Some(match open[..] {
        [only] if length != low.period => Statement::all([within, at_end(only, NotEqual, x)?]),
        _ => within,
    })
}

#[cfg(test)]
mod tests {
    use algebra::set::Numbers;

    use super::*;

    #[test]
    fn a_half_open_arc_holds_just_its_points_in_every_period() {
        let (x, k, pi) = (Symbol::new('x'), Symbol::new('k'), Symbol::PI);
        let ends = [
            Condition::new(pi / 6 + 2 * k * pi, Less, x),
            Condition::new(x, AtMost, 5 * pi / 6 + 2 * k * pi),
        ];
        let line = without_counter(&Statement::all(ends.map(Statement::Relation)), x, k).unwrap();
        let conditions = Vec::from_iter(line.relations().into_iter().cloned());
        for sixths in -24..24i32 {
            let holds = Numbers::default().all_hold(&conditions, x, &(sixths * pi / 6));
            assert_eq!(holds, Some((2..=5).contains(&sixths.rem_euclid(12))), "{sixths}");
        }
    }
}
