//! The leaf of a polynomial system: what is listed solves it, and is listed once.

use algebra::set::{Conjugates, Tuple};
use algebra::{Approximation, Ideal, Interval, Part, Proof, Signs, Symbol, Value};
use itertools::Itertools;

use super::judge::{Judge, Ruling, proved};
use super::{Census, Family};
use crate::Trust;
use crate::check::{Rejected, require};

/// A letter that no user can type.
pub(super) const SPARE: Symbol = Symbol::new('§');

impl Judge<'_> {
    pub(super) fn count(&mut self, census: &Census) -> Ruling {
        let [equations, divisors] = self.polynomials()?;
        census.points.iter().try_for_each(|own| self.are_solutions(own, &equations, &divisors))?;
        for (a, b) in census.points.iter().tuple_combinations() {
            require(are_disjoint(a, b)?)?;
        }
        for family in &census.families {
            self.is_family(family, &equations, &divisors)?;
        }
        let multiplicities = self.complete(census, &equations, &divisors)?;
        if self.has_parameters(&equations) {
            self.found.rests_on.push(Trust::GeneralParameters);
        }
        let is_flat = |family: &Family| {
            family
                .equations
                .iter()
                .all(|own| own.is_real() && own.degree_in(&self.context.unknowns) < 2)
        };
        require(self.context.is_real() || census.unreal.is_empty())?;
        if self.context.is_real()
            && !(census.unreal.is_empty() && census.families.iter().all(is_flat))
        {
            self.found.rests_on.push(Trust::RealPoints);
        }
        for Family { equations, free, sheets } in &census.families {
            sheets.iter().for_each(|sheet| self.add_tuple(sheet, free, equations, 1));
        }
        for (points, multiplicity) in census.points.iter().zip(multiplicities) {
            self.found.complex_count += multiplicity * points.count();
            match points.root_of {
                Some(_) => self.add_located(points, multiplicity, &equations, census.digits)?,
                None => self.add_tuple(&points.values, &[], &[], multiplicity),
            }
        }
        if self.context.is_real() {
            for tuple in std::mem::take(&mut self.found.tuples) {
                let constants = tuple.coordinates.iter().filter_map(|own| own.1.exact.as_ref());
                let constants = constants.filter(|value| value.is_constant()).map(Value::to_expr);
                let signs = constants.map(|own| self.context.facts.signs(&own)).collect_vec();
                if !signs.iter().any(|signs| signs.excludes(Signs::REAL)) {
                    proved(signs.iter().all(|signs| signs.within(Signs::REAL)))?;
                    self.found.tuples.push(tuple);
                }
            }
        }
        Ok(())
    }

    fn are_solutions(
        &self,
        points: &Conjugates,
        equations: &[Value],
        divisors: &[Value],
    ) -> Ruling {
        let letters = points.values.iter().map(|own| own.0).sorted();
        require(letters.eq(self.context.unknowns.iter().copied().sorted()))?;
        let own = points.root_of.as_ref().map(|own| own.0);
        let mut inside = points.values.iter().flat_map(|own| own.1.variables());
        require(inside.all(|x| Some(x) == own || !self.context.unknowns.contains(&x)))?;
        if let Some((letter, modulus)) = &points.root_of {
            let is_coprime = |other: &algebra::Dense| modulus.gcd(other).degree() == 0;
            let bottom = |value: &Value| value.denominator().in_powers_of(*letter);
            require(modulus.degree() > 0 && is_coprime(&modulus.derivative()))?;
            require(
                points.values.iter().all(|own| bottom(&own.1).is_some_and(|b| is_coprime(&b))),
            )?;
            // The form gives the root back, so different roots give different points.
            require(points.form_gives_root()?)?;
        }
        require(points.zeros_of(equations)? == points.count())?;
        let mut divisors = divisors.chunks(1).map(|divisor| points.zeros_of(divisor));
        divisors.try_for_each(|zeros| require(zeros? == 0))
    }

    /// Its zeros solve the system, and its sheets give just those zeros.
    fn is_family(&mut self, family: &Family, equations: &[Value], divisors: &[Value]) -> Ruling {
        let (Family { free, sheets, .. }, unknowns) = (family, self.context.unknowns.clone());
        require(family.equations.iter().all(|own| self.is_polynomial(own)))?;
        let ideal = Ideal::graded(&family.equations, &unknowns)?;
        let letters = [&unknowns[..], &[SPARE]].concat();
        // Rabinowitsch's trick: no zero of the ideal lets the polynomial be inverted.
        let vanishes = |polynomial: &Value| {
            let inverted =
                [&family.equations[..], &[Value::one() - polynomial * Value::from(SPARE)]];
            self.is_polynomial(polynomial)
                && (ideal.contains(polynomial)
                    || Ideal::graded(&inverted.concat(), &letters)
                        .is_ok_and(|own| own.contains(&Value::one())))
        };
        require(equations.iter().all(vanishes) && !divisors.iter().any(|own| ideal.contains(own)))?;
        require(
            !free.is_empty() && free.len() == ideal.free_letters().len() && !sheets.is_empty(),
        )?;
        // With a new letter for its weights, this sum vanishes only where all its terms do.
        let distance = |sheet: &Vec<(Symbol, Value)>| {
            let weight = |power: usize| Value::from(SPARE.numbered(1)).pow(power as u64);
            let terms = sheet.iter().enumerate();
            terms
                .map(|(power, (x, value))| weight(power) * (Value::from(*x) - value))
                .sum::<Value>()
        };
        let product: Value = sheets.iter().map(distance).product();
        require(vanishes(&product.numerator()) && self.is_polynomial(&product.denominator()))?;
        if self.context.varies(&product.denominator().to_expr()) {
            let poles = [&family.equations[..], &[product.denominator()]].concat();
            require(Ideal::graded(&poles, &unknowns)?.contains(&Value::one()))?;
        }
        for sheet in sheets.iter().filter(|sheet| sheet.len() + free.len() == unknowns.len()) {
            let point = Conjugates { root_of: None, form: Value::zero(), values: sheet.clone() };
            require(point.zeros_of(&family.equations)? == 1)?;
        }
        Ok(())
    }

    /// Finds the decimals and closed forms of each point, from the proved root that it goes by.
    fn add_located(
        &mut self,
        points: &Conjugates,
        multiplicity: usize,
        equations: &[Value],
        digits: usize,
    ) -> Ruling {
        // A real form has a real value at a real point.
        require(points.form.is_real() && digits > 0)?;
        let rows =
            points.located(digits, self.context.is_real()).map_err(|_| Rejected::Unproved)?;
        self.note(Some(Proof::Enclosure));
        self.apply(super::Theorem::InclusionDiscs);
        for (position, row) in rows.into_iter().enumerate() {
            let mut coordinates = points.values.iter().map(|own| own.0).zip(row).collect_vec();
            coordinates.sort_by_key(|own| self.context.unknowns.iter().position(|x| *x == own.0));
            let decimals = coordinates.iter().filter_map(|own| own.1.approximation.as_ref());
            if position == 0 {
                self.nearly_solves(decimals.clone(), equations, digits)?;
            }
            if self.context.is_real() && !decimals.clone().all(Approximation::is_real) {
                continue;
            }
            let is_rounded_zero = |own: &Part| !own.exact && own.decimal.mantissa.is_zero();
            if decimals.flat_map(|own| [&own.re, &own.im]).any(is_rounded_zero) {
                proved(!self.context.is_real())?;
                self.found.rests_on.push(Trust::ZeroPart);
            }
            let tuple =
                Tuple { coordinates, multiplicity, free: Vec::new(), equations: Vec::new() };
            self.found.tuples.push(tuple);
        }
        Ok(())
    }

    /// A second route to the decimals of a point: from the equations themselves.
    fn nearly_solves<'a>(
        &self,
        decimals: impl Iterator<Item = &'a Approximation>,
        equations: &[Value],
        digits: usize,
    ) -> Ruling {
        let precision = Interval::bits_for(digits);
        let places = decimals.map(|own| own.to_expr().enclose(&[], precision));
        let places: Vec<_> = places.try_collect()?;
        let point = self.context.unknowns.iter().copied().zip(places).collect_vec();
        let is_missed =
            |own: &Value| own.enclose(&point, precision).is_ok_and(|own| !own.contains_zero());
        require(!equations.iter().any(is_missed))
    }
}

fn are_disjoint(a: &Conjugates, b: &Conjugates) -> Ruling<bool> {
    if let (Some((_, f)), Some((_, g)), true) = (&a.root_of, &b.root_of, a.form == b.form)
        && f.gcd(g).degree() == 0
    {
        return Ok(true);
    }
    let (few, many) = if a.count() <= b.count() { (a, b) } else { (b, a) };
    let quickly = few.root_of.iter().map(|own| own.1.at(&few.form)).collect_vec();
    Ok(!quickly.is_empty() && many.zeros_of(&quickly)? == 0
        || many.zeros_of(&few.equations()?)? == 0)
}
