//! A proof that a box holds just one zero of a system (Krawczyk, 1969; Moore, Kearfott and Cloud,
//! *Introduction to Interval Analysis*, section 8.2).

use itertools::Itertools;

use super::Interval;
use crate::{Expr, Matrix, Rational, Symbol, Value};

/// The box is `centre ± radius`. Its image under `m - Y·f(m) + (I - Y·f'(X))(X - m)` must lie strictly
/// inside it; `Y` may be any matrix, and is the inverse of `f'(m)` as nearly as that is known.
pub fn holds_one_zero(
    functions: &[Expr],
    letters: &[Symbol],
    centre: &[Rational],
    radius: &[Rational],
    precision: usize,
) -> bool {
    let point = |own: &Rational| Interval::rational(own, precision);
    let offsets = radius.iter().map(|own| point(own).symmetric()).collect_vec();
    let middle = letters.iter().zip(centre).map(|own| (*own.0, point(own.1).into())).collect_vec();
    let whole = letters
        .iter()
        .zip(centre)
        .zip(&offsets)
        .map(|((x, own), offset)| (*x, (point(own) + offset).into()))
        .collect_vec();
    let test = || {
        let slopes = |own: &Expr| {
            letters
                .iter()
                .map(|x| own.derivative(*x).ok()?.enclose_real(&whole, precision).ok())
                .collect()
        };
        let jacobian: Vec<Vec<Interval>> = functions.iter().map(slopes).collect::<Option<_>>()?;
        // A value throughout the box shows that the functions are continuous there.
        functions.iter().try_for_each(|own| own.enclose_real(&whole, precision).ok().map(drop))?;
        let values: Vec<_> = functions
            .iter()
            .map(|own| own.enclose_real(&middle, precision).ok())
            .collect::<Option<_>>()?;
        let nearly = |own: &Interval| {
            Value::from(own.middle().rounded(64, super::float::Round::Down).to_rational())
        };
        let inverse = Matrix::from_fn(letters.len(), |row, column| nearly(&jacobian[row][column]))
            .inverse()
            .ok()??;
        inverse.rows().iter().enumerate().try_for_each(|(row, weights)| {
            let weights: Vec<_> = weights
                .iter()
                .map(|own| Some(point(&own.to_rational()?)))
                .collect::<Option<_>>()?;
            let dot = |column: &dyn Fn(usize) -> Interval| {
                weights.iter().enumerate().map(|(k, own)| own * column(k)).reduce(|a, b| a + b)
            };
            let mut image = -dot(&|k| values[k].clone())?;
            for (column, offset) in offsets.iter().enumerate() {
                let unit = Interval::integer(u8::from(row == column), precision);
                image = image + (unit - dot(&|k| jacobian[k][column].clone())?) * offset;
            }
            (image.abs().upper() < radius[row]).then_some(())
        })
    };
    [functions.len(), centre.len(), radius.len()] == [letters.len(); 3] && test().is_some()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::ratio;

    #[test]
    fn only_a_box_about_the_zero_passes() {
        let [x, y, ..] = Symbol::UNKNOWNS;
        let system = [x.pow(2) + y.pow(2) - 4, x - y];
        let holds = |thousandths| {
            let (centre, radius) = (ratio(thousandths, 1000), ratio(1, 500));
            holds_one_zero(
                &system,
                &[x, y],
                &[centre.clone(), centre],
                &[radius.clone(), radius],
                80,
            )
        };
        assert_eq!([1414, 1415, 1417, 1400].map(holds), [true, true, false, false]);
    }
}
