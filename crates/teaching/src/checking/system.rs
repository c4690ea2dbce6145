//! The solution of a system, line by line. The solutions of each line are put into the other.

use algebra::set::{Numbers, Tuple};
use algebra::{Condition, Equation, Expr, Ideal, Symbol, Universe};
use derivation::{Argument, Derivation, ErrorKind, Outcome, Part, Result, say};
use itertools::Itertools;
use methods::{Region, Request};

use super::page::Page;

/// Alternatives, each a system.
pub type Systems = Vec<Vec<Equation>>;

/// The values at which a family is tried.
const SAMPLES: [i32; 3] = [2, -3, 7];

pub fn check_systems(request: &Request, lines: &[Systems], is_real: bool) -> Result<Derivation> {
    let unknowns =
        solver::systems::unknowns(&Request { equations: lines[0].concat(), ..request.clone() })?;
    let mut page = Page::new(say!("check.title-working"), request, unknowns[0], is_real);
    let in_words = |line: &Systems| match &line[..] {
        [] => say!("check.no-solution").into(),
        [only] => Argument::Listed(only.iter().cloned().map(Into::into).collect()),
        _ => Argument::any(line.iter().map(|own| {
            say!(
                "order.bracketed",
                part = Argument::Listed(own.iter().cloned().map(Into::into).collect())
            )
        })),
    };
    let verdict = page.line_by_line(lines.iter().map(in_words).collect(), |page, number| {
        let (before, line) = (&lines[number - 1], &lines[number]);
        if have_one_ideal(before, line, &unknowns) {
            return Ok(Some(true));
        }
        let mut is_decided = true;
        for (from, into, is_lost) in [(before, line, true), (line, before, false)] {
            let Some(tuples) = solutions(from, &unknowns, is_real)? else {
                is_decided = false;
                continue;
            };
            for tuple in &tuples {
                let Some(point) = stranger(tuple, from, into, &mut is_decided) else { continue };
                let value = Argument::all(
                    point.iter().map(|(letter, value)| Equation::new(*letter, value)).collect_vec(),
                );
                page.board.say(say!("check.not-equivalent", line = number));
                page.board.add(Part::Item(if is_lost {
                    say!("check.solution-lost", value)
                } else {
                    say!("check.solution-gained", value)
                }));
                page.verdict.counterexample = point;
                return Ok(Some(false));
            }
        }
        Ok(is_decided.then_some(true))
    })?;
    page.finish(verdict)
}

/// Whether each of two polynomial systems is a combination of the other.
fn have_one_ideal(before: &Systems, after: &Systems, unknowns: &[Symbol]) -> bool {
    let values = |line: &Systems| {
        let gaps = line.iter().exactly_one().ok()?.iter().map(Equation::difference);
        gaps.map(|gap| {
            gap.value().ok().filter(|_| unknowns.iter().all(|own| gap.is_polynomial_in(*own)))
        })
        .collect::<Option<Vec<_>>>()
    };
    let gives = |these: &[_], those: &[_]| {
        Ideal::graded(these, unknowns)
            .is_ok_and(|ideal| those.iter().all(|own| ideal.contains(own)))
    };
    values(before)
        .zip(values(after))
        .is_some_and(|(old, new)| gives(&old, &new) && gives(&new, &old))
}

/// Nothing, unless they are proved.
pub(crate) fn solutions(
    line: &Systems,
    unknowns: &[Symbol],
    is_real: bool,
) -> Result<Option<Vec<Tuple>>> {
    let mut all = Vec::new();
    for equations in line {
        let request = Request {
            unknowns: unknowns.to_vec(),
            shows_working: false,
            ..Request::new(equations.clone())
        };
        match solver::solve(&request, &Region::new(None, is_real), None).map(|own| own.outcome) {
            Ok(Outcome::Solved(own)) if own.rests_on.is_empty() && own.tuples.is_some() => {
                all.extend(own.tuples.iter().flatten().cloned())
            }
            Err(error) if !matches!(error.kind, ErrorKind::Unsupported | ErrorKind::Domain) => {
                return Err(error);
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(all))
}

/// A point of the solution that satisfies its own line and not the other.
fn stranger(
    tuple: &Tuple,
    own: &Systems,
    other: &Systems,
    is_decided: &mut bool,
) -> Option<Vec<(Symbol, Expr)>> {
    let formulas = tuple
        .coordinates
        .iter()
        .map(|(letter, own)| Some((*letter, own.exact.as_ref()?.to_expr())));
    let formulas = formulas.collect::<Option<Vec<_>>>();
    *is_decided &= formulas.is_some();
    let formulas = formulas?;
    if tuple.free.is_empty() {
        let verdict = satisfies(&formulas, other);
        *is_decided &= verdict.is_some();
        return (verdict == Some(false)).then_some(formulas);
    }
    // A family may miss single points of the other line, so it is never taken for proof.
    *is_decided = false;
    SAMPLES.into_iter().find_map(|sample| {
        let value = |letter| {
            tuple.free.iter().position(|own| *own == letter).map(|k| Expr::from(sample + k as i32))
        };
        let point = formulas.iter().map(|(letter, formula)| {
            Some((*letter, formula.replace(&value).value().ok()?.to_expr()))
        });
        point.collect::<Option<Vec<_>>>().filter(|point| {
            satisfies(point, own) == Some(true) && satisfies(point, other) == Some(false)
        })
    })
}

fn satisfies(point: &[(Symbol, Expr)], line: &Systems) -> Option<bool> {
    let put = |side: &Expr| {
        side.replace(&|letter| Some(point.iter().find(|own| own.0 == letter)?.1.clone()))
    };
    let holds = |own: &Condition| {
        Numbers::default().holds(&Condition::new(put(&own.left), own.relation, put(&own.right)))
    };
    let of_system = |system: &Vec<Equation>| {
        let conditions = system.iter().flat_map(|own| {
            own.difference().domain(Universe::Complex).into_iter().chain([own.into()])
        });
        let verdicts = conditions.map(|own| holds(&own)).collect_vec();
        if verdicts.contains(&Some(false)) {
            Some(false)
        } else {
            verdicts.into_iter().min().unwrap_or(Some(true))
        }
    };
    let verdicts = line.iter().map(of_system).collect_vec();
    if verdicts.contains(&Some(true)) {
        Some(true)
    } else {
        verdicts.into_iter().min().unwrap_or(Some(false))
    }
}
