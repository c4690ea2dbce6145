//! Finding all the solutions of a polynomial system: eliminate an unknown, solve what is left, and
//! substitute back (Cox, Little and O'Shea, *Ideals, Varieties, and Algorithms*, chapter 3).

use algebra::ideal::{Order, Ring};
use algebra::{Equation, Fault, Symbol, Value, ZeroTest};
use derivation::{Argument, Chain, Claim, Combination, Result, product, say};
use itertools::Itertools;

use super::family;
use super::found::{Found, outside};
use super::modular::Shortcut;
use super::problem::{Known, is_free_of};
use super::substitution;
use derivation::solving::Family;
use methods::algebraic::Branch;
use methods::board::{Board, Stated};
use methods::elimination::methods::{Method, named};
use methods::elimination::{groebner, without_extraneous};

/// Nobody would read on where the [`weight`] of a step is past both numbers of a pair.
const HEAVY: [[usize; 2]; 3] = [[320, 0], [24, 30], [0, 80]];
const HOPELESS_PAIRS: usize = 5000;

pub(crate) struct Search<'a> {
    board: &'a mut Board,
    method: Option<&'a Method>,
    shortcut: Option<&'a Shortcut<'a>>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(board: &'a mut Board, method: Option<&'a Method>) -> Self {
        Self { board, method, shortcut: None }
    }

    /// Where the working grows too long it takes this shortcut, unless a method was asked for.
    pub(super) fn with(self, shortcut: &'a Shortcut<'a>) -> Self {
        Self { shortcut: self.method.is_none().then_some(shortcut), ..self }
    }

    /// Each point comes once, but may lie on a family. Other letters count as general.
    pub(crate) fn solve(&mut self, equations: Vec<Known>, unknowns: &[Symbol]) -> Result<Found> {
        let equations = equations.into_iter().filter(|known| !known.value.is_zero());
        let equations = equations.unique_by(|known| known.value.primitive().1).collect_vec();
        if let Some(known) = equations.iter().find(|known| is_free_of(&known.value, unknowns)) {
            if known.value.zero_test() == ZeroTest::Undecided {
                return Err(Fault::Imprecise.into());
            }
            let label = known.label;
            self.board.step(if known.value.is_constant() {
                say!("system.contradiction", label)
            } else {
                say!("system.condition", label)
            });
            self.board
                .silently(Claim::Holds(Chain::of(self.board.write(&known.value)).differs_from(0)));
            return Ok(Found::default());
        }
        let (present, absent): (Vec<Symbol>, Vec<Symbol>) = unknowns
            .iter()
            .partition(|letter| equations.iter().any(|known| known.value.contains(**letter)));
        let found = match (&equations[..], &present[..]) {
            ([], _) => Found { points: vec![Branch::origin()], ..Found::default() },
            (_, [letter]) => substitution::first_unknown(self.board, &equations, *letter)?,
            ([only], _) => self.hypersurfaces(only, &present)?,
            _ => self.by_elimination(equations, &present)?,
        };
        if absent.is_empty() {
            return Ok(found);
        }
        let lines: Vec<Family> = found.points.iter().map(family::of_points).try_collect()?;
        let families =
            lines.into_iter().chain(found.families).map(|own| family::with_free(own, &absent));
        Ok(Found { points: Vec::new(), families: families.collect() })
    }

    /// By a Gröbner basis from the start.
    pub(crate) fn solve_by_basis(
        &mut self,
        equations: Vec<Known>,
        unknowns: &[Symbol],
    ) -> Result<Found> {
        match equations.iter().all(|known| known.value.is_zero()) {
            true => self.solve(equations, unknowns),
            false => self.all_at_once(&equations, unknowns),
        }
    }

    fn hypersurfaces(&mut self, equation: &Known, unknowns: &[Symbol]) -> Result<Found> {
        let Some(factors) = self.factors(equation, unknowns)? else {
            let family = family::of_equation(self.board, equation, unknowns)?;
            return Ok(Found { families: vec![family], ..Found::default() });
        };
        self.by_cases(factors.into_iter().map(|factor| vec![factor]).collect(), &[], unknowns)
    }

    /// Shows the factors that hold an unknown, unless there is just one, to the first power.
    pub(super) fn factors(
        &mut self,
        equation: &Known,
        unknowns: &[Symbol],
    ) -> Result<Option<Vec<Value>>> {
        let mut factors = equation.value.factored()?.factors;
        factors.retain(|factor| !is_free_of(&factor.0, unknowns));
        if matches!(factors[..], [(_, 1)]) {
            return Ok(None);
        }
        let whole: Value =
            factors.iter().map(|(factor, power)| factor.pow(*power as u64)).product();
        let powers =
            factors.iter().map(|(factor, power)| (self.board.write(factor), *power)).collect_vec();
        self.board.step(say!("system.factor", label = equation.label));
        let source =
            Combination::of(equation.label).over(self.board.write(&equation.value.over(&whole)?));
        self.board.rewrite(source, Equation::zero(product(&powers)));
        Ok(Some(factors.into_iter().map(|factor| factor.0).collect()))
    }

    /// Solves each case together with `others`, and leaves out the points of earlier cases.
    pub(super) fn by_cases(
        &mut self,
        cases: Vec<Vec<Value>>,
        others: &[Known],
        unknowns: &[Symbol],
    ) -> Result<Found> {
        let (mut all, method, shortcut) = (Found::default(), self.method, self.shortcut);
        for (position, case) in cases.iter().enumerate() {
            let mut found =
                self.board.within(say!("system.case", number = position + 1), |board| {
                    board.step(say!("system.suppose"));
                    let own =
                        case.iter().map(|value| Known::posited(board, value.clone())).collect_vec();
                    Search { board, method, shortcut }.solve([&own, others].concat(), unknowns)
                })?;
            for earlier in &cases[..position] {
                found.points = outside(found.points, earlier)?;
            }
            all.include(found);
        }
        Ok(all)
    }

    fn by_elimination(&mut self, equations: Vec<Known>, unknowns: &[Symbol]) -> Result<Found> {
        let pivot = pivot(&equations, unknowns);
        let (letter, rest) = (
            pivot.letter,
            unknowns.iter().copied().filter(|own| *own != pivot.letter).collect_vec(),
        );
        let (holding, mut left): (Vec<_>, Vec<_>) =
            equations.iter().cloned().partition(|known| known.value.contains(letter));
        let partners = holding
            .iter()
            .filter(|known| known.label != pivot.label)
            .map(|known| known.in_powers_of(letter))
            .collect_vec();
        let [pairs, degree] = weight(&pivot, &holding, unknowns);
        if HEAVY.iter().any(|limits| pairs > limits[0] && degree >= limits[1]) {
            self.shortcut.map_or(Ok(()), Shortcut::offer)?;
        }
        for partner in &partners {
            let common = pivot
                .polynomial
                .gcd(&partner.polynomial)
                .normalized()
                .to_value(letter)
                .primitive()
                .1;
            if common.contains(letter) {
                return self.with_common_factor(
                    &equations,
                    if pivot.label.0 < partner.label.0 {
                        [&pivot, partner]
                    } else {
                        [partner, &pivot]
                    },
                    common,
                    unknowns,
                );
            }
        }
        if pairs > HOPELESS_PAIRS && degree > 0 && unknowns.len() > 2 {
            self.shortcut.map_or(Ok(()), Shortcut::refuse_families)?;
        }
        if partners.is_empty() {
            self.board.step(say!("eliminate.alone", letter, label = pivot.label));
        }
        for partner in &partners {
            left.push(self.eliminate(&pivot, partner, rest.len())?);
        }
        let below = self.solve(left, &rest)?;
        let is_explicit = pivot.degree() == 1 && is_free_of(&pivot.polynomial.leading(), unknowns);
        if !below.families.is_empty() && !is_explicit {
            return self.all_at_once(&equations, unknowns);
        }
        // Plain substitution brings in no false candidate, so its own equation is enough.
        let deciding =
            if is_explicit && self.method.is_none() { vec![Known::from(&pivot)] } else { holding };
        let is_known = pivot.degree() == 1 && pivot.polynomial.is_numerical();
        let mut found = if is_known && self.method.is_none() && !partners.is_empty() {
            substitution::with_known(self.board, &pivot, &below.points)?
        } else {
            substitution::back(self.board, &deciding, below.points, letter)?
        };
        for family in below.families {
            found.families.push(family::with_value_from(family, self.board, &pivot)?);
        }
        Ok(found)
    }

    fn with_common_factor(
        &mut self,
        equations: &[Known],
        pair: [&Stated; 2],
        common: Value,
        unknowns: &[Symbol],
    ) -> Result<Found> {
        self.board.step(say!(
            "system.common-factor",
            first = pair[0].label,
            second = pair[1].label
        ));
        let mut cofactors = Vec::new();
        for equation in pair {
            let cofactor = Known::from(equation).value.over(&common)?;
            let factored = self.board.write(&cofactor) * self.board.write(&common);
            self.board.rewrite(Combination::of(equation.label), Equation::zero(factored));
            cofactors.push(cofactor.primitive().1);
        }
        let others = equations
            .iter()
            .filter(|known| pair.iter().all(|own| own.label != known.label))
            .cloned()
            .collect_vec();
        let is_possible = !cofactors.iter().any(|cofactor| is_free_of(cofactor, unknowns));
        self.by_cases(
            [vec![common]].into_iter().chain(is_possible.then_some(cofactors)).collect(),
            &others,
            unknowns,
        )
    }

    /// With one unknown left an extraneous factor is kept, and its roots are refuted later.
    fn eliminate(&mut self, pivot: &Stated, partner: &Stated, left: usize) -> Result<Known> {
        let usual = named(if pivot.degree() == 1 { "substitution" } else { "sylvester" });
        let Some(method) = self.method.or(usual) else {
            return Err(derivation::Error::internal(say!("internal.check")));
        };
        let (f, g) =
            if pivot.label.0 < partner.label.0 { (pivot, partner) } else { (partner, pivot) };
        let text = say!(
            "system.eliminate",
            letter = f.letter,
            first = f.label,
            second = g.label,
            method = (method.title)()
        );
        // Substitution solves the first equation that it can, and the pivot is the easiest.
        let (f, g) =
            if self.method.is_none() && pivot.degree() == 1 { (pivot, partner) } else { (f, g) };
        self.board.within(text, |board| {
            let eliminant = (method.procedure)(board, f, g)?;
            let (label, value) = if left == 1 && !eliminant.may_lose_roots() {
                (eliminant.numbered(board), eliminant.value)
            } else {
                without_extraneous(board, &eliminant, f, g)?
            };
            Ok(Known { label, value })
        })
    }

    /// Pairs of equations may leave too little; a Gröbner basis holds every consequence.
    fn all_at_once(&mut self, equations: &[Known], unknowns: &[Symbol]) -> Result<Found> {
        let given = equations.iter().map(|known| (known.label, known.value.clone())).collect_vec();
        let text = say!("system.basis", labels = Argument::all(given.iter().map(|own| own.0)));
        let ring = Ring { letters: unknowns.to_vec(), order: Order::Lex };
        let go_on = || self.shortcut.map_or(Ok(()), Shortcut::offer);
        let (ideal, basis) =
            self.board.within(text, |board| groebner::work(board, &given, &ring, go_on))?;
        let whole = |(label, value): (_, Value)| match value.denominator().is_one() {
            true => Known { label, value },
            false => Known::posited(self.board, value.numerator().primitive().1),
        };
        let basis = basis.into_iter().map(whole).collect_vec();
        let free = ideal.free_letters();
        if free.is_empty() && !is_free_of(&basis[0].value, unknowns) {
            return self.triangular(&basis, unknowns);
        }
        let is_explicit = || {
            let pivot = pivot(&basis, unknowns);
            pivot.degree() == 1 && is_free_of(&pivot.polynomial.leading(), unknowns)
        };
        if basis.len() == 1 || is_explicit() {
            return self.solve(basis, unknowns);
        }
        for (position, member) in basis.iter().enumerate() {
            if let Some(factors) = self.factors(member, unknowns)? {
                let others = [&basis[..position], &basis[position + 1..]].concat();
                return self.by_cases(
                    factors.into_iter().map(|factor| vec![factor]).collect(),
                    &others,
                    unknowns,
                );
            }
        }
        let equations = basis.into_iter().map(|known| known.value).collect();
        Ok(Found { families: vec![family::implicit(equations, free)], ..Found::default() })
    }

    /// A basis with finitely many solutions gives one unknown after another, from the last.
    fn triangular(&mut self, basis: &[Known], unknowns: &[Symbol]) -> Result<Found> {
        let mut found = Found::default();
        for (position, letter) in unknowns.iter().enumerate().rev() {
            let is_next = |known: &&Known| {
                known.value.contains(*letter) && is_free_of(&known.value, &unknowns[..position])
            };
            let own = basis.iter().filter(is_next).cloned().collect_vec();
            found = if position + 1 == unknowns.len() {
                substitution::first_unknown(self.board, &own, *letter)?
            } else {
                substitution::back(self.board, &own, found.points, *letter)?
            };
        }
        Ok(found)
    }
}

/// For the equations that hold the pivot's letter: its terms times those of the others, unless they are
/// linear; and the highest degree of an eliminant, unless substitution gives them.
fn weight(pivot: &Stated, holding: &[Known], unknowns: &[Symbol]) -> [usize; 2] {
    let own = Known::from(pivot).value;
    let partners =
        holding.iter().filter(|known| known.label != pivot.label).map(|known| &known.value);
    let pairs = own.term_count() * partners.clone().map(Value::term_count).sum::<usize>();
    let degree = partners.map(|other| other.degree_in(unknowns)).max().unwrap_or(0);
    let is_substitution = pivot.degree() == 1 && pivot.polynomial.leading().is_constant();
    let eliminant = if is_substitution { 0 } else { own.degree_in(unknowns) * degree };
    [if degree > 1 { pairs } else { 0 }, eliminant]
}

/// The equation and the unknown that are the easiest to eliminate with.
fn pivot(equations: &[Known], unknowns: &[Symbol]) -> Stated {
    let choices = unknowns
        .iter()
        .cartesian_product(equations)
        .map(|(letter, known)| known.in_powers_of(*letter));
    let cost = |choice: &Stated| {
        let lead = choice.polynomial.leading();
        (
            choice.degree() == 0,
            choice.degree(),
            !is_free_of(&lead, unknowns),
            !lead.is_constant(),
            choice.degree() == 1 && !lead.pow(2).is_one(),
            choice.degree() == 1 && !lead.is_one(),
        )
    };
    choices.min_by_key(cost).unwrap_or_else(|| equations[0].in_powers_of(unknowns[0]))
}
