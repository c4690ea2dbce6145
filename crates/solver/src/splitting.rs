//! Factoring over the real or the complex numbers: each rational factor is split by its roots.

use algebra::{Dense, Equation, Expr, Facts, Symbol, Universe, Value};
use derivation::solving::Problem;
use derivation::{Argument, Chain, Derivation, Error, Outcome, Result, Role, product, say};
use itertools::Itertools;
use methods::Request;
use methods::board::{Board, MAX_ASIDE, polynomial_in};
use methods::divisibility::rational_factors;

pub fn factor_over(request: &Request, universe: Universe) -> Result<Derivation> {
    let is_real = universe == Universe::Real;
    let title = if is_real { say!("factor.title-real") } else { say!("factor.title-complex") };
    let (mut board, given) = (Board::titled(title, request), request.equation(0)?.difference());
    for letter in request.letters() {
        polynomial_in(&given, letter).map_err(|error| error.in_argument(0))?;
    }
    if is_real && !Facts::default().is_real(&given) {
        return Err(Error::domain(say!("polynomial.not-real")).in_argument(0));
    }
    let (mut content, mut factors) = (Value::one(), Vec::new());
    for (factor, exponent) in rational_factors(&mut board, &given)? {
        let (lead, parts) = split(&mut board, &factor, universe)?;
        content = content * lead.pow(exponent as u64);
        factors.extend(parts.into_iter().map(|part| (part, exponent)));
    }
    factors.insert(0, (board.write(&content), 1));
    board.begin(Role::Answer);
    board.display(Chain::of(&given).is(product(&factors)));
    board.finish(Outcome::FactorsOver(universe, factors))
}

/// A constant, and the factors that it leaves.
fn split(board: &mut Board, factor: &Value, universe: Universe) -> Result<(Value, Vec<Expr>)> {
    let (letters, written) = (Vec::from_iter(factor.variables()), board.write(factor));
    let choices = letters.iter().filter_map(|x| Some((*x, factor.in_powers_of(*x)?)));
    let choices = choices.filter(|own| own.1.leading().is_constant());
    let chosen = choices.min_by_key(|own| (own.1.degree(), !Symbol::UNKNOWNS.contains(&own.0)));
    let roots = match &chosen {
        _ if letters.is_empty() => return Ok((factor.clone(), Vec::new())),
        Some((x, own)) if own.degree() == 2 => by_formula(board, *x, own, universe)?,
        Some((x, own)) if own.degree() > 2 && letters.len() == 1 => {
            Some(by_solving(board, *x, &written)?)
        }
        _ => None,
    };
    let Some(((x, polynomial), roots)) = chosen.zip(roots) else {
        return Ok((Value::one(), vec![written]));
    };
    let (mut parts, mut pairs) = (Vec::new(), Vec::new());
    for root in roots {
        match root.parts().filter(|own| universe == Universe::Real && !own.1.is_zero()) {
            None => parts.push(x + board.write(&-root)),
            Some((re, im)) if im.sign()?.is_gt() => {
                let pair = Dense::new(vec![re.pow(2) + im.pow(2), &re * -2, Value::one()]);
                pairs.push(board.polynomial(&pair, x));
            }
            Some(_) => {}
        }
    }
    board.say(if pairs.is_empty() { say!("factor.by-roots") } else { say!("factor.by-pairs") });
    parts.extend(pairs);
    board.show(
        Chain::of(written).is(board.write(&polynomial.leading()) * Expr::product(parts.clone())),
    );
    Ok((polynomial.leading(), parts))
}

/// The roots of a quadratic, if they are polynomials in its other letters and of the kind sought.
fn by_formula(
    board: &mut Board,
    x: Symbol,
    quadratic: &Dense,
    universe: Universe,
) -> Result<Option<Vec<Value>>> {
    let [c, b, a] = [0, 1, 2].map(|power| quadratic.coefficient(power));
    let discriminant = b.pow(2) - &(&a * &c) * 4;
    let (number, square) = discriminant.primitive();
    let rest = square.either_sqrt()?;
    if !discriminant.is_constant() && rest.has_radical() {
        return Ok(None);
    }
    let root = Value::from(number).sqrt()? * rest;
    let is_possible = universe == Universe::Complex || Facts::default().is_real(&root.to_expr());
    let written = board.polynomial(quadratic, x);
    if b.is_zero() && !is_possible {
        board.step(say!("factor.sum-of-squares", quadratic = written));
        return Ok(None);
    }
    if b.is_zero() {
        let root = root.over(&(&a * 2))?;
        board.step(say!("factor.as-squares", quadratic = &written));
        board.show(Chain::of(written).is(board.write(&a) * (x.pow(2) - board.write(&root).pow(2))));
        return Ok(Some(vec![root.clone(), -root]));
    }
    let formula =
        board.write(&b).pow(2) - Expr::product([4.into(), board.write(&a), board.write(&c)]);
    board.step(say!("factor.discriminant", quadratic = written, x));
    board.show(Chain::of(formula).is(board.write(&discriminant)));
    if !is_possible {
        board.say(say!("factor.stays"));
        return Ok(None);
    }
    let mut roots = Vec::new();
    board.say(say!("factor.its-roots"));
    for root in [root.clone(), -root] {
        let formula = (board.write(&-&b) + board.write(&root)) / board.write(&(&a * 2));
        let value = formula.value()?;
        board.show(Chain::of(formula).is(board.write(&value)));
        roots.push(value);
    }
    Ok(Some(roots))
}

fn by_solving(board: &mut Board, x: Symbol, factor: &Expr) -> Result<Vec<Value>> {
    let problem = Problem::new(&Equation::zero(factor), x, Universe::Complex);
    let answer = crate::equations::answer(&problem, board.digits)?;
    let points = answer.solutions().set.points.iter().map(|point| &point.at).collect_vec();
    let closed = |root: &&Expr| {
        let value =
            (!root.is_located() && root.size() <= MAX_ASIDE).then(|| root.value().ok())??;
        value.parts().map(|_| value)
    };
    let roots = points.iter().map(closed).collect::<Option<Vec<_>>>().ok_or_else(|| {
        Error::unsupported(say!("factor.no-closed-form", factor))
            .hint(say!("hint.try", command = "%roots"))
    })?;
    let listed = Argument::all(roots.iter().map(|root| board.write(root)));
    board.step(say!("factor.solved", factor, roots = listed));
    Ok(roots)
}
