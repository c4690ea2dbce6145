//! The polar form of a complex number.

use algebra::Function::{Atan, Cos, Sin};
use algebra::number::ratio;
use algebra::{Expr, Fault, Node, Symbol, Value};
use derivation::{Chain, Derivation, Error, Outcome, Result, Role, say};
use rewrite::Goal;

use super::Page;
use crate::Request;

/// Angles of `kπ/n` are recognised up to this `n`.
const MAX_PARTS: i64 = 24;

pub fn polar(request: &Request) -> Result<Derivation> {
    let mut page = Page::new(say!("polar.title"), request)?;
    if let Some(letter) = request.letters().pop_first() {
        return Err(Error::from(Fault::FreeLetter(letter)).in_argument(0));
    }
    let value = page.formula.value()?;
    let unsplit = || Error::unsupported(say!("polar.no-parts")).in_argument(0);
    let (re, im) = value.parts().ok_or_else(unsplit)?;
    if value.is_zero() {
        return Err(Error::domain(say!("polar.zero")).in_argument(0));
    }
    page.working.pursue(Goal::Simplify);
    page.write();
    let Page { mut board, formula, .. } = page;
    let [a, b] = [&re, &im].map(|part| board.write(part));
    let (r, phi, size) = (board.fresh("r"), board.fresh("φθ"), value.abs()?);
    let modulus = board.write(&size);
    board.step(say!("polar.modulus", a, b));
    let squares = Expr::new(Node::Sum(vec![a.pow(2), b.pow(2)]));
    let sum = board.write(&squares.value()?);
    board.define(Chain::of(r).is(squares.sqrt()).is(sum.sqrt()).is(&modulus));
    let (argument, is_special) = argument(&re, &im, &size)?;
    board.step(say!("polar.direction", phi));
    board.define(Chain::of(phi).is(&argument));
    board.hide_last();
    for (function, part) in [(Cos, &re), (Sin, &im)] {
        let quotient = board.write(part) / &modulus;
        board.show(Chain::of(function.of(phi)).is(quotient).is(board.write(&part.over(&size)?)));
    }
    board.step(match is_special {
        true => say!("polar.known-angle"),
        false => say!("polar.by-tangent", quadrant = quadrant(&re, &im)?),
    });
    let chain = Chain::of(phi).is(&argument);
    board.show(if is_special { chain } else { board.with_decimal(chain, &argument)? });
    board.begin(Role::Answer);
    let direction = Cos.of(&argument) + Expr::imaginary_unit() * Sin.of(&argument);
    board.display(Chain::of(formula).is(&modulus * direction));
    board.finish(Outcome::Polar { modulus, argument })
}

fn quadrant(re: &Value, im: &Value) -> Result<usize> {
    Ok(match (re.sign()?.is_gt(), im.sign()?.is_gt()) {
        (true, true) => 1,
        (false, true) => 2,
        (false, false) => 3,
        (true, false) => 4,
    })
}

/// In `[0, 2π)`, and whether it is a fraction of `π`. Floats only guess the fraction.
fn argument(re: &Value, im: &Value, size: &Value) -> Result<(Expr, bool)> {
    let [x, y] = [re, im].map(|part| part.to_expr().estimate(&[]));
    let turns = (y.atan2(x) / std::f64::consts::PI).rem_euclid(2.0);
    let nearest = (1..=MAX_PARTS).map(|parts| ((turns * parts as f64).round() as i64, parts));
    for (count, parts) in nearest.filter(|own| (own.0 as f64 / own.1 as f64 - turns).abs() < 1e-9) {
        let angle = Value::from(Symbol::PI).scaled(&ratio(count % (2 * parts), parts));
        if (angle.apply(Cos)? * size - re).is_zero() && (angle.apply(Sin)? * size - im).is_zero() {
            return Ok((angle.to_expr(), true));
        }
    }
    let acute = Atan.of(im.over(re)?.abs()?.to_expr());
    let angle = match quadrant(re, im)? {
        1 => acute,
        2 => Symbol::PI - acute,
        3 => Symbol::PI + acute,
        _ => 2 * Symbol::PI - acute,
    };
    Ok((angle, false))
}
