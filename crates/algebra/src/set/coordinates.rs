//! The separate points among conjugates, with proved digits, and closed forms where there are any.

use itertools::Itertools;

use super::{Conjugates, Coordinate};
use crate::roots::{self, Location, Root};
use crate::{Approximation, Decimal, Dense, Enclosure, Fault, Interval, Part, Symbol, Value};

/// Up to this degree, each coordinate's own polynomial is searched for closed forms.
const MAX_CLOSED_DEGREE: usize = 16;
/// After this many doublings a coordinate may have a part that is zero. Only its own polynomial can show
/// that, and past this degree it takes too long to find.
const PATIENCE: usize = 2;
const MAX_OWN_DEGREE: usize = 64;
const MAX_DOUBLINGS: usize = 10;

/// One coordinate of all the points.
struct Column<'a> {
    value: &'a Value,
    /// Where its numerator and denominator stand among the polynomials that are evaluated.
    places: [usize; 2],
    /// The polynomial whose roots its values are, once that is known.
    own: Option<Dense>,
}

impl Conjugates {
    /// The coordinates of each point, or only of those with a real root. There is no letter but the
    /// root's. A part that no precision tells from zero is a rounded zero.
    pub fn located(&self, digits: usize, only_real: bool) -> Result<Vec<Vec<Coordinate>>, Fault> {
        let (letter, modulus) = self.root_of.as_ref().ok_or(Fault::NotAValue)?;
        let (mut polynomials, mut columns) = (Vec::new(), Vec::new());
        for (_, value) in &self.values {
            let places = [value.numerator(), value.denominator()].map(|part| {
                let part = part.in_powers_of(*letter).unwrap_or_default();
                polynomials.iter().position(|own| *own == part).unwrap_or_else(|| {
                    polynomials.push(part);
                    polynomials.len() - 1
                })
            });
            columns.push(Column { value, places, own: None });
        }
        for doublings in 0..MAX_DOUBLINGS {
            let known = digits.max(10) << doublings;
            let (mut ranges, mut are_real) = (Vec::new(), Vec::new());
            for factor in roots::find(modulus, known)? {
                let is_real = |own: &&Root| own.approximation.is_real();
                let roots =
                    factor.roots.iter().filter(|own| !only_real || is_real(own)).collect_vec();
                are_real.extend(roots.iter().map(is_real));
                ranges.extend(factor.values(&roots, &polynomials, Interval::bits_for(known))?);
            }
            let mut found = Vec::new();
            for column in columns.iter_mut().filter(|_| !ranges.is_empty()) {
                let is_patient = doublings < PATIENCE;
                if modulus.degree() <= MAX_CLOSED_DEGREE {
                    column.find_own(*letter, modulus)?;
                }
                let mut own = column.coordinates(&ranges, [digits, known], false)?;
                if own.is_none() && !is_patient {
                    if modulus.degree() <= MAX_OWN_DEGREE {
                        column.find_own(*letter, modulus)?;
                    }
                    own = column.coordinates(&ranges, [digits, known], true)?;
                }
                found.push(own);
            }
            let Some(found) = found.into_iter().collect::<Option<Vec<_>>>() else { continue };
            let row = |k: usize| found.iter().map(|column| column[k].clone()).collect_vec();
            let rows = (0..ranges.len()).map(row).collect_vec();
            let seems_real =
                |own: &Coordinate| own.approximation.iter().all(Approximation::is_real);
            if rows
                .iter()
                .zip(are_real)
                .all(|(row, is_real)| is_real || !row.iter().all(seems_real))
            {
                return Ok(rows);
            }
        }
        Err(Fault::Imprecise)
    }
}

impl Column<'_> {
    fn find_own(&mut self, letter: Symbol, modulus: &Dense) -> Result<(), Fault> {
        if self.own.is_some() || !self.value.contains(letter) {
            return Ok(());
        }
        let own = Symbol::placeholder(usize::MAX - 1);
        let relation = Value::from(own) * self.value.denominator() - self.value.numerator();
        self.own = match *self.value == letter.into() {
            true => Some(modulus.clone()),
            false => modulus
                .resultant(&relation.in_powers_of(letter).unwrap_or_default())?
                .in_powers_of(own),
        };
        Ok(())
    }

    /// To so many digits, if the boxes are narrow enough. They are meant to hold the `known` ones.
    fn coordinates(
        &self,
        ranges: &[Vec<Enclosure>],
        [digits, known]: [usize; 2],
        may_round: bool,
    ) -> Result<Option<Vec<Coordinate>>, Fault> {
        let exactly = |value: &Value| {
            let approximation = Some(value.approximate(digits)?);
            Ok::<_, Fault>(Coordinate { exact: Some(value.clone()), approximation })
        };
        if self.value.is_constant() {
            return Ok(Some(vec![exactly(self.value)?; ranges.len()]));
        }
        let factors = self.own.as_ref().map(|own| roots::find(own, known)).transpose()?;
        let roots = factors.iter().flatten().flat_map(|factor| &factor.roots);
        let placed =
            roots.map(|own| Ok::<_, Fault>((own, own.enclose(Interval::bits_for(known))?)));
        let placed: Vec<_> = placed.try_collect()?;
        let coordinate = |row: &Vec<Enclosure>| {
            let mut range = row[self.places[0]].over(&row[self.places[1]]).ok()?;
            if self.own.is_some() {
                let (root, place) =
                    placed.iter().filter(|own| own.1.meets(&range)).exactly_one().ok()?;
                if let Location::Exact(value) = &root.location {
                    return exactly(value).ok();
                }
                for (own, exact) in [(&mut range.re, &place.re), (&mut range.im, &place.im)] {
                    exact.is_zero().then(|| own.clone_from(exact));
                }
            }
            let negligible =
                (may_round && self.own.is_none()).then(|| Interval::bits_for(known) / 2);
            let [re, im] = [[&range.re, &range.im], [&range.im, &range.re]]
                .map(|[own, other]| part(own, other, digits, negligible));
            Some(Coordinate {
                exact: None,
                approximation: Some(Approximation { re: re?, im: im? }),
            })
        };
        Ok(ranges.iter().map(coordinate).collect())
    }
}

/// A part that may be zero is rounded to that, if it is a `negligible` number of bits below the other.
fn part(
    own: &Interval,
    other: &Interval,
    digits: usize,
    negligible: Option<usize>,
) -> Option<Part> {
    if own.is_zero() {
        return Some(Part::zero());
    }
    let zero = || {
        let is_tiny = own.is_much_narrower_than(&other.symmetric(), negligible? as i64);
        (is_tiny && own.contains_zero() && !other.contains_zero())
            .then(|| Decimal::new(0, own.bound_above(1).exponent + 2))
    };
    Some(Part { decimal: own.rounded(digits).or_else(zero)?, exact: false })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_square_of_an_imaginary_root_is_real() {
        // The points (t², t) with t⁶ + t² + 1 = 0. The real root of x³ + x + 1 is -0.68233.
        let [x, y, _, t] = Symbol::UNKNOWNS;
        let modulus = (t.pow(6) + t.pow(2) + 1).value().unwrap().in_powers_of(t).unwrap();
        let values = vec![(x, Value::from(t).pow(2)), (y, t.into())];
        let points = Conjugates { root_of: Some((t, modulus)), form: y.into(), values };
        let squares = points.located(5, false).unwrap().into_iter();
        let squares = squares.filter_map(|mut row| row.remove(0).approximation);
        let real = squares.filter(|own| own.im == Part::zero()).map(|own| own.re.decimal);
        assert_eq!(real.collect_vec(), vec![Decimal::new(-68233, -5); 2]);
        assert!(points.located(5, true).unwrap().is_empty());
    }
}
