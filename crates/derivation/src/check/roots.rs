//! Lists of roots: multiplied out, or held against a certificate that locates every root.

use std::sync::Arc;

use algebra::roots::{self, Factor, Location};
use algebra::{Dense, Enclosure, Expr, Proof};
use itertools::Itertools;

use super::rejection::{Rejected, Verdict, require, vanishes, weakest};
use super::scope::{Examined, Scope};
use crate::solving::Inference;
use crate::{Among, Chain, Root, RootList};

/// A root that a certificate has proved.
struct Located<'a> {
    place: Enclosure,
    root: &'a roots::Root,
    multiplicity: usize,
}

impl Scope {
    pub(crate) fn roots(&mut self, list: &RootList) -> Verdict {
        let Some(certificate) = &list.certificate else { return self.multiplied_out(list) };
        let polynomial = self
            .explicit(&list.polynomial)?
            .value()?
            .in_powers_of(list.letter)
            .ok_or(Rejected::False)?;
        let factors = certificate.iter().map(|factor| factor.polynomial.pow(factor.multiplicity));
        let mut proof = has_factors(&polynomial, factors)?;
        let precision = list
            .roots
            .iter()
            .map(|root| root.chain().last().starting_precision(20))
            .max()
            .unwrap_or(128);
        let mut unlisted = Vec::new();
        if !self.examined.as_ref().is_some_and(|known| Arc::ptr_eq(&known.certificate, certificate))
        {
            let squares = certificate.iter().map(squares).try_collect()?;
            self.examined = Some(Examined { certificate: certificate.clone(), squares });
        }
        for (factor, squares) in
            certificate.iter().zip(self.examined.iter().flat_map(|known| &known.squares))
        {
            proof = proof.max(locate(factor, squares, precision, &mut unlisted)?);
        }
        let mut unlisted = unlisted.into_iter().map(Some).collect_vec();
        for root in &list.roots {
            let (found, own) = self.take_match(root, &polynomial, &mut unlisted, precision)?;
            proof = proof.max(own);
            require(is_among(&found, &list.among)?)?;
        }
        for left_out in unlisted.iter().flatten().filter(|_| !matches!(list.among, Among::Some)) {
            require(!is_among(left_out, &list.among)?)?;
        }
        Ok(proof)
    }

    /// The decimal of a solution, by a second route.
    pub(super) fn digits_of(&mut self, root: &Root) -> Verdict {
        weakest(root.exact.iter().map(|exact| self.digits(exact, root)))
    }

    /// Takes over the names that a move of the tree has given.
    pub(super) fn learn(&mut self, inference: &Inference) -> Verdict {
        inference.located.iter().for_each(|own| self.locate(own.name, own.place.clone()));
        for root in inference.roots().iter().flat_map(|list| &list.roots) {
            root.exact.iter().try_for_each(|exact| self.define(root.name, exact))?;
        }
        Ok(inference.proof)
    }

    fn multiplied_out(&mut self, list: &RootList) -> Verdict {
        let polynomial = self.expand(&list.polynomial)?;
        let lead = polynomial.value()?.in_powers_of(list.letter).ok_or(Rejected::False)?.leading();
        require(!lead.is_zero())?;
        let (mut factors, mut proof) = (vec![lead.to_expr()], None);
        for root in &list.roots {
            let exact = root.exact.as_ref().ok_or(Rejected::False)?;
            proof = proof.max(self.digits(exact, root)?);
            // A name keeps the structure that the working gave its formula.
            if self.explicit(&root.name.into())? != *exact {
                self.define(root.name, exact)?;
            }
            factors.push((list.letter - self.expand(&root.name.into())?).pow(root.multiplicity));
        }
        Ok(proof.max(self.identical_or_trusted(&polynomial, &Expr::product(factors))?))
    }

    fn digits(&mut self, number: &Expr, root: &Root) -> Verdict {
        weakest(
            root.approximation
                .iter()
                .map(|decimal| self.chain(&Chain::of(number).is(decimal.to_expr()))),
        )
    }

    /// Takes the located root that `root` is out of `candidates`, and defines its name.
    fn take_match<'a>(
        &mut self,
        root: &Root,
        polynomial: &Dense,
        candidates: &mut [Option<Located<'a>>],
        precision: usize,
    ) -> Result<(Located<'a>, Option<Proof>), Rejected> {
        let exact = root.exact.as_ref().map(|exact| self.explicit(exact)).transpose()?;
        let shown = exact
            .clone()
            .or_else(|| Some(root.approximation.as_ref()?.to_expr()))
            .ok_or(Rejected::False)?;
        let place = if exact.is_some() {
            shown.enclose_tightly(precision)?
        } else {
            shown.enclose(&[], precision)?
        };
        let found = root
            .witness
            .and_then(|witness| candidates.get_mut(witness)?.take())
            .ok_or(Rejected::False)?;
        require(found.multiplicity == root.multiplicity && found.place.meets(&place))?;
        let proof = match (&exact, &found.root.location) {
            (Some(exact), Location::Exact(value)) if *exact == value.to_expr() => Proof::Exact,
            // A box alone would only show that the closed form is close to the root.
            (Some(exact), location) => {
                let is_alone = !candidates.iter().flatten().any(|other| other.place.meets(&place));
                match location {
                    _ if is_alone && self.is_by_de_moivre(polynomial, exact) => None,
                    Location::Exact(value) => self.identical_or_trusted(exact, &value.to_expr())?,
                    Location::Near(_) => self.is_root(polynomial, exact, is_alone)?,
                };
                Proof::Enclosure
            }
            (None, _) => Proof::Enclosure,
        };
        match (&exact, &found.root.location) {
            (Some(exact), _) => self.define(root.name, exact)?,
            (None, Location::Exact(value)) => self.define(root.name, &value.to_expr())?,
            (None, Location::Near(..)) => self.locate(root.name, found.place.clone()),
        }
        Ok((found, self.digits(&root.name.into(), root)?.max(Some(proof))))
    }
}

/// Whether the polynomial is its leading coefficient times these factors.
fn has_factors(polynomial: &Dense, factors: impl Iterator<Item = Dense>) -> Verdict {
    let product =
        factors.fold(Dense::constant(polynomial.leading()), |product, factor| product * factor);
    require(product.degree() == polynomial.degree() && !polynomial.is_zero())?;
    let gaps = product.coefficients().iter().zip(polynomial.coefficients()).map(|(a, b)| a - b);
    weakest(gaps.map(|gap| vanishes(gap.zero_test())))
}

/// Where the roots of a factor lie, if they are given by discs.
pub(super) fn squares(factor: &Factor) -> Result<Vec<Enclosure>, Rejected> {
    let discs = factor.roots.iter().filter_map(|root| match &root.location {
        Location::Near(disc) => Some(disc),
        Location::Exact(_) => None,
    });
    match &discs.collect_vec()[..] {
        [] => Ok(Vec::new()),
        discs => roots::proved_squares(&factor.polynomial, discs).ok_or(Rejected::False),
    }
}

/// Proves where all the roots of a factor lie, and adds them to `located`.
fn locate<'a>(
    factor: &'a Factor,
    squares: &[Enclosure],
    precision: usize,
    located: &mut Vec<Located<'a>>,
) -> Verdict {
    require(factor.roots.len() == factor.polynomial.degree())?;
    let values = factor.roots.iter().filter_map(|root| match &root.location {
        Location::Exact(value) => Some(value),
        Location::Near(_) => None,
    });
    let (places, proof): (Vec<Enclosure>, _) = if squares.is_empty() {
        let places =
            values.clone().map(|value| value.to_expr().enclose_tightly(precision)).try_collect()?;
        (places, has_factors(&factor.polynomial, values.map(Dense::linear))?)
    } else {
        (squares.to_vec(), Some(Proof::Enclosure))
    };
    let multiplicity = factor.multiplicity;
    located.extend(places.into_iter().zip(&factor.roots).map(|(place, root)| Located {
        place,
        root,
        multiplicity,
    }));
    Ok(proof)
}

fn is_among(located: &Located, among: &Among) -> Result<bool, Rejected> {
    let Among::Within(span) = among else { return Ok(true) };
    if let Location::Exact(value) = &located.root.location
        && let Some((re, im)) = value.parts()
    {
        return Ok(im.is_zero() && span.holds(|end| (&re - end.value()?).sign())?);
    }
    if !located.place.is_real() {
        require(!located.place.im.contains_zero())?;
        return Ok(false);
    }
    let compare = |end: &Expr| {
        (&located.place.re - end.enclose_tightly(located.place.re.precision())?.re)
            .sign()
            .ok_or(algebra::Fault::Imprecise)
    };
    Ok(span.holds(compare)?)
}
