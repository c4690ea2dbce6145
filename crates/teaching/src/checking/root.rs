//! Whether a number is a root. A decimal is judged to the digits given.

use algebra::set::Printed;
use algebra::{Equation, Expr, Universe, ZeroTest};
use derivation::solving::Problem;
use derivation::{Argument, Chain, Claim, Derivation, Error, Result, Span, say};
use methods::Request;
use solver::equations::{answer, is_rational, require_meaning};

use super::page::Page;

pub(super) fn check(request: &Request, number: &Expr) -> Result<Derivation> {
    let (equation, x) = (request.equation(0)?, request.unknown()?);
    let is_real = !is_rational(equation, x);
    let mut page =
        Page::new(say!("check.title-root", value = Equation::new(x, number)), request, x, is_real);
    require_meaning(equation, x)?;
    page.board.given(equation.clone());
    if is_real && number.value()?.is_constant() && !number.value()?.is_real() {
        return Err(Error::domain(say!("solve.not-real", part = number)).in_option("at"));
    }
    let exactly = page.exact_root(equation, number)?;
    let printed = Printed::of(number).filter(|_| {
        exactly != Some(true) && !equation.difference().substitute(x, number).has_parameters()
    });
    let holds = match &printed {
        Some(printed) => page.rounded_root(equation, number, printed)?,
        None => exactly,
    };
    page.board.answer(match holds {
        Some(true) if printed.is_some() => say!("check.root-rounded", number),
        Some(true) => say!("check.root", number),
        Some(false) if printed.is_some() => say!("check.not-root-rounded", number),
        Some(false) => say!("check.not-root", number),
        None => say!("check.undecided"),
    });
    page.finish(holds)
}

impl Page {
    fn exact_root(&mut self, equation: &Equation, number: &Expr) -> Result<Option<bool>> {
        let x = self.unknown;
        self.board.step(say!("check.put-in", value = Equation::new(x, number)));
        let conditions = equation.difference().domain(self.universe);
        if let Some(condition) = conditions
            .iter()
            .find(|condition| self.numbers().holds(&condition.at(x, number)) == Some(false))
        {
            self.board.say(say!("check.outside", condition = condition.clone()));
            let goal = self
                .board
                .draft_mut()
                .pose(Problem::new(equation, x, self.universe), Default::default())?;
            self.board.draft_mut().cite(goal)?;
            return Ok(Some(false));
        }
        let there = Equation::new(
            equation.left.substitute(x, number),
            equation.right.substitute(x, number),
        );
        if !there.difference().is_constant() {
            return self.equality(&there);
        }
        let agree = match there.difference().value()?.zero_test() {
            ZeroTest::Zero(_) if self.numbers().all_hold(&conditions, x, number) == Some(true) => {
                true
            }
            ZeroTest::NonZero => false,
            _ => {
                self.board.say(say!("check.too-close"));
                return Ok(None);
            }
        };
        if agree {
            self.board.verify(&there.left, &there.right);
        }
        if let Some([left, right]) = self.compared(&there.left, &there.right, agree) {
            self.board.say(if agree {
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
        self.board.digits = self.board.digits.max(printed.digits + 3);
        let margin = Expr::from(&printed.margins[0]);
        let reach = Expr::from(1) + &margin;
        let ends = |reach: &Expr| {
            [number - reach, number + reach]
                .map(|end| end.value().map(|end| self.board.write(&end)))
        };
        let ([low, high], [far_low, far_high]) = (ends(&margin), ends(&reach));
        let (narrow, wide) = (Span::closed(low?, high?), Span::closed(far_low?, far_high?));
        let range = (self.universe == Universe::Real).then_some(wide);
        let problem = Problem { range, ..Problem::new(equation, self.unknown, self.universe) };
        let answer = answer(&problem, self.board.digits)?;
        let set = &answer.solutions().set;
        let x = self.unknown;
        self.board.step(if number.value()?.is_real() {
            say!("check.stands-for", number, span = narrow.clone())
        } else {
            say!("check.stands-for-box", number)
        });
        self.board.draft_mut().cite_answer(&answer);
        let distance = |root: &Expr| {
            answer.numbers().estimate(&(root - number).abs()).unwrap_or(f64::INFINITY)
        };
        let verdicts: Vec<_> = set
            .points
            .iter()
            .map(|root| (&root.at, printed.admits(answer.numbers(), &(&root.at - number))))
            .collect();
        let nearest = verdicts.iter().min_by(|a, b| {
            (a.1 != Some(true))
                .cmp(&(b.1 != Some(true)))
                .then(distance(a.0).total_cmp(&distance(b.0)))
        });
        if let Some((root, verdict)) = nearest
            && let Some(decimal) = self.numbers().approximate(root, self.board.digits)
        {
            if !root.is_located() {
                self.board.silently(Claim::Holds(Chain::of(*root).is(decimal.to_expr())));
            }
            let value: Argument = Chain::of(x).is(decimal.to_expr()).supposed();
            self.board.say(if *verdict == Some(true) {
                say!("check.root-there", value)
            } else {
                say!("check.root-nearest", value)
            });
        }
        if verdicts.iter().any(|each| each.1 == Some(true)) {
            return Ok(Some(true));
        }
        let [low, high] = self.numbers().bounds(&narrow);
        let is_clear = set
            .gaps
            .iter()
            .all(|gap| gap.period.is_none() && (gap.ends[1] < low || high < gap.ends[0]))
            && !set.has_extent();
        if verdicts.is_empty() && is_clear {
            self.board.say(say!("check.root-none"));
        }
        Ok((is_clear && verdicts.iter().all(|each| each.1.is_some())).then_some(false))
    }
}
