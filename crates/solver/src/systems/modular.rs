//! Systems whose working nobody would read. Their solutions are found by way of primes, and then tested
//! exactly like any others.

use std::cell::OnceCell;

use algebra::ideal::Modular;
use algebra::{Equation, Expr, Symbol, Value};
use derivation::solving::Census;
use derivation::{Argument, Chain, Error, Result, say};
use itertools::Itertools;
use methods::board::{Board, MAX_ASIDE};

use super::problem::Known;

/// Lets a search give way to the modular method, where that applies.
pub(super) struct Shortcut<'a> {
    equations: &'a [Known],
    unknowns: &'a [Symbol],
    /// The basis, and the number of solutions if that is finite.
    found: OnceCell<Option<(Modular, Option<usize>)>>,
}

impl<'a> Shortcut<'a> {
    pub(super) fn new(equations: &'a [Known], unknowns: &'a [Symbol]) -> Self {
        Self { equations, unknowns, found: OnceCell::new() }
    }

    /// Fails, and so ends the search, if the coefficients are rational and the solutions finitely many.
    pub(super) fn offer(&self) -> Result<()> {
        self.found.get_or_init(|| {
            let values = self.equations.iter().map(|own| own.value.clone()).collect_vec();
            let mut basis = Modular::new(&values, self.unknowns)?;
            let count = basis.zero_count();
            Some((basis, count))
        });
        if self.is_taken() { Err(unlucky()) } else { Ok(()) }
    }

    /// Fails if an offer has shown the solutions to be infinitely many.
    pub(super) fn refuse_families(&self) -> Result<()> {
        let Some(Some((_, None))) = self.found.get() else { return Ok(()) };
        Err(Error::limit(say!("modular.infinite")).hint(say!("modular.infinite.hint")))
    }

    pub(super) fn is_taken(&self) -> bool {
        matches!(self.found.get(), Some(Some((_, Some(_)))))
    }

    /// Says what is done, and gives the solutions with their multiplicities.
    pub(super) fn take(self, board: &mut Board) -> Result<Census> {
        let Some(Some((basis, Some(count)))) = self.found.into_inner() else {
            return Err(unlucky());
        };
        let mut census = Census { modular: Some(Vec::new()), ..Census::default() };
        board.step(say!("modular.basis"));
        if count == 0 {
            board.say(say!("modular.none"));
            return Ok(census);
        }
        board.say(say!("modular.count", count));
        let letter = board.fresh("tsuvw");
        let (points, multiplicities): (Vec<_>, _) =
            basis.zeros(letter).ok_or_else(unlucky)?.into_iter().unzip();
        let form = &points.first().ok_or_else(unlucky)?.form;
        let own = self.unknowns.iter().copied().find(|own| *form == Value::from(*own));
        board.step(match own {
            Some(letter) => say!("modular.letter", letter),
            None => say!("modular.form", form = Equation::new(letter, board.write(form))),
        });
        let letter = own.unwrap_or(letter);
        let factors = points.iter().filter_map(|own| Some(&own.root_of.as_ref()?.1)).collect_vec();
        let written = factors.iter().map(|own| board.polynomial(own, letter));
        let written =
            written.take_while(|own| own.size() <= MAX_ASIDE / 2 && own.longest_numeral() <= 40);
        let (written, degrees) = (written.collect_vec(), factors.iter().map(|own| own.degree()));
        board.say(say!("modular.lifted", letter, degree = degrees.clone().sum::<usize>()));
        if factors.len() > 1 {
            board.say(say!(
                "modular.factors",
                count = factors.len(),
                degrees = Argument::all(degrees.dedup())
            ));
        }
        if written.len() == factors.len() {
            board.display(Chain::from(&Equation::zero(Expr::product(written))));
        }
        (census.points, census.modular) = (points, Some(multiplicities));
        Ok(census)
    }
}

fn unlucky() -> Error {
    Error::unsupported(say!("modular.unlucky")).hint(say!("modular.unlucky.hint"))
}
