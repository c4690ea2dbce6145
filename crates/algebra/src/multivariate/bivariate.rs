//! Polynomials in two letters modulo a prime, and the lifting of their factors from one value of the
//! second letter (von zur Gathen and Gerhard, *Modern Computer Algebra*, section 15.4).

use itertools::Itertools;

use crate::integer::{PrimeField, Residues};

/// For each power of the second letter, the coefficients of the main one. Rows are equally long.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Bivariate(pub(super) Vec<Vec<u32>>);

impl Bivariate {
    /// Its last coefficient may be zero.
    pub(super) fn at(&self, field: PrimeField, point: u32) -> Vec<u32> {
        field.combination(&self.0, &field.powers_of(point).take(self.0.len()).collect_vec())
    }

    fn shifted(mut self, field: PrimeField, shift: u32) -> Self {
        for done in 1..self.0.len() {
            for k in (done..self.0.len()).rev() {
                let (lower, upper) = self.0.split_at_mut(k);
                field.combine(&mut lower[k - 1], &upper[0], &upper[0], [1, shift, 0]);
            }
        }
        self
    }

    /// Its factors, each scaled to the leading coefficient of the whole, from their values at a point.
    /// Nothing, if those have a common root, or are not the values of factors.
    pub(super) fn lifted(
        &self,
        field: PrimeField,
        point: u32,
        values: &[Residues],
    ) -> Option<Vec<Self>> {
        let mut rows = self.clone().shifted(field, point).0;
        // One power more than a factor can have tells it from a mere series.
        rows.push(vec![0; rows[0].len()]);
        let lead = rows.iter().map(|row| row[row.len() - 1]).collect_vec();
        let inverse = field.inverse(Some(lead[0]).filter(|own| *own != 0)?);
        let mut monic: Vec<Vec<u32>> = Vec::new();
        for (order, row) in rows.iter().enumerate() {
            let weights = lead[1..=order].iter().rev().map(|own| field.sub(0, *own));
            let weights = weights.chain([1]).map(|own| field.mul(own, inverse)).collect_vec();
            monic.push(row.clone());
            monic[order] = field.combination(&monic, &weights);
        }
        let scaled = |series: Vec<Residues>| {
            let width = series[0].len();
            let series = series.into_iter().update(|row| row.resize(width, 0)).collect_vec();
            let row = |order: usize| {
                field.combination(&series, &lead[..=order].iter().rev().copied().collect_vec())
            };
            let mut rows = (0..lead.len()).map(row).collect_vec();
            rows.pop()?.iter().all(|own| *own == 0).then_some(())?;
            while rows.pop_if(|row| row.iter().all(|own| *own == 0)).is_some() {}
            Some(Self(rows).shifted(field, field.sub(0, point)))
        };
        series_factors(field, &monic, values)?.into_iter().map(scaled).collect()
    }
}

/// The monic factors of a monic series, one order after another.
fn series_factors(
    field: PrimeField,
    whole: &[Vec<u32>],
    values: &[Residues],
) -> Option<Vec<Vec<Residues>>> {
    let mut factors = values.iter().map(|own| vec![field.monic(own)]).collect_vec();
    let weight = |own: &Vec<Residues>| {
        field.inverse_modulo(&field.divide(whole[0].clone(), &own[0]).0, &own[0])
    };
    let weights: Vec<Residues> = factors.iter().map(weight).collect::<Option<_>>()?;
    // The products of the first factor, of the first two, and so on.
    let mut products = vec![factors[0].clone()];
    for factor in &factors[1..] {
        products.push(vec![field.product(&products[products.len() - 1][0], &factor[0])]);
    }
    for wanted in &whole[1..] {
        let known = |(before, own): (&Vec<Residues>, &Vec<Residues>)| {
            field.sum_of_products(before[1..].iter().zip(own[1..].iter().rev()))
        };
        let known = products.iter().zip(&factors[1..]).map(known).collect_vec();
        let with = |terms: &[Residues], factors: &[Vec<Residues>]| {
            let (mut all, one) = (vec![terms[0].clone()], vec![1]);
            for k in 1..terms.len() {
                let ends = [(&all[k - 1], &factors[k][0]), (&products[k - 1][0], &terms[k])];
                all.push(field.sum_of_products(ends.into_iter().chain([(&one, &known[k - 1])])));
            }
            all
        };
        let error = field.difference(wanted, &with(&vec![vec![]; factors.len()], &factors).pop()?);
        let correction = |(own, weight): (&Vec<Residues>, &Residues)| {
            field.product_modulo(weight, &error, &own[0])
        };
        let terms = factors.iter().zip(&weights).map(correction).collect_vec();
        let found = with(&terms, &factors);
        products.iter_mut().zip(found).for_each(|(series, term)| series.push(term));
        factors.iter_mut().zip(terms).for_each(|(series, term)| series.push(term));
    }
    Some(factors)
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIELD: PrimeField = PrimeField::LARGEST;

    #[test]
    fn factors_come_back_with_the_leading_coefficient_of_the_whole() {
        // (xy + 1)(x + y) at y = 2
        let whole = Bivariate(vec![vec![0, 1, 0], vec![1, 0, 1], vec![0, 1, 0]]);
        let expected = [vec![vec![1, 0], vec![0, 1]], vec![vec![0, 0], vec![0, 1], vec![1, 0]]];
        let found = whole.lifted(FIELD, 2, &[vec![1, 2], vec![2, 1]]);
        assert_eq!(found, Some(expected.map(Bivariate).into()));
    }

    #[test]
    fn a_value_that_splits_by_chance_does_not_lift() {
        // x² - y at y = 4
        let whole = Bivariate(vec![vec![0, 0, 1], vec![FIELD.sub(0, 1), 0, 0]]);
        assert_eq!(whole.lifted(FIELD, 4, &[vec![2, 1], vec![FIELD.sub(0, 2), 1]]), None);
    }
}
