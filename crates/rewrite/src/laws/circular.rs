//! The circular functions: exact values and identities.

use algebra::Function::{self, Cos, Cot, Csc, Sec, Sin, Tan};
use algebra::number::{ratio, whole};
use algebra::{Expr, Node, Rational, Symbol};
use derivation::Phrase;
use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::Signed;

use crate::law::{A, B, laws, need, quoting};
use crate::shape::{merged, power, product, quotient, signed};
use crate::term::{Fraction, Term};

const MAX_MULTIPLE: i32 = 6;

laws! {
    PARITY [WAVE] "law.parity", "sin(-x)" => "-sin(x)", |formula, _| {
        let (function, angle) = as_circular(formula)?;
        need!(let (true, size) = angle.split_sign());
        Some(signed(!matches!(function, Cos | Sec), function.of(size)))
    };

    KNOWN_VALUE [WAVE] "law.known-value", "cos(pi/3)" => "1/2", |formula, _| {
        need!(let Node::Call(function, argument) = formula.node());
        need!(formula.is_constant() && !matches!(function, Function::Abs | Function::Exp | Function::Ln));
        need!(!function.is_circular() || half_turns(argument).is_some());
        Some(formula.value().ok()?.to_expr()).filter(|value| !value.any(&|node| matches!(node, Node::Call(..))))
    };

    REFERENCE_ANGLE [WAVE] "law.reference-angle", "cos(2*pi/3)" => "-cos(pi/3)", |formula, _| {
        let (function, angle) = as_circular(formula)?;
        let turns = half_turns(angle).filter(|own| *own > ratio(1, 2) && *own.denom() > 2.into())?;
        let acute = function.of(angle_like(angle, &(&turns - turns.round()).abs()));
        Some(signed(formula.value().and_then(|value| value.sign()).ok()?.is_lt(), acute))
    };

    KNOWN_ANGLES [WAVE] "law.known-angles", "sin(5*pi/12)" => "sin(pi/4 + pi/6)", |formula, _| {
        let (function, angle) = as_circular(formula)?;
        let rest = half_turns(angle)? - ratio(1, 4);
        need!(rest.abs() == ratio(1, 6) && matches!(function, Sin | Cos | Tan));
        Some(function.of(angle_like(angle, &ratio(1, 4)) + angle_like(angle, &rest)))
    };

    QUARTER_TURNS [WAVE] "law.quarter-turns", "sin(pi/2 - x)" => "cos(-x)", |formula, _| {
        let (function, angle) = as_circular(formula)?;
        need!(let Node::Sum(terms) = angle.node());
        let quarters = |term: &Expr| Some(half_turns(term)? * whole(2)).filter(Rational::is_integer);
        let (position, count) = terms.iter().enumerate().find_map(|(at, term)| Some((at, quarters(term)?)))?;
        let count = u8::try_from(count.to_integer().mod_floor(&4.into())).ok()?;
        let (function, is_negative) = (0..count).fold((function, false), |(own, is_negative), _| {
            (cofunction(own), is_negative ^ !matches!(own, Sin | Csc))
        });
        Some(signed(is_negative, function.of(Expr::sum(merged(terms, &[position], 0.into())))))
    };

    UNDO_INVERSE [WAVE] "law.undo-inverse", "sin(asin(x))" => "x", |formula, _| {
        let (function, angle) = as_circular(formula)?;
        need!(let Node::Call(inner, argument) = angle.node());
        (function.inverse() == Some(*inner)).then(|| argument.clone())
    };

    IN_SINES_AND_COSINES [WAVE] "law.in-sines-and-cosines", "tan(x)" => "sin(x)/cos(x)", |formula, _| match as_circular(formula)? {
        (Tan, a) => Some(quotient(Sin.of(a), Cos.of(a))),
        (Cot, a) => Some(quotient(Cos.of(a), Sin.of(a))),
        (Sec, a) => Some(quotient(1, Cos.of(a))),
        (Csc, a) => Some(quotient(1, Sin.of(a))),
        _ => None,
    };

    AS_ONE_FUNCTION [WAVE] "law.as-one-function", "sin(x)^2/cos(x)^2" => "tan(x)^2", |formula, _| {
        need!(let Node::Quotient(..) = formula.node());
        let Fraction { top, bottom } = Fraction::of(formula);
        let (base, count) = bottom.powers.iter().find(|own| as_circular(&own.0).is_some())?;
        let (function, angle) = as_circular(base)?;
        let raised = |own: Function| Term::new(whole(1), vec![(own.of(angle), count.clone())]);
        let top = match (function, top.without(&raised(cofunction(function)))) {
            (Cos, Some(rest)) => rest.times(&raised(Tan)),
            (Sin, Some(rest)) => rest.times(&raised(Cot)),
            _ => top.times(&raised(reciprocal(function))),
        };
        Some(Fraction { top, bottom: bottom.over(&raised(function)) }.written())
    };

    PYTHAGORAS [WAVE] "law.pythagoras", "3*sin(x)^2 + 3*cos(x)^2" => "3", |formula, _| {
        in_two_terms(formula, |a, _| {
            let [sin, cos, tan, cot, sec, csc] = [Sin, Cos, Tan, Cot, Sec, Csc].map(|own| own.of(a).pow(2));
            let sums = [[sin, cos, 1.into()], [tan, 1.into(), sec], [cot, 1.into(), csc]];
            sums.into_iter().flat_map(|[p, q, sum]| [[sum.clone(), -&p, q.clone()], [sum.clone(), -&q, p.clone()], [p, q, sum]]).collect()
        })
    }, |formula| {
        let has = |function| formula.any(&|node| matches!(node, Node::Call(own, _) if *own == function));
        match [[Tan, Sec], [Cot, Csc]].into_iter().find(|pair| pair.iter().any(|own| has(*own))) {
            Some([ratio, secant]) if !(has(Sin) || has(Cos)) => quoting(ratio.of(A).pow(2) + 1, secant.of(A).pow(2)),
            Some(_) => None,
            None => unit_circle(formula),
        }
    };

    SINE_BY_COSINE [WAVE] "law.pythagoras", "sin(x)^2" => "1 - cos(x)^2", |formula, _| by_other_square(formula, Sin), unit_circle;

    COSINE_BY_SINE [WAVE] "law.pythagoras", "cos(x)^3" => "cos(x)*(1 - sin(x)^2)", |formula, _| by_other_square(formula, Cos), unit_circle;

    TO_DOUBLE_SINE [WAVE] "law.double-angle", "4*sin(x)*cos(x)" => "2*sin(2*x)", |formula, _| {
        need!(let Node::Product(_) = formula.node());
        let term = Term::of(formula);
        angles(formula).into_iter().find_map(|a| {
            Some(term.without(&Term::of(&(2 * Sin.of(a) * Cos.of(a))))?.times(&Term::of(&Sin.of(multiple(a, whole(2))))).written())
        })
    }, double_sine;

    TO_DOUBLE_COSINE [WAVE] "law.double-angle", "1 - 2*sin(x)^2" => "cos(2*x)", |formula, _| {
        in_two_terms(formula, |a, _| {
            let (sin, cos, double) = (Sin.of(a).pow(2), Cos.of(a).pow(2), Cos.of(multiple(a, whole(2))));
            vec![[cos.clone(), -&sin, double.clone()], [1.into(), -(2 * sin), double.clone()], [2 * cos, (-1).into(), double]]
        })
    }, double_cosine;

    TO_SUM_OF_ANGLES [WAVE] "law.addition-formula", "sin(x)*cos(y) - cos(x)*sin(y)" => "sin(x - y)", |formula, _| {
        in_two_terms(formula, |a, b| {
            let (sines, cosines) = (Sin.of(a) * Sin.of(b), Cos.of(a) * Cos.of(b));
            let (first, second) = (Sin.of(a) * Cos.of(b), Cos.of(a) * Sin.of(b));
            let all = vec![
                [first.clone(), second.clone(), Sin.of(a + b)],
                [first, -second, Sin.of(a - b)],
                [cosines.clone(), -&sines, Cos.of(a + b)],
                [cosines, sines, Cos.of(a - b)],
            ];
            if a == b { Vec::new() } else { all }
        })
    };

    TO_TANGENT_OF_SUM [WAVE] "law.addition-formula", "(tan(x) + tan(y))/(1 - tan(x)*tan(y))" => "tan(x + y)", |formula, _| {
        need!(let Node::Quotient(top, bottom) = formula.node());
        let all = angles(formula);
        all.iter().cartesian_product(&all).cartesian_product([false, true]).find_map(|((a, b), is_difference)| {
            let (first, second) = (Tan.of(*a), signed(is_difference, Tan.of(*b)));
            let (first, second) = (Term::of(&first), Term::of(&second));
            let upper = if a == b { first.plus(&second).written() } else { first.written() + second.written() };
            let fits = Expr::is_like(top, &upper) && Expr::is_like(bottom, &(1 - first.times(&second).written()));
            fits.then(|| Tan.of(*a + signed(is_difference, (*b).clone())))
        })
    };

    SUM_TO_PRODUCT [WAVE] "law.sum-to-product", "sin(3*x) + sin(x)" => "2*sin((3*x + x)/2)*cos((3*x - x)/2)", |formula, _| {
        in_two_terms(formula, |a, b| {
            let (mean, half) = ((a + b) / 2, (a - b) / 2);
            let all = vec![
                [Sin.of(a), Sin.of(b), 2 * Sin.of(&mean) * Cos.of(&half)],
                [Sin.of(a), -Sin.of(b), 2 * Cos.of(&mean) * Sin.of(&half)],
                [Cos.of(a), Cos.of(b), 2 * Cos.of(&mean) * Cos.of(&half)],
                [Cos.of(a), -Cos.of(b), -(2 * Sin.of(&mean) * Sin.of(&half))],
            ];
            if a == b { Vec::new() } else { all }
        })
    };

    ADDITION_FORMULA [WAVE] "law.addition-formula", "cos(x - y)" => "cos(x)*cos(y) + sin(x)*sin(y)", |formula, _| of_sum(formula), |formula| {
        let (function, angle) = as_circular(formula)?;
        let general = function.of(A + signed(angle.summands().last()?.split_sign().0, B.into()));
        quoting(general.clone(), of_sum(&general)?)
    };

    DOUBLE_ANGLE [WAVE] "law.double-angle", "sin(2*x)" => "2*sin(x)*cos(x)", |formula, _| {
        let (function, angle, count) = multiple_angle(formula)?;
        need!(count.numer().is_even());
        let half = &multiple(angle, ratio(1, 2));
        Some(if function == Sin { 2 * Sin.of(half) * Cos.of(half) } else { Cos.of(half).pow(2) - Sin.of(half).pow(2) })
    }, |formula| if as_circular(formula)?.0 == Sin { double_sine(formula) } else { double_cosine(formula) };

    SPLIT_ANGLE [WAVE] "law.split-angle", "sin(3*x)" => "sin(2*x + x)", |formula, _| {
        let (function, angle, count) = multiple_angle(formula)?;
        Some(function.of(multiple(angle, whole(1) - count.recip()) + multiple(angle, count.recip())))
    };
}

fn of_sum(formula: &Expr) -> Option<Expr> {
    let (function, angle) = as_circular(formula)?;
    need!(let Node::Sum(terms) = angle.node());
    let (last, others) = terms.split_last()?;
    let (a, (is_difference, b)) = (&Expr::sum(others.to_vec()), last.split_sign());
    let then = |term: Expr| signed(is_difference, term);
    match function {
        Sin => Some(Sin.of(a) * Cos.of(b) + then(Cos.of(a) * Sin.of(b))),
        Cos => Some(Cos.of(a) * Cos.of(b) - then(Sin.of(a) * Sin.of(b))),
        Tan => Some(quotient(Tan.of(a) + then(Tan.of(b)), 1 - then(Tan.of(a) * Tan.of(b)))),
        _ => None,
    }
}

fn unit_circle(_: &Expr) -> Option<Phrase> {
    quoting(Sin.of(A).pow(2) + Cos.of(A).pow(2), 1.into())
}

fn double_sine(_: &Expr) -> Option<Phrase> {
    quoting(Sin.of(2 * A), 2 * Sin.of(A) * Cos.of(A))
}

fn double_cosine(_: &Expr) -> Option<Phrase> {
    quoting(Cos.of(2 * A), Cos.of(A).pow(2) - Sin.of(A).pow(2))
}

pub(crate) fn as_circular(formula: &Expr) -> Option<(Function, &Expr)> {
    need!(let Node::Call(function, angle) = formula.node());
    function.is_circular().then_some((*function, angle))
}

fn partner(function: Function, pairs: [[Function; 2]; 3]) -> Function {
    let pair = pairs.into_iter().find(|pair| pair.contains(&function));
    pair.map_or(function, |[a, b]| if a == function { b } else { a })
}

fn cofunction(function: Function) -> Function {
    partner(function, [[Sin, Cos], [Tan, Cot], [Sec, Csc]])
}

fn reciprocal(function: Function) -> Function {
    partner(function, [[Sin, Csc], [Cos, Sec], [Tan, Cot]])
}

fn half_turns(angle: &Expr) -> Option<Rational> {
    angle.is_constant().then(|| angle.value().ok()?.half_turns())?
}

/// So many half turns, in degrees if the model is.
fn angle_like(model: &Expr, turns: &Rational) -> Expr {
    if !model.any(&|node| matches!(node, Node::Degrees(_))) {
        return Term::of(&Symbol::PI.into()).scaled(turns).written();
    }
    signed(turns.is_negative(), Expr::new(Node::Degrees((&(turns.abs() * whole(180))).into())))
}

fn multiple(angle: &Expr, factor: Rational) -> Expr {
    match angle.node() {
        Node::Degrees(_) if let Some(turns) = half_turns(angle) => {
            angle_like(angle, &(turns * factor))
        }
        _ => Term::of(angle).scaled(&factor).written(),
    }
}

/// A sine or cosine of a small whole multiple of an angle, and that multiple.
fn multiple_angle(formula: &Expr) -> Option<(Function, &Expr, Rational)> {
    need!(let Some((function @ (Sin | Cos), angle)) = as_circular(formula));
    let count = Term::of(angle).number;
    need!(
        !angle.is_constant()
            && count.is_integer()
            && count > whole(1)
            && count <= whole(MAX_MULTIPLE)
    );
    Some((function, angle, count))
}

fn angles(formula: &Expr) -> Vec<&Expr> {
    let mut all = Vec::new();
    for (_, angle) in formula.parts().into_iter().filter_map(as_circular) {
        if !all.contains(&angle) {
            all.push(angle);
        }
    }
    all
}

fn by_other_square(formula: &Expr, function: Function) -> Option<Expr> {
    need!(let Node::Power(base, exponent) = formula.node());
    need!(let Node::Integer(count) = exponent.node());
    let angle = as_circular(base).filter(|own| own.0 == function)?.1;
    let (pairs, rest) = count.div_rem(&2.into());
    need!(!pairs.is_zero() && pairs <= MAX_MULTIPLE.into());
    Some(product([base.pow(rest), (1 - power(cofunction(function).of(angle), 2)).pow(pairs)]))
}

/// A sum with `c·p + c·q` replaced by `c·r`, for the first `[p, q, r]` that fits among the identities
/// for two of its angles.
fn in_two_terms(
    formula: &Expr,
    identities: impl Fn(&Expr, &Expr) -> Vec<[Expr; 3]>,
) -> Option<Expr> {
    need!(let Node::Sum(written) = formula.node());
    let (terms, angles) = (written.iter().map(Term::of).collect_vec(), angles(formula));
    let mut all = angles.iter().cartesian_product(&angles).flat_map(|(a, b)| identities(a, b));
    all.find_map(|identity| {
        let [p, q, r] = identity.each_ref().map(Term::of);
        terms.iter().enumerate().find_map(|(first, term)| {
            let factor = term.without(&p)?;
            let wanted = factor.times(&q);
            let second =
                terms.iter().position(|own| own.is_like(&wanted) && own.number == wanted.number)?;
            Some(Expr::sum(merged(written, &[first, second], factor.times(&r).written())))
        })
    })
}
