//! Whether a number is a root. A decimal is judged to the digits given.

use algebra::{Equation, Expr, ZeroTest};
use derivation::{Argument, Chain, Claim, Derivation, Error, Field, Result, Span, say};

use super::{Judge, Printed};
use crate::equations::condition::domain;
use crate::equations::numbers::{has_parameters, is_hidden};
use crate::equations::problem::{Solutions, is_rational};
use methods::Request;

pub(super) fn check(request: &Request, number: &Expr) -> Result<Derivation> {
    let (equation, x) = (request.equation(0)?, request.unknown()?);
    let is_real = !is_rational(equation, x);
    let mut judge =
        Judge::new(say!("check.title-root", value = Equation::new(x, number)), request, x, is_real);
    judge.page.state(equation)?;
    if is_real && number.value()?.is_constant() && !number.value()?.is_real() {
        return Err(Error::domain(say!("solve.not-real", part = number)).in_option("at"));
    }
    let mut fields = Vec::new();
    let exactly = judge.exact_root(equation, number, &mut fields)?;
    let printed = Printed::of(number).filter(|_| {
        exactly != Some(true) && !has_parameters(&equation.difference().substitute(x, number))
    });
    let holds = match &printed {
        Some(printed) => judge.rounded_root(equation, number, printed)?,
        None => exactly,
    };
    judge.page.board.answer(match holds {
        Some(true) if printed.is_some() => say!("check.root-rounded", number),
        Some(true) => say!("check.root", number),
        Some(false) if printed.is_some() => say!("check.not-root-rounded", number),
        Some(false) => say!("check.not-root", number),
        None => say!("check.undecided"),
    });
    judge.finish(holds, fields)
}

impl Judge<'_> {
    fn exact_root(
        &mut self,
        equation: &Equation,
        number: &Expr,
        fields: &mut Vec<(&'static str, Field)>,
    ) -> Result<Option<bool>> {
        let (page, x) = (&mut self.page, self.request.unknown()?);
        page.board.step(say!("check.put-in", value = Equation::new(x, number)));
        let conditions = domain(&equation.difference(), page.is_real);
        if let Some(condition) =
            conditions.iter().find(|condition| page.holds(&condition.at(x, number)) == Some(false))
        {
            page.board.say(say!("check.outside", condition = condition.clone()));
            return Ok(Some(false));
        }
        let there = Equation::new(
            equation.left.substitute(x, number),
            equation.right.substitute(x, number),
        );
        if !there.difference().is_constant() {
            return self.equality(&there, fields);
        }
        let agree = match there.difference().value()?.zero_test() {
            ZeroTest::Zero(_) if page.all_hold(&conditions, x, number) == Some(true) => true,
            ZeroTest::NonZero => false,
            _ => {
                page.board.say(say!("check.too-close"));
                return Ok(None);
            }
        };
        if agree {
            page.board.verify(&there.left, &there.right);
        }
        if let Some([left, right]) = page.compared(&there.left, &there.right, agree) {
            page.board.say(if agree {
                say!("check.agree", left, right)
            } else {
                say!("check.differ", left, right)
            });
        }
        Ok(Some(agree))
    }

    fn rounded_root(
        &mut self,
        equation: &Equation,
        number: &Expr,
        printed: &Printed,
    ) -> Result<Option<bool>> {
        self.page.board.digits = self.page.board.digits.max(printed.digits + 3);
        let margin = Expr::from(&printed.margins[0]);
        let reach = Expr::from(1) + &margin;
        let ends = |reach: &Expr| {
            [number - reach, number + reach]
                .map(|end| end.value().map(|end| self.page.board.write(&end)))
        };
        let ([low, high], [far_low, far_high]) = (ends(&margin), ends(&reach));
        let (narrow, wide) = (Span::closed(low?, high?), Span::closed(far_low?, far_high?));
        let on = self.page.is_real.then_some(&wide);
        let Solutions { roots, gaps, spans, regions, .. } = self.unseen(|search| {
            let line = search.state(equation)?;
            search.solutions(equation, &line, on)
        })?;
        let (page, x) = (&mut self.page, self.request.unknown()?);
        page.board.step(if number.value()?.is_real() {
            say!("check.stands-for", number, span = narrow.clone())
        } else {
            say!("check.stands-for-box", number)
        });
        let distance = |root: &Expr| page.estimate(&(root - number).abs()).unwrap_or(f64::INFINITY);
        let verdicts: Vec<_> = roots
            .iter()
            .map(|root| (&root.formula, printed.admits(page, &(&root.formula - number))))
            .collect();
        let nearest = verdicts.iter().min_by(|a, b| {
            (a.1 != Some(true))
                .cmp(&(b.1 != Some(true)))
                .then(distance(a.0).total_cmp(&distance(b.0)))
        });
        if let Some((root, verdict)) = nearest
            && let Some(decimal) = page.approximate(root, page.board.digits)
        {
            if !is_hidden(root) {
                page.board.silently(Claim::Holds(Chain::of(*root).is(decimal.to_expr())));
            }
            let value: Argument = Chain::of(x).is(decimal.to_expr()).supposed();
            page.board.say(if *verdict == Some(true) {
                say!("check.root-there", value)
            } else {
                say!("check.root-nearest", value)
            });
        }
        if verdicts.iter().any(|each| each.1 == Some(true)) {
            return Ok(Some(true));
        }
        let [low, high] = page.hull(&[narrow]);
        let is_clear = gaps.iter().all(|gap| gap[1] < low || high < gap[0])
            && spans.is_empty()
            && regions.is_empty();
        if verdicts.is_empty() && is_clear {
            page.board.say(say!("check.root-none"));
        }
        Ok((is_clear && verdicts.iter().all(|each| each.1.is_some())).then_some(false))
    }
}
