use super::Poly;
use super::atom::Atom;
use crate::Symbol;

/// Swaps radicals for fresh letters and back, for algorithms that need unique factorisation.
#[derive(Default)]
pub(crate) struct Freezer(Vec<Atom>);

impl Freezer {
    pub(crate) fn freeze(&mut self, poly: &Poly) -> Poly {
        self.freeze_where(poly, |atom| atom.index().is_some())
    }

    /// Swaps functions too, which leaves nothing but letters.
    pub(super) fn freeze_compounds(&mut self, poly: &Poly) -> Poly {
        self.freeze_where(poly, |atom| !matches!(atom, Atom::Letter(_)))
    }

    fn freeze_where(&mut self, poly: &Poly, is_frozen: fn(&Atom) -> bool) -> Poly {
        rename(poly, |atom| {
            is_frozen(atom).then_some(())?;
            let position = self.0.iter().position(|known| known == atom).unwrap_or_else(|| {
                self.0.push(atom.clone());
                self.0.len() - 1
            });
            Some(Atom::Letter(Symbol::placeholder(position)))
        })
    }

    pub(crate) fn thaw(&self, poly: &Poly) -> Poly {
        rename(poly, |atom| {
            let position =
                (0..self.0.len()).find(|k| *atom == Atom::Letter(Symbol::placeholder(*k)))?;
            Some(self.0[position].clone())
        })
    }
}

fn rename(poly: &Poly, mut change: impl FnMut(&Atom) -> Option<Atom>) -> Poly {
    if poly.occurrences().all(|atom| change(atom).is_none()) {
        return poly.clone();
    }
    let terms = poly.terms().iter().map(|(monomial, coefficient)| {
        let factors = monomial.factors().iter();
        let renamed =
            factors.map(|(atom, power)| (change(atom).unwrap_or_else(|| atom.clone()), *power));
        (renamed.collect(), coefficient.clone())
    });
    terms.collect()
}
